//! What the client can do, and what we offer it in return.

use std::path::{Path, PathBuf};

use lsp_types::request::{self as requests, Request as _};
use lsp_types::{CompletionItemKind, MarkupKind, SymbolKind, TextDocumentSyncKind};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::kinds::TOKEN_TYPES;
use super::uri;
use crate::language::Settings;
use crate::text::Unit;

/// The capabilities that change our answers.
pub(super) struct Client {
    pub(super) unit: Unit,
    pub(super) hover_format: Option<MarkupKind>,
    pub(super) nested_symbols: bool,
    pub(super) code_action_literals: bool,
    pub(super) prepare_rename: bool,
    pub(super) versioned_edits: bool,
    pub(super) confirms_edits: bool,
    pub(super) related_information: bool,
    pub(super) diagnostic_tags: bool,
    pub(super) parameter_offsets: bool,
    pub(super) shows_progress: bool,
    pub(super) watches_files: bool,
    pub(super) completion_kinds: Vec<CompletionItemKind>,
    pub(super) document_symbol_kinds: Vec<SymbolKind>,
    pub(super) workspace_symbol_kinds: Vec<SymbolKind>,
    pub(super) most_folds: usize,
    /// Whether it can ask for diagnostics, and should.
    pub(super) pulls_diagnostics: bool,
    /// The method that tells it to ask for them again, if it knows that.
    pub(super) diagnostics_refresh: Option<&'static str>,
    /// The methods that it knows for asking again for what it draws over open files.
    pub(super) view_refreshes: Vec<&'static str>,
    /// Neovim up to 0.11 pulls only for the buffer that was edited, so the others would go stale.
    is_better_pushed_to: bool,
}

impl Client {
    /// Reads only what it needs of the parameters of `initialize`, so that a capability from a
    /// later protocol does no harm.
    pub(super) fn new(params: &Value, settings: &Settings) -> Self {
        let capabilities = &params["capabilities"];
        let get = |path: &str| capabilities.pointer(path).unwrap_or(&Value::Null);
        let has = |path: &str| !matches!(get(path), Value::Null | Value::Bool(false));
        let list = |path: &str| get(path).as_array().into_iter().flatten();
        let offers_utf8 = list("/general/positionEncodings").any(|encoding| encoding == "utf-8");
        let mut formats = list("/textDocument/hover/contentFormat");
        let refresh =
            |what, method| has(&format!("/workspace/{what}/refreshSupport")).then_some(method);
        let diagnostics_refresh =
            refresh("diagnostics", requests::WorkspaceDiagnosticRefresh::METHOD);
        let is_better_pushed_to =
            params["clientInfo"]["name"] == "Neovim" && diagnostics_refresh.is_none();
        let view_refreshes = [
            refresh("semanticTokens", requests::SemanticTokensRefresh::METHOD),
            refresh("inlayHint", requests::InlayHintRefreshRequest::METHOD)
                .filter(|_| settings.has_inlay_hints),
        ];
        let most_folds = get("/textDocument/foldingRange/rangeLimit").as_u64();
        Self {
            unit: if offers_utf8 { Unit::Utf8 } else { Unit::Utf16 },
            hover_format: formats.find_map(|format| serde_json::from_value(format.clone()).ok()),
            nested_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            code_action_literals: has("/textDocument/codeAction/codeActionLiteralSupport"),
            prepare_rename: has("/textDocument/rename/prepareSupport"),
            versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
            confirms_edits: has("/workspace/workspaceEdit/documentChanges")
                && has("/workspace/workspaceEdit/changeAnnotationSupport"),
            related_information: has("/textDocument/publishDiagnostics/relatedInformation"),
            diagnostic_tags: list("/textDocument/publishDiagnostics/tagSupport/valueSet")
                .any(|tag| tag == 1),
            parameter_offsets: has(
                "/textDocument/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport",
            ),
            shows_progress: has("/window/workDoneProgress"),
            watches_files: has("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            completion_kinds: kinds(get("/textDocument/completion/completionItemKind")),
            document_symbol_kinds: kinds(get("/textDocument/documentSymbol/symbolKind")),
            workspace_symbol_kinds: kinds(get("/workspace/symbol/symbolKind")),
            most_folds: most_folds.map_or(usize::MAX, |limit| limit as usize),
            pulls_diagnostics: has("/textDocument/diagnostic") && !is_better_pushed_to,
            diagnostics_refresh,
            view_refreshes: view_refreshes.into_iter().flatten().collect(),
            is_better_pushed_to,
        }
    }

    /// The result of `initialize`.
    pub(super) fn greeting(&self, settings: &Settings) -> Value {
        // The protocol allows the detailed form of these only for a client that knows it.
        let if_known = |is_known, options| if is_known { options } else { json!(true) };
        // A trigger is one character, so `::` is typed when its last one is.
        let triggers = |marks: &[&str], others: Vec<char>| {
            let marks = marks.iter().filter_map(|mark| mark.chars().last());
            json!({ "triggerCharacters": Vec::from_iter(marks.chain(others)) })
        };
        let legend = json!({ "tokenTypes": TOKEN_TYPES, "tokenModifiers": ["declaration", "defaultLibrary"] });
        let mut greeting = json!({
            "serverInfo": { "name": settings.program_name() },
            "capabilities": {
                "positionEncoding": if self.unit == Unit::Utf8 { "utf-8" } else { "utf-16" },
                "textDocumentSync": { "openClose": true, "change": TextDocumentSyncKind::INCREMENTAL },
                "completionProvider": triggers(settings.completion_triggers, path_triggers(settings)),
                "codeActionProvider": if_known(self.code_action_literals, json!({ "codeActionKinds": ["quickfix"] })),
                "renameProvider": if_known(self.prepare_rename, json!({ "prepareProvider": true })),
                "semanticTokensProvider": { "legend": legend, "full": true },
                "definitionProvider": true,
                "implementationProvider": true,
                "referencesProvider": true,
                "documentHighlightProvider": true,
                "hoverProvider": true,
                "documentSymbolProvider": true,
                "workspaceSymbolProvider": true,
                "foldingRangeProvider": true,
                "callHierarchyProvider": settings.has_call_hierarchy,
                "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
            },
        });
        if let Some(version) = settings.version {
            greeting["serverInfo"]["version"] = version.into();
        }
        if !settings.signature_triggers.is_empty() {
            greeting["capabilities"]["signatureHelpProvider"] =
                triggers(settings.signature_triggers, Vec::new());
        }
        if settings.has_formatting {
            greeting["capabilities"]["documentFormattingProvider"] = true.into();
        }
        if settings.has_inlay_hints {
            greeting["capabilities"]["inlayHintProvider"] = true.into();
        }
        if !self.is_better_pushed_to {
            greeting["capabilities"]["diagnosticProvider"] =
                json!({ "interFileDependencies": true, "workspaceDiagnostics": true });
        }
        greeting
    }
}

/// The characters that ask for completions only because a path in an import may follow.
pub(super) fn path_triggers(settings: &Settings) -> Vec<char> {
    let quotes = Vec::from_iter(settings.quotes.chars().chain(settings.raw_quotes.chars()));
    let is_taken = |c: &char| settings.completion_triggers.iter().any(|mark| mark.ends_with(*c));
    let slash = quotes.first().map(|_| '/');
    quotes.into_iter().chain(slash).filter(|c| !is_taken(c)).collect()
}

/// The kinds of symbol or completion in a capability. One that lists none has the protocol's first.
fn kinds<K: DeserializeOwned>(capability: &Value) -> Vec<K> {
    const KINDS_OF_VERSION_1: u8 = 18;
    let listed = capability["valueSet"].as_array().cloned();
    let numbers = listed.unwrap_or_else(|| (1..=KINDS_OF_VERSION_1).map(Value::from).collect());
    numbers.into_iter().filter_map(|number| serde_json::from_value(number).ok()).collect()
}

/// The folders in the option `importRoots`, each a path or a `file:` URI.
pub(super) fn import_roots(params: &Value) -> Result<Vec<PathBuf>, serde_json::Error> {
    let roots = serde_json::from_value::<Option<Vec<String>>>(
        params["initializationOptions"]["importRoots"].clone(),
    )?;
    Ok(roots.into_iter().flatten().map(|root| uri::to_path(&root).unwrap_or(root.into())).collect())
}

/// The URIs of the folders in the parameters of `initialize`, which has three ways to give them.
pub(super) fn workspace_folders(params: &Value) -> Vec<String> {
    let listed = params["workspaceFolders"].as_array().into_iter().flatten();
    let mut uris =
        Vec::from_iter(listed.filter_map(|folder| folder["uri"].as_str()).map(str::to_owned));
    if uris.is_empty() {
        let path = params["rootPath"].as_str().map(Path::new).filter(|path| path.is_absolute());
        uris.extend(params["rootUri"].as_str().map(str::to_owned).or(path.map(uri::from_path)));
    }
    uris
}

/// The parameters of the request that the client tell us of changes on disk.
pub(super) fn file_watchers(settings: &Settings) -> Value {
    const CREATED_OR_DELETED: u8 = 5;
    let sources = settings.extensions.iter().map(|ending| format!("**/*.{ending}"));
    let named = settings.manifests.iter().chain(&[".gitignore"]).map(|name| format!("**/{name}"));
    let changed = sources.chain(named).map(|glob| json!({ "globPattern": glob }));
    // When a folder is moved or deleted, editors report it and not the files in it.
    let folders = json!({ "globPattern": "**/*", "kind": CREATED_OR_DELETED });
    let options = json!({ "watchers": Vec::from_iter(changed.chain([folders])) });
    json!({ "registrations": [{ "id": "files", "method": "workspace/didChangeWatchedFiles", "registerOptions": options }] })
}
