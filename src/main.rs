//! The `scopetab` command.

mod cli;

use std::process::ExitCode;

use scopetab::lox::Lox;
use scopetab::tools::{Failure, Status};

use cli::args::Command;

fn main() -> ExitCode {
    let status = cli::args::parse().and_then(dispatch).unwrap_or_else(Failure::report);
    status.into()
}

fn dispatch(command: Command) -> Result<Status, Failure> {
    match command {
        Command::Check(check) => check.run(Lox),
        Command::Compile(program) => cli::run::compile(&program),
        Command::Run { program, heap } => cli::run::run(&program, heap.max_heap),
        Command::Symbols(symbols) => symbols.run(Lox),
        Command::Complete(complete) => complete.run(Lox),
        Command::Calls { program, format } => cli::calls::calls(&program, format),
        Command::Stats { program, seed } => cli::show_stats(&program, seed),
        Command::Repl { roots, heap } => cli::repl::repl(&roots, heap.max_heap),
        Command::Lsp(lsp) => lsp.run(Lox),
        Command::Extra(command) => command.run(Lox),
        Command::Completions { shell } => cli::args::write_completions(shell),
    }
}
