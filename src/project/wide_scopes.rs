//! A short cut through a scope that imports many files whole: it asks only those that have the name.
//!
//! The index is made from other files' digests, so it lasts for one linking only. An dependent does not
//! note the files that it skips. In return, a file with such a scope passes every change that it hears
//! of on to its own dependents.

use super::exports::Outline;
use crate::symbols::records::SideTable;
use crate::symbols::resolve::{Sought, Unit};

/// With fewer glob imports than this, asking each is as quick.
pub(super) const WIDE: usize = 16;

/// Making the index costs about as much as this many look-ups without it.
const LOOKUPS_BEFORE_INDEXING: usize = 4;

#[derive(Default)]
pub(super) struct WideScope {
    lookups: usize,
    /// The positions of the glob imports that may supply each name. Under `None`, any name.
    globs: Option<SideTable<Option<Outline>, usize>>,
}

impl WideScope {
    /// The positions, in order, of the glob imports that may supply `name`. `None` means all.
    pub(super) fn globs_to_ask(
        &mut self,
        name: Sought<'_>,
        index: impl FnOnce() -> SideTable<Option<Outline>, usize>,
    ) -> Option<Vec<usize>> {
        self.lookups += 1;
        if self.lookups <= LOOKUPS_BEFORE_INDEXING {
            return None;
        }
        let globs = self.globs.get_or_insert_with(index);
        let outline = Outline::new(name.text, name.namespace);
        let mut positions = Vec::from_iter(globs.of(None).chain(globs.of(Some(outline))));
        positions.sort_unstable();
        Some(positions)
    }
}

/// Whether some scope of `unit` may be wide.
pub(super) fn has_wide_scope(unit: &Unit) -> bool {
    unit.records.side.globs.all().len() >= WIDE
}
