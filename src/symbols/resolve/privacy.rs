//! Who may see what is private to a scope.

use super::place::{InFile, Limit, PackageSlot};
use super::resolver::Resolver;
use crate::symbols::ids::{ScopeId, SymbolId};
use crate::symbols::rules::Flags;

impl Resolver<'_> {
    /// How far a symbol is visible. An optional alias is a binding like Rust's `use`, which can
    /// narrow the visibility of its source but never widen it.
    #[inline]
    pub(crate) fn limit_of(&self, symbol: InFile<SymbolId>) -> Limit {
        let records = self.records(symbol.file);
        let flags = records[symbol.id].flags;
        if !flags.has(Flags::PRIVATE.with(Flags::OPTIONAL)) {
            return None;
        }
        let own = records.side.private_symbols.get(symbol.id).map(|scope| symbol.file.with(scope));
        let source = flags.has(Flags::OPTIONAL).then(|| self.alias_source(symbol)).flatten();
        self.narrower(own, source.and_then(|source| source.limit))
    }

    /// Whether code in `viewer` may see what has this limit.
    #[inline]
    pub(crate) fn admits(&self, limit: Limit, viewer: InFile<ScopeId>) -> bool {
        limit.is_none_or(|limit| self.is_inside(viewer, limit))
    }

    /// Whether everyone whom `inner` admits is admitted by `outer`.
    pub(super) fn is_within(&self, inner: Limit, outer: Limit) -> bool {
        match (inner, outer) {
            (_, None) => true,
            (None, _) => false,
            (Some(inner), Some(outer)) => {
                self.is_inside(inner, outer)
                    && (self.package_of(inner).is_none() || self.package_of(outer).is_some())
            }
        }
    }

    /// Both limits hold. They admit a common scope, so one of them lies within the other.
    #[inline]
    pub(super) fn narrower(&self, first: Limit, second: Limit) -> Limit {
        if second.is_some() && self.is_within(second, first) { second } else { first }
    }

    /// The limit of something that is visible by either of two routes.
    pub(super) fn wider(&self, first: Limit, second: Limit) -> Limit {
        if self.is_within(first, second) && !self.is_within(second, first) { second } else { first }
    }

    /// The package that `scope` has joined.
    pub(crate) fn package_of(&self, scope: InFile<ScopeId>) -> Option<PackageSlot> {
        let key = self.records(scope.file).side.packages.get(scope.id)?;
        Some(self.graph.package(scope.file.with(key)))
    }

    /// Whether `inner` lies in `outer`, or in another piece of that scope or of its package.
    fn is_inside(&self, inner: InFile<ScopeId>, outer: InFile<ScopeId>) -> bool {
        let records = self.records(inner.file);
        if inner.file == outer.file {
            let is_piece = |scope| records.first_piece(scope) == records.first_piece(outer.id);
            if records.encloses(outer.id, inner.id)
                || (records[outer.id].is_piece && records.ancestors(inner.id).any(is_piece))
            {
                return true;
            }
        }
        self.package_of(outer).is_some_and(|package| {
            let is_piece = |scope| self.package_of(inner.file.with(scope)) == Some(package);
            records.ancestors(inner.id).any(is_piece)
        })
    }
}
