//! The symbol table of one file. It knows nothing of any language, nor of disks or lines.
//!
//! | folder | job |
//! | --- | --- |
//! | `build` | takes the client's reports |
//! | `resolve` | the rules of look-up |
//! | `query` | the finished table, and what can be asked of it |
//! | `saved` | saving and loading |
//! | `names`, `records`, `index` | the data that those three share |
//!
//! The files beside this one are the words in which a client and the table talk.

mod build;
mod conventions;
mod error;
pub(crate) mod ids;
pub(crate) mod index;
mod model;
pub(crate) mod names;
pub(crate) mod query;
pub(crate) mod records;
pub(crate) mod resolve;
pub(crate) mod rules;
#[cfg(feature = "serde")]
mod saved;
mod span;

pub use build::{Builder, Checkpoint, FinishError};
pub use conventions::{BaseOrder, Conventions, ImportOrder, PackageView};
pub use error::{DeclareError, ExitError, Misuse, RenameError, RollbackError, SpanError};
pub use ids::{ImportId, ScopeId, SymbolId, UseId};
pub use model::{Access, Obstacle, Qualifier, ScopeKind};
pub use names::{AsName, Interner, Name, Namespace};
pub use query::{Completions, Lookup, Scope, Symbol, SymbolTable, Use, View, matches_loosely};
pub use rules::{Barrier, ImportRules, Rules};
pub use span::Span;
