//! `check`, `symbols` and `complete`.

use serde_json::{Value, json};

use crate::project::Project;

crate::tests![
    every_standard_finding_is_reported_once,
    a_finding_points_into_other_files,
    only_the_named_files_are_reported_on,
    a_package_is_whole_even_if_one_file_is_named,
    roots_come_before_built_in_files,
    #[cfg(unix)]
    two_spellings_are_one_file_and_only_regular_files_are_imported,
    a_panic_costs_one_file,
    completion_crosses_files_and_falls_back,
    symbols_in_each_format,
    symbols_of_other_files_come_last,
    a_name_in_several_namespaces_is_shown_once,
    help_speaks_of_the_language,
    #[cfg(unix)]
    the_reports_on_a_file_are_one_write,
];

fn every_standard_finding_is_reported_once() {
    let main = "\
import \"a.mini\"
import \"b.mini\"
import \"a.mini\" as a
let twice
let twice
what is this
totl
both
a.secret
a.totla
nowhere.x.y
";
    let project = Project::new(&[
        ("main.mini", main),
        ("a.mini", "let both\nlet total\nprivate secret\n"),
        ("b.mini", "let both\n"),
        ("lost.mini", "import \"absent.mini\"\nperhaps_from_there\n"),
    ]);
    let expected = "\
./lost.mini:1:8: error[missing-import]: cannot import `absent.mini`: there is no such file
./main.mini:5:5: error[duplicate-declaration]: `twice` is already declared in this scope
./main.mini:6:1: error[syntax-error]: not a statement
./main.mini:7:1: error[undefined-name]: `totl` is not defined
./main.mini:8:1: error[ambiguous-name]: `both` is ambiguous
./main.mini:9:3: error[private-name]: `secret` is private
./main.mini:10:3: error[undefined-name]: `a` has no member `totla`
./main.mini:11:1: error[undefined-name]: `nowhere` is not defined
checked 4 files: 8 errors
";
    assert_eq!(project.run("check . --format short"), (65, expected.to_owned()));
    assert_eq!(project.run("check main.mini").1.matches("did you mean `total`?").count(), 2);
    assert_eq!(project.run("check lost.mini --allow missing-import").0, 0);
}

fn a_finding_points_into_other_files() {
    let project = Project::new(&[("main.mini", "area\n"), ("lib/shapes.mini", "\nlet area\n")]);
    let finding: Value = serde_json::from_str(&project.run("check . --format json").1).unwrap();
    let related = &finding["related"][0];
    assert_eq!((&related["file"], &related["line"]), (&json!("./lib/shapes.mini"), &json!(2)));
    let drawn = project.run("check .").1;
    assert!(drawn.contains("./lib/shapes.mini:2:5: this file declares it"), "{drawn}");
}

fn only_the_named_files_are_reported_on() {
    let project = Project::new(&[
        ("main.mini", "import \"lib/a.mini\"\nfirst\n"),
        ("lib/a.mini", "import \"../main.mini\"\nlet first\nwrong\n"),
    ]);
    assert_eq!(
        project.run("check main.mini ./main.mini"),
        (0, "checked 1 file: no problems\n".into())
    );
}

fn a_package_is_whole_even_if_one_file_is_named() {
    let project = Project::new(&[
        ("p/a.mini", "package p\nlet same\nnext_door\n"),
        ("p/b.mini", "package p\nlet same\nlet next_door\n"),
    ]);
    let expected = "\
p/a.mini:2:5: error[duplicate-declaration]: `same` is also declared in p/b.mini
checked 1 file: 1 error
";
    assert_eq!(project.run("check p/a.mini --format short").1, expected);
}

fn roots_come_before_built_in_files() {
    let project = Project::new(&[
        ("one/deep/main.mini", "use \"std.mini\"\nstandard\n"),
        ("two/std.mini", "let replaced\n"),
    ]);
    assert_eq!(project.run("check one"), (0, "checked 1 file: no problems\n".into()));
    assert!(project.run("check one two").1.contains("`standard` is not defined"));
}

#[cfg(unix)]
fn two_spellings_are_one_file_and_only_regular_files_are_imported() {
    let project = Project::new(&[
        ("main.mini", "import \"deep/lib/a.mini\"\nimport \"link/../lib/./a.mini\"\nonce\n"),
        ("deep/lib/a.mini", "let once\n"),
        ("odd.mini", "import \"deep\"\nimport \"pipe\"\nimport \"-\"\n"),
    ]);
    std::os::unix::fs::symlink("deep/lib", project.path("link")).unwrap();
    assert!(
        std::process::Command::new("mkfifo").arg(project.path("pipe")).status().unwrap().success()
    );
    let expected = "\
odd.mini:1:8: error[missing-import]: cannot import `deep`: it is a folder, not a file
odd.mini:2:8: error[missing-import]: cannot import `pipe`: it is not a regular file
odd.mini:3:8: error[missing-import]: cannot import `-`: there is no such file
checked 2 files: 3 errors
";
    assert_eq!(project.run("check main.mini odd.mini --format short").1, expected);
}

fn a_panic_costs_one_file() {
    let project = Project::new(&[("a.mini", "panic\n"), ("b.mini", "wrong\n")]);
    let (code, text) = project.run("check . --format short");
    assert!(text.contains("./a.mini: its binder panicked: as asked"), "{text}");
    assert!(code == 74 && text.starts_with("./b.mini:1:1: error[undefined-name]"), "{text}");
}

fn completion_crosses_files_and_falls_back() {
    let main = "import \"a.mini\"\nimport \"a.mini\" as lib\nl\nlib.\ntC\nlimti\n# l\nlet li";
    let project = Project::new(&[
        ("main.mini", main),
        ("a.mini", "let limit\nlet totalCount\nprivate locked\n"),
    ]);
    let names = |place: &str| {
        let text = project.run(&format!("complete main.mini{place}")).1;
        Vec::from_iter(text.lines().map(|line| line.split('\t').next().unwrap())).join(" ")
    };
    assert_eq!(names(":3:2"), "let li lib limit");
    assert_eq!(names(":3:2 --limit 2"), "let li");
    assert_eq!(names(":4:5"), "limit totalCount");
    assert_eq!(names(":5:3"), "totalCount");
    assert_eq!(names(":6:6"), "limit");
    assert_eq!(names(":7:4"), "");
    assert_eq!(names(":8:7"), "lib limit");
    assert_eq!(names(" --prefix l"), "li lib");
    assert_eq!(
        project.run("complete main.mini:5:3").1,
        "totalCount\tvariable\tvariable totalCount\n"
    );
}

fn symbols_of_other_files_come_last() {
    let files = [("a.mini", "import \"b.mini\"\nused\nused\n"), ("b.mini", "let idle\nlet used\n")];
    let project = Project::new(&files);
    let listed = |format: &str| project.run(&format!("symbols a.mini --format {format}")).1;
    assert_eq!(listed("tree"), "file a.mini\nfrom b.mini\n│ used  variable  2:5  2 uses\n");
    let used = json!({
        "file": "b.mini", "name": "used", "kind": "variable", "uses": 2,
        "line": 2, "column": 5, "end_line": 2, "end_column": 9,
    });
    assert_eq!(serde_json::from_str::<Value>(&listed("json")).unwrap()["imported"], json!([used]));
    let dot = listed("dot");
    assert!(
        dot.contains(r#"label="from b.mini""#) && dot.contains(r#"label="used\nvariable""#),
        "{dot}"
    );
    assert!(!dot.contains("idle"));
}

fn symbols_in_each_format() {
    let text = "let x\nmodule m {\n  fn f {\n    let x\n    x\n  }\n}\nm.f\n";
    let project = Project::new(&[("a.mini", text), ("broken.mini", "fn f {\nlet x y\n")]);
    let expected = "\
file a.mini
│ x  variable  1:5  0 uses
│ m  module    2:8  1 use
│ module m
│ │ f  function  3:6  1 use
│ │ function f
│ │ │ x  variable  4:9  1 use  shadows 1:5
";
    assert_eq!(project.run("symbols a.mini"), (0, expected.to_owned()));
    let listing: Value =
        serde_json::from_str(&project.run("symbols a.mini --format json").1).unwrap();
    let inner = json!({
        "id": 3, "scope": 2, "name": "x", "kind": "variable", "uses": 1, "shadows": 0,
        "line": 4, "column": 9, "end_line": 4, "end_column": 10,
    });
    assert_eq!(listing["symbols"][3], inner);
    assert!(project.run("symbols a.mini --format dot").1.contains("symbol3 -> symbol0"));
    assert!(project.run("symbols a.mini --format html").1.contains("data-shadows=\"0\""));
    let (code, text) = project.run("symbols broken.mini");
    assert!(
        code == 65 && text.contains("function f") && text.contains("not a statement"),
        "{text}"
    );
}

fn a_name_in_several_namespaces_is_shown_once() {
    let project = Project::new(&[
        ("a.mini", "package p {\ntype t\nt\n}\n"),
        ("again/b.mini", "type t\ntype t\n"),
    ]);
    let expected = "\
file a.mini
│ package p
│ │ t     type  2:6  1 use
│ │ tRef  type  -    0 uses
";
    assert_eq!(project.run("symbols a.mini").1, expected);
    let text = project.run("check again --format short").1;
    assert!(text.contains("`tRef` is already declared") && text.ends_with("2 errors\n"), "{text}");
}

fn help_speaks_of_the_language() {
    let project = Project::new(&[]);
    let (code, help) = project.run("--help");
    assert!(code == 0 && help.starts_with("Check and explore Mini files\n"), "{help}");
    assert!(project.run("check --help").1.contains("*.mini"));
    assert_eq!(project.run("frobnicate").0, 64);
    assert!(project.run("check .").1.starts_with("note: found no Mini files in .\n"));
}

#[cfg(unix)]
fn the_reports_on_a_file_are_one_write() {
    // A datagram socket keeps each write apart.
    let (ours, theirs) = std::os::unix::net::UnixDatagram::pair().unwrap();
    let project = Project::new(&[("a.mini", "x\ny\nz\n")]);
    let mut check =
        project.command("check a.mini").stderr(std::os::fd::OwnedFd::from(theirs)).spawn().unwrap();
    let mut first = [0; 2048];
    let length = ours.recv(&mut first).unwrap();
    // With nobody reading, a program that wrote in pieces would never end.
    drop(ours);
    check.wait().unwrap();
    assert_eq!(String::from_utf8_lossy(&first[..length]).matches("is not defined").count(), 3);
}
