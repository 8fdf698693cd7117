//! The pages of a [`TextTreap`](super::TextTreap), and the treap that keeps them in order.

use super::page::{CAPACITY, Page, Slot};
use super::point::{Head, Point};
use crate::collections::Id;
use crate::collections::treap::{Item, Side, Treap};

/// No page is empty, and two neighbours always hold more than half of [`CAPACITY`] between them.
/// So memory stays in proportion to the entries, whatever was removed.
#[derive(Clone)]
pub(super) struct Pages<V> {
    tree: Treap<Label>,
    /// Indexed by the ids of the tree's nodes, which stay small so that a search reads little.
    pages: Vec<Page<V>>,
}

/// A page, and an index into it that may be one past its last entry.
pub(super) type Position = (Id, usize);

/// What the tree knows of a page.
#[derive(Clone, Copy)]
struct Label {
    first: Head,
    own: Totals,
    subtree: Totals,
}

#[derive(Clone, Copy)]
struct Totals {
    entries: u32,
    least_threshold: u32,
}

impl Label {
    fn of<V>(page: &Page<V>) -> Self {
        let least_threshold = page.slots.iter().map(|slot| slot.threshold).min().unwrap_or(0);
        let own = Totals { entries: page.slots.len() as u32, least_threshold };
        Self { first: page.slots[0].head(), own, subtree: own }
    }
}

impl Item for Label {
    fn summarise(tree: &mut Treap<Self>, id: Id) {
        let mut totals = tree[id].item.own;
        for child in [Side::Left, Side::Right].into_iter().filter_map(|side| tree[id].child(side)) {
            let below = tree[child].item.subtree;
            totals.entries += below.entries;
            totals.least_threshold = totals.least_threshold.min(below.least_threshold);
        }
        tree[id].item.subtree = totals;
    }
}

impl<V> Pages<V> {
    pub(super) fn with_seed(seed: u64) -> Self {
        Self { tree: Treap::with_seed(seed), pages: Vec::new() }
    }

    /// Takes entries in ascending order of key. There must be none yet.
    pub(super) fn fill(&mut self, entries: Vec<(&str, V)>) {
        assert!(entries.len() < u32::MAX as usize, "a map holds fewer than 2^32 entries");
        self.pages.reserve_exact(entries.len().div_ceil(CAPACITY));
        let mut entries = entries.into_iter();
        while entries.len() > 0 {
            let next = &entries.as_slice()[..entries.len().min(CAPACITY)];
            let bytes = next.iter().map(|(key, _)| key.len()).sum();
            let mut page = Page::with_capacity(next.len(), bytes);
            for (index, (key, value)) in entries.by_ref().take(CAPACITY).enumerate() {
                page.insert(index, key, value);
            }
            self.pages.push(page);
        }
        self.tree.fill_sorted(self.pages.iter().map(Label::of));
    }

    pub(super) fn set_thresholds(&mut self, mut threshold: impl FnMut(&V) -> u32) {
        for (index, page) in self.pages.iter_mut().enumerate() {
            page.slots.iter_mut().for_each(|slot| slot.threshold = threshold(&slot.value));
            self.tree[Id::existing(index)].item = Label::of(page);
        }
        self.tree.refresh_subtree(self.tree.root());
    }

    /// The number of entries.
    pub(super) fn len(&self) -> usize {
        self.entries_in(self.tree.root())
    }

    #[inline(always)]
    pub(super) fn page(&self, id: Id) -> &Page<V> {
        &self.pages[id.index()]
    }

    pub(super) fn value_mut(&mut self, (id, index): Position) -> &mut V {
        &mut self.pages[id.index()].slots[index].value
    }

    /// Where `point` lies: in the page of the entry before it, if there is one. `None` if there
    /// are no pages.
    #[inline]
    pub(super) fn seek(&self, point: &Point<'_>) -> Option<Position> {
        let first_key = |id| self.page(id).key(&self.page(id).slots[0]);
        match self.tree.last_passing(|id, label| point.follows(label.first, || first_key(id))) {
            Some(id) => Some((id, self.page(id).count_before(&self.page(id).slots, point))),
            None => Some((self.tree.outermost(self.tree.root()?, Side::Left), 0)),
        }
    }

    /// The position of the first entry after `point`, with its page and slot.
    #[inline]
    pub(super) fn first_after(&self, point: &Point<'_>) -> Option<(Position, &Page<V>, &Slot<V>)> {
        let (mut id, mut index) = self.seek(point)?;
        if index == self.page(id).slots.len() {
            (id, index) = (self.tree.neighbour(id, Side::Right)?, 0);
        }
        Some(((id, index), self.page(id), &self.page(id).slots[index]))
    }

    /// The number of entries between two points, which must be in order.
    pub(super) fn count_between(&self, start: &Point<'_>, end: &Point<'_>) -> usize {
        let Some((id, index)) = self.seek(start) else { return 0 };
        let rest = &self.page(id).slots[index..];
        if rest.last().is_some_and(|last| !self.page(id).is_before(last, end)) {
            return self.page(id).count_before(rest, end);
        }
        self.seek(end).map_or(0, |end| self.rank(end) - self.rank((id, index)))
    }

    /// The position of `key`, or else where it would go.
    #[inline]
    pub(super) fn find(&self, key: &str) -> Result<Position, Option<Position>> {
        let point = Point::after(key);
        let (id, after) = self.seek(&point).ok_or(None)?;
        let page = self.page(id);
        let holds_key = |slot: &Slot<V>| point.ties_with(slot.head()) && page.key(slot) == key;
        let found = after.checked_sub(1).filter(|&index| holds_key(&page.slots[index]));
        found.map(|index| (id, index)).ok_or(Some((id, after)))
    }

    /// The number of entries before a position.
    pub(super) fn rank(&self, (id, index): Position) -> usize {
        let on_the_left = |id| self.entries_in(self.tree[id].child(Side::Left));
        let passed = |below: Id| {
            let (parent, side) = self.tree.place_of(below)?;
            (side == Side::Right)
                .then(|| self.entries_in(Some(parent)) - self.entries_in(Some(below)))
        };
        index + on_the_left(id) + self.tree.path_up(Some(id)).filter_map(passed).sum::<usize>()
    }

    /// The first page after `id` that has a threshold of at most `limit`.
    #[inline(never)]
    pub(super) fn next_within(&self, mut id: Id, limit: u32) -> Option<Id> {
        let has_one = |child: &Id| self.tree[*child].item.subtree.least_threshold <= limit;
        let is_one = |id: Id| self.tree[id].item.own.least_threshold <= limit;
        // Climb until a page or a subtree on the right will do, then take that subtree's first.
        let mut below = loop {
            if let Some(right) = self.tree[id].child(Side::Right).filter(has_one) {
                break right;
            }
            id = self.tree.ancestor_towards(id, Side::Right)?;
            if is_one(id) {
                return Some(id);
            }
        };
        loop {
            below = match self.tree[below].child(Side::Left).filter(has_one) {
                Some(left) => left,
                None if is_one(below) => return Some(below),
                None => self.tree[below].child(Side::Right)?,
            };
        }
    }

    /// Adds an entry where [`Pages::find`] said that it would go.
    pub(super) fn insert(&mut self, position: Option<Position>, key: &str, value: V) {
        let Some((mut id, mut index)) = position else { return self.fill(vec![(key, value)]) };
        assert!(self.len() + 1 < u32::MAX as usize, "a map holds fewer than 2^32 entries");
        if self.page(id).slots.len() == CAPACITY {
            let greater = self.split(id);
            if index > CAPACITY / 2 {
                (id, index) = (greater, index - CAPACITY / 2);
            }
        }
        let page = &mut self.pages[id.index()];
        page.insert(index, key, value);

        // Counting the entry in is quicker than working the totals out again from the children.
        let count_in = |totals: &mut Totals| {
            *totals = Totals { entries: totals.entries + 1, least_threshold: 0 };
        };
        self.tree[id].item.first = page.slots[0].head();
        count_in(&mut self.tree[id].item.own);
        self.tree.update_upwards(id, |label| count_in(&mut label.subtree));
    }

    pub(super) fn remove(&mut self, (mut id, index): Position) -> V {
        let value = self.pages[id.index()].remove(index);
        let len = |pages: &Self, id| pages.page(id).slots.len();
        if len(self, id) == 0 {
            // Its neighbours each hold half a page or more, or it would have joined one.
            self.take(id);
            return value;
        }
        self.relabel(id);
        for side in [Side::Left, Side::Right] {
            let is_small = |&other: &Id| len(self, id) + len(self, other) <= CAPACITY / 2;
            if let Some(other) = self.tree.neighbour(id, side).filter(is_small) {
                id = if side == Side::Left { self.merge(other, id) } else { self.merge(id, other) };
            }
        }
        value
    }

    /// Halves a page, and returns the id of the greater half.
    fn split(&mut self, id: Id) -> Id {
        let greater = self.pages[id.index()].split();
        self.relabel(id);
        let label = Label::of(&greater);
        self.pages.push(greater);
        self.tree.insert_at(self.tree.place_after(id), label)
    }

    /// Joins two neighbours, and returns the id of the result.
    fn merge(&mut self, lesser: Id, greater: Id) -> Id {
        let taken = self.take(greater);
        let id = if lesser.index() == self.pages.len() { greater } else { lesser };
        self.pages[id.index()].append(taken);
        self.relabel(id);
        id
    }

    /// Removes a page. The last one takes over its id.
    fn take(&mut self, id: Id) -> Page<V> {
        self.tree.remove(id);
        let page = self.pages.swap_remove(id.index());
        if self.pages.len() < self.pages.capacity() / 4 {
            self.pages.shrink_to_fit();
            self.tree.shrink_to_fit();
        }
        page
    }

    fn relabel(&mut self, id: Id) {
        self.tree[id].item = Label::of(self.page(id));
        self.tree.refresh_upwards(Some(id));
    }

    fn entries_in(&self, subtree: Option<Id>) -> usize {
        subtree.map_or(0, |id| self.tree[id].item.subtree.entries as usize)
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::collections::Random;

    /// Names come and go at random, and in the end all go.
    #[test]
    fn pages_stay_well_filled_whatever_is_removed() {
        let (mut pages, mut random) = (Pages::with_seed(0), Random::seed_from_u64(0));
        let mut present: Vec<String> = Vec::new();
        for step in 0..20_000 {
            if step < 1000 || (step < 15_000 && random.random()) {
                let key = format!("{}_{step}", random.random_range(0..1000));
                pages.insert(pages.find(&key).unwrap_err(), &key, ());
                present.push(key);
            } else if !present.is_empty() {
                let key = present.swap_remove(random.random_range(0..present.len()));
                pages.remove(pages.find(&key).unwrap());
            }
            assert_eq!(pages.len(), present.len());
            assert!(pages.pages.len() <= 4 * present.len() / CAPACITY + 1);
            assert!(pages.pages.capacity() <= 4 * pages.pages.len() + 4);
            if step % 100 == 0 {
                let held: usize = pages.pages.iter().map(Page::text_capacity).sum();
                let needed: usize = present.iter().map(String::len).sum();
                assert!(held <= 4 * needed, "{held} bytes for {needed}");
            }
        }
        assert!(pages.pages.is_empty());
    }
}
