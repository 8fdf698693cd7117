//! The example for Protocol Buffers beside protoc. `agree-protobuf FOLDER` checks it on any tree of
//! `.proto` files, and the `protobuf` rows on Google's.

mod protoc;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use serde_json::{Value, json};

pub use self::protoc::{Compiled, Position, Protoc};
use crate::editor::{Editor, file_uri};

pub const COMMAND: &str = "agree-protobuf";

/// Prints each difference, then the counts. Returns whether there was no difference.
pub fn agree(arguments: &[String]) -> Result<bool> {
    let [folder] = arguments else { bail!("usage: {COMMAND} FOLDER") };
    let folder = fs::canonicalize(folder).with_context(|| format!("opening {folder}"))?;
    let compiled = Protoc::install()?.references(&folder)?;
    ensure!(!compiled.is_empty(), "{} has no file that protoc accepts", folder.display());
    let differences = differences(&build_example()?, &folder, &compiled)?;
    differences.iter().for_each(|difference| println!("{difference}"));
    let (files, references) = (compiled.len(), count_references(&compiled));
    println!("{files} files, {references} type references, {} differences", differences.len());
    Ok(differences.is_empty())
}

pub fn count_references(compiled: &[Compiled]) -> usize {
    compiled.iter().map(|file| file.references.len()).sum()
}

/// Each error that `check` finds in a file that protoc accepts, and each reference for which the
/// server's definition is not protoc's.
pub fn differences(example: &Path, folder: &Path, compiled: &[Compiled]) -> Result<Vec<String>> {
    let mut differences = false_errors(example, folder, compiled)?;
    let mut editor = start_server(example, folder)?;
    for Compiled { file, references } in compiled {
        for reference in references {
            let place = place(&folder.join(file), reference.at);
            let agrees = match reference.declared {
                Some(declared) => {
                    let found = editor.request("textDocument/definition", place)?;
                    starts(&found) == [(file_uri(&folder.join(&reference.file)), declared)]
                }
                // What comes with protoc has no place in the folder, but hover can name it.
                None => {
                    let hover = editor.request("textDocument/hover", place)?;
                    let name = reference.name.rsplit('.').next().unwrap_or_default();
                    hover["contents"]["value"].as_str().is_some_and(|text| text.contains(name))
                }
            };
            if !agrees {
                let (line, column, name) =
                    (reference.at.0 + 1, reference.at.1 + 1, &reference.name);
                differences.push(format!("{file}:{line}:{column}: does not lead to {name}"));
            }
        }
    }
    Ok(differences)
}

fn false_errors(example: &Path, folder: &Path, compiled: &[Compiled]) -> Result<Vec<String>> {
    let output = Command::new(example).args(["check", "--format", "json"]).arg(folder).output()?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(matches!(output.status.code(), Some(0 | 65)), "check failed: {complaint}");
    let mut errors = Vec::new();
    for line in String::from_utf8(output.stdout)?.lines() {
        let finding: Value = serde_json::from_str(line)?;
        let path = Path::new(finding["file"].as_str().context("a finding has no file")?);
        let path = path.strip_prefix(folder).context("a finding is outside the folder")?;
        if compiled.iter().any(|accepted| Path::new(&accepted.file) == path) {
            errors.push(format!("false error: {line}"));
        }
    }
    Ok(errors)
}

pub fn build_example() -> Result<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let status = Command::new(env!("CARGO"))
        .args(["build", "--quiet", "--release", "--target-dir", "target", "--example", "protobuf"])
        .current_dir(&root)
        .status()?;
    ensure!(status.success(), "the example does not build");
    Ok(root.join("target/release/examples/protobuf"))
}

/// A server with `folder` as its workspace, whose columns are bytes.
pub fn start_server(example: &Path, folder: &Path) -> Result<Editor> {
    let parameters = json!({
        "capabilities": { "general": { "positionEncodings": ["utf-8"] } },
        "workspaceFolders": [{ "uri": file_uri(folder), "name": "protos" }],
    });
    Editor::start(example, parameters)
}

/// The parameters of a request about one position.
pub fn place(file: &Path, (line, character): Position) -> Value {
    let position = json!({ "line": line, "character": character });
    json!({ "textDocument": { "uri": file_uri(file) }, "position": position })
}

/// The file and the start of each location in an answer, sorted.
pub fn starts(locations: &Value) -> Vec<(String, Position)> {
    let start = |location: &Value| {
        let at = &location["range"]["start"];
        let position = (at["line"].as_u64()?, at["character"].as_u64()?);
        Some((location["uri"].as_str()?.to_owned(), position))
    };
    let mut starts: Vec<_> = locations.as_array().into_iter().flatten().filter_map(start).collect();
    starts.sort();
    starts
}
