//! Which files must be checked again, and in what order.
//!
//! Open files come first, once typing pauses. Closed ones follow after a longer pause. Say that
//! `shapes` is edited, `main` imports it, and `test` imports `main`. A type that changed in `shapes`
//! may be wrong in `test`, so the edit *spreads* to each dependent, and to its dependents in turn.
//! That is done one file at a time, like the checking, so that no request waits for all of it.
//!
//! With a type checker it also spreads through packages. A file may add a method to a type that
//! another file of its package declares, and the method's callers then depend only on that other.

use std::collections::{HashSet, VecDeque};
use std::time::{Duration, Instant};

use super::store::{Effects, Store};
use crate::language::Language;
use crate::project::{self, Project};

/// How long typing must pause before open files are checked.
const PAUSE_FOR_OPEN: Duration = Duration::from_millis(60);
/// How long before closed ones are.
const PAUSE_FOR_CLOSED: Duration = Duration::from_millis(200);

/// Files and packages are known by their keys.
#[derive(Default)]
pub(super) struct Agenda {
    /// The one edited last is in front.
    open: VecDeque<String>,
    closed: VecDeque<String>,
    /// The same files as `closed`.
    is_queued: HashSet<String>,
    /// The files that an edit has spread to, and not yet from.
    frontier: VecDeque<String>,
    /// All that it has spread to.
    reached: HashSet<String>,
    reached_packages: HashSet<String>,
    last_edit: Option<Instant>,
}

impl Agenda {
    pub(super) fn put_first(&mut self, key: &str) {
        self.open.retain(|other| other != key);
        self.open.push_front(key.to_owned());
    }

    pub(super) fn note_typing(&mut self) {
        self.last_edit = Some(Instant::now());
    }

    pub(super) fn add_closed(&mut self, key: &str) {
        if self.is_queued.insert(key.to_owned()) {
            self.closed.push_back(key.to_owned());
        }
    }

    /// Adds the files that changes may affect, and gives the open ones among them.
    pub(super) fn add_effects<L: Language>(
        &mut self,
        effects: Effects,
        store: &Store<L>,
    ) -> Vec<String> {
        let is_affected = |key: &&String| {
            effects.touched.contains(*key)
                || effects.imported.contains(*key)
                || has_ties::<L>(store.workspace.project(), key)
        };
        let affected = Vec::from_iter(store.buffers.keys().filter(is_affected).cloned());
        let new = Vec::from_iter(affected.iter().filter(|key| !self.open.contains(key)).cloned());
        self.open.extend(new);
        if !effects.altered.is_empty() {
            self.reached = self.frontier.iter().cloned().collect();
            self.reached_packages.clear();
        }
        for key in effects.altered {
            if self.reached.insert(key.clone()) {
                self.frontier.push_front(key);
            }
        }
        effects.imported.iter().for_each(|key| self.add_closed(key));
        affected
    }

    /// When an open file may next be checked.
    pub(super) fn pause_for_open(&self) -> Instant {
        self.last_edit.map_or_else(Instant::now, |edit| edit + PAUSE_FOR_OPEN)
    }

    /// When a closed file may next be checked.
    pub(super) fn pause_for_closed(&self) -> Instant {
        self.last_edit.map_or_else(Instant::now, |edit| edit + PAUSE_FOR_CLOSED)
    }

    pub(super) fn has_open(&self) -> bool {
        !self.open.is_empty()
    }

    pub(super) fn has_closed(&self) -> bool {
        !self.closed.is_empty() || !self.frontier.is_empty()
    }

    pub(super) fn next_open(&mut self) -> Option<String> {
        self.open.pop_front()
    }

    /// The next file that an edit may have reached. It may be open, or gone.
    pub(super) fn next_closed<L: Language>(
        &mut self,
        project: &Project<L::Payload>,
    ) -> Option<String> {
        let Some(key) = self.frontier.pop_front() else {
            return self.closed.pop_front().inspect(|key| _ = self.is_queued.remove(key));
        };
        let mut next = project.dependents(&key);
        if L::SETTINGS.has_type_checker {
            next.extend(
                project.package_mates(&key, |it| self.reached_packages.insert(it.to_owned())),
            );
        }
        let next = next.into_iter().map(|file| file.key().to_owned());
        self.frontier.extend(next.filter(|key| self.reached.insert(key.clone())));
        Some(key)
    }
}

/// Whether a change to some other file may alter this one's findings.
///
/// A language's own lints may read any file that an import joins theirs to, and a finding may quote
/// a line number there. An unknown name counts too, since any file may come to export it. A type
/// checker may read any file at all.
fn has_ties<L: Language>(project: &Project<L::Payload>, key: &str) -> bool {
    let looks_outside = |file: project::File<'_, L::Payload>| {
        file.imports().next().is_some() || file.unresolved_uses().next().is_some()
    };
    !L::SETTINGS.has_explicit_imports
        || L::SETTINGS.has_type_checker
        || project.file(key).is_some_and(looks_outside)
        || !project.dependents(key).is_empty()
}
