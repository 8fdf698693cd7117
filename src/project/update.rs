//! Adding, replacing and removing files.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use super::exports::Exports;
use super::interface::{Changes, compare};
use super::invalidate::Edit;
use super::links::Links;
use super::numbering::StableIds;
use super::overlay::Overlay;
use super::packages::names_in;
use super::store::{Loaded, Project};
use crate::collections::ChainedMap;
use crate::symbols::ids::fresh_serial;
use crate::symbols::records::SideTable;
use crate::symbols::resolve::{FileSlot, Unit};
use crate::symbols::{Name, Qualifier, SymbolTable};

/// What one change to a [`Project`] led to.
#[derive(Clone, Debug, Default)]
pub struct Update {
    /// In order of key, each with whether its answers changed.
    files: Vec<(Arc<str>, bool)>,
}

impl Update {
    /// The keys, in order, of the files that were added, replaced or removed, and of those whose
    /// answers changed as a result: what a use means or why it means nothing, where an alias leads,
    /// which imports are missing, and which symbols are duplicates.
    ///
    /// A symbol that has only moved within its file is still the same answer.
    pub fn changed(&self) -> impl Iterator<Item = &str> {
        self.files.iter().filter(|file| file.1).map(|file| &*file.0)
    }

    /// The same, together with the files that were linked again and came out as they were.
    pub fn relinked(&self) -> impl Iterator<Item = &str> {
        self.files.iter().map(|file| &*file.0)
    }
}

/// Changing files.
///
/// An update takes time in proportion to the edited files, and to those that it links again. An
/// edit that changes nothing which other files can reach, such as one inside a function, links that
/// file alone. A new, changed or removed name costs a hash for each file that depends on the edited
/// one, and links those that mention the name. A changed base or glob import links all dependents.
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

        let (mut edits, mut retired) = (Vec::new(), Vec::new());
        for (file, table) in tables {
            let (edit, old) = self.exchange(file, table);
            edits.push(edit);
            retired.extend(old);
        }
        let overlay = Overlay::new(self, self.stale_files(edits), BTreeMap::new());
        overlay.link();
        let removed = has_changed.keys().copied().filter(|&file| !self.is_present(file));
        let removed = Vec::from_iter(removed.map(|file| (file, Links::default())));
        for (file, links) in overlay.into_links().chain(removed) {
            *has_changed.entry(file).or_default() |= links.answers != self.slot(file).links.answers;
            self.set_links(file, links, &mut unused_slots);
        }

        let mut files = Vec::from_iter(
            has_changed.into_iter().map(|(file, has)| (Arc::clone(&self.slot(file).key), has)),
        );
        files.sort_unstable();
        // Slots are given back only now, when no link refers to them.
        unused_slots.into_iter().for_each(|file| self.free_slot_if_unused(file));
        for package in retired.iter().flat_map(|old| old.packages.values()) {
            self.packages.release(package);
        }
        Update { files }
    }

    /// Puts `table` in the slot and the indexes. Gives what that changes, and what was there before.
    fn exchange(
        &mut self,
        file: FileSlot,
        table: Option<Arc<SymbolTable<T>>>,
    ) -> (Edit, Option<Loaded<T>>) {
        let (old, new) = (self.slot_mut(file).file.take(), table.map(|table| self.load(table)));
        let mut changes = Changes::everything();
        let old_ids = self.stable_ids[file.0 as usize].take().unwrap_or_default();
        if let (Some(old), Some(new)) = (&old, &new) {
            let (found, records) =
                (compare(&old.table.unit, &new.table.unit), &old.table.unit.records);
            self.stable_ids[file.0 as usize] = Some(Arc::new(StableIds {
                symbols: old_ids.symbols.handed_on(records.symbols.len(), &found.symbols),
                scopes: old_ids.scopes.handed_on(records.scopes.len(), &found.scopes),
            }));
            changes = found.changes;
        }

        let member = (Arc::clone(&self.slot(file).key), file);
        let [old_unit, new_unit] = [&old, &new].map(|it| it.as_ref().map(|it| &it.table.unit));
        let mut packages = Vec::new();
        for (loaded, is_new) in
            old.iter().map(|it| (it, false)).chain(new.iter().map(|it| (it, true)))
        {
            let unit = &loaded.table.unit;
            for &(package, piece) in loaded.pieces.all() {
                if is_new {
                    self.packages.add_piece(&member, unit, (package, piece));
                } else {
                    self.packages.remove_piece(&member, unit, (package, piece));
                }
                if !self.packages.get(package).askers.is_empty() {
                    packages.push((package, changes.within(names_in(unit, piece))));
                }
            }
        }
        if let Some(index) = self.name_index.get_mut() {
            index.replace(file, old_unit, new_unit);
        }
        self.exports[file.0 as usize] = new_unit.map(Exports::new);
        self.slot_mut(file).file = new;
        (Edit { file, changes, packages }, old)
    }

    fn load(&mut self, table: Arc<SymbolTable<T>>) -> Loaded<T> {
        let (unit, side) = (&table.unit, &table.unit.records.side);
        let keys = side.imported_files.values().map(|import| unit.names.text(import.key));
        let imports = keys.map(|key| self.claim_slot(key)).collect();
        let packages: SideTable<_, _> = (package_keys(unit).into_iter())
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
        }
    }

    /// Stores the links of `file`, and updates the lists of askers. Notes the slots that lost one.
    fn set_links(&mut self, file: FileSlot, links: Links, unused_slots: &mut Vec<FileSlot>) {
        let old = std::mem::take(&mut self.slot_mut(file).links);
        for &asked in
            old.asked_files.iter().filter(|it| links.asked_files.binary_search(it).is_err())
        {
            let askers = &mut self.slot_mut(asked).askers;
            if let Ok(position) = askers.binary_search(&file) {
                askers.remove(position);
            }
            unused_slots.push(asked);
        }
        for &asked in
            links.asked_files.iter().filter(|it| old.asked_files.binary_search(it).is_err())
        {
            let askers = &mut self.slot_mut(asked).askers;
            askers.insert(askers.partition_point(|&other| other < file), file);
        }
        old.asked_packages
            .iter()
            .for_each(|&it| _ = self.packages.get_mut(it).askers.remove(&file));
        links
            .asked_packages
            .iter()
            .for_each(|&it| _ = self.packages.get_mut(it).askers.insert(file));
        self.slot_mut(file).links = links;
    }
}

/// The key of each package that the unit mentions, once.
fn package_keys(unit: &Unit) -> Vec<Name> {
    let named = unit.records.all_qualifiers().filter_map(|it| match it {
        Qualifier::Package(key) => Some(key),
        _ => None,
    });
    let mut keys = Vec::from_iter(named.chain(unit.records.side.packages.values()));
    keys.sort_unstable();
    keys.dedup();
    keys
}
