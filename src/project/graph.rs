//! A linked project, as the resolver sees it.

use std::collections::HashSet;
use std::sync::Mutex;

use super::interface::reachable_symbols;
use super::links::Answers;
use super::packages::index_piece;
use super::store::Project;
use crate::collections::{ChainedMap, TextTreap};
use crate::symbols::index::SortedName;
use crate::symbols::names::fold_case;
use crate::symbols::resolve::{
    Closures, Export, Fact, FileSlot, Graph, InFile, PackageSlot, Paths, PieceVisitor, Pieces,
    ResolvedPath, Sought, TypedAnswer, Unit,
};
use crate::symbols::{ImportId, Name, ScopeId, SymbolId, UseId};

impl<T> Paths for Project<T> {
    fn path(&self, used: InFile<UseId>, _: Fact) -> Option<ResolvedPath> {
        self.path_given(self.unit(used.file), &self.slot(used.file).links.answers, used)
    }
}

impl<T> Graph for Project<T> {
    #[inline]
    fn unit(&self, file: FileSlot) -> &Unit {
        &self.loaded(file).table.unit
    }

    fn file_key(&self, file: FileSlot) -> &str {
        &self.slot(file).key
    }

    fn target(&self, used: InFile<UseId>) -> Option<InFile<SymbolId>> {
        self.target_given(self.unit(used.file), &self.slot(used.file).links.answers, used)
    }

    fn imported_file(&self, import: InFile<ImportId>) -> Option<FileSlot> {
        Some(self.loaded(import.file).imports[import.id.index()]).filter(|&it| self.is_present(it))
    }

    fn export_scope(&self, file: FileSlot) -> ScopeId {
        self.exports[file.0 as usize].as_ref().map_or(ScopeId::ROOT, |exports| exports.scope)
    }

    #[inline]
    fn export(&self, scope: InFile<ScopeId>, name: Sought<'_>) -> Export {
        let exports =
            self.exports[scope.file.0 as usize].as_ref().filter(|it| it.scope == scope.id);
        exports.map_or(Export::Unknown, |exports| exports.get(name))
    }

    fn globs_to_ask(&self, scope: InFile<ScopeId>, name: Sought<'_>) -> Option<Vec<usize>> {
        self.globs_that_may_supply(scope, name, || None)
    }

    fn globs_always_asked(&self, scope: InFile<ScopeId>) -> usize {
        self.opaque_glob_count(scope)
    }

    fn misses_a_reexport(&self, scope: InFile<ScopeId>) -> bool {
        self.has_missing_glob(scope)
    }

    #[inline]
    fn may_have_aliases(&self, file: FileSlot) -> bool {
        self.exports[file.0 as usize].as_ref().is_none_or(|exports| exports.has_aliases)
    }

    fn closures(&self) -> Option<&Mutex<Closures>> {
        Some(&self.skip_indexes.for_other_uses)
    }

    fn file_count(&self) -> usize {
        self.slots.len()
    }

    fn files_mentioning(&self, package_key: &str) -> Vec<FileSlot> {
        let package = self.packages.find(package_key).map(|it| self.packages.get(it));
        package.into_iter().flat_map(|it| &it.mentioned_by).copied().collect()
    }

    fn package(&self, key: InFile<Name>) -> PackageSlot {
        self.loaded(key.file).packages.get(key.id).expect("every key was noted on insertion")
    }

    fn for_pieces_in(&self, package: PackageSlot, file: FileSlot, visit: PieceVisitor<'_>) {
        _ = self.pieces_in(package, file).try_for_each(visit);
    }

    fn for_pieces(&self, package: PackageSlot, wanted: Pieces<'_>, visit: PieceVisitor<'_>) {
        let files = self.files_of(package, wanted);
        _ = files.flat_map(|file| self.pieces_in(package, file)).try_for_each(visit);
    }

    #[inline]
    fn meant(&self, used: InFile<UseId>) -> Option<InFile<SymbolId>> {
        self.verdict(used).map_or_else(|| self.target(used), |verdict| verdict.symbol())
    }

    fn answer_by_types(&self, used: InFile<UseId>) -> Option<TypedAnswer> {
        Some(self.verdict(used)?.typed_answer())
    }

    fn tied_by_types(&self, symbol: InFile<SymbolId>) -> Vec<InFile<SymbolId>> {
        self.ties_of(symbol).iter().flat_map(|ties| ties.iter()).map(|tie| tie.1).collect()
    }

    fn package_names(&self, package: PackageSlot) -> Option<&TextTreap<SortedName>> {
        Some(self.sorted_names_of(package))
    }

    fn uses_of(&self, symbol: InFile<SymbolId>) -> Vec<InFile<UseId>> {
        if let Some(uses) = self.typed_uses_of(symbol) {
            return uses;
        }
        let (home, unit) = (symbol.file, self.unit(symbol.file));
        let alone = unit.indexes.uses_of(&unit.records, symbol.id).iter();
        let is_meant = !self.slot(home).links.answers.overloaded_aliases.contains(&symbol.id);
        let settled = alone.filter(|&&used| is_meant && unit.open_position(used).is_none());
        let mut uses = Vec::from_iter(settled.map(|&used| home.with(used)));

        let dependents =
            if self.is_reachable(symbol) { &self.slot(home).dependents[..] } else { &[] };
        let wanted = Some(self.to_stable(symbol));
        for file in dependents.iter().copied().filter(|&file| file != home).chain([home]) {
            let open = self.unit(file).open_uses.iter().zip(&self.slot(file).links.answers.targets);
            uses.extend(open.filter(|it| *it.1 == wanted).map(|it| file.with(it.0.id)));
        }
        uses
    }

    fn with_dependents(&self, file: FileSlot, known: &mut HashSet<FileSlot>) -> Vec<FileSlot> {
        let mut pending = Vec::from_iter(known.insert(file).then_some(file));
        let (mut files, mut packages) = (Vec::new(), HashSet::new());
        while let Some(file) = pending.pop() {
            files.push(file);
            // An heir of a package depends on all of it, without having looked into any one file.
            let joined = self.loaded(file).pieces.all().iter().filter(|it| packages.insert(it.0));
            let users = joined.flat_map(|it| &self.packages.get(it.0).mentioned_by);
            pending
                .extend(users.chain(&self.slot(file).dependents).filter(|&&it| known.insert(it)));
        }
        files.sort_unstable();
        files
    }
}

impl<T> Project<T> {
    /// An import path of `unit`: from the `answers` if it is open, or else as the table found it alone.
    pub(super) fn path_given(
        &self,
        unit: &Unit,
        answers: &Answers,
        used: InFile<UseId>,
    ) -> Option<ResolvedPath> {
        let alone = unit.paths.get(used.id)?;
        let linked = answers.paths.get(used.id).map(|path| self.to_current(path));
        Some(linked.unwrap_or_else(|| alone.moved_to(used.file)))
    }

    /// The same for what any use means.
    pub(super) fn target_given(
        &self,
        unit: &Unit,
        answers: &Answers,
        used: InFile<UseId>,
    ) -> Option<InFile<SymbolId>> {
        match unit.open_position(used.id) {
            Some(position) => Some(self.to_current((*answers.targets.get(position)?)?)),
            None => {
                let is_one_thing = |it: &_| answers.overloaded_aliases.binary_search(it).is_err();
                Some(used.file.with(unit.records[used.id].symbol().filter(is_one_thing)?))
            }
        }
    }

    pub(super) fn pieces_in(
        &self,
        package: PackageSlot,
        file: FileSlot,
    ) -> impl Iterator<Item = InFile<ScopeId>> {
        self.loaded(file).pieces.of(package).map(move |piece| file.with(piece))
    }

    /// The files that have the `wanted` pieces of a package, in order of key.
    pub(super) fn files_of(
        &self,
        slot: PackageSlot,
        wanted: Pieces<'_>,
    ) -> impl Iterator<Item = FileSlot> + use<'_, T> {
        let package = self.packages.get(slot);
        let index = || {
            let mut by_name = ChainedMap::new();
            for file in &package.files {
                for piece in self.pieces_in(slot, file.1) {
                    index_piece(&mut by_name, file, self.unit(file.1), piece.id);
                }
            }
            by_name
        };
        let files = match wanted {
            Pieces::All => Some(&package.files),
            Pieces::Declaring(name) => {
                package.files_by_name.get_or_init(index).get(&*fold_case(name))
            }
            Pieces::WithEdges => Some(&package.files_with_edges),
        };
        files.into_iter().flatten().map(|file| file.1)
    }

    /// Whether another file could come to mean the symbol.
    pub(super) fn is_reachable(&self, symbol: InFile<SymbolId>) -> bool {
        let loaded = self.loaded(symbol.file);
        loaded.reachable.get_or_init(|| reachable_symbols(&loaded.table.unit)).contains(&symbol.id)
    }
}
