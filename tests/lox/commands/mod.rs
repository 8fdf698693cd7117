//! The `scopetab` command, with its prompt and its server, as users meet them.

mod command_line;
mod folders;
mod imports;
mod input;
mod lsp;
mod manual;
mod protocol;
mod repl;
