//! What the resolver needs to know of the files around it. A table and a project each say it in
//! their own way, and the rules of look-up are written once, against these traits.

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::sync::Mutex;

use super::answer::TypedAnswer;
use super::closures::Closures;
use super::place::{Fact, FileSlot, InFile, PackageSlot, ResolvedPath};
use super::sought::Sought;
use super::unit::Unit;
use crate::collections::TextTreap;
use crate::symbols::ids::{ImportId, ScopeId, SymbolId, UseId};
use crate::symbols::index::SortedName;
use crate::symbols::names::Name;

/// What the [import paths](ResolvedPath) mean.
pub(crate) trait Paths {
    /// `None` if the use is no import path. Only the wanted `fact` need be right.
    fn path(&self, used: InFile<UseId>, fact: Fact) -> Option<ResolvedPath>;
}

/// The files, and what is already known of their names.
pub(crate) trait Graph: Paths {
    fn unit(&self, file: FileSlot) -> &Unit;

    /// Files are put in order by this, so that no answer depends on the order of their arrival.
    fn file_key(&self, file: FileSlot) -> &str;

    /// What a use that is no import path has been resolved to.
    fn target(&self, used: InFile<UseId>) -> Option<InFile<SymbolId>>;

    /// `None` if the file is missing.
    fn imported_file(&self, import: InFile<ImportId>) -> Option<FileSlot>;

    /// What other files get when they import `file`.
    fn export_scope(&self, file: FileSlot) -> ScopeId {
        self.unit(file).records.export_scope()
    }

    /// A short cut to what code in another file finds as a member of `scope`.
    fn export(&self, _scope: InFile<ScopeId>, _name: Sought<'_>) -> Export {
        Export::Unknown
    }

    /// A short cut to the glob imports of `scope` that may supply `name`: their positions among all of
    /// its file's, in order. `None` means all of them.
    fn globs_to_ask(&self, _scope: InFile<ScopeId>, _name: Sought<'_>) -> Option<Vec<usize>> {
        None
    }

    /// How many glob imports of `scope` that leaves to be asked, whatever the name.
    fn globs_always_asked(&self, scope: InFile<ScopeId>) -> usize {
        self.unit(scope.file).records.side.globs.of(scope.id).len()
    }

    /// A short cut: true only if a public glob import of `scope` names a missing file.
    fn misses_a_reexport(&self, _scope: InFile<ScopeId>) -> bool {
        false
    }

    /// A short cut past long runs of bases and glob imports. A table alone has its own.
    fn closures(&self) -> Option<&Mutex<Closures>> {
        None
    }

    /// About how many files there are.
    fn file_count(&self) -> usize {
        1
    }

    /// A short cut: false if `file` has no alias.
    fn may_have_aliases(&self, _file: FileSlot) -> bool {
        true
    }

    fn package(&self, key: InFile<Name>) -> PackageSlot;

    /// The files that join or name the package with this key.
    fn files_mentioning(&self, package_key: &str) -> Vec<FileSlot>;

    /// A short cut: the names that all pieces of `package` declare, in whatever namespace.
    fn package_names(&self, _package: PackageSlot) -> Option<&TextTreap<SortedName>> {
        None
    }

    /// Visits the pieces of `package` in `file`, in order: the scopes there that have joined it.
    fn for_pieces_in(&self, package: PackageSlot, file: FileSlot, visit: PieceVisitor<'_>);

    /// Visits the `wanted` pieces of `package` and perhaps others, in order of file key.
    fn for_pieces(&self, package: PackageSlot, wanted: Pieces<'_>, visit: PieceVisitor<'_>);

    /// What a use means once a type checker has had its say. No rule of look-up depends on this.
    fn meant(&self, used: InFile<UseId>) -> Option<InFile<SymbolId>> {
        self.target(used)
    }

    /// What a type checker says of a use, unless it leaves that to the scopes.
    fn answer_by_types(&self, _used: InFile<UseId>) -> Option<TypedAnswer> {
        None
    }

    /// The symbols that a type checker says must have the same name as `symbol`.
    fn tied_by_types(&self, _symbol: InFile<SymbolId>) -> Vec<InFile<SymbolId>> {
        Vec::new()
    }

    /// The uses that [mean](Graph::meant) `symbol`, in any file.
    fn uses_of(&self, symbol: InFile<SymbolId>) -> Vec<InFile<UseId>>;

    /// `file`, and the files that depend on it directly or not, less those that an earlier call has
    /// added to `known`. So any number of calls visit each file once.
    fn with_dependents(&self, file: FileSlot, known: &mut HashSet<FileSlot>) -> Vec<FileSlot>;

    /// Says that the look-ups which follow are for `file`. A project that is being linked records
    /// what they read as that file's dependencies.
    fn resolve_for(&self, _file: FileSlot) {}

    /// Tells such a project that a look-up has skipped the files behind `from`, and gone on in `to`.
    fn skip(&self, _from: FileSlot, _to: Option<FileSlot>) {}

    /// Tells such a project that a look-up has read a `path` of `file`, and so depends on where it leads.
    fn follow(&self, _file: FileSlot, _path: &ResolvedPath) {}
}

/// Which pieces of a package a search needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pieces<'n> {
    All,
    /// Those that declare this name, in whatever case.
    Declaring(&'n str),
    /// Those that [share a base or a glob import](Unit::shares_edges) with the others.
    WithEdges,
}

/// What a scope has under some name, as far as a short cut can tell.
pub(crate) enum Export {
    /// The scope declares the name once, under no rule that a look-up must heed.
    Public(SymbolId),
    Absent,
    /// It must be looked up in full.
    Unknown,
}

pub(crate) type PieceVisitor<'v> = &'v mut dyn FnMut(InFile<ScopeId>) -> ControlFlow<()>;

impl Paths for Unit {
    fn path(&self, used: InFile<UseId>, _: Fact) -> Option<ResolvedPath> {
        self.paths.get(used.id)
    }
}

/// A table alone: every other file is missing, and a package is known by the name of its key.
impl Graph for Unit {
    fn unit(&self, _: FileSlot) -> &Unit {
        self
    }

    fn file_key(&self, _: FileSlot) -> &str {
        ""
    }

    fn target(&self, used: InFile<UseId>) -> Option<InFile<SymbolId>> {
        self.records[used.id].symbol().map(|symbol| used.file.with(symbol))
    }

    fn imported_file(&self, _: InFile<ImportId>) -> Option<FileSlot> {
        None
    }

    fn package(&self, key: InFile<Name>) -> PackageSlot {
        PackageSlot(key.id.index() as u32)
    }

    fn files_mentioning(&self, package_key: &str) -> Vec<FileSlot> {
        let is_mentioned = |key: &Name| self.package_keys().contains(key);
        Vec::from_iter(self.names.get(package_key).filter(is_mentioned).map(|_| FileSlot::ALONE))
    }

    fn for_pieces_in(&self, package: PackageSlot, file: FileSlot, visit: PieceVisitor<'_>) {
        let key = Name::from_index(package.0 as usize);
        let mut pieces = self.indexes.package_pieces(&self.records, key);
        _ = pieces.try_for_each(|piece| visit(file.with(piece)));
    }

    fn for_pieces(&self, package: PackageSlot, _: Pieces<'_>, visit: PieceVisitor<'_>) {
        self.for_pieces_in(package, FileSlot::ALONE, visit);
    }

    fn uses_of(&self, symbol: InFile<SymbolId>) -> Vec<InFile<UseId>> {
        let uses = self.indexes.uses_of(&self.records, symbol.id);
        uses.iter().map(|&used| symbol.file.with(used)).collect()
    }

    fn with_dependents(&self, file: FileSlot, known: &mut HashSet<FileSlot>) -> Vec<FileSlot> {
        Vec::from_iter(known.insert(file).then_some(file))
    }
}
