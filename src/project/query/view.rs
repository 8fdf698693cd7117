//! The names that can be written at one place in a project.

use std::fmt;

use super::handles::{File, Symbol};
use crate::collections::SuggestionBudget;
use crate::project::store::Project;
use crate::symbols::names::fold_case;
use crate::symbols::query::{MergedNames, Pattern, Viewer, Viewpoint, define_lookup};
use crate::symbols::resolve::{Graph, Resolver, Sought};
use crate::symbols::{Namespace, ScopeId};

define_lookup!();

/// The names that can be written at one place, from whatever file, in one namespace.
///
/// It answers as a table's [`View`](crate::View) does, which has examples and the costs. Each file
/// that a look-up reaches costs one more hash of the name. It is cheap to copy.
pub struct View<'p, T> {
    project: &'p Project<T>,
    pub(super) viewpoint: Viewpoint,
}

impl<'p, T> View<'p, T> {
    /// The same place, seen in another namespace.
    #[must_use]
    pub fn in_namespace(self, namespace: Namespace) -> Self {
        Self { viewpoint: self.viewpoint.in_namespace(namespace), ..self }
    }

    /// The same names, as code in `scope` of `file` may see them. To complete after a dot, pass the
    /// file and the scope of the cursor. A file that this project does not hold sees what is public.
    #[must_use]
    pub fn seen_from(self, file: File<'p, T>, scope: ScopeId) -> Self {
        let scope = file.place.with(file.table().scope(scope).id());
        let viewer = self.project.get(file.id()).map_or(Viewer::Stranger, |_| Viewer::Scope(scope));
        Self { viewpoint: self.viewpoint.seen_by(viewer), ..self }
    }

    /// What `name` means here.
    pub fn lookup(self, name: &str) -> Lookup<'p, T> {
        let ignores_case = self.project.unit(self.viewpoint.file).records.conventions.ignores_case;
        let text = if ignores_case { fold_case(name) } else { name.into() };
        let name = Sought { text: &text, namespace: self.viewpoint.namespace, interned: None };
        let answer = self.viewpoint.lookup(&Resolver::new(self.project), name);
        Lookup::new(answer, |symbol| self.project.symbol_handle(symbol))
    }

    /// The symbols whose names start with `prefix`, lazily and in byte order.
    pub fn complete(self, prefix: &str) -> impl Iterator<Item = Symbol<'p, T>> + use<'p, T> {
        let project = self.project;
        let mut names = MergedNames::with_prefix(project, self.viewpoint, prefix);
        std::iter::from_fn(move || names.next(project).map(|symbol| project.symbol_handle(symbol)))
    }

    /// The symbols whose names `pattern` [matches](crate::matches_loosely), lazily and in byte order.
    pub fn search(self, pattern: &str) -> impl Iterator<Item = Symbol<'p, T>> + use<'p, T> {
        let (project, pattern) = (self.project, Pattern::new(pattern));
        let mut names = MergedNames::with_prefix(project, self.viewpoint, "");
        std::iter::from_fn(move || {
            names.next_match(project, &pattern).map(|it| project.symbol_handle(it))
        })
    }

    /// The symbol that `word` is most likely a misspelling of, among those that `accept` allows.
    pub fn suggest(
        self,
        word: &str,
        accept: impl FnMut(Symbol<'p, T>) -> bool,
    ) -> Option<Symbol<'p, T>> {
        self.suggest_within(word, &mut SuggestionBudget::unlimited(), accept)
    }

    /// Like [`View::suggest`], but takes its work from `budget`, and gives `None` if that runs out.
    pub fn suggest_within(
        self,
        word: &str,
        budget: &mut SuggestionBudget,
        mut accept: impl FnMut(Symbol<'p, T>) -> bool,
    ) -> Option<Symbol<'p, T>> {
        let handle = |symbol| self.project.symbol_handle(symbol);
        self.viewpoint
            .suggest(self.project, word, budget, &mut |symbol| accept(handle(symbol)))
            .map(handle)
    }

    pub(super) fn new(project: &'p Project<T>, viewpoint: Viewpoint) -> Self {
        Self { project, viewpoint }
    }
}

impl<T> Clone for View<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for View<'_, T> {}

impl<T> fmt::Debug for View<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("View")
            .field("reach", &self.viewpoint.reach)
            .field("namespace", &self.viewpoint.namespace)
            .finish()
    }
}
