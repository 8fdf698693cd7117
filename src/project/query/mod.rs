//! What can be asked of a project. Each handle wraps the table's own, and looks across files.

mod audience;
mod file;
mod handles;
mod rename;
mod search;
mod symbol;
mod unused;
mod usage;
mod view;

pub(crate) use audience::Audience;
pub use handles::{File, FileId, Import, Symbol, SymbolRef, Use};
pub use rename::RenameError;
pub use view::{Lookup, View};
