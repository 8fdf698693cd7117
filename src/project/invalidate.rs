//! Works out which files must be linked again after some have changed.
//!
//! ```text
//! a:  fn f() {}            b:  pub use a::f as g;            c:  use b::*; g()
//! ```
//!
//! Remove `f` from `a`. Of the files that depend on `a`, `b` has an open use of `f`, so it is
//! *stale*. That use is the source of `g`, so `g` now counts as changed in `b`, and `c` is stale in
//! turn. A file that imports `a` but never mentions `f` is left alone.
//!
//! All this is settled before any table is exchanged or anything is resolved. Otherwise aliases in a
//! cycle could go on confirming one another's old answers.

use std::collections::{HashMap, HashSet};

use super::interface::{ChangedName, Changes};
use super::store::Project;
use super::wide_scopes::has_wide_scope;
use crate::symbols::records::SideTable;
use crate::symbols::resolve::{FileSlot, Graph, PackageSlot, Unit};
use crate::symbols::{Name, Qualifier, SymbolId};

/// What changes in one file that is added, replaced or removed.
pub(super) struct Edit {
    file: FileSlot,
    changes: Changes,
    /// The packages that it adds or added to, each with the names that may change there.
    packages: Vec<(PackageSlot, Changes)>,
}

/// What some edits may make wrong.
pub(super) struct Stale {
    /// The files to link again, in order of slot. All edited files are among them.
    pub(super) files: Vec<FileSlot>,
    /// The packages in which something changes.
    pub(super) packages: Vec<PackageSlot>,
    /// Every name that may change, in whatever file.
    pub(super) changes: Changes,
}

/// What an import path gives its meaning to.
#[derive(Clone, Copy)]
enum PathUser {
    /// An alias, or a symbol that shares members.
    Symbol(SymbolId),
    /// A base or a glob import, which could supply any name.
    Edge,
}

struct Invalidation<'p, T> {
    project: &'p Project<T>,
    stale: HashSet<FileSlot>,
    /// All changes that each file has passed on so far.
    passed_on: HashMap<FileSlot, Changes>,
    /// Changes that are yet to be passed on to the file's dependents.
    pending: Vec<(FileSlot, Changes)>,
    /// For each stale file, and each name in its import paths, what those paths are for.
    path_users: HashMap<FileSlot, SideTable<Name, PathUser>>,
}

impl<T> Project<T> {
    /// The edit that gives `file` the unit `new`, or removes it, and makes these `changes` to it.
    pub(super) fn edit(&self, file: FileSlot, new: Option<&Unit>, changes: Changes) -> Edit {
        let mut packages = Vec::new();
        for unit in self.is_present(file).then(|| self.unit(file)).into_iter().chain(new) {
            for &(piece, key) in unit.records.side.packages.all() {
                let package = self.packages.find(unit.names.text(key));
                let searched = package.filter(|&it| !self.packages.get(it).dependents.is_empty());
                packages.extend(searched.map(|package| (package, changes.to_package(unit, piece))));
            }
        }
        packages.retain(|(_, changes)| !changes.is_empty());
        Edit { file, changes, packages }
    }

    /// What the `edits`, which have not been made yet, may make wrong.
    pub(super) fn stale_after(&self, edits: Vec<Edit>) -> Stale {
        let mut work = Invalidation {
            project: self,
            stale: HashSet::new(),
            passed_on: HashMap::new(),
            pending: Vec::new(),
            path_users: HashMap::new(),
        };
        edits.iter().for_each(|edit| work.mark_stale(edit.file, edit.changes.clone()));
        let packages = edits.iter().flat_map(|edit| &edit.packages);
        for (package, changes) in packages.clone() {
            self.packages
                .get(*package)
                .dependents
                .iter()
                .for_each(|&file| work.tell(file, changes));
        }
        while let Some((file, changes)) = work.pending.pop() {
            self.slot(file).dependents.iter().for_each(|&dependent| work.tell(dependent, &changes));
            // The file's own import paths may name what changed in it.
            work.tell(file, &changes);
        }
        let mut files = Vec::from_iter(work.stale);
        files.sort_unstable();
        let mut changes = Changes::default();
        for Changes { is_everything, names } in work.passed_on.into_values() {
            changes.is_everything |= is_everything;
            changes.names.extend(names);
        }
        Stale { files, packages: packages.map(|entry| entry.0).collect(), changes }
    }
}

impl<T> Invalidation<'_, T> {
    /// Tells `file` of changes to something that it depends on.
    fn tell(&mut self, file: FileSlot, changes: &Changes) {
        if changes.is_empty() || !self.project.is_present(file) {
            return;
        }
        let has_passed_on_all = self.passed_on.get(&file).is_some_and(|known| known.is_everything);
        if has_passed_on_all && self.stale.contains(&file) {
            return;
        }
        let unit = self.project.unit(file);
        if has_wide_scope(unit) {
            self.pass_on(file, changes.clone());
        }
        let mut names = Vec::from_iter(changes.mentioned_in(unit));
        names.sort_unstable();
        if !changes.is_everything && !self.stale.contains(&file) && !looks_up(unit, &names) {
            return;
        }
        let users = self.path_users.entry(file).or_insert_with(|| path_users(unit));
        let mut affected = Changes::default();
        let mut affect = |user| match user {
            PathUser::Symbol(symbol) => _ = affected.names.insert(ChangedName::of(unit, symbol)),
            PathUser::Edge => affected.is_everything = true,
        };
        if changes.is_everything {
            users.values().for_each(affect);
        } else {
            names.iter().flat_map(|&name| users.of(name)).for_each(&mut affect);
        }
        self.mark_stale(file, affected);
    }

    fn mark_stale(&mut self, file: FileSlot, mut changes: Changes) {
        self.stale.insert(file);
        changes.is_everything |= self.project.slot(file).links.is_on_import_cycle;
        self.pass_on(file, changes);
    }

    /// Queues those of the `changes` to `file` that are news.
    fn pass_on(&mut self, file: FileSlot, mut changes: Changes) {
        let known = self.passed_on.entry(file).or_default();
        if known.is_everything {
            return;
        }
        known.is_everything = changes.is_everything;
        changes.names.retain(|name| known.names.insert(name.clone()));
        if !changes.is_empty() {
            self.pending.push((file, changes));
        }
    }
}

/// Whether linking `unit` looks up any of the sorted `names`.
fn looks_up(unit: &Unit, names: &[Name]) -> bool {
    let records = &unit.records;
    let used = unit.open_uses.iter().map(|used| records.key_of(used.id).name);
    // A symbol in a package is looked up to find its duplicates.
    let in_packages =
        records.side.packages.all().iter().flat_map(|it| unit.symbols_in_pieces(it.0));
    !names.is_empty()
        && used
            .chain(in_packages.map(|id| records[id].name))
            .any(|it| names.binary_search(&it).is_ok())
}

fn path_users(unit: &Unit) -> SideTable<Name, PathUser> {
    let (records, side) = (&unit.records, &unit.records.side);
    let aliases =
        side.aliases.all().iter().map(|&(symbol, source)| (symbol, Qualifier::Use(source)));
    let of_symbols = aliases.chain(side.shared_members.all().iter().copied());
    let sources = (of_symbols.map(|(symbol, source)| (source, PathUser::Symbol(symbol))))
        .chain(records.edges().map(|(_, source)| (source, PathUser::Edge)));
    let mut users = Vec::new();
    for (source, user) in sources {
        // A qualifier given after type checking can close a circle.
        let mut seen = HashSet::new();
        let left = |&used: &_| records.qualifier_of(used)?.as_use();
        let path =
            std::iter::successors(source.as_use(), left).take_while(|&used| seen.insert(used));
        users.extend(path.map(|used| (records.key_of(used).name, user)));
    }
    users.into_iter().collect()
}
