//! Each mechanism of the scope model, alone and combined, against the model, on random text.

use std::collections::BTreeMap;

use rand::prelude::*;
use scopetab::{BaseOrder, Builder, Lookup, Namespace, Qualifier, RenameError, SymbolTable, View};

use crate::compare::{meaning, number, numbers, targets};
use crate::model::{Meaning, Model, Place};
use crate::notation::{SECOND, edited, parse};
use crate::program::{Language, Program, Source};
use crate::random_text::{NAMES, Writer};
use crate::seeds::{Case, check_and_shrink, rounds, seeds};

type Table = SymbolTable<usize>;

#[test]
fn uses_mean_what_the_model_says() {
    let mut outcomes = BTreeMap::<&str, usize>::new();
    let mut other_readings = 0;
    for_texts(520, |_, program, _| {
        let table = program.table(0);
        let model = Model::agreeing_with(program, &targets(&table));
        other_readings += usize::from(Model::first_reading(program).targets != model.targets);
        for (index, used) in table.uses().enumerate() {
            let lookup = used.lookup();
            let is_explained = matches!(lookup, Lookup::Inaccessible(..));
            let by_name = meaning(used.view().lookup(used.name()));
            check_use(&model, index, [meaning(lookup.clone()), by_name], is_explained);
            *outcomes.entry(kind(&lookup)).or_default() += 1;
        }
    });
    assert!(
        outcomes.len() == 7 && outcomes.values().all(|&count| count > 7),
        "too tame: {outcomes:?}"
    );
    assert!(
        other_readings * 100 < rounds(520) as usize,
        "the order mattered {other_readings} times"
    );
}

#[test]
fn a_base_that_joins_a_cycle_late_may_be_settled_first() {
    let text = "reopen c { class B { mod C { base a.'A } base A glob A.C } \
                reopen a { base super.B both shadow late mod A { base super base A.c } } }";
    let language =
        Language { ignores_case: true, bases: BaseOrder::Dominance, ..Language::DEFAULT };
    let program = parse(text, language);
    let found = targets(&program.table(0));
    assert_eq!(found, [3, 5, 3, 4, 2, 1, 4, 2].map(Some));
    Model::agreeing_with(&program, &found);
}

/// Checks what one use was `found` to mean, and what its view gives for its name. The two differ
/// only where the model has a use choose an overload, or keep a meaning that it found on a cycle.
pub fn check_use(
    model: &Model<'_>,
    used: usize,
    [found, by_name]: [Meaning; 2],
    is_explained: bool,
) {
    let target = model.targets[used];
    let expected = target.map_or_else(|| model.meaning(used), |it| Meaning::Symbols(vec![it]));
    assert_eq!((&found, found.symbol()), (&expected, target), "use {used}");
    let (place, key) = (model.place_of_use(used), model.program.uses[used].key);
    assert_eq!(by_name, model.for_use(used).lookup(place, key), "the name of use {used}");
    let missing = Meaning::Symbols(Vec::new());
    if found == missing && model.without_obstacles().meaning(used) != missing {
        assert!(is_explained, "use {used} is hidden, but called missing");
    }
}

#[test]
fn symbols_and_scopes_agree_with_the_model() {
    let (mut captures, mut overrides) = (0, 0);
    for_texts(260, |_, program, _| {
        let table = program.table(0);
        let model = Model::agreeing_with(program, &targets(&table));
        assert_eq!(table.check_spans(), Ok(()));
        for (index, (symbol, record)) in table.symbols().zip(&program.symbols).enumerate() {
            assert_eq!((symbol.name(), symbol.signature()), (record.key.1, record.signature));
            assert_eq!(symbol.body().map(|body| body.id().index()), record.body);
            assert_eq!(symbol.origin().map(number), model.origin(index), "{symbol:?}");
            assert_eq!(symbol.shadows().map(number), model.shadows(index), "{symbol:?}");
            assert_eq!(
                numbers(symbol.overridden().into_iter()),
                model.overridden(index),
                "{symbol:?}"
            );
            assert!(
                symbol
                    .overridden()
                    .iter()
                    .all(|it| *it == symbol || it.overriders().contains(&symbol))
            );
            overrides += symbol.overriders().len();
        }
        for (index, scope) in table.scopes().enumerate() {
            assert_eq!(
                numbers(scope.captures()),
                Vec::from_iter(model.captures(index)),
                "{scope:?}"
            );
            let pieces = (0..program.scopes.len())
                .filter(|&it| program.first_piece(it) == program.first_piece(index));
            assert!(scope.pieces().map(|piece| piece.id().index()).eq(pieces));
            captures += scope.captures().len();
        }
    });
    assert!(captures > 12 && overrides > 12, "too tame: {captures}, {overrides}");
}

#[test]
fn views_agree_with_the_model() {
    for_texts(52, |text, program, random| {
        let table = program.table(0);
        let model = Model::agreeing_with(program, &targets(&table));
        for offset in 0..=text.len() as u32 {
            let scope = model.scope_at(offset);
            assert_eq!(table.scope_at(offset).id().index(), scope, "at {offset}");
            if random.random_ratio(1, 20) {
                compare_view(
                    &model,
                    Place::Lexical { scope, offset, time: None },
                    table.view_at(offset),
                );
            }
        }
        for (index, used) in table.uses().enumerate().filter(|_| random.random_ratio(1, 3)) {
            compare_view(&model.for_use(index), model.place_of_use(index), used.view());
        }
        for symbol in table.symbols() {
            let viewer = table.scopes().choose(random).unwrap().id();
            let place =
                Place::Members { of: model.members_of(number(symbol)), viewer: viewer.index() };
            compare_view(&model, place, symbol.members().seen_from(viewer));
        }
    });
}

/// The promise of rename: make the edits in the text, bind it again, and nothing has changed.
#[test]
fn an_accepted_rename_leaves_every_use_as_it_was() {
    let mut outcomes = BTreeMap::<&str, usize>::new();
    for_texts(156, |text, program, random| {
        let (table, first) = (program.table(0), random.random_range(0..4));
        for symbol in table.symbols() {
            let name = ["z", "a", "b", "C"][(number(symbol) + first) % 4];
            let outcome = match symbol.rename(name) {
                Ok(spans) => {
                    let text = edited(text, &spans, name);
                    let _case = Case(format!("renaming {symbol:?} to {name} gave: {text}"));
                    let after = parse(&text, program.language).table(0);
                    assert_eq!(after.symbol(symbol.id()).name(), name);
                    assert_eq!(structure(&after), structure(&table));
                    "accepted"
                }
                Err(RenameError::Clash(_)) => "clash",
                Err(RenameError::SharedWord(_)) => "shared word",
                Err(RenameError::Overrides(_)) => "overrides",
                Err(_) => "changes a use",
            };
            *outcomes.entry(outcome).or_default() += 1;
        }
    });
    assert!(outcomes.len() == 5 && outcomes["accepted"] > 400, "too tame: {outcomes:?}");
}

#[test]
fn what_is_rolled_back_leaves_no_trace() {
    for_texts(156, |_, program, random| {
        let junk = parse(&Writer::new(random.random(), true).file().join("\n"), program.language);
        let mut builder = program.builder(0);
        let ids = program.report(&mut builder, |builder, ids| {
            if random.random_ratio(1, 8) {
                let (before, visible) = (builder.checkpoint(), live_names(builder));
                for name in NAMES {
                    let outer = scopetab::Rules::new()
                        .hoisted()
                        .shadowing()
                        .in_scope(scopetab::ScopeId::ROOT);
                    _ = builder.declare_with(name, 1..2, 0, outer);
                    builder.forward(name, 1..2, scopetab::ScopeId::ROOT);
                }
                let unclosed = builder.enter(scopetab::ScopeKind::Members, 0..9);
                ids.symbols.iter().for_each(|&symbol| builder.attach(symbol, unclosed));
                let owners = junk.report(builder, |_, _| ()).symbols;
                owners.first().into_iter().for_each(|&owner| builder.attach(owner, ids.scopes[0]));
                builder.roll_back(before).unwrap();
                assert_eq!(live_names(builder), visible);
            }
        });
        assert_eq!(describe(&program.finish(builder, &ids)), describe(&program.table(0)));
    });
}

#[test]
fn a_type_given_after_finishing_acts_as_one_given_before() {
    let mut resolved_late = 0;
    for_texts(260, |_, program, random| {
        let mut without = program.clone();
        for symbol in
            without.symbols.iter_mut().filter(|it| matches!(it.members, Some(Source::Scope(_))))
        {
            symbol.members.take_if(|_| random.random());
        }
        for used in
            without.uses.iter_mut().filter(|it| it.qualifier.is_some() && random.random_ratio(1, 4))
        {
            used.qualifier = Some(Source::Scope(0));
        }
        let mut builder = program.builder(0);
        let ids = without.report(&mut builder, |_, _| ());
        let mut table = program.finish(builder, &ids);
        let (before, whole) = (targets(&table), program.table(0));
        for (index, used) in program.uses.iter().enumerate() {
            let qualifier = whole.usage(ids.uses[index]).qualifier();
            match (used.qualifier, qualifier) {
                _ if used.qualifier == without.uses[index].qualifier => {}
                // A package is known by a name, which the two tables need not share.
                (_, Some(Qualifier::Package(_)) | None) => return,
                (_, Some(qualifier)) => table.qualify(ids.uses[index], qualifier),
            }
        }
        for (index, symbol) in program.symbols.iter().enumerate() {
            if let (Some(Source::Scope(scope)), None) =
                (symbol.members, without.symbols[index].members)
            {
                table.set_members(ids.symbols[index], ids.scopes[scope]);
            }
        }
        assert_eq!(structure(&table), structure(&whole));
        resolved_late += before.iter().zip(targets(&table)).filter(|it| *it.0 != it.1).count();
    });
    assert!(resolved_late > 120, "too tame: {resolved_late}");
}

pub fn for_texts(count: u64, mut check: impl FnMut(&str, &Program, &mut StdRng)) {
    for seed in seeds(count, &[3553, 10577, 14760, 17772, 44712]) {
        let mut writer = Writer::new(seed, false);
        let (title, texts) =
            (format!("seed {seed}, {:?}", writer.language), [("text", writer.file())]);
        check_and_shrink(&title, texts.into(), |texts| {
            let text = texts["text"].join(" ");
            check(&text, &parse(&text, writer.language), &mut StdRng::seed_from_u64(seed));
        });
    }
}

fn compare_view(model: &Model<'_>, place: Place, view: View<'_, usize>) {
    for namespace in [Namespace::DEFAULT, SECOND] {
        let (view, mut offered) = (view.in_namespace(namespace), Vec::new());
        for name in NAMES {
            let expected = model.lookup(place, (namespace, name));
            assert_eq!(meaning(view.lookup(name)), expected, "{name} from {place:?}");
            let offer = model.offer(place, (namespace, name));
            assert_eq!(numbers(view.search(name)), Vec::from_iter(offer), "{name} from {place:?}");
            if !model.program.language.ignores_case {
                assert_eq!(view.suggest(&name.to_uppercase(), |_| true).map(number), offer);
            }
            offered.extend(offer);
        }
        assert_eq!(numbers(view.complete("")), offered, "from {place:?}");
    }
}

fn kind(lookup: &Lookup<'_, usize>) -> &'static str {
    match lookup {
        Lookup::Found(_) => "found",
        Lookup::Ambiguous(_) => "ambiguous",
        Lookup::Overloaded(_) => "overloaded",
        Lookup::Inaccessible(_, scopetab::Obstacle::Private) => "private",
        Lookup::Inaccessible(_, scopetab::Obstacle::NotPassedOn) => "not passed on",
        Lookup::Inaccessible(..) => "barrier",
        _ => "missing",
    }
}

/// What the program means, whatever its names are.
fn structure(table: &Table) -> Vec<String> {
    let uses = table.uses().map(|used| match used.lookup() {
        Lookup::Overloaded(overloads) => format!("{:?}", numbers(overloads.into_iter())),
        _ => format!("{:?}", used.symbol().map(number)),
    });
    let symbols = table.symbols().map(|it| {
        format!(
            "{} {:?} {}",
            it.declarations().count(),
            numbers(it.overridden().into_iter()),
            it.uses().len()
        )
    });
    uses.chain(symbols).collect()
}

/// Everything that a table says, without the ids of names.
pub fn describe(table: &Table) -> Vec<String> {
    let scopes = table.scopes().map(|it| {
        let [pieces, bases]: [Vec<_>; 2] = [it.pieces().collect(), it.bases().collect()];
        let (captures, members) = (numbers(it.captures()), numbers(it.members().complete("")));
        format!(
            "{it:?} {:?} {:?} {pieces:?} {bases:?} {captures:?} {members:?}",
            it.parent(),
            it.owner()
        )
    });
    let symbols = table.symbols().map(|it| {
        let (spans, links) =
            (Vec::from_iter(it.declarations()), (it.origin(), it.shadows(), it.overridden()));
        format!(
            "{it:?} {:?} {:?} {:?} {spans:?} {links:?}",
            it.payload(),
            it.scope(),
            it.inner_scope()
        )
    });
    let uses = table.uses().map(|it| {
        let offered = numbers(table.view_at(it.span().start).complete(""));
        format!("{it:?} {:?} {:?} {:?} {offered:?}", it.scope(), it.access(), it.lookup())
    });
    scopes
        .chain(symbols)
        .chain(uses)
        .chain(table.imported_files().map(|it| format!("{it:?}")))
        .collect()
}

fn live_names(builder: &Builder<usize>) -> impl PartialEq + std::fmt::Debug + use<> {
    (
        builder.current_scope(),
        NAMES.map(|name| (builder.lookup(name), builder.lookup((SECOND, name)))),
    )
}
