//! Ids given to the wrong table or project, and the other mistakes of a client.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use scopetab::Access::Read;
use scopetab::project::Project;
use scopetab::{
    Barrier, Builder, Conventions, ImportRules, Misuse, Name, Qualifier, RollbackError, Rules,
    ScopeId, ScopeKind, Span, SpanError, SymbolId, SymbolTable, UseId,
};

const NONE: Span = Span::NONE;

#[derive(Clone, Copy)]
struct Ids {
    scope: ScopeId,
    symbol: SymbolId,
    used: UseId,
    name: Name,
    file: Qualifier,
    package: Qualifier,
}

/// Reports one item of each kind, `times` times over, and gives the ids of the last.
fn report(builder: &mut Builder<()>, times: usize) -> Ids {
    let each = (0..times).map(|time| {
        let (scope, name) = (builder.enter(ScopeKind::Members, NONE), format!("x{time}"));
        let symbol = builder.declare(&name, NONE, ()).unwrap();
        let used = builder.add_use(&name, NONE, Read);
        builder.exit().unwrap();
        let (file, package) = (builder.import_file(&name, NONE), builder.package(&name));
        Ids { scope, symbol, used, name: builder.intern(&name), file, package }
    });
    each.reduce(|_, later| later).unwrap()
}

/// A builder with its own ids, and those of a larger one.
fn small_builder() -> (Builder<()>, Ids, Ids) {
    let mut builder = Builder::new();
    let own = report(&mut builder, 1);
    (builder, own, report(&mut Builder::new(), 9))
}

fn assert_names_the_cause(case: usize, work: impl FnOnce()) {
    let panic = catch_unwind(AssertUnwindSafe(work)).expect_err(&format!("case {case} passed"));
    let message = panic.downcast_ref::<String>().unwrap();
    assert!(message.contains("is not from this table"), "case {case}: {message}");
}

fn declaring(name: &str) -> SymbolTable<()> {
    let mut builder = Builder::new();
    builder.declare_with(name, NONE, (), Rules::new().private_to(ScopeId::ROOT)).unwrap();
    builder.finish().unwrap()
}

#[test]
fn the_ids_of_a_project_give_nothing_in_another() {
    let [mut first, mut second] = [Project::new(), Project::new()];
    let table = Arc::new(declaring("x"));
    first.insert("file", Arc::clone(&table));
    second.insert("file", table);
    let id_in = |project: &Project<()>| project.search("").next().unwrap().id();
    assert!(second.symbol(id_in(&first)).is_none() && second.get(id_in(&first).file()).is_none());

    let mut clone = first.clone();
    assert!(clone.symbol(id_in(&first)).is_some(), "a clone holds the same version");
    first.insert("file", declaring("y"));
    clone.insert("file", declaring("z"));
    assert!(clone.symbol(id_in(&first)).is_none(), "the two have parted");
}

#[test]
fn a_file_of_another_project_sees_only_what_is_public() {
    let [mut own, mut other] = [Project::new(), Project::new()];
    own.insert("a", declaring("secret"));
    ["a", "b"].into_iter().for_each(|key| _ = other.insert(key, declaring("x")));
    let members = own.file("a").unwrap().scope_members(ScopeId::ROOT);
    let count = |file| members.seen_from(file, ScopeId::ROOT).complete("").count();
    assert_eq!(Vec::from_iter(own.files().chain(other.files()).map(count)), [1, 0, 0]);
}

#[test]
fn a_builder_panics_at_once_on_an_id_that_it_does_not_have() {
    let cases: &[fn(&mut Builder<()>, Ids, Ids)] = &[
        |b, _, other| _ = b.parent_of(other.scope),
        |b, _, other| _ = b.scope_of(other.symbol),
        |b, _, other| _ = b.name_of(other.symbol),
        |b, _, other| _ = b.span_of(other.symbol),
        |b, _, other| b[other.symbol],
        |b, _, other| b[other.symbol] = (),
        |b, _, other| _ = b.interner().text(other.name),
        |b, _, other| b.redeclare(other.symbol, NONE),
        |b, _, other| _ = b.declare_with("y", NONE, (), Rules::new().private_to(other.scope)),
        |b, _, other| _ = b.reopen(other.scope, NONE),
        |b, _, other| b.export_scope(other.scope),
        |b, _, other| b.export_only([other.used]),
        |b, own, other| b.attach(other.symbol, own.scope),
        |b, own, other| b.attach(own.symbol, other.scope),
        |b, own, other| b.attach_body(other.symbol, own.scope),
        |b, own, other| b.attach_body(own.symbol, other.scope),
        |b, own, other| b.alias(other.symbol, own.used),
        |b, own, other| b.alias(own.symbol, other.used),
        |b, own, other| b.share_members(other.symbol, own.used),
        |b, own, other| b.set_members(other.symbol, own.file),
        |b, own, other| b.import_all_with(own.file, ImportRules::new().private_to(other.scope)),
        |b, own, _| {
            let before = b.checkpoint();
            let stale = b.declare("y", NONE, ()).unwrap();
            b.roll_back(before).unwrap();
            b.alias(stale, own.used);
        },
    ];
    for (case, misuse) in cases.iter().enumerate() {
        let (mut builder, own, other) = small_builder();
        assert_names_the_cause(case, || misuse(&mut builder, own, other));
    }
}

#[test]
fn a_table_panics_at_once_on_an_id_that_it_does_not_have() {
    let cases: &[fn(&mut SymbolTable<()>, Ids, Ids)] = &[
        |t, _, other| _ = t.scope(other.scope),
        |t, _, other| _ = t.symbol(other.symbol),
        |t, _, other| _ = t.usage(other.used),
        |t, _, other| t[other.symbol],
        |t, _, other| t[other.symbol] = (),
        |t, _, other| _ = t.root().view().seen_from(other.scope),
        |t, _, other| _ = t.root().view().lookup(other.name),
        |t, own, other| t.set_members(other.symbol, own.scope),
        |t, own, other| t.qualify(other.used, own.scope),
        |t, own, other| _ = t.choose(other.used, own.symbol),
        |t, _, other| t.choose_signature(other.used, "()"),
    ];
    for (case, misuse) in cases.iter().enumerate() {
        let (builder, own, other) = small_builder();
        let mut table = builder.finish().unwrap();
        assert_names_the_cause(case, || misuse(&mut table, own, other));
        assert_eq!((table.check(), table.usage(own.used).qualifier()), (Ok(()), None));
    }
}

#[test]
fn a_file_panics_at_once_on_an_id_that_it_does_not_have() {
    let (builder, _, other) = small_builder();
    let mut project = Project::new();
    project.insert("file", builder.finish().unwrap());
    let file = project.file("file").unwrap();
    assert_names_the_cause(0, || _ = file.symbol(other.symbol));
    assert_names_the_cause(1, || _ = file.usage(other.used));
    assert_names_the_cause(2, || _ = file.scope_members(other.scope));
    assert_names_the_cause(3, || _ = file.exports().seen_from(file, other.scope));
}

#[test]
fn a_search_for_a_foreign_id_finds_nothing() {
    let (builder, own, other) = small_builder();
    assert_eq!(builder.lookup(other.name), None);
    let mut table = builder.finish().unwrap();
    assert_eq!(table.symbols_named(other.name).len() + table.uses_named(other.name).count(), 0);
    assert_eq!(table.root().capture_index(other.symbol), None);
    assert!(!table.choose(own.used, other.symbol));
}

#[test]
fn another_builder_refuses_a_checkpoint() {
    let [mut first, mut second] = [Builder::<()>::new(), Builder::new()];
    let (foreign, _own) = (first.checkpoint(), second.checkpoint());
    assert_eq!(second.roll_back(foreign.clone()), Err(RollbackError::Stale));
    assert_eq!(first.clone().roll_back(foreign), Ok(()));
}

#[test]
fn a_foreign_qualifier_supplies_nothing_and_the_check_names_it() {
    let before: [fn(&mut Builder<()>, Ids, Qualifier); 5] = [
        |b, _, foreign| b.inherit(foreign),
        |b, _, foreign| b.import_all(foreign),
        |b, _, foreign| b.join_package(foreign),
        |b, _, foreign| _ = b.add_member_use(foreign, "x0", NONE, Read),
        |b, own, foreign| b.set_members(own.symbol, foreign),
    ];
    let after: [fn(&mut SymbolTable<()>, Ids, Qualifier); 2] = [
        |t, own, foreign| t.set_members(own.symbol, foreign),
        |t, own, foreign| t.qualify(own.used, foreign),
    ];
    let (builder, own, other) = small_builder();
    for foreign in [other.scope.into(), other.used.into(), other.file, other.package] {
        let early = before.map(|misuse| {
            let mut builder = builder.clone();
            misuse(&mut builder, own, foreign);
            builder.finish().unwrap()
        });
        let late = after.map(|misuse| {
            let mut table = builder.clone().finish().unwrap();
            misuse(&mut table, own, foreign);
            table
        });
        for table in early.into_iter().chain(late) {
            assert_eq!(table.check(), Err(Misuse::ForeignQualifier(foreign)));
            let mut project = Project::new();
            project.insert("file", table);
            let file = project.file("file").unwrap();
            assert_eq!(file.exports().complete("").count(), 0);
            assert_eq!(file.symbol(own.symbol).members().complete("").count(), 0);
        }
    }
}

#[test]
fn the_check_names_each_mistake() {
    type Mistake = fn(&mut Builder<()>, Ids, Ids) -> Misuse;
    let cases: &[Mistake] = &[
        |b, _, _| {
            *b = std::mem::take(b).with_conventions(Conventions::new().ignore_case());
            Misuse::LateConventions
        },
        |b, own, _| {
            b.join_package(own.file);
            Misuse::BadJoin(ScopeId::ROOT)
        },
        |b, own, _| {
            let second = b.package("second");
            [own.package, second].into_iter().for_each(|package| b.join_package(package));
            Misuse::BadJoin(ScopeId::ROOT)
        },
        |b, _, other| {
            (0..20).for_each(|number| _ = b.intern(&number.to_string()));
            b.import_all(other.package);
            Misuse::ForeignQualifier(other.package)
        },
        |b, _, other| {
            *b = Builder::new();
            b.add_use(other.name, NONE, Read);
            Misuse::ForeignName(other.name)
        },
        |b, own, _| {
            let rules = Rules::new().private_to(own.scope);
            Misuse::PrivateElsewhere(b.declare_with("y", NONE, (), rules).unwrap())
        },
        |b, own, _| {
            b.import_all_with(own.file, ImportRules::new().private_to(own.scope));
            Misuse::ImportPrivateElsewhere(ScopeId::ROOT)
        },
        |b, own, _| {
            b.add_barrier(Barrier::outer_names().resume_at(own.scope));
            Misuse::NotOutwards(ScopeId::ROOT)
        },
        |b, _, other| {
            b.forward("y", NONE, other.scope);
            Misuse::NotOutwards(ScopeId::ROOT)
        },
        |b, _, _| {
            b.add_use("y", Span::new(2, 1), Read);
            Misuse::Span(SpanError::Reversed(Span::new(2, 1)))
        },
    ];
    for misuse in cases {
        let (mut builder, own, other) = small_builder();
        let expected = misuse(&mut builder, own, other);
        assert_eq!(builder.finish().unwrap().check(), Err(expected));
    }
}

#[test]
fn the_check_passes_what_is_only_unusual() {
    let (mut builder, own, _) = small_builder();
    let before = builder.checkpoint();
    builder.join_package(own.file);
    builder.roll_back(before).unwrap();
    builder.forward("global_at_the_top", NONE, ScopeId::ROOT);
    builder.reopen(own.scope, NONE);
    builder.declare_with("y", NONE, (), Rules::new().private_to(own.scope)).unwrap();
    [own.package; 2].into_iter().for_each(|package| builder.join_package(package));
    builder.exit().unwrap();
    assert_eq!(builder.finish().unwrap().check(), Ok(()));
}
