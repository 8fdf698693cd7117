//! The edits that mend or rename things.

use std::collections::BTreeMap;

use lsp_server::{ErrorCode, ResponseError};
use lsp_types::{CodeActionKind, Range, TextEdit};
use serde_json::{Map, Value, json};

use super::diagnostics::MAX_DIAGNOSTICS;
use super::protocol::{At, CodeActions, Rename, refusal};
use super::query::Query;
use crate::language::{File, Finding, Language, Location, Refusal};

impl<L: Language> Query<'_, L> {
    /// `known` is the file's findings, if they need not be worked out again.
    pub(super) fn quick_fixes(
        &self,
        file: File<'_, L>,
        params: CodeActions,
        known: Option<&[Finding]>,
    ) -> Vec<Value> {
        let is_wanted = |kind| [CodeActionKind::QUICKFIX, CodeActionKind::EMPTY].contains(kind);
        if !self.client.code_action_literals
            || params.context.only.as_ref().is_some_and(|only| !only.iter().any(is_wanted))
        {
            return Vec::new();
        }
        let fresh = if known.is_none() { self.language.findings(file) } else { Vec::new() };
        let [start, end] = [params.range.start, params.range.end].map(|at| self.offset(file, at));
        let touched = known.unwrap_or(&fresh).iter().filter(|finding| {
            // A second label counts too: it marks where a lost bracket belongs.
            let related = finding.related.iter().filter(|related| related.source.is_none());
            related.map(|related| related.span).chain([finding.span]).any(|span| {
                // A cursor cannot rest on an empty span in every editor, so its neighbour counts.
                span.start <= end + u32::from(span.is_empty()) && start <= span.end
            })
        });
        let actions = touched.take(MAX_DIAGNOSTICS).flat_map(|finding| {
            finding.fixes.iter().map(move |fix| {
                let edits = fix.edits.iter().map(|(span, text)| (file.at(*span), text.as_str()));
                json!({
                    "title": fix.title,
                    "kind": CodeActionKind::QUICKFIX,
                    "diagnostics": [self.diagnostic(file, finding)],
                    "edit": self.workspace_edit(edits),
                })
            })
        });
        actions.collect()
    }

    pub(super) fn prepare_rename(
        &self,
        file: File<'_, L>,
        at: At,
    ) -> Result<Option<Range>, ResponseError> {
        let span =
            self.language.prepare_rename(file, self.offset(file, at.position)).map_err(refused)?;
        Ok(span.map(|span| self.range(file.source(), span)))
    }

    pub(super) fn rename(&self, file: File<'_, L>, params: Rename) -> Result<Value, ResponseError> {
        let offset = self.offset(file, params.position);
        let places = self.language.rename(file, offset, &params.new_name).map_err(refused)?;
        self.workspace_edit(places.into_iter().map(|place| (place, params.new_name.as_str())))
            .ok_or_else(|| refused(Refusal::new("a built-in file has this name too")))
    }

    /// `None` if one of the places cannot be edited.
    fn workspace_edit<'t>(
        &self,
        edits: impl Iterator<Item = (Location, &'t str)>,
    ) -> Option<Value> {
        let mut by_key: BTreeMap<&str, Vec<TextEdit>> = BTreeMap::new();
        for (place, text) in edits {
            let file = self.file_of(place)?;
            let edit = TextEdit::new(self.range(file.source(), place.span), text.to_owned());
            by_key.entry(file.key()).or_default().push(edit);
        }
        if !self.client.versioned_edits {
            let changes =
                by_key.into_iter().map(|(key, edits)| Some((self.files.uri(key)?, json!(edits))));
            return Some(json!({ "changes": changes.collect::<Option<Map<_, _>>>()? }));
        }
        let changes = by_key.into_iter().map(|(key, edits)| {
            let version = self.files.buffers().get(key).map(|buffer| buffer.version);
            let document = json!({ "uri": self.files.uri(key)?, "version": version });
            Some(json!({ "textDocument": document, "edits": edits }))
        });
        Some(json!({ "documentChanges": changes.collect::<Option<Vec<_>>>()? }))
    }
}

fn refused(reason: Refusal) -> ResponseError {
    refusal(ErrorCode::RequestFailed, reason)
}
