//! Ids that survive an edit.
//!
//! Adding a local to a function shifts the ids of all later symbols in its file. Other files must
//! not need relinking for that, so they refer to its symbols and scopes by *stable* ids. When a table
//! is replaced, each item that others can see hands its stable id on to its counterpart.

use crate::symbols::{ScopeId, SymbolId};

/// A value whose symbol and scope ids are stable ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Stable<V>(pub(super) V);

/// The stable ids of one file.
#[derive(Clone, Debug, Default)]
pub(super) struct StableIds {
    pub(super) symbols: Numbering<SymbolId>,
    pub(super) scopes: Numbering<ScopeId>,
}

/// By default both are empty, and each id is its own stable id.
#[derive(Clone, Debug)]
pub(super) struct Numbering<I> {
    stable_by_current: Vec<I>,
    current_by_stable: Vec<Option<I>>,
}

pub(super) trait Id: Copy {
    fn from_index(index: usize) -> Self;
    fn to_index(self) -> usize;
}

impl<I: Id> Numbering<I> {
    #[inline]
    pub(super) fn stable(&self, current: I) -> I {
        self.stable_by_current.get(current.to_index()).copied().unwrap_or(current)
    }

    #[inline]
    pub(super) fn current(&self, stable: I) -> I {
        self.current_by_stable.get(stable.to_index()).copied().flatten().unwrap_or(stable)
    }

    /// The numbering of the table that replaces one of `old_count` items, given the old counterpart
    /// of each new item that has one.
    ///
    /// The others get ids that the old table did not use, so that a new symbol is never taken for
    /// one that was removed. Ids thus stay below the sum of the two tables' sizes.
    pub(super) fn handed_on(&self, old_count: usize, counterparts: &[Option<I>]) -> Self {
        let mut was_used =
            vec![false; self.current_by_stable.len().max(old_count + counterparts.len())];
        (0..old_count).for_each(|old| was_used[self.stable(I::from_index(old)).to_index()] = true);
        let mut unused =
            (0..).filter(|&index| was_used.get(index) != Some(&true)).map(I::from_index);
        let stable = |old: &Option<I>| old.map(|old| self.stable(old)).or_else(|| unused.next());
        let stable_by_current = Vec::from_iter(counterparts.iter().filter_map(stable));

        let count = stable_by_current.iter().map(|id| id.to_index() + 1).max().unwrap_or(0);
        let mut current_by_stable = vec![None; count];
        for (current, stable) in stable_by_current.iter().enumerate() {
            current_by_stable[stable.to_index()] = Some(I::from_index(current));
        }
        Self { stable_by_current, current_by_stable }
    }
}

impl<I> Default for Numbering<I> {
    fn default() -> Self {
        Self { stable_by_current: Vec::new(), current_by_stable: Vec::new() }
    }
}

macro_rules! ids {
    ($($id:ty),*) => {$(
        impl Id for $id {
            fn from_index(index: usize) -> Self {
                Self::new(index)
            }

            fn to_index(self) -> usize {
                self.index()
            }
        }
    )*};
}

ids!(SymbolId, ScopeId);
