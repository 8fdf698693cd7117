//! The one list of Lox's keywords. The build script reads it too, to generate the perfect hash.

macro_rules! keywords {
    ($($variant:ident $text:literal,)*) => {
        /// A reserved word.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Keyword {
            $($variant,)*
        }

        impl Keyword {
            /// Every keyword, in alphabetical order.
            pub(crate) const ALL: [Self; [$($text),*].len()] = [$(Self::$variant),*];

            /// The same, as they are written.
            #[allow(dead_code, reason = "the build script does not read it")]
            pub(crate) const TEXTS: &[&str] = &[$($text),*];

            /// The keyword as it is written.
            pub(crate) const fn text(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }
        }
    };
}

keywords! {
    And "and",
    Class "class",
    Else "else",
    False "false",
    For "for",
    Fun "fun",
    If "if",
    Nil "nil",
    Or "or",
    Print "print",
    Return "return",
    Super "super",
    This "this",
    True "true",
    Var "var",
    While "while",
}
