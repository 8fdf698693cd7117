//! The notifications in which the client tells of changes: to buffers, the disk and its folders.

use lsp_server::{ErrorCode, ResponseError};
use lsp_types::FileChangeType;
use lsp_types::notification::{self as notifications, Notification as _};
use serde_json::Value;

use super::buffers::Buffer;
use super::checker::Checker;
use super::index::Index;
use super::protocol::{
    About, FileEvent, FileEvents, FolderChange, Named, Opened, Versioned, decode, refusal,
};
use super::rope::Rope;
use super::store::Store;
use super::uri;
use crate::language::Language;
use crate::language::finder::is_source_name;
use crate::language::keys::key_of;
use crate::text::Unit;
use crate::tools::disk::Disk;

/// The parts of a session that a change touches.
pub(super) struct Changes<'a, L: Language> {
    pub(super) unit: Unit,
    pub(super) store: &'a mut Store<L>,
    pub(super) index: &'a mut Index,
    pub(super) checker: &'a mut Checker,
}

/// What the client should hear at once.
pub(super) enum Reply {
    Nothing,
    /// Those of the document that it opened.
    Diagnostics,
    /// That the document with this URI has no diagnostics: it is closed, or read-only.
    Clear(String),
}

impl<L: Language> Changes<'_, L> {
    /// An unknown notification changes nothing, and so does one that gives an error.
    pub(super) fn apply(mut self, method: &str, mut params: Value) -> Result<Reply, ResponseError> {
        match method {
            notifications::DidOpenTextDocument::METHOD => {
                return Ok(self.open(decode::<About<_>>(params)?.text_document));
            }
            notifications::DidChangeTextDocument::METHOD => self.edit(decode(params)?)?,
            notifications::DidCloseTextDocument::METHOD => {
                let Named { uri } = decode::<About<_>>(params)?.text_document;
                if let Some(Buffer { uri, key: Some(key), .. }) = self.store.close(&uri) {
                    self.checker.note_close(&uri, &key);
                }
                return Ok(Reply::Clear(uri));
            }
            notifications::DidChangeWatchedFiles::METHOD => {
                self.follow_disk(&decode::<FileEvents>(params)?.changes);
            }
            notifications::DidChangeWorkspaceFolders::METHOD => {
                let event = params.get_mut("event").map(Value::take).unwrap_or_default();
                let FolderChange { added, removed } = decode(event)?;
                self.store.change_folders(uris(added), &uris(removed));
                self.checker.note_restart();
                self.index.invalidate();
                self.index.doubt_imports();
            }
            _ => {}
        }
        Ok(Reply::Nothing)
    }

    pub(super) fn edit(&mut self, params: About<Versioned>) -> Result<(), ResponseError> {
        let About { text_document: Versioned { uri, version }, content_changes } = params;
        let not_open = || refusal(ErrorCode::InvalidParams, format!("{uri} is not open"));
        let buffer = self.store.edit(&uri).ok_or_else(not_open)?;
        buffer.version = version;
        content_changes.into_iter().for_each(|change| buffer.apply(change, self.unit));
        buffer.key.iter().for_each(|key| self.checker.note_text(key));
        self.checker.note_typing();
        Ok(())
    }

    fn open(&mut self, Opened { uri, version, text }: Opened) -> Reply {
        let (key, text) = (self.store.key_for(&uri), Rope::new(text, self.unit));
        self.store.open(Buffer { uri: uri.clone(), version, text, key: key.clone() });
        let Some(key) = key else { return Reply::Clear(uri) };
        self.checker.note_text(&key);
        if !self.store.is_indexed() {
            // The index may bring the root that an import lacks, in a manifest that is not above.
            let mut files = self.store.workspace.documents();
            if files.any(|file| file.searches().lacks_a_root()) {
                self.index.doubt_imports();
            }
        }
        Reply::Diagnostics
    }

    /// Reads the loaded files among those that changed. Whether a new one belongs to the project
    /// depends on the ignore patterns, so that is left to a scan, as are manifests and links.
    fn follow_disk(&mut self, events: &[FileEvent]) {
        let (disk, mut loaded) = (Disk::new(), Vec::new());
        for event in events {
            let Some(written) = uri::to_path(&event.uri) else { continue };
            let path = disk.real(&written);
            let key = key_of(&path);
            let is_saved_member =
                self.store.membership(&key).is_some() && event.kind != FileChangeType::DELETED;
            let is_source = is_source_name(&path, L::SETTINGS.extensions);
            if L::SETTINGS.manifests.iter().any(|name| written.ends_with(name))
                || (written.is_symlink() && (is_source || path.is_dir()))
            {
                self.index.invalidate();
                self.index.doubt_imports();
            } else if !is_saved_member
                && (is_source || path.ends_with(".gitignore") || self.store.may_hold_members(&path))
            {
                self.index.invalidate();
            }
            if self.store.workspace.slots().contains_key(&key) {
                loaded.push(key);
            }
        }
        loaded.sort_unstable();
        loaded.dedup();
        self.store.reload(loaded);
    }
}

fn uris(folders: Vec<Named>) -> Vec<String> {
    folders.into_iter().map(|folder| folder.uri).collect()
}
