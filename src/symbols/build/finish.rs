//! From the builder to the table.

use std::error::Error;
use std::fmt;

use super::builder::Builder;
use super::spare::Spare;
use crate::collections::take_filled;
use crate::symbols::ids::ScopeId;
use crate::symbols::query::SymbolTable;
use crate::symbols::resolve::Unit;

/// [`Builder::finish`] was called before every scope was exited.
pub struct FinishError<T> {
    builder: Box<Builder<T>>,
}

/// Finishing.
impl<T> Builder<T> {
    /// Resolves what was left open and returns the table.
    ///
    /// Takes O(1) time unless a use came before a hoisted declaration of its name, or there are
    /// member uses, barriers, overloads, bases, imports or aliases. Then it takes a few passes over
    /// the table, and a [look-up](crate::View::lookup) for each use that they may affect. A use that
    /// names a base or a glob import takes a step for each scope that it searches, without the short
    /// cuts for long chains.
    ///
    /// The uses that name bases, imports and aliases may depend on one another in any order and to
    /// any depth. Where they do so in a circle, as the imports of one scope do, each sees those
    /// added before it and keeps the first meaning it finds. Those that find none are tried again,
    /// in rounds, for as long as that resolves more. A circle through several scopes or files is
    /// settled in the same way, in an order that is not promised but depends only on the program.
    /// Until it is, an alias on it that names several overloads counts as broken. To learn what such a name means once all
    /// imports are in place, look it up in the [view of its use](crate::Use::view).
    ///
    /// # Errors
    ///
    /// If a scope other than the root is still open. The error holds the builder.
    pub fn finish(mut self) -> Result<SymbolTable<T>, FinishError<T>> {
        if self.open.len() > 1 {
            return Err(FinishError { builder: Box::new(self) });
        }
        self.close(ScopeId::ROOT);
        self.records.vet_qualifiers(&self.names);
        self.note_foreign_package();
        let records = &mut self.records;
        self.open.clear();
        self.open.shrink_to(64);
        // A lexer's names may be on their way to the next file. But a few would waste most of their room.
        let moves_names = self.has_own_names || self.names.len() < 32;
        let spare = Spare {
            names: if moves_names { self.names.move_out() } else { Default::default() },
            scopes: move_out(&mut records.scopes),
            symbols: move_out(&mut records.symbols),
            uses: move_out(&mut records.uses),
            runs: move_out(&mut records.runs),
            live: self.live.emptied(),
            open: self.open,
        };
        spare.leave();
        let payloads = take_filled(&mut self.payloads);
        Ok(SymbolTable::new(Unit::new(self.names, self.records, &self.revisits), payloads))
    }
}

/// Moves the items into a buffer of their own size, and gives the one that they have left.
fn move_out<T>(items: &mut Vec<T>) -> Vec<T> {
    let filled = take_filled(items);
    std::mem::replace(items, filled)
}

impl<T> FinishError<T> {
    /// The builder, unchanged.
    pub fn into_builder(self) -> Builder<T> {
        *self.builder
    }
}

impl<T> fmt::Display for FinishError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let open = self.builder.current_scope().index();
        write!(f, "scope {open} was entered but never exited")
    }
}

impl<T> fmt::Debug for FinishError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FinishError").field("open", &self.builder.current_scope()).finish()
    }
}

impl<T> Error for FinishError<T> {}
