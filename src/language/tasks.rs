//! Runs a language's code on many files, and survives its panics.

use std::sync::{Mutex, PoisonError};

pub(crate) use crate::project::catch_panic;

/// Maps `items`, keeping their order. `for_each` runs the tasks, as
/// [`Files::for_each`](super::Files::for_each) does. It is not called for a single item.
pub(crate) fn map<I: Send, R: Send>(
    items: Vec<I>,
    work: impl Fn(I) -> R + Sync,
    for_each: impl FnOnce(usize, &(dyn Fn(usize) + Sync)),
) -> Vec<R> {
    if items.len() <= 1 {
        return items.into_iter().map(work).collect();
    }
    // Each cell is locked once, by the thread that turns its item into a result.
    let cells = Vec::from_iter(items.into_iter().map(|item| Mutex::new((Some(item), None))));
    for_each(cells.len(), &|index| {
        let (item, result) = &mut *cells[index].lock().unwrap_or_else(PoisonError::into_inner);
        *result = item.take().map(&work);
    });
    cells.into_iter().filter_map(|cell| cell.into_inner().ok()?.1).collect()
}
