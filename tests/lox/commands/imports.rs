//! Lox's imports on disk, through the commands and the server.

use std::path::Path;

use serde_json::json;

use crate::client::{Editor, column};
use crate::support::{Output, command, finish, json_lines, scopetab, tree};

const SHAPES: &str = "print \"loaded\";\nfun area(side) { return side * side; }\n";

fn in_folder(folder: &Path, arguments: &[&str], input: &str) -> Output {
    let mut command = command(arguments);
    command.current_dir(folder);
    finish(command, input)
}

#[test]
fn the_sample_is_clean_and_runs() {
    let checked = scopetab(&["check", "--deny-warnings", "samples/library"], "");
    assert_eq!(checked.code, 0, "{}", checked.stderr);
    insta::assert_snapshot!(scopetab(&["run", "samples/library/main.lox"], "").stdout);
}

#[test]
fn a_path_is_relative_to_its_file_or_else_to_the_working_folder() {
    let root = tree(&[
        ("app/main.lox", "import \"../lib/shapes.lox\";\nprint area(2);"),
        ("lib/shapes.lox", SHAPES),
    ]);
    assert_eq!(in_folder(root.path(), &["run", "app/main.lox"], "").stdout, "loaded\n4\n");
    let input = "import \"lib/shapes.lox\";\nprint area(3);\n";
    for arguments in [&["run", "-"][..], &["repl"]] {
        assert_eq!(in_folder(root.path(), arguments, input).stdout, "loaded\n9\n");
    }
}

#[cfg(unix)]
#[test]
fn a_link_is_the_same_file_and_only_regular_files_are_imported() {
    let root = tree(&[
        ("lib/shapes.lox", SHAPES),
        ("-", "print \"dash\";"),
        ("binary.lox", "\0\0\0\u{1}"),
    ]);
    std::os::unix::fs::symlink("lib", root.path().join("linked")).unwrap();
    let run = |source| in_folder(root.path(), &["run", "-"], source);
    let twice = run(
        "import \"lib/shapes.lox\"; import \"linked/shapes.lox\"; import \"-\"; print area(2);",
    );
    assert_eq!(twice.stdout, "loaded\ndash\n4\n");

    assert!(
        std::process::Command::new("mkfifo")
            .arg(root.path().join("pipe.lox"))
            .status()
            .unwrap()
            .success()
    );
    for (path, reason) in [
        ("lib", "folder"),
        ("", "folder"),
        ("pipe.lox", "regular file"),
        ("binary.lox", "binary"),
        ("lib/Shape.lox", "did you mean `\"lib/shapes.lox\"`?"),
    ] {
        for name in ["run", "check", "symbols"] {
            let output =
                in_folder(root.path(), &[name, "-"], &format!("print 1; import \"{path}\";"));
            assert!(
                output.code == 65 && output.stderr.contains(reason),
                "{name} {path}: {}",
                output.stderr
            );
        }
    }
}

#[test]
fn reports_name_the_right_file() {
    let root = tree(&[
        ("main.lox", "import \"lib/a.lox\";\nfun start() { fail(); }\nstart();\n"),
        ("lib/a.lox", "var count;\n\nfun fail() { return cuont; }\n"),
        ("broken.lox", "print 1;\nimport \"lib/b.lox\";\n"),
        ("lib/b.lox", "\nreturn;\n"),
    ]);
    let run = |arguments: &[&str]| in_folder(root.path(), arguments, "");
    let (failed, refused) = (run(&["run", "main.lox"]), run(&["run", "broken.lox"]));
    assert_eq!((failed.code, refused.code, refused.stdout.as_str()), (70, 65, ""));
    insta::assert_snapshot!(failed.stderr + &refused.stderr);

    // `check` reports on the files that it was given, once each.
    assert_eq!(run(&["check", "main.lox", "broken.lox"]).code, 0);
    let findings = json_lines(&run(&["check", "--format", "json", "main.lox", "lib"]).stdout);
    assert!(findings.iter().map(|finding| &finding["file"]).eq(["lib/a.lox", "lib/b.lox"]));
}

#[test]
fn checking_a_folder_finds_what_checking_its_file_does() {
    let root = tree(&[
        ("car.lox", "class Car { init() { this.color = 1; } }"),
        ("main.lox", "import \"car.lox\";\nprint Car().colour;"),
        ("other.lox", "class Flag { colour() {} }"),
    ]);
    for path in ["main.lox", "."] {
        let output = in_folder(root.path(), &["check", "--format", "json", path], "");
        assert_eq!(
            column(&json!(json_lines(&output.stdout)), "/code"),
            json!(["unknown-property"])
        );
    }
}

#[test]
fn what_checks_with_an_import_root_runs_with_it() {
    let root = tree(&[("lib/shapes.lox", SHAPES)]);
    let input = "import \"shapes.lox\";\nprint area(3);\n";
    for command in ["check -", "run -", "compile -", "calls -", "stats -", "repl"] {
        let run = |flag| {
            let line = format!("{command}{flag}");
            in_folder(root.path(), &Vec::from_iter(line.split(' ')), input)
        };
        assert!(run("").stderr.contains("cannot import"), "{command}");
        let output = run(" -I lib");
        assert!(output.code == 0 && !output.stderr.contains("error["), "{command}");
        assert_eq!(
            output.stdout == "loaded\n9\n",
            matches!(command, "run -" | "repl"),
            "{command}"
        );
    }
}

#[test]
fn an_imported_files_encoding_is_noted_once() {
    let root = tree(&[]);
    std::fs::write(root.path().join("old.lox"), b"var name = \"caf\xe9\";").unwrap();
    for command in [&["run", "-"][..], &["repl"]] {
        let input = "import \"old.lox\";\nimport \"old.lox\" as _again;\nprint name;\n";
        let output = in_folder(root.path(), command, input);
        assert_eq!(output.stdout, "café\n");
        assert_eq!(output.stderr, "note: old.lox is not UTF-8, so it is read as Windows-1252\n");
    }
}

#[test]
fn the_other_commands_follow_imports() {
    let main = "import \"shapes.lox\" as shapes;\nprint shapes.area(2);\n";
    let root = tree(&[("main.lox", main), ("shapes.lox", SHAPES)]);
    let commands: [&[&str]; 6] = [
        &["symbols", "main.lox"],
        &["calls", "main.lox"],
        &["calls", "main.lox", "--format", "json"],
        &["complete", "main.lox:2:14"],
        &["complete", "main.lox:1:9"],
        &["compile", "main.lox"],
    ];
    insta::assert_snapshot!(String::from_iter(commands.map(|arguments| {
        let output = in_folder(root.path(), arguments, "");
        assert_eq!((output.code, output.stderr.as_str()), (0, ""));
        format!("$ {}\n{}", arguments.join(" "), output.stdout)
    })));
}

#[cfg(unix)]
#[test]
fn the_server_answers_across_files() {
    let main = "import \"shapes.lox\";\nprint area(2) + metre;\n";
    let root = tree(&[("main.lox", main), ("shapes.lox", SHAPES), ("units.lox", "var metre = 1;")]);
    let uri =
        |name: &str| format!("file://{}/{name}", root.path().canonicalize().unwrap().display());
    let (main_uri, shapes_uri) = (uri("main.lox"), uri("shapes.lox"));
    let mut editor = Editor::connect();
    let literals = json!({ "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } } });
    let capabilities = json!({ "textDocument": { "codeAction": literals } });
    editor.initialize(json!({ "capabilities": capabilities, "rootUri": uri("") }));
    editor.open_document(&main_uri, main);

    let mut ask = |method, extra| editor.ask_about(&main_uri, method, (1, 7), extra);
    assert_eq!(column(&ask("definition", json!({})), "/uri"), json!([shapes_uri]));
    let references = ask("references", json!({ "context": { "includeDeclaration": true } }));
    assert_eq!(references.as_array().unwrap().len(), 2);
    let renamed = ask("rename", json!({ "newName": "surface" })).to_string();
    assert!(renamed.contains(&main_uri) && renamed.contains(&shapes_uri), "{renamed}");
    let line = crate::client::range(1, 0, 22);
    let actions = ask("codeAction", json!({ "range": line, "context": { "diagnostics": [] } }));
    assert_eq!(column(&actions, "/title"), json!(["Import `units.lox`"]));

    let item = ask("prepareCallHierarchy", json!({}))[0].clone();
    let callers = |editor: &mut Editor| {
        let calls = editor.request("callHierarchy/incomingCalls", json!({ "item": item }));
        column(&calls["result"], "/from/uri")
    };
    assert_eq!(callers(&mut editor), json!([main_uri]));
    editor.open_document(&uri("new.lox"), "import \"shapes.lox\"; area(1);");
    assert_eq!(callers(&mut editor), json!([main_uri, uri("new.lox")]));
}
