//! When a search may skip the scopes between one that it has reached and one that declares the name.
//! The index in `closures` says where that is. Wherever a rule on the way could make a difference,
//! these functions decline, and the search goes step by step.

use std::sync::{MutexGuard, PoisonError};

use super::answer::Binding;
use super::closures::{Closures, Declarers, Traits};
use super::container::Container;
use super::place::{FileSlot, InFile, Visibility};
use super::resolver::Resolver;
use super::search::Search;
use crate::symbols::ids::ScopeId;

type Scope = InFile<ScopeId>;

impl Search<'_> {
    /// What the bases and glob imports of `container`, which lacks the name, supply to code in
    /// `viewer`. The search began in the file `start`. `None` if it takes a search to tell.
    pub(super) fn supplied_from_afar(
        &self,
        container: Container,
        viewer: Scope,
        start: FileSlot,
    ) -> Option<Binding> {
        // Within one file, private glob imports count too.
        let scope = container.scope.filter(|scope| scope.file != viewer.file)?;
        let (traits, declarers) = self.closure_of(container)?;
        let declarer = match declarers {
            _ if self.ignores_obstacles && traits.has_private_globs => return None,
            Declarers::None => {
                self.resolver.graph.skip(scope.file, None);
                return Some(Binding::default());
            }
            Declarers::Nearest(declarer) if !traits.has_filters && declarer.file != start => {
                declarer
            }
            _ => return None,
        };
        let binding = self.declared_in(declarer, |_| true)?;
        let passes_anywhere = |&symbol: &_| {
            self.resolver.visibility_of(symbol) == Visibility::Public
                && !self.resolver.is_undetermined_alias(symbol)
        };
        if !binding.answer.candidates().iter().all(passes_anywhere) {
            return None;
        }
        self.resolver.graph.skip(scope.file, Some(declarer.file));
        self.passed_on(binding).if_any()
    }

    /// Where a climb should go on from `base`: to its own bases, or straight to the one class above
    /// it that matters.
    pub(super) fn bases_to_search(&self, base: Container) -> Vec<Container> {
        // The glob imports of the bases that are passed would count as the heir's own.
        let known = self.closure_of(base).filter(|(traits, _)| !traits.has_globs);
        let next = match known {
            Some((_, Declarers::None)) => None,
            Some((traits, Declarers::Nearest(class)))
                if !traits.has_filters && Some(class) != base.scope =>
            {
                Some(class)
            }
            _ => return self.resolver.bases_of(base).collect(),
        };
        self.resolver.graph.skip(base.viewer.file, next.map(|class| class.file));
        Vec::from_iter(next.map(Container::of_scope))
    }

    /// What the closure of `container` is like, and where it declares the name.
    fn closure_of(&self, container: Container) -> Option<(Traits, Declarers)> {
        if self.ignores_case || self.behind.is_some() {
            return None;
        }
        let (closures, traits) = self.resolver.closures_covering(container)?;
        // A few steps cost no more than the index, and note just the files that they pass. After a
        // skip, an edit to any file that an ancestor's file inherits from makes this one stale.
        let (scope, files) = (container.scope?, self.resolver.graph.file_count());
        let is_long = closures.size(scope) >= files.max(1).ilog2() as usize;
        is_long.then(|| (traits, closures.declarers(scope, self.name)))
    }
}

impl<'g> Resolver<'g> {
    /// Whether a base or a public glob import did not resolve, in `container` or in anything that it
    /// leads to. `None` if it takes a search to tell.
    pub(super) fn leads_to_a_broken_edge(&self, container: Container) -> Option<bool> {
        let traits = self.closures_covering(container)?.1;
        self.graph.skip(container.viewer.file, None);
        Some(traits.has_broken_edge)
    }

    /// The index, if it knows of everything that `container` leads to.
    fn closures_covering(
        &self,
        container: Container,
    ) -> Option<(MutexGuard<'g, Closures>, Traits)> {
        let closures = self.graph.closures()?;
        let scope = container.scope.filter(|_| container.package.is_none())?;
        if !self.records(scope.file)[scope.id].has_rules {
            return None;
        }
        let mut closures = closures.lock().unwrap_or_else(PoisonError::into_inner);
        let traits = closures.traits(self, scope).filter(|traits| !traits.is_incomplete)?;
        Some((closures, traits))
    }
}
