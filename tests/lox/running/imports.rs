//! What programs with imports do.

use scopetab::language::{Code, Workspace};
use scopetab::lox::{Lox, RuntimeErrorKind};

use crate::memory::{Memory, compile_errors, findings, run, with_cursor};

fn printed(files: &str) -> String {
    let (output, error) = with_cursor(files, |main, _| run(main));
    assert_eq!(error, None);
    output
}

#[test]
fn a_file_runs_once_when_its_first_import_is_reached() {
    let files = r#"print 1; import "lib/a.lox"; print 4; import "./lib/../b.lox"; print 5;
--- lib/a.lox
print 2; import "../b.lox" as b; import "../main.lox";
--- b.lox
print 3;"#;
    assert_eq!(printed(files), "1 2 3 4 5");
}

#[test]
fn an_imported_name_is_the_variable_itself() {
    let files = r#"import "a.lox"; import "a.lox" as a;
        fun show() { print count + a.count; } show(); bump(); show();
--- a.lox
var count = 1; fun bump() { count = count + 10; }"#;
    assert_eq!(printed(files), "2 22");
}

#[test]
fn own_names_hide_imported_ones_and_those_hide_natives() {
    let files = r#"import "a.lox"; import "b.lox"; var name = "main";
        print name; print clock(); print usesNative(); print chr(66);
--- a.lox
var name = "a"; fun clock() { return "imported"; } chr = nil;
--- b.lox
var name = "b"; fun usesNative() { return clock() > 0; }"#;
    assert_eq!(printed(files), "main imported true B");
}

#[test]
fn a_member_can_stand_wherever_a_name_can() {
    let files = r#"import "a.lox" as a;
        class B < a.Base { name() { return super.name() + "!"; } }
        print B().name(); print a.Base().name(); print a.box.value; print -a.one + a.twice(a.one);
        a.box.value = a.one; print a.box.value; print a.twice; if (a.one < 2 and a.box) print "yes";
        { var a = B(); a.one = 7; print a.one; }
        fun late() { return z.one; } import "a.lox" as z; print late();
--- a.lox
class Base { name() { return "base"; } } var box = Base(); box.value = 0;
var one = 1; fun twice(n) { return 2 * n; }"#;
    assert_eq!(printed(files), "base! base 0 1 1 <fn twice> yes 7 1");
}

#[test]
fn a_class_inherits_no_local_from_an_imported_function_that_holds_its_superclass() {
    let files = r#"import "a.lox"; var x = "global";
        class B < Base { read() { return x; } } print B().read();
--- a.lox
class Real {} fun Base(x) {} Base = Real;"#;
    assert_eq!(printed(files), "global");
}

#[test]
fn an_error_names_the_file_of_each_call_and_its_cause() {
    let files = r#"import "a.lox"; var late = 1;
--- a.lox
import "main.lox"; fun read() { return late; } read();"#;
    with_cursor(files, |main, _| {
        let error = run(main).1.unwrap();
        assert_eq!(error.kind, RuntimeErrorKind::UndefinedVariable);
        let calls = error.stack.iter().map(|frame| (frame.file().unwrap(), frame.function()));
        assert!(calls.eq([("a.lox", Some("read")), ("a.lox", None), ("main.lox", None)]));
        assert_eq!(Lox.diagnose(main, &error), None);
        let diagnosis = Lox.diagnose(Lox.files(main).nth(1).unwrap(), &error).unwrap();
        assert_eq!(diagnosis.message, "`late` is used before `main.lox` has declared it");
    });
}

#[test]
fn private_names_and_imports_are_not_passed_on() {
    for name in ["_own", "deep", "inner"] {
        let files = format!(
            r#"import "a.lox"; print {name};
--- a.lox
import "b.lox"; import "b.lox" as inner; var _own = 1;
--- b.lox
var deep = 2;"#
        );
        let error = with_cursor(&files, |main, _| run(main).1).unwrap();
        assert_eq!(error.message, format!("`{name}` is not defined"));
    }
}

#[test]
fn the_errors_of_every_file_stop_the_program() {
    let files =
        "import \"a.lox\"; import \"gone.lox\";\n--- a.lox\nimport \"b.lox\";\n--- b.lox\nreturn;";
    let failures = with_cursor(files, |main, _| Lox.compile(main).unwrap_err());
    let failures = failures.iter().map(|(source, errors)| (source.name(), errors[0].code.name()));
    assert!(failures.eq([("main.lox", "missing-import"), ("b.lox", "return-outside-function")]));
}

#[test]
fn an_analysis_loads_nothing_and_blames_only_the_import() {
    let source = r#"import "Cargo.toml"; import "" as a; print area(a.b).size;"#;
    assert!(findings(source).iter().map(|it| it.code).eq([Code::MISSING_IMPORT; 2]));
    assert_eq!(compile_errors(source).len(), 2);
}

#[test]
fn a_long_chain_of_imports() {
    const FILES: usize = 5000;
    let file = |n| format!("--- {n}\nimport \"{}\" as next; var depth = next.depth + 1;\n", n + 1);
    let chain: String = (0..FILES).map(file).collect();
    let files = format!("import \"0\"; print depth;\n{chain}--- {FILES}\nvar depth = 0;");
    let mut workspace = Workspace::new();
    let key = Memory::new(&files).loader().load(&mut workspace, "main.lox").unwrap();
    assert_eq!(run(workspace.document(&key).unwrap()), (FILES.to_string(), None));
}

#[test]
fn the_listing_has_each_file() {
    let files = "import \"lib/a.lox\"; import \"lib/a.lox\" as a;\nprint one + a.one;\n--- lib/a.lox\nvar one = 1;";
    insta::assert_snapshot!(with_cursor(files, |main, _| Lox.compile(main).unwrap()));
}
