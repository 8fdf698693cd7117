//! The call stack: frames of registers, each linked to its caller's.
//!
//! Frames are not cleared on entry, so a register may hold a value left by an earlier call. That is
//! safe because each collection either updates a register or clears it.

use std::cell::Cell;

use super::error::{Fault, RuntimeErrorKind};
use crate::lox::bytecode::{Address, Register, Value};

/// Every frame is seen through a window that any [`Register`] can index with no bounds check.
const WINDOW: usize = 1 << 16;
/// The least by which [`Stack::reach`] grows, unless memory is short.
const STEP: usize = 256;

/// Calls may nest this deep however large they are, as far as memory allows.
const MIN_DEPTH: usize = 10_000;
/// Beyond that, the stack stops growing once it has this many frames or this many registers.
const MAX_DEPTH: usize = 200_000;
const MAX_REGISTERS: usize = 16 << 20;

pub(super) struct Stack {
    /// The bits of values. Zeroed integers come from the system untouched, and so cost nothing.
    words: Vec<u64>,
    /// The highest base that a frame may have without a call of [`Self::grow`]. This bounds the
    /// part of the stack that a collection has to clear.
    reach: usize,
    largest_frame: usize,
}

/// An instruction, and where the frame that it runs in starts.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Position {
    pub(super) address: Address,
    pub(super) base: usize,
}

/// The stack, borrowed for running.
#[derive(Clone, Copy)]
pub(super) struct Frames<'a>(&'a [Cell<u64>]);

/// The registers of one frame.
#[derive(Clone, Copy)]
pub(super) struct Registers<'a>(&'a [Cell<u64>; WINDOW]);

/// The contents of [`Register::LINK`]. Packed, it looks like a number, and the collector skips it.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) return_to: Address,
    /// The caller's register at which this frame starts.
    pub(super) frame: Register,
}

impl Stack {
    pub(super) fn new() -> Self {
        Self { words: vec![0; WINDOW + 16 * STEP], reach: 0, largest_frame: 0 }
    }

    /// Drops whatever an earlier run left behind.
    pub(super) fn restart(&mut self, largest_frame: usize) {
        self.trim(0);
        self.largest_frame = largest_frame;
    }

    pub(super) fn frames(&mut self) -> Frames<'_> {
        Frames(Cell::from_mut(&mut self.words[..self.reach + WINDOW]).as_slice_of_cells())
    }

    pub(super) fn get(&self, base: usize, register: Register) -> Value {
        Value::from_bits(self.words[base + register.index()])
    }

    pub(super) fn set(&mut self, base: usize, register: Register, value: Value) {
        self.words[base + register.index()] = value.bits();
    }

    /// The memory that counts against the machine's limit.
    pub(super) fn bytes(&self) -> usize {
        self.reach * size_of::<u64>()
    }

    /// Makes room for deeper calls than the one at `position`, with at most `spare_bytes`.
    pub(super) fn grow(&mut self, position: Position, spare_bytes: usize) -> Result<(), Fault> {
        let depth = self.calls(position).count() - 1;
        if depth > MAX_DEPTH || (depth > MIN_DEPTH && self.reach > MAX_REGISTERS) {
            let message = format!("the stack overflowed, with calls nested {depth} deep");
            return Err(Fault::new(RuntimeErrorKind::StackOverflow, message));
        }
        // Growing by a fraction pays for counting the frames.
        let growth = (self.reach / 4 + STEP).min(spare_bytes / size_of::<u64>());
        self.set_reach(self.reach + growth);
        Ok(())
    }

    /// Clears every register from `top` on, and returns those below it.
    pub(super) fn trim(&mut self, top: usize) -> &mut [u64] {
        self.words[top..self.reach + self.largest_frame].fill(0);
        self.set_reach(top + STEP);
        &mut self.words[..top]
    }

    /// Gives back what deeper calls once took, if that is more than `tolerated_bytes`.
    pub(super) fn shrink(&mut self, tolerated_bytes: usize) {
        let needed = self.reach + WINDOW;
        if size_of_val(&self.words[needed..]) > tolerated_bytes {
            self.words.truncate(needed);
            self.words.shrink_to_fit();
        }
    }

    /// The calls in progress, from `innermost` to the top level.
    pub(super) fn calls(&self, innermost: Position) -> impl Iterator<Item = Position> {
        std::iter::successors(Some(innermost), |&Position { base, .. }| {
            (base > 0).then(|| {
                let Link { return_to, frame } = self.get(base, Register::LINK).into();
                Position { address: Address(return_to.0 - 1), base: base - frame.index() }
            })
        })
    }

    fn set_reach(&mut self, reach: usize) {
        self.reach = reach;
        if self.words.len() < reach + WINDOW {
            self.words.resize(reach + WINDOW, 0);
        }
    }
}

impl<'a> Frames<'a> {
    /// The frame that starts at `base`, or `None` if the stack must grow first.
    pub(super) fn at(self, base: usize) -> Option<Registers<'a>> {
        self.0.get(base..)?.first_chunk().map(Registers)
    }
}

impl Registers<'_> {
    pub(super) fn get(self, register: Register) -> Value {
        Value::from_bits(self.0[register.index()].get())
    }

    /// The number in a register, or a NaN for any other value.
    pub(super) fn float(self, register: Register) -> f64 {
        self.get(register).float()
    }

    pub(super) fn set(self, register: Register, value: Value) {
        self.0[register.index()].set(value.bits());
    }
}

impl From<Link> for Value {
    fn from(link: Link) -> Self {
        Self::from_bits(u64::from(link.frame.0) << 32 | u64::from(link.return_to.0))
    }
}

impl From<Value> for Link {
    fn from(packed: Value) -> Self {
        let bits = packed.bits();
        Self { return_to: Address(bits as u32), frame: Register((bits >> 32) as u16) }
    }
}
