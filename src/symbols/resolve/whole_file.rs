//! Gives every use of a file its meaning, as far as that file alone can.
//!
//! The builder has already pointed each use at the innermost declaration that it knew of. Most keep
//! that. The others are revisited here: first for hoisted declarations that came later, then the
//! [import paths](ResolvedPath), and then whatever those, a barrier or a qualifier may change.

use std::sync::OnceLock;

use super::imports::ImportResolver;
use super::place::{Fact, FileSlot, PendingUse, ResolvedPath};
use super::resolver::Resolver;
use super::unit::Unit;
use crate::symbols::ids::{ScopeId, SymbolId, UseId};
use crate::symbols::index::{Declarations, Edge, Indexes, Shortcuts};
use crate::symbols::model::Qualifier;
use crate::symbols::names::Interner;
use crate::symbols::records::{Records, SideTable};
use crate::symbols::rules::Flags;

const FILE: FileSlot = FileSlot::ALONE;

/// Where the builder may have missed the innermost visible declaration. Both lists ascend.
#[derive(Clone, Debug, Default)]
pub(crate) struct Revisits {
    /// Symbols that may claim uses which were added before them.
    pub(crate) late_symbols: Vec<SymbolId>,
    /// Uses that stand before the offset from which their declaration is visible.
    pub(crate) early_uses: Vec<UseId>,
}

impl Revisits {
    pub(crate) fn forget_from(&mut self, symbol: SymbolId, used: UseId) {
        self.late_symbols.truncate(self.late_symbols.partition_point(|&other| other < symbol));
        self.early_uses.truncate(self.early_uses.partition_point(|&other| other < used));
    }
}

impl Unit {
    /// Resolves what a builder has recorded.
    pub(crate) fn new(names: Interner, records: Records, revisits: &Revisits) -> Self {
        let mut unit = Self::unresolved(names, records);
        for &used in &revisits.early_uses {
            let declared = unit.pending(used).declared;
            unit.records.retarget(used, declared);
        }
        claim_earlier_uses(&mut unit.records, &revisits.late_symbols);
        unit.resolve_all();
        unit
    }

    /// Resolves records from scratch, whatever their uses point at.
    pub(crate) fn from_scratch(names: Interner, records: Records) -> Self {
        let mut unit = Self::unresolved(names, records);
        for used in unit.records.use_ids() {
            let declared = unit.pending(used).declared;
            unit.records.retarget(used, declared);
        }
        unit.resolve_all();
        unit
    }

    /// Resolves one use that is no import path again, after a change to its qualifier or its choice.
    pub(crate) fn resolve_again(&mut self, used: UseId) {
        let pending = self.pending(used);
        let (symbol, is_open) = self.meaning(&Resolver::new(self), pending);
        self.records.retarget(used, symbol);
        self.indexes.forget_targets();
        let position = self.open_uses.partition_point(|open| open.id < used);
        match (self.open_position(used), is_open) {
            (None, true) => self.open_uses.insert(position, pending),
            (Some(_), false) => _ = self.open_uses.remove(position),
            _ => {}
        }
    }

    fn unresolved(names: Interner, mut records: Records) -> Self {
        records.seal();
        let (shortcuts, indexes) = (Shortcuts::default(), Indexes::default());
        Self {
            names,
            records,
            paths: SideTable::default(),
            open_uses: Vec::new(),
            shortcuts,
            indexes,
            spellings: OnceLock::new(),
        }
    }

    fn resolve_all(&mut self) {
        let paths = path_uses(&self.records);
        if paths.is_empty() {
            self.shortcuts = Shortcuts::new(&self.records, &self.edges());
        } else {
            self.resolve_paths(&paths);
        }
        let is_static = |qualifier| qualifier != Qualifier::Dynamic;
        if !self.shortcuts.are_all_names_plain()
            || !paths.is_empty()
            || self.records.side.qualifiers.values().any(is_static)
        {
            self.resolve_uses();
        }
    }

    /// Leaves the records of the import paths as they are, for [`Unit::resolve_uses`] to fill in.
    fn resolve_paths(&mut self, paths: &[UseId]) {
        let mut imports = ImportResolver::with_capacity(paths.len());
        for &id in paths {
            let (scope, declared) = (self.records.scope_of(id), self.records[id].symbol());
            imports.add(FILE, PendingUse { id, scope, declared }, None);
        }
        let known = |imports: &ImportResolver| imports.paths().map(|it| (it.0.id, it.1)).collect();
        self.paths = known(&imports);
        if self.records.edges().any(|edge| edge.1.as_use().is_some()) {
            self.shortcuts =
                Shortcuts::provisional(&self.records, possible_sources(&self.records, paths));
            imports.resolve_edges(self, &[FILE]);
            self.paths = known(&imports);
        }
        self.shortcuts = Shortcuts::new(&self.records, &self.edges());
        imports.resolve_rest(self);
        self.paths = known(&imports);
        // A name for a file leads wherever that file is, so a project has nothing to find or to store.
        let settle = |&(used, mut path): &(UseId, ResolvedPath)| {
            path.depends_on_files[Fact::Members as usize] &=
                self.file_named_by(used.into()).is_none();
            (used, path)
        };
        self.paths = self.paths.all().iter().map(settle).collect();
    }

    /// The bases and glob imports, less those that name nothing.
    fn edges(&self) -> Vec<Edge> {
        let resolver = Resolver::new(self);
        let base_count = self.records.side.bases.all().len();
        let edges = self.records.edges().enumerate().filter_map(|(position, (scope, source))| {
            let container = resolver.container_named(FILE.with(scope), source);
            let leads_outside =
                resolver.looked_outside.take() || container.is_some_and(|it| it.package.is_some());
            let source = if leads_outside { None } else { Some(container?.scope?.id) };
            Some(Edge { scope, source, glob: position.checked_sub(base_count) })
        });
        edges.collect()
    }

    /// Goes in order, because a member use depends on the earlier use that qualifies it.
    fn resolve_uses(&mut self) {
        let names_other_files = self.records.names_other_files;
        let (mut next_qualified, mut next_path) = (0, 0);
        let (mut memo, mut views) = (Some(Default::default()), Default::default());
        for run in 0..self.records.runs.len() {
            let (scope, uses) = self.records.run(run);
            for id in uses {
                let qualifier =
                    take_if_next(&self.records.side.qualifiers, &mut next_qualified, id);
                let path = take_if_next(&self.paths, &mut next_path, id);
                let used = PendingUse { id, scope, declared: self.records[id].symbol() };
                let (symbol, is_open) = match (path, qualifier) {
                    (Some(ResolvedPath { target, depends_on_files, .. }), _) => {
                        let is_open = depends_on_files != [false; 2] || target.is_none();
                        (target.map(|symbol| symbol.id), is_open && names_other_files)
                    }
                    (None, Some(Qualifier::Dynamic)) => continue,
                    (None, None) if self.keeps_declaration(used) => continue,
                    (None, _) => {
                        let mut resolver = Resolver::new(self).at_home_in(FILE);
                        (resolver.memo, resolver.package_views) = (memo, views);
                        let meaning = self.meaning(&resolver, used);
                        (memo, views) = (resolver.memo, resolver.package_views);
                        meaning
                    }
                };
                self.records.retarget(id, symbol);
                if is_open {
                    self.open_uses.push(used);
                }
            }
        }
        self.open_uses.shrink_to_fit();
    }

    /// A quick test, for a use without a qualifier, that nothing can come between it and the
    /// declaration that the builder found.
    #[inline]
    fn keeps_declaration(&self, used: PendingUse) -> bool {
        let records = &self.records;
        let is_near = |symbol: SymbolId| {
            records[symbol].flags.are_plain_to_look_up()
                && (records.ancestors(used.scope).take(8))
                    .take_while(|&scope| !records[scope].has_rules)
                    .any(|scope| scope == records[symbol].scope)
        };
        let may_pick_overload = |alias: SymbolId| {
            records.side.aliases.get(alias).and_then(|source| self.paths.get(source)).is_some_and(
                |source| source.is_overloaded || records.side.choices.get(used.id).is_some(),
            )
        };
        let has_overloads =
            records.flags_in_use.has(Flags::OVERLOAD) || !records.side.choices.is_empty();
        (self.shortcuts.is_plain(Some(records.key_of(used.id).name))
            || used.declared.is_some_and(is_near))
            && !(has_overloads && used.declared.is_some_and(may_pick_overload))
            && !used.declared.is_some_and(|symbol| self.is_alias_with_members(symbol))
    }

    /// What a use that is no import path means in this file alone, and whether other files can change that.
    fn meaning(&self, resolver: &Resolver<'_>, used: PendingUse) -> (Option<SymbolId>, bool) {
        let symbol = resolver.resolve(FILE, used).answer.symbol().map(|symbol| symbol.id);
        let qualifier = self.records.qualifier_of(used.id);
        let left = qualifier.and_then(Qualifier::as_use);
        // Even if no other file can resolve a use, one may explain why it is unresolved.
        let is_unresolved = symbol.is_none() && qualifier != Some(Qualifier::Dynamic);
        let is_open = resolver.looked_outside.get()
            || left.is_some_and(|left| self.open_position(left).is_some())
            || (is_unresolved && self.records.names_other_files);
        (symbol, is_open)
    }
}

/// The value for `id`, for ids that are asked about in ascending order.
#[inline]
fn take_if_next<V: Copy>(table: &SideTable<UseId, V>, next: &mut usize, id: UseId) -> Option<V> {
    let &(_, value) = table.all().get(*next).filter(|entry| entry.0 == id)?;
    *next += 1;
    Some(value)
}

/// A use already has the best of the declarations before it, so only the late ones are searched.
fn claim_earlier_uses(records: &mut Records, symbols: &[SymbolId]) {
    let Some(last_name) = symbols.iter().map(|&symbol| records[symbol].name).max() else { return };
    let mut is_late = vec![false; last_name.index() + 1];
    symbols.iter().for_each(|&symbol| is_late[records[symbol].name.index()] = true);
    let late = Declarations::new(records, symbols.iter().copied());
    for run in 0..records.runs.len() {
        let (scope, uses) = records.run(run);
        for used in uses {
            let key = records.key_of(used);
            if is_late.get(key.name.index()) != Some(&true) {
                continue;
            }
            let rank = |symbol: Option<SymbolId>| symbol.map(|id| (records[id].scope, id));
            let claimant = late.visible(records, key, records.site_of(used, scope));
            if rank(claimant) > rank(records[used].symbol()) && records.qualifier_of(used).is_none()
            {
                records.retarget(used, claimant);
            }
        }
    }
}

/// The uses that are [import paths](ResolvedPath), in order.
fn path_uses(records: &Records) -> Vec<UseId> {
    let side = &records.side;
    let sources = records.edges().map(|edge| edge.1).chain(side.shared_members.values());
    let mut pending =
        Vec::from_iter(sources.filter_map(Qualifier::as_use).chain(side.aliases.values()));
    // Other uses are resolved in order, so one that qualifies an earlier use must be an import path too.
    let late = |&(right, left): &(UseId, Qualifier)| left.as_use().filter(|&left| left >= right);
    pending.extend(side.qualifiers.all().iter().filter_map(late));
    if pending.is_empty() {
        return pending;
    }
    let mut is_path = vec![false; records.uses.len()];
    let mut paths = Vec::new();
    while let Some(used) = pending.pop() {
        if !std::mem::replace(&mut is_path[used.index()], true) {
            paths.push(used);
            pending.extend(records.qualifier_of(used).and_then(Qualifier::as_use));
        }
    }
    paths.sort_unstable();
    paths
}

/// The scopes that may turn out to be inherited or imported: those given as such, and the members
/// of any symbol whose name an import path has.
fn possible_sources(records: &Records, paths: &[UseId]) -> impl Iterator<Item = ScopeId> {
    let mut keys = Vec::from_iter(paths.iter().map(|&used| records.key_of(used)));
    keys.sort_unstable();
    let attached =
        records.symbol_ids().filter_map(|id| Some((id, Qualifier::Scope(records[id].members?))));
    let named = (attached.chain(records.side.shared_members.all().iter().copied()))
        .filter(move |&(symbol, _)| keys.binary_search(&records[symbol].key()).is_ok());
    let sources = records.edges().map(|edge| edge.1).chain(named.map(|entry| entry.1));
    sources.filter_map(|source| match source {
        Qualifier::Scope(scope) => Some(scope),
        _ => None,
    })
}
