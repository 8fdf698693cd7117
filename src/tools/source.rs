//! The text of one file, with its name and its lines.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::read::{self, Decoded, ReadError};
use crate::text::LineIndex;

/// The text of one file. It is immutable, and cheap to clone.
#[derive(Clone)]
pub struct Source(Arc<Shared>);

struct Shared {
    name: String,
    path: PathBuf,
    text: Arc<str>,
    note: Option<String>,
    lines: OnceLock<LineIndex>,
}

impl Source {
    /// A text that is already in memory, taken as it is. Reports call it by `path`.
    pub fn new(path: impl Into<PathBuf>, text: impl Into<Arc<str>>) -> Self {
        let path = path.into();
        Self::from_parts(read::display_name(&path), path, text.into(), None)
    }

    /// Reads a file, or standard input for `-`, and [decodes](Source::decode) it.
    ///
    /// # Errors
    ///
    /// If it cannot be read, is larger than [`MAX_FILE_BYTES`](super::MAX_FILE_BYTES) or is not text.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let path = path.as_ref();
        Self::read_as(read::display_name(path), path, path.to_owned())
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
        Self::decode_as(read::display_name(&path), path, bytes)
    }

    /// What reports call it: its path as the user wrote it, or `<stdin>`.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Its path. In a workspace that is absolute, with links followed, so that one file has one.
    pub fn path(&self) -> &Path {
        &self.0.path
    }

    /// The text.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The text, to keep without a copy.
    pub fn shared_text(&self) -> Arc<str> {
        Arc::clone(&self.0.text)
    }

    /// What had to be guessed about its encoding, as a sentence for the user.
    pub fn note(&self) -> Option<&str> {
        self.0.note.as_deref()
    }

    /// Its lines. They are indexed on the first call, in linear time.
    pub fn lines(&self) -> &LineIndex {
        self.0.lines.get_or_init(|| LineIndex::new(self.text()))
    }

    /// Reads `from`, and files it under `path`.
    pub(crate) fn read_as(name: String, from: &Path, path: PathBuf) -> Result<Self, ReadError> {
        let bytes = read::read_bytes(from).map_err(|cause| ReadError::new(&name, cause))?;
        Self::decode_as(name, path, bytes)
    }

    fn decode_as(name: String, path: PathBuf, bytes: Vec<u8>) -> Result<Self, ReadError> {
        let Decoded { text, note } =
            read::decode(bytes, &name).map_err(|cause| ReadError::new(&name, cause))?;
        Ok(Self::from_parts(name, path, text.into(), note))
    }

    pub(super) fn from_parts(
        name: String,
        path: PathBuf,
        text: Arc<str>,
        note: Option<String>,
    ) -> Self {
        Self(Arc::new(Shared { name, path, text, note, lines: OnceLock::new() }))
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("name", &self.0.name).finish_non_exhaustive()
    }
}
