//! What the builder keeps only for the clients that ignore case, forward names, reopen scopes or
//! take checkpoints.

use std::collections::{BTreeMap, BTreeSet};

use crate::symbols::error::DeclareError;
use crate::symbols::ids::{ScopeId, SymbolId};
use crate::symbols::names::{Interner, Key, Name};
use crate::symbols::records::Records;
use crate::symbols::rules::Rules;

#[derive(Clone, Debug, Default)]
pub(super) struct Uncommon {
    /// For each name that a scope forwards, the scope that it goes to.
    pub(super) forwards: BTreeMap<(ScopeId, Key), ScopeId>,
    /// Every symbol under the first piece of its scope. The live chains forget a scope when it is
    /// exited, so this is kept from the time that a scope is first reopened.
    pub(super) by_first_piece: Option<BTreeSet<(ScopeId, Key, SymbolId)>>,
    /// The serial numbers of the checkpoints that can still be rolled back to, in ascending order.
    pub(super) checkpoints: Vec<u64>,
    /// What was overwritten since the first checkpoint. All other changes only append.
    pub(super) journal: Vec<Overwritten>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Overwritten {
    Members(SymbolId, Option<ScopeId>),
    NoOwner(ScopeId),
    Forward((ScopeId, Key), Option<ScopeId>),
}

impl Uncommon {
    /// The key under which the name `written` is to be declared in `scope`, unless it may not be.
    #[inline(never)]
    pub(super) fn admit(
        &self,
        written: Key,
        scope: ScopeId,
        rules: Rules,
        records: &Records,
        names: &mut Interner,
    ) -> Result<Key, DeclareError> {
        let key = if records.conventions.ignores_case { written.folded(names) } else { written };
        if let Some(&outer) = self.forwards.get(&(scope, key)) {
            return Err(DeclareError::Forwarded(outer));
        }
        records.check_clash(rules, self.declared_in_pieces(key, scope, records))?;
        Ok(key)
    }

    #[inline(never)]
    pub(super) fn note_symbol(&mut self, symbol: SymbolId, written: Name, records: &mut Records) {
        if written != records[symbol].name {
            records.side.symbol_spellings.push(symbol, written);
        }
        if let Some(symbols) = &mut self.by_first_piece {
            symbols.insert(piece_entry(symbol, records));
        }
    }

    /// The last declaration of `key` in the first of `scopes` to have one in any piece.
    pub(super) fn lookup_in_pieces(
        &self,
        key: Key,
        mut scopes: impl Iterator<Item = ScopeId>,
        records: &Records,
    ) -> Option<SymbolId> {
        self.by_first_piece.as_ref()?;
        scopes.find_map(|scope| self.declared_in_pieces(key, scope, records).next())
    }

    pub(super) fn record(&mut self, overwritten: Overwritten) {
        if !self.checkpoints.is_empty() {
            self.journal.push(overwritten);
        }
    }

    /// The declarations of `key` in all pieces of `scope`, the last first.
    fn declared_in_pieces(
        &self,
        key: Key,
        scope: ScopeId,
        records: &Records,
    ) -> impl Iterator<Item = SymbolId> {
        let (first, end) = (first_piece(scope, records), SymbolId::new(records.symbols.len()));
        let range = move || (first, key, SymbolId::new(0))..(first, key, end);
        self.by_first_piece
            .iter()
            .flat_map(move |all| all.range(range()).rev())
            .map(|entry| entry.2)
    }
}

/// As [`Records::first_piece`], which works only once the records are sealed.
pub(super) fn first_piece(scope: ScopeId, records: &Records) -> ScopeId {
    records.side.first_pieces.get(scope).unwrap_or(scope)
}

pub(super) fn piece_entry(symbol: SymbolId, records: &Records) -> (ScopeId, Key, SymbolId) {
    (first_piece(records[symbol].scope, records), records[symbol].key(), symbol)
}
