//! Long and deep programs give the right answers on a test thread's stack.

use scopetab::Access::Read;
use scopetab::{Builder, Rules, ScopeKind, Span};

const SIZE: usize = 20_000;

#[test]
fn deep_nesting() {
    let mut builder = Builder::new();
    builder.enter(ScopeKind::Block, 0..2 * SIZE + 1);
    let outer = builder.declare("x", Span::NONE, ()).unwrap();
    let scopes =
        Vec::from_iter((1..SIZE).map(|i| builder.enter(ScopeKind::Function, i..2 * SIZE - i)));
    builder.add_use("x", SIZE..SIZE + 1, Read);
    while builder.exit().is_ok() {}
    let table = builder.finish().unwrap();
    assert!(scopes.iter().all(|&scope| table.scope(scope).capture_index(outer) == Some(0)));
    assert_eq!(table.view_at(SIZE as u32).complete("").count(), 1);
}

#[test]
fn a_long_chain_of_bases_declared_last_first() {
    let mut builder = Builder::new();
    for class in 0..SIZE {
        let rules = Rules::new().hoisted();
        let symbol = builder.declare_with(&format!("C{class}"), Span::NONE, class, rules).unwrap();
        let body = builder.enter(ScopeKind::Members, Span::NONE);
        builder.attach(symbol, body);
        let base = builder.add_use(&format!("C{}", class + 1), Span::NONE, Read);
        builder.inherit(base);
        builder.declare(&format!("m{class}"), Span::NONE, class).unwrap();
        builder.add_use(&format!("m{}", SIZE - 1), Span::NONE, Read);
        builder.exit().unwrap();
    }
    let table = builder.finish().unwrap();
    assert_eq!(table.symbols().next_back().unwrap().uses().len(), SIZE);
    assert_eq!(table.symbols().next().unwrap().members().complete("m").count(), SIZE);
}

#[test]
fn a_long_chain_of_aliases_declared_last_first() {
    let mut builder = Builder::new();
    for link in 0..=SIZE {
        let rules = Rules::new().hoisted();
        let alias = builder.declare_with(&format!("a{link}"), Span::NONE, link, rules).unwrap();
        if link < SIZE {
            let source = builder.add_use(&format!("a{}", link + 1), Span::NONE, Read);
            builder.alias(alias, source);
        }
    }
    let table = builder.finish().unwrap();
    assert!(table.symbols().all(|alias| alias.origin().unwrap().payload() == &SIZE));
    assert_eq!(table.symbols().next().unwrap().rename("b"), Ok(Vec::new()));
}

#[test]
fn many_shadowings_in_one_scope() {
    let mut builder = Builder::new();
    for step in 0..SIZE {
        let rules = Rules::new().shadowing().visible_from(step as u32 * 4 + 4);
        builder.declare_with("x", step * 4..step * 4 + 1, step, rules).unwrap();
        builder.add_use("x", step * 4 + 2..step * 4 + 3, Read);
    }
    let table = builder.finish().unwrap();
    let meant = table.uses().map(|used| used.symbol().map(|symbol| *symbol.payload()));
    assert!(meant.eq((0..SIZE).map(|step| step.checked_sub(1))));
}

#[test]
fn each_use_of_a_large_table_knows_its_scope() {
    let (mut builder, mut expected) = (Builder::<()>::new(), Vec::new());
    for step in 0..SIZE {
        if step % 5 < 3 {
            builder.enter(ScopeKind::Block, Span::NONE);
        } else {
            builder.exit().unwrap();
        }
        // Long stretches of one use to a scope, and now and then none or many.
        for _ in 0..[1, 1, 1, 0, 1, 1, 70][step / 100 % 7] {
            builder.add_use("x", Span::NONE, Read);
            expected.push(builder.current_scope());
        }
    }
    while builder.exit().is_ok() {}
    assert!(builder.finish().unwrap().uses().map(|used| used.scope().id()).eq(expected));
}
