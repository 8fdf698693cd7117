//! Many files, linked, and kept right as they change.
//!
//! Bind each file alone, on any thread and in any order. It names the others only by
//! [key](crate::Builder::import_file). A [`Project`] holds the tables, and resolves what crosses
//! between them by the same rules as within one.
//!
//! ```
//! use scopetab::project::Project;
//! use scopetab::{Access, Builder};
//!
//! // shapes:  fn area() {}
//! let mut shapes = Builder::new();
//! shapes.declare("area", 3..7, "function")?;
//!
//! // main:  import shapes; area()
//! let mut main = Builder::new();
//! let file = main.import_file("shapes", 7..13);
//! main.import_all(file);
//! main.add_use("area", 15..19, Access::Read);
//!
//! let mut project = Project::new();
//! project.insert("main", main.finish()?);
//! assert_eq!(project.file("main").unwrap().unresolved_uses().count(), 1);
//!
//! let update = project.insert("shapes", shapes.finish()?);
//! assert!(update.changed().eq(["main", "shapes"]));
//!
//! let area = project.file("main").unwrap().symbol_at(16).unwrap();
//! assert_eq!((area.file().key(), area.span()), ("shapes", (3..7).into()));
//! let edits = area.rename("size")?.into_iter().map(|(file, span)| (file.key(), span.range()));
//! assert!(edits.eq([("main", 15..19), ("shapes", 3..7)]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Missing files and cycles are ordinary states. No answer depends on the order in which files
//! arrived, or on the edits that led to them.
//!
//! Where only types can tell what a name means, as in `f().x`, a [`TypedProject`] asks your type
//! checker.

// An update goes through these in order:
//   `interface`   what other files can see of the old table and of the new: which names changed?
//   `invalidate`  which files looked for those names, or for something that depends on them?
//   `link`        resolve those files' open uses again, noting which files each looks into.
//   `relink`      have their bases and imports changed, so that more files are stale?
//   `onlookers`   whose unused imports or overrides have changed?
mod exports;
mod graph;
mod interface;
mod invalidate;
mod link;
mod links;
mod listeners;
mod name_index;
mod numbering;
mod onlookers;
mod overlay;
mod packages;
mod query;
mod relink;
mod skip_indexes;
mod store;
mod types;
mod update;
mod wide_scopes;

pub(crate) use query::Audience;
pub use query::{File, FileId, Import, Lookup, RenameError, Symbol, SymbolRef, Use, View};
pub use store::Project;
pub(crate) use types::{Lender, catch_panic};
pub use types::{Meaning, Tie, TypeChecker, TypedProject};
pub use update::Update;
