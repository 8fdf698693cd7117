//! The commands that every language gets: arguments in, text out.
//!
//! [`main`] is the whole program. To add commands, flatten [`Command`] into your own clap
//! subcommands. [`Check`], [`Symbols`], [`Complete`] and [`Lsp`] also stand alone, as clap's `Args`.
//!
//! ```no_run
//! # use scopetab::tools::{Binder, Language, Settings};
//! # struct Tiny;
//! # impl Language for Tiny {
//! #     const SETTINGS: Settings = Settings::new(&["tiny"]);
//! #     type Payload = ();
//! #     type Tree = ();
//! #     fn bind(&self, _: &str, _: &mut Binder<'_, ()>) {}
//! # }
//! use clap::Parser;
//! use scopetab::tools::commands::Command;
//! use scopetab::tools::{Failure, Status};
//!
//! #[derive(Parser)]
//! enum Arguments {
//!     /// Say hello
//!     Greet,
//!     #[command(flatten)]
//!     Shared(Command<Tiny>),
//! }
//!
//! fn run() -> Result<Status, Failure> {
//!     match Arguments::try_parse()? {
//!         Arguments::Greet => {
//!             println!("hello");
//!             Ok(Status::Success)
//!         }
//!         Arguments::Shared(command) => command.run(Tiny),
//!     }
//! }
//!
//! fn main() -> std::process::ExitCode {
//!     run().unwrap_or_else(Failure::report).into()
//! }
//! ```

mod check;
mod complete;
mod load;
mod lsp;
mod progress;
mod symbols;

use std::process::ExitCode;

pub use check::Check;
use clap::{FromArgMatches, Subcommand};
pub use complete::Complete;
pub use lsp::Lsp;
pub use symbols::Symbols;

use super::failure::{Failure, Status};
use crate::language::Language;

const AFTER_HELP: &str = "\
A FILE of `-` is standard input. Lines and columns count from 1, columns in characters.
Exit codes: 0 success, 64 usage, 65 errors in the source, 74 unreadable file.";

/// The shared commands, as clap subcommands.
#[derive(Debug, Subcommand)]
#[command(about = None)]
#[non_exhaustive]
pub enum Command<L: Language> {
    /// Report errors and warnings
    Check(Check<L>),
    /// Print the scopes and symbols, with position and use count
    Symbols(Symbols),
    /// List what can be typed at a position, or the declared names with a prefix
    Complete(Complete),
    /// Start the language server on standard input and output
    Lsp(Lsp),
}

impl<L: Language> Command<L> {
    /// Runs the command. Results go to standard output, and reports to standard error.
    ///
    /// # Errors
    ///
    /// As the `run` of each command.
    pub fn run(self, language: L) -> Result<Status, Failure> {
        match self {
            Self::Check(check) => check.run(language),
            Self::Symbols(symbols) => symbols.run(language),
            Self::Complete(complete) => complete.run(language),
            Self::Lsp(lsp) => lsp.run(language),
        }
    }
}

/// Runs `check`, `symbols`, `complete` or `lsp` for `language`, as the process's arguments say.
/// Return the result from `main`.
pub fn main<L: Language>(language: L) -> ExitCode {
    let program = Command::<L>::augment_subcommands(clap::Command::new(L::SETTINGS.program_name()))
        .about(format!("Check and explore {} files", L::SETTINGS.name))
        .version(L::SETTINGS.version)
        .after_help(AFTER_HELP)
        .subcommand_required(true)
        .arg_required_else_help(true);
    let command = program.try_get_matches().and_then(|given| Command::from_arg_matches(&given));
    let status = command.map_err(Failure::Arguments).and_then(|command| command.run(language));
    status.unwrap_or_else(Failure::report).into()
}
