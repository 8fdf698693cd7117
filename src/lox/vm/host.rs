//! The streams that a program reads and writes.

use std::fmt;
use std::io::{self, BufRead, Write};

use super::error::{Fault, RuntimeErrorKind};

/// The standard streams of a running program.
///
/// The output is flushed before input is read, before an error is printed and when the run ends,
/// so it may be buffered freely.
pub struct Host<'a> {
    input: &'a mut dyn BufRead,
    output: &'a mut dyn Write,
    errors: &'a mut dyn Write,
    has_unflushed_output: bool,
}

impl<'a> Host<'a> {
    /// `getc` reads `input` as UTF-8, `print` writes to `output`, and `print_error` to `errors`.
    pub fn new(
        input: &'a mut dyn BufRead,
        output: &'a mut dyn Write,
        errors: &'a mut dyn Write,
    ) -> Self {
        Self { input, output, errors, has_unflushed_output: false }
    }

    pub(super) fn print(&mut self, line: impl fmt::Display) -> Result<(), Fault> {
        self.has_unflushed_output = true;
        writeln!(self.output, "{line}").map_err(write_failure)
    }

    /// Tells the user something that is not the program's own. If the stream has failed, the program
    /// will find that out when it needs it.
    pub(in crate::lox) fn note(&mut self, note: impl fmt::Display) {
        _ = self.print_error(format_args!("note: {note}"));
    }

    pub(super) fn print_error(&mut self, line: impl fmt::Display) -> Result<(), Fault> {
        self.flush()?;
        writeln!(self.errors, "{line}").and_then(|()| self.errors.flush()).map_err(write_failure)
    }

    pub(super) fn flush(&mut self) -> Result<(), Fault> {
        if std::mem::take(&mut self.has_unflushed_output) {
            self.output.flush().map_err(write_failure)?;
        }
        Ok(())
    }

    /// The next character of the input. Bytes that are not UTF-8 read as U+FFFD.
    ///
    /// If a signal interrupts the wait, `on_signal` says whether to go on.
    pub(super) fn read_char(
        &mut self,
        on_signal: impl Fn() -> Result<(), Fault>,
    ) -> Result<Option<char>, Fault> {
        self.flush()?;
        let mut bytes = [0; 4];
        let mut len = 0;
        while let Some(byte) = self.peek(&on_signal)? {
            bytes[len] = byte;
            let decoded = std::str::from_utf8(&bytes[..=len]);
            let is_invalid = decoded.is_err_and(|error| error.error_len().is_some());
            // A byte that breaks off a sequence may start the next character.
            if !is_invalid || len == 0 {
                self.input.consume(1);
                len += 1;
            }
            match decoded {
                Ok(text) => return Ok(text.chars().next()),
                Err(_) if is_invalid => break,
                Err(_) => {}
            }
        }
        Ok((len > 0).then_some(char::REPLACEMENT_CHARACTER))
    }

    fn peek(&mut self, on_signal: impl Fn() -> Result<(), Fault>) -> Result<Option<u8>, Fault> {
        loop {
            match self.input.fill_buf() {
                Ok(bytes) => return Ok(bytes.first().copied()),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => on_signal()?,
                Err(error) => {
                    let kind = RuntimeErrorKind::Input(error.kind());
                    return Err(Fault::new(kind, format!("cannot read the input: {error}")));
                }
            }
        }
    }
}

impl fmt::Debug for Host<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Host").finish_non_exhaustive()
    }
}

fn write_failure(error: io::Error) -> Fault {
    Fault::new(RuntimeErrorKind::Output(error.kind()), format!("cannot write the output: {error}"))
}
