//! Storage for things that never move, freed by marking and sweeping.

use std::ops::{Index, IndexMut};

pub(super) struct Slab<T> {
    items: Vec<Option<T>>,
    marks: Vec<bool>,
    vacant: Vec<u32>,
}

impl<T> Slab<T> {
    /// The index that [`Self::insert`] will return next.
    pub(super) fn next_index(&self) -> usize {
        self.vacant.last().map_or(self.items.len(), |&index| index as usize)
    }

    pub(super) fn insert(&mut self, item: T) -> usize {
        if let Some(index) = self.vacant.pop() {
            self.items[index as usize] = Some(item);
            return index as usize;
        }
        self.items.push(Some(item));
        self.marks.push(false);
        self.items.len() - 1
    }

    pub(super) fn get(&self, index: usize) -> Option<&T> {
        self.items.get(index)?.as_ref()
    }

    pub(super) fn iter_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.items.iter_mut().flatten()
    }

    /// How many places a sweep visits.
    pub(super) fn capacity(&self) -> usize {
        self.items.len()
    }

    /// Keeps an item through the next sweep. Returns whether it was unmarked until now.
    pub(super) fn mark(&mut self, index: usize) -> bool {
        !std::mem::replace(&mut self.marks[index], true)
    }

    /// Hands each unmarked item to `free`, and clears the marks.
    pub(super) fn sweep(&mut self, mut free: impl FnMut(T)) {
        // Backwards, so that the lowest places are filled first.
        for (index, (item, mark)) in self.items.iter_mut().zip(&mut self.marks).enumerate().rev() {
            if !std::mem::take(mark)
                && let Some(item) = item.take()
            {
                self.vacant.push(index as u32);
                free(item);
            }
        }
    }
}

impl<T> Default for Slab<T> {
    fn default() -> Self {
        Self { items: Vec::new(), marks: Vec::new(), vacant: Vec::new() }
    }
}

impl<T> Index<usize> for Slab<T> {
    type Output = T;

    fn index(&self, index: usize) -> &T {
        self.get(index).expect("a reachable item is never freed")
    }
}

impl<T> IndexMut<usize> for Slab<T> {
    fn index_mut(&mut self, index: usize) -> &mut T {
        self.items[index].as_mut().expect("a reachable item is never freed")
    }
}
