//! What a language adds to the server: requests, notifications and capabilities of its own.
//!
//! This is the one part of the layer that speaks JSON, so it exists only with the `tools` feature.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::answers::{Location, Refusal};
use super::definition::{File, Language};
use super::workspace::Workspace;
use crate::Span;

/// What a language adds to the server, in [`Language::extend_server`].
///
/// A handler is treated as the server's own are. It runs in the order of the messages, once the
/// whole project is loaded and has the latest edits. A request that is cancelled before that is
/// dropped, and a panic fails one request. Parameters and results are any types that serde can read
/// and write, such as `serde_json::Value` or those of the lsp-types crate.
///
/// ```
/// use scopetab::tools::{Extensions, Language, Refusal};
/// use serde_json::{Value, json};
///
/// /// Makes each import a link. In `impl Language`, this also takes `&self`.
/// fn extend_server<L: Language>(server: &mut Extensions<L>) {
///     server.advertise("documentLinkProvider", json!({}));
///     server.on_request("textDocument/documentLink", |_, context, _: Value| {
///         let file = context.file()?;
///         let links = file.linked().imports().filter_map(|import| {
///             let target = context.uri(file.workspace().document_of(import.file()?))?;
///             Some(json!({ "range": context.range(file, import.span()), "target": target }))
///         });
///         Ok::<_, Refusal>(Vec::from_iter(links))
///     });
/// }
/// ```
pub struct Extensions<L: Language> {
    pub(crate) capabilities: Map<String, Value>,
    pub(crate) requests: BTreeMap<&'static str, Handler<L>>,
    pub(crate) notifications: BTreeMap<&'static str, Handler<L>>,
}

/// What a handler has at hand: the project, the message's file, and positions in the client's terms.
pub struct Context<'a, L: Language> {
    pub(crate) connection: &'a dyn Connection<L>,
    pub(crate) workspace: &'a Workspace<L::Payload, L::Tree>,
    pub(crate) file: Option<File<'a, L>>,
}

pub(crate) type Handler<L> =
    Box<dyn Fn(&L, &Context<'_, L>, Value) -> Result<Value, HandlerError> + Send>;

pub(crate) enum HandlerError {
    Parameters(serde_json::Error),
    Refused(Refusal),
    Result(serde_json::Error),
}

/// The part of a [`Context`] that knows the protocol, which the server supplies.
pub(crate) trait Connection<L: Language> {
    fn read_position(&self, file: File<'_, L>, position: Value) -> Option<u32>;
    fn write_range(&self, file: File<'_, L>, span: Span) -> Value;
    fn write_location(&self, location: Location) -> Option<Value>;
    fn write_uri(&self, file: File<'_, L>) -> Option<String>;
    fn notify(&self, method: &str, params: Value);
}

impl<L: Language> Extensions<L> {
    /// Adds a field to the server's capabilities. Where both are objects it is merged with the
    /// server's own, and otherwise it takes that one's place.
    pub fn advertise(&mut self, capability: &str, value: impl Into<Value>) {
        self.capabilities.insert(capability.to_owned(), value.into());
    }

    /// Answers the requests with this method, unless the server has an answer of its own. To change
    /// one of those, replace its method of [`Language`]. A refusal becomes the error `RequestFailed`.
    pub fn on_request<P: DeserializeOwned, R: Serialize>(
        &mut self,
        method: &'static str,
        answer: impl Fn(&L, &Context<'_, L>, P) -> Result<R, Refusal> + Send + 'static,
    ) {
        self.requests.insert(method, handler(answer));
    }

    /// Hears of the notifications with this method. Those about documents, files and folders reach
    /// it after the server has acted on them.
    pub fn on_notification<P: DeserializeOwned>(
        &mut self,
        method: &'static str,
        hear: impl Fn(&L, &Context<'_, L>, P) + Send + 'static,
    ) {
        let hear = handler(move |language, context, params| {
            hear(language, context, params);
            Ok(())
        });
        self.notifications.insert(method, hear);
    }

    pub(crate) fn of(language: &L) -> Self {
        let (requests, notifications) = (BTreeMap::new(), BTreeMap::new());
        let mut extensions = Self { capabilities: Map::new(), requests, notifications };
        language.extend_server(&mut extensions);
        extensions
    }
}

impl<'a, L: Language> Context<'a, L> {
    /// The project. For a message about a read-only buffer, such as an old revision, it holds only
    /// that text.
    pub fn workspace(&self) -> &'a Workspace<L::Payload, L::Tree> {
        self.workspace
    }

    /// The file that the parameters name as `textDocument.uri` or `item.uri`, open or not.
    ///
    /// # Errors
    ///
    /// If they name none, or it cannot be read.
    pub fn file(&self) -> Result<File<'a, L>, Refusal> {
        self.file.ok_or_else(|| Refusal::new("expected the URI of a document that can be read"))
    }

    /// The byte offset of one of the protocol's positions, in the encoding that was agreed with the
    /// client. One past the end of its line, or of the file, is that end.
    ///
    /// # Errors
    ///
    /// If it is not a position.
    pub fn offset(&self, file: File<'_, L>, position: impl Serialize) -> Result<u32, Refusal> {
        let position = serde_json::to_value(position).ok();
        let offset = position.and_then(|position| self.connection.read_position(file, position));
        offset.ok_or_else(|| Refusal::new("expected a position"))
    }

    /// A span as one of the protocol's ranges.
    pub fn range(&self, file: File<'_, L>, span: Span) -> Value {
        self.connection.write_range(file, span)
    }

    /// A place as one of the protocol's locations. `None` if the editor could not open it.
    pub fn location(&self, location: Location) -> Option<Value> {
        self.connection.write_location(location)
    }

    /// A file's URI, as the client spells it. `None` if the editor could not open it.
    pub fn uri(&self, file: File<'_, L>) -> Option<String> {
        self.connection.write_uri(file)
    }

    /// Sends the client a notification, such as `window/showMessage`.
    pub fn notify(&self, method: &str, params: impl Into<Value>) {
        self.connection.notify(method, params.into());
    }
}

fn handler<L: Language, P: DeserializeOwned, R: Serialize>(
    answer: impl Fn(&L, &Context<'_, L>, P) -> Result<R, Refusal> + Send + 'static,
) -> Handler<L> {
    Box::new(move |language, context, params| {
        let params = serde_json::from_value(params).map_err(HandlerError::Parameters)?;
        let result = answer(language, context, params).map_err(HandlerError::Refused)?;
        serde_json::to_value(result).map_err(HandlerError::Result)
    })
}

impl<L: Language> fmt::Debug for Extensions<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let methods = self.requests.keys().chain(self.notifications.keys());
        f.debug_tuple("Extensions").field(&Vec::from_iter(methods)).finish()
    }
}

impl<L: Language> fmt::Debug for Context<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context").field("file", &self.file).finish_non_exhaustive()
    }
}
