//! A language server in another process, and an editor's side of the talk with it.

use std::fmt::Write as _;
use std::io::{BufReader, BufWriter, Write as _};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use anyhow::{Context, Result, anyhow};
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

pub struct Editor {
    server: Child,
    input: BufWriter<ChildStdin>,
    output: BufReader<ChildStdout>,
}

/// A notification as bytes, so that a row need not time the editor's work of writing it.
pub struct Encoded(Vec<u8>);

impl Encoded {
    pub fn new(method: &str, params: Value) -> Result<Self> {
        let mut bytes = Vec::new();
        Message::from(Notification::new(method.to_owned(), params)).write(&mut bytes)?;
        Ok(Self(bytes))
    }

    pub fn open(uri: &str, language: &str, text: &str) -> Result<Self> {
        let document = json!({ "uri": uri, "languageId": language, "version": 0, "text": text });
        Self::new("textDocument/didOpen", json!({ "textDocument": document }))
    }
}

impl Editor {
    /// Runs `program lsp`, and initialises it with these parameters.
    pub fn start(program: &Path, parameters: Value) -> Result<Self> {
        let mut server = Command::new(program)
            .arg("lsp")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let input = BufWriter::new(server.stdin.take().context("no input pipe")?);
        let output = BufReader::new(server.stdout.take().context("no output pipe")?);
        let mut editor = Self { server, input, output };
        editor.request("initialize", parameters)?;
        editor.notify("initialized", json!({}))?;
        Ok(editor)
    }

    pub fn open(&mut self, uri: &str, language: &str, text: &str) -> Result<()> {
        self.send(&Encoded::open(uri, language, text)?)
    }

    pub fn notify(&mut self, method: &str, params: Value) -> Result<()> {
        self.send(&Encoded::new(method, params)?)
    }

    pub fn send(&mut self, notification: &Encoded) -> Result<()> {
        self.input.write_all(&notification.0)?;
        Ok(self.input.flush()?)
    }

    pub fn request(&mut self, method: &str, params: Value) -> Result<Value> {
        Message::from(Request::new(1.into(), method.to_owned(), params)).write(&mut self.input)?;
        loop {
            if let Message::Response(response) =
                Message::read(&mut self.output)?.context("the server hung up")?
            {
                return response.response_result.map_err(|error| anyhow!(error.message));
            }
        }
    }

    /// `None` except on Linux.
    pub fn resident_mebibytes(&self) -> Option<f64> {
        self.mebibytes("VmRSS:")
    }

    /// The most that has been resident at once. `None` except on Linux.
    pub fn peak_mebibytes(&self) -> Option<f64> {
        self.mebibytes("VmHWM:")
    }

    fn mebibytes(&self, label: &str) -> Option<f64> {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.server.id())).ok()?;
        let kibibytes: f64 = status.split_once(label)?.1.split_whitespace().next()?.parse().ok()?;
        Some(kibibytes / 1024.0)
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.server.kill().and_then(|()| self.server.wait()).ok();
    }
}

/// The URI of an absolute path.
pub fn file_uri(path: &Path) -> String {
    let mut uri = String::from("file://");
    for &byte in path.as_os_str().as_encoded_bytes() {
        if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
            uri.push(char::from(byte));
        } else {
            write!(uri, "%{byte:02X}").expect("a string takes any text");
        }
    }
    uri
}
