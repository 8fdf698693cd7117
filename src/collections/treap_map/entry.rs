//! The place of one key in a [`TreapMap`](super::TreapMap).

use crate::collections::Id;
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
    /// The key.
    pub fn key(&self) -> &K {
        match self {
            Self::Occupied(entry) => entry.key(),
            Self::Vacant(entry) => entry.key(),
        }
    }

    /// The value, which is `default` if there was none.
    pub fn or_insert(self, default: V) -> &'a mut V {
        self.or_insert_with(|| default)
    }

    /// The value, which is made by `default` if there was none.
    pub fn or_insert_with(self, default: impl FnOnce() -> V) -> &'a mut V {
        match self {
            Self::Occupied(entry) => entry.into_mut(),
            Self::Vacant(entry) => entry.insert(default()),
        }
    }

    /// The value, which is `V::default()` if there was none.
    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with(V::default)
    }

    /// Calls `modify` on the value, if there is one.
    pub fn and_modify(mut self, modify: impl FnOnce(&mut V)) -> Self {
        if let Self::Occupied(entry) = &mut self {
            modify(entry.get_mut());
        }
        self
    }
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
