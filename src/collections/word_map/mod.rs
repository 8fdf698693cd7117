//! The deterministic dictionary of Hagerup, Miltersen and Pagh.

mod displacement;
mod signature;

use std::fmt;

use self::displacement::Fold;
use self::signature::Signature;
use super::{BuildError, Id};

/// Keeps a digit, which has 3 bits more than the number of keys, within 32 bits.
const MAX_KEYS: usize = 1 << 28;

/// A fixed map from 64-bit words, built without randomness.
///
/// Building takes O(n log n) time and a look-up constant time, both at worst, and the same keys
/// always give the same table. Space is linear but generous, typically 100 to 400 bytes a key. It
/// serves builds that must be reproducible and have a bound on their time.
///
/// ```
/// use scopetab::collections::WordMap;
///
/// let magic = WordMap::new([(0xCAFE_BABE, "class file"), (0x7F45_4C46, "ELF")])?;
/// assert_eq!(magic.get(0x7F45_4C46), Some(&"ELF"));
/// assert_eq!(magic.get(0), None);
/// # Ok::<(), scopetab::collections::BuildError>(())
/// ```
#[derive(Clone)]
pub struct WordMap<V> {
    signature: Signature,
    digit_bits: u32,
    /// One for each digit of the signature after the first.
    folds: Vec<Fold>,
    slots: Vec<Option<Id>>,
    entries: Vec<(u64, V)>,
}

impl<V> WordMap<V> {
    /// Builds the map.
    ///
    /// # Errors
    /// If a key is repeated, or there are more than 2²⁸.
    pub fn new(entries: impl IntoIterator<Item = (u64, V)>) -> Result<Self, BuildError> {
        let mut entries: Vec<(u64, V)> = entries.into_iter().collect();
        if entries.len() > MAX_KEYS {
            return Err(BuildError::TooManyKeys { limit: MAX_KEYS });
        }
        entries.sort_unstable_by_key(|entry| entry.0);
        if let Some(pair) = entries.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(BuildError::RepeatedKey(pair[0].0.to_string()));
        }

        let signature = Signature::choose(entries.iter().map(|entry| entry.0), u64::BITS);
        Ok(Self::with_signature(entries, signature))
    }

    /// Builds the map from entries in order, whose keys all have different signatures.
    fn with_signature(entries: Vec<(u64, V)>, signature: Signature) -> Self {
        let signatures: Vec<u64> = entries.iter().map(|entry| signature.of(entry.0)).collect();
        let digit_bits = entries.len().next_power_of_two().ilog2() + 3;

        // After each fold, keys that differ in the digits so far are in different places.
        let digits = |index| signatures.iter().map(move |&bits| digit(bits, index, digit_bits));
        let mut places: Vec<u32> = digits(0).collect();
        let mut folds = Vec::new();
        for index in 1..signature.bits().div_ceil(digit_bits) {
            let pairs: Vec<(u32, u32)> = places.into_iter().zip(digits(index)).collect();
            let fold = Fold::choose(&pairs, digit_bits);
            places = pairs.into_iter().map(|pair| fold.apply(pair)).collect();
            folds.push(fold);
        }

        let mut slots = vec![None; 1 << digit_bits];
        for (index, place) in places.into_iter().enumerate() {
            let earlier = slots[place as usize].replace(Id::new(index));
            debug_assert!(earlier.is_none(), "double displacement leaves no collision");
        }
        Self { signature, digit_bits, folds, slots, entries }
    }

    /// The value of `key`, or `None` if it is absent.
    pub fn get(&self, key: u64) -> Option<&V> {
        let signature = self.signature.of(key);
        let mut place = digit(signature, 0, self.digit_bits);
        for (fold, index) in self.folds.iter().zip(1..) {
            place = fold.apply((place, digit(signature, index, self.digit_bits)));
        }
        let (stored, value) = &self.entries[self.slots[place as usize]?.index()];
        (*stored == key).then_some(value)
    }

    /// Whether `key` is present.
    pub fn contains_key(&self, key: u64) -> bool {
        self.get(key).is_some()
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The entries, in order of key.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (u64, &V)> + ExactSizeIterator {
        self.entries.iter().map(|(key, value)| (*key, value))
    }
}

impl<V: fmt::Debug> fmt::Debug for WordMap<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

fn digit(signature: u64, index: u32, bits: u32) -> u32 {
    (signature >> (index * bits)) as u32 & ((1 << bits) - 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// No keys are known that 64 chosen bits cannot part, so the test allows only one.
    #[test]
    fn the_fallback_signature_finds_every_key_and_no_other() {
        for (count, shift) in [(3, 0), (3, 61), (500, 0), (500, 54)] {
            let key = |number: u64| (2 * number) << shift;
            let signature = Signature::choose((0..count).map(key), 1);
            assert_eq!(signature.bits(), 64);
            let map = WordMap::with_signature((0..count).map(|n| (key(n), n)).collect(), signature);
            for number in 0..count {
                assert_eq!(map.get(key(number)), Some(&number));
                assert_eq!(map.get(key(number) + (1 << shift)), None);
            }
        }
    }
}
