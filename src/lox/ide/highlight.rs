//! Classifies the text for colouring.

use super::Kind;
use crate::Span;
use crate::lox::analysis::Analysis;
use crate::lox::resolve::PROPERTIES;
use crate::lox::syntax::lexer::{Token, end_of_line};

/// A piece of text to colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Highlight {
    /// Only a string's can cover several lines.
    pub span: Span,
    /// What it is.
    pub role: Role,
    /// Whether it is a name being declared.
    pub is_declaration: bool,
}

/// What a [`Highlight`] covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A keyword, or a name that something declares.
    Word(Kind),
    /// A number.
    Number,
    /// A string with its quotes.
    String,
    /// A comment with its slashes.
    Comment,
}

impl Analysis {
    /// The words, literals and comments of the whole source, in order and without overlap.
    pub fn highlights(&self) -> Vec<Highlight> {
        let plain = |span, role| Highlight { span, role, is_declaration: false };
        let (mut highlights, mut gap_start) = (Vec::new(), 0);
        for lexeme in self.lexemes() {
            let comments = self.comments(gap_start, lexeme.span.start as usize);
            highlights.extend(comments.map(|span| plain(span, Role::Comment)));
            gap_start = lexeme.span.end as usize;
            highlights.extend(match lexeme.token {
                Token::Keyword(_) | Token::Import | Token::As => {
                    Some(plain(lexeme.span, Role::Word(Kind::Keyword)))
                }
                Token::Number => Some(plain(lexeme.span, Role::Number)),
                Token::String => Some(plain(lexeme.span, Role::String)),
                Token::Name => self.highlight_name(lexeme.span),
                _ => None,
            });
        }
        highlights.extend(
            self.comments(gap_start, self.source.len()).map(|span| plain(span, Role::Comment)),
        );
        highlights
    }

    fn highlight_name(&self, span: Span) -> Option<Highlight> {
        let used = self.table().use_at(span.start).filter(|used| used.span() == span);
        let kind = match used {
            Some(used) if used.namespace() == PROPERTIES => {
                let first = self.table().symbols_named((PROPERTIES, used.name_id())).next();
                first
                    .filter(|_| !used.access().writes())
                    .map_or(Kind::Field, |first| first.payload().kind())
            }
            Some(used) => used.symbol()?.payload().kind(),
            None => self.table().symbol_at(span.start)?.payload().kind(),
        };
        Some(Highlight { span, role: Role::Word(kind), is_declaration: used.is_none() })
    }

    /// The comments in a gap between tokens.
    fn comments(&self, mut start: usize, end: usize) -> impl Iterator<Item = Span> {
        let gap = &self.source[..end];
        std::iter::from_fn(move || {
            let first = start + gap[start..].find("//")?;
            start = end_of_line(gap, first);
            Some(Span::from(first..start))
        })
    }
}
