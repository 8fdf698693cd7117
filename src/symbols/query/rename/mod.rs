//! Safe rename. `plan` finds every word that must change, and `check` asks the resolver whether
//! anything would then mean something else, in the program that `trial` makes. `audience` finds the uses
//! that the plan may have missed.

mod audience;
mod check;
mod packages;
mod plan;
mod trial;

pub(crate) use audience::{Audience, has_unknown_base};
pub(crate) use check::Refusal;
pub(crate) use plan::Plan;
pub(crate) use trial::Trial;
