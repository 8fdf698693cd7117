//! Completion and suggestions: the treaps of the scopes in view propose names, in order, and the
//! resolver says what each means there.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::ops::Bound;

use super::matching::Pattern;
use super::viewpoint::{Reach, Viewpoint};
use crate::collections::{SuggestionBudget, TextTreap, text_treap};
use crate::symbols::ids::SymbolId;
use crate::symbols::index::{Initials, SortedName};
use crate::symbols::names::fold_case;
use crate::symbols::resolve::{FileSlot, Graph, InFile, Resolver, Sought};

/// The names of several treaps as one ascending sequence.
#[derive(Clone)]
pub(crate) struct MergedNames<'t> {
    viewpoint: Viewpoint,
    /// The enclosing scopes come first, from the inside out.
    sources: Vec<Source<'t>>,
    /// The next name of each source that has one, with the number of that source.
    fronts: BinaryHeap<Reverse<(&'t str, usize)>>,
}

#[derive(Clone)]
struct Source<'t> {
    file: FileSlot,
    front: &'t SortedName,
    rest: text_treap::Iter<'t, SortedName>,
}

impl<'t> MergedNames<'t> {
    pub(crate) fn with_prefix(graph: &'t dyn Graph, viewpoint: Viewpoint, prefix: &str) -> Self {
        let prefix = viewpoint.as_sorted(graph, prefix);
        let (initials, prefix) = (Initials::of(&prefix), text_treap::Prefix::new(&prefix));
        Self::new(graph, viewpoint, initials, |treap| treap.starting_with(&prefix))
    }

    pub(crate) fn in_range(
        graph: &'t dyn Graph,
        viewpoint: Viewpoint,
        (start, end): (Bound<&str>, Bound<&str>),
    ) -> Self {
        let [start, end] =
            [start, end].map(|bound| bound.map(|text| viewpoint.as_sorted(graph, text)));
        let [start, end] = [&start, &end].map(|bound| bound.as_ref().map(|text| &**text));
        Self::new(graph, viewpoint, Initials::ANY, |treap| treap.range((start, end)))
    }

    /// The symbol of the next name that means something.
    #[inline]
    pub(crate) fn next(&mut self, graph: &'t dyn Graph) -> Option<InFile<SymbolId>> {
        let resolver = Resolver::new(graph);
        loop {
            let (name, nearest) = self.next_name()?;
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

    /// The next name, and its declaration in the first source that has it, if that has only one.
    #[inline]
    fn next_name(&mut self) -> Option<(Sought<'t>, Option<InFile<SymbolId>>)> {
        let &Reverse((text, first)) = self.fronts.peek()?;
        let Source { file, front, .. } = self.sources[first];
        self.advance();
        while self.fronts.peek().is_some_and(|&Reverse((other, at))| at > first && other == text) {
            self.advance();
        }
        let (namespace, interned) = (self.viewpoint.namespace, Some(file.with(front.name)));
        Some((Sought { text, namespace, interned }, front.only_symbol.map(|id| file.with(id))))
    }

    fn new(
        graph: &'t dyn Graph,
        viewpoint: Viewpoint,
        initials: Initials,
        select: impl Fn(&'t TextTreap<SortedName>) -> text_treap::Iter<'t, SortedName>,
    ) -> Self {
        let (mut sources, mut fronts) = (Vec::new(), BinaryHeap::new());
        viewpoint.for_treaps(graph, initials, |file, treap, limit| {
            let mut rest = select(treap).up_to(limit);
            if let Some((text, front)) = rest.next() {
                fronts.push(Reverse((text, sources.len())));
                sources.push(Source { file, front, rest });
            }
        });
        Self { viewpoint, sources, fronts }
    }

    /// Moves the source that has the least name on to its next.
    #[inline]
    fn advance(&mut self) {
        let Some(mut least) = self.fronts.peek_mut() else { return };
        let source = &mut self.sources[least.0.1];
        match source.rest.next() {
            Some(next) => (least.0.0, source.front) = next,
            None => _ = PeekMut::pop(least),
        }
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
        let mut treaps = Vec::new();
        self.for_treaps(graph, Initials::ANY, |_, treap, _| treaps.push(treap));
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

    /// Visits the treaps that hold the names in view, each with the last offset that counts. It may
    /// leave out those that have none of the `initials`.
    fn for_treaps<'t>(
        &self,
        graph: &'t dyn Graph,
        initials: Initials,
        mut visit: impl FnMut(FileSlot, &'t TextTreap<SortedName>, u32),
    ) {
        let mut visit_scope = |file, scope, limit| {
            let unit = graph.unit(file);
            let treap = unit.indexes.sorted_names(
                (&unit.records, &unit.names),
                scope,
                (self.namespace, initials),
            );
            treap.into_iter().for_each(|treap| visit(file, treap, limit));
        };
        if let Reach::Everywhere = self.reach {
            return visit_scope(self.file, None, u32::MAX);
        }
        self.for_scopes(&Resolver::new(graph), |scope, limit| {
            visit_scope(scope.file, Some(scope.id), limit)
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
