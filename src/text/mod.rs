//! Source text as people see it: lines and columns, and characters that are safe to show.
//!
//! The `lox` and `tools` features each need this without the other, so it belongs to neither.

#![cfg_attr(not(all(feature = "lox", feature = "tools")), allow(dead_code, unused_imports))]

mod lines;
mod printable;

pub use lines::{Extent, LineIndex, Position, Unit};
pub use printable::Printable;
pub(crate) use printable::{Quoted, Shortened, printable, replacement_title};
