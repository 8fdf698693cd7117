//! How a program gets at the files that it imports.

use std::sync::Arc;

/// Finds and reads the files that a program imports. Nothing else in [`lox`](crate::lox) touches
/// the disk.
///
/// A file is known by its *key*, of which it must have only one. The empty key stands for text that
/// is in no file, such as that typed at a prompt.
pub trait Loader: Send + Sync {
    /// The text of the file with this key.
    ///
    /// # Errors
    ///
    /// If there is no such file, or it cannot be used.
    fn read(&self, key: &str) -> Result<Arc<str>, LoadError>;

    /// The key of the file that `importer` means by `path`, whether or not it exists. By default
    /// keys are paths with `/`, and `.` and `..` are worked out from the text alone.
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

    /// What reports call the file. By default, its key.
    fn name(&self, key: &str) -> String {
        key.to_owned()
    }

    /// What is in the folder that has this key, for completion and suggestions: the names of files,
    /// and those of folders with a `/` at the end. By default, nothing.
    fn list(&self, folder: &str) -> Vec<String> {
        let _ = folder;
        Vec::new()
    }
}

/// Why a [`Loader`] cannot give a file's text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// There is no such file.
    #[error("there is no such file")]
    NotFound,
    /// Any other reason, worded like "it is a folder, not a file".
    #[error("{0}")]
    Unusable(String),
}

/// The loader of those who were given none.
pub(in crate::lox) struct NoFiles;

impl Loader for NoFiles {
    fn read(&self, _: &str) -> Result<Arc<str>, LoadError> {
        Err(LoadError::Unusable(crate::lox::resolve::NO_LOADER.to_owned()))
    }
}
