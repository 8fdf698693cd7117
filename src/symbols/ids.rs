//! Typed 32-bit ids into the table's arenas.

use std::fmt;
use std::num::NonZeroU32;

macro_rules! ids {
    ($($(#[$doc:meta])* $id:ident;)*) => {$(
        $(#[$doc])*
        ///
        /// It is valid in the builder that made it and in the table that builder becomes. Given
        /// to any other, it names the wrong item or panics, as an index would.
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(NonZeroU32);

        impl $id {
            /// Counts from 0 without gaps, so it can index the client's own vectors.
            #[inline]
            pub const fn index(self) -> usize {
                self.0.get() as usize - 1
            }

            #[inline]
            pub(crate) fn new(index: usize) -> Self {
                assert!(index < u32::MAX as usize, "a table holds fewer than 2^32 items of a kind");
                Self(NonZeroU32::MIN.saturating_add(index as u32))
            }
        }

        impl fmt::Debug for $id {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}({})", stringify!($id), self.index())
            }
        }
    )*};
}

ids! {
    /// Identifies a scope. Ids ascend in the order in which scopes were entered.
    ScopeId;
    /// Identifies a symbol. Ids ascend in the order of declaration.
    SymbolId;
    /// Identifies a use. Ids ascend in the order in which uses were added.
    UseId;
    /// Identifies an [import of another file](crate::Builder::import_file). Ids ascend in the order
    /// in which the imports were reported.
    ImportId;
}

macro_rules! next_ids {
    ($($id:ident),*) => {$(
        impl $id {
            /// The id of the next item to be pushed. A length that grows by ones cannot pass the
            /// limit without meeting it, so this needs less of a check than `new`.
            #[inline(always)]
            pub(crate) fn next<T>(items: &[T]) -> Self {
                let id = NonZeroU32::new((items.len() as u32).wrapping_add(1));
                Self(id.expect("a table holds fewer than 2^32 items of a kind"))
            }
        }
    )*};
}

next_ids!(ScopeId, SymbolId, UseId);

impl ScopeId {
    /// The outermost scope, which every table has.
    pub const ROOT: Self = Self(NonZeroU32::MIN);
}
