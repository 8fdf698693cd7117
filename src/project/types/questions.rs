//! Questions that ask other questions: cycles of them end, and long chains find stack.
//!
//! ```text
//! let a = b;  let b = a;  let c = a;
//! ```
//!
//! The type of `a` needs that of `b`, which needs that of `a`. Failing only the question that closes
//! the circle would make the answers depend on which was asked first. So *every* question on a cycle
//! gets no answer, and `c`, which only leads into one, is answered in the usual way.
//!
//! The cycles are the strongly connected components of "asks", which Tarjan's algorithm finds as the
//! questions are asked. Each thread does so alone and waits for no other, so two may work out the
//! same answer, but they cannot deadlock.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{mem, ptr, thread};

/// How much of its caller's stack a chain of questions may take, as the size of that is unknown.
const BORROWED_STACK_BYTES: usize = 256 << 10;
/// The stack of a thread that carries a chain on. Half is left for the last question's own work.
const OWN_STACK_BYTES: usize = 16 << 20;

/// Known by the address of the cell that will hold its answer.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Question(usize);

/// The questions that have turned out to be on a cycle, on any thread.
#[derive(Default)]
pub(super) struct Cycles {
    members: Mutex<HashSet<Question>>,
    /// Most programs have none, and then need no lock.
    exist: AtomicBool,
}

/// What one chain of questions is in the middle of.
#[derive(Default)]
struct Trail {
    /// Those being answered, and those finished that are on a cycle with one of them. In order.
    open: Vec<Question>,
    positions: HashMap<Question, usize>,
    innermost: Option<Frame>,
    /// An address on this thread's stack, and how far from it the chain may go.
    stack: (usize, usize),
}

#[derive(Clone, Copy)]
struct Frame {
    position: usize,
    /// The earliest open question that this one has led back to: Tarjan's low-link.
    earliest: Option<usize>,
}

thread_local! {
    static TRAIL: RefCell<Trail> = RefCell::default();
}

impl Question {
    pub(super) fn answered_in<C>(cell: &C) -> Self {
        Self(ptr::from_ref(cell).addr())
    }

    /// Whether it is what this thread is working on right now.
    pub(super) fn is_innermost(self) -> bool {
        TRAIL.with_borrow(|trail| trail.innermost.is_some_and(|it| trail.open[it.position] == self))
    }
}

impl Cycles {
    /// The result of `answer`, or `None` if the question is on a cycle. Off one, a panic is passed on.
    pub(super) fn ask<A>(&self, question: Question, answer: impl FnOnce() -> A) -> Option<A> {
        if self.holds(question) {
            return None;
        }
        let outer = TRAIL.with_borrow_mut(|trail| trail.enter(question))?;
        let result = catch_unwind(AssertUnwindSafe(answer));
        let cycle = TRAIL.with_borrow_mut(|trail| trail.leave(outer))?;
        if !cycle.is_empty() {
            // All at once, so a thread that is told of one member knows the rest when it ends them.
            lock(&self.members).extend(cycle);
            self.exist.store(true, Ordering::SeqCst);
        }
        (!self.holds(question)).then(|| result.unwrap_or_else(|panic| resume_unwind(panic)))
    }

    fn holds(&self, question: Question) -> bool {
        self.exist.load(Ordering::SeqCst) && lock(&self.members).contains(&question)
    }
}

impl Trail {
    /// Starts on a question, and gives the frame of the one that led to it. `None` if it is open already.
    fn enter(&mut self, question: Question) -> Option<Option<Frame>> {
        if let Some(&position) = self.positions.get(&question) {
            self.lead_back_to(position);
            return None;
        }
        let position = self.open.len();
        if position == 0 {
            self.stack = (stack_address(), BORROWED_STACK_BYTES);
        }
        self.open.push(question);
        self.positions.insert(question, position);
        Some(self.innermost.replace(Frame { position, earliest: None }))
    }

    /// Ends the innermost question, and gives the cycle that it completes, which is mostly empty.
    /// `None` if it is on a cycle that is not yet complete.
    fn leave(&mut self, outer: Option<Frame>) -> Option<Vec<Question>> {
        let Frame { position, earliest } = mem::replace(&mut self.innermost, outer)?;
        if let Some(earlier) = earliest.filter(|&earliest| earliest < position) {
            self.lead_back_to(earlier);
            return None;
        }
        let closed = self.open.drain(position..).inspect(|it| _ = self.positions.remove(it));
        Some(closed.filter(|_| earliest.is_some()).collect())
    }

    fn lead_back_to(&mut self, position: usize) {
        if let Some(frame) = &mut self.innermost {
            frame.earliest = Some(frame.earliest.map_or(position, |known| known.min(position)));
        }
    }
}

/// Does the `work` of an open question: here, or on a new thread if the chain has used its share of
/// this one's stack.
pub(super) fn with_stack<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    let (start, share) = TRAIL.with_borrow(|trail| trail.stack);
    if stack_address().abs_diff(start) < share { work() } else { on_new_stack(work) }
}

#[cold]
fn on_new_stack<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    let mut trail = TRAIL.take();
    let stack = trail.stack;
    let carry_on = || {
        TRAIL.set(Trail { stack: (stack_address(), OWN_STACK_BYTES / 2), ..mem::take(&mut trail) });
        let result = catch_unwind(AssertUnwindSafe(work));
        trail = TRAIL.take();
        result
    };
    let result = thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(OWN_STACK_BYTES);
        thread.spawn_scoped(scope, carry_on).map(|thread| thread.join().and_then(|result| result))
    });
    TRAIL.set(Trail { stack, ..trail });
    let result = result.expect("a chain of questions this long needs a thread to go on in");
    result.unwrap_or_else(|panic| resume_unwind(panic))
}

fn stack_address() -> usize {
    let local = 0_u8;
    ptr::from_ref(std::hint::black_box(&local)).addr()
}

/// The result of `work`, or the message that it panicked with.
pub(crate) fn catch_panic<R>(work: impl FnOnce() -> R) -> Result<R, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| match panic.downcast::<String>() {
        Ok(message) => *message,
        Err(panic) => panic.downcast_ref::<&str>().unwrap_or(&"no message").to_string(),
    })
}

/// What is kept under these locks is whole at every step, so a panic does it no harm.
pub(super) fn lock<V>(mutex: &Mutex<V>) -> MutexGuard<'_, V> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
