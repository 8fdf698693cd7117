//! The server with what editors really send: odd URIs, broken text and bad requests.

use serde_json::{Value, json};

use crate::client::{Editor, column, range};
use crate::support::{command, tree};

fn started() -> Editor {
    let mut editor = Editor::connect();
    editor.initialize(json!({ "capabilities": {} }));
    editor
}

/// A change to `untitled:a` whose new text is put into the JSON as it is.
fn raw_edit(range: Value, text: &[u8]) -> Vec<u8> {
    let start = format!(
        r#"{{"jsonrpc":"2.0","method":"textDocument/didChange","params":{{"textDocument":
        {{"uri":"untitled:a","version":2}},"contentChanges":[{{"range":{range},"text":""#
    );
    [start.as_bytes(), text, br#""}]}}"#].concat()
}

#[test]
fn any_spelling_of_a_uri_is_one_document_and_answers_use_the_clients() {
    for (opened, asked) in [
        ("file:///absent/[id]/é a.lox", "file:///absent/%5Bid%5D/%C3%A9%20a.lox"),
        ("file:///absent/%C3%A9.lox", "file:///absent/%c3%a9.lox"),
        ("file:/absent/100%.lox", "FILE://localhost/absent/100%25.lox"),
        ("file:///absent/c#/%FF.lox", "file:///absent/c%23/%ff.lox"),
        ("untitled:Sans titre é", "untitled:Sans%20titre%20%c3%a9"),
    ] {
        let mut editor = started();
        editor.open_document(opened, "var a; print a;");
        assert_eq!(editor.diagnostics()["uri"], opened);
        let found = editor.ask_about(asked, "definition", (0, 13), json!({}));
        assert_eq!(found, json!([{ "uri": opened, "range": range(0, 4, 5) }]));
        let edit = editor.ask_about(asked, "rename", (0, 13), json!({ "newName": "b" }));
        assert_eq!(column(&edit["changes"][opened], "/newText"), json!(["b", "b"]));
    }
}

#[cfg(unix)]
#[test]
fn a_file_that_is_also_open_through_a_link_keeps_both_texts() {
    let root = tree(&[("real.lox", "")]);
    std::os::unix::fs::symlink("real.lox", root.path().join("link.lox")).unwrap();
    let uri = |name| format!("file://{}/{name}.lox", root.path().display());
    let mut editor = started();
    for name in ["link", "real"] {
        editor.open_document(&uri(name), &format!("var {name};"));
    }
    for name in ["link", "real"] {
        let symbols = editor.ask_about(&uri(name), "documentSymbol", (0, 0), json!({}));
        assert_eq!(
            (&symbols[0]["name"], &symbols[0]["location"]["uri"]),
            (&json!(name), &json!(uri(name)))
        );
    }
}

#[test]
fn an_edit_that_is_not_unicode_is_kept_and_so_are_the_columns() {
    for (text, width) in [
        (&br"\ud83e"[..], 1),
        (br"\udd80\ud83e", 2),
        (br"\ud83e\ud83e\udd80", 3),
        (br"\\ud83e\ud83e", 7),
        (b"\xed\xa0\xbe", 1),
        (b"caf\xe9", 4),
    ] {
        let mut editor = started();
        editor.open_document("untitled:a", "print \"\" + x;");
        editor.diagnostics();
        editor.send([raw_edit(range(0, 7, 7), text)]);
        let found = column(&editor.diagnostics()["diagnostics"], "/range");
        assert_eq!(found, json!([range(0, 11 + width, 12 + width)]), "{}", text.escape_ascii());
    }
}

#[test]
fn deleting_half_a_character_leaves_the_other_half() {
    for half in [range(0, 7, 8), range(0, 8, 9)] {
        let mut editor = started();
        editor.open_document("untitled:a", "print \"🦀\" + x;");
        editor.diagnostics();
        editor.send([raw_edit(half, b"")]);
        assert_eq!(
            column(&editor.diagnostics()["diagnostics"], "/range"),
            json!([range(0, 12, 13)])
        );
    }
}

#[test]
fn an_invalid_request_is_answered_as_one() {
    let mut editor = started();
    for (message, id) in [
        (json!([]), Value::Null),
        (json!(7), Value::Null),
        (json!({}), Value::Null),
        (json!({ "id": 3 }), json!(3)),
        (json!({ "id": "a", "method": 7 }), json!("a")),
        (json!({ "id": null, "method": "shutdown" }), Value::Null),
        (json!({ "id": 1.5, "method": "shutdown" }), Value::Null),
        (json!({ "id": [1], "method": "exit" }), Value::Null),
    ] {
        editor.send([message.to_string()]);
        let response = editor.response();
        assert_eq!((&response["error"]["code"], response.get("id")), (&json!(-32600), Some(&id)));
    }
    // A response, even to nothing, gets no reply.
    editor.send([json!({ "id": 9, "result": null }).to_string()]);
    assert_eq!(editor.request("shutdown", Value::Null)["id"], 1);
    assert_eq!(editor.exit(), Some(0));
}

#[cfg(unix)]
#[test]
fn the_server_ends_with_the_clients_process() {
    let mut client = started();
    let mut editor =
        Editor::spawn(command(&["lsp", &format!("--clientProcessId={}", client.server.id())]));
    assert_eq!(editor.initialize(json!({ "capabilities": {} }))["serverInfo"]["name"], "scopetab");
    client.server.kill().and_then(|()| client.server.wait()).unwrap();
    // Waiting would close the input, which also ends the server.
    let _input = editor.server.stdin.take();
    assert_eq!(editor.server.wait().unwrap().code(), Some(1));
}
