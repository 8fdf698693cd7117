//! The ways into a table: by id, by name and by offset.

use super::handles::{Scope, Symbol, Use};
use super::table::SymbolTable;
use super::view::View;
use super::viewpoint::{Reach, Viewpoint};
use crate::symbols::ids::{ScopeId, SymbolId, UseId};
use crate::symbols::names::{AsName, Namespace};
use crate::symbols::resolve::FileSlot;
use crate::symbols::span::Span;

/// Finding items by id and by name.
///
/// ```
/// use scopetab::{Access, Builder, ScopeKind};
///
/// // let x; { let x; x; y }
/// let mut builder = Builder::new();
/// let outer = builder.declare("x", 4..5, "outer")?;
/// let block = builder.enter(ScopeKind::Block, 7..22);
/// builder.declare("x", 13..14, "inner")?;
/// let used = builder.add_use("x", 16..17, Access::Read);
/// builder.add_use("y", 19..20, Access::Read);
/// builder.exit()?;
/// let table = builder.finish()?;
///
/// assert_eq!(table.symbol(outer).scope(), table.root());
/// assert_eq!(table.usage(used).scope(), table.scope(block));
/// assert_eq!((table.scopes().len(), table.symbols().len(), table.uses().len()), (2, 2, 2));
/// assert!(table.symbols_named("x").map(|symbol| *symbol.payload()).eq(["outer", "inner"]));
/// assert!(table.uses_named("x").eq([table.usage(used)]));
/// assert!(table.unresolved_uses().map(|used| used.name()).eq(["y"]));
/// assert_eq!(table.view_all().complete("").count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<T> SymbolTable<T> {
    /// The scope with this id. O(1).
    pub fn scope(&self, id: ScopeId) -> Scope<'_, T> {
        Scope { table: self, id: self.unit.records.own(id) }
    }

    /// The symbol with this id. O(1).
    pub fn symbol(&self, id: SymbolId) -> Symbol<'_, T> {
        Symbol { table: self, id: self.unit.records.own(id) }
    }

    /// The use with this id. O(1).
    pub fn usage(&self, id: UseId) -> Use<'_, T> {
        Use { table: self, id: self.unit.records.own(id) }
    }

    /// The outermost scope. O(1).
    pub fn root(&self) -> Scope<'_, T> {
        self.scope(ScopeId::ROOT)
    }

    /// All scopes, in the order in which they were entered.
    pub fn scopes(&self) -> impl DoubleEndedIterator<Item = Scope<'_, T>> + ExactSizeIterator {
        self.unit.records.scope_ids().map(|id| self.scope(id))
    }

    /// All symbols, in order of declaration.
    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = Symbol<'_, T>> + ExactSizeIterator {
        self.unit.records.symbol_ids().map(|id| self.symbol(id))
    }

    /// All uses, in the order in which they were added.
    pub fn uses(&self) -> impl DoubleEndedIterator<Item = Use<'_, T>> + ExactSizeIterator {
        self.unit.records.use_ids().map(|id| self.usage(id))
    }

    /// The uses that mean no one symbol, but not the [dynamic](crate::Qualifier::Dynamic) ones, nor the
    /// source of an [optional](crate::Rules::optional) alias that exists in another namespace.
    /// [`Use::lookup`] says why of each. One pass over all uses.
    pub fn unresolved_uses(&self) -> impl Iterator<Item = Use<'_, T>> {
        self.uses().filter(|used| {
            used.symbol().is_none()
                && self.resolver().is_worth_reporting(FileSlot::ALONE.with(used.id))
        })
    }

    /// Every symbol called `name`, in whatever scope, in order of scope. O(log k) for k of them.
    pub fn symbols_named<N: AsName>(
        &self,
        name: N,
    ) -> impl ExactSizeIterator<Item = Symbol<'_, T>> + use<'_, T, N> {
        let key = self.unit.records.find_key(name, &self.unit.names, Namespace::DEFAULT);
        self.unit.declarations().all(key).map(|id| self.symbol(id))
    }

    /// Every use of `name`, whatever it means, in order. A step for each use of that text.
    pub fn uses_named<N: AsName>(
        &self,
        name: N,
    ) -> impl Iterator<Item = Use<'_, T>> + use<'_, T, N> {
        let records = &self.unit.records;
        let key = records.find_key(name, &self.unit.names, Namespace::DEFAULT);
        let ids = key.map_or(&[][..], |key| self.unit.indexes.uses_named(records, key.name));
        ids.iter().filter(move |&&id| Some(records.key_of(id)) == key).map(|&id| self.usage(id))
    }

    /// All declared names, whatever their scope. Each stands for the first of
    /// [`SymbolTable::symbols_named`]. O(1).
    pub fn view_all(&self) -> View<'_, T> {
        View::new(self, Viewpoint::new(FileSlot::ALONE, Reach::Everywhere))
    }

    /// The key and the span of each [import of a file](crate::Builder::import_file), in order: what
    /// a loader must fetch next.
    ///
    /// ```
    /// let mut builder = scopetab::Builder::<()>::new();
    /// builder.import_file("shapes", 7..15);
    /// assert!(builder.finish()?.imported_files().eq([("shapes", (7..15).into())]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn imported_files(&self) -> impl ExactSizeIterator<Item = (&str, Span)> {
        let imports = self.unit.records.side.imported_files.all().iter();
        imports.map(|(_, import)| (self.unit.names.text(import.key), import.span))
    }
}

/// Finding items by offset, as an editor does.
///
/// ```
/// use scopetab::{Access, Builder, ScopeKind};
///
/// // let width; { width }
/// let mut builder = Builder::new();
/// let width = builder.declare("width", 4..9, ())?;
/// let block = builder.enter(ScopeKind::Block, 11..20);
/// let used = builder.add_use("width", 13..18, Access::Read);
/// builder.exit()?;
/// let table = builder.finish()?;
///
/// assert_eq!(table.scope_at(15).id(), block);
/// assert_eq!(table.use_at(15), Some(table.usage(used)));
/// assert_eq!(table.symbol_at(15), Some(table.symbol(width)));
/// assert_eq!((table.view_at(0).complete("w").count(), table.view_at(15).complete("w").count()), (0, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<T> SymbolTable<T> {
    /// The innermost scope whose span holds `offset`, or else the root. O(log n).
    pub fn scope_at(&self, offset: u32) -> Scope<'_, T> {
        self.scope(self.unit.indexes.scope_at(&self.unit.records, offset))
    }

    /// The symbol that is declared or used at `offset`: go to definition. A cursor just after a
    /// name counts as on it, and a declaration wins over a use in the same place. O(log n).
    pub fn symbol_at(&self, offset: u32) -> Option<Symbol<'_, T>> {
        match self.occurrence_at(offset)? {
            Occurrence::Declaration(symbol) => Some(self.symbol(symbol)),
            Occurrence::Use(used) => self.usage(used).symbol(),
        }
    }

    /// The use, resolved or not, that holds or ends at `offset`. O(log n).
    pub fn use_at(&self, offset: u32) -> Option<Use<'_, T>> {
        let uses = self.unit.indexes.uses_by_offset(&self.unit.records);
        uses.touching(offset).map(|(_, id)| self.usage(id))
    }

    /// The names visible at `offset`, to look up, complete or search. O(log n).
    pub fn view_at(&self, offset: u32) -> View<'_, T> {
        View::new(self, Viewpoint::at_offset(&self.unit, FileSlot::ALONE, offset))
    }

    pub(crate) fn occurrence_at(&self, offset: u32) -> Option<Occurrence> {
        let declared = self.unit.indexes.symbols_by_offset(&self.unit.records).touching(offset);
        match (declared, self.use_at(offset)) {
            (Some((span, _)), Some(used)) if used.span().start > span.start => {
                Some(Occurrence::Use(used.id))
            }
            (Some((_, symbol)), _) => Some(Occurrence::Declaration(symbol)),
            (None, used) => Some(Occurrence::Use(used?.id)),
        }
    }
}

/// What the name under a cursor is.
pub(crate) enum Occurrence {
    Declaration(SymbolId),
    Use(UseId),
}
