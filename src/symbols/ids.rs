//! Typed 32-bit ids into the table's arenas.

use std::fmt;
use std::num::NonZeroU32;
use std::sync::atomic::{AtomicU64, Ordering};

macro_rules! ids {
    ($($(#[$doc:meta])* $id:ident;)*) => {$(
        $(#[$doc])*
        ///
        /// It is valid in the builder that made it and in the table that builder becomes. It is only
        /// a number, so any other takes it for its own item of that number. If there is none, as after a
        /// [roll-back](crate::Builder::roll_back), a method that needs the item panics and says so.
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

        impl ItemId for $id {
            fn index(self) -> usize {
                self.index()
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

/// An id that a client can hand back, perhaps to the wrong table.
pub(crate) trait ItemId: Copy + fmt::Debug {
    fn index(self) -> usize;

    /// Its item, or a panic that names the client's mistake.
    #[track_caller]
    fn item_in<T>(self, items: &[T]) -> &T {
        let Some(item) = items.get(self.index()) else { foreign(self) };
        item
    }

    #[track_caller]
    fn item_in_mut<T>(self, items: &mut [T]) -> &mut T {
        let Some(item) = items.get_mut(self.index()) else { foreign(self) };
        item
    }
}

#[cold]
#[track_caller]
fn foreign(id: impl fmt::Debug) -> ! {
    panic!("{id:?} is not from this table: it is another's, or was rolled back")
}

/// A number above all that were given out before, by any thread. An id that holds one cannot be
/// taken for an id of another builder or project.
pub(crate) fn fresh_serial() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}
