//! The look-up of a name in one scope: its own declarations, then its bases, then its imports.

use super::answer::{Answer, Binding};
use super::graph::Export;
use super::place::{InFile, Module};
use super::resolver::Supplied;
use super::search::Search;
use crate::symbols::ids::ScopeId;
use crate::symbols::model::Obstacle;
use crate::symbols::records::Site;
use crate::symbols::rules::Flags;

impl Search<'_> {
    /// What `module.name` means to code in `viewer`. Enclosing scopes play no part, nor does the
    /// point from which a declaration is visible.
    pub(crate) fn member(&self, module: Module, viewer: InFile<ScopeId>) -> Binding {
        match module {
            Module::Package(package) => self.in_package(package, viewer, None),
            Module::Scope(scope) => {
                if let Some(binding) = self.exported(scope, viewer) {
                    return binding;
                }
                let own = self.declared_in(scope, |_| true);
                let binding = own.unwrap_or_else(|| self.supplied(scope, None));
                self.seen_from(self.with_inherited_overloads(scope, binding), viewer)
            }
        }
    }

    /// The member of another file's `scope`, if the graph can tell without reading that file.
    #[inline]
    pub(super) fn exported(
        &self,
        scope: InFile<ScopeId>,
        viewer: InFile<ScopeId>,
    ) -> Option<Binding> {
        let has_come_back = self.path.is_some_and(|path| path.file == scope.file);
        if scope.file == viewer.file || has_come_back || self.is_lenient || self.behind.is_some() {
            return None;
        }
        match self.resolver.graph.export(scope, self.name) {
            Export::Public(symbol) => Some(Answer::Found(scope.file.with(symbol)).into()),
            Export::Absent => Some(Binding::default()),
            Export::Unknown => None,
        }
    }

    /// The answer of `look_up`. If that is nothing, it is asked again leniently, to learn whether
    /// the name exists but is kept from `viewer`, which is `None` for code that sees only what is public.
    pub(crate) fn explained(
        &self,
        viewer: Option<InFile<ScopeId>>,
        look_up: impl Fn(&Self) -> Binding,
    ) -> Answer {
        let answer = look_up(self).answer;
        if answer != Answer::Missing {
            return answer;
        }
        let answer = look_up(&Self { is_lenient: true, ..*self }).answer;
        let Some(&symbol) = answer.candidates().first() else { return answer };
        let limit = self.resolver.limit_of(symbol);
        let is_private =
            viewer.map_or(limit.is_some(), |viewer| !self.resolver.admits(limit, viewer));
        Answer::Inaccessible(
            symbol,
            if is_private { Obstacle::Private } else { Obstacle::NotPassedOn },
        )
    }

    /// What the bases and imports of `scope` supply. With a `site`, only the imports that it sees.
    pub(super) fn supplied(&self, scope: InFile<ScopeId>, site: Option<Site>) -> Binding {
        let unit = self.unit(scope.file);
        let key = self.name.key_in(scope.file, unit);
        if !unit.shortcuts.may_supply(scope.id, key) {
            return Binding::default();
        }
        match key.and_then(|key| unit.shortcuts.along_chain(scope.id, key)) {
            Some(None) => return Binding::default(),
            // Any rule on the nearest declaration might stop it on its way down the chain.
            Some(Some(symbol)) => {
                let (record, symbol) = (&unit.records[symbol], scope.file.with(symbol));
                let rules = Flags::PRIVATE.with(Flags::NOT_PASSED_ON).with(Flags::OVERLOAD);
                if !record.flags.has(rules)
                    && self.counts(symbol)
                    && !self.ignores(scope.file.with(record.scope), scope)
                {
                    return self.binding_of(symbol);
                }
            }
            None => {}
        }
        self.remembered(scope, site)
    }

    /// Whether the declarations of `scope` are left out of what is supplied to `start`. A cycle can
    /// lead back to `start`, or to the scope of a symbol that the search looks behind.
    pub(super) fn ignores(&self, scope: InFile<ScopeId>, start: InFile<ScopeId>) -> bool {
        scope == start
            || self.behind.is_some_and(|symbol| {
                let records = self.resolver.records(symbol.file);
                scope == symbol.file.with(records.first_piece(records[symbol.id].scope))
            })
    }

    /// Searches the bases and imports, unless the resolver has the answer from an earlier use.
    fn remembered(&self, scope: InFile<ScopeId>, site: Option<Site>) -> Binding {
        let resolver = self.resolver;
        let (Some(memo), Some(name), true) = (&resolver.memo, self.name.interned, self.is_usual())
        else {
            return self.inherited_or_imported(scope, site);
        };
        let records = resolver.records(scope.file);
        let misses_a_glob =
            |site: Site| records.side.globs.of(scope.id).any(|it| !site.sees_glob(&it));
        if records.has_late_globs && site.is_some_and(misses_a_glob) {
            return self.inherited_or_imported(scope, site);
        }
        let (index, to) = (name.id.index(), (scope, self.name.namespace));
        let position = memo.borrow().positions.get(index).copied().flatten().map(|it| it as usize);
        if let Some(known) =
            position.and_then(|position| memo.borrow().entries.get(position).cloned())
            && known.to == to
        {
            resolver.looked_outside.set(resolver.looked_outside.get() || known.looked_outside);
            return known.binding;
        }
        let binding = self.inherited_or_imported(scope, None);
        let (looked_outside, mut memo) = (resolver.looked_outside.get(), memo.borrow_mut());
        let entry = Supplied { to, binding: binding.clone(), looked_outside };
        if let Some(position) = position {
            memo.entries[position] = entry;
        } else {
            memo.positions.resize(self.unit(name.file).names.len(), None);
            memo.positions[index] = Some(memo.entries.len() as u32);
            memo.entries.push(entry);
        }
        binding
    }
}
