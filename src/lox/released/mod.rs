//! The names that Lox had before it shared the answers of [`language`](crate::language). They keep
//! released programs working, and a reader can skip them: nothing else in the crate uses one, and
//! each only converts to or from what replaced it.
//!
//! | instead of | use |
//! | --- | --- |
//! | `Finding`, `Code`, `Fix`, and the types in `ide` | those of `language` |
//! | the queries of `Analysis` | the methods of `Lox`, on `Analysis::alone` |
//! | `Modules`, `Module`, `Loader`, `Disk` | `Workspace`, `Document`, `Files` and `Loader::new` |
//! | `Session::{run, completions, with_loader}` | `Session::{enter, complete, with_imports}` |
#![deprecated(note = "use the methods of `lox::Lox`, with the types of `scopetab::language`")]
#![allow(deprecated, missing_docs)]

/// Declares structs that may grow, and whose fields are all public.
macro_rules! records {
    ($($(#[$more:meta])* $name:ident $(<$life:lifetime>)? { $($field:ident: $type:ty),* })*) => {$(
        #[derive(Clone, Debug, PartialEq, Eq)]
        $(#[$more])*
        #[non_exhaustive]
        pub struct $name $(<$life>)? { $(pub $field: $type),* }
    )*};
}

mod analysis;
mod calls;
#[cfg(feature = "tools")]
mod disk;
mod finding;
pub mod ide;
mod loader;
mod module;
mod session;

#[cfg(feature = "tools")]
pub use self::disk::Disk;
pub use self::finding::{Code, Edit, FileErrors, Finding, Fix};
pub use self::loader::{LoadError, Loader, Modules};
pub use self::module::Module;
pub use self::session::SessionError;
use super::analysis::Analysis;
pub use crate::language::Severity;

pub type LoxFile = Analysis;

/// Offsets were `usize`, and one past the end or inside a character was moved back.
fn boundary(analysis: &Analysis, offset: usize) -> u32 {
    analysis.boundary(u32::try_from(offset).unwrap_or(u32::MAX))
}

fn converted<A, B>(items: Vec<A>, convert: fn(A) -> B) -> Vec<B> {
    items.into_iter().map(convert).collect()
}
