//! Iterators over a [`ProbingMap`](super::ProbingMap).

use std::iter::{Flatten, FusedIterator};
use std::{slice, vec};

/// The entries of a [`ProbingMap`](super::ProbingMap), in order of insertion.
#[derive(Debug)]
pub struct Iter<'a, K, V>(pub(super) Flatten<slice::Iter<'a, Option<(K, V)>>>);

/// The same, by value.
#[derive(Clone, Debug)]
pub struct IntoIter<K, V>(pub(super) Flatten<vec::IntoIter<Option<(K, V)>>>);

impl<'a, K, V> Iterator for Iter<'a, K, V> {
    type Item = (&'a K, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|(key, value)| (key, value))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<K, V> DoubleEndedIterator for Iter<'_, K, V> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.next_back().map(|(key, value)| (key, value))
    }
}

impl<K, V> FusedIterator for Iter<'_, K, V> {}

impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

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

impl<K, V> FusedIterator for IntoIter<K, V> {}
