//! Every query of the table against the model, on random programs.

use std::collections::BTreeSet;

use scopetab::{Lookup, RenameError, ScopeKind, Span, Symbol, SymbolTable, View};

use crate::generate::{self, MODULES, NAMESPACES, Naming, WORDS};
use crate::mechanisms::check_use;
use crate::model::{Meaning, Model, Module, Place};
use crate::program::{Program, Source};
use crate::seeds::{Case, rounds};

type Table = SymbolTable<usize>;

#[test]
fn uses_mean_what_the_model_says() {
    let (mut ambiguous, mut supplied) = (0, 0);
    for_programs(750, |model, table| {
        for (index, (used, record)) in table.uses().zip(&model.program.uses).enumerate() {
            let answers = [used.lookup(), used.view().lookup(used.name())];
            let is_explained = matches!(answers[0], Lookup::Inaccessible(..));
            check_use(model, index, answers.map(meaning), is_explained);
            assert_eq!(((used.namespace(), used.name()), used.span()), (record.key, record.span));
            assert_eq!((used.scope().id().index(), used.access()), (record.scope, record.access));
            ambiguous += usize::from(matches!(used.lookup(), Lookup::Ambiguous(_)));
            supplied +=
                usize::from(used.symbol().is_some_and(|s| !s.scope().encloses(used.scope())));
        }
        let unresolved = (0..model.targets.len()).filter(|&used| {
            model.targets[used].is_none() && model.meaning(used) != Meaning::Dynamic
        });
        assert!(table.unresolved_uses().map(|used| used.id().index()).eq(unresolved));
    });
    assert!(ambiguous > 12 && supplied > 125, "too tame: {ambiguous}, {supplied}");
}

#[test]
fn symbols_agree_with_the_model() {
    for_programs(300, |model, table| {
        let Program { symbols, uses, .. } = model.program;
        for (index, (symbol, record)) in table.symbols().zip(symbols).enumerate() {
            assert_eq!(symbol.shadows().map(number), model.shadows(index), "{symbol:?}");
            assert_eq!(symbol.origin().map(number), model.origin(index), "{symbol:?}");
            assert_eq!(symbol.scope().id().index(), record.scope);
            let spans = [&[record.span], &record.redeclarations[..]].concat();
            assert_eq!(Vec::from_iter(symbol.declarations()), spans);
            let its_uses = (0..uses.len()).filter(|&used| model.targets[used] == Some(index));
            assert!(symbol.uses().map(|used| used.id().index()).eq(its_uses));

            let mut namesakes = Vec::from_iter(0..symbols.len());
            namesakes.retain(|&other| symbols[other].key == record.key);
            namesakes.sort_by_key(|&other| symbols[other].scope);
            assert_eq!(numbers(table.symbols_named(record.key)), namesakes);
            let named = (0..uses.len()).filter(|&used| uses[used].key == record.key);
            assert!(table.uses_named(record.key).map(|used| used.id().index()).eq(named));
        }
    });
}

#[test]
fn scopes_agree_with_the_model() {
    for_programs(300, |model, table| {
        let Program { scopes, symbols, .. } = model.program;
        let index_of = |scope: scopetab::Scope<'_, usize>| scope.id().index();
        for (index, scope) in table.scopes().enumerate() {
            let ancestors = model.ancestors(index);
            assert_eq!(Vec::from_iter(scope.ancestors().map(index_of)), ancestors);
            assert_eq!(Vec::from_iter(scope.bases().map(index_of)), model.bases(index));
            let children = (0..scopes.len()).filter(|&child| scopes[child].parent == Some(index));
            assert!(scope.children().map(index_of).eq(children));
            let around = table.scopes().filter(|outer| outer.encloses(scope));
            assert!(around.rev().map(index_of).eq(ancestors.clone()));
            let function = ancestors.into_iter().find(|&s| scopes[s].kind == ScopeKind::Function);
            assert_eq!(scope.function().map(index_of), function);
            let own = (0..symbols.len()).filter(|&symbol| symbols[symbol].scope == index);
            assert_eq!(numbers(scope.symbols()), Vec::from_iter(own));
            let owner = symbols.iter().rposition(|s| s.members == Some(Source::Scope(index)));
            assert_eq!(scope.owner().map(number), owner);

            let captures = Vec::from_iter(model.captures(index));
            assert_eq!(numbers(scope.captures()), captures, "{scope:?}");
            for symbol in table.symbols() {
                let position = captures.iter().position(|&other| other == number(symbol));
                assert_eq!(scope.capture_index(symbol.id()), position);
            }
        }
    });
}

#[test]
fn positions_agree_with_the_model() {
    for_programs(100, |model, table| {
        for offset in offsets(model.program) {
            assert_eq!(table.scope_at(offset).id().index(), model.scope_at(offset), "at {offset}");
            assert_eq!(table.use_at(offset).map(|used| used.id().index()), model.use_at(offset));
            assert_eq!(table.symbol_at(offset).map(number), model.symbol_at(offset), "at {offset}");
        }
    });
}

#[test]
fn views_at_offsets_agree_with_the_model() {
    for_programs(12, |model, table| {
        for offset in offsets(model.program) {
            let place = Place::Lexical { scope: model.scope_at(offset), offset, time: None };
            compare_view(model, place, table.view_at(offset));
        }
    });
}

#[test]
fn views_of_items_agree_with_the_model() {
    for_programs(30, |model, table| {
        compare_view(model, Place::Everywhere, table.view_all());
        for (index, used) in table.uses().enumerate() {
            compare_view(&model.for_use(index), model.place_of_use(index), used.view());
        }
        for symbol in table.symbols() {
            compare_view(
                model,
                Place::Members { of: model.members_of(number(symbol)), viewer: 0 },
                symbol.members(),
            );
        }
        for (index, (scope, record)) in table.scopes().zip(&model.program.scopes).enumerate() {
            compare_view(
                model,
                Place::Members { of: Some(Module::Scope(index)), viewer: 0 },
                scope.members(),
            );
            let (offset, time) = (record.span.end.wrapping_sub(1), Some(record.exit_time));
            compare_view(model, Place::Lexical { scope: index, offset, time }, scope.view());
        }
    });
}

#[test]
fn a_rename_is_allowed_just_if_the_renamed_program_means_the_same() {
    let mut outcomes = [0; 3];
    for_programs(40, |model, table| {
        for symbol in table.symbols() {
            for name in ["fresh", WORDS[0], WORDS[1], WORDS[2]] {
                compare_rename(model, symbol, name);
                outcomes[match symbol.rename(name) {
                    Ok(_) => 0,
                    Err(RenameError::Clash(_)) => 1,
                    Err(_) => 2,
                }] += 1;
            }
        }
    });
    assert!(outcomes.iter().all(|&count| count > 40), "too tame: {outcomes:?}");
}

#[test]
fn tangled_imports_mean_what_the_model_says() {
    for seed in 0..rounds(150) {
        let _case = Case::of_seed(seed);
        let program = generate::program(seed, Naming::Tangled);
        let table = program.table(seed);
        let model = Model::agreeing_with(&program, &targets(&table));
        for symbol in table.symbols() {
            compare_rename(&model, symbol, WORDS[1]);
        }
    }
}

#[test]
fn no_answer_depends_on_the_seed() {
    let answers = |table: Table| {
        Vec::from_iter(table.uses().map(|used| {
            let offered = Vec::from_iter(used.view().complete(""));
            let suggested = used.view().suggest("catr", |_| true);
            format!("{:?} {:?} {offered:?} {suggested:?}", used.name_id(), used.lookup())
        }))
    };
    for seed in 0..rounds(100) {
        let program = generate::program(seed, Naming::Tangled);
        assert_eq!(answers(program.table(seed)), answers(program.table(!seed)), "seed {seed}");
    }
}

fn for_programs(count: u64, mut check: impl FnMut(&Model<'_>, &Table)) {
    for seed in 0..rounds(count) {
        let _case = Case::of_seed(seed);
        let program = generate::program(seed, Naming::Unique);
        let table = program.table(seed);
        check(&Model::agreeing_with(&program, &targets(&table)), &table);
    }
}

fn compare_view(model: &Model<'_>, place: Place, view: View<'_, usize>) {
    for namespace in NAMESPACES {
        let view = view.in_namespace(namespace);
        let mut visible = Vec::new();
        for name in BTreeSet::from_iter(WORDS.into_iter().chain(MODULES)) {
            let expected = model.lookup(place, (namespace, name));
            assert_eq!(meaning(view.lookup(name)), expected, "{name} from {place:?}");
            visible.extend(expected.symbol().map(|symbol| (name, symbol)));
        }
        let those = |keep: &dyn Fn(&'static str) -> bool| {
            Vec::from_iter(visible.iter().filter(|entry| keep(entry.0)).map(|entry| entry.1))
        };
        for prefix in ["", "cart", "é"] {
            let expected = those(&|name| name.starts_with(prefix));
            assert_eq!(numbers(view.complete(prefix)), expected, "{prefix}… from {place:?}");
        }
        let (half_open, closed) = ("car".."carton", "cara"..="m1");
        assert_eq!(numbers(view.range(half_open.clone())), those(&|n| half_open.contains(&n)));
        assert_eq!(numbers(view.range(closed.clone())), those(&|n| closed.contains(&n)));
        for (word, step) in [("cart", 1), ("CAR", 1), ("craton", 1), ("catr", 2), ("éte", 1)] {
            let accepted = visible.iter().copied().filter(|(_, symbol)| symbol % step == 0);
            let suggested = view.suggest(word, |symbol| number(symbol).is_multiple_of(step));
            assert_eq!(suggested.map(number), nearest(word, accepted), "{word} from {place:?}");
        }
    }
}

fn nearest(word: &str, names: impl Iterator<Item = (&'static str, usize)>) -> Option<usize> {
    let ranked = names.filter(|&(name, _)| name != word).map(|(name, symbol)| {
        let same_letters = name.to_lowercase() == word.to_lowercase();
        (if same_letters { 0 } else { strsim::osa_distance(name, word) }, name, symbol)
    });
    ranked.filter(|rank| rank.0 <= word.chars().count() / 3).min().map(|rank| rank.2)
}

/// Edits the program as the rename would, and sees what its uses mean then.
fn compare_rename(model: &Model<'_>, symbol: Symbol<'_, usize>, name: &'static str) {
    let group = model.renamed_with(number(symbol));
    let (mut renamed, mut spans) = (model.program.clone(), BTreeSet::<Span>::new());
    for &member in &group {
        let member = &mut renamed.symbols[member];
        member.key.1 = name;
        spans.extend(member.redeclarations.iter().chain([&member.span]));
    }
    for (used, target) in renamed.uses.iter_mut().zip(&model.targets) {
        if target.is_some_and(|target| group.contains(&target)) {
            used.key.1 = name;
            spans.insert(used.span);
        }
    }
    spans.remove(&Span::NONE);

    let symbols = &renamed.symbols;
    let pairs = (0..symbols.len()).flat_map(|later| (0..later).map(move |first| [first, later]));
    let clashing = pairs.filter(|&[first, later]| {
        let (first, later) = (&symbols[first], &symbols[later]);
        let is_in_the_way = first.redeclarations.iter().any(|&span| span > later.span);
        renamed.clash(
            first,
            &crate::program::Symbol {
                shadowing: later.shadowing && !is_in_the_way,
                ..later.clone()
            },
        )
    });
    let is_new = |pair: &[usize; 2]| group.contains(&pair[0]) != group.contains(&pair[1]);
    let clashing = clashing.filter(|pair| is_new(pair) && name != symbol.name());
    let clashing = BTreeSet::from_iter(clashing.flatten());
    let outcome = symbol.rename(name);
    let context = format!("{symbol:?} to {name}: {outcome:?}");
    let unresolved_import = |&alias: &usize| {
        let (record, uses) = (&model.program.symbols[alias], &model.program.uses);
        let source = record.alias_of.filter(|&source| model.targets[source].is_none())?;
        (uses[source].span == record.span && record.span != Span::NONE).then_some(record.span)
    };
    if let Some(word) = group.iter().filter_map(unresolved_import).min()
        && name != symbol.name()
    {
        return assert_eq!(outcome, Err(RenameError::SharedWord(word)), "{context}");
    }
    if let Err(RenameError::Clash(other)) = outcome {
        return assert!(clashing.difference(&group).any(|&s| s == other.index()), "{context}");
    }
    assert!(clashing.is_empty(), "{context}");
    let after = Model::agreeing_with(&renamed, &targets(&renamed.table(0))).targets;
    let changed = after.iter().zip(&model.targets).position(|(after, before)| after != before);
    match outcome {
        Err(RenameError::ChangesUse(used)) => assert_eq!(Some(used.index()), changed, "{context}"),
        _ => assert_eq!((outcome, changed), (Ok(Vec::from_iter(spans)), None), "{context}"),
    }
}

/// Each offset in or beside a token, and the extremes.
fn offsets(program: &Program) -> BTreeSet<u32> {
    let spans = (program.scopes.iter().map(|scope| scope.span))
        .chain(program.symbols.iter().map(|symbol| symbol.span))
        .chain(program.symbols.iter().flat_map(|symbol| symbol.redeclarations.clone()))
        .chain(program.uses.iter().map(|used| used.span));
    let edges = spans.flat_map(|span| [span.start, span.end]);
    edges.flat_map(|edge| edge.saturating_sub(1)..=edge.saturating_add(1)).collect()
}

pub fn targets(table: &Table) -> Vec<Option<usize>> {
    table.uses().map(|used| used.symbol().map(number)).collect()
}

pub fn meaning(lookup: Lookup<'_, usize>) -> Meaning {
    match lookup {
        Lookup::Found(symbol) => Meaning::Symbols(vec![number(symbol)]),
        Lookup::Ambiguous(symbols) | Lookup::Overloaded(symbols) => {
            Meaning::Symbols(numbers(symbols.into_iter()))
        }
        Lookup::Missing | Lookup::Inaccessible(..) => Meaning::Symbols(Vec::new()),
        _ => Meaning::Dynamic,
    }
}

pub fn number(symbol: Symbol<'_, usize>) -> usize {
    *symbol.payload()
}

pub fn numbers<'t>(symbols: impl Iterator<Item = Symbol<'t, usize>>) -> Vec<usize> {
    symbols.map(number).collect()
}
