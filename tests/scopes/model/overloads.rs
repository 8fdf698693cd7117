//! Sets of overloads, the aliases that stand for them, and the client's choice among them.

use std::collections::BTreeSet;

use super::Model;

impl Model<'_> {
    /// Whether these are several symbols that each stand for overloads.
    pub fn are_overloads(&self, symbols: &[usize]) -> bool {
        symbols.len() > 1 && symbols.iter().all(|&symbol| self.stands_for_overloads(symbol))
    }

    pub(super) fn stands_for_overloads(&self, symbol: usize) -> bool {
        self.is_overload(symbol)
            || self.overloaded_source(symbol).is_some()
            || self.origin(symbol).is_some_and(|origin| self.is_overload(origin))
    }

    pub(super) fn is_overload(&self, symbol: usize) -> bool {
        self.program.symbols[symbol].signature.is_some()
    }

    /// The source of an alias, if that names several overloads.
    pub(super) fn overloaded_source(&self, alias: usize) -> Option<usize> {
        let source = self.program.symbols[alias].alias_of?;
        self.target(source);
        self.overloaded.contains(source).then_some(source)
    }

    /// What was `found`, with the overloads in place of the aliases that stand for several.
    pub(super) fn behind_aliases(&self, found: Vec<usize>) -> Vec<usize> {
        let is_set = |&it: &usize| !self.is_overload(it) && self.overloaded_source(it).is_some();
        if !(self.are_overloads(&found) || (found.len() == 1 && is_set(&found[0]))) {
            return found;
        }
        let (mut seen, mut pending) = (BTreeSet::new(), found);
        while let Some(symbol) = pending.pop() {
            if !seen.insert(symbol) || self.is_overload(symbol) {
                continue;
            }
            let Some(source) = self.overloaded_source(symbol) else {
                pending.extend(self.origin(symbol));
                continue;
            };
            let model = self.for_use(source);
            pending.extend(
                model.binding(model.place_of_use(source), self.program.uses[source].key).symbols,
            );
            self.reads.replace_with(|reads| reads.union(model.reads.into_inner()));
        }
        seen.into_iter().filter(|&symbol| self.is_overload(symbol)).collect()
    }

    pub(super) fn chosen(&self, used: usize, found: Vec<usize>) -> Vec<usize> {
        let choice = self.program.uses[used].choice.filter(|_| self.are_overloads(&found));
        let has_it = |it: &usize| choice.is_some() && self.program.symbols[*it].signature == choice;
        if found.iter().any(has_it) { found.into_iter().filter(has_it).collect() } else { found }
    }
}
