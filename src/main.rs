//! The `scopetab` command.

mod cli;
mod lsp;

use std::process::ExitCode;

use scopetab::tools::{Failure, Status};

use cli::args::Command;

fn main() -> ExitCode {
    let status = cli::args::parse().and_then(dispatch).unwrap_or_else(Failure::report);
    status.into()
}

fn dispatch(command: Command) -> Result<Status, Failure> {
    match command {
        Command::Check(options) => cli::check::check(&options),
        Command::Compile { file } => cli::run::compile(&file),
        Command::Run { file, heap } => cli::run::run(&file, heap.max_heap),
        Command::Symbols { file, format } => cli::symbols::symbols(&file, format),
        Command::Complete(options) => cli::complete::complete(&options),
        Command::Calls { file, format } => cli::calls::calls(&file, format),
        Command::Stats { file, seed } => cli::show_stats(&file, seed),
        Command::Repl { heap } => cli::repl::repl(heap.max_heap),
        Command::Lsp { .. } => lsp::serve(),
        Command::Completions { shell } => cli::args::write_completions(shell),
    }
}
