//! An index that says, without a search, which scope behind a long run of bases and glob imports
//! declares a name.
//!
//! ```text
//! index:  export * from a, b        a:  export * from c, d        c:  f        d:  g        b:  h
//! ```
//!
//! A scope's *closure* is itself and all that its bases and public glob imports lead to, directly or
//! not. Searching the closure for every name would be quadratic in a large project. So scopes are
//! numbered depth first, each after all that it leads to: `c` 0, `d` 1, `a` 2, `b` 3, `index` 4.
//! A closure is then a few ranges of numbers, here `0..3` for `a`. Each name lists the numbers of
//! the scopes that declare it, so a binary search finds those in a closure: for `g`, only `d`.
//!
//! The scopes on a cycle share one closure. They are found by Tarjan's algorithm for strongly
//! connected components. The index grows as scopes are asked about, and decides no rule of look-up:
//! `skipping` says when a search may rely on it.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, RandomState};
use std::ops::Range;

use super::graph::Graph;
use super::place::{FileSlot, InFile, Module, Visibility};
use super::resolver::Resolver;
use super::sought::Sought;
use crate::symbols::conventions::ImportOrder;
use crate::symbols::ids::ScopeId;

type Scope = InFile<ScopeId>;

/// A closure with more ranges than this is rounded up to fewer, so that the index stays linear in size.
const MOST_RANGES: usize = 32;

#[derive(Debug, Default)]
pub(crate) struct Closures {
    /// Whether import paths are still being resolved, so that an edge named by one leads anywhere.
    awaits_paths: bool,
    /// How many edges the searches have followed for want of this index.
    work: usize,
    numbers: HashMap<Scope, usize>,
    /// For each number, its scope and the position of its closure in `closures`.
    scopes: Vec<(Scope, usize)>,
    closures: Vec<Closure>,
    /// For the hash of a name, the numbers of the scopes that declare it, in order. A collision only
    /// sends a search to a scope where it finds nothing, and goes on.
    declarers: HashMap<u64, Vec<usize>>,
    hasher: RandomState,
    files: HashSet<FileSlot>,
}

#[derive(Debug)]
struct Closure {
    /// In order, and apart from one another.
    ranges: Vec<Range<usize>>,
    traits: Traits,
}

/// What holds somewhere in a closure.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Traits {
    /// Names can come from outside the index: from a package, say, or in another case.
    pub(super) is_incomplete: bool,
    /// A name that is declared in it may not arrive, or not alone: there is an export list, say.
    pub(super) has_filters: bool,
    pub(super) has_globs: bool,
    pub(super) has_private_globs: bool,
    /// A base or a public glob import did not resolve.
    pub(super) has_broken_edge: bool,
    /// It is more than a single line of scopes, each of which leads only to the next.
    has_branches: bool,
}

/// Which scopes of a closure declare a name.
pub(super) enum Declarers {
    None,
    /// This one alone, or else before all others on a single line of scopes.
    Nearest(Scope),
    Several,
}

/// A scope that is being numbered.
struct Open {
    scope: Scope,
    sources: Vec<Scope>,
    traits: Traits,
}

impl Closures {
    /// An index for the time while import paths are being resolved.
    pub(crate) fn awaiting_paths() -> Self {
        Self { awaits_paths: true, ..Self::default() }
    }

    /// Empties the index if it holds anything of the `files`, which are about to be linked again.
    pub(crate) fn forget(&mut self, files: &[FileSlot]) {
        if files.iter().any(|file| self.files.contains(file)) {
            *self = Self { awaits_paths: self.awaits_paths, ..Self::default() };
        }
    }

    /// What the closure of `scope` is like. `None` until searches have done about as much work as the
    /// index may take, so that one small edit does not pay for it.
    pub(super) fn traits(&mut self, resolver: &Resolver<'_>, scope: Scope) -> Option<Traits> {
        if self.work <= 2 * resolver.graph.file_count() {
            let bases = resolver.records(scope.file).side.bases.of(scope.id);
            self.work += bases.len() + resolver.graph.globs_always_asked(scope);
            return None;
        }
        if !self.numbers.contains_key(&scope) {
            self.add(resolver, scope);
        }
        Some(self.closure(scope).traits)
    }

    /// Where the closure of `scope`, whose [traits](Closures::traits) are known, declares `name`.
    pub(super) fn declarers(&self, scope: Scope, name: Sought<'_>) -> Declarers {
        let Closure { ranges, traits } = self.closure(scope);
        let all = self.declarers.get(&self.hasher.hash_one((name.text, name.namespace)));
        let all = all.map_or(&[][..], Vec::as_slice);
        let first_from = |number| all.partition_point(|&other| other < number);
        let in_range = |range: &Range<usize>| &all[first_from(range.start)..first_from(range.end)];
        let mut nearest_first = ranges.iter().flat_map(in_range).rev();
        match (nearest_first.next(), nearest_first.next()) {
            (None, _) => Declarers::None,
            (Some(_), Some(_)) if traits.has_branches => Declarers::Several,
            (Some(&number), _) => Declarers::Nearest(self.scopes[number].0),
        }
    }

    /// How many scopes are in the closure of `scope`, whose traits are known, or somewhat more.
    pub(super) fn size(&self, scope: Scope) -> usize {
        self.closure(scope).ranges.iter().map(Range::len).sum()
    }

    fn closure(&self, scope: Scope) -> &Closure {
        &self.closures[self.scopes[self.numbers[&scope]].1]
    }

    /// Numbers `first` and whatever it leads to that has no number yet.
    fn add(&mut self, resolver: &Resolver<'_>, first: Scope) {
        let mut open = vec![self.open(resolver, first)];
        let mut positions = HashMap::from([(first, 0)]);
        // The route from `first`. Each step has its position in `open`, how many of its sources have
        // been followed, and the lowest position that they lead back to.
        let mut route = vec![(0, 0, 0)];
        while let Some((position, followed, lowest)) = route.last_mut() {
            if let Some(&source) = open[*position].sources.get(*followed) {
                *followed += 1;
                if self.numbers.contains_key(&source) {
                    continue;
                }
                let its_position = *positions.entry(source).or_insert(open.len());
                *lowest = its_position.min(*lowest);
                if its_position == open.len() {
                    open.push(self.open(resolver, source));
                    route.push((its_position, 0, its_position));
                }
                continue;
            }
            let (position, lowest) = (*position, *lowest);
            route.pop();
            if lowest == position {
                self.close(resolver.graph, &open.split_off(position));
            } else if let Some(before) = route.last_mut() {
                before.2 = before.2.min(lowest);
            }
        }
    }

    /// Reads the edges of one scope.
    fn open(&self, resolver: &Resolver<'_>, scope: Scope) -> Open {
        let records = resolver.records(scope.file);
        let globs = records.side.globs.of(scope.id);
        let public = globs.clone().filter(|glob| glob.visibility(scope.file) == Visibility::Public);
        let edges =
            Vec::from_iter(records.side.bases.of(scope.id).chain(public.map(|it| it.source)));
        let has_private_globs = |scope: Scope| {
            let mut globs = resolver.records(scope.file).side.globs.of(scope.id);
            globs.any(|glob| glob.rules.private_to.is_some())
        };
        let reaches_other_files = |it| it != Visibility::Public && !resolver.stays_in_file(it);
        let mut traits = Traits {
            is_incomplete: records.conventions.ignores_case
                || globs.clone().any(|glob| reaches_other_files(glob.visibility(scope.file)))
                || resolver.container(Module::Scope(scope), scope).package.is_some(),
            // What a private glob import brings stays in its file, but can make a name ambiguous.
            has_filters: (has_private_globs(scope) && !edges.is_empty())
                || records.side.export_lists.get(scope.id).is_some()
                || globs.clone().any(|glob| glob.rules.visible_from > 0)
                || (globs.len() > 0 && records[scope.id].function.is_some())
                || (has_private_globs(scope)
                    && records.conventions.imports == ImportOrder::LastWins),
            has_globs: globs.len() > 0,
            has_private_globs: has_private_globs(scope),
            has_broken_edge: false,
            has_branches: edges.len() > 1,
        };
        let mut sources = Vec::new();
        for edge in edges {
            if self.awaits_paths
                && edge.as_use().is_some()
                && resolver.unit(scope.file).file_named_by(edge).is_none()
            {
                traits.is_incomplete = true;
                continue;
            }
            match resolver.module(scope.file, edge).map(|module| module.as_scope()) {
                Some(Some(source)) => {
                    traits.has_filters |= source.file == scope.file && has_private_globs(source);
                    sources.push(source);
                }
                Some(None) => traits.is_incomplete = true,
                None => traits.has_broken_edge = true,
            }
        }
        Open { scope, sources, traits }
    }

    /// Numbers the scopes of one cycle, or one scope that is on none. All else that they lead to has
    /// its number already.
    fn close(&mut self, graph: &dyn Graph, component: &[Open]) {
        let own = self.scopes.len()..self.scopes.len() + component.len();
        for (number, &Open { scope, .. }) in own.clone().zip(component) {
            self.numbers.insert(scope, number);
            self.scopes.push((scope, self.closures.len()));
            self.files.insert(scope.file);
            let unit = graph.unit(scope.file);
            for symbol in unit.symbols_in_pieces(scope.id) {
                let name = (unit.key_text(symbol), unit.records[symbol].namespace);
                let declarers = self.declarers.entry(self.hasher.hash_one(name)).or_default();
                declarers.extend((declarers.last() != Some(&number)).then_some(number));
            }
        }
        let (mut ranges, mut traits) = (vec![own], Traits::default());
        for open in component {
            traits.add(open.traits);
            for source in &open.sources {
                match self.closures.get(self.scopes[self.numbers[source]].1) {
                    Some(closure) => {
                        ranges.extend_from_slice(&closure.ranges);
                        traits.add(closure.traits);
                    }
                    None => traits.has_branches = true,
                }
            }
        }
        let mut ranges = united(ranges);
        if ranges.len() > MOST_RANGES {
            let groups = ranges.chunks(ranges.len().div_ceil(MOST_RANGES));
            ranges = groups.map(|group| group[0].start..group[group.len() - 1].end).collect();
            traits.has_filters = true;
        }
        self.closures.push(Closure { ranges, traits });
    }
}

impl Traits {
    fn add(&mut self, other: Self) {
        self.is_incomplete |= other.is_incomplete;
        self.has_filters |= other.has_filters;
        self.has_globs |= other.has_globs;
        self.has_private_globs |= other.has_private_globs;
        self.has_broken_edge |= other.has_broken_edge;
        self.has_branches |= other.has_branches;
    }
}

/// The same numbers, in as few ranges as can be.
fn united(mut ranges: Vec<Range<usize>>) -> Vec<Range<usize>> {
    ranges.sort_unstable_by_key(|range| range.start);
    ranges.dedup_by(|next, kept| {
        let touches = next.start <= kept.end;
        kept.end = if touches { kept.end.max(next.end) } else { kept.end };
        touches
    });
    ranges.shrink_to_fit();
    ranges
}
