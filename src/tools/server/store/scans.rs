//! Taking in a scan of the disk, which ran on other threads while the client went on editing.

use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;

use super::Store;
use super::install::have_same_lines;
use crate::language::Language;
use crate::language::keys::path_with_key;
use crate::language::loader::{Loader, SlotOf};
use crate::tools::server::buffers::Buffer;
use crate::tools::server::scan::{Baseline, Members, Membership, Scan};

impl<L: Language> Store<L> {
    pub(crate) fn baseline(&self) -> Baseline {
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
    pub(crate) fn merge(&mut self, scan: Scan<L>) {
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

    pub(crate) fn is_indexed(&self) -> bool {
        self.members.is_some()
    }

    pub(crate) fn membership(&self, key: &str) -> Option<Membership> {
        self.members.as_ref()?.get(key).copied()
    }

    /// The keys of the files that get diagnostics even while they are closed.
    pub(crate) fn workspace_files(&self) -> impl Iterator<Item = &String> {
        let members = self.members.iter().flatten();
        members.filter(|(_, it)| **it == Membership::Workspace).map(|(key, _)| key)
    }

    /// Whether a file or folder that appears or goes at `path` may change which files are members.
    pub(crate) fn may_hold_members(&self, path: &Path) -> bool {
        let is_inside = |(key, _): (&String, _)| Path::new(key).starts_with(path);
        !path.components().any(|part| part.as_os_str() == ".git")
            && (path.is_dir() || self.members.iter().flatten().any(is_inside))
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
}
