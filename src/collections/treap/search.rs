//! Searching a treap and walking it in order.

use std::cmp::Ordering;
use std::hint::select_unpredictable;
use std::ops::{Bound, Range};

use super::{Id, Node, Place, Side, Treap};

/// What remains of a run of consecutive items.
#[derive(Clone, Debug, Default)]
pub(in crate::collections) struct Cursor {
    pub(in crate::collections) ranks: Range<usize>,
    /// The nodes at the two ends of `ranks`, once they are known.
    ends: [Option<Id>; 2],
}

impl Cursor {
    pub(in crate::collections) fn new(ranks: Range<usize>) -> Self {
        Self { ranks, ends: [None; 2] }
    }

    /// Takes the node at one end: in expected constant time, after the first from that end.
    #[inline(always)]
    pub(in crate::collections) fn take<T>(&mut self, tree: &Treap<T>, end: Side) -> Option<Id> {
        let rank = match end {
            Side::Left => self.ranks.next()?,
            Side::Right => self.ranks.next_back()?,
        };
        if tree.is_in_order {
            return Some(Id::existing(rank));
        }
        let id = self.ends[end as usize].or_else(|| tree.select(rank))?;
        self.ends[end as usize] = tree.neighbour(id, end.opposite());
        Some(id)
    }
}

impl<T> Treap<T> {
    /// The node that is sought, or else the empty place where it would go. `locate` compares an
    /// item with what is sought. Nothing changes, so a panic in it leaves the tree whole.
    #[inline]
    pub(in crate::collections) fn search(
        &self,
        locate: impl Fn(Id, &T) -> Ordering,
    ) -> Result<Id, Place> {
        let (mut place, mut link) = (None, self.root);
        while let Some(id) = link {
            let order = locate(id, &self[id].item);
            if order.is_eq() {
                return Ok(id);
            }
            let side = Side::right_if(order.is_lt());
            (place, link) = (Some((id, side)), self[id].child(side));
        }
        Err(place)
    }

    /// The empty place that comes just after `id` in the order.
    pub(in crate::collections) fn place_after(&self, id: Id) -> Place {
        Some(match self[id].child(Side::Right) {
            Some(right) => (self.outermost(right, Side::Left), Side::Left),
            None => (id, Side::Right),
        })
    }

    /// The ranks between two points in the order, each given by a test that holds for exactly the
    /// items before it. Empty if the points are reversed.
    #[inline]
    pub(in crate::collections) fn ranks_between(
        &self,
        before_start: impl Fn(Id, &T) -> bool,
        before_end: impl Fn(Id, &T) -> bool,
    ) -> Range<usize> {
        // The descents take turns, so that the processor waits for both their nodes at once.
        let (mut start, mut end) = (Descent::new(self), Descent::new(self));
        while start.step(self, &before_start) | end.step(self, &before_end) {}
        let (start, end) = (self.rank_of(start.boundary), self.rank_of(end.boundary));
        start..end.max(start)
    }

    /// The ranks of the items between two bounds. Empty if the bounds are reversed.
    pub(in crate::collections) fn ranks_within<B: Copy>(
        &self,
        (start, end): (Bound<B>, Bound<B>),
        compare: impl Fn(Id, &T, B) -> Ordering,
    ) -> Range<usize> {
        let before_start = |id, item: &T| match start {
            Bound::Included(bound) => compare(id, item, bound).is_lt(),
            Bound::Excluded(bound) => compare(id, item, bound).is_le(),
            Bound::Unbounded => false,
        };
        let before_end = |id, item: &T| match end {
            Bound::Included(bound) => compare(id, item, bound).is_le(),
            Bound::Excluded(bound) => compare(id, item, bound).is_lt(),
            Bound::Unbounded => true,
        };
        self.ranks_between(before_start, before_end)
    }

    /// How many items pass a test that holds up to some point in the order and fails after it.
    pub(in crate::collections) fn count_leading(&self, passes: impl Fn(Id, &T) -> bool) -> usize {
        let mut descent = Descent::new(self);
        while descent.step(self, &passes) {}
        self.rank_of(descent.boundary)
    }

    /// The last node that passes such a test.
    #[inline]
    pub(in crate::collections) fn last_passing(
        &self,
        passes: impl Fn(Id, &T) -> bool,
    ) -> Option<Id> {
        let (mut last, mut link) = (None, self.root);
        while let Some(id) = link {
            let Node { item, children: [left, right], .. } = &self[id];
            (last, link) = if passes(id, item) { (link, *right) } else { (last, *left) };
        }
        last
    }

    /// The node with `rank` nodes before it.
    #[inline(never)]
    pub(in crate::collections) fn select(&self, mut rank: usize) -> Option<Id> {
        let mut id = self.root?;
        loop {
            let [left, right] = self[id].children;
            let before = self.size(left);
            match rank.cmp(&before) {
                Ordering::Less => id = left?,
                Ordering::Equal => return Some(id),
                Ordering::Greater => (id, rank) = (right?, rank - before - 1),
            }
        }
    }

    /// The next node in key order, going towards `side`.
    #[inline(never)]
    pub(in crate::collections) fn neighbour(&self, id: Id, side: Side) -> Option<Id> {
        if self.is_in_order && side == Side::Right {
            return (id.index() + 1 < self.len()).then(|| Id::existing(id.index() + 1));
        }
        match self[id].child(side) {
            Some(child) => Some(self.outermost(child, side.opposite())),
            None => self.ancestor_towards(id, side),
        }
    }

    /// A node and its ancestors.
    pub(in crate::collections) fn path_up(&self, from: Option<Id>) -> impl Iterator<Item = Id> {
        std::iter::successors(from, |&id| self[id].parent)
    }

    /// The depth of each node in key order, the root counting 1.
    pub(in crate::collections) fn depths(&self) -> impl ExactSizeIterator<Item = usize> {
        let mut cursor = Cursor::new(0..self.len());
        (0..self.len()).map(move |_| self.path_up(cursor.take(self, Side::Left)).count())
    }

    #[inline]
    pub(in crate::collections) fn outermost(&self, mut id: Id, side: Side) -> Id {
        while let Some(child) = self[id].child(side) {
            id = child;
        }
        id
    }

    /// The nearest ancestor that lies to that side of `id`.
    #[inline]
    pub(in crate::collections) fn ancestor_towards(&self, mut id: Id, side: Side) -> Option<Id> {
        loop {
            let (parent, hangs) = self.place_of(id)?;
            if hangs != side {
                return Some(parent);
            }
            id = parent;
        }
    }

    /// The number of nodes before `node`, where `None` is past the end.
    #[inline]
    fn rank_of(&self, node: Option<Id>) -> usize {
        let Some(id) = node else { return self.len() };
        if self.is_in_order { id.index() } else { self.count_before(id) }
    }

    fn count_before(&self, mut id: Id) -> usize {
        let mut rank = self.size(self[id].child(Side::Left));
        while let Some((parent, side)) = self.place_of(id) {
            rank += usize::from(side == Side::Right) * (self[parent].size - self[id].size) as usize;
            id = parent;
        }
        rank
    }
}

/// A walk down from the root to a point in the order.
struct Descent {
    next: Option<Id>,
    /// The least node seen that is past the point.
    boundary: Option<Id>,
}

impl Descent {
    fn new<T>(tree: &Treap<T>) -> Self {
        Self { next: tree.root, boundary: None }
    }

    /// Goes down one level, and returns whether there was one.
    #[inline(always)]
    fn step<T>(&mut self, tree: &Treap<T>, is_before: impl Fn(Id, &T) -> bool) -> bool {
        let Some(id) = self.next else { return false };
        let node = &tree[id];
        let before = is_before(id, &node.item);
        self.boundary = select_unpredictable(before, self.boundary, self.next);
        self.next = node.child(Side::right_if(before));
        true
    }
}
