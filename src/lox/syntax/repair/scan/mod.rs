//! Reads the tokens of a file that has errors, mending the mistakes that lie within one token:
//! strings, comments, numbers and stray characters.

mod characters;
mod strings;

use std::collections::HashSet;

use crate::Span;
use crate::language::Finding;
use crate::lox::finding::{replacement, syntax_error};
use crate::lox::syntax::lexeme::Lexeme;
use crate::lox::syntax::lexer::{Lexer, Token, end_of_line};
use crate::text::Quoted;

#[derive(Default)]
pub(super) struct Scanned {
    pub(super) lexemes: Vec<Lexeme>,
    pub(super) errors: Vec<Finding>,
    /// Text whose reading is only a guess.
    pub(super) guessed: Vec<Span>,
}

pub(super) fn scan(source: &str) -> Scanned {
    let (lexer, last_comment_end) =
        (Lexer::new(source), memchr::memmem::rfind(source.as_bytes(), b"*/"));
    let (found, reported_words, has_odd_quote) = Default::default();
    let mut scanner =
        Scanner { source, lexer, found, reported_words, has_odd_quote, last_comment_end };
    while let Some((token, span)) = scanner.lexer.next() {
        scanner.token(token, span);
    }
    scanner.found
}

struct Scanner<'s> {
    source: &'s str,
    lexer: Lexer<'s>,
    found: Scanned,
    reported_words: HashSet<&'s str>,
    /// Whether the quotes still to come fail to pair up. Worked out when first needed.
    has_odd_quote: Option<bool>,
    last_comment_end: Option<usize>,
}

impl Scanner<'_> {
    fn token(&mut self, token: Token, span: Span) {
        let start = span.start as usize;
        let (rest, after) = (&self.source[start..], &self.source[span.end as usize..]);
        let previous = self.found.lexemes.last().map(|last| last.token);
        match (token, rest.as_bytes()) {
            (_, [b'#', ..]) | (Token::Slash, [_, b' ', ..])
                if self.is_between_statements(token, start) =>
            {
                self.foreign_comment(span, end_of_line(self.source, start));
            }
            (_, [b'/', b'*', ..]) => {
                // One that is never closed is taken to end with its line.
                let closer =
                    (self.last_comment_end > Some(start + 1)).then(|| rest[2..].find("*/"));
                let end = closer
                    .flatten()
                    .map_or_else(|| end_of_line(self.source, start), |n| start + n + 4);
                self.foreign_comment(Span::from(start..start + 2), end);
            }
            (Token::Dot, [_, b'0'..=b'9', ..])
                if !previous.is_some_and(|last| last.ends_operand() || last == Token::Dot) =>
            {
                self.number(start, 1 + rest[1..].bytes().take_while(u8::is_ascii_digit).count());
            }
            (Token::Number, _) => self.number(start, span.range().len()),
            (_, [b'"', ..]) => self.string(token, span),
            (Token::Name | Token::Keyword(_), _) if after.starts_with(char::is_alphabetic) => {
                self.foreign_word(start)
            }
            (Token::Invalid, _) => self.invalid_character(start),
            _ => self.push(token, span),
        }
    }

    /// Reads a number whose digits take `length` bytes, and any foreign notation after them.
    fn number(&mut self, start: usize, length: usize) {
        const BARE_POINT: &str = "a decimal point needs a digit on each side";
        let rest = &self.source[start..];
        let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
        let word = |from: usize| from + rest[from..].bytes().take_while(is_in_word).count();
        let (end, message) = match (&rest[..length], &rest.as_bytes()[length..]) {
            (_, [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..]) => {
                (word(length + 2), "Lox numbers have no exponent")
            }
            (_, [b'_', b'0'..=b'9', ..]) => {
                (word(length), "Lox numbers have no `_` between their digits")
            }
            ("0", [b'x' | b'X', digit, ..]) if digit.is_ascii_hexdigit() => {
                (word(length), "Lox numbers are decimal")
            }
            (digits, _) if digits.starts_with('.') => (length, BARE_POINT),
            (_, [b'.', after @ ..])
                if !after.first().is_some_and(|&b| b.is_ascii_alphanumeric() || b == b'.') =>
            {
                (length + 1, BARE_POINT)
            }
            _ => return self.push(Token::Number, Span::from(start..start + length)),
        };
        let (span, text) =
            (self.take(start, start + end), rest[..end].replace('_', "").to_lowercase());
        let value = match text.strip_prefix("0x") {
            Some(digits) => u64::from_str_radix(digits, 16).ok().map(|value| value.to_string()),
            None => text.parse::<f64>().ok().filter(|it| it.is_finite()).map(|it| it.to_string()),
        };
        let finding = syntax_error(span, message, "not a number");
        self.found.errors.push(match value {
            Some(value) if value.len() <= 30 => finding.did_you_mean(&value),
            _ => finding.with_help("write out all its digits"),
        });
        self.push(Token::Number, span);
    }

    /// Whether a comment could start here. A `/` that starts a line may well continue a product.
    fn is_between_statements(&self, token: Token, start: usize) -> bool {
        self.found.lexemes.last().is_none_or(|last| {
            is_boundary(last)
                || (token != Token::Slash
                    && self.source[last.span.end as usize..start].contains(['\r', '\n']))
        })
    }

    fn foreign_comment(&mut self, opener: Span, end: usize) {
        let comment = self.take(opener.start as usize, end);
        let (text, mark) = (&self.source[comment.range()], &self.source[opener.range()]);
        let form = Quoted(if mark == "/*" { "/* */" } else { mark });
        let finding = syntax_error(opener, format!("Lox has no {form} comments"), "not Lox")
            .with_help("start each line of the comment with `//`");
        self.found.errors.push(if text.starts_with("#include") || text.starts_with("#import") {
            syntax_error(opener, "Lox has no preprocessor", "not Lox")
                .with_help("write `import \"file.lox\";`")
        } else if mark == "/*" {
            finding
        } else {
            finding.with_fix("Replace with `//`", [replacement(opener, "//")])
        });
    }

    /// Makes `start..end` the text just read.
    fn take(&mut self, start: usize, end: usize) -> Span {
        self.lexer = Lexer::resuming(self.source, end);
        Span::from(start..end)
    }

    fn push(&mut self, mut token: Token, span: Span) {
        // The lexer knows an import only by a string in Lox's own quotes.
        match (&mut self.found.lexemes[..], token) {
            ([.., word], Token::String) if self.source[word.span.range()] == *"import" => {
                word.token = Token::Import
            }
            ([.., word, _], Token::Name)
                if word.token == Token::Import && self.source[span.range()] == *"as" =>
            {
                token = Token::As
            }
            _ => {}
        }
        self.found.lexemes.push(Lexeme::after(self.found.lexemes.last(), self.source, token, span));
    }
}

fn is_boundary(lexeme: &Lexeme) -> bool {
    matches!(lexeme.token, Token::Semicolon | Token::LeftBrace | Token::RightBrace)
}
