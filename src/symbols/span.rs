//! Positions in the client's source.

use std::ops::Range;

/// A half-open range of offsets into the client's source.
///
/// The table only compares offsets, so any unit will do: bytes, characters or token numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The first offset in the span.
    pub start: u32,
    /// The first offset after the span.
    pub end: u32,
}

impl Span {
    /// The span of something that has no place in the source. No position query finds it.
    pub const NONE: Self = Self::new(0, 0);

    /// The span from `start` up to, but not including, `end`.
    pub const fn new(start: u32, end: u32) -> Self {
        Self { start, end }
    }

    /// The span as a range for slicing the source.
    pub const fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Whether the span holds no offset.
    pub const fn is_empty(self) -> bool {
        self.start >= self.end
    }

    /// Whether `offset` is in the span. Its end is not.
    pub const fn contains(self, offset: u32) -> bool {
        self.start <= offset && offset < self.end
    }
}

impl From<Span> for Range<usize> {
    fn from(span: Span) -> Self {
        span.range()
    }
}

/// Offsets above `u32::MAX` become `u32::MAX`.
impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        let clamp = |offset| u32::try_from(offset).unwrap_or(u32::MAX);
        Self::new(clamp(range.start), clamp(range.end))
    }
}

/// ```
/// use scopetab::Span;
///
/// let (narrow, wide) = (4_u32..9, 4_usize..9);
/// assert_eq!([Span::from(narrow), Span::from(wide), Span::from(4..9)], [Span::new(4, 9); 3]);
/// ```
impl From<Range<u32>> for Span {
    fn from(range: Range<u32>) -> Self {
        Self::new(range.start, range.end)
    }
}

/// This is the type that Rust gives to a range of bare numbers, such as `4..9`. Negative offsets
/// become 0.
impl From<Range<i32>> for Span {
    fn from(range: Range<i32>) -> Self {
        let clamp = |offset| u32::try_from(offset).unwrap_or(0);
        Self::new(clamp(range.start), clamp(range.end))
    }
}
