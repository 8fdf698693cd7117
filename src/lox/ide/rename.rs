//! Renaming that never changes what a program does.

use super::Kind;
use super::navigate::Target;
use crate::lox::analysis::Analysis;
use crate::lox::finding::Quoted;
use crate::lox::resolve::{PROPERTIES, Symbol};
use crate::lox::syntax::keyword::Keyword;
use crate::lox::syntax::lexer::Token;
use crate::{RenameError, Span};

/// Why a rename would be unsafe. It displays as one sentence.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct RenameRefusal(pub(super) String);

macro_rules! refuse {
    ($($reason:tt)*) => {
        return Err(RenameRefusal(format!($($reason)*)))
    };
}

impl Analysis {
    /// The span of the name at `offset`, if it can be renamed at all.
    ///
    /// # Errors
    ///
    /// If there is no declared name there, or it is a keyword, a native or `init`.
    pub fn prepare_rename(&self, offset: usize) -> Result<Span, RenameRefusal> {
        self.renamable_at(offset).map(|(span, _)| span)
    }

    /// The spans to replace by `new_name`, in order. Renaming a property covers every property of
    /// that name. Takes linear time.
    ///
    /// # Errors
    ///
    /// As [`Analysis::prepare_rename`]; if `new_name` is not a name, is a keyword, or clashes; if
    /// any use would refer to something else; or if a syntax error hides a use.
    pub fn rename(&self, offset: usize, new_name: &str) -> Result<Vec<Span>, RenameRefusal> {
        let (span, target) = self.renamable_at(offset)?;
        let (old, new) = (Quoted(self.text(span)), Quoted(new_name));
        let is_word = new_name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        if !is_word || !new_name.starts_with(|c: char| !c.is_ascii_digit()) {
            refuse!(
                "{new} is not a valid name: use ASCII letters, digits and `_`, and start with no digit"
            );
        }
        if Keyword::from_word(new_name).is_some() {
            refuse!("{new} is a keyword");
        }
        self.check_no_use_is_hidden(old.0)?;
        match target {
            _ if old.0 == new_name => {}
            Target::Symbol(symbol) => return self.rename_symbol(symbol, new_name),
            Target::Property(_) => self.check_new_property(new_name)?,
        }
        Ok(self.occurrences_of(target).iter().map(|occurrence| occurrence.span).collect())
    }

    fn renamable_at(&self, offset: usize) -> Result<(Span, Target<'_>), RenameRefusal> {
        let Some((span, target)) = self.target_at(offset) else {
            refuse!("there is no declared name here")
        };
        let name = Quoted(self.text(span));
        match target {
            Target::Property(_) if name.0 == "init" => {
                refuse!("`init` names the initializer, so it cannot change")
            }
            Target::Symbol(symbol) if symbol.payload().kind() == Kind::Keyword => {
                refuse!("{name} is a keyword")
            }
            Target::Symbol(symbol) if symbol.payload().kind() == Kind::Native => {
                refuse!("{name} is a built-in function")
            }
            _ => Ok((span, target)),
        }
    }

    fn rename_symbol(
        &self,
        symbol: Symbol<'_>,
        new_name: &str,
    ) -> Result<Vec<Span>, RenameRefusal> {
        let (table, new) = (self.table(), Quoted(new_name));
        // A global that replaces a native shares its storage, so an early use means the native.
        if symbol.scope() == self.resolution.file() && symbol.shadows().is_some() {
            let ready = self.ready_from(symbol);
            if let Some(early) = symbol
                .uses()
                .find(|used| used.span().start < ready && used.scope().function().is_none())
            {
                refuse!(
                    "on line {}, {} still means the built-in function",
                    self.line_of(early.span().start),
                    Quoted(symbol.name())
                );
            }
        }
        match symbol.rename(new_name) {
            Ok(spans) => Ok(spans),
            Err(RenameError::Clash(other)) => {
                refuse!(
                    "{new} is already declared in the same scope, on line {}",
                    self.line_of(table.symbol(other).span().start)
                )
            }
            Err(RenameError::ChangesUse(used)) => {
                let (name, line) = (
                    Quoted(table.usage(used).name()),
                    self.line_of(table.usage(used).span().start),
                );
                refuse!("renaming to {new} would change what {name} on line {line} refers to")
            }
            Err(other) => refuse!("{other}"),
        }
    }

    pub(super) fn check_no_use_is_hidden(&self, name: &str) -> Result<(), RenameRefusal> {
        let old = Quoted(name);
        let unread = self.lexemes().iter().find(|lexeme| {
            lexeme.token == Token::Name
                && self.text(lexeme.span) == old.0
                && self.was_skipped(lexeme.span)
        });
        if let Some(unread) = unread {
            refuse!(
                "a syntax error on line {} hides a use of {old}; mend it first",
                self.line_of(unread.span.start)
            );
        }
        Ok(())
    }

    pub(super) fn check_new_property(&self, new_name: &str) -> Result<(), RenameRefusal> {
        if new_name == "init" {
            refuse!("`init` names the initializer");
        }
        let key = (PROPERTIES, new_name);
        let declared = self.table().symbols_named(key).map(Symbol::span);
        match declared.chain(self.table().uses_named(key).map(|used| used.span())).min() {
            Some(span) => refuse!(
                "{} is already a property, on line {}",
                Quoted(new_name),
                self.line_of(span.start)
            ),
            None => Ok(()),
        }
    }
}
