//! The treap inside both ordered maps: search-tree order on items, heap order on random priorities.
//!
//! Nodes live in one vector and know their parents, so no walk needs a stack. The tree never
//! compares items itself; each search is steered by a closure, which is given a node's id and item.

mod search;
mod splice;
#[cfg(test)]
mod tests;

use std::ops::{Index, IndexMut};

use rand::{Rng, SeedableRng};

pub(super) use self::search::Cursor;
use super::{Id, Random};

#[derive(Clone, Debug)]
pub(super) struct Treap<T> {
    nodes: Vec<Node<T>>,
    root: Option<Id>,
    /// Whether the nodes are known to lie in key order, so that a node's rank is its index.
    is_in_order: bool,
    random: Random,
}

#[derive(Clone, Debug)]
pub(super) struct Node<T> {
    pub(super) item: T,
    children: [Option<Id>; 2],
    parent: Option<Id>,
    /// The nodes in this subtree.
    size: u32,
    priority: u32,
}

/// What a treap holds.
pub(super) trait Item: Sized {
    /// Brings up to date whatever the item at `id` records of its subtree. Its children's are right.
    #[inline]
    fn summarise(_tree: &mut Treap<Self>, _id: Id) {}
}

impl<K, V> Item for (K, V) {}

/// Towards lesser keys or greater ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
}

/// Where a subtree hangs: on one side of a parent, or with `None` at the root.
pub(super) type Place = Option<(Id, Side)>;

impl Side {
    #[inline]
    fn right_if(right: bool) -> Self {
        if right { Self::Right } else { Self::Left }
    }

    #[inline]
    fn opposite(self) -> Self {
        Self::right_if(self == Self::Left)
    }
}

impl<T> Node<T> {
    fn alone(item: T, priority: u32) -> Self {
        Self { item, children: [None; 2], parent: None, size: 1, priority }
    }

    #[inline]
    pub(super) fn child(&self, side: Side) -> Option<Id> {
        self.children[side as usize]
    }
}

impl<T> Treap<T> {
    pub(super) fn with_seed(seed: u64) -> Self {
        Self {
            nodes: Vec::new(),
            root: None,
            is_in_order: true,
            random: Random::seed_from_u64(seed),
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub(super) fn root(&self) -> Option<Id> {
        self.root
    }

    #[inline]
    pub(super) fn size(&self, subtree: Option<Id>) -> usize {
        subtree.map_or(0, |id| self[id].size as usize)
    }

    #[inline]
    pub(super) fn place_of(&self, id: Id) -> Place {
        let parent = self[id].parent?;
        Some((parent, Side::right_if(self[parent].child(Side::Right) == Some(id))))
    }

    /// Hangs `subtree` at `place`, and leaves sizes to the caller.
    #[inline]
    fn link(&mut self, place: Place, subtree: Option<Id>) {
        match place {
            Some((parent, side)) => self[parent].children[side as usize] = subtree,
            None => self.root = subtree,
        }
        if let Some(id) = subtree {
            self[id].parent = place.map(|(parent, _)| parent);
        }
    }

    /// Adds a node that is linked to nothing.
    #[inline]
    fn allocate(&mut self, item: T) -> Id {
        let id = Id::new(self.nodes.len());
        self.nodes.push(Node::alone(item, self.random.next_u32()));
        id
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.nodes.shrink_to_fit();
    }

    /// Calls `update` on the items of a node and its ancestors.
    #[inline]
    pub(super) fn update_upwards(&mut self, id: Id, mut update: impl FnMut(&mut T)) {
        let mut next = Some(id);
        while let Some(id) = next {
            update(&mut self[id].item);
            next = self[id].parent;
        }
    }
}

impl<T: Item> Treap<T> {
    /// Fills an empty treap from items in ascending order, in linear time.
    pub(super) fn fill_sorted(&mut self, items: impl Iterator<Item = T>) {
        debug_assert!(self.nodes.is_empty());
        self.nodes.reserve_exact(items.size_hint().0);
        self.root = self.build(items);
        self.is_in_order = true;
    }

    /// The nodes in key order. Unless they lie that way already, the tree is built anew.
    pub(super) fn nodes_in_order(&mut self) -> &mut [Node<T>] {
        if !self.is_in_order {
            let items = self.drain();
            self.fill_sorted(items.into_iter());
        }
        &mut self.nodes
    }

    /// Builds a tree in this arena from items in ascending order, and returns its root.
    fn build(&mut self, items: impl Iterator<Item = T>) -> Option<Id> {
        let (mut root, mut greatest) = (None, None);
        for item in items {
            let id = self.allocate(item);
            // The new node ends the right spine. Those on it of lower priority become its left
            // subtree, which is then complete.
            let (mut above, mut below) = (greatest, None);
            while let Some(lower) = above.filter(|&at| self[at].priority < self[id].priority) {
                self.refresh(lower);
                (above, below) = (self[lower].parent, Some(lower));
            }
            self.link(Some((id, Side::Left)), below);
            match above {
                Some(parent) => self.link(Some((parent, Side::Right)), Some(id)),
                None => root = Some(id),
            }
            greatest = Some(id);
        }
        self.refresh_upwards(greatest);
        root
    }

    /// Adds `item` at an empty place, such as one from [`Treap::search`].
    #[inline]
    pub(super) fn insert_at(&mut self, place: Place, item: T) -> Id {
        let id = self.allocate(item);
        self.is_in_order = false;
        self.link(place, Some(id));
        let mut above = self[id].parent;
        while let Some(ancestor) = above {
            self[ancestor].size += 1;
            T::summarise(self, ancestor);
            above = self[ancestor].parent;
        }
        while let Some(parent) = self[id].parent.filter(|&at| self[at].priority < self[id].priority)
        {
            self.rotate_up(id, parent);
        }
        id
    }

    /// Lifts `id` above its parent, keeping the order of keys.
    #[inline]
    fn rotate_up(&mut self, id: Id, parent: Id) {
        let side = Side::right_if(self[parent].child(Side::Right) == Some(id));
        self.link(self.place_of(parent), Some(id));
        self.link(Some((parent, side)), self[id].child(side.opposite()));
        self.link(Some((id, side.opposite())), Some(parent));
        self[id].size = self[parent].size;
        self.refresh(parent);
        T::summarise(self, id);
    }

    /// Recomputes a node's size and summary from its children's.
    #[inline]
    fn refresh(&mut self, id: Id) {
        let [left, right] = self[id].children;
        self[id].size = (self.size(left) + 1 + self.size(right)) as u32;
        T::summarise(self, id);
    }

    pub(super) fn refresh_subtree(&mut self, subtree: Option<Id>) {
        if let Some(id) = subtree {
            self[id].children.into_iter().for_each(|child| self.refresh_subtree(child));
            self.refresh(id);
        }
    }

    pub(super) fn refresh_upwards(&mut self, mut from: Option<Id>) {
        while let Some(id) = from {
            self.refresh(id);
            from = self[id].parent;
        }
    }
}

impl<T> Index<Id> for Treap<T> {
    type Output = Node<T>;

    #[inline]
    fn index(&self, id: Id) -> &Node<T> {
        &self.nodes[id.index()]
    }
}

impl<T> IndexMut<Id> for Treap<T> {
    #[inline]
    fn index_mut(&mut self, id: Id) -> &mut Node<T> {
        &mut self.nodes[id.index()]
    }
}

/// The entries in ascending order of key, each key once with its last value. Takes linear time if
/// they come that way.
pub(super) fn sorted_entries<K: Ord, V>(entries: impl IntoIterator<Item = (K, V)>) -> Vec<(K, V)> {
    let mut entries: Vec<(K, V)> = entries.into_iter().collect();
    if !entries.is_sorted_by(|a, b| a.0 < b.0) {
        entries.sort_by(|a, b| a.0.cmp(&b.0));
        entries.dedup_by(|later, kept| {
            let repeated = later.0 == kept.0;
            if repeated {
                std::mem::swap(&mut later.1, &mut kept.1);
            }
            repeated
        });
    }
    entries
}
