//! Which files make up each package. A scope that has joined one is called a *piece* of it.

use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

use crate::collections::ChainedMap;
use crate::symbols::ScopeId;
use crate::symbols::names::fold_case;
use crate::symbols::resolve::{FileSlot, PackageSlot, Unit};

/// Files in order of key.
pub(super) type Files = BTreeSet<(Arc<str>, FileSlot)>;

#[derive(Clone, Debug, Default)]
pub(super) struct Packages {
    by_slot: Vec<Package>,
    by_key: ChainedMap<Arc<str>, PackageSlot>,
    free: Vec<PackageSlot>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Package {
    key: Arc<str>,
    /// How many tables have its key. At none, its slot is given back.
    mentions: usize,
    /// The files that join it or name it.
    pub(super) mentioned_by: BTreeSet<FileSlot>,
    /// The files that add a piece to it.
    pub(super) files: Files,
    /// Those of them that give it a base or a glob import.
    pub(super) files_with_edges: Files,
    /// Those of them that declare each name there. The names are case-folded, for the sake of files
    /// that ignore case. Built when the package is first searched.
    pub(super) files_by_name: OnceLock<ChainedMap<Box<str>, Files>>,
    /// The files that searched it, and so depend on what any file may add to it.
    pub(super) dependents: BTreeSet<FileSlot>,
}

impl Packages {
    pub(super) fn get(&self, package: PackageSlot) -> &Package {
        &self.by_slot[package.0 as usize]
    }

    pub(super) fn get_mut(&mut self, package: PackageSlot) -> &mut Package {
        &mut self.by_slot[package.0 as usize]
    }

    pub(super) fn find(&self, key: &str) -> Option<PackageSlot> {
        self.by_key.get(key).copied()
    }

    /// The slot for `key`, which is kept until [`Packages::release`] has been called as often.
    pub(super) fn mention(&mut self, key: &str) -> PackageSlot {
        let slot = self.find(key).unwrap_or_else(|| {
            let slot = self.free.pop().unwrap_or_else(|| {
                self.by_slot.push(Package::default());
                PackageSlot(self.by_slot.len() as u32 - 1)
            });
            let key = Arc::<str>::from(key);
            self.by_key.insert(Arc::clone(&key), slot);
            self.get_mut(slot).key = key;
            slot
        });
        self.get_mut(slot).mentions += 1;
        slot
    }

    pub(super) fn release(&mut self, slot: PackageSlot) {
        self.get_mut(slot).mentions -= 1;
        if self.get(slot).mentions == 0 {
            let package = std::mem::take(self.get_mut(slot));
            self.by_key.remove(&package.key);
            self.free.push(slot);
        }
    }

    pub(super) fn add_piece(
        &mut self,
        file: &(Arc<str>, FileSlot),
        unit: &Unit,
        (package, piece): (PackageSlot, ScopeId),
    ) {
        let package = self.get_mut(package);
        package.files.insert(file.clone());
        package.files_with_edges.extend(unit.shares_edges(piece).then(|| file.clone()));
        if let Some(by_name) = package.files_by_name.get_mut() {
            index_piece(by_name, file, unit, piece);
        }
    }

    /// Takes out all pieces of the file, so it must be called for each of them in turn.
    pub(super) fn remove_piece(
        &mut self,
        file: &(Arc<str>, FileSlot),
        unit: &Unit,
        (package, piece): (PackageSlot, ScopeId),
    ) {
        let package = self.get_mut(package);
        package.files.remove(file);
        package.files_with_edges.remove(file);
        let Some(by_name) = package.files_by_name.get_mut() else { return };
        for name in names_in(unit, piece) {
            let name = &*fold_case(name);
            if by_name.get_mut(name).is_some_and(|files| files.remove(file) && files.is_empty()) {
                by_name.remove(name);
            }
        }
    }
}

pub(super) fn index_piece(
    by_name: &mut ChainedMap<Box<str>, Files>,
    file: &(Arc<str>, FileSlot),
    unit: &Unit,
    piece: ScopeId,
) {
    for name in names_in(unit, piece) {
        by_name.entry(fold_case(name).into()).or_default().insert(file.clone());
    }
}

/// The names that a piece of a package declares, some perhaps more than once.
pub(super) fn names_in(unit: &Unit, piece: ScopeId) -> impl Iterator<Item = &str> {
    unit.symbols_in_pieces(piece).map(|symbol| unit.key_text(symbol))
}
