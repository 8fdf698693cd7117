//! Linking: resolves the uses that a table alone had to leave open.

use std::ops::ControlFlow;

use super::links::{BaseHome, Links};
use super::overlay::Overlay;
use crate::symbols::SymbolId;
use crate::symbols::resolve::{
    FileSlot, Graph, ImportResolver, InFile, Pieces, ResolvedPath, Resolver,
};
use crate::symbols::rules::Flags;

impl<T> Overlay<'_, T> {
    /// The first half of linking the overlay's files from scratch. Their import paths go together, as
    /// they may depend on one another.
    pub(super) fn link_paths(&self) {
        for (&file, links) in self.files.iter().zip(&self.links) {
            let mut links = links.borrow_mut();
            links.dependencies = self.project.loaded(file).imports.clone();
            links.dependencies.sort_unstable();
            links.dependencies.dedup();
        }
        self.skip_indexes().forget(&self.files);
        self.is_linking_paths.set(true);
        self.resolve_paths();
        self.is_linking_paths.set(false);
    }

    /// The second half. Each file's other uses depend on nothing that is still unknown.
    pub(super) fn link_other_uses(&self) {
        // The indexes hold only what the project has stored, except while this runs.
        self.skip_indexes().forget(&self.files);
        self.files.iter().for_each(|&file| self.link_uses(file));
        self.skip_indexes().forget(&self.files);
    }

    pub(super) fn into_links(self) -> impl Iterator<Item = (FileSlot, Links)> + use<T> {
        self.files.into_iter().zip(self.links.into_iter().map(|links| links.into_inner()))
    }

    fn resolve_paths(&self) {
        let most = self.files.iter().map(|&file| self.unit(file).paths.all().len()).sum();
        let mut imports = ImportResolver::with_capacity(most);
        for &file in &self.files {
            let unit = self.unit(file);
            for &used in unit.open_uses.iter().take_while(|_| !unit.paths.is_empty()) {
                if let Some(alone) = unit.paths.get(used.id) {
                    imports.add(file, used, Some(alone.moved_to(file)));
                }
            }
        }
        imports.resolve_edges(self, &self.files);
        imports.resolve_rest(self);
        for (used, path) in imports.paths() {
            // Whether a path depends on other files matters only to a table that is alone.
            let path =
                self.project.to_stable(ResolvedPath { depends_on_files: [false; 2], ..path });
            self.resolve_for(used.file);
            self.edit(used.file, |links| links.answers.paths.push(used.id, path));
        }
        for &file in imports.files_on_shared_cycles() {
            self.edit(file, |links| links.is_on_import_cycle = true);
        }
    }

    /// Goes in order, because a member use depends on the earlier use that qualifies it.
    fn link_uses(&self, file: FileSlot) {
        let (unit, resolver) = (self.unit(file), Resolver::for_one_file(self, file));
        self.resolve_for(file);
        self.edit(file, |links| {
            links.answers.paths.shrink_to_fit();
            links.answers.targets.reserve_exact(unit.open_uses.len());
        });
        self.note_overloaded_aliases(&resolver, file);
        self.note_bases(&resolver, file);
        let mut unresolved = Vec::new();
        for &used in &unit.open_uses {
            let target = match self.edit(file, |links| links.answers.paths.get(used.id)) {
                Some(path) => self.project.to_current(path).target,
                None => resolver.resolve(file, used).answer.symbol(),
            };
            unresolved.extend(target.is_none().then_some(file.with(used.id)));
            if let Some(source) =
                target.filter(|it| it.file != file).and_then(|it| resolver.alias_source(it))
            {
                let origin = source.origin.map(|symbol| self.project.to_stable(symbol));
                self.edit(file, |links| links.answers.origins.push((used.id, origin)));
            }
            let target = target.map(|symbol| self.project.to_stable(symbol));
            self.edit(file, |links| links.answers.targets.push(target));
        }
        for used in unresolved {
            let failure =
                (self.project.to_stable(resolver.explain(used)), resolver.is_uncertain(used));
            self.edit(file, |links| links.answers.failures.push(failure));
        }
        // Each name is looked up once here, so there is nothing worth remembering.
        for (own, rival) in duplicates(&resolver.without_memo(), file) {
            let rival = self.project.to_stable(rival);
            self.edit(file, |links| links.answers.duplicates.push((own, rival)));
        }
    }

    fn note_overloaded_aliases(&self, resolver: &Resolver<'_>, file: FileSlot) {
        if self.edit(file, |links| links.answers.paths.values().any(|path| path.0.is_overloaded)) {
            let aliases = self.unit(file).records.side.aliases.all().iter().map(|entry| entry.0);
            let overloaded =
                aliases.filter(|&it| resolver.is_overloaded_alias(file.with(it))).collect();
            self.edit(file, |links| links.answers.overloaded_aliases = overloaded);
        }
    }

    /// Makes `file` depend on its direct bases and public glob imports, whether or not a use looks into them.
    fn note_bases(&self, resolver: &Resolver<'_>, file: FileSlot) {
        let (unit, mut homes) = (self.unit(file), Vec::new());
        let records = &unit.records;
        let globs = records.side.globs.all().iter().filter(|it| it.1.rules.private_to.is_none());
        let bases = records.side.bases.all().iter().copied();
        let mut containers = Vec::new();
        for (scope, source) in bases.chain(globs.map(|&(scope, glob)| (scope, glob.source))) {
            containers.extend(resolver.container_named(file.with(scope), source));
            // A file that is missing may yet come.
            if let Some(import) = unit.file_named_by(source) {
                homes.push(BaseHome::File(self.project.loaded(file).imports[import.index()]));
            }
        }
        // A member of a partial class overrides those of a base that another piece names.
        if records.flags_in_use.has(Flags::OVERRIDABLE) {
            let is_overridable = |member: SymbolId| records[member].flags.has(Flags::OVERRIDABLE);
            let pieces = records.side.packages.all().iter().map(|entry| entry.0);
            let heirs = pieces.filter(|&piece| unit.symbols_in_pieces(piece).any(is_overridable));
            containers.extend(heirs.map(|piece| resolver.container_around(file.with(piece))));
        }
        for container in containers {
            homes.extend(container.scope.map(|scope| BaseHome::File(scope.file)));
            if let Some(package) = container.package {
                self.note_package(package);
                // Which pieces there are depends on imports, if a file sees only what it imports.
                let viewer = container.viewer.file;
                resolver.for_visible_pieces(package, viewer, Pieces::WithEdges, &mut |_| {
                    ControlFlow::Break(())
                });
                homes.push(BaseHome::Package(package));
            }
        }
        homes.sort_unstable();
        homes.dedup();
        self.edit(file, |links| links.bases = homes);
    }

    fn edit<R>(&self, file: FileSlot, edit: impl FnOnce(&mut Links) -> R) -> R {
        edit(&mut self.links_of(file).expect("the file is being linked").borrow_mut())
    }
}

/// Pairs of a symbol of `file` and one that another piece of its package declares by the same name.
fn duplicates(resolver: &Resolver<'_>, file: FileSlot) -> Vec<(SymbolId, InFile<SymbolId>)> {
    let unit = resolver.unit(file);
    if unit.records.side.packages.is_empty() {
        return Vec::new();
    }
    let is_in_package =
        |&id: &SymbolId| unit.records.side.packages.get(unit.records[id].scope).is_some();
    let rivals = |id| resolver.rivals_in_package(file.with(id)).into_iter().map(move |it| (id, it));
    unit.records.symbol_ids().filter(is_in_package).flat_map(rivals).collect()
}
