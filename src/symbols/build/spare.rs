//! The buffers that one builder leaves to the next on its thread.
//!
//! An ordinary file has a few hundred reports, and allocating and growing ten vectors would be a third
//! of its cost. So a builder fills buffers that are already there, and in the cache, and finishing copies
//! the table out at its exact size. Buffers that a large file has grown go with its table instead, so a
//! thread keeps less than a megabyte.

use std::cell::Cell;

use super::builder::OpenScope;
use super::live::Live;
use crate::symbols::names::NameRoom;
use crate::symbols::records::{Run, ScopeRecord, SymbolRecord, UseRecord};

/// All of these are empty.
#[derive(Default)]
pub(super) struct Spare {
    pub(super) names: NameRoom,
    pub(super) scopes: Vec<ScopeRecord>,
    pub(super) symbols: Vec<SymbolRecord>,
    pub(super) uses: Vec<UseRecord>,
    pub(super) runs: Vec<Run>,
    pub(super) live: Live,
    pub(super) open: Vec<OpenScope>,
}

thread_local! {
    static SPARE: Cell<Spare> = Cell::default();
}

impl Spare {
    /// It has no room if another builder is using the thread's buffers, or the thread is ending.
    pub(super) fn take() -> Self {
        SPARE.try_with(Cell::take).unwrap_or_default()
    }

    pub(super) fn leave(self) {
        _ = SPARE.try_with(|spare| spare.set(self));
    }
}
