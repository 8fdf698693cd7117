//! Questions about the name under the cursor.

use lsp_types::{
    DocumentHighlight, DocumentHighlightKind, Hover, HoverContents, MarkupContent, MarkupKind,
};

use super::protocol::{self, At, References};
use super::query::Query;
use crate::language::{File, Language, Location, Occurrence};
use crate::tools::escape::{CodeBlock, Markdown};

impl<L: Language> Query<'_, L> {
    pub(super) fn definition(&self, file: File<'_, L>, at: At) -> Option<Vec<protocol::Location>> {
        self.any_of(self.language.definitions(file, self.offset(file, at.position)))
    }

    pub(super) fn implementation(
        &self,
        file: File<'_, L>,
        at: At,
    ) -> Option<Vec<protocol::Location>> {
        self.any_of(self.language.implementations(file, self.offset(file, at.position)))
    }

    pub(super) fn references(
        &self,
        file: File<'_, L>,
        params: References,
    ) -> Vec<protocol::Location> {
        let all = self.language.references(file, self.offset(file, params.position));
        let wanted =
            all.iter().filter(|it| params.context.include_declaration || !it.is_declaration);
        wanted.filter_map(|occurrence| self.location(occurrence.location)).collect()
    }

    pub(super) fn highlights(&self, file: File<'_, L>, at: At) -> Vec<DocumentHighlight> {
        let highlight = |occurrence: Occurrence| DocumentHighlight {
            range: self.range(file.source(), occurrence.location.span),
            kind: Some(match occurrence.is_write {
                true => DocumentHighlightKind::WRITE,
                false => DocumentHighlightKind::READ,
            }),
        };
        let all = self.language.occurrences(file, self.offset(file, at.position)).into_iter();
        all.filter(|it| it.location.file == file.linked().id()).map(highlight).collect()
    }

    pub(super) fn hover(&self, file: File<'_, L>, at: At) -> Option<Hover> {
        let hover = self.language.hover(file, self.offset(file, at.position))?;
        let kind = self.client.hover_format.clone().unwrap_or(MarkupKind::PlainText);
        let (mut code, mut prose) = (hover.signature, hover.paragraphs);
        if kind == MarkupKind::Markdown {
            code =
                CodeBlock { language: &L::SETTINGS.name.to_lowercase(), code: &code }.to_string();
            prose.iter_mut().for_each(|paragraph| *paragraph = Markdown(paragraph).to_string());
        }
        let value = [vec![code], prose].concat().join("\n\n");
        let contents = HoverContents::Markup(MarkupContent { kind, value });
        Some(Hover { contents, range: Some(self.range(file.source(), hover.span)) })
    }

    /// `None` if there are none.
    fn any_of(&self, places: Vec<Location>) -> Option<Vec<protocol::Location>> {
        let locations = Vec::from_iter(places.into_iter().filter_map(|place| self.location(place)));
        (!locations.is_empty()).then_some(locations)
    }
}
