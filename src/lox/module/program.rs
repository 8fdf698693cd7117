//! Compiles a file with all that it imports.

use std::sync::Arc;

use super::view::{Module, reach};
use crate::lox::bytecode::{Program, Unit};
use crate::lox::compile::LastValue;
use crate::lox::finding::Finding;

/// The compile errors of one file of a program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FileErrors {
    /// What reports call the file.
    pub name: String,
    /// The text that the spans refer to.
    pub text: Arc<str>,
    /// In source order. Never empty.
    pub errors: Vec<Finding>,
}

impl Module<'_> {
    /// Compiles the program that starts in this file, in time linear in the size of all its files.
    ///
    /// # Errors
    ///
    /// The errors of each file that has any, in the order of [`Module::with_imports`].
    pub fn compile(self) -> Result<Program, Vec<FileErrors>> {
        self.compile_with(LastValue::Discard, |_| false)
    }

    /// Leaves out the imported files whose keys pass `has_run`.
    pub(in crate::lox) fn compile_with(
        self,
        last_value: LastValue,
        has_run: impl Fn(&str) -> bool,
    ) -> Result<Program, Vec<FileErrors>> {
        let files = reach(self, |file| file.imported().filter(|it| !has_run(it.key())));
        let (mut units, mut failures) = (Vec::new(), Vec::new());
        for module in files {
            match module.unit(if module == self { last_value } else { LastValue::Discard }) {
                Ok(unit) => units.push(unit),
                Err(errors) => {
                    let text = Arc::clone(&module.analysis().source);
                    failures.push(FileErrors { name: module.name(), text, errors });
                }
            }
        }
        if failures.is_empty() { Ok(Program { units }) } else { Err(failures) }
    }

    fn unit(self, last_value: LastValue) -> Result<Unit, Vec<Finding>> {
        let errors = self.errors();
        if !errors.is_empty() {
            return Err(errors);
        }
        let resolution = &self.analysis().resolution;
        let mut unit = self.analysis().unit(last_value)?;
        unit.key = self.key().into();
        unit.name = (!self.key().is_empty()).then(|| self.name().into());
        // The compiler took each plain name for one of the file's own globals.
        for used in self.open_uses() {
            if let Some(global) = resolution.global_of(used.local())
                && let Some(symbol) = used.symbol().filter(|it| it.file().key() != self.key())
            {
                unit.globals[global.index()].file = resolution.glob_of(symbol.file().key());
            }
        }
        Ok(unit)
    }
}
