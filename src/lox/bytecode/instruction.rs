//! The instruction set.
//!
//! A function works on a frame of registers: three that every frame has (see [`Register`]), then
//! its parameters, its locals and its temporaries. A call's frame starts inside its caller's, so
//! arguments are passed without a copy.

use std::fmt;

use super::Value;
use crate::lox::resolve::{FileIndex, GlobalIndex, PropertyId};

/// A place in the current frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Register(pub(crate) u16);

/// One of the running closure's captures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Capture(pub(crate) u16);

/// The position of an instruction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Address(pub(crate) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FunctionIndex(pub(crate) u32);

/// A test of two numbers, as the set of outcomes that pass it: less, equal, greater, unordered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Comparison(u8);

/// An operand of any instruction, for code that treats them all alike.
#[derive(Debug)]
pub(crate) enum Operand<'a> {
    Register(&'a mut Register),
    Capture(&'a mut Capture),
    Address(&'a mut Address),
    FunctionIndex(&'a mut FunctionIndex),
    Comparison(&'a mut Comparison),
    Value(&'a mut Value),
    GlobalIndex(&'a mut GlobalIndex),
    PropertyId(&'a mut PropertyId),
    FileIndex(&'a mut FileIndex),
    Count(&'a mut Count),
    Truth(&'a mut Truth),
}

type Count = u8;
type Truth = bool;

macro_rules! instructions {
    ($($(#[$doc:meta])* $name:ident { $($field:ident: $kind:ident),* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub(crate) enum Instruction {
            $($(#[$doc])* $name { $($field: $kind),* },)*
        }

        impl Instruction {
            pub(crate) fn name(self) -> &'static str {
                match self {
                    $(Self::$name { .. } => stringify!($name),)*
                }
            }

            pub(crate) fn for_each_operand(&mut self, mut visit: impl FnMut(Operand<'_>)) {
                match self {
                    $(Self::$name { $($field),* } => { $(visit(Operand::$kind($field));)* })*
                }
            }
        }
    };
}

instructions! {
    Move { to: Register, from: Register }
    Load { to: Register, constant: Value }

    DefineGlobal { global: GlobalIndex, from: Register }
    GetGlobal { to: Register, global: GlobalIndex }
    SetGlobal { global: GlobalIndex, from: Register }

    /// Moves a variable that is both captured and reassigned into a cell, for closures to share.
    NewCell { variable: Register }
    GetCell { to: Register, cell: Register }
    SetCell { cell: Register, from: Register }
    /// Reads a capture that never changes, of which the closure has its own copy.
    GetCapture { to: Register, capture: Capture }
    GetCapturedCell { to: Register, cell: Capture }
    SetCapturedCell { cell: Capture, from: Register }

    Add { to: Register, left: Register, right: Register }
    Subtract { to: Register, left: Register, right: Register }
    Multiply { to: Register, left: Register, right: Register }
    Divide { to: Register, left: Register, right: Register }
    AddConstant { to: Register, left: Register, right: Value }
    SubtractConstant { to: Register, left: Register, right: Value }
    MultiplyConstant { to: Register, left: Register, right: Value }
    DivideConstant { to: Register, left: Register, right: Value }
    Negate { to: Register, from: Register }
    Not { to: Register, from: Register }

    Compare { to: Register, left: Register, test: Comparison, right: Register }
    CompareConstant { to: Register, left: Register, test: Comparison, right: Value }
    /// `==` if `when` is true, and otherwise `!=`.
    Equal { to: Register, left: Register, right: Register, when: Truth }
    EqualConstant { to: Register, left: Register, right: Value, when: Truth }

    Jump { target: Address }
    /// Jumps if the truthiness of `value` is `when`.
    JumpIf { value: Register, when: Truth, target: Address }
    JumpIfCompare { left: Register, test: Comparison, right: Register, target: Address }
    JumpIfCompareConstant { left: Register, test: Comparison, right: Value, target: Address }
    JumpIfEqual { left: Register, right: Register, when: Truth, target: Address }
    JumpIfEqualConstant { left: Register, right: Value, when: Truth, target: Address }

    GetProperty { to: Register, object: Register, name: PropertyId }
    SetProperty { object: Register, name: PropertyId, from: Register }
    /// Readies `frame` for a call of `object.name`, without making a bound method.
    GetMethod { frame: Register, object: Register, name: PropertyId }
    /// A [`Self::GetMethod`] that also does the [`Self::Call`] after it, if it finds a method.
    Invoke { frame: Register, object: Register, name: PropertyId, arguments: Count }
    /// Finds a method of `class`, not yet bound to an instance.
    GetSuper { to: Register, class: Register, name: PropertyId }
    Bind { to: Register, method: Register, this: Register }

    /// Calls the value in `frame`, which is where the callee's frame starts and its result goes.
    Call { frame: Register, arguments: Count }
    Return { from: Register }
    ReturnConstant { constant: Value }

    /// Sets `to` before it copies the captures, so that a local function can capture itself.
    Closure { to: Register, function: FunctionIndex }
    /// Makes an empty class, named by the instruction's span.
    Class { to: Register }
    Inherit { class: Register, superclass: Register }
    Method { class: Register, name: PropertyId, closure: Register }

    Print { from: Register }
    /// Runs the top level of `file` in a frame that starts at `frame`, unless it has been started.
    Import { frame: Register, file: FileIndex }
    /// Ends a file's top level.
    Halt {}
}

// Room for a constant beside a jump target, so that no instruction needs a second load.
const _: () = assert!(size_of::<Instruction>() == 16);

impl Register {
    /// The running closure. It takes the result when the call returns.
    pub(crate) const CALLEE: Self = Self(0);
    /// The way back to the caller.
    pub(crate) const LINK: Self = Self(1);
    /// The resolver's slot 0, used only by methods. Its other slots follow.
    pub(crate) const THIS: Self = Self(2);
    pub(crate) const FIRST_ARGUMENT: Self = Self(3);

    pub(crate) fn index(self) -> usize {
        self.0.into()
    }

    /// This register of the frame that starts at `frame`, as the caller sees it.
    pub(crate) fn within(self, frame: Self) -> Self {
        Self(frame.0 + self.0)
    }
}

impl Address {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Comparison {
    pub(crate) const LESS: Self = Self(0b0001);
    pub(crate) const LESS_EQUAL: Self = Self(0b0011);
    pub(crate) const GREATER: Self = Self(0b0100);
    pub(crate) const GREATER_EQUAL: Self = Self(0b0110);
    const UNORDERED: u8 = 0b1000;

    /// The test that passes when this one fails. Because of NaN, that of `<` is not `>=`.
    pub(crate) fn negated(self) -> Self {
        Self(self.0 ^ 0b1111)
    }

    /// Whether the test passes, or `None` if either side is a NaN.
    pub(crate) fn of_ordered(self, left: f64, right: f64) -> Option<bool> {
        if left.is_nan() || right.is_nan() {
            return None;
        }
        let outcome = u32::from(left >= right) + u32::from(left > right);
        Some(u32::from(self.0) >> outcome & 1 != 0)
    }

    pub(crate) fn of(self, left: f64, right: f64) -> bool {
        self.of_ordered(left, right).unwrap_or(self.is_negated())
    }

    /// The operator in the source.
    pub(crate) fn operator(self) -> &'static str {
        match if self.is_negated() { self.negated() } else { self } {
            Self::LESS => "<",
            Self::LESS_EQUAL => "<=",
            Self::GREATER => ">",
            _ => ">=",
        }
    }

    fn is_negated(self) -> bool {
        self.0 & Self::UNORDERED != 0
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.is_negated() { "not " } else { "" }, self.operator())
    }
}
