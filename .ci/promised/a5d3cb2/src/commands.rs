//! Command lines that put the shared commands beside their own.

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use scopetab::tools::commands::{Check, Command, Complete, Lsp, Symbols};
use scopetab::tools::{Failure, Status};

use crate::language::{Plain, Toy};

/// Some of its own commands come before the shared ones, and some after.
#[derive(Debug, Parser)]
enum Arguments {
    Definition {
        word: String,
    },
    Rename {
        word: String,
    },
    #[command(flatten)]
    Shared(Command<Toy>),
    References {
        word: String,
    },
    Editor {
        word: String,
    },
    Lint(Check<Toy>),
    Scopes(Symbols),
    Suggest(Complete),
    Serve(Lsp),
}

/// With `TOY=plain`, the whole program is the library's.
pub fn main() -> ExitCode {
    if std::env::var("TOY").is_ok_and(|toy| toy == "plain") {
        return scopetab::tools::main(Plain);
    }
    run().unwrap_or_else(Failure::report).into()
}

fn run() -> Result<Status, Failure> {
    Arguments::command().debug_assert();
    let own = |command: &str, word: String| {
        println!("own {command} {word}");
        Ok(Status::Code(7))
    };
    match Arguments::try_parse()? {
        Arguments::Definition { word } => own("definition", word),
        Arguments::Rename { word } => own("rename", word),
        Arguments::References { word } => own("references", word),
        Arguments::Editor { word } => own("editor", word),
        Arguments::Shared(command) => command.run(Toy),
        Arguments::Lint(check) => check.run(Toy),
        Arguments::Scopes(symbols) => symbols.run(Toy),
        Arguments::Suggest(complete) => complete.run(Toy),
        Arguments::Serve(lsp) => lsp.run(Toy),
    }
}
