//! What every answer needs: the files, and how to put places into the client's terms.

use lsp_types::{Position, Range};

use super::client::Client;
use super::files::Files;
use super::protocol;
use crate::Span;
use crate::language::{File, Language, Location, Source};

pub(super) struct Query<'a, L: Language> {
    pub(super) language: &'a L,
    pub(super) client: &'a Client,
    pub(super) files: &'a Files<L>,
}

impl<'a, L: Language> Query<'a, L> {
    pub(super) fn new(client: &'a Client, files: &'a Files<L>) -> Self {
        Self { language: &files.language, client, files }
    }

    pub(super) fn offset(&self, file: File<'_, L>, position: Position) -> u32 {
        protocol::offset(file.source().lines(), position, self.client.unit)
    }

    pub(super) fn range(&self, source: &Source, span: Span) -> Range {
        protocol::range(source.lines(), span, self.client.unit)
    }

    pub(super) fn file_of(&self, location: Location) -> Option<File<'a, L>> {
        let workspace = &self.files.workspace;
        Some(workspace.document_of(workspace.project().get(location.file)?))
    }

    /// `None` in a built-in file, which an editor cannot open.
    pub(super) fn location(&self, location: Location) -> Option<protocol::Location> {
        let file = self.file_of(location)?;
        let range = self.range(file.source(), location.span);
        Some(protocol::Location { uri: self.files.uri(file.key())?, range })
    }
}
