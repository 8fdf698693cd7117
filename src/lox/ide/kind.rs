//! The kinds of thing that a name can stand for.

use std::fmt;

use crate::lox::resolve::{Binding, Definition};

/// What a name stands for. It displays in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A reserved word. As a symbol, `this` or `super`.
    Keyword,
    /// A built-in function.
    Native,
    /// Declared with `var`.
    Variable,
    /// A parameter of a function or method.
    Parameter,
    /// Declared with `fun`.
    Function,
    /// Declared with `class`.
    Class,
    /// Declared in a class body.
    Method,
    /// A property that is assigned.
    Field,
    /// The name after an import's `as`.
    Module,
    /// A file, in the string of an import.
    File,
    /// A folder, in the string of an import. Its name ends in `/`.
    Folder,
}

impl Binding {
    /// What the symbol was first declared as.
    pub fn kind(&self) -> Kind {
        match self.definition {
            Definition::Native(_) => Kind::Native,
            Definition::Earlier | Definition::Variable(_) => Kind::Variable,
            Definition::Parameter => Kind::Parameter,
            Definition::Function(_) => Kind::Function,
            Definition::Class(_) => Kind::Class,
            Definition::Method(_) => Kind::Method,
            Definition::Field => Kind::Field,
            Definition::Receiver => Kind::Keyword,
            Definition::Module(_) => Kind::Module,
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Keyword => "keyword",
            Self::Native => "native",
            Self::Variable => "variable",
            Self::Parameter => "parameter",
            Self::Function => "function",
            Self::Class => "class",
            Self::Method => "method",
            Self::Field => "field",
            Self::Module => "module",
            Self::File => "file",
            Self::Folder => "folder",
        })
    }
}
