//! One escaper for each output format, so that the user's text stays text.
//!
//! HTML has none here: the template that writes it escapes by default.

use std::fmt::{self, Write};
use std::io;

use serde::Serialize;

pub use crate::text::Printable;
use crate::text::printable;

/// Displays as a quoted string for Graphviz. Line ends become line breaks in a label.
#[derive(Clone, Copy, Debug)]
pub struct Dot<'a>(pub &'a str);

/// Displays as Markdown prose. It escapes what could be markup and no more, since some editors
/// show the backslashes.
#[derive(Clone, Copy, Debug)]
pub struct Markdown<'a>(pub &'a str);

/// Displays as a Markdown code block, with a fence longer than any run of backticks in the code.
pub(super) struct CodeBlock<'a> {
    pub(super) language: &'a str,
    pub(super) code: &'a str,
}

/// Writes `value` as one line of JSON. That may well go to a terminal, so it also escapes what
/// [`Printable`] would replace.
///
/// # Errors
///
/// If `out` fails, or `value` cannot be serialized.
pub fn write_json(out: &mut dyn io::Write, value: &impl Serialize) -> io::Result<()> {
    value.serialize(&mut serde_json::Serializer::with_formatter(&mut *out, PrintableJson))?;
    writeln!(out)
}

struct PrintableJson;

impl serde_json::ser::Formatter for PrintableJson {
    fn write_string_fragment<W>(&mut self, out: &mut W, fragment: &str) -> io::Result<()>
    where
        W: ?Sized + io::Write,
    {
        for piece in fragment.split_inclusive(|c| printable(c) != c) {
            match piece.char_indices().next_back().filter(|&(_, c)| printable(c) != c) {
                Some((end, c)) => write!(out, "{}\\u{:04x}", &piece[..end], u32::from(c))?,
                None => out.write_all(piece.as_bytes())?,
            }
        }
        Ok(())
    }
}

impl fmt::Display for Dot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for c in self.0.chars() {
            match c {
                '"' | '\\' => write!(f, "\\{c}")?,
                '&' => f.write_str("&amp;")?,
                '\n' => f.write_str("\\n")?,
                _ => f.write_char(printable(c))?,
            }
        }
        f.write_char('"')
    }
}

impl fmt::Display for Markdown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut starts_line = true;
        for c in self.0.chars() {
            if "\\`*_[]<>&~|$#".contains(c) || (starts_line && "-+=.)".contains(c)) {
                f.write_char('\\')?;
            }
            f.write_char(c)?;
            // Digits may be the start of a numbered list.
            starts_line = c == '\n' || (starts_line && c.is_ascii_digit());
        }
        Ok(())
    }
}

impl fmt::Display for CodeBlock<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let longest_run = self.code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
        let fence = "`".repeat(longest_run.max(2) + 1);
        write!(f, "{fence}{}\n{}\n{fence}", self.language, self.code)
    }
}
