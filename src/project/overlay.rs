//! A project in which some files are being linked again. The project itself does not change, so a
//! rename can be tried on it and thrown away.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use super::links::Links;
use super::store::Project;
use crate::symbols::resolve::{
    Fact, FileSlot, Graph, InFile, Module, PackageSlot, Paths, PieceVisitor, ResolvedPath, Unit,
};
use crate::symbols::{ImportId, Name, SymbolId, UseId};

pub(super) struct Overlay<'p, T> {
    pub(super) project: &'p Project<T>,
    /// Units that stand in for the project's own. They have the same ids.
    replaced: BTreeMap<FileSlot, Unit>,
    /// The files being linked, in order of slot.
    pub(super) files: Vec<FileSlot>,
    /// Their new links, as far as they have got.
    pub(super) links: Vec<RefCell<Links>>,
    /// The position in `files` of the one whose questions are being answered.
    asker: Cell<usize>,
}

impl<'p, T> Overlay<'p, T> {
    pub(super) fn new(
        project: &'p Project<T>,
        files: Vec<FileSlot>,
        replaced: BTreeMap<FileSlot, Unit>,
    ) -> Self {
        let links = files.iter().map(|_| RefCell::default()).collect();
        Self { project, replaced, files, links, asker: Cell::new(0) }
    }

    pub(super) fn links_of(&self, file: FileSlot) -> Option<&RefCell<Links>> {
        let last_asker = Some(self.asker.get()).filter(|&at| self.files.get(at) == Some(&file));
        self.links.get(last_asker.or_else(|| self.files.binary_search(&file).ok())?)
    }

    /// Records that the asker depends on `file`.
    fn note(&self, file: FileSlot) {
        let asked = &mut self.links[self.asker.get()].borrow_mut().asked_files;
        if let Err(position) = asked.binary_search(&file) {
            asked.insert(position, file);
        }
    }
}

impl<T> Paths for Overlay<'_, T> {
    fn path(&self, used: InFile<UseId>, fact: Fact) -> Option<ResolvedPath> {
        match self.links_of(used.file) {
            Some(links) => {
                self.project.path_given(self.unit(used.file), &links.borrow().answers, used)
            }
            None => self.project.path(used, fact),
        }
    }
}

impl<T> Graph for Overlay<'_, T> {
    #[inline]
    fn unit(&self, file: FileSlot) -> &Unit {
        self.replaced.get(&file).unwrap_or_else(|| self.project.unit(file))
    }

    fn file_key(&self, file: FileSlot) -> &str {
        self.project.file_key(file)
    }

    fn target(&self, used: InFile<UseId>) -> Option<InFile<SymbolId>> {
        match self.links_of(used.file) {
            Some(links) => {
                self.project.target_given(self.unit(used.file), &links.borrow().answers, used)
            }
            None => self.project.target(used),
        }
    }

    fn imported_file(&self, import: InFile<ImportId>) -> Option<FileSlot> {
        let file = self.project.loaded(import.file).imports[import.id.index()];
        // A file's own imports are noted before it is linked.
        if import.file != self.files[self.asker.get()] {
            self.note(file);
        }
        self.project.is_present(file).then_some(file)
    }

    fn package(&self, key: InFile<Name>) -> PackageSlot {
        self.project.package(key)
    }

    fn for_pieces_in(&self, package: PackageSlot, file: FileSlot, visit: PieceVisitor<'_>) {
        self.project.for_pieces_in(package, file, visit);
    }

    fn for_pieces(&self, package: PackageSlot, name: Option<&str>, visit: PieceVisitor<'_>) {
        {
            let asked = &mut self.links[self.asker.get()].borrow_mut().asked_packages;
            if let Err(position) = asked.binary_search(&package) {
                asked.insert(position, package);
            }
        }
        let mut visit_file = |file| {
            self.project
                .pieces_in(package, file)
                .inspect(|_| self.note(file))
                .try_for_each(&mut *visit)
        };
        let mut files = self.project.files_of(package, name);
        if self.replaced.is_empty() {
            _ = files.try_for_each(visit_file);
        } else {
            // The project's index does not know which names the replaced units declare.
            let mut files = Vec::from_iter(files.chain(self.replaced.keys().copied()));
            self.project.sort_by_key(&mut files);
            files.dedup();
            _ = files.into_iter().try_for_each(&mut visit_file);
        }
    }

    /// A rename that passes its check leaves the uses of each symbol as they are.
    fn uses_of(&self, symbol: InFile<SymbolId>) -> Vec<InFile<UseId>> {
        self.project.uses_of(symbol)
    }

    fn with_dependents(&self, file: FileSlot) -> Vec<FileSlot> {
        self.project.with_dependents(file)
    }

    fn ask_for(&self, asker: FileSlot) {
        if self.files[self.asker.get()] != asker {
            self.asker.set(self.files.partition_point(|&file| file < asker));
        }
    }

    fn follow(&self, path: &ResolvedPath) {
        let symbols = [path.target, path.origin].into_iter().flatten().map(|symbol| symbol.file);
        let scopes = [path.limit, path.members.and_then(Module::as_scope)].into_iter().flatten();
        symbols.chain(scopes.map(|scope| scope.file)).for_each(|file| self.note(file));
    }
}
