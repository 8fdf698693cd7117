//! Loads Lox files from the disk, as the commands do.

use std::path::Path;
use std::sync::Arc;

use crate::lox::module::{LoadError, Loader, Modules};
use crate::tools::disk::{self, path_of};
use crate::tools::output::tell;
use crate::tools::{Files as _, ReadError, Source};

/// A [`Loader`] of regular files. A key is a file's absolute path, with links followed, and text
/// that is in no file imports from the working folder.
///
/// Files are [decoded](Source::decode) as every command decodes them, and any note on an encoding
/// is written to standard error.
#[derive(Debug)]
pub struct Disk {
    paths: disk::Disk,
    /// The key of the file that the user named, and how they wrote it.
    named: Option<(String, String)>,
}

impl Disk {
    /// A loader for the present working folder.
    pub fn new() -> Self {
        Self { paths: disk::Disk::new(), named: None }
    }

    /// Loads the program that starts at `path`, or on standard input for `-`. Gives the key of that
    /// first file too.
    ///
    /// # Errors
    ///
    /// If that file cannot be read. An import that cannot be is a finding instead.
    pub fn open(path: &Path) -> Result<(Modules, String), ReadError> {
        let (source, paths) = (Source::read(path)?, disk::Disk::new());
        source.note().inspect(|note| tell("note", note));
        let key = if path.as_os_str() == "-" { "-".to_owned() } else { paths.key(path) };
        let named = Some((key.clone(), source.name().to_owned()));
        let mut modules = Modules::new(Self { paths, named });
        modules.insert(&key, source.shared_text());
        Ok((modules, key))
    }
}

impl Loader for Disk {
    fn read(&self, key: &str) -> Result<Arc<str>, LoadError> {
        let path = path_of(key).ok_or(LoadError::NotFound)?;
        let source = self.paths.read(&path).map_err(|it| load_error(&it))?;
        source.note().inspect(|note| tell("note", note));
        Ok(source.shared_text())
    }

    fn locate(&self, importer: &str, path: &str) -> String {
        let importer = path_of(importer);
        let folder = importer.as_deref().and_then(Path::parent);
        self.paths.key(&folder.unwrap_or(&self.paths.working_folder).join(path))
    }

    fn name(&self, key: &str) -> String {
        match (&self.named, path_of(key)) {
            (Some((named, name)), _) if named == key => name.clone(),
            (_, Some(path)) => self.paths.name(&path),
            (_, None) => key.to_owned(),
        }
    }

    fn list(&self, folder: &str) -> Vec<String> {
        path_of(folder).map(|folder| entries(&folder)).unwrap_or_default()
    }
}

impl Default for Disk {
    fn default() -> Self {
        Self::new()
    }
}

pub(super) fn load_error(error: &ReadError) -> LoadError {
    if error.is_not_found() { LoadError::NotFound } else { LoadError::Unusable(error.reason()) }
}

/// What [`Loader::list`] gives. A name that is not Unicode cannot be written in Lox, and is left out.
pub(super) fn entries(folder: &Path) -> Vec<String> {
    disk::Disk::new().list(folder)
}
