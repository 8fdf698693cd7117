//! Where the commands look for imports.

use serde_json::Value;

use crate::project::Project;

crate::tests![
    every_command_takes_further_roots,
    manifests_are_found_below_and_above,
    a_files_own_root_comes_first,
    an_import_that_two_other_roots_have_is_a_warning,
    a_missing_import_says_where_it_was_sought,
    an_inferred_root_serves_other_files_too,
    a_bad_manifest_is_a_note,
    paths_are_completed_under_every_root,
    a_folder_is_imported_by_its_longest_prefix,
    a_library_is_loaded_on_demand_and_never_blamed,
    the_project_may_be_the_library_or_lie_in_it,
    files_that_are_left_out_and_skipped_folders_are_not_checked,
];

fn clean(files: usize) -> (i32, String) {
    (0, format!("checked {}: no problems\n", scopetab::tools::output::counted(files, "file")))
}

/// The message and the help of the one finding.
fn finding(project: &Project, arguments: &str) -> [String; 2] {
    let output = project.run(&format!("check {arguments} --format json")).1;
    let finding: Value = serde_json::from_str(&output).unwrap_or_else(|_| panic!("{output}"));
    ["message", "help"].map(|field| finding[field].as_str().unwrap_or_default().to_owned())
}

fn every_command_takes_further_roots() {
    let project = Project::new(&[
        ("main.mini", "use \"a.mini\"\nimport \"b.mini\"\nfirst\nsecond\n"),
        ("one/a.mini", "let first\n"),
        ("two/b.mini", "let second\n"),
    ]);
    assert_eq!(project.run("check main.mini").0, 65);
    assert_eq!(project.run("check -I one -Itwo main.mini"), clean(1));
    assert!(project.run("symbols main.mini -I one").1.contains("from one/a.mini"));
    assert!(project.run("complete main.mini:4:3 --import-root two").1.starts_with("second\t"));
    let (code, text) = project.run("check -I three main.mini");
    assert!(code == 64 && text.contains("'three'") && text.contains("no such folder"), "{text}");
}

fn manifests_are_found_below_and_above() {
    let project = Project::new(&[
        ("api/mini.roots", "root src\nroot ../shared\n"),
        ("api/src/s/a.mini", "use \"s/b.mini\"\nuse \"c.mini\"\nb\nc\n"),
        ("api/src/s/b.mini", "let b\n"),
        ("shared/c.mini", "let c\n"),
        ("tool/main.mini", "use \"s/b.mini\"\nb\n"),
    ]);
    assert_eq!(project.run("check ."), clean(4));
    assert_eq!(project.run("check api/src/s"), clean(2));
    assert_eq!(project.run("check api/src/s/a.mini"), clean(1));
}

fn a_files_own_root_comes_first() {
    let project = Project::new(&[
        ("one/common.mini", "let first\n"),
        ("one/a.mini", "use \"common.mini\"\nfirst\n"),
        ("two/common.mini", "let second\n"),
        ("two/a.mini", "use \"common.mini\"\nsecond\n"),
    ]);
    assert_eq!(project.run("check one two"), clean(4));
    assert_eq!(project.run("check . -I one -I two"), clean(4));
    project.write("mini.roots", "root one\nroot two\n");
    assert_eq!(project.run("check ."), clean(4));
}

fn an_import_that_two_other_roots_have_is_a_warning() {
    let project = Project::new(&[
        ("main/a.mini", "use \"common.mini\"\nfirst\n"),
        ("one/common.mini", "let first\n"),
        ("two/common.mini", "let second\n"),
        ("standard/common.mini", "let third\n"),
    ]);
    for arguments in ["main -I one -I two", "main one two"] {
        let [message, help] = finding(&project, arguments);
        assert_eq!(message, "`common.mini` could be `one/common.mini` or `two/common.mini`");
        assert!(help.contains("`-I DIR`"), "{help}");
        assert_eq!(project.run(&format!("check {arguments}")).0, 0);
    }
    assert_eq!(project.run("check main two one -I one"), clean(3));
    assert_eq!(project.run("check main -I one -I ./one"), clean(1));
}

fn a_missing_import_says_where_it_was_sought() {
    let project = Project::new(&[("src/a.mini", "use \"s/b.mini\"\n"), ("other/keep", "")]);
    assert_eq!(
        finding(&project, ". -I other"),
        [
            "cannot import `s/b.mini`: there is no such file",
            "looked in `.`, `other`; add a root with `-I DIR`, or in mini.roots",
        ]
    );
    project.write("third/party/s/b.mini", "");
    assert_eq!(
        finding(&project, ".")[1],
        "looked in `.`; to find it, add a root with `-I third/party`, or in mini.roots"
    );
    // A near name is suggested as well, unless it is the file's own.
    let project = Project::new(&[("a.mini", "use \"b.mini\"\n")]);
    assert!(finding(&project, ".")[1].starts_with("looked in `.`;"));
    project.write("c.mini", "");
    assert!(finding(&project, ".")[1].starts_with("did you mean `\"c.mini\"`? looked in `.`;"));
}

fn an_inferred_root_serves_other_files_too() {
    let project = Project::new(&[
        ("api/s/a.mini", "root ..\nuse \"s/b.mini\"\nb\n"),
        ("api/s/b.mini", "let b\n"),
        ("s/b.mini", "let other\n"),
        ("api/t/c.mini", "let c\n"),
        ("tool/main.mini", "use \"t/c.mini\"\nc\n"),
    ]);
    assert_eq!(project.run("check api/s/a.mini"), clean(1));
    assert_eq!(project.run("check ."), clean(5));
    // What the user states beats the guess.
    assert_eq!(finding(&project, "api/s/a.mini -I .")[0], "`b` is not defined");
}

fn paths_are_completed_under_every_root() {
    let project = Project::new(&[
        ("mini.roots", "root src\nroot more\nlibrary cache x.org/lib\n"),
        ("src/deep/beside.mini", ""),
        ("src/b.mini", ""),
        ("src/notes.txt", ""),
        ("more/deep/other.mini", ""),
        ("cache/io/a.mini", ""),
        ("cache/io/files/a.mini", ""),
    ]);
    let offers = |line: &str| {
        project.write("src/deep/a.mini", &line.replace("$0", ""));
        let place = format!("complete src/deep/a.mini:1:{}", line.find("$0").unwrap() + 1);
        let output = project.run(&place).1;
        Vec::from_iter(output.lines().map(|line| line.split('\t').next().unwrap())).join(" ")
    };
    assert_eq!(offers("import \"$0\""), "beside.mini");
    assert_eq!(offers("use \"$0\""), "b.mini cache/ deep/ more/ src/ std.mini x.org/");
    assert_eq!(offers("use \"deep/$0\""), "a.mini beside.mini other.mini");
    assert_eq!(offers("folder \"x.org/$0\" as x"), "lib");
    assert_eq!(offers("folder \"x.org/lib/io/$0\" as x"), "files");
}

fn a_bad_manifest_is_a_note() {
    let project = Project::new(&[("mini.roots", "nonsense\n"), ("a.mini", "")]);
    let note = "note: mini.roots is skipped: `nonsense` names no folder\n";
    assert_eq!(project.run("check ."), (0, format!("{note}{}", clean(1).1)));
}

fn a_folder_is_imported_by_its_longest_prefix() {
    let main = "\
folder \"x.org/m/cart\" as cart
folder \"x.org/m/v2/cart\" as newer
folder \"errors\" as errors
cart.add
cart.total
newer.sum
errors.standard
";
    let project = Project::new(&[
        ("m/mini.roots", "root . x.org/m\nlibrary ../cache/m@2 x.org/m/v2\n"),
        ("m/main.mini", main),
        ("m/cart/a.mini", "shared\nlet add\n"),
        ("m/cart/b.mini", "shared\nlet total\n"),
        ("m/cart/b_test.mini", "shared\nlet tested\n"),
        ("m/errors/a.mini", "shared\nlet ours\n"),
        ("cache/m@2/cart/a.mini", "shared\nlet sum\n"),
        ("standard/errors/a.mini", "shared\nlet standard\n"),
    ]);
    assert_eq!(project.run("check m/main.mini"), clean(1));
    assert_eq!(project.run("check m"), clean(5));
    project.write("m/main.mini", &format!("{main}cart.tested\n"));
    assert_eq!(finding(&project, "m/main.mini")[0], "`cart` has no member `tested`");
    project.write("m/main.mini", "folder \"x.org/m/gone\" as gone\ngone.anything\n");
    assert_eq!(
        finding(&project, "m")[0],
        "cannot import `x.org/m/gone`: there is no such folder of source files"
    );
}

fn a_library_is_loaded_on_demand_and_never_blamed() {
    let project = Project::new(&[
        ("mini.roots", "root .\nlibrary vendor\n"),
        ("main.mini", "use \"a.mini\"\nused\n"),
        ("vendor/a.mini", "let used\nwrong\n"),
        ("vendor/unused.mini", "wait\n"),
        ("vendor/mini.roots", "nonsense\n"),
    ]);
    assert_eq!(project.run("check ."), clean(1));
}

fn the_project_may_be_the_library_or_lie_in_it() {
    let project = Project::new(&[
        ("standard/io/a.mini", "use \"os/a.mini\"\nopen\nwrong\n"),
        ("standard/os/a.mini", "let open\n"),
    ]);
    for arguments in ["standard", "standard/io", "standard/io/a.mini"] {
        assert_eq!(finding(&project, arguments)[0], "`wrong` is not defined");
    }
}

fn files_that_are_left_out_and_skipped_folders_are_not_checked() {
    let project = Project::new(&[("a.mini", "omit\nwrong\n"), ("skipped/b.mini", "wrong\n")]);
    assert_eq!(project.run("check ."), clean(1));
    assert_eq!(project.run("check skipped").0, 65);
}
