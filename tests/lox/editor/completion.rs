//! Completion, at the `$0` in each source.

use scopetab::language::{Kind, Language};
use scopetab::lox::{Analysis, Lox};

use crate::support::{cursor, programs, scopetab};

/// The offered words whose kind passes `keep`, with spaces between them.
fn offered(marked: &str, keep: fn(Kind) -> bool) -> String {
    let (source, offset) = cursor(marked);
    let items = Lox.complete(Analysis::new(source).alone(), offset as u32, usize::MAX).items;
    Vec::from_iter(items.into_iter().filter(|item| keep(item.kind)).map(|item| item.name)).join(" ")
}

#[track_caller]
fn names(marked: &str, expected: &str) {
    assert_eq!(
        offered(marked, |kind| !matches!(kind, Kind::KEYWORD | Lox::NATIVE)),
        expected,
        "{marked}"
    );
}

#[track_caller]
fn keywords(marked: &str, expected: &str) {
    assert_eq!(offered(marked, |kind| kind == Kind::KEYWORD), expected, "{marked}");
}

#[test]
fn files_offer_what_they_say() {
    for (name, marked) in programs("tests/lox/editor/cases") {
        names(
            &marked,
            marked.lines().find_map(|line| line.strip_prefix("// offers:")).unwrap().trim(),
        );
        let (source, offset) = cursor(&marked);
        let before: Vec<_> = source[..offset].split('\n').collect();
        let place = format!("-:{}:{}", before.len(), before[before.len() - 1].chars().count() + 1);
        insta::assert_snapshot!(
            name,
            format!("{marked}\n{}", scopetab(&["complete", &place], source).stdout),
            ""
        );
    }
}

#[test]
fn only_usable_names() {
    names("{ var a; print $0; var b; }", "a");
    names("{ var a; } { var b; } print $0;", "");
    names("{ var a; }$0", "");
    names("var a; print $0; var b;", "a");
    names("var a; { print $0; } var b;", "a");
    names("fun f() { print $0; } var b;", "b f");
    names("class A { m(p) { print $0; } } var b;", "A b p");
    names("var a = $0;", "");
    names("var a; { var b; var a = $0; }", "b");
    names("{ fun f() { $0 } fun g() {} }", "f");
    names("for (var i = 0; i < 3; i = i + 1) {} $0", "");
    names("for (var i = 0; i < 3; i = i + 1) print $0;", "i");
}

#[test]
fn the_innermost_declaration_wins() {
    let (source, offset) = cursor("fun go() {}\nfun f(go) { go$0 }");
    let items = Lox.complete(Analysis::new(source).alone(), offset as u32, 1).items;
    assert_eq!(
        (items[0].name.as_str(), items[0].kind, items[0].detail.as_str()),
        ("go", Kind::PARAMETER, "line 2")
    );
}

#[test]
fn half_written_code() {
    names("fun f(a) { var b; $0", "a b f");
    names("fun f(a) {\n  var b;\n  $0\n}", "a b f");
    names("fun f(a) {\n  if (a) {\n    var b;\n$0", "a b f");
    names("fun f(a) {\n  var b;\n  $0\n\nfun g() {}\n", "a b f g");
    names("fun f(a) { f(f($0", "a f");
    names("fun f(a) {\n  f(a, $0\n  var b;\n}", "a f");
    names("for (var index = 0; ind$0", "index");
    names("for (var index = 0; index < 3; $0", "index");
    names("{\n  for (var index = 0; $0\n  print 1;\n}", "index");
    names("var broken = 1 + ;\nfun f(a { var b; print $0 }", "a b broken f");
    names("{\n  var first = 1\n  fi$0\n}", "first");
    names("print \"oops;\nvar a;\nprint $0", "a");
    names("var résumé = \"🦀\"; var rest; print \"é\" + re$0", "rest");
    names("var former; for$0", "former");
    names("var total; print to$0tal;", "total");
}

#[test]
fn nothing_in_text_or_at_a_new_name() {
    for marked in [
        "print \"a$0\";",
        "print \"two\nli$0nes\";",
        "print \"open a$0",
        "// a$0",
        "print 1; // $0\n",
        "/* a$0 */",
        "print 1$0",
        "print 1.$0",
        "var $0",
        "var a$0 = 1;",
        "var b $0",
        "fun a$0",
        "fun f($0",
        "fun f(b, a$0) {}",
        "fun f() $0",
        "class a$0",
        "class A { a$0 }",
        "class A { init() {} $0",
        "class A { m(a$0) {} }",
        "for (var a$0",
    ] {
        assert_eq!(offered(&format!("var able; able.x = 1;\n{marked}"), |_| true), "", "{marked}");
    }
    names("var able; // note\n$0", "able");
    names("var able; print \"//\" + $0", "able");
}

#[test]
fn keywords_only_where_they_can_stand() {
    keywords("$0", "class false for fun if import nil print true var while");
    keywords("{ i$0 }", "if");
    keywords("import \"a.lox\" $0", "as");
    keywords("print $0", "false nil true");
    keywords("print 1 $0", "and or");
    keywords("if (true) $0", "false for if nil print true while");
    keywords("for ($0", "false nil true var");
    keywords("for (;$0", "false nil true");
    keywords("fun f() { r$0 }", "return");
    keywords("r$0", "");
    keywords("if (true) {} e$0", "else");
    keywords("if (true) {} else {} e$0", "");
    keywords("{} e$0", "");
    keywords("class A { m() { print $0 } }", "false nil this true");
    keywords(
        "class A {} class B < A { m() { fun f() { print $0 } } }",
        "false nil super this true",
    );
    keywords("class A {} class B < A { m() { class C { n() { s$0 } } } }", "");
    keywords("clock.$0", "");
}

#[test]
fn members() {
    let classes =
        "class Shape { init() { this.name = 1; } area() {} }\nclass Other { other() {} }\n";
    let after = |code: &str, expected| names(&format!("{classes}{code}"), expected);
    after(
        "class Disc < Shape { draw() { this.$0 } late() { this.size = 1; } }",
        "area draw init late name size",
    );
    after("class Disc < Shape { draw() { super.$0", "area init");
    after(
        "class Disc < Shape { draw() {\n  this.$0\n  this.size = 1;\n} }",
        "area draw init name size",
    );
    after("class Disc { draw() { super.$0 } }", "");
    after("class Disc { draw() { this.si$0 = 1; } }", "");
    after("var shape = Shape(); shape.$0", "area init name");
    after(
        "var a = Other(); var b = Other(); a.size = 1; b.width = 2; a.other = 3; a.$0",
        "other size",
    );
    after("fun f(any, count) {\n  any.$0\n  count = 1;\n}", "area init name other");
    after("fun f() { var it = Other(); print it.$0; }", "other");
    after("var shape = Shape(); shape = Other(); shape.$0", "area init name other");
    after("fun f(any) { any.extra = 1; any.$0", "area extra init name other");
    after("Shape().$0", "area init name");
    after("fun f(x) { print Other(f(1), (2)).$0 }", "other");
    after("fun f(x) { x.Other().$0 }", "area init name other");
    after("var name = Other(); Shape().name.$0", "area init name other");
    after("fun f() {} var alias; class Disc < $0", "Other Shape alias");
}

#[test]
fn a_method_that_lacks_its_name_is_not_offered() {
    names("class A {\n  (a) { return a; }\n  m() { return this.$0; }\n}", "m");
}

#[test]
fn a_class_body_offers_init_and_what_can_be_overridden() {
    let classes = "class A { area() { this.size = 1; } draw() {} }\nclass B < A { turn() {} }\n";
    let after = |code: &str, expected| names(&format!("{classes}{code}"), expected);
    after("class C { $0 }", "init");
    after("class C { m() {} in$0", "init");
    after("class C < B {\n  $0\n}", "area draw init turn");
    after("class C < B {\n  draw() {}\n  $0\n  init() {}\n}", "area turn");
    after("class C < B {\n  dr$0\n  init() {}\n}", "draw");
    after("class C < B { draw$0() {} }", "draw");
    after("class C < B { draw($0) {} }", "");
}

#[test]
fn falls_back_to_initials_and_substrings() {
    let declared = "var totalCount; var top_colour; var account; class A { lineWidth() {} }";
    let after = |code: &str, expected| names(&format!("{declared} {code}"), expected);
    after("print tC$0", "top_colour totalCount");
    after("print count$0", "account totalCount");
    after("var counter; print count$0", "counter");
    after("A().lw$0", "lineWidth");
    after("class B < A { width$0 }", "lineWidth");
    after("print u$0", "");
}

#[test]
fn falls_back_to_case_and_then_to_spelling() {
    let after = |code: &str, expected| {
        names(&format!("var Counter; var country; var total; {code}"), expected)
    };
    after("cou$0", "country");
    after("COU$0", "Counter country");
    after("print ttoal$0", "total");
    after("print cuont$0", "Counter country");
    after("print zebra$0", "");
}
