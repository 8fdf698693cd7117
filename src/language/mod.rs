//! Findings, completion, navigation and rename for any language, as plain data. Bring a parser.
//!
//! Implement [`Language`], which says what the files are called and how to bind one. Its other
//! methods then answer what an editor asks, about the files that a [`Loader`] has put in a
//! [`Workspace`]. This module needs no feature and never touches a disk, so it also serves a
//! language server that you already have, or a page in a browser. The `tools` feature adds the
//! disk, a command line and a server, and re-exports what is here.
//!
//! ```
//! use scopetab::language::{Binder, Kind, Language, Loader, Settings, Source, Workspace};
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
//! let mut workspace = Workspace::new();
//! let loader = Loader::with_files(&Labels, Vec::new());
//! let key = loader.insert(&mut workspace, Source::new("a.labels", "start: start stat"))?;
//! let file = workspace.document(&key).unwrap();
//! assert_eq!(Labels.findings(file)[0].message, "`stat` is not defined");
//! assert_eq!(Labels.rename(file, 0, "begin")?.len(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | to | use |
//! | --- | --- |
//! | load files and what they import | [`Loader`], [`Files`], [`Workspace`] |
//! | get findings, completions and the other answers | the methods of [`Language`] |
//! | resolve `f().x` with your type checker | [`Language::meaning`], [`Language::ties`] |
//! | add to a default answer | [`standard`] |
//! | turn offsets into lines and columns | [`Source::lines`], [`LineIndex`] |

// Some of what is here for the crate is for `tools` alone.
#![cfg_attr(not(feature = "tools"), allow(dead_code, unused_imports))]

mod answers;
mod binder;
mod definition;
#[cfg(feature = "tools")]
pub(crate) mod extension;
mod files;
pub(crate) mod finder;
mod finding;
pub(crate) mod keys;
pub(crate) mod kind;
pub(crate) mod listing;
pub(crate) mod loader;
pub(crate) mod roots;
mod settings;
mod source;
pub mod standard;
pub(crate) mod tasks;
mod types;
pub(crate) mod workspace;

pub use answers::{
    Call, Callable, Completion, Completions, Direction, Hover, Indent, InlayHint, Location,
    Occurrence, OutlineItem, Refusal, Role, Signature, SignatureHelp, Token,
};
pub use binder::Binder;
pub(crate) use definition::findings_despite_panic;
pub use definition::{File, Language};
#[cfg(feature = "tools")]
pub use extension::{Context, Extensions};
pub use files::{Files, ReadError};
pub use finding::{Code, Finding, Fix, Related, Severity};
pub use kind::Kind;
pub use listing::{ListedScope, ListedSymbol, Listing, Storage};
pub use loader::Loader;
pub use roots::Root;
pub use settings::Settings;
pub use source::Source;
pub use workspace::{Document, Workspace};

pub use crate::text::{Extent, LineIndex, Position, Unit};
