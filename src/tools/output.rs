//! Where text goes: results to standard output, and reports to standard error.

use std::io::{self, BufWriter, Write};

use anstream::{AutoStream, ColorChoice};

use crate::text::Printable;

/// Gives `write` a buffered standard output, and flushes it afterwards.
///
/// # Errors
///
/// Those of `write`, and of the stream.
pub fn write_results(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    write(&mut out).and_then(|()| out.flush())
}

/// Writes a drawn report to standard error, in one write. Its colours are kept only on a terminal
/// and without `NO_COLOR`. A failure is ignored, as there is nobody left to tell.
pub fn show(report: &str) {
    if AutoStream::choice(&io::stderr()) == ColorChoice::Never {
        // The stream could strip the colours too, but would write each piece between them apart.
        let plain = anstream::adapter::strip_str(report).to_string();
        io::stderr().write_all(plain.as_bytes()).ok();
    } else {
        anstream::stderr().write_all(report.as_bytes()).ok();
    }
}

/// Writes one line such as `note: ...` to standard error, with `message` made [`Printable`].
pub fn tell(heading: &str, message: &str) {
    io::stderr().write_all(format!("{heading}: {}\n", Printable(message)).as_bytes()).ok();
}

/// Such as "1 file" or "2 files", for a noun whose plural adds an `s`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
