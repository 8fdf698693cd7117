//! `check`.

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use rayon::prelude::*;
use scopetab::lox::{Analysis, Finding, Severity};
use scopetab::tools::escape::Printable;
use scopetab::tools::output::tell;
use scopetab::tools::{Extent, LineIndex};
use scopetab::tools::{Failure, Status};
use serde::Serialize;

use super::args::{CheckFormat, CheckOptions};
use super::write_output;
use scopetab::tools::{self, ReadError, Source, output::counted, report};

/// How long the work may take before a progress bar appears.
const PATIENCE: Duration = Duration::from_millis(300);

pub(crate) fn check(options: &CheckOptions) -> Result<Status, Failure> {
    let mut total = Tally::default();
    for result in check_files(find_files(&options.paths), options) {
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
        if options.format == CheckFormat::Human {
            scopetab::tools::output::show(&String::from_utf8_lossy(&checked.output));
        } else if let Err(failure) = write_output(|out| out.write_all(&checked.output)) {
            // A closed pipe ends the output, but the verdict stands.
            return Ok(if failure.report() == Status::Success {
                total.status(options)
            } else {
                Status::Unreadable
            });
        }
    }
    if options.format != CheckFormat::Json {
        scopetab::tools::output::show(&total.summary());
    }
    Ok(total.status(options))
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
    message: &'a str,
    #[serde(flatten)]
    extent: Extent,
}

/// Each file once: in the order of `paths`, and within a folder by name.
fn find_files(paths: &[PathBuf]) -> Vec<Result<PathBuf, ReadError>> {
    let mut files = Vec::new();
    for path in paths {
        if path.is_dir() && path.as_os_str() != "-" {
            let found = tools::find_files(path, &["lox"]);
            found.notes.iter().for_each(|note| tell("note", note));
            files.extend(found.files);
        } else {
            files.push(Ok(path.clone()));
        }
    }
    let mut seen = HashSet::new();
    files.retain(|file| {
        file.as_ref()
            .map_or(true, |path| seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone())))
    });
    files
}

fn check_files(
    files: Vec<Result<PathBuf, ReadError>>,
    options: &CheckOptions,
) -> Vec<Result<Checked, ReadError>> {
    if files.len() == 1 {
        return files.into_iter().map(|file| check_file(&file?, options)).collect();
    }
    let style = ProgressStyle::with_template("checking {wide_bar} {pos}/{len}")
        .expect("the template is valid");
    let progress =
        ProgressBar::with_draw_target(Some(files.len() as u64), ProgressDrawTarget::hidden())
            .with_style(style);
    let reveal = std::sync::Once::new();
    let results = (files.into_par_iter().map(|file| check_file(&file?, options)))
        .inspect(|_| {
            if progress.elapsed() > PATIENCE {
                // This target draws nothing unless it is a terminal.
                reveal.call_once(|| progress.set_draw_target(ProgressDrawTarget::stderr()));
            }
            progress.inc(1);
        })
        .collect();
    progress.finish_and_clear();
    results
}

fn check_file(path: &Path, options: &CheckOptions) -> Result<Checked, ReadError> {
    let source = Source::read(path)?;
    let (name, note) = (source.name(), source.note().map(str::to_owned));
    let analysis = Analysis::new(source.shared_text());
    let mut findings = analysis.findings();
    findings.retain(|finding| !options.allow.contains(&finding.code));
    let mut output = Vec::new();
    if options.format == CheckFormat::Human {
        output = report::draw_all(
            &source,
            &Vec::from_iter(findings.iter().cloned().map(super::report::convert)),
        )
        .into_bytes();
    } else if !findings.is_empty() {
        let lines = LineIndex::new(analysis.source());
        for finding in &findings {
            write_finding(&mut output, options.format, name, &lines, finding)
                .expect("memory is writable");
        }
    }
    let warnings =
        findings.iter().filter(|finding| finding.severity() == Severity::Warning).count();
    Ok(Checked { output, note, errors: findings.len() - warnings, warnings })
}

fn write_finding(
    out: &mut Vec<u8>,
    format: CheckFormat,
    file: &str,
    lines: &LineIndex,
    finding: &Finding,
) -> io::Result<()> {
    let (extent, severity, code) =
        (lines.extent(finding.span), finding.severity(), finding.code.name());
    if format == CheckFormat::Short {
        return writeln!(
            out,
            "{}:{extent}: {severity}[{code}]: {}",
            Printable(file),
            Printable(&finding.message)
        );
    }
    let related = finding
        .related
        .iter()
        .map(|(span, message)| JsonLabel { message, extent: lines.extent(*span) });
    let json = JsonFinding {
        file,
        severity: severity.to_string(),
        code,
        message: &finding.message,
        extent,
        suggestion: finding.suggestion.as_deref(),
        help: finding.help.as_deref(),
        related: related.collect(),
    };
    scopetab::tools::escape::write_json(out, &json)
}

impl Tally {
    fn status(&self, options: &CheckOptions) -> Status {
        if self.unreadable > 0 {
            Status::Unreadable
        } else if self.errors > 0 || (options.deny_warnings && self.warnings > 0) {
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
