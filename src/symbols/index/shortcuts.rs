//! Lets a look-up skip the work that cannot change its answer. No rule of look-up is decided here.

use super::chains::Chains;
use crate::symbols::ids::{ScopeId, SymbolId};
use crate::symbols::names::{Key, Name};
use crate::symbols::records::{Groups, Records, SideTable};
use crate::symbols::rules::{Hides, ImportRules};

#[derive(Clone, Debug, Default)]
pub(crate) struct Shortcuts {
    /// Whether any name may mean something other than its innermost declaration.
    are_all_names_special: bool,
    /// The same for each name. It may be shorter than the number of names.
    is_special: Vec<bool>,
    /// `None` if no scope has a base or a glob import.
    sources: Option<Box<Sources>>,
}

/// About the scopes that are inherited or imported.
#[derive(Clone, Debug, Default)]
struct Sources {
    /// Those that declare each key.
    holders: SideTable<Key, ScopeId>,
    /// By scope: whether its bases and imports may lead to another file. Empty if none does.
    leads_outside: Vec<bool>,
    /// `None` while the bases and imports are still being resolved.
    globs: Option<Globs>,
    chains: Chains,
}

/// The glob imports of each scope, by their positions among all glob imports.
#[derive(Clone, Debug)]
struct Globs {
    /// Those whose source can supply nothing but its own declarations, under that source.
    leaves: SideTable<(ScopeId, ScopeId), usize>,
    leaves_by_importer: SideTable<ScopeId, usize>,
    branches: SideTable<ScopeId, usize>,
}

/// A base or glob import that has been resolved as far as one file allows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) scope: ScopeId,
    /// `None` if it depends on other files.
    pub(crate) source: Option<ScopeId>,
    /// For a glob import, its position among all glob imports.
    pub(crate) glob: Option<usize>,
}

impl Shortcuts {
    /// For use while bases and imports are being resolved. They may turn out to be any of `sources`.
    pub(crate) fn provisional(records: &Records, sources: impl Iterator<Item = ScopeId>) -> Self {
        let leads_outside =
            vec![true; records.scopes.len() * usize::from(records.names_other_files)];
        let holders = holders_among(records, sources);
        Self::with_sources(records, Some(Sources { holders, leads_outside, ..Sources::default() }))
    }

    /// For use once all bases and glob imports are known.
    pub(crate) fn new(records: &Records, edges: &[Edge]) -> Self {
        if edges.is_empty() {
            return Self::with_sources(records, None);
        }
        let mut sources =
            Sources { leads_outside: leads_outside(records, edges), ..Sources::default() };
        if edges.iter().any(|edge| edge.source.is_some()) {
            let by_scope = edges.iter().map(|&edge| (edge.scope.index(), edge));
            let by_scope = Groups::new(records.scopes.len(), by_scope);
            sources.holders = holders_among(records, edges.iter().filter_map(|edge| edge.source));
            sources.globs = Some(Globs::new(records, &by_scope));
            sources.chains = chains(records, &by_scope);
        }
        Self::with_sources(records, Some(sources))
    }

    /// Whether every name means its innermost visible declaration, wherever it is used.
    pub(crate) fn are_all_names_plain(&self) -> bool {
        !self.are_all_names_special && self.is_special.is_empty()
    }

    /// Whether `name` does. `None` is for a name that the file never mentions.
    #[inline]
    pub(crate) fn is_plain(&self, name: Option<Name>) -> bool {
        !self.are_all_names_special
            && name.is_none_or(|name| self.is_special.get(name.index()) != Some(&true))
    }

    /// False if the bases and imports of `scope` cannot have `key`.
    #[inline]
    pub(crate) fn may_supply(&self, scope: ScopeId, key: Option<Key>) -> bool {
        self.sources.as_ref().is_some_and(|sources| {
            sources.leads_outside.get(scope.index()) == Some(&true)
                || key.is_some_and(|key| sources.holders.get(key).is_some())
        })
    }

    /// The nearest declaration of `key` along the chain of single sources above `scope`. The outer
    /// `None` means that there is no such chain.
    pub(crate) fn along_chain(&self, scope: ScopeId, key: Key) -> Option<Option<SymbolId>> {
        self.sources.as_ref()?.chains.inherited(scope, key)
    }

    /// The positions, in order, of those glob imports of `scope` that may supply `key`. So a scope
    /// that imports a thousand modules asks only the few that have the name. `None` means all.
    pub(crate) fn globs_to_ask(
        &self,
        scope: ScopeId,
        key: impl FnOnce() -> Option<Key>,
    ) -> Option<Vec<usize>> {
        let sources = self.sources.as_ref()?;
        let globs = sources.globs.as_ref()?;
        let holders = key().map_or(&[][..], |key| sources.holders.entries_of(key));
        if holders.len() >= globs.leaves_by_importer.of(scope).len() {
            return None;
        }
        let leaves = holders.iter().flat_map(|&(_, holder)| globs.leaves.of((scope, holder)));
        let mut positions = Vec::from_iter(globs.branches.of(scope).chain(leaves));
        positions.sort_unstable();
        Some(positions)
    }

    fn with_sources(records: &Records, sources: Option<Sources>) -> Self {
        let side = &records.side;
        let hides_outer = side.barriers.values().any(|barrier| barrier.hides != Hides::OwnNames);
        let are_all_names_special = hides_outer || records.names_other_files;
        let mut is_special = Vec::new();
        let mut mark = |name: Name| {
            is_special.resize(is_special.len().max(name.index() + 1), false);
            is_special[name.index()] = true;
        };
        if !are_all_names_special {
            let supplied = sources.iter().flat_map(|sources| sources.holders.all());
            supplied.for_each(|(key, _)| mark(key.name));
            side.forwards.values().for_each(|forward| mark(records.key_of(forward.used).name));
            special_symbols(records).for_each(|symbol| mark(records[symbol].name));
        }
        Self { are_all_names_special, is_special, sources: sources.map(Box::new) }
    }
}

/// The symbols that the builder's chains of live declarations may get wrong.
fn special_symbols(records: &Records) -> impl Iterator<Item = SymbolId> {
    let side = &records.side;
    let are_there_any = !records.flags_in_use.are_plain_to_look_up()
        || !side.barriers.is_empty()
        || !side.first_pieces.is_empty();
    let all = records.symbol_ids().take(if are_there_any { usize::MAX } else { 0 });
    all.filter(|&id| {
        !records[id].flags.are_plain_to_look_up() || records[records[id].scope].has_rules
    })
}

impl Globs {
    fn new(records: &Records, by_scope: &Groups<Edge>) -> Self {
        let onward = Vec::from_iter(
            records.scope_ids().map(|scope| Onward::new(records, by_scope.get(scope.index()))),
        );
        let (mut leaves, mut branches) = (Vec::new(), Vec::new());
        for edge in by_scope.items() {
            match (edge.glob, edge.source) {
                (Some(glob), Some(source))
                    if onward[source.index()].ends_for(records, edge.scope) =>
                {
                    leaves.push(((edge.scope, source), glob));
                }
                (Some(glob), _) => branches.push((edge.scope, glob)),
                (None, _) => {}
            }
        }
        Self {
            leaves_by_importer: leaves.iter().map(|&((scope, _), glob)| (scope, glob)).collect(),
            leaves: leaves.into_iter().collect(),
            branches: branches.into_iter().collect(),
        }
    }
}

/// Where a search can go from a scope that it has reached by a glob import.
#[derive(Clone, Copy)]
struct Onward {
    has_edges: bool,
    /// The one scope that all its edges lead to, if they are glob imports like `use super::*`.
    only_to: Option<ScopeId>,
    /// The widest scope to which its edges are private, if they all are.
    only_for: Option<ScopeId>,
}

impl Onward {
    fn new(records: &Records, edges: &[Edge]) -> Self {
        let source = |edge: &Edge| edge.glob.and(edge.source);
        // Ids are in pre-order, so of the scopes around an importer the widest has the least. One
        // that is a piece of a larger scope or package reaches further than its ids say.
        let private_to = |edge: &Edge| {
            let scope = records.side.globs.all()[edge.glob?].1.rules.private_to?;
            let is_whole = !records[scope].is_piece && records.side.packages.get(scope).is_none();
            (is_whole && records.encloses(scope, edge.scope)).then_some(scope)
        };
        let first = edges.first().and_then(source);
        Self {
            has_edges: !edges.is_empty(),
            only_to: first.filter(|_| edges.iter().all(|edge| source(edge) == first)),
            only_for: edges.iter().map(private_to).min().flatten(),
        }
    }

    fn ends_for(self, records: &Records, importer: ScopeId) -> bool {
        !self.has_edges
            || self.only_to == Some(importer) && records.side.bases.get(importer).is_none()
            || self.only_for.is_some_and(|scope| !records.encloses(scope, importer))
    }
}

fn chains(records: &Records, by_scope: &Groups<Edge>) -> Chains {
    let is_unfiltered = |edge: &Edge, source: ScopeId| {
        let rules = edge.glob.map(|glob| records.side.globs.all()[glob].1.rules);
        rules.is_none_or(|rules| rules == ImportRules::new())
            && records.side.export_lists.get(source).is_none()
            && !records[source].is_piece
    };
    let single = records.scope_ids().filter_map(|scope| match by_scope.get(scope.index()) {
        [edge] => Some((scope, edge.source.filter(|&source| is_unfiltered(edge, source))?)),
        _ => None,
    });
    Chains::new(records, &Vec::from_iter(single), |scope| by_scope.get(scope.index()).is_empty())
}

fn leads_outside(records: &Records, edges: &[Edge]) -> Vec<bool> {
    let outward = edges.iter().filter(|edge| edge.source.is_none());
    let mut pending = Vec::from_iter(outward.map(|edge| edge.scope));
    if pending.is_empty() {
        return Vec::new();
    }
    let inward = edges.iter().filter_map(|edge| Some((edge.source?.index(), edge.scope)));
    let importers = Groups::new(records.scopes.len(), inward);
    let mut leads_outside = vec![false; records.scopes.len()];
    while let Some(scope) = pending.pop() {
        if !std::mem::replace(&mut leads_outside[scope.index()], true) {
            pending.extend(importers.get(scope.index()));
        }
    }
    leads_outside
}

fn holders_among(
    records: &Records,
    scopes: impl Iterator<Item = ScopeId>,
) -> SideTable<Key, ScopeId> {
    let mut is_source = vec![false; records.scopes.len()];
    scopes.for_each(|scope| is_source[records.first_piece(scope).index()] = true);
    let declared = records.symbols.iter().map(|it| (it.key(), records.first_piece(it.scope)));
    let mut holders = Vec::from_iter(declared.filter(|(_, scope)| is_source[scope.index()]));
    holders.sort_unstable();
    holders.dedup();
    holders.into_iter().collect()
}
