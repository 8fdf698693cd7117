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
            finding.fixes.iter().filter_map(move |fix| {
                let edits = fix.edits.iter().map(|(span, text)| Edit::new(file.at(*span), text));
                Some(json!({
                    "title": fix.title,
                    "kind": CodeActionKind::QUICKFIX,
                    "diagnostics": [self.diagnostic(file, finding)],
                    "edit": self.workspace_edit(edits).ok()?,
                }))
            })
        });
        actions.collect()
    }

    pub(super) fn prepare_rename(
        &self,
        file: File<'_, L>,
        at: At,
    ) -> Result<Option<Range>, ResponseError> {
        self.editable_uri(file).map_err(refused)?;
        let span =
            self.language.prepare_rename(file, self.offset(file, at.position)).map_err(refused)?;
        Ok(span.map(|span| self.range(file.source(), span)))
    }

    /// A rename that is only in doubt is sent for the user to confirm, if the client can ask.
    pub(super) fn rename(&self, file: File<'_, L>, params: Rename) -> Result<Value, ResponseError> {
        let (offset, name) = (self.offset(file, params.position), params.new_name.as_str());
        self.editable_uri(file).map_err(refused)?;
        let edit = |place| Edit::new(place, name);
        let refusal = match self.language.rename(file, offset, name) {
            Ok(places) => {
                return self.workspace_edit(places.into_iter().map(edit)).map_err(refused);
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
        let mut answer = self.workspace_edit(certain.chain(doubtful)).map_err(refused)?;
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

    /// Refuses if one of the places cannot be edited.
    fn workspace_edit<'t>(&self, edits: impl Iterator<Item = Edit<'t>>) -> Result<Value, Refusal> {
        let mut by_key = BTreeMap::new();
        for Edit { place, text, needs_confirmation } in edits {
            let file = self.file_of(place).ok_or_else(|| Refusal::new("a file has changed"))?;
            let mut edit =
                json!({ "range": self.range(file.source(), place.span), "newText": text });
            if needs_confirmation {
                edit["annotationId"] = DOUBT.into();
            }
            by_key.entry(file.key()).or_insert((file, Vec::new())).1.push(edit);
        }
        let (mut changes, mut versioned) = (Map::new(), Vec::new());
        for (file, edits) in by_key.into_values() {
            let uri = self.editable_uri(file)?;
            if self.client.versioned_edits {
                let version = self.store.buffers.leader(file.key()).map(|buffer| buffer.version);
                let document = json!({ "uri": uri, "version": version });
                versioned.push(json!({ "textDocument": document, "edits": edits }));
            } else {
                changes.insert(uri, edits.into());
            }
        }
        Ok(match self.client.versioned_edits {
            true => json!({ "documentChanges": versioned }),
            false => json!({ "changes": changes }),
        })
    }

    /// Where to send a file's edits. One that is open under two paths gets them once.
    fn editable_uri(&self, file: File<'_, L>) -> Result<String, Refusal> {
        self.refuse_read_only(file)?;
        let refuse = |reason| Refusal::new(format!("{} {reason}", file.source().name()));
        if self.store.buffers.disagree(file.key()) {
            return Err(refuse("is open under two paths, with different texts; close one of them"));
        }
        self.uri(file.key()).ok_or_else(|| refuse("is not a file that can be edited"))
    }

    pub(super) fn refuse_read_only(&self, file: File<'_, L>) -> Result<(), Refusal> {
        let reason = if self.read_only.is_some() {
            "is read-only"
        } else if file.is_built_in() {
            "is built in"
        } else if file.is_library() {
            "is in a library, which is never edited"
        } else {
            return Ok(());
        };
        Err(Refusal::new(format!("{} {reason}", file.source().name())))
    }
}

fn refused(reason: Refusal) -> ResponseError {
    refusal(ErrorCode::RequestFailed, reason)
}
