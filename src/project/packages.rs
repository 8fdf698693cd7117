//! Which files make up each package. A scope that has joined one is called a *piece* of it.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::{Arc, OnceLock};

use super::interface::ChangedName;
use super::store::Project;
use crate::collections::{ChainedMap, TextTreap};
use crate::symbols::index::SortedName;
use crate::symbols::names::fold_case;
use crate::symbols::resolve::{FileSlot, Graph, PackageSlot, Pieces, Unit};
use crate::symbols::rules::Flags;
use crate::symbols::{Namespace, ScopeId};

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
    /// The names in all its pieces, for suggestions, which read only the keys. Built on first use, and
    /// never without the index above.
    sorted_names: OnceLock<TextTreap<SortedName>>,
    /// The files that searched it, and so depend on what any file may add to it.
    pub(super) dependents: BTreeSet<FileSlot>,
    /// Those of them that inherit from it.
    pub(super) heirs: BTreeSet<FileSlot>,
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
        if let Some(sorted) = package.sorted_names.get_mut() {
            sorted.extend(sorted_names_in(unit, piece));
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
            let folded = &*fold_case(name);
            if by_name.get_mut(folded).is_none_or(|files| files.remove(file) && files.is_empty()) {
                by_name.remove(folded);
                package.sorted_names.get_mut().and_then(|sorted| sorted.remove(name));
            }
        }
    }
}

impl<T> Project<T> {
    pub(super) fn sorted_names_of(&self, package: PackageSlot) -> &TextTreap<SortedName> {
        self.packages.get(package).sorted_names.get_or_init(|| {
            // This builds the index by name, which says when the last file to declare one has gone.
            _ = self.files_of(package, Pieces::Declaring(""));
            let files = self.files_of(package, Pieces::All);
            let pieces = files.flat_map(|file| self.pieces_in(package, file));
            pieces.flat_map(|piece| sorted_names_in(self.unit(piece.file), piece.id)).collect()
        })
    }

    /// For each case-folded name that the `renamed` units bring to a package, all files that then
    /// declare it there, in order of key.
    pub(super) fn new_in_packages(
        &self,
        renamed: &BTreeMap<FileSlot, Unit>,
    ) -> HashMap<PackageSlot, HashMap<String, Vec<FileSlot>>> {
        let mut packages = HashMap::<PackageSlot, HashMap<String, Vec<FileSlot>>>::new();
        for (&file, new) in renamed {
            for &(package, piece) in self.loaded(file).pieces.all() {
                let old = self.unit(file);
                let symbols = old.symbols_in_pieces(piece);
                for symbol in symbols.filter(|&it| old.key_text(it) != new.key_text(it)) {
                    let name = fold_case(new.key_text(symbol)).into_owned();
                    packages.entry(package).or_default().entry(name).or_default().push(file);
                }
            }
        }
        for (&package, names) in &mut packages {
            for (name, files) in names {
                files.extend(self.files_of(package, Pieces::Declaring(name)));
                self.sort_by_key(files);
                files.dedup();
            }
        }
        packages
    }

    /// Whether no look-up of `name` in `package` can get as far as `file`.
    ///
    /// Every file of a namespace declares its name, and a look-up stops at the first that it may count.
    /// It can pass over two: the scope that it is in, and the one from which it set out.
    pub(super) fn is_never_reached(
        &self,
        package: PackageSlot,
        name: &ChangedName,
        file: FileSlot,
    ) -> bool {
        let files = self.files_of(package, Pieces::Declaring(&name.text));
        let earlier = Vec::from_iter(files.take(3).take_while(|&other| other != file));
        let namespace = |file| self.namespace_of_package_name(package, name, file);
        earlier.len() == 3
            && namespace(file)
                .is_some_and(|own| earlier.iter().all(|&it| namespace(it) == Some(own)))
    }

    /// The namespace in which `file` adds `name` to `package`, if that is the plain, public name of
    /// another package, and the file adds nothing else that is spelt like it.
    fn namespace_of_package_name(
        &self,
        package: PackageSlot,
        name: &ChangedName,
        file: FileSlot,
    ) -> Option<Namespace> {
        let (unit, folded) = (self.unit(file), fold_case(&name.text));
        let symbols = self.pieces_in(package, file).flat_map(|it| unit.symbols_in_pieces(it.id));
        let mut alike = symbols.filter(|&it| fold_case(unit.key_text(it)) == folded);
        let (symbol, None) = (alike.next()?, alike.next()) else { return None };
        let is_plain = unit.records[symbol].flags == Flags::NONE
            && unit.records.side.aliases.get(symbol).is_none()
            && ChangedName::of(unit, symbol) == *name;
        unit.package_named_by(symbol).filter(|_| is_plain).map(|_| unit.records[symbol].namespace)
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

fn sorted_names_in(unit: &Unit, piece: ScopeId) -> impl Iterator<Item = (&str, SortedName)> {
    unit.symbols_in_pieces(piece).map(|it| (unit.key_text(it), SortedName::of(&unit.records, it)))
}
