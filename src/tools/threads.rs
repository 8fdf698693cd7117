//! Runs a language's code on every core, and survives its panics.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{LazyLock, Mutex, PoisonError};

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// As much as a main thread usually has, so that a recursive parser reaches the same depth on either.
pub(super) const STACK_BYTES: usize = 8 << 20;

/// Threads that are started when they are first needed.
pub(super) struct Pool(LazyLock<Option<ThreadPool>>);

/// For work that someone is waiting for.
pub(super) static FOREGROUND: Pool = Pool::new();
/// For the server's scans. In the same pool, a request would queue behind the whole index.
pub(super) static BACKGROUND: Pool = Pool::new();

impl Pool {
    const fn new() -> Self {
        Self(LazyLock::new(|| ThreadPoolBuilder::new().stack_size(STACK_BYTES).build().ok()))
    }

    /// Maps `items` in parallel, keeping their order. A single item starts no thread.
    pub(super) fn map<I: Send, R: Send>(
        &self,
        items: Vec<I>,
        work: impl Fn(I) -> R + Sync,
    ) -> Vec<R> {
        let Some(pool) = (items.len() > 1).then(|| self.0.as_ref()).flatten() else {
            return items.into_iter().map(work).collect();
        };
        // Each cell is locked once, by the thread that turns its item into a result.
        let cells = Vec::from_iter(items.into_iter().map(|item| Mutex::new((Some(item), None))));
        for_each_index(pool, cells.len(), &|index| {
            let (item, result) = &mut *cells[index].lock().unwrap_or_else(PoisonError::into_inner);
            *result = item.take().map(&work);
        });
        cells.into_iter().filter_map(|cell| cell.into_inner().ok()?.1).collect()
    }
}

/// Not generic, so that rayon's code is compiled once and not for each kind of work.
fn for_each_index(pool: &ThreadPool, count: usize, work: &(dyn Fn(usize) + Sync)) {
    pool.install(|| (0..count).into_par_iter().for_each(work));
}

/// The result of `work`, or the message that it panicked with.
pub(super) fn catch_panic<R>(work: impl FnOnce() -> R) -> Result<R, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| match panic.downcast::<String>() {
        Ok(message) => *message,
        Err(panic) => panic.downcast_ref::<&str>().unwrap_or(&"no message").to_string(),
    })
}
