//! Maps whose speed is promised for any keys, and does not rest on the keys being kind.
//!
//! | for | take | a look-up costs |
//! | --- | --- | --- |
//! | a hash map | [`ChainedMap`] | O(1) expected |
//! | a compact one, or to compare probing schemes | [`ProbingMap`] | O(1) in practice |
//! | keys in order, with rank, split and join | [`TreapMap`] | O(log n) expected |
//! | completion and spelling suggestions | [`TextTreap`] | O(log n) expected |
//! | a language's keywords | [`KeywordMap`] | O(1) at worst |
//! | a fixed set of strings | [`StaticMap`] | O(1) at worst |
//! | a fixed set of words, built without chance | [`WordMap`] | O(1) at worst |
//!
//! Expectations are over the map's own random draws. No result depends on them, and each map that
//! draws takes a seed.

pub mod chained_map;
pub(crate) mod chains;
mod entry;
mod error;
mod id;
mod keyword_map;
pub mod probing_map;
mod random;
mod room;
mod seed;
mod static_map;
pub mod text_treap;
mod treap;
pub mod treap_map;
mod word_map;

pub use self::chained_map::ChainedMap;
pub use self::error::{BuildError, OverlapError};
pub(crate) use self::id::Id;
pub use self::keyword_map::KeywordMap;
pub use self::probing_map::{Probing, ProbingMap};
pub(crate) use self::random::Random;
pub(crate) use self::room::{Filling, MOST_KEPT, more_room, take_filled};
pub use self::seed::add_entropy;
pub(crate) use self::seed::fresh_seed;
pub use self::static_map::StaticMap;
pub use self::text_treap::{SuggestionBudget, TextTreap};
pub use self::treap_map::TreapMap;
pub use self::word_map::WordMap;
