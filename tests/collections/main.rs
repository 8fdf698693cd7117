//! The collections beside std's, on seeded random operations, and the promises of hashing.

mod chained_map;
mod interner;
mod probing_map;
mod static_maps;
mod suggestions;
mod text_treap;
mod treap_map;
mod universality;

use std::ops::Bound;

use rand::RngExt;
use rand::rngs::Xoshiro256PlusPlus as Random;
use rand::seq::IndexedRandom;

/// A word of few letters, so that words often meet. The stems straddle the lengths at which the
/// hashes and the treap change method, and NUL is what both pad with.
fn word(random: &mut Random) -> String {
    let stems =
        ["", "", "", "abcdef", "abcdefgh", "abcdefghijklmn", "abcdefghijklmnopqrstuvwxyz0123"];
    let mut word = stems.choose(random).unwrap().to_string();
    for _ in 0..random.random_range(0..5) {
        word.push(*['a', 'b', 'A', '\0', 'é', 'É', '字'].choose(random).unwrap());
    }
    word
}

fn bound<T>(random: &mut Random, key: T) -> Bound<T> {
    match random.random_range(0..5) {
        0 => Bound::Unbounded,
        1 | 2 => Bound::Included(key),
        _ => Bound::Excluded(key),
    }
}
