//! The default answers of a [`Language`](super::Language), worked out from the symbol tables.
//!
//! A language that replaces one of its methods can call the function of the same name here, with
//! `self` as the `language`, and change the result. Where that is not enough, it can build on the
//! parts: [`Menu`] for completion, [`undefined_name`] for a finding, [`outline_of`] and [`tokens_with`]
//! for what its own parser knows better.

mod by_name;
mod complete;
mod describe;
mod doubts;
mod findings;
mod menu;
mod navigate;
mod paths;
mod rename;
mod roots;
mod scan;
mod structure;
mod undefined;
mod vocabulary;
mod words;

pub use by_name::ByName;
pub use complete::{complete, completion_detail, completion_view, declared_names};
pub use describe::{comment, hover, kind, remark};
pub use findings::{duplicates, findings, missing_imports, unresolved_names};
pub use menu::Menu;
pub use navigate::{definitions, implementations, occurrences, references};
pub use paths::complete_path;
pub use rename::{prepare_rename, rename};
pub use structure::{folds, outline, outline_of, tokens, tokens_with};
pub use undefined::{nearest, undefined_name};
pub use vocabulary::Vocabulary;
