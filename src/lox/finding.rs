//! Shorthand for Lox's findings and their fixes.

use crate::Span;
use crate::language::{Code, Finding};

pub(super) fn syntax_error(
    span: Span,
    message: impl Into<String>,
    label: impl Into<String>,
) -> Finding {
    Finding::new(Code::SYNTAX_ERROR, span, message).with_label(label)
}

/// The edit that puts `text` in place of `span`.
pub(super) fn replacement(span: Span, text: impl Into<String>) -> (Span, String) {
    (span, text.into())
}

/// The edit that puts `text` at `offset`.
pub(super) fn insertion(offset: u32, text: impl Into<String>) -> (Span, String) {
    replacement(Span::new(offset, offset), text)
}
