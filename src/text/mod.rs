//! Source text as people see it: lines and columns, spellings, and characters that are safe to show.

#![cfg_attr(not(all(feature = "lox", feature = "tools")), allow(dead_code, unused_imports))]

mod lines;
mod printable;
mod spelling;

pub use lines::{Extent, LineIndex, Position, Unit};
pub use printable::Printable;
pub(crate) use printable::{Quoted, Shortened, printable, replacement_title};
pub(crate) use spelling::edit_distance;
