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

use ariadne::{Color, Label, Report, ReportKind};

use super::excerpt::Excerpt;
use super::output::counted;
use crate::Span;
use crate::language::{Finding, Related, Severity, Source};
use crate::text::Printable;

const MAX_FINDINGS: usize = 100;

/// Draws the first 100 findings about `source`, and says how many more there are.
pub fn draw_all(source: &Source, findings: &[Finding]) -> String {
    let shown = Vec::from_iter(
        findings
            .iter()
            .take(MAX_FINDINGS)
            .map(|finding| (format!("{}[{}]", finding.code.severity(), finding.code), finding)),
    );
    // ariadne indexes every line up to the last label, so findings share an excerpt where they can.
    let is_plain =
        |finding| labels(source, finding).all(|(span, _)| Excerpt::shows_whole_line(source, span));
    let batches = shown.chunk_by(|a, b| is_plain(a.1) && is_plain(b.1));
    let mut text = String::from_iter(
        batches.flat_map(|batch| draw_together(source, batch)).map(|drawn| drawn + "\n"),
    );
    if let Some(rest @ 1..) = findings.len().checked_sub(MAX_FINDINGS) {
        let (rest, name) = (counted(rest, "more finding"), Printable(source.name()));
        writeln!(text, "{rest} in {name} not shown; `check --format short` lists them all\n").ok();
    }
    text
}

/// Draws one finding under a heading such as `runtime error`. A long line is cut down to a window
/// around each label, and a related place in another file becomes a note.
pub fn draw(source: &Source, heading: &str, finding: &Finding) -> String {
    draw_together(source, &[(heading.to_owned(), finding)]).concat()
}

/// Draws each finding under its heading, from one excerpt.
fn draw_together(source: &Source, findings: &[(String, &Finding)]) -> Vec<String> {
    let all = findings.iter().flat_map(|(_, finding)| labels(source, finding));
    let places = Vec::from_iter(findings.iter().map(|(_, finding)| finding.span.start));
    let excerpt = Excerpt::new(source, &Vec::from_iter(all.map(|(span, _)| span)), &places);
    let name = Printable(source.name()).to_string();
    let mut cache = (name.as_str(), ariadne::Source::from(&excerpt.text));
    let mut ranges = excerpt.labels.iter();

    let drawn = findings.iter().zip(&excerpt.places).map(|((heading, finding), &place)| {
        let colour = match finding.code.severity() {
            Severity::Error => Color::Red,
            Severity::Warning => Color::Yellow,
        };
        let colours = std::iter::once(colour).chain(std::iter::repeat(Color::Blue));
        let mut labels = Vec::from_iter(labels(source, finding).zip(colours).zip(&mut ranges));
        // Out of order, each label would start a section of its own.
        labels.sort_by_key(|(_, range)| range.start);
        let labels = labels.into_iter().map(|(((_, text), colour), range)| {
            Label::new((name.as_str(), range.clone()))
                .with_message(Printable(text))
                .with_color(colour)
        });
        let mut report =
            Report::build(ReportKind::Custom(heading, colour), (name.as_str(), place..place))
                .with_message(Printable(&finding.message))
                .with_labels(labels);
        report.with_helps(finding.help.as_deref().map(Printable));
        report.with_notes(finding.related.iter().filter_map(|related| {
            let other = elsewhere(source, related)?;
            let note = format!(
                "{}:{}: {}",
                other.name(),
                other.lines().extent(related.span),
                related.message
            );
            Some(Printable(&note).to_string())
        }));
        let mut drawn = Vec::new();
        report.finish().write(&mut cache, &mut drawn).expect("memory is writable");
        String::from_utf8_lossy(&drawn).lines().flat_map(|line| [line.trim_end(), "\n"]).collect()
    });
    drawn.collect()
}

/// The finding's own span, and then the related ones in the same file.
fn labels<'f>(source: &Source, finding: &'f Finding) -> impl Iterator<Item = (Span, &'f str)> {
    let here = finding.related.iter().filter(|related| elsewhere(source, related).is_none());
    let related = here.map(|related| (related.span, related.message.as_str()));
    std::iter::once((finding.span, finding.label.as_str())).chain(related)
}

fn elsewhere<'r>(source: &Source, related: &'r Related) -> Option<&'r Source> {
    related.source.as_ref().filter(|other| other.path() != source.path())
}

#[cfg(test)]
mod tests {
    use anstream::adapter::strip_str;

    use super::*;
    use crate::language::Code;

    #[test]
    fn each_labelled_line_has_its_own_number() {
        let padding = |line| if line % 70 == 0 { 200 } else { 0 };
        let text =
            String::from_iter((1..=1200).map(|line| format!("{:1$}at{line}\n", "", padding(line))));
        let source = Source::new("a", text.as_str());
        let word = |line: usize| {
            let start = text.find(&format!("at{line}\n")).unwrap();
            start..start + 2
        };
        for (count, step) in (1..15).flat_map(|count| [(count, 1), (count, 7), (count, 70)]) {
            let lines = Vec::from_iter((1..=count).map(|index| index * step));
            let last = count * step;
            let first = Finding::new(Code::SYNTAX_ERROR, word(last), "wrong");
            let finding = lines[..count - 1]
                .iter()
                .fold(first, |it, &line| it.with_related(word(line), "see"));
            let drawn = strip_str(&draw_all(&source, &[finding.clone(), finding])).to_string();
            let numbered = drawn.lines().filter_map(|line| {
                let (number, code) = line.split_once('│')?;
                Some((number.trim().parse().ok()?, code.split_once("at")?.1.parse().ok()?))
            });
            let expected = lines.iter().chain(&lines).map(|&line| (line, line));
            assert_eq!(Vec::from_iter(numbered), Vec::from_iter(expected), "{drawn}");
            assert_eq!(drawn.matches(&format!("[ a:{last}:{} ]", padding(last) + 1)).count(), 2);
        }
    }
}
