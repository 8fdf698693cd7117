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

pub(super) fn symbol_kind(kind: Kind) -> SymbolKind {
    translate(kind).0
}

pub(super) fn completion_kind(kind: Kind) -> CompletionItemKind {
    translate(kind).1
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
