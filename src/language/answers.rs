//! What a language answers when an editor or a command asks, as plain data.

use std::fmt;

use super::kind::Kind;
use crate::Span;
use crate::project::{self, FileId};

/// A span in one file of a workspace. It holds until that file is replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    /// The file.
    pub file: FileId,
    /// Byte offsets into its text.
    pub span: Span,
}

/// One place where a name is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Occurrence {
    /// The name.
    pub location: Location,
    /// Whether it is declared here.
    pub is_declaration: bool,
    /// Whether it is given a value here, by a declaration or an assignment.
    pub is_write: bool,
}

/// What can be typed at a cursor.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completions {
    /// The part of a word before the cursor, which an item replaces.
    pub typed: Span,
    /// In the order to show them. An item need not start with what was typed.
    pub items: Vec<Completion>,
    /// Whether the limit left some out.
    pub is_cut_short: bool,
}

/// One thing that can be typed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Completion {
    /// The text to insert.
    pub name: String,
    /// What it is.
    pub kind: Kind,
    /// A few words to show beside it, such as its signature. It may be empty.
    pub detail: String,
}

/// What is known of the name under the pointer. All of it is plain text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hover {
    /// The name.
    pub span: Span,
    /// Its declaration in brief, shown as code.
    pub signature: String,
    /// Paragraphs to show below that, such as its comment.
    pub paragraphs: Vec<String>,
}

/// A declaration that a reader would navigate by.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OutlineItem {
    /// Its name.
    pub name: String,
    /// What it is.
    pub kind: Kind,
    /// Its declaration in brief.
    pub detail: String,
    /// Its name in the source.
    pub name_span: Span,
    /// The whole declaration, which holds `name_span`.
    pub span: Span,
    /// The index of the item that it belongs to, which must be an earlier one.
    pub parent: Option<usize>,
}

/// A piece of text to colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// It may cover several lines.
    pub span: Span,
    /// What it is.
    pub role: Role,
    /// Whether it is a name being declared.
    pub is_declaration: bool,
}

/// What a [`Token`] covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A keyword or a name.
    Word(Kind),
    /// A number.
    Number,
    /// A string with its quotes.
    String,
    /// A comment with its marks.
    Comment,
}

/// Why a rename would be unsafe, as one sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    reason: String,
    possible_references: Option<Vec<Location>>,
}

/// What the innermost call around a cursor takes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SignatureHelp {
    /// Each thing that may be called there.
    pub signatures: Vec<Signature>,
    /// The argument that the cursor is in, from 0.
    pub argument: usize,
}

/// Something that can be called. It is shown as `name(first, second)`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Signature {
    /// Its name.
    pub name: String,
    /// Its parameters, as they are to be shown.
    pub parameters: Vec<String>,
    /// What it does, as plain text.
    pub comment: Option<String>,
}

/// Something that calls or is called.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Callable {
    /// Its name.
    pub name: String,
    /// What it is.
    pub kind: Kind,
    /// A few words to show beside it, such as its class.
    pub detail: Option<String>,
    /// Its name in its declaration.
    pub location: Location,
    /// The whole of that declaration.
    pub span: Span,
}

/// All the calls between one [`Callable`] and another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call {
    /// The caller of an incoming call, or the callee of an outgoing one.
    pub other: Callable,
    /// The callee's name at each call, in the caller's file.
    pub sites: Vec<Span>,
}

/// Which of a [`Callable`]'s calls are meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// The calls to it.
    Incoming,
    /// The calls that it makes.
    Outgoing,
}

/// One level of indentation, as the user has set it for [formatting](super::Language::format). It
/// displays as that tab or those spaces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Indent {
    /// A tab.
    Tab,
    /// This many spaces.
    Spaces(u8),
}

/// A label that an editor draws between the characters of a file, such as an inferred type.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InlayHint {
    /// Where it is drawn.
    pub offset: u32,
    /// Plain text. A space at either end becomes padding.
    pub label: String,
}

impl fmt::Display for Indent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Tab => f.write_str("\t"),
            Self::Spaces(count) => write!(f, "{:1$}", "", count.into()),
        }
    }
}

impl InlayHint {
    /// A hint from its parts.
    pub fn new(offset: u32, label: impl Into<String>) -> Self {
        Self { offset, label: label.into() }
    }
}

impl<T> From<project::Symbol<'_, T>> for Location {
    /// The name in the symbol's first declaration.
    fn from(symbol: project::Symbol<'_, T>) -> Self {
        Self { file: symbol.file().id(), span: symbol.span() }
    }
}

impl<T> From<project::Use<'_, T>> for Occurrence {
    fn from(used: project::Use<'_, T>) -> Self {
        let location = Location { file: used.file().id(), span: used.span() };
        Self::usage(location, used.local().access().writes())
    }
}

impl Occurrence {
    /// A declaration, which counts as a write.
    pub fn declaration(location: Location) -> Self {
        Self { location, is_declaration: true, is_write: true }
    }

    /// A use.
    pub fn usage(location: Location, is_write: bool) -> Self {
        Self { location, is_declaration: false, is_write }
    }
}

impl Completions {
    /// The first `limit` of `items`, which each replace `typed`.
    pub fn new(typed: Span, mut items: Vec<Completion>, limit: usize) -> Self {
        let is_cut_short = items.len() > limit;
        items.truncate(limit);
        Self { typed, items, is_cut_short }
    }
}

impl Completion {
    /// An item from its parts.
    pub fn new(name: impl Into<String>, kind: Kind, detail: impl Into<String>) -> Self {
        Self { name: name.into(), kind, detail: detail.into() }
    }
}

impl Hover {
    /// A hover with no paragraphs yet.
    pub fn new(span: Span, signature: impl Into<String>) -> Self {
        Self { span, signature: signature.into(), paragraphs: Vec::new() }
    }
}

impl OutlineItem {
    /// An item with no detail and no parent yet.
    pub fn new(name: impl Into<String>, kind: Kind, name_span: Span, span: Span) -> Self {
        Self { name: name.into(), kind, detail: String::new(), name_span, span, parent: None }
    }
}

impl Token {
    /// A token that declares nothing.
    pub fn new(span: impl Into<Span>, role: Role) -> Self {
        Self { span: span.into(), role, is_declaration: false }
    }
}

impl Refusal {
    /// A refusal for this reason.
    pub fn new(reason: impl ToString) -> Self {
        Self { reason: reason.to_string(), possible_references: None }
    }

    /// A refusal that a user may overrule, since the rename is not known to be unsafe.
    /// `possible_references` are the words that may have to change too.
    pub fn in_doubt(reason: impl ToString, possible_references: Vec<Location>) -> Self {
        Self { possible_references: Some(possible_references), ..Self::new(reason) }
    }

    /// The words that may have to change too, if it is only [in doubt](Refusal::in_doubt). There may
    /// be none, as when a file cannot be read. To get the edits that are certain, ask again with
    /// [`Document::ignoring_possible_references`](super::Document::ignoring_possible_references).
    pub fn possible_references(&self) -> Option<&[Location]> {
        self.possible_references.as_deref()
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.reason)
    }
}

impl std::error::Error for Refusal {}

impl SignatureHelp {
    /// Help from its parts.
    pub fn new(signatures: Vec<Signature>, argument: usize) -> Self {
        Self { signatures, argument }
    }
}

impl Signature {
    /// A signature from its parts.
    pub fn new(name: impl Into<String>, parameters: Vec<String>, comment: Option<String>) -> Self {
        Self { name: name.into(), parameters, comment }
    }
}

impl Callable {
    /// A callable with no detail yet.
    pub fn new(name: impl Into<String>, kind: Kind, location: Location, span: Span) -> Self {
        Self { name: name.into(), kind, detail: None, location, span }
    }
}

impl Call {
    /// A call from its parts.
    pub fn new(other: Callable, sites: Vec<Span>) -> Self {
        Self { other, sites }
    }
}
