//! Tells a name that is surely unknown from one that an earlier failure may have kept from view.

use std::collections::HashSet;

use super::place::{FileSlot, InFile};
use super::resolver::Resolver;
use crate::symbols::conventions::PackageView;
use crate::symbols::ids::UseId;
use crate::symbols::model::Qualifier;

impl Resolver<'_> {
    /// Whether the look-up for a use passes a missing file, or a qualifier, base or import that
    /// did not resolve.
    pub(crate) fn is_uncertain(&self, InFile { file, id }: InFile<UseId>) -> bool {
        let records = self.records(file);
        let viewer = file.with(records.scope_of(id));
        let mut pending = Vec::new();
        match records.qualifier_of(id) {
            Some(qualifier) => match self.container_named(viewer, qualifier) {
                Some(container) => pending.push(container),
                None => return self.has_failed(file, qualifier),
            },
            None => {
                let around = records.ancestors(viewer.id).filter(|&scope| records[scope].has_rules);
                pending.extend(around.map(|scope| self.container_around(file.with(scope))));
            }
        }
        let mut seen = HashSet::new();
        while let Some(container) = pending.pop() {
            if !seen.insert(container) {
                continue;
            }
            if container.package.is_some() && self.misses_a_visible_file(container.viewer.file) {
                return true;
            }
            for (scope, source) in self.edges_of(container, viewer) {
                match self.container_named(scope, source) {
                    Some(next) => pending.push(next),
                    None if source == Qualifier::Use(id) && scope.file == file => {}
                    None => return true,
                }
            }
        }
        false
    }

    /// For a qualifier without members: false if it is a symbol that was never given any.
    fn has_failed(&self, file: FileSlot, qualifier: Qualifier) -> bool {
        let Qualifier::Use(left) = qualifier else { return qualifier != Qualifier::Dynamic };
        let origin = self.graph.target(file.with(left)).and_then(|symbol| self.origin(symbol));
        origin.is_none_or(|it| self.records(it.file).side.shared_members.get(it.id).is_some())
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
