//! Name resolution: the rules of look-up. Uses, position queries, completion and rename all come
//! through here, for one table and for a project alike. docs/architecture.md has a glossary, and
//! follows one look-up through these files.
//!
//! Scopes form a graph. Each has an edge to its parent, and may have edges to its bases and to the
//! sources of its glob imports. A look-up is a search in that graph for one name:
//!
//! | file | searches |
//! | --- | --- |
//! | `lexical` | the enclosing scopes, as far as barriers allow |
//! | `members` | one scope or package: its declarations, then its bases, then its glob imports |
//! | `packages` | the declarations that other files add to a package |
//! | `inheritance` | bases, in the language's order |
//! | `globs` | glob imports |
//!
//! `privacy` says what may cross an edge, and `overloads` what a name with several meanings gives.
//! In a project, `closures` and `skipping` let a search jump over long runs of edges.
//! The far end of an edge is itself given by a name, such as the `m` of `use m::*`, so `imports`
//! must resolve those names first. `whole_file` runs it all when a builder finishes.

mod answer;
mod closures;
mod container;
mod globs;
mod graph;
mod imports;
mod inheritance;
mod lexical;
mod members;
mod overloads;
mod packages;
mod place;
mod privacy;
mod resolver;
mod search;
mod skipping;
mod sought;
mod uncertainty;
mod unit;
mod uses;
mod whole_file;

pub(crate) use answer::{Answer, Binding, TypedAnswer};
pub(crate) use closures::Closures;
pub(crate) use graph::{Export, Graph, Paths, PieceVisitor, Pieces};
pub(crate) use imports::ImportResolver;
pub(crate) use place::{Fact, FileSlot, InFile, Module, PackageSlot, ResolvedPath, Visibility};
pub(crate) use resolver::Resolver;
pub(crate) use search::Search;
pub(crate) use sought::Sought;
pub(crate) use unit::Unit;
pub(crate) use whole_file::Revisits;
