//! A text that is cheap to edit by line and column.
//!
//! One message may hold thousands of edits, each placed in the text that the one before it left. To
//! find the lines of the whole text anew for each would be quadratic. So the text is cut into short
//! chunks, kept on two stacks with a gap between them, as in a gap buffer:
//!
//! ```text
//! before: ["let a\nlet", " b\n"]   gap at 2:0   after: ["c\n", "let d\n"]
//! ```
//!
//! An edit moves chunks across the gap until it is there, and rewrites only those that it touches.
//!
//! The ropey crate is not used, since any other crate in a build can switch on its Unicode line
//! ends, which the protocol does not have.

use std::sync::Arc;

use crate::text::{LineIndex, Position, Unit};

/// A longer chunk is cut up when it is edited.
const MAX_CHUNK_BYTES: usize = if cfg!(test) { 8 } else { 512 };

pub(super) struct Rope {
    /// The chunks before the gap, each with the position of its start.
    before: Vec<(Position, Chunk)>,
    /// The chunks after the gap, the last first.
    after: Vec<Chunk>,
    unit: Unit,
}

/// No `\r\n` lies across two chunks.
struct Chunk {
    text: String,
    /// Where it would end if it started at 0:0.
    size: Position,
}

impl Rope {
    /// A rope whose columns count `unit`s.
    pub(super) fn new(text: String, unit: Unit) -> Self {
        Self { before: Vec::new(), after: vec![Chunk::new(text, unit)], unit }
    }

    /// Replaces what lies between two positions, which are read as by [`LineIndex::offset`]. Takes
    /// time in proportion to the text replaced, and to the chunks since the last edit.
    pub(super) fn replace(&mut self, range: [Position; 2], new_text: &str) {
        let (start, end) = (range[0].min(range[1]), range[0].max(range[1]));
        self.move_gap_before(start);
        let (origin, mut reached, mut text) = (self.gap(), self.gap(), String::new());
        while let Some(chunk) = self.after.pop_if(|_| reached <= end) {
            reached = chunk.end(reached);
            text.push_str(&chunk.text);
        }
        let local = |at: Position| match at.line - origin.line {
            0 => Position { line: 0, column: at.column - origin.column },
            line => Position { line, ..at },
        };
        replace_in(&mut text, [start, end].map(local), new_text, self.unit);
        let mut rest = text.as_str();
        while !rest.is_empty() {
            let can_cut = |&at: &usize| {
                rest.is_char_boundary(at) && !rest.as_bytes()[at - 1..].starts_with(b"\r\n")
            };
            let cut =
                (MAX_CHUNK_BYTES / 2..).take_while(|_| rest.len() > MAX_CHUNK_BYTES).find(can_cut);
            let (chunk, tail) = rest.split_at(cut.unwrap_or(rest.len()));
            self.before.push((self.gap(), Chunk::new(chunk.to_owned(), self.unit)));
            rest = tail;
        }
    }

    /// The text, with `\n` for each `\r` that ends a line by itself. Offsets stay as they are.
    pub(super) fn text_to_bind(&self) -> Arc<str> {
        let text = self.text();
        if !text.contains('\r') {
            return text.into();
        }
        let parts = Vec::from_iter(text.split("\r\n").map(|part| part.replace('\r', "\n")));
        parts.join("\r\n").into()
    }

    fn text(&self) -> String {
        let chunks = self.before.iter().map(|(_, chunk)| chunk).chain(self.after.iter().rev());
        chunks.map(|chunk| chunk.text.as_str()).collect()
    }

    fn gap(&self) -> Position {
        self.before.last().map_or(Position::default(), |(start, chunk)| chunk.end(*start))
    }

    /// Leaves the chunk that holds `position` after the gap.
    fn move_gap_before(&mut self, position: Position) {
        while self.gap() < position
            && let Some(chunk) = self.after.pop()
        {
            self.before.push((self.gap(), chunk));
        }
        while let Some((start, chunk)) = self.before.pop() {
            self.after.push(chunk);
            if start < position {
                break;
            }
        }
        // The edit may put a `\n` at the very start of that chunk.
        self.after.extend(self.before.pop_if(|(_, it)| it.text.ends_with('\r')).map(|(_, it)| it));
    }
}

impl Chunk {
    fn new(text: String, unit: Unit) -> Self {
        Self { size: LineIndex::new(&text).position(u32::MAX, unit), text }
    }

    fn end(&self, start: Position) -> Position {
        match self.size.line {
            0 => Position { column: start.column + self.size.column, ..start },
            lines => Position { line: start.line + lines, ..self.size },
        }
    }
}

fn replace_in(text: &mut String, range: [Position; 2], new_text: &str, unit: Unit) {
    let mut lines = LineIndex::new(text);
    for position in range {
        if unit == Unit::Utf16 && split_surrogate_pair(text, &lines, position) {
            lines = LineIndex::new(text);
        }
    }
    let [start, end] = range.map(|position| lines.offset(position, unit) as usize);
    text.replace_range(start..end, new_text);
}

/// An edit between the halves of a character leaves lone surrogates in the client's text. To stay
/// in step, the character becomes two stand-ins. Says whether `position` was such a place.
fn split_surrogate_pair(text: &mut String, lines: &LineIndex, position: Position) -> bool {
    let start = lines.offset(position, Unit::Utf16) as usize;
    let is_inside = lines.position(start as u32, Unit::Utf16).column < position.column;
    let next = text[start..].chars().next();
    let Some(pair) = next.filter(|c| is_inside && c.len_utf16() == 2) else { return false };
    text.replace_range(start..start + pair.len_utf8(), "\u{fffd}\u{fffd}");
    true
}

#[cfg(test)]
mod tests {
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::seq::IndexedRandom;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn edits_agree_with_those_of_one_string() {
        for seed in 0..400 {
            let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
            let unit = if seed % 2 == 0 { Unit::Utf8 } else { Unit::Utf16 };
            let mut expected = random_text(&mut random, 60);
            let mut rope = Rope::new(expected.clone(), unit);
            for _ in 0..40 {
                let line = random.random_range(0..25);
                let range = [0, random.random_range(0..2)]
                    .map(|down| Position { line: line + down, column: random.random_range(0..9) });
                let text = random_text(&mut random, 8);
                rope.replace(range, &text);
                let ordered = [range[0].min(range[1]), range[0].max(range[1])];
                replace_in(&mut expected, ordered, &text, unit);
                assert_eq!(rope.text(), expected, "seed {seed}");
            }
        }
    }

    fn random_text(random: &mut Xoshiro256PlusPlus, longest: usize) -> String {
        let parts = ["a", "bcd", "é", "🦀", "\n", "\r", "\r\n"];
        (0..random.random_range(0..longest)).map(|_| *parts.choose(random).unwrap()).collect()
    }
}
