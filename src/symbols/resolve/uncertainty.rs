//! Tells a name that is surely unknown from one that an earlier failure may have kept from view.

use std::collections::HashSet;

use super::place::{FileSlot, InFile, Module};
use super::resolver::Resolver;
use crate::symbols::conventions::PackageView;
use crate::symbols::ids::{ScopeId, UseId};
use crate::symbols::model::Qualifier;

impl Resolver<'_> {
    /// Whether the look-up for a use passes a missing file, or a qualifier, base or import that
    /// did not resolve.
    pub(crate) fn is_uncertain(&self, InFile { file, id }: InFile<UseId>) -> bool {
        let records = self.records(file);
        let viewer = file.with(records.scope_of(id));
        let mut pending = Vec::new();
        match records.qualifier_of(id) {
            Some(qualifier) => match self.module(file, qualifier) {
                Some(module) => pending.push((module, file)),
                None => return self.has_failed(file, qualifier),
            },
            None => {
                for scope in records.ancestors(viewer.id).filter(|&scope| records[scope].has_rules)
                {
                    let package = self.package_of(file.with(scope)).map(Module::Package);
                    let scope = Module::Scope(file.with(records.first_piece(scope)));
                    pending.extend(package.into_iter().chain([scope]).map(|module| (module, file)));
                }
            }
        }
        let mut seen = HashSet::new();
        while let Some((module, named_in)) = pending.pop() {
            match module {
                Module::Package(_) if self.misses_a_visible_file(named_in) => return true,
                Module::Scope(scope) if seen.insert(scope) => {
                    for source in self.sources_of(scope, viewer) {
                        match self.module(scope.file, source) {
                            Some(module) => pending.push((module, scope.file)),
                            None if source == Qualifier::Use(id) && scope.file == file => {}
                            None => return true,
                        }
                    }
                }
                _ => {}
            }
        }
        false
    }

    /// The bases of `scope`, and those of its glob imports that may be passed on as far as `viewer`.
    pub(crate) fn sources_of(
        &self,
        scope: InFile<ScopeId>,
        viewer: InFile<ScopeId>,
    ) -> impl Iterator<Item = Qualifier> {
        let side = &self.records(scope.file).side;
        let globs = side.globs.of(scope.id).filter(move |glob| {
            self.admits(glob.rules.private_to.map(|limit| scope.file.with(limit)), viewer)
        });
        side.bases.of(scope.id).chain(globs.map(|glob| glob.source))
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
