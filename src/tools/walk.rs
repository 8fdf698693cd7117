//! Finds the source files in a folder.

use std::fs::{self, DirEntry};
use std::path::{Path, PathBuf};

use super::gitignore::{Rules, is_repository};
use super::read::Cause;
use crate::language::ReadError;
use crate::language::keys::display_name;

/// What a search of one folder found.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct FoundFiles {
    /// The files, in order of name within each folder, and the folders that could not be read.
    /// A broken link is listed as a file, so that reading it reports it.
    pub files: Vec<Result<PathBuf, ReadError>>,
    /// Sentences for the user about ignore patterns that could not be used.
    pub notes: Vec<String>,
    /// Whether a pattern excluded a folder, or a file that would have been listed.
    pub ignored_some: bool,
}

/// Searches `folder` and those below it for files with one of the `extensions`, in either case.
///
/// It leaves out what git's patterns ignore: in a repository, each `.gitignore` from its root down,
/// its `info/exclude` and the user's global file; outside one, each `.gitignore` from `folder`
/// down. It also leaves out editors' lock and metadata files (`.#*` and `._*`), pipes and devices,
/// and does not follow links to folders.
pub fn find_files(folder: &Path, extensions: &[&str]) -> FoundFiles {
    let mut walk = Walk { extensions, found: FoundFiles::default() };
    let real = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
    let rules = Rules::above(&real, &mut walk.found.notes);
    walk.visit(folder, &real, &rules);
    walk.found
}

/// Whether a file of this name would be found, unless it is ignored.
pub(super) fn is_source_name(path: &Path, extensions: &[&str]) -> bool {
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    let ending = path.extension().unwrap_or_default();
    extensions.iter().any(|&wanted| ending.eq_ignore_ascii_case(wanted))
        && !name.starts_with(b".#")
        && !name.starts_with(b"._")
}

struct Walk<'a> {
    extensions: &'a [&'a str],
    found: FoundFiles,
}

impl Walk<'_> {
    /// `folder` is spelt as the user did, and `real` as the patterns need it.
    fn visit(&mut self, folder: &Path, real: &Path, outer: &Rules) {
        let mut entries: Vec<_> = match fs::read_dir(folder).and_then(Iterator::collect) {
            Ok(entries) => entries,
            Err(error) => {
                return self.found.files.push(Err(Cause::Io(error).about(&display_name(folder))));
            }
        };
        entries.sort_by_cached_key(DirEntry::file_name);
        let has = |name: &str| entries.iter().any(|entry| entry.file_name() == name);
        let mut rules = match has(".git") && is_repository(real) {
            true => Rules::of_repository(real, &mut self.found.notes),
            false => outer.clone(),
        };
        if has(".gitignore") {
            rules.add_folder(real, &mut self.found.notes);
        }
        for entry in entries.iter().filter(|entry| entry.file_name() != ".git") {
            let (path, kind) = (entry.path(), entry.file_type().ok());
            let is_folder = kind.is_some_and(|kind| kind.is_dir());
            // A pipe would block the reader. A broken link is kept, to be reported.
            let is_file = || {
                kind.is_some_and(|kind| kind.is_file())
                    || path.metadata().map_or(true, |target| target.is_file())
            };
            if !(is_folder || is_source_name(&path, self.extensions) && is_file()) {
                continue;
            }
            let real = real.join(entry.file_name());
            if rules.ignore(&real, is_folder) {
                self.found.ignored_some = true;
            } else if is_folder {
                self.visit(&path, &real, &rules);
            } else {
                self.found.files.push(Ok(path));
            }
        }
    }
}
