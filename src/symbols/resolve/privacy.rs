//! Who may see what is private.
//!
//! A name is private to a scope or to a file. A scope may be one *piece* of something larger: it may
//! have been reopened, or have joined a package. What is private to one piece is seen by them all.

use super::place::{InFile, PackageSlot, Visibility};
use super::resolver::Resolver;
use crate::symbols::ids::{ScopeId, SymbolId};
use crate::symbols::rules::Flags;

impl Resolver<'_> {
    /// How far a symbol is visible. An optional alias is a binding like Rust's `use`, which can
    /// narrow the visibility of its source but never widen it.
    #[inline]
    pub(crate) fn visibility_of(&self, symbol: InFile<SymbolId>) -> Visibility {
        let records = self.records(symbol.file);
        let flags = records[symbol.id].flags;
        if !flags.has(Flags::PRIVATE.with(Flags::OPTIONAL)) {
            return Visibility::Public;
        }
        let own = match records.side.private_symbols.get(symbol.id) {
            Some(scope) => Visibility::Within(symbol.file.with(scope)),
            None if flags.has(Flags::PRIVATE) => Visibility::File(symbol.file),
            None => Visibility::Public,
        };
        let source = flags.has(Flags::OPTIONAL).then(|| self.alias_source(symbol)).flatten();
        source.map_or(own, |source| self.narrower(own, source.visibility))
    }

    /// Whether code in `viewer` may see what has this visibility.
    #[inline]
    pub(crate) fn admits(&self, visibility: Visibility, viewer: InFile<ScopeId>) -> bool {
        match visibility {
            Visibility::Public => true,
            Visibility::Within(scope) => self.is_inside(viewer, scope),
            Visibility::File(file) => viewer.file == file,
        }
    }

    /// Whether only code in one file may see what has this visibility.
    pub(crate) fn stays_in_file(&self, visibility: Visibility) -> bool {
        match visibility {
            Visibility::Public => false,
            Visibility::Within(scope) => self.package_of(scope).is_none(),
            Visibility::File(_) => true,
        }
    }

    /// Whether everyone whom `inner` admits is admitted by `outer`.
    pub(super) fn is_within(&self, inner: Visibility, outer: Visibility) -> bool {
        let widest_scope = match inner {
            Visibility::Public => return outer == Visibility::Public,
            Visibility::Within(scope) => scope,
            Visibility::File(file) => file.with(ScopeId::ROOT),
        };
        self.admits(outer, widest_scope)
            && (self.stays_in_file(inner) || !self.stays_in_file(outer))
    }

    /// The visibility of something that must pass both. They are taken to be nested, as they admit
    /// a common scope.
    #[inline]
    pub(super) fn narrower(&self, first: Visibility, second: Visibility) -> Visibility {
        if second != Visibility::Public && self.is_within(second, first) { second } else { first }
    }

    /// The visibility of something that can be reached by either of two routes.
    pub(super) fn wider(&self, first: Visibility, second: Visibility) -> Visibility {
        if self.is_within(first, second) && !self.is_within(second, first) { second } else { first }
    }

    /// The package that `scope` has joined.
    #[inline]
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
