//! The call graph, as plain data.

use std::sync::Arc;

use crate::Span;
use crate::lox::ide::Kind;

/// Who calls whom. Calls through a variable or a parameter are not in it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CallGraph {
    /// The top level, then the natives that are used, then the rest in order of declaration.
    pub callables: Vec<Callable>,
    /// In order of caller, then of callee.
    pub calls: Vec<Call>,
}

/// The top level, a function, a method, a native, or a class, which calls its `init`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Callable {
    /// Such as `area`, `Circle.draw` or `<top level>`.
    pub name: String,
    /// `None` for the top level.
    pub kind: Option<Kind>,
    /// The [key](crate::lox::Module::key) of the file that declares it, in which its spans and those
    /// of its calls lie. Empty if the graph is that of an [`Analysis`](crate::lox::Analysis).
    pub file: Arc<str>,
    /// Its name in its first declaration. Empty for the top level and natives.
    pub name_span: Span,
    /// The whole of that declaration.
    pub span: Span,
    /// Whether it can call itself, directly or not.
    pub recursion: Option<Certainty>,
    /// Whether anything but itself may call it. The top level counts as called.
    pub is_called: bool,
    /// Whether it is named other than in a call, so that calls may reach it unseen.
    pub is_used_as_value: bool,
}

/// All the calls from one [`Callable`] to another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call {
    /// An index into [`CallGraph::callables`].
    pub caller: usize,
    /// An index into [`CallGraph::callables`].
    pub callee: usize,
    /// Certain if any of the sites is.
    pub certainty: Certainty,
    /// The callee's name at each call, in order.
    pub sites: Vec<Span>,
}

/// How sure a [`Call`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Certainty {
    /// Through a property, matched by name alone.
    Possible,
    /// The name resolves to the callee.
    Certain,
}

impl Callable {
    pub(super) fn new(
        name: String,
        kind: Option<Kind>,
        file: &Arc<str>,
        name_span: Span,
        span: Span,
    ) -> Self {
        Self {
            name,
            kind,
            file: Arc::clone(file),
            name_span,
            span,
            recursion: None,
            is_called: kind.is_none(),
            is_used_as_value: false,
        }
    }
}

impl CallGraph {
    /// The calls that a callable makes. O(log n).
    pub fn calls_from(&self, caller: usize) -> &[Call] {
        let rest = &self.calls[self.calls.partition_point(|call| call.caller < caller)..];
        &rest[..rest.partition_point(|call| call.caller == caller)]
    }
}
