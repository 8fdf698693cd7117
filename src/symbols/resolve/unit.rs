//! One file, as the resolver sees it.

use super::place::{PendingUse, ResolvedPath};
use crate::symbols::ids::{ScopeId, SymbolId, UseId};
use crate::symbols::index::{Declarations, Indexes, Shortcuts};
use crate::symbols::names::{Interner, Key, Namespace};
use crate::symbols::records::{Records, SideTable};

/// A compilation unit: all of a table but the client's payloads.
#[derive(Clone, Debug)]
pub(crate) struct Unit {
    pub(crate) names: Interner,
    pub(crate) records: Records,
    pub(crate) paths: SideTable<UseId, ResolvedPath>,
    /// The uses, in order, whose meaning other files can change.
    pub(crate) open_uses: Vec<PendingUse>,
    pub(crate) shortcuts: Shortcuts,
    pub(crate) indexes: Indexes,
}

impl Unit {
    #[inline]
    pub(crate) fn declarations(&self) -> &Declarations {
        self.indexes.declarations(&self.records)
    }

    /// The key for a name from elsewhere. `None` if this file never mentions it.
    #[inline]
    pub(crate) fn find_key(&self, text: &str, namespace: Namespace) -> Option<Key> {
        self.records.find_key(text, &self.names, namespace)
    }

    /// The text by which a symbol is looked up, which is in lower case where case is ignored.
    pub(crate) fn key_text(&self, symbol: SymbolId) -> &str {
        self.names.text(self.records[symbol].name)
    }

    /// The name of a symbol as it was declared.
    #[inline]
    pub(crate) fn written_text(&self, symbol: SymbolId) -> &str {
        self.names.text(self.records.written_name(symbol))
    }

    pub(crate) fn signature(&self, symbol: SymbolId) -> Option<&str> {
        self.records.side.signatures.get(symbol).map(|name| self.names.text(name))
    }

    /// The symbols that all pieces of `scope` declare.
    pub(crate) fn symbols_in_pieces(&self, scope: ScopeId) -> impl Iterator<Item = SymbolId> {
        let pieces = self.indexes.pieces(&self.records, scope);
        pieces.flat_map(|piece| self.indexes.symbols_in(&self.records, piece)).copied()
    }

    /// Works out again what the builder knew of a use.
    pub(crate) fn pending(&self, id: UseId) -> PendingUse {
        let (records, scope) = (&self.records, self.records.scope_of(id));
        let visible =
            || self.declarations().visible(records, records.key_of(id), records.site_of(id, scope));
        let declared = if records.qualifier_of(id).is_none() { visible() } else { None };
        PendingUse { id, scope, declared }
    }

    /// Where `used` stands among the open uses, if it does.
    pub(crate) fn open_position(&self, used: UseId) -> Option<usize> {
        self.open_uses.binary_search_by_key(&used, |open| open.id).ok()
    }
}
