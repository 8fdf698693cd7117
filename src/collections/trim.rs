//! Giving back the room that a small collection was started with.

/// Moves `items` to a buffer of their own size, if they are few and fill under a quarter of theirs.
///
/// Shrinking in place would pin the start of the old buffer. Freed whole, it serves the next
/// collection that starts at the same size, and is still in the cache.
pub(crate) fn trim<T>(items: &mut Vec<T>) {
    const FEW: usize = 256;
    if items.len() < FEW.min(items.capacity() / 4) {
        let mut exact = Vec::with_capacity(items.len());
        exact.append(items);
        *items = exact;
    }
}
