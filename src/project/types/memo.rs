//! Results that are kept until the next edit.

use std::any::Any;
use std::collections::HashMap;
use std::hash::{BuildHasher, Hash, RandomState};
use std::panic::Location;
use std::sync::{Arc, Mutex, OnceLock};

use super::questions::{Cycles, Question, lock, with_stack};
use crate::project::Project;

/// Keys are spread over this many locks, so that threads seldom wait.
const SHARDS: usize = 16;

/// The place in the source that a table belongs to.
type CallSite = &'static Location<'static>;
type Table<K, V> = HashMap<K, Arc<OnceLock<V>>>;
/// A [`Table`] for each call site and pair of types.
type Shard = Vec<(CallSite, Box<dyn Any + Send>)>;

#[derive(Default)]
pub(super) struct Memos {
    hasher: RandomState,
    shards: [Mutex<Shard>; SHARDS],
}

/// For type checkers.
impl<T> Project<T> {
    /// The result of `compute`, kept under `key` until the next edit. Each call in your source has
    /// keys of its own. Takes two hashes and a clone of the result.
    ///
    /// Infer the type of each declaration through this. It gives `None` for every key on a cycle,
    /// such as that of `let a = b; let b = a`, whichever was asked first. And a chain of any length
    /// cannot overflow the stack, as `compute` moves to a new thread when it has to.
    /// [`TypedProject`](super::TypedProject) has an example.
    ///
    /// # Panics
    ///
    /// If the project has no type checker, or if `compute` does.
    #[track_caller]
    pub fn memo<K, V>(&self, key: K, compute: impl FnOnce() -> V + Send) -> Option<V>
    where
        K: Hash + Eq + Send + 'static,
        V: Clone + Send + Sync + 'static,
    {
        let inference = self.inference.as_ref().expect("only a typed project keeps memos");
        inference.memos.get(&inference.cycles, key, || with_stack(compute))
    }
}

impl Memos {
    #[track_caller]
    pub(super) fn get<K, V>(
        &self,
        cycles: &Cycles,
        key: K,
        compute: impl FnOnce() -> V,
    ) -> Option<V>
    where
        K: Hash + Eq + Send + 'static,
        V: Clone + Send + Sync + 'static,
    {
        let cell = self.cell::<K, V>(Location::caller(), key);
        if cell.get().is_none() {
            _ = cell.set(cycles.ask(Question::answered_in(&*cell), compute)?);
        }
        cell.get().cloned()
    }

    fn cell<K, V>(&self, site: CallSite, key: K) -> Arc<OnceLock<V>>
    where
        K: Hash + Eq + Send + 'static,
        V: Send + Sync + 'static,
    {
        let mut shard = lock(&self.shards[self.hasher.hash_one(&key) as usize % SHARDS]);
        let known = shard.iter().position(|(at, table)| table.is::<Table<K, V>>() && *at == site);
        let position = known.unwrap_or_else(|| {
            shard.push((site, Box::new(Table::<K, V>::new())));
            shard.len() - 1
        });
        let table = shard[position].1.downcast_mut::<Table<K, V>>().expect("its type was checked");
        Arc::clone(table.entry(key).or_default())
    }
}
