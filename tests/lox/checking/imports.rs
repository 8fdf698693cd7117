//! Findings in a file among others.

use scopetab::language::{Finding, Language, Source, Workspace};
use scopetab::lox::Lox;

use crate::memory::{Memory, with_cursor};

const LIBRARY: &str = r#"
--- shapes.lox
import "lib/units.lox"; import "lib/units.lox" as units;
var _hidden = metre + units.metre; var name = "shapes";
fun area(width, height) { return width * height; }
fun clock(zone) {}
fun make() { class Local { onlyLocal() {} } return Local(); }
class Shape { init(size) { this.size = size; } draw() { this.byImporter(); } }
--- other.lox
var name = "other";
--- script.lox
var ran = true; print "ran";
--- lib/units.lox
var metre = 1;"#;

fn findings(main: &str) -> Vec<Finding> {
    with_cursor(&format!("{main}{LIBRARY}"), |main, _| Lox.findings(main))
}

#[test]
fn each_mistake_is_one_finding_at_its_place() {
    for (main, expected) in [
        (
            r#"import "shaeps.lox"; area(1, 2).size;"#,
            r#"missing-import "shaeps.lox" -> "shapes.lox""#,
        ),
        (r#"import "lib/units" as u; u.x;"#, r#"missing-import "lib/units" -> "lib/units.lox""#),
        (r#"import "nothing_like.lox";"#, r#"missing-import "nothing_like.lox""#),
        (r#"fun f() { import "other.lox"; name; }"#, r#"misplaced-import import "other.lox";"#),
        (r#"import "shapes.lox"; import "other.lox"; name;"#, "ambiguous-name name"),
        (r#"import "shapes.lox" as s; s.aera;"#, "missing-member aera -> area"),
        (r#"import "shapes.lox" as s; s.metre;"#, "missing-member metre"),
        (r#"import "shapes.lox" as s; s.units;"#, "missing-member units"),
        (r#"import "shapes.lox" as s; s.chr;"#, "missing-member chr"),
        (r#"import "shapes.lox" as s; s._hidden;"#, "private-name _hidden"),
        (r#"import "shapes.lox"; name = 1;"#, "assigned-import name"),
        (r#"import "shapes.lox"; clock = 1;"#, "assigned-import clock"),
        (r#"import "shapes.lox" as s; s.name = 1;"#, "assigned-import name"),
        (r#"import "shapes.lox" as s; s = 1;"#, "assigned-import s"),
        (r#"import "shapes.lox" as s; print s;"#, "module-as-value s"),
        (r#"import "shapes.lox" as s; class A < s {}"#, "module-as-value s"),
        (r#"var s; import "shapes.lox" as s; s.name;"#, "duplicate-declaration s"),
        (
            r#"import "other.lox" as s; import "shapes.lox" as s; s.name;"#,
            "duplicate-declaration s",
        ),
        ("import \"other.lox\"\nprint name;", "syntax-error  -> ;"),
        ("import \"other.lox\" as o\nprint o.name;", "syntax-error  -> ;"),
        ("import 'other.lox'; print name;", r#"syntax-error 'other.lox' -> "other.lox""#),
        (r#"if (true) import "other.lox"; print name;"#, r#"syntax-error import "other.lox""#),
        ("var s; class A < s.B {} s.B = 1;", "syntax-error s.B"),
        (r#"import "shapes.lox";"#, r#"unused-import import "shapes.lox";"#),
        (r#"import "script.lox" as s;"#, r#"unused-import import "script.lox" as s;"#),
        (
            r#"import "other.lox"; import "./other.lox"; name;"#,
            r#"unused-import import "./other.lox";"#,
        ),
        (r#"import "shapes.lox"; aera(1, 2);"#, "undefined-name aera -> area"),
        (r#"import "shapes.lox"; _hidden;"#, "undefined-name _hidden"),
        (r#"import "shapes.lox" as s; area(1, 2);"#, "undefined-name area -> s.area"),
        (r#"import "shapes.lox"; Shape(1).darw();"#, "unknown-property darw -> draw"),
        (r#"import "shapes.lox"; name.darw();"#, "unknown-property darw -> draw"),
        (r#"import "shapes.lox"; area(1);"#, "wrong-argument-count area(1)"),
        (r#"import "shapes.lox"; clock();"#, "wrong-argument-count clock()"),
        (r#"import "shapes.lox" as s; class A < s.Shape {} A();"#, "wrong-argument-count A()"),
        (r#"print name; import "other.lox";"#, "used-before-declaration name"),
    ] {
        let shown = findings(main).into_iter().map(|Finding { code, span, suggestion, .. }| {
            let suggestion = suggestion.map(|text| format!(" -> {text}")).unwrap_or_default();
            format!("{code} {}{suggestion}", &main[span.range()])
        });
        assert_eq!(Vec::from_iter(shown), [expected], "{main}");
    }
}

#[test]
fn what_other_files_define_raises_no_alarm() {
    for main in [
        r#"import "shapes.lox"; print area(1, 2); clock("utc"); Shape(1).draw(); make().onlyLocal();"#,
        r#"import "shapes.lox"; import "other.lox" as other; print name + other.name;"#,
        r#"import "shapes.lox"; import "other.lox" as _other; var name; name = Shape(1).size;"#,
        r#"fun f() { return name; } import "other.lox"; import "script.lox"; f();"#,
        r#"import "shapes.lox" as s; class A < s.Shape { init() { super.init(this.size); } } A();"#,
        "var import = 1; var as = import; print as;",
    ] {
        assert_eq!(findings(main), [], "{main}");
    }
}

#[test]
fn a_library_may_use_a_property_that_its_importer_defines() {
    let of_library = |main: &str| {
        let files = format!("{main}{}", LIBRARY.replace("var _hidden", "$0var _hidden"));
        with_cursor(&files, |library, _| Lox.findings(library).len())
    };
    assert_eq!(of_library(r#"import "shapes.lox"; class A < Shape { byImporter() {} }"#), 0);
    assert_eq!(of_library(r#"import "shapes.lox"; class A < Shape {}"#), 1);
}

#[test]
fn a_local_class_defines_its_properties_for_files_however_far_away() {
    let links = (0..300).map(|n| format!("--- f{n}.lox\nimport \"f{}.lox\";\n", n + 1));
    let far = "--- f300.lox\nfun make() { class Local { far() {} } return Local(); }";
    let main = "import \"f0.lox\"; fun call(it) { it.far(); it.nowhere(); }\n";
    let files = format!("{main}{}{far}", String::from_iter(links));
    let findings = with_cursor(&files, |main, _| Lox.findings(main));
    let unknown = findings.iter().filter(|it| it.code.name() == "unknown-property");
    assert!(unknown.map(|it| &main[it.span.range()]).eq(["nowhere"]));
}

#[test]
fn a_file_in_no_program_with_this_one_has_no_say() {
    let main = "import \"car.lox\"; print Car().colour;\n--- car.lox\nclass Car { init() { this.color = 1; } }\n";
    let of_main =
        |others: &str| with_cursor(&format!("{main}{others}"), |main, _| Lox.findings(main));
    assert_eq!(of_main("")[0].suggestion.as_deref(), Some("color"));
    // The second shares a file with it, but no program holds both.
    for other in ["class Flag { colour() {} }", "import \"car.lox\"; Car().colour = 1;"] {
        assert_eq!(of_main(&format!("--- other.lox\n{other}")), of_main(""), "{other}");
    }
    // An importer may hand it objects, also those of the importer's other imports.
    let app = "--- app.lox\nimport \"main.lox\"; import \"flag.lox\";\n";
    assert_eq!(of_main(&format!("{app}--- flag.lox\nclass Flag {{ colour() {{}} }}")), []);
}

#[test]
fn an_unrelated_file_has_no_say_in_a_large_program_either() {
    let links = String::from_iter((0..99).map(|n| format!("--- f{n}\nimport \"f{}\";\n", n + 1)));
    let files = format!("import \"f0\"; nil.far;\n{links}--- f99\n--- other\nnil.far = 1;");
    let findings = with_cursor(&files, |main, _| Lox.findings(main));
    assert!(findings.iter().map(|it| it.code.name()).eq(["unknown-property"]), "{findings:?}");
}

#[test]
fn an_importer_that_goes_takes_its_properties_along() {
    let (mut workspace, loader) = (Workspace::new(), Memory::new("nil.far;").loader());
    loader.insert(&mut workspace, Source::new("other", "import \"main.lox\";")).unwrap();
    let mut count_after = |app: &str| {
        loader.insert(&mut workspace, Source::new("app", app)).unwrap();
        Lox.findings(workspace.document("main.lox").unwrap()).len()
    };
    assert_eq!(count_after("import \"main.lox\"; nil.far = 1;"), 0);
    assert_eq!(count_after("nil.far = 1;"), 1);
}

#[test]
fn a_program_of_one_file_is_judged_by_itself() {
    assert_eq!(findings("class A {} A().draw();")[0].code.name(), "unknown-property");
}

#[test]
fn fixes_add_and_remove_imports() {
    for (main, mended) in [
        ("print metre;", "import \"lib/units.lox\";\nprint metre;"),
        (
            "#!/bin/lox\r\n// Title.\r\n\r\n// Of f.\r\nfun f() { metre; }",
            "#!/bin/lox\r\n// Title.\r\n\r\nimport \"lib/units.lox\";\r\n// Of f.\r\nfun f() { metre; }",
        ),
        ("import \"other.lox\";\nprint 1;", "print 1;"),
    ] {
        assert_eq!(findings(main)[0].fixes.last().unwrap().apply(main), mended);
        assert_eq!(findings(mended), []);
    }
    // Two files export it, so neither is offered.
    assert_eq!(findings("print name;")[0].fixes, []);
    let from_folder = "\n--- lib/user.lox\n$0print far;\n--- far/away.lox\nvar far;";
    let title = with_cursor(from_folder, |file, _| Lox.findings(file)[0].fixes[0].title.clone());
    assert_eq!(title, "Import `../far/away.lox`");
}
