//! What the parser keeps of a file: its declarations, and the names that they mention.

use scopetab::Span;

use crate::lexer::Token;

#[derive(Default)]
pub struct File<'s> {
    pub package: Vec<Token<'s>>,
    pub imports: Vec<Import>,
    /// The extensions that the file's own options name.
    pub references: Vec<Reference<'s>>,
    pub declarations: Vec<Declaration<'s>>,
    pub errors: Vec<(Span, String)>,
}

pub struct Import {
    pub path: String,
    pub span: Span,
    pub is_public: bool,
}

pub struct Declaration<'s> {
    pub kind: Kind,
    /// `None` for `extend`, and where the name has yet to be typed.
    pub name: Option<Token<'s>>,
    /// Whether it is marked `local`, which hides it from other files.
    pub is_local: bool,
    /// All are looked up in the scope around the declaration, even those of options in its body.
    pub references: Vec<Reference<'s>>,
    pub body: Option<Body<'s>>,
}

pub struct Body<'s> {
    pub span: Span,
    pub is_closed: bool,
    pub declarations: Vec<Declaration<'s>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Package,
    Message,
    /// A message and a field of that type, declared at once.
    Group,
    Enum,
    EnumValue,
    Field,
    MapField,
    /// The message that protoc makes for the entries of a map field.
    MapEntry,
    Oneof,
    Extend,
    /// A field in an `extend`.
    Extension,
    Service,
    Method,
}

/// A name such as `Status`, `rpc.Status` or `.google.rpc.Status`.
pub struct Reference<'s> {
    pub role: Role,
    pub is_absolute: bool,
    /// The words that a dot follows.
    pub qualifiers: Vec<Token<'s>>,
    /// `None` where it has yet to be typed.
    pub name: Option<Token<'s>>,
}

/// What a [`Reference`] must lead to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The type of a field: a message or an enum.
    Type,
    /// What a method takes or returns, or what is extended.
    Message,
    /// The name in `option (name) = ...`.
    Extension,
}

impl Declaration<'_> {
    pub fn new(kind: Kind) -> Self {
        Self { kind, name: None, is_local: false, references: Vec::new(), body: None }
    }
}
