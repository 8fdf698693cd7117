//! The spare room of vectors that are filled once and then kept: making it, and giving it back.

/// Pushing onto a vector that will be [trimmed](trim) when it is complete.
pub(crate) trait Filling<T> {
    /// Like `push`, but a full vector grows fourfold. That copies a third as much as doubling, and
    /// room that is never written to costs no memory.
    fn fill_in(&mut self, item: T);
}

impl<T> Filling<T> for Vec<T> {
    #[inline(always)]
    fn fill_in(&mut self, item: T) {
        #[cold]
        #[inline(never)]
        fn grow<T>(items: &mut Vec<T>) {
            items.reserve_exact(3 * items.len());
        }
        if self.len() == self.capacity() {
            grow(self);
        }
        self.push(item);
    }
}

/// Gives back the spare room of a few items that fill under a quarter of their buffer, or of many
/// that fill under half.
pub(crate) fn trim<T>(items: &mut Vec<T>) {
    const FEW: usize = 256;
    if items.len() < FEW.min(items.capacity() / 4) {
        // Shrinking in place would pin the start of the old buffer. Freed whole, it serves the next
        // collection that starts at the same size, and is still in the cache.
        let mut exact = Vec::with_capacity(items.len());
        exact.append(items);
        *items = exact;
    } else if (FEW..items.capacity() / 2).contains(&items.len()) {
        items.shrink_to_fit();
    }
}
