//! Programs of several files.
//!
//! Each file is an [`Analysis`](super::Analysis), resolved alone. A
//! [`Project`](crate::project::Project) links their tables, and says what each import supplies.

mod classes;
mod errors;
mod loader;
mod program;
mod set;
mod view;

pub use self::loader::{LoadError, Loader};
pub use self::program::FileErrors;
pub use self::set::Modules;
pub(super) use self::view::Declared;
#[cfg(feature = "tools")]
pub(super) use self::view::Files;
pub use self::view::Module;
