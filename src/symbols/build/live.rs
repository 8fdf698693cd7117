//! The declarations that are in scope while the builder runs.

use crate::collections::Filling;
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
    /// Indexed by symbol.
    symbols: Vec<LiveSymbol>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Head {
    pub(super) innermost: Option<SymbolId>,
    pub(super) last_use: Option<UseId>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct LiveSymbol {
    pub(super) hidden: Option<SymbolId>,
    pub(super) previous_in_scope: Option<SymbolId>,
}

impl Live {
    pub(super) fn new(name_count: usize) -> Self {
        Self { default_heads: vec![Head::default(); name_count], ..Self::default() }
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
            namespace => grown_to(&mut self.other_heads, namespace),
        };
        grown_to(heads, key.name.index())
    }

    #[inline(always)]
    pub(super) fn symbol(&self, symbol: SymbolId) -> LiveSymbol {
        self.symbols[symbol.index()]
    }

    /// Adds the next symbol to its name's chain: just behind `hidden_by`, or else at the head.
    #[inline(always)]
    pub(super) fn insert(
        &mut self,
        key: Key,
        live: LiveSymbol,
        hidden_by: Option<SymbolId>,
    ) -> SymbolId {
        let symbol = SymbolId::next(&self.symbols);
        match hidden_by {
            Some(inner) => self.symbols[inner.index()].hidden = Some(symbol),
            None => self.head_mut(key).innermost = Some(symbol),
        }
        self.symbols.fill_in(live);
        symbol
    }

    /// Forgets the last symbol, whose key is `key`. It must be at the head of its chain or, if it
    /// was declared into an enclosing scope, behind inner ones.
    pub(super) fn pop(&mut self, key: Key) -> LiveSymbol {
        let live = self.symbols.pop().expect("there is a symbol to forget");
        let gone = Some(SymbolId::new(self.symbols.len()));
        let (mut inner, mut next) = (None, self.innermost(key));
        while let Some(symbol) = next.filter(|_| next != gone) {
            (inner, next) = (next, self.symbol(symbol).hidden);
        }
        match inner {
            Some(inner) => self.symbols[inner.index()].hidden = live.hidden,
            None => self.head_mut(key).innermost = live.hidden,
        }
        live
    }

    /// Forgets the last symbol, whose scope has been exited.
    pub(super) fn pop_closed(&mut self) {
        self.symbols.pop();
    }

    pub(super) fn reserve(&mut self, symbols: usize) {
        self.symbols.reserve(symbols);
    }
}

#[inline(always)]
fn grown_to<T: Clone + Default>(items: &mut Vec<T>, index: usize) -> &mut T {
    #[cold]
    fn grow<T: Clone + Default>(items: &mut Vec<T>, index: usize) -> &mut T {
        items.resize((index + 1).next_power_of_two().max(256), T::default());
        &mut items[index]
    }
    if index < items.len() { &mut items[index] } else { grow(items, index) }
}
