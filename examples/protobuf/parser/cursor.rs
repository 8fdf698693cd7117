//! Taking tokens, and reporting and skipping mistakes.

use scopetab::Span;

use super::{Parsed, Parser, Reported};
use crate::lexer::{Kind as TokenKind, Token};

impl<'s> Parser<'s, '_> {
    /// Runs `parse`. After a mistake, skips past the next `;` or `{...}`, or up to a `}` or a line
    /// that starts with a word.
    pub(super) fn statement(&mut self, parse: impl FnOnce(&mut Self) -> Parsed) {
        let first = self.next;
        if parse(self).is_ok() {
            return;
        }
        while self.peek().kind != TokenKind::End {
            let starts_next = self.peek().kind == TokenKind::Word && self.starts_line();
            if self.next > first && (starts_next || self.peek().text == "}") {
                return;
            }
            if self.peek().text == "{" && self.skip_braces() || self.advance().text == ";" {
                return;
            }
        }
    }

    /// Skips from a `{` past its `}`. False if the text ends first.
    pub(super) fn skip_braces(&mut self) -> bool {
        let mut open = 0_usize;
        while self.peek().kind != TokenKind::End {
            match self.advance().text {
                "{" => open += 1,
                "}" if open == 1 => return true,
                "}" => open -= 1,
                _ => {}
            }
        }
        false
    }

    pub(super) fn ahead(&self, count: usize) -> Token<'s> {
        self.tokens[(self.next + count).min(self.tokens.len() - 1)]
    }

    pub(super) fn peek(&self) -> Token<'s> {
        self.tokens[self.next]
    }

    pub(super) fn previous(&self) -> Token<'s> {
        self.tokens[self.next.saturating_sub(1)]
    }

    pub(super) fn starts_line(&self) -> bool {
        let gap = Span::new(self.previous().span.end, self.peek().span.start);
        self.next == 0 || self.text[gap.range()].contains('\n')
    }

    pub(super) fn advance(&mut self) -> Token<'s> {
        let token = self.peek();
        self.next += usize::from(token.kind != TokenKind::End);
        token
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        self.eat_any(&[text])
    }

    pub(super) fn eat_any(&mut self, texts: &[&str]) -> bool {
        let is_there = texts.contains(&self.peek().text);
        self.next += usize::from(is_there);
        is_there
    }

    pub(super) fn expect(&mut self, text: &str) -> Parsed {
        if self.eat(text) { Ok(()) } else { self.expected(&format!("`{text}`")) }
    }

    pub(super) fn word(&mut self) -> Parsed<Token<'s>> {
        self.take(TokenKind::Word, "a name").inspect(|_| self.names += 1)
    }

    pub(super) fn take(&mut self, kind: TokenKind, what: &str) -> Parsed<Token<'s>> {
        if self.peek().kind == kind { Ok(self.advance()) } else { self.expected(what) }
    }

    pub(super) fn expected<T>(&mut self, what: &str) -> Parsed<T> {
        let (found, last) = (self.peek(), self.previous());
        if found.kind == TokenKind::Invalid {
            let problem = match found.text.as_bytes() {
                [b'/', b'*', ..] => "this comment is never closed",
                [b'"' | b'\'', ..] => "this string is never closed",
                _ => "this character cannot stand here",
            };
            return self.fail(found.span, problem);
        }
        // What is missing from the end of a line is reported there, and not on the next.
        let is_mid_statement = self.next > 0 && !matches!(last.text, ";" | "{" | "}");
        let line_end = Span::new(last.span.end, last.span.end);
        let span = if is_mid_statement && self.starts_line() { line_end } else { found.span };
        self.fail(span, &format!("expected {what}"))
    }

    pub(super) fn fail<T>(&mut self, span: Span, message: &str) -> Parsed<T> {
        self.stopped_at.get_or_insert(self.next);
        self.errors.push((span, message.to_owned()));
        Err(Reported)
    }
}
