//! Adding, replacing and removing files.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, OnceLock};

use super::exports::Exports;
use super::interface::{Changes, compare};
use super::invalidate::Edit;
use super::links::{BaseHome, Links};
use super::numbering::StableIds;
use super::onlookers::UnstoredAnswers;
use super::store::{Loaded, Project};
use crate::collections::ChainedMap;
use crate::symbols::SymbolTable;
use crate::symbols::ids::fresh_serial;
use crate::symbols::records::SideTable;
use crate::symbols::resolve::{FileSlot, Graph, Unit};

/// What one change to a [`Project`] led to.
#[derive(Clone, Debug, Default)]
pub struct Update {
    /// In order of key, each with whether its answers changed.
    files: Vec<(Arc<str>, bool)>,
}

/// What the project holds for one version of a file, but for its links. All are `None` if it is missing.
struct Version<T> {
    file: FileSlot,
    loaded: Option<Loaded<T>>,
    exports: Option<Exports>,
    ids: Option<Arc<StableIds>>,
}

impl Update {
    /// The keys, in order, of the files that were added, replaced or removed, and of those whose
    /// answers changed as a result: what a use means or why it means nothing, where an alias that it
    /// declares or uses leads, which imports are missing or unused, which symbols are duplicates, and
    /// what its members override.
    ///
    /// A symbol that has only moved within its file is still the same answer.
    pub fn changed(&self) -> impl Iterator<Item = &str> {
        self.files.iter().filter(|file| file.1).map(|file| &*file.0)
    }

    /// The same, together with the files that were linked again and came out as they were.
    pub fn relinked(&self) -> impl Iterator<Item = &str> {
        self.files.iter().map(|file| &*file.0)
    }

    pub(super) fn with_changed(mut self, keys: Vec<Arc<str>>) -> Self {
        self.files.extend(keys.into_iter().map(|key| (key, true)));
        self.files.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.cmp(&a.1)));
        self.files.dedup_by(|a, b| a.0 == b.0);
        self
    }
}

/// Changing files.
///
/// An update takes time in proportion to the edited files, and to those that it links again. An
/// edit that changes nothing which other files can reach, such as one inside a function, links that
/// file alone. A new, changed or removed name also links the dependents that mention it. A changed base
/// or glob import links the files that looked into the edited one. It goes further only if a base, an
/// import or an alias of theirs then means something else.
impl<T> Project<T> {
    /// Adds a file, or replaces the one with this key. To add many, [`Project::apply`] is faster.
    pub fn insert(&mut self, key: &str, table: impl Into<Arc<SymbolTable<T>>>) -> Update {
        self.apply([(key, Some(table.into()))])
    }

    /// Removes a file, if there is one with this key. To those that import it, it is then missing.
    pub fn remove(&mut self, key: &str) -> Update {
        self.apply([(key, None)])
    }

    /// Inserts or, given `None`, removes any number of files, and then links once. Of several edits
    /// with the same key, the last counts.
    pub fn apply<K: AsRef<str>>(
        &mut self,
        edits: impl IntoIterator<Item = (K, Option<Arc<SymbolTable<T>>>)>,
    ) -> Update {
        let mut tables = ChainedMap::new();
        for (key, table) in edits {
            tables.insert(self.claim_slot(key.as_ref()), table);
        }
        self.apply_to_slots(tables)
    }

    /// Apart from [`Project::apply`], so that it is not compiled again for each kind of iterator.
    fn apply_to_slots(
        &mut self,
        mut tables: ChainedMap<FileSlot, Option<Arc<SymbolTable<T>>>>,
    ) -> Update {
        let mut unused_slots = Vec::from_iter(tables.keys().copied());
        tables.retain(|&file, table| table.is_some() || self.is_present(file));
        let mut has_changed = ChainedMap::from_iter(tables.keys().map(|&file| (file, true)));

        let (mut edits, mut versions) = (Vec::new(), Vec::new());
        for (file, table) in tables {
            let new = table.as_ref().map(|table| &table.unit);
            let (changes, ids) = self.compare_with(file, new);
            edits.push(self.edit(file, new, changes));
            let exports = new.map(Exports::new);
            versions.push(Version { file, loaded: table.map(|it| self.load(it)), exports, ids });
        }
        self.exchange(&mut versions);
        for old in versions.iter().filter(|it| it.loaded.is_some() != self.is_present(it.file)) {
            has_changed.extend(self.importers_of(old.file).map(|importer| (importer, true)));
        }
        for Edit { file, packages, .. } in &mut edits {
            for (package, changes) in packages {
                changes.names.retain(|name| !self.is_never_reached(*package, name, *file));
            }
        }
        let (overlay, changes) = self.relink(&edits, BTreeMap::new());
        let mut onlookers = self.heirs_looking_on(&edits, &changes);
        onlookers.extend(&overlay.files);
        let stale = overlay.files.clone();
        let ask = |project: &Self, file| {
            project.unstored_answers(file, stale.binary_search(&file).is_ok())
        };
        let new_links = Vec::from_iter(overlay.into_links());
        for (file, links) in &new_links {
            *has_changed.entry(*file).or_default() |=
                links.answers != self.slot(*file).links.answers;
        }
        onlookers.retain(|file| has_changed.get(file) != Some(&true));
        let before = self.answers_with(&mut versions, onlookers, ask);

        let removed = has_changed.keys().copied().filter(|&file| !self.is_present(file));
        let removed = Vec::from_iter(removed.map(|file| (file, Links::default())));
        for (file, links) in new_links.into_iter().chain(removed) {
            self.set_links(file, links, &mut unused_slots);
        }
        for (file, before) in before {
            if before != ask(self, file) {
                has_changed.insert(file, true);
            }
        }

        let mut files = Vec::from_iter(
            has_changed.into_iter().map(|(file, has)| (Arc::clone(&self.slot(file).key), has)),
        );
        files.sort_unstable();
        // Slots are given back only now, when no link refers to them.
        unused_slots.into_iter().for_each(|file| self.free_slot_if_unused(file));
        for package in
            versions.iter().flat_map(|old| &old.loaded).flat_map(|it| it.packages.values())
        {
            self.packages.release(package);
        }
        Update { files }
    }

    /// The files that name `file` in an import, and did so before this update.
    fn importers_of(&self, file: FileSlot) -> impl Iterator<Item = FileSlot> {
        let imports = move |it: &Loaded<T>| it.imports.contains(&file);
        let dependents = self.slot(file).dependents.iter().copied();
        dependents.filter(move |&it| self.slot(it).file.as_ref().is_some_and(imports))
    }

    /// What other files would see change if `file` had the unit `new`, and its stable ids then.
    fn compare_with(
        &self,
        file: FileSlot,
        new: Option<&Unit>,
    ) -> (Changes, Option<Arc<StableIds>>) {
        let Some(new) = new.filter(|_| self.is_present(file)) else {
            return (Changes::everything(), None);
        };
        let (old, old_ids) =
            (self.unit(file), self.stable_ids[file.0 as usize].clone().unwrap_or_default());
        let found = compare(old, new);
        let ids = StableIds {
            symbols: old_ids.symbols.handed_on(old.records.symbols.len(), &found.symbols),
            scopes: old_ids.scopes.handed_on(old.records.scopes.len(), &found.scopes),
        };
        (found.changes, Some(Arc::new(ids)))
    }

    /// The answers that these files gave with the `old` versions, whose links are still in place.
    fn answers_with(
        &mut self,
        old: &mut [Version<T>],
        mut files: Vec<FileSlot>,
        ask: impl Fn(&Self, FileSlot) -> UnstoredAnswers,
    ) -> Vec<(FileSlot, UnstoredAnswers)> {
        if files.is_empty() {
            return Vec::new();
        }
        files.sort_unstable();
        files.dedup();
        self.exchange(old);
        let answers = files.into_iter().map(|file| (file, ask(self, file))).collect();
        self.exchange(old);
        answers
    }

    /// Puts each version in its slot and in the indexes, and leaves what was there in its place.
    fn exchange(&mut self, versions: &mut [Version<T>]) {
        let mut of_another_kind = Vec::new();
        for Version { file, loaded: new, exports, ids } in versions {
            let (file, position) = (*file, file.0 as usize);
            let was_complete = self.digest_is_complete(file);
            self.skip_indexes.forget(&[file]);
            let old = self.slot_mut(file).file.take();
            let member = (Arc::clone(&self.slot(file).key), file);
            if let Some(Loaded { table, packages, pieces, .. }) = &old {
                for package in packages.values() {
                    self.packages.get_mut(package).mentioned_by.remove(&file);
                }
                pieces
                    .all()
                    .iter()
                    .for_each(|&it| self.packages.remove_piece(&member, &table.unit, it));
            }
            if let Some(Loaded { table, packages, pieces, .. }) = &new {
                for package in packages.values() {
                    self.packages.get_mut(package).mentioned_by.insert(file);
                }
                pieces
                    .all()
                    .iter()
                    .for_each(|&it| self.packages.add_piece(&member, &table.unit, it));
            }
            let [old_unit, new_unit] = [&old, &*new].map(|it| it.as_ref().map(|it| &it.table.unit));
            if let Some(index) = self.name_index.get_mut() {
                index.replace(file, old_unit, new_unit);
            }
            if let Some(listeners) = self.listeners.get_mut() {
                listeners.replace(file, old_unit, new_unit);
            }
            if let Some(exporters) = self.exporters.get_mut() {
                exporters.replace(file, self.exports[position].as_ref(), exports.as_ref());
            }
            std::mem::swap(&mut self.exports[position], exports);
            std::mem::swap(&mut self.stable_ids[position], ids);
            self.slot_mut(file).file = std::mem::replace(new, old);
            of_another_kind.extend((self.digest_is_complete(file) != was_complete).then_some(file));
        }
        for file in of_another_kind {
            // The indexes know nothing of a missing file, but that an import of it is broken.
            self.skip_indexes.forget(&self.slot(file).dependents);
            self.update_wide_importers(file);
        }
    }

    fn load(&mut self, table: Arc<SymbolTable<T>>) -> Loaded<T> {
        let (unit, side) = (&table.unit, &table.unit.records.side);
        let keys = side.imported_files.values().map(|import| unit.names.text(import.key));
        let imports = keys.map(|key| self.claim_slot(key)).collect();
        let packages: SideTable<_, _> = (unit.package_keys().into_iter())
            .map(|key| (key, self.packages.mention(unit.names.text(key))))
            .collect();
        let joined = side.packages.all().iter().filter(|it| side.packages.get(it.0) == Some(it.1));
        let pieces = joined.filter_map(|&(scope, key)| Some((packages.get(key)?, scope))).collect();
        Loaded {
            table,
            serial: fresh_serial(),
            imports,
            packages,
            pieces,
            reachable: OnceLock::new(),
            wide_globs: OnceLock::new(),
        }
    }

    /// Stores the links of `file`, and updates the lists of dependents. Notes the slots that lost one.
    fn set_links(&mut self, file: FileSlot, links: Links, unused_slots: &mut Vec<FileSlot>) {
        self.skip_indexes.forget(&[file]);
        let old = std::mem::take(&mut self.slot_mut(file).links);
        for &dependency in
            old.dependencies.iter().filter(|it| links.dependencies.binary_search(it).is_err())
        {
            let dependents = &mut self.slot_mut(dependency).dependents;
            if let Ok(position) = dependents.binary_search(&file) {
                dependents.remove(position);
            }
            unused_slots.push(dependency);
        }
        for &dependency in
            links.dependencies.iter().filter(|it| old.dependencies.binary_search(it).is_err())
        {
            let dependents = &mut self.slot_mut(dependency).dependents;
            dependents.insert(dependents.partition_point(|&other| other < file), file);
        }
        old.searched_packages
            .iter()
            .for_each(|&it| _ = self.packages.get_mut(it).dependents.remove(&file));
        links
            .searched_packages
            .iter()
            .for_each(|&it| _ = self.packages.get_mut(it).dependents.insert(file));
        old.bases.iter().for_each(|&home| _ = self.heirs_mut(home).remove(&file));
        links.bases.iter().for_each(|&home| _ = self.heirs_mut(home).insert(file));
        self.slot_mut(file).links = links;
    }

    fn heirs_mut(&mut self, home: BaseHome) -> &mut BTreeSet<FileSlot> {
        match home {
            BaseHome::File(file) => &mut self.slot_mut(file).heirs,
            BaseHome::Package(package) => &mut self.packages.get_mut(package).heirs,
        }
    }
}
