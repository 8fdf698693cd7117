//! What can be asked of a use.

use super::handles::{Scope, Symbol, Use};
use super::lookup::Lookup;
use super::view::View;
use super::viewpoint::Viewpoint;
use crate::symbols::model::{Access, Qualifier};
use crate::symbols::names::{Name, Namespace};
use crate::symbols::resolve::FileSlot;
use crate::symbols::span::Span;

/// ```
/// use scopetab::{Access, Builder, Lookup, Namespace};
///
/// // let count; count = cuont;
/// let mut builder = Builder::new();
/// let count = builder.declare("count", 4..9, ())?;
/// let write = builder.add_use("count", 11..16, Access::Write);
/// let typo = builder.add_use("cuont", 19..24, Access::Read);
/// let table = builder.finish()?;
/// let (count, write, typo) = (table.symbol(count), table.usage(write), table.usage(typo));
///
/// assert_eq!((write.name(), write.name_id()), ("count", count.name_id()));
/// assert_eq!((write.namespace(), write.span()), (Namespace::DEFAULT, (11..16).into()));
/// assert_eq!((write.access(), write.scope(), write.qualifier()), (Access::Write, table.root(), None));
/// assert_eq!((write.symbol(), typo.lookup()), (Some(count), Lookup::Missing));
/// assert_eq!(typo.view().suggest(typo.name(), |_| true), Some(count));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<'t, T> Use<'t, T> {
    /// The text of the name, as it was written. O(log n) if case is ignored.
    pub fn name(self) -> &'t str {
        let written = self.table.unit.records.side.use_spellings.get(self.id);
        self.table.unit.names.text(written.unwrap_or(self.name_id()))
    }

    /// The name as interned. If [case is ignored](crate::Conventions::ignore_case), in lower case.
    pub fn name_id(self) -> Name {
        self.table.unit.records.key_of(self.id).name
    }

    /// The namespace of the name.
    pub fn namespace(self) -> Namespace {
        self.table.unit.records.key_of(self.id).namespace
    }

    /// The span it was added with.
    pub fn span(self) -> Span {
        self.table.unit.records[self.id].span
    }

    /// Whether it reads or writes.
    pub fn access(self) -> Access {
        self.table.unit.records[self.id].access()
    }

    /// The scope in which it was added. O(log n).
    pub fn scope(self) -> Scope<'t, T> {
        self.table.scope(self.table.unit.records.scope_of(self.id))
    }

    /// Its qualifier, if it is a [member use](crate::Builder::add_member_use). O(log n).
    pub fn qualifier(self) -> Option<Qualifier> {
        self.table.unit.records.qualifier_of(self.id)
    }

    /// The symbol that it means. If there is none, [`Use::lookup`] says why.
    pub fn symbol(self) -> Option<Symbol<'t, T>> {
        self.table.unit.records[self.id].symbol().map(|id| self.table.symbol(id))
    }

    /// The symbol that it means, or why there is none; the latter costs a look-up.
    pub fn lookup(self) -> Lookup<'t, T> {
        match self.symbol() {
            Some(symbol) => Lookup::Found(symbol),
            None => {
                let answer = self.table.resolver().explain(FileSlot::ALONE.with(self.id));
                Lookup::new(answer, |symbol| self.table.symbol(symbol.id))
            }
        }
    }

    /// The names that could have been written in its place, in its namespace: the view to ask for a
    /// [suggestion](View::suggest). For a dynamic use that is all names; for one whose qualifier
    /// did not resolve, none. O(log n).
    pub fn view(self) -> View<'t, T> {
        let viewpoint = Viewpoint::of_use(&self.table.resolver(), FileSlot::ALONE.with(self.id));
        View::new(self.table, viewpoint)
    }
}
