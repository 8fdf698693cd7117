//! The texts that the client has open, and which file each stands for.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use lsp_types::TextDocumentContentChangeEvent;

use super::protocol;
use super::rope::Rope;
use super::uri;
use crate::text::Unit;
use crate::tools::disk::path_of;

pub(super) struct Buffer {
    /// As the client spelt it.
    pub(super) uri: String,
    pub(super) version: i32,
    pub(super) text: Rope,
    /// The key of the project's file whose text this is. `None` for what is only to be looked at,
    /// such as an old revision.
    pub(super) key: Option<String>,
}

/// Through links, several buffers may stand for one file. The project has one text for a file: that
/// of its *leading* buffer, the one that was last opened or edited.
#[derive(Default)]
pub(super) struct Buffers {
    /// By [normalised](uri::normalise) URI.
    by_uri: BTreeMap<String, Buffer>,
    /// For each key, the normalised URIs of its buffers. The first leads.
    by_key: BTreeMap<String, Vec<String>>,
}

impl Buffer {
    pub(super) fn apply(&mut self, change: TextDocumentContentChangeEvent, unit: Unit) {
        match change.range {
            Some(range) => {
                self.text.replace([range.start, range.end].map(protocol::position), &change.text)
            }
            None => self.text = Rope::new(change.text, unit),
        }
    }
}

impl Buffers {
    /// Adds a buffer whose URI is not open yet. It leads.
    pub(super) fn insert(&mut self, buffer: Buffer) {
        let uri = uri::normalise(&buffer.uri);
        if let Some(key) = &buffer.key {
            self.by_key.entry(key.clone()).or_default().insert(0, uri.clone());
        }
        self.by_uri.insert(uri, buffer);
    }

    pub(super) fn remove(&mut self, uri: &str) -> Option<Buffer> {
        let uri = uri::normalise(uri);
        let buffer = self.by_uri.remove(&uri)?;
        if let Some(key) = &buffer.key
            && let Some(mut uris) = self.by_key.remove(key)
        {
            uris.retain(|other| *other != uri);
            self.by_key.extend((!uris.is_empty()).then(|| (key.clone(), uris)));
        }
        Some(buffer)
    }

    /// Makes a buffer the leading one of its file.
    pub(super) fn lead(&mut self, uri: &str) -> Option<&mut Buffer> {
        let uri = uri::normalise(uri);
        let buffer = self.by_uri.get_mut(&uri)?;
        if let Some(uris) = buffer.key.as_ref().and_then(|key| self.by_key.get_mut(key)) {
            uris.sort_by_key(|other| *other != uri);
        }
        Some(buffer)
    }

    pub(super) fn with_uri(&self, uri: &str) -> Option<&Buffer> {
        self.by_uri.get(&uri::normalise(uri))
    }

    /// The buffers of one file, the leading one first.
    pub(super) fn of_file(&self, key: &str) -> impl Iterator<Item = &Buffer> {
        self.by_key.get(key).into_iter().flatten().map(|uri| &self.by_uri[uri])
    }

    pub(super) fn leader(&self, key: &str) -> Option<&Buffer> {
        self.of_file(key).next()
    }

    pub(super) fn is_open(&self, key: &str) -> bool {
        self.by_key.contains_key(key)
    }

    /// Whether a file is open under two paths, with different texts.
    pub(super) fn disagree(&self, key: &str) -> bool {
        let text = |buffer: &Buffer| buffer.text.text_to_bind();
        self.of_file(key).skip(1).any(|other| Some(text(other)) != self.leader(key).map(text))
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &Buffer> {
        self.by_uri.values()
    }

    /// The keys of the open files, in order.
    pub(super) fn keys(&self) -> impl Iterator<Item = &String> {
        self.by_key.keys()
    }

    /// The real paths of the open files that have one.
    pub(super) fn paths(&self) -> BTreeSet<PathBuf> {
        self.keys().filter_map(|key| path_of(key)).collect()
    }
}
