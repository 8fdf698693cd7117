//! A checker, commands and a language server for any language. Bring a parser.
//!
//! Implement [`Language`], which says what the files are called and how to bind one, and call
//! [`main`]. The program then has the commands `check`, `symbols`, `complete` and `lsp`.
//!
//! ```no_run
//! use scopetab::tools::{Binder, Kind, Language, Settings};
//! use scopetab::{Access, Rules};
//!
//! /// A word that ends in `:` is a label, and any other word jumps to one.
//! struct Labels;
//!
//! impl Language for Labels {
//!     const SETTINGS: Settings = Settings::new(&["labels"]);
//!     type Payload = Kind;
//!     type Tree = ();
//!
//!     fn bind(&self, text: &str, binder: &mut Binder<'_, Kind>) {
//!         let mut start = 0;
//!         for word in text.split([' ', '\r', '\n']) {
//!             if let Some(label) = word.strip_suffix(':') {
//!                 let span = start..start + label.len();
//!                 binder.declare_or_report(label, span, Kind::CONSTANT, Rules::new().hoisted());
//!             } else if !word.is_empty() {
//!                 binder.add_use(word, start..start + word.len(), Access::Read);
//!             }
//!             start += word.len() + 1;
//!         }
//!     }
//! }
//!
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

mod answers;
mod binder;
pub mod commands;
pub mod escape;
mod excerpt;
mod failure;
mod finding;
mod gitignore;
mod kind;
mod language;
mod listing;
mod loader;
pub mod output;
pub(crate) mod paths;
pub(crate) mod read;
pub mod report;
mod server;
mod settings;
mod source;
pub mod standard;
mod threads;
mod walk;
mod workspace;

pub use answers::{
    Call, Callable, Completion, Completions, Direction, Hover, Location, Occurrence, OutlineItem,
    Refusal, Role, Signature, SignatureHelp, Token,
};
pub use binder::Binder;
pub use commands::main;
pub use failure::{Failure, Status};
pub use finding::{Code, Finding, Fix, Related, Severity};
pub use kind::Kind;
pub use language::{File, Language};
pub use listing::{ListedScope, ListedSymbol, Listing, Storage};
pub use loader::Loader;
pub use read::{MAX_FILE_BYTES, ReadError};
pub use settings::Settings;
pub use source::Source;
pub use walk::{FoundFiles, find_files};
pub use workspace::{Document, Workspace};

pub use crate::text::{Extent, LineIndex, Position, Unit};
