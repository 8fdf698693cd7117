//! The server across files.

use std::fs;

use serde_json::{Value, json};

use crate::client::{Editor, column, range};
use crate::project::Project;
use crate::support::{self, codes, replace_text, start, users, watching};

crate::tests![
    navigation_reaches_files_that_are_not_open,
    rename_edits_every_file_or_says_why_not,
    rename_sees_the_disk_as_it_is_now,
    the_shape_of_a_file,
    a_fix_may_have_several_edits,
    a_match_by_initials_survives_the_clients_filter,
    an_open_buffer_wins_over_the_disk_until_it_is_closed,
    reported_changes_on_disk_are_followed,
    unreported_changes_on_disk_are_followed,
    an_answer_waits_for_the_index_and_can_be_cancelled_meanwhile,
    a_panic_costs_one_file_and_not_the_server,
    folders_come_and_go_and_are_the_import_roots,
    #[cfg(unix)]
    a_folder_behind_a_link_keeps_the_clients_spelling,
];

const LIBRARY: &str = "# Half of *it*.\nlet area\nmodule shapes {\n  let circle\n}\n";
const MAIN: &str = "import \"lib.mini\"\narea\nshapes.circle\n";

fn navigation_reaches_files_that_are_not_open() {
    let project = Project::new(&[
        ("lib.mini", LIBRARY),
        ("z y.mini", MAIN),
        ("built/old.mini", "import \"../lib.mini\"\narea\n"),
        (".gitignore", "built/\n"),
    ]);
    let (main, library) = (project.uri("main.mini"), project.uri("lib.mini"));
    let mut editor =
        start(&project, json!({ "textDocument": { "hover": { "contentFormat": ["markdown"] } } }));
    editor.open_document(&main, MAIN);
    let mut ask = |method, position| editor.ask_about(&main, method, position, json!({}));
    assert_eq!(ask("definition", (2, 9)), json!([{ "uri": library, "range": range(3, 6, 12) }]));
    assert_eq!(ask("definition", (0, 10)), json!([{ "uri": library, "range": range(0, 0, 0) }]));
    assert_eq!(
        ask("hover", (1, 0))["contents"]["value"],
        "```mini\nvariable area\n```\n\nHalf of \\*it\\*.\n\nDeclared on line 2 of \\`lib.mini\\`."
    );
    assert_eq!(column(&ask("documentHighlight", (1, 0)), "/range"), json!([range(1, 0, 4)]));
    assert_eq!(column(&ask("completion", (2, 8))["items"], "/label"), json!(["circle"]));
    assert_eq!(users(&mut editor, &main, (1, 0)), json!([main, project.uri("z%20y.mini")]));
    let found = editor.request("workspace/symbol", json!({ "query": "irc" }))["result"].take();
    assert_eq!(column(&found, "/containerName"), json!(["shapes"]));
    assert_eq!(editor.request("shutdown", Value::Null)["result"], Value::Null);
    assert_eq!(editor.exit(), Some(0));
}

fn rename_edits_every_file_or_says_why_not() {
    let other = "import \"lib.mini\"\nuse \"std.mini\"\nlet size\narea\nstandard\nnot shapes\n";
    let project = Project::new(&[("lib.mini", LIBRARY), ("other.mini", other)]);
    let main = project.uri("main.mini");
    let mut editor =
        start(&project, json!({ "workspace": { "workspaceEdit": { "documentChanges": true } } }));
    editor.open_document(&main, MAIN);
    let mut rename = |uri: &str, position, name: &str| {
        editor.ask_about(uri, "rename", position, json!({ "newName": name }))
    };
    let changes = rename(&main, (1, 0), "surface")["documentChanges"].take();
    let uris = ["lib.mini", "main.mini", "other.mini"].map(|name| project.uri(name));
    assert_eq!(column(&changes, "/textDocument/uri"), json!(uris));
    assert_eq!(column(&changes, "/textDocument/version"), json!([null, 1, null]));
    assert_eq!(
        column(&changes, "/edits/0/range"),
        json!([range(1, 4, 8), range(1, 0, 4), range(3, 0, 4)])
    );
    for (uri, position, name, reason) in [
        (&main, (1, 0), "let", "`let` is a keyword"),
        (&main, (1, 0), "1st", "`1st` is not a valid name"),
        (
            &main,
            (1, 0),
            "shapes",
            "`shapes` is already declared in the same scope, on line 3 of lib.mini",
        ),
        (
            &main,
            (1, 0),
            "size",
            "renaming to `size` would change what `area` on line 4 of other.mini refers to",
        ),
        (
            &main,
            (2, 0),
            "forms",
            "a syntax error may hide a use of `shapes` on line 6 of other.mini; mend it first",
        ),
        (&uris[2], (4, 0), "usual", "`standard` is built in"),
    ] {
        assert_eq!(rename(uri, position, name)["error"]["message"], reason);
    }
}

fn rename_sees_the_disk_as_it_is_now() {
    let project = Project::new(&[("lib.mini", LIBRARY), ("main.mini", MAIN)]);
    let (mut editor, library) = (start(&project, watching()), project.uri("lib.mini"));
    assert_eq!(users(&mut editor, &library, (1, 4)), json!([project.uri("main.mini")]));
    project.write("main.mini", &format!("\n\n{MAIN}"));
    let edit = editor.ask_about(&library, "rename", (1, 4), json!({ "newName": "surface" }));
    assert_eq!(
        column(&edit["changes"][project.uri("main.mini")], "/range"),
        json!([range(3, 0, 4)])
    );
}

fn the_shape_of_a_file() {
    let project = Project::new(&[]);
    let capabilities = json!({ "textDocument": {
        "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
        "codeAction": { "codeActionLiteralSupport": {} },
    } });
    let mut editor = start(&project, capabilities);
    editor
        .open_document("untitled:a", "module m { # let 1\n  fn run {\n    let x\n  }\n}\nm.rnu\n");
    let mut ask = |method, extra| editor.ask_about("untitled:a", method, (0, 0), extra);
    let outline = ask("documentSymbol", json!({}));
    assert_eq!(column(&outline, "/range/end/line"), json!([4]));
    assert_eq!(column(&outline[0]["children"], "/detail"), json!(["function run"]));
    assert_eq!(outline[0]["children"][0].get("children"), None);
    assert_eq!(column(&ask("foldingRange", json!({})), "/endLine"), json!([3, 2]));
    let tokens = [
        [0, 0, 6, 6, 0],
        [0, 7, 1, 15, 1],
        [0, 4, 7, 9, 0],
        [1, 2, 2, 6, 0],
        [0, 3, 3, 2, 1],
        [1, 4, 3, 6, 0],
        [0, 4, 1, 0, 1],
        [3, 0, 1, 15, 0],
    ];
    assert_eq!(ask("semanticTokens/full", json!({}))["data"], json!(tokens.as_flattened()));
    let fixes = ask("codeAction", json!({ "range": range(5, 3, 3), "context": {} }));
    assert_eq!(
        fixes[0]["edit"]["changes"]["untitled:a"],
        json!([{ "range": range(5, 2, 5), "newText": "run" }])
    );
}

fn a_fix_may_have_several_edits() {
    let project = Project::new(&[]);
    let mut editor = start(
        &project,
        json!({ "textDocument": { "codeAction": { "codeActionLiteralSupport": {} } } }),
    );
    editor.open_document("untitled:a", "a b  c");
    let request = json!({ "range": range(0, 0, 0), "context": {} });
    let fixes = editor.ask_about("untitled:a", "codeAction", (0, 0), request);
    assert_eq!(column(&fixes, "/title"), json!(["Join with dots"]));
    let edits = &fixes[0]["edit"]["changes"]["untitled:a"];
    assert_eq!(column(edits, "/range"), json!([range(0, 1, 2), range(0, 3, 5)]));
}

fn a_match_by_initials_survives_the_clients_filter() {
    let project = Project::new(&[]);
    let mut editor = start(&project, json!({}));
    editor.open_document("untitled:a", "let totalCount\ntC");
    let list = editor.ask_about("untitled:a", "completion", (1, 2), json!({}));
    assert_eq!(
        (&list["isIncomplete"], &list["items"][0]["filterText"]),
        (&json!(true), &json!("tC"))
    );
    let edit = json!({ "range": range(1, 0, 2), "newText": "totalCount" });
    assert_eq!(column(&list["items"], "/textEdit"), json!([edit]));
}

fn an_open_buffer_wins_over_the_disk_until_it_is_closed() {
    let project = Project::new(&[("lib.mini", LIBRARY)]);
    let (main, library) = (project.uri("main.mini"), project.uri("lib.mini"));
    let mut editor = start(&project, watching());
    editor.open_document(&main, MAIN);
    assert_eq!(codes(&mut editor, &main), json!([]));
    editor.open_document(&library, &LIBRARY.replace("area", "size"));
    assert_eq!(codes(&mut editor, &main), json!(["undefined-name"]));
    editor.notify(
        "workspace/didChangeWatchedFiles",
        json!({ "changes": [{ "uri": library, "type": 2 }] }),
    );
    assert_eq!(editor.ask_about(&main, "definition", (1, 0), json!({})), Value::Null);
    replace_text(&mut editor, &library, "");
    assert_eq!(codes(&mut editor, &main), json!(["undefined-name", "undefined-name"]));
    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": library } }));
    assert_eq!(codes(&mut editor, &main), json!([]));
}

fn reported_changes_on_disk_are_followed() {
    let project = Project::new(&[("lib.mini", LIBRARY)]);
    let (main, library) = (project.uri("main.mini"), project.uri("lib.mini"));
    let mut editor = start(&project, watching());
    let registration = editor.receive()["params"]["registrations"][0].take();
    assert_eq!(registration["registerOptions"]["watchers"][0]["globPattern"], "**/*.mini");
    editor.open_document(&main, MAIN);
    assert_eq!(codes(&mut editor, &main), json!([]));
    let report =
        |editor: &mut Editor, name, kind| support::report(editor, &project.uri(name), kind);

    project.write("new/user.mini", "import \"../lib.mini\"\narea\n");
    report(&mut editor, "new", 1);
    assert_eq!(users(&mut editor, &library, (1, 4)), json!([main, project.uri("new/user.mini")]));
    project.write("new/user.mini", "");
    report(&mut editor, "new/user.mini", 2);
    assert_eq!(users(&mut editor, &main, (1, 0)), json!([main]));
    project.write("new/user.mini", "import \"../lib.mini\"\narea\n");
    report(&mut editor, "new/user.mini", 2);
    assert_eq!(users(&mut editor, &main, (1, 0)), json!([main, project.uri("new/user.mini")]));
    fs::remove_dir_all(project.path("new")).unwrap();
    report(&mut editor, "new", 3);
    assert_eq!(users(&mut editor, &main, (1, 0)), json!([main]));

    fs::remove_file(project.path("lib.mini")).unwrap();
    report(&mut editor, "lib.mini", 3);
    assert_eq!(codes(&mut editor, &main), json!(["missing-import"]));
    project.write("lib.mini", LIBRARY);
    report(&mut editor, "lib.mini", 1);
    assert_eq!(codes(&mut editor, &main), json!([]));
}

fn unreported_changes_on_disk_are_followed() {
    let project = Project::new(&[]);
    let (mut editor, main) = (start(&project, json!({})), project.uri("main.mini"));
    editor.open_document(&main, MAIN);
    assert_eq!(codes(&mut editor, &main), json!(["missing-import"]));
    // Written in one step, so that no scan finds half of it.
    project.write("lib.part", LIBRARY);
    fs::rename(project.path("lib.part"), project.path("lib.mini")).unwrap();
    assert_eq!(codes(&mut editor, &main), json!([]));
}

fn an_answer_waits_for_the_index_and_can_be_cancelled_meanwhile() {
    let project = Project::new(&[("slow.mini", "package p\nwait\nlet late\nearly\n")]);
    let (main, slow) = (project.uri("main.mini"), project.uri("slow.mini"));
    let mut editor = start(&project, json!({}));
    editor.open_document(&main, "package p\nlet early\nlate\n");
    let outline = editor.ask_about(&main, "documentSymbol", (0, 0), json!({}));
    assert_eq!(column(&outline, "/name"), json!(["early"]));

    let references = |id: u32| {
        let (document, context) = (json!({ "uri": main }), json!({ "includeDeclaration": false }));
        let params = json!({ "textDocument": document, "position": range(1, 4, 4)["start"], "context": context });
        json!({ "jsonrpc": "2.0", "id": id, "method": "textDocument/references", "params": params })
            .to_string()
    };
    editor.send([references(7), references(8)]);
    editor.notify("$/cancelRequest", json!({ "id": 8 }));
    let cancelled = editor.response();
    assert_eq!((&cancelled["id"], &cancelled["error"]["code"]), (&json!(8), &json!(-32800)));

    project.write("go", "");
    assert_eq!(column(&editor.response()["result"], "/uri"), json!([slow]));
    assert_eq!(codes(&mut editor, &main), json!([]), "no false alarm came before the index");
}

fn a_panic_costs_one_file_and_not_the_server() {
    let project =
        Project::new(&[("lib.mini", LIBRARY), ("closed.mini", "panic\n"), ("main.mini", MAIN)]);
    let (mut editor, open) = (start(&project, json!({})), project.uri("open.mini"));
    editor.open_document(&open, "panic\n");
    assert_eq!(codes(&mut editor, &open), json!(["internal-error"]));
    assert_eq!(editor.ask_about(&open, "hover", (0, 0), json!({})), Value::Null);
    assert_eq!(
        users(&mut editor, &project.uri("lib.mini"), (1, 4)),
        json!([project.uri("main.mini")])
    );
    replace_text(&mut editor, &open, MAIN);
    assert_eq!(codes(&mut editor, &open), json!([]));
}

fn folders_come_and_go_and_are_the_import_roots() {
    let project = Project::new(&[("one/keep", ""), ("two/lib.mini", LIBRARY)]);
    let main = project.uri("one/main.mini");
    let folder = |name| json!([{ "uri": project.uri(name), "name": name }]);
    let mut editor = Editor::spawn(project.command("lsp"));
    editor.initialize(json!({ "capabilities": watching(), "workspaceFolders": folder("one") }));
    editor.open_document(&main, "use \"lib.mini\"\narea\n");
    assert_eq!(codes(&mut editor, &main), json!(["missing-import"]));
    let event = json!({ "added": folder("two"), "removed": [] });
    editor.notify("workspace/didChangeWorkspaceFolders", json!({ "event": event }));
    assert_eq!(codes(&mut editor, &main), json!([]));

    // A file in the first root now hides the one in the second.
    project.write("one/lib.mini", "");
    let changes = json!({ "changes": [{ "uri": project.uri("one/lib.mini"), "type": 1 }] });
    editor.notify("workspace/didChangeWatchedFiles", changes);
    assert_eq!(codes(&mut editor, &main), json!(["undefined-name"]));

    let event = json!({ "added": [], "removed": folder("two") });
    editor.notify("workspace/didChangeWorkspaceFolders", json!({ "event": event }));
    assert_eq!(editor.request("workspace/symbol", json!({ "query": "area" }))["result"], json!([]));
}

#[cfg(unix)]
fn a_folder_behind_a_link_keeps_the_clients_spelling() {
    let project = Project::new(&[("real/lib.mini", LIBRARY), ("real/main.mini", MAIN)]);
    std::os::unix::fs::symlink("real", project.path("[é]")).unwrap();
    let mut editor = Editor::spawn(project.command("lsp"));
    editor.initialize(json!({ "capabilities": {}, "rootUri": project.uri("[é]") }));
    let found = editor.ask_about(&project.uri("[é]/main.mini"), "definition", (1, 0), json!({}));
    assert_eq!(column(&found, "/uri"), json!([project.uri("[é]/lib.mini")]));
}
