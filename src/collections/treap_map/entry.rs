//! The place of one key in a [`TreapMap`](super::TreapMap).

use crate::collections::Id;
use crate::collections::entry::entry_methods;
use crate::collections::treap::{Place, Treap};

/// The place of one key, from [`TreapMap::entry`](super::TreapMap::entry).
#[derive(Debug)]
pub enum Entry<'a, K, V> {
    /// The key is present.
    Occupied(OccupiedEntry<'a, K, V>),
    /// The key is absent.
    Vacant(VacantEntry<'a, K, V>),
}

/// The place of a key that is present.
#[derive(Debug)]
pub struct OccupiedEntry<'a, K, V> {
    pub(super) tree: &'a mut Treap<(K, V)>,
    pub(super) id: Id,
}

/// The place of a key that is absent.
#[derive(Debug)]
pub struct VacantEntry<'a, K, V> {
    pub(super) tree: &'a mut Treap<(K, V)>,
    pub(super) place: Place,
    pub(super) key: K,
}

impl<'a, K, V> Entry<'a, K, V> {
    entry_methods!();
}

impl<'a, K, V> OccupiedEntry<'a, K, V> {
    /// The stored key.
    pub fn key(&self) -> &K {
        &self.tree[self.id].item.0
    }

    /// The value.
    pub fn get(&self) -> &V {
        &self.tree[self.id].item.1
    }

    /// The value, to be changed.
    pub fn get_mut(&mut self) -> &mut V {
        &mut self.tree[self.id].item.1
    }

    /// The value, borrowed for as long as the map was.
    pub fn into_mut(self) -> &'a mut V {
        &mut self.tree[self.id].item.1
    }

    /// Replaces the value, and returns the old one.
    pub fn insert(&mut self, value: V) -> V {
        std::mem::replace(self.get_mut(), value)
    }

    /// Removes the entry, and returns its value.
    pub fn remove(self) -> V {
        self.tree.remove(self.id).1
    }
}

impl<'a, K, V> VacantEntry<'a, K, V> {
    /// The key that would be inserted.
    pub fn key(&self) -> &K {
        &self.key
    }

    /// Inserts the key with `value`.
    pub fn insert(self, value: V) -> &'a mut V {
        let id = self.tree.insert_at(self.place, (self.key, value));
        &mut self.tree[id].item.1
    }
}
