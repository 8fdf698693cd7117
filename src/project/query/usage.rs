//! What can be asked of a use.

use std::borrow::Cow;

use super::handles::{File, Symbol, Use};
use super::view::{Lookup, View};
use crate::project::types::{Outcome, Verdict};
use crate::symbols::query::Viewpoint;
use crate::symbols::resolve::{Answer, Graph, Resolver};
use crate::symbols::{Qualifier, Span};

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
        self.project.meant(self.place).map(|symbol| self.project.symbol_handle(symbol))
    }

    /// The symbol that it means, or why there is none; the latter costs a look-up.
    pub fn lookup(self) -> Lookup<'p, T> {
        self.verdict().map_or_else(|| self.lookup_in_scopes(), |it| self.as_lookup(it.answer()))
    }

    /// As [`Use::lookup`], but a [type checker](crate::project::TypeChecker) is never asked.
    pub fn lookup_in_scopes(self) -> Lookup<'p, T> {
        let explain = || Resolver::new(self.project).explain(self.place);
        self.as_lookup(self.project.target(self.place).map_or_else(explain, Answer::Found))
    }

    /// Whether a type checker has said that it rightly [means no symbol](crate::project::Meaning::undeclared).
    /// Its look-up is then [`Lookup::Dynamic`].
    pub fn is_undeclared(self) -> bool {
        self.verdict().is_some_and(|verdict| matches!(verdict.outcome, Outcome::Undeclared))
    }

    /// The message, if a type checker panicked when it was asked about this use.
    pub fn checker_panic(self) -> Option<&'p str> {
        match self.verdict()? {
            Cow::Borrowed(Verdict { outcome: Outcome::Panicked(message), .. }) => Some(message),
            _ => None,
        }
    }

    /// Whether it is unresolved, and an earlier failure may be the cause: a missing file, or a
    /// qualifier, base or glob import that did not resolve. A checker reports that failure, and not
    /// this use. Takes a step for each scope that its look-up can reach.
    pub fn is_uncertain(self) -> bool {
        let resolver = Resolver::new(self.project);
        self.symbol().is_none()
            && match self.verdict() {
                Some(verdict) => verdict.is_uncertain(&resolver, self.place),
                None => resolver.is_uncertain(self.place),
            }
    }

    /// The names that could have been written in its place, as in [`crate::Use::view`].
    pub fn view(self) -> View<'p, T> {
        let verdict = self.verdict();
        let in_scopes = || match (&verdict, self.local().qualifier()) {
            (Some(_), Some(Qualifier::Dynamic)) => Viewpoint::of_members(self.place.file, None),
            _ => Viewpoint::of_use(&Resolver::new(self.project), self.place),
        };
        let first =
            verdict.as_ref().and_then(|it| it.views.first().copied()).unwrap_or_else(in_scopes);
        let others = match verdict {
            Some(Cow::Borrowed(verdict)) => verdict.views.get(1..).unwrap_or_default(),
            _ => &[],
        };
        View::new(self.project, first).followed_by(others)
    }

    /// Whether it is an error for it to have no symbol.
    pub(super) fn is_worth_reporting(self) -> bool {
        match self.verdict() {
            Some(verdict) if verdict.answer() == Answer::Dynamic => false,
            Some(_) if self.local().qualifier() == Some(Qualifier::Dynamic) => true,
            _ => Resolver::new(self.project).is_worth_reporting(self.place),
        }
    }

    fn verdict(self) -> Option<Cow<'p, Verdict>> {
        self.project.verdict(self.place)
    }

    fn as_lookup(self, answer: Answer) -> Lookup<'p, T> {
        Lookup::new(answer, |symbol| self.project.symbol_handle(symbol))
    }
}
