//! The treaps behind completion and suggestions, each built when it first pays.

use std::cmp::Ordering;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::collections::TextTreap;
use crate::symbols::ids::{ScopeId, SymbolId};
use crate::symbols::names::{Interner, Name, Namespace};
use crate::symbols::records::{Records, SymbolRecord};

#[derive(Clone, Debug, Default)]
pub(super) struct Treaps {
    by_scope: OnceLock<Vec<OnceLock<ByNamespace>>>,
    everywhere: OnceLock<ByNamespace>,
}

/// Says when a table has been asked often enough that its large scopes should get treaps.
///
/// Sorting a scope costs as much as reading it through some dozens of times, and in an editor most
/// tables are asked once before the next edit replaces them. So scopes are read until that has cost a
/// fair part of sorting them.
#[derive(Debug, Default)]
pub(crate) struct Scans(AtomicUsize);

impl Scans {
    /// Reading a scope of up to this many symbols is always as quick as searching a treap.
    pub(crate) const SMALL_SCOPE: usize = 64;

    const BEFORE_SORTING: usize = 16;

    /// Whether a large scope should be read through once more, which this counts.
    pub(crate) fn allow_another(&self) -> bool {
        self.0.load(Relaxed) < Self::BEFORE_SORTING
            && self.0.fetch_add(1, Relaxed) < Self::BEFORE_SORTING
    }
}

impl Clone for Scans {
    fn clone(&self) -> Self {
        Self(self.0.load(Relaxed).into())
    }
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

impl SortedName {
    pub(crate) fn of(records: &Records, symbol: SymbolId) -> Self {
        let SymbolRecord { name, visible_from, .. } = records[symbol];
        Self { name, only_symbol: Some(symbol), visible_from }
    }
}

impl Treaps {
    /// The names that `scope` declares. `None` if there are none.
    pub(super) fn of_scope(
        &self,
        (records, names): (&Records, &Interner),
        scope: ScopeId,
        namespace: Namespace,
    ) -> Option<&TextTreap<SortedName>> {
        records[scope].last_symbol?;
        let by_scope = self.by_scope.get_or_init(|| vec![OnceLock::new(); records.scopes.len()]);
        let build = || build(records, names, records.own_symbols(scope));
        select(by_scope[scope.index()].get_or_init(build), namespace)
    }

    /// The names that any scope declares. `None` if there are none.
    pub(super) fn of_table(
        &self,
        (records, names): (&Records, &Interner),
        namespace: Namespace,
    ) -> Option<&TextTreap<SortedName>> {
        let build = || build(records, names, records.symbol_ids());
        select(self.everywhere.get_or_init(build), namespace)
    }
}

#[inline]
fn select(treaps: &ByNamespace, namespace: Namespace) -> Option<&TextTreap<SortedName>> {
    treaps.iter().find(|(own, _)| *own == namespace).map(|(_, treap)| treap)
}

fn build(
    records: &Records,
    names: &Interner,
    symbols: impl Iterator<Item = SymbolId>,
) -> ByNamespace {
    let entry = |symbol: SymbolId| {
        let SymbolRecord { namespace, name, .. } = records[symbol];
        (namespace, first_bytes(names.text(name)), SortedName::of(records, symbol))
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
