//! Reads Lox for the commands that are Lox's own.

use scopetab::language::{File, ReadError, Source, Workspace};
use scopetab::lox::{Analysis, Binding, Lox};
use scopetab::tools::output::tell;

use super::args::Program;

/// A file that the user named, with all that it imports.
pub(super) struct Loaded {
    workspace: Workspace<Binding, Analysis>,
    key: String,
}

impl Loaded {
    /// Also prints any notes on the encodings.
    pub(super) fn open(program: &Program) -> Result<Self, ReadError> {
        let mut workspace = Workspace::new();
        let key = program.roots.loader(&Lox).open(&mut workspace, &program.file)?;
        let loaded = Self { workspace, key };
        Lox.files(loaded.main()).for_each(|file| tell_note(file.source()));
        Ok(loaded)
    }

    pub(super) fn main(&self) -> File<'_, Lox> {
        self.workspace.document(&self.key).expect("it was loaded first")
    }
}

/// Decodes one line of standard input, and prints any note on the encoding.
pub(super) fn decode_line(bytes: Vec<u8>) -> Result<String, ReadError> {
    let line = Source::decode("-", bytes)?;
    tell_note(&line);
    Ok(line.text().to_owned())
}

fn tell_note(source: &Source) {
    source.note().inspect(|note| tell("note", note));
}
