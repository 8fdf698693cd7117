//! Runs the handlers that a language has added.

use lsp_server::{ErrorCode, ResponseError};
use serde_json::{Value, json};

use super::protocol::refusal;
use super::query::Query;
use super::transport;
use crate::Span;
use crate::language::extension::{Connection, Handler, HandlerError};
use crate::language::{Context, File, Language, Location};

impl<'a, L: Language> Query<'a, L> {
    pub(super) fn run_handler(
        &self,
        handler: &Handler<L>,
        file: Option<File<'a, L>>,
        params: Value,
    ) -> Result<Value, ResponseError> {
        let context = Context { connection: self, workspace: self.workspace, file };
        handler(self.language, &context, params).map_err(|error| match error {
            HandlerError::Parameters(error) => refusal(ErrorCode::InvalidParams, error),
            HandlerError::Refused(reason) => refusal(ErrorCode::RequestFailed, reason),
            HandlerError::Result(error) => refusal(ErrorCode::InternalError, error),
        })
    }
}

impl<L: Language> Connection<L> for Query<'_, L> {
    fn read_position(&self, file: File<'_, L>, position: Value) -> Option<u32> {
        Some(self.offset(file, serde_json::from_value(position).ok()?))
    }

    fn write_range(&self, file: File<'_, L>, span: Span) -> Value {
        json!(self.range(file.source(), span))
    }

    fn write_location(&self, location: Location) -> Option<Value> {
        Some(json!(self.location(location)?))
    }

    fn write_uri(&self, file: File<'_, L>) -> Option<String> {
        self.uri(file.key())
    }

    /// If the output is broken, the next answer finds out.
    fn notify(&self, method: &str, params: Value) {
        transport::notify(method, params).ok();
    }
}

/// Lays `added` over `own`, field by field where both are objects.
pub(super) fn merge(own: &mut Value, added: Value) {
    match (own, added) {
        (Value::Object(own), Value::Object(added)) => {
            added
                .into_iter()
                .for_each(|(name, it)| merge(own.entry(name).or_insert(Value::Null), it));
        }
        (own, added) => *own = added,
    }
}
