//! Gathers lines until they make a whole input.

use crate::lox::syntax::keyword::Keyword;
use crate::lox::syntax::lexer::{Lexer, Token};
use crate::lox::syntax::{is_unfinished, is_well_formed};

/// Up to this many bytes, the parser is asked afresh after each line.
const SHORT: usize = 2048;

/// The lines of an input that is still being typed or piped.
///
/// Asking [`Session::needs_more`](super::Session::needs_more) after each line takes quadratic time.
/// This takes linear time, by judging a long input from its brackets and last token where it can.
/// So a mistake in a long statement may be noticed only at that statement's end.
#[derive(Clone, Debug, Default)]
pub struct PendingInput {
    text: String,
    in_string: bool,
    open_braces: isize,
    open_parentheses: isize,
    /// Where the last top-level statement starts.
    statement_start: usize,
    /// How many of its `if`s, outside braces, have no `else`.
    open_ifs: usize,
    /// Whether the open parentheses are those of a top-level `if`, `while` or `for`.
    in_header: bool,
    ending: Ending,
}

/// What the last token says about the last statement.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Ending {
    #[default]
    Whole,
    Unfinished,
    /// Only the parser can tell, as a last `;` may be left out.
    Unclear,
}

impl PendingInput {
    /// An input with no lines yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds one or more whole lines, with their line ends.
    pub fn push(&mut self, lines: &str) {
        let mut start = self.text.len();
        self.text.push_str(lines);
        let mut rest = lines;
        if self.in_string {
            let Some((inside, after)) = lines.split_once('"') else { return };
            self.in_string = false;
            self.note(Token::String, start);
            (start, rest) = (start + inside.len() + 1, after);
        }
        for (token, span) in Lexer::new(rest) {
            self.note(token, start + span.start as usize);
            if token == Token::Invalid && rest[span.range()].starts_with('"') {
                self.in_string = true;
                return;
            }
        }
    }

    /// The lines so far.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether the input should wait for another line.
    pub fn needs_more(&self) -> bool {
        match self.ending {
            _ if self.text.len() <= SHORT => needs_more(&self.text),
            _ if self.in_string || self.open_braces > 0 => true,
            Ending::Whole => false,
            Ending::Unfinished => true,
            Ending::Unclear => needs_more(&self.text[self.statement_start..]),
        }
    }

    /// Whether it ends in an `if` that an `else` on the next line would continue.
    pub fn may_take_else(&self) -> bool {
        self.open_ifs > 0 && self.ending == Ending::Whole
    }

    fn note(&mut self, token: Token, offset: usize) {
        if self.ending == Ending::Whole && token != Token::Keyword(Keyword::Else) {
            (self.statement_start, self.open_ifs) = (offset, 0);
        }
        let is_outside_braces = self.open_braces <= 0;
        match token {
            Token::LeftBrace => self.open_braces += 1,
            Token::RightBrace => self.open_braces -= 1,
            _ if !is_outside_braces => {}
            Token::LeftParen => self.open_parentheses += 1,
            Token::RightParen => self.open_parentheses -= 1,
            Token::Keyword(Keyword::Else) => self.open_ifs = self.open_ifs.saturating_sub(1),
            Token::Keyword(keyword @ (Keyword::If | Keyword::While | Keyword::For)) => {
                self.open_ifs += usize::from(keyword == Keyword::If);
                self.in_header = true;
            }
            _ => {}
        }
        self.ending = match (token, self.open_parentheses > 0) {
            _ if self.open_braces > 0 => Ending::Unfinished,
            (Token::Semicolon | Token::RightBrace, false) => Ending::Whole,
            (Token::Semicolon | Token::RightBrace, true) => Ending::Unclear,
            (Token::RightParen, false) if std::mem::take(&mut self.in_header) => Ending::Unfinished,
            (_, false) if token.ends_operand() => Ending::Unclear,
            _ => Ending::Unfinished,
        };
    }
}

pub(super) fn needs_more(input: &str) -> bool {
    // A block with a mistake in it is read to its end too, or its rest would run by itself.
    let count = |brace| Lexer::new(input).filter(|&(token, _)| token == brace).count();
    count(Token::LeftBrace) > count(Token::RightBrace)
        || (is_unfinished(input) && !is_well_formed(&terminated(input)))
}

/// `input` with a `;` after its last token, which a comment may follow.
pub(super) fn terminated(input: &str) -> String {
    let end = Lexer::new(input).last().map_or(0, |(_, span)| span.end as usize);
    format!("{};{}", &input[..end], &input[end..])
}
