//! Linking: resolves the uses that a table alone had to leave open.

use super::links::Links;
use super::overlay::Overlay;
use crate::symbols::resolve::{FileSlot, Graph, ImportResolver, InFile, ResolvedPath, Resolver};
use crate::symbols::{ImportId, SymbolId};

impl<T> Overlay<'_, T> {
    /// Links the overlay's files from scratch. Their paths go first and together, as they may depend
    /// on one another. After that each file's other uses depend on nothing that is still unknown.
    pub(super) fn link(&self) {
        for (&file, links) in self.files.iter().zip(&self.links) {
            let (imports, mut links) = (&self.project.loaded(file).imports, links.borrow_mut());
            let is_missing = |&at: &usize| !self.project.is_present(imports[at]);
            links.answers.missing_imports =
                (0..imports.len()).filter(is_missing).map(ImportId::new).collect();
            links.asked_files = imports.clone();
            links.asked_files.sort_unstable();
            links.asked_files.dedup();
        }
        self.link_paths();
        self.files.iter().for_each(|&file| self.link_uses(file));
    }

    pub(super) fn into_links(self) -> impl Iterator<Item = (FileSlot, Links)> + use<T> {
        self.files.into_iter().zip(self.links.into_iter().map(|links| links.into_inner()))
    }

    fn link_paths(&self) {
        let mut imports = ImportResolver::default();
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
            self.ask_for(used.file);
            self.edit(used.file, |links| links.answers.paths.push(used.id, path));
        }
        for &file in imports.entangled_files() {
            self.edit(file, |links| links.is_entangled = true);
        }
    }

    /// Goes in order, because a member use depends on the earlier use that qualifies it.
    fn link_uses(&self, file: FileSlot) {
        let (unit, resolver) = (self.unit(file), Resolver::for_one_file(self));
        self.ask_for(file);
        self.edit(file, |links| links.answers.targets.reserve_exact(unit.open_uses.len()));
        let mut unresolved = Vec::new();
        for &used in &unit.open_uses {
            let target = match self.edit(file, |links| links.answers.paths.get(used.id)) {
                Some(path) => self.project.to_current(path).target,
                None => resolver.resolve(file, used).answer.symbol(),
            };
            unresolved.extend(target.is_none().then_some(file.with(used.id)));
            let target = target.map(|symbol| self.project.to_stable(symbol));
            self.edit(file, |links| links.answers.targets.push(target));
        }
        for used in unresolved {
            let failure =
                (self.project.to_stable(resolver.explain(used)), resolver.is_uncertain(used));
            self.edit(file, |links| links.answers.failures.push(failure));
        }
        // Each name is asked about once here, so there is nothing worth remembering.
        for (own, rival) in duplicates(&Resolver::new(self), file) {
            let rival = self.project.to_stable(rival);
            self.edit(file, |links| links.answers.duplicates.push((own, rival)));
        }
    }

    fn edit<R>(&self, file: FileSlot, edit: impl FnOnce(&mut Links) -> R) -> R {
        edit(&mut self.links_of(file).expect("the file is being linked").borrow_mut())
    }
}

/// Pairs of a symbol of `file` and one that another piece of its package declares by the same name.
fn duplicates(resolver: &Resolver<'_>, file: FileSlot) -> Vec<(SymbolId, InFile<SymbolId>)> {
    let unit = resolver.graph.unit(file);
    if unit.records.side.packages.is_empty() {
        return Vec::new();
    }
    let is_in_package =
        |&id: &SymbolId| unit.records.side.packages.get(unit.records[id].scope).is_some();
    let rivals = |id| resolver.rivals_in_package(file.with(id)).into_iter().map(move |it| (id, it));
    unit.records.symbol_ids().filter(is_in_package).flat_map(rivals).collect()
}
