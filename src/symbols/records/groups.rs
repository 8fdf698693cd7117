//! Items grouped by a dense number, in two flat vectors.

use std::ops::Range;

/// Built by counting sort, in linear time. Each group keeps its items' order.
#[derive(Clone, Debug)]
pub(crate) struct Groups<T> {
    /// Group `g` is `items[bounds[g]..bounds[g + 1]]`.
    bounds: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Groups<T> {
    /// Groups `(number, item)` pairs, where every number is below `group_count`.
    pub(crate) fn new(group_count: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let Some((_, filler)) = pairs.clone().next() else {
            return Self { bounds: Vec::new(), items: Vec::new() };
        };
        // Counts go two places up, so that filling a group moves its start into place as its end.
        let mut bounds = vec![0u32; group_count + 2];
        pairs.clone().for_each(|(group, _)| bounds[group + 2] += 1);
        let mut total = 0;
        for bound in &mut bounds {
            total += *bound;
            *bound = total;
        }
        let mut items = vec![filler; total as usize];
        pairs.for_each(|(group, item)| {
            items[bounds[group + 1] as usize] = item;
            bounds[group + 1] += 1;
        });
        Self { bounds, items }
    }

    /// Empty for a number that no item had.
    pub(crate) fn get(&self, group: usize) -> &[T] {
        &self.items[self.range(group)]
    }

    pub(crate) fn get_mut(&mut self, group: usize) -> &mut [T] {
        let range = self.range(group);
        &mut self.items[range]
    }

    /// All items, group after group.
    pub(crate) fn items(&self) -> &[T] {
        &self.items
    }

    fn range(&self, group: usize) -> Range<usize> {
        match self.bounds.get(group..group + 2) {
            Some(&[start, end]) => start as usize..end as usize,
            _ => 0..0,
        }
    }
}
