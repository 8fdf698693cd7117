//! Import resolution: finds what the [import paths](ResolvedPath) mean. Those are the names in imports,
//! bases and aliases, and they may depend on one another in any order.
//!
//! ```text
//! mod app {
//!     use c::*;              // 1
//!     use a::*;              // 2
//!     use c::Shape as Form;  // 3
//! }
//! mod a { pub mod c { pub struct Shape; } }
//! ```
//!
//! Paths are resolved on demand. Looking up `c` for line 3 needs the glob imports of `app`, so that
//! attempt is put aside on a stack, and line 1 is tried. Its `c` could come from line 2, so line 2 is
//! tried, and its `a` could come from line 1: a cycle.
//!
//! The paths on a cycle become one *group*, which is resolved to a fixed point. In each round its
//! paths are tried in order, and one that has no meaning yet supplies nothing. Round one fails on
//! line 1, and finds `a` in the enclosing scope. Round two finds `c` through line 2. A meaning once
//! found is kept, so the rounds end. Then line 3 is taken off the stack, and succeeds.
//!
//! An attempt always waits for the first unresolved path that it meets, so the groups are the same
//! wherever the search begins. That is why a project can resolve a few files again, and still get
//! what it would from scratch.

use std::cell::{Cell, OnceCell, RefCell};
use std::ops::Range;

use super::answer::{Answer, Binding};
use super::graph::{Graph, Paths};
use super::place::{Fact, FileSlot, InFile, PendingUse, ResolvedPath};
use super::resolver::{Memo, PackageViews, Resolver};
use crate::symbols::ids::UseId;

/// Resolves some paths of a graph, and takes all others as the graph has them.
#[derive(Default)]
pub(crate) struct ImportResolver {
    /// In order of file slot and use.
    entries: Vec<Entry>,
    /// The tasks that are under way. Each group is a stretch of it.
    stack: Vec<Task>,
    groups: Vec<Group>,
    /// The files that share a group with another file.
    on_shared_cycles: Vec<FileSlot>,
    learnt: Option<Learnt>,
}

/// What the last attempt learnt of packages, if it read only settled paths. Another file must look for
/// itself, since looking is how the graph learns what that file depends on.
struct Learnt {
    file: FileSlot,
    package_views: OnceCell<Box<PackageViews>>,
    memo: Option<Box<RefCell<Memo>>>,
}

/// One import path, and how far its resolution has got.
struct Entry {
    file: FileSlot,
    used: PendingUse,
    /// Whether it names a base or a glob import, or qualifies such a name.
    is_edge: bool,
    path: ResolvedPath,
    /// For each [`Fact`].
    progress: [Progress; 2],
    /// Whether an optional alias with this source now counts as absent for as long as it fails.
    is_given_up: bool,
    /// Whether its last attempt ran into an optional alias that may yet turn out not to exist.
    met_undetermined: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Waiting,
    /// It was put on the stack at this height, which lies within its group's stretch.
    UnderWay(usize),
    Done,
}

/// One fact to be found about the path of one entry.
#[derive(Clone, Copy)]
struct Task {
    entry: usize,
    fact: Fact,
}

/// Tasks that wait for one another in a cycle, or one task that is on no cycle so far.
struct Group {
    /// Where its stretch of the stack starts.
    start: usize,
    /// The height of the next task to try in this round.
    next: usize,
    /// Whether this round has found a meaning, which calls for another round.
    has_learnt: bool,
    is_cyclic: bool,
}

impl ImportResolver {
    pub(crate) fn with_capacity(paths: usize) -> Self {
        Self { entries: Vec::with_capacity(paths), ..Self::default() }
    }

    /// Adds a path, after those of lower file slots and uses. Its facts are taken from `known`, but
    /// for those that depend on other files.
    pub(crate) fn add(&mut self, file: FileSlot, used: PendingUse, known: Option<ResolvedPath>) {
        let (mut path, mut progress) = (ResolvedPath::default(), [Progress::Waiting; 2]);
        for fact in [Fact::Target, Fact::Members] {
            if let Some(known) = known.filter(|known| !known.depends_on_files[fact as usize]) {
                path.copy_fact(fact, &known);
                progress[fact as usize] = Progress::Done;
            }
        }
        let (is_edge, is_given_up, met_undetermined) = (false, false, false);
        self.entries.push(Entry {
            file,
            used,
            is_edge,
            path,
            progress,
            is_given_up,
            met_undetermined,
        });
    }

    /// Resolves the paths that name the bases and glob imports of the `files`, and what they need.
    pub(crate) fn resolve_edges(&mut self, graph: &dyn Graph, files: &[FileSlot]) {
        for &file in files {
            let records = &graph.unit(file).records;
            for source in records.edges().filter_map(|edge| edge.1.as_use()) {
                for used in records.path_to(source) {
                    if let Some(entry) = self.position(file.with(used))
                        && std::mem::replace(&mut self.entries[entry].is_edge, true)
                    {
                        break;
                    }
                }
            }
        }
        self.resolve_where(graph, |entry| entry.is_edge);
    }

    /// Resolves all paths that are left. Call [`ImportResolver::resolve_edges`] first.
    pub(crate) fn resolve_rest(&mut self, graph: &dyn Graph) {
        self.resolve_where(graph, |_| true);
    }

    /// What is known of each path, in the order in which they were added.
    pub(crate) fn paths(&self) -> impl Iterator<Item = (InFile<UseId>, ResolvedPath)> {
        self.entries.iter().map(|entry| (entry.file.with(entry.used.id), entry.path))
    }

    /// The files whose paths are on a cycle with another file's, some perhaps more than once.
    pub(crate) fn files_on_shared_cycles(&self) -> &[FileSlot] {
        &self.on_shared_cycles
    }

    fn resolve_where(&mut self, graph: &dyn Graph, is_wanted: impl Fn(&Entry) -> bool) {
        // Most paths need only earlier ones. Taking those first spares the others many attempts.
        for may_wait in [false, true] {
            for entry in 0..self.entries.len() {
                for task in [Fact::Target, Fact::Members].map(|fact| Task { entry, fact }) {
                    if !is_wanted(&self.entries[entry]) || self.progress(task) != Progress::Waiting
                    {
                        continue;
                    }
                    if may_wait {
                        self.resolve_on_demand(graph, task);
                    } else if self.attempt(graph, task).is_ok() {
                        self.set_progress(task, Progress::Done);
                    }
                }
            }
        }
    }

    fn resolve_on_demand(&mut self, graph: &dyn Graph, task: Task) {
        self.push(task);
        while let Some(&Group { next, .. }) = self.groups.last() {
            let Some(&task) = self.stack.get(next) else {
                self.end_round();
                continue;
            };
            let attempt =
                if self.is_found(task) { Ok(None) } else { self.attempt(graph, task).map(Some) };
            match attempt {
                Ok(met_cycle) => {
                    let has_learnt = met_cycle.is_some() && self.is_found(task);
                    let group = self.groups.last_mut().expect("the task is in a group");
                    group.has_learnt |= has_learnt;
                    group.is_cyclic |= met_cycle == Some(true);
                    group.next += 1;
                }
                Err(awaited) => match self.progress(awaited) {
                    Progress::UnderWay(height) => self.merge_from(graph, height),
                    _ => self.push(awaited),
                },
            }
        }
    }

    /// Tries one task. Gives whether it read its own group, or else the task that it must wait for.
    fn attempt(&mut self, graph: &dyn Graph, task: Task) -> Result<bool, Task> {
        let Entry { file, used, path: known, .. } = self.entries[task.entry];
        let group_start = self.groups.last().map_or(0, |group| group.start);
        let (awaited, met_cycle) = (Cell::new(None), Cell::new(false));
        let learnt = self.learnt.take().filter(|it| it.file == file);
        let attempt = Attempt { imports: self, graph, group_start, awaited, met_cycle };
        let mut resolver = Resolver::with_paths(graph, &attempt).at_home_in(file);
        if let Some(Learnt { package_views, memo, .. }) = learnt {
            // Only a search of a package will use a memo, and that leaves views behind.
            resolver.memo = memo.or_else(|| package_views.get().map(|_| Box::default()));
            resolver.package_views = package_views;
        }
        graph.resolve_for(file);

        let mut found = ResolvedPath::default();
        match task.fact {
            Fact::Target => {
                // A broken alias may yet give way to something better, unless its members are in use.
                if known.members.is_some() {
                    found.copy_fact(Fact::Target, &known);
                } else {
                    let Binding { answer, visibility } = resolver.resolve(file, used);
                    (found.target, found.visibility) = (answer.symbol(), visibility);
                    found.is_overloaded = matches!(answer, Answer::Overloaded(_));
                }
                found.origin = found.target.and_then(|symbol| resolver.origin(symbol));
            }
            Fact::Members => {
                let target =
                    resolver.path(file.with(used.id), Fact::Target).and_then(|it| it.target);
                // Members, once found, are kept. So they must not come from what may yet not exist.
                let target = target.filter(|&symbol| !resolver.is_undetermined_alias(symbol));
                found.members = target.and_then(|symbol| resolver.members_of(symbol));
            }
        }
        if let Some(awaited) = attempt.awaited.get() {
            return Err(awaited);
        }
        let (looked_outside, met_undetermined) =
            (resolver.looked_outside.get(), resolver.met_undetermined.get());
        let met_cycle = attempt.met_cycle.get();
        let Resolver { package_views, memo, .. } = resolver;
        self.learnt = Some(Learnt { file, package_views, memo: memo.filter(|_| !met_cycle) });
        let entry = &mut self.entries[task.entry];
        entry.path.copy_fact(task.fact, &found);
        entry.path.depends_on_files[task.fact as usize] |= looked_outside;
        if task.fact == Fact::Target {
            entry.met_undetermined = met_undetermined;
        }
        Ok(met_cycle)
    }

    fn push(&mut self, task: Task) {
        let start = self.stack.len();
        self.set_progress(task, Progress::UnderWay(start));
        self.stack.push(task);
        self.groups.push(Group { start, next: start, has_learnt: false, is_cyclic: false });
    }

    /// Makes one group of those from the task at `height` up, which wait for one another in a
    /// circle. It starts afresh, in an order that does not depend on how the circle was entered.
    fn merge_from(&mut self, graph: &dyn Graph, height: usize) {
        self.groups.truncate(self.groups.partition_point(|group| group.start <= height));
        let group = self.groups.last_mut().expect("a task under way is in a group");
        (group.next, group.has_learnt, group.is_cyclic) = (group.start, false, true);
        let (tasks, entries) = (&mut self.stack[group.start..], &mut self.entries);
        tasks.sort_by_key(|task| {
            let entry = &entries[task.entry];
            (!entry.is_edge, graph.file_key(entry.file), entry.used.id, task.fact)
        });
        for task in tasks {
            entries[task.entry].path.copy_fact(task.fact, &ResolvedPath::default());
            entries[task.entry].is_given_up &= task.fact != Fact::Target;
        }
    }

    /// Starts the top group's next round, or finishes the group if that could change nothing.
    fn end_round(&mut self) {
        let Some(mut group) = self.groups.pop() else { return };
        let heights = group.start..self.stack.len();
        if group.is_cyclic && (group.has_learnt || self.give_up_some(heights.clone())) {
            (group.next, group.has_learnt) = (group.start, false);
            return self.groups.push(group);
        }
        let tasks = &self.stack[heights];
        let depends_on_files = tasks
            .iter()
            .any(|task| self.entries[task.entry].path.depends_on_files[task.fact as usize]);
        let files = tasks.iter().map(|task| self.entries[task.entry].file);
        if files.clone().min() != files.clone().max() {
            self.on_shared_cycles.extend(files);
        }
        for Task { entry, fact } in self.stack.drain(group.start..) {
            self.entries[entry].path.depends_on_files[fact as usize] = depends_on_files;
            self.entries[entry].progress[fact as usize] = Progress::Done;
        }
    }

    /// An optional alias hides what its scope imports until it is known to fail. When a group is
    /// stuck, this declares some failed: if it can, those that wait for no other. False if none is left.
    fn give_up_some(&mut self, heights: Range<usize>) -> bool {
        let is_failing = |task: &&Task| {
            task.fact == Fact::Target
                && !self.is_found(**task)
                && !self.entries[task.entry].is_given_up
        };
        let failing =
            Vec::from_iter(self.stack[heights].iter().filter(is_failing).map(|it| it.entry));
        let all_wait = failing.iter().all(|&entry| self.entries[entry].met_undetermined);
        for &entry in &failing {
            let entry = &mut self.entries[entry];
            entry.is_given_up = all_wait || !entry.met_undetermined;
        }
        !failing.is_empty()
    }

    fn is_found(&self, task: Task) -> bool {
        let path = &self.entries[task.entry].path;
        match task.fact {
            Fact::Target => path.origin.is_some(),
            Fact::Members => path.members.is_some(),
        }
    }

    fn progress(&self, task: Task) -> Progress {
        self.entries[task.entry].progress[task.fact as usize]
    }

    fn set_progress(&mut self, task: Task, progress: Progress) {
        self.entries[task.entry].progress[task.fact as usize] = progress;
    }

    fn position(&self, used: InFile<UseId>) -> Option<usize> {
        self.entries.binary_search_by_key(&used, |entry| entry.file.with(entry.used.id)).ok()
    }
}

/// The paths as one attempt sees them.
struct Attempt<'a> {
    imports: &'a ImportResolver,
    graph: &'a dyn Graph,
    group_start: usize,
    /// The first task outside the group that the attempt wanted, and that was not done.
    awaited: Cell<Option<Task>>,
    met_cycle: Cell<bool>,
}

impl Paths for Attempt<'_> {
    fn path(&self, used: InFile<UseId>, fact: Fact) -> Option<ResolvedPath> {
        let Some(position) = self.imports.position(used) else {
            return self.graph.path(used, fact);
        };
        let (entry, task) = (&self.imports.entries[position], Task { entry: position, fact });
        match self.imports.progress(task) {
            Progress::Done => Some(entry.path),
            Progress::UnderWay(height) if height >= self.group_start => {
                self.met_cycle.set(true);
                let is_undetermined = !entry.is_given_up && entry.path.origin.is_none();
                // Which overloads a name has can change until the cycle is settled.
                Some(ResolvedPath { is_undetermined, is_overloaded: false, ..entry.path })
            }
            _ => {
                self.awaited.set(self.awaited.get().or(Some(task)));
                Some(ResolvedPath::default())
            }
        }
    }
}
