//! The choices that a language makes once, for all of its scopes.

/// What holds throughout a table, for [`Builder::with_conventions`](crate::Builder::with_conventions).
///
/// | language | conventions |
/// | --- | --- |
/// | Python | `Conventions::new().bases(BaseOrder::C3).imports(ImportOrder::LastWins)` |
/// | C++, Java | `Conventions::new().bases(BaseOrder::Dominance)` |
/// | Pascal | `Conventions::new().ignore_case().imports(ImportOrder::LastWins)` |
/// | Protocol Buffers | `Conventions::new().packages(PackageView::ImportedFiles)` |
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Conventions {
    pub(crate) ignores_case: bool,
    pub(crate) bases: BaseOrder,
    pub(crate) imports: ImportOrder,
    pub(crate) packages: PackageView,
}

/// Which member a scope inherits when several of its bases have the name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BaseOrder {
    /// The first that a depth-first search finds, taking bases in the order given.
    #[default]
    DepthFirst,
    /// The first in the C3 linearization, which is Python's method resolution order. Where the
    /// bases have no such order, it is as [`BaseOrder::Dominance`] with ties going depth first.
    /// The order is worked out only to break such a tie, in time quadratic in the number of bases.
    C3,
    /// A member hides those of its own scope's bases, by whatever route they are reached. If more
    /// than one is left, the name is ambiguous.
    Dominance,
}

/// Which symbol a name means when several glob imports of one scope supply it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ImportOrder {
    /// None: the name is ambiguous, unless they all lead to one thing.
    #[default]
    Equal,
    /// That of the import reported last.
    LastWins,
}

/// How much of a [package](crate::Builder::join_package) a file sees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PackageView {
    /// What every file in the project adds to it, as in Java and Go.
    #[default]
    Whole,
    /// What the file itself adds, the files that it imports, and those that they
    /// [re-export](crate::Builder::reexport_file).
    ImportedFiles,
}

impl Conventions {
    /// The defaults: case matters, bases are searched depth first, imports are equals, and
    /// packages are seen whole.
    pub const fn new() -> Self {
        Self {
            ignores_case: false,
            bases: BaseOrder::DepthFirst,
            imports: ImportOrder::Equal,
            packages: PackageView::Whole,
        }
    }

    /// Names that differ only in case are one name, by Unicode's full case folding: `ΟΔΟΣ` is
    /// `οδος`, and `STRASSE` is `Straße`. Symbols and uses still show their names as written, and
    /// completion sorts by the lower case.
    ///
    /// Between files, case is ignored if either file ignores it. So this file finds `Bar` in one
    /// that keeps case, however it is spelled here; if that scope also has `bar`, it is ambiguous.
    pub const fn ignore_case(self) -> Self {
        Self { ignores_case: true, ..self }
    }

    /// Sets the order of bases.
    pub const fn bases(self, order: BaseOrder) -> Self {
        Self { bases: order, ..self }
    }

    /// Sets the order of glob imports.
    pub const fn imports(self, order: ImportOrder) -> Self {
        Self { imports: order, ..self }
    }

    /// Sets how much of a package the file sees.
    pub const fn packages(self, view: PackageView) -> Self {
        Self { packages: view, ..self }
    }
}
