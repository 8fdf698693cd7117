//! The words in which a client describes its language.

use super::ids::{ImportId, ScopeId, UseId};
use super::names::Name;

/// What a scope is for. All kinds nest and hide names alike; they differ only in
/// [captures](crate::Scope::captures).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ScopeKind {
    /// A plain nested scope.
    Block,
    /// A function's parameters and body: a use inside it of an outer symbol is a capture.
    Function,
    /// A class, a module or the root: its symbols are not stored in a call's frame, so they are
    /// never captured.
    Members,
    /// A class whose body runs like a function, as in Python. It captures the outer symbols that it
    /// uses, but its own are members, and are never captured.
    ClassBody,
}

/// What a use does to its symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Access {
    /// As in `print(x)`.
    Read,
    /// As in `x = 1`.
    Write,
    /// As in `x += 1`.
    ReadWrite,
}

impl Access {
    /// True for [`Access::Read`] and [`Access::ReadWrite`].
    pub const fn reads(self) -> bool {
        !matches!(self, Self::Write)
    }

    /// True for [`Access::Write`] and [`Access::ReadWrite`].
    pub const fn writes(self) -> bool {
        !matches!(self, Self::Read)
    }
}

/// Whose members are meant: the `m` of `m.f`, `import m.*` or `class C extends m`.
///
/// Methods take a [`ScopeId`] or a [`UseId`] directly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Qualifier {
    /// The members of this scope.
    Scope(ScopeId),
    /// The [members](crate::Symbol::members) of whatever this use turns out to mean, which may be
    /// declared later.
    Use(UseId),
    /// Not known until the program runs, as in a dynamic language's `object.field`. As a base
    /// or an import it supplies nothing.
    Dynamic,
    /// What another file exports. [`Builder::import_file`](crate::Builder::import_file) makes one.
    /// It supplies nothing until the table is part of a [`Project`](crate::project::Project).
    File(ImportId),
    /// The members of all scopes, in any file, that have
    /// [joined](crate::Builder::join_package) the package with this key.
    Package(Name),
}

impl Qualifier {
    pub(crate) fn as_use(self) -> Option<UseId> {
        match self {
            Self::Use(used) => Some(used),
            _ => None,
        }
    }
}

impl From<ScopeId> for Qualifier {
    fn from(scope: ScopeId) -> Self {
        Self::Scope(scope)
    }
}

impl From<UseId> for Qualifier {
    fn from(used: UseId) -> Self {
        Self::Use(used)
    }
}

/// Why a name that exists cannot be used at some place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Obstacle {
    /// The symbol is [private](crate::Rules::private_to) to a scope that the place is not in.
    Private,
    /// A scope on the way has the name, but keeps it from those that import or inherit that scope.
    NotPassedOn,
    /// This scope around the place has a [barrier](crate::Barrier) that hides the symbol.
    Barrier(ScopeId),
}
