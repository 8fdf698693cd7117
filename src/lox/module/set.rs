//! Loads files, and those that they import.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use super::loader::{LoadError, Loader, NoFiles};
use super::view::{Files, Module};
use crate::lox::analysis::Analysis;
use crate::lox::resolve::{Binding, Earlier};
use crate::project::Project;

/// Lox files, loaded along with all that they import, and linked.
///
/// ```
/// use std::sync::Arc;
///
/// use scopetab::lox::{Host, LoadError, Loader, Modules, Vm};
///
/// struct Library;
///
/// impl Loader for Library {
///     fn read(&self, key: &str) -> Result<Arc<str>, LoadError> {
///         match key {
///             "lib/shapes.lox" => Ok("fun area(side) { return side * side; }".into()),
///             _ => Err(LoadError::NotFound),
///         }
///     }
/// }
///
/// let mut modules = Modules::new(Library);
/// let main = modules.insert("main.lox", r#"import "lib/shapes.lox"; print area(3);"#);
/// assert_eq!(main.findings(), []);
///
/// let (program, mut output) = (main.compile().expect("no errors"), Vec::new());
/// Vm::new().run(program, Host::new(&mut std::io::empty(), &mut output, &mut std::io::sink()))?;
/// assert_eq!(output, b"9\n");
/// # Ok::<(), scopetab::lox::RuntimeError>(())
/// ```
pub struct Modules {
    loader: Box<dyn Loader>,
    files: BTreeMap<Arc<str>, Result<Analysis, LoadError>>,
    /// Empty while there is one file and it imports nothing, so that such a program pays nothing.
    project: Project<Binding>,
    is_linked: bool,
}

impl Modules {
    /// No files yet.
    pub fn new(loader: impl Loader + 'static) -> Self {
        let (loader, project) = (Box::new(loader), Project::new());
        Self { loader, files: BTreeMap::new(), project, is_linked: false }
    }

    /// Adds or replaces the file with this key. Then reads whatever it imports, however indirectly,
    /// that has not been tried before. Takes time in proportion to what is new or affected.
    pub fn insert(&mut self, key: &str, source: impl Into<Arc<str>>) -> Module<'_> {
        self.insert_after(key, source.into(), Earlier::default())
    }

    /// The file with this key, if it is loaded. O(log n).
    pub fn get(&self, key: &str) -> Option<Module<'_>> {
        let (key, file) = self.files.get_key_value(key)?;
        Some(Module::new(key, file.as_ref().ok()?, self))
    }

    /// The loaded files, in order of key.
    pub fn iter(&self) -> impl Iterator<Item = Module<'_>> {
        self.files.keys().filter_map(|key| self.get(key))
    }

    /// As [`Modules::insert`], for an input that follows others at a prompt.
    pub(in crate::lox) fn insert_after(
        &mut self,
        key: &str,
        source: Arc<str>,
        earlier: Earlier<'_>,
    ) -> Module<'_> {
        let analysis = self.analyse(key, source, earlier);
        self.files.insert(key.into(), Ok(analysis));
        let (mut added, mut next) = (vec![Arc::<str>::from(key)], 0);
        while let Some(importer) = added.get(next) {
            let imports = self.get(importer).map(Module::imports).unwrap_or_default();
            for key in Vec::from_iter(imports.iter().map(|import| Arc::clone(&import.key))) {
                if !self.files.contains_key(&key) {
                    let text = self.loader.read(&key);
                    let file = text.map(|text| self.analyse(&key, text, Earlier::default()));
                    self.files.insert(Arc::clone(&key), file);
                    added.push(key);
                }
            }
            next += 1;
        }
        if !self.is_linked && self.files.len() > 1 {
            (self.is_linked, added) = (true, self.files.keys().cloned().collect());
        }
        if self.is_linked || self.get(key).is_some_and(|module| !module.imports().is_empty()) {
            self.link(&added);
        }
        self.get(key).expect("it was inserted above")
    }

    /// Drops the files that fail `keep`, so that the next import of one reads it again.
    pub(in crate::lox) fn retain(&mut self, keep: impl Fn(&str) -> bool) {
        let dropped = Vec::from_iter(self.files.keys().filter(|key| !keep(key)).cloned());
        dropped.iter().for_each(|key| _ = self.files.remove(key));
        if self.is_linked {
            self.link(&dropped);
        }
    }

    fn analyse(&self, key: &str, source: Arc<str>, earlier: Earlier<'_>) -> Analysis {
        Analysis::among(source, &|path| self.loader.locate(key, path), earlier)
    }

    /// Brings the project up to date with these files.
    fn link(&mut self, keys: &[Arc<str>]) {
        let table = |key| Some(self.files.get(key)?.as_ref().ok()?.shared_table());
        self.project.apply(keys.iter().map(|key| (key, table(key))));
        self.is_linked = true;
    }
}

impl Files for Modules {
    fn project(&self) -> &Project<Binding> {
        &self.project
    }

    fn module(&self, key: &str) -> Option<Module<'_>> {
        self.get(key)
    }

    fn name(&self, key: &str) -> String {
        self.loader.name(key)
    }

    fn failure(&self, key: &str) -> LoadError {
        let failure = self.files.get(key).and_then(|file| file.as_ref().err());
        failure.cloned().unwrap_or(LoadError::NotFound)
    }

    fn list(&self, importer: &str, folder: &str) -> Vec<String> {
        self.loader.list(&self.loader.locate(importer, folder))
    }
}

/// One that cannot load any file.
impl Default for Modules {
    fn default() -> Self {
        Self::new(NoFiles)
    }
}

impl fmt::Debug for Modules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.files.keys()).finish()
    }
}
