//! Finds a name's declarations once the scopes have closed.

use crate::symbols::ids::{ScopeId, SymbolId};
use crate::symbols::names::{Key, Name, Namespace};
use crate::symbols::records::{Groups, Records, Site};

/// Each name's symbols, in order of namespace, scope and declaration.
///
/// Scope ids are in pre-order, so the last declaration at or before a scope either encloses that
/// scope or shares its enclosing declarations. One binary search and a walk outwards find the
/// innermost, however many scopes lie between.
#[derive(Clone, Debug)]
pub(crate) struct Declarations {
    by_name: Groups<Entry>,
    /// The same for the symbols of reopened scopes, each under the first piece of its scope.
    reopened: Groups<Entry>,
}

/// Positions count from the first entry of the same name.
#[derive(Clone, Copy, Debug)]
struct Entry {
    symbol: SymbolId,
    namespace: Namespace,
    scope: ScopeId,
    /// From this position up to here, the symbols share a scope and become visible in turn, as in
    /// `let x; let x; let x;`. Such a series is searched by halving.
    series_start: u32,
    /// The entries below this position end with the next candidate after the series, if any.
    outer_end: u32,
}

impl Declarations {
    pub(crate) fn of_all(records: &Records) -> Self {
        Self::new(records, records.symbol_ids())
    }

    /// Indexes ascending `symbols`, in time linear in the numbers of names, scopes and symbols.
    pub(crate) fn new(records: &Records, symbols: impl Iterator<Item = SymbolId> + Clone) -> Self {
        let mut order = symbols_by_scope(records, symbols.clone());
        let namespace = |symbol: SymbolId| records[symbol].namespace.index();
        if let Some(last @ 1..) = symbols.clone().map(namespace).max() {
            order = Groups::new(last + 1, order.items().iter().map(|&id| (namespace(id), id)));
        }
        let name_count = symbols.map(|id| records[id].name.index() + 1).max().unwrap_or(0);
        let entries = order.items().iter().map(|&symbol| {
            let (namespace, scope) = (records[symbol].namespace, records[symbol].scope);
            let entry = Entry { symbol, namespace, scope, series_start: 0, outer_end: 0 };
            (records[symbol].name.index(), entry)
        });
        let mut by_name = Groups::new(name_count, entries);
        (0..name_count).for_each(|name| connect(records, by_name.get_mut(name)));
        let reopened = reopened(records, by_name.items(), name_count);
        Self { by_name, reopened }
    }

    /// Every symbol with this key, in order of scope.
    pub(crate) fn all(&self, key: Option<Key>) -> impl ExactSizeIterator<Item = SymbolId> {
        let entries = key.map_or(&[][..], |key| {
            let named = self.by_name.get(key.name.index());
            let rest = &named[named.partition_point(|entry| entry.namespace < key.namespace)..];
            &rest[..rest.partition_point(|entry| entry.namespace == key.namespace)]
        });
        entries.iter().map(|entry| entry.symbol)
    }

    /// Every symbol with this name, in whatever namespace.
    pub(crate) fn named(&self, name: Name) -> impl Iterator<Item = SymbolId> {
        self.by_name.get(name.index()).iter().map(|entry| entry.symbol)
    }

    /// The declarations of `key` in all pieces of `scope`, the last first.
    #[inline]
    pub(crate) fn in_scope(
        &self,
        records: &Records,
        key: Key,
        scope: ScopeId,
    ) -> impl Iterator<Item = SymbolId> + use<'_> {
        let groups = if records[scope].is_piece { &self.reopened } else { &self.by_name };
        let scope = records.first_piece(scope);
        (up_to(groups, key, scope).iter().rev())
            .take_while(move |entry| (entry.namespace, entry.scope) == (key.namespace, scope))
            .map(|entry| entry.symbol)
    }

    /// The innermost declaration of `key` that `site` sees.
    pub(crate) fn visible(&self, records: &Records, key: Key, site: Site) -> Option<SymbolId> {
        last_visible(records, up_to(&self.by_name, key, site.scope), key, site)
    }

    /// The innermost declaration that `site` would see if `symbol` and all inside it were gone.
    pub(crate) fn behind(
        &self,
        records: &Records,
        symbol: SymbolId,
        site: Site,
    ) -> Option<SymbolId> {
        let (key, scope) = (records[symbol].key(), records[symbol].scope);
        let named = self.by_name.get(key.name.index());
        let count = named.partition_point(|entry| {
            (entry.namespace, entry.scope, entry.symbol) < (key.namespace, scope, symbol)
        });
        last_visible(records, &named[..count], key, site)
    }
}

#[inline]
fn up_to(groups: &Groups<Entry>, key: Key, scope: ScopeId) -> &[Entry] {
    let named = groups.get(key.name.index());
    &named[..named.partition_point(|e| (e.namespace, e.scope) <= (key.namespace, scope))]
}

fn reopened(records: &Records, entries: &[Entry], name_count: usize) -> Groups<Entry> {
    let mut merged = Vec::new();
    if !records.side.first_pieces.is_empty() {
        let in_pieces = entries.iter().filter(|entry| records[entry.scope].is_piece);
        merged.extend(in_pieces.map(|&it| Entry { scope: records.first_piece(it.scope), ..it }));
        merged.sort_by_key(|entry| (entry.namespace, entry.scope, entry.symbol));
    }
    Groups::new(name_count, merged.iter().map(|&entry| (records[entry.symbol].name.index(), entry)))
}

pub(super) fn symbols_by_scope(
    records: &Records,
    symbols: impl Iterator<Item = SymbolId> + Clone,
) -> Groups<SymbolId> {
    Groups::new(records.scopes.len(), symbols.map(|id| (records[id].scope.index(), id)))
}

fn last_visible(records: &Records, mut rest: &[Entry], key: Key, site: Site) -> Option<SymbolId> {
    while let Some(last) = rest.last().filter(|last| last.namespace == key.namespace) {
        if records.encloses(last.scope, site.scope) {
            let series = &rest[last.series_start as usize..];
            let count =
                series.partition_point(|entry| site.sees(entry.symbol, &records[entry.symbol]));
            if let Some(entry) = series[..count].last() {
                return Some(entry.symbol);
            }
        }
        rest = &rest[..last.outer_end as usize];
    }
    None
}

/// Sets the positions in the entries of one name. An entry that is passed over is never met again.
fn connect(records: &Records, entries: &mut [Entry]) {
    for position in 1..entries.len() {
        let (before, entry) = (entries[position - 1], entries[position]);
        let (mut series_start, mut outer_end) = (position as u32, position as u32);
        if (before.namespace, before.scope) == (entry.namespace, entry.scope)
            && records[before.symbol].appears_no_later_than(&records[entry.symbol])
        {
            (series_start, outer_end) = (before.series_start, before.outer_end);
        }
        while let Some(other) = entries[..outer_end as usize].last()
            && !(other.namespace == entry.namespace && records.encloses(other.scope, entry.scope))
        {
            outer_end = other.outer_end;
        }
        entries[position] = Entry { series_start, outer_end, ..entry };
    }
}
