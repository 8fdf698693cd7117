//! `check`.

use std::io::{self, Write};
use std::marker::PhantomData;
use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use serde::Serialize;

use super::load::{ImportRoots, Loaded, discard, load};
use super::progress::Progress;
use crate::language::{
    Code, File, Finding, Language, ReadError, Severity, Source, findings_despite_panic,
};
use crate::text::Extent;
use crate::tools::escape::{Printable, write_json};
use crate::tools::failure::{Failure, Status};
use crate::tools::output::{counted, show, tell, write_results};
use crate::tools::report;
use crate::tools::threads::FOREGROUND;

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
    #[command(flatten)]
    roots: ImportRoots,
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

    fn check_all(&self, language: &L) -> Vec<Result<Checked, ReadError>> {
        let progress = Progress::new();
        let Loaded { workspace, keys } = load(language, &self.paths, &self.roots, &progress);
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
