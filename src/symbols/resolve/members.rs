//! The look-up of a name in one scope or package: its declarations, then its bases, then its imports.

use super::answer::{Answer, Binding};
use super::container::Container;
use super::graph::Export;
use super::place::{InFile, Module, Visibility};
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
        if let Some(binding) = module.as_scope().and_then(|scope| self.exported(scope, viewer)) {
            return binding;
        }
        let container = self.resolver.container(module, viewer);
        let binding = (self.declared_by(container, None))
            .or_else(|| self.supplied_from_afar(container, viewer, viewer.file))
            .unwrap_or_else(|| self.supplied(container, None));
        self.seen_from(self.with_inherited_overloads(container, binding), viewer)
    }

    /// What the scopes of `container` declare. If a base or an import of `start` led here, those
    /// that the search [has come back to](Search::has_come_back) are left out.
    pub(super) fn declared_by(
        &self,
        container: Container,
        start: Option<Container>,
    ) -> Option<Binding> {
        let scope =
            container.scope.filter(|&it| start.is_none_or(|start| !self.has_come_back(it, start)));
        let own = scope.and_then(|scope| self.declared_in(scope, |_| true));
        self.with_rest_of_package(container, own, start)
    }

    /// The member of another file's `scope`, if the graph can tell without reading that file.
    #[inline]
    pub(super) fn exported(
        &self,
        scope: InFile<ScopeId>,
        viewer: InFile<ScopeId>,
    ) -> Option<Binding> {
        let is_own_file =
            scope.file == viewer.file || self.path.is_some_and(|path| path.file == scope.file);
        if is_own_file || self.ignores_obstacles || self.ignores_case || self.behind.is_some() {
            return None;
        }
        match self.resolver.graph.export(scope, self.name) {
            Export::Public(symbol) if self.resolver.is_masked(scope.file.with(symbol)) => None,
            Export::Public(symbol) => Some(Answer::Found(scope.file.with(symbol)).into()),
            Export::Absent => Some(Binding::default()),
            Export::Unknown => None,
        }
    }

    /// The answer of `look_up`. If that is nothing, it is asked again without regard to privacy and
    /// barriers, to learn whether the name exists but is kept from `viewer`. A `viewer` of `None` is
    /// code that sees only what is public.
    pub(crate) fn explained(
        &self,
        viewer: Option<InFile<ScopeId>>,
        look_up: impl Fn(&Self) -> Binding,
    ) -> Answer {
        let answer = look_up(self).answer;
        if answer != Answer::Missing {
            return answer;
        }
        let answer = look_up(&Self { ignores_obstacles: true, ..*self }).answer;
        let Some(&symbol) = answer.candidates().first() else { return answer };
        let visibility = self.resolver.visibility_of(symbol);
        let is_private = viewer.map_or(visibility != Visibility::Public, |viewer| {
            !self.resolver.admits(visibility, viewer)
        });
        Answer::Inaccessible(
            symbol,
            if is_private { Obstacle::Private } else { Obstacle::NotPassedOn },
        )
    }

    /// What the bases and imports of `container` supply. With a `site`, only the imports that it sees.
    pub(super) fn supplied(&self, container: Container, site: Option<Site>) -> Binding {
        // A file's short cuts know nothing of the bases and imports in the rest of a package.
        let pieces = self.resolver.pieces_with_edges(container);
        let is_alone = pieces.iter().all(|&piece| Some(piece) == container.scope);
        let known = match container.scope {
            None if is_alone => Some(Binding::default()),
            Some(scope) if is_alone => self.supplied_by_short_cut(scope, container),
            _ => None,
        };
        known.unwrap_or_else(|| self.remembered(container, site))
    }

    /// The same, if the indexes of the scope's file can tell.
    #[inline]
    fn supplied_by_short_cut(
        &self,
        scope: InFile<ScopeId>,
        container: Container,
    ) -> Option<Binding> {
        if self.may_match_several(scope.file) {
            return None;
        }
        let unit = self.unit(scope.file);
        let key = self.name.key_in(scope.file, unit);
        if !unit.shortcuts.may_supply(scope.id, key) {
            return Some(Binding::default());
        }
        let Some(nearest) = unit.shortcuts.along_chain(scope.id, key?)? else {
            return Some(Binding::default());
        };
        // Any rule on the nearest declaration might stop it on its way down the chain.
        let (record, nearest) = (&unit.records[nearest], scope.file.with(nearest));
        let rules =
            Flags::PRIVATE.with(Flags::NOT_PASSED_ON).with(Flags::OVERLOAD).with(Flags::OPTIONAL);
        let arrives = !record.flags.has(rules)
            && !self.resolver.gathers_needed_globs()
            && self.counts(nearest)
            && !self.has_come_back(scope.file.with(record.scope), container);
        arrives.then(|| self.binding_of(nearest))
    }

    /// Whether a cycle of bases or imports has led from `start` back to its own scope, or to that of
    /// the symbol that the search looks behind. Those declarations were passed over once, perhaps
    /// for not being visible yet, and must not come in by the back door.
    pub(super) fn has_come_back(&self, scope: InFile<ScopeId>, start: Container) -> bool {
        Some(scope) == start.scope
            || self.behind.is_some_and(|symbol| {
                let records = self.resolver.records(symbol.file);
                scope == symbol.file.with(records.first_piece(records[symbol.id].scope))
            })
    }

    /// Searches the bases and imports, unless the resolver has the answer from an earlier use.
    fn remembered(&self, container: Container, site: Option<Site>) -> Binding {
        let resolver = self.resolver;
        // Import paths often lose their memo, and the room for this part of it is not small.
        let may_share = self.path.is_none() && self.is_usual();
        let (Some(memo), Some(name), true) = (&resolver.memo, self.name.interned, may_share) else {
            return self.inherited_or_imported(container, site);
        };
        let misses_a_glob = |(scope, site): (InFile<ScopeId>, Site)| {
            let records = resolver.records(scope.file);
            records.has_late_globs && records.side.globs.of(scope.id).any(|it| !site.sees_glob(&it))
        };
        if container.scope.zip(site).is_some_and(misses_a_glob) {
            return self.inherited_or_imported(container, site);
        }
        let (index, to) = (name.id.index(), (container, self.name.namespace));
        let position = memo.borrow().positions.get(index).copied().flatten().map(|it| it as usize);
        if let Some(known) =
            position.and_then(|position| memo.borrow().entries.get(position).cloned())
            && known.to == to
        {
            resolver.looked_outside.set(resolver.looked_outside.get() || known.looked_outside);
            return known.binding;
        }
        let binding = self.inherited_or_imported(container, None);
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
