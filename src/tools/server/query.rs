//! What every answer needs: the files, and how to put places into the client's terms.

use lsp_types::{Position, Range};

use super::client::Client;
use super::protocol;
use super::store::Store;
use crate::Span;
use crate::language::loader::WorkspaceOf;
use crate::language::{File, Language, Location, Source};

pub(super) struct Query<'a, L: Language> {
    pub(super) language: &'a L,
    pub(super) client: &'a Client,
    pub(super) store: &'a Store<L>,
    /// The store's, unless the request is about a read-only buffer, which has one to itself.
    pub(super) workspace: &'a WorkspaceOf<L>,
    /// The key and the URI of that read-only buffer.
    pub(super) read_only: Option<(&'a str, &'a str)>,
}

impl<'a, L: Language> Query<'a, L> {
    pub(super) fn new(client: &'a Client, store: &'a Store<L>) -> Self {
        Self {
            language: &store.language,
            client,
            store,
            workspace: &store.workspace,
            read_only: None,
        }
    }

    pub(super) fn offset(&self, file: File<'_, L>, position: Position) -> u32 {
        file.source().lines().offset(protocol::position(position), self.client.unit)
    }

    pub(super) fn range(&self, source: &Source, span: Span) -> Range {
        protocol::range(source.lines(), span, self.client.unit)
    }

    pub(super) fn file_of(&self, location: Location) -> Option<File<'a, L>> {
        Some(self.workspace.document_of(self.workspace.project().get(location.file)?))
    }

    /// `None` for a file that an editor cannot open.
    pub(super) fn uri(&self, key: &str) -> Option<String> {
        let own = self.read_only.filter(|&(own, _)| own == key);
        own.map(|(_, uri)| uri.to_owned()).or_else(|| self.store.uri(key))
    }

    pub(super) fn location(&self, location: Location) -> Option<protocol::Location> {
        let file = self.file_of(location)?;
        let range = self.range(file.source(), location.span);
        Some(protocol::Location { uri: self.uri(file.key())?, range })
    }
}
