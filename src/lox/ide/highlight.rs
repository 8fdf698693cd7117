//! Classifies the text for colouring.

use std::collections::HashMap;

use super::Kind;
use crate::lox::analysis::Analysis;
use crate::lox::resolve::{PROPERTIES, Use};
use crate::lox::syntax::lexer::{Token, end_of_line};
use crate::{Name, ScopeId, Span, SymbolId};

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

/// What has been worked out about properties so far, so that no use repeats the work.
#[derive(Default)]
struct PropertyKinds {
    /// The kind of every property of a name, if they agree.
    by_name: HashMap<Name, Option<Kind>>,
    /// The class of a variable's value, if the source says.
    by_variable: HashMap<SymbolId, Option<ScopeId>>,
}

impl Analysis {
    /// The words, literals and comments of the whole source, in order and without overlap.
    pub fn highlights(&self) -> Vec<Highlight> {
        let plain = |span, role| Highlight { span, role, is_declaration: false };
        let (mut highlights, mut gap_start) = (Vec::new(), 0);
        let mut properties = PropertyKinds::default();
        for (index, lexeme) in self.lexemes().iter().enumerate() {
            let comments = self.comments(gap_start, lexeme.span.start as usize);
            highlights.extend(comments.map(|span| plain(span, Role::Comment)));
            gap_start = lexeme.span.end as usize;
            highlights.extend(match lexeme.token {
                Token::Keyword(_) | Token::Import | Token::As => {
                    Some(plain(lexeme.span, Role::Word(Kind::Keyword)))
                }
                Token::Number => Some(plain(lexeme.span, Role::Number)),
                Token::String => Some(plain(lexeme.span, Role::String)),
                Token::Name => self.highlight_name(index, &mut properties),
                _ => None,
            });
        }
        highlights.extend(
            self.comments(gap_start, self.source.len()).map(|span| plain(span, Role::Comment)),
        );
        highlights
    }

    /// The name that is the token at `index`.
    fn highlight_name(&self, index: usize, properties: &mut PropertyKinds) -> Option<Highlight> {
        let span = self.lexemes()[index].span;
        let used = self.table().use_at(span.start).filter(|used| used.span() == span);
        let kind = match used {
            Some(used) if used.namespace() == PROPERTIES => {
                self.property_kind(used, index, properties)
            }
            Some(used) => used.symbol()?.payload().kind(),
            None => self.table().symbol_at(span.start)?.payload().kind(),
        };
        Some(Highlight { span, role: Role::Word(kind), is_declaration: used.is_none() })
    }

    /// Where a name is both a method and a field, the receiver's class decides. If that is not
    /// known, what is called is taken for a method.
    fn property_kind(&self, used: Use<'_>, index: usize, known: &mut PropertyKinds) -> Kind {
        let (key, lexemes) = ((PROPERTIES, used.name_id()), self.lexemes());
        let only_kind = *known.by_name.entry(used.name_id()).or_insert_with(|| {
            let mut kinds = self.table().symbols_named(key).map(|symbol| symbol.payload().kind());
            let first = kinds.next().unwrap_or(Kind::Field);
            kinds.all(|kind| kind == first).then_some(first)
        });
        if let Some(kind) = used.access().writes().then_some(Kind::Field).or(only_kind) {
            return kind;
        }
        let class = || self.receiver_class(&lexemes[..index]).map(|class| class.id());
        let receiver = index.checked_sub(2).map(|receiver| lexemes[receiver].span.start);
        let variable = receiver.and_then(|start| self.table().use_at(start)?.symbol());
        let class = match variable.filter(|_| lexemes[index - 2].token == Token::Name) {
            Some(variable) => *known.by_variable.entry(variable.id()).or_insert_with(class),
            None => class(),
        };
        let member =
            class.and_then(|class| self.table().scope(class).members().lookup(key).symbol());
        let is_called = lexemes.get(index + 1).is_some_and(|next| next.token == Token::LeftParen);
        member.map_or(if is_called { Kind::Method } else { Kind::Field }, |m| m.payload().kind())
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
