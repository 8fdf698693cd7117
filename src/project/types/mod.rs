//! How a client's type checker takes part in a project.
//!
//! In `origin().x`, scopes say what `origin` is, but only types say whose `x` is meant. So a query
//! that needs the meaning of `x` asks the checker, which asks the project about `origin` in turn.
//!
//! | file | job |
//! | --- | --- |
//! | `checker` | what a checker is asked, and what it can say |
//! | `typed` | owns a project and its checker, and drops all answers at each edit |
//! | `inference` | asks on demand, and keeps the answers beside the tables |
//! | `verdict` | one answer, and whether it survives a rename |
//! | `memo` | keeps the checker's own results in the same way |
//! | `questions` | ends cycles of questions, and finds stack for long chains |

mod checker;
mod inference;
mod memo;
mod questions;
mod typed;
mod verdict;

pub use checker::{Meaning, Tie, TypeChecker};
pub(super) use inference::{Inference, Relation};
pub(crate) use questions::catch_panic;
pub(crate) use typed::Lender;
pub use typed::TypedProject;
pub(super) use verdict::{Outcome, Verdict, first_found};
