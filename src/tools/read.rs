//! The one reader of source files: size limit, encodings and line ends.

use std::borrow::Cow;
use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::encoding::Encoding;
use crate::language::keys::{display_name, is_standard_input};
use crate::language::{ReadError, Source};

/// A larger file is refused unread.
pub const MAX_FILE_BYTES: usize = 256 << 20;

impl Source {
    /// Reads a file, or standard input for `-`, and [decodes](Source::decode) it.
    ///
    /// # Errors
    ///
    /// If it cannot be read, is larger than [`MAX_FILE_BYTES`] or is not text.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let path = path.as_ref();
        Self::read_as(display_name(path), path, path.to_owned())
    }

    /// Decodes the bytes of the file at `path`. UTF-8 is read as it is, and so is UTF-16 with a
    /// byte-order mark; other text is read as Windows-1252, with a [note](Source::note). The mark
    /// is dropped, and every line end becomes `\n`.
    ///
    /// # Errors
    ///
    /// If the bytes are not text.
    pub fn decode(path: impl Into<PathBuf>, bytes: Vec<u8>) -> Result<Self, ReadError> {
        let path = path.into();
        Self::decode_as(display_name(&path), path, bytes)
    }

    /// Reads `from`, and files it under `path`.
    pub(crate) fn read_as(name: String, from: &Path, path: PathBuf) -> Result<Self, ReadError> {
        let bytes = read_bytes(from).map_err(|cause| cause.about(&name))?;
        Self::decode_as(name, path, bytes)
    }

    fn decode_as(name: String, path: PathBuf, bytes: Vec<u8>) -> Result<Self, ReadError> {
        let Decoded { text, note } = decode(&bytes, &name).map_err(|cause| cause.about(&name))?;
        Ok(Self::from_parts(name, path, text.into(), note))
    }
}

/// The text of a file, with no byte-order mark and with `\n` for every line end.
struct Decoded<'b> {
    text: Cow<'b, str>,
    /// What had to be guessed, if anything.
    note: Option<String>,
}

#[derive(Debug, thiserror::Error)]
pub(super) enum Cause {
    #[error("{}", without_error_number(.0))]
    Io(#[from] io::Error),
    #[error("it is a folder, not a file")]
    Folder,
    #[error("it is not a regular file")]
    Irregular,
    #[error("it is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20)]
    TooLarge,
    #[error("it is a binary file, not text")]
    Binary,
    #[error("it looks like UTF-16 without a byte-order mark, or UTF-32; save it as UTF-8")]
    WideText,
}

impl Cause {
    /// The error for the file or folder that reports call `name`.
    pub(super) fn about(self, name: &str) -> ReadError {
        match self {
            Self::Io(error) if error.kind() == io::ErrorKind::NotFound => {
                ReadError::not_found(name)
            }
            other => ReadError::new(name, other),
        }
    }
}

/// Refuses what is not a regular file. Opening a pipe or a device might block, so this comes first
/// wherever the user did not name the path.
pub(super) fn regular_file(path: &Path) -> Result<Metadata, Cause> {
    match path.metadata()? {
        file if file.is_file() => Ok(file),
        other if other.is_dir() => Err(Cause::Folder),
        _ => Err(Cause::Irregular),
    }
}

/// Reads a file, or standard input for `-`.
fn read_bytes(path: &Path) -> Result<Vec<u8>, Cause> {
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

fn decode<'b>(bytes: &'b [u8], name: &str) -> Result<Decoded<'b>, Cause> {
    let (encoding, mark_length) = Encoding::of(bytes);
    let (text, had_errors) = encoding.decode(&bytes[mark_length..]);
    let note = match encoding {
        Encoding::Windows1252 => {
            Some(format!("{name} is not UTF-8, so it is read as Windows-1252"))
        }
        _ if had_errors => {
            Some(format!("{name} is not valid UTF-16; the broken characters are read as U+FFFD"))
        }
        _ => None,
    };
    refuse_binary(&text, note.is_some())?;
    let text = if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text
    };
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
