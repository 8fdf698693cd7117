//! Messages over standard input and output.
//!
//! `lsp_server` writes them but does not read them here. Its reader refuses a lone surrogate, which
//! editors do send, and takes a request with a bad id for a notification.

use std::io::{self, BufRead, BufWriter, Read, Write};
use std::sync::atomic::{AtomicUsize, Ordering};

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response, ResponseError};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::protocol::{About, Versioned, refusal};

/// What the client sent.
pub(super) enum Incoming {
    Request(Request),
    Notification(Notification),
    /// A `didChange`, decoded already.
    Edit(About<Versioned>),
    /// To a request of ours, with whether it succeeded.
    Response(RequestId, bool),
    /// Something that is none of those, with its id if it has a valid one.
    Invalid(Option<RequestId>, ResponseError),
    /// The input has ended.
    End,
}

/// Reads on a thread of its own, so that a client which is still writing never waits for us.
pub(super) fn listen(deliver: impl Fn(Incoming) + Send + 'static) {
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Some(body) = read_body(&mut input) {
            classify(&body).map(&deliver);
        }
        deliver(Incoming::End);
    });
}

/// Calls `ended` within half a second of the end of a process.
#[cfg(unix)]
pub(super) fn watch_process(id: u32, ended: impl FnOnce() + Send + 'static) {
    use rustix::process::{Pid, test_kill_process};

    let Some(process) = id.try_into().ok().and_then(Pid::from_raw) else { return };
    std::thread::spawn(move || {
        while test_kill_process(process) != Err(rustix::io::Errno::SRCH) {
            std::thread::sleep(std::time::Duration::from_millis(500));
        }
        ended();
    });
}

/// Elsewhere, only the end of the input tells that the client is gone.
#[cfg(not(unix))]
pub(super) fn watch_process(_: u32, _: impl FnOnce() + Send + 'static) {}

pub(super) fn notify(method: &str, params: impl Serialize) -> io::Result<()> {
    send(Notification::new(method.to_owned(), params).into())
}

/// Gives the id that the response will have.
pub(super) fn request(method: &str, params: impl Serialize) -> io::Result<RequestId> {
    static SENT: AtomicUsize = AtomicUsize::new(0);
    let id = RequestId::from(format!("{method} {}", SENT.fetch_add(1, Ordering::Relaxed)));
    send(Request::new(id.clone(), method.to_owned(), params).into()).map(|()| id)
}

pub(super) fn respond(id: RequestId, result: Result<Value, ResponseError>) -> io::Result<()> {
    send(Response { id, response_result: result }.into())
}

/// The id may be null, which a [`Response`] cannot hold.
pub(super) fn reject(id: Option<RequestId>, error: &ResponseError) -> io::Result<()> {
    let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
    let mut output = io::stdout().lock();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}

fn send(message: Message) -> io::Result<()> {
    // The buffer joins the header to its body in one write.
    message.write(&mut BufWriter::new(io::stdout().lock()))
}

/// `None` at the end of the input. Headers that give no length have an empty body.
fn read_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    const LENGTH: &str = "content-length:";
    let (mut length, mut has_header) = (0, false);
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(line.trim_ascii()).to_ascii_lowercase();
        if line.is_empty() && has_header {
            break;
        }
        has_header |= !line.is_empty();
        // After a wrong length, the rest of the last body stands before this header.
        if let Some((_, number)) = line.rsplit_once(LENGTH) {
            length = number.trim().parse().unwrap_or(0);
        }
    }
    let mut body = Vec::new();
    let count = input.take(length).read_to_end(&mut body).ok()?;
    (count as u64 == length).then_some(body)
}

/// A well-formed `didChange`. It may hold thousands of edits, and a tree of JSON values for those
/// would cost several times as much as making them.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[expect(dead_code, reason = "the other fields only have to be there")]
struct DidChange {
    jsonrpc: String,
    method: DidChangeMethod,
    params: About<Versioned>,
}

#[derive(Deserialize)]
enum DidChangeMethod {
    #[serde(rename = "textDocument/didChange")]
    DidChange,
}

fn classify(body: &[u8]) -> Option<Incoming> {
    if let Ok(DidChange { params, .. }) = serde_json::from_slice(body) {
        return Some(Incoming::Edit(params));
    }
    let invalid = |id, code, message| Some(Incoming::Invalid(id, refusal(code, message)));
    let parsed =
        serde_json::from_slice(body).or_else(|_| serde_json::from_slice(&as_unicode(body)));
    let mut message = match parsed {
        Ok(Value::Object(message)) => message,
        Ok(_) => return invalid(None, ErrorCode::InvalidRequest, "expected an object"),
        Err(_) => return invalid(None, ErrorCode::ParseError, "the message is not JSON"),
    };
    let params = message.remove("params").unwrap_or_default();
    let id = message.remove("id").map(|id| serde_json::from_value::<RequestId>(id).ok());
    match (message.remove("method"), id) {
        (Some(Value::String(method)), Some(Some(id))) => {
            Some(Incoming::Request(Request { id, method, params }))
        }
        (Some(Value::String(method)), None) => {
            Some(Incoming::Notification(Notification { method, params }))
        }
        (Some(Value::String(_)), Some(None)) => {
            invalid(None, ErrorCode::InvalidRequest, "an id must be a string or a 32-bit integer")
        }
        (None, id) if message.contains_key("result") || message.contains_key("error") => {
            Some(Incoming::Response(id??, message.get("error").is_none_or(Value::is_null)))
        }
        (_, id) => invalid(id.flatten(), ErrorCode::InvalidRequest, "expected a method's name"),
    }
}

/// Replaces what is not Unicode in a JSON text by something as wide, in UTF-8 and in UTF-16, so that
/// the client's columns stay true: a lone surrogate by U+FFFD, and a stray byte by `?`.
fn as_unicode(body: &[u8]) -> Vec<u8> {
    const REPLACEMENT: &[u8] = "\u{fffd}".as_bytes();
    const ESCAPE: usize = r"\u0000".len();
    let escaped_unit = |bytes: &[u8]| {
        let digits = bytes.get(..ESCAPE)?.strip_prefix(br"\u")?;
        u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
    };
    let (mut mended, mut rest) = (Vec::with_capacity(body.len()), body);
    while !rest.is_empty() {
        let first_character =
            || rest[..rest.len().min(4)].utf8_chunks().next()?.valid().chars().next();
        let (length, replacement) = match (escaped_unit(rest), rest) {
            (Some(0xd800..0xdc00), _)
                if matches!(escaped_unit(&rest[ESCAPE..]), Some(0xdc00..0xe000)) =>
            {
                (2 * ESCAPE, None)
            }
            (Some(0xd800..0xe000), _) => (ESCAPE, Some(REPLACEMENT)),
            (_, [b'\\', b'\\', ..]) => (2, None),
            // A surrogate that was encoded as if it were a character.
            (_, [0xed, 0xa0..=0xbf, 0x80..=0xbf, ..]) => (3, Some(REPLACEMENT)),
            _ => first_character().map_or((1, Some(&b"?"[..])), |c| (c.len_utf8(), None)),
        };
        mended.extend(replacement.unwrap_or(&rest[..length]));
        rest = &rest[length..];
    }
    mended
}
