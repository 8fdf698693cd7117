//! Which members override one another.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::symbols::ids::SymbolId;
use crate::symbols::resolve::{FileSlot, InFile, Resolver};
use crate::symbols::rules::Flags;

type Symbol = InFile<SymbolId>;

/// The members that override `symbol`, directly or not.
pub(crate) fn overriders(resolver: &Resolver<'_>, symbol: Symbol) -> Vec<Symbol> {
    if !resolver.symbol(symbol).flags.has(Flags::OVERRIDABLE) {
        return Vec::new();
    }
    let home = resolver.unit(symbol.file);
    let (text, ignores_case) = (home.key_text(symbol.id), home.records.conventions.ignores_case);
    let mut below = HashMap::<Symbol, Vec<Symbol>>::new();
    for file in resolver.graph.with_dependents(symbol.file, &mut HashSet::new()) {
        let unit = resolver.unit(file);
        let named =
            unit.names_like(text, ignores_case).flat_map(|it| unit.declarations().named(it));
        for namesake in named.map(|id| file.with(id)) {
            for above in resolver.overridden(namesake) {
                below.entry(above).or_default().push(namesake);
            }
        }
    }
    let (mut found, mut pending) = (Vec::new(), vec![symbol]);
    while let Some(member) = pending.pop() {
        let direct = below.remove(&member).unwrap_or_default();
        found.extend(direct.iter().filter(|&&other| other != symbol));
        pending.extend(direct);
    }
    resolver.sort(&mut found);
    found
}

/// The [families](family) that have been found, so that none is sought once for each member.
///
/// Where only some files ignore case, what a search finds depends on how it spells the name. So a
/// member counts as known only to a search that spelt it as the member's own would.
#[derive(Default)]
pub(super) struct Families<'g>(HashSet<(Symbol, &'g str, bool)>);

impl<'g> Families<'g> {
    /// The family of `symbol`, unless it is known from another member.
    pub(super) fn add(
        &mut self,
        resolver: &Resolver<'g>,
        symbol: Symbol,
    ) -> Option<BTreeSet<Symbol>> {
        let home = resolver.unit(symbol.file);
        let known = |it| (it, home.key_text(symbol.id), home.records.conventions.ignores_case);
        let family = (!self.0.contains(&known(symbol))).then(|| family(resolver, symbol))?;
        self.0.extend(family.iter().filter(|&&it| it != symbol).map(|&it| known(it)));
        Some(family)
    }
}

/// `symbol` and all members that must have the same name as it.
///
/// Two overridable members are tied if one scope has or inherits both. That covers a member and
/// the one that it overrides, and also a base's method that implements an interface for an heir.
pub(super) fn family(resolver: &Resolver<'_>, symbol: Symbol) -> BTreeSet<Symbol> {
    let mut family = BTreeSet::from([symbol]);
    if !resolver.symbol(symbol).flags.has(Flags::OVERRIDABLE) {
        return family;
    }
    let (mut ties, mut scanned) = (HashMap::new(), HashSet::new());
    let mut pending = vec![symbol];
    while let Some(member) = pending.pop() {
        for file in resolver.graph.with_dependents(member.file, &mut scanned) {
            add_ties(resolver, file, symbol, &mut ties);
        }
        let tied = ties.remove(&member).unwrap_or_default();
        pending.extend(tied.into_iter().filter(|&other| family.insert(other)));
    }
    family
}

/// Adds the ties that the scopes of `file` make between members with the signature of `like`.
fn add_ties(
    resolver: &Resolver<'_>,
    file: FileSlot,
    like: Symbol,
    ties: &mut HashMap<Symbol, Vec<Symbol>>,
) {
    for bases in resolver.records(file).side.bases.all().chunk_by(|a, b| a.0 == b.0) {
        let heir = resolver.container_around(file.with(bases[0].0));
        let own = resolver.counterparts_in(heir, like);
        let may_tie = !own.is_empty() || bases.len() > 1 || heir.package.is_some();
        let inherited = if may_tie { resolver.overridden_in(heir, like) } else { Vec::new() };
        if !inherited.is_empty() {
            let members = [own, inherited].concat();
            for pair in members.windows(2) {
                ties.entry(pair[0]).or_default().push(pair[1]);
                ties.entry(pair[1]).or_default().push(pair[0]);
            }
        }
    }
}
