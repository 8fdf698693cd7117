//! Shows Lox's compile errors and run-time errors.

use std::collections::HashMap;
use std::fmt::Write as _;
use std::sync::Arc;

use scopetab::lox::{self, CallFrame, FileErrors, RuntimeError};
use scopetab::tools::escape::Printable;
use scopetab::tools::output::{counted, show};
use scopetab::tools::{Code, Finding, LineIndex, Source, Status, report};

/// What reports call text that was typed at the prompt.
pub(super) const INPUT: &str = "<input>";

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

pub(super) fn show_file_errors(files: &[FileErrors]) -> Status {
    files.iter().fold(Status::Success, |_, file| show_errors(&file.name, &file.text, &file.errors))
}

pub(super) fn draw_runtime_error(error: &RuntimeError, diagnosis: Option<&lox::Finding>) -> String {
    let Some(innermost) = error.stack.first() else { return format!("runtime error: {error}\n") };
    let source = Source::new(innermost.file().unwrap_or(INPUT), Arc::clone(&innermost.source));
    let plain = || Finding::new(RUNTIME_ERROR, innermost.span, "");
    let mut finding = diagnosis.cloned().map_or_else(plain, Finding::from);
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
