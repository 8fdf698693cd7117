//! The default answers of a [`Language`](super::Language), worked out from the symbol tables.
//!
//! A language that replaces one of its methods can call the function of the same name here, with
//! `self` as the `language`, and change the result.

mod complete;
mod describe;
mod doubts;
mod findings;
mod navigate;
mod rename;
mod roots;
mod scan;
mod structure;
mod vocabulary;
mod words;

pub use complete::{complete, completion_view, declared_names};
pub use describe::{hover, kind};
pub use findings::{duplicates, findings, missing_imports, unresolved_names};
pub use navigate::{definitions, implementations, occurrences, references};
pub use rename::{prepare_rename, rename};
pub use structure::{folds, outline, tokens};
pub use vocabulary::Vocabulary;
