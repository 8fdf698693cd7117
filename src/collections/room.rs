//! The spare room of vectors that are filled once and then kept: making it, and giving it back.

/// Pushing onto a vector whose items will be [taken](take_filled) when it is complete.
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

/// A buffer with room for more items than this is not kept for filling again.
pub(crate) const MOST_KEPT: usize = 4096;

/// Takes the items, in a vector with little room to spare. A few are copied, and leave their buffer
/// behind to be filled again. Many take it with them.
pub(crate) fn take_filled<T>(buffer: &mut Vec<T>) -> Vec<T> {
    if buffer.capacity() <= MOST_KEPT {
        let mut items = Vec::with_capacity(buffer.len());
        items.append(buffer);
        return items;
    }
    let mut items = std::mem::take(buffer);
    if items.len() < items.capacity() / 2 {
        items.shrink_to_fit();
    }
    items
}

/// How much room to add to a full buffer of `len` items that is never taken from. A small one
/// doubles. A large one grows by a quarter, as its spare room is then worth more than the copying.
pub(crate) fn more_room(len: usize) -> usize {
    len.min(MOST_KEPT).max(len / 4)
}
