//! Links the stale files, and as many more as their new answers call for.
//!
//! ```text
//! a:  class A { }        b:  class B : A { }        c:  class C : B { }        d:  C c;
//! ```
//!
//! Give `A` a base. Then `b` is stale, and its base might now be another class. If so `c` would be stale,
//! and then `d`. So the import paths of `a` and `b` are resolved first, and compared with their old answers.
//! `B` still extends `A`, so that is the end of it. This is *early cut-off*, as in build systems.
//!
//! The stale files take the paths of all others as they are stored. That would be wrong for a file
//! that lies *between* them: one whose paths are read by a stale file's, and read a stale file's in
//! turn. Paths on such a cycle could go on confirming one another's old answers. So it is stale too.

use std::collections::{BTreeMap, HashMap};

use super::interface::Changes;
use super::invalidate::{Edit, Invalidation};
use super::overlay::Overlay;
use super::store::Project;
use crate::symbols::Name;
use crate::symbols::resolve::{FileSlot, Graph, Unit};

/// Each trial resolves the paths of all stale files again. After this many, the changes are taken to
/// reach everything that they could, which bounds the cost.
const MOST_TRIALS: usize = 4;

impl<T> Project<T> {
    /// Links the files that the `edits` affect, with the `replaced` units standing in for the project's.
    /// Also gives what changes in each file, if anything does.
    pub(super) fn relink(
        &self,
        edits: &[Edit],
        mut replaced: BTreeMap<FileSlot, Unit>,
    ) -> (Overlay<'_, T>, HashMap<FileSlot, Changes>) {
        let mut work = Invalidation::new(self, edits);
        let mut trials = 0;
        loop {
            let files = work.stale.iter().copied().filter(|&file| self.is_present(file));
            let overlay = Overlay::new(self, files.collect(), replaced);
            overlay.link_paths();
            let stale_count = work.stale.len();
            // An edit that no other file can see leaves all paths as they were.
            if !work.passed_on.is_empty() {
                overlay.report_to(&mut work);
            }
            if work.stale.len() == stale_count {
                overlay.link_other_uses();
                return (overlay, work.passed_on);
            }
            trials += 1;
            if trials == MOST_TRIALS {
                work.assume_the_worst();
                work.spread();
            }
            replaced = overlay.replaced;
        }
    }
}

impl<T> Overlay<'_, T> {
    /// Tells `work` what the paths that have just been resolved show.
    fn report_to(&self, work: &mut Invalidation<'_, T>) {
        for &file in &self.files {
            if !work.incomparable.contains(&file) {
                work.paths_have_changed(file, &self.changed_paths(file));
            }
        }
        self.files_between().into_iter().for_each(|it| work.mark_stale(it, Changes::default()));
        work.spread();
    }

    /// The names of the import paths of `file` that no longer mean what they did.
    fn changed_paths(&self, file: FileSlot) -> Vec<Name> {
        let (old, records) = (&self.project.slot(file).links, &self.project.unit(file).records);
        let new = self.links_of(file).expect("the file is being linked").borrow();
        let (old, new) = (&old.answers.paths, &new.answers.paths);
        if old == new {
            return Vec::new();
        }
        let paths = old.all().iter().chain(new.all()).map(|entry| entry.0);
        let changed = paths.filter(|&used| old.get(used) != new.get(used));
        changed.map(|used| records.key_of(used).name).collect()
    }

    /// The other files whose paths are read by those of the overlay's files, and read those in turn,
    /// directly or not.
    fn files_between(&self) -> Vec<FileSlot> {
        let is_inside = |file: &FileSlot| self.files.binary_search(file).is_ok();
        let mut pending = Vec::new();
        for links in &self.links {
            pending.extend(links.borrow().path_sources.iter().filter(|it| !is_inside(it)));
        }
        // Outwards from the overlay, noting which files read each.
        let mut readers = HashMap::<FileSlot, Vec<FileSlot>>::new();
        pending.retain(|&file| readers.insert(file, Vec::new()).is_none());
        let mut leading_back = Vec::new();
        while let Some(file) = pending.pop() {
            for source in &self.project.slot(file).links.path_sources {
                if is_inside(source) {
                    leading_back.push(file);
                } else {
                    pending.extend((!readers.contains_key(source)).then_some(*source));
                    readers.entry(*source).or_default().push(file);
                }
            }
        }
        let mut between = Vec::new();
        while let Some(file) = leading_back.pop() {
            if let Some(its_readers) = readers.remove(&file) {
                between.push(file);
                leading_back.extend(its_readers);
            }
        }
        between
    }
}
