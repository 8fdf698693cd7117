//! Shows Lox's compile errors and run-time errors.

use std::collections::HashMap;
use std::fmt::Write as _;
use std::sync::Arc;

use scopetab::language::{Code, Finding, LineIndex, Source};
use scopetab::lox::{CallFrame, RuntimeError};
use scopetab::tools::escape::Printable;
use scopetab::tools::output::{counted, show};
use scopetab::tools::{Status, report};

/// What reports call text that was typed at the prompt.
const INPUT: &str = "<input>";

const RUNTIME_ERROR: Code = Code::error("runtime-error");
/// How many lines of a long call stack are kept at each end.
const STACK_ENDS: usize = 10;

/// Shows the compile errors of each file that has any.
pub(super) fn show_errors(files: impl IntoIterator<Item = (Source, Vec<Finding>)>) -> Status {
    let mut status = Status::Success;
    for (source, errors) in files.into_iter().filter(|(_, errors)| !errors.is_empty()) {
        show(&report::draw_all(&source, &errors));
        status = Status::SourceErrors;
    }
    status
}

pub(super) fn draw_runtime_error(error: &RuntimeError, diagnosis: Option<&Finding>) -> String {
    let Some(innermost) = error.stack.first() else { return format!("runtime error: {error}\n") };
    let source = Source::new(innermost.file().unwrap_or(INPUT), Arc::clone(&innermost.source));
    let plain = || Finding::new(RUNTIME_ERROR, innermost.span, "");
    let mut finding = diagnosis.cloned().unwrap_or_else(plain);
    (finding.code, finding.message) = (RUNTIME_ERROR, error.message.clone());
    let mut text = report::draw(&source, "runtime error", &finding);
    if error.stack.len() > 1 {
        text += &draw_stack(&error.stack);
    }
    text
}

fn draw_stack(stack: &[CallFrame]) -> String {
    let runs: Vec<_> =
        stack.chunk_by(|a, b| a.span == b.span && Arc::ptr_eq(&a.source, &b.source)).collect();
    let hidden = STACK_ENDS..runs.len().saturating_sub(STACK_ENDS);
    let mut lines = HashMap::new();
    let mut text = String::from("call stack, innermost first:\n");
    for (index, run) in runs.iter().enumerate() {
        if !hidden.contains(&index) {
            let frame = &run[0];
            let lines = lines.entry(frame.source.as_ptr());
            let place = lines.or_insert_with(|| LineIndex::new(&frame.source)).extent(frame.span);
            let repeats =
                if run.len() > 1 { format!(" ({} times)", run.len()) } else { String::new() };
            let function = frame.function().unwrap_or("<top level>");
            writeln!(
                text,
                "  {function} at {}:{place}{repeats}",
                Printable(frame.file().unwrap_or(INPUT))
            )
            .ok();
        } else if index == hidden.start {
            let calls = runs[hidden.clone()].iter().map(|run| run.len()).sum();
            writeln!(text, "  … {}", counted(calls, "more call")).ok();
        }
    }
    text
}
