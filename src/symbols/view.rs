//! The names that can be written at one place: look-up, completion and suggestions.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;
use std::iter::FusedIterator;
use std::ops::RangeBounds;

use super::key::Key;
use super::links::Links;
use super::records::{Moment, Site};
use super::resolver::Answer;
use super::sorted::Entry;
use super::{AsName, Name, Namespace, ScopeId, Symbol, SymbolTable};
use crate::collections::{SuggestionBudget, TextTreap, text_treap};

/// The names that can be written at one place, in one namespace.
///
/// Get one from [`SymbolTable::view_at`], [`SymbolTable::view_all`],
/// [`Scope::view`](super::Scope::view), [`Scope::members`](super::Scope::members) or
/// [`Use::view`](super::Use::view). It is cheap to copy.
///
/// In the costs below, s is the number of scopes that the view sees: the enclosing ones, and all
/// that those inherit or import.
pub struct View<'t, T> {
    table: &'t SymbolTable<T>,
    reach: Reach,
    namespace: Namespace,
}

/// The result of looking a name up.
#[non_exhaustive]
pub enum Lookup<'t, T> {
    /// The name means this symbol.
    Found(Symbol<'t, T>),
    /// Imports supply several different things, here in order of declaration.
    Ambiguous(Vec<Symbol<'t, T>>),
    /// Nothing declares the name there.
    Missing,
    /// The use has a [dynamic](super::Qualifier::Dynamic) qualifier, so the table cannot tell.
    Dynamic,
}

/// Symbols in byte order of name, made by [`View::complete`] and [`View::range`].
#[must_use]
pub struct Completions<'t, T> {
    view: View<'t, T>,
    sources: Vec<text_treap::Iter<'t, Entry>>,
    /// The next name of each source that has one.
    fronts: BinaryHeap<Reverse<(&'t str, Name, usize)>>,
    last: Option<Name>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Reach {
    Lexical(Site),
    Members(ScopeId),
    Everywhere,
    Nowhere,
}

impl<'t, T> View<'t, T> {
    /// The same place, seen in another namespace.
    #[must_use]
    pub fn in_namespace(self, namespace: Namespace) -> Self {
        Self { namespace, ..self }
    }

    /// What `name` means here.
    ///
    /// O(log k) for k declarations of the name, at any depth, plus a step for each scope that
    /// declares it and is passed over. A name that some scope inherits or imports costs O(log n) for
    /// each enclosing scope if every scope on the way has one base or import, however long the
    /// chain, and otherwise up to O(s log n).
    pub fn lookup(self, name: impl AsName) -> Lookup<'t, T> {
        let key = Key::find(name, &self.table.names, self.namespace);
        Lookup::new(self.table, key.map_or(Answer::Missing, |key| self.answer(key)))
    }

    /// The symbols whose names start with `prefix`: in byte order, each name once and with the
    /// meaning that it has here. Ambiguous names are left out.
    ///
    /// Lazy: O(s log n) to start, then O(log s) and a look-up for each name.
    pub fn complete(self, prefix: &str) -> Completions<'t, T> {
        self.merge(|treap| treap.prefix(prefix))
    }

    /// Like [`View::complete`], for the names within `bounds`, such as `"a".."n"`.
    pub fn range<'k>(self, bounds: impl RangeBounds<&'k str>) -> Completions<'t, T> {
        let bounds = (bounds.start_bound().cloned(), bounds.end_bound().cloned());
        self.merge(|treap| treap.range(bounds))
    }

    /// The symbol that `word` is most likely a misspelling of, among those that `accept` allows.
    ///
    /// A name that differs only in case wins. Next comes the least edit distance, where a swap of
    /// neighbours counts 1, up to a third of the word's length rounded down. Ties go to byte
    /// order. `None` if nothing is that close; `word` itself is never suggested.
    ///
    /// Visits only the prefixes that are within the distance; at worst, each name in the view. For
    /// all the unknown names of a file, take [`View::suggest_within`]. `accept` may be asked about a
    /// symbol more than once.
    pub fn suggest(
        self,
        word: &str,
        accept: impl FnMut(Symbol<'t, T>) -> bool,
    ) -> Option<Symbol<'t, T>> {
        self.suggest_within(word, &mut SuggestionBudget::unlimited(), accept)
    }

    /// Like [`View::suggest`], but takes its work from `budget`, and gives `None` if that runs out.
    ///
    /// ```
    /// use scopetab::collections::SuggestionBudget;
    /// use scopetab::{Access, Builder};
    ///
    /// let mut builder = Builder::new();
    /// builder.declare("width", 0..5, ())?;
    /// builder.add_use("widht", 6..11, Access::Read);
    /// let table = builder.finish()?;
    ///
    /// let mut budget = SuggestionBudget::for_names(table.symbols().len() + table.uses().len());
    /// for typo in table.unresolved_uses() {
    ///     let meant = typo.view().suggest_within(typo.name(), &mut budget, |_| true);
    ///     assert_eq!(meant.unwrap().name(), "width");
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn suggest_within(
        self,
        word: &str,
        budget: &mut SuggestionBudget,
        mut accept: impl FnMut(Symbol<'t, T>) -> bool,
    ) -> Option<Symbol<'t, T>> {
        if budget.is_spent() {
            return None;
        }
        let treaps: Vec<_> = self.treaps().into_iter().map(|(treap, _)| treap).collect();
        let accept = |_: &str, entry: &Entry| self.find(entry.name).is_some_and(&mut accept);
        self.find(text_treap::suggest(&treaps, word, budget, accept)?.1.name)
    }

    pub(super) fn new(table: &'t SymbolTable<T>, reach: Reach) -> Self {
        Self { table, reach, namespace: Namespace::DEFAULT }
    }

    fn find(self, name: Name) -> Option<Symbol<'t, T>> {
        self.lookup(name).symbol()
    }

    fn answer(self, key: Key) -> Answer {
        let resolver = self.table.resolver();
        match self.reach {
            Reach::Lexical(site) => resolver.lexical(key, site),
            Reach::Members(scope) => resolver.member(key, scope),
            Reach::Everywhere => (resolver.declarations().all(Some(key)).next())
                .map_or(Answer::Missing, Answer::Found),
            Reach::Nowhere => Answer::Missing,
        }
    }

    /// The treaps that hold this view's names, each with the last offset whose declarations count.
    /// They only propose names; [`View::lookup`] decides what each means.
    fn treaps(self) -> Vec<(&'t TextTreap<Entry>, u32)> {
        let (table, records) = (self.table, &self.table.records);
        let (parts, links) = ((records, &table.names), Links::new(records));
        let (mut scopes, whole) = match self.reach {
            Reach::Lexical(site) => {
                // The other moments go by order of events, which offsets need not follow.
                let limit =
                    if matches!(site.moment, Moment::ByOffset) { site.offset } else { u32::MAX };
                let chain = || records.ancestors(site.scope);
                let linked = chain().flat_map(|scope| links.sources_of(scope));
                (chain().map(|scope| (scope, limit)).collect(), linked.collect())
            }
            Reach::Members(scope) => (Vec::new(), vec![scope]),
            Reach::Everywhere => {
                return Vec::from_iter(
                    table.sorted.of_table(parts, self.namespace).zip(Some(u32::MAX)),
                );
            }
            Reach::Nowhere => return Vec::new(),
        };
        scopes.extend(links.reachable(whole).map(|scope| (scope, u32::MAX)));
        let treap =
            |scope| table.sorted.of_scope(parts, (scope, table.symbols_in(scope)), self.namespace);
        scopes.into_iter().filter_map(|(scope, limit)| Some((treap(scope)?, limit))).collect()
    }

    fn merge(
        self,
        select: impl Fn(&'t TextTreap<Entry>) -> text_treap::Iter<'t, Entry>,
    ) -> Completions<'t, T> {
        let sources = self.treaps().into_iter().map(|(treap, limit)| select(treap).up_to(limit));
        let mut merged = Completions {
            view: self,
            sources: sources.collect(),
            fronts: BinaryHeap::new(),
            last: None,
        };
        (0..merged.sources.len()).for_each(|source| merged.advance(source));
        merged
    }
}

impl<'t, T> Lookup<'t, T> {
    /// The symbol, if exactly one was found.
    pub fn symbol(&self) -> Option<Symbol<'t, T>> {
        match self {
            Self::Found(symbol) => Some(*symbol),
            _ => None,
        }
    }

    pub(super) fn new(table: &'t SymbolTable<T>, answer: Answer) -> Self {
        match answer {
            Answer::Found(id) => Self::Found(table.symbol(id)),
            Answer::Ambiguous(ids) => {
                Self::Ambiguous(ids.iter().map(|&id| table.symbol(id)).collect())
            }
            Answer::Missing => Self::Missing,
            Answer::Dynamic => Self::Dynamic,
        }
    }
}

impl<T> Completions<'_, T> {
    fn advance(&mut self, source: usize) {
        if let Some((text, entry)) = self.sources[source].next() {
            self.fronts.push(Reverse((text, entry.name, source)));
        }
    }
}

impl<'t, T> Iterator for Completions<'t, T> {
    type Item = Symbol<'t, T>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let Reverse((_, name, source)) = self.fronts.pop()?;
            self.advance(source);
            if self.last.replace(name) != Some(name)
                && let Some(symbol) = self.view.find(name)
            {
                return Some(symbol);
            }
        }
    }
}

impl<T> FusedIterator for Completions<'_, T> {}

// Deriving these would demand the same of the payload, which is only borrowed.

impl<T> Clone for View<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for View<'_, T> {}

impl<T> Clone for Completions<'_, T> {
    fn clone(&self) -> Self {
        Self { sources: self.sources.clone(), fronts: self.fronts.clone(), ..*self }
    }
}

impl<T> Clone for Lookup<'_, T> {
    fn clone(&self) -> Self {
        match self {
            Self::Found(symbol) => Self::Found(*symbol),
            Self::Ambiguous(symbols) => Self::Ambiguous(symbols.clone()),
            Self::Missing => Self::Missing,
            Self::Dynamic => Self::Dynamic,
        }
    }
}

impl<T> PartialEq for Lookup<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Found(a), Self::Found(b)) => a == b,
            (Self::Ambiguous(a), Self::Ambiguous(b)) => a == b,
            (Self::Missing, Self::Missing) | (Self::Dynamic, Self::Dynamic) => true,
            _ => false,
        }
    }
}

impl<T> Eq for Lookup<'_, T> {}

impl<T> fmt::Debug for Lookup<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Found(symbol) => f.debug_tuple("Found").field(symbol).finish(),
            Self::Ambiguous(symbols) => f.debug_tuple("Ambiguous").field(symbols).finish(),
            Self::Missing => f.write_str("Missing"),
            Self::Dynamic => f.write_str("Dynamic"),
        }
    }
}

impl<T> fmt::Debug for View<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("View")
            .field("reach", &self.reach)
            .field("namespace", &self.namespace)
            .finish()
    }
}

impl<T> fmt::Debug for Completions<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Completions").field("view", &self.view).finish_non_exhaustive()
    }
}
