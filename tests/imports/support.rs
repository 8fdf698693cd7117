//! Files written as one text: `main.lox`, and then each other file after a line `--- NAME`.

use std::collections::BTreeMap;
use std::io;
use std::sync::{Arc, Mutex};

use scopetab::lox::{Host, LoadError, Loader, Module, Modules, RuntimeError, Vm};

/// A clone shares the files, so that a test can change them under a session.
#[derive(Clone, Default)]
pub struct Memory(pub Arc<Mutex<BTreeMap<String, String>>>);

impl Memory {
    pub fn new(files: &str) -> Self {
        let text = format!("main.lox\n{files}");
        let files = text.split("--- ").filter_map(|file| file.split_once('\n'));
        let files = files.map(|(name, text)| (name.to_owned(), text.to_owned()));
        Self(Arc::new(Mutex::new(files.collect())))
    }
}

impl Loader for Memory {
    fn read(&self, key: &str) -> Result<Arc<str>, LoadError> {
        let files = self.0.lock().unwrap();
        files.get(key).map(|text| text.replace("$0", "").into()).ok_or(LoadError::NotFound)
    }

    fn list(&self, folder: &str) -> Vec<String> {
        let prefix = if folder == "." { String::new() } else { format!("{folder}/") };
        let files = self.0.lock().unwrap();
        let inside =
            files.keys().filter_map(|key| key.strip_prefix(&prefix)?.split_inclusive('/').next());
        let mut entries = Vec::from_iter(inside.map(str::to_owned));
        entries.dedup();
        entries
    }
}

/// Loads every file, and gives `ask` the one with the cursor `$0`, or else `main.lox`.
pub fn with_cursor<R>(files: &str, ask: impl FnOnce(Module<'_>, usize) -> R) -> R {
    let memory = Memory::new(files);
    let texts = memory.0.lock().unwrap().clone();
    let mut modules = Modules::new(memory);
    for (key, text) in &texts {
        modules.insert(key, text.replace("$0", ""));
    }
    let cursor = texts.iter().find_map(|(key, text)| Some((key.as_str(), text.find("$0")?)));
    let (key, offset) = cursor.unwrap_or(("main.lox", 0));
    ask(modules.get(key).unwrap(), offset)
}

/// What `main.lox` prints, with spaces for line ends, and any run-time error.
pub fn run(main: Module<'_>) -> (String, Option<RuntimeError>) {
    let (program, mut output) = (main.compile().unwrap(), Vec::new());
    let host_input = &mut io::empty();
    let result = Vm::new().run(program, Host::new(host_input, &mut output, &mut io::sink()));
    (String::from_utf8(output).unwrap().trim_end().replace('\n', " "), result.err())
}
