//! Files, symbols, uses and imports as a project hands them out, and the ids that outlive them.

use crate::project::store::Project;
use crate::symbols::query::handle_traits;
use crate::symbols::resolve::{FileSlot, InFile};
use crate::symbols::{ImportId, SymbolId, UseId};

/// Identifies one version of one file in the project that gave it, or a clone made later. Once the
/// file is replaced or removed, the id gives nothing, and so it does in any other project.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId {
    pub(super) slot: FileSlot,
    pub(super) serial: u64,
}

/// Identifies a symbol in one version of one file. Once the file is replaced or removed, and in any
/// other project, it gives nothing, and never another symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolRef {
    pub(super) file: FileId,
    pub(super) symbol: SymbolId,
}

impl SymbolRef {
    /// The version of the file that declares it.
    pub fn file(self) -> FileId {
        self.file
    }

    /// Its id in that file's table.
    pub fn symbol(self) -> SymbolId {
        self.symbol
    }
}

macro_rules! handles {
    ($($(#[$doc:meta])* $handle:ident($place:ty), shown by $($shown:ident),*;)*) => {$(
        $(#[$doc])*
        ///
        /// It is cheap to copy, and compares and hashes by its place in the project. Methods take
        /// O(log n) time at most, and iterators that for each item, unless they say otherwise.
        pub struct $handle<'p, T> {
            pub(super) project: &'p Project<T>,
            pub(super) place: $place,
        }

        handle_traits!($handle, known by place, shown by $($shown),*);
    )*};
}

handles! {
    /// A file of a [`Project`]. Its queries are those of its table, with other files taken into account.
    File(FileSlot), shown by key;
    /// A symbol in some file of a [`Project`].
    Symbol(InFile<SymbolId>), shown by file, name, span;
    /// A use of a name in some file of a [`Project`].
    Use(InFile<UseId>), shown by file, name, span;
    /// One file's [import](crate::Builder::import_file) of another.
    Import(InFile<ImportId>), shown by key, span;
}

impl<T> Symbol<'_, T> {
    /// Its place, for a symbol that a client hands to `project`.
    pub(in crate::project) fn place_in(self, project: &Project<T>) -> InFile<SymbolId> {
        assert!(std::ptr::eq(self.project, project), "the symbol is from another project");
        self.place
    }
}

impl<T> Project<T> {
    pub(in crate::project) fn file_handle(&self, place: FileSlot) -> File<'_, T> {
        File { project: self, place }
    }

    pub(in crate::project) fn symbol_handle(&self, place: InFile<SymbolId>) -> Symbol<'_, T> {
        Symbol { project: self, place }
    }

    pub(in crate::project) fn use_handle(&self, place: InFile<UseId>) -> Use<'_, T> {
        Use { project: self, place }
    }
}
