//! The language server for Lox, over real pipes.

use serde_json::{Value, json};

use crate::client::{Editor, column, range};
use crate::support::command;

const URI: &str = "untitled:Untitled-1";

impl Editor {
    pub fn connect() -> Self {
        Self::spawn(command(&["lsp"]))
    }

    pub fn open(capabilities: Value, text: &str) -> Self {
        let mut editor = Self::connect();
        editor.initialize(json!({ "capabilities": capabilities }));
        editor.open_document(URI, text);
        editor
    }

    /// A request about the open document, with `extra` parameters.
    fn ask(&mut self, method: &str, position: (u32, u32), extra: Value) -> Value {
        self.ask_about(URI, method, position, extra)
    }
}

fn edit(version: u32, range: Value, text: &str) -> String {
    let params = json!({ "textDocument": { "uri": URI, "version": version }, "contentChanges": [{ "range": range, "text": text }] });
    json!({ "jsonrpc": "2.0", "method": "textDocument/didChange", "params": params }).to_string()
}

const PROGRAM: &str = "\
// Doubles *any* <number>.
fun twice(n) { return n * 2; }
class Box { grow(by) { this.size = twice(by); } }
print twice(1) + twcie(2);
";

#[test]
fn the_life_cycle_follows_the_specification() {
    let mut editor = Editor::connect();
    assert_eq!(editor.request("shutdown", Value::Null)["error"]["code"], -32002);
    let greeting = editor.request("initialize", json!({ "capabilities": {} }));
    assert_eq!(greeting["result"]["capabilities"]["positionEncoding"], "utf-16");
    assert_eq!(greeting["result"]["capabilities"]["renameProvider"], true);
    assert_eq!(
        editor.request("initialize", json!({ "capabilities": {} }))["error"]["code"],
        -32600
    );
    assert_eq!(editor.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(editor.request("workspace/symbol", json!({ "query": "" }))["error"]["code"], -32600);
    assert_eq!(editor.exit(), Some(0));
    assert_eq!(Editor::open(json!({}), "").exit(), Some(1));
}

#[test]
fn no_message_ends_the_server() {
    let mut editor = Editor::open(json!({}), "var only;");
    editor.diagnostics();
    editor.send(["{ not json".to_owned()]);
    assert_eq!(editor.receive()["error"]["code"], -32700);
    editor.notify("$/unknown", json!(1));
    editor.notify("textDocument/didChange", json!({ "textDocument": 7 }));
    assert_eq!(editor.request("$/unknown", Value::Null)["error"]["code"], -32601);
    assert_eq!(
        editor.request("textDocument/hover", json!({ "position": "here" }))["error"]["code"],
        -32602
    );
    let elsewhere = json!({ "textDocument": { "uri": "untitled:other" }, "position": { "line": 0, "character": 0 } });
    assert_eq!(editor.request("textDocument/hover", elsewhere).get("result"), Some(&Value::Null));
    for past_the_end in [(0, u32::MAX), (u32::MAX, 0)] {
        let labels = column(&editor.ask("completion", past_the_end, json!({}))["items"], "/label");
        assert!(labels.as_array().unwrap().contains(&json!("only")));
    }
}

#[cfg(unix)]
#[test]
fn a_file_that_is_not_open_is_read_from_disk() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a b.lox"), "var saved;").unwrap();
    let uri = format!("file://{}/a%20b.lox", folder.path().display());
    let symbols = Editor::open(json!({}), "")
        .request("textDocument/documentSymbol", json!({ "textDocument": { "uri": uri } }));
    assert_eq!(column(&symbols["result"], "/name"), json!(["saved"]));
}

#[test]
fn positions_are_utf16_unless_utf8_is_offered() {
    let text = "print 0;\rprint 0;\r\nprint \"é🦀\" + x;";
    for (capabilities, start) in
        [(json!({}), 14), (json!({ "general": { "positionEncodings": ["utf-16", "utf-8"] } }), 17)]
    {
        let mut editor = Editor::open(capabilities, text);
        assert_eq!(editor.diagnostics()["diagnostics"][0]["range"], range(2, start, start + 1));
        editor.send([edit(2, range(2, start, start + 1), "clock")]);
        assert_eq!(editor.diagnostics(), json!({ "uri": URI, "version": 2, "diagnostics": [] }));
    }
}

#[test]
fn a_burst_of_edits_is_analysed_once_and_closing_clears() {
    let mut editor = Editor::open(json!({}), "print ;");
    editor.diagnostics();
    editor.send((0..50).map(|count| edit(count + 2, range(0, 6 + count, 6 + count), "x")));
    let published = editor.diagnostics();
    assert_eq!(
        (&published["version"], &published["diagnostics"][0]["range"]),
        (&json!(51), &range(0, 6, 56))
    );
    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": URI } }));
    assert_eq!(editor.diagnostics()["diagnostics"], json!([]));
}

#[test]
fn quick_fixes_come_from_suggestions() {
    let literals = json!({ "textDocument": { "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } } } } });
    let request = json!({ "range": range(3, 18, 18), "context": { "diagnostics": [] } });
    let fixes = Editor::open(literals.clone(), PROGRAM).ask("codeAction", (0, 0), request.clone());
    assert_eq!(
        fixes[0]["edit"]["changes"][URI],
        json!([{ "range": range(3, 17, 22), "newText": "twice" }])
    );
    assert_eq!(Editor::open(json!({}), PROGRAM).ask("codeAction", (0, 0), request), json!([]));

    // The finding is at the `(`, and the cursor is where the `)` belongs.
    let request = json!({ "range": range(0, 12, 12), "context": { "diagnostics": [] } });
    let fixes = Editor::open(literals, "print (1 + 2;").ask("codeAction", (0, 0), request);
    assert_eq!(fixes[0]["edit"]["changes"][URI][0]["newText"], ")");
}

#[test]
fn navigation() {
    let mut editor = Editor::open(json!({}), PROGRAM);
    assert_eq!(
        editor.ask("definition", (3, 7), json!({})),
        json!([{ "uri": URI, "range": range(1, 4, 9) }])
    );
    let references =
        editor.ask("references", (3, 7), json!({ "context": { "includeDeclaration": false } }));
    assert_eq!(column(&references, "/range"), json!([range(2, 35, 40), range(3, 6, 11)]));
    assert_eq!(
        column(&editor.ask("documentHighlight", (3, 7), json!({})), "/kind"),
        json!([3, 2, 2])
    );
    let found = editor.request("workspace/symbol", json!({ "query": "GW" }));
    assert_eq!(
        (column(&found["result"], "/name"), column(&found["result"], "/containerName")),
        (json!(["grow"]), json!(["Box"]))
    );

    let item = editor.ask("prepareCallHierarchy", (3, 7), json!({}))[0].take();
    let mut incoming =
        editor.request("callHierarchy/incomingCalls", json!({ "item": item }))["result"].take();
    assert_eq!(column(&incoming, "/from/name"), json!(["<top level>", "grow"]));
    let outgoing = editor
        .request("callHierarchy/outgoingCalls", json!({ "item": incoming[1]["from"].take() }));
    assert_eq!(column(&outgoing["result"], "/fromRanges"), json!([[range(2, 35, 40)]]));
}

#[test]
fn answers_take_the_richest_form_that_the_client_knows() {
    let mut plain = Editor::open(json!({}), PROGRAM);
    let mut rich = Editor::open(
        json!({
            "workspace": { "workspaceEdit": { "documentChanges": true } },
            "textDocument": {
                "hover": { "contentFormat": ["markdown"] },
                "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
                "signatureHelp": { "signatureInformation": { "parameterInformation": { "labelOffsetSupport": true } } },
            },
        }),
        PROGRAM,
    );
    let mut both = |method, position, extra: Value, pointers: [&str; 2]| {
        let answers =
            [plain.ask(method, position, extra.clone()), rich.ask(method, position, extra)];
        json!([answers[0].pointer(pointers[0]), answers[1].pointer(pointers[1])])
    };
    assert_eq!(
        both("hover", (3, 7), json!({}), ["/contents/value"; 2]),
        json!([
            "fun twice(n)\n\nDoubles *any* <number>.\n\nGlobal 5.",
            "```lox\nfun twice(n)\n```\n\nDoubles \\*any\\* \\<number\\>.\n\nGlobal 5."
        ])
    );
    assert_eq!(
        both("documentSymbol", (0, 0), json!({}), ["/2/name", "/1/children/0/name"]),
        json!(["grow", "grow"])
    );
    assert_eq!(
        both("signatureHelp", (3, 12), json!({}), ["/signatures/0/parameters/0/label"; 2]),
        json!(["n", [6, 7]])
    );
    assert_eq!(
        both(
            "rename",
            (1, 10),
            json!({ "newName": "m" }),
            ["/changes/untitled:Untitled-1/1/range", "/documentChanges/0/textDocument/version"]
        ),
        json!([range(1, 22, 23), 1])
    );
}

#[test]
fn a_refused_rename_gives_its_reason() {
    let mut editor = Editor::open(json!({}), PROGRAM);
    assert_eq!(editor.ask("prepareRename", (3, 7), json!({})), range(3, 6, 11));
    assert_eq!(editor.ask("prepareRename", (3, 1), json!({})), Value::Null);
    let refusal = editor.ask("rename", (3, 7), json!({ "newName": "by" }))["error"].take();
    assert_eq!(
        refusal,
        json!({ "code": -32803, "message": "renaming to `by` would change what `twice` on line 3 refers to" })
    );
}

#[test]
fn a_guessed_completion_survives_the_clients_filter() {
    let list = Editor::open(json!({}), PROGRAM).ask("completion", (3, 22), json!({}));
    let edit = json!({ "range": range(3, 17, 22), "newText": "twice" });
    let item = json!({ "label": "twice", "kind": 3, "detail": "fun twice(n)", "filterText": "twcie", "textEdit": edit });
    assert_eq!(list, json!({ "isIncomplete": true, "items": [item] }));
}

#[test]
fn semantic_tokens_are_relative_and_split_at_line_ends() {
    let tokens = Editor::open(json!({}), "var a = \"x\ny\"; // b\nclock(a);").ask(
        "semanticTokens/full",
        (0, 0),
        json!({}),
    );
    let expected = [
        [0, 0, 3, 6, 0],
        [0, 4, 1, 0, 1],
        [0, 4, 2, 8, 0],
        [1, 0, 2, 8, 0],
        [0, 4, 4, 9, 0],
        [1, 0, 5, 2, 2],
        [0, 6, 1, 0, 0],
    ];
    assert_eq!(tokens["data"], json!(expected.as_flattened()));
}

#[test]
fn a_list_that_was_filtered_by_a_prefix_is_incomplete() {
    let mut editor = Editor::open(json!({}), "var totalCount; var tCount;\nprint t;\nprint ;");
    assert_eq!(editor.ask("completion", (1, 7), json!({}))["isIncomplete"], true);
    assert_eq!(editor.ask("completion", (2, 6), json!({}))["isIncomplete"], false);
}

#[test]
fn implementations_are_the_overrides() {
    let text = "class A { m() {} }\nclass B < A { m() {} }\nclass C { m() {} }";
    let found = Editor::open(json!({}), text).ask("implementation", (0, 10), json!({}));
    assert_eq!(found, json!([{ "uri": URI, "range": range(1, 14, 15) }]));
}

#[test]
fn folds_keep_the_closing_brace_in_sight() {
    let text = "class A {\n  m() {\n    print 1;\n  }\n  n() {}\n}\n{ print 1;\n  print 2; }\n";
    let folds = Editor::open(json!({}), text).ask("foldingRange", (0, 0), json!({}));
    assert_eq!(column(&folds, "/startLine"), json!([0, 1, 6]));
    assert_eq!(column(&folds, "/endLine"), json!([4, 2, 7]));
}
