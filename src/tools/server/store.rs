//! Keeps the workspace true to the client's buffers, and elsewhere to the disk.
//!
//! A file is bound again for one of two reasons. Its text has changed, which an edit, a report from
//! the client or a [scan](super::scan) shows. Or it is *redirected*: its text is the same, but an
//! import leads elsewhere, because a file came or went, a link was pointed elsewhere or the roots
//! changed. Every new table goes through [`Store::install`], which notes what may need checking.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::buffers::{Buffer, Buffers};
use super::built_in::Copies;
use super::scan::{Baseline, Members, Membership, Places, Scan};
use super::uri;
use crate::language::keys::path_with_key;
use crate::language::loader::{Loader, SlotOf, WorkspaceOf};
use crate::language::roots::{Origin, Roots};
use crate::language::{Files, Language, Source};
use crate::tools::disk::{Disk, path_of};
use crate::tools::threads::FOREGROUND;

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

/// What the changes to the workspace may have done to findings. Each set holds keys.
#[derive(Default)]
pub(super) struct Effects {
    /// The files that were bound, and those in which a name now resolves differently.
    pub(super) touched: HashSet<String>,
    /// Those of them where that came of a change to the project, and not just of loading it.
    pub(super) altered: HashSet<String>,
    /// What the altered files import, or did. One that loses its last importer may now be unused.
    pub(super) imported: HashSet<String>,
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

    /// Binds the buffers that were edited. It is put off until something asks, so that a burst of
    /// edits costs one analysis.
    pub(super) fn bind_edits(&mut self) {
        if self.edited.is_empty() {
            return;
        }
        let language = Arc::clone(&self.language);
        let (loader, buffers) = (self.loader(&language), &self.buffers);
        let slots = FOREGROUND.map(Vec::from_iter(std::mem::take(&mut self.edited)), |key| {
            let (path, text) = (path_with_key(&key), buffers.leader(&key)?.text.text_to_bind());
            let source = Source::from_parts(loader.finder.files.name(&path), path, text, None);
            Some((key, loader.bind(source)))
        });
        self.replace_texts(&loader, slots.into_iter().flatten().collect());
    }

    /// Reads these files again, unless they are open.
    pub(super) fn reload(&mut self, mut keys: Vec<String>) {
        keys.retain(|key| !self.buffers.is_open(key));
        let language = Arc::clone(&self.language);
        let loader = self.loader(&language);
        let slots = FOREGROUND.map(keys, |key| path_of(&key).map(|path| (key, loader.read(&path))));
        self.replace_texts(&loader, slots.into_iter().flatten().collect());
    }

    pub(super) fn baseline(&self) -> Baseline {
        let slots = self.workspace.slots().iter();
        let searches = slots.clone().filter_map(|(key, slot)| {
            Some((key.clone(), Arc::clone(&slot.outcome.as_ref().ok()?.searches)))
        });
        Baseline {
            places: self.places.clone(),
            roots: Arc::clone(&self.roots),
            revisions: slots.map(|(key, slot)| (key.clone(), slot.revision)).collect(),
            searches: searches.collect(),
        }
    }

    /// Takes in what a scan found, less what has been overtaken while it ran.
    pub(super) fn merge(&mut self, scan: Scan<L>) {
        let Scan { baseline, roots, members, mut changed, redirected, unreadable_folders, .. } =
            scan;
        if baseline.places.folders != self.places.folders {
            return;
        }
        self.bind_edits();
        changed.retain(|(key, _)| {
            let revision = self.workspace.slots().get(key).map(|slot| &slot.revision);
            !self.buffers.is_open(key) && revision == baseline.revisions.get(key)
        });
        let have_roots_changed = std::mem::replace(&mut self.roots, roots) != self.roots;
        self.read_manifests_of_open_files();
        let language = Arc::clone(&self.language);
        let loader = self.loader(&language);
        if self.members.is_none() {
            changed.extend(self.saved_versions(&loader, &members));
        }
        // The scan passed over files that were loaded or open, and some may have been dropped since.
        let scanned = HashSet::<_>::from_iter(changed.iter().map(|(key, _)| key));
        let dropped = members
            .keys()
            .filter(|key| !scanned.contains(key) && !self.workspace.slots().contains_key(*key));
        let dropped =
            Vec::from_iter(dropped.map(|key| (key.clone(), loader.read(&path_with_key(key)))));
        changed.extend(dropped);
        self.install(&loader, changed, true);
        if have_roots_changed || baseline.places.open_files != self.places.open_files {
            self.redirect_all();
        } else {
            self.install(&loader, loader.redirect(&self.workspace, &redirected), true);
        }
        let was_indexed = self.is_indexed();
        (self.members, self.workspace.unreadable_folders) = (Some(members), unreadable_folders);
        if self.share_inferred_roots() {
            self.redirect_all();
        }
        // Sharing what the first index inferred is still part of loading.
        if !was_indexed {
            self.effects.altered.clear();
            self.effects.imported.clear();
        }
        self.follow_links_of_buffers();
        self.bind_edits();
        self.drop_unneeded();
    }

    /// Drops the files that lost their last importer, or were read for one request. That waits
    /// until it could show, or the next scan, since an import that is being typed soon comes back.
    pub(super) fn tidy(&mut self) {
        self.bind_edits();
        if self.may_have_unneeded {
            self.drop_unneeded();
        }
    }

    pub(super) fn is_indexed(&self) -> bool {
        self.members.is_some()
    }

    pub(super) fn membership(&self, key: &str) -> Option<Membership> {
        self.members.as_ref()?.get(key).copied()
    }

    /// The keys of the files that get diagnostics even while they are closed.
    pub(super) fn workspace_files(&self) -> impl Iterator<Item = &String> {
        let members = self.members.iter().flatten();
        members.filter(|(_, it)| **it == Membership::Workspace).map(|(key, _)| key)
    }

    /// Whether a file or folder that appears or goes at `path` may change which files are members.
    pub(super) fn may_hold_members(&self, path: &Path) -> bool {
        let is_inside = |(key, _): (&String, _)| Path::new(key).starts_with(path);
        !path.components().any(|part| part.as_os_str() == ".git")
            && (path.is_dir() || self.members.iter().flatten().any(is_inside))
    }

    pub(super) fn has_effects(&self) -> bool {
        !self.edited.is_empty() || !self.effects.touched.is_empty()
    }

    /// The effects since the last call.
    pub(super) fn take_effects(&mut self) -> Effects {
        self.bind_edits();
        std::mem::take(&mut self.effects)
    }

    /// A loader for the disk as it is now. `language` is a copy of ours, so that we stay mutable.
    fn loader<'l>(&self, language: &'l L) -> Loader<'l, L> {
        Loader::from_parts(language, Arc::new(self.places.disk()), Arc::clone(&self.roots))
    }

    /// Installs new texts of files. If a file comes or goes, others' imports may lead elsewhere.
    fn replace_texts(&mut self, loader: &Loader<'_, L>, slots: Vec<(String, SlotOf<L>)>) {
        let texts = Vec::from_iter(slots.iter().map(|(key, slot)| {
            let new = slot.outcome.as_ref().ok().map(|bound| bound.source.text());
            (self.workspace.document(key).map(|old| old.text()), new)
        }));
        let comes_or_goes = texts.iter().any(|(old, new)| old.is_some() != new.is_some());
        let differs = texts.iter().any(|&(old, new)| !old.zip(new).is_some_and(have_same_lines));
        let old_root = |key| self.workspace.slots().get(key).and_then(|old| old.inferred_root());
        let infers_anew = slots.iter().any(|(key, slot)| slot.inferred_root() != old_root(key));
        self.install(loader, slots, differs);
        if (infers_anew && self.share_inferred_roots()) || comes_or_goes {
            self.redirect_all();
        }
    }

    /// Puts files into the workspace with all that they import, and notes the effects.
    fn install(&mut self, loader: &Loader<'_, L>, slots: Vec<(String, SlotOf<L>)>, alters: bool) {
        if self.workspace.finder().is_some_and(|last| last.roots != loader.finder.roots) {
            // The finding on a missing import lists the roots.
            let lacking = self.workspace.documents().filter(|file| file.searches().lacks_a_root());
            self.note_effects(
                lacking.map(|file| file.key().to_owned()).collect(),
                self.is_indexed(),
            );
        } else if slots.is_empty() {
            return;
        }
        let alters = alters && self.is_indexed();
        let old = slots.iter().filter_map(|(key, _)| self.workspace.slots().get(key));
        self.may_have_unneeded |= slots.iter().any(|(key, new)| {
            self.workspace.slots().get(key).is_some_and(|old| old.imports().ne(new.imports()))
        });
        if alters {
            let versions = old.chain(slots.iter().map(|(_, slot)| slot));
            self.effects.imported.extend(versions.flat_map(|it| it.imports()).map(str::to_owned));
        }
        let changed = loader.install(&mut self.workspace, slots);
        self.note_effects(changed, alters);
    }

    fn note_effects(&mut self, keys: Vec<String>, alters: bool) {
        self.effects.altered.extend(keys.iter().filter(|_| alters).cloned());
        self.effects.touched.extend(keys);
    }

    fn redirect_all(&mut self) {
        let language = Arc::clone(&self.language);
        let loader = self.loader(&language);
        self.install(
            &loader,
            loader.redirect(&self.workspace, self.workspace.slots().keys()),
            true,
        );
    }

    /// Says whether there was a new one.
    fn read_manifests_of_open_files(&mut self) -> bool {
        let roots = Arc::make_mut(&mut self.roots);
        self.places.add_manifests_of_open_files(&*self.language, &self.places.disk(), roots)
    }

    /// Makes roots of those that the project's files imply, and says whether they have changed.
    fn share_inferred_roots(&mut self) -> bool {
        let keys = self.members.iter().flat_map(Members::keys).chain(self.buffers.keys());
        let slots = keys.filter_map(|key| self.workspace.slots().get(key));
        Arc::make_mut(&mut self.roots).set_inferred(slots.filter_map(|slot| slot.inferred_root()))
    }

    /// The versions on disk of the members that were edited before the first index. Indexing with
    /// these, and only then binding the edits again, shows which closed files the edits broke.
    fn saved_versions(
        &mut self,
        loader: &Loader<'_, L>,
        members: &Members,
    ) -> Vec<(String, SlotOf<L>)> {
        let open = self.buffers.keys().filter(|key| members.contains_key(*key));
        let saved = Vec::from_iter(open.filter_map(|key| {
            let saved = loader.finder.files.read(&path_with_key(key)).ok()?;
            let is_edited = !have_same_lines((saved.text(), self.workspace.document(key)?.text()));
            is_edited.then(|| (key.clone(), loader.bind(saved)))
        }));
        self.edited.extend(saved.iter().map(|(key, _)| key.clone()));
        saved
    }

    /// Moves each buffer whose path now leads to another file.
    fn follow_links_of_buffers(&mut self) {
        let moved = self.buffers.iter().filter(|buffer| self.key_for(&buffer.uri) != buffer.key);
        for uri in Vec::from_iter(moved.map(|buffer| buffer.uri.clone())) {
            if let Some(buffer) = self.close(&uri) {
                self.open(Buffer { key: self.key_for(&uri), ..buffer });
            }
        }
        let spellings = std::mem::take(&mut self.spellings).into_iter();
        self.spellings =
            spellings.filter(|(key, uri)| self.key_for(uri).as_ref() == Some(key)).collect();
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

    /// Drops the files that are not members, not open, and not imported by any that stay.
    fn drop_unneeded(&mut self) {
        self.may_have_unneeded = false;
        let slots = self.workspace.slots();
        let (mut kept, unneeded): (Vec<_>, Vec<_>) = (slots.keys().map(String::as_str))
            .partition(|key| self.membership(key).is_some() || self.buffers.is_open(key));
        let mut unneeded: HashSet<_> = unneeded.into_iter().collect();
        while let Some(key) = kept.pop().filter(|_| !unneeded.is_empty()) {
            kept.extend(slots[key].imports().filter(|imported| unneeded.remove(imported)));
        }
        let removals = Vec::from_iter(unneeded.into_iter().map(|key| (key.to_owned(), None)));
        if !removals.is_empty() {
            let changed = self.workspace.apply(removals);
            self.note_effects(changed, self.is_indexed());
        }
        self.spellings.retain(|key, _| self.workspace.slots().contains_key(key));
    }
}

/// A buffer keeps its line ends, while a file from disk gets `\n` for each.
fn have_same_lines((one, other): (&str, &str)) -> bool {
    one.lines().eq(other.lines())
}
