//! Where names lead, what is reported, and what is completed.

use scopetab::tools::Language;

use super::{Module, assert_leads};
use crate::Go;

/// Each line of `body` ends up at the `x` of a `P`, and not at that of a `Q`.
#[track_caller]
fn assert_finds_x(declarations: &str, body: &str) {
    let body = body.replace(".x", "./*a*/x").replace("x:", "/*a*/x:");
    assert_leads(&format!(
        "type Q struct{{ x int }}\ntype P struct{{ /*A*/x int }}\n{declarations}\nfunc _() {{\n{body}\n}}\n"
    ));
}

#[test]
fn scopes_follow_the_specification() {
    assert_leads(
        "func f(/*B*/t /*a*/t) {
            /*b*/t, /*C*/u := /*b*/t, 1
            if /*D*/u := /*c*/u; /*d*/u > 0 {} else { _ = /*d*/u }
            _ = /*c*/u
        }
        type /*A*/t struct{ t *t; u []/*a*/t }
        func (t) t2(int) (_ /*a*/t)",
    );
    assert_leads(
        "func f(/*B*/l int) { goto /*a*/l; { /*A*/l: for { _ = /*b*/l; continue /*a*/l } } }",
    );
    assert_leads(
        "func f() { _ = /*a*/len; _ = /*b*/new(1 + 2) }\n-- b.go\npackage main\nvar /*A*/len int\nfunc /*B*/new(int)",
    );
}

#[test]
fn expressions_have_types() {
    assert_finds_x(
        "func one() *P; func two() (Q, P); var fs map[Q]func(int) P; var c <-chan P; type F func() P",
        "_ = one().x; _ = (*one()).x; _ = (&P{}).x
        q, p := two(); _ = p.x
        _ = fs[q](1).x; _ = F(nil)().x; _ = P(q).x
        _ = (<-c).x; select { case got, _ := <-c: _ = got.x }
        _ = any(q).(P).x; _ = func() P { return p }().x
        _ = new(P).x; _ = new(*one()).x; _ = make([]P, 1)[:1][0].x; _ = append([]P{}, p)[0].x",
    );
    assert_leads(
        "type D int; func (D) /*A*/m()
        const ( first D = iota; second; third = 2 * second )
        func f(rest ...D) { second./*a*/m(); (1 + third<<1)./*a*/m(); rest[0]./*a*/m(); D./*a*/m(1) }",
    );
}

#[test]
fn what_the_grammar_misreads_is_put_right() {
    assert_finds_x(
        "var fs []func(int) *[]P; var i int",
        "_ = (*(*[]P)(nil))[0].x; v := *fs[i](i); _ = v[0].x",
    );
    assert_leads("func _(/*A*/a, b, c, d, e, f, g, h, i, j, k, l int) { _ = /*a*/a }");
}

#[test]
fn ranges_have_types() {
    assert_finds_x(
        "var m map[P]Q; var a *[2]P; var c chan P; func all(yield func(Q, P) bool)",
        "for k := range m { _ = k.x }
        for _, v := range a { _ = v.x }
        for v := range c { _ = v.x }
        for _, v := range all { _ = v.x }",
    );
}

#[test]
fn keys_are_fields_or_values() {
    assert_finds_x("type L []*P", "_ = P{x: 1}; _ = L{{x: 1}}; _ = map[P][]P{{x: 1}: {{x: 2}}}");
    assert_leads(
        "type M map[int]int; const /*A*/x = 1; var _, _ = M{/*a*/x: 1}, []int{/*a*/x: 1}\n",
    );
}

#[test]
fn each_clause_of_a_type_switch_has_its_own_type() {
    assert_leads(
        "type I interface{ /*A*/m() }; type T int; func (T) /*B*/m()
        func f(i I) {
            switch /*C*/v := i.(type) {
            case T: v./*b*/m()
            case *T, I: /*c*/v./*a*/m()
            case nil: v./*a*/m()
            default: /*c*/v./*a*/m()
            }
        }",
    );
}

#[test]
fn the_shallowest_member_wins() {
    assert_leads(
        "type Deep struct{ x, /*B*/y int; *Top }; func (Deep) m()
        type Middle struct{ /*C*/Deep }
        type Near struct{ /*A*/x int; I }; type I interface{ J }; type J interface{ /*D*/n() }
        type Top struct{ Middle; *Near }
        func f(t Top) { _, _, _ = t./*a*/x, t./*b*/y, t./*c*/Deep; g := t./*d*/n; g() }",
    );
}

#[test]
fn an_embedded_field_leads_to_its_type() {
    assert_leads("type /*A*/E int; type T struct{ * /*a*/E }\n");
}

#[test]
fn methods_are_found_in_other_files_and_through_aliases() {
    assert_leads(
        "type T struct{}; type U = T; func f(t T, u U) { t./*a*/m(); u./*a*/m(); t./*b*/n() }
        -- b.go\npackage main\nfunc (*T) /*A*/m()\nfunc (U) /*B*/n()",
    );
}

#[test]
fn type_arguments_are_given_or_inferred() {
    assert_finds_x(
        "type Box[T any] struct{ v T }; func (b *Box[U]) get() U; type Boxes[T any] = []Box[T]
        type Source[T any] interface{ get() T }; type Path []P
        func last[S ~[]E, E any](S) E; func apply[A, B any](A, func(A) B) B
        func from[T any](Source[T]) T; func fresh[T any, R interface{ *T }]() R",
        "var b Box[P]; _ = b.v.x; _ = b.get().x; _ = Boxes[P]{}[0].v.x
        _ = last(Path{}).x; _ = apply(Q{}, func(Q) P { panic(0) }).x; _ = apply[Q, P](Q{}, nil).x
        _ = from(&b).x; _ = fresh[P]().x",
    );
    assert_leads(
        "type I interface{ /*A*/m() }; type L[T I] []T
        func (l L[E]) f() { l[0]./*a*/m() }
        func g[S ~[]T, T interface{ I }](s S) { for _, v := range s { v./*a*/m() } }",
    );
}

#[test]
fn mistakes_are_reported_once() {
    let findings = |text| Module::new(text).findings();
    assert_eq!(findings("var _ = nothing.x.y\n"), ["`nothing` is not defined"]);
    assert_eq!(findings("import \"x.org/go-gone/v2\"\nvar _ = gone.F().x\n").len(), 1);
    assert_eq!(findings("var t struct{ x int }\nvar _ = t.y.z\n").len(), 1);
    assert_eq!(findings("type T int\nfunc (T) m()\n-- b.go\npackage main\nfunc (T) m()").len(), 2);
    assert_eq!(findings("func f(t int) {\n t.\n}"), ["expected a name after this dot"]);
    assert_eq!(findings("var _ = [...]float64{1 + 2., 3.}\n"), [""; 0]);
}

#[test]
fn half_typed_selectors_are_completed() {
    for line in [
        "f().$",
        "v := f().$\nif true {}",
        "g(f().$, 1)",
        "if f().$ {}",
        "f().$\ng()",
        "return -f().$",
    ] {
        let text = format!(
            "type E struct{{ e int }}; type T struct{{ E }}; func (T) m(); func f() T\nfunc g() {{\n{line}\n}}"
        );
        let module = Module::new(&text.replace('$', ""));
        let file = module.workspace.documents().find(|it| !it.is_built_in()).unwrap();
        let offered =
            Go.complete(file, ("package main\n".len() + text.find('$').unwrap()) as u32, 10);
        assert_eq!(
            Vec::from_iter(offered.items.iter().map(|it| &it.name)),
            ["E", "e", "m"],
            "{line}"
        );
    }
}

#[test]
fn cycles_and_deep_nesting_end() {
    let cycles = "var a, b = b.x, a.x; type A B; type B A; type C = C; type I interface{ I }
        type G[T any] struct{ *G[[]T] }; func f[T T, U ~[]U](t T, u U) { _ = t.x; _ = f(u, u).x }
        var _, _, _, _ = A{}.x, C{}.x, I(nil).x, G[int]{}.x\n";
    assert!(Module::new(cycles).findings().len() <= 4);
    let doubling = (1..100).map(|n| format!("var v{n} = pair(v{0}, v{0})\n", n - 1));
    let pair = "func pair[T any](T, T) map[T]T; var v0 P\n".to_owned();
    assert_finds_x(&(pair + &String::from_iter(doubling)), "_ = v2[v1][v0].x; _ = v99[0]");
    assert_finds_x("var p P", &format!("_ = {}p{}.x", "(*&".repeat(20_000), ")".repeat(20_000)));
}

#[test]
fn every_prefix_of_a_file_is_bound() {
    let text = "import (u \"m/u\"; . \"m/v\")\ntype T[P any] struct{ *u.E; f func(a, b int) }
        func (t *T[P]) m(é ...P) { l: for k := range (T[P]{f: nil}).f { switch v := k.(type) { case P: break l } } }";
    for (end, _) in text.char_indices() {
        // Loading fails the test if the binder panics.
        let findings = Module::new(&text[..end]).findings();
        assert!(findings.iter().all(|message| !message.contains("panic")), "{findings:?}");
    }
}
