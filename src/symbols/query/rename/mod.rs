//! Safe rename. `plan` finds every word that must change, and `check` tries the change on a copy
//! and asks the resolver whether anything means something else. `audience` finds the uses that
//! the plan may have missed.

mod audience;
mod check;
mod packages;
mod plan;

pub(crate) use audience::{Audience, has_unknown_base};
pub(crate) use check::Refusal;
pub(crate) use plan::Plan;
