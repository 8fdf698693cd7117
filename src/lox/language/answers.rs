//! Lox's editor answers in the form that the tools take.

use crate::lox::ide;
use crate::tools::{
    Callable, Completion, Completions, Hover, Kind, Location, OutlineItem, Role, Signature,
    SignatureHelp, Token,
};

impl From<ide::Kind> for Kind {
    fn from(kind: ide::Kind) -> Self {
        match kind {
            ide::Kind::Keyword => Self::KEYWORD,
            ide::Kind::Native => Self::FUNCTION.named("native").built_in(),
            ide::Kind::Variable => Self::VARIABLE,
            ide::Kind::Parameter => Self::PARAMETER,
            ide::Kind::Function => Self::FUNCTION,
            ide::Kind::Class => Self::CLASS,
            ide::Kind::Method => Self::METHOD,
            ide::Kind::Field => Self::FIELD,
            ide::Kind::Module => Self::MODULE,
            ide::Kind::File => Self::FILE,
            ide::Kind::Folder => Self::FILE.named("folder"),
        }
    }
}

impl From<ide::Completion> for Completion {
    fn from(item: ide::Completion) -> Self {
        Self::new(item.name, item.kind.into(), item.detail)
    }
}

impl From<ide::CompletionList> for Completions {
    fn from(list: ide::CompletionList) -> Self {
        let items = list.items.into_iter().map(Completion::from).collect();
        let mut converted = Self::new(list.typed, items, usize::MAX);
        converted.is_cut_short = list.is_cut_short;
        converted
    }
}

impl From<ide::Hover> for Hover {
    fn from(hover: ide::Hover) -> Self {
        let mut converted = Self::new(hover.span, hover.signatures.join("\n"));
        converted.paragraphs.extend(hover.comment.into_iter().chain([hover.notes.join(" ")]));
        converted
    }
}

impl From<ide::OutlineItem> for OutlineItem {
    fn from(item: ide::OutlineItem) -> Self {
        let mut converted = Self::new(item.name, item.kind.into(), item.name_span, item.span);
        (converted.detail, converted.parent) = (item.detail, item.parent);
        converted
    }
}

impl From<ide::Highlight> for Token {
    fn from(highlight: ide::Highlight) -> Self {
        let role = match highlight.role {
            ide::Role::Word(kind) => Role::Word(kind.into()),
            ide::Role::Number => Role::Number,
            ide::Role::String => Role::String,
            ide::Role::Comment => Role::Comment,
        };
        let mut token = Self::new(highlight.span, role);
        token.is_declaration = highlight.is_declaration;
        token
    }
}

impl From<ide::SignatureHelp> for SignatureHelp {
    fn from(help: ide::SignatureHelp) -> Self {
        let signatures = help.signatures.into_iter();
        let signatures = signatures.map(|it| Signature::new(it.name, it.parameters, it.comment));
        Self::new(signatures.collect(), help.argument)
    }
}

/// A method goes by its own name, with its class beside it.
pub(super) fn callable(callable: &ide::Callable, location: Location) -> Callable {
    let (class, name) = callable.name.rsplit_once('.').unzip();
    let kind = callable.kind.map_or(Kind::FILE, Kind::from);
    let mut converted =
        Callable::new(name.unwrap_or(&callable.name), kind, location, callable.span);
    converted.detail = class.map(str::to_owned);
    converted
}
