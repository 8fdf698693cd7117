//! The text of one file, with its name and its lines.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::keys::display_name;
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
        Self::from_parts(display_name(&path), path, text.into(), None)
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

    pub(crate) fn from_parts(
        name: String,
        path: PathBuf,
        text: Arc<str>,
        note: Option<String>,
    ) -> Self {
        Self(Arc::new(Shared { name, path, text, note, lines: OnceLock::new() }))
    }
}

/// Two are equal if their paths and their texts are.
impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        self.path() == other.path() && self.0.text == other.0.text
    }
}

impl Eq for Source {}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("name", &self.0.name).finish_non_exhaustive()
    }
}
