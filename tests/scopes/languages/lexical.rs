//! What a name means in the scopes around it: barriers, forwards, reopened scopes and case.

use scopetab::{Access::Read, Builder, DeclareError, Lookup, RenameError, ScopeKind, Span, Symbol};

use super::Case;
use crate::program::Language;

#[test]
fn a_python_method_skips_its_class() {
    Case::new("def ^x class C { hide own def x fn m { use $x } }").finds();
    Case::new("def x class C { hide own def ^x use $x }").finds();
    let case = Case::new("class C { hide own def ^x fn m { use $x } }");
    case.is_hidden(case.barrier(1));
}

#[test]
fn global_and_nonlocal_mean_the_outer_variable() {
    let global = Case::new("def ^x fn f { def x fn g { global x def x fn h { use $x } } }");
    global.finds();
    assert!((1..4).all(|function| global.captures(function).is_empty()));
    let nonlocal = Case::new("def x fn f { fn g { nonlocal x def $x } def ^x }");
    nonlocal.finds();
    assert_eq!(nonlocal.captures(2), ["x"]);
}

#[test]
fn a_class_body_captures_but_is_not_captured() {
    let case = Case::new("fn f { def x class C { def y use x fn m { use y } } }");
    assert_eq!([case.captures(2), case.captures(3)], [vec!["x"], vec![]]);
}

#[test]
fn a_rust_module_sees_only_the_prelude() {
    let case = Case::new("mod crate { def ^f mod m { hide outer fn g { use $f } } }");
    case.is_hidden(case.barrier(2));
    Case::new("def ^f mod crate { def f mod m { hide outer fn g { use $f } } }").finds();
}

#[test]
fn an_inner_function_sees_outer_items_but_not_locals() {
    let local = Case::new("def x fn f { let ^x fn g { hide locals use $x } }");
    local.is_hidden(local.barrier(2));
    let item = Case::new("fn f { static def ^x fn g { hide locals use $x } }");
    item.finds();
    assert!(local.captures(2).is_empty() && item.captures(2).is_empty());
}

#[test]
fn a_closure_sees_outer_variables_but_not_labels() {
    Case::new("fn f { let ^x let 'x fn closure { hide locals' use $x } }").finds();
    let label = Case::new("fn f { let x let '^x fn closure { hide locals' use '$x } }");
    assert_eq!(label.used().lookup(), Lookup::Inaccessible(label.answers()[0], label.barrier(2)));
}

#[test]
fn a_reopened_namespace_is_one_scope() {
    Case::new("mod n { let ^a } reopen n { use $a }").finds();
    Case::new("mod n { let a } reopen n { let ^b } use n.$b").finds();
    Case::new("mod n { priv let ^a } reopen n { use n.$a }").finds();
    let case = Case::new("mod n { let ^a } reopen n { let $b }");
    assert_eq!(case.renamed("a"), Err(RenameError::Clash(case.answers()[0].id())));

    let mut builder = Builder::new();
    let first = builder.enter(ScopeKind::Block, Span::NONE);
    let a = builder.declare("a", Span::NONE, ()).unwrap();
    builder.exit().unwrap();
    builder.reopen(first, Span::NONE);
    assert_eq!(
        (builder.lookup("a"), builder.declare("a", Span::NONE, ())),
        (Some(a), Err(DeclareError::Duplicate(a)))
    );
    let function = builder.enter(ScopeKind::Function, Span::NONE);
    builder.add_use("a", Span::NONE, Read);
    while builder.exit().is_ok() {}
    assert_eq!(builder.finish().unwrap().scope(function).capture_index(a), Some(0));
}

#[test]
fn pascal_ignores_case() {
    let pascal = Language { ignores_case: true, ..Language::DEFAULT };
    let case = Case::with(pascal, "def ^LineCount def Total use $linecount def LINECOUNT");
    case.finds();
    assert_eq!((case.used().name(), case.answers()[0].declarations().count()), ("linecount", 2));
    let view = case.table.view_at(case.cursor);
    for prefix in ["li", "LI"] {
        assert!(view.complete(prefix).map(Symbol::name).eq(["LineCount"]));
    }
    assert!(view.search("lc").map(Symbol::name).eq(["LineCount"]));
    assert_eq!(view.suggest("TOTLA", |_| true).map(Symbol::name), Some("Total"));
    assert!(matches!(case.renamed("TOTAL"), Err(RenameError::Clash(_))));
    assert_eq!(
        case.renamed("lineCount").unwrap(),
        "def lineCount def Total use lineCount def lineCount"
    );
}

#[test]
fn the_first_iterable_of_a_comprehension_is_outside_it() {
    let case = Case::new("def ^x block { hole { use $x } def x }");
    case.finds();
    assert_eq!(case.table.scope_at(case.cursor), case.table.root());
    assert_ne!(case.table.scope_at(case.text.len() as u32 - 1), case.table.root());
}

#[test]
fn the_end_of_an_unclosed_function_is_inside_it() {
    let case = Case::new("fn f { let ^parameter block { $");
    assert!(case.table.view_at(case.cursor).complete("p").eq(case.answers()));
}
