//! Where a structure's random seed comes from, unless it is given one.

use std::sync::{Mutex, PoisonError};

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

/// Stands in for the operating system where there is none.
static FALLBACK: Mutex<Option<StdRng>> = Mutex::new(None);

/// Supplies randomness on `wasm32-unknown-unknown`, which has no operating system to ask.
///
/// Every table, project and collection that is made afterwards draws its hash functions from
/// `entropy`. Without this call they come from a fixed seed, so someone who has read this crate
/// could write names that all collide. Answers are the same either way; only time is at stake.
///
/// On every other target seeds come from the operating system, and this changes nothing.
///
/// ```
/// # let from_the_host = 0x9e37_79b9_7f4a_7c15;
/// // For example, two words of JavaScript's `crypto.getRandomValues`.
/// scopetab::collections::add_entropy(from_the_host);
/// ```
pub fn add_entropy(entropy: u64) {
    with_fallback(|random| *random = StdRng::seed_from_u64(random.random::<u64>() ^ entropy));
}

#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
pub(crate) fn fresh_seed() -> u64 {
    rand::random()
}

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
pub(crate) fn fresh_seed() -> u64 {
    with_fallback(|random| random.random())
}

fn with_fallback<R>(work: impl FnOnce(&mut StdRng) -> R) -> R {
    let mut random = FALLBACK.lock().unwrap_or_else(PoisonError::into_inner);
    work(random.get_or_insert_with(|| StdRng::seed_from_u64(0)))
}
