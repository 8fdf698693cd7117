//! What a use means.

use super::answer::{Answer, Binding};
use super::place::{FileSlot, InFile, PendingUse};
use super::resolver::Resolver;
use super::search::Search;
use crate::symbols::ids::{SymbolId, UseId};
use crate::symbols::model::Qualifier;
use crate::symbols::records::{At, Site};

impl Resolver<'_> {
    /// What a use means, and how far that is visible. It does not say why a name is missing.
    pub(crate) fn resolve(&self, file: FileSlot, used: PendingUse) -> Binding {
        let binding = self.search_for(file.with(used.id)).look_up(file, used);
        Binding { answer: self.pick_overload(file.with(used.id), binding.answer), ..binding }
    }

    /// What a use means, or why it means nothing.
    pub(crate) fn explain(&self, used: InFile<UseId>) -> Answer {
        self.pick_overload(used, self.explain_search(used))
    }

    /// The same, with all the overloads that the use could mean.
    pub(crate) fn explain_without_choice(&self, used: InFile<UseId>) -> Answer {
        self.with_overloads_behind_aliases(self.explain_search(used))
    }

    /// The declarations at which the search for a use ends, even if they are aliases of overloads.
    pub(crate) fn declarations_found_by(&self, used: InFile<UseId>) -> Answer {
        let pending = self.unit(used.file).pending(used.id);
        self.search_for(used).look_up(used.file, pending).answer
    }

    /// Whether a use that means no one symbol is worth reporting. A dynamic use is not. Nor is the
    /// source of an optional alias if its word fares better in another namespace: `use a::f` is
    /// fine if `a` has a function `f`, though it has no such type.
    pub(crate) fn is_worth_reporting(&self, used: InFile<UseId>) -> bool {
        let unit = self.unit(used.file);
        let records = &unit.records;
        if !unit.is_optional_source(used.id) {
            return records.qualifier_of(used.id) != Some(Qualifier::Dynamic);
        }
        let span = records[used.id].span;
        let is_same_word = |other: &&UseId| {
            records[**other].span == span
                && (!span.is_empty()
                    || records.qualifier_of(**other) == records.qualifier_of(used.id))
        };
        let success = |id| match self.explain(used.file.with(id)) {
            Answer::Missing => 0,
            Answer::Inaccessible(..) => 1,
            _ => 2,
        };
        let own = success(used.id);
        let namesakes = unit.indexes.uses_named(records, records.key_of(used.id).name);
        namesakes.iter().filter(is_same_word).all(|&other| success(other) <= own)
    }

    /// What the name of `symbol` would mean at its declaration if it did not exist.
    pub(crate) fn hidden_by(&self, symbol: InFile<SymbolId>) -> Answer {
        let unit = self.unit(symbol.file);
        let record = &unit.records[symbol.id];
        let offset = record.span.start.max(record.visible_from);
        let site = Site { scope: record.scope, offset, at: At::Symbol(symbol.id) };
        let declared = unit.declarations().behind(&unit.records, symbol.id, site);
        let search = Search { behind: Some(symbol), ..Search::for_symbol(self, symbol) };
        search.lexical_given(symbol.file.with(site), declared).answer
    }

    fn explain_search(&self, used: InFile<UseId>) -> Answer {
        let pending = self.unit(used.file).pending(used.id);
        let viewer = used.file.with(pending.scope);
        self.search_for(used).explained(Some(viewer), |search| search.look_up(used.file, pending))
    }

    #[inline]
    fn search_for(&self, used: InFile<UseId>) -> Search<'_> {
        let key = self.records(used.file).key_of(used.id);
        Search::for_key(self, used.file.with(key)).for_use(used)
    }
}

impl Search<'_> {
    #[inline]
    fn look_up(&self, file: FileSlot, used: PendingUse) -> Binding {
        let records = self.resolver.records(file);
        match records.qualifier_of(used.id) {
            None => {
                self.lexical_given(file.with(records.site_of(used.id, used.scope)), used.declared)
            }
            Some(Qualifier::Dynamic) => Answer::Dynamic.into(),
            Some(qualifier) => (self.resolver.module(file, qualifier))
                .map(|module| self.member(module, file.with(used.scope)))
                .unwrap_or_default(),
        }
    }
}
