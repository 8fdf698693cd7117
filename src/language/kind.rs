//! What a name stands for.

use std::fmt;

/// What a name stands for. Editors choose an icon and a colour by it, and it displays as a word
/// for messages, such as `function`.
///
/// ```
/// use scopetab::language::Kind;
///
/// const MESSAGE: Kind = Kind::STRUCT.named("message");
/// assert_eq!(MESSAGE.to_string(), "message");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Kind {
    pub(crate) category: Category,
    pub(crate) is_built_in: bool,
    name: &'static str,
}

macro_rules! kinds {
    ($($(#[$doc:meta])* $constant:ident = $category:ident, $name:literal;)*) => {
        /// The kinds that editors can tell apart.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Category {
            $($category,)*
        }

        impl Kind {
            $(
                $(#[$doc])*
                pub const $constant: Self =
                    Self { category: Category::$category, is_built_in: false, name: $name };
            )*
        }
    };
}

kinds! {
    /// A variable.
    VARIABLE = Variable, "variable";
    /// A parameter of a function or method.
    PARAMETER = Parameter, "parameter";
    /// A name for a value that never changes.
    CONSTANT = Constant, "constant";
    /// A function.
    FUNCTION = Function, "function";
    /// A function that is a member of a type.
    METHOD = Method, "method";
    /// A variable that is a member of a type.
    FIELD = Field, "field";
    /// A class.
    CLASS = Class, "class";
    /// A record type.
    STRUCT = Struct, "struct";
    /// An interface or a trait.
    INTERFACE = Interface, "interface";
    /// An enumeration.
    ENUM = Enum, "enum";
    /// One value of an enumeration.
    ENUM_MEMBER = EnumMember, "enum member";
    /// Any other type.
    TYPE = Type, "type";
    /// A module, a package or a namespace.
    MODULE = Module, "module";
    /// A file, or its top level.
    FILE = File, "file";
    /// A reserved word, also one that is a symbol, such as `this`.
    KEYWORD = Keyword, "keyword";
}

impl Kind {
    /// The same kind under the language's own word for it.
    #[must_use]
    pub const fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    /// The same kind, for something that the language itself provides. It cannot be renamed.
    #[must_use]
    pub const fn built_in(self) -> Self {
        Self { is_built_in: true, ..self }
    }

    /// The word that it displays as.
    pub const fn name(self) -> &'static str {
        self.name
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Kind {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name)
    }
}
