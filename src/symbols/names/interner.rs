//! Names as small integers.

use std::fmt;
use std::ops::Range;

use rand::SeedableRng;

use crate::collections::chains::Chains;
use crate::collections::{Id, Random};
use crate::hash::{Ends, Packed, StringHash};

/// The room made for the first name. Growing up to it would cost a small file more than its names.
const FIRST_NAMES: usize = 128;

/// A guess at the length of a name.
const USUAL_LEN: usize = 16;

/// An interned string: 4 bytes, also inside an `Option`.
///
/// Two names from one [`Interner`] are equal exactly when their texts are. They are ordered by
/// first interning, not alphabetically.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(Id);

impl Name {
    /// The number of names interned before this one, for indexing a side table.
    #[inline]
    pub fn index(self) -> usize {
        self.0.index()
    }

    #[inline]
    pub(crate) fn from_index(index: usize) -> Self {
        Self(Id::new(index))
    }
}

/// Stores each distinct string once, and stands a [`Name`] in for it.
///
/// The texts share one buffer, and are found through a chained table under a randomly drawn
/// universal hash. So for any set of names, an operation takes expected time linear in the length
/// of its text. No result depends on the draw.
///
/// ```
/// use scopetab::Interner;
///
/// let mut names = Interner::new();
/// let count = names.intern("count");
/// assert_eq!(names.intern("count"), count);
/// assert_eq!(names.text(count), "count");
/// assert_eq!(names.get("total"), None);
/// ```
#[derive(Clone)]
pub struct Interner {
    text: String,
    table: Chains<Stored>,
    function: StringHash,
    random: Random,
}

impl Interner {
    /// An empty interner with a freshly drawn hash function. Allocates nothing.
    pub fn new() -> Self {
        Self::with_seed(rand::random())
    }

    /// An empty interner whose draws follow from `seed`, for runs that repeat exactly.
    pub fn with_seed(seed: u64) -> Self {
        let mut random = Random::seed_from_u64(seed);
        let function = StringHash::draw(&mut random);
        Self { text: String::new(), table: Chains::new(), function, random }
    }

    /// Makes room for `names` more names.
    pub fn reserve(&mut self, names: usize) {
        self.table.reserve(names);
        self.text.reserve(names.saturating_mul(USUAL_LEN));
    }

    /// The name for `text`, which is stored if it is new.
    ///
    /// # Panics
    /// If the distinct texts come to 4 GiB.
    #[inline(always)]
    pub fn intern(&mut self, text: &str) -> Name {
        match self.get(text) {
            Some(name) => name,
            None => self.add(text),
        }
    }

    /// The name for `text`, or `None` if it was never interned.
    #[inline(always)]
    pub fn get(&self, text: &str) -> Option<Name> {
        if !(1..=Packed::LIMIT).contains(&text.len()) {
            return self.get_long(text);
        }
        let packed = Packed::of_name(text.as_bytes());
        let (hash, words) = (self.function.hash_packed(&packed), packed.words());
        self.table.find(hash, |stored| stored.has(words, text.len())).map(Name)
    }

    /// The text of `name`, in constant time.
    ///
    /// # Panics
    /// A name from another interner gives an unrelated text, or a panic.
    #[inline]
    pub fn text(&self, name: Name) -> &str {
        &self.text[self.table.nodes()[name.index()].item.range()]
    }

    /// The number of distinct names.
    #[inline]
    pub fn len(&self) -> usize {
        self.table.nodes().len()
    }

    /// Whether nothing has been interned.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Every name with its text, in order of first interning.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (Name, &str)> + ExactSizeIterator {
        (0..self.len()).map(Name::from_index).map(|name| (name, self.text(name)))
    }

    /// The number of names in each slot of the table, to see how the draw fell. Takes linear time.
    pub fn chain_lengths(&self) -> impl Iterator<Item = usize> {
        self.table.chain_lengths()
    }

    /// Gives back the room that a few names have left unused.
    pub(crate) fn trim(&mut self) {
        self.table.trim();
        if self.len() < FIRST_NAMES && self.text.len() < self.text.capacity() / 4 {
            self.text = self.text.as_str().into();
        }
    }

    /// Like [`Interner::get`], for a text that its node cannot hold whole.
    #[inline(never)]
    fn get_long(&self, text: &str) -> Option<Name> {
        let (text, buffer) = (text.as_bytes(), self.text.as_bytes());
        if let Some(ends) = Ends::new(text) {
            let hash = self.function.hash_ends(&ends);
            let is_same = |stored: &Stored| {
                stored.has(ends.first, text.len())
                    && buffer[..stored.range().end].last_chunk::<16>() == text.last_chunk()
            };
            return self.table.find(hash, is_same).map(Name);
        }
        let hash = self.function.hash(text);
        self.table.find(hash, |stored| buffer[stored.range()] == *text).map(Name)
    }

    #[inline(never)]
    fn add(&mut self, text: &str) -> Name {
        if self.text.capacity() == 0 {
            self.reserve(FIRST_NAMES);
        }
        let start = self.text.len();
        assert!(start + text.len() <= u32::MAX as usize, "an interner holds under 4 GiB of text");
        self.text.push_str(text);
        let bytes = text.as_bytes();
        let words = Ends::new(bytes).map_or_else(|| Packed::new(bytes).words(), |ends| ends.first);
        let hash = self.function.hash(bytes);
        let id =
            self.table.push(hash, Stored { words, start: start as u32, len: text.len() as u32 });
        while self.table.is_crowded() {
            self.function = StringHash::draw(&mut self.random);
            self.table.rehash(|stored| self.function.hash(self.text[stored.range()].as_bytes()));
        }
        Name(id)
    }
}

impl Default for Interner {
    fn default() -> Self {
        Self::new()
    }
}

impl<S: AsRef<str>> Extend<S> for Interner {
    fn extend<I: IntoIterator<Item = S>>(&mut self, texts: I) {
        for text in texts {
            self.intern(text.as_ref());
        }
    }
}

/// Interns each text in turn, as for giving a language's built-in names known indices.
///
/// ```
/// let names = scopetab::Interner::from_iter(["int", "bool", "int"]);
/// assert_eq!((names.len(), names.get("bool").unwrap().index()), (2, 1));
/// ```
impl<S: AsRef<str>> FromIterator<S> for Interner {
    fn from_iter<I: IntoIterator<Item = S>>(texts: I) -> Self {
        let mut names = Self::new();
        names.extend(texts);
        names
    }
}

impl fmt::Debug for Interner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter().map(|(_, text)| text)).finish()
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Name({})", self.index())
    }
}

/// What the table holds for a name.
#[derive(Clone, Copy)]
struct Stored {
    /// With the length, these tell a name of up to 16 bytes from any other. So most look-ups compare
    /// three numbers, and never read the buffer. For a name of up to 32, they are its first 16.
    words: [u64; 2],
    /// Where the text lies in the buffer.
    start: u32,
    len: u32,
}

impl Stored {
    #[inline(always)]
    fn has(&self, [first, second]: [u64; 2], len: usize) -> bool {
        (self.words[0] ^ first) | (self.words[1] ^ second) | (u64::from(self.len) ^ len as u64) == 0
    }

    #[inline]
    fn range(&self) -> Range<usize> {
        self.start as usize..self.start as usize + self.len as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bad_function_is_soon_replaced() {
        let mut interner = Interner::with_seed(0);
        // A polynomial evaluated at zero sees only the end of a long string.
        interner.function = StringHash::from_words([0; 11]);
        let texts: Vec<String> = (0..1000).map(|number| format!("{number:_<40}")).collect();
        let mut longest = Vec::new();
        for text in &texts {
            interner.intern(text);
            longest.extend(interner.chain_lengths().max());
        }
        assert_eq!(longest[..8], [1, 2, 3, 4, 5, 6, 7, 8], "every name collides at first");
        assert!(longest.iter().all(|&length| length <= 12));
        assert!(texts.iter().map(|text| interner.get(text).unwrap().index()).eq(0..1000));
    }
}
