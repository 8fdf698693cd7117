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

use std::collections::{HashMap, HashSet};

use super::interface::Changes;
use super::invalidate::Edit;
use super::links::BaseHome;
use super::numbering::Stable;
use super::store::Project;
use crate::symbols::resolve::{FileSlot, Graph, InFile, Resolver};
use crate::symbols::rules::Flags;
use crate::symbols::{Span, SymbolId};

/// The answers of one file that linking does not store.
#[derive(PartialEq, Eq)]
pub(super) struct UnstoredAnswers {
    unused_imports: Option<Vec<Span>>,
    /// Pairs of a member and one that it overrides.
    overrides: Vec<(SymbolId, Stable<InFile<SymbolId>>)>,
}

impl<T> Project<T> {
    /// The files that inherit from one that the `edits` have led to `changes` in, and that mention a
    /// changed name. The files that are linked again are onlookers too.
    pub(super) fn heirs_looking_on(
        &self,
        edits: &[Edit],
        changes: &HashMap<FileSlot, Changes>,
    ) -> Vec<FileSlot> {
        let packages =
            edits.iter().flat_map(|edit| &edit.packages).map(|it| BaseHome::Package(it.0));
        let mut heirs =
            self.heirs_of(changes.keys().copied().map(BaseHome::File).chain(packages).collect());
        heirs.retain(|&file| {
            self.is_present(file) && self.unit(file).records.flags_in_use.has(Flags::OVERRIDABLE)
        });
        if !heirs.is_empty() {
            let mut all = Changes::default();
            changes.values().for_each(|changes| all.add(changes));
            heirs.retain(|&it| {
                all.is_everything || all.mentioned_in(self.unit(it)).next().is_some()
            });
        }
        heirs
    }

    /// Only a file that `is_stale` can come to need other imports, so no other is asked about them.
    pub(super) fn unstored_answers(&self, file: FileSlot, is_stale: bool) -> UnstoredAnswers {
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
        let unused_imports = is_stale.then(|| self.file_handle(file).unused_imports());
        UnstoredAnswers { unused_imports, overrides }
    }

    /// The files that inherit, directly or not, from something in one of the `homes`.
    fn heirs_of(&self, mut homes: HashSet<BaseHome>) -> Vec<FileSlot> {
        let (mut pending, mut heirs) = (Vec::from_iter(homes.iter().copied()), Vec::new());
        while let Some(home) = pending.pop() {
            let (mut next, first_new) = (Vec::new(), heirs.len());
            match home {
                BaseHome::Package(package) => heirs.extend(&self.packages.get(package).heirs),
                BaseHome::File(file) => {
                    heirs.extend(&self.slot(file).heirs);
                    let pieces = self.slot(file).file.iter().flat_map(|it| it.pieces.all());
                    next.extend(pieces.map(|piece| BaseHome::Package(piece.0)));
                }
            }
            next.extend(heirs[first_new..].iter().copied().map(BaseHome::File));
            pending.extend(next.into_iter().filter(|&home| homes.insert(home)));
        }
        heirs
    }
}
