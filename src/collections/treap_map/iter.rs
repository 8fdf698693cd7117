//! Iterators over a [`TreapMap`].

use std::iter::FusedIterator;
use std::ops::Range;
use std::{fmt, slice, vec};

use super::TreapMap;
use crate::collections::treap::{Cursor, Node, Side};

/// Entries of a [`TreapMap`] in key order. It is lazy, and allocates nothing.
pub struct Iter<'a, K, V> {
    map: &'a TreapMap<K, V>,
    cursor: Cursor,
}

/// The entries of a [`TreapMap`] in key order, with their values to be changed.
#[derive(Debug)]
pub struct IterMut<'a, K, V>(pub(super) slice::IterMut<'a, Node<(K, V)>>);

/// The entries of a [`TreapMap`] in key order, by value.
#[derive(Clone, Debug)]
pub struct IntoIter<K, V>(vec::IntoIter<(K, V)>);

impl<'a, K, V> Iter<'a, K, V> {
    pub(super) fn new(map: &'a TreapMap<K, V>, ranks: Range<usize>) -> Self {
        Self { map, cursor: Cursor::new(ranks) }
    }
}

impl<'a, K, V> Iterator for Iter<'a, K, V> {
    type Item = (&'a K, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        self.cursor.take(&self.map.tree, Side::Left).map(|id| self.map.at(id))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.cursor.ranks.size_hint()
    }

    fn count(self) -> usize {
        self.len()
    }
}

impl<K, V> DoubleEndedIterator for Iter<'_, K, V> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.cursor.take(&self.map.tree, Side::Right).map(|id| self.map.at(id))
    }
}

impl<K, V> ExactSizeIterator for Iter<'_, K, V> {}
impl<K, V> FusedIterator for Iter<'_, K, V> {}

impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        Self { map: self.map, cursor: self.cursor.clone() }
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for Iter<'_, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<'a, K, V> Iterator for IterMut<'a, K, V> {
    type Item = (&'a K, &'a mut V);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|node| (&node.item.0, &mut node.item.1))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<K, V> DoubleEndedIterator for IterMut<'_, K, V> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.next_back().map(|node| (&node.item.0, &mut node.item.1))
    }
}

impl<K, V> ExactSizeIterator for IterMut<'_, K, V> {}
impl<K, V> FusedIterator for IterMut<'_, K, V> {}

impl<K, V> Iterator for IntoIter<K, V> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<K, V> DoubleEndedIterator for IntoIter<K, V> {
    fn next_back(&mut self) -> Option<(K, V)> {
        self.0.next_back()
    }
}

impl<K, V> ExactSizeIterator for IntoIter<K, V> {}
impl<K, V> FusedIterator for IntoIter<K, V> {}

impl<'a, K, V> IntoIterator for &'a TreapMap<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, K, V> IntoIterator for &'a mut TreapMap<K, V> {
    type Item = (&'a K, &'a mut V);
    type IntoIter = IterMut<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

impl<K, V> IntoIterator for TreapMap<K, V> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V>;

    fn into_iter(mut self) -> Self::IntoIter {
        IntoIter(self.tree.drain().into_iter())
    }
}
