//! Asking: the finished table, and its queries.
//!
//! `viewpoint`, `completion`, `overrides` and `rename` work on any graph, so a project uses them too.

mod completion;
mod handles;
mod late_types;
mod lookup;
mod matching;
mod misuse_check;
mod overrides;
pub(crate) mod rename;
mod scope;
mod span_check;
mod symbol;
mod table;
mod table_queries;
mod usage;
mod view;
mod viewpoint;

pub(crate) use completion::MergedNames;
pub(crate) use handles::handle_traits;
pub use handles::{Scope, Symbol, Use};
pub use lookup::Lookup;
pub(crate) use lookup::define_lookup;
pub(crate) use matching::Pattern;
pub use matching::matches_loosely;
pub(crate) use overrides::overriders;
pub use table::SymbolTable;
pub(crate) use table_queries::Occurrence;
pub use view::{Completions, View};
pub(crate) use viewpoint::{Reach, Viewer, Viewpoint};
