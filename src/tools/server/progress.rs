//! Shows how far the first index has come.
//!
//! The protocol lets a server use a progress token only once the client has accepted it. The scan
//! does not wait for that, so its news is held here until then.

use lsp_server::RequestId;
use lsp_types::notification::{self as notifications, Notification as _};
use lsp_types::request::{Request as _, WorkDoneProgressCreate};
use serde_json::{Value, json};

use super::transport;

const TOKEN: &str = "indexing";

pub(super) enum Progress {
    /// Nothing is shown, or will be.
    Off,
    /// The next scan is to be shown.
    Wanted,
    Asked {
        request: RequestId,
        has_ended: bool,
    },
    Showing {
        percentage: usize,
    },
}

impl Progress {
    pub(super) fn begin(&mut self) {
        if let Self::Wanted = self {
            let asked =
                transport::request(WorkDoneProgressCreate::METHOD, json!({ "token": TOKEN }));
            *self = asked.map_or(Self::Off, |request| Self::Asked { request, has_ended: false });
        }
    }

    /// Takes the client's response to any request of ours.
    pub(super) fn hear(&mut self, id: &RequestId, is_success: bool) {
        let Self::Asked { request, has_ended } = self else { return };
        let has_ended = *has_ended;
        if request != id {
            return;
        }
        *self = if is_success { Self::Showing { percentage: 0 } } else { Self::Off };
        if is_success {
            send(json!({ "kind": "begin", "title": "Indexing", "percentage": 0 }));
        }
        // The client keeps the token until it hears of an end.
        if has_ended {
            self.end();
        }
    }

    /// Several threads count, so the counts may come out of order.
    pub(super) fn advance(&mut self, done: usize, total: usize) {
        if let Self::Showing { percentage } = self
            && *percentage < done * 100 / total
        {
            *percentage = done * 100 / total;
            let message = format!("{done}/{total} files");
            send(json!({ "kind": "report", "message": message, "percentage": percentage }));
        }
    }

    pub(super) fn end(&mut self) {
        match self {
            Self::Asked { has_ended, .. } => *has_ended = true,
            Self::Showing { .. } => {
                send(json!({ "kind": "end" }));
                *self = Self::Off;
            }
            Self::Off | Self::Wanted => *self = Self::Off,
        }
    }
}

/// If the output is broken, the next answer finds out.
fn send(value: Value) {
    let params = json!({ "token": TOKEN, "value": value });
    transport::notify(notifications::Progress::METHOD, params).ok();
}
