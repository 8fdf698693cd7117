//! Tells a name that is surely unknown from one that an earlier failure may have kept from view.

use std::collections::HashSet;

use super::container::Container;
use super::place::{FileSlot, InFile};
use super::resolver::Resolver;
use crate::symbols::conventions::PackageView;
use crate::symbols::ids::{ScopeId, SymbolId, UseId};
use crate::symbols::model::Qualifier;

impl Resolver<'_> {
    /// Whether the look-up for a use passes a missing file, or a qualifier, base or import that
    /// did not resolve.
    pub(crate) fn is_uncertain(&self, InFile { file, id }: InFile<UseId>) -> bool {
        let records = self.records(file);
        let viewer = file.with(records.scope_of(id));
        let Some(qualifier) = records.qualifier_of(id) else {
            return self.is_uncertain_around(viewer, Some(id));
        };
        match self.container_named(viewer, qualifier) {
            Some(container) => self.is_uncertain_in(vec![container], viewer, Some(id)),
            None => self.has_failed(file, qualifier),
        }
    }

    /// The same for a name without a qualifier in `viewer`. An import or a base that `used` itself
    /// names does not count.
    pub(crate) fn is_uncertain_around(&self, viewer: InFile<ScopeId>, used: Option<UseId>) -> bool {
        let records = self.records(viewer.file);
        let around = records.ancestors(viewer.id).filter(|&scope| records[scope].has_rules);
        let containers = around.map(|scope| self.container_around(viewer.file.with(scope)));
        self.is_uncertain_in(containers.collect(), viewer, used)
    }

    /// The same for a member of the `containers`.
    pub(crate) fn is_uncertain_in(
        &self,
        containers: Vec<Container>,
        viewer: InFile<ScopeId>,
        used: Option<UseId>,
    ) -> bool {
        let (file, unit) = (viewer.file, self.unit(viewer.file));
        // An import that fails is not excused by its own failure, which an index cannot leave out.
        let own = used.filter(|&id| unit.paths.position(id).is_some()).map(Qualifier::Use);
        let is_an_edge = own.is_some_and(|own| unit.records.edges().any(|edge| edge.1 == own));
        // Each container comes with whether the way to it has been through another file.
        let mut pending = Vec::from_iter(containers.into_iter().map(|it| (it, false)));
        let mut seen = HashSet::new();
        while let Some((container, had_left)) = pending.pop() {
            let has_left = had_left || container.viewer.file != file;
            if !seen.insert((container, has_left)) {
                continue;
            }
            if container.scope.is_some_and(|scope| self.graph.misses_a_reexport(scope))
                || (container.package.is_some()
                    && self.misses_a_visible_file(container.viewer.file))
            {
                return true;
            }
            match (has_left && !is_an_edge)
                .then(|| self.leads_to_a_broken_edge(container))
                .flatten()
            {
                Some(true) => return true,
                Some(false) => continue,
                None => {}
            }
            let admits = |it| self.admits(it, viewer) && !(has_left && self.stays_in_file(it));
            for (scope, source) in self.edges_of(container, admits) {
                match self.container_named(scope, source) {
                    Some(next) => pending.push((next, has_left)),
                    None if Some(source) == own && scope.file == file => {}
                    None => return true,
                }
            }
        }
        false
    }

    /// For a qualifier without members: false if it is a symbol that was never given any.
    fn has_failed(&self, file: FileSlot, qualifier: Qualifier) -> bool {
        let Qualifier::Use(left) = qualifier else { return qualifier != Qualifier::Dynamic };
        self.graph.target(file.with(left)).is_none_or(|symbol| self.has_lost_members(symbol))
    }

    /// For a symbol without members: whether it was to have some, from a name that did not resolve.
    pub(crate) fn has_lost_members(&self, symbol: InFile<SymbolId>) -> bool {
        self.origin(symbol)
            .is_none_or(|it| self.records(it.file).side.shared_members.get(it.id).is_some())
    }

    fn misses_a_visible_file(&self, viewer: FileSlot) -> bool {
        let misses_one = |&file: &FileSlot| {
            let imports = self.records(file).side.imported_files.all().iter();
            let mut visible = imports.filter(|(_, import)| file == viewer || import.is_reexport);
            visible.any(|&(import, _)| self.graph.imported_file(file.with(import)).is_none())
        };
        self.records(viewer).conventions.packages == PackageView::ImportedFiles
            && self.visible_files(viewer).iter().any(misses_one)
    }
}
