//! Strings.
//!
//! Only literals are interned. Comparing is still quick, as a string's value carries a [`Checksum`]
//! of its text, and `+` hashes nothing, as checksums add.
//!
//! A short string is stored in place. A longer one is a prefix of a buffer. If it is the whole of
//! its buffer, `+` appends there and the result is a longer prefix of the same one, so building a
//! string piece by piece takes linear time. A collection cuts each buffer back to its longest
//! prefix that is still alive.

use std::hash::{DefaultHasher, Hasher};
use std::num::NonZeroU64;

use super::slab::Slab;
use crate::collections::ChainedMap;
use crate::lox::bytecode::{Checksum, Value};

/// The most bytes that fit in a [`Text`] of 32.
const MAX_SHORT: usize = 30;
/// No buffer for `+` starts smaller, so that most can be reused for one another.
const MIN_BUFFER: usize = 96;
/// Comparing this many bytes costs about as little as remembering the answer.
const QUICK_COMPARISON: usize = 256;
const MAX_SPARE_BUFFERS: usize = 1 << 14;

#[derive(Default)]
pub(crate) struct Strings {
    texts: Slab<Text>,
    buffers: Slab<Buffer>,
    /// Emptied buffers of the least size. Freeing thousands at a time is slow in most allocators.
    spare: Vec<Vec<u8>>,
    /// Code refers to these, so they are never freed.
    literals: ChainedMap<Box<str>, Value>,
    bytes: usize,
}

#[derive(Clone, Copy)]
enum Text {
    Short(Short),
    Long(Long),
}

/// The bytes after the text are zero, so that it can be copied and compared whole.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Short {
    len: u8,
    bytes: [u8; MAX_SHORT],
}

#[derive(Clone, Copy)]
struct Long {
    buffer: u32,
    len: usize,
    /// Known only once the string has been slow to tell from another.
    hash: Option<NonZeroU64>,
}

struct Buffer {
    bytes: Vec<u8>,
    /// During a collection, the length of the longest string in it that has been marked.
    live: usize,
}

/// There is no room for a string that takes so many bytes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TooBig(pub(crate) usize);

impl Strings {
    pub(crate) const TEXT_BYTES: usize = size_of::<Text>() + 8;
    const BUFFER_BYTES: usize = size_of::<Buffer>() + 24;

    /// The UTF-8 of a value that is a string.
    pub(crate) fn text(&self, string: Value) -> &[u8] {
        self.bytes_of(&self.texts[string.index()])
    }

    /// Whether two strings have the same text, if both are short.
    #[inline(always)]
    pub(crate) fn same_short_text(&self, left: Value, right: Value) -> Option<bool> {
        match (self.texts.get(left.index())?, self.texts.get(right.index())?) {
            (Text::Short(left), Text::Short(right)) => Some(left == right),
            _ => None,
        }
    }

    /// Whether two strings have the same text. However long they are, asking again takes O(1):
    /// equal strings come to share a buffer, and unequal ones are given hashes.
    pub(crate) fn same_text(&mut self, left: Value, right: Value) -> bool {
        let (Text::Long(a), Text::Long(b)) = (self.texts[left.index()], self.texts[right.index()])
        else {
            return self.text(left) == self.text(right);
        };
        if a.len != b.len || a.hash.zip(b.hash).is_some_and(|(a, b)| a != b) {
            return false;
        }
        if a.buffer == b.buffer {
            return true;
        }
        let (left_text, right_text) = (self.text(left), self.text(right));
        if a.len <= QUICK_COMPARISON {
            return left_text == right_text;
        }
        if left_text[..QUICK_COMPARISON] != right_text[..QUICK_COMPARISON] {
            return false;
        }
        let is_same = left_text == right_text;
        let learnt = if is_same {
            // The lower always wins, so that any number of equal strings end up in one buffer.
            [Long { buffer: a.buffer.min(b.buffer), hash: a.hash.or(b.hash), ..a }; 2]
        } else {
            [a.hashed(left_text), b.hashed(right_text)]
        };
        [self.texts[left.index()], self.texts[right.index()]] = learnt.map(Text::Long);
        is_same
    }

    /// A string that is never freed.
    pub(crate) fn literal(&mut self, text: &str) -> Value {
        if let Some(&string) = self.literals.get(text) {
            return string;
        }
        let stored = match Short::new(text) {
            Some(short) => Text::Short(short),
            None => self.adopt(text.into()),
        };
        let string = self.insert(stored, Checksum::of(text));
        self.literals.insert(text.into(), string);
        string
    }

    pub(crate) fn character(&mut self, c: char) -> Value {
        let mut bytes = [0; 4];
        let text = c.encode_utf8(&mut bytes);
        let short = Short::new(text).expect("one character is short");
        self.insert(Text::Short(short), Checksum::of(text))
    }

    /// Joins two strings, unless that would add more than `budget` bytes to the heap.
    pub(crate) fn join(
        &mut self,
        left: Value,
        right: Value,
        budget: usize,
    ) -> Result<Value, TooBig> {
        let joined = match (&self.texts[left.index()], &self.texts[right.index()]) {
            (Text::Short(left), Text::Short(right)) if left.len() + right.len() <= MAX_SHORT => {
                afford(0, budget)?;
                Text::Short(left.followed_by(right))
            }
            (&Text::Long(left), &right) if left.len == self.buffer(left.buffer).bytes.len() => {
                self.append(left.buffer, &right, budget)?
            }
            (left, right) => {
                let capacity =
                    MIN_BUFFER.max(self.bytes_of(left).len() + self.bytes_of(right).len());
                afford(Self::BUFFER_BYTES + capacity, budget)?;
                let spare = if capacity == MIN_BUFFER { self.spare.pop() } else { None };
                let mut bytes = spare.unwrap_or_else(|| Vec::with_capacity(capacity));
                bytes.extend_from_slice(self.bytes_of(left));
                bytes.extend_from_slice(self.bytes_of(right));
                self.adopt(bytes)
            }
        };
        Ok(self.insert(joined, left.checksum() + right.checksum()))
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }

    pub(super) fn capacity(&self) -> usize {
        self.texts.capacity() + self.buffers.capacity()
    }

    pub(super) fn mark(&mut self, string: Value) {
        mark(&mut self.texts, &mut self.buffers, string);
    }

    pub(super) fn sweep(&mut self) {
        for &literal in self.literals.values() {
            mark(&mut self.texts, &mut self.buffers, literal);
        }
        self.texts.sweep(|_| self.bytes -= Self::TEXT_BYTES);
        self.buffers.sweep(|Buffer { mut bytes, .. }| {
            self.bytes -= Self::BUFFER_BYTES + bytes.capacity();
            if bytes.capacity() == MIN_BUFFER && self.spare.len() < MAX_SPARE_BUFFERS {
                bytes.clear();
                self.spare.push(bytes);
            }
        });
        self.buffers.iter_mut().for_each(|buffer| self.bytes -= buffer.trim());
    }

    fn append(&mut self, buffer: u32, right: &Text, budget: usize) -> Result<Text, TooBig> {
        let added = self.bytes_of(right).len();
        let place = &mut self.buffers[buffer as usize].bytes;
        let (len, capacity) = (place.len() + added, place.capacity());
        let growth = if len <= capacity { 0 } else { (len - capacity).max(capacity / 2) };
        afford(growth, budget)?;

        let mut bytes = std::mem::take(place);
        bytes.reserve_exact(capacity + growth - bytes.len());
        self.bytes += bytes.capacity() - capacity;
        match *right {
            Text::Long(right) if right.buffer == buffer => bytes.extend_from_within(..added),
            _ => bytes.extend_from_slice(self.bytes_of(right)),
        }
        self.buffers[buffer as usize].bytes = bytes;
        Ok(Text::Long(Long { buffer, len, hash: None }))
    }

    fn adopt(&mut self, bytes: Vec<u8>) -> Text {
        self.bytes += Self::BUFFER_BYTES + bytes.capacity();
        let len = bytes.len();
        let buffer = self.buffers.insert(Buffer { bytes, live: 0 }) as u32;
        Text::Long(Long { buffer, len, hash: None })
    }

    #[inline(always)]
    fn insert(&mut self, text: Text, checksum: Checksum) -> Value {
        self.bytes += Self::TEXT_BYTES;
        Value::string(self.texts.insert(text), checksum)
    }

    fn bytes_of<'a>(&'a self, text: &'a Text) -> &'a [u8] {
        match text {
            Text::Short(short) => &short.bytes[..short.len()],
            Text::Long(long) => &self.buffer(long.buffer).bytes[..long.len],
        }
    }

    fn buffer(&self, index: u32) -> &Buffer {
        &self.buffers[index as usize]
    }
}

/// Whether a new string fits in `budget`, along with so many bytes of buffer.
fn afford(buffer_bytes: usize, budget: usize) -> Result<(), TooBig> {
    let cost = buffer_bytes.saturating_add(Strings::TEXT_BYTES);
    if cost <= budget { Ok(()) } else { Err(TooBig(cost)) }
}

fn mark(texts: &mut Slab<Text>, buffers: &mut Slab<Buffer>, string: Value) {
    if texts.mark(string.index())
        && let Text::Long(Long { buffer, len, .. }) = texts[string.index()]
    {
        buffers.mark(buffer as usize);
        let live = &mut buffers[buffer as usize].live;
        *live = len.max(*live);
    }
}

impl Buffer {
    /// Drops the text that only dead strings reach, and returns how many bytes that frees.
    fn trim(&mut self) -> usize {
        let (live, capacity) = (std::mem::take(&mut self.live), self.bytes.capacity());
        self.bytes.truncate(live);
        // Appending leaves at most a third spare, so a string that is being built is never copied.
        if capacity > 2 * live.max(MIN_BUFFER) {
            // A copy, as an allocator may keep a whole page for a large block that shrinks.
            self.bytes = self.bytes.as_slice().to_vec();
        }
        capacity - self.bytes.capacity()
    }
}

impl Long {
    fn hashed(self, text: &[u8]) -> Self {
        let hash = self.hash.unwrap_or_else(|| {
            let mut hasher = DefaultHasher::new();
            hasher.write(text);
            NonZeroU64::MIN | hasher.finish()
        });
        Self { hash: Some(hash), ..self }
    }
}

impl Short {
    fn new(text: &str) -> Option<Self> {
        let mut bytes = [0; MAX_SHORT];
        bytes.get_mut(..text.len())?.copy_from_slice(text.as_bytes());
        Some(Self { len: text.len() as u8, bytes })
    }

    fn len(&self) -> usize {
        self.len.into()
    }

    /// Copies of a fixed size need no call of `memcpy`.
    fn followed_by(&self, next: &Self) -> Self {
        let mut both = [0; 2 * MAX_SHORT];
        let room = "it is twice as long as either";
        *both.first_chunk_mut().expect(room) = self.bytes;
        *both[self.len()..].first_chunk_mut().expect(room) = next.bytes;
        Self { len: self.len + next.len, bytes: *both.first_chunk().expect(room) }
    }
}
