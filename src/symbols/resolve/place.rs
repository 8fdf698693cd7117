//! How the resolver names things that may be in any file. A table alone is a project of one file.

use crate::symbols::ids::{ScopeId, SymbolId, UseId};
use crate::symbols::records::GlobImport;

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
    /// Of a reopened scope, always the one that was opened first.
    Scope(InFile<ScopeId>),
    Package(PackageSlot),
}

/// Which code may name something.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Visibility {
    #[default]
    Public,
    /// The code inside this scope, or inside a scope that reopens it or joins its package.
    Within(InFile<ScopeId>),
    /// The code in this file.
    File(FileSlot),
}

/// A use that is yet to be resolved, with what the builder knew of it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PendingUse {
    pub(crate) id: UseId,
    pub(crate) scope: ScopeId,
    /// The innermost visible declaration of its name, whatever the barriers, bases and imports.
    pub(crate) declared: Option<SymbolId>,
}

/// What is known of an *import path*, or *path* for short: a use that other look-ups depend on. It
/// names a base, the source of a glob import or an alias, or the type whose members a symbol shares;
/// or it qualifies such a use. In `use a::b::*`, both `a` and `b` are paths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ResolvedPath {
    /// The symbol that the use means. This and the next three are its [`Fact::Target`].
    pub(crate) target: Option<InFile<SymbolId>>,
    /// The target or, if that is an alias, the end of its chain.
    pub(crate) origin: Option<InFile<SymbolId>>,
    /// Whether it has no target because it names several overloads.
    pub(crate) is_overloaded: bool,
    /// How far the target is visible under the name by which it was found.
    pub(crate) visibility: Visibility,
    /// Where `target.name` is looked up. This is its [`Fact::Members`].
    pub(crate) members: Option<Module>,
    /// For each [`Fact`], whether finding it out looked into another file or a package. If so, a
    /// project must find it out again.
    pub(crate) depends_on_files: [bool; 2],
    /// Whether it leads nowhere only so far, being part of a cycle that is still being resolved.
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

impl Visibility {
    /// The scope that it is confined to, if it is one.
    pub(crate) fn scope(self) -> Option<InFile<ScopeId>> {
        match self {
            Self::Within(scope) => Some(scope),
            Self::Public | Self::File(_) => None,
        }
    }
}

impl GlobImport {
    /// How far the imported names are passed on, if the import is in `file`.
    #[inline]
    pub(crate) fn visibility(&self, file: FileSlot) -> Visibility {
        self.rules
            .private_to
            .map_or(Visibility::Public, |scope| Visibility::Within(file.with(scope)))
    }
}

impl ResolvedPath {
    /// Whether it names something in the end, and not just a broken alias.
    #[inline]
    pub(crate) fn leads_somewhere(&self) -> bool {
        self.origin.is_some() || self.is_overloaded
    }

    /// Takes one fact from `other`.
    pub(crate) fn copy_fact(&mut self, fact: Fact, other: &Self) {
        match fact {
            Fact::Target => {
                (self.target, self.origin) = (other.target, other.origin);
                (self.is_overloaded, self.visibility) = (other.is_overloaded, other.visibility);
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
            visibility: match self.visibility {
                Visibility::Public => Visibility::Public,
                Visibility::Within(scope) => Visibility::Within(file.with(scope.id)),
                Visibility::File(_) => Visibility::File(file),
            },
            members: members.map(|scope| Module::Scope(file.with(scope.id))),
            ..self
        }
    }
}
