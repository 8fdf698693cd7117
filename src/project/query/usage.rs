//! What can be asked of a use.

use super::handles::{File, Symbol, Use};
use super::view::{Lookup, View};
use crate::symbols::Span;
use crate::symbols::query::Viewpoint;
use crate::symbols::resolve::{Graph, Resolver};

/// [`File`] has an example.
impl<'p, T> Use<'p, T> {
    /// The file that it is in.
    pub fn file(self) -> File<'p, T> {
        self.project.file_handle(self.place.file)
    }

    /// The same use in its own table, for its id, scope, access and qualifier.
    pub fn local(self) -> crate::Use<'p, T> {
        self.file().table().usage(self.place.id)
    }

    /// The text of the name, as it was written.
    pub fn name(self) -> &'p str {
        self.local().name()
    }

    /// The span it was added with.
    pub fn span(self) -> Span {
        self.local().span()
    }

    /// The symbol that it means, in whatever file. If there is none, [`Use::lookup`] says why.
    pub fn symbol(self) -> Option<Symbol<'p, T>> {
        self.project.target(self.place).map(|symbol| self.project.symbol_handle(symbol))
    }

    /// The symbol that it means, or why there is none; the latter costs a look-up.
    pub fn lookup(self) -> Lookup<'p, T> {
        let explain = || Resolver::new(self.project).explain(self.place);
        let why = || Lookup::new(explain(), |symbol| self.project.symbol_handle(symbol));
        self.symbol().map_or_else(why, Lookup::Found)
    }

    /// Whether it is unresolved, and an earlier failure may be the cause: a missing file, or a
    /// qualifier, base or glob import that did not resolve. A checker reports that failure, and not
    /// this use. Takes a step for each scope that its look-up can reach.
    pub fn is_uncertain(self) -> bool {
        self.symbol().is_none() && Resolver::new(self.project).is_uncertain(self.place)
    }

    /// The names that could have been written in its place, as in [`crate::Use::view`].
    pub fn view(self) -> View<'p, T> {
        View::new(self.project, Viewpoint::of_use(&Resolver::new(self.project), self.place))
    }
}
