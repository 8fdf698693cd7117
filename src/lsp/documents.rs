//! The texts that the client has open, each analysed only when something asks.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::rc::Rc;

use lsp_types::{
    Location, Position, Range, TextDocumentContentChangeEvent, TextDocumentPositionParams, Uri,
};
use scopetab::Span;
use scopetab::lox::{Analysis, Finding};
use scopetab::tools::{self, LineIndex, Source, Unit};

pub(super) struct Documents {
    /// By URI.
    open: BTreeMap<String, Document>,
    /// The unit of the client's columns.
    unit: Unit,
}

struct Document {
    uri: Uri,
    version: i32,
    text: String,
    snapshot: OnceCell<Rc<Snapshot>>,
}

/// One version of a document, analysed.
pub(super) struct Snapshot {
    pub(super) uri: Uri,
    /// `None` for a file that is not open.
    pub(super) version: Option<i32>,
    pub(super) analysis: Analysis,
    lines: LineIndex,
    unit: Unit,
    findings: OnceCell<Vec<Finding>>,
}

impl Default for Documents {
    fn default() -> Self {
        Self::new(Unit::Utf16)
    }
}

impl Documents {
    pub(super) fn new(unit: Unit) -> Self {
        Self { open: BTreeMap::new(), unit }
    }

    pub(super) fn open(&mut self, uri: Uri, version: i32, text: String) {
        self.open.insert(
            uri.as_str().to_owned(),
            Document { uri, version, text, snapshot: OnceCell::new() },
        );
    }

    pub(super) fn close(&mut self, uri: &Uri) {
        self.open.remove(uri.as_str());
    }

    /// Applies changes in order. Returns false, having done nothing, if the document is not open.
    pub(super) fn change(
        &mut self,
        uri: &Uri,
        version: i32,
        changes: Vec<TextDocumentContentChangeEvent>,
    ) -> bool {
        let Some(document) = self.open.get_mut(uri.as_str()) else { return false };
        (document.version, document.snapshot) = (version, OnceCell::new());
        for TextDocumentContentChangeEvent { range, text, .. } in changes {
            let Some(range) = range else {
                document.text = text;
                continue;
            };
            let lines = LineIndex::new(&document.text);
            let [start, end] =
                [range.start, range.end].map(|at| lines.offset(place(at), self.unit) as usize);
            document.text.replace_range(start.min(end)..start.max(end), &text);
        }
        true
    }

    pub(super) fn get_open(&self, uri: &Uri) -> Option<Rc<Snapshot>> {
        self.open.get(uri.as_str()).map(|document| self.snapshot(document))
    }

    /// An open document or, as the protocol asks, the file on disk.
    pub(super) fn get(&self, uri: &Uri) -> Option<Rc<Snapshot>> {
        self.get_open(uri).or_else(|| {
            // Anything but a plain file might block the reader.
            let text =
                Source::read(file_path(uri).filter(|path| path.is_file())?).ok()?.shared_text();
            Some(Rc::new(Snapshot::new(uri.clone(), None, &text, self.unit)))
        })
    }

    /// The document of a request, and the offset of its position.
    pub(super) fn locate(
        &self,
        place: &TextDocumentPositionParams,
    ) -> Option<(Rc<Snapshot>, usize)> {
        let snapshot = self.get(&place.text_document.uri)?;
        let offset = snapshot.offset(place.position);
        Some((snapshot, offset))
    }

    /// The open documents, in order of URI.
    pub(super) fn all(&self) -> impl Iterator<Item = Rc<Snapshot>> {
        self.open.values().map(|document| self.snapshot(document))
    }

    fn snapshot(&self, document: &Document) -> Rc<Snapshot> {
        let analyse = || {
            Snapshot::new(document.uri.clone(), Some(document.version), &document.text, self.unit)
        };
        Rc::clone(document.snapshot.get_or_init(|| Rc::new(analyse())))
    }
}

impl Snapshot {
    fn new(uri: Uri, version: Option<i32>, text: &str, unit: Unit) -> Self {
        let text = with_line_feeds(text);
        Self {
            uri,
            version,
            lines: LineIndex::new(&text),
            unit,
            analysis: Analysis::new(text),
            findings: OnceCell::new(),
        }
    }

    pub(super) fn findings(&self) -> &[Finding] {
        self.findings.get_or_init(|| self.analysis.findings())
    }

    pub(super) fn offset(&self, position: Position) -> usize {
        self.lines.offset(place(position), self.unit) as usize
    }

    pub(super) fn range(&self, span: Span) -> Range {
        let [start, end] =
            [span.start, span.end].map(|offset| self.lines.position(offset, self.unit));
        Range::new(Position::new(start.line, start.column), Position::new(end.line, end.column))
    }

    /// The parts of `span` that lie in one line each, without line ends.
    pub(super) fn split_into_lines(&self, span: Span) -> impl Iterator<Item = Span> {
        let lines = self.lines.line_of(span.start)..=self.lines.line_of(span.end);
        let lines = lines.filter_map(|line| self.lines.line(line));
        lines
            .map(move |line| Span::new(line.start.max(span.start), line.end.min(span.end)))
            .filter(|part| !part.is_empty())
    }

    pub(super) fn location(&self, span: Span) -> Location {
        Location::new(self.uri.clone(), self.range(span))
    }
}

/// Turns each `\r` that ends a line by itself into `\n`. Offsets stay as they are.
fn with_line_feeds(text: &str) -> Cow<'_, str> {
    if !text.contains('\r') {
        return text.into();
    }
    let pieces: Vec<_> = text.split("\r\n").map(|piece| piece.replace('\r', "\n")).collect();
    pieces.join("\r\n").into()
}

fn place(at: Position) -> tools::Position {
    tools::Position { line: at.line, column: at.character }
}

fn file_path(uri: &Uri) -> Option<PathBuf> {
    let is_local =
        uri.authority().is_none_or(|authority| matches!(authority.as_str(), "" | "localhost"));
    if !uri.scheme()?.eq_lowercase("file") || !is_local {
        return None;
    }
    let path = uri.path().as_estr().decode().into_string().ok()?;
    // On Windows, the slash before the drive letter is no part of the path.
    Some(if cfg!(windows) { path.trim_start_matches('/').into() } else { path.as_ref().into() })
}
