//! [`ChainedMap`], with its entries and iterators.

mod entry;
mod iter;

use std::borrow::Borrow;
use std::fmt;
use std::hash::Hash;
use std::ops::Index;

use rand::SeedableRng;

pub use self::entry::{Entry, OccupiedEntry, VacantEntry};
pub use self::iter::{IntoIter, Iter, IterMut};
use super::chains::{Chains, Vacancy};
use super::{Id, Random};
use crate::hash::KeyHash;

/// A hash map with chaining, under a randomly drawn universal hash.
///
/// For any set of `n` keys in `m` slots, a key shares its chain with about `(n − 1) / m` others
/// in expectation, which growth keeps below 1. So insert, search and delete take expected constant
/// time, after reading the key. If chains run far above that, the map draws a new function.
///
/// The draw covers every byte that a key's [`Hash`] writes. The promise therefore holds whenever
/// unequal keys write different bytes, as integers, strings, tuples and derived implementations
/// do. A `Hash` that leaves part of the key out makes the map slow, never wrong.
///
/// Iteration never depends on the draw. It is in order of insertion, except that a removal moves
/// the last entry into the gap. A map holds fewer than 2³² entries, and panics beyond that.
///
/// ```
/// use scopetab::collections::ChainedMap;
///
/// let mut counts = ChainedMap::new();
/// for word in "to be or not to be".split(' ') {
///     *counts.entry(word.to_owned()).or_insert(0) += 1;
/// }
/// assert_eq!(counts["be"], 2);
/// assert_eq!(counts.keys().collect::<Vec<_>>(), ["to", "be", "or", "not"]);
/// ```
#[derive(Clone)]
pub struct ChainedMap<K, V> {
    table: Chains<(K, V)>,
    function: KeyHash,
    random: Random,
}

impl<K, V> ChainedMap<K, V> {
    /// An empty map with a freshly drawn hash function. Allocates nothing.
    pub fn new() -> Self {
        Self::with_seed(super::fresh_seed())
    }

    /// An empty map whose draws follow from `seed`, for runs that repeat exactly.
    pub fn with_seed(seed: u64) -> Self {
        let mut random = Random::seed_from_u64(seed);
        Self { table: Chains::new(), function: KeyHash::draw(&mut random), random }
    }

    /// An empty map with room for `capacity` entries.
    pub fn with_capacity(capacity: usize) -> Self {
        let mut map = Self::new();
        map.reserve(capacity);
        map
    }

    /// Makes room for `additional` more entries.
    pub fn reserve(&mut self, additional: usize) {
        self.table.reserve(additional);
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.table.nodes().len()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Removes every entry and keeps the memory.
    pub fn clear(&mut self) {
        self.table.clear();
    }

    /// Removes the entries that `keep` rejects, in expected linear time.
    ///
    /// Each entry is visited once, in the reverse of the order of [`iter`](Self::iter). As with
    /// [`remove`](Self::remove), the last entry takes the place of each one that goes.
    pub fn retain(&mut self, mut keep: impl FnMut(&K, &mut V) -> bool) {
        // Going backwards, the entry that fills a gap has already been kept.
        for id in (0..self.len()).rev().map(Id::new) {
            let (key, value) = self.at_mut(id);
            if !keep(key, value) {
                self.table.swap_remove(id);
            }
        }
    }

    /// The entries.
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter(self.table.nodes().iter())
    }

    /// The entries, with values that can be changed.
    pub fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        IterMut(self.table.nodes_mut().iter_mut())
    }

    /// The keys.
    pub fn keys(&self) -> impl DoubleEndedIterator<Item = &K> + ExactSizeIterator {
        self.iter().map(|(key, _)| key)
    }

    /// The values.
    pub fn values(&self) -> impl DoubleEndedIterator<Item = &V> + ExactSizeIterator {
        self.iter().map(|(_, value)| value)
    }

    /// The values, to be changed.
    pub fn values_mut(&mut self) -> impl DoubleEndedIterator<Item = &mut V> + ExactSizeIterator {
        self.iter_mut().map(|(_, value)| value)
    }

    /// The number of keys in each slot, to see how the draw fell. Takes linear time.
    pub fn chain_lengths(&self) -> impl Iterator<Item = usize> {
        self.table.chain_lengths()
    }

    fn at(&self, id: Id) -> &(K, V) {
        &self.table.nodes()[id.index()].item
    }

    fn at_mut(&mut self, id: Id) -> &mut (K, V) {
        &mut self.table.nodes_mut()[id.index()].item
    }
}

impl<K: Hash + Eq, V> ChainedMap<K, V> {
    /// Sets the value of `key`, and returns the value it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.entry(key) {
            Entry::Occupied(mut entry) => Some(entry.insert(value)),
            Entry::Vacant(entry) => {
                entry.insert(value);
                None
            }
        }
    }

    /// The place of `key`, to read, fill or empty with a single search.
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        match self.search(&key) {
            Ok(id) => Entry::Occupied(OccupiedEntry { map: self, id }),
            Err(vacancy) => Entry::Vacant(VacantEntry { map: self, vacancy, key }),
        }
    }

    /// The value of `key`, or `None` if it is absent.
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.get_key_value(key).map(|(_, value)| value)
    }

    /// The stored key equal to `key` with its value, or `None` if it is absent.
    pub fn get_key_value<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
    {
        let (key, value) = self.at(self.find(key)?);
        Some((key, value))
    }

    /// The value of `key`, to be changed, or `None` if it is absent.
    pub fn get_mut<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        self.find(key).map(|id| &mut self.at_mut(id).1)
    }

    /// Whether `key` is present.
    pub fn contains_key<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.find(key).is_some()
    }

    /// Removes `key` and returns its value, or `None` if it is absent.
    pub fn remove<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        self.remove_entry(key).map(|(_, value)| value)
    }

    /// Removes `key` and returns it with its value, or `None` if it is absent.
    pub fn remove_entry<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<(K, V)>
    where
        K: Borrow<Q>,
    {
        self.find(key).map(|id| self.table.swap_remove(id))
    }

    fn find<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<Id>
    where
        K: Borrow<Q>,
    {
        self.search(key).ok()
    }

    fn search<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Result<Id, Vacancy>
    where
        K: Borrow<Q>,
    {
        let hash = self.function.hash(key);
        self.table.find(hash, |node| node.hash == hash && node.item.0.borrow() == key)
    }

    fn add(&mut self, vacancy: Vacancy, key: K, value: V) -> Id {
        let id = self.table.push(vacancy, (key, value));
        if self.table.is_crowded() {
            let function = KeyHash::draw(&mut self.random);
            self.table.rehash(|(key, _)| function.hash(key));
            self.function = function;
        }
        id
    }
}

impl<K, V> Default for ChainedMap<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for ChainedMap<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<K: Hash + Eq, V: PartialEq> PartialEq for ChainedMap<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().all(|(key, value)| other.get(key) == Some(value))
    }
}

impl<K: Hash + Eq, V: Eq> Eq for ChainedMap<K, V> {}

impl<K: Hash + Eq + Borrow<Q>, Q: Hash + Eq + ?Sized, V> Index<&Q> for ChainedMap<K, V> {
    type Output = V;

    /// Panics if `key` is absent.
    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is not in the map")
    }
}

impl<K: Hash + Eq, V> Extend<(K, V)> for ChainedMap<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<K: Hash + Eq, V> FromIterator<(K, V)> for ChainedMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let entries = entries.into_iter();
        let mut map = Self::with_capacity(entries.size_hint().0);
        map.extend(entries);
        map
    }
}

impl<K: Hash + Eq, V, const N: usize> From<[(K, V); N]> for ChainedMap<K, V> {
    fn from(entries: [(K, V); N]) -> Self {
        entries.into_iter().collect()
    }
}
