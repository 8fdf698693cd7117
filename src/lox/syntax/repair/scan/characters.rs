//! Characters that start no token.

use super::Scanner;
use super::strings::foreign_string_length;
use crate::Span;
use crate::lox::finding::syntax_error;
use crate::lox::syntax::lexer::Token;
use crate::text::Quoted;

impl Scanner<'_> {
    pub(super) fn foreign_word(&mut self, start: usize) {
        let rest = &self.source[start..];
        let is_combining = |c| ('\u{300}'..='\u{36f}').contains(&c);
        let length = rest.find(|c: char| !(c.is_alphanumeric() || c == '_' || is_combining(c)));
        let word = &rest[..length.unwrap_or(rest.len())];
        let span = self.take(start, start + word.len());
        if let Some((offset, letter)) = word.char_indices().find(|(_, c)| !c.is_ascii())
            && self.reported_words.insert(word)
        {
            let at = Span::from(start + offset..start + offset + letter.len_utf8());
            let kind =
                if ('\u{c0}'..='\u{36f}').contains(&letter) { "accented" } else { "non-ASCII" };
            let message = format!("the name {} has the {kind} letter `{letter}`", Quoted(word));
            let finding = syntax_error(at, message, format!("U+{:04X}", u32::from(letter)));
            self.found
                .errors
                .push(finding.with_help("names use only ASCII letters, digits and `_`"));
        }
        self.push(Token::Name, span);
    }

    pub(super) fn invalid_character(&mut self, start: usize) {
        let rest = &self.source[start..];
        let Some(first) = rest.chars().next() else { return };
        if first.is_alphabetic() {
            return self.foreign_word(start);
        }
        if is_blank(first) {
            return self.blank(start, first);
        }
        if let Some(length) = foreign_string_length(rest) {
            return self.foreign_string(start, start + length, first);
        }
        let span = self.take(start, start + first.len_utf8());
        self.push(Token::Invalid, span);
    }

    fn blank(&mut self, start: usize, first: char) {
        let rest = &self.source[start..];
        let span = self.take(start, start + rest.len() - rest.trim_start_matches(is_blank).len());
        let kind = match first {
            '\u{a0}' | '\u{202f}' => "a non-breaking space",
            _ if first.is_whitespace() => "an unusual space",
            _ => "an invisible character",
        };
        let message = format!("the code has {kind} (U+{:04X})", u32::from(first));
        let finding =
            syntax_error(span, message, "here").with_help("replace it with a plain space");
        self.found.errors.push(finding.with_suggestion(" "));
    }
}

fn is_blank(c: char) -> bool {
    let is_invisible = matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
    is_invisible || (c.is_whitespace() && !matches!(c, ' ' | '\t' | '\r' | '\n'))
}
