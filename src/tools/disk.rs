//! The disk as a loader's [`Files`]. It gives each file one key, however its path is spelt.
//!
//! A key is the file's absolute path with every link followed. A file that does not exist gets the
//! key that it would have, so that its importers find it once it is made.

use std::collections::{BTreeSet, HashMap};
use std::ffi::OsString;
use std::hash::{DefaultHasher, Hash, Hasher};
#[cfg(unix)]
use std::os::unix::fs::MetadataExt;
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use super::read::regular_file;
use super::threads::FOREGROUND;
use crate::language::keys::{key_of, path_with_key};
use crate::language::{Files, ReadError, Source};

/// Resolves paths, and asks the disk about each only once. So it should not be kept for long.
#[derive(Debug)]
pub(crate) struct Disk {
    pub(crate) working_folder: PathBuf,
    /// The real paths of the files that an editor has open. They exist even before they are saved.
    pub(super) open_files: BTreeSet<PathBuf>,
    /// By their bytes, which are much quicker to hash than their components.
    real_paths: Mutex<HashMap<OsString, PathBuf>>,
    are_files: Mutex<HashMap<OsString, bool>>,
}

impl Disk {
    pub(crate) fn new() -> Self {
        let working_folder = Path::new(".").canonicalize().unwrap_or_default();
        Self {
            working_folder,
            open_files: BTreeSet::new(),
            real_paths: Mutex::default(),
            are_files: Mutex::default(),
        }
    }

    /// The absolute path, without links, `.` or `..`. Where it leaves what exists, `..` only
    /// cancels the name before it.
    pub(super) fn real(&self, path: &Path) -> PathBuf {
        let joined = (!path.is_absolute()).then(|| self.working_folder.join(path));
        let path = joined.as_deref().unwrap_or(path);
        let cache = || self.real_paths.lock().unwrap_or_else(PoisonError::into_inner);
        // Few systems take a longer path, and remembering each prefix of one would be quadratic.
        const LONGEST_PATH: usize = 4096;
        if path.as_os_str().len() > LONGEST_PATH {
            return path.to_owned();
        }
        let cached = |start: &Path| cache().get(start.as_os_str()).cloned();
        if let Some(real) = cached(path) {
            return real;
        }
        let known = path.ancestors().skip(1).find_map(|start| Some((start, cached(start)?)));
        let (start, mut real) = known.unwrap_or((Path::new(""), PathBuf::new()));
        let mut written = start.to_owned();
        for component in path.components().skip(start.components().count()) {
            match component {
                Component::ParentDir => _ = real.pop(),
                _ => real.push(component),
            }
            if real.is_symlink() {
                real = real.canonicalize().unwrap_or(real);
            }
            written.push(component);
            cache().insert(written.clone().into(), real.clone());
        }
        real
    }

    pub(crate) fn key(&self, path: &Path) -> String {
        key_of(&self.real(path))
    }
}

impl Files for Disk {
    fn read(&self, path: &Path) -> Result<Source, ReadError> {
        let name = self.name(path);
        // A key that a binder made up is no path, and must not be taken for a relative one.
        if !path.is_absolute() {
            return Err(ReadError::not_found(name));
        }
        regular_file(path).map_err(|cause| cause.about(&name))?;
        Source::read_as(name, path, path.to_owned())
    }

    fn real_path(&self, path: &Path) -> PathBuf {
        self.real(path)
    }

    fn locate(&self, importer: &Path, path: &Path) -> PathBuf {
        let folder = importer.parent().filter(|folder| folder.is_absolute());
        self.real(&folder.unwrap_or(&self.working_folder).join(path))
    }

    /// Its path from the working folder, if that holds it.
    fn name(&self, real: &Path) -> String {
        let path = real.strip_prefix(&self.working_folder).unwrap_or(real);
        if path.as_os_str().is_empty() { ".".to_owned() } else { path.display().to_string() }
    }

    fn is_file(&self, path: &Path) -> bool {
        let cache = || self.are_files.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&known) = cache().get(path.as_os_str()) {
            return known;
        }
        let is_file = self.open_files.contains(path) || path.is_file();
        cache().insert(path.into(), is_file);
        is_file
    }

    /// A name that is not Unicode cannot be written in an import, and is left out.
    fn list(&self, folder: &Path) -> Vec<String> {
        let entries = folder.read_dir().into_iter().flatten().flatten();
        let names = entries.filter_map(|entry| {
            let (name, kind) = (entry.file_name().into_string().ok()?, entry.file_type().ok()?);
            let is_folder = kind.is_dir() || (kind.is_symlink() && entry.path().is_dir());
            Some(if is_folder { name + "/" } else { name })
        });
        let mut names = Vec::from_iter(names);
        let open = self.open_files.iter().filter(|path| path.parent() == Some(folder));
        let open = open.filter_map(|path| Some(path.file_name()?.to_str()?.to_owned()));
        names.extend(Vec::from_iter(open.filter(|name| !names.contains(name))));
        names
    }

    fn revision(&self, path: &Path) -> Option<u64> {
        let (file, mut hasher) = (regular_file(path).ok()?, DefaultHasher::new());
        (file.modified().ok(), file.len()).hash(&mut hasher);
        // This also moves when a file is made readable, or an older one is put in its place.
        #[cfg(unix)]
        (file.ctime(), file.ctime_nsec()).hash(&mut hasher);
        Some(hasher.finish())
    }

    fn for_each(&self, count: usize, task: &(dyn Fn(usize) + Sync)) {
        FOREGROUND.for_each(count, task);
    }
}

/// The file that a key stands for. `None` for standard input, a text that was never saved, or a
/// built-in file.
pub(crate) fn path_of(key: &str) -> Option<PathBuf> {
    Some(path_with_key(key)).filter(|path| path.is_absolute())
}
