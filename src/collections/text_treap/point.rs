//! Points in the order of keys, and telling from a key's first bytes which side it is on.

use crate::hash::Packed;

/// The first 12 bytes of a key, padded with zeros. Unequal heads order as their keys do.
#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
pub(super) struct Head {
    high: u64,
    low: u32,
}

impl Head {
    const LEN: usize = 12;

    #[inline]
    pub(super) fn of(key: &str) -> Self {
        Self::padded(key, 0)
    }

    /// Takes the bytes past the end of `key` from `filler`.
    #[inline]
    fn padded(key: &str, filler: u128) -> Self {
        let padding = u128::MAX >> (8 * key.len().min(Self::LEN));
        let bytes = Packed::new(key.as_bytes()).first_twelve().swap_bytes();
        let number = bytes & !padding | filler & padding;
        Self { high: (number >> 64) as u64, low: (number >> 32) as u32 }
    }

    #[inline(always)]
    fn number(self) -> u128 {
        u128::from(self.high) << 64 | u128::from(self.low)
    }
}

/// A place between keys: every key lies either before it or after it.
#[derive(Clone, Copy)]
pub(super) struct Point<'k> {
    head: Head,
    text: &'k str,
    edge: Edge,
}

#[derive(Clone, Copy)]
enum Edge {
    Before,
    After,
    AfterPrefix,
}

/// The points between which the keys with some prefix lie.
pub(crate) struct Prefix<'k> {
    pub(super) start: Point<'k>,
    pub(super) end: Point<'k>,
}

impl<'k> Prefix<'k> {
    #[inline]
    pub(crate) fn new(text: &'k str) -> Self {
        Self { start: Point::before(text), end: Point::after_prefix(text) }
    }
}

impl<'k> Point<'k> {
    /// Before every key.
    pub(super) const START: Self =
        Self { head: Head { high: 0, low: 0 }, text: "", edge: Edge::Before };

    /// After every key.
    pub(super) const END: Self =
        Self { head: Head { high: u64::MAX, low: u32::MAX }, text: "", edge: Edge::AfterPrefix };

    /// Just before `key`.
    #[inline]
    pub(super) fn before(key: &'k str) -> Self {
        Self { head: Head::of(key), text: key, edge: Edge::Before }
    }

    /// Just after `key`.
    #[inline]
    pub(super) fn after(key: &'k str) -> Self {
        Self { head: Head::of(key), text: key, edge: Edge::After }
    }

    /// After every key that starts with `prefix`.
    #[inline]
    pub(super) fn after_prefix(prefix: &'k str) -> Self {
        Self { head: Head::padded(prefix, u128::MAX), text: prefix, edge: Edge::AfterPrefix }
    }

    /// Whether the key that has this head lies before the point. Its text is read only on a tie.
    #[inline(always)]
    pub(super) fn follows<'t>(&self, head: Head, text: impl FnOnce() -> &'t str) -> bool {
        if self.ties_with(head) { self.follows_text(text()) } else { self.is_clear_of(head) }
    }

    /// Whether every key with this head lies before the point.
    #[inline(always)]
    pub(super) fn is_clear_of(&self, head: Head) -> bool {
        head.number() < self.head.number()
    }

    /// Whether keys with this head may lie on either side.
    #[inline(always)]
    pub(super) fn ties_with(&self, head: Head) -> bool {
        head.number() == self.head.number()
    }

    /// The same point, with its text borrowed from `key`, which must start with that text.
    #[inline]
    pub(super) fn borrowing_from(self, key: &str) -> Point<'_> {
        Point { head: self.head, text: &key[..self.text.len()], edge: self.edge }
    }

    fn follows_text(&self, key: &str) -> bool {
        match self.edge {
            Edge::Before => key < self.text,
            Edge::After => key <= self.text,
            Edge::AfterPrefix => {
                key.as_bytes()[..key.len().min(self.text.len())] <= *self.text.as_bytes()
            }
        }
    }
}
