//! [`TextTreap`] and its iterator.

mod alignment;
mod budget;
mod iter;
mod matcher;
mod page;
mod pages;
mod point;
mod spelling;

use std::fmt;
use std::ops::{Bound, RangeBounds};

pub use self::budget::SuggestionBudget;
pub use self::iter::Iter;
use self::pages::Pages;
use self::point::{Point, Prefix};
pub(crate) use self::spelling::suggest;
use super::treap::sorted_entries;

/// An ordered map from text, for completion and spelling suggestions.
///
/// It is a treap tuned for names. Each node is a page of up to 32 neighbouring entries, so reading
/// on from a prefix is a scan, and most comparisons are of two integers that hold the keys' first 12
/// bytes. Keys are in byte order. A search takes expected O(log n) comparisons for any keys, and an
/// insert or a removal also moves the entries of a page. Memory stays in proportion to the entries
/// that are present.
///
/// ```
/// use scopetab::collections::TextTreap;
///
/// let names = TextTreap::from_sorted([("parse", 1), ("print", 2), ("println", 3), ("read", 4)]);
/// let offered: Vec<&str> = names.prefix("pri").map(|(name, _)| name).collect();
/// assert_eq!(offered, ["print", "println"]);
/// assert_eq!(names.count_prefix("p"), 3);
/// assert_eq!(names.closest("pirnt", 1, |_, _| true), Some((1, "print", &2)));
/// ```
#[derive(Clone)]
pub struct TextTreap<V> {
    pages: Pages<V>,
}

impl<V> TextTreap<V> {
    /// An empty map. Allocates nothing.
    pub fn new() -> Self {
        Self::with_seed(super::fresh_seed())
    }

    /// An empty map whose priorities follow from `seed`, for runs that repeat exactly.
    pub fn with_seed(seed: u64) -> Self {
        Self { pages: Pages::with_seed(seed) }
    }

    /// A map of `entries`, in linear time if their keys ascend. Otherwise they are sorted first,
    /// and a repeated key keeps its last value.
    ///
    /// Its pages are full, so it is smaller than a map built by [`insert`](Self::insert).
    pub fn from_sorted<'k>(entries: impl IntoIterator<Item = (&'k str, V)>) -> Self {
        let mut map = Self::new();
        map.extend(entries);
        map
    }

    /// Gives each key a threshold, such as the offset from which a name is visible, for
    /// [`Iter::up_to`] to filter by. Takes linear time. A key's threshold is 0 until then.
    #[must_use]
    pub fn with_thresholds(mut self, threshold: impl FnMut(&V) -> u32) -> Self {
        self.pages.set_thresholds(threshold);
        self
    }

    /// The number of keys.
    pub fn len(&self) -> usize {
        self.pages.len()
    }

    /// Whether there are no keys.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Sets the value of `key`, and returns the value it had.
    ///
    /// # Panics
    /// If the keys of one page come to 4 GiB, or at 2³² − 1 entries.
    pub fn insert(&mut self, key: &str, value: V) -> Option<V> {
        match self.pages.find(key) {
            Ok(position) => Some(std::mem::replace(self.pages.value_mut(position), value)),
            Err(position) => {
                self.pages.insert(position, key, value);
                None
            }
        }
    }

    /// Removes `key` and returns its value, or `None` if it is absent. Its memory is given back.
    ///
    /// ```
    /// # use scopetab::collections::TextTreap;
    /// let mut names = TextTreap::from_sorted([("old", 1), ("older", 2)]);
    /// assert_eq!([names.remove("old"), names.remove("old")], [Some(1), None]);
    /// assert_eq!(names.count_prefix("o"), 1);
    /// ```
    pub fn remove(&mut self, key: &str) -> Option<V> {
        self.pages.find(key).ok().map(|position| self.pages.remove(position))
    }

    /// The value of `key`, or `None` if it is absent.
    pub fn get(&self, key: &str) -> Option<&V> {
        let (id, index) = self.pages.find(key).ok()?;
        Some(&self.pages.page(id).slots[index].value)
    }

    /// The value of `key`, to be changed, or `None` if it is absent. Its threshold stays as it is.
    pub fn get_mut(&mut self, key: &str) -> Option<&mut V> {
        self.pages.find(key).ok().map(|position| self.pages.value_mut(position))
    }

    /// Whether `key` is present.
    pub fn contains_key(&self, key: &str) -> bool {
        self.pages.find(key).is_ok()
    }

    /// Every entry, in order.
    pub fn iter(&self) -> Iter<'_, V> {
        Iter::new(&self.pages, self.pages.seek(&Point::START), Point::END)
    }

    /// The entries whose keys start with `prefix`, in order.
    #[inline]
    pub fn prefix(&self, prefix: &str) -> Iter<'_, V> {
        let Prefix { start, end } = &Prefix::new(prefix);
        // The iterator outlives the prefix, so it borrows the same text from the first match.
        let first = self.pages.first_after(start);
        match first.filter(|&(_, page, slot)| page.is_before(slot, end)) {
            Some((start, page, slot)) => {
                Iter::new(&self.pages, Some(start), end.borrowing_from(page.key(slot)))
            }
            None => Iter::new(&self.pages, None, Point::END),
        }
    }

    /// How many keys start with `prefix`, in expected O(log n) however many they are.
    pub fn count_prefix(&self, prefix: &str) -> usize {
        let Prefix { start, end } = Prefix::new(prefix);
        self.pages.count_between(&start, &end)
    }

    /// The entries whose keys lie within `bounds`, such as `"a".."n"`, in order. Reversed bounds
    /// give none.
    pub fn range<'k>(&self, bounds: impl RangeBounds<&'k str>) -> Iter<'_, V> {
        let start = match bounds.start_bound() {
            Bound::Included(key) => Point::before(key),
            Bound::Excluded(key) => Point::after(key),
            Bound::Unbounded => Point::START,
        };
        let beyond = match bounds.end_bound() {
            Bound::Included(key) => self.pages.first_after(&Point::after(key)),
            Bound::Excluded(key) => self.pages.first_after(&Point::before(key)),
            Bound::Unbounded => None,
        };
        let end = beyond.map_or(Point::END, |(_, page, slot)| Point::before(page.key(slot)));
        Iter::new(&self.pages, self.pages.seek(&start), end)
    }
}

impl<V> Default for TextTreap<V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<V: fmt::Debug> fmt::Debug for TextTreap<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<'k, V> Extend<(&'k str, V)> for TextTreap<V> {
    /// An empty map is filled as by [`TextTreap::from_sorted`].
    fn extend<I: IntoIterator<Item = (&'k str, V)>>(&mut self, entries: I) {
        if self.is_empty() {
            self.pages.fill(sorted_entries(entries));
        } else {
            for (key, value) in entries {
                self.insert(key, value);
            }
        }
    }
}

impl<'k, V> FromIterator<(&'k str, V)> for TextTreap<V> {
    fn from_iter<I: IntoIterator<Item = (&'k str, V)>>(entries: I) -> Self {
        Self::from_sorted(entries)
    }
}

impl<'a, V> IntoIterator for &'a TextTreap<V> {
    type Item = (&'a str, &'a V);
    type IntoIter = Iter<'a, V>;

    fn into_iter(self) -> Iter<'a, V> {
        self.iter()
    }
}
