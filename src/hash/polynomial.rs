//! Keys of any length as polynomials over the field of 2⁶¹ − 1 elements.

use std::hash::{Hash, Hasher};

use rand::{Rng, RngExt};

use super::pair::{halves, pair_product};

const PRIME: u64 = (1 << 61) - 1;

/// The bytes in one coefficient. An eighth would not fit below [`PRIME`].
const CHUNK: usize = 7;

/// Shortens keys to one word by evaluating them at a random point.
///
/// Distinct keys of at most `d` coefficients are distinct polynomials, which agree at fewer than
/// `d` points. So they get one fingerprint with probability below `d / (2⁶¹ − 1)`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fingerprint {
    pub(super) point: u64,
}

impl Fingerprint {
    pub(crate) fn draw<R: Rng + ?Sized>(rng: &mut R) -> Self {
        Self { point: rng.random_range(0..PRIME) }
    }

    pub(crate) fn of_bytes(self, bytes: &[u8]) -> u64 {
        let mut horner = Horner { point: self.point, sum: 0 };
        horner.write(bytes);
        horner.finish()
    }

    #[inline]
    fn of<K: Hash + ?Sized>(self, key: &K) -> u64 {
        let mut horner = Horner { point: self.point, sum: 0 };
        key.hash(&mut horner);
        horner.finish()
    }
}

/// The hash of the generic maps: a [`Fingerprint`] of all that a key's [`Hash`] writes, then
/// pair-multiply-shift. Any `l` of its 32 bits collide with probability 2⁻ˡ, plus the
/// fingerprint's.
#[derive(Clone, Copy, Debug)]
pub(crate) struct KeyHash {
    fingerprint: Fingerprint,
    pair: [u64; 2],
    offset: u64,
}

impl KeyHash {
    pub(crate) fn draw<R: Rng + ?Sized>(rng: &mut R) -> Self {
        Self { fingerprint: Fingerprint::draw(rng), pair: rng.random(), offset: rng.random() }
    }

    #[inline]
    pub(crate) fn hash<K: Hash + ?Sized>(&self, key: &K) -> u32 {
        let product = pair_product(halves(self.fingerprint.of(key)), self.pair);
        scramble((product.wrapping_add(self.offset) >> 32) as u32)
    }
}

/// A fixed permutation. Two hashes that are uniform and independent stay so, and evenly spaced
/// keys no longer get evenly spaced hashes, which now and then pile up under linear probing.
#[inline]
fn scramble(hash: u32) -> u32 {
    let spread = (hash ^ hash >> 16).wrapping_mul(0x9E37_79B1);
    spread ^ spread >> 15
}

/// Evaluates a polynomial one coefficient at a time.
struct Horner {
    point: u64,
    /// Congruent to the value so far, and at most a little above [`PRIME`].
    sum: u64,
}

impl Horner {
    /// Adds `count` bytes as one coefficient. The count goes in too, so no coefficient is zero and
    /// keys of different lengths are different polynomials.
    #[inline]
    fn push(&mut self, bytes: u64, count: usize) {
        let coefficient = bytes | (count as u64) << (8 * CHUNK);
        let product = u128::from(self.sum) * u128::from(self.point);
        // 2⁶¹ is 1 in this field, so high bits fold onto low ones.
        let sum = (product as u64 & PRIME) + (product >> 61) as u64 + coefficient;
        self.sum = (sum & PRIME) + (sum >> 61);
    }
}

impl Hasher for Horner {
    #[inline]
    fn write(&mut self, mut bytes: &[u8]) {
        let last_word = bytes.last_chunk().copied();
        while let Some(word) = bytes.first_chunk() {
            self.push(u64::from_le_bytes(*word) & (u64::MAX >> 8), CHUNK);
            bytes = &bytes[CHUNK..];
        }
        if !bytes.is_empty() {
            let rest = match last_word {
                Some(word) => u64::from_le_bytes(word) >> (8 * (8 - bytes.len())),
                None => bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
            };
            self.push(rest, bytes.len());
        }
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.sum
    }
}
