//! Compares the disk with what the server has loaded, and binds what differs.
//!
//! A scan runs on a thread of its own, so it works from a copy of what it needs to know, its
//! [`Baseline`]. The first index is a scan whose baseline has no files.

use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use crate::language::finder::Searches;
use crate::language::keys::{key_of, path_with_key};
use crate::language::loader::{Loader, SlotOf};
use crate::language::roots::{Origin, Roots};
use crate::language::{Files, Language, ReadError, Root};
use crate::tools::disk::{Disk, path_of};
use crate::tools::threads::BACKGROUND;
use crate::tools::walk::{find_project_files, find_tracked_files};

/// Where the client and the language say that files are.
#[derive(Clone, Default)]
pub(super) struct Places {
    /// The workspace folders.
    pub(super) folders: Vec<PathBuf>,
    /// From `-I` and the options. A relative one starts at the first workspace folder.
    pub(super) included: Vec<PathBuf>,
    pub(super) libraries: Vec<Root>,
    /// The real paths of the open files.
    pub(super) open_files: BTreeSet<PathBuf>,
}

/// What the server had when a scan began.
pub(super) struct Baseline {
    pub(super) places: Places,
    pub(super) roots: Arc<Roots>,
    /// By key, the revision of each file that was loaded from disk, or `None` if it could not be.
    pub(super) revisions: HashMap<String, Option<u64>>,
    /// By key, how each file found its imports.
    pub(super) searches: Vec<(String, Arc<Searches>)>,
}

/// The source files in the workspace folders and the included ones, by key, less those of libraries.
/// They stay loaded even if nothing imports them.
pub(super) type Members = HashMap<String, Membership>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Membership {
    Workspace,
    /// It is loaded so that a rename is whole, but its errors are not the user's concern.
    Included,
}

pub(super) struct Scan<L: Language> {
    pub(super) baseline: Baseline,
    pub(super) roots: Arc<Roots>,
    pub(super) members: Members,
    /// Files that are new, changed or gone.
    pub(super) changed: Vec<(String, SlotOf<L>)>,
    /// The keys of the files with an import that now leads elsewhere.
    pub(super) redirected: Vec<String>,
    pub(super) unreadable_folders: Vec<ReadError>,
    /// For the user, about folders and ignore patterns that could not be used.
    pub(super) notes: Vec<String>,
    /// How long it took to find the changes, not counting the time to bind them.
    pub(super) cost: Duration,
}

impl Places {
    /// The disk as it is now. Names are relative to the first workspace folder.
    pub(super) fn disk(&self) -> Disk {
        let mut disk = Disk::new();
        if let Some(first) = self.folders.first() {
            disk.working_folder = disk.real(first);
        }
        disk.open_files.clone_from(&self.open_files);
        disk
    }

    /// The roots, given the manifests that lie inside the folders.
    pub(super) fn roots(
        &self,
        language: &impl Language,
        disk: &Disk,
        manifests: Vec<PathBuf>,
    ) -> Roots {
        let mut roots = Roots::default();
        roots.set(&Origin::Workspace, self.folders.iter().map(Root::new), disk);
        roots.set(&Origin::Included, self.included.iter().map(Root::new), disk);
        roots.set(&Origin::Language, self.libraries.iter().cloned(), disk);
        roots.read_workspace_manifests(language, disk);
        roots.read_manifests(language, disk, manifests);
        self.add_manifests_of_open_files(language, disk, &mut roots);
        roots
    }

    /// An open file may lie outside every folder, in a project of its own. Says whether that gave
    /// a new manifest.
    pub(super) fn add_manifests_of_open_files(
        &self,
        language: &impl Language,
        disk: &Disk,
        roots: &mut Roots,
    ) -> bool {
        let mut has_more = false;
        for file in &self.open_files {
            if let Some(folder) = file.parent().filter(|_| !roots.is_library(file)) {
                has_more |= roots.read_manifests_above(language, disk, folder);
            }
        }
        has_more
    }
}

/// Calls `progress`, from any thread, with the number of files that are bound and are to be.
pub(super) fn scan<L: Language>(
    language: &L,
    baseline: Baseline,
    progress: impl Fn(usize, usize) + Sync,
) -> Scan<L> {
    let (started, places) = (Instant::now(), &baseline.places);
    let disk = Arc::new(places.disk());
    let Walked { files, manifests, unreadable_folders, notes } = walk(language, places, &disk);
    let mut roots = places.roots(language, &disk, manifests);
    roots.set_inferred(baseline.roots.folders(&Origin::Inferred));
    let roots = Arc::new(roots);
    let loader = Loader::from_parts(language, Arc::<Disk>::clone(&disk), Arc::clone(&roots));

    let members = BACKGROUND.map(files, |(path, membership)| {
        let real = disk.real(&path);
        (!roots.is_library(&real)).then(|| (key_of(&real), membership))
    });
    let members = Members::from_iter(members.into_iter().flatten());
    let others = baseline.revisions.keys().filter(|&key| !members.contains_key(key));
    let mut keys = Vec::from_iter(members.keys().chain(others));
    keys.sort_unstable();
    let stale = BACKGROUND.map(keys, |key| {
        let path = path_of(key).filter(|path| !places.open_files.contains(path))?;
        let is_current = baseline.revisions.get(key) == Some(&disk.revision(&path));
        (!is_current).then(|| (key.clone(), path))
    });
    let stale = Vec::from_iter(stale.into_iter().flatten());
    let redirected = BACKGROUND.map(baseline.searches.iter().collect(), |(key, searches)| {
        loader.finder.redirects(&path_with_key(key), searches).then(|| key.clone())
    });
    let redirected = redirected.into_iter().flatten().collect();

    let (cost, done, total) = (started.elapsed(), AtomicUsize::new(0), stale.len());
    let changed = BACKGROUND.map(stale, |(key, path)| {
        let slot = loader.read(&path);
        progress(done.fetch_add(1, Ordering::Relaxed) + 1, total);
        (key, slot)
    });
    Scan { baseline, roots, members, changed, redirected, unreadable_folders, notes, cost }
}

#[derive(Default)]
struct Walked {
    /// Those of the workspace folders come last, so that they win where a file is in both.
    files: Vec<(PathBuf, Membership)>,
    manifests: Vec<PathBuf>,
    unreadable_folders: Vec<ReadError>,
    notes: Vec<String>,
}

fn walk(language: &impl Language, places: &Places, disk: &Disk) -> Walked {
    let included = places.included.iter().map(|folder| (folder, Membership::Included));
    let folders = included.chain(places.folders.iter().map(|it| (it, Membership::Workspace)));
    let mut walked = Walked::default();
    for (folder, membership) in folders {
        let folder = disk.real(folder);
        let found = find_project_files(language, &folder);
        if found.ignored_some {
            let tracked = find_tracked_files(language, &folder);
            walked.files.splice(..0, tracked.into_iter().map(|path| (path, Membership::Included)));
        }
        walked.notes.extend(found.notes);
        walked.manifests.extend(found.manifests);
        for file in found.files {
            match file {
                Ok(path) => walked.files.push((path, membership)),
                Err(error) => {
                    walked.notes.push(error.to_string());
                    walked.unreadable_folders.extend(Some(error).filter(|it| !it.is_not_found()));
                }
            }
        }
    }
    walked
}
