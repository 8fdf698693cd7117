//! What linking found out for one file. Its table is never rewritten.

use super::numbering::Stable;
use crate::symbols::records::SideTable;
use crate::symbols::resolve::{Answer, FileSlot, InFile, PackageSlot, ResolvedPath};
use crate::symbols::{ImportId, SymbolId, UseId};

#[derive(Clone, Debug, Default)]
pub(super) struct Links {
    pub(super) answers: Answers,
    /// The files that it imports or looked into, whether or not it found anything there. Sorted.
    pub(super) asked_files: Vec<FileSlot>,
    /// The packages that it searched whole. Sorted.
    pub(super) asked_packages: Vec<PackageSlot>,
    /// Whether one of its paths is on a cycle with another file's. Those are resolved only together.
    pub(super) is_entangled: bool,
}

/// If these stay the same, the file's answers have not changed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Answers {
    /// What each open use means, in the order of the unit's list.
    pub(super) targets: Vec<Option<Stable<InFile<SymbolId>>>>,
    /// The paths among the open uses.
    pub(super) paths: SideTable<UseId, Stable<ResolvedPath>>,
    /// For each open use without a target: why, and whether a missing file may be the cause.
    pub(super) failures: Vec<(Stable<Answer>, bool)>,
    /// Pairs of a symbol and one in another file that has its name in the same package.
    pub(super) duplicates: Vec<(SymbolId, Stable<InFile<SymbolId>>)>,
    pub(super) missing_imports: Vec<ImportId>,
}
