//! Sends each request to the code that answers it.

use lsp_server::{ErrorCode, ResponseError};
use lsp_types::request::{self as requests, Request as _};
use serde::Serialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_json::Value;

use super::checker::Checker;
use super::client::Client;
use super::protocol::{decode, encode, refusal};
use super::query::Query;
use super::store::{Store, Target};
use crate::language::extension::Handler;
use crate::language::tasks::catch_panic;
use crate::language::{Direction, Extensions, File, Language, Loader, Workspace};

/// How much must be loaded for an answer to be whole.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// The file's own text.
    Text,
    /// The file, and all that it can see.
    Visible,
    /// Every file.
    Project,
}

pub(super) fn reach<L: Language>(method: &str, extensions: &Extensions<L>) -> Reach {
    match method {
        requests::References::METHOD
        | requests::Rename::METHOD
        | requests::CodeActionRequest::METHOD
        | requests::GotoImplementation::METHOD
        | requests::WorkspaceSymbolRequest::METHOD
        | requests::CallHierarchyIncomingCalls::METHOD => Reach::Project,
        requests::DocumentSymbolRequest::METHOD
        | requests::FoldingRangeRequest::METHOD
        // It waits for the index by itself, outside the queue.
        | requests::WorkspaceDiagnosticRequest::METHOD
        | requests::Shutdown::METHOD => Reach::Text,
        _ if extensions.requests.contains_key(method) => Reach::Project,
        _ => Reach::Visible,
    }
}

/// Answers a request that changes nothing.
pub(super) fn answer<L: Language>(
    client: &Client,
    store: &mut Store<L>,
    checker: &Checker,
    extensions: &Extensions<L>,
    method: &str,
    params: Value,
) -> Result<Value, ResponseError> {
    if reach(method, extensions) == Reach::Project {
        store.tidy();
    }
    with_document(client, store, params, |query, about| {
        route(query, checker, extensions, method, about)
    })
}

/// Tells the language of a notification that it asked for.
pub(super) fn notify<L: Language>(
    client: &Client,
    store: &mut Store<L>,
    handler: &Handler<L>,
    params: Value,
) -> Result<(), ResponseError> {
    store.tidy();
    with_document(client, store, params, |query, about| {
        query.run_handler(handler, about.file, about.params)
    })
    .map(drop)
}

/// Finds the document that a message is about, and calls `work`. A panic fails that message alone.
fn with_document<L: Language>(
    client: &Client,
    store: &mut Store<L>,
    params: Value,
    work: impl for<'a> FnOnce(&Query<'a, L>, About<'a, L>) -> Result<Value, ResponseError>,
) -> Result<Value, ResponseError> {
    let uri = params.pointer("/textDocument/uri").or(params.pointer("/item/uri"));
    let uri = uri.and_then(Value::as_str).map(str::to_owned);
    let (has_uri, uri) = (uri.is_some(), uri.unwrap_or_default());
    store.bind_edits();
    let mut apart = Workspace::new();
    let (key, is_read_only) = match store.find(&uri) {
        Some(Target::File(key)) => (Some(key), false),
        Some(Target::ReadOnly(source)) => {
            let loader = Loader::with_files(&*store.language, Vec::new());
            (loader.insert(&mut apart, source).ok(), true)
        }
        None => (None, false),
    };
    let result = store.as_seen_from(&uri, |store| {
        let mut query = Query::new(client, store);
        if is_read_only {
            (query.workspace, query.read_only) = (&apart, key.as_deref().zip(Some(&*uri)));
        }
        let file = key.as_deref().and_then(|key| query.workspace.document(key));
        catch_panic(|| work(&query, About { has_uri, file, params }))
    });
    result.unwrap_or_else(|panic| {
        Err(refusal(ErrorCode::InternalError, format!("the request hit a bug: {panic}")))
    })
}

fn route<'a, L: Language>(
    query: &Query<'a, L>,
    checker: &Checker,
    extensions: &Extensions<L>,
    method: &str,
    about: About<'a, L>,
) -> Result<Value, ResponseError> {
    match method {
        requests::Completion::METHOD => about.answer(|file, at| query.completion(file, at)),
        requests::SignatureHelpRequest::METHOD => {
            about.answer(|file, at| query.signature_help(file, at))
        }
        requests::HoverRequest::METHOD => about.answer(|file, at| query.hover(file, at)),
        requests::GotoDefinition::METHOD => about.answer(|file, at| query.definition(file, at)),
        requests::GotoImplementation::METHOD => {
            about.answer(|file, at| query.implementation(file, at))
        }
        requests::References::METHOD => about.answer(|file, params| query.references(file, params)),
        requests::DocumentHighlightRequest::METHOD => {
            about.answer(|file, at| query.highlights(file, at))
        }
        requests::PrepareRenameRequest::METHOD => {
            about.try_answer(|file, at| query.prepare_rename(file, at))
        }
        requests::Rename::METHOD => about.try_answer(|file, params| query.rename(file, params)),
        requests::CodeActionRequest::METHOD => about.answer(|file, params| {
            query.quick_fixes(file, params, checker.findings(query.store, file.key()))
        }),
        requests::DocumentSymbolRequest::METHOD => {
            about.answer(|file, IgnoredAny| query.document_symbols(file))
        }
        requests::FoldingRangeRequest::METHOD => {
            about.answer(|file, IgnoredAny| query.folding_ranges(file))
        }
        requests::SemanticTokensFullRequest::METHOD => {
            about.answer(|file, IgnoredAny| query.semantic_tokens(file))
        }
        requests::CallHierarchyPrepare::METHOD => {
            about.answer(|file, at| query.prepare_call_hierarchy(file, at))
        }
        requests::CallHierarchyIncomingCalls::METHOD => {
            about.answer(|file, params| query.calls(file, params, Direction::Incoming))
        }
        requests::CallHierarchyOutgoingCalls::METHOD => {
            about.answer(|file, params| query.calls(file, params, Direction::Outgoing))
        }
        requests::WorkspaceSymbolRequest::METHOD => {
            encode(query.workspace_symbols(decode(about.params)?))
        }
        requests::Formatting::METHOD if L::SETTINGS.has_formatting => {
            about.try_answer(|file, params| query.format(file, params))
        }
        requests::InlayHintRequest::METHOD if L::SETTINGS.has_inlay_hints => {
            about.answer(|file, params| query.inlay_hints(file, params))
        }
        _ => match extensions.requests.get(method) {
            Some(handler) => query.run_handler(handler, about.file, about.params),
            None => Err(refusal(ErrorCode::MethodNotFound, format!("unknown method {method}"))),
        },
    }
}

/// A request about one document.
struct About<'w, L: Language> {
    has_uri: bool,
    /// `None` if it cannot be read or bound. The answer is then null.
    file: Option<File<'w, L>>,
    params: Value,
}

impl<'w, L: Language> About<'w, L> {
    fn answer<P: DeserializeOwned, R: Serialize>(
        self,
        handle: impl FnOnce(File<'w, L>, P) -> R,
    ) -> Result<Value, ResponseError> {
        self.try_answer(|file, params| Ok(handle(file, params)))
    }

    fn try_answer<P: DeserializeOwned, R: Serialize>(
        self,
        handle: impl FnOnce(File<'w, L>, P) -> Result<R, ResponseError>,
    ) -> Result<Value, ResponseError> {
        let params = decode(self.params)?;
        if !self.has_uri {
            return Err(refusal(ErrorCode::InvalidParams, "expected the URI of a document"));
        }
        encode(self.file.map(|file| handle(file, params)).transpose()?)
    }
}
