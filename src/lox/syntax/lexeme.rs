//! Tokens with their layout, for repair and for the editor.

use super::lexer::{Lexer, Token};
use crate::Span;

/// A token, and how it stands on its line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lexeme {
    pub(crate) token: Token,
    pub(crate) span: Span,
    /// The indentation of its line. A tab counts 4.
    pub(super) indent: u16,
    pub(crate) starts_line: bool,
    /// A string that runs to the end of its line for want of a closing quote.
    pub(crate) is_unclosed: bool,
    /// Repair put it where the source has nothing.
    pub(super) is_made_up: bool,
}

/// The tokens of `source` just as the lexer reads them, with no guess at any mistake.
pub(super) fn lexemes(source: &str) -> Vec<Lexeme> {
    let mut lexemes = Vec::new();
    for (token, span) in Lexer::new(source) {
        lexemes.push(Lexeme::after(lexemes.last(), source, token, span));
    }
    lexemes
}

impl Lexeme {
    pub(super) fn after(previous: Option<&Self>, source: &str, token: Token, span: Span) -> Self {
        let gap = &source[previous.map_or(0, |p| p.span.end as usize)..span.start as usize];
        let line =
            gap.bytes().rposition(|byte| matches!(byte, b'\r' | b'\n')).map(|end| &gap[end + 1..]);
        let (starts_line, indent) = match (line, previous) {
            (None, Some(previous)) => (false, previous.indent),
            _ => (true, indentation(line.unwrap_or(gap))),
        };
        Self { token, span, indent, starts_line, is_unclosed: false, is_made_up: false }
    }
}

fn indentation(line: &str) -> u16 {
    let blanks = line.chars().take_while(|c| c.is_whitespace());
    blanks.fold(0, |width: u16, c| width.saturating_add(if c == '\t' { 4 } else { 1 }))
}
