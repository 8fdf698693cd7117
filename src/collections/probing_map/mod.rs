//! [`ProbingMap`], which uses open addressing, and its iterators.

mod iter;

use std::borrow::Borrow;
use std::fmt;
use std::hash::Hash;

use rand::SeedableRng;

pub use self::iter::{IntoIter, Iter};
use super::{Id, Random};
use crate::hash::KeyHash;

/// Where a [`ProbingMap`] looks when a slot is taken. Each sequence reaches every slot.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Probing {
    /// Steps of 1. Kind to the cache, but runs of full slots grow together.
    Linear,
    /// Steps of 1, 2, 3 and so on.
    #[default]
    Quadratic,
    /// Steps of an odd size, which a second hash function picks for each key.
    DoubleHash,
}

/// A compact hash map with open addressing, which iterates in order of insertion.
///
/// The entries lie side by side, and the slots hold 4-byte indices to them and are at most
/// two-thirds full. Keys are hashed as in [`ChainedMap`](super::ChainedMap), under a function that
/// is drawn anew whenever the table is rebuilt. Operations take constant time in practice, but
/// universality alone does not prove that for probing: for a promise, take the chained map.
///
/// ```
/// use scopetab::collections::{Probing, ProbingMap};
///
/// let mut arity = ProbingMap::new(Probing::DoubleHash);
/// arity.extend([("min", 2), ("abs", 1), ("now", 0)]);
/// assert_eq!(arity.remove("abs"), Some(1));
/// assert!(arity.iter().eq([(&"min", &2), (&"now", &0)]));
/// ```
#[derive(Clone)]
pub struct ProbingMap<K, V> {
    /// Zero or a power of two in number. A slot whose entry was removed still counts as taken, so
    /// that searches go on past it.
    slots: Vec<Option<Id>>,
    entries: Vec<Option<(K, V)>>,
    len: usize,
    probing: Probing,
    start: KeyHash,
    stride: KeyHash,
    random: Random,
}

impl<K, V> ProbingMap<K, V> {
    /// An empty map. Allocates nothing.
    pub fn new(probing: Probing) -> Self {
        Self::with_seed(probing, super::fresh_seed())
    }

    /// An empty map whose draws follow from `seed`, for runs that repeat exactly.
    pub fn with_seed(probing: Probing, seed: u64) -> Self {
        let mut random = Random::seed_from_u64(seed);
        let (start, stride) = (KeyHash::draw(&mut random), KeyHash::draw(&mut random));
        Self { slots: Vec::new(), entries: Vec::new(), len: 0, probing, start, stride, random }
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The number of slots in the table.
    pub fn slots(&self) -> usize {
        self.slots.len()
    }

    /// The entries, in order of insertion.
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter(self.entries.iter().flatten())
    }
}

impl<K: Hash + Eq, V> ProbingMap<K, V> {
    /// Sets the value of `key`, and returns the value it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        if let Some(stored) = self.get_mut(&key) {
            return Some(std::mem::replace(stored, value));
        }
        if 3 * (self.entries.len() + 1) > 2 * self.slots.len() {
            self.rebuild();
        }
        self.add(key, value);
        None
    }

    /// The value of `key`, or `None` if it is absent.
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.entries[self.search(key).0?.index()].as_ref().map(|(_, value)| value)
    }

    /// The value of `key`, to be changed, or `None` if it is absent.
    pub fn get_mut<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        let id = self.search(key).0?;
        self.entries[id.index()].as_mut().map(|(_, value)| value)
    }

    /// Whether `key` is present.
    pub fn contains_key<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.get(key).is_some()
    }

    /// Removes `key` and returns its value, or `None` if it is absent. Its room is reclaimed when
    /// the table is next rebuilt.
    pub fn remove<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        let id = self.search(key).0?;
        self.len -= 1;
        self.entries[id.index()].take().map(|(_, value)| value)
    }

    /// How many slots a search for `key` looks at, whether or not it is present.
    pub fn probes<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> usize
    where
        K: Borrow<Q>,
    {
        self.search(key).1
    }

    /// The entry of `key` if there is one, and the number of slots looked at.
    fn search<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> (Option<Id>, usize)
    where
        K: Borrow<Q>,
    {
        let mut probes = 0;
        let taken = self.sequence(key).inspect(|_| probes += 1).map_while(|slot| self.slots[slot]);
        let holds_key = |id: &Id| {
            self.entries[id.index()].as_ref().is_some_and(|(stored, _)| stored.borrow() == key)
        };
        ({ taken }.find(holds_key), probes)
    }

    /// Every slot, in the order that `key` tries them.
    fn sequence<Q: Hash + ?Sized>(&self, key: &Q) -> impl Iterator<Item = usize> {
        let (mut step, growth) = match self.probing {
            Probing::Linear => (1, 0),
            Probing::Quadratic => (1, 1),
            Probing::DoubleHash => (self.stride.hash(key) as usize | 1, 0),
        };
        let mut next = self.start.hash(key) as usize;
        (0..self.slots.len()).map(move |_| {
            let slot = next & (self.slots.len() - 1);
            (next, step) = (slot.wrapping_add(step), step + growth);
            slot
        })
    }

    /// Adds a key that is absent, in the first slot without a live entry.
    fn add(&mut self, key: K, value: V) {
        let is_free =
            |slot: &usize| self.slots[*slot].is_none_or(|id| self.entries[id.index()].is_none());
        let slot = self.sequence(&key).find(is_free).expect("a third of the slots are empty");
        self.slots[slot] = Some(Id::new(self.entries.len()));
        self.entries.push(Some((key, value)));
        self.len += 1;
    }

    /// Drops the removed entries, and leaves the table at most half full.
    fn rebuild(&mut self) {
        let slots = (2 * self.len).max(8).next_power_of_two();
        let entries = std::mem::replace(&mut self.entries, Vec::with_capacity(2 * slots / 3));
        (self.slots, self.len) = (vec![None; slots], 0);
        (self.start, self.stride) =
            (KeyHash::draw(&mut self.random), KeyHash::draw(&mut self.random));
        for (key, value) in entries.into_iter().flatten() {
            self.add(key, value);
        }
    }
}

impl<K, V> Default for ProbingMap<K, V> {
    fn default() -> Self {
        Self::new(Probing::default())
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for ProbingMap<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

/// Maps are equal if they have the same entries, whatever their order or way of probing.
impl<K: Hash + Eq, V: PartialEq> PartialEq for ProbingMap<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.len == other.len && self.iter().all(|(key, value)| other.get(key) == Some(value))
    }
}

impl<K: Hash + Eq, V: Eq> Eq for ProbingMap<K, V> {}

impl<'a, K, V> IntoIterator for &'a ProbingMap<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<K, V> IntoIterator for ProbingMap<K, V> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter(self.entries.into_iter().flatten())
    }
}

impl<K: Hash + Eq, V> Extend<(K, V)> for ProbingMap<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<K: Hash + Eq, V> FromIterator<(K, V)> for ProbingMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::default();
        map.extend(entries);
        map
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_sequence_reaches_every_slot() {
        for probing in [Probing::Linear, Probing::Quadratic, Probing::DoubleHash] {
            let mut map = ProbingMap::with_seed(probing, 0);
            for key in 0..200 {
                map.insert(key, ());
                let mut visited: Vec<usize> = map.sequence(&key).collect();
                visited.sort_unstable();
                assert!(visited.into_iter().eq(0..map.slots()), "{probing:?}");
            }
        }
    }
}
