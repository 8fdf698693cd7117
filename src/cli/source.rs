//! Reads Lox for the commands that are Lox's own.

use std::path::Path;

use scopetab::lox::{Disk, Module, Modules};
use scopetab::tools::output::tell;
use scopetab::tools::{ReadError, Source};

/// A file that the user named, with all that it imports.
pub(super) struct Loaded {
    modules: Modules,
    key: String,
}

impl Loaded {
    /// Also prints any notes on the encodings.
    pub(super) fn open(path: &Path) -> Result<Self, ReadError> {
        Disk::open(path).map(|(modules, key)| Self { modules, key })
    }

    pub(super) fn main(&self) -> Module<'_> {
        self.modules.get(&self.key).expect("it was loaded first")
    }
}

/// Decodes one line of standard input, and prints any note on the encoding.
pub(super) fn decode_line(bytes: Vec<u8>) -> Result<String, ReadError> {
    let line = Source::decode("-", bytes)?;
    line.note().inspect(|note| tell("note", note));
    Ok(line.text().to_owned())
}
