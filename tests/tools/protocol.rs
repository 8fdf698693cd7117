//! What the protocol asks of a server: diagnostics, progress, kinds and its own end.

use serde_json::{Value, json};

use crate::client::{Editor, column, range};
use crate::project::Project;
use crate::support::{close, codes, open, replace_text, report, start, wait_for, watching};

crate::tests![
    a_closed_file_gets_errors_when_it_is_broken_and_loses_them,
    an_edit_before_the_index_breaks_closed_files_too,
    a_document_is_pulled,
    the_workspace_is_pulled,
    a_client_that_pulls_is_told_to_ask_again_and_gets_no_push,
    a_pull_of_the_workspace_holds_up_nothing_and_can_be_cancelled,
    progress_waits_for_its_token,
    #[cfg(unix)]
    the_server_ends_with_the_process_that_started_it,
    kinds_are_those_that_the_client_knows,
    a_quote_or_a_slash_asks_for_paths_alone,
    many_edits_in_one_message_are_applied_in_order,
];

const SHAPES: &str = "let area\n";

fn shapes_and_main() -> Project {
    Project::new(&[("shapes.mini", SHAPES), ("main.mini", "import \"shapes.mini\"\narea\n")])
}

fn pulling() -> Value {
    json!({
        "textDocument": { "diagnostic": {} },
        "workspace": { "diagnostics": { "refreshSupport": true }, "semanticTokens": { "refreshSupport": true } },
    })
}

fn pull(editor: &mut Editor, uri: &str, previous: &Value) -> Value {
    editor.ask_about(uri, "diagnostic", (0, 0), json!({ "previousResultId": previous }))
}

/// Asks about the workspace, as a client that has `earlier` reports.
fn pull_all(editor: &mut Editor, earlier: &Value) -> Value {
    let earlier = earlier.as_array().into_iter().flatten();
    let ids =
        Value::from_iter(earlier.map(|it| json!({ "uri": it["uri"], "value": it["resultId"] })));
    editor.request("workspace/diagnostic", json!({ "previousResultIds": ids }))["result"]["items"]
        .take()
}

fn a_closed_file_gets_errors_when_it_is_broken_and_loses_them() {
    let project = shapes_and_main();
    let (mut editor, main) = (start(&project, watching()), project.uri("main.mini"));
    let shapes = open(&mut editor, &project, "shapes.mini");
    assert_eq!(codes(&mut editor, &shapes), json!([]));
    let expect =
        |editor: &mut Editor, expected: &[&str]| assert_eq!(codes(editor, &main), json!(expected));
    replace_text(&mut editor, &shapes, "let aera\n");
    expect(&mut editor, &["undefined-name"]);
    replace_text(&mut editor, &shapes, SHAPES);
    expect(&mut editor, &[]);
    replace_text(&mut editor, &shapes, "");
    expect(&mut editor, &["undefined-name"]);

    // It keeps them through being opened and closed.
    open(&mut editor, &project, "main.mini");
    expect(&mut editor, &["undefined-name"]);
    close(&mut editor, &main);
    expect(&mut editor, &[]);
    expect(&mut editor, &["undefined-name"]);
    close(&mut editor, &shapes);
    expect(&mut editor, &[]);

    project.write("shapes.mini", "");
    report(&mut editor, &shapes, 2);
    expect(&mut editor, &["undefined-name"]);
    std::fs::remove_file(project.path("main.mini")).unwrap();
    report(&mut editor, &main, 3);
    expect(&mut editor, &[]);
}

fn an_edit_before_the_index_breaks_closed_files_too() {
    let project = Project::new(&[
        ("a.mini", "package p\nlet area\n"),
        ("b.mini", "package p\narea\nwait\n"),
        ("broken_before.mini", "wrong\n"),
    ]);
    let (mut editor, edited) = (start(&project, json!({})), project.uri("a.mini"));
    editor.open_document(&edited, "package p\n");
    editor.ask_about(&edited, "documentSymbol", (0, 0), json!({}));
    project.write("go", "");
    assert_eq!(codes(&mut editor, &project.uri("b.mini")), json!(["undefined-name"]));
    editor.request("shutdown", Value::Null);
    assert!(editor.backlog.iter().all(|it| it["params"]["uri"] == edited), "{:?}", editor.backlog);
}

fn a_document_is_pulled() {
    let project = shapes_and_main();
    let (mut editor, main) = (start(&project, json!({})), project.uri("main.mini"));
    let clean = pull(&mut editor, &main, &Value::Null);
    assert_eq!((&clean["kind"], &clean["items"]), (&json!("full"), &json!([])));
    let unchanged = json!({ "kind": "unchanged", "resultId": clean["resultId"] });
    assert_eq!(pull(&mut editor, &main, &clean["resultId"]), unchanged);
    editor.open_document(&project.uri("shapes.mini"), "");
    let broken = pull(&mut editor, &main, &clean["resultId"]);
    assert_eq!(column(&broken["items"], "/range"), json!([range(1, 0, 4)]));
    assert_eq!(pull(&mut editor, &project.uri("absent.mini"), &Value::Null)["items"], json!([]));
}

fn the_workspace_is_pulled() {
    let project = shapes_and_main();
    project.write("wrong.mini", "wrong\n");
    let mut editor = start(&project, pulling());
    let shapes = open(&mut editor, &project, "shapes.mini");
    let first = pull_all(&mut editor, &Value::Null);
    assert_eq!(
        column(&first, "/uri"),
        json!([project.uri("main.mini"), shapes, project.uri("wrong.mini")])
    );
    assert_eq!(column(&first, "/version"), json!([null, 1, null]));
    assert_eq!(column(&first, "/items/0/code"), json!([null, null, "undefined-name"]));

    replace_text(&mut editor, &shapes, "");
    std::fs::remove_file(project.path("wrong.mini")).unwrap();
    report(&mut editor, &project.uri("wrong.mini"), 3);
    let second = pull_all(&mut editor, &first);
    assert_eq!(column(&second, "/uri"), column(&first, "/uri"));
    assert_eq!(column(&second, "/kind"), json!(["full", "unchanged", "full"]));
    assert_eq!(column(&second, "/items/0/code"), json!(["undefined-name", null, null]));
    assert!(editor.backlog.iter().all(|it| it["params"]["uri"] != project.uri("main.mini")));
}

fn a_client_that_pulls_is_told_to_ask_again_and_gets_no_push() {
    let project = shapes_and_main();
    let mut editor = Editor::spawn(project.command("lsp"));
    let greeting =
        editor.initialize(json!({ "capabilities": pulling(), "rootUri": project.uri("") }));
    assert_eq!(greeting["capabilities"]["diagnosticProvider"]["workspaceDiagnostics"], true);
    let [main, shapes] = ["main.mini", "shapes.mini"].map(|name| open(&mut editor, &project, name));
    let clean = pull(&mut editor, &main, &Value::Null);
    editor.backlog.clear();
    replace_text(&mut editor, &shapes, "");
    for method in ["workspace/diagnostic/refresh", "workspace/semanticTokens/refresh"] {
        wait_for(&mut editor, |it| it["method"] == method);
    }
    assert_eq!(pull(&mut editor, &main, &clean["resultId"])["items"][0]["code"], "undefined-name");
    assert_eq!(Vec::from(editor.backlog.clone()), [] as [Value; 0]);

    let neovim = json!({ "clientInfo": { "name": "Neovim" }, "capabilities": { "textDocument": { "diagnostic": {} } } });
    let greeting = Editor::spawn(project.command("lsp")).initialize(neovim);
    assert_eq!(greeting["capabilities"].get("diagnosticProvider"), None);
}

fn a_pull_of_the_workspace_holds_up_nothing_and_can_be_cancelled() {
    let project = Project::new(&[("a.mini", "let x\n"), ("slow.mini", "wait\n")]);
    let mut editor = start(&project, pulling());
    let request = |id: u32| {
        let params = json!({ "previousResultIds": [] });
        json!({ "jsonrpc": "2.0", "id": id, "method": "workspace/diagnostic", "params": params })
            .to_string()
    };
    editor.send([request(7), request(8)]);
    let outline = editor.ask_about(&project.uri("a.mini"), "documentSymbol", (0, 0), json!({}));
    assert_eq!(column(&outline, "/name"), json!(["x"]));
    editor.notify("$/cancelRequest", json!({ "id": 7 }));
    let cancelled = editor.response();
    assert_eq!((&cancelled["id"], &cancelled["error"]["code"]), (&json!(7), &json!(-32800)));
    project.write("go", "");
    let answer = editor.response();
    assert_eq!(
        (&answer["id"], column(&answer["result"]["items"], "/kind")),
        (&json!(8), json!(["full", "full"]))
    );
}

fn progress_waits_for_its_token() {
    let kinds = |is_indexed_first: bool, mut reply: Value| {
        let project = Project::new(&[("slow.mini", "wait\n")]);
        let mut editor = start(&project, json!({ "window": { "workDoneProgress": true } }));
        let request = editor.receive();
        assert_eq!(request["method"], "window/workDoneProgress/create");
        let index = |editor: &mut Editor| {
            project.write("go", "");
            editor.request("workspace/symbol", json!({ "query": "" }));
        };
        if is_indexed_first {
            index(&mut editor);
        }
        editor.ask_about("untitled:a", "documentSymbol", (0, 0), json!({}));
        assert!(editor.backlog.is_empty());
        reply["id"] = request["id"].clone();
        editor.send([reply.to_string()]);
        editor.ask_about("untitled:a", "documentSymbol", (0, 0), json!({}));
        index(&mut editor);
        column(&editor.backlog.iter().cloned().collect(), "/params/value/kind")
    };
    assert_eq!(kinds(false, json!({ "result": null })), json!(["begin", "report", "end"]));
    assert_eq!(kinds(true, json!({ "result": null })), json!(["begin", "end"]));
    assert_eq!(kinds(false, json!({ "error": { "code": -32603, "message": "no" } })), json!([]));
}

#[cfg(unix)]
fn the_server_ends_with_the_process_that_started_it() {
    let project = Project::new(&[]);
    let (parent, mut editor) = (start(&project, json!({})), Editor::spawn(project.command("lsp")));
    editor.initialize(json!({ "processId": parent.server.id(), "capabilities": {} }));
    assert_eq!(editor.request("workspace/symbol", json!({ "query": "" }))["result"], json!([]));
    drop(parent);
    // Waiting would close the input, which also ends the server.
    let _input = editor.server.stdin.take();
    assert_eq!(editor.server.wait().unwrap().code(), Some(1));
}

fn kinds_are_those_that_the_client_knows() {
    let kinds = |known: Value| {
        let (project, set) = (Project::new(&[]), json!({ "valueSet": known }));
        let mut editor = start(
            &project,
            json!({
                "textDocument": { "completion": { "completionItemKind": set }, "documentSymbol": { "symbolKind": set } },
                "workspace": { "symbol": { "symbolKind": set } },
            }),
        );
        editor.open_document("untitled:a", "struct point\npo");
        let mut ask = |method| editor.ask_about("untitled:a", method, (1, 2), json!({}));
        let (completed, outline) = (ask("completion"), ask("documentSymbol"));
        let found = editor.request("workspace/symbol", json!({ "query": "point" }));
        json!([completed["items"][0]["kind"], outline[0]["kind"], found["result"][0]["kind"]])
    };
    let (structs, classes) = (json!([22, 23, 23]), json!([7, 5, 5]));
    assert_eq!(kinds((1..=26).collect()), structs);
    assert_eq!(kinds((1..=18).collect()), classes);
    assert_eq!(kinds(Value::Null), classes);
    assert_eq!(kinds(json!([2])), json!([null, 2, 2]));
}

fn a_quote_or_a_slash_asks_for_paths_alone() {
    let project = Project::new(&[("a.mini", "let x\nuse \"\"\n/\n"), ("b.mini", "")]);
    let mut editor = Editor::spawn(project.command("lsp"));
    let greeting = editor.initialize(json!({ "rootUri": project.uri("") }));
    let triggers = &greeting["capabilities"]["completionProvider"]["triggerCharacters"];
    assert_eq!(*triggers, json!([".", "\"", "/"]));
    let mut labels = |position, trigger: &str| {
        let context = json!({ "context": { "triggerKind": 2, "triggerCharacter": trigger } });
        column(
            &editor.ask_about(&project.uri("a.mini"), "completion", position, context)["items"],
            "/label",
        )
    };
    assert_eq!(labels((1, 5), "\""), json!(["b.mini", "std.mini"]));
    assert_eq!(labels((2, 1), "/"), json!([]));
}

fn many_edits_in_one_message_are_applied_in_order() {
    const LINES: u32 = 20_000;
    let project = Project::new(&[]);
    let mut editor = start(&project, json!({}));
    editor
        .open_document("untitled:a", &format!("let old\n{}last\n", "old\n".repeat(LINES as usize)));
    assert_eq!(codes(&mut editor, "untitled:a"), json!(["undefined-name"]));
    // From the bottom up, each line becomes two.
    let uses =
        (1..=LINES).rev().map(|line| json!({ "range": range(line, 0, 3), "text": "new\nnew" }));
    let changes = Value::from_iter(uses.chain([json!({ "range": range(0, 4, 7), "text": "new" })]));
    let document = json!({ "uri": "untitled:a", "version": 2 });
    editor.notify(
        "textDocument/didChange",
        json!({ "textDocument": document, "contentChanges": changes }),
    );
    assert_eq!(
        column(&editor.diagnostics()["diagnostics"], "/range"),
        json!([range(2 * LINES + 1, 0, 4)])
    );
}
