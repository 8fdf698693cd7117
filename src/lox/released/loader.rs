//! A loader whose keys are any text, as the [`Files`] of the library's.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Module;
use crate::language::keys::{key_of, path_with_key};
use crate::language::{self, Files, Language, ReadError, Source, Workspace};
use crate::lox::analysis::Analysis;
use crate::lox::language::{Lox, NoFiles};
use crate::lox::resolve::Binding;

pub trait Loader: Send + Sync {
    fn read(&self, key: &str) -> Result<Arc<str>, LoadError>;

    fn locate(&self, importer: &str, path: &str) -> String {
        let folder = &importer[..importer.rfind('/').map_or(0, |slash| slash + 1)];
        let whole = if path.starts_with('/') { path.to_owned() } else { format!("{folder}{path}") };
        let mut parts = Vec::new();
        for part in whole.split('/').filter(|part| !matches!(*part, "" | ".")) {
            match (part, parts.last()) {
                ("..", Some(&last)) if last != ".." => drop(parts.pop()),
                _ => parts.push(part),
            }
        }
        let root = if whole.starts_with('/') { "/" } else { "" };
        if parts.is_empty() { format!("{root}.") } else { format!("{root}{}", parts.join("/")) }
    }

    fn name(&self, key: &str) -> String {
        key.to_owned()
    }

    fn list(&self, _folder: &str) -> Vec<String> {
        Vec::new()
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    #[error("there is no such file")]
    NotFound,
    #[error("{0}")]
    Unusable(String),
}

pub struct Modules {
    files: AsFiles,
    workspace: Workspace<Binding, Analysis>,
}

#[derive(Clone)]
pub(super) struct AsFiles(pub(super) Arc<dyn Loader>);

impl Modules {
    pub fn new(loader: impl Loader + 'static) -> Self {
        Self { files: AsFiles(Arc::new(loader)), workspace: Workspace::new() }
    }

    pub fn insert(&mut self, key: &str, source: impl Into<Arc<str>>) -> Module<'_> {
        let source = self.files.source(key, source.into());
        let key = language::Loader::with_files(&Lox, self.files.clone()).insert_with(
            &mut self.workspace,
            source,
            |binder| Lox.bind(binder.source().text(), binder),
        );
        key.ok().and_then(|key| self.get(&key)).expect("Lox binds any text")
    }

    pub fn get(&self, key: &str) -> Option<Module<'_>> {
        self.workspace.document(key).map(Module)
    }

    pub fn iter(&self) -> impl Iterator<Item = Module<'_>> {
        self.workspace.documents().map(Module)
    }
}

impl AsFiles {
    fn source(&self, key: &str, text: Arc<str>) -> Source {
        Source::from_parts(self.0.name(key), path_with_key(key), text, None)
    }
}

impl Files for AsFiles {
    fn read(&self, path: &Path) -> Result<Source, ReadError> {
        let key = key_of(path);
        self.0.read(&key).map(|text| self.source(&key, text)).map_err(|error| match error {
            LoadError::NotFound => ReadError::not_found(self.0.name(&key)),
            LoadError::Unusable(reason) => ReadError::new(self.0.name(&key), reason),
        })
    }

    fn locate(&self, importer: &Path, path: &Path) -> PathBuf {
        path_with_key(&self.0.locate(&key_of(importer), &path.to_string_lossy()))
    }

    fn list(&self, folder: &Path) -> Vec<String> {
        self.0.list(&key_of(folder))
    }
}

impl Loader for NoFiles {
    fn read(&self, _: &str) -> Result<Arc<str>, LoadError> {
        Err(LoadError::Unusable(Self::REASON.to_owned()))
    }
}

impl Default for Modules {
    fn default() -> Self {
        Self::new(NoFiles)
    }
}

impl fmt::Debug for Modules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter().map(Module::key)).finish()
    }
}
