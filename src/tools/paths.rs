//! Gives each file one key, however its path is spelt.
//!
//! A key is the file's absolute path with every link followed. A file that does not exist gets the
//! key that it would have, so that its importers find it once it is made.

use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, percent_encode};

/// Starts the key of a path that is not Unicode. No path holds this character.
const ENCODED: char = '\0';
/// Starts the key of a file that comes with the language.
pub(super) const BUILT_IN: &str = "<built-in>/";

/// Resolves paths, and asks the disk about each only once. So it should not be kept for long.
#[derive(Debug)]
pub(crate) struct Paths {
    pub(crate) working_folder: PathBuf,
    /// Where imports that are not relative to their file are sought, in order.
    pub(super) roots: Vec<PathBuf>,
    real_paths: Mutex<HashMap<PathBuf, PathBuf>>,
}

impl Paths {
    pub(crate) fn new() -> Self {
        let working_folder = Path::new(".").canonicalize().unwrap_or_default();
        Self { working_folder, roots: Vec::new(), real_paths: Mutex::default() }
    }

    /// The absolute path, without links, `.` or `..`. Where it leaves what exists, `..` only
    /// cancels the name before it.
    pub(super) fn real(&self, path: &Path) -> PathBuf {
        let path = self.working_folder.join(path);
        let cache = || self.real_paths.lock().unwrap_or_else(PoisonError::into_inner);
        // Few systems take a longer path, and remembering each prefix of one would be quadratic.
        const LONGEST_PATH: usize = 4096;
        if path.as_os_str().len() > LONGEST_PATH {
            return path;
        }
        let known = path.ancestors().find_map(|start| Some((start, cache().get(start)?.clone())));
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
            cache().insert(written.clone(), real.clone());
        }
        real
    }

    pub(crate) fn key(&self, path: &Path) -> String {
        key_of(&self.real(path))
    }

    /// What reports call a file that the user did not name: its path from the working folder,
    /// if that holds it.
    pub(crate) fn name(&self, real: &Path) -> String {
        real.strip_prefix(&self.working_folder).unwrap_or(real).display().to_string()
    }
}

/// The key of a path that is [real](Paths::real) already.
pub(super) fn key_of(real: &Path) -> String {
    match real.to_str() {
        Some(text) => text.to_owned(),
        None => {
            let bytes = real.as_os_str().as_encoded_bytes();
            format!("{ENCODED}{}", percent_encode(bytes, NON_ALPHANUMERIC))
        }
    }
}

/// The file that a key stands for. `None` for standard input, a text that was never saved, or a
/// built-in file.
pub(crate) fn path_of(key: &str) -> Option<PathBuf> {
    let path = match key.strip_prefix(ENCODED) {
        Some(encoded) => path_from_bytes(percent_decode_str(encoded).collect()),
        None => key.into(),
    };
    path.is_absolute().then_some(path)
}

#[cfg(unix)]
pub(super) fn path_from_bytes(bytes: Vec<u8>) -> PathBuf {
    <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into()
}

#[cfg(not(unix))]
pub(super) fn path_from_bytes(bytes: Vec<u8>) -> PathBuf {
    String::from_utf8_lossy(&bytes).into_owned().into()
}
