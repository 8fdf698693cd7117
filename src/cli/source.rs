//! Reads Lox for the commands that are Lox's own.

use std::path::Path;

use scopetab::lox::Analysis;
use scopetab::tools::output::tell;
use scopetab::tools::{self, ReadError};

/// A file, read and analysed.
pub(super) struct Source {
    pub(super) name: String,
    pub(super) analysis: Analysis,
}

impl Source {
    /// Also prints any note on the encoding.
    pub(super) fn open(path: &Path) -> Result<Self, ReadError> {
        let source = tools::Source::read(path)?;
        source.note().inspect(|note| tell("note", note));
        Ok(Self { name: source.name().to_owned(), analysis: Analysis::new(source.shared_text()) })
    }
}

/// Decodes one line of standard input, and prints any note on the encoding.
pub(super) fn decode_line(bytes: Vec<u8>) -> Result<String, ReadError> {
    let line = tools::Source::decode("-", bytes)?;
    line.note().inspect(|note| tell("note", note));
    Ok(line.text().to_owned())
}
