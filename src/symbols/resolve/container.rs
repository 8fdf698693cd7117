//! What a member is looked up in. Usually that is one scope, but a partial class or a namespace is
//! spread over several, each a *piece* of one package:
//!
//! ```text
//! a.cs:  partial class C : Base { void f() {} }
//! b.cs:  partial class C        { void g() { f(); inherited(); } }
//! ```
//!
//! Code in either piece, an heir of `C` and the expression `C.x` all see the declarations of both
//! pieces, and the base that only one of them names.

use std::ops::ControlFlow;

use super::graph::Pieces;
use super::place::{InFile, Module, PackageSlot, Visibility};
use super::resolver::Resolver;
use crate::symbols::ids::ScopeId;
use crate::symbols::model::Qualifier;

type Scope = InFile<ScopeId>;

/// A scope, a package, or a scope together with the rest of its package.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Container {
    /// Its declarations hide those of the rest of the package.
    pub(crate) scope: Option<Scope>,
    pub(crate) package: Option<PackageSlot>,
    /// The code on whose behalf it is searched: the scope, or else the code that named the package.
    /// That decides which private names count, and which files' pieces.
    pub(crate) viewer: Scope,
}

impl Container {
    #[inline]
    pub(super) fn of_scope(scope: Scope) -> Self {
        Self { scope: Some(scope), package: None, viewer: scope }
    }

    /// The same for all pieces of a package, so that a partial class counts as one class.
    #[inline]
    pub(super) fn identity(self) -> Module {
        self.package.map_or(Module::Scope(self.viewer), Module::Package)
    }
}

impl Resolver<'_> {
    /// What code in `viewer` searches when it names `module`. A piece stands for its whole package,
    /// unless it is a file's top level: to import a file is to import that file alone.
    #[inline]
    pub(crate) fn container(&self, module: Module, viewer: Scope) -> Container {
        match module {
            Module::Package(package) => Container { scope: None, package: Some(package), viewer },
            Module::Scope(scope) => {
                let is_nested = |_: &_| !self.unit(scope.file).is_top_level(scope.id);
                Container {
                    package: self.package_of(scope).filter(is_nested),
                    ..Container::of_scope(scope)
                }
            }
        }
    }

    /// What a qualifier, base or glob import that is written in `scope` leads to.
    pub(crate) fn container_named(&self, scope: Scope, source: Qualifier) -> Option<Container> {
        Some(self.container(self.module(scope.file, source)?, scope))
    }

    /// What the code inside `scope` searches.
    #[inline]
    pub(crate) fn container_around(&self, scope: Scope) -> Container {
        let first = scope.file.with(self.records(scope.file).first_piece(scope.id));
        match self.package_of(scope) {
            None => Container::of_scope(first),
            package => Container { scope: Some(first), package, viewer: scope },
        }
    }

    /// The pieces, in order, that give the container's package a base or a glob import.
    pub(super) fn pieces_with_edges(&self, container: Container) -> Vec<Scope> {
        let mut pieces = Vec::new();
        if let Some(package) = container.package {
            let viewer = container.viewer.file;
            self.for_visible_pieces(package, viewer, Pieces::WithEdges, &mut |piece| {
                pieces.push(piece.file.with(self.records(piece.file).first_piece(piece.id)));
                ControlFlow::Continue(())
            });
        }
        pieces.dedup();
        pieces
    }

    /// The direct bases that resolved, in order. Those of a package are in order of file key.
    pub(crate) fn bases_of(&self, heir: Container) -> impl DoubleEndedIterator<Item = Container> {
        let bases = self.written_bases(heir);
        bases.filter_map(|(scope, base)| self.container_named(scope, base))
    }

    /// The bases of `container`, and those of its glob imports whose visibility passes
    /// `admits`, resolved or not. Each comes with the scope in which it is written.
    pub(crate) fn edges_of(
        &self,
        container: Container,
        admits: impl Fn(Visibility) -> bool,
    ) -> Vec<(Scope, Qualifier)> {
        let mut edges = Vec::from_iter(self.written_bases(container));
        if let Some(scope) = container.scope {
            let globs = self.records(scope.file).side.globs.of(scope.id);
            let seen = globs.filter(|glob| admits(glob.visibility(scope.file)));
            edges.extend(seen.map(|glob| (scope, glob.source)));
        }
        for piece in self.pieces_with_edges(container) {
            let shared = self.unit(piece.file).shared_globs(piece.id);
            edges.extend(shared.map(|glob| (piece, glob.source)));
        }
        edges
    }

    fn written_bases(
        &self,
        heir: Container,
    ) -> impl DoubleEndedIterator<Item = (Scope, Qualifier)> {
        let alone = heir.scope.filter(|_| heir.package.is_none());
        alone.into_iter().chain(self.pieces_with_edges(heir)).flat_map(|scope| {
            self.records(scope.file).side.bases.of(scope.id).map(move |base| (scope, base))
        })
    }
}
