//! The server with several folders, roots, libraries and links.

use std::fs;

use serde_json::{Value, json};

use crate::client::{Editor, column, range};
use crate::project::Project;
use crate::support::{
    close, codes, open, renamed, replace_text, report, start, users, wait_for, watching,
};

crate::tests![
    a_file_in_a_second_folder_imports_from_that_folder,
    a_file_that_is_created_in_a_second_folder_is_found,
    roots_come_from_flags_and_options,
    a_manifest_gives_roots_and_its_changes_are_followed,
    a_root_that_only_the_index_shows_causes_no_false_alarm,
    a_file_outside_the_folders_has_its_own_manifest,
    a_library_is_navigated_but_never_blamed_or_edited,
    an_imported_folder_follows_the_disk,
    a_built_in_file_can_be_opened,
    a_read_only_buffer_is_no_part_of_the_project,
    a_file_that_cannot_be_read_stops_a_rename,
    #[cfg(unix)]
    a_folder_that_cannot_be_read_stops_a_rename,
    #[cfg(unix)]
    a_link_that_is_pointed_elsewhere_is_followed,
    #[cfg(unix)]
    a_file_that_is_open_under_two_paths_is_one_file,
];

const USER: &str = "use \"common.mini\"\nmoney\n";

/// Starts with the folder `one`, and then adds `two`.
fn with_two_folders(project: &Project) -> Editor {
    let folder = |name| json!([{ "uri": project.uri(name), "name": name }]);
    let mut editor = Editor::spawn(project.command("lsp"));
    editor.initialize(json!({ "capabilities": watching(), "workspaceFolders": folder("one") }));
    let event = json!({ "added": folder("two"), "removed": [] });
    editor.notify("workspace/didChangeWorkspaceFolders", json!({ "event": event }));
    editor
}

fn uris(project: &Project, names: &[&str]) -> Value {
    names.iter().map(|name| project.uri(name)).collect()
}

fn definition(editor: &mut Editor, uri: &str, position: (u32, u32)) -> Value {
    editor.ask_about(uri, "definition", position, json!({}))[0]["uri"].take()
}

fn a_file_in_a_second_folder_imports_from_that_folder() {
    let project = Project::new(&[
        ("one/common.mini", "let money\n"),
        ("two/common.mini", "let money\nlet more\n"),
        ("two/a.mini", &format!("{USER}more\n")),
    ]);
    let mut editor = with_two_folders(&project);
    let user = open(&mut editor, &project, "two/a.mini");
    assert_eq!(codes(&mut editor, &user), json!([]));
    assert_eq!(
        renamed(&mut editor, &user, (1, 0)),
        uris(&project, &["two/a.mini", "two/common.mini"])
    );
}

fn a_file_that_is_created_in_a_second_folder_is_found() {
    let project = Project::new(&[("one/z.mini", ""), ("two/a.mini", USER), ("one/a.mini", USER)]);
    let mut editor = with_two_folders(&project);
    let users = ["two/a.mini", "one/a.mini"].map(|name| open(&mut editor, &project, name));
    let expect = |editor: &mut Editor, expected: Value| {
        users.iter().for_each(|user| assert_eq!(codes(editor, user), expected));
    };
    expect(&mut editor, json!(["missing-import"]));
    // It need not even be saved.
    let common = project.uri("two/common.mini");
    editor.open_document(&common, "let money\n");
    expect(&mut editor, json!([]));
    close(&mut editor, &common);
    expect(&mut editor, json!(["missing-import"]));
    project.write("two/common.mini", "let money\n");
    open(&mut editor, &project, "two/common.mini");
    expect(&mut editor, json!([]));
}

fn roots_come_from_flags_and_options() {
    let project = Project::new(&[
        ("app/a.mini", USER),
        ("shared/common.mini", "let money\nwrong\n"),
        ("shared/other.mini", USER),
    ]);
    let by_uri = json!({ "importRoots": [project.uri("shared")] });
    let relative = json!({ "importRoots": ["../shared"] });
    for (arguments, options) in [("lsp -I shared", Value::Null), ("lsp", by_uri), ("lsp", relative)]
    {
        let mut editor = Editor::spawn(project.command(arguments));
        editor
            .initialize(json!({ "rootUri": project.uri("app"), "initializationOptions": options }));
        let user = open(&mut editor, &project, "app/a.mini");
        assert_eq!(codes(&mut editor, &user), json!([]));
        assert_eq!(renamed(&mut editor, &user, (1, 0)).as_array().unwrap().len(), 3);
        let checked = editor.request("workspace/diagnostic", json!({ "previousResultIds": [] }));
        assert_eq!(column(&checked["result"]["items"], "/uri"), json!([user]));
    }
    let wrong = json!({ "initializationOptions": { "importRoots": "shared" } });
    let refused = Editor::spawn(project.command("lsp")).request("initialize", wrong);
    assert_eq!(refused["error"]["message"], "the option `importRoots` must be a list of paths");
}

fn a_manifest_gives_roots_and_its_changes_are_followed() {
    let project = Project::new(&[
        ("mini.roots", "root v1\n"),
        ("app/a.mini", USER),
        ("v1/common.mini", "let money\n"),
        ("v2/common.mini", "let money\n"),
    ]);
    let (mut editor, manifest) = (start(&project, watching()), project.uri("mini.roots"));
    let watchers = editor.receive()["params"]["registrations"][0]["registerOptions"].take();
    assert!(watchers.to_string().contains("**/mini.roots"));
    let user = open(&mut editor, &project, "app/a.mini");
    assert_eq!(codes(&mut editor, &user), json!([]));
    assert_eq!(
        renamed(&mut editor, &user, (1, 0)),
        uris(&project, &["app/a.mini", "v1/common.mini"])
    );

    project.write("mini.roots", "root v2\n");
    report(&mut editor, &manifest, 2);
    assert_eq!(definition(&mut editor, &user, (1, 0)), project.uri("v2/common.mini"));

    // Nobody reports this one.
    project.write("mini.roots", "nonsense\n");
    assert_eq!(codes(&mut editor, &user), json!(["missing-import"]));
    let is_warning = |it: &Value| it["method"] == "window/showMessage";
    let warning = wait_for(&mut editor, is_warning)["params"]["message"].take();
    assert_eq!(warning, "mini.roots is skipped: `nonsense` names no folder");
}

fn a_root_that_only_the_index_shows_causes_no_false_alarm() {
    for source in [("far/mini.roots", "root .\n"), ("far/deep/b.mini", "root ..\n")] {
        let files =
            [source, ("a.mini", USER), ("far/common.mini", "let money\n"), ("slow.mini", "wait\n")];
        let project = Project::new(&files);
        let mut editor = start(&project, json!({}));
        let user = open(&mut editor, &project, "a.mini");
        editor.ask_about(&user, "documentSymbol", (0, 0), json!({}));
        project.write("go", "");
        assert_eq!(codes(&mut editor, &user), json!([]));
    }
}

fn a_file_outside_the_folders_has_its_own_manifest() {
    let project = Project::new(&[
        ("mini.roots", "root lib\n"),
        ("app/a.mini", &format!("{USER}use \"beside.mini\"\n")),
        ("app/beside.mini", ""),
        ("lib/common.mini", "let money\n"),
    ]);
    let mut editor = Editor::spawn(project.command("lsp"));
    editor.initialize(json!({}));
    let user = open(&mut editor, &project, "app/a.mini");
    assert_eq!(codes(&mut editor, &user), json!([]));
}

fn a_library_is_navigated_but_never_blamed_or_edited() {
    let project = Project::new(&[
        ("a.mini", USER),
        ("standard/common.mini", "let money\nwrong\n"),
        ("standard/never_imported.mini", "wait\n"),
    ]);
    let mut editor = start(&project, json!({}));
    let user = open(&mut editor, &project, "a.mini");
    assert_eq!(definition(&mut editor, &user, (1, 0)), project.uri("standard/common.mini"));
    let library = open(&mut editor, &project, "standard/common.mini");
    assert_eq!(codes(&mut editor, &library), json!([]));
    assert_eq!(users(&mut editor, &library, (0, 4)), json!([user]));
    for (uri, position) in [(&user, (1, 0)), (&library, (0, 4))] {
        let reason = renamed(&mut editor, uri, position);
        assert!(reason.as_str().unwrap().contains("library"), "{reason}");
    }
}

fn an_imported_folder_follows_the_disk() {
    let project = Project::new(&[
        ("app/a.mini", "folder \"io\" as io\nio.read\n"),
        ("standard/io/a.mini", "shared\nlet write\n"),
    ]);
    let mut editor = start(&project, json!({}));
    let user = open(&mut editor, &project, "app/a.mini");
    assert_eq!(codes(&mut editor, &user), json!(["undefined-name"]));
    project.write("standard/io/b.mini", "shared\nlet read\n");
    assert_eq!(codes(&mut editor, &user), json!([]));
    fs::rename(project.path("standard/io"), project.path("standard/gone")).unwrap();
    while codes(&mut editor, &user) != json!(["missing-import"]) {}
}

fn a_built_in_file_can_be_opened() {
    let project = Project::new(&[("app/a.mini", "use \"std.mini\"\nstandard\n")]);
    let mut editor = Editor::spawn(project.command("lsp"));
    editor.initialize(json!({ "rootUri": project.uri("app") }));
    let user = open(&mut editor, &project, "app/a.mini");
    let found = editor.ask_about(&user, "definition", (1, 0), json!({}))[0].take();
    let uri = found["uri"].as_str().unwrap();
    let path = std::path::Path::new(uri.strip_prefix("file://").unwrap());
    assert!(path.starts_with(project.path(".cache")) && path.ends_with("std.mini"), "{uri}");
    assert!(path.metadata().unwrap().permissions().readonly());
    let text = fs::read_to_string(path).unwrap();
    assert_eq!((text.as_str(), &found["range"]), ("let standard\n", &range(0, 4, 12)));

    editor.open_document(uri, &text);
    assert_eq!(codes(&mut editor, uri), json!([]));
    assert_eq!(users(&mut editor, uri, (0, 4)), json!([user]));
    assert!(renamed(&mut editor, uri, (0, 4)).as_str().unwrap().contains("built in"));
}

fn a_read_only_buffer_is_no_part_of_the_project() {
    let old = "package p\nimport \"b.mini\"\nlet own\nown\nbox\n";
    let project = Project::new(&[("a.mini", old), ("b.mini", "let box\n")]);
    let mut editor = start(&project, json!({}));
    let (file, path) = (open(&mut editor, &project, "a.mini"), project.path("a.mini"));
    for revision in
        [format!("git:{}?ref=HEAD", path.display()), format!("fugitive://{}", path.display())]
    {
        editor.open_document(&revision, &format!("\n{old}"));
        assert_eq!(codes(&mut editor, &revision), json!([]));
        assert_eq!(renamed(&mut editor, &file, (4, 0)), uris(&project, &["a.mini", "b.mini"]));
        assert_eq!(users(&mut editor, &file, (4, 0)), json!([file]));
        let found = editor.ask_about(&revision, "definition", (4, 0), json!({}));
        assert_eq!(found, json!([{ "uri": revision, "range": range(3, 4, 7) }]));
        assert_eq!(renamed(&mut editor, &revision, (4, 0)), "this file is read-only");
    }
    let findings = editor.ask_about(&file, "diagnostic", (0, 0), json!({}));
    assert_eq!(findings["items"], json!([]), "`own` is not declared twice");
}

fn a_file_that_cannot_be_read_stops_a_rename() {
    let project = Project::new(&[("a.mini", "let x\n"), ("b.mini", "\0\0\u{1}\u{2}")]);
    let (mut editor, file) = (start(&project, json!({})), project.uri("a.mini"));
    let reason = renamed(&mut editor, &file, (0, 4));
    assert!(reason.as_str().unwrap().contains("b.mini"), "{reason}");
    fs::remove_file(project.path("b.mini")).unwrap();
    assert_eq!(renamed(&mut editor, &file, (0, 4)), json!([file]));
}

/// Its path is too long, since no permission would stop the superuser.
#[cfg(unix)]
fn a_folder_that_cannot_be_read_stops_a_rename() {
    let half = vec!["d".repeat(200); 12].join("/");
    let project = Project::new(&[
        ("a.mini", "let x\n"),
        (&format!("outer/{half}/keep"), ""),
        (&format!("inner/{half}/keep"), ""),
    ]);
    let (near, far) = (project.path("inner"), project.path(&format!("outer/{half}/inner")));
    fs::rename(&near, &far).unwrap();
    let (mut editor, file) = (start(&project, json!({})), project.uri("a.mini"));
    let reason = renamed(&mut editor, &file, (0, 4));
    assert!(reason.as_str().unwrap().contains("outer/ddd"), "{reason}");
    fs::rename(&far, &near).unwrap();
    assert_eq!(renamed(&mut editor, &file, (0, 4)), json!([file]));
}

#[cfg(unix)]
fn a_link_that_is_pointed_elsewhere_is_followed() {
    let project = Project::new(&[
        ("a.mini", "import \"cur/b.mini\"\nbox\n"),
        ("v1/b.mini", "let box\n"),
        ("v2/b.mini", "let crate\n"),
    ]);
    let point = |target| {
        std::os::unix::fs::symlink(target, project.path("next")).unwrap();
        fs::rename(project.path("next"), project.path("cur")).unwrap();
    };
    point("v1");
    let mut editor = start(&project, watching());
    let user = open(&mut editor, &project, "a.mini");
    assert_eq!(codes(&mut editor, &user), json!([]));
    point("v2");
    assert_eq!(codes(&mut editor, &user), json!(["undefined-name"]));

    // A buffer that was opened through the link goes with it.
    let linked = project.uri("cur/b.mini");
    editor.open_document(&linked, "\nlet box\n");
    assert_eq!(codes(&mut editor, &user), json!([]));
    point("v1");
    report(&mut editor, &project.uri("cur"), 2);
    let found = editor.ask_about(&user, "definition", (1, 0), json!({}));
    assert_eq!(found, json!([{ "uri": linked, "range": range(1, 4, 7) }]));
    let outline = editor.ask_about(&project.uri("v2/b.mini"), "documentSymbol", (0, 0), json!({}));
    assert_eq!(column(&outline, "/name"), json!(["crate"]));
}

#[cfg(unix)]
fn a_file_that_is_open_under_two_paths_is_one_file() {
    let project =
        Project::new(&[("real.mini", "package p\nlet box\n"), ("user.mini", "package p\nbox\n")]);
    std::os::unix::fs::symlink("real.mini", project.path("link.mini")).unwrap();
    let mut editor = start(&project, json!({}));
    let [real, link, user] =
        ["real.mini", "link.mini", "user.mini"].map(|name| open(&mut editor, &project, name));
    [&real, &link, &user].iter().for_each(|uri| assert_eq!(codes(&mut editor, uri), json!([])));
    assert_eq!(renamed(&mut editor, &real, (1, 4)), json!([real, user]));
    assert_eq!(renamed(&mut editor, &link, (1, 4)), json!([link, user]));

    // The text that was edited last counts for other files, and each buffer keeps its own answers.
    replace_text(&mut editor, &real, "package p\nlet crate\nwrong\n");
    assert_eq!(codes(&mut editor, &user), json!(["undefined-name"]));
    let findings = |editor: &mut Editor, uri| {
        column(&editor.ask_about(uri, "diagnostic", (0, 0), json!({}))["items"], "/range")
    };
    assert_eq!(findings(&mut editor, &real), json!([range(2, 0, 5)]));
    assert_eq!(findings(&mut editor, &link), json!([]));
    assert!(renamed(&mut editor, &link, (1, 4)).as_str().unwrap().contains("two paths"));
    close(&mut editor, &real);
    assert_eq!(codes(&mut editor, &user), json!([]));
    assert_eq!(renamed(&mut editor, &user, (1, 0)), json!([link, user]));
}
