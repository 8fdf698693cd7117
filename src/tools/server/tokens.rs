//! Semantic tokens.

use lsp_types::{Range, SemanticToken, SemanticTokens};

use super::kinds::token_type;
use super::query::Query;
use crate::Span;
use crate::language::{File, Language, Role};
use crate::text::LineIndex;

impl<L: Language> Query<'_, L> {
    pub(super) fn semantic_tokens(&self, file: File<'_, L>) -> SemanticTokens {
        let (mut data, mut previous) = (Vec::new(), Range::default());
        for token in self.language.tokens(file) {
            let is_built_in = matches!(token.role, Role::Word(kind) if kind.is_built_in);
            for part in split_into_lines(file.source().lines(), token.span) {
                let range = self.range(file.source(), part);
                // The encoding cannot go backwards, and few clients take tokens that overlap.
                if range.start < previous.end {
                    continue;
                }
                let delta_line = range.start.line - previous.start.line;
                let line_start = if delta_line == 0 { previous.start.character } else { 0 };
                data.push(SemanticToken {
                    delta_line,
                    delta_start: range.start.character - line_start,
                    length: range.end.character - range.start.character,
                    token_type: token_type(token.role),
                    token_modifiers_bitset: u32::from(token.is_declaration)
                        | u32::from(is_built_in) << 1,
                });
                previous = range;
            }
        }
        SemanticTokens { result_id: None, data }
    }
}

/// The parts of `span` that lie in one line each, without line ends.
fn split_into_lines(lines: &LineIndex, span: Span) -> impl Iterator<Item = Span> {
    (lines.line_of(span.start)..=lines.line_of(span.end))
        .filter_map(|line| lines.line(line))
        .map(move |line| Span::new(line.start.max(span.start), line.end.min(span.end)))
        .filter(|part| !part.is_empty())
}
