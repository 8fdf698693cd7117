//! What a language adds to the server: formatting, inlay hints, and methods of its own.

use std::process::ExitCode;

use scopetab::Span;
use scopetab::tools::{
    Binder, Extensions, File, Indent, InlayHint, Kind, Language, Refusal, Settings,
};
use serde_json::{Value, json};

use crate::client::{Editor, column, range};
use crate::mini::Mini;
use crate::project::{AS_PROGRAM, Project};
use crate::support::{open, replace_text, wait_for};

#[path = "../../examples/formatter.rs"]
mod formatter;

crate::tests![
    the_example_formats,
    bad_edits_and_read_only_buffers_are_not_formatted,
    hints_are_those_in_sight,
    an_edit_elsewhere_asks_for_hints_again,
    capabilities_are_merged,
    a_request_has_the_file_the_project_and_positions,
    a_request_fails_alone,
    a_request_waits_for_the_index_and_can_be_cancelled,
    a_notification_is_heard_after_the_server_has_acted,
];

/// Runs the language that [`AS_PROGRAM`] names, if it is one of this file's.
pub fn program(name: &str) -> Option<ExitCode> {
    match name {
        "grown" => Some(scopetab::tools::main(Grown)),
        "formatter" => Some(formatter::main()),
        _ => None,
    }
}

/// Mini, with more.
struct Grown;

impl Language for Grown {
    const SETTINGS: Settings = Mini::SETTINGS.formatting().inlay_hints();
    type Payload = Kind;
    type Tree = ();

    fn bind(&self, text: &str, binder: &mut Binder<'_, Kind>) {
        Mini.bind(text, binder);
    }

    /// Removes the first two bytes and the second two, whatever they are.
    fn format(&self, file: File<'_, Self>, _: Indent) -> Result<Vec<(Span, String)>, Refusal> {
        let second = if file.text().starts_with("overlap") { 1..4 } else { 2..4 };
        Ok(vec![(second.into(), String::new()), ((0..2).into(), String::new())])
    }

    fn inlay_hints(&self, file: File<'_, Self>, _: Span) -> Vec<InlayHint> {
        let hint = |it: scopetab::Symbol<'_, Kind>| {
            InlayHint::new(it.span().end, format!(" {}", it.payload()))
        };
        file.table().symbols().map(hint).collect()
    }

    fn extend_server(&self, server: &mut Extensions<Self>) {
        server.advertise("declarationProvider", true);
        server.advertise("textDocumentSync", json!({ "save": true }));
        server.on_request("textDocument/declaration", |language, context, params: Value| {
            let file = context.file()?;
            let places = language.definitions(file, context.offset(file, &params["position"])?);
            Ok(Vec::from_iter(places.into_iter().map(|place| context.location(place))))
        });
        server.on_request("mini/files", |_, context, (): ()| {
            Ok(Vec::from_iter(context.workspace().documents().map(|file| context.uri(file))))
        });
        server.on_request("mini/panic", |_, _, (): ()| -> Result<(), _> { panic!("as asked") });
        server.on_request("textDocument/hover", |_, _, _: Value| Ok("never asked"));
        for method in ["textDocument/didSave", "textDocument/didChange"] {
            server.on_notification(method, |_, context, _: Value| {
                let file = context.file().expect("a file");
                let whole = context.range(file, (0..file.text().len()).into());
                context.notify("mini/heard", whole);
            });
        }
    }
}

/// The server, and its capabilities.
fn start(project: &Project, language: &str) -> (Editor, Value) {
    let mut command = project.command("lsp");
    command.env(AS_PROGRAM, language);
    let mut editor = Editor::spawn(command);
    let capabilities =
        editor.initialize(json!({ "rootUri": project.uri("") }))["capabilities"].take();
    (editor, capabilities)
}

fn format(editor: &mut Editor, uri: &str, text: &str, insert_spaces: bool) -> Value {
    editor.open_document(uri, text);
    let options = json!({ "options": { "tabSize": 2, "insertSpaces": insert_spaces } });
    editor.ask_about(uri, "formatting", (0, 0), options)
}

fn the_example_formats() {
    let project = Project::new(&[]);
    let (mut editor, capabilities) = start(&project, "formatter");
    assert_eq!(capabilities["documentFormattingProvider"], true);
    let text = "a {\r\n  b {\r\n\r\nc {\r\n}\r\n\u{3000}}\r\n}";
    let edits = format(&mut editor, "untitled:a", text, true);
    assert_eq!(column(&edits, "/range"), json!([range(3, 0, 0), range(4, 0, 0), range(5, 0, 1)]));
    assert_eq!(column(&edits, "/newText"), json!(["    ", "    ", "  "]));
    assert_eq!(format(&mut editor, "untitled:b", text, false)[0]["newText"], "\t");
    let refusal = json!({ "code": -32803, "message": "mend the syntax errors first" });
    assert_eq!(format(&mut editor, "untitled:c", "}", true)["error"], refusal);
}

fn bad_edits_and_read_only_buffers_are_not_formatted() {
    let project = Project::new(&[]);
    let (mut editor, _) = start(&project, "grown");
    let edits = format(&mut editor, "untitled:a", "éé", true);
    assert_eq!(column(&edits, "/range"), json!([range(0, 0, 1), range(0, 1, 2)]));
    for text in ["overlap", "aéa", "abc"] {
        assert_eq!(
            format(&mut editor, "untitled:a", text, true)["error"]["code"],
            -32603,
            "{text}"
        );
    }
    let refused = format(&mut editor, "git:/a.mini", "abcd", true);
    assert_eq!(refused["error"]["message"], "this file is read-only");
}

fn hints_are_those_in_sight() {
    let project = Project::new(&[]);
    let (mut editor, _) = start(&project, "grown");
    editor.open_document("untitled:a", "let a\nlet é\nlet c\n");
    let hints =
        editor.ask_about("untitled:a", "inlayHint", (0, 0), json!({ "range": range(1, 0, 9) }));
    let position = &range(1, 5, 5)["start"];
    let hint = json!({ "position": position, "label": "variable", "paddingLeft": true, "paddingRight": false });
    assert_eq!(hints, json!([hint]));
}

fn an_edit_elsewhere_asks_for_hints_again() {
    let project = Project::new(&[("a.mini", "let a\n"), ("b.mini", "import \"a.mini\"\na\n")]);
    let mut command = project.command("lsp");
    command.env(AS_PROGRAM, "grown");
    let mut editor = Editor::spawn(command);
    let capabilities = json!({ "workspace": { "inlayHint": { "refreshSupport": true } } });
    editor.initialize(json!({ "capabilities": capabilities, "rootUri": project.uri("") }));
    let [a, b] = ["a.mini", "b.mini"].map(|name| open(&mut editor, &project, name));
    editor.ask_about(&b, "inlayHint", (0, 0), json!({ "range": range(1, 0, 1) }));
    editor.backlog.clear();
    replace_text(&mut editor, &a, "");
    wait_for(&mut editor, |it| it["method"] == "workspace/inlayHint/refresh");
}

fn capabilities_are_merged() {
    let project = Project::new(&[]);
    let (_, grown) = start(&project, "grown");
    assert_eq!(grown["textDocumentSync"], json!({ "openClose": true, "change": 2, "save": true }));
    let (mut editor, plain) = start(&project, "mini");
    for capability in ["declarationProvider", "inlayHintProvider", "documentFormattingProvider"] {
        assert_eq!((&grown[capability], plain.get(capability)), (&json!(true), None));
    }
    assert_eq!(format(&mut editor, "untitled:a", "", true)["error"]["code"], -32601);
}

fn a_request_has_the_file_the_project_and_positions() {
    let project = Project::new(&[
        ("a.mini", "package p\né.x\n"),
        ("b.mini", "package p\nmodule é {\nlet x\n}\n"),
    ]);
    let ((mut editor, _), a, b) =
        (start(&project, "grown"), project.uri("a.mini"), project.uri("b.mini"));
    let mut declaration = |position| editor.ask_about(&a, "declaration", position, json!({}));
    assert_eq!(declaration((1, 0)), json!([{ "uri": b, "range": range(1, 7, 8) }]));
    assert_eq!(declaration((1, 2)), json!([{ "uri": b, "range": range(2, 4, 5) }]));
    assert_eq!(editor.request("mini/files", Value::Null)["result"], json!([a, b]));
    assert!(editor.ask_about(&a, "hover", (1, 0), json!({}))["contents"].is_object());
}

fn a_request_fails_alone() {
    let project = Project::new(&[("a.mini", "")]);
    let (mut editor, _) = start(&project, "grown");
    let document = json!({ "textDocument": { "uri": project.uri("a.mini") } });
    for (method, params, code, part) in [
        ("mini/panic", Value::Null, -32603, "as asked"),
        ("mini/files", json!([1]), -32602, "expected unit"),
        ("textDocument/declaration", json!({}), -32803, "URI of a document"),
        ("textDocument/declaration", document, -32803, "expected a position"),
        ("mini/unknown", Value::Null, -32601, "mini/unknown"),
    ] {
        let error = editor.request(method, params)["error"].take();
        assert!(
            error["code"] == code && error["message"].as_str().unwrap().contains(part),
            "{error}"
        );
    }
}

fn a_request_waits_for_the_index_and_can_be_cancelled() {
    let project = Project::new(&[("slow.mini", "wait\n")]);
    let (mut editor, _) = start(&project, "grown");
    editor.send(
        [7, 8].map(|id| json!({ "jsonrpc": "2.0", "id": id, "method": "mini/files" }).to_string()),
    );
    editor.notify("$/cancelRequest", json!({ "id": 7 }));
    assert_eq!(editor.response()["error"]["code"], -32800);
    project.write("go", "");
    assert_eq!(editor.response()["result"], json!([project.uri("slow.mini")]));
}

fn a_notification_is_heard_after_the_server_has_acted() {
    let project = Project::new(&[("a.mini", "let x")]);
    let (mut editor, _) = start(&project, "grown");
    let heard =
        |editor: &mut Editor| wait_for(editor, |it| it["method"] == "mini/heard")["params"].take();
    let uri = open(&mut editor, &project, "a.mini");
    // The handler panics on this one.
    editor.notify("textDocument/didSave", json!({}));
    editor.notify("textDocument/didSave", json!({ "textDocument": { "uri": uri } }));
    assert_eq!(heard(&mut editor), range(0, 0, 5));
    replace_text(&mut editor, &uri, "let longer");
    assert_eq!(heard(&mut editor), range(0, 0, 10));
}
