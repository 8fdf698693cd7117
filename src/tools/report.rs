//! Draws findings for people, with ariadne.
//!
//! Reports are always drawn in colour. [`show`](super::output::show) takes it out again unless it
//! is wanted.
//!
//! ```
//! use scopetab::tools::{Code, Finding, Source, output, report};
//!
//! let source = Source::new("sum.calc", "1 + + 2");
//! let finding = Finding::new(Code::SYNTAX_ERROR, 4..5, "expected a number").with_label("here");
//! let drawn = report::draw_all(&source, &[finding]);
//! assert!(drawn.contains("sum.calc:1:5"));
//! output::show(&drawn);
//! ```

use std::fmt::Write as _;

use anstream::adapter::strip_str;
use ariadne::{Color, Label, ReportKind};

use super::excerpt::Excerpt;
use super::output::counted;
use crate::Span;
use crate::language::{Finding, Severity, Source};
use crate::text::Printable;

const MAX_FINDINGS: usize = 100;

/// Draws the first 100 findings about `source`, and says how many more there are.
pub fn draw_all(source: &Source, findings: &[Finding]) -> String {
    let mut text = String::new();
    for finding in findings.iter().take(MAX_FINDINGS) {
        let heading = format!("{}[{}]", finding.code.severity(), finding.code);
        text += &draw(source, &heading, finding);
        text.push('\n');
    }
    if let Some(rest @ 1..) = findings.len().checked_sub(MAX_FINDINGS) {
        let (rest, name) = (counted(rest, "more finding"), Printable(source.name()));
        writeln!(text, "{rest} in {name} not shown; `check --format short` lists them all\n").ok();
    }
    text
}

/// Draws one finding under a heading such as `runtime error`. A long line is cut down to a window
/// around each label, and a related place in another file becomes a note.
pub fn draw(source: &Source, heading: &str, finding: &Finding) -> String {
    let colour = match finding.code.severity() {
        Severity::Error => Color::Red,
        Severity::Warning => Color::Yellow,
    };
    let mut labels = vec![(finding.span, &finding.label, colour)];
    let mut notes = Vec::new();
    for related in &finding.related {
        match related.source.as_ref().filter(|other| other.path() != source.path()) {
            None => labels.push((related.span, &related.message, Color::Blue)),
            Some(other) => {
                let extent = other.lines().extent(related.span);
                notes.push(format!("{}:{extent}: {}", other.name(), related.message));
            }
        }
    }
    let spans = Vec::from_iter(labels.iter().map(|&(span, ..)| span));
    let excerpt = Excerpt::new(source.text(), source.lines(), &spans);

    // Out of order, each label would start a section of its own.
    let mut labels: Vec<_> = excerpt.ranges.iter().zip(labels).collect();
    labels.sort_by_key(|(range, _)| range.start);
    let kind = ReportKind::Custom(heading, colour);
    let mut report = ariadne::Report::build(kind, excerpt.ranges[0].clone())
        .with_message(Printable(&finding.message))
        .with_labels(labels.into_iter().map(|(range, (_, label, colour))| {
            Label::new(range.clone()).with_message(Printable(label)).with_color(colour)
        }));
    report.with_helps(finding.help.as_deref().map(Printable));
    report.with_notes(notes.iter().map(|note| Printable(note)));
    let mut drawn = Vec::new();
    report
        .finish()
        .write(ariadne::Source::from(&excerpt.text), &mut drawn)
        .expect("memory is writable");
    relocate(source, &String::from_utf8_lossy(&drawn), &excerpt, finding.span)
}

/// Puts the source's own name and line numbers in place of the excerpt's.
///
/// ariadne could number the lines itself only if it indexed the whole source for each report.
fn relocate(source: &Source, drawn: &str, excerpt: &Excerpt, span: Span) -> String {
    let width = excerpt.line_numbers.last().map_or(1, |(_, line)| line.to_string().len());
    let mut numbers = excerpt.line_numbers.iter().peekable();
    let mut lines = drawn.lines();
    let mut text = format!("{}\n", lines.next().unwrap_or_default());
    let padding = " ".repeat(width - 1);
    if let Some((frame, rest)) = lines.next().and_then(|header| header.split_once("<unknown>")) {
        let close = rest.trim_start_matches(|c: char| c == ':' || c.is_ascii_digit());
        writeln!(
            text,
            "{padding}{frame}{}:{}{close}",
            Printable(source.name()),
            source.lines().extent(span)
        )
        .ok();
    }
    for line in lines {
        let plain = strip_str(line).to_string();
        let line = match numbers.next_if(|(number, _)| plain.starts_with(&format!(" {number} │")))
        {
            Some((number, real)) => {
                line.replacen(&format!("{number} │"), &format!("{real:>width$} │"), 1)
            }
            None if plain.starts_with('─') => line.replacen('─', &"─".repeat(width), 1),
            None => format!("{padding}{line}"),
        };
        writeln!(text, "{}", line.trim_end()).ok();
    }
    text
}
