//! The names that can be written at one place: look-up, completion and suggestions.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::RangeBounds;

use super::completion::MergedNames;
use super::handles::Symbol;
use super::lookup::Lookup;
use super::matching::Pattern;
use super::table::SymbolTable;
use super::viewpoint::{Viewer, Viewpoint};
use crate::collections::SuggestionBudget;
use crate::symbols::ids::{ScopeId, SymbolId};
use crate::symbols::names::{AsName, Namespace};
use crate::symbols::resolve::{FileSlot, InFile, Sought, Unit};

/// The names that can be written at one place, in one namespace.
///
/// Get one from [`SymbolTable::view_at`], [`SymbolTable::view_all`],
/// [`Scope::view`](crate::Scope::view), [`Scope::members`](crate::Scope::members) or
/// [`Use::view`](crate::Use::view). It is cheap to copy.
///
/// In the costs below, s is the number of scopes that the view sees: the enclosing ones, and all
/// that those inherit or import.
///
/// ```
/// use scopetab::{Builder, Lookup, Namespace, Span};
///
/// let mut builder = Builder::new();
/// for name in ["total", "totalCount", "width"] {
///     builder.declare(name, Span::NONE, ())?;
/// }
/// let table = builder.finish()?;
/// let view = table.root().view();
///
/// assert_eq!(view.lookup("width").symbol().map(|symbol| symbol.name()), Some("width"));
/// assert_eq!(view.in_namespace(Namespace::new(1)).lookup("width"), Lookup::Missing);
/// assert!(view.complete("to").map(|symbol| symbol.name()).eq(["total", "totalCount"]));
/// assert!(view.range("u"..).map(|symbol| symbol.name()).eq(["width"]));
/// assert!(view.search("tC").map(|symbol| symbol.name()).eq(["totalCount"]));
/// assert_eq!(view.suggest("widht", |_| true).map(|symbol| symbol.name()), Some("width"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct View<'t, T> {
    table: &'t SymbolTable<T>,
    viewpoint: Viewpoint,
}

/// Symbols in byte order of name, made by [`View::complete`] and [`View::range`].
#[must_use]
pub struct Completions<'t, T> {
    view: View<'t, T>,
    names: MergedNames<'t>,
}

impl<'t, T> View<'t, T> {
    /// The same place, seen in another namespace.
    #[must_use]
    pub fn in_namespace(self, namespace: Namespace) -> Self {
        Self { viewpoint: self.viewpoint.in_namespace(namespace), ..self }
    }

    /// The same names, less those that are [private](crate::Rules::private_to) to a scope that
    /// `viewer` is not in. To complete after a dot, pass the scope of the cursor.
    ///
    /// ```
    /// use scopetab::{Builder, Lookup, Obstacle, Rules, ScopeKind, Span};
    ///
    /// let mut builder = Builder::new();
    /// let module = builder.enter(ScopeKind::Members, Span::NONE);
    /// let secret = builder.declare_with("secret", Span::NONE, (), Rules::new().private_to(module))?;
    /// builder.exit()?;
    /// let table = builder.finish()?;
    /// let (members, secret) = (table.scope(module).members(), table.symbol(secret));
    ///
    /// assert_eq!(members.lookup("secret"), Lookup::Inaccessible(secret, Obstacle::Private));
    /// assert_eq!(members.seen_from(module).lookup("secret"), Lookup::Found(secret));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn seen_from(self, viewer: ScopeId) -> Self {
        let viewer = Viewer::Scope(FileSlot::ALONE.with(self.table.scope(viewer).id()));
        Self { viewpoint: self.viewpoint.seen_by(viewer), ..self }
    }

    /// What `name` means here.
    ///
    /// O(log k) for k declarations of the name, at any depth, plus a step for each scope that
    /// declares it and is passed over. A name that some scope inherits or imports costs O(log n) for
    /// each enclosing scope if every scope on the way has one base or import, however long the
    /// chain, and otherwise up to O(s log n). In a table with barriers or other files, it also takes a
    /// step for each scope between here and the declaration.
    pub fn lookup(self, name: impl AsName) -> Lookup<'t, T> {
        let unit = &self.table.unit;
        let Some(key) = unit.records.find_key(name, &unit.names, self.viewpoint.namespace) else {
            return Lookup::Missing;
        };
        let name = Sought::new(unit, FileSlot::ALONE.with(key));
        let answer = self.viewpoint.lookup(&self.table.resolver(), name);
        Lookup::new(answer, |symbol| self.table.symbol(symbol.id))
    }

    /// The symbols whose names start with `prefix`: in byte order, each name once and with the
    /// meaning that it has here. Ambiguous and inaccessible names are left out, and the first of
    /// several overloads stands for all.
    ///
    /// Lazy: O(s log n) to start, then O(log n) and a look-up for each name. The first few calls on a
    /// table sort nothing, and take a step for each symbol of those scopes instead.
    pub fn complete(self, prefix: &str) -> Completions<'t, T> {
        Completions {
            view: self,
            names: MergedNames::with_prefix(&self.table.unit, self.viewpoint, prefix),
        }
    }

    /// Like [`View::complete`], for the names within `bounds`, such as `"a".."n"`.
    pub fn range<'k>(self, bounds: impl RangeBounds<&'k str>) -> Completions<'t, T> {
        let bounds = (bounds.start_bound().cloned(), bounds.end_bound().cloned());
        Completions {
            view: self,
            names: MergedNames::in_range(&self.table.unit, self.viewpoint, bounds),
        }
    }

    /// Like [`View::complete`], for the names that `pattern` [matches](crate::matches_loosely) by a
    /// substring or by initials. Lazy, but it reads every name in the view.
    pub fn search(self, pattern: &str) -> impl Iterator<Item = Symbol<'t, T>> + use<'t, T> {
        let (unit, pattern): (&'t Unit, _) = (&self.table.unit, Pattern::new(pattern));
        let mut names = MergedNames::with_prefix(unit, self.viewpoint, "");
        std::iter::from_fn(move || {
            names.next_match(unit, &pattern).map(|it| self.table.symbol(it.id))
        })
    }

    /// The symbol that `word` is most likely a misspelling of, among those that `accept` allows.
    ///
    /// A name that differs only in case wins. Next comes the least edit distance, where a swap of
    /// neighbours counts 1, up to a third of the word's length rounded down. Ties go to byte
    /// order. `None` if nothing is that close; `word` itself is never suggested.
    ///
    /// Visits only the prefixes that are within the distance; at worst, each name in the view. For
    /// all the unknown names of a file, take [`View::suggest_within`]. `accept` may be asked about a
    /// symbol more than once.
    pub fn suggest(
        self,
        word: &str,
        accept: impl FnMut(Symbol<'t, T>) -> bool,
    ) -> Option<Symbol<'t, T>> {
        self.suggest_within(word, &mut SuggestionBudget::unlimited(), accept)
    }

    /// Like [`View::suggest`], but takes its work from `budget`, and gives `None` if that runs out.
    ///
    /// ```
    /// use scopetab::collections::SuggestionBudget;
    /// use scopetab::{Access, Builder};
    ///
    /// let mut builder = Builder::new();
    /// builder.declare("width", 0..5, ())?;
    /// builder.add_use("widht", 6..11, Access::Read);
    /// let table = builder.finish()?;
    ///
    /// let mut budget = SuggestionBudget::for_names(table.symbols().len() + table.uses().len());
    /// for typo in table.unresolved_uses() {
    ///     let meant = typo.view().suggest_within(typo.name(), &mut budget, |_| true);
    ///     assert_eq!(meant.unwrap().name(), "width");
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn suggest_within(
        self,
        word: &str,
        budget: &mut SuggestionBudget,
        mut accept: impl FnMut(Symbol<'t, T>) -> bool,
    ) -> Option<Symbol<'t, T>> {
        let accept = &mut |symbol: InFile<SymbolId>| accept(self.table.symbol(symbol.id));
        let symbol = self.viewpoint.suggest(&self.table.unit, word, budget, accept)?;
        Some(self.table.symbol(symbol.id))
    }

    pub(super) fn new(table: &'t SymbolTable<T>, viewpoint: Viewpoint) -> Self {
        Self { table, viewpoint }
    }
}

impl<'t, T> Iterator for Completions<'t, T> {
    type Item = Symbol<'t, T>;

    fn next(&mut self) -> Option<Self::Item> {
        let table = self.view.table;
        self.names.next(&table.unit).map(|symbol| table.symbol(symbol.id))
    }
}

impl<T> FusedIterator for Completions<'_, T> {}

// Deriving these would demand the same of the payload, which is only borrowed.

impl<T> Clone for View<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for View<'_, T> {}

impl<T> Clone for Completions<'_, T> {
    fn clone(&self) -> Self {
        Self { view: self.view, names: self.names.clone() }
    }
}

impl<T> fmt::Debug for View<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("View")
            .field("reach", &self.viewpoint.reach)
            .field("namespace", &self.viewpoint.namespace)
            .finish()
    }
}

impl<T> fmt::Debug for Completions<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Completions").field("view", &self.view).finish_non_exhaustive()
    }
}
