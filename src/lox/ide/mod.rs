//! Editor queries, as plain data. The command line, the REPL and the language server share them.
//!
//! They are methods of [`Analysis`](super::Analysis) for one file, and of [`Module`](super::Module)
//! across imports. All work on half-written code. An offset past the end of the source counts as the end, and one inside a character as its start.

mod calls;
mod complete;
mod context;
mod describe;
mod highlight;
mod keywords;
mod kind;
mod linked;
mod matching;
mod navigate;
mod outline;
mod receiver;
mod rename;
mod signature;

#[cfg(feature = "tools")]
pub(super) use calls::calls_among;
pub use calls::{Call, CallGraph, CallIndex, Callable, Certainty};
pub(super) use complete::Live;
pub use complete::{Completion, CompletionList};
pub use describe::{Hover, Storage};
pub use highlight::{Highlight, Role};
pub use kind::Kind;
pub use linked::Place;
pub use navigate::Occurrence;
pub use outline::OutlineItem;
pub use rename::RenameRefusal;
pub use signature::{Signature, SignatureHelp};
