//! Indexes over one file's records. Each is derived from the records alone, and can be built again.

mod captures;
mod chains;
mod declarations;
mod lazy;
mod positions;
mod shortcuts;
mod sorted;

pub(crate) use declarations::Declarations;
pub(crate) use lazy::Indexes;
pub(crate) use shortcuts::{Edge, Shortcuts};
pub(crate) use sorted::{Scans, SortedName};
