//! Lox in memory. Several files are written as one text: `main.lox`, and then each other file after
//! a line `--- NAME`.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use scopetab::language::{self, Files, Finding, Language, Loader, ReadError, Source, Workspace};
use scopetab::lox::{Analysis, Host, Lox, Program, RuntimeError, Vm};

pub type File<'w> = language::File<'w, Lox>;

/// A clone shares the files, so that a test can change them under a session.
#[derive(Clone, Default)]
pub struct Memory(pub Arc<Mutex<BTreeMap<PathBuf, String>>>);

impl Memory {
    pub fn new(files: &str) -> Self {
        let text = format!("main.lox\n{files}");
        let files = text.split("--- ").filter_map(|file| file.split_once('\n'));
        let files = files.map(|(name, text)| (name.into(), text.to_owned()));
        Self(Arc::new(Mutex::new(files.collect())))
    }

    pub fn loader(&self) -> Loader<'static, Lox> {
        Loader::with_files(&Lox, self.clone())
    }
}

impl Files for Memory {
    fn read(&self, path: &Path) -> Result<Source, ReadError> {
        let text = self.0.lock().unwrap().get(path).map(|text| text.replace("$0", ""));
        text.map(|text| Source::new(path, text)).ok_or_else(|| ReadError::not_found(path.display()))
    }

    fn list(&self, folder: &Path) -> Vec<String> {
        Vec::from_iter(self.0.lock().unwrap().keys().map(|path| Source::new(path, ""))).list(folder)
    }
}

/// Loads every file, and gives `ask` the one with the cursor `$0`, or else `main.lox`.
pub fn with_cursor<R>(files: &str, ask: impl FnOnce(File<'_>, u32) -> R) -> R {
    let (memory, mut workspace) = (Memory::new(files), Workspace::new());
    let (texts, loader) = (memory.0.lock().unwrap().clone(), memory.loader());
    for path in texts.keys() {
        if workspace.document(path.to_str().unwrap()).is_none() {
            loader.load(&mut workspace, path).unwrap();
        }
    }
    let cursor = texts.iter().find_map(|(path, text)| Some((path.to_str()?, text.find("$0")?)));
    let (key, offset) = cursor.unwrap_or(("main.lox", 0));
    ask(workspace.document(key).unwrap(), offset as u32)
}

/// Those of a source by itself.
pub fn findings(source: &str) -> Vec<Finding> {
    Lox.findings(Analysis::new(source).alone())
}

/// Those that stop a source by itself from being compiled.
pub fn compile_errors(source: &str) -> Vec<Finding> {
    Lox.errors(Analysis::new(source).alone())
}

pub fn compile(source: &str) -> Program {
    Lox.compile(Analysis::new(source).alone())
        .unwrap_or_else(|errors| panic!("{errors:?}\n{source}"))
}

/// What the program that starts in `main` prints, with spaces for line ends, and any run-time error.
pub fn run(main: File<'_>) -> (String, Option<RuntimeError>) {
    let (program, mut output) = (Lox.compile(main).unwrap(), Vec::new());
    let host_input = &mut io::empty();
    let result = Vm::new().run(program, Host::new(host_input, &mut output, &mut io::sink()));
    (String::from_utf8(output).unwrap().trim_end().replace('\n', " "), result.err())
}
