//! The language server, over real pipes, while a word is typed in the middle of a long file, and
//! while a formatter edits every line of one.

use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use super::lox::build_scopetab;
use crate::corpus::Corpus;
use crate::editor::{Editor, Encoded};
use crate::harness::{Figures, Report, Role};
use crate::lox_source;

const URI: &str = "untitled:long.lox";
const EDITS: usize = 1000;
/// The statement lacks its `;`, so every edit takes the slower path through error recovery.
const TYPED: &str = "print compute";

pub fn run(_: &Corpus, report: &Report) -> Result<()> {
    type_a_word(report)?;
    edit_every_line(report)
}

/// Each figure runs from sending the message to the answer to a hover behind it.
fn edit_every_line(report: &Report) -> Result<()> {
    const LINES: usize = 20_000;
    const ROUNDS: usize = 9;
    let text = |indent: &str| -> String {
        (0..LINES).map(|line| format!("{indent}var name{line} = {line};\n")).collect()
    };
    let mut editor = Editor::start(&build_scopetab()?, json!({ "capabilities": {} }))?;
    let document = json!({ "uri": URI, "version": 1 });
    let whole = json!({ "textDocument": document });
    let hover = json!({ "textDocument": document, "position": { "line": 0, "character": 8 } });
    editor.open(URI, "lox", &text("  "))?;
    let expected = editor.request("textDocument/documentSymbol", whole.clone())?;
    // Neither step shares a factor with the number of lines, so each line comes once.
    for (order, step) in [("from the bottom up", LINES - 1), ("scattered", 7919)] {
        let (mut opening, mut editing) = (Vec::new(), Vec::new());
        for _ in 0..ROUNDS {
            editor.notify("textDocument/didClose", whole.clone())?;
            editor.request("textDocument/hover", hover.clone())?;
            let open = Encoded::open(URI, "lox", &text(""))?;
            let began = Instant::now();
            editor.send(&open)?;
            editor.request("textDocument/hover", hover.clone())?;
            opening.push(began.elapsed().as_secs_f64() * 1e3);

            let changes = Value::from_iter((1..=LINES).map(|count| {
                let at = json!({ "line": count * step % LINES, "character": 0 });
                json!({ "range": { "start": at, "end": at }, "text": "  " })
            }));
            let params = json!({ "textDocument": document, "contentChanges": changes });
            let change = Encoded::new("textDocument/didChange", params)?;
            let began = Instant::now();
            editor.send(&change)?;
            editor.request("textDocument/hover", hover.clone())?;
            editing.push(began.elapsed().as_secs_f64() * 1e3);
        }
        let found = editor.request("textDocument/documentSymbol", whole.clone())?;
        ensure!(found == expected, "the edits gave another text");
        [&mut opening, &mut editing].into_iter().for_each(|times| times.sort_by(f64::total_cmp));
        Figures::new(format!("server: 20,000 edits in one message, {order}"), "ms")
            .with(Role::Ours, editing[ROUNDS / 2])
            .with(Role::Peer("opening the file"), opening[ROUNDS / 2])
            .print(report);
    }
    Ok(())
}

fn type_a_word(report: &Report) -> Result<()> {
    let source = lox_source::generate(300_000);
    let mut lines: Vec<_> = source.lines().collect();
    ensure!(lines.len() >= 10_000, "the file has only {} lines", lines.len());
    let middle = lines.len() / 2;
    let line = middle
        + lines[middle..]
            .iter()
            .position(|text| text.contains("calls = calls + 1"))
            .context("no place to type")?;
    lines.insert(line, "print ");
    let mut editor = Editor::start(&build_scopetab()?, json!({ "capabilities": {} }))?;
    editor.open(URI, "lox", &lines.join("\n"))?;

    let (mut after_edit, mut repeated, mut resident) = (Vec::new(), Vec::new(), Vec::new());
    let mut column = "print ".len();
    for edit in 0..EDITS {
        // Type the word a letter at a time, then delete it.
        let (start, text) =
            TYPED.get(column..=column).map_or(("print ".len(), ""), |letter| (column, letter));
        let at = |character: usize| json!({ "line": line, "character": character });
        let change = json!({ "range": { "start": at(start), "end": at(column) }, "text": text });
        column = start + text.len();
        let place = json!({ "textDocument": { "uri": URI }, "position": at(column) });

        let began = Instant::now();
        let document = json!({ "uri": URI, "version": edit + 1 });
        editor.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [change] }),
        )?;
        let first = editor.request("textDocument/completion", place.clone())?;
        after_edit.push(began.elapsed().as_secs_f64() * 1e3);
        let began = Instant::now();
        let second = editor.request("textDocument/completion", place)?;
        repeated.push(began.elapsed().as_secs_f64() * 1e3);

        let offers =
            |item: &Value| item["label"].as_str().is_some_and(|label| label.starts_with("compute"));
        ensure!(
            first == second
                && first["items"].as_array().is_some_and(|items| items.iter().any(offers)),
            "wrong answer: {first}"
        );
        if [EDITS / 10, EDITS / 2, EDITS].contains(&(edit + 1)) {
            resident.extend(editor.resident_mebibytes());
        }
    }

    for (work, mut times, target) in
        [("edit and completion", after_edit, 25.0), ("repeated completion", repeated, 1.0)]
    {
        times.sort_by(f64::total_cmp);
        Figures::new(format!("server, 10,000 lines: {work}, 99th percentile"), "ms")
            .with(Role::Ours, times[EDITS * 99 / 100])
            .with(Role::Aside("median"), times[EDITS / 2])
            .target(target)
            .print(report);
    }
    if let [first, early, late] = resident[..] {
        let figures =
            Figures::new("server: memory after 1,000 edits", "MiB").with(Role::Ours, late);
        let figures =
            figures.with(Role::Peer("after 500"), early).with(Role::Aside("after 100"), first);
        figures.target(1.1).print(report);
    }
    Ok(())
}
