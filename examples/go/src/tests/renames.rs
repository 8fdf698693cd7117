//! What a rename edits, and when it is refused.

use scopetab::tools::Language;

use super::{Module, keyed};
use crate::Go;

/// From any of the words after `/**/`, a rename edits just those words.
#[track_caller]
fn assert_renames(new: &str, text: &str) {
    let module = Module::new(text);
    let marked = module.marked("");
    assert!(!marked.is_empty() && module.findings().is_empty(), "{:?}", module.findings());
    for &(file, at) in &marked {
        assert_eq!(module.starts(&Go.rename(file, at, new).unwrap()), keyed(&marked));
    }
}

#[track_caller]
fn assert_refuses(new: &str, reason: &str, text: &str) {
    let module = Module::new(text);
    let (file, at) = module.marked("")[0];
    let refusal = Go.rename(file, at, new).unwrap_err().to_string();
    assert!(refusal.contains(reason), "{refusal}");
}

#[test]
fn methods_are_renamed_with_the_interfaces_that_they_satisfy() {
    assert_renames(
        "n",
        "type I interface{ /**/m() }; type J interface{ /**/m(); j() }
        type A int; func (A) /**/m(); type B int; func (*B) /**/m(); func (B) j()
        type Other int; func (Other) m(int)
        func f(i I, o Other) { i./**/m(); o.m(1); _ = i.(interface{ /**/m() }) }",
    );
    // Only `Both` has all that the interface asks for.
    assert_renames(
        "n",
        "type I interface{ /**/m(); k() }; type Both struct{ A; K }
        type A int; func (A) /**/m(); type K int; func (K) k(); type Half int; func (Half) m()",
    );
}

#[test]
fn generic_types_and_interfaces_are_tied_too() {
    assert_renames(
        "Fetch",
        "type Source[T any] interface{ /**/Get() T }; type Ints interface{ /**/Get() int }
        type Box[T any] struct{}; func (Box[U]) /**/Get() U; type Text int; func (Text) /**/Get() string
        func f[S interface{ /**/Get() []E }, E any](s S) { s./**/Get() }",
    );
}

#[test]
fn implementations_are_found() {
    let module = Module::new("type I interface{ /*a*/m() }; type T int; func (T) /*A*/m()");
    let (file, at) = module.marked("a")[0];
    assert_eq!(module.starts(&Go.implementations(file, at)), keyed(&module.marked("A")));
}

#[test]
fn an_embedded_field_is_renamed_with_its_type() {
    assert_renames(
        "F",
        "type /**/E int; type T struct{ */**/E }; var _ = T{/**/E: nil}./**/E; var _ struct{ E, x int }\n",
    );
}

#[test]
fn fields_of_structs_that_must_match_are_renamed_together() {
    assert_renames(
        "y",
        "type T struct{ /**/x int }; var _ T = struct{ /**/x int }{}; var _ struct{ x bool }\n",
    );
    assert_renames(
        "y",
        "type T struct{ /**/x int }; type U struct{ /**/x int }; type V struct{ x int }; var _ = U(T{})\n",
    );
}

#[test]
fn one_word_may_declare_several_symbols() {
    assert_renames(
        "w",
        "func f(i any) { switch /**/v := i.(type) { case int: _ = /**/v; default: _ = /**/v } }",
    );
    assert_renames("U", "type L[T any] []T; func (l L[/**/T]) m() /**/T");
    assert_renames("K", "type /**/L[T any] []T; func (l */**/L[T]) m()");
}

#[test]
fn unexporting_is_refused_if_another_package_needs_the_name() {
    let package = "-- p/a.go\npackage p\ntype T struct{ /**/X int }";
    assert_refuses("x", "exported", &format!("import \"m/p\"\nvar _ = p.T{{}}.X\n{package}"));
    assert_refuses("x", "exported", &format!("import \"m/p\"\nvar _ = p.T{{1}}\n{package}"));
    assert_renames("x", &format!("import \"m/p\"\nvar _ = p.T{{}}\n{package}"));
}

#[test]
fn libraries_are_never_edited() {
    let library = "-- vendor/lib/a.go\npackage lib\ntype I interface{ M() }";
    assert_refuses(
        "N",
        "library",
        &format!("import _ \"lib\"\ntype T int; func (T) /**/M()\n{library}"),
    );
    assert_refuses("J", "library", &format!("import \"lib\"\nvar _ lib./**/I\n{library}"));
    assert_refuses("Text", "built-in", "type T int; func (T) /**/Error() string");
}

#[test]
fn a_name_in_a_file_that_is_left_out_may_be_a_reference() {
    assert_refuses("g", "a_plan9.go", "func /**/f()\n-- a_plan9.go\npackage main\nvar _ = f");
    assert_renames(
        "g",
        "func /**/f()\n-- a_plan9.go\npackage main\nvar _ = `\nf`\n-- p/a_plan9.go\npackage p\nvar f int",
    );
}

#[test]
fn clashes_are_refused() {
    assert_refuses("m", "already has", "type T struct{ /**/x int }; func (T) m()");
    assert_refuses(
        "y",
        "",
        "type E struct{ y int }; type T struct{ E; /**/x int }; var _ = T{}.y\n",
    );
    assert_refuses("k", "", "type M map[int]int; const /**/c = 1; func f(k int) { _ = M{c: 1} }");
    assert_refuses(
        "p",
        "imports",
        "func /**/f()\n-- b.go\npackage main\nimport \"m/p\"\n-- p/a.go\npackage p",
    );
    assert_refuses("U", "already", "type /**/T int\n-- b.go\npackage main\ntype U int\n");
}

#[test]
fn names_that_the_toolchain_relies_on_are_kept() {
    assert_refuses("start", "main", "func /**/main() {}");
    assert_refuses(
        "q",
        "own name",
        "import \"m/p\"\nvar _ = /**/p.V\n-- p/a.go\npackage p\nvar V int\n",
    );
    assert_refuses("g", "linker", "func /**/f()\n-- f.s\nTEXT ·f(SB),0,$0");
    assert_refuses("g", "linker", "\n//go:linkname f runtime.now\nfunc /**/f()");
}
