//! Keeps the user's text from steering a terminal.

use std::fmt::{self, Write};

/// Text for a terminal. It displays a visible stand-in for each character that is a control, is
/// invisible or reorders the text, one for one, so that columns stay true.
#[derive(Clone, Copy, Debug)]
pub struct Printable<'a>(pub &'a str);

/// At most this many characters of a text, then `…`. What cannot be printed is spelt as an escape,
/// such as `\n`, so that the reader learns which character it is.
pub(crate) struct Shortened<'a>(pub(crate) &'a str, pub(crate) usize);

/// Source text for a message: [`Shortened`], in backticks.
pub(crate) struct Quoted<'a>(pub(crate) &'a str);

/// The character, or its stand-in.
pub(crate) fn printable(c: char) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    match c {
        '\0'..='\x1f' => char::from_u32(CONTROL_PICTURES + u32::from(c)).unwrap_or('\u{fffd}'),
        '\x7f' => '␡',
        // Further controls, line separators, and marks that are invisible or reorder the text.
        '\u{80}'..='\u{9f}'
        | '\u{ad}'
        | '\u{61c}'
        | '\u{200b}'
        | '\u{200e}'
        | '\u{200f}'
        | '\u{2028}'..='\u{202e}'
        | '\u{2060}'..='\u{2069}'
        | '\u{feff}' => '\u{fffd}',
        _ => c,
    }
}

/// What a menu calls the fix that puts `replacement` in place of some text, or inserts it.
pub(crate) fn replacement_title(is_insertion: bool, replacement: &str) -> String {
    match replacement.trim() {
        _ if replacement.is_empty() => "Remove this".to_owned(),
        "" => "Replace with a space".to_owned(),
        text if is_insertion => format!("Insert {}", Quoted(text)),
        text => format!("Replace with {}", Quoted(text)),
    }
}

impl fmt::Display for Printable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.chars().map(printable).collect::<String>())
    }
}

impl fmt::Display for Shortened<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut chars = self.0.chars();
        for c in chars.by_ref().take(self.1) {
            if printable(c) == c { f.write_char(c)? } else { write!(f, "{}", c.escape_default())? }
        }
        if chars.next().is_some() { f.write_char('…') } else { Ok(()) }
    }
}

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`", Shortened(self.0, 60))
    }
}
