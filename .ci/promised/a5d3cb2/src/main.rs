//! A program written against scopetab at a5d3cb2. It must build and run, unedited, on every later
//! release.
//!
//! `surface` pins names, types and traits, and the other modules pin documented results. They leave
//! alone the wording of messages, and the length of any list that may grow. With arguments, this is
//! the command line of the language in `language`, which `commands.py` drives.

// A later release may deprecate what it keeps.
#![allow(deprecated)]

#[cfg(feature = "tools")]
mod commands;
#[cfg(feature = "tools")]
mod language;
#[cfg(feature = "lox")]
mod lox;
mod project;
#[cfg(feature = "serde")]
mod saved;
mod surface;
#[cfg(feature = "tools")]
mod tools;

use std::process::ExitCode;

fn main() -> ExitCode {
    #[cfg(feature = "tools")]
    if std::env::args().len() > 1 {
        return commands::main();
    }
    project::check();
    #[cfg(feature = "serde")]
    saved::check();
    #[cfg(feature = "tools")]
    tools::check();
    #[cfg(feature = "lox")]
    lox::check();
    println!("the client of a5d3cb2 runs");
    ExitCode::SUCCESS
}

/// A file or folder that is stored beside this client.
#[cfg(feature = "serde")]
fn stored(path: &str) -> std::path::PathBuf {
    std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("stored").join(path)
}
