//! The two-level perfect hash of Fredman, Komlós and Szemerédi.

mod layout;

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::ops::{Deref, Range};

use rand::SeedableRng;

use self::layout::{Bucket, Layout, slot_of};
use super::{BuildError, Random};
use crate::hash::StringHash;

/// A fixed map from strings, in which a look-up is two hashes and one comparison at worst.
///
/// A first function spreads the `n` keys over `n` buckets, and each bucket has a function that
/// gives its keys a slot apiece. Building takes expected linear time, and there are fewer than
/// `3n` slots.
///
/// ```
/// use scopetab::collections::StaticMap;
///
/// let entities = StaticMap::new([("amp", '&'), ("lt", '<'), ("gt", '>')])?;
/// assert_eq!(entities.get("lt"), Some(&'<'));
/// assert_eq!(entities.get("nbsp"), None);
/// # Ok::<(), scopetab::collections::BuildError>(())
/// ```
///
/// To have it ready when the program starts, see [`StaticMap::generate`].
#[derive(Clone)]
pub struct StaticMap<V: 'static> {
    first: StringHash,
    /// The buckets' functions. Each bucket names the first that suits it, so a few serve them all.
    second: Table<Coefficients>,
    buckets: Table<Bucket>,
    /// An unused slot repeats the first key, which the comparison then rejects.
    slots: Table<Slot>,
    entries: Table<Entry<V>>,
    text: Cow<'static, str>,
}

impl<V> StaticMap<V> {
    /// Builds a map under freshly drawn functions.
    ///
    /// # Errors
    /// If a key is repeated, or there are more than 2³⁰ keys or 4 GiB of them.
    pub fn new<K: AsRef<str>>(
        entries: impl IntoIterator<Item = (K, V)>,
    ) -> Result<Self, BuildError> {
        Self::with_seed(entries, super::fresh_seed())
    }

    /// Builds a map whose draws follow from `seed`, for runs that repeat exactly.
    ///
    /// # Errors
    /// As for [`StaticMap::new`].
    pub fn with_seed<K: AsRef<str>>(
        entries: impl IntoIterator<Item = (K, V)>,
        seed: u64,
    ) -> Result<Self, BuildError> {
        let (mut text, mut stored) = (String::new(), Vec::new());
        for (key, value) in entries {
            text.push_str(key.as_ref());
            stored.push((u32::try_from(text.len()).map_err(|_| BuildError::TooMuchText)?, value));
        }
        text.shrink_to_fit();
        let keys: Vec<&str> =
            (0..stored.len()).map(|index| &text[extent(&stored, index)]).collect();
        let mut random = Random::seed_from_u64(seed);
        let layout = Layout::search(&keys, || StringHash::draw(&mut random))?;
        let slot = |index: u32| {
            let Range { start, end } = extent(&stored, index as usize);
            (start as u32, end as u32, index)
        };
        Ok(Self {
            first: layout.first,
            second: Table::Owned(layout.second.into_iter().map(StringHash::to_words).collect()),
            buckets: Table::Owned(layout.buckets.into()),
            slots: Table::Owned(layout.slots.into_iter().map(slot).collect()),
            entries: Table::Owned(stored.into()),
            text: text.into(),
        })
    }

    /// The value of `key`, or `None` if it is absent.
    #[inline]
    pub fn get(&self, key: &str) -> Option<&V> {
        let hash = self.first.hash(key.as_bytes());
        let bucket = *self.buckets.get(layout::reduce(hash, self.len()))?;
        let second = &self.second[usize::from(bucket.2)];
        let slot = slot_of(bucket, || StringHash::from_words(*second), hash, key);
        let (start, end, index) = self.slots[slot];
        let stored = &self.text.as_bytes()[start as usize..end as usize];
        (stored == key.as_bytes()).then(|| &self.entries[index as usize].1)
    }

    /// Whether `key` is present.
    pub fn contains_key(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The entries, in the order they were given.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&str, &V)> + ExactSizeIterator {
        (0..self.len()).map(|at| (&self.text[extent(&self.entries, at)], &self.entries[at].1))
    }

    /// For generated code only.
    #[doc(hidden)]
    pub const fn from_parts(
        first: Coefficients,
        second: &'static [Coefficients],
        buckets: &'static [Bucket],
        slots: &'static [Slot],
        entries: &'static [Entry<V>],
        text: &'static str,
    ) -> Self {
        Self {
            first: StringHash::from_words(first),
            second: Table::Static(second),
            buckets: Table::Static(buckets),
            slots: Table::Static(slots),
            entries: Table::Static(entries),
            text: Cow::Borrowed(text),
        }
    }
}

impl StaticMap<()> {
    /// Builds a map and returns it as a Rust expression, for a build script to write out. Each
    /// value is given as the text of a constant expression.
    ///
    /// The same entries give the same text on every run and platform. It names `StaticMap`, which
    /// must be in scope and from the same version of this crate.
    ///
    /// ```
    /// // In build.rs:
    /// use scopetab::collections::StaticMap;
    ///
    /// let source = StaticMap::generate([("amp", "'&'"), ("lt", "'<'")])?;
    /// # let out_dir = tempfile::tempdir()?;
    /// std::fs::write(out_dir.path().join("entities.rs"), source)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// ```text
    /// // In the crate:
    /// static ENTITIES: StaticMap<char> = include!(concat!(env!("OUT_DIR"), "/entities.rs"));
    /// ```
    ///
    /// # Errors
    /// As for [`StaticMap::new`].
    pub fn generate<K: AsRef<str>, E: Display>(
        entries: impl IntoIterator<Item = (K, E)>,
    ) -> Result<String, BuildError> {
        let entries = entries.into_iter().map(|(key, value)| (key, value.to_string()));
        let map = StaticMap::with_seed(entries, 0)?;
        let entries: Vec<String> =
            map.entries.iter().map(|(end, value)| format!("({end}, {value})")).collect();
        let parts = [
            format!("{:?}", map.first.to_words()),
            format!("&{:?}", &*map.second),
            format!("&{:?}", &*map.buckets),
            format!("&{:?}", &*map.slots),
            format!("&[{}]", entries.join(", ")),
            format!("\"{}\"", map.text.escape_default()),
        ];
        Ok(format!("StaticMap::from_parts(\n    {},\n)", parts.join(",\n    ")))
    }
}

impl<V: fmt::Debug> fmt::Debug for StaticMap<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

// The parts are tuples and arrays so that generated code can spell them without private names.

/// A [`StringHash`].
type Coefficients = [u64; 11];

/// Where a key starts and ends in the text, and the index of its entry. Keeping the first two here
/// saves a look-up one wait for memory.
type Slot = (u32, u32, u32);

/// Where a key ends in the text, and its value.
type Entry<V> = (u32, V);

fn extent<V>(entries: &[Entry<V>], index: usize) -> Range<usize> {
    index.checked_sub(1).map_or(0, |before| entries[before].0 as usize)..entries[index].0 as usize
}

/// A slice that was built at run time or compiled in. Unlike `Cow`, it asks nothing of `T`.
#[derive(Clone)]
enum Table<T: 'static> {
    Static(&'static [T]),
    Owned(Box<[T]>),
}

impl<T> Deref for Table<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self {
            Self::Static(items) => items,
            Self::Owned(items) => items,
        }
    }
}
