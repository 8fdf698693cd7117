//! Shows Lox's compile errors and run-time errors.

use std::fmt::Write as _;
use std::sync::Arc;

use scopetab::lox::{self, CallFrame, RuntimeError};
use scopetab::tools::escape::Printable;
use scopetab::tools::output::{counted, show};
use scopetab::tools::{Code, Finding, LineIndex, Source, Status, report};

const RUNTIME_ERROR: Code = Code::error("runtime-error");
/// How many lines of a long call stack are kept at each end.
const STACK_ENDS: usize = 10;

/// Shows compile errors, if there are any.
pub(super) fn show_errors(name: &str, source: &str, errors: &[lox::Finding]) -> Status {
    if errors.is_empty() {
        return Status::Success;
    }
    let errors = Vec::from_iter(errors.iter().cloned().map(Finding::from));
    show(&report::draw_all(&Source::new(name, source), &errors));
    Status::SourceErrors
}

pub(super) fn draw_runtime_error(
    name: &str,
    error: &RuntimeError,
    diagnosis: Option<&lox::Finding>,
) -> String {
    let Some(innermost) = error.stack.first() else { return format!("runtime error: {error}\n") };
    let source = Source::new(name, Arc::clone(&innermost.source));
    let plain = || Finding::new(RUNTIME_ERROR, innermost.span, "");
    let mut finding = diagnosis.cloned().map_or_else(plain, Finding::from);
    (finding.code, finding.message) = (RUNTIME_ERROR, error.message.clone());
    let mut text = report::draw(&source, "runtime error", &finding);
    if error.stack.len() > 1 {
        text += &draw_stack(&source, &error.stack);
    }
    text
}

fn draw_stack(source: &Source, stack: &[CallFrame]) -> String {
    let runs: Vec<_> =
        stack.chunk_by(|a, b| a.span == b.span && a.function() == b.function()).collect();
    let hidden = STACK_ENDS..runs.len().saturating_sub(STACK_ENDS);
    let mut text = String::from("call stack, innermost first:\n");
    for (index, run) in runs.iter().enumerate() {
        if !hidden.contains(&index) {
            let frame = &run[0];
            let place = if std::ptr::eq(&*frame.source, source.text()) {
                source.lines().extent(frame.span)
            } else {
                LineIndex::new(&frame.source).extent(frame.span)
            };
            let repeats =
                if run.len() > 1 { format!(" ({} times)", run.len()) } else { String::new() };
            let function = frame.function().unwrap_or("<top level>");
            writeln!(text, "  {function} at {}:{place}{repeats}", Printable(source.name())).ok();
        } else if index == hidden.start {
            let calls = runs[hidden.clone()].iter().map(|run| run.len()).sum();
            writeln!(text, "  … {}", counted(calls, "more call")).ok();
        }
    }
    text
}
