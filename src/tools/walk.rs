//! Finds the source files in a folder.

use std::fs::{self, DirEntry};
use std::path::{Path, PathBuf};

use super::gitignore::{Rules, is_repository, tracked_despite_patterns};
use super::read::Cause;
use crate::language::finder::is_source_name;
use crate::language::keys::display_name;
use crate::language::tasks::catch_panic;
use crate::language::{Language, ReadError};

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
    /// The language's manifests, in their folders' real paths.
    pub(super) manifests: Vec<PathBuf>,
}

/// Searches `folder` and those below it for files with one of the `extensions`, in either case.
///
/// It leaves out what git's patterns ignore: in a repository, each `.gitignore` from its root down,
/// its `info/exclude` and the user's global file; outside one, each `.gitignore` from `folder`
/// down. It also leaves out editors' lock and metadata files (`.#*` and `._*`), pipes and devices,
/// and does not follow links to folders.
pub fn find_files(folder: &Path, extensions: &[&str]) -> FoundFiles {
    Walk { extensions, manifests: &[], enters: &|_| true, found: FoundFiles::default() }.run(folder)
}

/// As [`find_files`], but it also finds the language's manifests, and skips the folders that it says.
pub(super) fn find_project_files<L: Language>(language: &L, folder: &Path) -> FoundFiles {
    let enters = &|folder: &Path| enters(language, folder);
    let (extensions, manifests) = (L::SETTINGS.extensions, L::SETTINGS.manifests);
    Walk { extensions, manifests, enters, found: FoundFiles::default() }.run(folder)
}

/// The source files that a search of `folder` left out by a pattern, but that git tracks all the same.
/// Nobody wants them checked, but a rename must not break them.
pub(super) fn find_tracked_files<L: Language>(language: &L, folder: &Path) -> Vec<PathBuf> {
    let real = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
    if !real.ancestors().any(is_repository) {
        return Vec::new();
    }
    let is_searched = |file: &Path| {
        let mut folders = file.ancestors().skip(1).take_while(|&it| it != real);
        folders.all(|folder| enters(language, folder))
    };
    let mut files = tracked_despite_patterns(&real);
    files
        .retain(|it| is_source_name(it, L::SETTINGS.extensions) && it.is_file() && is_searched(it));
    files
}

fn enters(language: &impl Language, folder: &Path) -> bool {
    catch_panic(|| language.searches_folder(folder)).unwrap_or(true)
}

struct Walk<'a> {
    extensions: &'a [&'a str],
    manifests: &'a [&'a str],
    enters: &'a dyn Fn(&Path) -> bool,
    found: FoundFiles,
}

impl Walk<'_> {
    fn run(mut self, folder: &Path) -> FoundFiles {
        let real = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
        let rules = Rules::above(&real, &mut self.found.notes);
        self.visit(folder, &real, &rules);
        self.found
    }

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
        let manifests = self.manifests.iter().filter(|name| has(name));
        self.found.manifests.extend(manifests.map(|name| real.join(name)));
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
            } else if !is_folder {
                self.found.files.push(Ok(path));
            } else if (self.enters)(&real) {
                self.visit(&path, &real, &rules);
            }
        }
    }
}
