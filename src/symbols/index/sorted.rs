//! The treaps behind completion and suggestions, each built when first asked for.

use std::cmp::Ordering;
use std::sync::OnceLock;

use crate::collections::TextTreap;
use crate::symbols::ids::{ScopeId, SymbolId};
use crate::symbols::names::{Interner, Name, Namespace};
use crate::symbols::records::{Records, SymbolRecord};

#[derive(Clone, Debug, Default)]
pub(super) struct Treaps {
    by_scope: OnceLock<Vec<OnceLock<ByNamespace>>>,
    everywhere: OnceLock<ByNamespace>,
}

/// One treap for each namespace in use.
type ByNamespace = Box<[(Namespace, TextTreap<SortedName>)]>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct SortedName {
    pub(crate) name: Name,
    /// Its declaration, unless there are several.
    pub(crate) only_symbol: Option<SymbolId>,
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
    let entry = |symbol: SymbolId| {
        let SymbolRecord { namespace, name, visible_from, .. } = records[symbol];
        let entry = SortedName { name, only_symbol: Some(symbol), visible_from };
        (namespace, first_bytes(names.text(name)), entry)
    };
    let mut entries = Vec::from_iter(symbols.map(entry));
    // Numbers settle nearly every comparison, and are much quicker than text.
    entries.sort_unstable_by(|a, b| {
        let by_text = || names.text(a.2.name).cmp(names.text(b.2.name));
        let rest = || if a.2.name == b.2.name { Ordering::Equal } else { by_text() };
        (a.0, a.1).cmp(&(b.0, b.1)).then_with(rest)
    });
    entries.dedup_by(|(namespace, _, repeat), (kept_namespace, _, kept)| {
        let is_repeat = (*namespace, repeat.name) == (*kept_namespace, kept.name);
        if is_repeat {
            kept.only_symbol = None;
            kept.visible_from = kept.visible_from.min(repeat.visible_from);
        }
        is_repeat
    });
    (entries.chunk_by(|a, b| a.0 == b.0))
        .map(|chunk| {
            let sorted = chunk.iter().map(|&(_, _, entry)| (names.text(entry.name), entry));
            (chunk[0].0, TextTreap::from_sorted(sorted).with_thresholds(|entry| entry.visible_from))
        })
        .collect()
}

/// The start of `text` as a number. Unequal ones order as their texts do.
fn first_bytes(text: &str) -> u128 {
    let mut padded = [0; 16];
    let len = text.len().min(padded.len());
    padded[..len].copy_from_slice(&text.as_bytes()[..len]);
    u128::from_be_bytes(padded)
}
