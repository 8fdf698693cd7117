//! The declarations that are in scope while the builder runs.

use crate::collections::{Filling, MOST_KEPT};
use crate::symbols::ids::{SymbolId, UseId};
use crate::symbols::names::Key;

/// Each name points at its innermost live declaration, and each declaration at the one it hides.
/// So look-up costs the same at any depth, and leaving a scope undoes only its own declarations.
#[derive(Clone, Debug, Default)]
pub(super) struct Live {
    /// Indexed by name. Most names are in the default namespace, which saves an indirection here.
    default_heads: Vec<Head>,
    /// Indexed by namespace, then by name.
    other_heads: Vec<Vec<Head>>,
    /// Indexed by symbol: the one that it hides.
    hidden: Vec<Option<SymbolId>>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Head {
    pub(super) innermost: Option<SymbolId>,
    pub(super) last_use: Option<UseId>,
}

impl Live {
    /// Forgets everything, and keeps the room unless it is large.
    pub(super) fn emptied(mut self) -> Self {
        let room = self.other_heads.iter().chain([&self.default_heads]).map(Vec::capacity);
        if room.sum::<usize>() + self.hidden.capacity() > 4 * MOST_KEPT {
            return Self::default();
        }
        self.other_heads.iter_mut().chain([&mut self.default_heads]).for_each(Vec::clear);
        self.hidden.clear();
        self
    }

    #[inline(always)]
    pub(super) fn innermost(&self, key: Key) -> Option<SymbolId> {
        let heads = match key.namespace.index() {
            0 => &self.default_heads,
            namespace => self.other_heads.get(namespace)?,
        };
        heads.get(key.name.index())?.innermost
    }

    #[inline(always)]
    pub(super) fn head_mut(&mut self, key: Key) -> &mut Head {
        let heads = match key.namespace.index() {
            0 => &mut self.default_heads,
            namespace => grown_to(&mut self.other_heads, namespace, 1),
        };
        grown_to(heads, key.name.index(), 256)
    }

    #[inline(always)]
    pub(super) fn hidden_by(&self, symbol: SymbolId) -> Option<SymbolId> {
        self.hidden[symbol.index()]
    }

    /// Adds the next symbol to its name's chain, before `hidden`: just behind `inner`, or else at the head.
    #[inline(always)]
    pub(super) fn insert(
        &mut self,
        key: Key,
        hidden: Option<SymbolId>,
        inner: Option<SymbolId>,
    ) -> SymbolId {
        let symbol = SymbolId::next(&self.hidden);
        match inner {
            Some(inner) => self.hidden[inner.index()] = Some(symbol),
            None => self.head_mut(key).innermost = Some(symbol),
        }
        self.hidden.fill_in(hidden);
        symbol
    }

    /// Forgets the last symbol, whose key is `key`. It must be at the head of its chain or, if it
    /// was declared into an enclosing scope, behind inner ones.
    pub(super) fn pop(&mut self, key: Key) {
        let hidden = self.hidden.pop().expect("there is a symbol to forget");
        let gone = Some(SymbolId::new(self.hidden.len()));
        let (mut inner, mut next) = (None, self.innermost(key));
        while let Some(symbol) = next.filter(|_| next != gone) {
            (inner, next) = (next, self.hidden_by(symbol));
        }
        match inner {
            Some(inner) => self.hidden[inner.index()] = hidden,
            None => self.head_mut(key).innermost = hidden,
        }
    }

    /// Forgets the last symbol, whose scope has been exited.
    pub(super) fn pop_closed(&mut self) {
        self.hidden.pop();
    }

    pub(super) fn reserve(&mut self, symbols: usize) {
        self.hidden.reserve(symbols);
    }
}

/// The item at `index`. If there is none, the vector first grows to have it, and at `least` so many.
#[inline(always)]
fn grown_to<T: Clone + Default>(items: &mut Vec<T>, index: usize, least: usize) -> &mut T {
    #[cold]
    fn grow<T: Clone + Default>(items: &mut Vec<T>, index: usize, least: usize) -> &mut T {
        items.resize((index + 1).next_power_of_two().max(least), T::default());
        &mut items[index]
    }
    if index < items.len() { &mut items[index] } else { grow(items, index, least) }
}
