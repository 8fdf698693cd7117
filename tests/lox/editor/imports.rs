//! Editor queries across files.

use scopetab::language::{Kind, Language, Location, Role};
use scopetab::lox::Lox;

use crate::memory::{File, with_cursor};

const LIBRARY: &str = r#"
--- shapes.lox
// The space inside.
fun area(width, height) { return width * height; }
fun clock() {}
class Shape { init(size) { this.size = size; } draw() {} }
var unit = Shape(1); var _secret = area(1, 1);
--- lib/units.lox
var metre = 1;
--- lib/notes.txt
"#;

const IMPORTS: &str = "import \"shapes.lox\"; import \"lib/units.lox\" as units;\n";

fn project(main: &str) -> String {
    format!("{IMPORTS}{main}{LIBRARY}")
}

/// Such as `shapes.lox:2 area`.
fn places(any: File<'_>, places: impl IntoIterator<Item = Location>) -> String {
    let shown = places.into_iter().map(|Location { file, span }| {
        let file = any.workspace().document_of(any.workspace().project().get(file).unwrap());
        let line = file.source().lines().extent(span).line;
        format!("{}:{line} {}", file.key(), &file.text()[span.range()])
    });
    Vec::from_iter(shown).join(", ")
}

#[test]
fn completion() {
    for (main, expected) in [
        ("var arc; print ar$0", "arc area"),
        ("var arae; print are$0", "area"),
        ("print un$0", "unit units"),
        ("print _se$0", ""),
        ("print units.$0", "metre"),
        ("import \"shapes.lox\" as s; print s.$0", "Shape area clock unit"),
        ("import \"shapes.lox\" as s; class A < s.$0", "Shape unit"),
        ("import \"gone.lox\" as s; class A { m() {} } print s.$0", ""),
        ("class A { own() {} } unit.$0", "draw init size"),
        ("class A { own() {} } var s = Shape(1); s.$0", "draw init size"),
        ("class A { own() {} } Shape(1).$0", "draw init size"),
        ("class A { own() {} } A().$0", "own"),
        ("class A { own() {} } fun f(any) { any.$0 }", "draw init own size"),
        ("class A < Shape { own() { this.$0 } }", "draw init own size"),
        ("class A < Shape { own() { super.$0 } }", "draw init"),
        ("import \"$0", "lib/ shapes.lox"),
        ("import \"sh$0\";", "shapes.lox"),
        ("import \"lib/$0\" as x;", "units.lox"),
        ("import \"shapes.lox\" as $0", ""),
        ("class A < Shape { $0 }", "draw init"),
        ("class A < Shape { draw() {} $0 }", "init"),
        ("// import \"$0", ""),
        ("print \"sh$0\";", ""),
    ] {
        let items = with_cursor(&project(main), |file, at| Lox.complete(file, at, 20).items);
        let names = items.iter().filter(|it| it.kind != Kind::KEYWORD).map(|it| it.name.as_str());
        assert_eq!(Vec::from_iter(names).join(" "), expected, "{main}");
    }
    let hiding = with_cursor(&project("cloc$0"), |file, at| Lox.complete(file, at, 20).items);
    assert!(hiding.iter().map(|item| item.kind).eq([Kind::FUNCTION]));
    assert!(with_cursor(&project("un$0"), |file, at| Lox.complete(file, at, 1).is_cut_short));
}

#[test]
fn definitions() {
    for (main, expected) in [
        ("ar$0ea(1, 2);", "shapes.lox:2 area"),
        ("cl$0ock();", "shapes.lox:3 clock"),
        ("units.me$0tre;", "lib/units.lox:1 metre"),
        ("un$0its.metre;", "main.lox:1 units"),
        ("import \"lib/un$0its.lox\";", "lib/units.lox:1 "),
        ("class A { draw() {} } unit.dr$0aw();", "shapes.lox:4 draw"),
        ("class A { draw() {} } fun f(it) { it.dr$0aw(); }", "main.lox:2 draw, shapes.lox:4 draw"),
        ("class A < Shape { draw() { super.dr$0aw(); } }", "shapes.lox:4 draw"),
        ("class A < Shape { draw() { su$0per.draw(); } }", "shapes.lox:4 Shape"),
    ] {
        assert_eq!(
            with_cursor(&project(main), |file, at| places(file, Lox.definitions(file, at))),
            expected
        );
    }
}

#[test]
fn references_and_implementations() {
    let references = |main: &str| {
        with_cursor(&project(main), |file, at| {
            places(file, Lox.references(file, at).into_iter().map(|it| it.location))
        })
    };
    assert_eq!(
        references("ar$0ea(1, 2); { var area; area; }"),
        "shapes.lox:2 area, shapes.lox:5 area, main.lox:2 area"
    );
    assert_eq!(references("unit.si$0ze;"), "main.lox:2 size, shapes.lox:4 size");
    assert_eq!(
        with_cursor(&project("ar$0ea; area;"), |file, at| Lox.occurrences(file, at).len()),
        2
    );

    let heirs = project("class A < Shape {}\nclass B < A { draw() {} } class C { draw() {} }");
    let at = |word: &str| {
        let files = heirs.replace(word, &format!("$0{word}"));
        with_cursor(&files, |file, at| places(file, Lox.implementations(file, at)))
    };
    assert_eq!(at("Shape { init"), "main.lox:2 A, main.lox:3 B");
    assert_eq!(at("draw() {} }\nvar"), "main.lox:3 draw");
}

#[test]
fn rename() {
    let rename = |files: &str, new_name: &str| {
        with_cursor(files, |file, at| {
            Lox.rename(file, at, new_name)
                .map_or_else(|e| e.to_string(), |edits| places(file, edits))
        })
    };
    let area = project("import \"shapes.lox\" as s; ar$0ea; s.area; fun f(taken) { area; } chr;");
    let everywhere =
        "main.lox:2 area, main.lox:2 area, main.lox:2 area, shapes.lox:2 area, shapes.lox:5 area";
    assert_eq!(rename(&area, "surface"), everywhere);
    assert_eq!(rename(&project("un$0its.metre;"), "u"), "main.lox:1 units, main.lox:2 units");
    assert_eq!(rename(&project("unit.dr$0aw();"), "paint"), "main.lox:2 draw, shapes.lox:4 draw");
    for named_as in ["var a$0s; as;", "class A { a$0s() {} } A().as();"] {
        assert_eq!(rename(&project(named_as), "like"), "main.lox:2 as, main.lox:2 as");
    }

    let secret = project("print chr;").replace("_secret", "_se$0cret");
    for (files, new_name, reason) in [
        (&area, "taken", "would change what `area` on line 2"),
        (&area, "chr", "would change what `chr` on line 2"),
        (&area, "unit", "`unit` is already declared in the same scope, on line 5 of shapes.lox"),
        (&area, "_area", "`_area` would be private, but line 2 of `main.lox` uses `area`"),
        (&secret, "chr", "`chr` would be public, and line 2 of `main.lox` uses `chr`"),
        (&project("var ow$0n; area;"), "area", "would change what `area` on line 2"),
        (
            &project("class A { ow$0n() {} }"),
            "draw",
            "`draw` is already a property, on line 4 of shapes.lox",
        ),
    ] {
        let answer = rename(files, new_name);
        assert!(answer.contains(reason), "{new_name}: {answer}");
    }
}

#[test]
fn hover_signatures_and_colours() {
    let hover = with_cursor(&project("ar$0ea;"), |file, at| Lox.hover(file, at)).unwrap();
    assert_eq!(hover.signature, "fun area(width, height)");
    assert_eq!(hover.paragraphs, ["The space inside.", "Declared on line 2 of `shapes.lox`."]);
    let hover = with_cursor(&project("un$0its.metre;"), |file, at| Lox.hover(file, at)).unwrap();
    assert_eq!(hover.signature, "import \"lib/units.lox\" as units");
    let hover = with_cursor(&project("class A < Shape {} $0A(1);"), |file, at| Lox.hover(file, at));
    assert_eq!(hover.unwrap().signature, "class A < Shape\nShape.init(size)");

    for (main, expected) in [
        ("area(1, $0", "area(width, height) 1"),
        ("class A < Shape {} A($0", "A(size) 0"),
        ("import \"shapes.lox\" as s; s.Shape($0", "Shape(size) 0"),
    ] {
        let help = with_cursor(&project(main), |file, at| Lox.signature_help(file, at)).unwrap();
        let (name, parameters) =
            (&help.signatures[0].name, help.signatures[0].parameters.join(", "));
        assert_eq!(format!("{name}({parameters}) {}", help.argument), expected);
    }

    let highlights =
        with_cursor(&project("clock; Shape; units.metre;"), |file, _| Lox.tokens(file));
    let roles =
        highlights.iter().filter(|it| it.span.start as usize >= IMPORTS.len()).map(|it| it.role);
    assert!(roles.eq([Kind::FUNCTION, Kind::CLASS, Kind::MODULE, Kind::VARIABLE].map(Role::Word)));
}

#[test]
fn calls_cross_files() {
    let main = "class A < Shape { draw() { super.draw(); clock(); } } A(1);";
    let index = with_cursor(&project(main), |file, _| Lox.call_graph(file));
    let name = |at: usize| format!("{}:{}", index.nodes()[at].file, index.nodes()[at].name);
    let calls = (0..index.nodes().len()).flat_map(|caller| index.calls_from(caller));
    insta::assert_snapshot!(String::from_iter(calls.map(|call| format!(
        "{} -> {}\n",
        name(call.caller),
        name(call.callee)
    ))));
}

#[test]
fn every_query_survives_every_prefix() {
    let main = format!(
        "{IMPORTS}import \"é/\" as é; class A < Shape {{ m() {{ super.init(units.metre).x; }} }}"
    );
    for (end, _) in main.char_indices() {
        with_cursor(&format!("{}$0\n{LIBRARY}", &main[..end]), |file, at| {
            let in_source = |span: scopetab::Span| file.text().get(span.range()).is_some();
            assert!(Lox.findings(file).iter().all(|finding| in_source(finding.span)));
            assert!(in_source(Lox.complete(file, at, 5).typed));
            assert!(Lox.tokens(file).is_sorted_by(|a, b| a.span.end <= b.span.start));
            assert_eq!(Lox.compile(file).is_ok(), Lox.errors(file).is_empty());
            _ = (
                Lox.hover(file, at),
                Lox.signature_help(file, at),
                Lox.definitions(file, at),
                Lox.references(file, at),
            );
            _ = (
                Lox.implementations(file, at),
                Lox.rename(file, at, "other"),
                Lox.call_graph(file),
            );
        });
    }
}
