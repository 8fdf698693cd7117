//! Walking a [`TextTreap`](super::TextTreap) in order.

use std::fmt;
use std::iter::FusedIterator;

use super::page::{Page, Slot};
use super::pages::{Pages, Position};
use super::point::Point;
use crate::collections::Id;

/// Entries of a [`TextTreap`](super::TextTreap) in key order. It is lazy, and allocates nothing.
pub struct Iter<'a, V> {
    pages: &'a Pages<V>,
    /// The page being read. `None` once the walk has ended.
    page: Option<(Id, &'a Page<V>)>,
    /// What is left of that page.
    slots: &'a [Slot<V>],
    /// It is sought only on reaching it, since completion seldom reads that far.
    end: Point<'a>,
    limit: u32,
}

impl<'a, V> Iter<'a, V> {
    /// Keeps only the keys whose [threshold](super::TextTreap::with_thresholds) is at most `limit`.
    /// A run of other keys is skipped in expected O(log n), however long it is.
    ///
    /// ```
    /// use scopetab::collections::TextTreap;
    ///
    /// let declared_at = TextTreap::from_sorted([("left", 40), ("len", 10), ("line", 25)]);
    /// let names = declared_at.with_thresholds(|&offset| offset);
    /// let visible: Vec<&str> = names.prefix("l").up_to(25).map(|(name, _)| name).collect();
    /// assert_eq!(visible, ["len", "line"]);
    /// ```
    #[must_use]
    pub fn up_to(mut self, limit: u32) -> Self {
        self.limit = self.limit.min(limit);
        self
    }

    #[inline]
    pub(super) fn new(pages: &'a Pages<V>, start: Option<Position>, end: Point<'a>) -> Self {
        let mut iter = Self { pages, page: None, slots: &[], end, limit: u32::MAX };
        if let Some(start) = start {
            iter.enter(start);
        }
        iter
    }

    /// Passes over the entries before `point`, which must not lie behind.
    pub(super) fn skip_to(&mut self, point: &Point<'_>) {
        let Some((_, page)) = self.page else { return };
        // Most runs are short, so a scan beats a search.
        let passed = self.slots.iter().take_while(|slot| page.is_before(slot, point)).count();
        self.slots = &self.slots[passed..];
        if self.slots.is_empty()
            && passed > 0
            && let Some(position) = self.pages.seek(point)
        {
            self.enter(position);
        }
    }

    #[inline]
    fn enter(&mut self, (id, index): Position) {
        let page = self.pages.page(id);
        self.page = Some((id, page));
        self.slots = &page.slots[index..];
    }

    /// The number of entries left, whatever their thresholds.
    fn remaining(&self) -> usize {
        let Some((id, page)) = self.page else { return 0 };
        let end = self.pages.seek(&self.end).map_or(0, |end| self.pages.rank(end));
        end.saturating_sub(self.pages.rank((id, page.slots.len() - self.slots.len())))
    }
}

impl<'a, V> Iterator for Iter<'a, V> {
    type Item = (&'a str, &'a V);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let (id, page) = self.page?;
            match self.slots.split_off_first() {
                Some(slot) if !page.is_before(slot, &self.end) => self.page = None,
                Some(slot) if slot.threshold > self.limit => {}
                Some(slot) => return Some((page.key(slot), &slot.value)),
                None => self.enter((self.pages.next_within(id, self.limit)?, 0)),
            }
        }
    }

    /// Takes expected O(log n) time.
    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.remaining();
        (if self.limit == u32::MAX { left } else { 0 }, Some(left))
    }
}

impl<V> FusedIterator for Iter<'_, V> {}

impl<V> Clone for Iter<'_, V> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<V: fmt::Debug> fmt::Debug for Iter<'_, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
