//! What the resolver needs to know of the files around it. A table and a project each say it in
//! their own way, and the rules of look-up are written once, against these traits.

use std::ops::ControlFlow;

use super::place::{Fact, FileSlot, InFile, PackageSlot, ResolvedPath};
use super::sought::Sought;
use super::unit::Unit;
use crate::symbols::ids::{ImportId, ScopeId, SymbolId, UseId};
use crate::symbols::names::Name;

/// What the paths mean.
pub(crate) trait Paths {
    /// `None` if the use is no path. Only the wanted `fact` need be right.
    fn path(&self, used: InFile<UseId>, fact: Fact) -> Option<ResolvedPath>;
}

pub(crate) trait Graph: Paths {
    fn unit(&self, file: FileSlot) -> &Unit;

    /// Files are put in order by this, so that no answer depends on the order of their arrival.
    fn file_key(&self, file: FileSlot) -> &str;

    /// What a use that is no path has been resolved to.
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

    fn package(&self, key: InFile<Name>) -> PackageSlot;

    /// Visits the pieces that `file` adds to `package`, in order.
    fn for_pieces_in(&self, package: PackageSlot, file: FileSlot, visit: PieceVisitor<'_>);

    /// Visits the pieces of `package` in all files that may declare `name` there, or else in all
    /// files, in order of file key.
    fn for_pieces(&self, package: PackageSlot, name: Option<&str>, visit: PieceVisitor<'_>);

    /// The uses that resolve to `symbol`, in any file.
    fn uses_of(&self, symbol: InFile<SymbolId>) -> Vec<InFile<UseId>>;

    /// `file`, and the files that depend on it directly or not.
    fn with_dependents(&self, file: FileSlot) -> Vec<FileSlot>;

    /// Says whose questions follow, for a graph that keeps track of who asked what.
    fn ask_for(&self, _asker: FileSlot) {}

    /// Tells such a graph that the asker has been led to wherever `path` leads.
    fn follow(&self, _path: &ResolvedPath) {}
}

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

    fn for_pieces_in(&self, package: PackageSlot, file: FileSlot, visit: PieceVisitor<'_>) {
        let key = Name::from_index(package.0 as usize);
        let mut pieces = self.indexes.package_pieces(&self.records, key);
        _ = pieces.try_for_each(|piece| visit(file.with(piece)));
    }

    fn for_pieces(&self, package: PackageSlot, _: Option<&str>, visit: PieceVisitor<'_>) {
        self.for_pieces_in(package, FileSlot::ALONE, visit);
    }

    fn uses_of(&self, symbol: InFile<SymbolId>) -> Vec<InFile<UseId>> {
        let uses = self.indexes.uses_of(&self.records, symbol.id);
        uses.iter().map(|&used| symbol.file.with(used)).collect()
    }

    fn with_dependents(&self, file: FileSlot) -> Vec<FileSlot> {
        vec![file]
    }
}
