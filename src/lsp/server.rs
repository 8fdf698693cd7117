//! The life of a session, and the dispatch of its messages.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use lsp_server::{ErrorCode, Message, Notification, Request, Response, ResponseError};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Exit, Notification as _,
    PublishDiagnostics,
};
use lsp_types::request::{self as requests, Request as _};
use lsp_types::{PublishDiagnosticsParams, Uri};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use scopetab::tools::output::tell;

use super::client::Client;
use super::documents::Documents;

/// How long typing must pause before diagnostics are worked out, so that a burst costs one analysis.
const QUIET: Duration = Duration::from_millis(60);

#[derive(Default)]
pub(super) struct Server {
    pub(super) client: Client,
    pub(super) documents: Documents,
    phase: Phase,
    has_exited: bool,
    /// The documents whose diagnostics are out of date, and when the last of them changed.
    stale: Option<(Vec<Uri>, Instant)>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Phase {
    #[default]
    Waiting,
    Running,
    ShutDown,
}

impl Server {
    /// The messages to send in return.
    pub(super) fn handle(&mut self, message: Message) -> Vec<Message> {
        match message {
            Message::Request(Request { id, method, params }) => {
                let is_last = method == requests::Shutdown::METHOD;
                let mut outgoing = if is_last { self.publish_diagnostics() } else { Vec::new() };
                let response_result =
                    catch_unwind(AssertUnwindSafe(|| self.respond(&method, params)))
                        .unwrap_or_else(|_| {
                            Err(refusal(
                                ErrorCode::InternalError,
                                "the request hit a bug in the server",
                            ))
                        });
                outgoing.push(Response { id, response_result }.into());
                outgoing
            }
            Message::Notification(Notification { method, params }) => {
                self.note(&method, params).unwrap_or_else(|error| {
                    tell("error", &format!("ignored {method}: {}", error.message));
                    Vec::new()
                })
            }
            Message::Response(_) => Vec::new(),
        }
    }

    /// How long to wait for another message before publishing diagnostics, if any are due.
    pub(super) fn time_to_diagnostics(&self) -> Option<Duration> {
        self.stale.as_ref().map(|(_, changed)| QUIET.saturating_sub(changed.elapsed()))
    }

    pub(super) fn publish_diagnostics(&mut self) -> Vec<Message> {
        let stale = self.stale.take().map(|(uris, _)| uris).unwrap_or_default();
        stale.iter().map(|uri| self.diagnostics_message(uri)).collect()
    }

    pub(super) fn has_exited(&self) -> bool {
        self.has_exited
    }

    pub(super) fn was_shut_down(&self) -> bool {
        self.phase == Phase::ShutDown
    }

    fn respond(&mut self, method: &str, params: Value) -> Result<Value, ResponseError> {
        match (self.phase, method) {
            (Phase::Waiting, requests::Initialize::METHOD) => {
                if !params.is_object() {
                    return Err(refusal(ErrorCode::InvalidParams, "expected an object"));
                }
                self.client = Client::new(&params["capabilities"]);
                self.documents = Documents::new(self.client.unit);
                self.phase = Phase::Running;
                Ok(self.client.greeting())
            }
            (Phase::Waiting, _) => {
                Err(refusal(ErrorCode::ServerNotInitialized, "send `initialize` first"))
            }
            (Phase::ShutDown, _) => {
                Err(refusal(ErrorCode::InvalidRequest, "the server has shut down"))
            }
            (Phase::Running, requests::Initialize::METHOD) => {
                Err(refusal(ErrorCode::InvalidRequest, "the server is already initialized"))
            }
            (Phase::Running, requests::Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Running, _) => self.query(method, params),
        }
    }

    fn query(&self, method: &str, params: Value) -> Result<Value, ResponseError> {
        match method {
            requests::Completion::METHOD => encode(self.completion(decode(params)?)),
            requests::SignatureHelpRequest::METHOD => encode(self.signature_help(decode(params)?)),
            requests::HoverRequest::METHOD => encode(self.hover(decode(params)?)),
            requests::GotoDefinition::METHOD => encode(self.definition(decode(params)?)),
            requests::References::METHOD => encode(self.references(decode(params)?)),
            requests::DocumentHighlightRequest::METHOD => encode(self.highlights(decode(params)?)),
            requests::PrepareRenameRequest::METHOD => encode(self.prepare_rename(decode(params)?)?),
            requests::Rename::METHOD => encode(self.rename(decode(params)?)?),
            requests::CodeActionRequest::METHOD => encode(self.quick_fixes(decode(params)?)),
            requests::DocumentSymbolRequest::METHOD => {
                encode(self.document_symbols(decode(params)?))
            }
            requests::WorkspaceSymbolRequest::METHOD => {
                encode(self.workspace_symbols(decode(params)?))
            }
            requests::SemanticTokensFullRequest::METHOD => {
                encode(self.semantic_tokens(decode(params)?))
            }
            requests::CallHierarchyPrepare::METHOD => {
                encode(self.prepare_call_hierarchy(decode(params)?))
            }
            requests::CallHierarchyIncomingCalls::METHOD => {
                encode(self.incoming_calls(decode(params)?))
            }
            requests::CallHierarchyOutgoingCalls::METHOD => {
                encode(self.outgoing_calls(decode(params)?))
            }
            _ => Err(refusal(ErrorCode::MethodNotFound, format!("unknown method {method}"))),
        }
    }

    fn note(&mut self, method: &str, params: Value) -> Result<Vec<Message>, ResponseError> {
        match method {
            Exit::METHOD => self.has_exited = true,
            _ if self.phase != Phase::Running => {}
            DidOpenTextDocument::METHOD => {
                let document =
                    decode::<lsp_types::DidOpenTextDocumentParams>(params)?.text_document;
                self.documents.open(document.uri.clone(), document.version, document.text);
                return Ok(vec![self.diagnostics_message(&document.uri)]);
            }
            DidChangeTextDocument::METHOD => {
                let change: lsp_types::DidChangeTextDocumentParams = decode(params)?;
                let uri = change.text_document.uri;
                if self.documents.change(&uri, change.text_document.version, change.content_changes)
                {
                    let mut uris = self.stale.take().map(|(uris, _)| uris).unwrap_or_default();
                    uris.retain(|other| *other != uri);
                    uris.push(uri);
                    self.stale = Some((uris, Instant::now()));
                }
            }
            DidCloseTextDocument::METHOD => {
                let uri =
                    decode::<lsp_types::DidCloseTextDocumentParams>(params)?.text_document.uri;
                self.documents.close(&uri);
                self.stale.iter_mut().for_each(|(uris, _)| uris.retain(|other| *other != uri));
                return Ok(vec![self.diagnostics_message(&uri)]);
            }
            _ => {}
        }
        Ok(Vec::new())
    }

    /// For a document that is not open, this clears its diagnostics.
    fn diagnostics_message(&self, uri: &Uri) -> Message {
        let snapshot = self.documents.get_open(uri);
        let diagnostics =
            snapshot.as_ref().map(|snapshot| self.diagnostics(snapshot)).unwrap_or_default();
        let params = PublishDiagnosticsParams::new(
            uri.clone(),
            diagnostics,
            snapshot.and_then(|snapshot| snapshot.version),
        );
        Notification::new(PublishDiagnostics::METHOD.to_owned(), params).into()
    }
}

pub(super) fn refusal(code: ErrorCode, message: impl ToString) -> ResponseError {
    ResponseError { code: code as i32, message: message.to_string(), data: None }
}

fn decode<P: DeserializeOwned>(params: Value) -> Result<P, ResponseError> {
    serde_json::from_value(params).map_err(|error| refusal(ErrorCode::InvalidParams, error))
}

fn encode(result: impl Serialize) -> Result<Value, ResponseError> {
    serde_json::to_value(result).map_err(|error| refusal(ErrorCode::InternalError, error))
}
