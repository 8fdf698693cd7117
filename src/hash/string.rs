//! The default hash for strings.

use rand::{Rng, RngExt};

use super::pair::{halves, pair_product};
use super::polynomial::Fingerprint;
use super::{Ends, HashFamily, Packed, checked};

/// The default for strings, as used by the interner and the static maps. It is 1-universal.
///
/// A string of up to 32 bytes is read, with its length, as a vector `x` of 32-bit numbers. With
/// random 64-bit `a` and `b`, its hash is bits 32 and up of
///
/// `Σ (a₂ᵢ + x₂ᵢ₊₁)(a₂ᵢ₊₁ + x₂ᵢ) + b  mod 2⁶⁴`
///
/// which takes one multiplication for 8 bytes. The hashes of two such strings are uniform and
/// independent, so they collide with probability exactly `1 / m`. A longer string is shortened
/// first, as [`HashFamily::slot_of_bytes`] says. Both steps are from Mikkel Thorup's *High Speed
/// Hashing for Integers and Strings* (arXiv:1504.06804).
#[derive(Clone, Debug)]
pub struct PairMultiplyShift {
    function: StringHash,
    slots: usize,
}

impl HashFamily for PairMultiplyShift {
    const UNIVERSALITY: Option<u32> = Some(1);

    fn draw<R: Rng + ?Sized>(slots: usize, rng: &mut R) -> Self {
        Self { function: StringHash::draw(rng), slots: checked(slots).next_power_of_two() as usize }
    }

    fn slots(&self) -> usize {
        self.slots
    }

    #[inline]
    fn slot(&self, key: u64) -> usize {
        self.slot_of_bytes(&key.to_le_bytes())
    }

    #[inline]
    fn slot_of_bytes(&self, key: &[u8]) -> usize {
        self.function.hash(key) as usize & (self.slots - 1)
    }
}

/// Pair-multiply-shift over a string of up to 32 bytes, or over the [`Fingerprint`] of a longer one.
///
/// The 32 bits are strongly universal on the short strings, so any `l` of them collide with
/// probability 2⁻ˡ. Long strings add the fingerprint's chance of a collision.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StringHash {
    pairs: [[u64; 2]; 4],
    length: u64,
    offset: u64,
    fingerprint: Fingerprint,
}

impl StringHash {
    pub(crate) fn draw<R: Rng + ?Sized>(rng: &mut R) -> Self {
        Self {
            pairs: rng.random(),
            length: rng.random(),
            offset: rng.random(),
            fingerprint: Fingerprint::draw(rng),
        }
    }

    /// The function that [`StringHash::to_words`] described.
    pub(crate) const fn from_words(words: [u64; 11]) -> Self {
        let [a, b, c, d, e, f, g, h, length, offset, point] = words;
        let pairs = [[a, b], [c, d], [e, f], [g, h]];
        Self { pairs, length, offset, fingerprint: Fingerprint { point } }
    }

    pub(crate) fn to_words(self) -> [u64; 11] {
        let [[a, b], [c, d], [e, f], [g, h]] = self.pairs;
        [a, b, c, d, e, f, g, h, self.length, self.offset, self.fingerprint.point]
    }

    #[inline(always)]
    pub(crate) fn hash(&self, bytes: &[u8]) -> u32 {
        if (1..=Packed::LIMIT).contains(&bytes.len()) {
            return self.hash_packed(&Packed::new(bytes));
        }
        match Ends::new(bytes) {
            Some(ends) => self.hash_ends(&ends),
            None => self.hash_long(bytes),
        }
    }

    /// The same hash, of a string of 17 to 32 bytes.
    #[inline(always)]
    pub(crate) fn hash_ends(&self, ends: &Ends) -> u32 {
        let ([a, b], [c, d]) = (ends.first, ends.last);
        self.hash_vector(ends.len as u32, [halves(a), halves(b), halves(c), halves(d)])
    }

    /// No string that is read directly has a length of zero, so that stands for all the others.
    #[inline(never)]
    fn hash_long(&self, bytes: &[u8]) -> u32 {
        self.hash_vector(0, [halves(self.fingerprint.of_bytes(bytes))])
    }

    /// The same hash, of a string of 1 to [`Packed::LIMIT`] bytes that is packed already.
    #[inline(always)]
    pub(crate) fn hash_packed(&self, packed: &Packed) -> u32 {
        let [a, b, c, d] = packed.quads;
        self.hash_vector(packed.len as u32, [[a, b], [c, d]])
    }

    /// Hashes a number with one multiplication. It is strongly universal on numbers too.
    #[inline(always)]
    pub(crate) fn hash_number(&self, number: u32) -> u32 {
        self.hash_vector(number, [])
    }

    /// Vectors of different sizes come with different `length`s, and that term alone makes
    /// their hashes independent.
    #[inline(always)]
    fn hash_vector<const PAIRS: usize>(&self, length: u32, vector: [[u32; 2]; PAIRS]) -> u32 {
        let mut sum = self.length.wrapping_mul(length.into()).wrapping_add(self.offset);
        // With `zip` this stays a loop, unless the client's build optimises at link time.
        for (index, &numbers) in vector.iter().enumerate() {
            sum = sum.wrapping_add(pair_product(numbers, self.pairs[index]));
        }
        (sum >> 32) as u32
    }
}
