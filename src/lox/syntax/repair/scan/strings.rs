//! Strings with a lost quote, or with the wrong kind.

use super::{Scanner, is_boundary};
use crate::Span;
use crate::lox::finding::{insertion, replacement, syntax_error};
use crate::lox::syntax::lexer::{Lexer, Token, end_of_line};

/// Without a bound, a long line would be searched once for each quote in it.
const MAX_CHARS: usize = 1000;

impl Scanner<'_> {
    pub(super) fn string(&mut self, token: Token, span: Span) {
        let (start, end) = (span.start as usize, span.end as usize);
        if let Some(length) = escaped_string_length(&self.source[start..]) {
            return self.escaped_string(start, start + length);
        }
        // A string may span lines, so a lost quote shows only as a string that looks like code.
        let is_unclosed = token == Token::Invalid
            || self.source[start..end].split_once(['\r', '\n']).is_some_and(|(first_line, _)| {
                let looks_like_code = first_line.trim_end().ends_with([';', '{', '}', ')', '+']);
                let ends_well = Lexer::resuming(self.source, end).next().is_none_or(|(next, _)| {
                    next.is_only_infix()
                        || matches!(next, Token::Semicolon | Token::RightParen | Token::Comma)
                });
                (!ends_well && looks_like_code)
                    || ((!ends_well || has_stray_quote(&self.source[end..]))
                        && self.has_odd_quote(start))
            });
        if is_unclosed { self.unclosed_string(start) } else { self.push(token, span) }
    }

    fn unclosed_string(&mut self, start: usize) {
        self.has_odd_quote = self.has_odd_quote.map(|odd| !odd);
        let line = &self.source[start..end_of_line(self.source, start)];
        let code = line.rfind("; //").or(line.rfind("{ //")).map_or(line, |end| &line[..end]);
        let span =
            self.take(start, start + code.trim_end_matches([' ', '\t', ')', ';', '{', '}']).len());
        let follows_operand =
            self.found.lexemes.last().is_some_and(|last| last.token.ends_operand());
        self.push(Token::String, span);
        self.found.lexemes.last_mut().into_iter().for_each(|string| string.is_unclosed = true);

        // It may be the opening quote that is missing, so what leads up to this one is in doubt too.
        let mut first = span.start;
        for lexeme in self.found.lexemes.iter().rev().take_while(|lexeme| !is_boundary(lexeme)) {
            first = lexeme.span.start;
            if lexeme.starts_line {
                break;
            }
        }
        self.found.guessed.push(Span::new(first, span.end));
        let errors = &mut self.found.errors;
        errors.truncate(errors.partition_point(|error| error.span.start < first));
        let quote = Span::from(start..start + 1);
        let finding = syntax_error(quote, "this string is never closed", "opened here")
            .with_help("a string has a `\"` at each end");
        errors.push(if follows_operand {
            finding
        } else {
            finding.with_fix("Close the string", [insertion(span.end, "\"")])
        });
    }

    fn escaped_string(&mut self, start: usize, end: usize) {
        let (span, text) = (self.take(start, end), &self.source[start..end]);
        let escape = start + text.find("\\\"").unwrap_or(0);
        let joined =
            text.replace("\\\"", "\" + chr(34) + \"").replace("\"\" + ", "").replace(" + \"\"", "");
        let escape = Span::from(escape..escape + 2);
        let finding = syntax_error(escape, "Lox strings have no escapes", "this ends the string")
            .with_help("`chr(34)` makes a double quote; join it on with `+`");
        self.found.errors.push(finding.with_fix("Use `chr(34)`", [replacement(span, joined)]));
        self.push(Token::String, span);
    }

    pub(super) fn foreign_string(&mut self, start: usize, end: usize, opener: char) {
        let span = self.take(start, end);
        let mut inner = self.source[start..end].chars();
        inner.next();
        inner.next_back();
        let kind = match opener {
            '\'' => "single quotes",
            '`' => "backticks",
            _ => "curly quotes",
        };
        let message = format!("Lox strings use straight double quotes, not {kind}");
        let mut finding = syntax_error(span, message, "put this between `\"` and `\"`");
        if !inner.as_str().contains('"') {
            finding = finding.with_suggestion(format!("\"{}\"", inner.as_str()));
        }
        self.found.errors.push(finding);
        self.push(Token::String, span);
    }

    fn has_odd_quote(&mut self, start: usize) -> bool {
        let source = self.source;
        *self.has_odd_quote.get_or_insert_with(|| {
            Lexer::resuming(source, start).any(|(token, span)| {
                token == Token::Invalid && source[span.range()].starts_with('"')
            })
        })
    }
}

/// The length of the string in foreign quotes that `text` starts with, if it closes on its line.
pub(super) fn foreign_string_length(text: &str) -> Option<usize> {
    let mut chars = text.char_indices();
    let closers: &[char] = match chars.next()?.1 {
        '\'' => &['\''],
        '`' => &['`'],
        '‘' | '’' => &['’', '\''],
        '“' | '”' | '„' => &['”', '“', '"'],
        _ => return None,
    };
    let mut line = chars.take(MAX_CHARS).take_while(|(_, c)| !matches!(c, '\r' | '\n'));
    // One with a letter after it is an apostrophe.
    let closes = |offset: usize, c: char| {
        closers.contains(&c) && !text[offset + c.len_utf8()..].starts_with(char::is_alphabetic)
    };
    line.find(|&(offset, c)| closes(offset, c)).map(|(offset, closer)| offset + closer.len_utf8())
}

/// The length of the string that `text` starts with, if its line makes sense only with `\"` as an
/// escape. A backslash is an ordinary character in Lox, so `"\"` alone is a whole string.
fn escaped_string_length(text: &str) -> Option<usize> {
    let mut line = text.bytes().enumerate().take(MAX_CHARS).skip(1);
    let mut has_escape = false;
    loop {
        match line.next()? {
            (_, b'\\') => has_escape |= line.next()?.1 == b'"',
            (_, b'\r' | b'\n') => return None,
            (end, b'"') => return (has_escape && has_stray_quote(text)).then_some(end + 1),
            _ => {}
        }
    }
}

/// Whether the first line of `text`, read as Lox, leaves a string open or has a backslash outside one.
fn has_stray_quote(text: &str) -> bool {
    let line = text.char_indices().take(MAX_CHARS).take_while(|(_, c)| !matches!(c, '\r' | '\n'));
    let line = &text[..line.last().map_or(0, |(offset, last)| offset + last.len_utf8())];
    Lexer::new(line)
        .any(|(token, span)| token == Token::Invalid && line[span.range()].starts_with(['"', '\\']))
}
