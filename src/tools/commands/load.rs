//! Loads what the user names on the command line.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use clap::builder::{PathBufValueParser, TypedValueParser};

use super::progress::Progress;
use crate::language::finder::is_source_name;
use crate::language::keys::is_standard_input;
use crate::language::loader::{Loader, WorkspaceOf};
use crate::language::roots::Origin;
use crate::language::workspace::Slot;
use crate::language::{File, Language, ReadError, Root};
use crate::tools::output::tell;
use crate::tools::walk::{FoundFiles, find_project_files, find_tracked_files};

/// The flag `-I DIR`, which every command has. Flatten it into a command of your own.
#[derive(Debug, Default, clap::Args)]
#[command(about = None)]
pub struct ImportRoots {
    /// Also look for imports in this folder; repeat it for more
    #[arg(short = 'I', long = "import-root", value_name = "DIR")]
    #[arg(value_parser = PathBufValueParser::new().try_map(existing_folder))]
    pub(super) import_roots: Vec<PathBuf>,
}

impl ImportRoots {
    /// A loader for the disk that also looks in those folders.
    pub fn loader<'l, L: Language>(&self, language: &'l L) -> Loader<'l, L> {
        Loader::new(language).with_include(&self.import_roots)
    }
}

/// The files that the user's paths stand for, with all that they import.
pub(super) struct Loaded<L: Language> {
    pub(super) workspace: WorkspaceOf<L>,
    /// The key of each of those files, once: in the order of the paths, and within a folder by name.
    pub(super) keys: Vec<Result<String, ReadError>>,
}

impl<L: Language> Loaded<L> {
    /// Prints any note on the encoding of the first file, and gives it to `work`.
    pub(super) fn with_first<R>(
        mut self,
        work: impl FnOnce(File<'_, L>) -> R,
    ) -> Result<R, ReadError> {
        let file = self.workspace.document(&self.keys.swap_remove(0)?).expect("it was just loaded");
        file.source().note().inspect(|note| tell("note", note));
        let result = work(file);
        discard(self.workspace);
        Ok(result)
    }
}

/// Loads one file, and gives it to `work`.
pub(super) fn with_file<L: Language, R>(
    language: &L,
    path: &Path,
    roots: &ImportRoots,
    work: impl FnOnce(File<'_, L>) -> R,
) -> Result<R, ReadError> {
    load_with_users(language, path, &[], roots).with_first(work)
}

/// Loads files, and those in folders. Prints any notes on the search and on manifests.
pub(super) fn load<L: Language>(
    language: &L,
    paths: &[PathBuf],
    roots: &ImportRoots,
    progress: &Progress,
) -> Loaded<L> {
    let given = paths.iter().map(|path| match path.is_dir() && !is_standard_input(path) {
        true => Given::Folder(path, search(language, path)),
        false => Given::File(path),
    });
    load_found(language, given.collect(), roots, progress)
}

/// Loads `file` first, and then all in the `folders` that may refer to it. That includes what git
/// tracks despite its patterns.
pub(super) fn load_with_users<L: Language>(
    language: &L,
    file: &Path,
    folders: &[PathBuf],
    roots: &ImportRoots,
) -> Loaded<L> {
    let searched = folders.iter().map(|folder| {
        let mut found = search(language, folder);
        if found.ignored_some {
            found.files.extend(find_tracked_files(language, folder).into_iter().map(Ok));
        }
        Given::Folder(folder, found)
    });
    let given = [Given::File(file)].into_iter().chain(searched).collect();
    load_found(language, given, roots, &Progress::new())
}

/// Frees a workspace on another thread. That takes a while for a large one, and the process is
/// usually about to end.
pub(super) fn discard(workspace: impl Send + 'static) {
    std::thread::Builder::new().spawn(move || drop(workspace)).ok();
}

enum Given<'a> {
    File(&'a Path),
    Folder(&'a Path, FoundFiles),
}

fn load_found<L: Language>(
    language: &L,
    given: Vec<Given<'_>>,
    roots: &ImportRoots,
    progress: &Progress,
) -> Loaded<L> {
    let loader = loader(language, &given, roots);
    let (mut wanted, mut named, mut workspace) = (Vec::new(), Vec::new(), WorkspaceOf::<L>::new());
    for given in given {
        match given {
            Given::File(path) => {
                wanted.push(Ok(path.to_owned()));
                named.push(path);
            }
            Given::Folder(_, found) => {
                let roots = &loader.finder.roots;
                let is_library =
                    |path: &_| roots.has_libraries() && roots.is_library(&loader.place(path));
                wanted.extend(
                    found.files.into_iter().filter(|it| !it.as_deref().is_ok_and(is_library)),
                );
            }
        }
    }
    workspace.unreadable_folders.extend(wanted.iter().filter_map(|it| it.as_ref().err()).cloned());
    let mut paths = Vec::from_iter(wanted.iter().flatten().cloned());
    paths.extend(neighbours::<L>(&named));
    progress.start_stage("reading", paths.len());
    let mut opened = loader.open_counting(&mut workspace, &paths, &|| progress.step()).into_iter();
    share_inferred_roots(&loader, &mut workspace);

    let keys = wanted.into_iter().map(|path| path.and_then(|_| opened.next().expect("one each")));
    let keys = keys.map(|key| workspace.outcome(key?));
    let mut seen = HashSet::new();
    let keys = keys.filter(|key| seen.insert(key.clone().map_err(|it| it.to_string()))).collect();
    Loaded { workspace, keys }
}

/// The roots are the folders that were given, the working folder if a file was, and what the
/// manifests around all those say.
fn loader<'l, L: Language>(
    language: &'l L,
    given: &[Given<'_>],
    flags: &ImportRoots,
) -> Loader<'l, L> {
    let (mut folders, mut named, mut manifests) = (Vec::new(), Vec::new(), Vec::new());
    for given in given {
        match given {
            Given::File(path) => named.push(*path),
            Given::Folder(path, found) => {
                folders.push(path.to_path_buf());
                manifests.extend(found.manifests.iter().cloned());
            }
        }
    }
    folders.extend(named.first().map(|_| PathBuf::from(".")));
    let loader = Loader::new(language).with_roots(&folders).with_include(&flags.import_roots);
    let homes = BTreeSet::from_iter(named.iter().filter_map(|path| {
        Some(loader.place(path).parent().filter(|folder| folder.is_absolute())?.to_owned())
    }));
    loader.with_changed_roots(|roots, files| {
        roots.read_manifests(language, files, manifests);
        // Naming a file in a library makes its folder a project.
        folders.extend(homes.iter().filter(|home| roots.is_library(home)).cloned());
        roots.set(&Origin::Workspace, folders.iter().map(Root::new), files);
        homes.iter().for_each(|home| _ = roots.read_manifests_above(language, files, home));
        roots.notes.iter().for_each(|note| tell("note", note));
    })
}

/// Lets each file fall back on the roots that the others imply, which binding them has just shown.
fn share_inferred_roots<L: Language>(loader: &Loader<'_, L>, workspace: &mut WorkspaceOf<L>) {
    let mut has_more = false;
    let loader = loader.with_changed_roots(|roots, _| {
        has_more = roots.set_inferred(workspace.slots().values().filter_map(Slot::inferred_root));
    });
    if has_more {
        let rebound = loader.redirect(workspace, workspace.slots().keys());
        loader.install(workspace, rebound);
    }
}

fn search<L: Language>(language: &L, folder: &Path) -> FoundFiles {
    let found = find_project_files(language, folder);
    found.notes.iter().for_each(|note| tell("note", note));
    if found.files.is_empty() {
        let (name, folder) = (L::SETTINGS.name, folder.display());
        let but = if found.ignored_some { ", leaving out what git would ignore" } else { "" };
        tell("note", &format!("found no {name} files in {folder}{but}"));
    }
    found
}

/// The files in the same folders as `files`, unless the language promises that they do not matter.
fn neighbours<L: Language>(files: &[&Path]) -> Vec<PathBuf> {
    let named =
        files.iter().filter(|file| !L::SETTINGS.has_explicit_imports && !is_standard_input(file));
    let folders = BTreeSet::from_iter(named.filter_map(|file| file.parent()));
    let in_folder = |folder: &Path| {
        let entries = Path::new(".").join(folder).read_dir().into_iter().flatten().flatten();
        Vec::from_iter(entries.map(|entry| folder.join(entry.file_name())))
    };
    let all = folders.into_iter().flat_map(in_folder);
    all.filter(|path| is_source_name(path, L::SETTINGS.extensions) && path.is_file()).collect()
}

pub(super) fn existing_folder(path: PathBuf) -> Result<PathBuf, &'static str> {
    if path.is_dir() { Ok(path) } else { Err("there is no such folder") }
}
