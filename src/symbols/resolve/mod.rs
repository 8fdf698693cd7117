//! Resolving: the rules of look-up. Uses, position queries, completion and rename all come through
//! here, for one table and for a project alike.
//!
//! Scopes form a graph. Each has an edge to its parent, and may have edges to bases and to the
//! sources of glob imports. A look-up is a search in that graph for one name:
//!
//! | file | follows |
//! | --- | --- |
//! | `lexical` | parents, as far as barriers allow |
//! | `members` | one scope's own declarations, and then the next three |
//! | `packages` | the other pieces of a package |
//! | `inheritance` | bases, in the language's order |
//! | `globs` | glob imports |
//!
//! `privacy` says what may cross an edge. The ends of edges are themselves given by names, so
//! `imports` must find those first, and `whole_file` runs it all when a builder finishes.

mod answer;
mod globs;
mod graph;
mod imports;
mod inheritance;
mod lexical;
mod members;
mod packages;
mod place;
mod privacy;
mod resolver;
mod search;
mod sought;
mod uncertainty;
mod unit;
mod uses;
mod whole_file;

pub(crate) use answer::{Answer, Binding};
pub(crate) use graph::{Export, Graph, Paths, PieceVisitor};
pub(crate) use imports::ImportResolver;
pub(crate) use place::{Fact, FileSlot, InFile, Module, PackageSlot, ResolvedPath};
pub(crate) use resolver::Resolver;
pub(crate) use search::Search;
pub(crate) use sought::Sought;
pub(crate) use unit::Unit;
pub(crate) use whole_file::Revisits;
