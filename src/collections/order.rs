//! Sorting that is compiled once.
//!
//! The standard library compiles its sorts anew for each type and each closure, into about 10 KB of
//! code. With a sort in most files of this crate, that would be a fifth of all its code. Here one copy
//! sorts positions, and compares the items through a function pointer. That is slower, so the few
//! sorts that a benchmark notices call the standard library themselves.

use std::cmp::Ordering;

/// Stable sorts, which take O(n log n) comparisons, or n if the items are in order already.
pub(crate) trait Order<T> {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }
}

impl<T> Order<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        if !self.is_sorted_by(|a, b| compare(a, b).is_le()) {
            let sources = sorted_positions(self.len(), &|a, b| compare(&self[a], &self[b]));
            permute(sources, &mut |a, b| self.swap(a, b));
        }
    }
}

#[inline(never)]
fn sorted_positions(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions = Vec::from_iter(0..len);
    positions.sort_by(|&a, &b| compare(a, b));
    positions
}

/// Brings the item at `sources[i]` to position `i`, one cycle of the permutation at a time.
#[inline(never)]
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut position = start;
        loop {
            // A position that is its own source is finished.
            let source = std::mem::replace(&mut sources[position], position);
            if source == start || source == position {
                break;
            }
            swap(position, source);
            position = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::collections::Random;

    #[test]
    fn it_agrees_with_the_stable_sort_of_the_standard_library() {
        let mut random = Random::seed_from_u64(0);
        for len in (0..200).map(|round| round / 4) {
            let mut ours = Vec::from_iter((0..len).map(|at| (random.random_range(0..8), at)));
            let mut theirs = ours.clone();
            ours.order_by_key(|item| item.0);
            theirs.sort_by_key(|item| item.0);
            assert_eq!(ours, theirs);
        }
    }
}
