//! The example for Protocol Buffers on Google's API definitions, beside protoc. protoc also
//! validates the files and the values of their options, which the example does not. It uses one core,
//! and the example all that there are. The two are started in turn, equally often.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde_json::json;

use crate::corpus::{self, Corpus};
use crate::editor::{Editor, file_uri};
use crate::harness::{Figures, Report, Role};
use crate::peak_memory;
use crate::protobuf::{self, Compiled, Position, Protoc, place, start_server, starts};

const PACKAGE: &str = "google-proto-files@6.0.1";
const STATUS: &str = ".google.rpc.Status";
const STARTS: usize = 3;
const EDITS: u64 = 21;
const MAX_MEBIBYTES: f64 = 250.0;

pub fn run(_: &Corpus, report: &Report) -> Result<()> {
    let (example, protoc) = (protobuf::build_example()?, Protoc::install()?);
    let folder = fetch(&protoc)?;
    let compiled = remembered_references(&protoc, &folder)?;

    let (files, references) = (compiled.len(), protobuf::count_references(&compiled));
    let work =
        format!("protobuf: differences from protoc, {references} references in {files} files");
    if report.wants(&work) {
        let differences = protobuf::differences(&example, &folder, &compiled)?;
        ensure!(differences.is_empty(), "{work}: {:.2000}", differences.join("\n"));
        Figures::new(work, "").with(Role::Ours, differences.len() as f64).target(0.0).print(report);
    }

    let status = Status::find(&folder, &compiled)?;
    let (mut start_times, mut edit_times, mut peak) = (Vec::new(), Vec::new(), None);
    let (mut protoc_times, mut protoc_memory) = (Vec::new(), 0.0);
    for _ in 0..STARTS {
        let began = Instant::now();
        protoc_memory = peak_memory::mebibytes(&protoc.compile(&folder))?;
        protoc_times.push(milliseconds_since(began));

        let began = Instant::now();
        let mut editor = start_server(&example, &folder)?;
        status.list_references(&mut editor)?;
        start_times.push(milliseconds_since(began));
        edit_times.extend(status.time_edits(&mut editor)?);
        peak = editor.peak_mebibytes();
    }

    let protoc_time = median(protoc_times);
    for (work, times, target) in [
        ("start, to all references of google.rpc.Status", start_times, 1.0 / 8.0),
        ("add a message to status.proto, then go to a definition", edit_times, 1.0 / 1000.0),
    ] {
        Figures::new(format!("protobuf: {work}"), "ms")
            .with(Role::Ours, median(times))
            .with(Role::Peer("protoc"), protoc_time)
            .target(target)
            .print(report);
    }
    if let Some(peak) = peak {
        Figures::new(format!("protobuf: peak memory, to be at most {MAX_MEBIBYTES} MiB"), "MiB")
            .with(Role::Ours, peak)
            .with(Role::Peer("protoc"), protoc_memory)
            .target((MAX_MEBIBYTES / protoc_memory * 1e3).floor() / 1e3)
            .print(report);
    }
    Ok(())
}

/// What protoc knows of `google.rpc.Status`.
struct Status {
    file: PathBuf,
    declared: Position,
    references: Vec<(PathBuf, Position)>,
}

impl Status {
    fn find(folder: &Path, compiled: &[Compiled]) -> Result<Self> {
        let all = compiled.iter().flat_map(|it| it.references.iter().map(move |at| (&it.file, at)));
        let found: Vec<_> = all.filter(|(_, reference)| reference.name == STATUS).collect();
        let (_, first) = found.first().context("nothing refers to Status")?;
        Ok(Self {
            file: folder.join(&first.file),
            declared: first.declared.context("Status is not in the corpus")?,
            references: found.iter().map(|(file, it)| (folder.join(file), it.at)).collect(),
        })
    }

    fn list_references(&self, editor: &mut Editor) -> Result<()> {
        editor.open(&file_uri(&self.file), "proto", &fs::read_to_string(&self.file)?)?;
        let mut request = place(&self.file, self.declared);
        request["context"] = json!({ "includeDeclaration": false });
        let found = starts(&editor.request("textDocument/references", request)?);
        let mut wanted: Vec<_> =
            self.references.iter().map(|(it, at)| (file_uri(it), *at)).collect();
        wanted.sort();
        ensure!(found == wanted, "{} references, but protoc has {}", found.len(), wanted.len());
        Ok(())
    }

    /// Each edit adds a message above `Status`, and another file must then find it a line lower.
    fn time_edits(&self, editor: &mut Editor) -> Result<Vec<f64>> {
        let (uri, (importer, at)) = (file_uri(&self.file), &self.references[0]);
        editor.open(&file_uri(importer), "proto", &fs::read_to_string(importer)?)?;
        let (line, column) = self.declared;
        let above = json!({ "line": line, "character": 0 });
        let mut times = Vec::new();
        for edit in 1..=EDITS {
            let text = format!("message Added{edit} {{}}\n");
            let change = json!({
                "textDocument": { "uri": uri, "version": edit },
                "contentChanges": [{ "range": { "start": above, "end": above }, "text": text }],
            });
            let began = Instant::now();
            editor.notify("textDocument/didChange", change)?;
            let found = editor.request("textDocument/definition", place(importer, *at))?;
            times.push(milliseconds_since(began));
            ensure!(starts(&found) == [(uri.clone(), (line + edit, column))], "wrong: {found}");
        }
        Ok(times)
    }
}

/// The package's `.proto` files, less the test files under `google/protobuf`, which do not compile.
fn fetch(protoc: &Protoc) -> Result<PathBuf> {
    let folder = corpus::folder()?.join(PACKAGE.replace('@', "-"));
    if !folder.exists() {
        let partial = folder.with_file_name("google-proto-files.partial");
        for entry in corpus::npm_package(PACKAGE)?.entries()? {
            let mut entry = entry?;
            let path = entry.path()?.strip_prefix("package")?.to_owned();
            let is_test = path.starts_with("google/protobuf") && !protoc.comes_with(&path);
            if path.extension().is_some_and(|ending| ending == "proto") && !is_test {
                fs::create_dir_all(&partial)?;
                entry.unpack_in(&partial)?;
            }
        }
        fs::rename(partial.join("package"), &folder)?;
        fs::remove_dir(partial)?;
    }
    Ok(fs::canonicalize(folder)?)
}

/// Reading protoc's answers takes longer than the whole group, and both versions are pinned.
fn remembered_references(protoc: &Protoc, folder: &Path) -> Result<Vec<Compiled>> {
    let saved = corpus::folder()?.join(format!("{PACKAGE}.json"));
    if let Some(compiled) = fs::read(&saved).ok().and_then(|it| serde_json::from_slice(&it).ok()) {
        return Ok(compiled);
    }
    let compiled = protoc.references(folder)?;
    fs::write(saved, serde_json::to_vec(&compiled)?)?;
    Ok(compiled)
}

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn milliseconds_since(began: Instant) -> f64 {
    began.elapsed().as_secs_f64() * 1e3
}
