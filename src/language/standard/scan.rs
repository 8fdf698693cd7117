//! A rough lexer, driven by a language's settings. It finds what a symbol table does not record:
//! comments, strings, numbers and words.

use crate::Span;
use crate::language::settings::Settings;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Piece {
    Word,
    Number,
    /// A string or a comment is closed if a cursor at its end is outside it.
    String {
        is_closed: bool,
    },
    BlockComment {
        is_closed: bool,
    },
    LineComment,
}

impl Piece {
    pub(super) fn is_prose(self) -> bool {
        !matches!(self, Self::Word | Self::Number)
    }

    fn is_closed(self) -> bool {
        matches!(self, Self::String { is_closed: true } | Self::BlockComment { is_closed: true })
    }
}

/// The pieces of `text`, in order. Takes linear time.
pub(super) fn pieces(text: &str, settings: Settings) -> impl Iterator<Item = (Piece, Span)> {
    let mut start = 0;
    std::iter::from_fn(move || {
        loop {
            let first = text[start..].chars().next()?;
            let Some((piece, length)) = piece_at(&text[start..], first, &settings) else {
                start += first.len_utf8();
                continue;
            };
            start += length;
            return Some((piece, Span::from(start - length..start)));
        }
    })
}

/// Whether a cursor at `offset` is in a comment or a string.
pub(super) fn is_in_prose(text: &str, offset: u32, settings: Settings) -> bool {
    let last = pieces(text, settings).take_while(|(_, span)| span.start < offset).last();
    last.is_some_and(|(piece, span)| {
        piece.is_prose() && (offset < span.end || (offset == span.end && !piece.is_closed()))
    })
}

fn piece_at(rest: &str, first: char, settings: &Settings) -> Option<(Piece, usize)> {
    let line_length = || rest.find(['\r', '\n']).unwrap_or(rest.len());
    // Blocks come first, since Lua's `--[[` starts with its `--`.
    if let Some((open, close)) = settings.block_comment
        && let Some(inside) = rest.strip_prefix(open)
    {
        let length = inside.find(close).map(|end| open.len() + end + close.len());
        Some((Piece::BlockComment { is_closed: length.is_some() }, length.unwrap_or(rest.len())))
    } else if settings.line_comment.is_some_and(|mark| rest.starts_with(mark)) {
        Some((Piece::LineComment, line_length()))
    } else if settings.quotes.contains(first) {
        let length = string_length(rest, first);
        Some((Piece::String { is_closed: length.is_some() }, length.unwrap_or_else(line_length)))
    } else if settings.raw_quotes.contains(first) {
        let length = rest[first.len_utf8()..].find(first).map(|end| end + 2 * first.len_utf8());
        Some((Piece::String { is_closed: length.is_some() }, length.unwrap_or(rest.len())))
    } else if settings.is_name_character(first) {
        let is_number = first.is_ascii_digit();
        let continues = |c| settings.is_name_character(c) || (is_number && c == '.');
        let word = rest.split(|c| !continues(c)).next().unwrap_or(rest);
        // In `0..n` the number ends at the dots.
        let length = word.find("..").filter(|_| is_number).unwrap_or(word.len());
        Some((if is_number { Piece::Number } else { Piece::Word }, length))
    } else {
        None
    }
}

/// With both quotes. `None` if the line ends first.
fn string_length(rest: &str, quote: char) -> Option<usize> {
    let mut is_escaped = false;
    for (offset, c) in rest.char_indices().skip(1).take_while(|(_, c)| !matches!(c, '\r' | '\n')) {
        if c == quote && !is_escaped {
            return Some(offset + c.len_utf8());
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    None
}
