//! A text that the client has open.

use std::sync::Arc;

use lsp_types::{Position, TextDocumentContentChangeEvent};

use super::protocol;
use crate::Span;
use crate::text::{LineIndex, Unit};

pub(super) struct Buffer {
    /// As the client spelt it.
    pub(super) uri: String,
    pub(super) version: i32,
    pub(super) text: String,
}

impl Buffer {
    pub(super) fn apply(&mut self, change: TextDocumentContentChangeEvent, unit: Unit) {
        let Some(range) = change.range else { return self.text = change.text };
        let mut lines = LineIndex::new(&self.text);
        for position in [range.start, range.end] {
            if unit == Unit::Utf16 && self.split_surrogate_pair(&lines, position) {
                lines = LineIndex::new(&self.text);
            }
        }
        let [start, end] = [range.start, range.end].map(|at| protocol::offset(&lines, at, unit));
        self.text.replace_range(Span::new(start.min(end), start.max(end)).range(), &change.text);
    }

    /// The text, with `\n` for each `\r` that ends a line by itself. Offsets stay as they are.
    pub(super) fn text_to_bind(&self) -> Arc<str> {
        if !self.text.contains('\r') {
            return self.text.as_str().into();
        }
        let pieces = Vec::from_iter(self.text.split("\r\n").map(|piece| piece.replace('\r', "\n")));
        pieces.join("\r\n").into()
    }

    /// An edit between the halves of a character leaves lone surrogates in the client's text. To
    /// stay in step, the character becomes two stand-ins. Says whether `position` was such a place.
    fn split_surrogate_pair(&mut self, lines: &LineIndex, position: Position) -> bool {
        let start = protocol::offset(lines, position, Unit::Utf16);
        let is_inside = lines.position(start, Unit::Utf16).column < position.character;
        let next = self.text[start as usize..].chars().next();
        let Some(pair) = next.filter(|c| is_inside && c.len_utf16() == 2) else { return false };
        self.text
            .replace_range(start as usize..start as usize + pair.len_utf8(), "\u{fffd}\u{fffd}");
        true
    }
}
