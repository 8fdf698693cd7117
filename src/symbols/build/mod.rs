//! Building: the client reports scopes, declarations and uses as it walks its tree.
//!
//! `builder` has what every language needs. Each other file adds one group of methods to it.

mod boundaries;
mod builder;
mod checkpoint;
mod files;
mod finish;
mod live;
mod members;
mod spare;
mod uncommon;

pub use builder::Builder;
pub use checkpoint::Checkpoint;
pub use finish::FinishError;
