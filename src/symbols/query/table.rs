//! The finished table.

use std::collections::{BTreeSet, HashSet};
use std::fmt;
use std::ops::{Index, IndexMut};

use crate::symbols::ids::{ItemId, SymbolId, UseId};
use crate::symbols::names::{Interner, Key};
use crate::symbols::resolve::{Resolver, Unit};

/// Every scope, symbol and use of a file, made by [`Builder::finish`](crate::Builder::finish).
///
/// The table is `Send`, `Sync` and `Clone` if the payload `T` is. Index it with a [`SymbolId`] for
/// the payload, which a later pass such as a type checker may change. That pass can also
/// [supply types](SymbolTable::set_members) and [choose overloads](SymbolTable::choose). The rest is
/// immutable.
///
/// Each kind of query builds its index when first asked, in about linear time, so a compiler that
/// only reads [`Use::symbol`](crate::Use::symbol) pays for none. The costs stated on methods leave
/// that out. The [crate's first example](crate) shows the common queries.
#[derive(Clone)]
pub struct SymbolTable<T> {
    pub(crate) unit: Unit,
    pub(crate) payloads: Vec<T>,
    /// Built when a type checker first supplies an answer.
    pub(super) member_uses: Option<Box<MemberUses>>,
}

/// Which member uses must be resolved again when a type becomes known.
#[derive(Clone, Default)]
pub(super) struct MemberUses {
    /// Pairs of a use and a member use that it qualifies.
    pub(super) by_qualifier: BTreeSet<(UseId, UseId)>,
    /// Pairs of a symbol and a use of it that is, or was, a qualifier.
    pub(super) qualifiers_by_symbol: BTreeSet<(SymbolId, UseId)>,
    /// The members of a symbol with one of these keys may matter to a base, an import or an alias.
    pub(super) keys_of_paths: HashSet<Key>,
}

impl<T> SymbolTable<T> {
    /// The names that the builder interned.
    pub fn interner(&self) -> &Interner {
        &self.unit.names
    }

    /// Gives the names up, for [`Builder::with_interner`](crate::Builder::with_interner) to keep
    /// them valid in the next table.
    pub fn into_interner(self) -> Interner {
        self.unit.names
    }

    pub(crate) fn new(unit: Unit, payloads: Vec<T>) -> Self {
        Self { unit, payloads, member_uses: None }
    }

    #[inline]
    pub(super) fn resolver(&self) -> Resolver<'_> {
        Resolver::new(&self.unit)
    }
}

impl<T> Index<SymbolId> for SymbolTable<T> {
    type Output = T;

    fn index(&self, symbol: SymbolId) -> &T {
        symbol.item_in(&self.payloads)
    }
}

impl<T> IndexMut<SymbolId> for SymbolTable<T> {
    fn index_mut(&mut self, symbol: SymbolId) -> &mut T {
        symbol.item_in_mut(&mut self.payloads)
    }
}

impl<T> fmt::Debug for SymbolTable<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SymbolTable")
            .field("scopes", &self.unit.records.scopes.len())
            .field("symbols", &self.unit.records.symbols.len())
            .field("uses", &self.unit.records.uses.len())
            .finish()
    }
}
