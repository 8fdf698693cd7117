//! Reporting where a scope begins and ends, for names and for text, when plain nesting does not say.

use super::builder::Builder;
use super::uncommon::{Overwritten, first_piece, piece_entry};
use crate::symbols::error::{ExitError, Misuse};
use crate::symbols::ids::{ScopeId, UseId};
use crate::symbols::model::Access;
use crate::symbols::names::AsName;
use crate::symbols::records::Forward;
use crate::symbols::rules::Barrier;
use crate::symbols::span::Span;

/// Scopes that hide names, or that are not one plain stretch of text.
impl<T> Builder<T> {
    /// Puts a [`Barrier`] on the current scope. It holds for all of the scope, whenever added.
    pub fn add_barrier(&mut self, barrier: Barrier) {
        let resume_at = barrier.resume_at.filter(|&scope| self.leads_outwards(scope));
        let scope = self.current_scope();
        self.records.side.barriers.push(scope, Barrier { resume_at, ..barrier });
    }

    /// Throughout the current scope, `name` means what it does in the enclosing scope `to`. That is
    /// Python's `global x` if `to` is the module, and `nonlocal x` if it is the parent.
    ///
    /// The statement is itself a use, which is returned. Declaring the name in this scope is
    /// refused from here on, with [`DeclareError::Forwarded`](crate::DeclareError::Forwarded). If `to`
    /// is not around the current scope, this only adds the use. O(log n).
    pub fn forward(&mut self, name: impl AsName, span: impl Into<Span>, to: ScopeId) -> UseId {
        let (scope, used) = (self.current_scope(), self.add_use(name, span, Access::Read));
        if self.leads_outwards(to) {
            self.records.side.forwards.push(scope, Forward { used, to });
            let place = (scope, self.records.key_of(used));
            let uncommon = self.uncommon.get_or_insert_default();
            let earlier = uncommon.forwards.insert(place, to);
            uncommon.record(Overwritten::Forward(place, earlier));
        }
        used
    }

    /// Enters a further piece of `scope`, as a second `namespace n { }` is in C++. Exit it as usual.
    ///
    /// The pieces share their declarations, bases and imports, and what is private to one is open to
    /// all. Each has its own id, span, parent and barriers. The first call takes O(n log n) for the
    /// n symbols so far, and from then on each declaration takes O(log n).
    pub fn reopen(&mut self, scope: ScopeId, span: impl Into<Span>) -> ScopeId {
        let records = &self.records;
        let (first, kind) = (first_piece(scope, records), records[scope].kind);
        let all = || records.symbol_ids().map(|symbol| piece_entry(symbol, records)).collect();
        self.uncommon.get_or_insert_default().by_first_piece.get_or_insert_with(all);
        let piece = self.enter(kind, span);
        self.records.side.first_pieces.push(piece, first);
        piece
    }

    /// Says that a part of the current scope's span belongs to its parent, as a parameter's default
    /// value does in Python. A cursor in `span`, or just after it, is then in the parent.
    ///
    /// This is for position queries. Report the uses and scopes of that part while in the parent.
    pub fn exclude(&mut self, span: impl Into<Span>) {
        let scope = self.current_scope();
        self.records.side.exclusions.push(scope, span.into());
    }

    /// Like [`Builder::exit_at`], for a scope whose closing bracket has not been typed yet: a cursor
    /// at `end` is still inside it.
    ///
    /// # Errors
    ///
    /// If the current scope is the root.
    pub fn exit_unclosed(&mut self, end: u32) -> Result<ScopeId, ExitError> {
        let scope = self.exit_at(end)?;
        self.records.side.unclosed.push(scope, ());
        Ok(scope)
    }

    /// Whether `scope` is around the current one. Naming the current one is no mistake: a binder of
    /// Python does for a `global` at the top of a module.
    fn leads_outwards(&mut self, scope: ScopeId) -> bool {
        let (current, is_open) = (self.current_scope(), self.level_of(scope).is_some());
        if !is_open {
            self.records.note_misuse(Misuse::NotOutwards(current));
        }
        is_open && scope != current
    }
}
