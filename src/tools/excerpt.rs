//! Cuts out the little source that a report shows, made safe to draw.

use std::ops::Range;

use crate::Span;
use crate::text::{LineIndex, printable};

/// A line of more bytes than this is shown as a window around each label.
const LONG_LINE: usize = 160;
/// The most bytes of a window on each side of its label, and in the label itself.
const CONTEXT: usize = 40;

/// The labelled lines of a source, with an empty line wherever some are left out.
pub(super) struct Excerpt {
    pub(super) text: String,
    /// For each line of `text` that is not a gap, its number there and in the source, from 1.
    pub(super) line_numbers: Vec<(usize, u32)>,
    /// Where each span lies in `text`, in characters. None is empty or leaves its first line.
    pub(super) ranges: Vec<Range<usize>>,
}

impl Excerpt {
    pub(super) fn new(source: &str, lines: &LineIndex, spans: &[Span]) -> Self {
        // An error at the very end is best shown after the last character.
        let end = source.trim_end_matches('\n').len() as u32;
        let mut order: Vec<_> = (spans.iter().enumerate())
            .map(|(index, span)| {
                (Span::new(span.start.min(end), span.end.max(span.start).min(end)), index)
            })
            .map(|(span, index)| (lines.line_of(span.start), span, index))
            .collect();
        order.sort_unstable();

        let mut excerpt =
            Self { text: String::new(), line_numbers: Vec::new(), ranges: vec![0..0; spans.len()] };
        for group in order.chunk_by(|a, b| a.0 == b.0) {
            let line = group[0].0;
            if excerpt.line_numbers.last().is_some_and(|&(_, previous)| previous != line) {
                excerpt.text.push('\n');
            }
            excerpt.line_numbers.push((excerpt.text.matches('\n').count() + 1, line + 1));
            let whole = lines.line(line).unwrap_or_default().range();
            let labels = group.iter().map(|&(_, span, index)| {
                (index, span.start as usize..whole.end.min(span.end as usize))
            });
            excerpt.push_line(source, whole.clone(), labels.collect());
        }
        excerpt
    }

    fn push_line(&mut self, source: &str, line: Range<usize>, labels: Vec<(usize, Range<usize>)>) {
        let boundary = |offset: usize| {
            let offset = offset.clamp(line.start, line.end);
            (0..=offset).rfind(|&offset| source.is_char_boundary(offset)).unwrap_or(0)
        };
        let margin = if line.len() > LONG_LINE { CONTEXT } else { line.len() };
        // The source is shown up to `shown`, and without a break since `run`.
        let (mut run, mut shown) = (line.start, line.start);
        for (index, label) in labels {
            let label = boundary(label.start)..boundary(label.end.min(label.start + margin));
            let window = boundary(label.start.saturating_sub(margin))..boundary(label.end + margin);
            if window.start > shown {
                self.text.push('…');
                (run, shown) = (window.start, window.start);
            }
            let visible = |c| if c == '\t' { c } else { printable(c) };
            self.text.extend(source[shown..shown.max(window.end)].chars().map(visible));
            shown = shown.max(window.end);
            let start =
                self.text.chars().count() - source[label.start.max(run)..shown].chars().count();
            self.ranges[index] = start..start + source[label].chars().count().max(1);
        }
        // The space gives a label at the end of the line something to point at.
        self.text.push_str(if shown < line.end { "…\n" } else { " \n" });
    }
}
