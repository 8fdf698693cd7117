//! The Lox language, as a worked client of the symbol table.
//!
//! [`Analysis`] checks and compiles a source and answers the [editor queries](ide), a [`Vm`] runs
//! the result, and a [`Session`] does both for one input after another. [`Modules`] loads a program
//! of several files.
//!
//! ```
//! use scopetab::lox::{Analysis, Host, Vm};
//!
//! let findings = Analysis::new("var count = 1; print cuont;").findings();
//! assert_eq!(findings[0].suggestion.as_deref(), Some("count"));
//!
//! let program = Analysis::new("print 6 * 7;").compile().expect("no errors");
//! let mut output = Vec::new();
//! Vm::new().run(program, Host::new(&mut std::io::empty(), &mut output, &mut std::io::sink()))?;
//! assert_eq!(output, b"42\n");
//! # Ok::<(), scopetab::lox::RuntimeError>(())
//! ```

mod analysis;
mod bytecode;
mod compile;
mod finding;
pub mod ide;
#[cfg(feature = "tools")]
mod language;
mod lint;
mod module;
mod native;
mod resolve;
mod session;
mod syntax;
mod vm;

pub use analysis::Analysis;
pub use bytecode::Program;
pub use finding::{Code, Edit, Finding, Fix, Severity};
#[cfg(feature = "tools")]
pub use language::{Disk, Lox, LoxFile};
pub use module::{FileErrors, LoadError, Loader, Module, Modules};
pub use resolve::Binding;
pub use session::{PendingInput, Session, SessionError};
pub use syntax::MAX_SOURCE_BYTES;
pub use vm::{CallFrame, Host, Outcome, RuntimeError, RuntimeErrorKind, Vm};
