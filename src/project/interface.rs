//! Compares what other files can see of two versions of a file.
//!
//! That *interface* is the exported scope and the scopes that have joined packages, with all that
//! they lead to: their symbols' members, their bases and imports, the import paths that name those,
//! and the scopes in which those paths are looked up.
//!
//! ```text
//! old:  class A { fn f() { let x } }        new:  class A { fn f() { let y }  fn g() {} }
//! ```
//!
//! The two versions are walked side by side. The two roots are paired, then the two `A` for having
//! one name, then their member scopes, then the two `f`. Nothing leads into the body of `f`, so `x`
//! and `y` are no change. `g` has no counterpart, so that name has changed. Had `A` gained a base,
//! any name might have.

use std::collections::HashSet;

use super::numbering::Id;
use crate::symbols::records::Records;
use crate::symbols::resolve::Unit;
use crate::symbols::{Name, Namespace, PackageView, Qualifier, ScopeId, SymbolId, UseId};

/// The names for which a look-up in some file or package may now give another answer.
#[derive(Clone, Debug, Default)]
pub(super) struct Changes {
    /// Any name at all, as when a glob import was added.
    pub(super) is_everything: bool,
    /// These names, in whatever scope or namespace.
    pub(super) names: HashSet<ChangedName>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct ChangedName {
    pub(super) text: Box<str>,
    /// Whether it is declared in a file that ignores case, so that any spelling finds it.
    ignores_case: bool,
}

pub(super) struct Comparison {
    pub(super) changes: Changes,
    /// For each symbol of the new version, its counterpart in the old. The same for scopes below.
    pub(super) symbols: Vec<Option<SymbolId>>,
    pub(super) scopes: Vec<Option<ScopeId>>,
}

struct Walk<'u> {
    /// The old and the new, as in every array of two here.
    units: [&'u Unit; 2],
    found: Comparison,
    is_old_scope_paired: Vec<bool>,
    /// Paired scopes whose contents are yet to be compared.
    pending: Vec<[ScopeId; 2]>,
    /// The import paths that were paired.
    paths: Vec<[UseId; 2]>,
}

impl ChangedName {
    pub(super) fn of(unit: &Unit, symbol: SymbolId) -> Self {
        Self {
            text: unit.key_text(symbol).into(),
            ignores_case: unit.records.conventions.ignores_case,
        }
    }
}

impl Changes {
    pub(super) fn everything() -> Self {
        Self { is_everything: true, names: HashSet::new() }
    }

    pub(super) fn of_names(names: impl Iterator<Item = ChangedName>) -> Self {
        Self { is_everything: false, names: names.collect() }
    }

    pub(super) fn add(&mut self, other: &Self) {
        self.is_everything |= other.is_everything;
        self.names.extend(other.names.iter().cloned());
    }

    /// The changed names that `unit` mentions anywhere.
    pub(super) fn mentioned_in<'a>(&'a self, unit: &'a Unit) -> impl Iterator<Item = Name> + 'a {
        self.names.iter().flat_map(|name| unit.names_like(&name.text, name.ignores_case))
    }

    /// Adds the `others` to these, and gives those of them that are new.
    pub(super) fn learn(&mut self, mut others: Self) -> Self {
        if self.is_everything {
            return Self::default();
        }
        self.is_everything = others.is_everything;
        others.names.retain(|name| self.names.insert(name.clone()));
        others
    }

    pub(super) fn is_empty(&self) -> bool {
        !self.is_everything && self.names.is_empty()
    }
}

/// Takes O(n log n) for the n symbols of the two interfaces.
pub(super) fn compare(old: &Unit, new: &Unit) -> Comparison {
    let (symbols, scopes) =
        (vec![None; new.records.symbols.len()], vec![None; new.records.scopes.len()]);
    let mut walk = Walk {
        units: [old, new],
        found: Comparison { changes: Changes::default(), symbols, scopes },
        is_old_scope_paired: vec![false; old.records.scopes.len()],
        pending: Vec::new(),
        paths: Vec::new(),
    };
    let mut is_alike = walk.pair_roots();
    while let Some(scopes) = walk.pending.pop() {
        is_alike &= walk.compare_scopes(scopes);
    }
    // Where import paths depend on one another in a circle, their order decides.
    walk.paths.sort_unstable();
    is_alike &= walk.paths.is_sorted_by_key(|pair| pair[1]);
    walk.found.changes.is_everything = !is_alike;
    walk.note_reordered_namesakes();
    walk.found
}

/// The symbols in the interface of `unit`.
pub(super) fn reachable_symbols(unit: &Unit) -> HashSet<SymbolId> {
    compare(unit, unit).symbols.into_iter().flatten().collect()
}

impl<'u> Walk<'u> {
    fn records(&self) -> [&'u Records; 2] {
        self.units.map(|unit| &unit.records)
    }

    /// Reads the same thing of both versions.
    fn both<I: Copy, R>(&self, ids: [I; 2], read: impl Fn(&'u Unit, I) -> R) -> [R; 2] {
        [read(self.units[0], ids[0]), read(self.units[1], ids[1])]
    }

    fn agree<I: Copy, R: PartialEq>(&self, ids: [I; 2], read: impl Fn(&'u Unit, I) -> R) -> bool {
        let [old, new] = self.both(ids, read);
        old == new
    }

    /// Pairs the items of two lists in order. It goes on after a difference, so that as many items
    /// as possible keep their stable ids.
    fn pair_all<V>(
        &mut self,
        [old, new]: [impl IntoIterator<Item = V>; 2],
        mut pair: impl FnMut(&mut Self, [V; 2]) -> bool,
    ) -> bool {
        let (mut old, mut new, mut is_alike) = (old.into_iter(), new.into_iter(), true);
        loop {
            match (old.next(), new.next()) {
                (Some(old), Some(new)) => is_alike &= pair(self, [old, new]),
                (old, new) => return is_alike && old.is_none() && new.is_none(),
            }
        }
    }

    fn pair_roots(&mut self) -> bool {
        let pieces = self.units.map(|unit| unit.records.side.packages.all().iter().map(|it| it.0));
        let imports = |unit: &'u Unit, ()| {
            let (records, side) = (&unit.records, &unit.records.side);
            let all_count = records.conventions.packages == PackageView::ImportedFiles
                && others_depend_on_its_view(unit);
            let counted = side.imported_files.values().filter(|it| it.is_reexport || all_count);
            Vec::from_iter(counted.map(|import| (unit.names.text(import.key), import.is_reexport)))
        };
        self.pair_scopes(self.records().map(Records::export_scope))
            & self.pair_all(pieces, Self::pair_scopes)
            & self.agree([(); 2], |unit, ()| unit.records.conventions)
            & self.agree([(); 2], imports)
    }

    /// False if either scope already has another counterpart.
    fn pair_scopes(&mut self, [old, new]: [ScopeId; 2]) -> bool {
        let counterpart = &mut self.found.scopes[new.index()];
        if counterpart.is_none()
            && !std::mem::replace(&mut self.is_old_scope_paired[old.index()], true)
        {
            *counterpart = Some(old);
            self.pending.push([old, new]);
        }
        *counterpart == Some(old)
    }

    fn compare_scopes(&mut self, scopes: [ScopeId; 2]) -> bool {
        if self.both(scopes, |unit, scope| unit.records.first_piece(scope) == scope) == [true; 2] {
            self.pair_symbols_of(scopes);
        }
        let parents = self.both(scopes, |unit, scope| unit.records[scope].parent);
        let is_alike = self.pair_all(parents, Self::pair_scopes)
            & self.agree(scopes, |unit, scope| unit.records[scope].kind)
            & self.agree(scopes, |unit, scope| {
                let listed = unit.records.side.export_lists.of(scope);
                HashSet::<_>::from_iter(listed.map(|used| used.map(|used| name_of(unit, used))))
            });
        let has_rules = self.both(scopes, |unit, scope| unit.records[scope].has_rules);
        is_alike & (has_rules == [false; 2] || self.compare_rules(scopes))
    }

    fn compare_rules(&mut self, scopes: [ScopeId; 2]) -> bool {
        let pieces = self.both(scopes, |unit, scope| unit.indexes.pieces(&unit.records, scope));
        let bases = self.both(scopes, |unit, scope| unit.records.side.bases.of(scope));
        let globs = self.both(scopes, |unit, scope| unit.records.side.globs.of(scope));
        let barriers = self.both(scopes, |unit, scope| unit.records.side.barriers.of(scope));
        let forwards = self.both(scopes, |unit, scope| unit.records.side.forwards.of(scope));
        let package = |unit: &'u Unit, scope| {
            unit.records.side.packages.get(scope).map(|key| unit.names.text(key))
        };
        self.agree(scopes, package)
            & self.pair_all(pieces, Self::pair_scopes)
            & self.pair_all(bases, Self::pair_qualifiers)
            & self.pair_all(globs, |walk, globs| {
                walk.pair_qualifiers(globs.map(|glob| glob.source))
                    & walk.pair_all(globs.map(|glob| glob.rules.private_to), Self::pair_scopes)
            })
            & self.pair_all(barriers, |walk, [old, new]| {
                (old.hides, old.namespace) == (new.hides, new.namespace)
                    && walk.pair_all([old.resume_at, new.resume_at], Self::pair_scopes)
            })
            & self.pair_all(forwards, |walk, forwards| {
                walk.agree(forwards.map(|forward| forward.used), name_of)
                    && walk.pair_scopes(forwards.map(|forward| forward.to))
            })
    }

    /// Merges the symbols of two scopes by name. One without a counterpart, or unlike it, has changed.
    fn pair_symbols_of(&mut self, scopes: [ScopeId; 2]) {
        let [mut old, mut new] = self.both(scopes, |unit, scope| {
            let identity =
                |id: SymbolId| (unit.key_text(id), unit.records[id].namespace, unit.signature(id));
            let mut symbols =
                Vec::from_iter(unit.symbols_in_pieces(scope).map(|id| (identity(id), id)));
            symbols.sort_unstable();
            symbols.into_iter().peekable()
        });
        while let Some(identity) =
            [old.peek(), new.peek()].into_iter().flatten().map(|it| it.0).min()
        {
            let symbols =
                [&mut old, &mut new].map(|it| it.next_if(|it| it.0 == identity).map(|it| it.1));
            if !symbols[0].zip(symbols[1]).is_some_and(|pair| self.pair_symbols(pair.into())) {
                let present = self.units.into_iter().zip(symbols);
                let names =
                    present.filter_map(|(unit, symbol)| Some(ChangedName::of(unit, symbol?)));
                self.found.changes.names.extend(names);
            }
        }
    }

    fn pair_symbols(&mut self, symbols: [SymbolId; 2]) -> bool {
        self.found.symbols[symbols[1].index()] = Some(symbols[0]);
        let records = self.both(symbols, |unit, symbol| &unit.records[symbol]);
        let private_to = self.both(symbols, |unit, id| unit.records.side.private_symbols.get(id));
        let shared = self.both(symbols, |unit, id| unit.records.side.shared_members.get(id));
        let sources =
            self.both(symbols, |unit, id| unit.records.side.aliases.get(id).map(Qualifier::Use));
        (records[0].flags == records[1].flags)
            & self.pair_scopes(records.map(|record| record.scope))
            & self.pair_all(records.map(|record| record.members), Self::pair_scopes)
            & self.pair_all(private_to, Self::pair_scopes)
            & self.pair_all(shared, Self::pair_qualifiers)
            & self.pair_all(sources, Self::pair_qualifiers)
    }

    /// Follows two import paths such as `a.b.c` leftwards. They are alike if each step is looked up in the same way.
    fn pair_qualifiers(&mut self, mut qualifiers: [Qualifier; 2]) -> bool {
        let mut is_alike = true;
        // A qualifier given after type checking can close a circle, so the steps are counted.
        for _ in 0..=self.units[1].records.side.qualifiers.all().len() + 1 {
            let uses = match qualifiers {
                [Qualifier::Use(old), Qualifier::Use(new)] => [old, new],
                ends => return is_alike & self.pair_ends(ends),
            };
            self.paths.push(uses);
            is_alike &= self.agree(uses, name_of)
                & self.agree(uses, |unit, used| {
                    unit.records.side.choices.get(used).map(|it| unit.names.text(it))
                })
                & self.pair_scopes(self.both(uses, |unit, used| unit.records.scope_of(used)));
            match self.both(uses, |unit, used| unit.records.qualifier_of(used)) {
                [Some(old), Some(new)] => qualifiers = [old, new],
                ends => return is_alike && ends == [None; 2] && self.agree(uses, what_it_sees),
            }
        }
        is_alike
    }

    fn pair_ends(&mut self, ends: [Qualifier; 2]) -> bool {
        match ends {
            [Qualifier::Scope(old), Qualifier::Scope(new)] => self.pair_scopes([old, new]),
            [Qualifier::File(old), Qualifier::File(new)] => {
                self.agree([old, new], |unit, import| {
                    unit.records.side.imported_files.get(import).map(|it| unit.names.text(it.key))
                })
            }
            [Qualifier::Package(old), Qualifier::Package(new)] => {
                self.agree([old, new], |unit, key| unit.names.text(key))
            }
            ends => ends == [Qualifier::Dynamic; 2],
        }
    }

    /// Of several symbols with one name, the order of declaration can decide which is meant.
    fn note_reordered_namesakes(&mut self) {
        let new = self.units[1];
        let mut last_by_name = vec![None; new.names.len()];
        for (index, &old) in self.found.symbols.iter().enumerate().filter(|it| it.1.is_some()) {
            let symbol = SymbolId::from_index(index);
            if std::mem::replace(&mut last_by_name[new.records[symbol].name.index()], old) > old {
                self.found.changes.names.insert(ChangedName::of(new, symbol));
            }
        }
    }
}

/// Whether other files can come to search a package as `unit` sees it: by way of its import paths,
/// bases or glob imports, or by naming one of its pieces.
fn others_depend_on_its_view(unit: &Unit) -> bool {
    let (records, side) = (&unit.records, &unit.records.side);
    let is_piece = |it| matches!(it, Qualifier::Scope(scope) if side.packages.get(records.first_piece(scope)).is_some());
    !unit.paths.is_empty()
        || records.edges().next().is_some()
        || side.packages.all().iter().any(|entry| records[entry.0].owner.is_some())
        || side.shared_members.values().any(is_piece)
}

fn name_of(unit: &Unit, used: UseId) -> (&str, Namespace) {
    let key = unit.records.key_of(used);
    (unit.names.text(key.name), key.namespace)
}

/// For a use without a qualifier: whether it sees each declaration of its name, and each glob import
/// that starts late, in the scopes around it. This is all that its place in the text decides.
fn what_it_sees(unit: &Unit, used: UseId) -> Vec<bool> {
    let records = &unit.records;
    let (site, key) = (records.site_of(used, records.scope_of(used)), records.key_of(used));
    let mut seen = Vec::new();
    for scope in records.ancestors(site.scope) {
        let declared = unit.declarations().in_scope(records, key, scope);
        seen.extend(declared.map(|symbol| site.sees(symbol, &records[symbol])));
        if records.has_late_globs {
            seen.extend(
                records.side.globs.of(records.first_piece(scope)).map(|it| site.sees_glob(&it)),
            );
        }
    }
    seen
}
