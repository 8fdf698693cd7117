//! The editor queries for a file among others, as methods of [`Module`](crate::lox::Module).
//!
//! Each finds the file that a name comes from, and leaves the rest to that file's own
//! [`Analysis`](crate::lox::Analysis).

mod complete;
mod describe;
mod names;
mod navigate;
mod rename;

pub use self::navigate::Place;
