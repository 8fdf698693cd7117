//! Finds what must be renamed together.
//!
//! A rename edits words, and one word can be several things. In Rust's `use a::S`, the `S` is a use
//! of the type, a use of the constructor, and the declaration of an alias for each. Editing it ties
//! all four together. But the `x` of `Point { x }` is a variable and a field that merely share a
//! spelling, so no edit of that word is right.

use std::collections::{BTreeSet, HashSet};

use super::packages::namesakes;
use crate::symbols::ids::{SymbolId, UseId};
use crate::symbols::model::Qualifier;
use crate::symbols::names::{Name, fold_case};
use crate::symbols::query::overrides::Families;
use crate::symbols::resolve::{Answer, FileSlot, InFile, Resolver};
use crate::symbols::span::Span;

/// Everything that takes the new name.
#[derive(Default)]
pub(crate) struct Plan {
    pub(crate) symbols: BTreeSet<InFile<SymbolId>>,
    pub(crate) uses: BTreeSet<InFile<UseId>>,
    /// The words to edit.
    pub(crate) spans: BTreeSet<InFile<Span>>,
    /// The words among them that are more than one declaration or use.
    shared: Vec<Word>,
}

/// All that was reported at one span under one name.
struct Word {
    span: InFile<Span>,
    declared: Vec<SymbolId>,
    uses: Vec<UseId>,
    /// Whether it declares an alias, and so has its name from what its uses mean.
    is_import: bool,
}

impl Plan {
    /// What a rename of `symbol` covers.
    pub(crate) fn new(resolver: &Resolver<'_>, symbol: InFile<SymbolId>) -> Self {
        Self::grow(resolver, symbol, true)
    }

    /// The same, less the members that override or are overridden: the symbol's references.
    pub(crate) fn without_overrides(resolver: &Resolver<'_>, symbol: InFile<SymbolId>) -> Self {
        Self::grow(resolver, symbol, false)
    }

    /// The files with something to rename, in order of slot.
    pub(crate) fn files(&self) -> BTreeSet<FileSlot> {
        self.symbols.iter().map(|it| it.file).chain(self.uses.iter().map(|it| it.file)).collect()
    }

    /// In order of their files' keys, so that a refusal does not depend on when each file came.
    pub(super) fn symbols_in_order(&self, resolver: &Resolver<'_>) -> Vec<InFile<SymbolId>> {
        let mut symbols = Vec::from_iter(self.symbols.iter().copied());
        resolver.sort(&mut symbols);
        symbols
    }

    /// The first word that also stands for something which keeps its name.
    pub(super) fn shared_word(&self, resolver: &Resolver<'_>) -> Option<InFile<Span>> {
        let blocked = self.shared.iter().filter(|word| !self.covers(resolver, word));
        blocked
            .map(|word| word.span)
            .min_by_key(|span| (resolver.graph.file_key(span.file), span.id))
    }

    fn grow(resolver: &Resolver<'_>, first: InFile<SymbolId>, follows_overrides: bool) -> Self {
        let (mut plan, mut pending) = (Self::default(), vec![first]);
        let (mut families, mut package_names) = (Families::default(), BTreeSet::new());
        while let Some(symbol) = pending.pop() {
            if !plan.symbols.insert(symbol) {
                continue;
            }
            if follows_overrides {
                pending.extend(families.add(resolver, symbol).unwrap_or_default());
            }
            if !package_names.contains(&symbol) {
                let namesakes = namesakes(resolver, symbol);
                pending.extend(&namesakes);
                package_names.extend(namesakes);
            }
            if follows_overrides {
                pending.extend(resolver.graph.tied_by_types(symbol));
            }
            let records = resolver.records(symbol.file);
            let record = &records[symbol.id];
            for span in
                std::iter::once(record.span).chain(records.side.redeclarations.of(symbol.id))
            {
                plan.add_word(resolver, symbol.file.with(span), record.name, true, &mut pending);
            }
            if let Some(source) = records.side.aliases.get(symbol.id)
                && is_spanless_import(resolver, symbol, source)
            {
                pending.extend(resolver.graph.target(symbol.file.with(source)));
            }
            for used in uses_by_name(resolver, symbol) {
                let unit = resolver.unit(used.file);
                let (span, name) = (unit.records[used.id].span, unit.records.key_of(used.id).name);
                plan.uses.insert(used);
                plan.add_word(resolver, used.file.with(span), name, false, &mut pending);
                if span.is_empty() {
                    let aliases = unit
                        .indexes
                        .aliases_of(&unit.records, used.id)
                        .map(|id| used.file.with(id));
                    pending.extend(
                        aliases.filter(|&alias| is_spanless_import(resolver, alias, used.id)),
                    );
                }
            }
        }
        plan
    }

    /// Adds the word at `span`, and the symbols that it ties to the rename.
    fn add_word(
        &mut self,
        resolver: &Resolver<'_>,
        span: InFile<Span>,
        name: Name,
        is_declaration: bool,
        pending: &mut Vec<InFile<SymbolId>>,
    ) {
        if span.id.is_empty() {
            return;
        }
        let (file, unit) = (span.file, resolver.unit(span.file));
        let (records, indexes) = (&unit.records, &unit.indexes);
        let declared = indexes.symbols_by_offset(records).at(span.id);
        let declared = Vec::from_iter(declared.filter(|&symbol| records[symbol].name == name));
        let is_import = declared.iter().any(|&symbol| records.side.aliases.get(symbol).is_some());
        if is_declaration || is_import {
            pending.extend(declared.iter().map(|&symbol| file.with(symbol)));
        }
        if !self.spans.insert(span) {
            return;
        }
        let uses = indexes.uses_by_offset(records).at(span.id);
        let uses = Vec::from_iter(uses.filter(|&used| records.key_of(used).name == name));
        if is_import {
            pending.extend(uses.iter().filter_map(|&used| resolver.graph.meant(file.with(used))));
        }
        if declared.len() + uses.len() > 1 {
            self.uses.extend(uses.iter().map(|&used| file.with(used)));
            self.shared.push(Word { span, declared, uses, is_import });
        }
    }

    /// Whether everything that the word stands for is renamed.
    fn covers(&self, resolver: &Resolver<'_>, word: &Word) -> bool {
        let (file, unit) = (word.span.file, resolver.unit(word.span.file));
        let records = &unit.records;
        let is_renamed = |used: &UseId| {
            resolver.graph.meant(file.with(*used)).is_some_and(|it| self.symbols.contains(&it))
        };
        // An import may find nothing in some namespaces, as long as it finds something in one.
        let is_idle = |used: &UseId| {
            let answer = || resolver.explain(file.with(*used));
            let is_source = || unit.indexes.aliases_of(records, *used).next().is_some();
            word.is_import
                && (records.qualifier_of(*used).is_some() || is_source())
                && word.uses.iter().any(is_renamed)
                && matches!(answer(), Answer::Missing | Answer::Inaccessible(..))
        };
        // In a dynamic language, `this.x = 1` both declares the field and writes to it.
        let declares_field = |&used: &UseId| {
            !word.is_import
                && records.qualifier_of(used) == Some(Qualifier::Dynamic)
                && records[used].access().writes()
                && word.declared.iter().any(|&symbol| records[symbol].key() == records.key_of(used))
        };
        word.declared.iter().all(|&symbol| self.symbols.contains(&file.with(symbol)))
            && word
                .uses
                .iter()
                .all(|used| is_renamed(used) || is_idle(used) || declares_field(used))
    }
}

/// The uses that spell the name of `symbol` and come to it. Those are the ones that mean it, except
/// where an alias stands for several overloads: its uses mean an overload, but spell the alias.
fn uses_by_name(resolver: &Resolver<'_>, symbol: InFile<SymbolId>) -> Vec<InFile<UseId>> {
    let home = resolver.unit(symbol.file);
    let (text, mut uses) = (home.key_text(symbol.id), resolver.graph.uses_of(symbol));
    if home.signature(symbol.id).is_some() {
        uses.retain(|used| {
            let unit = resolver.unit(used.file);
            fold_case(unit.names.text(unit.records.key_of(used.id).name)) == fold_case(text)
        });
    } else if resolver.is_overloaded_alias(symbol) {
        for file in resolver.graph.with_dependents(symbol.file, &mut HashSet::new()) {
            let unit = resolver.unit(file);
            let names = unit.names_like(text, home.records.conventions.ignores_case);
            let named = names.flat_map(|name| unit.indexes.uses_named(&unit.records, name));
            let named = named.map(|&used| file.with(used));
            uses.extend(
                named.filter(|&it| resolver.declarations_found_by(it).symbol() == Some(symbol)),
            );
        }
    }
    uses
}

/// A client without positions has no words to go by. An alias with its source's name counts as one.
fn is_spanless_import(resolver: &Resolver<'_>, alias: InFile<SymbolId>, source: UseId) -> bool {
    let records = resolver.records(alias.file);
    let record = &records[alias.id];
    record.span.is_empty()
        && (record.span, record.name) == (records[source].span, records.key_of(source).name)
}
