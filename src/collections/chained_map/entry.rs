//! The place of one key in a [`ChainedMap`].

use std::hash::Hash;

use super::ChainedMap;
use crate::collections::Id;
use crate::collections::chains::Vacancy;
use crate::collections::entry::entry_methods;

/// The place of one key, from [`ChainedMap::entry`].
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
    pub(super) map: &'a mut ChainedMap<K, V>,
    pub(super) id: Id,
}

/// The place of a key that is absent.
#[derive(Debug)]
pub struct VacantEntry<'a, K, V> {
    pub(super) map: &'a mut ChainedMap<K, V>,
    pub(super) vacancy: Vacancy,
    pub(super) key: K,
}

impl<'a, K: Hash + Eq, V> Entry<'a, K, V> {
    entry_methods!();
}

impl<'a, K, V> OccupiedEntry<'a, K, V> {
    /// The stored key.
    pub fn key(&self) -> &K {
        &self.map.at(self.id).0
    }

    /// The value.
    pub fn get(&self) -> &V {
        &self.map.at(self.id).1
    }

    /// The value, to be changed.
    pub fn get_mut(&mut self) -> &mut V {
        &mut self.map.at_mut(self.id).1
    }

    /// The value, borrowed for as long as the map was.
    pub fn into_mut(self) -> &'a mut V {
        &mut self.map.at_mut(self.id).1
    }

    /// Replaces the value, and returns the old one.
    pub fn insert(&mut self, value: V) -> V {
        std::mem::replace(self.get_mut(), value)
    }

    /// Removes the entry, and returns its value.
    pub fn remove(self) -> V {
        self.map.table.swap_remove(self.id).1
    }
}

impl<'a, K: Hash + Eq, V> VacantEntry<'a, K, V> {
    /// The key that would be inserted.
    pub fn key(&self) -> &K {
        &self.key
    }

    /// Inserts the key with `value`.
    pub fn insert(self, value: V) -> &'a mut V {
        let id = self.map.add(self.vacancy, self.key, value);
        &mut self.map.at_mut(id).1
    }
}
