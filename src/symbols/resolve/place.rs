//! How the resolver names things that may be in any file. A table alone is a project of one file.

use crate::symbols::ids::{ScopeId, SymbolId, UseId};

/// A file's place in its project.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct FileSlot(pub(crate) u32);

/// A package's place in its project.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct PackageSlot(pub(crate) u32);

/// An id with the file in which it is valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct InFile<I> {
    pub(crate) file: FileSlot,
    pub(crate) id: I,
}

/// Something that has members.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Module {
    /// Always the first piece of a reopened scope.
    Scope(InFile<ScopeId>),
    Package(PackageSlot),
}

/// The scope to which something is private. `None` if it is public.
pub(crate) type Limit = Option<InFile<ScopeId>>;

/// A use that is yet to be resolved, with what the builder knew of it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PendingUse {
    pub(crate) id: UseId,
    pub(crate) scope: ScopeId,
    /// The innermost visible declaration of its name, whatever the barriers, bases and imports.
    pub(crate) declared: Option<SymbolId>,
}

/// What is known of a *path*: a use that names a base, the source of an import or an alias, or the
/// type whose members a symbol shares, or that qualifies such a use. Other look-ups depend on paths,
/// so each remembers the end of its chain of aliases.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ResolvedPath {
    /// The symbol that the use means. This and the next two are its [`Fact::Target`].
    pub(crate) target: Option<InFile<SymbolId>>,
    pub(crate) origin: Option<InFile<SymbolId>>,
    /// How far the target is visible under the name by which it was found.
    pub(crate) limit: Limit,
    pub(crate) members: Option<Module>,
    /// By fact: whether other files can change it.
    pub(crate) depends_on_files: [bool; 2],
    /// Whether it has no origin only so far, being part of a cycle that is still being resolved.
    pub(crate) is_undetermined: bool,
}

/// The two things to find out about a path. Knowing what `T` means in `let p: T` must not wait for
/// the members of `p`, so they are resolved one at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fact {
    Target,
    Members,
}

impl FileSlot {
    /// The slot of a table that is in no project.
    pub(crate) const ALONE: Self = Self(0);

    #[inline]
    pub(crate) fn with<I>(self, id: I) -> InFile<I> {
        InFile { file: self, id }
    }
}

impl Module {
    pub(crate) fn as_scope(self) -> Option<InFile<ScopeId>> {
        match self {
            Self::Scope(scope) => Some(scope),
            Self::Package(_) => None,
        }
    }
}

impl ResolvedPath {
    /// Takes one fact from `other`.
    pub(crate) fn copy_fact(&mut self, fact: Fact, other: &Self) {
        match fact {
            Fact::Target => {
                (self.target, self.origin, self.limit) = (other.target, other.origin, other.limit);
            }
            Fact::Members => self.members = other.members,
        }
    }

    /// What a table found out alone, for when that table is the file `file` of a project.
    pub(crate) fn moved_to(self, file: FileSlot) -> Self {
        let members = self.members.and_then(Module::as_scope);
        Self {
            target: self.target.map(|symbol| file.with(symbol.id)),
            origin: self.origin.map(|symbol| file.with(symbol.id)),
            limit: self.limit.map(|scope| file.with(scope.id)),
            members: members.map(|scope| Module::Scope(file.with(scope.id))),
            ..self
        }
    }
}
