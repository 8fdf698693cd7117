//! Taking a treap apart and putting two together.
//!
//! Items that change arena get new priorities from the treap that receives them. Priorities then
//! stay independent, even when clones or treaps of one seed are joined.

use std::mem;

use rand::Rng;

use super::{Id, Item, Side, Treap};

impl<T: Item> Treap<T> {
    /// Removes a node, which may change the id of one other.
    pub(in crate::collections) fn remove(&mut self, id: Id) -> T {
        self.sink(id);
        let parent = self[id].parent;
        self.link(self.place_of(id), None);
        self.refresh_upwards(parent);
        self.release(id)
    }

    /// Removes every item, and returns them in order.
    pub(in crate::collections) fn drain(&mut self) -> Vec<T> {
        let root = self.root.take();
        self.dismantle(root)
    }

    /// Keeps the first `rank` items and returns the rest. The smaller part changes arena.
    pub(in crate::collections) fn split_off(&mut self, rank: usize) -> Self {
        let [left, right] = self.cut(self.root, rank);
        let left_moves = self.size(left) < self.size(right);
        let (staying, moving) = if left_moves { (right, left) } else { (left, right) };
        self.link(None, staying);
        let mut other = Self::with_seed(self.random.next_u64());
        other.fill_sorted(self.dismantle(moving).into_iter());
        if left_moves {
            mem::swap(self, &mut other);
        }
        other
    }

    /// Takes all the items of `other`, which come after these. The smaller part changes arena.
    pub(in crate::collections) fn append(&mut self, other: &mut Self) {
        let left_moves = self.len() < other.len();
        if left_moves {
            mem::swap(self, other);
        }
        let moved = self.build(other.drain().into_iter());
        let (left, right) = if left_moves { (moved, self.root) } else { (self.root, moved) };
        let root = self.merge(left, right);
        self.link(None, root);
        self.is_in_order = false;
    }

    /// Rotates a node down until it is a leaf, and returns how many rotations that took.
    pub(super) fn sink(&mut self, id: Id) -> usize {
        let mut rotations = 0;
        while let Some(child) =
            self[id].children.into_iter().flatten().max_by_key(|&child| self[child].priority)
        {
            self.rotate_up(child, id);
            rotations += 1;
        }
        rotations
    }

    /// Cuts a subtree into its first `rank` nodes and the rest. The two roots' parents are stale.
    fn cut(&mut self, subtree: Option<Id>, rank: usize) -> [Option<Id>; 2] {
        let Some(id) = subtree else { return [None; 2] };
        let before = self.size(self[id].child(Side::Left));
        let (side, rank) =
            if rank <= before { (Side::Left, rank) } else { (Side::Right, rank - before - 1) };
        let mut parts = self.cut(self[id].child(side), rank);
        let nearer = parts[side.opposite() as usize].replace(id);
        self.link(Some((id, side)), nearer);
        self.refresh(id);
        parts
    }

    /// Zips two subtrees together along their facing spines. The root's parent is stale.
    fn merge(&mut self, left: Option<Id>, right: Option<Id>) -> Option<Id> {
        let (Some(lesser), Some(greater)) = (left, right) else { return left.or(right) };
        let (top, side, below) = if self[lesser].priority >= self[greater].priority {
            (lesser, Side::Right, self.merge(self[lesser].child(Side::Right), right))
        } else {
            (greater, Side::Left, self.merge(left, self[greater].child(Side::Left)))
        };
        self.link(Some((top, side)), below);
        self.refresh(top);
        Some(top)
    }

    /// Frees a subtree that the root no longer reaches, and returns its items in order.
    fn dismantle(&mut self, subtree: Option<Id>) -> Vec<T> {
        let Some(top) = subtree else { return Vec::new() };
        let mut items = Vec::with_capacity(self.size(subtree));
        self[top].parent = None;
        let mut least = Some(self.outermost(top, Side::Left));
        while let Some(id) = least {
            // The least node has no left child, so its right one can take its place.
            let (parent, right) = (self[id].parent, self[id].child(Side::Right));
            if let Some(parent) = parent {
                self[parent].children[Side::Left as usize] = right;
            }
            if let Some(right) = right {
                self[right].parent = parent;
            }
            let next = right.map(|right| self.outermost(right, Side::Left)).or(parent);
            items.push(self.release(id));
            least = next.map(|next| if next.index() == self.len() { id } else { next });
        }
        items
    }

    /// Frees a node that nothing links to. The last node takes over its id, so there are no gaps.
    fn release(&mut self, id: Id) -> T {
        let last = Id::new(self.len() - 1);
        if last != id {
            match self.place_of(last) {
                Some((parent, side)) => self[parent].children[side as usize] = Some(id),
                None if self.root == Some(last) => self.root = Some(id),
                // It tops a subtree that is being dismantled.
                None => {}
            }
            for child in self[last].children.into_iter().flatten() {
                self[child].parent = Some(id);
            }
        }
        self.is_in_order = false;
        self.nodes.swap_remove(id.index()).item
    }
}
