//! The treaps behind completion and suggestions, each built when first asked for.

use std::sync::OnceLock;

use crate::collections::TextTreap;
use crate::symbols::ids::{ScopeId, SymbolId};
use crate::symbols::names::{Interner, Name, Namespace};
use crate::symbols::records::Records;

#[derive(Clone, Debug, Default)]
pub(super) struct Treaps {
    by_scope: OnceLock<Vec<OnceLock<ByNamespace>>>,
    everywhere: OnceLock<ByNamespace>,
}

/// One treap for each namespace in use.
type ByNamespace = Box<[(Namespace, TextTreap<SortedName>)]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct SortedName {
    pub(crate) name: Name,
    /// The earliest offset at which a declaration of the name is visible.
    visible_from: u32,
}

impl Treaps {
    /// The names that `scope` declares, given its `symbols`. `None` if there are none.
    pub(super) fn of_scope(
        &self,
        (records, names): (&Records, &Interner),
        (scope, symbols): (ScopeId, &[SymbolId]),
        namespace: Namespace,
    ) -> Option<&TextTreap<SortedName>> {
        if symbols.is_empty() {
            return None;
        }
        let by_scope = self.by_scope.get_or_init(|| vec![OnceLock::new(); records.scopes.len()]);
        let build = || build(records, names, symbols.iter().copied());
        select(by_scope[scope.index()].get_or_init(build), namespace)
    }

    /// The names that any scope declares. `None` if there are none.
    pub(super) fn of_table(
        &self,
        (records, names): (&Records, &Interner),
        namespace: Namespace,
    ) -> Option<&TextTreap<SortedName>> {
        select(
            self.everywhere.get_or_init(|| build(records, names, records.symbol_ids())),
            namespace,
        )
    }
}

fn select(treaps: &ByNamespace, namespace: Namespace) -> Option<&TextTreap<SortedName>> {
    treaps.iter().find(|(own, _)| *own == namespace).map(|(_, treap)| treap)
}

fn build(
    records: &Records,
    names: &Interner,
    symbols: impl Iterator<Item = SymbolId>,
) -> ByNamespace {
    let mut entries: Vec<_> = symbols
        .map(|symbol| &records[symbol])
        .map(|symbol| {
            (symbol.namespace, SortedName { name: symbol.name, visible_from: symbol.visible_from })
        })
        .collect();
    // Comparing ids is cheaper than comparing text, so repeats go first.
    entries.sort_unstable();
    entries.dedup_by_key(|(namespace, entry)| (*namespace, entry.name));
    (entries.chunk_by(|a, b| a.0 == b.0))
        .map(|chunk| {
            let mut sorted: Vec<_> =
                chunk.iter().map(|&(_, entry)| (names.text(entry.name), entry)).collect();
            sorted.sort_unstable_by_key(|&(text, _)| text);
            (chunk[0].0, TextTreap::from_sorted(sorted).with_thresholds(|entry| entry.visible_from))
        })
        .collect()
}
