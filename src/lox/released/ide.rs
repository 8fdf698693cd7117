//! Lox's own answer types, each with its conversions from and to the shared one.

use std::fmt;

pub use super::calls::{CallGraph, CallIndex, Callable};
use super::{Module, converted};
pub use crate::lox::calls::{CallEdge as Call, Certainty};
use crate::lox::resolve::{Binding, NATIVE};
use crate::{Span, language as new};

macro_rules! kinds {
    ($($variant:ident = $kind:expr,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Kind { $($variant,)* }

        impl Kind {
            pub(super) fn of(kind: new::Kind) -> Self {
                [$(Self::$variant),*].into_iter().find(|&old| kind == old.into()).unwrap_or(Self::Variable)
            }
        }

        impl From<Kind> for new::Kind {
            fn from(kind: Kind) -> Self {
                match kind { $(Kind::$variant => $kind,)* }
            }
        }
    };
}

kinds! {
    Keyword = new::Kind::KEYWORD,
    Native = NATIVE,
    Variable = new::Kind::VARIABLE,
    Parameter = new::Kind::PARAMETER,
    Function = new::Kind::FUNCTION,
    Class = new::Kind::CLASS,
    Method = new::Kind::METHOD,
    Field = new::Kind::FIELD,
    Module = new::Kind::MODULE,
    File = new::Kind::FILE,
    Folder = new::Kind::FILE.named("folder"),
}

records! {
    CompletionList { typed: Span, items: Vec<Completion>, is_cut_short: bool }
    Completion { name: String, kind: Kind, detail: String }
    Hover { span: Span, signatures: Vec<String>, comment: Option<String>, notes: Vec<String> }
    OutlineItem {
        name: String, kind: Kind, detail: String, name_span: Span, span: Span, parent: Option<usize>
    }
    SignatureHelp { signatures: Vec<Signature>, argument: usize }
    Signature { name: String, parameters: Vec<String>, comment: Option<String> }
    #[derive(Copy)] Highlight { span: Span, role: Role, is_declaration: bool }
    #[derive(Copy)] Occurrence { span: Span, is_declaration: bool, is_write: bool }
    #[derive(Copy)] Place<'p> { module: Module<'p>, span: Span }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[rustfmt::skip]
pub enum Role { Word(Kind), Number, String, Comment }

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[rustfmt::skip]
pub enum Storage { Global(usize), #[non_exhaustive] Local { slot: usize, is_captured: bool }, Property, None }

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct RenameRefusal(pub(super) String);

#[doc(hidden)]
impl Binding {
    pub fn kind(&self) -> Kind {
        Kind::of(self.definition.kind())
    }
}

impl CompletionList {
    pub(super) fn of(new::Completions { typed, items, is_cut_short }: new::Completions) -> Self {
        Self { typed, items: converted(items, Completion::of), is_cut_short }
    }
}

impl Completion {
    pub(super) fn of(new::Completion { name, kind, detail }: new::Completion) -> Self {
        Self { name, kind: Kind::of(kind), detail }
    }
}

impl OutlineItem {
    pub(super) fn of(item: new::OutlineItem) -> Self {
        let new::OutlineItem { name, kind, detail, name_span, span, parent } = item;
        Self { name, kind: Kind::of(kind), detail, name_span, span, parent }
    }
}

impl SignatureHelp {
    pub(super) fn of(new::SignatureHelp { signatures, argument }: new::SignatureHelp) -> Self {
        let old =
            |new::Signature { name, parameters, comment }| Signature { name, parameters, comment };
        Self { signatures: converted(signatures, old), argument }
    }
}

impl Highlight {
    pub(super) fn of(new::Token { span, role, is_declaration }: new::Token) -> Self {
        let role = match role {
            new::Role::Word(kind) => Role::Word(Kind::of(kind)),
            new::Role::Number => Role::Number,
            new::Role::String => Role::String,
            new::Role::Comment => Role::Comment,
        };
        Self { span, role, is_declaration }
    }
}

impl Occurrence {
    pub(super) fn of(it: new::Occurrence) -> Self {
        Self { span: it.location.span, is_declaration: it.is_declaration, is_write: it.is_write }
    }
}

impl RenameRefusal {
    pub(super) fn of(refusal: new::Refusal) -> Self {
        Self(refusal.to_string())
    }
}

impl From<CompletionList> for new::Completions {
    fn from(CompletionList { typed, items, is_cut_short }: CompletionList) -> Self {
        Self { typed, items: converted(items, Completion::into), is_cut_short }
    }
}

impl From<Completion> for new::Completion {
    fn from(item: Completion) -> Self {
        Self::new(item.name, item.kind.into(), item.detail)
    }
}

impl From<Hover> for new::Hover {
    fn from(Hover { span, signatures, comment, notes }: Hover) -> Self {
        crate::lox::language::Description { span, signatures, comment, notes }.into()
    }
}

impl From<OutlineItem> for new::OutlineItem {
    fn from(OutlineItem { name, kind, detail, name_span, span, parent }: OutlineItem) -> Self {
        Self { name, kind: kind.into(), detail, name_span, span, parent }
    }
}

impl From<SignatureHelp> for new::SignatureHelp {
    fn from(help: SignatureHelp) -> Self {
        let convert = |it: Signature| new::Signature::new(it.name, it.parameters, it.comment);
        Self::new(converted(help.signatures, convert), help.argument)
    }
}

impl From<Highlight> for new::Token {
    fn from(Highlight { span, role, is_declaration }: Highlight) -> Self {
        let role = match role {
            Role::Word(kind) => new::Role::Word(kind.into()),
            Role::Number => new::Role::Number,
            Role::String => new::Role::String,
            Role::Comment => new::Role::Comment,
        };
        Self { span, role, is_declaration }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        new::Kind::from(*self).fmt(f)
    }
}

impl fmt::Display for Storage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Global(index) => write!(f, "global {index}"),
            Self::Local { slot, is_captured: false } => write!(f, "slot {slot}"),
            Self::Local { slot, is_captured: true } => write!(f, "slot {slot}, captured"),
            Self::Property => f.write_str("property"),
            Self::None => f.write_str("no value"),
        }
    }
}
