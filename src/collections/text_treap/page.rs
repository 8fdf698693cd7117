//! A run of consecutive entries, stored side by side.

use std::mem;

use super::point::{Head, Point};

/// The most entries in a page. More would shorten the tree, but lengthen what an insert moves.
pub(super) const CAPACITY: usize = 32;

/// Entries in key order. Their keys share one buffer, which has no gaps.
#[derive(Clone)]
pub(super) struct Page<V> {
    pub(super) slots: Vec<Slot<V>>,
    text: String,
}

#[derive(Clone)]
pub(super) struct Slot<V> {
    head: Head,
    start: u32,
    end: u32,
    pub(super) threshold: u32,
    pub(super) value: V,
}

impl<V> Slot<V> {
    #[inline(always)]
    pub(super) fn head(&self) -> Head {
        self.head
    }
}

impl<V> Page<V> {
    pub(super) fn with_capacity(entries: usize, bytes: usize) -> Self {
        Self { slots: Vec::with_capacity(entries), text: String::with_capacity(bytes) }
    }

    #[inline(always)]
    pub(super) fn key(&self, slot: &Slot<V>) -> &str {
        &self.text[slot.start as usize..slot.end as usize]
    }

    #[inline(always)]
    pub(super) fn is_before(&self, slot: &Slot<V>, point: &Point<'_>) -> bool {
        point.follows(slot.head, || self.key(slot))
    }

    /// How many of `slots`, which are a run of this page's, lie before `point`.
    #[inline]
    pub(super) fn count_before(&self, slots: &[Slot<V>], point: &Point<'_>) -> usize {
        // A scan lets the processor fetch ahead, where a binary search would wait for each slot.
        let clear = slots.iter().take_while(|slot| point.is_clear_of(slot.head)).count();
        match slots.get(clear) {
            Some(slot) if point.ties_with(slot.head) => {
                clear + self.count_tied(&slots[clear..], point)
            }
            _ => clear,
        }
    }

    /// The same for slots that start with ones whose text must be read.
    fn count_tied(&self, slots: &[Slot<V>], point: &Point<'_>) -> usize {
        let tied = slots.iter().take_while(|slot| point.ties_with(slot.head)).count();
        slots[..tied].partition_point(|slot| self.is_before(slot, point))
    }

    #[cfg(test)]
    pub(super) fn text_capacity(&self) -> usize {
        self.text.capacity()
    }

    /// Adds an entry with a threshold of zero.
    #[inline]
    pub(super) fn insert(&mut self, index: usize, key: &str, value: V) {
        let (start, end) = self.store(key);
        self.slots.insert(index, Slot { head: Head::of(key), start, end, threshold: 0, value });
    }

    pub(super) fn remove(&mut self, index: usize) -> V {
        let Slot { start, end, value, .. } = self.slots.remove(index);
        self.text.drain(start as usize..end as usize);
        for later in self.slots.iter_mut().filter(|slot| slot.start >= end) {
            later.start -= end - start;
            later.end -= end - start;
        }
        if self.text.len() < self.text.capacity() / 4 {
            self.text.shrink_to(2 * self.text.len());
        }
        value
    }

    /// Keeps the lesser half of the entries, and returns the greater.
    pub(super) fn split(&mut self) -> Self {
        let mut greater = Self::with_capacity(CAPACITY, self.text.len());
        let text = mem::replace(&mut self.text, String::with_capacity(greater.text.capacity()));
        greater.slots.extend(self.slots.drain(self.slots.len() / 2..));
        self.copy_keys(0, &text);
        greater.copy_keys(0, &text);
        greater
    }

    /// Takes the entries of `greater`, which all come after these.
    pub(super) fn append(&mut self, mut greater: Self) {
        let first = self.slots.len();
        self.text.reserve(greater.text.len());
        self.slots.append(&mut greater.slots);
        self.copy_keys(first, &greater.text);
    }

    /// Brings in the keys of the slots from `first` on, which still point into `text`.
    fn copy_keys(&mut self, first: usize, text: &str) {
        for index in first..self.slots.len() {
            let Slot { start, end, .. } = self.slots[index];
            let extent = self.store(&text[start as usize..end as usize]);
            (self.slots[index].start, self.slots[index].end) = extent;
        }
    }

    #[inline]
    fn store(&mut self, key: &str) -> (u32, u32) {
        let start = self.text.len();
        let end = u32::try_from(start + key.len()).expect("neighbouring keys come to under 4 GiB");
        self.text.push_str(key);
        (start as u32, end)
    }
}
