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
//! All this is settled before anything is resolved, as the old answers of `b` and `c` refer to a
//! symbol that is gone.
//!
//! A base or a glob import could supply any name, and in a large library every class leads to every
//! other by some. So the mere chance that one has changed is not passed on. `relink` first finds out
//! whether it has.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::interface::{ChangedName, Changes};
use super::store::Project;
use super::wide_scopes::has_wide_scope;
use crate::symbols::records::SideTable;
use crate::symbols::resolve::{FileSlot, Graph, PackageSlot, Unit};
use crate::symbols::{Name, Qualifier, SymbolId};

/// Up to this many dependents are each asked about a changed name. For more, an index says which to ask.
const FEW_DEPENDENTS: usize = 32;

/// What changes in one file that is added, replaced or removed.
pub(super) struct Edit {
    pub(super) file: FileSlot,
    pub(super) changes: Changes,
    /// Whether the new version has the old one's uses, as after a rename, so that their answers compare.
    pub(super) keeps_ids: bool,
    /// Whether the file was missing until now.
    pub(super) is_arrival: bool,
    /// The packages that it adds or added to, each with what is new there.
    pub(super) packages: Vec<(PackageSlot, Changes)>,
}

/// What an import path gives its meaning to.
#[derive(Clone, Copy)]
enum PathUser {
    /// An alias, or a symbol that shares members.
    Symbol(SymbolId),
    /// A base or a glob import, which could supply any name.
    Edge,
}

/// The stale files, as far as they are known. The project has its new tables, but its old links.
pub(super) struct Invalidation<'p, T> {
    project: &'p Project<T>,
    /// All edited files are among them, also those that were removed.
    pub(super) stale: BTreeSet<FileSlot>,
    /// The files whose old answers are for another table, and say nothing of their new ones.
    pub(super) incomparable: BTreeSet<FileSlot>,
    /// The files that were missing until now.
    arrivals: BTreeSet<FileSlot>,
    /// All changes that each file has passed on so far.
    pub(super) passed_on: HashMap<FileSlot, Changes>,
    /// For each file, the changes behind its edges that have been told to those who skipped there.
    relayed: HashMap<FileSlot, Changes>,
    /// Changes that are yet to be passed on to the file's dependents.
    pending: Vec<(FileSlot, Changes)>,
    /// For each stale file, and each name in its import paths, what those paths are for.
    path_users: HashMap<FileSlot, SideTable<Name, PathUser>>,
    assumes_the_worst: bool,
}

impl<T> Project<T> {
    /// The edit that gives `file` the unit `new`, or removes it, and makes these `changes` to it.
    ///
    /// Whoever sought a name that the file already had in a package has looked into the file, and hears
    /// of changes from it. So a package is told only of the names that the file brings to it.
    pub(super) fn edit(&self, file: FileSlot, new: Option<&Unit>, changes: Changes) -> Edit {
        let mut packages = Vec::<(PackageSlot, Changes)>::new();
        let old = self.is_present(file).then(|| self.unit(file));
        for (unit, is_new) in [(old, false), (new, true)] {
            let Some(unit) = unit.filter(|_| !changes.is_empty()) else { continue };
            for &(piece, key) in unit.records.side.packages.all() {
                let package = self.packages.find(unit.names.text(key));
                if let Some(package) =
                    package.filter(|&it| !self.packages.get(it).dependents.is_empty())
                {
                    let symbols = unit.symbols_in_pieces(piece).filter(|_| is_new);
                    let mut names = HashSet::from_iter(symbols.map(|it| ChangedName::of(unit, it)));
                    if let Some(old) = old.filter(|_| is_new) {
                        let pieces = self.pieces_in(package, file);
                        for symbol in pieces.flat_map(|piece| old.symbols_in_pieces(piece.id)) {
                            names.remove(&ChangedName::of(old, symbol));
                        }
                    }
                    let is_everything = changes.is_everything && unit.shares_edges(piece);
                    packages.push((package, Changes { is_everything, names }));
                }
            }
        }
        Edit { file, changes, keeps_ids: false, is_arrival: old.is_none(), packages }
    }
}

impl<'p, T> Invalidation<'p, T> {
    pub(super) fn new(project: &'p Project<T>, edits: &[Edit]) -> Self {
        let mut work = Self {
            project,
            stale: BTreeSet::new(),
            incomparable: edits.iter().filter(|it| !it.keeps_ids).map(|it| it.file).collect(),
            arrivals: edits.iter().filter(|it| it.is_arrival).map(|it| it.file).collect(),
            passed_on: HashMap::new(),
            relayed: HashMap::new(),
            pending: Vec::new(),
            path_users: HashMap::new(),
            assumes_the_worst: false,
        };
        edits.iter().for_each(|edit| work.mark_stale(edit.file, edit.changes.clone()));
        // Merged first, so that a thousand files that join one package do not each tell all the others.
        let mut packages = HashMap::<PackageSlot, Changes>::new();
        for (package, changes) in edits.iter().flat_map(|edit| &edit.packages) {
            packages.entry(*package).or_default().add(changes);
        }
        for (package, changes) in &packages {
            let dependents = &project.packages.get(*package).dependents;
            work.tell_all(dependents.iter(), |file| dependents.contains(file), changes);
        }
        work.spread();
        work
    }

    /// Says that some import paths of `file`, which have these names, now lead elsewhere.
    pub(super) fn paths_have_changed(&mut self, file: FileSlot, names: &[Name]) {
        let changes = self.changes_by_way_of(file, Some(names), true);
        self.mark_stale(file, changes);
    }

    /// From here on, a stale file counts as changed in every way.
    pub(super) fn assume_the_worst(&mut self) {
        self.assumes_the_worst = true;
        self.stale.clone().into_iter().for_each(|file| self.mark_stale(file, Changes::default()));
    }

    pub(super) fn mark_stale(&mut self, file: FileSlot, mut changes: Changes) {
        self.stale.insert(file);
        changes.is_everything |=
            self.assumes_the_worst || self.project.slot(file).links.is_on_import_cycle;
        self.pass_on(file, changes);
    }

    /// Passes the pending changes on, until there is no news.
    pub(super) fn spread(&mut self) {
        while let Some((file, changes)) = self.pending.pop() {
            let dependents = &self.project.slot(file).dependents;
            if self.arrivals.contains(&file) {
                dependents.iter().for_each(|&dependent| self.tell_of_arrival(dependent, file));
            } else {
                let is_dependent = |it: &_| dependents.binary_search(it).is_ok();
                self.tell_all(dependents.iter(), is_dependent, &changes);
            }
            // The file's own import paths may name what changed in it.
            self.tell(file, &changes);
            self.tell_those_who_skipped(file, changes);
        }
    }

    /// A file that was missing can change anything for its dependents. But as a thousand modules arrive,
    /// the file that re-exports them all must not tell its own dependents so each time.
    fn tell_of_arrival(&mut self, dependent: FileSlot, file: FileSlot) {
        let Some(names) = self.names_brought_by(file, dependent) else {
            return self.tell(dependent, &Changes::everything());
        };
        self.tell(dependent, &names);
        // A path may now lead into the new file, and a failure have another reason.
        let answers = &self.project.slot(dependent).links.answers;
        if !answers.paths.is_empty() || !answers.failures.is_empty() {
            self.mark_stale(dependent, Changes::default());
        }
    }

    /// As [`Project::names_brought_by`], if `file` has just arrived and `importer` was not edited too.
    fn names_brought_by(&self, file: FileSlot, importer: FileSlot) -> Option<Changes> {
        let applies = self.arrivals.contains(&file) && !self.incomparable.contains(&importer);
        applies.then(|| self.project.names_brought_by(file, importer))?
    }

    /// A look-up that skipped `file` has noted only where it began to skip: a file whose bases and
    /// public glob imports lead to this one, directly or not.
    fn tell_those_who_skipped(&mut self, file: FileSlot, changes: Changes) {
        let (project, mut pending) = (self.project, vec![(file, changes)]);
        while let Some((behind, changes)) = pending.pop() {
            for &heir in &project.slot(behind).heirs {
                let changes =
                    self.names_brought_by(behind, heir).unwrap_or_else(|| changes.clone());
                let news = self.relayed.entry(heir).or_default().learn(changes);
                if news.is_empty() {
                    continue;
                }
                let has_skipped = |it: &FileSlot| {
                    project.slot(*it).links.skipped_behind.binary_search(&heir).is_ok()
                };
                self.tell_all(project.slot(heir).dependents.iter(), has_skipped, &news);
                pending.push((heir, news));
            }
        }
    }

    /// Tells the files that pass `is_concerned`, all of which are among the `dependents`.
    fn tell_all<'f>(
        &mut self,
        dependents: impl ExactSizeIterator<Item = &'f FileSlot>,
        is_concerned: impl Fn(&FileSlot) -> bool,
        changes: &Changes,
    ) {
        let is_worth_a_search = !changes.is_everything && dependents.len() > FEW_DEPENDENTS;
        let listeners = is_worth_a_search.then(|| self.project.listeners());
        let tell = |file| self.tell(file, changes);
        match listeners.and_then(|it| it.of(changes, dependents.len())) {
            Some(files) => files.into_iter().filter(is_concerned).for_each(tell),
            None => dependents.copied().filter(is_concerned).for_each(tell),
        }
    }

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
        if relays_changes(unit) {
            self.pass_on(file, changes.clone());
        }
        let mut names = Vec::from_iter(changes.mentioned_in(unit));
        names.sort_unstable();
        let is_named = |name| names.binary_search(&name).is_ok();
        if changes.is_everything
            || self.stale.contains(&file)
            || (!names.is_empty() && names_looked_up(unit).any(is_named))
        {
            // Where old and new answers cannot be compared, what may have changed counts as changed.
            let is_certain = self.incomparable.contains(&file);
            let names = (!is_certain || !changes.is_everything).then_some(&names[..]);
            let affected = self.changes_by_way_of(file, names, is_certain);
            self.mark_stale(file, affected);
        }
    }

    /// What changes in `file` with its import paths that have these `names`, or with all of them.
    fn changes_by_way_of(
        &mut self,
        file: FileSlot,
        names: Option<&[Name]>,
        counts_edges: bool,
    ) -> Changes {
        let (unit, mut changes) = (self.project.unit(file), Changes::default());
        if names.is_some_and(<[Name]>::is_empty) {
            return changes;
        }
        let users = self.path_users.entry(file).or_insert_with(|| path_users(unit));
        let affect = |user| match user {
            PathUser::Symbol(symbol) => _ = changes.names.insert(ChangedName::of(unit, symbol)),
            PathUser::Edge => changes.is_everything |= counts_edges,
        };
        match names {
            Some(names) => names.iter().flat_map(|&name| users.of(name)).for_each(affect),
            None => users.values().for_each(affect),
        }
        changes
    }

    /// Queues those of the `changes` to `file` that are news.
    fn pass_on(&mut self, file: FileSlot, changes: Changes) {
        if changes.is_empty() {
            return;
        }
        let news = self.passed_on.entry(file).or_default().learn(changes);
        if !news.is_empty() {
            self.pending.push((file, news));
        }
    }
}

/// Whether look-ups can pass through `unit` without noting the files behind it. It must then pass on
/// every change that it hears of.
pub(super) fn relays_changes(unit: &Unit) -> bool {
    has_wide_scope(unit)
}

/// The names that linking `unit` looks up, some more than once.
pub(super) fn names_looked_up(unit: &Unit) -> impl Iterator<Item = Name> {
    let records = &unit.records;
    let used = unit.open_uses.iter().map(|used| records.key_of(used.id).name);
    // A symbol in a package is looked up to find its duplicates.
    let in_packages =
        records.side.packages.all().iter().flat_map(|it| unit.symbols_in_pieces(it.0));
    used.chain(in_packages.map(|id| records[id].name))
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
