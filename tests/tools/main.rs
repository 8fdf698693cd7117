//! The Lox tools, as their users meet them.
#![cfg(feature = "cli")]

mod command_line;
mod completion;
mod diagnostics;
mod editor;
mod folders;
mod input;
mod limits;
mod lsp;
mod manual;
mod probe;
mod recovery;
mod repl;
mod robustness;
mod support;
