//! A digest of what each file exports, so that the usual look-up in another file reads a few bytes
//! here, and none of that file's table. In a large project the table is rarely in the cache.
//!
//! The digest decides nothing. Wherever a rule could apply, it sends the resolver to the table.

use crate::symbols::resolve::{Export, Sought, Unit};
use crate::symbols::rules::Flags;
use crate::symbols::{Namespace, ScopeId, SymbolId};

#[derive(Clone, Debug)]
pub(super) struct Exports {
    pub(super) scope: ScopeId,
    /// Whether a name that has no entry is surely not exported.
    is_complete: bool,
    /// Whether the file has an alias, in any scope.
    pub(super) has_aliases: bool,
    /// A Bloom filter of the entries, which spares most misses a look at them.
    filter: u128,
    /// In order of outline. The symbol is `None` if the table must be asked.
    entries: Box<[(Outline, Option<SymbolId>)]>,
}

/// A name's length and namespace, and its first and last 8 bytes: all of it, unless it is longer than 16.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Outline([u64; 2], u16, Namespace);

impl Exports {
    /// Takes a sort of the symbols at the top level.
    pub(super) fn new(unit: &Unit) -> Self {
        let (records, side, scope) =
            (&unit.records, &unit.records.side, unit.records.export_scope());
        let has_aliases = !side.aliases.is_empty();
        if records[scope].is_piece
            || records.conventions.ignores_case
            || side.export_lists.get(scope).is_some()
        {
            return Self { scope, has_aliases, ..Self::default() };
        }
        let rules =
            Flags::PRIVATE.with(Flags::NOT_PASSED_ON).with(Flags::OPTIONAL).with(Flags::OVERLOAD);
        let entry = |symbol: SymbolId| {
            let text = unit.key_text(symbol);
            let is_plain = text.len() <= 16 && !records[symbol].flags.has(rules);
            (Outline::new(text, records[symbol].namespace), is_plain.then_some(symbol))
        };
        let mut entries = Vec::from_iter(records.own_symbols(scope).map(entry));
        entries.sort_unstable_by_key(|entry| entry.0);
        let alike = entries.chunk_by(|a, b| a.0 == b.0);
        let entries: Box<[_]> =
            alike.map(|all| (all[0].0, all[0].1.filter(|_| all.len() == 1))).collect();
        let stays_in_file = |private_to: Option<ScopeId>| {
            private_to.is_some_and(|it| side.packages.get(it).is_none())
        };
        let is_complete = side.bases.get(scope).is_none()
            && side.globs.of(scope).all(|glob| stays_in_file(glob.rules.private_to));
        let filter = entries.iter().fold(0, |filter, entry| filter | entry.0.bit());
        Self { scope, is_complete, has_aliases, filter, entries }
    }

    /// All names that the file may export. `None` if it could be any.
    pub(super) fn outlines(&self) -> Option<impl Iterator<Item = Outline>> {
        self.is_complete.then(|| self.entries.iter().map(|entry| entry.0))
    }

    #[inline]
    pub(super) fn get(&self, name: Sought<'_>) -> Export {
        let outline = Outline::new(name.text, name.namespace);
        let entries = if self.filter & outline.bit() == 0 { &[][..] } else { &self.entries };
        match entries.binary_search_by_key(&outline, |entry| entry.0) {
            Ok(position) => self.entries[position].1.map_or(Export::Unknown, Export::Public),
            Err(_) if self.is_complete => Export::Absent,
            Err(_) => Export::Unknown,
        }
    }
}

/// It knows nothing, and so sends every look-up to the table.
impl Default for Exports {
    fn default() -> Self {
        Self {
            scope: ScopeId::ROOT,
            is_complete: false,
            has_aliases: true,
            filter: 0,
            entries: Box::default(),
        }
    }
}

impl Outline {
    #[inline]
    pub(super) fn new(text: &str, namespace: Namespace) -> Self {
        let bytes = text.as_bytes();
        let ends = match (bytes.first_chunk(), bytes.last_chunk()) {
            (Some(&first), Some(&last)) => [first, last].map(u64::from_le_bytes),
            _ => [bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)), 0],
        };
        Self(ends, u16::try_from(bytes.len()).unwrap_or(u16::MAX), namespace)
    }

    /// Its bit in a filter. Names that share one cost a search, so this need not be a universal hash.
    #[inline]
    fn bit(self) -> u128 {
        1 << ((self.0[0] ^ self.0[1].rotate_left(29)).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 57)
    }
}
