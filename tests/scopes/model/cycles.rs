//! What the import paths mean, by trying every order in which the documentation lets them be settled.
//!
//! A path whose look-up reads only settled paths has one meaning. When none is left, the rest wait
//! for one another in cycles. Any path on a cycle that finds a meaning, while the others supply
//! nothing, may then be settled first, and keeps that meaning. So a program has one *reading*, or
//! several if that order matters.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::{Binding, Model, Set};
use crate::program::Program;

/// The readings of one program, some perhaps more than once. The first settles paths as written.
pub struct Readings<'p> {
    first: State<'p>,
    pending: Vec<State<'p>>,
    seen: BTreeSet<Progress>,
    /// For each path, all those that any of its look-ups so far has read.
    ever_read: Vec<Set>,
    /// The same, as it was when the search last started from the `first` state.
    read_at_start: Vec<Set>,
    /// The paths that name a base or a glob import, which go before the others.
    edges: Set,
}

/// What tells one state from another: the targets, the unsettled and given-up paths, and the audiences.
type Progress = (Vec<Option<usize>>, [Set; 2], Rc<Vec<Option<Set>>>);

#[derive(Clone)]
struct State<'p> {
    model: Model<'p>,
    /// The last look-up of each path, unless something that it read has changed since.
    attempts: Vec<Option<Rc<Attempt>>>,
}

struct Attempt {
    found: Binding,
    /// Whether it found one thing, which it may keep.
    has_meaning: bool,
    is_overloaded: bool,
    reads: Set,
}

impl<'p> Readings<'p> {
    pub fn of(program: &'p Program) -> Self {
        let (mut model, count) = (Model::blank(program), program.uses.len());
        model.unsettled = model.paths();
        let (edges, ever_read) = (model.paths_of_edges(), vec![Set::default(); count]);
        let first = State { model, attempts: vec![None; count] };
        let (pending, read_at_start) = (vec![first.clone()], ever_read.clone());
        Self { first, pending, seen: BTreeSet::new(), ever_read, read_at_start, edges }
    }

    /// Settles the paths that wait for no other and are on no cycle, for as long as there are any.
    fn settle_the_certain(&mut self, state: &mut State<'p>) {
        loop {
            let before = state.model.unsettled;
            for path in before.iter() {
                let (attempt, unsettled) = (state.attempt(path), state.model.unsettled);
                self.ever_read[path] = self.ever_read[path].union(attempt.reads);
                let is_on_a_cycle = || {
                    let mut awaited = (self.ever_awaited(path) & unsettled).iter();
                    awaited.any(|it| it != path && self.ever_awaited(it).contains(path))
                };
                let affects_others = attempt.has_meaning
                    || attempt.is_overloaded
                    || state.model.is_awaited_source(path);
                if (attempt.reads & unsettled).is_empty() && !(affects_others && is_on_a_cycle()) {
                    state.settle(path, &attempt);
                }
            }
            if state.model.unsettled == before {
                return;
            }
        }
    }

    fn ever_awaited(&self, path: usize) -> Set {
        closure(path, |it| self.ever_read[it])
    }

    /// Each state that one step on a cycle can lead to.
    fn steps(&self, state: State<'p>) -> Vec<State<'p>> {
        let unsettled = state.model.unsettled;
        let awaited = unsettled.iter().map(|path| self.ever_awaited(path) & unsettled);
        let cycle = awaited.min_by_key(|paths| paths.iter().count()).unwrap();
        let attempts = state.attempts.clone();
        let attempt = |path: usize| attempts[path].as_deref().unwrap();
        let mut with_meaning =
            Vec::from_iter(cycle.iter().filter(|&path| attempt(path).has_meaning));
        with_meaning.sort_by_key(|&path| !self.edges.contains(path));

        let mut next = Vec::new();
        for &path in &with_meaning {
            next.push(state.clone());
            next.last_mut().unwrap().settle(path, attempt(path));
        }
        // Paths that wait for nothing with a meaning are stuck. First their optional aliases stop hiding
        // their scopes' imports, one by one or all at once, and then they stay as they are.
        let awaited = cycle.iter().map(|path| closure(path, |it| attempt(it).reads & unsettled));
        let stuck =
            awaited.chain([cycle]).filter(|paths| paths.iter().all(|it| !attempt(it).has_meaning));
        for paths in BTreeSet::from_iter(stuck).into_iter().rev() {
            let sources =
                Set::from_iter(paths.iter().filter(|&it| state.model.is_awaited_source(it)));
            for given_up in sources.iter().map(|it| Set::from_iter([it])).chain([sources]) {
                let mut step = state.clone();
                match given_up.is_empty() {
                    true => paths.iter().for_each(|path| step.settle(path, attempt(path))),
                    false => step.give_up(given_up),
                }
                next.push(step);
            }
        }
        next
    }
}

impl<'p> Iterator for Readings<'p> {
    type Item = Model<'p>;

    fn next(&mut self) -> Option<Model<'p>> {
        loop {
            // A path may prove to be on a cycle only late, and could then have been settled first.
            if self.pending.is_empty() && self.ever_read != self.read_at_start {
                self.read_at_start.clone_from(&self.ever_read);
                self.seen.clear();
                self.pending.push(self.first.clone());
            }
            let mut state = self.pending.pop()?;
            self.settle_the_certain(&mut state);
            let Model { targets, unsettled, given_up, audiences, .. } = state.model.clone();
            if unsettled.is_empty() {
                return Some(state.model.with_other_uses());
            }
            if self.seen.insert((targets, [unsettled, given_up], audiences)) {
                let steps = self.steps(state);
                self.pending.extend(steps.into_iter().rev());
            }
        }
    }
}

impl State<'_> {
    fn attempt(&mut self, path: usize) -> Rc<Attempt> {
        let look_up = || {
            let model = self.model.for_use(path);
            let found = model.binding_of_use(path);
            let has_meaning = match found.symbols[..] {
                // Even a broken alias can have members, if it was declared a second time.
                [symbol] => model.origin(symbol).is_some() || model.members_of(symbol).is_some(),
                _ => false,
            };
            let is_overloaded = model.are_overloads(&found.symbols);
            Rc::new(Attempt { found, has_meaning, is_overloaded, reads: model.reads.into_inner() })
        };
        Rc::clone(self.attempts[path].get_or_insert_with(look_up))
    }

    fn settle(&mut self, path: usize, Attempt { found, is_overloaded, .. }: &Attempt) {
        let model = &mut self.model;
        model.unsettled.remove(path);
        model.targets[path] = found.symbols.first().copied().filter(|_| found.symbols.len() == 1);
        if *is_overloaded {
            model.overloaded.insert(path);
        }
        if model.is_optional_source(path) {
            Rc::make_mut(&mut model.audiences)[path] = Some(found.audience);
        }
        self.forget_readers_of(Set::from_iter([path]));
    }

    fn give_up(&mut self, paths: Set) {
        self.model.given_up = self.model.given_up.union(paths);
        self.forget_readers_of(paths);
    }

    fn forget_readers_of(&mut self, paths: Set) {
        for attempt in &mut self.attempts {
            attempt.take_if(|attempt| !(attempt.reads & paths).is_empty());
        }
    }
}

impl Model<'_> {
    /// Whether `path` is the source of an optional alias that may yet turn out to exist.
    pub(super) fn is_awaited_source(&self, path: usize) -> bool {
        self.unsettled.contains(path)
            && !self.given_up.contains(path)
            && self.is_optional_source(path)
    }

    fn is_optional_source(&self, path: usize) -> bool {
        self.program.symbols.iter().any(|it| it.is_optional && it.alias_of == Some(path))
    }

    /// Nothing depends on the uses that are no paths, but for the later uses that they qualify.
    fn with_other_uses(mut self) -> Self {
        let paths = self.paths();
        for used in (0..self.targets.len()).filter(|&used| !paths.contains(used)) {
            self.targets[used] = self.meaning(used).symbol();
        }
        self
    }
}

/// `first`, and all that can be reached from it.
fn closure(first: usize, next: impl Fn(usize) -> Set) -> Set {
    let (mut all, mut pending) = (Set::from_iter([first]), vec![first]);
    while let Some(path) = pending.pop() {
        pending.extend(next(path).iter().filter(|&other| all.insert(other)));
    }
    all
}
