//! [`TreapMap`] and its iterators.

mod entry;
mod iter;

use std::borrow::Borrow;
use std::fmt;
use std::ops::{Bound, Index, RangeBounds};

pub use self::entry::{Entry, OccupiedEntry, VacantEntry};
pub use self::iter::{IntoIter, Iter, IterMut};
use super::treap::{Treap, sorted_entries};
use super::{Id, OverlapError};

/// An ordered map that also knows each key's rank, and can be split and joined.
///
/// It is a treap: a search tree by key and a heap by random priority, so it has the shape of a tree
/// built in random order, whatever the real order was. Each method takes expected O(log n) time
/// unless it says otherwise. A map holds fewer than 2³² entries, and panics beyond that. If a
/// comparison panics, the map stays whole. For text keys, [`TextTreap`](super::TextTreap) is quicker.
///
/// ```
/// use scopetab::collections::TreapMap;
///
/// let mut lines = TreapMap::from([(30, "end"), (10, "start"), (20, "loop")]);
/// assert_eq!(lines.select(lines.len() / 2), Some((&20, &"loop")));
/// assert_eq!(lines.predecessor(&25), Some((&20, &"loop")));
/// assert_eq!(lines.range(15..).len(), 2);
///
/// let mut later = lines.split_off(&20);
/// assert_eq!((lines.len(), later.len()), (1, 2));
/// lines.join(15, "step", &mut later)?;
/// assert!(lines.keys().eq(&[10, 15, 20, 30]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct TreapMap<K, V> {
    tree: Treap<(K, V)>,
}

impl<K, V> TreapMap<K, V> {
    /// An empty map. Allocates nothing.
    pub fn new() -> Self {
        Self::with_seed(super::fresh_seed())
    }

    /// An empty map whose priorities follow from `seed`, for runs that repeat exactly.
    pub fn with_seed(seed: u64) -> Self {
        Self { tree: Treap::with_seed(seed) }
    }

    /// The number of entries, in constant time.
    pub fn len(&self) -> usize {
        self.tree.len()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Removes every entry, in linear time.
    pub fn clear(&mut self) {
        self.tree.drain();
    }

    /// The entry with `rank` keys before it, or `None` if there are too few.
    pub fn select(&self, rank: usize) -> Option<(&K, &V)> {
        self.tree.select(rank).map(|id| self.at(id))
    }

    /// The entry with the least key, or `None` if the map is empty.
    pub fn first_key_value(&self) -> Option<(&K, &V)> {
        self.select(0)
    }

    /// The entry with the greatest key, or `None` if the map is empty.
    pub fn last_key_value(&self) -> Option<(&K, &V)> {
        self.select(self.len().checked_sub(1)?)
    }

    /// Removes and returns the entry with the least key.
    pub fn pop_first(&mut self) -> Option<(K, V)> {
        self.tree.select(0).map(|id| self.tree.remove(id))
    }

    /// Removes and returns the entry with the greatest key.
    pub fn pop_last(&mut self) -> Option<(K, V)> {
        self.tree.select(self.len().checked_sub(1)?).map(|id| self.tree.remove(id))
    }

    /// Removes the entries that `keep` rejects, visiting them in ascending order of key, in linear
    /// time. If `keep` panics, nothing is removed.
    pub fn retain(&mut self, mut keep: impl FnMut(&K, &mut V) -> bool) {
        let kept: Vec<bool> = self.iter_mut().map(|(key, value)| keep(key, value)).collect();
        let entries = self.tree.drain().into_iter().zip(kept);
        self.tree.fill_sorted(entries.filter_map(|(entry, kept)| kept.then_some(entry)));
    }

    /// Every entry, in order.
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter::new(self, 0..self.len())
    }

    /// Every entry in order, with its value to be changed. The first call after an insert or a
    /// removal takes linear time, to lay the entries out in order.
    pub fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        IterMut(self.tree.nodes_in_order().iter_mut())
    }

    /// Every key, in order.
    pub fn keys(&self) -> impl DoubleEndedIterator<Item = &K> + ExactSizeIterator {
        self.iter().map(|(key, _)| key)
    }

    /// Every value, in order of key.
    pub fn values(&self) -> impl DoubleEndedIterator<Item = &V> + ExactSizeIterator {
        self.iter().map(|(_, value)| value)
    }

    /// The depth of each key in order, the root counting 1, to see how the draw fell. For the
    /// `k`-th of `n` keys the expectation is `H(k) + H(n − k + 1) − 1`, in harmonic numbers.
    pub fn depths(&self) -> impl ExactSizeIterator<Item = usize> {
        self.tree.depths()
    }

    fn at(&self, id: Id) -> (&K, &V) {
        let (key, value) = &self.tree[id].item;
        (key, value)
    }
}

impl<K: Ord, V> TreapMap<K, V> {
    /// A map of `entries`, in linear time if their keys ascend. Otherwise they are sorted first,
    /// and a repeated key keeps its last value.
    pub fn from_sorted(entries: impl IntoIterator<Item = (K, V)>) -> Self {
        let mut map = Self::new();
        map.extend(entries);
        map
    }

    /// Sets the value of `key`, and returns the value it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.tree.search(|_, (stored, _)| stored.cmp(&key)) {
            Ok(id) => Some(std::mem::replace(&mut self.tree[id].item.1, value)),
            Err(place) => {
                self.tree.insert_at(place, (key, value));
                None
            }
        }
    }

    /// The place of `key`, to read, change or fill after one search.
    ///
    /// ```
    /// # use scopetab::collections::TreapMap;
    /// let mut counts: TreapMap<&str, u32> = TreapMap::new();
    /// for word in ["b", "a", "b"] {
    ///     *counts.entry(word).or_default() += 1;
    /// }
    /// assert!(counts.into_iter().eq([("a", 1), ("b", 2)]));
    /// ```
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        let tree = &mut self.tree;
        match tree.search(|_, (stored, _)| stored.cmp(&key)) {
            Ok(id) => Entry::Occupied(OccupiedEntry { tree, id }),
            Err(place) => Entry::Vacant(VacantEntry { tree, place, key }),
        }
    }

    /// Removes `key` and returns its value, or `None` if it is absent. It takes fewer than two
    /// rotations in expectation.
    pub fn remove<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        self.find(key).map(|id| self.tree.remove(id).1)
    }

    /// The value of `key`, or `None` if it is absent.
    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.find(key).map(|id| self.at(id).1)
    }

    /// The value of `key`, to be changed, or `None` if it is absent.
    pub fn get_mut<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        self.find(key).map(|id| &mut self.tree[id].item.1)
    }

    /// Whether `key` is present.
    pub fn contains_key<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.find(key).is_some()
    }

    /// How many keys are less than `key`, which need not be present.
    pub fn rank<Q: Ord + ?Sized>(&self, key: &Q) -> usize
    where
        K: Borrow<Q>,
    {
        self.tree.count_leading(|_, (stored, _)| stored.borrow() < key)
    }

    /// The entry with the greatest key below `key`, which need not be present.
    pub fn predecessor<Q: Ord + ?Sized>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
    {
        self.select(self.rank(key).checked_sub(1)?)
    }

    /// The entry with the least key above `key`, which need not be present.
    pub fn successor<Q: Ord + ?Sized>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
    {
        self.range((Bound::Excluded(key), Bound::Unbounded)).next()
    }

    /// The entry whose key is closest to `key`, or `None` if the map is empty. The `distance` of a
    /// key from `key` must grow away from it on both sides. A tie goes to the lesser key.
    ///
    /// ```
    /// # use scopetab::collections::TreapMap;
    /// let sizes = TreapMap::from([(8_u32, ()), (16, ()), (32, ())]);
    /// assert_eq!(sizes.closest(&27, |size| size.abs_diff(27)), Some((&32, &())));
    /// ```
    pub fn closest<Q: Ord + ?Sized, D: Ord>(
        &self,
        key: &Q,
        mut distance: impl FnMut(&K) -> D,
    ) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
    {
        let rank = self.rank(key);
        let around = rank.saturating_sub(1)..self.len().min(rank + 1);
        Iter::new(self, around).min_by_key(|(stored, _)| distance(stored))
    }

    /// The entries whose keys lie within `bounds`, in order. Reversed bounds give none. The
    /// iterator's `len` counts them without visiting them.
    pub fn range<Q: Ord + ?Sized>(&self, bounds: impl RangeBounds<Q>) -> Iter<'_, K, V>
    where
        K: Borrow<Q>,
    {
        let bounds = (bounds.start_bound(), bounds.end_bound());
        Iter::new(
            self,
            self.tree.ranks_within(bounds, |_, (stored, _), key| stored.borrow().cmp(key)),
        )
    }

    /// The entries whose keys start with `prefix`, in order. The iterator's `len` counts them
    /// without visiting them.
    pub fn prefix(&self, prefix: &str) -> Iter<'_, K, V>
    where
        K: Borrow<str>,
    {
        let before = |_, (key, _): &(K, V)| key.borrow() < prefix;
        let not_after =
            |id, entry: &(K, V)| before(id, entry) || entry.0.borrow().starts_with(prefix);
        Iter::new(self, self.tree.ranks_between(before, not_after))
    }

    /// Removes the entries from `key` on, and returns them as a map.
    ///
    /// The tree is cut in expected O(log n) steps. Each map owns its nodes, so the smaller part is
    /// then moved, in time linear in its size.
    #[must_use = "the entries from `key` on are dropped with the result"]
    pub fn split_off<Q: Ord + ?Sized>(&mut self, key: &Q) -> Self
    where
        K: Borrow<Q>,
    {
        Self { tree: self.tree.split_off(self.rank(key)) }
    }

    /// Takes all the entries of `greater`, which is left empty.
    ///
    /// The smaller map's nodes are moved, in time linear in their number. The trees are then merged
    /// in expected O(log n) steps.
    ///
    /// # Errors
    /// Unless every key here is less than every key of `greater`. Neither map is changed.
    pub fn concatenate(&mut self, greater: &mut Self) -> Result<(), OverlapError> {
        if !ascending(self.keys().next_back(), greater.keys().next()) {
            return Err(OverlapError(()));
        }
        self.tree.append(&mut greater.tree);
        Ok(())
    }

    /// Takes a middle entry and then all the entries of `greater`, at the cost of
    /// [`concatenate`](Self::concatenate).
    ///
    /// # Errors
    /// Unless `key` is above every key here and below every key of `greater`. Neither map is
    /// changed, and the error holds the middle entry.
    pub fn join(
        &mut self,
        key: K,
        value: V,
        greater: &mut Self,
    ) -> Result<(), OverlapError<(K, V)>> {
        let middle = Some(&key);
        if !ascending(self.keys().next_back(), middle) || !ascending(middle, greater.keys().next())
        {
            return Err(OverlapError((key, value)));
        }
        self.insert(key, value);
        self.tree.append(&mut greater.tree);
        Ok(())
    }

    fn find<Q: Ord + ?Sized>(&self, key: &Q) -> Option<Id>
    where
        K: Borrow<Q>,
    {
        self.tree.search(|_, (stored, _)| stored.borrow().cmp(key)).ok()
    }
}

fn ascending<K: Ord>(lesser: Option<&K>, greater: Option<&K>) -> bool {
    lesser.zip(greater).is_none_or(|(lesser, greater)| lesser < greater)
}

impl<K, V> Default for TreapMap<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for TreapMap<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<K: PartialEq, V: PartialEq> PartialEq for TreapMap<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().eq(other)
    }
}

impl<K: Eq, V: Eq> Eq for TreapMap<K, V> {}

impl<K: Ord + Borrow<Q>, Q: Ord + ?Sized, V> Index<&Q> for TreapMap<K, V> {
    type Output = V;

    /// Panics if `key` is absent.
    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is not in the map")
    }
}

impl<K: Ord, V> Extend<(K, V)> for TreapMap<K, V> {
    /// An empty map is filled as by [`TreapMap::from_sorted`].
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        if self.is_empty() {
            self.tree.fill_sorted(sorted_entries(entries).into_iter());
        } else {
            for (key, value) in entries {
                self.insert(key, value);
            }
        }
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for TreapMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        Self::from_sorted(entries)
    }
}

impl<K: Ord, V, const N: usize> From<[(K, V); N]> for TreapMap<K, V> {
    fn from(entries: [(K, V); N]) -> Self {
        Self::from_sorted(entries)
    }
}
