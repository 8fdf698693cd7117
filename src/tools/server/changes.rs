//! The notifications in which the client tells of changes: to buffers, the disk and its folders.

use lsp_server::{ErrorCode, ResponseError};
use lsp_types::FileChangeType;
use lsp_types::notification::{self as notifications, Notification as _};
use serde_json::Value;

use super::buffer::Buffer;
use super::diagnostics::Publisher;
use super::files::{Files, disk_key};
use super::index::Index;
use super::protocol::{
    About, FileEvent, FileEvents, FolderChange, Named, Opened, Versioned, decode, refusal,
};
use crate::language::Language;
use crate::language::finder::is_source_name;
use crate::text::Unit;
use crate::tools::disk::path_of;

/// The parts of a session that a change touches.
pub(super) struct Changes<'a, L: Language> {
    pub(super) unit: Unit,
    pub(super) files: &'a mut Files<L>,
    pub(super) index: &'a mut Index,
    pub(super) publisher: &'a mut Publisher,
}

/// What the client should hear at once.
pub(super) enum Reply {
    Nothing,
    /// Those of the document that it opened.
    Diagnostics,
    /// That the document with this URI, which it closed, has no diagnostics.
    Clear(String),
}

impl<L: Language> Changes<'_, L> {
    /// An unknown notification changes nothing, and so does one that gives an error.
    pub(super) fn apply(mut self, method: &str, mut params: Value) -> Result<Reply, ResponseError> {
        match method {
            notifications::DidOpenTextDocument::METHOD => {
                let Opened { uri, version, text } = decode::<About<_>>(params)?.text_document;
                self.publisher.note_open(&self.files.open(Buffer { uri, version, text }));
                return Ok(Reply::Diagnostics);
            }
            notifications::DidChangeTextDocument::METHOD => {
                let About { text_document: Versioned { uri, version }, content_changes } =
                    decode(params)?;
                let not_open = || refusal(ErrorCode::InvalidParams, format!("{uri} is not open"));
                let (key, buffer) = self.files.edit(&uri).ok_or_else(not_open)?;
                buffer.version = version;
                content_changes.into_iter().for_each(|change| buffer.apply(change, self.unit));
                self.publisher.note_edit(key);
            }
            notifications::DidCloseTextDocument::METHOD => {
                let Named { uri } = decode::<About<_>>(params)?.text_document;
                self.files.close(&uri).inspect(|key| self.publisher.forget(key));
                return Ok(Reply::Clear(uri));
            }
            notifications::DidChangeWatchedFiles::METHOD => {
                self.follow_disk(&decode::<FileEvents>(params)?.changes);
            }
            notifications::DidChangeWorkspaceFolders::METHOD => {
                let event = params.get_mut("event").map(Value::take).unwrap_or_default();
                let FolderChange { added, removed } = decode(event)?;
                self.files.change_folders(uris(added), &uris(removed));
                self.files.bind_edits();
                self.index.invalidate();
            }
            _ => {}
        }
        Ok(Reply::Nothing)
    }

    /// Reads the loaded files among those that changed. Whether a new one belongs to the project
    /// depends on the ignore patterns, so that is left to a scan.
    fn follow_disk(&mut self, events: &[FileEvent]) {
        let mut loaded = Vec::new();
        for event in events {
            let Some((path, key)) =
                disk_key(&event.uri).and_then(|key| Some((path_of(&key)?, key)))
            else {
                continue;
            };
            let is_saved_member =
                self.files.is_member(&key) && event.kind != FileChangeType::DELETED;
            if !is_saved_member
                && (is_source_name(&path, L::SETTINGS.extensions)
                    || path.ends_with(".gitignore")
                    || self.files.may_hold_members(&path))
            {
                self.index.invalidate();
            }
            if self.files.workspace.slots().contains_key(&key) {
                loaded.push(key);
            }
        }
        loaded.sort_unstable();
        loaded.dedup();
        self.files.reload(loaded);
    }
}

fn uris(folders: Vec<Named>) -> Vec<String> {
    folders.into_iter().map(|folder| folder.uri).collect()
}
