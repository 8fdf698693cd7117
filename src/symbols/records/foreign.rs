//! Keeping the ids of other tables out of the records.

use std::ops::Index;

use super::arenas::Records;
use crate::symbols::error::Misuse;
use crate::symbols::model::Qualifier;
use crate::symbols::names::Interner;

impl Records {
    /// Gives `id` back, or panics if it has no record. An id that is only stored would otherwise
    /// fail much later, far from the client's mistake.
    pub(crate) fn own<I: Copy>(&self, id: I) -> I
    where
        Self: Index<I>,
    {
        let _record = &self[id];
        id
    }

    /// Whether what `qualifier` refers to exists here.
    pub(crate) fn has(&self, qualifier: Qualifier, names: &Interner) -> bool {
        match qualifier {
            Qualifier::Scope(scope) => scope.index() < self.scopes.len(),
            Qualifier::Use(used) => used.index() < self.uses.len(),
            Qualifier::File(import) => import.index() < self.side.imported_files.all().len(),
            Qualifier::Package(key) => key.index() < names.len(),
            Qualifier::Dynamic => true,
        }
    }

    /// `qualifier`, or in place of another table's one that supplies nothing.
    pub(crate) fn vetted(&mut self, qualifier: Qualifier, names: &Interner) -> Qualifier {
        if self.has(qualifier, names) {
            return qualifier;
        }
        self.note_misuse(Misuse::ForeignQualifier(qualifier));
        Qualifier::Dynamic
    }

    /// [Vets](Records::vetted) every qualifier that was reported.
    pub(crate) fn vet_qualifiers(&mut self, names: &Interner) {
        if self.all_qualifiers().all(|qualifier| self.has(qualifier, names)) {
            return;
        }
        let mut side = (*self.side).clone();
        let globs = side.globs.values_mut().map(|glob| &mut glob.source);
        let of_items = side.qualifiers.values_mut().chain(side.shared_members.values_mut());
        for qualifier in of_items.chain(side.bases.values_mut()).chain(globs) {
            *qualifier = self.vetted(*qualifier, names);
        }
        side.misuses = std::mem::take(&mut self.side.misuses);
        *self.side = side;
    }

    pub(crate) fn note_misuse(&mut self, misuse: Misuse) {
        self.side.misuses.push((), misuse);
    }
}
