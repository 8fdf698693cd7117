//! Saving and loading a table with serde.
//!
//! The saved form holds what the client reported, and nothing derived from it: no index, no hash
//! function, and not even what each use means. Loading checks it and resolves it again, so the
//! library can change how it does either and still open old files.
//!
//! `layout` gives the order of the report, and `numbers` turns each value in it into numbers.

mod error;
mod layout;
mod numbers;
mod table;
