//! Run-time errors, as plain data.

use std::io;
use std::sync::Arc;

use crate::Span;

/// Why a program stopped early, and where. It displays as its message.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct RuntimeError {
    /// What sort of error it is.
    pub kind: RuntimeErrorKind,
    /// One sentence, with no capital or full stop. It never quotes the program's strings.
    pub message: String,
    /// The calls in progress, from the innermost to the top level. Never empty.
    pub stack: Vec<CallFrame>,
}

/// The sorts of [`RuntimeError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RuntimeErrorKind {
    /// A global was read or assigned before it was defined. The innermost span is its name.
    UndefinedVariable,
    /// There is no such field or method. The innermost span is its name.
    UndefinedProperty,
    /// An operator, a call or a declaration was given a value that it cannot use.
    InvalidOperand,
    /// A call had too many or too few arguments.
    WrongArgumentCount,
    /// Calls were nested too deeply.
    StackOverflow,
    /// The heap reached its limit.
    OutOfMemory,
    /// The interrupt flag was set.
    Interrupted,
    /// The host's input could not be read.
    Input(io::ErrorKind),
    /// The host's output or error stream could not be written, as when a pipe is closed.
    Output(io::ErrorKind),
}

/// One call that was in progress when a program failed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CallFrame {
    /// The source that the running code came from.
    pub source: Arc<str>,
    /// The bytes of `source` that were being run.
    pub span: Span,
    pub(super) name: Option<Span>,
    pub(super) file: Option<Arc<str>>,
}

impl CallFrame {
    /// What reports call the file that `source` came from. `None` if it was not
    /// [loaded](crate::lox::Modules) as a file.
    pub fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    /// The name of the function or method, or `None` for the top level.
    pub fn function(&self) -> Option<&str> {
        self.name.map(|name| &self.source[name.range()])
    }
}

/// An error that has yet to be given its call stack. Boxed, to keep results small.
#[derive(Debug)]
pub(super) struct Fault(Box<(RuntimeErrorKind, String)>);

impl Fault {
    #[cold]
    pub(super) fn new(kind: RuntimeErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new((kind, message.into())))
    }

    pub(super) fn with_stack(self, stack: Vec<CallFrame>) -> RuntimeError {
        let (kind, message) = *self.0;
        RuntimeError { kind, message, stack }
    }
}
