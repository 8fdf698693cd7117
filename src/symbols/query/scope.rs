//! What can be asked of a scope.

use super::handles::{Scope, Symbol};
use super::view::View;
use super::viewpoint::{Reach, Viewpoint};
use crate::symbols::ids::{ScopeId, SymbolId};
use crate::symbols::model::ScopeKind;
use crate::symbols::records::{At, Site};
use crate::symbols::resolve::FileSlot;
use crate::symbols::span::Span;

/// ```
/// use scopetab::{Access, Builder, ScopeKind};
///
/// // fn outer(a) { fn inner() { a } }
/// let mut builder = Builder::new();
/// let name = builder.declare("outer", 3..8, ())?;
/// let outer = builder.enter(ScopeKind::Function, 8..32);
/// builder.attach_body(name, outer);
/// let a = builder.declare("a", 9..10, ())?;
/// let inner = builder.enter(ScopeKind::Function, 22..30);
/// builder.add_use("a", 27..28, Access::Read);
/// builder.exit()?;
/// builder.exit()?;
/// let table = builder.finish()?;
/// let (outer, inner) = (table.scope(outer), table.scope(inner));
///
/// assert_eq!((outer.kind(), outer.span()), (ScopeKind::Function, (8..32).into()));
/// assert_eq!((inner.parent(), inner.function()), (Some(outer), Some(inner)));
/// assert!(inner.ancestors().eq([inner, outer, table.root()]));
/// assert!(outer.children().eq([inner]) && outer.encloses(inner) && outer.pieces().eq([outer]));
/// assert_eq!(outer.owner(), Some(table.symbol(name)));
/// assert!(outer.symbols().eq([table.symbol(a)]) && outer.bases().next().is_none());
/// assert!(inner.captures().eq([table.symbol(a)]) && inner.capture_index(a) == Some(0));
/// assert!(inner.view().complete("").map(|symbol| symbol.name()).eq(["a", "outer"]));
/// assert!(outer.members().complete("").map(|symbol| symbol.name()).eq(["a"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<'t, T> Scope<'t, T> {
    /// The kind it was entered with. The root is [`ScopeKind::Members`].
    pub fn kind(self) -> ScopeKind {
        self.table.unit.records[self.id].kind
    }

    /// The span it was entered with.
    pub fn span(self) -> Span {
        self.table.unit.records[self.id].span
    }

    /// The scope around this one. `None` for the root.
    pub fn parent(self) -> Option<Self> {
        self.table.unit.records[self.id].parent.map(|id| self.table.scope(id))
    }

    /// This scope, its parent, and so on to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |scope| scope.parent())
    }

    /// The scopes directly inside this one, in the order in which they were entered.
    pub fn children(self) -> impl Iterator<Item = Self> {
        let records = &self.table.unit.records;
        let after = move |id: ScopeId| {
            (id < records[self.id].last_descendant).then(|| ScopeId::new(id.index() + 1))
        };
        std::iter::successors(after(self.id), move |&child| after(records[child].last_descendant))
            .map(|id| self.table.scope(id))
    }

    /// Whether `inner` is this scope or lies inside it.
    pub fn encloses(self, inner: Self) -> bool {
        self.table.unit.records.encloses(self.id, inner.id)
    }

    /// This scope if it is a function or a [class body](ScopeKind::ClassBody), or else the nearest
    /// such scope around it, if any.
    pub fn function(self) -> Option<Self> {
        self.table.unit.records[self.id].function.map(|id| self.table.scope(id))
    }

    /// The first symbol [attached](crate::Builder::attach) to this scope, if any.
    pub fn owner(self) -> Option<Symbol<'t, T>> {
        self.table.unit.records[self.id].owner.map(|id| self.table.symbol(id))
    }

    /// The key of the package that it [joined](crate::Builder::join_package), if any. O(log n).
    pub fn package(self) -> Option<&'t str> {
        let unit = &self.table.unit;
        unit.records.side.packages.get(self.id).map(|key| unit.names.text(key))
    }

    /// All pieces of a scope that was [reopened](crate::Builder::reopen), in order. Any other scope
    /// is its own only piece. O(log n) to start.
    pub fn pieces(self) -> impl Iterator<Item = Self> {
        let unit = &self.table.unit;
        unit.indexes.pieces(&unit.records, self.id).map(|id| self.table.scope(id))
    }

    /// The symbols declared in this scope itself, in all namespaces, in order of declaration. Of a
    /// reopened scope, those of this [piece](Scope::pieces).
    pub fn symbols(self) -> impl DoubleEndedIterator<Item = Symbol<'t, T>> + ExactSizeIterator {
        let unit = &self.table.unit;
        unit.indexes.symbols_in(&unit.records, self.id).iter().map(|&id| self.table.symbol(id))
    }

    /// The scopes that this one directly [inherits](crate::Builder::inherit), in order, less any
    /// that did not resolve. For a package, they are the scopes of this table that have joined it.
    /// O(log n) each.
    pub fn bases(self) -> impl Iterator<Item = Self> {
        let (resolver, mut bases) = (self.table.resolver(), Vec::new());
        for base in resolver.bases_of(resolver.container_around(FileSlot::ALONE.with(self.id))) {
            match (base.scope, base.package) {
                (None, Some(package)) => {
                    resolver.graph.for_pieces_in(package, FileSlot::ALONE, &mut |piece| {
                        bases.push(piece);
                        std::ops::ControlFlow::Continue(())
                    })
                }
                (scope, _) => bases.extend(scope),
            }
        }
        bases.into_iter().map(|base| self.table.scope(base.id))
    }

    /// The symbols of enclosing blocks and functions that this function, or one inside it, uses
    /// without a qualifier, less the [non-local](crate::Rules::non_local) ones. In order of
    /// declaration, each once. Empty unless this is a function or a class body.
    pub fn captures(self) -> impl DoubleEndedIterator<Item = Symbol<'t, T>> + ExactSizeIterator {
        self.captured_ids().iter().map(|&id| self.table.symbol(id))
    }

    /// Where `symbol` stands in [`Scope::captures`], if it does. O(log n).
    pub fn capture_index(self, symbol: SymbolId) -> Option<usize> {
        self.captured_ids().binary_search(&symbol).ok()
    }

    /// The names visible just before this scope ends, those of enclosing scopes included. It needs
    /// no source positions.
    pub fn view(self) -> View<'t, T> {
        let record = &self.table.unit.records[self.id];
        let offset = if record.span.is_empty() { u32::MAX } else { record.span.end - 1 };
        let site = Site { scope: self.id, offset, at: At::Symbol(record.next_symbol) };
        View::new(self.table, Viewpoint::new(FileSlot::ALONE, Reach::Lexical(site)))
    }

    /// What `scope.name` can reach: the scope's own symbols, then inherited ones, then imported
    /// ones, wherever in the scope they are declared. Enclosing scopes play no part. Private
    /// members are as the top level sees them; see [`View::seen_from`].
    pub fn members(self) -> View<'t, T> {
        let module = self.table.resolver().module(FileSlot::ALONE, self.id.into());
        View::new(self.table, Viewpoint::of_members(FileSlot::ALONE, module))
    }

    fn captured_ids(self) -> &'t [SymbolId] {
        self.table.unit.indexes.captures_of(&self.table.unit.records, self.id)
    }
}
