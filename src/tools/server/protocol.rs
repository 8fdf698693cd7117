//! The shapes of the messages that hold a URI, and of errors.
//!
//! `lsp_types` has the rest. Its own URI type refuses spaces, brackets and accents, which some
//! editors send as they are, so here a URI is a string.

use lsp_server::{ErrorCode, ResponseError};
use lsp_types::{
    CodeActionKind, CompletionContext, DiagnosticSeverity, DiagnosticTag, FileChangeType, Position,
    Range, ReferenceContext, SymbolKind, TextDocumentContentChangeEvent,
};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::text::{self, LineIndex, Unit};

#[derive(Deserialize)]
pub(super) struct Named {
    pub(super) uri: String,
}

/// The parameters of a notification about a text document.
#[derive(Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct About<D> {
    pub(super) text_document: D,
    #[serde(default)]
    pub(super) content_changes: Vec<TextDocumentContentChangeEvent>,
}

#[derive(Deserialize, Serialize)]
pub(super) struct Versioned {
    pub(super) uri: String,
    pub(super) version: i32,
}

#[derive(Deserialize)]
pub(super) struct Opened {
    pub(super) uri: String,
    pub(super) version: i32,
    pub(super) text: String,
}

#[derive(Deserialize)]
pub(super) struct FileEvents {
    pub(super) changes: Vec<FileEvent>,
}

#[derive(Deserialize)]
pub(super) struct FileEvent {
    pub(super) uri: String,
    #[serde(rename = "type")]
    pub(super) kind: FileChangeType,
}

#[derive(Deserialize)]
pub(super) struct FolderChange {
    pub(super) added: Vec<Named>,
    pub(super) removed: Vec<Named>,
}

#[derive(Deserialize)]
pub(super) struct At {
    pub(super) position: Position,
}

#[derive(Deserialize)]
pub(super) struct Within {
    pub(super) range: Range,
}

#[derive(Deserialize)]
pub(super) struct Format {
    pub(super) options: FormatOptions,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct FormatOptions {
    pub(super) tab_size: u32,
    pub(super) insert_spaces: bool,
}

#[derive(Deserialize)]
pub(super) struct Complete {
    pub(super) position: Position,
    pub(super) context: Option<CompletionContext>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct PullDocument {
    pub(super) text_document: Named,
    pub(super) previous_result_id: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct PullWorkspace {
    #[serde(default)]
    pub(super) previous_result_ids: Vec<PreviousReport>,
}

#[derive(Deserialize)]
pub(super) struct PreviousReport {
    pub(super) uri: String,
    pub(super) value: String,
}

#[derive(Deserialize)]
pub(super) struct References {
    pub(super) position: Position,
    pub(super) context: ReferenceContext,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Rename {
    pub(super) position: Position,
    pub(super) new_name: String,
}

#[derive(Deserialize)]
pub(super) struct CodeActions {
    pub(super) range: Range,
    pub(super) context: WantedActions,
}

#[derive(Deserialize)]
pub(super) struct WantedActions {
    pub(super) only: Option<Vec<CodeActionKind>>,
}

#[derive(Deserialize)]
pub(super) struct Calls {
    pub(super) item: CallHierarchyItem,
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct CallHierarchyItem {
    pub(super) name: String,
    pub(super) kind: SymbolKind,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) detail: Option<String>,
    pub(super) uri: String,
    pub(super) range: Range,
    pub(super) selection_range: Range,
}

#[derive(Serialize)]
pub(super) struct Location {
    pub(super) uri: String,
    pub(super) range: Range,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct SymbolInformation {
    pub(super) name: String,
    pub(super) kind: SymbolKind,
    pub(super) location: Location,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) container_name: Option<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Diagnostic {
    pub(super) range: Range,
    pub(super) severity: DiagnosticSeverity,
    pub(super) code: &'static str,
    pub(super) source: &'static str,
    pub(super) message: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) related_information: Vec<RelatedInformation>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) tags: Vec<DiagnosticTag>,
}

#[derive(Serialize)]
pub(super) struct RelatedInformation {
    pub(super) location: Location,
    pub(super) message: String,
}

pub(super) fn position(position: Position) -> text::Position {
    text::Position { line: position.line, column: position.character }
}

pub(super) fn range(lines: &LineIndex, span: crate::Span, unit: Unit) -> Range {
    let [start, end] = [span.start, span.end].map(|offset| lines.position(offset, unit));
    Range::new(Position::new(start.line, start.column), Position::new(end.line, end.column))
}

pub(super) fn refusal(code: ErrorCode, message: impl ToString) -> ResponseError {
    ResponseError { code: code as i32, message: message.to_string(), data: None }
}

pub(super) fn decode<P: DeserializeOwned>(params: Value) -> Result<P, ResponseError> {
    serde_json::from_value(params).map_err(|error| refusal(ErrorCode::InvalidParams, error))
}

pub(super) fn encode(result: impl Serialize) -> Result<Value, ResponseError> {
    serde_json::to_value(result).map_err(|error| refusal(ErrorCode::InternalError, error))
}
