//! What a project holds.

use std::collections::{BTreeSet, HashSet};
use std::fmt;
use std::sync::{Arc, OnceLock};

use super::exports::Exports;
use super::links::Links;
use super::listeners::Listeners;
use super::name_index::NameIndex;
use super::numbering::{Stable, StableIds};
use super::packages::Packages;
use super::skip_indexes::SkipIndexes;
use super::types::Inference;
use super::wide_scopes::{Exporters, Globs};
use crate::collections::ChainedMap;
use crate::symbols::records::SideTable;
use crate::symbols::resolve::{
    Answer, FileSlot, InFile, Module, PackageSlot, ResolvedPath, Visibility,
};
use crate::symbols::{Name, ScopeId, SymbolId, SymbolTable};

/// The symbol tables of many files, each under a key, with the names that cross between them
/// resolved. The [module's page](crate::project) has an example.
///
/// A key is any text, such as a path or a module's name. Keys are compared byte for byte, so give
/// each file one spelling. The project is `Send` and `Sync` if the payload `T` is, and a clone shares
/// the tables.
pub struct Project<T> {
    /// Indexed by [`FileSlot`], like the next two. A key that is imported has a slot even while its file is missing.
    pub(super) slots: Vec<Slot<T>>,
    /// A digest of each slot's exports, or `None` for a missing file. It is kept apart, to stay small.
    pub(super) exports: Vec<Option<Exports>>,
    /// `None` for a file that has never been replaced, whose ids are stable as they are.
    pub(super) stable_ids: Vec<Option<Arc<StableIds>>>,
    pub(super) slots_by_key: ChainedMap<Arc<str>, FileSlot>,
    free_slots: Vec<FileSlot>,
    pub(super) packages: Packages,
    pub(super) skip_indexes: SkipIndexes,
    /// Built when first searched, and kept up to date from then on.
    pub(super) name_index: OnceLock<NameIndex>,
    /// Built when a name first changes in something that has many dependents, and kept up to date too.
    pub(super) listeners: OnceLock<Listeners>,
    /// Built when a scope with many glob imports is first searched, and kept up to date too.
    pub(super) exporters: OnceLock<Exporters>,
    /// Only in a [`TypedProject`](super::TypedProject), between its edits.
    pub(super) inference: Option<Box<Inference>>,
}

pub(super) struct Slot<T> {
    pub(super) key: Arc<str>,
    pub(super) file: Option<Loaded<T>>,
    pub(super) links: Links,
    /// The files that have this one among their [dependencies](Links::dependencies). Sorted.
    pub(super) dependents: Vec<FileSlot>,
    /// Those of them that have a [base or a re-exported glob import](Links::bases) in it.
    pub(super) heirs: BTreeSet<FileSlot>,
}

pub(super) struct Loaded<T> {
    pub(super) table: Arc<SymbolTable<T>>,
    /// Tells this version of the file from any other, in whatever project.
    pub(super) serial: u64,
    /// The file that each [`ImportId`](crate::ImportId) names.
    pub(super) imports: Vec<FileSlot>,
    /// Each package that the table mentions, under the name of its key.
    pub(super) packages: SideTable<Name, PackageSlot>,
    /// The scopes that have joined each package.
    pub(super) pieces: SideTable<PackageSlot, ScopeId>,
    /// The symbols that other files can reach, worked out when first needed.
    pub(super) reachable: OnceLock<HashSet<SymbolId>>,
    /// Only if it has many glob imports, and from when they are first searched.
    pub(super) wide_globs: OnceLock<Box<Globs>>,
}

impl<T> Project<T> {
    /// A project without files.
    pub fn new() -> Self {
        Self {
            slots: Vec::new(),
            exports: Vec::new(),
            stable_ids: Vec::new(),
            slots_by_key: ChainedMap::new(),
            free_slots: Vec::new(),
            packages: Packages::default(),
            skip_indexes: SkipIndexes::default(),
            name_index: OnceLock::new(),
            listeners: OnceLock::new(),
            exporters: OnceLock::new(),
            inference: None,
        }
    }

    #[inline]
    pub(super) fn slot(&self, file: FileSlot) -> &Slot<T> {
        &self.slots[file.0 as usize]
    }

    pub(super) fn slot_mut(&mut self, file: FileSlot) -> &mut Slot<T> {
        &mut self.slots[file.0 as usize]
    }

    /// Only a file that is present is ever looked into.
    #[inline]
    pub(super) fn loaded(&self, file: FileSlot) -> &Loaded<T> {
        self.slot(file).file.as_ref().expect("the file is present")
    }

    pub(super) fn is_present(&self, file: FileSlot) -> bool {
        self.exports[file.0 as usize].is_some()
    }

    /// The slots of the files that are present, in order.
    pub(super) fn present_files(&self) -> impl Iterator<Item = FileSlot> {
        (0..self.slots.len() as u32).map(FileSlot).filter(|&file| self.is_present(file))
    }

    pub(super) fn sort_by_key(&self, files: &mut [FileSlot]) {
        files.sort_by_key(|&file| &self.slot(file).key);
    }

    /// The slot for `key`, which is made if there is none.
    pub(super) fn claim_slot(&mut self, key: &str) -> FileSlot {
        if let Some(&file) = self.slots_by_key.get(key) {
            return file;
        }
        let key = Arc::<str>::from(key);
        let slot = Slot {
            key: Arc::clone(&key),
            file: None,
            links: Links::default(),
            dependents: Vec::new(),
            heirs: BTreeSet::new(),
        };
        let file = self.free_slots.pop().unwrap_or(FileSlot(self.slots.len() as u32));
        match self.slots.get_mut(file.0 as usize) {
            Some(free) => *free = slot,
            None => self.slots.push(slot),
        }
        self.exports.resize(self.slots.len(), None);
        self.stable_ids.resize(self.slots.len(), None);
        self.slots_by_key.insert(key, file);
        file
    }

    /// Gives a slot back if its file is missing and no file depends on it.
    pub(super) fn free_slot_if_unused(&mut self, file: FileSlot) {
        let slot = &self.slots[file.0 as usize];
        let is_claimed = || self.slots_by_key.get(&slot.key) == Some(&file);
        if slot.file.is_none() && slot.dependents.is_empty() && is_claimed() {
            self.slots_by_key.remove(&slot.key);
            self.free_slots.push(file);
        }
    }

    #[inline]
    pub(super) fn ids_of(&self, file: FileSlot) -> Option<&StableIds> {
        self.stable_ids[file.0 as usize].as_deref()
    }

    #[inline]
    pub(super) fn to_stable<V: HoldsIds>(&self, value: V) -> Stable<V> {
        Stable(value.map_ids(
            |it| self.ids_of(it.file).map_or(it, |ids| it.file.with(ids.symbols.stable(it.id))),
            |it| self.ids_of(it.file).map_or(it, |ids| it.file.with(ids.scopes.stable(it.id))),
        ))
    }

    #[inline]
    pub(super) fn to_current<V: HoldsIds>(&self, Stable(value): Stable<V>) -> V {
        value.map_ids(
            |it| self.ids_of(it.file).map_or(it, |ids| it.file.with(ids.symbols.current(it.id))),
            |it| self.ids_of(it.file).map_or(it, |ids| it.file.with(ids.scopes.current(it.id))),
        )
    }
}

/// A value that refers to symbols or scopes.
pub(super) trait HoldsIds {
    fn map_ids(
        self,
        symbol: impl Fn(InFile<SymbolId>) -> InFile<SymbolId>,
        scope: impl Fn(InFile<ScopeId>) -> InFile<ScopeId>,
    ) -> Self;
}

impl HoldsIds for InFile<SymbolId> {
    fn map_ids(
        self,
        symbol: impl Fn(Self) -> Self,
        _: impl Fn(InFile<ScopeId>) -> InFile<ScopeId>,
    ) -> Self {
        symbol(self)
    }
}

impl HoldsIds for ResolvedPath {
    fn map_ids(
        self,
        symbol: impl Fn(InFile<SymbolId>) -> InFile<SymbolId>,
        scope: impl Fn(InFile<ScopeId>) -> InFile<ScopeId>,
    ) -> Self {
        let module = |module: Module| module.as_scope().map(&scope).map_or(module, Module::Scope);
        Self {
            target: self.target.map(&symbol),
            origin: self.origin.map(&symbol),
            visibility: (self.visibility.scope())
                .map_or(self.visibility, |it| Visibility::Within(scope(it))),
            members: self.members.map(module),
            ..self
        }
    }
}

/// The scope of a barrier is always in the use's own file, so it needs no stable id.
impl HoldsIds for Answer {
    fn map_ids(
        self,
        symbol: impl Fn(InFile<SymbolId>) -> InFile<SymbolId>,
        _: impl Fn(InFile<ScopeId>) -> InFile<ScopeId>,
    ) -> Self {
        match self {
            Self::Found(found) => Self::Found(symbol(found)),
            Self::Ambiguous(all) => Self::Ambiguous(all.into_iter().map(symbol).collect()),
            Self::Overloaded(all) => Self::Overloaded(all.into_iter().map(symbol).collect()),
            Self::Inaccessible(hidden, obstacle) => Self::Inaccessible(symbol(hidden), obstacle),
            Self::Missing | Self::Dynamic => self,
        }
    }
}

impl<T> Default for Project<T> {
    fn default() -> Self {
        Self::new()
    }
}

// Deriving these would demand the same of the payload, which is only shared.

impl<T> Clone for Project<T> {
    fn clone(&self) -> Self {
        let loaded = |it: &Loaded<T>| Loaded {
            table: Arc::clone(&it.table),
            serial: it.serial,
            imports: it.imports.clone(),
            packages: it.packages.clone(),
            pieces: it.pieces.clone(),
            reachable: it.reachable.clone(),
            wide_globs: it.wide_globs.clone(),
        };
        let slot = |it: &Slot<T>| Slot {
            key: Arc::clone(&it.key),
            file: it.file.as_ref().map(loaded),
            links: it.links.clone(),
            dependents: it.dependents.clone(),
            heirs: it.heirs.clone(),
        };
        Self {
            slots: self.slots.iter().map(slot).collect(),
            exports: self.exports.clone(),
            stable_ids: self.stable_ids.clone(),
            slots_by_key: self.slots_by_key.clone(),
            free_slots: self.free_slots.clone(),
            packages: self.packages.clone(),
            skip_indexes: SkipIndexes::default(),
            name_index: self.name_index.clone(),
            listeners: self.listeners.clone(),
            exporters: self.exporters.clone(),
            inference: None,
        }
    }
}

impl<T> fmt::Debug for Project<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Project").field("files", &self.present_files().count()).finish()
    }
}
