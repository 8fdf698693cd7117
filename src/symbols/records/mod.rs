//! What a client reported about one file, as plain data.

mod arenas;
mod clash;
mod foreign;
mod groups;
mod items;
mod side_tables;
mod site;

pub(crate) use arenas::Records;
pub(crate) use groups::Groups;
pub(crate) use items::{Run, ScopeRecord, SymbolRecord, Target, UseRecord};
#[cfg(feature = "serde")]
pub(crate) use side_tables::SideTables;
pub(crate) use side_tables::{FileImport, Forward, GlobImport, SideLengths, SideTable};
pub(crate) use site::{At, Site};
