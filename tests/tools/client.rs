//! A client of the language server protocol, over real pipes.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use serde_json::{Value, json};

/// Only a server that hangs takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Editor {
    pub server: Child,
    incoming: Receiver<Value>,
    /// The server's own requests and notifications that came before a response.
    pub backlog: VecDeque<Value>,
}

impl Editor {
    pub fn spawn(mut command: Command) -> Self {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut server = command.spawn().unwrap();
        let (mut output, (sender, incoming)) =
            (BufReader::new(server.stdout.take().unwrap()), mpsc::channel());
        std::thread::spawn(move || {
            while let Some(message) = read_message(&mut output) {
                sender.send(message).ok();
            }
        });
        Self { server, incoming, backlog: VecDeque::new() }
    }

    pub fn initialize(&mut self, params: Value) -> Value {
        let greeting = self.request("initialize", params)["result"].take();
        self.notify("initialized", json!({}));
        greeting
    }

    pub fn open_document(&mut self, uri: &str, text: &str) {
        let document = json!({ "uri": uri, "languageId": "any", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    /// Sends all the bodies in one write.
    pub fn send(&mut self, bodies: impl IntoIterator<Item = impl AsRef<[u8]>>) {
        let mut framed = Vec::new();
        for body in bodies {
            write!(framed, "Content-Length: {}\r\n\r\n", body.as_ref().len()).unwrap();
            framed.extend(body.as_ref());
        }
        self.server.stdin.as_mut().unwrap().write_all(&framed).unwrap();
    }

    pub fn receive(&mut self) -> Value {
        self.incoming.recv_timeout(PATIENCE).expect("the server sends a message")
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send([json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string()]);
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let request = json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params });
        self.send([request.to_string()]);
        self.response()
    }

    pub fn response(&mut self) -> Value {
        loop {
            match self.receive() {
                response if response.get("method").is_none() => return response,
                other => self.backlog.push_back(other),
            }
        }
    }

    /// The result of a request about a position, with `extra` parameters, or else the whole response.
    pub fn ask_about(
        &mut self,
        uri: &str,
        method: &str,
        (line, character): (u32, u32),
        mut extra: Value,
    ) -> Value {
        extra["textDocument"] = json!({ "uri": uri });
        extra["position"] = json!({ "line": line, "character": character });
        let mut response = self.request(&format!("textDocument/{method}"), extra);
        response.get_mut("result").map(Value::take).unwrap_or(response)
    }

    /// The next diagnostics that are published, for whichever document.
    pub fn diagnostics(&mut self) -> Value {
        loop {
            let mut message = self.backlog.pop_front().unwrap_or_else(|| self.receive());
            if message["method"] == "textDocument/publishDiagnostics" {
                return message["params"].take();
            }
        }
    }

    pub fn exit(mut self) -> Option<i32> {
        self.notify("exit", Value::Null);
        self.server.wait().unwrap().code()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.server.kill().and_then(|()| self.server.wait()).ok();
    }
}

pub fn range(line: u32, start: u32, end: u32) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } })
}

/// What each item of `list` has at `pointer`.
pub fn column(list: &Value, pointer: &str) -> Value {
    let items = list.as_array().unwrap_or_else(|| panic!("{list} is not a list")).iter();
    items.map(|item| item.pointer(pointer).cloned().unwrap_or_default()).collect()
}

fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    (0..2).try_for_each(|_| output.read_line(&mut header).map(drop)).ok()?;
    let mut body = vec![0; header.trim().strip_prefix("Content-Length: ")?.parse().ok()?];
    output.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}
