//! The limits that resolution enforces.

/// The most parameters of a function, and the most arguments of a call.
pub(super) const MAX_ARITY: usize = 255;

/// The most locals that can be live, and the most variables that can be captured, in one function.
pub(super) const MAX_VARIABLES: usize = 32_000;

/// A function must capture whatever the functions inside it take from further out, so `v` variables
/// used `d` functions deep make `v × d` captures. This bounds those that a file only passes on.
pub(super) const MAX_PASSED_CAPTURES: usize = 1_000_000;
