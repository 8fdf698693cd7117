//! The command line and its help.

use std::path::PathBuf;

use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use clap_complete::Shell;
use scopetab::lox::Lox;
use scopetab::tools::commands::{Check, Complete, Extra, ImportRoots, Lsp, Symbols};
use scopetab::tools::{Failure, Status};

const AFTER_HELP: &str = "\
Examples:
  scopetab run game.lox
  scopetab check src --deny-warnings
  scopetab complete game.lox:12:9
  scopetab rename game.lox:12:9 score --write
  scopetab symbols game.lox --format dot | dot -Tsvg > scopes.svg

A FILE of `-` is standard input. Lines and columns count from 1, columns in characters.
Exit codes: 0 success, 1 not found or refused, 64 usage, 65 errors in the source,
70 run-time error, 74 unreadable file.";

/// Check, run and explore Lox programs
#[derive(Parser)]
#[command(name = "scopetab", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Report errors and warnings
    Check(Check<Lox>),
    /// Print the bytecode, with names and source lines
    Compile(Program),
    /// Compile and run a program
    Run {
        #[command(flatten)]
        program: Program,
        #[command(flatten)]
        heap: HeapOptions,
    },
    /// Print the scopes and symbols, with position, storage and use count
    Symbols(Symbols),
    /// List what can be typed at a position, or the declared names with a prefix
    Complete(Complete),
    /// Print the call graph, marking recursion and functions that are never called
    Calls {
        #[command(flatten)]
        program: Program,
        /// How to print it
        #[arg(long, value_enum, default_value_t)]
        format: GraphFormat,
    },
    /// Show how the hash tables and the treap behave on a file's names, beside theory
    Stats {
        #[command(flatten)]
        program: Program,
        /// Fix the random draws, to get the same report again
        #[arg(long)]
        seed: Option<u64>,
    },
    /// Start an interactive prompt
    Repl {
        #[command(flatten)]
        roots: ImportRoots,
        #[command(flatten)]
        heap: HeapOptions,
    },
    /// Start the language server on standard input and output
    Lsp(Lsp),
    #[command(flatten)]
    Extra(Extra),
    /// Print a script that completes this command in a shell
    Completions {
        /// The shell to write it for
        shell: Shell,
    },
}

#[derive(Args)]
pub(crate) struct Program {
    /// The program, or `-` for standard input
    pub(crate) file: PathBuf,
    #[command(flatten)]
    pub(crate) roots: ImportRoots,
}

#[derive(Args)]
pub(crate) struct HeapOptions {
    /// The most memory for strings, objects and calls: bytes, or a size such as 64M or 8GiB
    #[arg(long, value_name = "SIZE", default_value = "2GiB", value_parser = parse_size)]
    pub(crate) max_heap: usize,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(crate) enum GraphFormat {
    /// Indented text
    #[default]
    Tree,
    /// One object
    Json,
    /// A Graphviz picture
    Dot,
}

pub(crate) fn parse() -> Result<Command, Failure> {
    Ok(Arguments::try_parse().map_err(Failure::Arguments)?.command)
}

pub(crate) fn write_completions(shell: Shell) -> Result<Status, Failure> {
    // The generator panics if a write fails, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "scopetab", &mut script);
    super::write_output(|out| out.write_all(&script))?;
    Ok(Status::Success)
}

/// Every unit is a power of 1,024, however it is spelt.
fn parse_size(text: &str) -> Result<usize, &'static str> {
    const EXPECTED: &str = "expected a number of bytes above 0, or a size such as 64M or 8GiB";
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let shift = match unit.to_ascii_lowercase().as_str() {
        "" | "b" => 0,
        "k" | "kb" | "kib" => 10,
        "m" | "mb" | "mib" => 20,
        "g" | "gb" | "gib" => 30,
        _ => return Err(EXPECTED),
    };
    let bytes = number.trim().parse::<f64>().map_err(|_| EXPECTED)? * f64::from(1 << shift);
    match bytes {
        _ if bytes > (32u64 << 30) as f64 => Err("the heap cannot be larger than 32GiB"),
        1.0.. => Ok(bytes as usize),
        _ => Err(EXPECTED),
    }
}
