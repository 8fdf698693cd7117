//! The edits that mend or rename things.

use std::collections::BTreeMap;

use lsp_server::{ErrorCode, ResponseError};
use lsp_types::{CodeActionKind, Range};
use serde_json::{Map, Value, json};

use super::diagnostics::MAX_DIAGNOSTICS;
use super::protocol::{At, CodeActions, Rename, refusal};
use super::query::Query;
use crate::language::{File, Finding, Language, Location, Refusal};

/// The id of the change annotation on edits that the user must confirm.
const DOUBT: &str = "doubt";

struct Edit<'t> {
    place: Location,
    text: &'t str,
    needs_confirmation: bool,
}

impl<'t> Edit<'t> {
    fn new(place: Location, text: &'t str) -> Self {
        Self { place, text, needs_confirmation: false }
    }
}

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
                let edits = fix.edits.iter().map(|(span, text)| Edit::new(file.at(*span), text));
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

    /// A rename that is only in doubt is sent for the user to confirm, if the client can ask.
    pub(super) fn rename(&self, file: File<'_, L>, params: Rename) -> Result<Value, ResponseError> {
        let (offset, name) = (self.offset(file, params.position), params.new_name.as_str());
        let not_editable =
            || refused(Refusal::new("a file that cannot be edited has this name too"));
        let edit = |place| Edit::new(place, name);
        let refusal = match self.language.rename(file, offset, name) {
            Ok(places) => {
                return self.workspace_edit(places.into_iter().map(edit)).ok_or_else(not_editable);
            }
            Err(refusal) => refusal,
        };
        let Some(possible) = refusal.possible_references().filter(|_| self.client.confirms_edits)
        else {
            return Err(refused(refusal));
        };
        let certain = self
            .language
            .rename(file.ignoring_possible_references(), offset, name)
            .map_err(refused)?;
        // With no possible reference to ask about, the question is whether to rename at all.
        let certain = certain
            .into_iter()
            .map(|place| Edit { needs_confirmation: possible.is_empty(), ..edit(place) });
        let doubtful =
            possible.iter().map(|&place| Edit { needs_confirmation: true, ..edit(place) });
        let mut answer = self.workspace_edit(certain.chain(doubtful)).ok_or_else(not_editable)?;
        let label = if possible.is_empty() {
            "Rename that may be incomplete"
        } else {
            "Possible references"
        };
        answer["changeAnnotations"] = json!({
            DOUBT: { "label": label, "description": refusal.to_string(), "needsConfirmation": true },
        });
        Ok(answer)
    }

    /// `None` if one of the places cannot be edited.
    fn workspace_edit<'t>(&self, edits: impl Iterator<Item = Edit<'t>>) -> Option<Value> {
        let mut by_key: BTreeMap<&str, Vec<Value>> = BTreeMap::new();
        for Edit { place, text, needs_confirmation } in edits {
            let file = self.file_of(place)?;
            let mut edit =
                json!({ "range": self.range(file.source(), place.span), "newText": text });
            if needs_confirmation {
                edit["annotationId"] = DOUBT.into();
            }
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
