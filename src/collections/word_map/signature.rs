//! Shortening keys to a few bits that still tell them apart.

use std::array;

/// A key spread over four words, so that distinct keys differ in many bits.
type Code = [u64; 4];

/// The first 256 bits of the fraction of π, least significant word first, and odd.
///
/// Most multipliers give a code of large distance, which makes O(log n) bits enough. That is not
/// proved of this one, so [`Signature::choose`] does not rely on it.
const MULTIPLIER: Code =
    [0x082E_FA98_EC4E_6C89, 0xA409_3822_299F_31D0, 0x1319_8A2E_0370_7344, 0x243F_6A88_85A3_08D3];

/// At most 64 chosen bits of a key's code.
#[derive(Clone)]
pub(super) struct Signature([Gather; 4]);

impl Signature {
    /// Greedily picks the bit that parts the most pairs of keys still alike, until none are. The
    /// keys must be distinct. After `most_bits` picks, at most 64, it falls back on a whole word.
    pub(super) fn choose(keys: impl Iterator<Item = u64>, most_bits: u32) -> Self {
        let mut masks: Code = [0; 4];
        let mut alike: Vec<Vec<Code>> = vec![keys.map(encode).collect()];
        for _ in 0..most_bits {
            alike.retain(|group| group.len() > 1);
            if alike.is_empty() {
                return Self(masks.map(Gather::new));
            }
            let position = best_position(&alike);
            masks[position / 64] |= 1 << (position % 64);
            let halves = |group: Vec<Code>| -> [Vec<Code>; 2] {
                group.into_iter().partition(|code| bit(code, position) == 1).into()
            };
            alike = alike.into_iter().flat_map(halves).collect();
        }
        // The multiplier is odd, so the first word alone parts any keys.
        Self([u64::MAX, 0, 0, 0].map(Gather::new))
    }

    pub(super) fn bits(&self) -> u32 {
        self.0.iter().map(|gather| gather.mask.count_ones()).sum()
    }

    pub(super) fn of(&self, key: u64) -> u64 {
        self.0.iter().zip(encode(key)).fold(0, |signature: u64, (gather, word)| {
            signature.unbounded_shl(gather.mask.count_ones()) | gather.apply(word)
        })
    }
}

/// `key · MULTIPLIER mod 2²⁵⁶`.
fn encode(key: u64) -> Code {
    let mut product = 0_u128;
    MULTIPLIER.map(|word| {
        product = (product >> 64) + u128::from(word) * u128::from(key);
        product as u64
    })
}

fn bit(code: &Code, position: usize) -> u64 {
    code[position / 64] >> (position % 64) & 1
}

fn best_position(alike: &[Vec<Code>]) -> usize {
    let parted: [u64; 256] = array::from_fn(|position| {
        let pairs_parted = |group: &Vec<Code>| {
            let ones: u64 = group.iter().map(|code| bit(code, position)).sum();
            ones * (group.len() as u64 - ones)
        };
        alike.iter().map(pairs_parted).sum()
    });
    (0..parted.len()).max_by_key(|&position| parted[position]).unwrap_or(0)
}

/// Moves the bits under a mask to the low end of a word, in six steps however many they are.
#[derive(Clone)]
struct Gather {
    mask: u64,
    /// The bits that step `i` moves down by `2ⁱ`, where they are by then.
    moves: [u64; 6],
}

impl Gather {
    fn new(mask: u64) -> Self {
        let mut moves = [0; 6];
        for (goal, mut at) in (0..64).filter(|at| mask >> at & 1 == 1).enumerate() {
            for (step, moved) in moves.iter_mut().enumerate() {
                if (at - goal) >> step & 1 == 1 {
                    *moved |= 1 << at;
                    at -= 1 << step;
                }
            }
        }
        Self { mask, moves }
    }

    fn apply(&self, word: u64) -> u64 {
        self.moves.iter().enumerate().fold(word & self.mask, |word, (step, moved)| {
            word & !moved | (word & moved) >> (1 << step)
        })
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::collections::Random;

    #[test]
    fn gathers_the_masked_bits_in_order() {
        let mut random = Random::seed_from_u64(0);
        for _ in 0..500 {
            let [word, a, b]: [u64; 3] = random.random();
            for mask in [0, a & b, a, a | b, u64::MAX] {
                let chosen = (0..64).rev().filter(|at| mask >> at & 1 == 1);
                let expected = chosen.fold(0, |bits, at| bits << 1 | word >> at & 1);
                assert_eq!(Gather::new(mask).apply(word), expected);
            }
        }
    }

    #[test]
    fn twice_the_logarithm_is_enough_bits() {
        // Read without the code, the 64 single-bit keys would need 63 positions.
        assert!(Signature::choose((0..64).map(|bit| 1 << bit), 64).bits() <= 2 * 6);
        assert!(Signature::choose(0..1024, 64).bits() <= 2 * 10);
        assert!(Signature::choose((0..1024).map(|key| key << 54), 64).bits() <= 2 * 10);
    }
}
