//! The Lox language, written as any other would be on top of [`language`](crate::language).
//!
//! [`Lox`] is the [`Language`](crate::language::Language): it checks a file, answers an editor's
//! questions about it and [compiles](Lox::compile) it. A [`Vm`] runs the result, and a [`Session`]
//! does all that for one input after another.
//!
//! ```
//! use scopetab::language::{Language, Loader, Source, Workspace};
//! use scopetab::lox::{Analysis, Host, Lox, Vm};
//!
//! let typo = Analysis::new("var count = 1; print cuont;");
//! assert_eq!(Lox.findings(typo.alone())[0].suggestion.as_deref(), Some("count"));
//!
//! let files = vec![
//!     Source::new("main.lox", r#"import "lib/shapes.lox"; print area(3);"#),
//!     Source::new("lib/shapes.lox", "fun area(side) { return side * side; }"),
//! ];
//! let mut workspace = Workspace::new();
//! let key = Loader::with_files(&Lox, files).load(&mut workspace, "main.lox")?;
//! let program = Lox.compile(workspace.document(&key).unwrap()).expect("no errors");
//!
//! let mut output = Vec::new();
//! Vm::new().run(program, Host::new(&mut std::io::empty(), &mut output, &mut std::io::sink()))?;
//! assert_eq!(output, b"9\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod analysis;
mod bytecode;
mod calls;
mod codes;
mod compile;
mod finding;
mod language;
mod lint;
mod module;
mod native;
mod released;
mod resolve;
mod session;
mod syntax;
mod vm;

pub use analysis::Analysis;
pub use bytecode::Program;
pub use calls::{CallEdge, CallGraph, CallNode, Certainty};
pub use language::Lox;
#[doc(hidden)]
#[allow(deprecated)]
pub use released::*;
pub use resolve::Binding;
pub use session::{InputError, PendingInput, Session};
pub use syntax::MAX_SOURCE_BYTES;
pub use vm::{CallFrame, Host, Outcome, RuntimeError, RuntimeErrorKind, Vm};
