//! The result of a look-up, as clients see it.

use super::handles::Symbol;

/// Defines `Lookup` over the `Symbol` handle that is in scope, for tables and for projects.
macro_rules! define_lookup {
    () => {
        /// The result of looking a name up. Several symbols come in order of declaration.
        #[non_exhaustive]
        pub enum Lookup<'t, T> {
            /// The name means this symbol.
            Found(Symbol<'t, T>),
            /// Imports, bases or the files of a package supply several different things.
            Ambiguous(Vec<Symbol<'t, T>>),
            /// Nothing declares the name there.
            Missing,
            /// The use has a [dynamic](crate::Qualifier::Dynamic) qualifier, so the table cannot tell.
            Dynamic,
            /// The name has these [overloads](crate::Rules::overload), and none has been
            /// [chosen](crate::SymbolTable::choose).
            Overloaded(Vec<Symbol<'t, T>>),
            /// The name would mean this symbol, but for the obstacle.
            Inaccessible(Symbol<'t, T>, $crate::Obstacle),
        }

        impl<'t, T> Lookup<'t, T> {
            /// The symbol, if exactly one was found.
            pub fn symbol(&self) -> Option<Symbol<'t, T>> {
                match self {
                    Self::Found(symbol) => Some(*symbol),
                    _ => None,
                }
            }

            pub(crate) fn new(
                answer: $crate::symbols::resolve::Answer,
                handle: impl Fn($crate::symbols::resolve::InFile<$crate::SymbolId>) -> Symbol<'t, T>,
            ) -> Self {
                use $crate::symbols::resolve::Answer;
                match answer {
                    Answer::Found(id) => Self::Found(handle(id)),
                    Answer::Ambiguous(ids) => Self::Ambiguous(ids.into_iter().map(handle).collect()),
                    Answer::Overloaded(ids) => Self::Overloaded(ids.into_iter().map(handle).collect()),
                    Answer::Inaccessible(id, obstacle) => Self::Inaccessible(handle(id), obstacle),
                    Answer::Missing => Self::Missing,
                    Answer::Dynamic => Self::Dynamic,
                }
            }
        }

        // Deriving these would demand the same of the payload, which is only borrowed.

        impl<T> Clone for Lookup<'_, T> {
            fn clone(&self) -> Self {
                match self {
                    Self::Found(symbol) => Self::Found(*symbol),
                    Self::Ambiguous(symbols) => Self::Ambiguous(symbols.clone()),
                    Self::Overloaded(symbols) => Self::Overloaded(symbols.clone()),
                    Self::Inaccessible(symbol, obstacle) => Self::Inaccessible(*symbol, *obstacle),
                    Self::Missing => Self::Missing,
                    Self::Dynamic => Self::Dynamic,
                }
            }
        }

        impl<T> PartialEq for Lookup<'_, T> {
            fn eq(&self, other: &Self) -> bool {
                match (self, other) {
                    (Self::Found(a), Self::Found(b)) => a == b,
                    (Self::Ambiguous(a), Self::Ambiguous(b))
                    | (Self::Overloaded(a), Self::Overloaded(b)) => a == b,
                    (Self::Inaccessible(a, why), Self::Inaccessible(b, also)) => a == b && why == also,
                    (Self::Missing, Self::Missing) | (Self::Dynamic, Self::Dynamic) => true,
                    _ => false,
                }
            }
        }

        impl<T> Eq for Lookup<'_, T> {}

        impl<T> std::fmt::Debug for Lookup<'_, T> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                match self {
                    Self::Found(symbol) => f.debug_tuple("Found").field(symbol).finish(),
                    Self::Ambiguous(symbols) => f.debug_tuple("Ambiguous").field(symbols).finish(),
                    Self::Overloaded(symbols) => f.debug_tuple("Overloaded").field(symbols).finish(),
                    Self::Inaccessible(symbol, obstacle) => {
                        f.debug_tuple("Inaccessible").field(symbol).field(obstacle).finish()
                    }
                    Self::Missing => f.write_str("Missing"),
                    Self::Dynamic => f.write_str("Dynamic"),
                }
            }
        }
    };
}

pub(crate) use define_lookup;

define_lookup!();
