//! The files that a change to a name could concern, so that a package or a file with thousands of
//! dependents need not ask each of them.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashSet};

use super::interface::Changes;
use super::invalidate::{names_looked_up, relays_changes};
use super::store::Project;
use crate::collections::ChainedMap;
use crate::symbols::names::fold_case;
use crate::symbols::resolve::{FileSlot, Graph, Unit};

#[derive(Clone, Debug, Default)]
pub(super) struct Listeners {
    /// The files whose linking looks each name up. The names are case-folded, for the sake of files
    /// that ignore case.
    by_name: ChainedMap<Box<str>, BTreeSet<FileSlot>>,
    /// The files that pass on every change.
    relays: BTreeSet<FileSlot>,
}

impl<T> Project<T> {
    pub(super) fn listeners(&self) -> &Listeners {
        self.listeners.get_or_init(|| {
            let mut all = Listeners::default();
            self.present_files().for_each(|file| all.replace(file, None, Some(self.unit(file))));
            all
        })
    }
}

impl Listeners {
    /// The files that listen for any of the changed names. `None` if there may be more than `most`.
    pub(super) fn of(&self, changes: &Changes, most: usize) -> Option<BTreeSet<FileSlot>> {
        let named = changes.names.iter().filter_map(|it| self.by_name.get(&*fold_case(&it.text)));
        let sets = Vec::from_iter(named.chain([&self.relays]));
        let count: usize = sets.iter().map(|files| files.len()).sum();
        (count <= most).then(|| sets.into_iter().flatten().copied().collect())
    }

    pub(super) fn replace(&mut self, file: FileSlot, old: Option<&Unit>, new: Option<&Unit>) {
        let (was, is) = (names(old), names(new));
        for name in was.difference(&is).map(|name| &**name) {
            if self.by_name.get_mut(name).is_some_and(|it| it.remove(&file) && it.is_empty()) {
                self.by_name.remove(name);
            }
        }
        for name in is.difference(&was) {
            self.by_name.entry(Box::from(&**name)).or_default().insert(file);
        }
        self.relays.remove(&file);
        self.relays.extend(new.is_some_and(relays_changes).then_some(file));
    }
}

fn names(unit: Option<&Unit>) -> HashSet<Cow<'_, str>> {
    let Some(unit) = unit else { return HashSet::new() };
    let mut names = Vec::from_iter(names_looked_up(unit));
    names.sort_unstable();
    names.dedup();
    names.into_iter().map(|name| fold_case(unit.names.text(name))).collect()
}
