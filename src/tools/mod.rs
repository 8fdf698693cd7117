//! A checker, commands and a language server for any language. Bring a parser.
//!
//! Implement [`Language`] and call [`main`]. The program then has the commands `check`, `symbols`,
//! `complete`, `lsp`, `definition`, `references`, `rename` and `editor`.
//! All of [`language`](crate::language), whose page has a whole example, is
//! re-exported here.
//!
//! ```no_run
//! # use scopetab::tools::{Binder, Language, Settings};
//! # struct Labels;
//! # impl Language for Labels {
//! #     const SETTINGS: Settings = Settings::new(&["labels"]);
//! #     type Payload = ();
//! #     type Tree = ();
//! #     fn bind(&self, _: &str, _: &mut Binder<'_, ()>) {}
//! # }
//! fn main() -> std::process::ExitCode {
//!     scopetab::tools::main(Labels)
//! }
//! ```
//!
//! Each piece also works alone.
//!
//! | to | use |
//! | --- | --- |
//! | add commands, or put these in a command line that you have | [`commands`] |
//! | load files and what they import | [`Loader`], [`Workspace`] |
//! | get findings, completions and the other answers as data | the methods of [`Language`], [`standard`] |
//! | draw findings | [`Finding`], [`report`], [`output`] |
//! | find and read files | [`find_files`], [`Source`], [`LineIndex`] |
//! | keep users' text as text | [`escape`] |

mod built_in;
pub mod commands;
pub(crate) mod disk;
mod encoding;
pub mod escape;
mod excerpt;
mod failure;
mod gitignore;
mod open;
pub mod output;
mod read;
pub mod report;
mod server;
mod threads;
mod walk;

pub use commands::main;
pub use failure::{Failure, Status};
pub use read::MAX_FILE_BYTES;
pub use walk::{FoundFiles, find_files};

#[doc(no_inline)]
pub use crate::language::*;
