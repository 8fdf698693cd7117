//! The call graph, with Lox's own kinds.

use std::sync::Arc;

use super::ide::{Call, Certainty, Kind};
use crate::lox::calls;
use crate::{Span, language};

records! {
    Callable {
        name: String, kind: Option<Kind>, file: Arc<str>, name_span: Span, span: Span,
        recursion: Option<Certainty>, is_called: bool, is_used_as_value: bool
    }
    CallGraph { callables: Vec<Callable>, calls: Vec<Call> }
}

#[derive(Clone, Debug)]
pub struct CallIndex(calls::CallGraph, Vec<Callable>);

impl CallGraph {
    pub fn calls_from(&self, caller: usize) -> &[Call] {
        let rest = &self.calls[self.calls.partition_point(|call| call.caller < caller)..];
        &rest[..rest.partition_point(|call| call.caller == caller)]
    }
}

impl CallIndex {
    pub fn callables(&self) -> &[Callable] {
        &self.1
    }

    pub fn certain_callees(&self, caller: usize) -> impl Iterator<Item = usize> {
        self.0.certain_callees(caller)
    }

    pub fn possible_callees(&self, caller: usize) -> impl Iterator<Item = &[usize]> {
        self.0.possible_callees(caller)
    }

    pub fn calls_from(&self, caller: usize) -> Vec<Call> {
        self.0.calls_from(caller)
    }

    pub fn calls_to(&self, callee: usize) -> Vec<Call> {
        self.0.calls_to(callee)
    }

    pub(super) fn of(graph: calls::CallGraph) -> Self {
        let callables = graph.nodes().iter().cloned().map(|node| {
            let calls::CallNode { name, file, name_span, span, recursion, is_called, .. } = node;
            let kind = (node.kind != language::Kind::FILE).then(|| Kind::of(node.kind));
            let is_used_as_value = node.is_used_as_value;
            Callable { name, kind, file, name_span, span, recursion, is_called, is_used_as_value }
        });
        let callables = callables.collect();
        Self(graph, callables)
    }
}
