//! Short strings as numbers, read without branching on their length.
//!
//! Identifier lengths are close to random, so a branch on them is often mispredicted, and that
//! costs more than all the arithmetic of a hash.

use std::hint::select_unpredictable;

/// A string as its length and four 4-byte loads.
///
/// Distinct strings of up to [`Packed::LIMIT`] bytes pack differently: the loads overlap, but
/// between them they cover every byte, and the length says where each came from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Packed {
    pub(crate) len: usize,
    /// The first two alone cover a string of up to 8 bytes.
    pub(crate) quads: [u32; 4],
}

impl Packed {
    pub(crate) const LIMIT: usize = 16;

    /// Packs any string, leaving out the middle of one that is too long.
    #[inline(always)]
    pub(crate) fn new(bytes: &[u8]) -> Self {
        let len = bytes.len();
        if len == 0 {
            return Self { len, quads: [0; 4] };
        }
        Self { len, quads: quads(select_unpredictable(len < 4, &stand_in(bytes), bytes)) }
    }

    /// The same for a string that is not empty, and is seldom shorter than 4 bytes. That holds for
    /// variables though not for keywords, and then a branch is cheaper than doing without.
    #[inline(always)]
    pub(crate) fn of_name(bytes: &[u8]) -> Self {
        let quads = if bytes.len() < 4 { quads(&stand_in(bytes)) } else { quads(bytes) };
        Self { len: bytes.len(), quads }
    }

    /// The four loads as two numbers.
    #[inline(always)]
    pub(crate) fn words(&self) -> [u64; 2] {
        let [a, b, c, d] = self.quads;
        [u64::from(a) | u64::from(b) << 32, u64::from(c) | u64::from(d) << 32]
    }

    /// The first 12 bytes as a little-endian number. Those past the end of the string are junk.
    #[inline(always)]
    pub(crate) fn first_twelve(&self) -> u128 {
        let last = self.len.saturating_sub(4);
        // A load that was moved back to stay within the string starts with bytes not wanted.
        let aligned = |quad: u32, at: usize| {
            u128::from(quad.unbounded_shr(8 * at.saturating_sub(last) as u32)) << (8 * at)
        };
        u128::from(self.quads[0]) | aligned(self.quads[2], 4) | aligned(self.quads[3], 8)
    }
}

/// What is read in place of a string too short for a 4-byte load. It has all that string's bytes.
#[inline(always)]
fn stand_in(bytes: &[u8]) -> [u8; 4] {
    let byte = |at: usize| u32::from(bytes[at]);
    (byte(0) | byte(bytes.len() / 2) << 8 | byte(bytes.len() - 1) << 16).to_le_bytes()
}

/// Loads from a string of at least 4 bytes: its two ends, then what it has of bytes 4 to 12.
#[inline(always)]
fn quads(bytes: &[u8]) -> [u32; 4] {
    let last = bytes.len() - 4;
    let quad = |at: usize| u32::from_le_bytes(bytes[at..][..4].try_into().expect("4 bytes"));
    [quad(0), quad(last), quad(last.min(4)), quad(last.min(8))]
}

/// A string of 17 to 32 bytes as its length and its first and last 16, which cover it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ends {
    pub(crate) len: usize,
    pub(crate) first: [u64; 2],
    pub(crate) last: [u64; 2],
}

impl Ends {
    /// `None` for a string of any other length.
    #[inline(always)]
    pub(crate) fn new(bytes: &[u8]) -> Option<Self> {
        let len = Some(bytes.len()).filter(|len| (17..=32).contains(len))?;
        Some(Self { len, first: words(bytes.first_chunk()?), last: words(bytes.last_chunk()?) })
    }
}

#[inline(always)]
fn words(bytes: &[u8; 16]) -> [u64; 2] {
    let number = u128::from_le_bytes(*bytes);
    [number as u64, (number >> 64) as u64]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_and_the_length_count() {
        let mut seen = std::collections::HashSet::new();
        for len in 0..=Packed::LIMIT {
            // Changing position `len` changes nothing, and gives the string of zeros.
            for changed in 0..=len {
                let bytes: Vec<u8> = (0..len).map(|at| u8::from(at == changed)).collect();
                let packed = Packed::new(&bytes);
                let covering = packed.quads[..if len <= 8 { 2 } else { 4 }].to_vec();
                assert!(seen.insert((packed.len, covering)), "{bytes:?}");
            }
        }
    }

    #[test]
    fn the_first_twelve_bytes_come_in_order() {
        let bytes: Vec<u8> = (1..=20).collect();
        for len in 0..=bytes.len() {
            let first = Packed::new(&bytes[..len]).first_twelve().to_le_bytes();
            assert_eq!(first[..len.min(12)], bytes[..len.min(12)]);
        }
    }
}
