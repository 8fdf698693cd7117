//! `check`.

use std::collections::HashSet;
use std::io::{self, Write};
use std::marker::PhantomData;
use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;
use serde::Serialize;

use super::load::{discard, neighbours};
use super::progress::Progress;
use crate::language::keys::is_standard_input;
use crate::language::loader::{Loader, WorkspaceOf};
use crate::language::{
    Code, File, Finding, Language, ReadError, Severity, Source, findings_despite_panic,
};
use crate::text::Extent;
use crate::tools::escape::{Printable, write_json};
use crate::tools::failure::{Failure, Status};
use crate::tools::output::{counted, show, tell, write_results};
use crate::tools::report;
use crate::tools::threads::FOREGROUND;
use crate::tools::walk::find_files;

/// The arguments of `check`.
#[derive(Debug, clap::Args)]
#[command(about = None)]
pub struct Check<L: Language> {
    #[arg(required = true, value_name = "PATH", help = paths_help::<L>())]
    paths: Vec<PathBuf>,
    /// How to print the findings
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Exit with 65 if there are warnings
    #[arg(long)]
    deny_warnings: bool,
    /// Leave out findings with this code; repeat it, or separate codes with commas
    #[arg(long, value_name = "CODE", value_delimiter = ',')]
    #[arg(value_parser = PossibleValuesParser::new(L::codes().into_iter().map(Code::name)))]
    allow: Vec<String>,
    #[arg(skip)]
    language: PhantomData<L>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// Reports with source excerpts, on standard error
    #[default]
    Human,
    /// file:line:column: severity[code]: message
    Short,
    /// One object a line
    Json,
}

struct Checked {
    output: Vec<u8>,
    note: Option<String>,
    errors: usize,
    warnings: usize,
}

#[derive(Default)]
struct Tally {
    files: usize,
    unreadable: usize,
    errors: usize,
    warnings: usize,
}

#[derive(Serialize)]
struct JsonFinding<'a> {
    file: &'a str,
    severity: String,
    code: &'static str,
    message: &'a str,
    #[serde(flatten)]
    extent: Extent,
    suggestion: Option<&'a str>,
    help: Option<&'a str>,
    related: Vec<JsonLabel<'a>>,
}

#[derive(Serialize)]
struct JsonLabel<'a> {
    /// Only if it is not the finding's own.
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    message: &'a str,
    #[serde(flatten)]
    extent: Extent,
}

impl<L: Language> Check<L> {
    /// Loads the files and what they import, and prints the findings about those that were named.
    /// A file that cannot be read is reported and counted, and the others are still checked.
    ///
    /// # Errors
    ///
    /// If the output cannot be written. A closed pipe only ends the output: the verdict stands.
    pub fn run(self, language: L) -> Result<Status, Failure> {
        let (mut total, mut is_pipe_open) = (Tally::default(), true);
        for result in self.check_all(&language) {
            let checked = match result {
                Ok(checked) => checked,
                Err(error) => {
                    total.unreadable += 1;
                    tell("error", &error.to_string());
                    continue;
                }
            };
            total.files += 1;
            total.errors += checked.errors;
            total.warnings += checked.warnings;
            checked.note.inspect(|note| tell("note", note));
            if checked.output.is_empty() || !is_pipe_open {
                continue;
            } else if self.format == Format::Human {
                show(&String::from_utf8_lossy(&checked.output));
                continue;
            }
            match write_results(|out| out.write_all(&checked.output)) {
                Err(error) if error.kind() == io::ErrorKind::BrokenPipe => is_pipe_open = false,
                result => result.map_err(Failure::Output)?,
            }
        }
        if self.format != Format::Json && is_pipe_open {
            show(&total.summary());
        }
        Ok(total.status(self.deny_warnings))
    }

    /// Each file once: in the order of the paths, and within a folder by name.
    fn check_all(&self, language: &L) -> Vec<Result<Checked, ReadError>> {
        let (folders, files): (Vec<_>, Vec<_>) =
            self.paths.iter().cloned().partition(|path| is_folder(path));
        let roots = folders.into_iter().chain(files.first().map(|_| PathBuf::from(".")));
        let found = Vec::from_iter(self.paths.iter().flat_map(|path| expand::<L>(path)));
        let mut paths = Vec::from_iter(found.iter().flatten().cloned());
        paths.extend(neighbours::<L>(&files));

        let (mut workspace, progress) = (WorkspaceOf::<L>::new(), Progress::new());
        progress.start_stage("reading", paths.len());
        let loader = Loader::new(language).with_roots(roots);
        let mut opened =
            loader.open_counting(&mut workspace, &paths, &|| progress.step()).into_iter();
        let keys =
            found.into_iter().map(|path| path.and_then(|_| opened.next().expect("one each")));
        let mut seen = HashSet::new();
        let keys =
            Vec::from_iter(keys.filter(|key| seen.insert(key.clone().map_err(|e| e.to_string()))));

        progress.start_stage("checking", keys.len());
        let results = FOREGROUND.map(keys, |key| {
            progress.step();
            Ok(self.check_file(language, workspace.document(&key?).expect("it was just loaded")))
        });
        discard(workspace);
        results
    }

    fn check_file(&self, language: &L, file: File<'_, L>) -> Checked {
        let (source, mut findings) = (file.source(), findings_despite_panic(language, file));
        findings.retain(|finding| !self.allow.iter().any(|code| code == finding.code.name()));
        let mut output = Vec::new();
        let written = match self.format {
            Format::Human => output.write_all(report::draw_all(source, &findings).as_bytes()),
            Format::Short => {
                findings.iter().try_for_each(|it| write_short(&mut output, source, it))
            }
            Format::Json => {
                findings.iter().try_for_each(|it| write_object(&mut output, source, it))
            }
        };
        written.expect("memory is writable");
        let warnings = findings.iter().filter(|it| it.code.severity() == Severity::Warning).count();
        let note = source.note().map(str::to_owned);
        Checked { output, note, errors: findings.len() - warnings, warnings }
    }
}

fn paths_help<L: Language>() -> String {
    let patterns =
        Vec::from_iter(L::SETTINGS.extensions.iter().map(|ending| format!("*.{ending}")));
    let patterns = patterns.join(" or ");
    format!("Files, `-`, or folders to search for {patterns} files that no .gitignore excludes")
}

fn is_folder(path: &Path) -> bool {
    path.is_dir() && !is_standard_input(path)
}

/// The files that a path stands for. Prints any notes on the search.
fn expand<L: Language>(path: &Path) -> Vec<Result<PathBuf, ReadError>> {
    if !is_folder(path) {
        return vec![Ok(path.to_owned())];
    }
    let found = find_files(path, L::SETTINGS.extensions);
    found.notes.iter().for_each(|note| tell("note", note));
    if found.files.is_empty() {
        let (name, folder) = (L::SETTINGS.name, path.display());
        let but = if found.ignored_some { ", leaving out what git would ignore" } else { "" };
        tell("note", &format!("found no {name} files in {folder}{but}"));
    }
    found.files
}

fn write_short(out: &mut dyn Write, source: &Source, finding: &Finding) -> io::Result<()> {
    let (file, extent) = (Printable(source.name()), source.lines().extent(finding.span));
    let (code, message) = (finding.code, Printable(&finding.message));
    writeln!(out, "{file}:{extent}: {}[{code}]: {message}", code.severity())
}

fn write_object(out: &mut dyn Write, source: &Source, finding: &Finding) -> io::Result<()> {
    let related = finding.related.iter().map(|related| {
        let other = related.source.as_ref().filter(|other| other.path() != source.path());
        let extent = other.unwrap_or(source).lines().extent(related.span);
        JsonLabel { file: other.map(Source::name), message: &related.message, extent }
    });
    let json = JsonFinding {
        file: source.name(),
        severity: finding.code.severity().to_string(),
        code: finding.code.name(),
        message: &finding.message,
        extent: source.lines().extent(finding.span),
        suggestion: finding.suggestion.as_deref(),
        help: finding.help.as_deref(),
        related: related.collect(),
    };
    write_json(out, &json)
}

impl Tally {
    fn status(&self, deny_warnings: bool) -> Status {
        if self.unreadable > 0 {
            Status::Unreadable
        } else if self.errors > 0 || (deny_warnings && self.warnings > 0) {
            Status::SourceErrors
        } else {
            Status::Success
        }
    }

    fn summary(&self) -> String {
        let counts = [
            (self.errors, "error"),
            (self.warnings, "warning"),
            (self.unreadable, "unreadable file"),
        ];
        let problems: Vec<_> = counts
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|&(count, noun)| counted(count, noun))
            .collect();
        let verdict =
            if problems.is_empty() { "no problems".to_owned() } else { problems.join(", ") };
        format!("checked {}: {verdict}\n", counted(self.files, "file"))
    }
}
