//! What linking found out for one file. Its table is never rewritten.

use super::numbering::Stable;
use crate::symbols::records::SideTable;
use crate::symbols::resolve::{Answer, FileSlot, InFile, PackageSlot, ResolvedPath};
use crate::symbols::{SymbolId, UseId};

#[derive(Clone, Debug, Default)]
pub(super) struct Links {
    pub(super) answers: Answers,
    /// The files that it imports or looked into, whether or not it found anything there. Sorted.
    pub(super) dependencies: Vec<FileSlot>,
    /// The packages in which it looked for a name or a base. Sorted.
    pub(super) searched_packages: Vec<PackageSlot>,
    /// The other files whose import paths were read to resolve its own. Sorted.
    pub(super) path_sources: Vec<FileSlot>,
    /// The dependencies behind which its look-ups skipped files, which it has not noted. Sorted.
    pub(super) skipped_behind: Vec<FileSlot>,
    /// Where the direct bases of its classes are, and the sources of its public glob imports. Sorted.
    pub(super) bases: Vec<BaseHome>,
    /// Whether one of its import paths is on a cycle with another file's. Such files must always be
    /// linked together.
    pub(super) is_on_import_cycle: bool,
}

/// A file or a package that has a base of some class, or another piece of that class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum BaseHome {
    File(FileSlot),
    Package(PackageSlot),
}

/// If these stay the same, the file's answers have not changed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Answers {
    /// What each open use means, in the order of the unit's list.
    pub(super) targets: Vec<Option<Stable<InFile<SymbolId>>>>,
    /// For each use whose target is an alias in another file, where that leads.
    pub(super) origins: Vec<(UseId, Option<Stable<InFile<SymbolId>>>)>,
    /// The file's aliases that turned out to stand for several overloads. The table points its uses
    /// at them, but those uses mean no one symbol. Sorted.
    pub(super) overloaded_aliases: Vec<SymbolId>,
    /// The import paths among the open uses.
    pub(super) paths: SideTable<UseId, Stable<ResolvedPath>>,
    /// For each open use without a target: why, and whether a missing file may be the cause.
    pub(super) failures: Vec<(Stable<Answer>, bool)>,
    /// Pairs of a symbol and one in another file that has its name in the same package.
    pub(super) duplicates: Vec<(SymbolId, Stable<InFile<SymbolId>>)>,
}
