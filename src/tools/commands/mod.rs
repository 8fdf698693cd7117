//! The commands that every language gets: arguments in, text out.
//!
//! [`main`] is the whole program. To add commands, flatten [`Command`] and [`Extra`] into your own
//! clap subcommands. [`Check`], [`Symbols`], [`Complete`] and [`Lsp`] also stand alone, as clap's `Args`.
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
//! use scopetab::tools::commands::{Command, Extra};
//! use scopetab::tools::{Failure, Status};
//!
//! #[derive(Parser)]
//! enum Arguments {
//!     /// Say hello
//!     Greet,
//!     #[command(flatten)]
//!     Shared(Command<Tiny>),
//!     #[command(flatten)]
//!     Extra(Extra),
//! }
//!
//! fn run() -> Result<Status, Failure> {
//!     match Arguments::try_parse()? {
//!         Arguments::Greet => {
//!             println!("hello");
//!             Ok(Status::Success)
//!         }
//!         Arguments::Shared(command) => command.run(Tiny),
//!         Arguments::Extra(command) => command.run(Tiny),
//!     }
//! }
//!
//! fn main() -> std::process::ExitCode {
//!     run().unwrap_or_else(Failure::report).into()
//! }
//! ```

mod check;
mod complete;
mod editor;
mod load;
mod lsp;
mod navigate;
mod place;
mod progress;
mod rename;
mod symbols;

use std::process::ExitCode;

pub use check::Check;
use clap::{ArgMatches, FromArgMatches, Subcommand};
pub use complete::Complete;
pub use load::ImportRoots;
pub use lsp::Lsp;
pub use symbols::Symbols;

use super::failure::{Failure, Status};
use crate::language::Language;

const AFTER_HELP: &str = "\
A FILE of `-` is standard input. Lines and columns count from 1, columns in characters.
Exit codes: 0 success, 1 not found or refused, 64 usage, 65 errors in the source, 74 unreadable file.";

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

/// The commands `definition`, `references`, `rename` and `editor`, as clap subcommands. They are
/// apart from [`Command`] so that a program which flattens that may use these names for its own.
#[derive(Debug)]
pub struct Extra(ExtraCommand);

#[derive(Debug, Subcommand)]
#[command(about = None)]
enum ExtraCommand {
    /// Print where the name at a position is declared
    Definition(navigate::Target),
    /// Print where the name at a position is declared and used, in the whole project
    References(navigate::Target),
    /// Rename the name at a position in the whole project, and print the diff
    Rename(rename::Rename),
    /// Set up VS Code, Neovim, Helix or Emacs
    Editor(editor::Editor),
}

impl Extra {
    /// Runs the command. Finding nothing, or refusing a rename, gives the status 1.
    ///
    /// # Errors
    ///
    /// If the position is not in the file, the file cannot be read or the output not written.
    pub fn run<L: Language>(self, language: L) -> Result<Status, Failure> {
        match self.0 {
            ExtraCommand::Definition(target) => target.print_definitions(&language),
            ExtraCommand::References(target) => target.print_references(&language),
            ExtraCommand::Rename(rename) => rename.run(&language),
            ExtraCommand::Editor(editor) => editor.run(L::SETTINGS),
        }
    }
}

impl FromArgMatches for Extra {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        ExtraCommand::from_arg_matches(matches).map(Self)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0.update_from_arg_matches(matches)
    }
}

impl Subcommand for Extra {
    fn augment_subcommands(program: clap::Command) -> clap::Command {
        ExtraCommand::augment_subcommands(program)
    }

    fn augment_subcommands_for_update(program: clap::Command) -> clap::Command {
        ExtraCommand::augment_subcommands_for_update(program)
    }

    fn has_subcommand(name: &str) -> bool {
        ExtraCommand::has_subcommand(name)
    }
}

#[derive(Subcommand)]
enum AnyCommand<L: Language> {
    #[command(flatten)]
    Shared(Command<L>),
    #[command(flatten)]
    Extra(Extra),
}

/// Runs a [`Command`] or an [`Extra`] one for `language`, as the process's arguments say. Return the
/// result from `main`.
pub fn main<L: Language>(language: L) -> ExitCode {
    let program =
        AnyCommand::<L>::augment_subcommands(clap::Command::new(L::SETTINGS.program_name()))
            .about(format!("Check and explore {} files", L::SETTINGS.name))
            .version(L::SETTINGS.version)
            .after_help(AFTER_HELP)
            .subcommand_required(true)
            .arg_required_else_help(true);
    let command = program.try_get_matches().and_then(|given| AnyCommand::from_arg_matches(&given));
    let status = command.map_err(Failure::Arguments).and_then(|command| match command {
        AnyCommand::Shared(command) => command.run(language),
        AnyCommand::Extra(command) => command.run(language),
    });
    status.unwrap_or_else(Failure::report).into()
}
