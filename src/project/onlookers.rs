//! Notices changes to the answers that a project works out only on request: a file's unused imports,
//! and what its members override.
//!
//! ```text
//! a:  class A { }        b:  class B : A { }        c:  class C : B { f() }
//! ```
//!
//! Add `f` to `A`. No use in `c` changes its meaning, so `c` is not linked again, but its `f` now
//! overrides something. Storing such answers would slow every link. Instead an update finds the few
//! files that might be affected, the *onlookers*, and asks them before and after.

use std::collections::HashSet;

use super::invalidate::Stale;
use super::links::BaseHome;
use super::numbering::Stable;
use super::store::Project;
use crate::symbols::resolve::{FileSlot, Graph, InFile, Resolver};
use crate::symbols::rules::Flags;
use crate::symbols::{Span, SymbolId};

/// The answers of one file that linking does not store.
#[derive(PartialEq, Eq)]
pub(super) struct UnstoredAnswers {
    unused_imports: Vec<Span>,
    /// Pairs of a member and one that it overrides.
    overrides: Vec<(SymbolId, Stable<InFile<SymbolId>>)>,
}

impl<T> Project<T> {
    /// The stale files, and those that inherit from a changed file and mention a changed name.
    pub(super) fn onlookers(&self, stale: &Stale) -> Vec<FileSlot> {
        let mut onlookers = self.heirs_of(stale);
        onlookers.retain(|&file| {
            let unit = self.unit(file);
            unit.records.flags_in_use.has(Flags::OVERRIDABLE)
                && (stale.changes.is_everything
                    || stale.changes.mentioned_in(unit).next().is_some())
        });
        onlookers.extend(stale.files.iter().filter(|&&file| self.is_present(file)));
        onlookers.sort_unstable();
        onlookers.dedup();
        onlookers
    }

    pub(super) fn unstored_answers(&self, file: FileSlot) -> UnstoredAnswers {
        let (resolver, records) = (Resolver::new(self), &self.unit(file).records);
        let mut overrides = Vec::new();
        if records.flags_in_use.has(Flags::OVERRIDABLE) {
            for member in
                records.symbol_ids().filter(|&it| records[it].flags.has(Flags::OVERRIDABLE))
            {
                let above = resolver.overridden(file.with(member));
                overrides.extend(above.into_iter().map(|it| (member, self.to_stable(it))));
            }
        }
        UnstoredAnswers { unused_imports: self.file_handle(file).unused_imports(), overrides }
    }

    /// The files that inherit, directly or not, from a stale file or from a package that changes.
    fn heirs_of(&self, stale: &Stale) -> Vec<FileSlot> {
        let mut pending = Vec::from_iter(stale.packages.iter().copied().map(BaseHome::Package));
        if !stale.changes.is_empty() {
            pending.extend(stale.files.iter().copied().map(BaseHome::File));
        }
        let (mut seen, mut heirs) = (HashSet::<_>::from_iter(pending.iter().copied()), Vec::new());
        while let Some(home) = pending.pop() {
            let mut next = Vec::new();
            let inherits =
                |file: &&FileSlot| self.slot(**file).links.bases.binary_search(&home).is_ok();
            let first_new = heirs.len();
            match home {
                BaseHome::Package(package) => {
                    heirs.extend(self.packages.get(package).dependents.iter().filter(inherits));
                }
                BaseHome::File(file) => {
                    heirs.extend(self.slot(file).dependents.iter().filter(inherits));
                    let pieces = self.slot(file).file.iter().flat_map(|it| it.pieces.all());
                    next.extend(pieces.map(|piece| BaseHome::Package(piece.0)));
                }
            }
            next.extend(heirs[first_new..].iter().copied().map(BaseHome::File));
            pending.extend(next.into_iter().filter(|&home| seen.insert(home)));
        }
        heirs
    }
}
