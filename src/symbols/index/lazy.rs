//! The indexes that are built when first asked for, so that a client pays only for its own queries.

use std::sync::OnceLock;

use super::captures::captures_by_scope;
use super::declarations::{Declarations, symbols_by_scope};
use super::positions::{ByOffset, Stretches, scope_without_index};
use super::sorted::{Scans, SortedName, Treaps};
use crate::collections::TextTreap;
use crate::symbols::ids::{ScopeId, SymbolId, UseId};
use crate::symbols::model::Qualifier;
use crate::symbols::names::{Interner, Key, Name, Namespace};
use crate::symbols::records::{Groups, Records, SideTable};

/// Every method must be given the same records.
#[derive(Clone, Debug, Default)]
pub(crate) struct Indexes {
    declarations: OnceLock<Declarations>,
    pub(crate) scans: Scans,
    /// Boxed, as most files of a large project are never asked anything else.
    others: OnceLock<Box<Others>>,
}

#[derive(Clone, Debug, Default)]
struct Others {
    symbols_by_scope: OnceLock<Groups<SymbolId>>,
    captures_by_scope: OnceLock<Groups<SymbolId>>,
    uses_by_symbol: OnceLock<Groups<UseId>>,
    uses_by_name: OnceLock<Groups<UseId>>,
    scopes_by_offset: OnceLock<Stretches>,
    symbols_by_offset: OnceLock<ByOffset<SymbolId>>,
    uses_by_offset: OnceLock<ByOffset<UseId>>,
    aliases_by_source: OnceLock<SideTable<UseId, SymbolId>>,
    later_pieces: OnceLock<SideTable<ScopeId, ScopeId>>,
    package_pieces: OnceLock<SideTable<Name, ScopeId>>,
    listed_exports: OnceLock<SideTable<(ScopeId, Key), ()>>,
    forwards: OnceLock<SideTable<(ScopeId, Key), ScopeId>>,
    source_scopes: OnceLock<SideTable<ScopeId, ()>>,
    treaps: Treaps,
}

impl Indexes {
    #[inline]
    pub(crate) fn declarations(&self, records: &Records) -> &Declarations {
        self.declarations.get_or_init(|| Declarations::of_all(records))
    }

    pub(crate) fn symbols_in(&self, records: &Records, scope: ScopeId) -> &[SymbolId] {
        let build = || symbols_by_scope(records, records.symbol_ids());
        self.others().symbols_by_scope.get_or_init(build).get(scope.index())
    }

    pub(crate) fn captures_of(&self, records: &Records, scope: ScopeId) -> &[SymbolId] {
        let build = || captures_by_scope(records);
        self.others().captures_by_scope.get_or_init(build).get(scope.index())
    }

    pub(crate) fn uses_of(&self, records: &Records, symbol: SymbolId) -> &[UseId] {
        let by_symbol = self.others().uses_by_symbol.get_or_init(|| {
            let resolved = |used: UseId| Some((records[used].symbol()?.index(), used));
            Groups::new(records.symbols.len(), records.use_ids().filter_map(resolved))
        });
        by_symbol.get(symbol.index())
    }

    /// The uses of `name` in all namespaces.
    pub(crate) fn uses_named(&self, records: &Records, name: Name) -> &[UseId] {
        let by_name = self.others().uses_by_name.get_or_init(|| {
            let pairs = records.use_ids().map(|used| (records.key_of(used).name.index(), used));
            Groups::new(pairs.clone().map(|pair| pair.0 + 1).max().unwrap_or(0), pairs)
        });
        by_name.get(name.index())
    }

    /// The innermost scope at `offset`, or else the root.
    pub(crate) fn scope_at(&self, records: &Records, offset: u32) -> ScopeId {
        scope_without_index(records, offset).unwrap_or_else(|| {
            self.others().scopes_by_offset.get_or_init(|| Stretches::new(records)).scope_at(offset)
        })
    }

    pub(crate) fn symbols_by_offset(&self, records: &Records) -> &ByOffset<SymbolId> {
        self.others().symbols_by_offset.get_or_init(|| ByOffset::declarations(records))
    }

    pub(crate) fn uses_by_offset(&self, records: &Records) -> &ByOffset<UseId> {
        self.others().uses_by_offset.get_or_init(|| ByOffset::uses(records))
    }

    /// The aliases that have, or once had, `source` as their source.
    pub(crate) fn aliases_of(
        &self,
        records: &Records,
        source: UseId,
    ) -> impl Iterator<Item = SymbolId> + use<'_> {
        let build = || records.side.aliases.all().iter().map(|&(a, b)| (b, a)).collect();
        self.others().aliases_by_source.get_or_init(build).of(source)
    }

    /// All pieces of `scope`, in order. A scope that was never reopened is its own only piece.
    pub(crate) fn pieces(
        &self,
        records: &Records,
        scope: ScopeId,
    ) -> impl Iterator<Item = ScopeId> + use<'_> {
        let first = records.first_piece(scope);
        let later = records[scope].is_piece.then(|| {
            let build = || records.side.first_pieces.all().iter().map(|&(a, b)| (b, a)).collect();
            self.others().later_pieces.get_or_init(build).of(first)
        });
        std::iter::once(first).chain(later.into_iter().flatten())
    }

    /// The scopes that have joined the package whose key is `package`.
    pub(crate) fn package_pieces(
        &self,
        records: &Records,
        package: Name,
    ) -> impl Iterator<Item = ScopeId> + use<'_> {
        let build = || records.side.packages.all().iter().map(|&(a, b)| (b, a)).collect();
        self.others().package_pieces.get_or_init(build).of(package)
    }

    /// Whether the export list of `scope` has `key`. `None` if there is no list.
    #[inline]
    pub(crate) fn is_listed(
        &self,
        records: &Records,
        scope: ScopeId,
        key: impl FnOnce() -> Option<Key>,
    ) -> Option<bool> {
        records.side.export_lists.get(scope)?;
        let listed = self.others().listed_exports.get_or_init(|| {
            let entries = records.side.export_lists.all().iter();
            entries
                .filter_map(|&(scope, used)| Some(((scope, records.key_of(used?)), ())))
                .collect()
        });
        Some(key().is_some_and(|key| listed.get((scope, key)).is_some()))
    }

    /// The enclosing scope to which `scope` forwards `key`, if it does.
    #[inline]
    pub(crate) fn forward(&self, records: &Records, scope: ScopeId, key: Key) -> Option<ScopeId> {
        records.side.forwards.get(scope)?;
        let by_key = self.others().forwards.get_or_init(|| {
            let entries = records.side.forwards.all().iter();
            entries.map(|&(scope, it)| ((scope, records.key_of(it.used)), it.to)).collect()
        });
        by_key.get((scope, key))
    }

    /// Whether `scope`, a first piece, is given as a base, a glob import or a symbol's shared members.
    pub(crate) fn is_source(&self, records: &Records, scope: ScopeId) -> bool {
        let scopes = self.others().source_scopes.get_or_init(|| {
            let edges = records.edges().map(|edge| edge.1);
            let entry = |source| match source {
                Qualifier::Scope(scope) => Some((records.first_piece(scope), ())),
                _ => None,
            };
            edges.chain(records.side.shared_members.values()).filter_map(entry).collect()
        });
        scopes.get(scope).is_some()
    }

    /// The sorted names that one scope, or else the whole file, declares. `None` if there are none.
    pub(crate) fn sorted_names(
        &self,
        file: (&Records, &Interner),
        scope: Option<ScopeId>,
        namespace: Namespace,
    ) -> Option<&TextTreap<SortedName>> {
        match scope {
            Some(scope) => self.others().treaps.of_scope(file, scope, namespace),
            None => self.others().treaps.of_table(file, namespace),
        }
    }

    /// Drops the indexes that depend on what uses mean.
    pub(crate) fn forget_targets(&mut self) {
        if let Some(others) = self.others.get_mut() {
            others.uses_by_symbol.take();
            others.captures_by_scope.take();
        }
    }

    /// Drops the index that depends on whose members each symbol has.
    pub(crate) fn forget_members(&mut self) {
        if let Some(others) = self.others.get_mut() {
            others.source_scopes.take();
        }
    }

    #[inline]
    fn others(&self) -> &Others {
        self.others.get_or_init(Box::default)
    }
}
