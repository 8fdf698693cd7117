//! How a file looks: formatting and inlay hints.

use lsp_server::{ErrorCode, ResponseError};
use lsp_types::TextEdit;
use serde_json::{Value, json};

use super::protocol::{Format, Within, refusal};
use super::query::Query;
use crate::Span;
use crate::language::{File, Indent, Language};

impl<L: Language> Query<'_, L> {
    /// The edits are checked first, since an editor may apply bad ones and garble the text.
    pub(super) fn format(
        &self,
        file: File<'_, L>,
        Format { options }: Format,
    ) -> Result<Vec<TextEdit>, ResponseError> {
        let refused = |reason| refusal(ErrorCode::RequestFailed, reason);
        self.refuse_read_only(file).map_err(refused)?;
        let indent = match options.insert_spaces {
            true => Indent::Spaces(options.tab_size.try_into().unwrap_or(u8::MAX)),
            false => Indent::Tab,
        };
        let mut edits = self.language.format(file, indent).map_err(refused)?;
        edits.sort_by_key(|&(span, _)| span);
        let overlap = edits.windows(2).any(|pair| pair[0].0.end > pair[1].0.start);
        if overlap || edits.iter().any(|(span, _)| file.text().get(span.range()).is_none()) {
            let reason = "the formatter's edits overlap, or are not spans of the text";
            return Err(refusal(ErrorCode::InternalError, reason));
        }
        edits.retain(|(span, text)| file.text()[span.range()] != *text);
        let edit = |(span, text)| TextEdit::new(self.range(file.source(), span), text);
        Ok(edits.into_iter().map(edit).collect())
    }

    pub(super) fn inlay_hints(&self, file: File<'_, L>, Within { range }: Within) -> Vec<Value> {
        let [start, end] = [range.start, range.end].map(|at| self.offset(file, at));
        let visible = Span::new(start.min(end), end);
        let mut hints = self.language.inlay_hints(file, visible);
        // The protocol forbids an empty label.
        hints.retain(|hint| (start..=end).contains(&hint.offset) && !hint.label.trim().is_empty());
        let hints = hints.into_iter().map(|hint| {
            json!({
                "position": self.range(file.source(), Span::new(hint.offset, hint.offset)).start,
                "label": hint.label.trim(),
                "paddingLeft": hint.label.starts_with(' '),
                "paddingRight": hint.label.ends_with(' '),
            })
        });
        hints.collect()
    }
}
