//! What the tests of the server do again and again.

use serde_json::{Value, json};

use crate::client::{Editor, column};
use crate::project::Project;

/// A server whose one workspace folder is the project.
pub fn start(project: &Project, capabilities: Value) -> Editor {
    let mut editor = Editor::spawn(project.command("lsp"));
    editor.initialize(json!({ "capabilities": capabilities, "rootUri": project.uri("") }));
    editor
}

/// The capabilities of an editor that reports changes on disk.
pub fn watching() -> Value {
    json!({ "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } } })
}

/// Opens a file with the text that it has on disk, and gives its URI.
pub fn open(editor: &mut Editor, project: &Project, name: &str) -> String {
    editor.open_document(&project.uri(name), &std::fs::read_to_string(project.path(name)).unwrap());
    project.uri(name)
}

pub fn close(editor: &mut Editor, uri: &str) {
    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": uri } }));
}

pub fn replace_text(editor: &mut Editor, uri: &str, text: &str) {
    let params = json!({ "textDocument": { "uri": uri, "version": 2 }, "contentChanges": [{ "text": text }] });
    editor.notify("textDocument/didChange", params);
}

/// Reports that a file on disk was created (1), changed (2) or deleted (3).
pub fn report(editor: &mut Editor, uri: &str, kind: u8) {
    let changes = json!({ "changes": [{ "uri": uri, "type": kind }] });
    editor.notify("workspace/didChangeWatchedFiles", changes);
}

/// The codes in the next diagnostics for `uri`. Those for other documents are kept for later.
pub fn codes(editor: &mut Editor, uri: &str) -> Value {
    let published = wait_for(editor, |it| it["params"]["uri"] == uri);
    column(&published["params"]["diagnostics"], "/code")
}

/// The next request or notification from the server that `is_wanted`.
pub fn wait_for(editor: &mut Editor, is_wanted: impl Fn(&Value) -> bool) -> Value {
    loop {
        if let Some(place) = editor.backlog.iter().position(&is_wanted) {
            return editor.backlog.remove(place).unwrap();
        }
        let message = editor.receive();
        editor.backlog.push_back(message);
    }
}

/// The URIs of the uses of the name at a position.
pub fn users(editor: &mut Editor, uri: &str, position: (u32, u32)) -> Value {
    let context = json!({ "context": { "includeDeclaration": false } });
    column(&editor.ask_about(uri, "references", position, context), "/uri")
}

/// The URIs that a rename edits, in order, or else why it is refused.
pub fn renamed(editor: &mut Editor, uri: &str, position: (u32, u32)) -> Value {
    let answer = editor.ask_about(uri, "rename", position, json!({ "newName": "fresh" }));
    match answer["changes"].as_object() {
        Some(changes) => changes.keys().cloned().collect(),
        None => answer["error"]["message"].clone(),
    }
}
