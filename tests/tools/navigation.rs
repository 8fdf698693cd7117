//! `definition`, `references`, `rename` and `editor`.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use crate::client::Editor;
use crate::project::Project;

crate::tests![
    definitions_and_references_in_text_and_json,
    a_rename_prints_a_diff_and_writes_only_when_told,
    a_rename_keeps_each_files_encoding_and_line_ends,
    a_refusal_lists_the_possible_references,
    a_rename_changes_every_file_or_none,
    a_file_that_changes_meanwhile_stops_the_rename,
    a_rename_from_a_subfolder_covers_the_repository,
    a_rename_covers_what_git_tracks_despite_its_patterns,
    a_definition_in_a_built_in_file_can_be_opened,
    an_extension_overwrites_nothing_unless_told,
];

const LIBRARY: &str = "let area\n";
const MAIN: &str = "import \"lib.mini\"\n  area # é\n";

fn shapes() -> Project {
    Project::new(&[("lib.mini", LIBRARY), ("main.mini", MAIN)])
}

fn read(project: &Project, name: &str) -> String {
    fs::read_to_string(project.path(name)).unwrap()
}

fn definitions_and_references_in_text_and_json() {
    let project = shapes();
    assert_eq!(project.run("definition main.mini:2:3"), (0, "lib.mini:1:5: let area\n".to_owned()));
    let both = "lib.mini:1:5: let area\nmain.mini:2:3: area # é\n";
    assert_eq!(project.run("references lib.mini:1:5"), (0, both.to_owned()));
    let listed = project.run("references lib.mini:1:5 --format json").1;
    assert_eq!(
        serde_json::from_str::<Value>(listed.lines().nth(1).unwrap()).unwrap(),
        json!({
            "file": "main.mini", "line": 2, "column": 3, "end_line": 2, "end_column": 7,
            "declaration": false, "write": false,
        })
    );
    for (arguments, code) in [
        ("definition lib.mini:1:1", 1),
        ("references lib.mini:9:1", 64),
        ("references lib.mini", 64),
        ("definition gone.mini:1:1", 74),
        ("definition .:1:1", 74),
    ] {
        assert_eq!(project.run(arguments).0, code, "{arguments}");
    }
}

fn a_rename_prints_a_diff_and_writes_only_when_told() {
    let long = format!("import \"lib.mini\"\narea\narea\n{}area", "#\n".repeat(7));
    let project = Project::new(&[("lib.mini", LIBRARY), ("a b.mini", &long)]);
    let diff = "\
--- \"a/a b.mini\"\n+++ \"b/a b.mini\"
@@ -1,6 +1,6 @@\n import \"lib.mini\"\n-area\n-area\n+size\n+size\n #\n #\n #
@@ -8,4 +8,4 @@\n #\n #\n #\n-area\n\\ No newline at end of file\n+size\n\\ No newline at end of file
--- a/lib.mini\n+++ b/lib.mini\n@@ -1,1 +1,1 @@\n-let area\n+let size\n";
    let expected = format!("{diff}note: --write would change 4 places in 2 files\n");
    assert_eq!(project.run("rename lib.mini:1:5 size"), (0, expected));
    assert_eq!(read(&project, "lib.mini"), LIBRARY);

    let answer = project.run("rename lib.mini:1:5 size --write --format json").1;
    let answer: Value = serde_json::from_str(&answer).unwrap();
    assert_eq!((answer["edits"].as_array().unwrap().len(), &answer["written"]), (4, &json!(true)));
    assert_eq!(read(&project, "a b.mini"), long.replace("area", "size"));
    assert_eq!(fs::read_dir(project.path("")).unwrap().count(), 2);
}

fn a_rename_keeps_each_files_encoding_and_line_ends() {
    let text = |name: &str| format!("# é\r\nimport \"lib.mini\"\r{name}\n\r\n{name} # é\r\n");
    let wide = |text: String, bytes: fn(u16) -> [u8; 2]| {
        Vec::from_iter(format!("\u{feff}# 𝒳\n{text}").encode_utf16().flat_map(bytes))
    };
    let files = |name: &str| {
        [
            ("plain.mini", text(name).into_bytes()),
            ("marked.mini", format!("\u{feff}{}", text(name)).into_bytes()),
            ("little.mini", wide(text(name), u16::to_le_bytes)),
            ("big.mini", wide(text(name), u16::to_be_bytes)),
            ("latin.mini", text(name).chars().map(|c| c as u8).collect()),
        ]
    };
    let project = Project::new(&[("lib.mini", LIBRARY)]);
    files("area").iter().for_each(|(name, bytes)| fs::write(project.path(name), bytes).unwrap());
    let (code, said) = project.run("rename lib.mini:1:5 эта --write");
    assert!(code == 1 && said.contains("`эта` cannot be written in the encoding of"), "{said}");
    assert_eq!(project.run("rename lib.mini:1:5 größe --write --format json").0, 0);
    for (name, bytes) in files("größe") {
        assert_eq!(fs::read(project.path(name)).unwrap(), bytes, "{name}");
    }
}

fn a_refusal_lists_the_possible_references() {
    let project = shapes();
    project.write("other.mini", "unknown.area\n");
    let said = "\
error: cannot tell whether `area` on line 1 of ./other.mini means the same thing
note: 1 possible reference:
other.mini:1:9: unknown.area
help: --ignore-possible renames only what is certain\n";
    assert_eq!(project.run("rename lib.mini:1:5 size --write"), (1, said.to_owned()));
    let (code, answer) = project.run("rename lib.mini:1:5 size --format json");
    let answer: Value = serde_json::from_str(&answer).unwrap();
    assert_eq!((code, &answer["possible_references"][0]["file"]), (1, &json!("other.mini")));
    assert_eq!(read(&project, "main.mini"), MAIN);

    assert_eq!(project.run("rename lib.mini:1:5 size --write --ignore-possible").0, 0);
    assert_eq!(read(&project, "main.mini"), MAIN.replace("area", "size"));
    assert_eq!(read(&project, "other.mini"), "unknown.area\n");
}

fn a_rename_changes_every_file_or_none() {
    let project = shapes();
    let mut permissions = project.path("main.mini").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(project.path("main.mini"), permissions).unwrap();
    let said = "error: cannot write ./main.mini: it is read-only; no file was changed\n";
    assert_eq!(project.run("rename lib.mini:1:5 size --write"), (1, said.to_owned()));
    assert_eq!(read(&project, "lib.mini"), LIBRARY);
    assert_eq!(fs::read_dir(project.path("")).unwrap().count(), 2);
}

fn a_file_that_changes_meanwhile_stops_the_rename() {
    let project = shapes();
    // This is read after the others, as only an import leads to it.
    project.write("main.mini", &format!("{MAIN}import \"slow.txt\"\n"));
    project.write("slow.txt", "touch lib.mini\n");
    let said = "error: lib.mini has changed since it was read; no file was changed\n";
    assert_eq!(project.run("rename lib.mini:1:5 size --write"), (1, said.to_owned()));
    assert!(read(&project, "main.mini").contains("area"));
}

fn a_rename_from_a_subfolder_covers_the_repository() {
    let main = "import \"part/lib.mini\"\narea\n";
    let project =
        Project::new(&[(".git/HEAD", ""), ("part/lib.mini", LIBRARY), ("main.mini", main)]);
    let mut command = project.command("rename lib.mini:1:5 size --write");
    let output = command.current_dir(project.path("part")).output().unwrap();
    assert!(output.stdout.starts_with(b"--- a/main.mini\n"), "{output:?}");
    assert_eq!(read(&project, "main.mini"), main.replace("area", "size"));

    let mut command = project.command("rename lib.mini:1:5 area");
    let said = command.current_dir(project.path("part")).output().unwrap().stderr;
    assert!(String::from_utf8(said).unwrap().contains("so apply it there"));
}

fn a_rename_covers_what_git_tracks_despite_its_patterns() {
    let user = "import \"../lib.mini\"\narea\n";
    let project = Project::new(&[
        (".gitignore", "made/\n"),
        ("lib.mini", LIBRARY),
        ("made/kept.mini", user),
        ("made/stray.mini", user),
    ]);
    for arguments in [&["init"][..], &["add", "--force", "made/kept.mini"]] {
        let git = Command::new("git").args(arguments).current_dir(project.path("")).output();
        assert!(git.expect("this test needs git").status.success());
    }
    let mut editor = Editor::spawn(project.command("lsp"));
    editor.initialize(json!({ "rootUri": project.uri("") }));
    let edit =
        editor.ask_about(&project.uri("lib.mini"), "rename", (0, 4), json!({ "newName": "size" }));
    let edited = Vec::from_iter(edit["changes"].as_object().unwrap().keys().cloned());
    assert_eq!(edited, ["lib.mini", "made/kept.mini"].map(|name| project.uri(name)));

    assert_eq!(project.run("rename lib.mini:1:5 size --write").0, 0);
    assert_eq!(read(&project, "made/kept.mini"), user.replace("area", "size"));
    assert_eq!(read(&project, "made/stray.mini"), user);
}

fn a_definition_in_a_built_in_file_can_be_opened() {
    let project = Project::new(&[("main.mini", "use \"std.mini\"\nstandard\n")]);
    let found = project.run("definition main.mini:2:1 --format json").1;
    let found: Value = serde_json::from_str(&found).unwrap();
    assert_eq!(read(&project, found["file"].as_str().unwrap()), "let standard\n");
}

fn an_extension_overwrites_nothing_unless_told() {
    let project = Project::new(&[("out/README.md", "mine")]);
    let said = "error: out/README.md exists, so nothing was written; --force replaces it\n";
    assert_eq!(project.run("editor vscode out"), (64, said.to_owned()));
    assert_eq!(fs::read_dir(project.path("out")).unwrap().count(), 1);

    assert_eq!(project.run("editor vscode out --force --server mini").0, 0);
    let manifest: Value = serde_json::from_str(&read(&project, "out/package.json")).unwrap();
    let offered = &manifest["contributes"];
    assert_eq!(offered["languages"][0]["extensions"], json!([".mini"]));
    assert_eq!(offered["configuration"]["properties"]["mini.server.path"]["default"], "mini");
}
