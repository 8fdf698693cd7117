//! Where a loader gets its files.

use std::fmt;
use std::path::{Component, Path, PathBuf};

use super::source::Source;

/// Where a [`Loader`](super::Loader) gets its files: a disk, an editor's buffers or a list in
/// memory. Only [`read`](Files::read) must be given.
pub trait Files: Send + Sync {
    /// The file at a [real path](Files::real_path).
    ///
    /// # Errors
    ///
    /// If there is no such file, or it cannot be used.
    fn read(&self, path: &Path) -> Result<Source, ReadError>;

    /// The one spelling of `path`, whether or not it exists. By default `.` and `..` are worked out
    /// from the text alone.
    fn real_path(&self, path: &Path) -> PathBuf {
        let mut real = PathBuf::new();
        for part in path.components().filter(|&part| part != Component::CurDir) {
            match (part, real.components().next_back()) {
                (Component::ParentDir, Some(Component::Normal(_))) => _ = real.pop(),
                _ => real.push(part),
            }
        }
        real
    }

    /// The real path that the file at `importer` means by `path`. By default that is relative to the
    /// importer's folder.
    fn locate(&self, importer: &Path, path: &Path) -> PathBuf {
        self.real_path(&importer.parent().unwrap_or(importer).join(path))
    }

    /// What messages call the file or folder at a real path. By default, that path.
    fn name(&self, path: &Path) -> String {
        path.display().to_string()
    }

    /// Whether there is a file at a real path. By default, whether reading finds one.
    fn is_file(&self, path: &Path) -> bool {
        !self.read(path).is_err_and(|error| error.is_not_found())
    }

    /// What is in a folder, in any order: the names of files, and those of folders with a `/` at the
    /// end. By default, nothing.
    fn list(&self, folder: &Path) -> Vec<String> {
        let _ = folder;
        Vec::new()
    }

    /// A number that changes whenever the file does, if there is a cheap one.
    fn revision(&self, path: &Path) -> Option<u64> {
        let _ = path;
        None
    }

    /// Calls `task` with each number below `count`, on any threads. Files are read and bound in such
    /// tasks. By default they run one after another.
    fn for_each(&self, count: usize, task: &(dyn Fn(usize) + Sync)) {
        (0..count).for_each(task);
    }
}

/// A few files in memory, with no `.` or `..` in their paths. Each call takes a pass over them.
impl Files for Vec<Source> {
    fn read(&self, path: &Path) -> Result<Source, ReadError> {
        let found = self.iter().find(|source| source.path() == path);
        found.cloned().ok_or_else(|| ReadError::not_found(path.display()))
    }

    fn list(&self, folder: &Path) -> Vec<String> {
        let entries = self.iter().filter_map(|source| {
            let mut below = source.path().strip_prefix(folder).ok()?.iter();
            let name = below.next()?.to_str()?;
            Some(if below.next().is_some() { format!("{name}/") } else { name.to_owned() })
        });
        let mut entries = Vec::from_iter(entries);
        entries.sort_unstable();
        entries.dedup();
        entries
    }
}

/// Why a source file or a folder cannot be read. It displays as one sentence that names it.
#[derive(Clone, Debug)]
pub struct ReadError {
    name: String,
    reason: String,
    is_not_found: bool,
}

impl ReadError {
    /// For a file that is there. The reason is worded like "it is a folder, not a file".
    pub fn new(name: impl ToString, reason: impl ToString) -> Self {
        Self { name: name.to_string(), reason: reason.to_string(), is_not_found: false }
    }

    /// For a file that is not there.
    pub fn not_found(name: impl ToString) -> Self {
        Self { is_not_found: true, ..Self::new(name, "no such file or directory") }
    }

    /// Whether there is no such file, as opposed to one that is there but cannot be used.
    pub fn is_not_found(&self) -> bool {
        self.is_not_found
    }

    /// The reason alone, such as "it is a folder, not a file".
    pub fn reason(&self) -> String {
        self.reason.clone()
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot read {}: {}", self.name, self.reason)
    }
}

impl std::error::Error for ReadError {}
