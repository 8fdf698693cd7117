//! Works out which files must be linked again after some have changed.
//!
//! ```text
//! a:  fn f() {}            b:  pub use a::f as g;            c:  use b::*; g()
//! ```
//!
//! Remove `f` from `a`. Of the files that asked `a` anything, `b` has an open use of `f`, so it is
//! stale. That use is the source of `g`, so `g` now counts as changed in `b`, and `c` is stale in turn.
//! A file that imports `a` but never mentions `f` is left alone.
//!
//! All this is settled before anything is resolved. Otherwise aliases in a cycle could go on
//! confirming one another's old answers.

use std::collections::{HashMap, HashSet};

use super::interface::Changes;
use super::store::Project;
use super::wide_scopes::has_wide_scope;
use crate::symbols::records::SideTable;
use crate::symbols::resolve::{FileSlot, Graph, PackageSlot, Unit};
use crate::symbols::{Name, Namespace, Qualifier, SymbolId};

/// What changed in one file that was added, replaced or removed.
pub(super) struct Edit {
    pub(super) file: FileSlot,
    pub(super) changes: Changes,
    /// The packages that it adds or added to, each with the names that may have changed there.
    pub(super) packages: Vec<(PackageSlot, Changes)>,
}

/// What depends on a path.
#[derive(Clone, Copy)]
enum Dependent {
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
    /// Changes that are yet to be passed on to the file's askers.
    pending: Vec<(FileSlot, Changes)>,
    /// For each stale file that has paths, what depends on the paths of each name.
    dependents: HashMap<FileSlot, SideTable<Name, Dependent>>,
}

impl<T> Project<T> {
    /// The files, in order of slot, whose links the `edits` may have made wrong. The edited files
    /// that are present are among them.
    pub(super) fn stale_files(&self, edits: Vec<Edit>) -> Vec<FileSlot> {
        let mut work = Invalidation {
            project: self,
            stale: HashSet::new(),
            passed_on: HashMap::new(),
            pending: Vec::new(),
            dependents: HashMap::new(),
        };
        edits.iter().for_each(|edit| work.mark_stale(edit.file, edit.changes.clone()));
        for (package, changes) in edits.iter().flat_map(|edit| &edit.packages) {
            self.packages.get(*package).askers.iter().for_each(|&asker| work.tell(asker, changes));
        }
        while let Some((file, changes)) = work.pending.pop() {
            for &asker in &self.slot(file).askers {
                work.tell(
                    asker,
                    work.as_heard_by(asker, file, &changes).as_ref().unwrap_or(&changes),
                );
            }
            // The file's own paths may name what changed in it.
            work.tell(file, &changes);
        }
        let mut stale =
            Vec::from_iter(work.stale.into_iter().filter(|&file| self.is_present(file)));
        stale.sort_unstable();
        stale
    }
}

impl<T> Invalidation<'_, T> {
    /// Tells `asker` of changes to something that it asked.
    fn tell(&mut self, asker: FileSlot, changes: &Changes) {
        if changes.is_empty() || !self.project.is_present(asker) {
            return;
        }
        let has_passed_on_all = self.passed_on.get(&asker).is_some_and(|known| known.is_everything);
        if has_passed_on_all && self.stale.contains(&asker) {
            return;
        }
        let unit = self.project.unit(asker);
        if has_wide_scope(unit) {
            self.pass_on(asker, changes.clone());
        }
        let mentioned =
            changes.names.iter().filter_map(|text| unit.find_key(text, Namespace::DEFAULT));
        let mut names = Vec::from_iter(mentioned.map(|key| key.name));
        names.sort_unstable();
        if !changes.is_everything && !self.stale.contains(&asker) && !asks_about(unit, &names) {
            return;
        }
        let dependents = self.dependents.entry(asker).or_insert_with(|| dependents_of_paths(unit));
        let mut affected = Changes::default();
        let mut affect = |dependent| match dependent {
            Dependent::Symbol(symbol) => _ = affected.names.insert(unit.key_text(symbol).into()),
            Dependent::Edge => affected.is_everything = true,
        };
        if changes.is_everything {
            dependents.values().for_each(affect);
        } else {
            names.iter().flat_map(|&name| dependents.of(name)).for_each(&mut affect);
        }
        self.mark_stale(asker, affected);
    }

    fn mark_stale(&mut self, file: FileSlot, mut changes: Changes) {
        self.stale.insert(file);
        changes.is_everything |= self.project.slot(file).links.is_entangled;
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

    /// A file that ignores case reports its changes in lower case. To one that does not, that could
    /// be any of its names. `None` if the `changes` can be taken as they are.
    fn as_heard_by(&self, asker: FileSlot, file: FileSlot, changes: &Changes) -> Option<Changes> {
        let ignores_case = |file| {
            self.project.is_present(file)
                && self.project.unit(file).records.conventions.ignores_case
        };
        (!changes.is_everything && ignores_case(file) && !ignores_case(asker))
            .then(Changes::everything)
    }
}

/// Whether linking `unit` looks up any of the sorted `names`.
fn asks_about(unit: &Unit, names: &[Name]) -> bool {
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

fn dependents_of_paths(unit: &Unit) -> SideTable<Name, Dependent> {
    let (records, side) = (&unit.records, &unit.records.side);
    let aliases =
        side.aliases.all().iter().map(|&(symbol, source)| (symbol, Qualifier::Use(source)));
    let of_symbols = aliases.chain(side.shared_members.all().iter().copied());
    let sources = (of_symbols.map(|(symbol, source)| (source, Dependent::Symbol(symbol))))
        .chain(records.edges().map(|(_, source)| (source, Dependent::Edge)));
    let mut dependents = Vec::new();
    for (source, dependent) in sources {
        // A qualifier given after type checking can close a circle.
        let mut seen = HashSet::new();
        let left = |&used: &_| records.qualifier_of(used)?.as_use();
        let path =
            std::iter::successors(source.as_use(), left).take_while(|&used| seen.insert(used));
        dependents.extend(path.map(|used| (records.key_of(used).name, dependent)));
    }
    dependents.into_iter().collect()
}
