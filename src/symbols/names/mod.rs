//! Names: their text, their small integer ids, and their namespaces.

mod interner;
mod key;

pub(crate) use interner::NameRoom;
pub use interner::{Interner, Name};
pub use key::{AsName, Namespace};
pub(crate) use key::{Key, fold_case};
