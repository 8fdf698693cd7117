//! The unknown names that another mistake may be to blame for. They are not reported.

use std::collections::HashSet;

use super::imports::may_supply;
use crate::lox::module::File;
use crate::lox::resolve::{Use, VALUES};
use crate::lox::syntax::lexer::Token;

pub(super) struct Excuses<'a> {
    file: File<'a>,
    /// The names in garbled text.
    garbled: HashSet<&'a str>,
    /// Those that did not reach the tree, and so may have been meant as declarations.
    skipped: HashSet<&'a str>,
}

impl<'a> Excuses<'a> {
    pub(super) fn new(file: File<'a>) -> Self {
        const LONGEST_SPLIT: usize = 100;
        let analysis = file.tree();
        let mut excuses = Self { file, garbled: HashSet::new(), skipped: HashSet::new() };
        let lexemes = if analysis.parsed.garbled.is_empty() { &[] } else { analysis.lexemes() };
        for (index, name) in lexemes.iter().enumerate() {
            if name.token != Token::Name || !analysis.parsed.is_garbled(name.span) {
                continue;
            }
            let word = analysis.text(name.span);
            excuses.garbled.insert(word);
            if analysis.was_skipped(name.span) {
                excuses.skipped.insert(word);
            }
            // Without its `(`, `fun area(width, height)` runs two of its names together.
            let next = lexemes.get(index + 1).map(|next| next.token);
            let is_joined = matches!(next, Some(Token::Comma | Token::RightParen))
                && analysis.table().symbol_at(name.span.start).is_some_and(|symbol| {
                    symbol.inner_scope().is_some() && word.len() <= LONGEST_SPLIT
                });
            if is_joined {
                let halves = (1..word.len()).filter_map(|middle| word.split_at_checked(middle));
                excuses.skipped.extend(halves.flat_map(<[&str; 2]>::from));
            }
        }
        excuses
    }

    pub(super) fn covers_name(&self, used: Use<'_>) -> bool {
        let parsed = &self.file.tree().parsed;
        let is_declared = || self.file.table().symbols_named((VALUES, used.name_id())).len() > 0;
        parsed.is_garbled(used.span())
            || self.skipped.contains(used.name())
            || (parsed.is_nesting_guessed && is_declared())
    }

    pub(super) fn covers_property(&self, used: Use<'_>) -> bool {
        // Nothing is known of the members of what is itself unknown, or was declared amiss.
        const LONGEST_PATH: usize = 8;
        let before_dot =
            |used: &Use<'_>| self.file.table().use_at(used.span().start.saturating_sub(1));
        let path = std::iter::successors(before_dot(&used), |used| before_dot(used));
        let object = path.take(LONGEST_PATH).find(|object| object.namespace() == VALUES);
        let is_of_unknown = object.is_some_and(|object| match object.symbol() {
            Some(symbol) => self.file.tree().parsed.is_garbled(symbol.span()),
            None => !may_supply(self.file, object),
        });
        // A garbled read may have been meant as an assignment.
        let is_garbled = self.garbled.contains(used.name()) || self.skipped.contains(used.name());
        is_of_unknown || is_garbled
    }
}
