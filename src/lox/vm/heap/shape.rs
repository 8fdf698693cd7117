//! The small numbers by which an instance names its class and its fields.

use crate::lox::bytecode::{Tag, Value};

/// A value that is known to be a class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ClassRef(u32);

/// The position of a field in an instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Slot(u32);

/// A class and a number of slots, in 32 bits: 24 for the class and 8 for a size code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape(u32);

impl Shape {
    const CLASS_BITS: u32 = 24;
    /// Size codes up to this one are the capacity itself; each further code doubles it.
    const MAX_EXACT: usize = 128;

    /// With no slots, every property of this shape is a method.
    pub(crate) fn without_fields(class: ClassRef) -> Self {
        Self(class.0)
    }

    /// The smallest shape of `class` that holds `slot`.
    pub(crate) fn reaching(class: ClassRef, slot: Slot) -> Self {
        Self::new(class, slot.index() + 1)
    }

    pub(crate) fn class(self) -> ClassRef {
        ClassRef(self.0 & ((1 << Self::CLASS_BITS) - 1))
    }

    pub(crate) fn holds(self, slot: Slot) -> bool {
        slot.index() < self.capacity()
    }

    pub(super) fn slots(self) -> impl Iterator<Item = Slot> {
        (0..self.capacity() as u32).map(Slot)
    }

    pub(super) fn capacity(self) -> usize {
        let code = (self.0 >> Self::CLASS_BITS) as usize;
        if code <= Self::MAX_EXACT { code } else { Self::MAX_EXACT << (code - Self::MAX_EXACT) }
    }

    pub(super) fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    pub(super) fn bits(self) -> u32 {
        self.0
    }

    pub(super) fn new(class: ClassRef, min_capacity: usize) -> Self {
        let doublings = min_capacity.div_ceil(Self::MAX_EXACT).next_power_of_two().ilog2();
        let code = min_capacity.min(Self::MAX_EXACT) as u32 + doublings;
        Self(code << Self::CLASS_BITS | class.0)
    }
}

impl Slot {
    pub(super) const FIRST: Self = Self(0);

    pub(super) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// Whether an instance with so few fields would be mostly empty if it had room for this slot.
    pub(crate) fn is_too_far_for(self, field_count: impl FnOnce() -> usize) -> bool {
        self.index() >= 128 && self.index() / 8 > field_count()
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl ClassRef {
    /// `None` if a shape has no room for so large an index.
    pub(super) fn new(index: usize) -> Option<Self> {
        (index < 1 << Shape::CLASS_BITS).then_some(Self(index as u32))
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl From<Value> for ClassRef {
    fn from(class: Value) -> Self {
        debug_assert!(class.is(Tag::Class));
        Self(class.index() as u32)
    }
}

impl From<ClassRef> for Value {
    fn from(class: ClassRef) -> Self {
        Self::object(Tag::Class, class.index())
    }
}
