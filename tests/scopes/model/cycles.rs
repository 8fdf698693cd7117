//! What the import paths mean, by trying every order in which the documentation lets them be settled.
//!
//! A path whose look-up reads only settled paths has one meaning. When none is left, the rest wait
//! for one another in cycles. Any path on a cycle that finds a meaning, while the others supply
//! nothing, may then be settled first, and keeps that meaning. So a program has one *reading*, or
//! several if that order matters.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::{Binding, Model};
use crate::program::Program;

/// The readings of one program, some perhaps more than once. The first settles paths as written.
pub struct Readings<'p> {
    pending: Vec<State<'p>>,
    seen: BTreeSet<Progress>,
    /// For each path, all those that any of its look-ups so far has read.
    ever_read: BTreeMap<usize, BTreeSet<usize>>,
    /// The paths that name a base or a glob import, which go before the others.
    edges: BTreeSet<usize>,
}

/// What tells one state from another: the targets, the unsettled and given-up paths, and the audiences.
type Progress = (Vec<Option<usize>>, [BTreeSet<usize>; 2], BTreeMap<usize, Rc<BTreeSet<usize>>>);

#[derive(Clone)]
struct State<'p> {
    model: Model<'p>,
    /// The last look-up of each unsettled path, unless something that it read has changed since.
    attempts: BTreeMap<usize, Rc<Attempt>>,
}

struct Attempt {
    found: Binding,
    has_meaning: bool,
    reads: BTreeSet<usize>,
}

impl<'p> Readings<'p> {
    pub fn of(program: &'p Program) -> Self {
        let mut model = Model::blank(program);
        model.unsettled = model.paths();
        let edges = model.paths_of_edges();
        let first = State { model, attempts: BTreeMap::new() };
        Self { pending: vec![first], seen: BTreeSet::new(), ever_read: BTreeMap::new(), edges }
    }

    /// Settles the paths that wait for no other and are on no cycle, for as long as there are any.
    fn settle_the_certain(&mut self, state: &mut State<'p>) {
        loop {
            let unsettled = state.model.unsettled.clone();
            for &path in &unsettled {
                let attempt = state.attempt(path);
                self.ever_read.entry(path).or_default().extend(&attempt.reads);
                let unsettled = &state.model.unsettled;
                let is_on_a_cycle = || {
                    let mut awaited = self.ever_awaited(path).into_iter().filter(|&it| it != path);
                    awaited
                        .any(|it| unsettled.contains(&it) && self.ever_awaited(it).contains(&path))
                };
                let affects_others = attempt.has_meaning || state.model.is_awaited_source(path);
                if attempt.reads.is_disjoint(unsettled) && !(affects_others && is_on_a_cycle()) {
                    state.settle(path, &attempt);
                }
            }
            if state.model.unsettled == unsettled {
                return;
            }
        }
    }

    fn ever_awaited(&self, path: usize) -> BTreeSet<usize> {
        closure(path, |it| self.ever_read.get(&it).cloned().unwrap_or_default())
    }

    /// Each state that one step on a cycle can lead to.
    fn steps(&self, mut state: State<'p>) -> Vec<State<'p>> {
        let unsettled = state.model.unsettled.clone();
        let waits_for = |path| &self.ever_awaited(path) & &unsettled;
        let cycle = unsettled.iter().map(|&path| waits_for(path)).min_by_key(BTreeSet::len);
        let mut cycle = Vec::from_iter(cycle.unwrap());
        cycle.sort_by_key(|path| !self.edges.contains(path));
        let attempts = BTreeMap::from_iter(unsettled.iter().map(|&it| (it, state.attempt(it))));

        let mut next = Vec::new();
        for &path in cycle.iter().filter(|path| attempts[path].has_meaning) {
            next.push(state.clone());
            next.last_mut().unwrap().settle(path, &attempts[&path]);
        }
        // An optional alias hides its scope's imports until nothing that it waits for can be settled.
        for &path in cycle.iter().filter(|&&path| state.model.is_awaited_source(path)) {
            let awaited = closure(path, |it| &attempts[&it].reads & &unsettled);
            if awaited.iter().all(|other| !attempts[other].has_meaning) {
                next.push(state.clone());
                next.last_mut().unwrap().give_up(&[path]);
            }
        }
        if cycle.iter().all(|path| !attempts[path].has_meaning) {
            let is_over = next.is_empty();
            state.give_up(&cycle);
            if is_over {
                cycle.iter().for_each(|path| state.settle(*path, &attempts[path]));
            }
            next.push(state);
        }
        next
    }
}

impl<'p> Iterator for Readings<'p> {
    type Item = Model<'p>;

    fn next(&mut self) -> Option<Model<'p>> {
        loop {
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
                _ => model.are_overloads(&found.symbols),
            };
            Rc::new(Attempt { found, has_meaning, reads: model.reads.into_inner() })
        };
        Rc::clone(self.attempts.entry(path).or_insert_with(look_up))
    }

    fn settle(&mut self, path: usize, Attempt { found, .. }: &Attempt) {
        let model = &mut self.model;
        model.unsettled.remove(&path);
        model.targets[path] = found.symbols.first().copied().filter(|_| found.symbols.len() == 1);
        if model.are_overloads(&found.symbols) {
            model.overloaded.insert(path);
        }
        model.audiences.insert(path, Rc::new(found.audience.clone()));
        self.attempts.retain(|_, attempt| !attempt.reads.contains(&path));
    }

    fn give_up(&mut self, paths: &[usize]) {
        self.model.given_up.extend(paths);
        self.attempts.retain(|_, attempt| paths.iter().all(|it| !attempt.reads.contains(it)));
    }
}

impl Model<'_> {
    /// Whether `path` is the source of an optional alias that may yet turn out to exist.
    pub(super) fn is_awaited_source(&self, path: usize) -> bool {
        self.unsettled.contains(&path)
            && !self.given_up.contains(&path)
            && self.program.symbols.iter().any(|it| it.is_optional && it.alias_of == Some(path))
    }

    /// Nothing depends on the uses that are no paths, but for the later uses that they qualify.
    fn with_other_uses(mut self) -> Self {
        let paths = self.paths();
        for used in (0..self.targets.len()).filter(|used| !paths.contains(used)) {
            self.targets[used] = self.meaning(used).symbol();
        }
        self
    }
}

/// `first`, and all that can be reached from it.
fn closure(first: usize, next: impl Fn(usize) -> BTreeSet<usize>) -> BTreeSet<usize> {
    let (mut all, mut pending) = (BTreeSet::from([first]), vec![first]);
    while let Some(path) = pending.pop() {
        pending.extend(next(path).into_iter().filter(|&other| all.insert(other)));
    }
    all
}
