//! Finds the mistakes of a binder that would make answers silently wrong.

use super::table::SymbolTable;
use crate::symbols::error::Misuse;
use crate::symbols::ids::ScopeId;
use crate::symbols::resolve::{FileSlot, Visibility};

/// Checking a binder.
impl<T> SymbolTable<T> {
    /// Names the first [mistake](Misuse) in what was reported, the [spans](SymbolTable::check_spans)
    /// included. Call this in your binder's tests. O(n log n).
    ///
    /// ```
    /// use scopetab::{Builder, Misuse, ScopeId};
    ///
    /// let mut builder = Builder::<()>::new();
    /// let file = builder.import_file("shapes", 7..13);
    /// builder.join_package(file);
    /// assert_eq!(builder.finish()?.check(), Err(Misuse::BadJoin(ScopeId::ROOT)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is a mistake. Another builder's scope, use, import or name is found only if this table
    /// has none with that number. A report that the builder ignored is not saved, so check before saving.
    pub fn check(&self) -> Result<(), Misuse> {
        let noted = self.unit.records.side.misuses.values().next();
        let misuse = noted
            .or_else(|| self.foreign_name())
            .or_else(|| self.second_package())
            .or_else(|| self.misplaced_privacy());
        misuse.map_or_else(|| self.check_spans().map_err(Misuse::Span), Err)
    }

    fn foreign_name(&self) -> Option<Misuse> {
        let records = &self.unit.records;
        (records.symbols.iter().map(|symbol| symbol.name))
            .chain(records.use_ids().map(|used| records.key_of(used).name))
            .chain(records.side.signatures.values())
            .find(|name| name.index() >= self.unit.names.len())
            .map(Misuse::ForeignName)
    }

    fn second_package(&self) -> Option<Misuse> {
        let packages = &self.unit.records.side.packages;
        let replaced =
            packages.all().iter().find(|&&(scope, key)| packages.get(scope) != Some(key));
        replaced.map(|&(scope, _)| Misuse::BadJoin(scope))
    }

    fn misplaced_privacy(&self) -> Option<Misuse> {
        let (records, resolver) = (&self.unit.records, self.resolver());
        let holds = |outer: ScopeId, inner: ScopeId| {
            resolver.admits(
                Visibility::Within(FileSlot::ALONE.with(outer)),
                FileSlot::ALONE.with(inner),
            )
        };
        let symbols = (records.side.private_symbols.all().iter())
            .filter(|&&(symbol, outer)| !holds(outer, records[symbol].scope))
            .map(|&(symbol, _)| Misuse::PrivateElsewhere(symbol));
        // An import is kept under the first piece of its scope, whichever piece reported it.
        let holds_a_piece = |outer, scope| {
            self.unit.indexes.pieces(records, scope).any(|piece| holds(outer, piece))
        };
        let imports = (records.side.globs.all().iter())
            .filter(|(scope, glob)| {
                glob.rules.private_to.is_some_and(|outer| !holds_a_piece(outer, *scope))
            })
            .map(|&(scope, _)| Misuse::ImportPrivateElsewhere(scope));
        symbols.chain(imports).next()
    }
}
