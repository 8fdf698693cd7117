//! The pieces of a checker, for any language.

pub mod escape;
mod excerpt;
mod failure;
mod finding;
mod gitignore;
pub mod output;
mod read;
pub mod report;
mod source;
mod walk;

pub use failure::{Failure, Status};
pub use finding::{Code, Finding, Fix, Related, Severity};
pub use read::{MAX_FILE_BYTES, ReadError};
pub use source::Source;
pub use walk::{FoundFiles, find_files};

pub use crate::text::{Extent, LineIndex, Position, Unit};
