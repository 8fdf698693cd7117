//! Names as small integers.

use std::fmt;
use std::ops::Range;

use rand::SeedableRng;

use crate::collections::chains::{Chains, Node, Vacancy};
use crate::collections::{Id, MOST_KEPT, Random, more_room};
use crate::hash::{Ends, Packed, StringHash};
use crate::symbols::ids::ItemId;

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

impl ItemId for Name {
    fn index(self) -> usize {
        self.index()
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
        Self::with_seed(crate::collections::fresh_seed())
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
        let found = match Length::of(text) {
            Length::Short => self.search_short(text),
            Length::Medium(ends) => self.search_medium(text, &ends),
            Length::Other => return self.intern_long(text),
        };
        found.unwrap_or_else(|missing| self.add(text, missing))
    }

    /// The name for `text`, or `None` if it was never interned.
    #[inline(always)]
    pub fn get(&self, text: &str) -> Option<Name> {
        match Length::of(text) {
            Length::Short => self.search_short(text).ok(),
            Length::Medium(ends) => self.search_medium(text, &ends).ok(),
            Length::Other => self.get_long(text),
        }
    }

    /// The text of `name`, in constant time.
    ///
    /// # Panics
    /// A name from another interner gives an unrelated text, or a panic that says so.
    #[inline]
    pub fn text(&self, name: Name) -> &str {
        &self.text[name.item_in(self.table.nodes()).item.range()]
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

    /// The first byte of the text of `name`, or 0 if it is empty. It reads only the name's node.
    pub(crate) fn first_byte(&self, name: Name) -> u8 {
        name.item_in(self.table.nodes()).item.words[0] as u8
    }

    /// Makes an empty interner fill the buffers that another has left behind.
    pub(crate) fn move_into(&mut self, room: NameRoom) {
        debug_assert!(self.is_empty());
        (self.text, self.table) = (room.text, room.table);
    }

    /// Moves the names into buffers of their own size, and gives those that they have left.
    pub(crate) fn move_out(&mut self) -> NameRoom {
        let mut room = NameRoom::default();
        if self.text.capacity() <= MOST_KEPT * USUAL_LEN {
            let exact = self.text.as_str().into();
            room.text = std::mem::replace(&mut self.text, exact);
            room.text.clear();
        }
        self.text.shrink_to_fit();
        let filled = self.table.take_filled();
        room.table = std::mem::replace(&mut self.table, filled);
        room
    }

    // The searches for usual names are inlined into the client's code. These two are called.

    #[inline(never)]
    fn intern_long(&mut self, text: &str) -> Name {
        self.search_long(text).unwrap_or_else(|missing| self.add(text, missing))
    }

    #[inline(never)]
    fn get_long(&self, text: &str) -> Option<Name> {
        self.search_long(text).ok()
    }

    #[inline(always)]
    fn search_short(&self, text: &str) -> Result<Name, Missing> {
        let packed = Packed::of_name(text.as_bytes());
        self.search(self.function.hash_packed(&packed), packed.words(), text.len(), |_| true)
    }

    #[inline(always)]
    fn search_medium(&self, text: &str, ends: &Ends) -> Result<Name, Missing> {
        let (text, buffer) = (text.as_bytes(), self.text.as_bytes());
        let ends_alike =
            |stored: &Stored| buffer[..stored.range().end].last_chunk::<16>() == text.last_chunk();
        self.search(self.function.hash_ends(ends), ends.first, text.len(), ends_alike)
    }

    #[inline(always)]
    fn search_long(&self, text: &str) -> Result<Name, Missing> {
        let text = text.as_bytes();
        let is_same = |stored: &Stored| self.text.as_bytes()[stored.range()] == *text;
        self.search(self.function.hash(text), Packed::new(text).words(), text.len(), is_same)
    }

    #[inline(always)]
    fn search(
        &self,
        hash: u32,
        words: [u64; 2],
        len: usize,
        is_rest_same: impl Fn(&Stored) -> bool,
    ) -> Result<Name, Missing> {
        let is_match = |node: &Node<Stored>| node.item.has(words, len) && is_rest_same(&node.item);
        self.table.find(hash, is_match).map(Name).map_err(|vacancy| Missing { vacancy, words })
    }

    #[inline(never)]
    fn add(&mut self, text: &str, Missing { vacancy, words }: Missing) -> Name {
        let start = self.text.len();
        if text.len() > self.text.capacity() - start {
            self.make_room_for(text);
        }
        assert!(start + text.len() <= u32::MAX as usize, "an interner holds under 4 GiB of text");
        let stored = Stored { words, start: start as u32, len: text.len() as u32 };
        let id = self.table.push(vacancy, stored);
        self.text.push_str(text);
        if self.table.is_crowded() {
            self.draw_again();
        }
        Name(id)
    }

    #[cold]
    fn make_room_for(&mut self, text: &str) {
        if self.is_empty() {
            self.reserve(FIRST_NAMES);
        }
        self.text.reserve_exact(text.len().max(more_room(self.text.len() / USUAL_LEN) * USUAL_LEN));
    }

    #[cold]
    fn draw_again(&mut self) {
        while self.table.is_crowded() {
            self.function = StringHash::draw(&mut self.random);
            self.table.rehash(|stored| self.function.hash(self.text[stored.range()].as_bytes()));
        }
    }
}

/// The empty buffers of an [`Interner`].
#[derive(Default)]
pub(crate) struct NameRoom {
    text: String,
    table: Chains<Stored>,
}

/// Each kind of length has a search of its own.
enum Length {
    /// A node holds the whole text.
    Short,
    /// A node holds the first 16 bytes, and the last 16 are compared in the buffer.
    Medium(Ends),
    /// Over 32 bytes, or none.
    Other,
}

impl Length {
    #[inline(always)]
    fn of(text: &str) -> Self {
        if (1..=Packed::LIMIT).contains(&text.len()) {
            return Self::Short;
        }
        Ends::new(text.as_bytes()).map_or(Self::Other, Self::Medium)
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
    /// three numbers, and never read the buffer. For a longer name they are a part of it.
    words: [u64; 2],
    /// Where the text lies in the buffer.
    start: u32,
    len: u32,
}

/// What a failed search has worked out, and adding the name needs.
struct Missing {
    vacancy: Vacancy,
    words: [u64; 2],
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
