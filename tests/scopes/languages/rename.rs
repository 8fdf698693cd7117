//! What a rename covers, and what stops it.

use scopetab::{Builder, DeclareError, RenameError, ScopeId, ScopeKind, Span};

use super::Case;

#[test]
fn a_rename_covers_both_namespaces_of_a_tuple_struct() {
    let case = Case::new("mod a { both def $S } both import a.S use S use 'S");
    assert_eq!(case.renamed("T").unwrap(), "mod a { both def T } both import a.T use T use 'T");
}

#[test]
fn a_rename_covers_an_import_that_finds_only_one_namespace() {
    let case = Case::new("mod a { def $f } optional both import a.f use f");
    assert_eq!(case.renamed("g").unwrap(), "mod a { def g } optional both import a.g use g");
}

#[test]
fn a_rename_may_not_meet_a_name_that_its_scope_forwards() {
    let case = Case::new("def a fn f { def $b global a }");
    assert!(matches!(case.renamed("a"), Err(RenameError::ChangesUse(_))));
}

#[test]
fn an_import_that_writes_to_a_forwarded_name_is_a_shared_word() {
    let table = Case::new("block { class b { nonlocal 'b optional both import super.b } }").table;
    assert!(matches!(table.symbols().next().unwrap().rename("z"), Err(RenameError::SharedWord(_))));
}

#[test]
fn a_rename_may_not_uncover_an_override_in_a_block_that_is_a_base() {
    let text = "block { static virtual def f kept virtual shadow def f class c { base super virtual def f } }";
    let table = Case::new(text).table;
    assert!(matches!(table.symbols().nth(1).unwrap().rename("z"), Err(RenameError::Overrides(_))));
}

#[test]
fn a_shorthand_is_named_and_not_renamed() {
    let shorthand = Err(RenameError::SharedWord(Span::new(30, 31)));
    assert_eq!(Case::new("mod P { def x } let $x short P.x").renamed("y"), shorthand);
    assert_eq!(Case::new("mod P { def $x } let x short P.x").renamed("y"), shorthand);
    assert_eq!(Case::new("mod P { def w } let $x short ?.x").renamed("y"), shorthand);
}

#[test]
fn a_rename_covers_a_variable_that_an_import_declares_again() {
    let case = Case::new("mod a { def $f } def f import a.f use f");
    assert_eq!(case.renamed("g").unwrap(), "mod a { def g } def g import a.g use g");
}

#[test]
fn a_rename_covers_both_of_two_alternative_imports_or_is_refused() {
    let case = Case::new("mod a { def $f } mod b { def f } import a.f import b.f use f");
    assert_eq!(
        case.renamed("g").unwrap(),
        "mod a { def g } mod b { def g } import a.g import b.g use g"
    );
    let outside = Case::new("mod a { def $f } import a.f import b.f use f");
    assert_eq!(outside.renamed("g"), Err(RenameError::SharedWord(Span::new(36, 37))));
}

#[test]
fn overriding_members_are_renamed_together() {
    let case = Case::new(
        "mod A { virtual def $f } mod B { base A } mod C { base B virtual def f } mod D { virtual def f }",
    );
    assert_eq!(
        case.renamed("g").unwrap(),
        "mod A { virtual def g } mod B { base A } mod C { base B virtual def g } mod D { virtual def f }"
    );
    let through_heir =
        Case::new("mod I { virtual def $f } mod A { virtual def f } mod B { base A base I }");
    assert_eq!(
        through_heir.renamed("g").unwrap(),
        "mod I { virtual def g } mod A { virtual def g } mod B { base A base I }"
    );
}

#[test]
fn a_rename_may_not_start_an_override() {
    for (text, name) in [
        ("mod A { virtual def ^f } mod B { base A virtual def $g }", "f"),
        ("mod A { virtual def $f } mod B { base A virtual def ^g }", "g"),
        ("mod A { virtual def f virtual shadow priv def $f } mod B { base A virtual def ^f }", "g"),
    ] {
        let case = Case::new(text);
        assert_eq!(case.renamed(name), Err(RenameError::Overrides(case.answers()[0].id())));
    }
}

#[test]
fn a_forwarded_name_cannot_be_declared_or_be_renamed_onto() {
    let mut builder = Builder::new();
    builder.enter(ScopeKind::Function, Span::NONE);
    builder.forward("x", Span::NONE, ScopeId::ROOT);
    assert_eq!(builder.declare("x", Span::NONE, ()), Err(DeclareError::Forwarded(ScopeId::ROOT)));
    for (text, name) in
        [("def g fn f { global g def $y }", "g"), ("def $g fn f { global g def y }", "y")]
    {
        assert!(matches!(Case::new(text).renamed(name), Err(RenameError::ChangesUse(_))));
    }
}
