//! The flat vectors that the builder fills and the table reads.

use std::ops::{Index, IndexMut};
use std::sync::OnceLock;

use super::items::{Run, ScopeRecord, SymbolRecord, Target, UseRecord};
use super::side_tables::{Side, SideTable};
use super::site::{At, Site};
use crate::symbols::conventions::Conventions;
use crate::symbols::ids::{ItemId, ScopeId, SymbolId, UseId};
use crate::symbols::model::{Qualifier, ScopeKind};
use crate::symbols::names::{AsName, Interner, Key, Name, Namespace};
use crate::symbols::rules::Flags;
use crate::symbols::span::Span;

/// Everything the client reported, but for the text of names and its payloads.
#[derive(Clone, Debug, Default)]
pub(crate) struct Records {
    pub(crate) scopes: Vec<ScopeRecord>,
    pub(crate) symbols: Vec<SymbolRecord>,
    pub(crate) uses: Vec<UseRecord>,
    /// Consecutive uses share a scope, so it is kept once per run of them.
    pub(crate) runs: Vec<Run>,
    /// Narrows the search for a use's run in a large table. Built when first needed.
    pub(crate) runs_by_block: OnceLock<Vec<u32>>,
    pub(crate) side: Side,
    /// A resolved use has the key of its symbol, except for these: each means an overload by way of
    /// an alias with another name.
    pub(crate) own_keys: SideTable<UseId, Key>,
    pub(crate) conventions: Conventions,
    /// The flags that any symbol has, so that a table without some feature can skip its work.
    pub(crate) flags_in_use: Flags,
    /// Whether some scope starts before one that was entered earlier.
    pub(crate) has_scopes_out_of_order: bool,
    /// Whether any name may mean something in another file. This and the next are set by sealing.
    pub(crate) names_other_files: bool,
    /// Whether any glob import is visible only from some offset on.
    pub(crate) has_late_globs: bool,
}

impl Records {
    /// Makes the side tables ready to be searched. Call it once nothing more will be reported.
    pub(crate) fn seal(&mut self) {
        self.side.sort();
        self.names_other_files = self.has_imports_or_packages();
        self.has_late_globs = self.side.globs.values().any(|glob| glob.rules.visible_from > 0);
        let (scopes, side) = (&mut self.scopes, &self.side);
        for &(piece, first) in side.first_pieces.all() {
            for scope in [piece, first] {
                scopes[scope.index()].is_piece = true;
                scopes[scope.index()].has_rules = true;
            }
        }
        let with_rules = (side.bases.all().iter().map(|entry| entry.0))
            .chain(side.globs.all().iter().map(|entry| entry.0))
            .chain(side.barriers.all().iter().map(|entry| entry.0))
            .chain(side.forwards.all().iter().map(|entry| entry.0))
            .chain(side.packages.all().iter().map(|entry| entry.0));
        with_rules.for_each(|scope| scopes[scope.index()].has_rules = true);
    }

    /// The key for a name that a client asks about. `None` if nothing here can have it.
    #[inline]
    pub(crate) fn find_key(
        &self,
        name: impl AsName,
        names: &Interner,
        unstated: Namespace,
    ) -> Option<Key> {
        if self.conventions.ignores_case {
            return Key::find_folded(name, names, unstated);
        }
        Key::find(name, names, unstated)
    }

    /// Whether `inner` is `outer` or lies inside it. Both must have been exited.
    #[inline]
    pub(crate) fn encloses(&self, outer: ScopeId, inner: ScopeId) -> bool {
        outer <= inner && inner <= self[outer].last_descendant
    }

    /// `scope`, its parent, and so on to the root.
    pub(crate) fn ancestors(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> + use<'_> {
        std::iter::successors(Some(scope), |&scope| self[scope].parent)
    }

    /// The symbols that `scope` itself declares, the last first.
    pub(crate) fn own_symbols(&self, scope: ScopeId) -> impl Iterator<Item = SymbolId> + use<'_> {
        std::iter::successors(self[scope].last_symbol, |&symbol| self[symbol].previous_in_scope)
    }

    /// Call this before adding a scope with this span.
    #[inline]
    pub(crate) fn note_start_of_scope(&mut self, span: Span) {
        let before = self.scopes.last().map_or(0, |scope| scope.span.start);
        self.has_scopes_out_of_order |= span.start < before;
    }

    /// The piece that stands for all of a reopened scope. Any other scope stands for itself.
    #[inline]
    pub(crate) fn first_piece(&self, scope: ScopeId) -> ScopeId {
        if self[scope].is_piece {
            self.side.first_pieces.get(scope).unwrap_or(scope)
        } else {
            scope
        }
    }

    /// What other files get when they import this one.
    pub(crate) fn export_scope(&self) -> ScopeId {
        self.first_piece(self.side.export_scopes.get(()).unwrap_or(ScopeId::ROOT))
    }

    fn has_imports_or_packages(&self) -> bool {
        let side = &self.side;
        let is_package = |qualifier| matches!(qualifier, Qualifier::Package(_));
        !side.imported_files.is_empty()
            || !side.packages.is_empty()
            || self.all_qualifiers().any(is_package)
    }

    /// The qualifier of every member use, set of shared members, base and glob import.
    pub(crate) fn all_qualifiers(&self) -> impl Iterator<Item = Qualifier> {
        let of_items = self.side.qualifiers.values().chain(self.side.shared_members.values());
        of_items.chain(self.edges().map(|edge| edge.1))
    }

    /// Every base and glob import, with the scope that has it.
    pub(crate) fn edges(&self) -> impl Iterator<Item = (ScopeId, Qualifier)> + Clone {
        let globs = self.side.globs.all().iter().map(|&(scope, glob)| (scope, glob.source));
        self.side.bases.all().iter().copied().chain(globs)
    }

    /// The name of a symbol as it was declared, which its key need not be if case is ignored.
    #[inline]
    pub(crate) fn written_name(&self, symbol: SymbolId) -> Name {
        self.side.symbol_spellings.get(symbol).unwrap_or(self[symbol].name)
    }

    /// Whether the symbol lives in a call's frame.
    pub(crate) fn is_local(&self, symbol: SymbolId) -> bool {
        matches!(self[self[symbol].scope].kind, ScopeKind::Block | ScopeKind::Function)
            && !self[symbol].flags.has(Flags::NON_LOCAL)
    }

    pub(crate) fn symbol_ids(&self) -> impl Ids<SymbolId> + use<> {
        (0..self.symbols.len()).map(SymbolId::new)
    }

    pub(crate) fn scope_ids(&self) -> impl Ids<ScopeId> + use<> {
        (0..self.scopes.len()).map(ScopeId::new)
    }

    pub(crate) fn use_ids(&self) -> impl Ids<UseId> + use<> {
        (0..self.uses.len()).map(UseId::new)
    }

    /// The scope and the uses of run number `run`.
    #[inline]
    pub(crate) fn run(&self, run: usize) -> (ScopeId, impl Iterator<Item = UseId> + use<>) {
        let Run { first, scope } = self.runs[run];
        let end = self.runs.get(run + 1).map_or(self.uses.len(), |next| next.first.index());
        (scope, (first.index()..end).map(UseId::new))
    }

    /// Only for sealed records.
    pub(crate) fn scope_of(&self, used: UseId) -> ScopeId {
        const BLOCK: usize = 64;
        let mut runs = &self.runs[..];
        // A search of so many runs would miss the cache at most of its steps.
        if runs.len() > BLOCK * BLOCK {
            let firsts = self.runs_by_block.get_or_init(|| {
                let starts = (0..self.uses.len()).step_by(BLOCK).map(UseId::new);
                starts
                    .map(|start| runs.partition_point(|run| run.first <= start) as u32 - 1)
                    .collect()
            });
            // No run but the last is empty, so a block has no more runs than uses.
            runs = &runs[firsts[used.index() / BLOCK] as usize..];
            runs = &runs[..runs.len().min(BLOCK)];
        }
        runs[runs.partition_point(|run| run.first <= used) - 1].scope
    }

    /// The site of a use that was added in `scope`.
    #[inline]
    pub(crate) fn site_of(&self, used: UseId, scope: ScopeId) -> Site {
        let span = self[used].span;
        let at = if span == Span::NONE { At::SpanlessUse(used) } else { At::Use(used) };
        Site { scope, offset: span.start, at }
    }

    #[inline]
    pub(crate) fn key_of(&self, used: UseId) -> Key {
        match self[used].target {
            Target::Symbol { symbol, .. } => self.own_keys.get(used).unwrap_or(self[symbol].key()),
            Target::Unresolved { name, namespace, .. } => Key { name, namespace },
        }
    }

    #[inline]
    pub(crate) fn qualifier_of(&self, used: UseId) -> Option<Qualifier> {
        self.side.qualifiers.get(used)
    }

    /// `used`, the use that qualifies it, and so on leftwards: `c`, `b`, `a` for `a.b.c`.
    pub(crate) fn path_to(&self, used: UseId) -> impl Iterator<Item = UseId> + use<'_> {
        // A qualifier given after type checking can be a later use, and so could close a circle.
        let left = |&right: &UseId| self.qualifier_of(right)?.as_use().filter(|&left| left < right);
        std::iter::successors(Some(used), left)
    }

    #[inline]
    pub(crate) fn retarget(&mut self, used: UseId, symbol: Option<SymbolId>) {
        let key = self.key_of(used);
        if symbol.is_some_and(|it| self.own_keys.get(used).unwrap_or(self[it].key()) != key) {
            self.own_keys.set(used, key);
        }
        self[used].target = Target::new(key, self[used].access(), symbol);
    }
}

/// An iterator over all ids of one kind.
pub(crate) trait Ids<I>: DoubleEndedIterator<Item = I> + ExactSizeIterator + Clone {}

impl<I, T: DoubleEndedIterator<Item = I> + ExactSizeIterator + Clone> Ids<I> for T {}

macro_rules! index_by_id {
    ($($id:ty => $field:ident: $record:ty;)*) => {$(
        impl Index<$id> for Records {
            type Output = $record;

            #[inline]
            fn index(&self, id: $id) -> &$record {
                id.item_in(&self.$field)
            }
        }

        impl IndexMut<$id> for Records {
            #[inline]
            fn index_mut(&mut self, id: $id) -> &mut $record {
                id.item_in_mut(&mut self.$field)
            }
        }
    )*};
}

index_by_id! {
    ScopeId => scopes: ScopeRecord;
    SymbolId => symbols: SymbolRecord;
    UseId => uses: UseRecord;
}
