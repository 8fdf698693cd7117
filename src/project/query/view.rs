//! The names that can be written at one place in a project.

use std::fmt;

use super::handles::{File, Symbol};
use crate::collections::SuggestionBudget;
use crate::project::store::Project;
use crate::project::types::first_found;
use crate::symbols::names::fold_case;
use crate::symbols::query::{MergedNames, Pattern, Reach, Viewer, Viewpoint, define_lookup};
use crate::symbols::resolve::{Graph, InFile, Resolver, Sought};
use crate::symbols::{Namespace, ScopeId, SymbolId};

define_lookup!();

/// The names that can be written at one place, from whatever file, in one namespace.
///
/// It answers as a table's [`View`](crate::View) does, which has examples and the costs. Each file
/// that a look-up reaches costs one more hash of the name. It is cheap to copy.
pub struct View<'p, T> {
    project: &'p Project<T>,
    pub(super) viewpoint: Viewpoint,
    fallbacks: Fallbacks<'p>,
}

/// Where else a type checker said to look, in order, and what has been set on the view since.
#[derive(Clone, Copy, Default)]
struct Fallbacks<'p> {
    viewpoints: &'p [Viewpoint],
    namespace: Option<Namespace>,
    viewer: Option<Viewer>,
}

impl<'p, T> View<'p, T> {
    /// The same place, seen in another namespace.
    #[must_use]
    pub fn in_namespace(self, namespace: Namespace) -> Self {
        let fallbacks = Fallbacks { namespace: Some(namespace), ..self.fallbacks };
        Self { viewpoint: self.viewpoint.in_namespace(namespace), fallbacks, ..self }
    }

    /// The same names, as code in `scope` of `file` may see them. To complete after a dot, pass the
    /// file and the scope of the cursor. A file that this project does not hold sees what is public.
    #[must_use]
    pub fn seen_from(self, file: File<'p, T>, scope: ScopeId) -> Self {
        let scope = file.place.with(file.table().scope(scope).id());
        let viewer = self.project.get(file.id()).map_or(Viewer::Stranger, |_| Viewer::Scope(scope));
        let fallbacks = Fallbacks { viewer: Some(viewer), ..self.fallbacks };
        Self { viewpoint: self.viewpoint.seen_by(viewer), fallbacks, ..self }
    }

    /// What `name` means here.
    pub fn lookup(self, name: &str) -> Lookup<'p, T> {
        let answer = first_found(self.viewpoints().map(|viewpoint| {
            let ignores_case = self.project.unit(viewpoint.file).records.conventions.ignores_case;
            let text = if ignores_case { fold_case(name) } else { name.into() };
            let name = Sought { text: &text, namespace: viewpoint.namespace, interned: None };
            viewpoint.lookup(&Resolver::new(self.project), name)
        }));
        Lookup::new(answer, |symbol| self.project.symbol_handle(symbol))
    }

    /// The symbols whose names start with `prefix`, lazily and in byte order.
    pub fn complete(self, prefix: &str) -> impl Iterator<Item = Symbol<'p, T>> + use<'p, T> {
        let project = self.project;
        self.merge(prefix, move |names| names.next(project))
    }

    /// The symbols whose names `pattern` [matches](crate::matches_loosely), lazily and in byte order.
    pub fn search(self, pattern: &str) -> impl Iterator<Item = Symbol<'p, T>> + use<'p, T> {
        let (project, pattern) = (self.project, Pattern::new(pattern));
        self.merge("", move |names| names.next_match(project, &pattern))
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
        let accept = &mut |symbol| accept(handle(symbol));
        self.viewpoints().find_map(|it| it.suggest(self.project, word, budget, accept)).map(handle)
    }

    pub(super) fn new(project: &'p Project<T>, viewpoint: Viewpoint) -> Self {
        Self { project, viewpoint, fallbacks: Fallbacks::default() }
    }

    /// The symbol whose members it shows first, if they are one scope's.
    pub(crate) fn owner(self) -> Option<Symbol<'p, T>> {
        let Reach::Members(module) = self.viewpoint.reach else { return None };
        let InFile { file, id } = module.as_scope()?;
        Some(self.project.symbol_handle(file.with(self.project.unit(file).records[id].owner?)))
    }

    pub(super) fn followed_by(self, viewpoints: &'p [Viewpoint]) -> Self {
        Self { fallbacks: Fallbacks { viewpoints, ..self.fallbacks }, ..self }
    }

    /// Its viewpoints, for a view that a client hands to `project`.
    pub(in crate::project) fn viewpoints_in(
        self,
        project: &Project<T>,
    ) -> impl Iterator<Item = Viewpoint> + use<'p, T> {
        assert!(std::ptr::eq(self.project, project), "the view is of another project");
        self.viewpoints()
    }

    fn viewpoints(self) -> impl Iterator<Item = Viewpoint> + use<'p, T> {
        let Fallbacks { viewpoints, namespace, viewer } = self.fallbacks;
        std::iter::once(self.viewpoint).chain(viewpoints.iter().map(move |it| {
            it.in_namespace(namespace.unwrap_or(it.namespace)).seen_by(viewer.unwrap_or(it.viewer))
        }))
    }

    /// What `next` takes from each viewpoint, as one ascending sequence. Of symbols with one name,
    /// that of the first viewpoint stays.
    fn merge<F>(self, prefix: &str, next: F) -> impl Iterator<Item = Symbol<'p, T>> + use<'p, T, F>
    where
        F: Fn(&mut MergedNames<'p>) -> Option<InFile<SymbolId>>,
    {
        let project = self.project;
        // Each has the symbol that it last gave, while that waits for its turn.
        let source = |viewpoint| (MergedNames::with_prefix(project, viewpoint, prefix), None);
        let mut first = source(self.viewpoint);
        let mut others = Vec::from_iter(self.viewpoints().skip(1).map(source));
        let name = move |symbol: InFile<SymbolId>| project.unit(symbol.file).key_text(symbol.id);
        let symbols = std::iter::from_fn(move || {
            if others.is_empty() {
                return next(&mut first.0);
            }
            let fronts =
                std::iter::once(&mut first).chain(&mut others).filter_map(|(names, front)| {
                    *front = front.or_else(|| next(names));
                    *front
                });
            let least = fronts.min_by_key(|&symbol| name(symbol))?;
            for (_, front) in std::iter::once(&mut first).chain(&mut others) {
                front.take_if(|symbol| name(*symbol) == name(least));
            }
            Some(least)
        });
        symbols.map(move |symbol| project.symbol_handle(symbol))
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
