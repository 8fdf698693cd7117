//! Keeps the workspace true to the client's buffers, and elsewhere to the disk.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::buffer::Buffer;
use super::scan::{self, Baseline, Scan};
use super::uri;
use crate::language::loader::{Loader, SlotOf, WorkspaceOf};
use crate::language::{Files as _, Language, Source};
use crate::project;
use crate::tools::disk::{Disk, path_of};
use crate::tools::threads::FOREGROUND;

pub(super) struct Files<L: Language> {
    pub(super) language: Arc<L>,
    /// It lacks the latest edits until [`Files::bind_edits`].
    pub(super) workspace: WorkspaceOf<L>,
    folders: Vec<Folder>,
    /// The keys of the source files in the folders. `None` until they have been scanned.
    members: Option<HashSet<String>>,
    /// By key.
    buffers: BTreeMap<String, Buffer>,
    /// The key of each buffer, by its [normalised](uri::normalise) URI.
    buffer_keys: HashMap<String, String>,
    /// The keys of the buffers that were edited since they were bound.
    edited: BTreeSet<String>,
    /// By key, how the client last spelt the URI of a file that is not open.
    spellings: HashMap<String, String>,
    /// The keys whose answers changed since [`Files::take_affected`].
    changed: HashSet<String>,
}

struct Folder {
    /// As the client spelt it.
    uri: String,
    real: PathBuf,
}

impl<L: Language> Files<L> {
    pub(super) fn new(language: L) -> Self {
        Self {
            language: Arc::new(language),
            workspace: WorkspaceOf::<L>::new(),
            folders: Vec::new(),
            members: None,
            buffers: BTreeMap::new(),
            buffer_keys: HashMap::new(),
            edited: BTreeSet::new(),
            spellings: HashMap::new(),
            changed: HashSet::new(),
        }
    }

    /// The folders are also the import roots, so every file must be bound again.
    pub(super) fn change_folders(&mut self, added: Vec<String>, removed: &[String]) {
        let removed = Vec::from_iter(removed.iter().map(|uri| uri::normalise(uri)));
        self.folders.retain(|folder| !removed.contains(&uri::normalise(&folder.uri)));
        let folder =
            |uri: String| Some(Folder { real: Disk::new().real(&uri::to_path(&uri)?), uri });
        self.folders.extend(added.into_iter().filter_map(folder));
        (self.workspace, self.members) = (WorkspaceOf::<L>::new(), None);
        self.edited = self.buffers.keys().cloned().collect();
    }

    pub(super) fn buffers(&self) -> &BTreeMap<String, Buffer> {
        &self.buffers
    }

    /// Gives the buffer's key.
    pub(super) fn open(&mut self, buffer: Buffer) -> String {
        let name = uri::normalise(&buffer.uri);
        let key = self.buffer_keys.get(&name).cloned().unwrap_or_else(|| {
            // A file that is open already, through a link, has two texts. The second stands apart.
            let on_disk = disk_key(&buffer.uri).filter(|key| !self.buffers.contains_key(key));
            on_disk.unwrap_or_else(|| name.clone())
        });
        self.buffer_keys.insert(name, key.clone());
        self.buffers.insert(key.clone(), buffer);
        self.edited.insert(key.clone());
        key
    }

    /// An open buffer with its key, to be changed.
    pub(super) fn edit(&mut self, uri: &str) -> Option<(&str, &mut Buffer)> {
        let key = self.buffer_keys.get(&uri::normalise(uri))?;
        self.edited.insert(key.clone());
        Some((key, self.buffers.get_mut(key)?))
    }

    /// Goes back to the file on disk, and gives its key.
    pub(super) fn close(&mut self, uri: &str) -> Option<String> {
        let key = self.buffer_keys.remove(&uri::normalise(uri))?;
        self.spellings.insert(key.clone(), self.buffers.remove(&key)?.uri);
        self.edited.remove(&key);
        self.reload(vec![key.clone()]);
        self.drop_unneeded();
        Some(key)
    }

    /// The key of the document that a request is about. One that is not open is read from disk, as
    /// the protocol asks.
    pub(super) fn find(&mut self, uri: &str) -> Option<String> {
        if let Some(key) = self.buffer_keys.get(&uri::normalise(uri)) {
            return Some(key.clone());
        }
        let key = disk_key(uri)?;
        let revision = Disk::new().revision(&path_of(&key)?);
        if self.workspace.slots().get(&key).is_none_or(|slot| slot.revision != revision) {
            self.reload(vec![key.clone()]);
        }
        self.spellings.insert(key.clone(), uri.to_owned());
        Some(key)
    }

    /// The URI of a file, spelt as the client would. `None` for a built-in one.
    pub(super) fn uri(&self, key: &str) -> Option<String> {
        let spelt = self.buffers.get(key).map(|buffer| &buffer.uri).or(self.spellings.get(key));
        spelt.cloned().or_else(|| {
            let path = path_of(key)?;
            let under = |folder: &Folder| {
                Some(uri::join(&folder.uri, path.strip_prefix(&folder.real).ok()?))
            };
            Some(self.folders.iter().find_map(under).unwrap_or_else(|| uri::from_path(&path)))
        })
    }

    /// Binds the buffers that were edited. It is put off until something asks, so that a burst of
    /// edits costs one analysis.
    pub(super) fn bind_edits(&mut self) {
        if self.edited.is_empty() {
            return;
        }
        let (language, buffers) = (Arc::clone(&self.language), &self.buffers);
        let loader = scan::loader(&*language, &self.folder_paths());
        let disk = scan::disk(&self.folder_paths());
        let slots = FOREGROUND.map(Vec::from_iter(std::mem::take(&mut self.edited)), |key| {
            let buffer = &buffers[&key];
            let path = uri::to_path(&buffer.uri).map(|path| disk.real(&path));
            let path = path.unwrap_or_else(|| key.as_str().into());
            let source = Source::from_parts(disk.name(&path), path, buffer.text_to_bind(), None);
            (key, loader.bind(source))
        });
        self.install(&loader, slots);
    }

    /// Reads these files again, unless they are open.
    pub(super) fn reload(&mut self, mut keys: Vec<String>) {
        keys.retain(|key| !self.buffers.contains_key(key));
        let language = Arc::clone(&self.language);
        let loader = scan::loader(&*language, &self.folder_paths());
        let slots = FOREGROUND.map(keys, |key| path_of(&key).map(|path| (key, loader.read(&path))));
        self.install(&loader, slots.into_iter().flatten().collect());
    }

    pub(super) fn baseline(&self) -> Baseline {
        let revisions =
            self.workspace.slots().iter().map(|(key, slot)| (key.clone(), slot.revision));
        let open = self.buffers.keys().cloned().collect();
        Baseline { folders: self.folder_paths(), revisions: revisions.collect(), open }
    }

    /// Takes in what a scan found, less what has been overtaken while it ran.
    pub(super) fn merge(&mut self, scan: Scan<L>) {
        let Scan { baseline, members, mut changed, .. } = scan;
        if baseline.folders != self.folder_paths() {
            return;
        }
        changed.retain(|(key, _)| {
            let revision = self.workspace.slots().get(key).map(|slot| &slot.revision);
            !self.buffers.contains_key(key) && revision == baseline.revisions.get(key)
        });
        let language = Arc::clone(&self.language);
        self.install(&scan::loader(&*language, &baseline.folders), changed);
        // The scan passed over files that were loaded, and some may have been dropped since.
        let dropped = members.iter().filter(|&key| !self.workspace.slots().contains_key(key));
        self.reload(dropped.cloned().collect());
        self.members = Some(members);
        self.drop_unneeded();
    }

    pub(super) fn is_member(&self, key: &str) -> bool {
        self.members.as_ref().is_some_and(|members| members.contains(key))
    }

    /// Whether a file or folder that appears or goes at `path` may change which files are members.
    pub(super) fn may_hold_members(&self, path: &Path) -> bool {
        let is_inside = |key: &String| Path::new(key).starts_with(path);
        !path.components().any(|part| part.as_os_str() == ".git")
            && (path.is_dir() || self.members.iter().flatten().any(is_inside))
    }

    pub(super) fn has_changes(&self) -> bool {
        !self.changed.is_empty()
    }

    /// The keys of the open files whose findings may have changed since the last call.
    ///
    /// A language's own lints may read any file that an import joins theirs to, and a finding may
    /// quote a line number there. So a file with such ties always counts, as does one with an
    /// unknown name, which any file may come to export.
    pub(super) fn take_affected(&mut self) -> Vec<String> {
        let (changed, project) = (std::mem::take(&mut self.changed), self.workspace.project());
        let looks_outside = |file: project::File<'_, L::Payload>| {
            file.imports().next().is_some() || file.unresolved_uses().next().is_some()
        };
        let has_ties = |key: &str| {
            !L::SETTINGS.has_explicit_imports
                || project.file(key).is_some_and(looks_outside)
                || !project.dependents(key).is_empty()
        };
        let is_affected =
            |key: &&String| changed.contains(*key) || (!changed.is_empty() && has_ties(key));
        self.buffers.keys().filter(is_affected).cloned().collect()
    }

    fn folder_paths(&self) -> Vec<PathBuf> {
        self.folders.iter().map(|folder| folder.real.clone()).collect()
    }

    fn install(&mut self, loader: &Loader<'_, L>, mut slots: Vec<(String, SlotOf<L>)>) {
        if slots.is_empty() {
            return;
        }
        // A file that loses its last importer may lose a reason to keep quiet about something.
        let old = slots.iter().filter_map(|(key, _)| self.workspace.slots().get(key));
        self.changed.extend(old.flat_map(|slot| slot.imports()).map(str::to_owned));
        let rebound = self.redirected_importers(&slots).into_iter().filter_map(|key| {
            let source = self.workspace.document(&key)?.source().clone();
            let slot = SlotOf::<L> {
                revision: self.workspace.slots()[&key].revision,
                ..loader.bind(source)
            };
            Some((key, slot))
        });
        slots.extend(Vec::from_iter(rebound));
        self.changed.extend(loader.install(&mut self.workspace, slots));
    }

    /// When an import is sought in several places, a file that appears or goes may change where it
    /// leads. Gives the keys of the other files that import one of the same name.
    fn redirected_importers(&self, slots: &[(String, SlotOf<L>)]) -> BTreeSet<String> {
        let has_choice = self.folders.len() > 1 || !L::SETTINGS.built_in_files.is_empty();
        if !has_choice || self.members.is_none() {
            return BTreeSet::new();
        }
        let old = self.workspace.slots();
        let appeared_or_went = slots.iter().filter(|(key, slot)| {
            !self.buffers.contains_key(key)
                && slot.outcome.is_ok() != old.get(key).is_some_and(|old| old.outcome.is_ok())
        });
        let names: HashSet<_> =
            appeared_or_went.map(|(key, _)| Path::new(key).file_name()).collect();
        if names.is_empty() {
            return BTreeSet::new();
        }
        let namesakes = old.keys().filter(|key| names.contains(&Path::new(key).file_name()));
        let importers = namesakes.flat_map(|key| self.workspace.project().dependents(key));
        let mut keys: BTreeSet<_> = importers.map(|file| file.key().to_owned()).collect();
        slots.iter().for_each(|(key, _)| _ = keys.remove(key));
        keys
    }

    /// Drops the files that are not members, not open, and not imported by any that stay.
    fn drop_unneeded(&mut self) {
        let slots = self.workspace.slots();
        let (mut kept, unneeded): (Vec<_>, Vec<_>) = (slots.keys().map(String::as_str))
            .partition(|key| self.is_member(key) || self.buffers.contains_key(*key));
        let mut unneeded: HashSet<_> = unneeded.into_iter().collect();
        while let Some(key) = kept.pop().filter(|_| !unneeded.is_empty()) {
            kept.extend(slots[key].imports().filter(|imported| unneeded.remove(imported)));
        }
        let removals = Vec::from_iter(unneeded.into_iter().map(|key| (key.to_owned(), None)));
        if !removals.is_empty() {
            self.changed.extend(self.workspace.apply(removals));
        }
        self.spellings.retain(|key, _| self.workspace.slots().contains_key(key));
    }
}

pub(super) fn disk_key(uri: &str) -> Option<String> {
    Some(Disk::new().key(&uri::to_path(uri)?))
}
