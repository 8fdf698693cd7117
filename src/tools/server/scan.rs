//! Compares the disk with what the server has loaded, and binds what differs.
//!
//! The first index is a scan for which nothing is known yet.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use crate::language::Language;
use crate::language::keys::key_of;
use crate::language::loader::{Loader, SlotOf};
use crate::tools::disk::{Disk, path_of};
use crate::tools::threads::BACKGROUND;
use crate::tools::walk::find_files;

/// What the server had when a scan began.
pub(super) struct Baseline {
    /// Real paths.
    pub(super) folders: Vec<PathBuf>,
    /// The version of each file that was loaded from disk, or `None` if it could not be.
    pub(super) revisions: HashMap<String, Option<u64>>,
    /// The keys of the open files, which are not read.
    pub(super) open: HashSet<String>,
}

pub(super) struct Scan<L: Language> {
    pub(super) baseline: Baseline,
    /// The keys of the source files in the folders.
    pub(super) members: HashSet<String>,
    /// Files that are new, changed or gone.
    pub(super) changed: Vec<(String, SlotOf<L>)>,
    /// For the user, about folders and ignore patterns that could not be used.
    pub(super) notes: Vec<String>,
    /// How long it took to find the changes, not counting the time to bind them.
    pub(super) cost: Duration,
}

/// The disk as seen from these workspace folders. Names are relative to the first.
pub(super) fn disk(folders: &[PathBuf]) -> Disk {
    let mut disk = Disk::new();
    folders.first().inspect(|&first| disk.working_folder.clone_from(first));
    disk
}

pub(super) fn loader<'l, L: Language>(language: &'l L, folders: &[PathBuf]) -> Loader<'l, L> {
    Loader::with_files(language, disk(folders)).with_roots(folders)
}

/// Calls `progress`, from any thread, with the number of files that are bound and are to be.
pub(super) fn scan<L: Language>(
    language: &L,
    baseline: Baseline,
    progress: impl Fn(usize, usize) + Sync,
) -> Scan<L> {
    let (started, loader) = (Instant::now(), loader(language, &baseline.folders));
    let (mut paths, mut notes) = (Vec::new(), Vec::new());
    for folder in &baseline.folders {
        let found = find_files(folder, L::SETTINGS.extensions);
        notes.extend(found.notes);
        for file in found.files {
            file.map_or_else(|error| notes.push(error.to_string()), |path| paths.push(path));
        }
    }
    let members = HashSet::from_iter(BACKGROUND.map(paths, |path| key_of(&loader.place(&path))));
    let others = baseline.revisions.keys().filter(|&key| !members.contains(key));
    let mut closed =
        Vec::from_iter(members.iter().chain(others).filter(|&key| !baseline.open.contains(key)));
    closed.sort_unstable();
    let stale = BACKGROUND.map(closed, |key| {
        let path = path_of(key)?;
        let is_current = baseline
            .revisions
            .get(key)
            .is_some_and(|&known| known == loader.finder.files.revision(&path));
        (!is_current).then(|| (key.clone(), path))
    });
    let stale = Vec::from_iter(stale.into_iter().flatten());
    let (cost, done, total) = (started.elapsed(), AtomicUsize::new(0), stale.len());
    let changed = BACKGROUND.map(stale, |(key, path)| {
        let slot = loader.read(&path);
        progress(done.fetch_add(1, Ordering::Relaxed) + 1, total);
        (key, slot)
    });
    Scan { baseline, members, changed, notes, cost }
}
