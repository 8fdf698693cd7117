//! A symbol table for compilers, DSLs and language servers.
//!
//! Report scopes, declarations and uses to a [`Builder`] as you walk your tree. The finished
//! [`SymbolTable`] then resolves every use, and answers what an editor asks: definitions,
//! references, sorted completion, "did you mean" and safe rename.
//!
//! ```
//! use scopetab::{Access, Builder, RenameError, ScopeKind};
//!
//! //            0         1         2         3         4         5
//! //            012345678901234567890123456789012345678901234567890123
//! let source = "let total; fn add(toll) { total = toll + totla; }";
//!
//! let mut builder = Builder::new();
//! let total = builder.declare("total", 4..9, "variable")?;
//! builder.declare("add", 14..17, "function")?;
//! let body = builder.enter(ScopeKind::Function, 17..source.len());
//! builder.declare("toll", 18..22, "parameter")?;
//! let write = builder.add_use("total", 26..31, Access::Write);
//! builder.add_use("toll", 34..38, Access::Read);
//! builder.add_use("totla", 41..46, Access::Read);
//! builder.exit()?;
//! let table = builder.finish()?;
//!
//! // Go to definition.
//! assert_eq!(table.symbol_at(35).unwrap().payload(), &"parameter");
//!
//! // Complete "to" inside the function, and after it.
//! let names = |at| Vec::from_iter(table.view_at(at).complete("to").map(|symbol| symbol.name()));
//! assert_eq!(names(26), ["toll", "total"]);
//! assert_eq!(names(49), ["total"]);
//!
//! // Did you mean?
//! let typo = table.unresolved_uses().next().unwrap();
//! assert_eq!(typo.view().suggest(typo.name(), |_| true).unwrap().name(), "total");
//!
//! // Rename, unless that would change what some use means.
//! assert_eq!(table.symbol(total).rename("sum")?, [(4..9).into(), (26..31).into()]);
//! assert_eq!(table.symbol(total).rename("toll"), Err(RenameError::ChangesUse(write)));
//! # assert_eq!(table.scope_at(26).id(), body);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | your language has | use |
//! | --- | --- |
//! | types and values with the same name | a [`Namespace`] |
//! | use before declaration, `var`, Rust's `let` | [`Rules`] |
//! | several declarations of one thing | [`Builder::redeclare`] |
//! | `module.name`, `object.field` | [`Builder::attach`], [`Builder::add_member_use`] |
//! | the fields of a variable's type | [`Builder::share_members`], [`Symbol::members`] |
//! | inheritance, imports | [`Builder::inherit`], [`Builder::import_all`], [`Builder::alias`] |
//! | private names; scopes that hide others | [`Rules::private_to`], [`Barrier`], [`Builder::forward`] |
//! | overloads, overrides, inferred types | [`Rules::overload`], [`Rules::overridable`], [`SymbolTable::set_members`] |
//! | names without case; an order among bases | [`Conventions`] |
//! | several files | [`Builder::import_file`], and the [`project`] module |
//! | closures | [`ScopeKind::Function`], [`Scope::captures`] |
//! | no source positions | [`Span::NONE`], [`Builder::get`] |
//!
//! The [`language`] module turns a binder into findings, completion, navigation and rename for a whole
//! project. The structures underneath are public too: [`hash`] has the universal hash families, and
//! [`collections`] the chained map, the treaps and the perfect hashes.
//!
//! # Features
//!
//! With `default-features = false` the crate is this library, and depends on `rand` alone.
//!
//! | feature | adds |
//! | --- | --- |
//! | `serde` | saving and loading a [`SymbolTable`] |
//! | `tools` | the module of that name: a checker and a language server for any language; and `serde` |
//! | `lox` | the module of that name: a complete client |
//! | `cli`, the default | all of those, and the `scopetab` command |

pub mod collections;
pub mod hash;
pub mod language;
#[cfg(feature = "lox")]
pub mod lox;
pub mod project;
mod symbols;
mod text;
#[cfg(feature = "tools")]
pub mod tools;

/// The version of `rand` whose generators the [`hash`] families draw from.
pub use rand;
pub use symbols::*;

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct LibraryGuide;

#[cfg(doctest)]
#[doc = include_str!("../docs/projects.md")]
struct ProjectsGuide;

#[cfg(all(doctest, feature = "tools"))]
#[doc = include_str!("../docs/tools.md")]
struct ToolsGuide;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
