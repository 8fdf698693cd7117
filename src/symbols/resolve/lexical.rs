//! The look-up of a name without a qualifier: scope by scope, from the inside out.

use super::answer::{Answer, Binding};
use super::place::{FileSlot, InFile};
use super::search::Search;
use crate::symbols::ids::{ScopeId, SymbolId};
use crate::symbols::model::Obstacle;
use crate::symbols::names::Namespace;
use crate::symbols::records::Site;
use crate::symbols::rules::{Barrier, Flags, Hides};

impl Search<'_> {
    /// What the name means at `site`.
    #[inline]
    pub(crate) fn lexical(&self, site: InFile<Site>) -> Binding {
        self.lexical_given(site, self.innermost(site.file, site.id))
    }

    /// The same, given the innermost declaration that the site sees. That is the answer unless
    /// something on the way to it says otherwise, so only the scopes with rules are looked at.
    #[inline]
    pub(crate) fn lexical_given(&self, site: InFile<Site>, declared: Option<SymbolId>) -> Binding {
        let unit = self.unit(site.file);
        let key = self.name.key_in(site.file, unit);
        let symbol = declared.map(|symbol| site.file.with(symbol));
        if unit.shortcuts.is_plain(key.map(|key| key.name))
            && symbol.is_none_or(|it| self.counts(it))
        {
            return symbol.map_or_else(Binding::default, |symbol| self.binding_of(symbol));
        }
        self.walk_outwards(site, declared)
    }

    /// `declared` is the innermost declaration that the site sees. It is found again whenever the
    /// walk leaves that declaration's scope behind.
    fn walk_outwards(&self, place: InFile<Site>, mut declared: Option<SymbolId>) -> Binding {
        let InFile { file, id: site } = place;
        let unit = self.unit(file);
        let (records, key) = (&unit.records, self.name.key_in(file, unit));
        // The first barriers that were passed: one against locals, and one against everything.
        let (mut hides_locals, mut hides_all) = (None, None);
        let mut next = Some(site.scope);
        while let Some(scope) = next {
            next = records[scope].parent;
            let own = declared.filter(|&symbol| records[symbol].scope == scope);
            if own.is_none() && !records[scope].has_rules {
                continue;
            }
            let barriers = records.side.barriers.entries_of(scope);
            let barrier = |hides| barrier(barriers, hides, self.name.namespace);
            let is_skipped = scope != site.scope && barrier(Hides::OwnNames).is_some();
            let forward = key.and_then(|key| unit.indexes.forward(records, scope, key));
            if let Some(outer) = forward.filter(|_| !is_skipped) {
                next = Some(outer);
            } else {
                if (!is_skipped || self.ignores_obstacles)
                    && let Some(binding) = self.in_enclosing_scope(file.with(scope), site, own)
                {
                    let is_own_local = |symbol: InFile<SymbolId>| {
                        symbol.file == file
                            && records[symbol.id].scope == scope
                            && records.is_local(symbol.id)
                    };
                    let Some(&symbol) = binding.answer.candidates().first() else { return binding };
                    let obstacle = hides_all
                        .or(hides_locals.filter(|_| is_own_local(symbol)))
                        .or(is_skipped.then_some(scope));
                    let hidden = |scope| Answer::Inaccessible(symbol, Obstacle::Barrier(scope));
                    return obstacle.map_or(binding, |scope| hidden(scope).into());
                }
                hides_locals = hides_locals.or(barrier(Hides::OuterLocals).and(Some(scope)));
                match barrier(Hides::OuterNames) {
                    Some(_) if self.ignores_obstacles => hides_all = hides_all.or(Some(scope)),
                    Some(barrier) => next = barrier.resume_at,
                    None => {}
                }
            }
            if let (Some(symbol), Some(scope)) = (declared, next)
                && !records.encloses(records[symbol].scope, scope)
            {
                declared = self.innermost(file, Site { scope, ..site });
            }
        }
        Binding::default()
    }

    /// What one scope around `site` offers: its own declarations, of which `own` is the last that
    /// the site sees, then its package's, then its bases' and imports'.
    fn in_enclosing_scope(
        &self,
        scope: InFile<ScopeId>,
        site: Site,
        own: Option<SymbolId>,
    ) -> Option<Binding> {
        let records = &self.unit(scope.file).records;
        let is_simple = |&symbol: &SymbolId| {
            !records[scope.id].is_piece
                && records[symbol].flags.are_plain_to_look_up()
                && self.counts(scope.file.with(symbol))
        };
        if let Some(symbol) = own.filter(is_simple) {
            return Some(self.binding_of(scope.file.with(symbol)));
        }
        let is_visible = |symbol| site.sees(symbol, &records[symbol]) && !self.is_gone(symbol);
        let container = self.resolver.container_around(scope);
        let may_declare = own.is_some() || records[scope.id].is_piece;
        let own = may_declare.then(|| self.declared_in(scope, is_visible)).flatten();
        let binding = (self.with_rest_of_package(container, own, None))
            .or_else(|| self.supplied(container, Some(site)).if_any())?;
        Some(self.with_inherited_overloads(container, binding))
    }

    /// Whether `symbol` is one of those that the search looks behind.
    fn is_gone(&self, symbol: SymbolId) -> bool {
        self.behind.is_some_and(|hider| {
            let records = &self.unit(hider.file).records;
            let scope = |symbol: SymbolId| records.first_piece(records[symbol].scope);
            // Overloads stand side by side, so one does not hide another.
            let are_overloads =
                [symbol, hider.id].iter().all(|&it| records[it].flags.has(Flags::OVERLOAD));
            scope(symbol) == scope(hider.id) && (symbol >= hider.id || are_overloads)
        })
    }

    #[inline]
    fn innermost(&self, file: FileSlot, site: Site) -> Option<SymbolId> {
        let unit = self.unit(file);
        unit.declarations().visible(&unit.records, self.name.key_in(file, unit)?, site)
    }
}

#[inline]
fn barrier(barriers: &[(ScopeId, Barrier)], hides: Hides, of: Namespace) -> Option<Barrier> {
    let applies = |it: &Barrier| it.hides == hides && it.namespace.is_none_or(|own| own == of);
    barriers.iter().map(|entry| entry.1).find(applies)
}
