//! One file, seen together with the others of its project.

use std::collections::HashSet;
use std::fmt;

use super::loader::LoadError;
use crate::lox::analysis::Analysis;
use crate::lox::resolve::{Binding, Definition, Import, NO_LOADER, Symbol, Use, VALUES};
use crate::project::{self, Project};

/// A file among those that are loaded with it. Where the same methods of [`Analysis`] see one file,
/// these follow imports. [`Modules`](super::Modules) gives one.
#[derive(Clone, Copy)]
pub struct Module<'p> {
    key: &'p str,
    analysis: &'p Analysis,
    files: &'p dyn Files,
}

/// What holds the loaded files: [`Modules`](super::Modules), or the language server's workspace.
pub(in crate::lox) trait Files {
    /// It may leave out a file that neither imports nor is imported.
    fn project(&self) -> &Project<Binding>;

    fn module(&self, key: &str) -> Option<Module<'_>>;

    fn name(&self, key: &str) -> String;

    /// Why an imported file is not loaded.
    fn failure(&self, key: &str) -> LoadError;

    /// The entries of the folder that `importer` means by `folder`, as a loader lists them.
    fn list(&self, importer: &str, folder: &str) -> Vec<String>;
}

/// A symbol of any loaded file.
#[derive(Clone, Copy)]
pub(in crate::lox) struct Declared<'p> {
    pub(in crate::lox) module: Module<'p>,
    pub(in crate::lox) symbol: Symbol<'p>,
}

impl<'p> Module<'p> {
    /// The key by which its [`Loader`](super::Loader) knows it.
    pub fn key(self) -> &'p str {
        self.key
    }

    /// What reports call it.
    pub fn name(self) -> String {
        self.files.name(self.key)
    }

    /// The file by itself.
    pub fn analysis(self) -> &'p Analysis {
        self.analysis
    }

    /// This file and then all that it imports, however indirectly, each once and nearest first.
    /// Takes O(log n) for each import.
    pub fn with_imports(self) -> Vec<Self> {
        reach(self, Self::imported)
    }

    pub(in crate::lox) fn new(key: &'p str, analysis: &'p Analysis, files: &'p dyn Files) -> Self {
        Self { key, analysis, files }
    }

    pub(in crate::lox) fn files(self) -> &'p dyn Files {
        self.files
    }

    pub(in crate::lox) fn linked(self) -> Option<project::File<'p, Binding>> {
        self.files.project().file(self.key)
    }

    pub(in crate::lox) fn imports(self) -> &'p [Import] {
        self.analysis.resolution.imports()
    }

    /// The files that it imports itself, as far as they are loaded.
    pub(in crate::lox) fn imported(self) -> impl Iterator<Item = Self> {
        self.imports().iter().filter_map(move |import| self.files.module(&import.key))
    }

    pub(in crate::lox) fn importers(self) -> impl Iterator<Item = Self> {
        let dependents = self.files.project().dependents(self.key);
        dependents.into_iter().filter_map(move |file| self.files.module(file.key()))
    }

    /// This file and all that a chain of imports, followed either way, connects with it. Only those
    /// can be in one program with it, and so share its objects.
    pub(in crate::lox) fn with_relatives(self) -> Vec<Self> {
        reach(self, |module| module.imported().chain(module.importers()))
    }

    /// The uses that an import may supply: those of a module's members, and of names that mean
    /// nothing or a native in the file by itself.
    pub(in crate::lox) fn open_uses(self) -> impl Iterator<Item = project::Use<'p, Binding>> {
        let linked = self.linked().filter(|_| !self.imports().is_empty());
        linked.into_iter().flat_map(move |file| {
            let uses = self.analysis.table().uses().filter(|&used| is_open(used));
            uses.map(move |used| file.usage(used.id()))
        })
    }

    /// What a use of this file means, in whichever file that is declared.
    pub(in crate::lox) fn meaning(self, used: Use<'p>) -> Option<Declared<'p>> {
        match self.linked().filter(|_| is_open(used)) {
            Some(file) => self.declared(file.usage(used.id()).symbol()?),
            None => Some(Declared { module: self, symbol: used.symbol()? }),
        }
    }

    /// What a use means, if an import supplies that.
    pub(in crate::lox) fn imported_meaning(self, used: Use<'p>) -> Option<Declared<'p>> {
        self.meaning(used).filter(|found| found.module != self || used.symbol().is_none())
    }

    pub(in crate::lox) fn declared(
        self,
        symbol: project::Symbol<'p, Binding>,
    ) -> Option<Declared<'p>> {
        Some(Declared { module: self.files.module(symbol.file().key())?, symbol: symbol.local() })
    }

    /// The global `name` that this file declares, public or not.
    pub(in crate::lox) fn global(self, name: &str) -> Option<Symbol<'p>> {
        let file = self.analysis.resolution.file();
        let global = file.members().lookup((VALUES, name)).symbol();
        global.filter(|global| !matches!(global.payload().definition, Definition::Module(_)))
    }

    /// Whether an import supplies `name`, or declares it as a module.
    pub(in crate::lox) fn imports_name(self, name: &str) -> bool {
        self.imports().iter().any(|import| match &import.alias {
            Some(alias) => **alias == *name,
            None => self.files.module(&import.key).is_some_and(|file| file.exports(name)),
        })
    }

    pub(in crate::lox) fn exports(self, name: &str) -> bool {
        !name.starts_with('_') && self.global(name).is_some()
    }
}

impl Analysis {
    /// Lets code that is written for a module serve a file by itself.
    pub(in crate::lox) fn as_module<R>(&self, ask: impl FnOnce(Module<'_>) -> R) -> R {
        ask(Module::new("", self, &Alone(Project::new())))
    }
}

struct Alone(Project<Binding>);

impl Files for Alone {
    fn project(&self) -> &Project<Binding> {
        &self.0
    }

    fn module(&self, _: &str) -> Option<Module<'_>> {
        None
    }

    fn name(&self, key: &str) -> String {
        key.to_owned()
    }

    fn failure(&self, _: &str) -> LoadError {
        LoadError::Unusable(NO_LOADER.to_owned())
    }

    fn list(&self, _: &str, _: &str) -> Vec<String> {
        Vec::new()
    }
}

/// `first`, its `neighbours`, theirs and so on, each once.
pub(super) fn reach<'p, I: Iterator<Item = Module<'p>>>(
    first: Module<'p>,
    neighbours: impl Fn(Module<'p>) -> I,
) -> Vec<Module<'p>> {
    let (mut files, mut seen, mut next) = (vec![first], HashSet::from([first.key]), 0);
    while let Some(&file) = files.get(next) {
        files.extend(neighbours(file).filter(|other| seen.insert(other.key)));
        next += 1;
    }
    files
}

fn is_open(used: Use<'_>) -> bool {
    let is_native =
        |symbol: Symbol<'_>| matches!(symbol.payload().definition, Definition::Native(_));
    used.namespace() == VALUES && used.symbol().is_none_or(is_native)
}

/// Two are equal if they are the same file of the same project.
impl PartialEq for Module<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.analysis, other.analysis)
    }
}

impl Eq for Module<'_> {}

impl fmt::Debug for Module<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Module").field(&self.key).finish()
    }
}
