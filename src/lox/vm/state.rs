//! What a machine holds, which both tiers work on.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::heap::{Heap, NoRoom};
use super::image::Image;
use super::stack::{Position, Stack};
use crate::lox::bytecode::Value;

/// Runs compiled Lox programs.
///
/// Globals outlive a run, even one that fails, so one machine can serve a whole interactive
/// session. Calls may nest 10,000 deep if the memory limit allows, and 200,000 deep if they are
/// small.
pub struct Vm {
    pub(super) image: Image,
    pub(super) globals: Vec<Value>,
    pub(super) stack: Stack,
    pub(super) heap: Heap,
    /// The instruction to run next, or the one that stalled.
    pub(super) position: Position,
    pub(super) stall: Stall,
    pub(super) interrupt: Arc<AtomicBool>,
}

/// How a program ended, if not by an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It ran to its end.
    Finished,
    /// It called `exit` with this code, taken modulo 256.
    Exited(u8),
}

/// Why the instruction at [`Vm::position`] could not be done by the first tier.
#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Stall {
    /// It is a rare instruction, a rare case of a common one, or an error.
    #[default]
    Uncommon,
    NoRoom(NoRoom),
    StackFull,
    Interrupted,
}
