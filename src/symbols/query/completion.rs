//! Completion and suggestions: the scopes in view propose names, in order, and the resolver says what
//! each means there.
//!
//! A scope proposes them from its treap. But one that is small, or in a table that has seldom been
//! asked, is just read through. Either way the names meet in one heap, so no more are sorted than are taken.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::ops::{Bound, RangeBounds};

use super::matching::Pattern;
use super::viewpoint::{Reach, Viewpoint};
use crate::collections::{SuggestionBudget, TextTreap, text_treap};
use crate::symbols::ids::{ScopeId, SymbolId};
use crate::symbols::index::{Scans, SortedName};
use crate::symbols::names::{Interner, Name, fold_case};
use crate::symbols::resolve::{FileSlot, Graph, InFile, PackageSlot, Resolver, Sought, Unit};

/// The names of several scopes as one ascending sequence.
#[derive(Clone)]
pub(crate) struct MergedNames<'t> {
    viewpoint: Viewpoint,
    /// All names of the scopes that were read through, and the next name of each treap.
    proposals: BinaryHeap<Proposal<'t>>,
    treaps: Vec<text_treap::Iter<'t, SortedName>>,
}

#[derive(Clone, Copy)]
struct Proposal<'t> {
    text: &'t str,
    /// Its scope's place among those in view, which have the enclosing ones first, from the inside out.
    rank: u32,
    name: InFile<Name>,
    /// Its declaration, if it is known to have only one.
    symbol: Option<SymbolId>,
    /// The position among the treaps of the one that it is from.
    treap: Option<u32>,
}

/// Which names are wanted.
trait Selection {
    fn has_text(&self, text: &str) -> bool;

    #[inline]
    fn has(&self, names: &Interner, name: Name) -> bool {
        self.has_text(names.text(name))
    }

    fn in_treap<'t>(&self, treap: &'t TextTreap<SortedName>) -> text_treap::Iter<'t, SortedName>;
}

impl<'t> MergedNames<'t> {
    pub(crate) fn with_prefix(graph: &'t dyn Graph, viewpoint: Viewpoint, prefix: &str) -> Self {
        Self::new(graph, viewpoint, &*viewpoint.as_sorted(graph, prefix))
    }

    pub(crate) fn in_range(
        graph: &'t dyn Graph,
        viewpoint: Viewpoint,
        (start, end): (Bound<&str>, Bound<&str>),
    ) -> Self {
        let [start, end] =
            [start, end].map(|bound| bound.map(|text| viewpoint.as_sorted(graph, text)));
        let [start, end] = [&start, &end].map(|bound| bound.as_ref().map(|text| &**text));
        Self::new(graph, viewpoint, (start, end))
    }

    /// The symbol of the next name that means something.
    #[inline]
    pub(crate) fn next(&mut self, graph: &'t dyn Graph) -> Option<InFile<SymbolId>> {
        loop {
            let (name, nearest) = self.next_name()?;
            let resolver = Resolver::new(graph).at_home_in(self.viewpoint.file);
            if let Some(symbol) = self.viewpoint.offer(&resolver, name, nearest) {
                return Some(symbol);
            }
        }
    }

    /// The same, for the next name that `pattern` matches.
    pub(crate) fn next_match(
        &mut self,
        graph: &'t dyn Graph,
        pattern: &Pattern,
    ) -> Option<InFile<SymbolId>> {
        let resolver = Resolver::new(graph);
        // Where case is ignored, only the symbol has the capitals that start its words.
        let ignores_case = resolver.records(self.viewpoint.file).conventions.ignores_case;
        loop {
            let (name, nearest) = self.next_name()?;
            if (ignores_case || pattern.matches(name.text))
                && let Some(symbol) = self.viewpoint.offer(&resolver, name, nearest)
                && pattern.matches(graph.unit(symbol.file).written_text(symbol.id))
            {
                return Some(symbol);
            }
        }
    }

    /// The next name, and its last declaration in the first scope that has it, if that is known.
    #[inline]
    fn next_name(&mut self) -> Option<(Sought<'t>, Option<InFile<SymbolId>>)> {
        let Proposal { text, name, symbol, .. } = self.pop()?;
        while self.proposals.peek().is_some_and(|next| next.text == text) {
            self.pop();
        }
        let sought = Sought { text, namespace: self.viewpoint.namespace, interned: Some(name) };
        Some((sought, symbol.map(|id| name.file.with(id))))
    }

    /// Takes the first proposal. If it is from a treap, the treap's next takes its place.
    #[inline]
    fn pop(&mut self) -> Option<Proposal<'t>> {
        let mut top = self.proposals.peek_mut()?;
        let first = *top;
        match first.treap.and_then(|treap| self.treaps[treap as usize].next()) {
            Some((text, next)) => {
                let name = first.name.file.with(next.name);
                *top = Proposal { text, name, symbol: next.only_symbol, ..first };
            }
            None => _ = PeekMut::pop(top),
        }
        Some(first)
    }

    fn new(graph: &'t dyn Graph, viewpoint: Viewpoint, wanted: impl Selection) -> Self {
        let (mut proposals, mut treaps, mut rank) = (Vec::with_capacity(16), Vec::new(), 0);
        let ignores_case = graph.unit(viewpoint.file).records.conventions.ignores_case;
        viewpoint.for_sources(
            graph,
            |_| false,
            |file, scope, limit| {
                let unit @ Unit { records, names, indexes, .. } = graph.unit(file);
                rank += 1;
                // A file that treats case in the other way has its treaps in another order.
                if let Some(scope) = scope
                    && records.conventions.ignores_case != ignores_case
                {
                    let respelt = records.own_symbols(scope).map(|id| {
                        let (text, name) = (unit.text_for(id, ignores_case), records[id].name);
                        Proposal { text, rank, name: file.with(name), symbol: None, treap: None }
                    });
                    return proposals.extend(respelt.filter(|it| wanted.has_text(it.text)));
                }
                let before = proposals.len();
                let is_read_through = scope.is_some_and(|scope| {
                    records.own_symbols(scope).enumerate().all(|(count, id)| {
                        let symbol = &records[id];
                        if wanted.has(names, symbol.name)
                            && symbol.namespace == viewpoint.namespace
                            && symbol.visible_from <= limit
                        {
                            let (text, name) = (names.text(symbol.name), file.with(symbol.name));
                            let (symbol, treap) = (Some(id), None);
                            proposals.push(Proposal { text, rank, name, symbol, treap });
                        }
                        count != Scans::SMALL_SCOPE || indexes.scans.allow_another()
                    })
                });
                if is_read_through {
                    return;
                }
                proposals.truncate(before);
                let treap = indexes.sorted_names((records, names), scope, viewpoint.namespace);
                if let Some(mut rest) = treap.map(|treap| wanted.in_treap(treap).up_to(limit))
                    && let Some((text, first)) = rest.next()
                {
                    let (name, treap) = (file.with(first.name), Some(treaps.len() as u32));
                    proposals.push(Proposal { text, rank, name, symbol: first.only_symbol, treap });
                    treaps.push(rest);
                }
            },
        );
        Self { viewpoint, proposals: proposals.into(), treaps }
    }
}

/// The greatest is on top of the heap: the least text, from the nearest scope, as last declared.
impl Ord for Proposal<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        (other.text, other.rank, self.symbol).cmp(&(self.text, self.rank, other.symbol))
    }
}

impl PartialOrd for Proposal<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Proposal<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Proposal<'_> {}

/// The names with this prefix.
impl Selection for &str {
    fn has_text(&self, text: &str) -> bool {
        text.starts_with(self)
    }

    #[inline]
    fn has(&self, names: &Interner, name: Name) -> bool {
        self.bytes().next().is_none_or(|first| first == names.first_byte(name))
            && self.has_text(names.text(name))
    }

    fn in_treap<'t>(&self, treap: &'t TextTreap<SortedName>) -> text_treap::Iter<'t, SortedName> {
        treap.prefix(self)
    }
}

impl Selection for (Bound<&str>, Bound<&str>) {
    fn has_text(&self, text: &str) -> bool {
        RangeBounds::<str>::contains(self, text)
    }

    fn in_treap<'t>(&self, treap: &'t TextTreap<SortedName>) -> text_treap::Iter<'t, SortedName> {
        treap.range(*self)
    }
}

impl Viewpoint {
    /// The symbol that `word` is most likely a misspelling of, among those that `accept` allows.
    pub(crate) fn suggest(
        &self,
        graph: &dyn Graph,
        word: &str,
        budget: &mut SuggestionBudget,
        accept: &mut dyn FnMut(InFile<SymbolId>) -> bool,
    ) -> Option<InFile<SymbolId>> {
        if budget.is_spent() {
            return None;
        }
        // A search costs about as much in one treap of many names as in each of many treaps.
        let (mut treaps, mut of_packages) = (Vec::new(), Vec::new());
        let takes_package = |it| graph.package_names(it).map(|all| of_packages.push(all)).is_some();
        self.for_sources(graph, takes_package, |file, scope, _| {
            let Unit { records, names, indexes, .. } = graph.unit(file);
            treaps.extend(indexes.sorted_names((records, names), scope, self.namespace));
        });
        treaps.append(&mut of_packages);
        if !budget.spend(treaps.len()) {
            return None;
        }
        let resolver = Resolver::new(graph);
        let offer = |text: &str| {
            self.offer(&resolver, Sought { text, namespace: self.namespace, interned: None }, None)
        };
        let accept = |text: &str, _: &SortedName| offer(text).is_some_and(&mut *accept);
        offer(text_treap::suggest(&treaps, &self.as_sorted(graph, word), budget, accept)?.0)
    }

    /// Visits the scopes that hold the names in view, each with the last offset that counts. `None`
    /// stands for all scopes of the file. `takes_package` is as in [`Viewpoint::for_scopes`].
    fn for_sources(
        &self,
        graph: &dyn Graph,
        takes_package: impl FnMut(PackageSlot) -> bool,
        mut visit: impl FnMut(FileSlot, Option<ScopeId>, u32),
    ) {
        if let Reach::Everywhere = self.reach {
            return visit(self.file, None, u32::MAX);
        }
        self.for_scopes(&Resolver::new(graph), takes_package, |scope, limit| {
            visit(scope.file, Some(scope.id), limit)
        });
    }

    /// `text` in the form that the treaps hold.
    fn as_sorted<'k>(&self, graph: &dyn Graph, text: &'k str) -> Cow<'k, str> {
        if graph.unit(self.file).records.conventions.ignores_case {
            fold_case(text)
        } else {
            text.into()
        }
    }
}
