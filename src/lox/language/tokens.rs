//! Classifies the text for colouring.

use std::collections::HashMap;

use super::Lox;
use super::meaning::receiver_class;
use crate::language::{self, Kind, Role, standard};
use crate::lox::module::{Class, Declared, File};
use crate::lox::resolve::{PROPERTIES, Use, kind_of};
use crate::lox::syntax::lexer::{Token, end_of_line};
use crate::{Name, SymbolId};

/// Lox's lexer gives the keywords, literals and comments. The table gives all names but properties.
pub(super) fn tokens(file: File<'_>) -> Vec<language::Token> {
    let (text, mut own, mut gap_start) = (file.text(), Vec::new(), 0);
    let mut properties = PropertyKinds::default();
    for (index, lexeme) in file.tree().lexemes().iter().enumerate() {
        own.extend(comments(&text[..lexeme.span.start as usize], gap_start));
        gap_start = lexeme.span.end as usize;
        let role = match lexeme.token {
            Token::Keyword(_) | Token::Import | Token::As => Role::Word(Kind::KEYWORD),
            Token::Number => Role::Number,
            Token::String => Role::String,
            Token::Name => match file.table().use_at(lexeme.span.start) {
                Some(used) if used.span() == lexeme.span && used.namespace() == PROPERTIES => {
                    Role::Word(properties.kind(file, used, index))
                }
                _ => continue,
            },
            _ => continue,
        };
        own.push(language::Token::new(lexeme.span, role));
    }
    own.extend(comments(text, gap_start));
    standard::tokens_with(&Lox, file, own)
}

/// The comments from `start` to the end of `text`, where there is no token.
fn comments(text: &str, mut start: usize) -> impl Iterator<Item = language::Token> {
    std::iter::from_fn(move || {
        let first = start + text[start..].find("//")?;
        start = end_of_line(text, first);
        Some(language::Token::new(first..start, Role::Comment))
    })
}

/// What has been worked out about properties so far, so that no use repeats the work.
#[derive(Default)]
struct PropertyKinds<'w> {
    /// The kind of every property of a name, if they agree.
    by_name: HashMap<Name, Option<Kind>>,
    /// The class of a variable's value, if the source says.
    by_variable: HashMap<SymbolId, Option<Class<'w>>>,
}

impl<'w> PropertyKinds<'w> {
    /// The kind of the property that is the token at `index`. Where a name is both a method and a
    /// field, the receiver's class decides. If that is not known, what is called is taken for a method.
    fn kind(&mut self, file: File<'w>, used: Use<'_>, index: usize) -> Kind {
        let (table, lexemes) = (file.table(), file.tree().lexemes());
        let only_kind = *self.by_name.entry(used.name_id()).or_insert_with(|| {
            let mut kinds = table.symbols_named((PROPERTIES, used.name_id())).map(kind_of);
            let first = kinds.next().unwrap_or(Kind::FIELD);
            kinds.all(|kind| kind == first).then_some(first)
        });
        if let Some(kind) = used.access().writes().then_some(Kind::FIELD).or(only_kind) {
            return kind;
        }
        let class = || receiver_class(file, &lexemes[..index]);
        let receiver = index.checked_sub(2).map(|receiver| lexemes[receiver]);
        let name = receiver.filter(|receiver| receiver.token == Token::Name);
        let class = match name.and_then(|name| table.use_at(name.span.start)?.symbol()) {
            Some(variable) => *self.by_variable.entry(variable.id()).or_insert_with(class),
            None => class(),
        };
        let is_called = lexemes.get(index + 1).is_some_and(|next| next.token == Token::LeftParen);
        let guess = if is_called { Kind::METHOD } else { Kind::FIELD };
        class.and_then(|class| class.member(used.name())).map_or(guess, Declared::kind)
    }
}
