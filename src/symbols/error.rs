//! What the builder and the table can refuse.

use std::error::Error;
use std::fmt;

use super::ids::{ScopeId, SymbolId, UseId};
use super::model::Qualifier;
use super::names::Name;
use super::span::Span;

/// Why a declaration was refused. The builder is as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DeclareError {
    /// The scope already has this symbol of that name. To make the two declarations one symbol,
    /// call [`Builder::redeclare`](crate::Builder::redeclare).
    Duplicate(SymbolId),
    /// The scope given to [`Rules::in_scope`](crate::Rules::in_scope) has been exited.
    ScopeClosed(ScopeId),
    /// The scope [forwards](crate::Builder::forward) that name to this outer scope.
    Forwarded(ScopeId),
}

/// [`Builder::exit`](crate::Builder::exit) was called with only the root scope open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExitError;

/// Why [`Builder::roll_back`](crate::Builder::roll_back) was refused. The builder is as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RollbackError {
    /// This scope was open at the checkpoint, and has been exited since.
    ScopeClosed(ScopeId),
    /// The builder has been rolled back to before the checkpoint, or never had it.
    Stale,
}

/// Why a symbol cannot take a new name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RenameError {
    /// This symbol already has the new name in the same scope.
    Clash(SymbolId),
    /// This use would refer to something else afterwards.
    ChangesUse(UseId),
    /// The word here also names something that keeps its name: a field, as in the shorthand
    /// `Point { x }`, or an import from elsewhere. Write it out in full, and rename again.
    SharedWord(Span),
    /// It would start to override this member, or to be overridden by it.
    Overrides(SymbolId),
}

/// A fault in the spans that a client reported, found by
/// [`SymbolTable::check_spans`](crate::SymbolTable::check_spans).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SpanError {
    /// This span ends before it starts.
    Reversed(Span),
    /// This span was cut short, as one of its offsets needs more than 32 bits.
    TooLarge(Span),
    /// The span of this scope is not within its parent's.
    OutsideParent(ScopeId),
    /// The spans of these two scopes overlap, though neither is inside the other.
    Overlap(ScopeId, ScopeId),
}

/// A binder's mistake that the builder let pass, found by
/// [`SymbolTable::check`](crate::SymbolTable::check).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Misuse {
    /// Conventions were set after something had been reported.
    LateConventions,
    /// This scope was told to join something that is not a package, or two packages.
    BadJoin(ScopeId),
    /// This qualifier was not made by the table's own builder, or was rolled back.
    ForeignQualifier(Qualifier),
    /// This name is from an interner that was not given to the builder.
    ForeignName(Name),
    /// This symbol is private to a scope that does not hold it.
    PrivateElsewhere(SymbolId),
    /// A glob import of this scope is private to a scope that does not hold it.
    ImportPrivateElsewhere(ScopeId),
    /// A barrier or a forwarded name of this scope leads to a scope that is not around it.
    NotOutwards(ScopeId),
    /// A span is wrong.
    Span(SpanError),
}

impl fmt::Display for DeclareError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Duplicate(_) => "the name is already declared in this scope",
            Self::ScopeClosed(_) => "cannot declare in a scope that has been exited",
            Self::Forwarded(_) => "in this scope the name stands for one of an outer scope",
        })
    }
}

impl fmt::Display for ExitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("cannot exit the root scope")
    }
}

impl fmt::Display for RollbackError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ScopeClosed(_) => "a scope that was open at the checkpoint has been exited",
            Self::Stale => "the builder was already rolled back to before the checkpoint",
        })
    }
}

impl fmt::Display for RenameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Clash(_) => "the new name is already declared in the same scope",
            Self::ChangesUse(_) => "the new name would change what a use refers to",
            Self::SharedWord(_) => "one occurrence of the name also stands for something else",
            Self::Overrides(_) => "the new name would make one member override another",
        })
    }
}

impl fmt::Display for SpanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Reversed(Span { start, end }) => {
                write!(f, "the span {start}..{end} ends before it starts")
            }
            Self::TooLarge(Span { start, .. }) => {
                write!(f, "the span from {start} has an offset that does not fit in 32 bits")
            }
            Self::OutsideParent(scope) => {
                write!(f, "the span of scope {} is not within its parent's", scope.index())
            }
            Self::Overlap(first, second) => {
                write!(f, "the spans of scopes {} and {} overlap", first.index(), second.index())
            }
        }
    }
}

impl fmt::Display for Misuse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::LateConventions => f.write_str("conventions were set after the first report"),
            Self::BadJoin(scope) => {
                write!(f, "scope {} can join only a package, and only one", scope.index())
            }
            Self::ForeignQualifier(qualifier) => {
                write!(f, "the qualifier {qualifier:?} was not made by this table's builder")
            }
            Self::ForeignName(name) => write!(f, "{name:?} is not from this table's interner"),
            Self::PrivateElsewhere(symbol) => {
                write!(f, "symbol {} is private to a scope that does not hold it", symbol.index())
            }
            Self::ImportPrivateElsewhere(scope) => write!(
                f,
                "an import of scope {} is private to a scope that does not hold it",
                scope.index()
            ),
            Self::NotOutwards(scope) => {
                write!(f, "scope {} sends a look-up to one that is not around it", scope.index())
            }
            Self::Span(error) => error.fmt(f),
        }
    }
}

impl Error for Misuse {}
impl Error for DeclareError {}
impl Error for ExitError {}
impl Error for RollbackError {}
impl Error for RenameError {}
impl Error for SpanError {}
