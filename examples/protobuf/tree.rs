//! What the parser keeps of a file: its declarations, and the names that they mention.

use scopetab::Span;

use crate::lexer::Token;

#[derive(Default)]
pub struct File<'s> {
    /// What `syntax` or `edition` says, such as `proto3` or `2024`. Empty if there is neither.
    pub edition: String,
    pub package: Vec<Token<'s>>,
    pub imports: Vec<Import>,
    pub options: Vec<Assignment<'s>>,
    pub declarations: Vec<Declaration<'s>>,
    pub errors: Vec<(Span, String)>,
    /// How many words were read as names, and not as keywords.
    pub names: usize,
    /// Words that name nothing: reserved names, and the host of a type's URL.
    pub no_names: Vec<Span>,
}

pub struct Import {
    pub path: String,
    pub span: Span,
    pub kind: ImportKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ImportKind {
    Plain,
    /// Files that import this one see that file too.
    Public,
    /// Only options may use that file.
    Option,
}

pub struct Declaration<'s> {
    pub kind: Kind,
    /// All of its text.
    pub span: Span,
    /// `None` for `extend`, and where the name has yet to be typed.
    pub name: Option<Token<'s>>,
    /// Whether it is marked `local`, which hides it from other files.
    pub is_local: bool,
    /// Whether it is a field that is marked `optional`.
    pub is_optional: bool,
    /// That of a field or an enum value, as it is written.
    pub number: &'s str,
    /// The types that it names. These, and the extensions that any of its options name, are looked
    /// up in the scope around it.
    pub references: Vec<Reference<'s>>,
    /// Those in its brackets, or in the body of a method.
    pub options: Vec<Assignment<'s>>,
    pub body: Option<Box<Body<'s>>>,
}

#[derive(Default)]
pub struct Body<'s> {
    pub span: Span,
    pub is_closed: bool,
    pub declarations: Vec<Declaration<'s>>,
    pub options: Vec<Assignment<'s>>,
    /// The names that no field or value in it may have.
    pub reserved: Vec<String>,
    /// The options of its `extensions` statements.
    pub range_options: Vec<Assignment<'s>>,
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

/// What a name must lead to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The type of a field: a message or an enum.
    Type,
    /// What a method takes or returns, or what is extended.
    Message,
    /// The `rule` of `option (rule) = ...`.
    Extension,
    /// The `max` of `option (rule).max = 1`.
    Field,
    /// The `max` of `option (rule) = { max: 1 }`.
    Key,
    /// The `more` of `option (rule) = { [more]: 1 }`.
    ExtensionKey,
    /// The `Rule` of `option (any) = { [type.googleapis.com/Rule] {} }`.
    PackedType,
}

/// An option, `(rule).max = 1`, or one entry of an aggregate, `max: 1`.
#[derive(Default)]
pub struct Assignment<'s> {
    /// Each part is a field of the one before, or else an extension of it.
    pub path: Vec<Reference<'s>>,
    /// Several for a list.
    pub values: Vec<Value<'s>>,
}

pub enum Value<'s> {
    /// The name of an enum value.
    Word(Token<'s>),
    Text(String, Span),
    /// `{ max: 1 }`
    Aggregate(Vec<Assignment<'s>>),
}

impl<'s> Declaration<'s> {
    pub fn new(kind: Kind) -> Self {
        Self {
            kind,
            span: Span::NONE,
            name: None,
            is_local: false,
            is_optional: false,
            number: "",
            references: Vec::new(),
            options: Vec::new(),
            body: None,
        }
    }

    /// What its body declares.
    pub fn inner(&self) -> &[Declaration<'s>] {
        self.body.as_ref().map_or(&[], |body| &body.declarations)
    }
}

impl Assignment<'_> {
    /// Whether its path is this one word, without brackets.
    pub fn sets(&self, name: &str) -> bool {
        matches!(&self.path[..], [Reference { role: Role::Field | Role::Key, name: Some(word), .. }]
            if word.text == name)
    }

    /// Its value, if that is a string.
    pub fn text(&self) -> Option<&str> {
        let [Value::Text(text, _)] = &self.values[..] else { return None };
        Some(text)
    }
}
