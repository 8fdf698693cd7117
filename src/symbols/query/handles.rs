//! Scopes, symbols and uses as the finished table hands them out: an id with its table.

use super::table::SymbolTable;
use crate::symbols::ids::{ScopeId, SymbolId, UseId};

/// Implements what `derive` would, without demanding it of the payload, which is only borrowed.
macro_rules! handle_traits {
    ($handle:ident, known by $place:ident, shown by $($shown:ident),*) => {
        impl<T> Clone for $handle<'_, T> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<T> Copy for $handle<'_, T> {}

        impl<T> PartialEq for $handle<'_, T> {
            fn eq(&self, other: &Self) -> bool {
                self.$place == other.$place
            }
        }

        impl<T> Eq for $handle<'_, T> {}

        impl<T> std::hash::Hash for $handle<'_, T> {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                std::hash::Hash::hash(&self.$place, state);
            }
        }

        impl<T> std::fmt::Debug for $handle<'_, T> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_struct(stringify!($handle))
                    $(.field(stringify!($shown), &self.$shown()))*
                    .finish()
            }
        }
    };
}

pub(crate) use handle_traits;

macro_rules! handles {
    ($($(#[$doc:meta])* $handle:ident($id:ty), shown by $($shown:ident),*;)*) => {$(
        $(#[$doc])*
        ///
        /// It is cheap to copy, and compares and hashes as its id. Methods take O(1) time, and
        /// iterators that for each item, unless they say otherwise.
        pub struct $handle<'t, T> {
            pub(super) table: &'t SymbolTable<T>,
            pub(super) id: $id,
        }

        impl<T> $handle<'_, T> {
            /// The id, which can be kept without borrowing the table.
            pub fn id(self) -> $id {
                self.id
            }
        }

        handle_traits!($handle, known by id, shown by $($shown),*);
    )*};
}

handles! {
    /// A scope of a [`SymbolTable`].
    Scope(ScopeId), shown by id, kind, span;
    /// A symbol of a [`SymbolTable`]: one thing, declared once or more.
    Symbol(SymbolId), shown by id, name, span;
    /// A use of a name in a [`SymbolTable`].
    Use(UseId), shown by id, name, span;
}
