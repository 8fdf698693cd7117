//! What a name may mean, where scopes alone do not say: a property, and the value before its dot.
//!
//! The tokens are asked rather than the tree, from which half-typed code may be missing.

use super::context::open_paren;
use crate::Span;
use crate::lox::module::{Class, Declared, File, relatives};
use crate::lox::resolve::{Definition, Import, PROPERTIES, Use};
use crate::lox::syntax::keyword::Keyword;
use crate::lox::syntax::lexeme::Lexeme;
use crate::lox::syntax::lexer::Token;

/// The name that holds or ends at `offset`, and what it may mean. That is one symbol, except for a
/// property of an unknown class, which may be any of its name.
pub(super) fn meanings(file: File<'_>, offset: u32) -> Option<(Span, Vec<Declared<'_>>)> {
    let Some(used) = file.table().use_at(offset) else {
        let symbol = file.table().symbol_at(offset)?;
        let span = symbol.declarations().find(|span| (span.start..=span.end).contains(&offset))?;
        return Some((span, vec![Declared { file, symbol }]));
    };
    let meanings = match used.namespace() {
        PROPERTIES => properties(file, used),
        _ => vec![Declared::meant_by(file, used)?],
    };
    Some((used.span(), meanings))
}

/// The class of the value before the dot that ends `before`, if the source says.
pub(super) fn receiver_class<'w>(file: File<'w>, before: &[Lexeme]) -> Option<Class<'w>> {
    let [earlier @ .., receiver, _dot] = before else { return None };
    match receiver.token {
        Token::Keyword(Keyword::This) => Class::around(file, receiver.span.start),
        Token::Keyword(Keyword::Super) => Class::around(file, receiver.span.start)?.superclass(),
        Token::RightParen => named_by(file, &earlier[..open_paren(earlier)?])?.constant_class(),
        _ => receiver_variable(file, before)?.class_of_instance(),
    }
}

/// What the `name` or `module.name` before the dot that ends `before` means.
pub(super) fn receiver_variable<'w>(file: File<'w>, before: &[Lexeme]) -> Option<Declared<'w>> {
    named_by(file, before.split_last()?.1)
}

/// The import of the module whose name stands before the dot that ends `before`.
pub(super) fn receiver_module<'w>(file: File<'w>, before: &[Lexeme]) -> Option<&'w Import> {
    match lone_name(file, before.split_last()?.1)?.symbol.payload().definition {
        Definition::Module(import) => file.tree().imports().get(import.index()),
        _ => None,
    }
}

fn properties<'w>(file: File<'w>, used: Use<'w>) -> Vec<Declared<'w>> {
    let class = receiver_class(file, file.tree().lexemes_before(used.span().start));
    if let Some(certain) = class.and_then(|class| class.member(used.name())) {
        return vec![certain];
    }
    let namesakes = relatives(file).flat_map(|file| {
        let symbols = file.table().symbols_named((PROPERTIES, used.name()));
        symbols.map(move |symbol| Declared { file, symbol })
    });
    namesakes.collect()
}

/// What the `name` or `module.name` that ends `tokens` means.
fn named_by<'w>(file: File<'w>, tokens: &[Lexeme]) -> Option<Declared<'w>> {
    match tokens {
        [.., dot, name] if (dot.token, name.token) == (Token::Dot, Token::Name) => {
            let import = receiver_module(file, &tokens[..tokens.len() - 1])?;
            let module = file.workspace().document(&import.key)?;
            let symbol = module.tree().global(file.tree().text(name.span))?;
            Some(Declared { file: module, symbol })
        }
        _ => lone_name(file, tokens),
    }
}

/// What the name that ends `tokens` means, unless it follows a dot.
fn lone_name<'w>(file: File<'w>, tokens: &[Lexeme]) -> Option<Declared<'w>> {
    let (name, earlier) = tokens.split_last().filter(|(name, _)| name.token == Token::Name)?;
    if earlier.last().is_some_and(|lexeme| lexeme.token == Token::Dot) {
        return None;
    }
    let view = file.linked().view_at(name.span.start);
    Some(Declared::new(file, view.lookup(file.tree().text(name.span)).symbol()?))
}
