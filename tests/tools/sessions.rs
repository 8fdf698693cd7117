//! After any session of edits and changes on disk, the server answers as a new one would.

use std::collections::BTreeMap;
use std::fs;

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use crate::client::Editor;
use crate::project::Project;
use crate::support;

crate::tests![a_long_session_answers_as_a_fresh_one];

/// `ignored.mini` is loaded only while it is open or imported.
const FILES: [&str; 5] = ["a.mini", "b.mini", "ignored.mini", "one/a.mini", "one/two/b.mini"];
const NAMES: [&str; 3] = ["x", "y", "z"];

fn a_long_session_answers_as_a_fresh_one() {
    let mut findings = 0;
    for seed in 0..40 * rounds() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let project = Project::new(&[(".gitignore", "ignored.mini\n")]);
        let (mut editor, mut open) = (start(&project), BTreeMap::new());
        for _ in 0..30 {
            step(&mut random, &project, &mut editor, &mut open);
        }
        let mut fresh = start(&project);
        open.iter().for_each(|(uri, text)| fresh.open_document(uri, text));
        let expected = answers(fresh, &open);
        let found = answers(editor, &open);
        assert!(found == expected, "seed {seed}:\n{found}\nis not\n{expected}");
        findings += expected.to_string().matches("\"severity\"").count();
    }
    assert!(findings > 40, "only {findings} findings were compared");
}

fn rounds() -> u64 {
    std::env::var("SCOPETAB_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

fn start(project: &Project) -> Editor {
    let mut editor = Editor::spawn(project.command("lsp"));
    let capabilities = json!({
        "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } },
        "textDocument": { "publishDiagnostics": { "relatedInformation": true } },
    });
    editor.initialize(json!({ "capabilities": capabilities, "rootUri": project.uri("") }));
    editor
}

/// Does one thing, as an editor would. `open` has the text of each open document by its URI.
fn step(
    random: &mut Xoshiro256PlusPlus,
    project: &Project,
    editor: &mut Editor,
    open: &mut BTreeMap<String, String>,
) {
    let (name, text) = (*FILES.choose(random).unwrap(), program(random));
    let (uri, existed) = (project.uri(name), project.path(name).exists());
    let mut report = |kind| support::report(editor, &uri, kind);
    match random.random_range(0..9) {
        7 => {
            let roots = ["", "root one\n", "root one/two\nroot one\n", "root .\nlibrary one\n"];
            project.write("mini.roots", roots.choose(random).unwrap());
            support::report(editor, &project.uri("mini.roots"), 2);
        }
        // This fills the server's store of reports, which must then not go stale.
        8 if random.random_bool(0.2) => _ = pull_workspace(editor),
        0 | 1 => {
            project.write(name, &text);
            report(if existed { 2 } else { 1 });
        }
        2 if existed => {
            fs::remove_file(project.path(name)).unwrap();
            report(3);
        }
        3 if open.remove(&uri).is_some() => {
            editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": uri } }));
        }
        4 => _ = editor.ask_about(&uri, "hover", (0, 0), json!({})),
        _ if open.insert(uri.clone(), text.clone()).is_none() => editor.open_document(&uri, &text),
        _ => {
            let document = json!({ "uri": uri, "version": 2 });
            let params = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
            editor.notify("textDocument/didChange", params);
        }
    }
}

fn program(random: &mut Xoshiro256PlusPlus) -> String {
    let line = |_| {
        let (name, file) = (NAMES.choose(random).unwrap(), FILES.choose(random).unwrap());
        match random.random_range(0..12) {
            9 | 10 => {
                format!("use \"{}\"\n", ["a.mini", "b.mini", "two/b.mini"].choose(random).unwrap())
            }
            11 => "root ..\n".to_owned(),
            0 => "package p\n".to_owned(),
            1 | 2 => format!("import \"{file}\"\n"),
            3 | 4 => format!("let {name}\n"),
            5 => format!("private {name}\n"),
            _ => format!("{name}\n"),
        }
    };
    (0..5).map(line).collect()
}

fn pull_workspace(editor: &mut Editor) -> Value {
    editor.request("workspace/diagnostic", json!({ "previousResultIds": [] }))["result"]["items"]
        .take()
}

/// The workspace's symbols and diagnostics, and each open document's references and last diagnostics.
fn answers(mut editor: Editor, open: &BTreeMap<String, String>) -> Value {
    let symbols = editor.request("workspace/symbol", json!({ "query": "" }));
    let context = json!({ "context": { "includeDeclaration": true } });
    let places = open.keys().flat_map(|uri| (0..5).map(move |line| (uri, (line, 0))));
    let references = Vec::from_iter(
        places.map(|(uri, at)| editor.ask_about(uri, "references", at, context.clone())),
    );
    let mut reports = pull_workspace(&mut editor);
    reports.as_array_mut().unwrap().iter_mut().for_each(|report| _ = report["version"].take());
    // Any diagnostics that are still due come before the answer to this.
    editor.request("shutdown", Value::Null);
    let diagnostics = open.keys().map(|uri| {
        let last = editor.backlog.iter().rfind(|message| message["params"]["uri"] == **uri);
        &last.expect("an open document has diagnostics")["params"]["diagnostics"]
    });
    json!([symbols, references, reports, Vec::from_iter(diagnostics)])
}
