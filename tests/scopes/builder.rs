//! The builder as a scoped map, and its refusals.

use std::collections::HashMap;

use rand::prelude::*;
use scopetab::{
    Access, Builder, DeclareError, Interner, Namespace, RollbackError, Rules, ScopeId, ScopeKind,
    Span, SpanError,
};

#[test]
fn agrees_with_a_stack_of_maps() {
    for seed in 0..200 {
        let mut random = StdRng::seed_from_u64(seed);
        let mut builder = Builder::with_interner(Interner::with_seed(seed));
        let mut stack = vec![(ScopeId::ROOT, HashMap::new())];
        let name_count = random.random_range(1..100);
        for step in 0..400 {
            let text = random.random_range(0..name_count).to_string();
            let namespace = Namespace::new(*[0, 0, 1, 255].choose(&mut random).unwrap());
            let (name, key) = ((namespace, &text), (namespace, text.clone()));
            match random.random_range(0..8) {
                0 => stack.push((builder.enter(ScopeKind::Block, Span::NONE), HashMap::new())),
                1 if stack.len() == 1 => assert!(builder.exit().is_err()),
                1 => assert_eq!(builder.exit(), Ok(stack.pop().unwrap().0)),
                2..5 => {
                    let anywhere = random.random_range(0..stack.len());
                    let level = if random.random() { anywhere } else { stack.len() - 1 };
                    let (scope, map) = &mut stack[level];
                    let (rules, shadows) = (Rules::new().in_scope(*scope), random.random());
                    let rules = if shadows { rules.shadowing() } else { rules };
                    let declared = builder.declare_with(name, Span::NONE, step, rules);
                    match map.get(&key) {
                        Some(&(earlier, _)) if !shadows => {
                            assert_eq!(declared, Err(DeclareError::Duplicate(earlier)));
                        }
                        _ => _ = map.insert(key.clone(), (declared.unwrap(), step)),
                    }
                }
                _ => {}
            }
            let expected = stack.iter().rev().find_map(|(_, map)| map.get(&key)).copied();
            assert_eq!(builder.lookup(name).zip(builder.get(name).copied()), expected, "{seed}");
            assert_eq!(builder.current_scope(), stack[stack.len() - 1].0);
        }
    }
}

#[test]
fn the_root_cannot_be_exited() {
    let mut builder = Builder::<()>::new();
    assert_eq!(builder.exit().unwrap_err().to_string(), "cannot exit the root scope");
    assert!(builder.exit_at(5).is_err());
    assert_eq!(builder.finish().unwrap().root().span(), Span::new(0, u32::MAX));
}

#[test]
fn finishing_with_an_open_scope_gives_the_builder_back() {
    let mut builder = Builder::new();
    builder.enter(ScopeKind::Block, Span::NONE);
    builder.declare("x", Span::NONE, 7).unwrap();
    let error = builder.finish().unwrap_err();
    assert_eq!(error.to_string(), "scope 1 was entered but never exited");
    let mut builder = error.into_builder();
    assert_eq!(builder.get("x"), Some(&7));
    builder.exit().unwrap();
    assert_eq!(builder.finish().unwrap().symbols().len(), 1);
}

#[test]
fn a_closed_scope_takes_no_declaration() {
    let mut builder = Builder::new();
    builder.enter(ScopeKind::Block, Span::NONE);
    let closed = builder.exit().unwrap();
    builder.enter(ScopeKind::Block, Span::NONE);
    let refused = builder.declare_with("x", Span::NONE, (), Rules::new().in_scope(closed));
    assert_eq!(refused, Err(DeclareError::ScopeClosed(closed)));
    assert_eq!(builder.lookup("x"), None);
}

#[test]
fn a_refused_duplicate_changes_nothing() {
    let mut builder = Builder::new();
    let early = builder.add_use("x", 0..1, Access::Read);
    let first = builder.declare("x", 2..3, "first").unwrap();
    let refused = builder.declare_with("x", 4..5, "second", Rules::new().hoisted());
    assert_eq!(refused, Err(DeclareError::Duplicate(first)));
    let table = builder.finish().unwrap();
    assert_eq!((table.symbols().len(), table[first]), (1, "first"));
    assert_eq!(table.usage(early).symbol(), None);
}

#[test]
fn exit_at_moves_the_end_of_the_scope() {
    let mut builder = Builder::<()>::new();
    let block = builder.enter(ScopeKind::Block, 3..4);
    assert_eq!(builder.exit_at(9), Ok(block));
    assert_eq!(builder.finish().unwrap().scope(block).span(), Span::new(3, 9));
}

#[test]
fn payloads_can_be_changed_before_and_after_finishing() {
    let mut builder = Builder::new();
    let symbol = builder.declare("x", Span::NONE, 1).unwrap();
    builder[symbol] += 10;
    *builder.get_mut("x").unwrap() += 100;
    let mut table = builder.finish().unwrap();
    table[symbol] += 1000;
    assert_eq!(table.symbol(symbol).payload(), &1111);
}

#[test]
fn names_from_a_lexer_stay_valid() {
    let mut names = Interner::new();
    let name = names.intern("x");
    let mut builder = Builder::with_interner(names);
    let symbol = builder.declare(name, Span::NONE, ()).unwrap();
    assert_eq!(builder.lookup("x"), Some(symbol));
    assert_eq!(builder.finish().unwrap().symbol(symbol).name_id(), name);
}

#[test]
fn a_builder_finds_nothing_of_those_before_it_or_beside_it() {
    let declaring = |count: usize| {
        let mut builder = Builder::new();
        for name in (0..count).map(|number| number.to_string()) {
            for namespace in [0, 3].map(Namespace::new) {
                assert_eq!(builder.lookup((namespace, &name)), None);
                builder.declare((namespace, &name), Span::NONE, ()).unwrap();
            }
        }
        builder
    };
    for count in [300, 5, 20_000, 0, 2000, 1] {
        for builder in [declaring(count), declaring(count)] {
            let table = builder.finish().unwrap();
            assert_eq!((table.interner().len(), table.symbols().len()), (count, 2 * count));
            assert_eq!(table.root().view().complete("").count(), count);
        }
    }
}

#[test]
fn a_use_without_a_span_goes_by_the_order_of_events() {
    let mut builder = Builder::new();
    let outer = builder.declare("x", 0..1, ()).unwrap();
    let before = builder.add_use("x", Span::NONE, Access::Read);
    let inner =
        builder.declare_with("x", 4..5, (), Rules::new().shadowing().visible_from(9)).unwrap();
    let after = builder.add_use("x", Span::NONE, Access::Read);
    let table = builder.finish().unwrap();
    assert_eq!(
        [before, after].map(|used| table.usage(used).symbol().unwrap().id()),
        [outer, inner]
    );
}

#[test]
fn malformed_spans_are_named() {
    let check = |outer: Span, inner: Span, name: Span| {
        let mut builder = Builder::<()>::new();
        builder.enter(ScopeKind::Block, outer);
        let scope = builder.enter(ScopeKind::Block, inner);
        builder.add_use("x", name, Access::Read);
        while builder.exit().is_ok() {}
        (builder.finish().unwrap().check_spans(), scope)
    };
    let (outer, inner, name) = (Span::new(0, 20), Span::new(5, 15), Span::new(7, 8));
    assert_eq!(check(outer, inner, name).0, Ok(()));
    assert_eq!(check(outer, inner, Span::new(8, 7)).0, Err(SpanError::Reversed(Span::new(8, 7))));
    let huge = Span::from(7..usize::MAX);
    assert_eq!(check(outer, inner, huge).0, Err(SpanError::TooLarge(huge)));
    let (outcome, scope) = check(outer, Span::new(5, 25), name);
    assert_eq!(outcome, Err(SpanError::OutsideParent(scope)));
}

#[test]
fn a_checkpoint_that_no_longer_holds_is_refused() {
    let mut builder = Builder::new();
    let first = builder.checkpoint();
    let scope = builder.enter(ScopeKind::Block, Span::NONE);
    let inside = builder.checkpoint();
    builder.exit().unwrap();
    let x = builder.declare("x", Span::NONE, ()).unwrap();
    assert_eq!(builder.roll_back(inside.clone()), Err(RollbackError::ScopeClosed(scope)));
    assert_eq!(builder.lookup("x"), Some(x));
    builder.roll_back(first.clone()).unwrap();
    builder.enter(ScopeKind::Block, Span::NONE);
    assert_eq!(builder.roll_back(inside), Err(RollbackError::Stale));
    assert_eq!(builder.roll_back(first), Ok(()));
}
