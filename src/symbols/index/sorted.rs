//! The treaps behind completion and suggestions, each built when first asked for.

use std::cmp::Ordering;
use std::sync::OnceLock;

use crate::collections::TextTreap;
use crate::symbols::ids::{ScopeId, SymbolId};
use crate::symbols::names::{Interner, Name, Namespace};
use crate::symbols::records::{Records, SymbolRecord};

#[derive(Clone, Debug, Default)]
pub(super) struct Treaps {
    by_scope: OnceLock<Vec<OfScope>>,
    everywhere: OnceLock<ByNamespace>,
}

#[derive(Clone, Debug, Default)]
struct OfScope {
    /// Most scopes are small, and have no name with a given prefix. This says so without a treap.
    initials: Initials,
    treaps: OnceLock<ByNamespace>,
}

/// A set of the first bytes of names. It may confuse two bytes, but not two ASCII letters.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Initials(u64);

impl Initials {
    pub(crate) const ANY: Self = Self(u64::MAX);

    /// Those that a name can have if it starts with `prefix`.
    #[inline]
    pub(crate) fn of(prefix: &str) -> Self {
        prefix.bytes().next().map_or(Self::ANY, |byte| Self(1 << (byte % 64)))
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

impl Treaps {
    /// The names that `scope` declares, given its `symbols`. `None` if there are none, or none with
    /// one of the `initials`.
    #[inline]
    pub(super) fn of_scope<'s>(
        &self,
        (records, names): (&Records, &Interner),
        (scope, symbols): (ScopeId, impl FnOnce() -> &'s [SymbolId]),
        (namespace, initials): (Namespace, Initials),
    ) -> Option<&TextTreap<SortedName>> {
        let own = &self.by_scope.get_or_init(|| with_initials(records, names))[scope.index()];
        if own.initials.0 & initials.0 == 0 {
            return None;
        }
        select(own.treaps.get_or_init(|| build(records, names, symbols())), namespace)
    }

    /// The names that any scope declares. `None` if there are none.
    pub(super) fn of_table(
        &self,
        (records, names): (&Records, &Interner),
        namespace: Namespace,
    ) -> Option<&TextTreap<SortedName>> {
        let build = || build(records, names, &Vec::from_iter(records.symbol_ids()));
        select(self.everywhere.get_or_init(build), namespace)
    }
}

fn with_initials(records: &Records, names: &Interner) -> Vec<OfScope> {
    let by_name = Vec::from_iter(names.iter().map(|(_, text)| Initials::of(text)));
    let mut scopes = vec![OfScope::default(); records.scopes.len()];
    for symbol in &records.symbols {
        scopes[symbol.scope.index()].initials.0 |= by_name[symbol.name.index()].0;
    }
    scopes
}

#[inline]
fn select(treaps: &ByNamespace, namespace: Namespace) -> Option<&TextTreap<SortedName>> {
    treaps.iter().find(|(own, _)| *own == namespace).map(|(_, treap)| treap)
}

fn build(records: &Records, names: &Interner, symbols: &[SymbolId]) -> ByNamespace {
    let entry = |&symbol: &SymbolId| {
        let SymbolRecord { namespace, name, visible_from, .. } = records[symbol];
        let entry = SortedName { name, only_symbol: Some(symbol), visible_from };
        (namespace, first_bytes(names.text(name)), entry)
    };
    let mut entries = Vec::from_iter(symbols.iter().map(entry));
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
