//! What a use means when its name has several overloads, which may come by way of imports.
//!
//! ```text
//! a:  fn f(int)  fn f(str)        b:  use a::f;  f(1)
//! ```
//!
//! The search for the `f` of `f(1)` ends at the alias in `b`, like any other. But that alias stands
//! for no one symbol, so it is then replaced by the overloads that its source names. Last, the
//! signature that the client chose for the use, if any, picks one of them.

use std::collections::HashSet;

use super::answer::Answer;
use super::place::InFile;
use super::resolver::Resolver;
use crate::symbols::ids::{SymbolId, UseId};
use crate::symbols::rules::Flags;

type Symbol = InFile<SymbolId>;

impl Resolver<'_> {
    /// Whether `symbol` is an overload, or an alias of one or of several.
    pub(super) fn stands_for_overloads(&self, symbol: Symbol) -> bool {
        self.is_overload(symbol)
            || self.alias_source(symbol).is_some_and(|source| {
                source.is_overloaded || source.origin.is_some_and(|it| self.is_overload(it))
            })
    }

    /// Whether `symbol` is an alias that stands for several overloads.
    #[inline]
    pub(crate) fn is_overloaded_alias(&self, symbol: Symbol) -> bool {
        self.alias_source(symbol).is_some_and(|it| it.is_overloaded) && !self.is_overload(symbol)
    }

    #[inline]
    pub(super) fn is_overload(&self, symbol: Symbol) -> bool {
        self.symbol(symbol).flags.has(Flags::OVERLOAD)
    }

    /// Turns what a search found into what `used` means.
    #[inline]
    pub(super) fn pick_overload(&self, used: InFile<UseId>, found: Answer) -> Answer {
        let unit = self.unit(used.file);
        let Some(chosen) = unit.records.side.choices.get(used.id) else {
            // Most aliases stand for one thing, and their uses should not need linking just in case.
            // A project keeps a list of the few that turn out otherwise.
            let had_looked_outside = self.looked_outside.get();
            let symbol = found.symbol();
            let answer = self.with_overloads_behind_aliases(found);
            let is_plain = |it: Symbol| !self.unit(it.file).is_alias_with_members(it.id);
            if symbol.is_some_and(is_plain) && symbol == answer.symbol() {
                self.looked_outside.set(had_looked_outside);
            }
            return answer;
        };
        let answer = self.with_overloads_behind_aliases(found);
        let Answer::Overloaded(symbols) = &answer else { return answer };
        let is_chosen = |symbol: &&Symbol| {
            self.unit(symbol.file).signature(symbol.id) == Some(unit.names.text(chosen))
        };
        match Answer::overloads(symbols.iter().filter(is_chosen).copied().collect()) {
            Answer::Missing => answer,
            narrowed => narrowed,
        }
    }

    /// Replaces each alias in a set of overloads, or an alias of such a set, by what it stands for.
    #[inline]
    pub(crate) fn with_overloads_behind_aliases(&self, found: Answer) -> Answer {
        match found {
            Answer::Found(alias) if self.is_overloaded_alias(alias) => self.expand(vec![alias]),
            Answer::Overloaded(symbols) if symbols.iter().any(|&it| !self.is_overload(it)) => {
                self.expand(symbols)
            }
            other => other,
        }
    }

    fn expand(&self, mut pending: Vec<Symbol>) -> Answer {
        let (mut overloads, mut seen) = (Vec::new(), HashSet::new());
        while let Some(symbol) = pending.pop() {
            if !seen.insert(symbol) {
                continue;
            }
            if self.is_overload(symbol) {
                overloads.push(symbol);
            } else if !self.is_overloaded_alias(symbol) {
                pending.extend(self.origin(symbol));
            } else if let Some(source) = self.records(symbol.file).side.aliases.get(symbol.id) {
                pending.extend(self.declarations_found_by(symbol.file.with(source)).candidates());
            }
        }
        self.sort(&mut overloads);
        Answer::overloads(overloads)
    }
}
