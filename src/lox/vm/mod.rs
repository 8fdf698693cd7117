//! The virtual machine.
//!
//! It runs in two tiers. [`dispatch`] does the common case of each instruction and calls nothing;
//! whenever it meets anything else it stalls, to no visible effect. [`fallback`] then removes the
//! obstacle or does the whole instruction, and is the only place for errors, I/O and collection.

mod dispatch;
mod error;
mod fallback;
mod heap;
mod host;
mod image;
mod imports;
mod inspect;
mod linker;
mod members;
mod natives;
mod show;
mod stack;
mod state;

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use self::error::Fault;
pub use self::error::{CallFrame, RuntimeError, RuntimeErrorKind};
use self::heap::Heap;
pub use self::host::Host;
use self::image::Image;
pub(crate) use self::inspect::Definition;
use self::stack::{Position, Stack};
use self::state::Stall;
pub use self::state::{Outcome, Vm};
use crate::lox::bytecode::Program;

impl Vm {
    /// The heap limit of a new machine, in bytes: 2 GiB.
    pub const DEFAULT_HEAP_LIMIT: usize = 2 << 30;

    /// A machine in which only the native functions are defined.
    pub fn new() -> Self {
        let (image, mut globals) = (Image::default(), Vec::new());
        image.linker.initialize(&mut globals);
        Self {
            image,
            globals,
            stack: Stack::new(),
            heap: Heap::new(Self::DEFAULT_HEAP_LIMIT),
            position: Position::default(),
            stall: Stall::default(),
            interrupt: Arc::default(),
        }
    }

    /// Sets how many bytes strings, objects and the call stack may take, counting the collector's
    /// working space.
    ///
    /// A program that needs more fails with [`RuntimeErrorKind::OutOfMemory`] before the memory is
    /// taken. A limit above 32 GiB counts as 32 GiB.
    #[must_use]
    pub fn with_heap_limit(mut self, bytes: usize) -> Self {
        self.heap.set_limit(bytes);
        self
    }

    /// Collects garbage at every allocation. This is very slow, and meant for testing.
    #[must_use]
    pub fn with_eager_collection(mut self, eager: bool) -> Self {
        self.heap.set_eager(eager);
        self
    }

    /// Lets another thread or a signal handler stop a run, by setting `flag`.
    ///
    /// The run fails with [`RuntimeErrorKind::Interrupted`] at its next jump or call, and clears
    /// the flag. So does a wait in `getc`, when the host's input gives
    /// [`ErrorKind::Interrupted`](std::io::ErrorKind::Interrupted).
    #[must_use]
    pub fn with_interrupt(mut self, flag: Arc<AtomicBool>) -> Self {
        self.interrupt = flag;
        self
    }

    /// Runs `program` to its end, and flushes the host's output however it ends.
    ///
    /// A program sees the globals that earlier ones left, as the inputs of a session do. Give an
    /// unrelated program a machine of its own.
    pub fn run(&mut self, program: Program, mut host: Host<'_>) -> Result<Outcome, RuntimeError> {
        let entry = self.image.load(program, &mut self.heap.strings);
        self.image.linker.initialize(&mut self.globals);
        self.position = Position { address: entry, base: 0 };
        self.stack.restart(self.image.largest_frame());
        self.count_stack();

        let result = self.execute(&mut host);
        let flushed = host.flush();
        result.and_then(|outcome| flushed.map(|()| outcome)).map_err(|fault| self.report(fault))
    }

    fn execute(&mut self, host: &mut Host<'_>) -> Result<Outcome, Fault> {
        loop {
            let stall = dispatch::run(self);
            if let Some(outcome) = self.overcome(stall, host)? {
                return Ok(outcome);
            }
        }
    }

    fn report(&self, fault: Fault) -> RuntimeError {
        let frames = self.stack.calls(self.position).map(|call| self.image.frame_at(call.address));
        fault.with_stack(frames.collect())
    }
}

impl Default for Vm {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Vm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Vm").field("heap_bytes", &self.heap.size()).finish_non_exhaustive()
    }
}
