//! Cuts out the little source that reports show, made safe to draw.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::Span;
use crate::language::Source;
use crate::text::{Position, Unit, printable};

/// A line of more bytes than this is shown as a window around each label.
const LONG_LINE: usize = 160;
/// The most bytes of a window on each side of its label, and in the label itself.
const CONTEXT: usize = 40;

/// The labelled lines of a source. The others are left empty, so each line keeps its number.
pub(super) struct Excerpt {
    pub(super) text: String,
    /// Where each label lies in `text`, in characters. None is empty or leaves its first line.
    pub(super) labels: Vec<Range<usize>>,
    /// For each place, the character of `text` that has its line and column.
    pub(super) places: Vec<usize>,
    /// The number of characters in `text`.
    length: usize,
}

/// What an excerpt needs of one line, each with its index.
#[derive(Default)]
struct Wanted {
    labels: Vec<(Span, usize)>,
    columns: Vec<(usize, usize)>,
}

impl Excerpt {
    /// `places` are the offsets whose line and column a report names in its heading.
    pub(super) fn new(source: &Source, labels: &[Span], places: &[u32]) -> Self {
        let mut wanted = BTreeMap::<u32, Wanted>::new();
        for (index, &label) in labels.iter().enumerate() {
            let label = within_text(source, label);
            wanted
                .entry(source.lines().line_of(label.start))
                .or_default()
                .labels
                .push((label, index));
        }
        for (index, &place) in places.iter().enumerate() {
            let Position { line, column } = source.lines().position(place, Unit::Characters);
            wanted.entry(line).or_default().columns.push((column as usize, index));
        }

        let (labels, places) = (vec![0..0; labels.len()], vec![0; places.len()]);
        let (mut excerpt, mut next_line) =
            (Self { text: String::new(), labels, places, length: 0 }, 0);
        for (line, Wanted { mut labels, columns }) in wanted {
            excerpt.repeat("\n", (line - next_line) as usize);
            next_line = line + 1;
            let start = excerpt.length;
            labels.sort_unstable();
            excerpt.push_line(
                source.text(),
                source.lines().line(line).unwrap_or_default().range(),
                labels,
            );
            // Blanks at the end of a line are not drawn, so they can make up for what was cut out.
            for (column, index) in columns {
                excerpt.repeat(" ", (start + column).saturating_sub(excerpt.length));
                excerpt.places[index] = start + column;
            }
            // The blank gives a label at the end of the line something to point at.
            excerpt.repeat(" \n", 1);
        }
        excerpt
    }

    /// Whether the line of `label` is shown whole, and so looks the same whatever else is labelled.
    pub(super) fn shows_whole_line(source: &Source, label: Span) -> bool {
        let line = source.lines().line_of(within_text(source, label).start);
        source.lines().line(line).unwrap_or_default().range().len() <= LONG_LINE
    }

    fn push_line(&mut self, source: &str, line: Range<usize>, labels: Vec<(Span, usize)>) {
        let boundary = |offset: usize| {
            let offset = offset.clamp(line.start, line.end);
            (0..=offset).rfind(|&offset| source.is_char_boundary(offset)).unwrap_or(0)
        };
        let margin = if line.len() > LONG_LINE { CONTEXT } else { line.len() };
        // The source is shown up to `shown`, and without a break since `run`.
        let (mut run, mut shown) = (line.start, line.start);
        for (label, index) in labels {
            let label = label.range();
            let label = boundary(label.start)..boundary(label.end.min(label.start + margin));
            let window = boundary(label.start.saturating_sub(margin))..boundary(label.end + margin);
            if window.start > shown {
                self.repeat("…", 1);
                (run, shown) = (window.start, window.start);
            }
            let more = &source[shown..shown.max(window.end)];
            self.text.extend(more.chars().map(|c| if c == '\t' { c } else { printable(c) }));
            self.length += more.chars().count();
            shown += more.len();
            let start = self.length - source[label.start.max(run)..shown].chars().count();
            self.labels[index] = start..start + source[label].chars().count().max(1);
        }
        if shown < line.end {
            self.repeat("…", 1);
        }
    }

    fn repeat(&mut self, text: &str, times: usize) {
        self.text += &text.repeat(times);
        self.length += text.chars().count() * times;
    }
}

/// An error at the very end is best shown after the last character.
fn within_text(source: &Source, span: Span) -> Span {
    let end = source.text().trim_end_matches('\n').len() as u32;
    Span::new(span.start.min(end), span.end.max(span.start).min(end))
}
