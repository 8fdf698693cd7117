//! What can stand at the cursor, judged by the tokens before it.

use crate::Span;
use crate::lox::analysis::Analysis;
use crate::lox::syntax::keyword::Keyword;
use crate::lox::syntax::lexeme::Lexeme;
use crate::lox::syntax::lexer::Token;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::lox) enum Context {
    /// In a string, number or comment, or where a new name is being declared.
    Nothing,
    /// The start of a statement in a block or at the top level.
    Declaration,
    /// The start of the body of a branch or loop.
    Body,
    /// Just inside `for (`.
    LoopStart,
    Operand,
    /// After an operand.
    Operator,
    Superclass,
    /// The start of a method.
    Method,
    /// After a dot.
    Property,
}

pub(in crate::lox) struct Cursor<'a> {
    /// The part of a word that has been typed. It may be empty.
    pub(in crate::lox) word: Span,
    /// The tokens before that word.
    pub(in crate::lox) before: &'a [Lexeme],
    pub(in crate::lox) context: Context,
}

impl<'a> Cursor<'a> {
    /// An offset past the end of the source counts as the end, and one inside a character as its start.
    pub(in crate::lox) fn new(analysis: &'a Analysis, offset: u32) -> Self {
        let offset = analysis.boundary(offset);
        let mut before = analysis.lexemes_before(offset);
        let mut word = Span::new(offset, offset);
        if let Some((last, earlier)) = before.split_last()
            && matches!(last.token, Token::Name | Token::Keyword(_))
            && offset <= last.span.end
            && analysis.text(last.span).starts_with(|c: char| c.is_alphabetic() || c == '_')
        {
            (word.start, before) = (last.span.start, earlier);
        }
        Self { word, before, context: context(analysis, before, word.start) }
    }

    pub(super) fn follows_super(&self) -> bool {
        matches!(self.before, [.., keyword, _] if keyword.token == Token::Keyword(Keyword::Super))
    }

    /// Whether it is after `class Name <`, or after a module's name and its dot there.
    pub(super) fn names_superclass(&self) -> bool {
        match self.before {
            [.., class, _, less, _, _] if self.context == Context::Property => {
                (class.token, less.token) == (Token::Keyword(Keyword::Class), Token::Less)
            }
            _ => self.context == Context::Superclass,
        }
    }
}

fn context(analysis: &Analysis, before: &[Lexeme], offset: u32) -> Context {
    let last = before.last();
    let gap = analysis.text(Span::new(last.map_or(0, |last| last.span.end), offset));
    let starts_line = gap.contains(['\r', '\n']);
    let in_token = last.is_some_and(|last| {
        offset < last.span.end
            || (last.token == Token::Number && gap.is_empty())
            || (last.is_unclosed && !starts_line)
    });
    if in_token || ends_in_comment(gap) {
        return Context::Nothing;
    }
    let back = |count: usize| before.len().checked_sub(count).map(|index| before[index].token);
    let declares = |count| {
        matches!(back(count), Some(Token::Keyword(Keyword::Var | Keyword::Fun | Keyword::Class)))
    };
    let header = |opener: Option<usize>| before[..opener?].last().map(|keyword| keyword.token);
    let is_for = |opener| header(opener) == Some(Token::Keyword(Keyword::For));
    match back(1) {
        Some(Token::Less) if back(3) == Some(Token::Keyword(Keyword::Class)) => Context::Superclass,
        Some(Token::Dot)
            if back(5) == Some(Token::Keyword(Keyword::Class)) && back(3) == Some(Token::Less) =>
        {
            Context::Property
        }
        Some(Token::Import | Token::As) => Context::Nothing,
        Some(Token::LeftBrace | Token::RightBrace) if is_in_class_body(analysis, offset) => {
            Context::Method
        }
        _ if is_in_class_body(analysis, offset) || is_in_parameters(analysis, before) => {
            Context::Nothing
        }
        _ if declares(1) && back(2) != Some(Token::Dot) => Context::Nothing,
        Some(Token::Dot) => Context::Property,
        Some(Token::Keyword(Keyword::Super | Keyword::If | Keyword::While | Keyword::For)) => {
            Context::Nothing
        }
        Some(Token::Keyword(Keyword::Else)) => Context::Body,
        Some(Token::LeftParen) if back(2) == Some(Token::Keyword(Keyword::For)) => {
            Context::LoopStart
        }
        Some(Token::Semicolon) if is_for(open_paren(before)) => Context::Operand,
        None | Some(Token::Semicolon | Token::LeftBrace | Token::RightBrace) => {
            Context::Declaration
        }
        Some(Token::RightParen)
            if matches!(
                header(open_paren(&before[..before.len() - 1])),
                Some(Token::Keyword(Keyword::If | Keyword::While | Keyword::For))
            ) =>
        {
            Context::Body
        }
        // The line above has lost its `;`.
        Some(token) if token.ends_operand() && starts_line => Context::Declaration,
        Some(Token::Name) if declares(2) => Context::Nothing,
        Some(Token::RightParen) if is_in_parameters(analysis, &before[..before.len() - 1]) => {
            Context::Nothing
        }
        Some(token) if token.ends_operand() => Context::Operator,
        _ => Context::Operand,
    }
}

fn is_in_class_body(analysis: &Analysis, offset: u32) -> bool {
    analysis.resolution.is_class_body(analysis.table().scope_at(offset))
}

pub(super) fn is_in_parameters(analysis: &Analysis, before: &[Lexeme]) -> bool {
    let list = before.iter().rev().take_while(|l| matches!(l.token, Token::Name | Token::Comma));
    let [earlier @ .., name, paren] = &before[..before.len() - list.count()] else {
        return false;
    };
    let is_fun = |lexeme: &Lexeme| lexeme.token == Token::Keyword(Keyword::Fun);
    paren.token == Token::LeftParen
        && (is_fun(name)
            || (name.token == Token::Name
                && (earlier.last().is_some_and(is_fun)
                    || is_in_class_body(analysis, name.span.start))))
}

/// The index of the innermost `(` that is still open after `before`, within one statement or header.
pub(super) fn open_paren(before: &[Lexeme]) -> Option<usize> {
    let (mut depth, mut semicolons) = (0usize, 0);
    for (index, lexeme) in before.iter().enumerate().rev() {
        match lexeme.token {
            Token::LeftParen if depth == 0 => return Some(index),
            Token::LeftParen => depth -= 1,
            Token::RightParen => depth += 1,
            Token::Semicolon if semicolons < 2 => semicolons += 1,
            Token::Semicolon | Token::LeftBrace | Token::RightBrace => break,
            _ => {}
        }
    }
    None
}

/// Whether the text between two tokens stops inside a comment, of Lox's kind or a foreign one.
fn ends_in_comment(mut gap: &str) -> bool {
    while let Some(start) = gap.find(['/', '#']) {
        let comment = &gap[start..];
        let length = match comment.strip_prefix("/*") {
            Some(body) => body.find("*/").map(|end| end + "/**/".len()),
            None => comment.find(['\r', '\n']),
        };
        let Some(length) = length else { return true };
        gap = &comment[length..];
    }
    false
}
