//! Lox values, packed into 64 bits.
//!
//! A number is its own bits. Every other value is a NaN that arithmetic never leaves behind: a
//! [`Tag`] in the high half and an index in the low half. Adding two values as floats thus gives a
//! NaN unless both were numbers, and one test of the result checks both operands.

use std::fmt;
use std::ops::Add;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Value(u64);

/// What the index in a value refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub(crate) enum Tag {
    /// The low 16 bits of this tag are the text's [`Checksum`].
    String = 0xFFFE_0000,
    Instance = 0xFFFF_FFF0,
    Closure,
    BoundMethod,
    /// The home of a variable that closures share. Programs never see one.
    Cell,
    Class,
    Native,
}

/// A sum over the bytes of a string. Strings whose checksums differ are unequal, which settles most
/// comparisons without a look at the text.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Checksum(u16);

/// A value, unpacked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Nil,
    Bool(bool),
    Number(f64),
    Object(Tag),
}

/// Displays a number as `print` does.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Number(pub(crate) f64);

impl Value {
    pub(crate) const NIL: Self = Self(u64::MAX);
    pub(crate) const FALSE: Self = Self(u64::MAX - 1);
    pub(crate) const TRUE: Self = Self(u64::MAX - 2);
    /// Fills a global or a field that has not been defined. Programs never see it.
    pub(crate) const ABSENT: Self = Self(u64::MAX - 3);
    /// The only NaN that is a number.
    pub(crate) const NAN: Self = Self(0x7FF8 << 48);

    pub(crate) fn number(number: f64) -> Self {
        Self::unless_nan(number).unwrap_or(Self::NAN)
    }

    pub(crate) fn unless_nan(number: f64) -> Option<Self> {
        (!number.is_nan()).then_some(Self(number.to_bits()))
    }

    pub(crate) fn bool(truth: bool) -> Self {
        Self(Self::FALSE.0 - u64::from(truth))
    }

    /// The heap's limit keeps every index below 2³².
    pub(crate) fn object(tag: Tag, index: usize) -> Self {
        debug_assert!(u32::try_from(index).is_ok());
        Self((tag as u64) << 32 | index as u64)
    }

    pub(crate) fn string(index: usize, checksum: Checksum) -> Self {
        Self(Self::object(Tag::String, index).0 | u64::from(checksum.0) << 32)
    }

    pub(crate) const fn from_bits(bits: u64) -> Self {
        Self(bits)
    }

    pub(crate) const fn bits(self) -> u64 {
        self.0
    }

    pub(crate) fn kind(self) -> Kind {
        match self {
            Self::NIL => Kind::Nil,
            Self::FALSE => Kind::Bool(false),
            Self::TRUE => Kind::Bool(true),
            _ => self.tag().map_or(Kind::Number(self.float()), Kind::Object),
        }
    }

    pub(crate) fn tag(self) -> Option<Tag> {
        Some(match ((self.0 >> 32) as u32).wrapping_sub(Tag::Instance as u32) {
            0 => Tag::Instance,
            1 => Tag::Closure,
            2 => Tag::BoundMethod,
            3 => Tag::Cell,
            4 => Tag::Class,
            5 => Tag::Native,
            _ if self.is(Tag::String) => Tag::String,
            _ => return None,
        })
    }

    pub(crate) fn is(self, tag: Tag) -> bool {
        let shift = if tag == Tag::String { 48 } else { 32 };
        self.0 >> shift == (tag as u64) << 32 >> shift
    }

    /// Of a value that is known to be a string.
    pub(crate) fn checksum(self) -> Checksum {
        Checksum((self.0 >> 32) as u16)
    }

    pub(crate) fn is_truthy(self) -> bool {
        self.0 < Self::FALSE.0
    }

    pub(crate) fn present(self) -> Option<Self> {
        (self != Self::ABSENT).then_some(self)
    }

    pub(crate) fn as_number(self) -> Option<f64> {
        (!self.float().is_nan() || self == Self::NAN).then_some(self.float())
    }

    /// The number, or a NaN for any other value.
    pub(crate) fn float(self) -> f64 {
        f64::from_bits(self.0)
    }

    /// The index of a value that is known to be an object.
    pub(crate) fn index(self) -> usize {
        self.0 as u32 as usize
    }

    /// The index if the value has this tag, and otherwise one too large for any table, so that a
    /// bounds check is a type check too. Not for strings.
    pub(crate) fn index_as(self, tag: Tag) -> usize {
        usize::try_from(self.0 ^ (tag as u64) << 32).unwrap_or(usize::MAX)
    }

    /// Lox's `==`, or `None` if it takes the text of two strings to tell.
    pub(crate) fn equals(self, other: Self) -> Option<bool> {
        if self == other {
            Some(self != Self::NAN)
        } else if (self.0 ^ other.0) >> 32 == 0 {
            (!self.is(Tag::String)).then_some(false)
        } else {
            // Only `0 == -0` is left.
            Some((self.0 | other.0) << 1 == 0)
        }
    }
}

impl Checksum {
    pub(crate) fn of(text: &str) -> Self {
        // Scrambled, or "ad" and "bc" would agree.
        let scramble =
            |byte| (u32::from(byte).wrapping_mul(0x9E37_79B9).wrapping_pow(2) >> 16) as u16;
        text.bytes().map(|byte| Self(scramble(byte))).fold(Self(0), Add::add)
    }
}

/// The checksum of one string followed by another.
impl Add for Checksum {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(number) = *self;
        let size = number.abs();
        if number.is_nan() {
            f.write_str("nan")
        } else if (1.0..1e15).contains(&size) && number as i64 as f64 == number {
            // The commonest case, and much quicker than the search for the shortest digits.
            write!(f, "{}", number as i64)
        } else if size == 0.0 || size.is_infinite() || (1e-7..1e21).contains(&size) {
            write!(f, "{number}")
        } else if size < 1.0 {
            write!(f, "{number:e}")
        } else {
            f.write_str(&format!("{number:e}").replace('e', "e+"))
        }
    }
}
