//! The Lox tools, as their users meet them.
#![cfg(feature = "cli")]

#[path = "../tools/client.rs"]
mod client;
mod command_line;
mod completion;
mod diagnostics;
mod editor;
mod folders;
mod imports;
mod input;
mod limits;
mod lsp;
mod manual;
mod probe;
mod protocol;
mod recovery;
mod repl;
mod robustness;
mod support;
