//! Puts files into the workspace and takes them out, and notes what may need checking.
//!
//! A file is bound again for one of two reasons. Its text has changed, which an edit, a report from
//! the client or a scan shows. Or it is *redirected*: its text is the same, but an import leads
//! elsewhere, because a file came or went, a link was pointed elsewhere or the roots changed.

use std::collections::HashSet;
use std::sync::Arc;

use super::Store;
use crate::language::keys::path_with_key;
use crate::language::loader::{Loader, SlotOf};
use crate::language::{Language, Source};
use crate::tools::disk::path_of;
use crate::tools::server::scan::Members;
use crate::tools::threads::FOREGROUND;

/// What the changes to the workspace may have done to findings. Each set holds keys.
#[derive(Default)]
pub(crate) struct Effects {
    /// The files that were bound, and those in which a name now resolves differently.
    pub(crate) touched: HashSet<String>,
    /// Those of them where that came of a change to the project, and not just of loading it.
    pub(crate) altered: HashSet<String>,
    /// What the altered files import, or did. One that loses its last importer may now be unused.
    pub(crate) imported: HashSet<String>,
}

impl<L: Language> Store<L> {
    /// Binds the buffers that were edited. It is put off until something asks, so that a burst of
    /// edits costs one analysis.
    pub(crate) fn bind_edits(&mut self) {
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
    pub(crate) fn reload(&mut self, mut keys: Vec<String>) {
        keys.retain(|key| !self.buffers.is_open(key));
        let language = Arc::clone(&self.language);
        let loader = self.loader(&language);
        let slots = FOREGROUND.map(keys, |key| path_of(&key).map(|path| (key, loader.read(&path))));
        self.replace_texts(&loader, slots.into_iter().flatten().collect());
    }

    /// Drops the files that lost their last importer, or were read for one request. That waits
    /// until it could show, or the next scan, since an import that is being typed soon comes back.
    pub(crate) fn tidy(&mut self) {
        self.bind_edits();
        if self.may_have_unneeded {
            self.drop_unneeded();
        }
    }

    pub(crate) fn has_effects(&self) -> bool {
        !self.edited.is_empty() || !self.effects.touched.is_empty()
    }

    /// The effects since the last call.
    pub(crate) fn take_effects(&mut self) -> Effects {
        self.bind_edits();
        std::mem::take(&mut self.effects)
    }

    /// A loader for the disk as it is now. `language` is a copy of ours, so that we stay mutable.
    pub(super) fn loader<'l>(&self, language: &'l L) -> Loader<'l, L> {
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
    pub(super) fn install(
        &mut self,
        loader: &Loader<'_, L>,
        slots: Vec<(String, SlotOf<L>)>,
        alters: bool,
    ) {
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

    pub(super) fn redirect_all(&mut self) {
        let language = Arc::clone(&self.language);
        let loader = self.loader(&language);
        self.install(
            &loader,
            loader.redirect(&self.workspace, self.workspace.slots().keys()),
            true,
        );
    }

    /// Says whether there was a new one.
    pub(super) fn read_manifests_of_open_files(&mut self) -> bool {
        let roots = Arc::make_mut(&mut self.roots);
        self.places.add_manifests_of_open_files(&*self.language, &self.places.disk(), roots)
    }

    /// Makes roots of those that the project's files imply, and says whether they have changed.
    pub(super) fn share_inferred_roots(&mut self) -> bool {
        let keys = self.members.iter().flat_map(Members::keys).chain(self.buffers.keys());
        let slots = keys.filter_map(|key| self.workspace.slots().get(key));
        Arc::make_mut(&mut self.roots).set_inferred(slots.filter_map(|slot| slot.inferred_root()))
    }

    /// Drops the files that are not members, not open, and not imported by any that stay.
    pub(super) fn drop_unneeded(&mut self) {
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
pub(super) fn have_same_lines((one, other): (&str, &str)) -> bool {
    one.lines().eq(other.lines())
}
