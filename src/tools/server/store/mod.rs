//! Keeps the workspace true to the client's buffers, and elsewhere to the disk. This file follows the
//! buffers, and says what each URI stands for.

mod install;
mod scans;

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::PathBuf;
use std::sync::Arc;

pub(super) use self::install::Effects;
use super::buffers::{Buffer, Buffers};
use super::scan::{Members, Places};
use super::uri;
use crate::language::loader::WorkspaceOf;
use crate::language::roots::{Origin, Roots};
use crate::language::{Files, Language, Source};
use crate::tools::built_in::Copies;
use crate::tools::disk::{Disk, path_of};

pub(super) struct Store<L: Language> {
    pub(super) language: Arc<L>,
    /// It lacks the latest edits until [`Store::bind_edits`].
    pub(super) workspace: WorkspaceOf<L>,
    pub(super) buffers: Buffers,
    pub(super) roots: Arc<Roots>,
    places: Places,
    /// The URI of each workspace folder, as the client spelt it.
    folder_uris: Vec<String>,
    /// `None` until the folders have been scanned.
    members: Option<Members>,
    copies: Copies,
    /// The keys of the open files whose text in the workspace is out of date.
    edited: BTreeSet<String>,
    /// By key, how the client last spelt the URI of a file that is not open.
    spellings: HashMap<String, String>,
    effects: Effects,
    /// Whether a file may be loaded that nothing needs, and that would show in searches.
    may_have_unneeded: bool,
}

/// What a URI stands for.
pub(super) enum Target {
    /// The workspace's file with this key.
    File(String),
    /// A text that is no part of the project.
    ReadOnly(Source),
}

impl<L: Language> Store<L> {
    pub(super) fn new(language: L) -> Self {
        Self {
            places: Places { libraries: language.libraries(), ..Places::default() },
            language: Arc::new(language),
            workspace: WorkspaceOf::<L>::new(),
            buffers: Buffers::default(),
            roots: Arc::default(),
            folder_uris: Vec::new(),
            members: None,
            copies: Copies::new(&L::SETTINGS),
            edited: BTreeSet::new(),
            spellings: HashMap::new(),
            effects: Effects::default(),
            may_have_unneeded: false,
        }
    }

    /// Adds import roots. They take effect with [`Store::change_folders`].
    pub(super) fn include(&mut self, folders: impl IntoIterator<Item = PathBuf>) {
        self.places.included.extend(folders);
    }

    /// Starts afresh, since the names of files depend on the folders.
    pub(super) fn change_folders(&mut self, added: Vec<String>, removed: &[String]) {
        let removed = Vec::from_iter(removed.iter().map(|uri| uri::normalise(uri)));
        let (uris, mut seen) = (&mut self.folder_uris, HashSet::new());
        uris.retain(|uri| !removed.contains(&uri::normalise(uri)));
        uris.extend(added);
        uris.retain(|uri| uri::to_path(uri).is_some_and(|path| seen.insert(path)));
        self.places.folders = uris.iter().filter_map(|uri| uri::to_path(uri)).collect();
        self.roots = Arc::new(self.places.roots(&*self.language, &self.places.disk(), Vec::new()));
        (self.workspace, self.members) = (WorkspaceOf::<L>::new(), None);
        self.edited = self.buffers.keys().cloned().collect();
    }

    /// The key of the file that a buffer with this URI stands for, if it stands for any.
    pub(super) fn key_for(&self, uri: &str) -> Option<String> {
        match uri::to_path(uri) {
            Some(path) => (!self.copies.hold(&path)).then(|| Disk::new().key(&path)),
            None => uri::is_unsaved_text(uri).then(|| uri::normalise(uri)),
        }
    }

    pub(super) fn open(&mut self, buffer: Buffer) {
        self.close(&buffer.uri);
        self.edited.extend(buffer.key.clone());
        self.buffers.insert(buffer);
        self.places.open_files = self.buffers.paths();
        let has_new_manifest = self.read_manifests_of_open_files();
        self.bind_edits();
        if self.share_inferred_roots() || has_new_manifest {
            self.redirect_all();
        }
    }

    /// An open buffer, to be changed.
    pub(super) fn edit(&mut self, uri: &str) -> Option<&mut Buffer> {
        let buffer = self.buffers.lead(uri)?;
        self.edited.extend(buffer.key.clone());
        Some(buffer)
    }

    /// The file goes back to its text on disk, or to that of another buffer that it has.
    pub(super) fn close(&mut self, uri: &str) -> Option<Buffer> {
        let buffer = self.buffers.remove(uri)?;
        match buffer.key.clone() {
            Some(key) if self.buffers.is_open(&key) => _ = self.edited.insert(key),
            Some(key) => {
                self.places.open_files = self.buffers.paths();
                self.edited.remove(&key);
                self.note_spelling(&key, &buffer.uri);
                self.reload(vec![key]);
                if self.share_inferred_roots() {
                    self.redirect_all();
                }
                self.drop_unneeded();
            }
            None => {}
        }
        Some(buffer)
    }

    /// What a request is about. A file that is not open is read from disk, as the protocol asks.
    pub(super) fn find(&mut self, uri: &str) -> Option<Target> {
        let built_in = uri::to_path(uri).and_then(|path| self.copies.key(&path));
        if let Some(key) = built_in.filter(|key| self.workspace.document(key).is_some()) {
            return Some(Target::File(key));
        }
        if let Some(buffer) = self.buffers.with_uri(uri) {
            let read_only =
                || Target::ReadOnly(Source::new("this file", buffer.text.text_to_bind()));
            return Some(buffer.key.clone().map_or_else(read_only, Target::File));
        }
        let key = self.key_for(uri)?;
        let revision = Disk::new().revision(&path_of(&key)?);
        if self.workspace.slots().get(&key).is_none_or(|slot| slot.revision != revision) {
            self.reload(vec![key.clone()]);
        }
        self.may_have_unneeded |= self.membership(&key).is_none();
        self.note_spelling(&key, uri);
        Some(Target::File(key))
    }

    /// Calls `work` while the buffer with this URI, if there is one, leads. So the workspace has its
    /// text for that long, even if the file is also open under another path with another text.
    pub(super) fn as_seen_from<R>(&mut self, uri: &str, work: impl FnOnce(&Self) -> R) -> R {
        self.bind_edits();
        let key = self.buffers.with_uri(uri).and_then(|buffer| buffer.key.clone());
        let Some(key) = key.filter(|key| self.buffers.of_file(key).count() > 1) else {
            return work(self);
        };
        let leader = String::from_iter(self.buffers.leader(&key).map(|it| it.uri.as_str()));
        let effects = std::mem::take(&mut self.effects);
        self.switch_to(&key, uri);
        let result = work(self);
        self.switch_to(&key, &leader);
        self.effects = effects;
        result
    }

    /// The URI of a file, spelt as the client would. For a built-in file it is that of a copy.
    pub(super) fn uri(&self, key: &str) -> Option<String> {
        let spelt = self.buffers.leader(key).map(|buffer| &buffer.uri).or(self.spellings.get(key));
        spelt.cloned().or_else(|| {
            let path = path_of(key).or_else(|| self.copies.path(key))?;
            let mut folders = self.folder_uris.iter().zip(self.roots.folders(&Origin::Workspace));
            let under =
                folders.find_map(|(uri, real)| Some(uri::join(uri, path.strip_prefix(real).ok()?)));
            Some(under.unwrap_or_else(|| uri::from_path(&path)))
        })
    }

    fn note_spelling(&mut self, key: &str, uri: &str) {
        self.spellings.insert(key.to_owned(), uri.to_owned());
    }

    fn switch_to(&mut self, key: &str, uri: &str) {
        self.buffers.lead(uri);
        if self.buffers.disagree(key) {
            self.edited.insert(key.to_owned());
            self.bind_edits();
        }
    }
}
