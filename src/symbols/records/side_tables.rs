//! What few scopes, symbols and uses have. It is kept aside, so that the others pay nothing for it.

use std::ops::{Deref, DerefMut, Range};

use crate::symbols::error::Misuse;
use crate::symbols::ids::{ImportId, ScopeId, SymbolId, UseId};
use crate::symbols::model::Qualifier;
use crate::symbols::names::Name;
use crate::symbols::rules::{Barrier, ImportRules};
use crate::symbols::span::Span;

/// Values by id. It is filled in any order, and must be sorted before it is searched.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SideTable<I, V>(Vec<(I, V)>);

impl<I: Copy + Ord, V: Copy> SideTable<I, V> {
    #[inline]
    pub(crate) fn push(&mut self, id: I, value: V) {
        self.0.push((id, value));
    }

    /// The values for `id`, in the order in which they were pushed.
    pub(crate) fn of(
        &self,
        id: I,
    ) -> impl DoubleEndedIterator<Item = V> + ExactSizeIterator + Clone + use<'_, I, V> {
        self.entries_of(id).iter().map(|entry| entry.1)
    }

    pub(crate) fn entries_of(&self, id: I) -> &[(I, V)] {
        &self.0[self.positions(id)]
    }

    /// Where the entries for `id` stand among all entries.
    pub(crate) fn positions(&self, id: I) -> Range<usize> {
        let start = self.0.partition_point(|entry| entry.0 < id);
        start..start + self.0[start..].partition_point(|entry| entry.0 == id)
    }

    /// The last value for `id`.
    #[inline]
    pub(crate) fn get(&self, id: I) -> Option<V> {
        self.position(id).map(|position| self.0[position].1)
    }

    /// Where the last entry for `id` stands among all entries.
    #[inline]
    pub(crate) fn position(&self, id: I) -> Option<usize> {
        let last = self.0.partition_point(|entry| entry.0 <= id).checked_sub(1)?;
        (self.0[last].0 == id).then_some(last)
    }

    /// Replaces the last value for `id`, or adds one. The table stays sorted.
    pub(crate) fn set(&mut self, id: I, value: V) {
        match self.position(id) {
            Some(position) => self.0[position].1 = value,
            None => self.0.insert(self.0.partition_point(|entry| entry.0 < id), (id, value)),
        }
    }

    pub(crate) fn all(&self) -> &[(I, V)] {
        &self.0
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = V> + Clone {
        self.0.iter().map(|entry| entry.1)
    }

    pub(crate) fn values_mut(&mut self) -> impl Iterator<Item = &mut V> {
        self.0.iter_mut().map(|entry| &mut entry.1)
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.0.shrink_to_fit();
    }

    /// The sort is stable, since bases and imports count in the order given.
    #[inline]
    fn sort(&mut self) {
        if self.0.len() > 1 {
            self.0.sort_by_key(|entry| entry.0);
            // Nothing more will be added, and a project keeps thousands of these.
            if self.0.capacity() - self.0.len() > 16 {
                self.shrink_to_fit();
            }
        }
    }
}

impl<I, V> Default for SideTable<I, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<I: Copy + Ord, V: Copy> FromIterator<(I, V)> for SideTable<I, V> {
    fn from_iter<E: IntoIterator<Item = (I, V)>>(entries: E) -> Self {
        let mut table = Self(Vec::from_iter(entries));
        table.sort();
        table
    }
}

/// The side tables, which are boxed when the first is written to. Even empty they would be half of a
/// table's own size, and moving and dropping them would slow a small file down.
#[derive(Clone, Debug, Default)]
pub(crate) struct Side(Option<Box<SideTables>>);

impl Side {
    pub(crate) fn sort(&mut self) {
        self.0.iter_mut().for_each(|tables| tables.sort());
    }
}

impl Deref for Side {
    type Target = SideTables;

    #[inline]
    fn deref(&self) -> &SideTables {
        self.0.as_deref().unwrap_or(&EMPTY)
    }
}

impl DerefMut for Side {
    #[inline]
    fn deref_mut(&mut self) -> &mut SideTables {
        self.0.get_or_insert_default()
    }
}

macro_rules! side_tables {
    ($($(#[$doc:meta])* $table:ident: $id:ty => $value:ty,)*) => {
        #[derive(Clone, Debug, Default)]
        pub(crate) struct SideTables {
            $($(#[$doc])* pub(crate) $table: SideTable<$id, $value>,)*
        }

        /// How long each side table was at some time.
        #[derive(Clone, Copy, Debug)]
        pub(crate) struct SideLengths {
            $($table: usize,)*
        }

        static EMPTY: SideTables = SideTables { $($table: SideTable(Vec::new()),)* };

        impl SideTables {
            fn sort(&mut self) {
                $(self.$table.sort();)*
            }

            pub(crate) fn lengths(&self) -> SideLengths {
                SideLengths { $($table: self.$table.0.len(),)* }
            }

            pub(crate) fn truncate(&mut self, lengths: &SideLengths) {
                $(self.$table.0.truncate(lengths.$table);)*
            }
        }
    };
}

side_tables! {
    redeclarations: SymbolId => Span,
    /// Only where case is ignored, and the name as written is not in lower case.
    symbol_spellings: SymbolId => Name,
    aliases: SymbolId => UseId,
    shared_members: SymbolId => Qualifier,
    bodies: SymbolId => ScopeId,
    private_symbols: SymbolId => ScopeId,
    signatures: SymbolId => Name,

    use_spellings: UseId => Name,
    qualifiers: UseId => Qualifier,
    /// The signature of the overload that the client chose.
    choices: UseId => Name,

    /// Bases, glob imports and export lists belong to the first piece of a reopened scope.
    bases: ScopeId => Qualifier,
    globs: ScopeId => GlobImport,
    /// `None` stands for the list itself, which may be empty.
    export_lists: ScopeId => Option<UseId>,
    barriers: ScopeId => Barrier,
    forwards: ScopeId => Forward,
    /// The first piece of each later piece of a reopened scope.
    first_pieces: ScopeId => ScopeId,
    /// Parts of a scope's span that belong to its parent.
    exclusions: ScopeId => Span,
    unclosed: ScopeId => (),
    /// The key of the package that a scope has joined.
    packages: ScopeId => Name,

    imported_files: ImportId => FileImport,
    /// The last of these is what other files import.
    export_scopes: () => ScopeId,
    /// The client's mistakes that leave no other trace. They are not saved.
    misuses: () => Misuse,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct GlobImport {
    pub(crate) source: Qualifier,
    pub(crate) rules: ImportRules,
    /// The first use to be added after it.
    pub(crate) next_use: UseId,
}

/// The name of `used` is looked up from the enclosing scope `to`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Forward {
    pub(crate) used: UseId,
    pub(crate) to: ScopeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FileImport {
    pub(crate) key: Name,
    pub(crate) span: Span,
    pub(crate) is_reexport: bool,
}
