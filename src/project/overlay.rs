//! A project in which some files are being linked again. The project itself does not change, so a
//! rename can be tried on it and thrown away.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;
use std::sync::Mutex;

use super::exports::{Exports, Outline};
use super::links::Links;
use super::skip_indexes::SkipIndexes;
use super::store::Project;
use super::wide_scopes::{WIDE, WideScope};
use crate::symbols::names::fold_case;
use crate::symbols::records::SideTable;
use crate::symbols::resolve::{
    Closures, Export, Fact, FileSlot, Graph, InFile, Module, PackageSlot, Paths, PieceVisitor,
    Pieces, ResolvedPath, Sought, Unit,
};
use crate::symbols::{ImportId, Name, Qualifier, ScopeId, SymbolId, UseId};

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
    wide_scopes: RefCell<HashMap<InFile<ScopeId>, WideScope>>,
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
            wide_scopes: RefCell::default(),
        }
    }

    pub(super) fn skip_indexes(&self) -> &SkipIndexes {
        if self.replaced.is_empty() { &self.project.skip_indexes } else { &self.own_skip_indexes }
    }

    pub(super) fn links_of(&self, file: FileSlot) -> Option<&RefCell<Links>> {
        let current = Some(self.current.get()).filter(|&at| self.files.get(at) == Some(&file));
        self.links.get(current.or_else(|| self.files.binary_search(&file).ok())?)
    }

    /// What each of the glob imports of `file` at these `positions` may supply.
    fn index_globs(
        &self,
        file: FileSlot,
        positions: Range<usize>,
    ) -> SideTable<Option<Outline>, usize> {
        let mut entries = Vec::new();
        for position in positions {
            let source = match self.unit(file).records.side.globs.all()[position].1.source {
                Qualifier::File(import) => Some(self.project.loaded(file).imports[import.index()]),
                _ => None,
            };
            let source =
                source.filter(|source| *source != file && !self.replaced.contains_key(source));
            if source.is_some_and(|source| !self.project.is_present(source)) {
                continue;
            }
            let exports = source.and_then(|it| self.project.exports[it.0 as usize].as_ref());
            match exports.and_then(Exports::outlines) {
                Some(outlines) => entries.extend(outlines.map(|it| (Some(it), position))),
                None => entries.push((None, position)),
            }
        }
        entries.into_iter().collect()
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
        let positions = self.unit(scope.file).records.side.globs.positions(scope.id);
        if positions.len() < WIDE {
            return None;
        }
        let index = || self.index_globs(scope.file, positions);
        self.wide_scopes.borrow_mut().entry(scope).or_default().globs_to_ask(name, index)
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
