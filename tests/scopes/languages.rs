//! What Python, Rust, Java, C++ and Pascal ask of a symbol table, one case at a time.
//!
//! In a case, `$` marks the word that is asked about, and `^` the declarations that are the answer.

use scopetab::{
    Access::Read, BaseOrder, Builder, DeclareError, ImportOrder, Lookup, Obstacle, Qualifier,
    RenameError, RollbackError, Rules, ScopeId, ScopeKind, Span, SpanError, Symbol, SymbolTable,
    Use,
};

use crate::notation::{edited, parse};
use crate::program::Language;

struct Case {
    text: String,
    table: SymbolTable<usize>,
    cursor: u32,
    answers: Vec<u32>,
}

impl Case {
    fn new(marked: &str) -> Self {
        Self::with(Language::DEFAULT, marked)
    }

    fn with(language: Language, marked: &str) -> Self {
        let (mut text, mut cursor, mut answers) = (String::new(), 0, Vec::new());
        for letter in marked.chars() {
            match letter {
                '$' => cursor = text.len() as u32,
                '^' => answers.push(text.len() as u32),
                _ => text.push(letter),
            }
        }
        Self { table: parse(&text, language).table(0), text, cursor, answers }
    }

    fn used(&self) -> Use<'_, usize> {
        self.table.uses().find(|used| used.span().start == self.cursor).unwrap()
    }

    fn answers(&self) -> Vec<Symbol<'_, usize>> {
        let at = |&start: &u32| self.table.symbols().find(|it| it.span().start == start).unwrap();
        self.answers.iter().map(at).collect()
    }

    /// Checks the use, and that completion there agrees with it.
    #[track_caller]
    fn gives<'c>(&'c self, expected: impl FnOnce(Vec<Symbol<'c, usize>>) -> Lookup<'c, usize>) {
        let (used, expected) = (self.used(), expected(self.answers()));
        assert_eq!(used.lookup(), expected);
        let offered = match &expected {
            Lookup::Overloaded(overloads) => Some(overloads[0]),
            other => other.symbol(),
        };
        assert_eq!(used.view().complete(used.name()).next(), offered);
        if used.qualifier().is_none() && self.table.symbols().all(|it| it.span() != used.span()) {
            assert_eq!(self.table.view_at(self.cursor).lookup(used.name()), expected);
        }
    }

    #[track_caller]
    fn finds(&self) {
        self.gives(|answers| Lookup::Found(answers[0]));
    }

    #[track_caller]
    fn is_hidden(&self, obstacle: Obstacle) {
        self.gives(|answers| Lookup::Inaccessible(answers[0], obstacle));
    }

    /// The barrier of the scope with this number.
    fn barrier(&self, scope: usize) -> Obstacle {
        Obstacle::Barrier(self.table.scopes().nth(scope).unwrap().id())
    }

    fn renamed(&self, name: &str) -> Result<String, RenameError> {
        let spans = self.table.symbol_at(self.cursor).unwrap().rename(name)?;
        Ok(edited(&self.text, &spans, name))
    }

    fn captures(&self, scope: usize) -> Vec<&str> {
        self.table.scopes().nth(scope).unwrap().captures().map(Symbol::name).collect()
    }
}

fn with_bases(bases: BaseOrder) -> Language {
    Language { bases, ..Language::DEFAULT }
}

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
fn a_base_is_never_an_optional_alias_that_turns_out_not_to_exist() {
    let case = Case::new(
        "both class 'a { join r } mod b { join r base super } \
         package b { optional both import a.a.a both class 'b { base super.$a } base b } \
         import super.b.a.a",
    );
    assert_eq!(case.used().symbol(), None);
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
fn a_glob_import_passes_over_what_is_private() {
    Case::new("mod a { priv def f } mod b { def ^f } glob a glob b use $f").finds();
    Case::new("mod a { priv def f } def ^f fn main { glob a use $f }").finds();
    Case::new("mod a { priv def ^f mod child { hide all glob super use $f } }").finds();
}

#[test]
fn a_private_import_is_not_passed_on() {
    Case::new("mod a { def ^f } mod b { priv glob a } mod c { glob b use $f }")
        .is_hidden(Obstacle::NotPassedOn);
    Case::new("mod a { def ^f } mod b { glob a } mod c { glob b use $f }").finds();
}

#[test]
fn a_private_field_of_a_base_does_not_hide_an_outer_one() {
    Case::new("mod Base { priv def x } mod Outer { def ^x mod Inner { base Base use $x } }")
        .finds();
}

#[test]
fn a_private_member_is_pointed_at_but_not_completed() {
    Case::new("mod a { priv def ^f } use a.$f").is_hidden(Obstacle::Private);
    Case::new("mod a { priv-parent def ^f } use a.$f").finds();
}

#[test]
fn in_a_diamond_the_override_wins() {
    let diamond =
        "mod A { def f } mod B { base A } mod C { base A def ^f } mod D { base B base C } use D.$f";
    Case::with(with_bases(BaseOrder::C3), diamond).finds();
    Case::with(with_bases(BaseOrder::Dominance), diamond).finds();
}

#[test]
fn unrelated_bases_are_ambiguous_or_in_order() {
    let text = "mod A { def ^x } mod B { def ^x } mod C { base A base B } use C.$x";
    Case::with(with_bases(BaseOrder::Dominance), text).gives(Lookup::Ambiguous);
    Case::with(with_bases(BaseOrder::C3), text).finds();
    // CPython's order is D, B, C, E, A: depth first would meet A before E.
    let text = "mod A { def x } mod E { def ^x } mod B { base A } mod C { base E base A } mod D { base B base C } use D.$x";
    Case::with(with_bases(BaseOrder::C3), text).finds();
}

#[test]
fn the_last_star_import_wins() {
    let python = Language { imports: ImportOrder::LastWins, ..Language::DEFAULT };
    Case::with(python, "mod a { def f } mod b { def ^f } mod c { } glob a glob b glob c use $f")
        .finds();
}

#[test]
fn an_export_list_filters_glob_imports_only() {
    Case::new("mod a { def ^f def g list g } glob a use $f").is_hidden(Obstacle::NotPassedOn);
    Case::new("mod a { def ^f def g list g } use a.$f").finds();
    Case::new("mod a { kept def ^_f } glob a use $_f").is_hidden(Obstacle::NotPassedOn);
    Case::new("mod a { kept def ^_f list _f } glob a use $_f").finds();
    assert_eq!(
        Case::new("mod a { def $g list g }").renamed("h").unwrap(),
        "mod a { def h list h }"
    );
}

#[test]
fn a_using_directive_does_not_reach_back() {
    Case::new("def ^x mod a { def x } block { use $x late glob a }").finds();
    Case::new("def x mod a { def ^x } block { use x late glob a use $x }").finds();
}

#[test]
fn an_import_does_not_find_itself() {
    for text in [
        "def ^f block { import f use $f }",
        "mod time { def ^time } block { import time.time use $time }",
    ] {
        let case = Case::new(text);
        assert_eq!(case.used().symbol().unwrap().origin(), Some(case.answers()[0]));
    }
}

#[test]
fn an_import_gains_nothing_by_coming_back_to_itself_through_a_glob() {
    for text in [
        // Not the `b` that it would hide.
        "mod top { mod b { glob a mod a { glob top optional import super.$b } } }",
        // Not the right to see a `b` that `m` imports in private.
        "mod top { optional import m.$b
           mod m { priv glob c glob r mod c { def b } mod r { optional import top.b } } }",
    ] {
        assert_eq!(Case::new(text).used().symbol().and_then(Symbol::origin), None, "{text}");
    }
}

#[test]
fn modules_that_import_their_parent_and_are_re_exported_by_it() {
    for privacy in ["", "priv"] {
        let module = |i: usize| {
            format!(
                "mod m{i} {{ hide all {privacy} glob super def f{i} use f{} }} glob m{i} ",
                (i + 1) % 400
            )
        };
        let table = parse(&String::from_iter((0..400).map(module)), Language::DEFAULT).table(0);
        assert_eq!(table.unresolved_uses().count(), 0);
    }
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
fn overloads_are_a_set_to_choose_from_and_are_renamed_apart() {
    let mut case = Case::new("(int) def ^f (String) def ^f use $f");
    case.gives(Lookup::Overloaded);
    let (used, [int, string]) = (case.used().id(), [0, 1].map(|at| case.answers()[at].id()));
    assert_eq!(case.table.symbol(int).rename("g"), Err(RenameError::ChangesUse(used)));
    assert!(case.table.choose(used, string));
    assert_eq!(case.renamed("g").unwrap(), "(int) def f (String) def g use g");
    assert_eq!(case.table.symbol(int).rename("g").unwrap(), [case.table.symbol(int).span()]);
    case.table.choose_signature(used, "(int)");
    assert_eq!(case.used().symbol().map(Symbol::id), Some(int));

    let mut stranger = Case::new("(int) def f (long) def f mod m { (char) def ^f } use $f");
    assert!(!stranger.table.choose(stranger.used().id(), stranger.answers()[0].id()));
    assert_eq!(Case::new("(int) def f (int) def f").table.symbols().len(), 1);
}

#[test]
fn java_inherits_the_overloads_that_it_does_not_override() {
    let text = "mod A { virtual (int) def f virtual (String) def ^f } mod B { base A virtual (int) def ^f use $f }";
    Case::new(text).gives(Lookup::Overloaded);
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
fn a_member_resolves_once_the_type_is_known() {
    for text in ["mod P { def ^x } let v use v.$x", "mod P { def ^x } let v use ?.$x"] {
        let mut case = Case::new(text);
        assert!(case.used().symbol().is_none() && case.answers()[0].uses().len() == 0);
        let (used, point) = (case.used().id(), case.answers()[0].scope().id());
        match case.used().qualifier() {
            Some(Qualifier::Use(v)) => {
                case.table.set_members(case.table.usage(v).symbol().unwrap().id(), point)
            }
            _ => case.table.qualify(used, point),
        }
        case.finds();
        assert!(case.answers()[0].uses().eq([case.used()]));
        assert_eq!(case.renamed("y").unwrap(), case.text.replace('x', "y"));
    }
}

#[test]
fn the_locals_of_a_function_are_not_its_members() {
    Case::new("fn f { let x } use f.$x").gives(|_| Lookup::Missing);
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

#[test]
fn a_use_without_a_span_goes_by_the_order_of_events() {
    let mut builder = Builder::new();
    let outer = builder.declare("x", 0..1, ()).unwrap();
    let before = builder.add_use("x", Span::NONE, Read);
    let inner =
        builder.declare_with("x", 4..5, (), Rules::new().shadowing().visible_from(9)).unwrap();
    let after = builder.add_use("x", Span::NONE, Read);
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
        builder.add_use("x", name, Read);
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
