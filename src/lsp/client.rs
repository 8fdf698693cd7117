//! What the client can do, and what we offer it in return.

use lsp_types::MarkupKind;
use serde_json::{Value, json};

use scopetab::tools::Unit;

use super::tokens;

/// The capabilities that change our answers.
pub(super) struct Client {
    pub(super) unit: Unit,
    pub(super) hover_format: Option<MarkupKind>,
    pub(super) nested_symbols: bool,
    pub(super) code_action_literals: bool,
    pub(super) prepare_rename: bool,
    pub(super) versioned_edits: bool,
    pub(super) related_information: bool,
    pub(super) diagnostic_tags: bool,
    pub(super) parameter_offsets: bool,
}

impl Default for Client {
    fn default() -> Self {
        Self::new(&Value::Null)
    }
}

impl Client {
    /// Reads only what it needs, so that a capability from a later protocol does no harm.
    pub(super) fn new(capabilities: &Value) -> Self {
        let get = |path: &str| capabilities.pointer(path).unwrap_or(&Value::Null);
        let has = |path: &str| !matches!(get(path), Value::Null | Value::Bool(false));
        let list = |path: &str| get(path).as_array().into_iter().flatten();
        let offers_utf8 = list("/general/positionEncodings").any(|encoding| encoding == "utf-8");
        let mut formats = list("/textDocument/hover/contentFormat");
        Self {
            unit: if offers_utf8 { Unit::Utf8 } else { Unit::Utf16 },
            hover_format: formats.find_map(|format| serde_json::from_value(format.clone()).ok()),
            nested_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            code_action_literals: has("/textDocument/codeAction/codeActionLiteralSupport"),
            prepare_rename: has("/textDocument/rename/prepareSupport"),
            versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
            related_information: has("/textDocument/publishDiagnostics/relatedInformation"),
            diagnostic_tags: list("/textDocument/publishDiagnostics/tagSupport/valueSet")
                .any(|tag| tag == 1),
            parameter_offsets: has(
                "/textDocument/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport",
            ),
        }
    }

    /// The result of `initialize`.
    pub(super) fn greeting(&self) -> Value {
        // The protocol allows the detailed form of these only for a client that knows it.
        let if_known = |is_known, options| if is_known { options } else { json!(true) };
        json!({
            "serverInfo": { "name": "scopetab", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": if self.unit == Unit::Utf8 { "utf-8" } else { "utf-16" },
                "textDocumentSync": { "openClose": true, "change": lsp_types::TextDocumentSyncKind::INCREMENTAL },
                "completionProvider": { "triggerCharacters": ["."] },
                "signatureHelpProvider": { "triggerCharacters": ["(", ","] },
                "codeActionProvider": if_known(self.code_action_literals, json!({ "codeActionKinds": ["quickfix"] })),
                "renameProvider": if_known(self.prepare_rename, json!({ "prepareProvider": true })),
                "semanticTokensProvider": { "legend": tokens::legend(), "full": true },
                "definitionProvider": true,
                "referencesProvider": true,
                "documentHighlightProvider": true,
                "hoverProvider": true,
                "documentSymbolProvider": true,
                "workspaceSymbolProvider": true,
                "callHierarchyProvider": true,
            },
        })
    }
}
