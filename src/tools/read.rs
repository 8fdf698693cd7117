//! The one reader of source files: size limit, encodings and line ends.

use std::fs::File;
use std::io::{self, Read};
#[cfg(unix)]
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::sync::Arc;
use std::time::SystemTime;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

/// A larger file is refused unread.
pub const MAX_FILE_BYTES: usize = 256 << 20;

/// Why a source file or a folder cannot be read. It displays as one sentence that names it.
#[derive(Clone, Debug, thiserror::Error)]
#[error("cannot read {name}: {cause}")]
pub struct ReadError {
    name: String,
    cause: Cause,
}

/// The text of a file, with no byte-order mark and with `\n` for every line end.
pub(super) struct Decoded {
    pub(super) text: String,
    /// What had to be guessed, if anything.
    pub(super) note: Option<String>,
}

#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum Cause {
    #[error("{}", without_error_number(.0))]
    Io(Arc<io::Error>),
    #[error("it is a folder, not a file")]
    Folder,
    #[error("it is not a regular file")]
    Irregular,
    #[error("its binder panicked: {0}")]
    Panic(String),
    #[error("it is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20)]
    TooLarge,
    #[error("it is a binary file, not text")]
    Binary,
    #[error("it looks like UTF-16 without a byte-order mark, or UTF-32; save it as UTF-8")]
    WideText,
}

impl ReadError {
    /// Whether there is no such file, as opposed to one that is there but cannot be used.
    pub fn is_not_found(&self) -> bool {
        matches!(&self.cause, Cause::Io(error) if error.kind() == io::ErrorKind::NotFound)
    }

    /// The reason alone, such as "it is a folder, not a file".
    pub fn reason(&self) -> String {
        self.cause.to_string()
    }

    pub(crate) fn new(name: &str, cause: impl Into<Cause>) -> Self {
        Self { name: name.to_owned(), cause: cause.into() }
    }
}

impl From<io::Error> for Cause {
    fn from(error: io::Error) -> Self {
        Self::Io(error.into())
    }
}

/// Tells one saved version of a file from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stamp {
    modified: Option<SystemTime>,
    length: u64,
    /// This also moves when a file is made readable, or an older one is put in its place.
    #[cfg(unix)]
    status_changed: (i64, i64),
}

impl Stamp {
    /// Refuses what is not a regular file. Opening a pipe or a device might block, so this comes
    /// first wherever the user did not name the path.
    pub(crate) fn of(path: &Path) -> Result<Self, Cause> {
        match path.metadata()? {
            file if file.is_file() => Ok(Self {
                modified: file.modified().ok(),
                length: file.len(),
                #[cfg(unix)]
                status_changed: (file.ctime(), file.ctime_nsec()),
            }),
            other if other.is_dir() => Err(Cause::Folder),
            _ => Err(Cause::Irregular),
        }
    }
}

pub(super) fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub(super) fn display_name(path: &Path) -> String {
    if is_standard_input(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

/// Reads a file, or standard input for `-`.
pub(super) fn read_bytes(path: &Path) -> Result<Vec<u8>, Cause> {
    let (input, size): (Box<dyn Read>, u64) = if is_standard_input(path) {
        (Box::new(io::stdin().lock()), 0)
    } else if path.is_dir() {
        return Err(Cause::Folder);
    } else {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        (Box::new(file), size)
    };
    let limit = MAX_FILE_BYTES as u64;
    if size > limit {
        return Err(Cause::TooLarge);
    }
    // A pipe or a device has no size, and may have no end.
    let mut bytes = Vec::with_capacity(size as usize + 1);
    if input.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit {
        return Err(Cause::TooLarge);
    }
    Ok(bytes)
}

pub(super) fn decode(mut bytes: Vec<u8>, name: &str) -> Result<Decoded, Cause> {
    let (encoding, mark_length) = Encoding::for_bom(&bytes).unwrap_or((UTF_8, 0));
    bytes.drain(..mark_length);
    let (text, note) = if encoding != UTF_8 {
        let (text, had_errors) = encoding.decode_without_bom_handling(&bytes);
        let note = format!("{name} is not valid UTF-16; the broken characters are read as U+FFFD");
        (text.into_owned(), had_errors.then_some(note))
    } else {
        match String::from_utf8(bytes) {
            Ok(text) => (text, None),
            Err(error) => {
                let text =
                    WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned();
                (text, Some(format!("{name} is not UTF-8, so it is read as Windows-1252")))
            }
        }
    };
    refuse_binary(&text, note.is_some())?;
    let text =
        if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text };
    Ok(Decoded { text, note })
}

/// A string may hold any character, so one control character does not make a valid file binary.
fn refuse_binary(text: &str, is_misencoded: bool) -> Result<(), Cause> {
    let sample = &text.as_bytes()[..text.len().min(8192)];
    // It takes two signs, and nearly every file lacks these two.
    if !is_misencoded && !sample.contains(&0) {
        return Ok(());
    }
    let count = |test: fn(u8) -> bool| sample.iter().filter(|&&byte| test(byte)).count();
    let nuls = count(|byte| byte == 0);
    let controls = count(|byte| byte.is_ascii_control() && !matches!(byte, b'\t'..=b'\r' | 0x1b));
    let is_dense = controls >= 2 && controls * 20 > sample.len();
    if [nuls > 0, is_dense, is_misencoded].into_iter().filter(|&sign| sign).count() < 2 {
        return Ok(());
    }
    let is_wide = nuls == controls && (sample.len() / 3..=sample.len() * 4 / 5).contains(&nuls);
    Err(if is_wide { Cause::WideText } else { Cause::Binary })
}

fn without_error_number(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_lowercase()
}
