//! Safe rename. `plan` finds every word that must change, and `check` tries the change on a copy
//! and asks the resolver whether anything means something else.

mod check;
mod plan;

pub(crate) use check::Refusal;
pub(crate) use plan::Plan;
