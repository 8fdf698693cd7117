//! A project in which some files are being linked again. The project itself does not change, so a
//! rename can be tried on it and thrown away.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Mutex;

use super::exports::Exports;
use super::links::Links;
use super::skip_indexes::SkipIndexes;
use super::store::Project;
use super::wide_scopes::Exporters;
use crate::symbols::names::fold_case;
use crate::symbols::resolve::{
    Closures, Export, Fact, FileSlot, Graph, InFile, Module, PackageSlot, Paths, PieceVisitor,
    Pieces, ResolvedPath, Sought, Unit,
};
use crate::symbols::{ImportId, Name, ScopeId, SymbolId, UseId};

pub(super) struct Overlay<'p, T> {
    pub(super) project: &'p Project<T>,
    /// Units that stand in for the project's own. They have the same ids.
    pub(super) replaced: BTreeMap<FileSlot, Unit>,
    /// For each name that those bring to a package, all files that declare it there, in order of key.
    new_in_packages: HashMap<PackageSlot, HashMap<String, Vec<FileSlot>>>,
    /// The files being linked, in order of slot.
    pub(super) files: Vec<FileSlot>,
    /// Their new links, as far as they have got.
    pub(super) links: Vec<RefCell<Links>>,
    /// The position in `files` of the one whose names are being looked up.
    current: Cell<usize>,
    pub(super) is_linking_paths: Cell<bool>,
    /// Used in place of the project's if any unit is replaced.
    own_skip_indexes: SkipIndexes,
    /// What the replaced units export.
    exporters: OnceCell<Exporters>,
}

impl<'p, T> Overlay<'p, T> {
    pub(super) fn new(
        project: &'p Project<T>,
        files: Vec<FileSlot>,
        replaced: BTreeMap<FileSlot, Unit>,
    ) -> Self {
        let links = files.iter().map(|_| RefCell::default()).collect();
        Self {
            project,
            new_in_packages: project.new_in_packages(&replaced),
            replaced,
            files,
            links,
            current: Cell::new(0),
            is_linking_paths: Cell::new(false),
            own_skip_indexes: SkipIndexes::default(),
            exporters: OnceCell::new(),
        }
    }

    pub(super) fn skip_indexes(&self) -> &SkipIndexes {
        if self.replaced.is_empty() { &self.project.skip_indexes } else { &self.own_skip_indexes }
    }

    pub(super) fn links_of(&self, file: FileSlot) -> Option<&RefCell<Links>> {
        let current = Some(self.current.get()).filter(|&at| self.files.get(at) == Some(&file));
        self.links.get(current.or_else(|| self.files.binary_search(&file).ok())?)
    }

    fn replaced_exporters(&self) -> &Exporters {
        self.exporters.get_or_init(|| {
            let digests = Vec::from_iter(self.replaced.values().map(Exports::new));
            Exporters::new(self.replaced.keys().copied().zip(&digests))
        })
    }

    /// Records that the current file depends on `file`.
    fn note(&self, file: FileSlot) {
        insert_sorted(&mut self.links[self.current.get()].borrow_mut().dependencies, file);
    }

    /// Records that the current file depends on which files make up `package`.
    pub(super) fn note_package(&self, package: PackageSlot) {
        insert_sorted(&mut self.links[self.current.get()].borrow_mut().searched_packages, package);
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
        if import.file != self.files[self.current.get()] {
            self.note(file);
        }
        self.project.is_present(file).then_some(file)
    }

    fn export_scope(&self, file: FileSlot) -> ScopeId {
        self.project.export_scope(file)
    }

    fn export(&self, scope: InFile<ScopeId>, name: Sought<'_>) -> Export {
        if self.replaced.contains_key(&scope.file) {
            Export::Unknown
        } else {
            self.project.export(scope, name)
        }
    }

    fn globs_to_ask(&self, scope: InFile<ScopeId>, name: Sought<'_>) -> Option<Vec<usize>> {
        self.project.globs_that_may_supply(scope, name, || Some(self.replaced_exporters()))
    }

    fn globs_always_asked(&self, scope: InFile<ScopeId>) -> usize {
        self.project.globs_always_asked(scope)
    }

    fn misses_a_reexport(&self, scope: InFile<ScopeId>) -> bool {
        self.project.misses_a_reexport(scope)
    }

    fn may_have_aliases(&self, file: FileSlot) -> bool {
        self.project.may_have_aliases(file)
    }

    fn closures(&self) -> Option<&Mutex<Closures>> {
        let SkipIndexes { for_paths, for_other_uses } = self.skip_indexes();
        Some(if self.is_linking_paths.get() { for_paths } else { for_other_uses })
    }

    fn file_count(&self) -> usize {
        self.project.file_count()
    }

    fn files_mentioning(&self, package_key: &str) -> Vec<FileSlot> {
        self.project.files_mentioning(package_key)
    }

    fn package(&self, key: InFile<Name>) -> PackageSlot {
        self.project.package(key)
    }

    fn for_pieces_in(&self, package: PackageSlot, file: FileSlot, visit: PieceVisitor<'_>) {
        self.project.for_pieces_in(package, file, visit);
    }

    fn for_pieces(&self, package: PackageSlot, wanted: Pieces<'_>, visit: PieceVisitor<'_>) {
        self.note_package(package);
        let visit_file = |file| {
            self.project
                .pieces_in(package, file)
                .inspect(|_| self.note(file))
                .try_for_each(&mut *visit)
        };
        _ = if let Pieces::Declaring(name) = wanted
            && let Some(names) = self.new_in_packages.get(&package)
            && let Some(files) = names.get(&*fold_case(name))
        {
            files.iter().copied().try_for_each(visit_file)
        } else {
            self.project.files_of(package, wanted).try_for_each(visit_file)
        };
    }

    /// A rename that passes its check leaves the uses of each symbol as they are.
    fn uses_of(&self, symbol: InFile<SymbolId>) -> Vec<InFile<UseId>> {
        self.project.uses_of(symbol)
    }

    fn with_dependents(&self, file: FileSlot, known: &mut HashSet<FileSlot>) -> Vec<FileSlot> {
        self.project.with_dependents(file, known)
    }

    fn resolve_for(&self, file: FileSlot) {
        if self.files[self.current.get()] != file {
            self.current.set(self.files.partition_point(|&other| other < file));
        }
    }

    fn skip(&self, from: FileSlot, to: Option<FileSlot>) {
        [from].into_iter().chain(to).for_each(|file| self.note(file));
        insert_sorted(&mut self.links[self.current.get()].borrow_mut().skipped_behind, from);
    }

    fn follow(&self, file: FileSlot, path: &ResolvedPath) {
        if self.is_linking_paths.get() && file != self.files[self.current.get()] {
            self.note(file);
            insert_sorted(&mut self.links[self.current.get()].borrow_mut().path_sources, file);
        }
        let symbols = [path.target, path.origin].into_iter().flatten().map(|symbol| symbol.file);
        let scopes = [path.visibility.scope(), path.members.and_then(Module::as_scope)]
            .into_iter()
            .flatten();
        symbols.chain(scopes.map(|scope| scope.file)).for_each(|file| self.note(file));
    }
}

fn insert_sorted<V: Ord>(sorted: &mut Vec<V>, value: V) {
    if let Err(position) = sorted.binary_search(&value) {
        sorted.insert(position, value);
    }
}
