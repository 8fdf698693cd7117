//! Loads what the user names on the command line.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::language::keys::is_standard_input;
use crate::language::loader::{Loader, WorkspaceOf};
use crate::language::{File, Language, ReadError};
use crate::tools::output::tell;
use crate::tools::walk::is_source_name;

/// Loads one file, prints any note on its encoding, and gives it to `work`.
pub(super) fn with_file<L: Language, R>(
    language: &L,
    path: &Path,
    work: impl FnOnce(File<'_, L>) -> R,
) -> Result<R, ReadError> {
    let mut paths = vec![path.to_owned()];
    paths.extend(neighbours::<L>(&paths));
    let mut workspace = WorkspaceOf::<L>::new();
    let key = Loader::new(language).with_roots(["."]).open_all(&mut workspace, &paths).remove(0)?;
    let file = workspace.document(&key).expect("it was just loaded");
    file.source().note().inspect(|note| tell("note", note));
    let result = work(file);
    discard(workspace);
    Ok(result)
}

/// The files in the same folders as `files`, unless the language promises that they do not matter.
pub(super) fn neighbours<L: Language>(files: &[PathBuf]) -> Vec<PathBuf> {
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

/// Frees a workspace on another thread. That takes a while for a large one, and the process is
/// usually about to end.
pub(super) fn discard(workspace: impl Send + 'static) {
    std::thread::Builder::new().spawn(move || drop(workspace)).ok();
}
