//! What a use means.

use super::answer::{Answer, Binding};
use super::place::{FileSlot, InFile, PendingUse};
use super::resolver::Resolver;
use super::search::Search;
use super::sought::Sought;
use crate::symbols::ids::{SymbolId, UseId};
use crate::symbols::model::Qualifier;
use crate::symbols::records::{At, Site};

impl Resolver<'_> {
    /// What a use means, and how far that is visible. It does not say why a name is missing.
    pub(crate) fn resolve(&self, file: FileSlot, used: PendingUse) -> Binding {
        let binding = self.search_for(file.with(used.id)).look_up(file, used);
        Binding { answer: self.apply_choice(file.with(used.id), binding.answer), ..binding }
    }

    /// What a use means, or why it means nothing.
    pub(crate) fn explain(&self, used: InFile<UseId>) -> Answer {
        self.apply_choice(used, self.explain_without_choice(used))
    }

    /// The same, with all the overloads that the use could mean.
    pub(crate) fn explain_without_choice(&self, used: InFile<UseId>) -> Answer {
        let pending = self.graph.unit(used.file).pending(used.id);
        let viewer = used.file.with(pending.scope);
        self.search_for(used).explained(Some(viewer), |search| search.look_up(used.file, pending))
    }

    /// What the name of `symbol` would mean at its declaration if it did not exist.
    pub(crate) fn hidden_by(&self, symbol: InFile<SymbolId>) -> Answer {
        let unit = self.graph.unit(symbol.file);
        let record = &unit.records[symbol.id];
        let offset = record.span.start.max(record.visible_from);
        let site = Site { scope: record.scope, offset, at: At::Symbol(symbol.id) };
        let declared = unit.declarations().behind(&unit.records, symbol.id, site);
        let search = Search { behind: Some(symbol), ..Search::for_symbol(self, symbol) };
        search.lexical_given(symbol.file.with(site), declared).answer
    }

    #[inline]
    fn search_for(&self, used: InFile<UseId>) -> Search<'_> {
        let unit = self.graph.unit(used.file);
        let name = Sought::new(unit, used.file.with(unit.records.key_of(used.id)));
        Search::new(self, name).for_use(used)
    }

    #[inline]
    fn apply_choice(&self, used: InFile<UseId>, answer: Answer) -> Answer {
        let Answer::Overloaded(symbols) = &answer else { return answer };
        let unit = self.graph.unit(used.file);
        let Some(chosen) = unit.records.side.choices.get(used.id) else { return answer };
        let is_chosen = |symbol: &&InFile<SymbolId>| {
            self.graph.unit(symbol.file).signature(symbol.id) == Some(unit.names.text(chosen))
        };
        match Answer::overloads(symbols.iter().filter(is_chosen).copied().collect()) {
            Answer::Missing => answer,
            narrowed => narrowed,
        }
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
