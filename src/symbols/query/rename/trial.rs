//! The program as a rename would leave it, for comparing with the program as it is.
//!
//! In general that is a renamed copy. But if no file has the new name, a rename only parts the things
//! with the old name into two groups that no longer see each other:
//!
//! ```text
//! before:  class A { f() }  class B : A { f(int) }        after:  class A { g() }  class B : A { f(int) }
//! ```
//!
//! A search for `g` will find what a search for `f` finds now, were the other `f` not there, and the
//! other way round. So the resolver can be asked with one group *masked*, and nothing is copied.

use std::collections::BTreeSet;

use super::plan::Plan;
use crate::symbols::ids::{SymbolId, UseId};
use crate::symbols::names::Name;
use crate::symbols::resolve::{FileSlot, InFile, Resolver, Unit};

#[derive(Clone, Copy)]
pub(crate) struct Trial<'t> {
    pub(crate) before: &'t Resolver<'t>,
    /// Afterwards, for what takes the new name.
    pub(crate) renamed: &'t Resolver<'t>,
    /// Afterwards, for everything else.
    pub(crate) others: &'t Resolver<'t>,
}

/// What has the old name, when a rename can be tried without a copy.
#[derive(Default)]
pub(crate) struct Namesakes {
    /// The files that mention it.
    pub(crate) files: Vec<FileSlot>,
    /// The symbols that keep it.
    pub(crate) kept: BTreeSet<InFile<SymbolId>>,
}

impl<'t> Trial<'t> {
    pub(crate) fn on_copy(before: &'t Resolver<'t>, after: &'t Resolver<'t>) -> Self {
        Self { before, renamed: after, others: after }
    }

    /// The resolvers for before and after, of a use or symbol that `is_renamed` or not.
    pub(crate) fn sides(self, is_renamed: bool) -> [&'t Resolver<'t>; 2] {
        [self.before, if is_renamed { self.renamed } else { self.others }]
    }
}

impl Plan {
    /// `None` if masks cannot stand in for a copy. `files` must be all that there are.
    pub(crate) fn namesakes(
        &self,
        resolver: &Resolver<'_>,
        files: impl Iterator<Item = FileSlot>,
        new: &str,
    ) -> Option<Namesakes> {
        let text = |symbol: &InFile<SymbolId>| resolver.unit(symbol.file).key_text(symbol.id);
        let old = self.symbols.first().map(text)?;
        self.symbols.iter().all(|symbol| text(symbol) == old).then_some(())?;
        let mut namesakes = Namesakes::default();
        for file in files {
            let unit = resolver.unit(file);
            if unit.records.conventions.ignores_case || unit.names.get(new).is_some() {
                return None;
            }
            let Some(name) = unit.names.get(old) else { continue };
            if shapes_other_searches(unit, name) {
                return None;
            }
            let symbols = unit.declarations().named(name).map(|id| file.with(id));
            namesakes.kept.extend(symbols.filter(|symbol| !self.symbols.contains(symbol)));
            namesakes.files.push(file);
        }
        Some(namesakes)
    }
}

/// Whether `name` is in an import path, an export list or a forward. Masks do not reach those.
fn shapes_other_searches(unit: &Unit, name: Name) -> bool {
    let side = &unit.records.side;
    let paths = unit.paths.all().iter().map(|entry| entry.0);
    let mut uses = (paths.chain(side.export_lists.values().flatten()))
        .chain(side.forwards.values().map(|forward| forward.used));
    uses.any(|used: UseId| unit.records.key_of(used).name == name)
}
