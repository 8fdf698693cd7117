//! The editor queries other than completion, at the `$0` in each source.

use scopetab::language::{Kind, Language, Location, Role};
use scopetab::lox::{Analysis, Certainty, Lox};

use crate::support::{cursor, programs, scopetab};

fn at(marked: &str) -> (Analysis, u32) {
    let (source, offset) = cursor(marked);
    (Analysis::new(source), offset as u32)
}

fn replaced(source: &str, places: &[Location], with: impl Fn(&str) -> String) -> String {
    let mut text = source.to_owned();
    places
        .iter()
        .map(|place| place.span)
        .rev()
        .for_each(|span| text.replace_range(span.range(), &with(&source[span.range()])));
    text
}

#[track_caller]
fn defines(marked: &str, expected: &str) {
    let (analysis, offset) = at(marked);
    assert_eq!(
        replaced(analysis.source(), &Lox.definitions(analysis.alone(), offset), |name| format!(
            "[{name}]"
        )),
        expected
    );
}

#[track_caller]
fn renames(marked: &str, name: &str, expected: Result<&str, &str>) {
    let (analysis, offset) = at(marked);
    let result = Lox
        .rename(analysis.alone(), offset, name)
        .map(|spans| replaced(analysis.source(), &spans, |_| name.to_owned()));
    assert_eq!(
        result.map_err(|reason| reason.to_string()),
        expected.map(str::to_owned).map_err(str::to_owned)
    );
}

#[test]
fn definitions() {
    defines("var a; { print a$0; var a; }", "var [a]; { print a; var a; }");
    defines("fun f() { $0g(); } fun g() {} var g;", "fun f() { g(); } fun [g]() {} var [g];");
    defines(
        "class A { m() {} } class B { m() { this.m$0(); } }",
        "class A { m() {} } class B { [m]() { this.m(); } }",
    );
    defines(
        "class A { m() {} } class B { m(x) { x.m$0(); } }",
        "class A { [m]() {} } class B { [m](x) { x.m(); } }",
    );
    defines(
        "class A { m() {} } class B < A { m() { super.m$0(); } }",
        "class A { [m]() {} } class B < A { m() { super.m(); } }",
    );
    defines("class A { m() { th$0is; } }", "class [A] { m() { this; } }");
    defines("clo$0ck();", "clock();");
}

#[test]
fn implementations_are_overrides_and_subclasses() {
    let classes = "class A { m() {} } class B < A {} class C < B { m() {} } class D { m() {} }";
    let found = |code: &str| {
        let (analysis, offset) = at(&format!("{classes} {code}"));
        let spans = Lox.implementations(analysis.alone(), offset);
        replaced(&analysis.source()[..classes.len()], &spans, |name| format!("[{name}]"))
    };
    assert_eq!(found("var a = A(); a.m$0();"), classes.replace("B { m", "B { [m]"));
    assert_eq!(found("fun f(x) { x.m$0(); }"), classes.replace("m()", "[m]()"));
    assert_eq!(found("A$0();"), classes.replace("s B", "s [B]").replace("s C", "s [C]"));
    assert_eq!(found("D$0();"), classes);
    assert_eq!(found("fun f$0() {}"), classes);
}

#[test]
fn renames_that_change_no_meaning() {
    renames("var a$0; { var a; print a; } a = a;", "b", Ok("var b; { var a; print a; } b = b;"));
    renames("var a; { var b$0; print b; }", "a", Ok("var a; { var a; print a; }"));
    renames("var a$0; fun f(a) { print a }", "b", Ok("var b; fun f(a) { print a }"));
    renames(
        "{ var a$0; } print a + \"\na\\\"; // a",
        "b",
        Ok("{ var b; } print a + \"\na\\\"; // a"),
    );
    renames("fun f(x) { print x$0 +", "y", Ok("fun f(y) { print y +"));
    renames(
        "class A { m$0() {} } var m = A(); m.m = m.m;",
        "n",
        Ok("class A { n() {} } var m = A(); m.n = m.n;"),
    );
}

#[test]
fn renames_that_are_refused() {
    let invalid = |name| {
        format!(
            "`{name}` is not a valid name: use ASCII letters, digits and `_`, and start with no digit"
        )
    };
    for name in ["", "2nd", "a b", "é"] {
        renames("var a$0;", name, Err(&invalid(name)));
    }
    let changes = |name| format!("renaming to `b` would change what `{name}` on line 1 refers to");
    renames("var b; { var a$0; print b; }", "b", Err(&changes("b")));
    renames("var a$0; { var b; print a; }", "b", Err(&changes("a")));
    renames("var b; { var a$0 = b; }", "b", Err(&changes("b")));
    renames("var a$0; fun f() { print b; }", "b", Err(&changes("b")));
    renames("var a$0;", "while", Err("`while` is a keyword"));
    renames(
        "fun f(a$0) { var b; }",
        "b",
        Err("`b` is already declared in the same scope, on line 1"),
    );
    renames("clock$0();", "b", Err("`clock` is a built-in function"));
    renames(
        "var old = clock; fun clock$0() {}",
        "b",
        Err("on line 1, `clock` still means the built-in function"),
    );
    renames(
        "class A { init$0() {} }",
        "b",
        Err("`init` names the initializer, so it cannot change"),
    );
    renames("class A { m$0() {} }", "init", Err("`init` names the initializer"));
    renames("class A { m$0() { this.b = 1; } }", "b", Err("`b` is already a property, on line 1"));
    renames(
        "var a$0; var b = [a];",
        "c",
        Err("a syntax error may hide a use of `a` on line 1; mend it first"),
    );
    renames(
        "class A { m$0() {} } var b = [b.m];",
        "c",
        Err("a syntax error may hide a use of `m` on line 1; mend it first"),
    );
    renames(
        "var a$0; fun f(a) {\n  if (a) {\n    print 1;\n}\nprint a;",
        "c",
        Err("a syntax error may hide a use of `a` on line 1; mend it first"),
    );
    renames("print $01;", "b", Err("there is no declared name here"));
}

#[test]
fn renaming_every_local_of_a_sample_keeps_its_output() {
    let (_, original) =
        programs("samples").into_iter().find(|(name, _)| name == "closures").unwrap();
    let mut source = original.clone();
    for index in 0..Analysis::new(original.as_str()).table().symbols().len() {
        let analysis = Analysis::new(source.as_str());
        let declared = analysis.table().symbols().nth(index).unwrap().span();
        // Most of these clash, and must be refused.
        if let Ok(spans) = Lox.rename(analysis.alone(), declared.start, ["x", "y"][index % 2]) {
            source = replaced(&source, &spans, |_| ["x", "y"][index % 2].to_owned());
        }
    }
    assert_ne!(source, original);
    assert_eq!(scopetab(&["run", "-"], source).stdout, scopetab(&["run", "-"], original).stdout);
}

#[test]
fn hover_tells_signature_comment_storage_and_shadowing() {
    let (analysis, offset) = at(
        "var step;\nfun outer() { // not this\n  // Adds\n  // one.\n  fun step(n) {}\n  fun inner() { step$0(1); }\n}",
    );
    let hover = Lox.hover(analysis.alone(), offset).unwrap();
    assert_eq!(hover.signature, "fun step(n)");
    assert_eq!(
        hover.paragraphs,
        [
            "Adds\none.",
            "Capture 0 of this function, from slot 1 of an outer one. Shadows the variable on line 1."
        ]
    );

    let (analysis, offset) = at("print \"\n// in a string\n\"; var a$0;");
    assert_eq!(Lox.hover(analysis.alone(), offset).unwrap().paragraphs, ["Global 5."]);
}

#[test]
fn a_class_shows_the_parameters_and_comment_of_its_init() {
    let classes = "class Shape {\n  // Takes its name.\n  init(name) {}\n}\n// Round.\nclass Disc < Shape {}\n";
    let (analysis, offset) = at(&format!("{classes}Disc$0("));
    let hover = Lox.hover(analysis.alone(), offset).unwrap();
    assert_eq!(hover.signature, "class Disc < Shape\nShape.init(name)");
    assert_eq!(hover.paragraphs[0], "Round.\n\nTakes its name.");
    let help = Lox.signature_help(analysis.alone(), offset + 1).unwrap();
    assert_eq!(help.signatures[0].parameters, ["name"]);
    assert_eq!(help.signatures[0].comment.as_ref(), hover.paragraphs.first());
}

#[track_caller]
fn colours(marked: &str, expected: Role) {
    let (analysis, offset) = at(marked);
    let found = Lox.tokens(analysis.alone()).into_iter().find(|word| word.span.contains(offset));
    assert_eq!(found.map(|word| word.role), Some(expected), "{marked}");
}

#[test]
fn a_property_is_coloured_by_its_own_class() {
    let after = |code: &str, kind| {
        let classes = "class List { size() {} } class Box { init() { this.size = 1; } }";
        colours(&format!("{classes} {code}"), Role::Word(kind));
    };
    after("class Crate < Box { m() { return this.$0size; } }", Kind::FIELD);
    after("class Stack < List { m() { return this.$0size; } }", Kind::METHOD);
    after("var box = Box(); box.$0size();", Kind::FIELD);
    after("var list = List(); print list.$0size;", Kind::METHOD);
    after("print Box().$0size;", Kind::FIELD);
    after("fun f(any) { print any.$0size; }", Kind::FIELD);
    after("fun f(any) { print any.$0size(); }", Kind::METHOD);
}

#[test]
fn text_that_only_looks_like_a_mistake_is_read_as_it_runs() {
    colours("print \"a;\n$0var b\" or\n\"c\";", Role::String);
    colours("print \"f() {\n$0var b\"\n  < \"c\";", Role::String);
    colours("var a = 1; print a--\n$01;", Role::Number);
    colours("import $0\"a\" as b;", Role::String);
    colours("import \"a\" $0as b;", Role::Word(Kind::KEYWORD));
}

#[test]
fn signature_help_follows_the_innermost_call() {
    let help = |code: &str| {
        let (analysis, offset) = at(&format!(
            "fun f(a, b) {{}} class A {{ init(x) {{}} m(y) {{}} }} class B < A {{}} {code}"
        ));
        let help = Lox.signature_help(analysis.alone(), offset)?;
        Some(format!(
            "{}({}) {}",
            help.signatures[0].name,
            help.signatures[0].parameters.join(" "),
            help.argument
        ))
    };
    assert_eq!(help("f($0").as_deref(), Some("f(a b) 0"));
    assert_eq!(help("f(f(1, 2), (3 + $0").as_deref(), Some("f(a b) 1"));
    assert_eq!(help("f(\",\", B($0));").as_deref(), Some("B(x) 0"));
    assert_eq!(help("B(1).m($0").as_deref(), Some("A.m(y) 0"));
    assert_eq!(help("f(1, 2)$0;"), None);
    assert_eq!(help("fun g($0"), None);
}

#[test]
fn the_call_graph_finds_recursion_and_dead_functions() {
    let analysis = Analysis::new(
        "fun even() { odd(); } fun odd() { even(); } fun alone() { alone(); } fun passed() {}
         class A { init() {} walk(next) { next.walk(); } } class B < A {}
         even(passed); B();",
    );
    let graph = Lox.call_graph(analysis.alone());
    let facts: Vec<_> = graph
        .nodes()
        .iter()
        .map(|f| (f.name.as_str(), f.recursion, f.is_called, f.is_used_as_value))
        .collect();
    let (certain, possible) = (Some(Certainty::Certain), Some(Certainty::Possible));
    assert_eq!(
        facts,
        [
            ("<top level>", None, true, false),
            ("even", certain, true, false),
            ("odd", certain, true, false),
            ("alone", certain, false, false),
            ("passed", None, false, true),
            ("A", None, false, true),
            ("A.init", None, true, false),
            ("A.walk", possible, false, false),
            ("B", None, true, false),
        ]
    );
}
