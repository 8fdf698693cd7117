//! Decides whether a planned rename is safe, by comparing the program before and after it.

use std::collections::{HashMap, HashSet};

use super::plan::Plan;
use super::trial::Trial;
use crate::symbols::ids::{SymbolId, UseId};
use crate::symbols::names::{Key, Name, Namespace};
use crate::symbols::query::overrides::{Families, family};
use crate::symbols::records::Target;
use crate::symbols::resolve::{Answer, FileSlot, InFile, Resolver, TypedAnswer, Unit};
use crate::symbols::rules::Flags;
use crate::symbols::span::Span;

/// As [`RenameError`](crate::RenameError), for any file.
pub(crate) enum Refusal {
    Clash(InFile<SymbolId>),
    ChangesUse(InFile<UseId>),
    SharedWord(InFile<Span>),
    Overrides(InFile<SymbolId>),
}

impl Plan {
    /// Whether `new` is the name that the symbols have now, so that only the spelling can change.
    pub(crate) fn keeps_name(&self, resolver: &Resolver<'_>, new: &str) -> bool {
        // A symbol that ignores case may have uses in a file that does not.
        let declared = self.symbols.iter().map(|&it| it.file.with(resolver.symbol(it).key()));
        let used = self.uses.iter().map(|it| it.file.with(resolver.records(it.file).key_of(it.id)));
        declared.chain(used).all(|InFile { file, id: key }| {
            resolver.unit(file).find_key(new, key.namespace) == Some(key)
        })
    }

    /// The checks that need no copy.
    pub(crate) fn check_before(&self, resolver: &Resolver<'_>, new: &str) -> Result<(), Refusal> {
        if let Some(span) = self.shared_word(resolver) {
            return Err(Refusal::SharedWord(span));
        }
        let symbols = self.symbols_in_order(resolver);
        let clash = symbols.iter().find_map(|&symbol| self.clash(resolver, symbol, new));
        clash.or_else(|| spelt_apart(resolver, &symbols)).map_or_else(
            || self.check_package_keys(resolver, new),
            |other| Err(Refusal::Clash(other)),
        )
    }

    /// A copy of the unit of `file`, with the rename made and every use resolved again. Ids stay.
    pub(crate) fn applied_to(&self, file: FileSlot, unit: &Unit, new: &str) -> Unit {
        let (mut names, mut records) = (unit.names.clone(), unit.records.clone());
        let written = Key { name: names.intern(new), namespace: Namespace::DEFAULT };
        let name =
            if records.conventions.ignores_case { written.folded(&mut names) } else { written }
                .name;
        // A resolved use has its name from its symbol, so each must first be given its own.
        for used in records.use_ids() {
            let key = records.key_of(used);
            let key = if self.uses.contains(&file.with(used)) { Key { name, ..key } } else { key };
            records[used].target = Target::new(key, records[used].access(), None);
        }
        for symbol in
            self.symbols.range(file.with(SymbolId::new(0))..).take_while(|it| it.file == file)
        {
            records[symbol.id].name = name;
        }
        Unit::from_scratch(names, records)
    }

    /// Compares the program before and after. They may differ only in the `files`, which are in order of key.
    pub(crate) fn check_after(
        &self,
        trial: Trial<'_>,
        files: &[FileSlot],
        new: &str,
    ) -> Result<(), Refusal> {
        let [before, after] = trial.sides(true);
        // The old name can clash too, if the rename uncovers a symbol that it shadowed.
        let old = self.symbols.first().map(|it| before.unit(it.file).key_text(it.id));
        let texts = || [new].into_iter().chain(old);
        for &file in files {
            if let Some(other) = texts().find_map(|text| self.clash_in_package(trial, file, text)) {
                return Err(Refusal::Clash(other));
            }
            let unit = before.unit(file);
            let names = Vec::from_iter(texts().flat_map(|text| unit.names_like(text, true)));
            let mut uses = unit.records.use_ids().map(|used| file.with(used));
            // Masks do not show what follows from a change, so with them none is excused.
            let changed = uses.find(|&used| {
                self.changes(trial, used, &names)
                    && (after.has_mask() || !is_settled_by_types(before, used))
            });
            if let Some(used) = changed.or_else(|| clashing_forward([before, after], file)) {
                return Err(Refusal::ChangesUse(used));
            }
        }
        let mut families = Families::default();
        for symbol in self.symbols_in_order(before) {
            if let Some(was) = families.add(before, symbol) {
                let is = family(after, symbol);
                let mut differing = Vec::from_iter(was.symmetric_difference(&is).copied());
                before.sort(&mut differing);
                if let Some(&other) = differing.first() {
                    return Err(Refusal::Overrides(other));
                }
            }
        }
        self.changed_override(trial, new).map_or(Ok(()), |it| Err(Refusal::Overrides(it)))
    }

    /// A member that keeps its name, but whose overriding changes: a renamed symbol may have stood
    /// between it and an inherited one, or may come to.
    fn changed_override(&self, trial: Trial<'_>, new: &str) -> Option<InFile<SymbolId>> {
        let before = trial.before;
        let members = self.symbols.iter().filter(|it| !before.unit(it.file).is_confined(it.id));
        let (mut known, mut changed) = (HashSet::new(), Vec::new());
        let files =
            members.flat_map(|member| before.graph.with_dependents(member.file, &mut known));
        let first = self.symbols.first()?;
        let names = [before.unit(first.file).key_text(first.id), new];
        for file in files {
            let unit = before.unit(file);
            if unit.records.flags_in_use.has(Flags::OVERRIDABLE) {
                // Files that keep case may each spell the name of a caseless member in their own way.
                let spellings = names.iter().flat_map(|text| unit.names_like(text, true));
                let namesakes = spellings
                    .flat_map(|name| unit.declarations().named(name))
                    .map(|id| file.with(id));
                changed.extend(namesakes.filter(|member| {
                    let [before, after] = trial.sides(self.symbols.contains(member));
                    before.overridden(*member) != after.overridden(*member)
                }));
            }
        }
        before.sort(&mut changed);
        changed.first().copied()
    }

    /// The first symbol of the same scope that the builder would not let share the new name.
    fn clash(
        &self,
        resolver: &Resolver<'_>,
        symbol: InFile<SymbolId>,
        new: &str,
    ) -> Option<InFile<SymbolId>> {
        let (file, unit) = (symbol.file, resolver.unit(symbol.file));
        let (records, record) = (&unit.records, &unit.records[symbol.id]);
        let exists = |id: SymbolId| {
            !records[id].flags.has(Flags::OPTIONAL)
                || resolver.alias_source(file.with(id)).is_none_or(|it| it.leads_somewhere())
        };
        let clashes = |&other: &SymbolId| {
            let signatures = unit.signature(symbol.id).zip(unit.signature(other));
            let (earlier, later) = (symbol.id.min(other), &records[symbol.id.max(other)]);
            // A further declaration of the earlier symbol might be taken for one of the later. That
            // goes for overloads too, as nothing says that a redeclaration repeats the signature.
            let is_in_the_way =
                records.side.redeclarations.of(earlier).any(|span| span > later.span);
            let are_overloads = signatures.is_some_and(|(own, its)| own != its);
            (is_in_the_way || !(later.flags.has(Flags::SHADOWING) || are_overloads))
                && exists(symbol.id)
                && exists(other)
        };
        let key = unit.find_key(new, record.namespace)?;
        let rivals = unit.declarations().in_scope(records, key, record.scope).filter(clashes);
        rivals.map(|other| file.with(other)).filter(|other| !self.symbols.contains(other)).last()
    }

    /// A symbol called `text` that would come to have a duplicate in its package, as `file` sees it.
    fn clash_in_package(
        &self,
        trial: Trial<'_>,
        file: FileSlot,
        text: &str,
    ) -> Option<InFile<SymbolId>> {
        let unit = trial.renamed.unit(file);
        let in_packages = unit.records.side.packages.all().iter();
        let names = Vec::from_iter(unit.names_like(text, !unit.records.side.packages.is_empty()));
        names.first()?;
        let symbols = in_packages.flat_map(|entry| unit.indexes.symbols_in(&unit.records, entry.0));
        symbols.filter(|&&id| names.contains(&unit.records[id].name)).find_map(|&id| {
            let symbol = file.with(id);
            let [before, after] = trial.sides(self.symbols.contains(&symbol));
            let (was, is) = (before.rivals_in_package(symbol), after.rivals_in_package(symbol));
            let rival = is.into_iter().find(|rival| !was.contains(rival))?;
            Some(if self.symbols.contains(&rival) { symbol } else { rival })
        })
    }

    /// `names` are the old and the new name, as far as the file of `used` has them.
    fn changes(&self, trial: Trial<'_>, used: InFile<UseId>, names: &[Name]) -> bool {
        let unit = trial.before.unit(used.file);
        let is_named = names.contains(&unit.records.key_of(used.id).name);
        let [before, after] = trial.sides(is_named && self.uses.contains(&used));
        let new_target = match (after.has_mask(), is_named) {
            (false, _) => after.graph.target(used),
            (true, true) => after.resolve(used.file, unit.pending(used.id)).answer.symbol(),
            (true, false) => return false,
        };
        let target = before.graph.target(used);
        if target != new_target {
            return true;
        }
        // The same symbol, or none, may still come from another set of overloads.
        if !is_named || (target.is_some() && unit.records.side.choices.get(used.id).is_none()) {
            return false;
        }
        match [before, after].map(|resolver| resolver.explain_without_choice(used)) {
            [was, is] if target.is_some() => {
                is.candidates().iter().any(|it| !was.candidates().contains(it))
            }
            [was @ Answer::Overloaded(_), is] | [was, is @ Answer::Overloaded(_)] => was != is,
            _ => false,
        }
    }
}

/// The project checks such a use in its own way, since what the scopes say of it does not count.
/// An import path, an exported name and a forwarded one are another matter. They follow the scopes,
/// whatever types say.
fn is_settled_by_types(resolver: &Resolver<'_>, used: InFile<UseId>) -> bool {
    let Unit { records, paths, indexes, .. } = resolver.unit(used.file);
    let (scope, key) = (records.scope_of(used.id), records.key_of(used.id));
    let is_forwarded = || {
        records.qualifier_of(used.id).is_none() && indexes.forward(records, scope, key).is_some()
    };
    let answer = || resolver.graph.answer_by_types(used);
    paths.get(used.id).is_none()
        && answer().is_some_and(|it| it != TypedAnswer::Is(Answer::Dynamic))
        && !is_forwarded()
        && records.side.export_lists.values().all(|listed| listed != Some(used.id))
}

/// A symbol that differs only by case from an earlier one of its scope. Both are in a rename if a file
/// that ignores case ties them, and then they would get one name.
fn spelt_apart(resolver: &Resolver<'_>, symbols: &[InFile<SymbolId>]) -> Option<InFile<SymbolId>> {
    let mut names = HashMap::new();
    symbols.iter().copied().find(|&symbol| {
        let record = resolver.symbol(symbol);
        let scope = symbol.file.with(resolver.records(symbol.file).first_piece(record.scope));
        *names.entry((scope, record.namespace)).or_insert(record.name) != record.name
    })
}

/// A use that forwards a name which its scope would now declare as well.
fn clashing_forward([before, after]: [&Resolver<'_>; 2], file: FileSlot) -> Option<InFile<UseId>> {
    let declarations = |resolver: &Resolver<'_>, scope, used| {
        let unit = resolver.unit(file);
        let key = unit.records.key_of(used);
        Vec::from_iter(unit.declarations().in_scope(&unit.records, key, scope))
    };
    let mut forwards = after.records(file).side.forwards.all().iter();
    let (_, forward) = forwards.find(|&&(scope, forward)| {
        let [was, is] = [before, after].map(|resolver| declarations(resolver, scope, forward.used));
        is.iter().any(|symbol| !was.contains(symbol))
    })?;
    Some(file.with(forward.used))
}
