//! Runs a language's code on every core.

use std::sync::LazyLock;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::language::tasks;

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
        tasks::map(items, work, |count, task| self.for_each(count, task))
    }

    pub(super) fn for_each(&self, count: usize, task: &(dyn Fn(usize) + Sync)) {
        match &*self.0 {
            Some(pool) => pool.install(|| (0..count).into_par_iter().for_each(task)),
            None => (0..count).for_each(task),
        }
    }
}
