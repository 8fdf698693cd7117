//! Runs each imported file once. Its top level is called like a function with no arguments.

use super::error::Fault;
use super::image::Progress;
use super::stack::{Link, Position};
use super::{Outcome, Vm};
use crate::lox::bytecode::{Address, Register, Value};
use crate::lox::resolve::FileIndex;

impl Vm {
    /// Whether the top level of the file with this key has run to its end. O(1).
    pub(crate) fn has_run(&self, key: &str) -> bool {
        let file = self.image.linker.find_file(key);
        file.is_some_and(|file| self.image.progress(file) == Progress::Finished)
    }

    pub(super) fn import(&mut self, frame: Register, file: FileIndex) -> Result<(), Fault> {
        let return_to = Address(self.position.address.0 + 1);
        let Progress::Loaded(entry) = self.image.progress(file) else {
            self.position.address = return_to;
            return Ok(());
        };
        let base = self.position.base + frame.index();
        if self.stack.frames().at(base).is_none() {
            // The instruction is tried again.
            return self.grow_stack();
        }
        self.image.set_progress(file, Progress::Running);
        self.position = Position { address: entry, base };
        self.set(Register::CALLEE, Value::NIL);
        self.set(Register::LINK, Link { return_to, frame }.into());
        Ok(())
    }

    /// Ends a file's top level, and with the first file's the program.
    pub(super) fn halt(&mut self) -> Option<Outcome> {
        self.image.set_progress(self.image.file_at(self.position.address), Progress::Finished);
        let Some(importer) = self.stack.calls(self.position).nth(1) else {
            return Some(Outcome::Finished);
        };
        self.position = Position { address: Address(importer.address.0 + 1), ..importer };
        None
    }
}
