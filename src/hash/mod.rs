//! Hash functions drawn at random from universal families.
//!
//! A family is *c-universal* when any two distinct keys fall in the same one of `m` slots with
//! probability at most `c / m`. The probability is over the draw alone, so it holds for every set
//! of keys that is chosen without sight of the draw. None of this is cryptography.
//!
//! | family | c | slots |
//! | --- | --- | --- |
//! | [`PairMultiplyShift`], the default for strings | 1 | a power of two |
//! | [`MultiplyModPrime`] | 1 | any number |
//! | [`MultiplyShift`] | 2 | a power of two |
//! | [`DotProduct`] | 1 | a prime |
//! | [`Division`], [`Multiplication`] | none: fixed baselines | any number |
//!
//! ```
//! use scopetab::hash::{HashFamily, MultiplyShift};
//!
//! let function = MultiplyShift::draw(1000, &mut rand::rng());
//! assert_eq!(function.slots(), 1024);
//! assert!(function.slot(42) < 1024 && function.slot_of_bytes(b"answer") < 1024);
//! ```

mod baseline;
mod classic;
mod packed;
mod pair;
mod polynomial;
mod string;

use rand::Rng;

pub use self::baseline::{Division, Multiplication};
pub use self::classic::{DotProduct, MultiplyModPrime, MultiplyShift};
pub(crate) use self::packed::{Ends, Packed};
pub(crate) use self::pair::{halves, pair_product};
pub(crate) use self::polynomial::KeyHash;
pub use self::string::PairMultiplyShift;
pub(crate) use self::string::StringHash;

/// A family of hash functions. A value of the type is one function drawn from it.
pub trait HashFamily: Sized {
    /// The `c` for which the family is c-universal, or `None` if it makes no promise.
    const UNIVERSALITY: Option<u32>;

    /// Draws a function into the least number of slots that the family allows, from `slots` up.
    ///
    /// # Panics
    /// If `slots` is above 2³¹.
    fn draw<R: Rng + ?Sized>(slots: usize, rng: &mut R) -> Self;

    /// The number of slots, `m`. It is at least 1.
    fn slots(&self) -> usize;

    /// The slot of a word. Distinct words collide with probability at most `c / m`.
    fn slot(&self, key: u64) -> usize;

    /// The slot of a string of any length. Distinct strings of up to `len` bytes collide with
    /// probability at most `c / m + ⌈len / 7⌉ / (2⁶¹ − 1)`.
    ///
    /// The second term is the price of first shortening the string to one word, by a polynomial
    /// evaluated at a random point.
    fn slot_of_bytes(&self, key: &[u8]) -> usize;
}

/// The number of slots asked for, as a number from 1 to 2³¹.
fn checked(slots: usize) -> u64 {
    assert!(slots <= 1 << 31, "a hash function has at most 2^31 slots, not {slots}");
    slots.max(1) as u64
}
