//! Between byte offsets and lines and columns.
//!
//! The line-index crate walks along the line for each position, which is quadratic for a long line
//! with many findings.

use std::fmt;

use crate::Span;

/// Where the lines of a text start, and how wide its characters are. It does not keep the text.
///
/// A line ends at `\n`, `\r\n` or `\r`. The text must be shorter than 4 GiB.
#[derive(Clone, Debug)]
pub struct LineIndex {
    starts: Vec<u32>,
    /// The lines that end in `\r\n`, in order.
    lines_with_return: Vec<u32>,
    length: u32,
    wide_characters: Vec<WideCharacter>,
}

/// A character of several bytes, with the number of columns in the whole text up to its end.
#[derive(Clone, Copy, Debug, Default)]
struct WideCharacter {
    start: u32,
    end: u32,
    utf16_columns: u32,
    character_columns: u32,
}

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unit {
    /// Bytes.
    Utf8,
    /// UTF-16 code units, as the language server protocol does by default.
    Utf16,
    /// Unicode scalar values, as reports do.
    Characters,
}

/// A line and a column, both counted from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// How many lines come before it.
    pub line: u32,
    /// How many [units](Unit) come before it in its line.
    pub column: u32,
}

/// A span as people count: from 1, with columns in characters. It displays its start, as
/// `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Extent {
    /// The line of the first character.
    pub line: u32,
    /// The column of the first character.
    pub column: u32,
    /// The line of the first character after the span.
    pub end_line: u32,
    /// The column of the first character after the span.
    pub end_column: u32,
}

impl LineIndex {
    /// Indexes `text`, in linear time.
    pub fn new(text: &str) -> Self {
        let (mut starts, mut lines_with_return) = (Vec::with_capacity(32), Vec::new());
        starts.push(0);
        let note_end = |(end, _): (usize, &str)| {
            if text.as_bytes()[end..].starts_with(b"\r\n") {
                lines_with_return.push(starts.len() as u32 - 1);
            } else {
                starts.push(end as u32 + 1);
            }
        };
        // A search for one character is several times as quick as a search for either of two.
        match text.contains('\r') {
            true => text.match_indices(['\r', '\n']).for_each(note_end),
            false => text.match_indices('\n').for_each(note_end),
        }
        let (mut wide_characters, mut last) = (Vec::new(), WideCharacter::default());
        if !text.is_ascii() {
            for (start, c) in text.char_indices().filter(|(_, c)| !c.is_ascii()) {
                let start = start as u32;
                let ascii_between = start - last.end;
                last = WideCharacter {
                    start,
                    end: start + c.len_utf8() as u32,
                    utf16_columns: last.utf16_columns + ascii_between + c.len_utf16() as u32,
                    character_columns: last.character_columns + ascii_between + 1,
                };
                wide_characters.push(last);
            }
        }
        Self { starts, lines_with_return, length: text.len() as u32, wide_characters }
    }

    /// The position of an offset. One inside a character counts as its start, and one past the end
    /// as the end. O(log n).
    pub fn position(&self, offset: u32, unit: Unit) -> Position {
        let offset = self.character_start(offset.min(self.length));
        let line = self.line_of(offset);
        let start = self.starts[line as usize];
        let column = self.columns_before(offset, unit) - self.columns_before(start, unit);
        Position { line, column }
    }

    /// The offset of a position. A column inside a character is its start, one past the end of its
    /// line is that end, and a line past the last is the end of the text. O(log n).
    pub fn offset(&self, position: Position, unit: Unit) -> u32 {
        let Some(line) = self.line(position.line) else { return self.length };
        let wanted = self.columns_before(line.start, unit).saturating_add(position.column);
        let passed = self.wide_characters.partition_point(|wide| wide.columns(unit) <= wanted);
        let last = self.wide_characters[..passed].last().copied().unwrap_or_default();
        let offset = last.end.saturating_add(wanted - last.columns(unit));
        let next_wide = self.wide_characters.get(passed).map_or(u32::MAX, |wide| wide.start);
        offset.min(next_wide).min(line.end)
    }

    /// The line that holds `offset`, from 0. Past the end, the last line. O(log n).
    pub fn line_of(&self, offset: u32) -> u32 {
        self.starts.partition_point(|&start| start <= offset) as u32 - 1
    }

    /// The span of a line, counted from 0, without its line end. `None` past the last. O(log n).
    pub fn line(&self, line: u32) -> Option<Span> {
        let start = *self.starts.get(line as usize)?;
        let line_end = 1 + u32::from(self.lines_with_return.binary_search(&line).is_ok());
        let end = self.starts.get(line as usize + 1).map_or(self.length, |next| next - line_end);
        Some(Span::new(start, end))
    }

    /// Where a span is, as a report would say it. O(log n).
    pub fn extent(&self, span: Span) -> Extent {
        let [start, end] = [span.start, span.end].map(|at| self.position(at, Unit::Characters));
        Extent {
            line: start.line + 1,
            column: start.column + 1,
            end_line: end.line + 1,
            end_column: end.column + 1,
        }
    }

    fn character_start(&self, offset: u32) -> u32 {
        let passed = self.wide_characters.partition_point(|wide| wide.end <= offset);
        self.wide_characters.get(passed).map_or(offset, |next| offset.min(next.start))
    }

    /// The columns in the whole text before a character boundary.
    fn columns_before(&self, offset: u32, unit: Unit) -> u32 {
        let passed = self.wide_characters.partition_point(|wide| wide.end <= offset);
        let last = self.wide_characters[..passed].last().copied().unwrap_or_default();
        last.columns(unit) + (offset - last.end)
    }
}

impl WideCharacter {
    fn columns(self, unit: Unit) -> u32 {
        match unit {
            Unit::Utf8 => self.end,
            Unit::Utf16 => self.utf16_columns,
            Unit::Characters => self.character_columns,
        }
    }
}

impl fmt::Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::seq::IndexedRandom;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn positions_and_offsets_agree_with_counting() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        for _ in 0..300 {
            let pieces = ["a", "b", "é", "日", "🦀", "\n", "\r\n"];
            let length = random.random_range(0..12);
            let text: String = (0..length).map(|_| *pieces.choose(&mut random).unwrap()).collect();
            for unit in [Unit::Utf8, Unit::Utf16, Unit::Characters] {
                check(&text, unit);
            }
        }
    }

    #[test]
    fn a_carriage_return_alone_ends_a_line() {
        let index = LineIndex::new("a\rb\r\n\r");
        let lines = Vec::from_iter((0..).map_while(|line| index.line(line)).map(Span::range));
        assert_eq!(lines, [0..1, 2..3, 5..5, 6..6]);
    }

    fn check(text: &str, unit: Unit) {
        let (index, mut offset) = (LineIndex::new(text), 0);
        for (line, whole) in (0..).zip(text.split('\n')) {
            let (next_line, mut column) = (offset + whole.len() as u32 + 1, 0);
            for c in whole.trim_end_matches('\r').chars() {
                let width = match unit {
                    Unit::Utf8 => c.len_utf8() as u32,
                    Unit::Utf16 => c.len_utf16() as u32,
                    Unit::Characters => 1,
                };
                for inside in offset..offset + c.len_utf8() as u32 {
                    assert_eq!(index.position(inside, unit), Position { line, column }, "{text:?}");
                }
                for column in column..column + width {
                    assert_eq!(index.offset(Position { line, column }, unit), offset, "{text:?}");
                }
                (offset, column) = (offset + c.len_utf8() as u32, column + width);
            }
            for column in [column, column + 1, u32::MAX] {
                assert_eq!(index.offset(Position { line, column }, unit), offset, "{text:?}");
            }
            offset = next_line;
        }
        let past_the_end = Position { line: u32::MAX, column: 0 };
        assert_eq!(index.offset(past_the_end, unit) as usize, text.len());
    }
}
