//! The protocol's three vocabularies for what a name stands for.

use lsp_types::{CompletionItemKind, SemanticTokenType, SymbolKind};

use crate::language::Role;
use crate::language::kind::{Category, Kind};

/// A semantic token's type is an index into this list.
pub(super) const TOKEN_TYPES: [SemanticTokenType; 16] = [
    SemanticTokenType::VARIABLE,
    SemanticTokenType::PARAMETER,
    SemanticTokenType::FUNCTION,
    SemanticTokenType::CLASS,
    SemanticTokenType::METHOD,
    SemanticTokenType::PROPERTY,
    SemanticTokenType::KEYWORD,
    SemanticTokenType::NUMBER,
    SemanticTokenType::STRING,
    SemanticTokenType::COMMENT,
    SemanticTokenType::STRUCT,
    SemanticTokenType::INTERFACE,
    SemanticTokenType::ENUM,
    SemanticTokenType::ENUM_MEMBER,
    SemanticTokenType::TYPE,
    SemanticTokenType::NAMESPACE,
];

/// The nearest kind that the client knows, or else any that it does.
pub(super) fn symbol_kind(kind: Kind, known: &[SymbolKind]) -> SymbolKind {
    let mut kinds = approximations(kind).map(|kind| translate(kind).0);
    kinds
        .find(|kind| known.contains(kind))
        .or(known.first().copied())
        .unwrap_or(SymbolKind::VARIABLE)
}

/// The nearest kind that the client knows, if any.
pub(super) fn completion_kind(
    kind: Kind,
    known: &[CompletionItemKind],
) -> Option<CompletionItemKind> {
    let folder = (kind.category == Category::File && kind.name() == "folder")
        .then_some(CompletionItemKind::FOLDER);
    let kinds = approximations(kind).map(|kind| translate(kind).1);
    folder
        .into_iter()
        .chain(kinds)
        .chain([CompletionItemKind::TEXT])
        .find(|kind| known.contains(kind))
}

pub(super) fn token_type(role: Role) -> u32 {
    let name = match role {
        Role::Word(kind) => translate(kind).2,
        Role::Number => SemanticTokenType::NUMBER,
        Role::String => SemanticTokenType::STRING,
        Role::Comment => SemanticTokenType::COMMENT,
    };
    TOKEN_TYPES.iter().position(|known| *known == name).expect("the list has every type") as u32
}

/// The kind itself, and then ever rougher ones.
fn approximations(kind: Kind) -> impl Iterator<Item = Kind> {
    std::iter::successors(Some(kind), |kind| match kind.category {
        Category::Struct | Category::Interface | Category::Enum => Some(Kind::CLASS),
        Category::EnumMember => Some(Kind::CONSTANT),
        Category::Method => Some(Kind::FUNCTION),
        Category::File => Some(Kind::MODULE),
        Category::Variable | Category::Keyword => None,
        _ => Some(Kind::VARIABLE),
    })
}

fn translate(kind: Kind) -> (SymbolKind, CompletionItemKind, SemanticTokenType) {
    use {CompletionItemKind as Item, SemanticTokenType as Token, SymbolKind as Symbol};

    match kind.category {
        Category::Variable => (Symbol::VARIABLE, Item::VARIABLE, Token::VARIABLE),
        Category::Parameter => (Symbol::VARIABLE, Item::VARIABLE, Token::PARAMETER),
        Category::Constant => (Symbol::CONSTANT, Item::CONSTANT, Token::VARIABLE),
        Category::Function => (Symbol::FUNCTION, Item::FUNCTION, Token::FUNCTION),
        Category::Method => (Symbol::METHOD, Item::METHOD, Token::METHOD),
        Category::Field => (Symbol::FIELD, Item::FIELD, Token::PROPERTY),
        Category::Class => (Symbol::CLASS, Item::CLASS, Token::CLASS),
        Category::Struct => (Symbol::STRUCT, Item::STRUCT, Token::STRUCT),
        Category::Interface => (Symbol::INTERFACE, Item::INTERFACE, Token::INTERFACE),
        Category::Enum => (Symbol::ENUM, Item::ENUM, Token::ENUM),
        Category::EnumMember => (Symbol::ENUM_MEMBER, Item::ENUM_MEMBER, Token::ENUM_MEMBER),
        Category::Type => (Symbol::CLASS, Item::CLASS, Token::TYPE),
        Category::Module => (Symbol::MODULE, Item::MODULE, Token::NAMESPACE),
        Category::File => (Symbol::FILE, Item::FILE, Token::NAMESPACE),
        Category::Keyword => (Symbol::VARIABLE, Item::KEYWORD, Token::KEYWORD),
    }
}
