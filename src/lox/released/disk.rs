//! The library's disk, as a [`Loader`].

use std::path::Path;
use std::sync::Arc;

use super::{LoadError, Loader, Modules};
use crate::language::keys::{key_of, path_with_key};
use crate::language::{Files, ReadError, Source};
use crate::tools::disk;
use crate::tools::output::tell;

#[derive(Debug)]
pub struct Disk {
    disk: disk::Disk,
    /// The key of the file that the user named, and how they wrote it.
    named: Option<(String, String)>,
}

impl Disk {
    pub fn new() -> Self {
        Self { disk: disk::Disk::new(), named: None }
    }

    pub fn open(path: &Path) -> Result<(Modules, String), ReadError> {
        let (source, disk) = (Source::read(path)?, disk::Disk::new());
        let key = if path.as_os_str() == "-" { "-".to_owned() } else { disk.key(path) };
        let named = Some((key.clone(), source.name().to_owned()));
        let mut modules = Modules::new(Self { disk, named });
        modules.insert(&key, noted(source));
        Ok((modules, key))
    }
}

impl Loader for Disk {
    fn read(&self, key: &str) -> Result<Arc<str>, LoadError> {
        self.disk.read(&path_with_key(key)).map(noted).map_err(|error| match error.is_not_found() {
            true => LoadError::NotFound,
            false => LoadError::Unusable(error.reason()),
        })
    }

    fn locate(&self, importer: &str, path: &str) -> String {
        key_of(&self.disk.locate(&path_with_key(importer), Path::new(path)))
    }

    fn name(&self, key: &str) -> String {
        match (&self.named, disk::path_of(key)) {
            (Some((named, name)), _) if named == key => name.clone(),
            (_, Some(path)) => self.disk.name(&path),
            (_, None) => key.to_owned(),
        }
    }

    fn list(&self, folder: &str) -> Vec<String> {
        disk::path_of(folder).map(|folder| self.disk.list(&folder)).unwrap_or_default()
    }
}

impl Default for Disk {
    fn default() -> Self {
        Self::new()
    }
}

fn noted(source: Source) -> Arc<str> {
    source.note().inspect(|note| tell("note", note));
    source.shared_text()
}
