//! Loads the files that a user names, which may also be pipes or standard input.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::disk::Disk;
use super::threads::FOREGROUND;
use crate::language::keys::{display_name, key_of};
use crate::language::loader::WorkspaceOf;
use crate::language::workspace::Slot;
use crate::language::{Language, Loader, ReadError, Source, Workspace};

impl<'l, L: Language> Loader<'l, L> {
    /// A loader for the disk, with no import roots. It binds files in parallel. It remembers where
    /// links lead, so make a new one when the disk may have changed.
    pub fn new(language: &'l L) -> Self {
        Self::with_files(language, Disk::new())
    }

    /// Reads a file, or standard input for `-`, in place of any earlier version. Gives its key.
    ///
    /// # Errors
    ///
    /// As [`Source::read`], or if the language's binder panics on this file.
    pub fn open(
        &self,
        workspace: &mut Workspace<L::Payload, L::Tree>,
        path: impl AsRef<Path>,
    ) -> Result<String, ReadError> {
        self.open_all(workspace, &[path.as_ref().to_owned()]).remove(0)
    }

    /// As [`Loader::open`] for each path, but in parallel and linking once.
    pub fn open_all(
        &self,
        workspace: &mut Workspace<L::Payload, L::Tree>,
        paths: &[PathBuf],
    ) -> Vec<Result<String, ReadError>> {
        self.open_counting(workspace, paths, &|| {})
    }

    /// Calls `count` as each of `paths` is done.
    pub(super) fn open_counting(
        &self,
        workspace: &mut WorkspaceOf<L>,
        paths: &[PathBuf],
        count: &(dyn Fn() + Sync),
    ) -> Vec<Result<String, ReadError>> {
        let places = FOREGROUND.map(paths.iter().collect(), |path| (path, self.place(path)));
        let keys = Vec::from_iter(places.iter().map(|(_, place)| key_of(place)));
        let mut seen = HashSet::new();
        let distinct = places.into_iter().zip(&keys).filter(|&(_, key)| seen.insert(key));
        let slots = FOREGROUND.map(distinct.collect(), |((path, place), key)| {
            let source = Source::read_as(display_name(path), path, place);
            let outcome = source.and_then(|source| self.bind(source).outcome);
            count();
            (key.clone(), Slot { revision: None, outcome })
        });
        self.install(workspace, slots);
        keys.into_iter().map(|key| workspace.outcome(key)).collect()
    }
}
