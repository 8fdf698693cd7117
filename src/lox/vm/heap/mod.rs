//! The heap, and when to collect it.
//!
//! Instances, closures, cells and bound methods are small and mostly short-lived, so they are
//! allocated by bumping an index and the survivors are copied. Strings and classes own memory of
//! their own and are named by code and by the cache, so they stay in place and are swept.

mod cache;
mod classes;
mod collector;
mod objects;
mod shape;
mod slab;
mod strings;

pub(super) use self::cache::{Cache, Member};
pub(super) use self::classes::Classes;
pub(super) use self::objects::{Instance, NoRoom, Objects};
pub(super) use self::shape::{ClassRef, Shape, Slot};
pub(super) use self::strings::{Strings, TooBig};
use super::error::{Fault, RuntimeErrorKind};
use crate::lox::bytecode::Value;

/// Keeps the index of every object, with room to spare, within 32 bits.
const MAX_LIMIT: u64 = 32 << 30;
/// The least that may be allocated between two collections.
const MIN_ALLOWANCE: usize = 2 << 20;
/// How many words the first tier is given to allocate from at a time.
const ROOM_STEP: usize = 2048;

pub(super) struct Heap {
    pub(super) objects: Objects,
    pub(super) strings: Strings,
    pub(super) classes: Classes,
    pub(super) cache: Cache,
    limit: usize,
    /// The part of the limit that the call stack takes.
    stack_bytes: usize,
    /// The size at which the next collection is due.
    threshold: usize,
    is_eager: bool,
}

impl Heap {
    pub(super) fn new(limit: usize) -> Self {
        Self {
            objects: Objects::default(),
            strings: Strings::default(),
            classes: Classes::default(),
            cache: Cache::new(),
            limit,
            stack_bytes: 0,
            threshold: MIN_ALLOWANCE.min(limit),
            is_eager: false,
        }
    }

    pub(super) fn set_limit(&mut self, bytes: usize) {
        self.limit = (bytes as u64).min(MAX_LIMIT) as usize;
        self.threshold = self.threshold.min(self.limit);
    }

    pub(super) fn set_eager(&mut self, eager: bool) {
        self.is_eager = eager;
    }

    pub(super) fn limit(&self) -> usize {
        self.limit
    }

    pub(super) fn set_stack_bytes(&mut self, bytes: usize) {
        self.stack_bytes = bytes;
        self.threshold = self.threshold.min(self.limit.saturating_sub(bytes));
    }

    /// How many bytes neither the heap nor the stack has taken.
    pub(super) fn unused(&self) -> usize {
        self.limit.saturating_sub(self.size() + self.stack_bytes)
    }

    /// The bytes of strings and objects, garbage included.
    pub(super) fn size(&self) -> usize {
        self.objects.bytes() + self.strings.bytes() + self.classes.bytes()
    }

    /// How many bytes may be allocated before a collection is due.
    pub(super) fn budget(&self) -> usize {
        if self.is_eager { 0 } else { self.threshold.saturating_sub(self.size()) }
    }

    /// At least `needed`, and usually enough for many allocations after it.
    pub(super) fn room_to_add(&self, needed: NoRoom) -> NoRoom {
        let step = if self.is_eager { 0 } else { ROOM_STEP.min(self.limit / 1024) };
        needed.at_least(step)
    }

    /// Frees all that the roots cannot reach, and fails unless `wanted` more bytes then fit.
    pub(super) fn collect(
        &mut self,
        registers: &mut [u64],
        globals: &mut [Value],
        wanted: usize,
    ) -> Result<(), Fault> {
        collector::collect(self, registers, globals);
        let needed = self.size().saturating_add(wanted);
        // Allowing as much as the next collection must look at keeps the total work linear.
        let swept = self.strings.capacity() + self.classes.capacity();
        let visited = (registers.len() + globals.len() + swept) * size_of::<Value>();
        let allowance = (self.size() + visited).max(MIN_ALLOWANCE);
        self.threshold = needed.saturating_add(allowance);
        self.set_stack_bytes(size_of_val(registers));
        self.objects.shrink_to(self.threshold);

        // A heap that is all but full would be collected again at once, over and over.
        if self.unused() < wanted.max(self.limit / 16) {
            let message = format!("the program needs more than its {} of memory", size(self.limit));
            return Err(Fault::new(RuntimeErrorKind::OutOfMemory, message));
        }
        Ok(())
    }
}

/// In the largest unit that divides it.
fn size(bytes: usize) -> String {
    let units = [(30, "GiB"), (20, "MiB"), (10, "KiB")];
    match units.into_iter().find(|&(shift, _)| bytes > 0 && bytes.trailing_zeros() >= shift) {
        Some((shift, unit)) => format!("{} {unit}", bytes >> shift),
        None => format!("{bytes} bytes"),
    }
}
