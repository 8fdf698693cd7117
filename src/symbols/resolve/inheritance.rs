//! The look-up of a name in a scope's bases.
//!
//! The search climbs each branch until it meets a declaration. With one base that is the answer.
//! With several, the language's order picks among the declarations met:
//!
//! ```text
//! class A { f }   class B: A { }   class C: A { f }   class D: B, C { }
//! ```
//!
//! From `D`, the branch through `B` meets `A.f`, and the other meets `C.f`. Depth first, `A.f` wins.
//! By dominance `C.f` does, as `A` is a base of `C`. The C3 order never puts a base before its heir,
//! so it agrees with dominance, and is worked out only when that leaves a tie.

use std::collections::{HashMap, HashSet};

use super::answer::Binding;
use super::place::InFile;
use super::resolver::Resolver;
use super::search::Search;
use crate::symbols::conventions::BaseOrder;
use crate::symbols::ids::{ScopeId, SymbolId};
use crate::symbols::rules::Flags;

type Scope = InFile<ScopeId>;

/// How a climb through the bases went.
#[derive(Default)]
pub(super) struct Climb {
    /// The declarations that were met and can be inherited, depth first.
    found: Vec<(Scope, Binding)>,
    /// The bases that were passed, which do not declare the name.
    pub(super) passed: Vec<Scope>,
}

impl Search<'_> {
    /// What `heir` inherits in a search that began at `start`, or else the bases that were passed.
    pub(super) fn inherited(&self, heir: Scope, start: Scope) -> Result<Binding, Climb> {
        let records = self.resolver.records(heir.file);
        if records.side.bases.is_empty() {
            return Err(Climb::default());
        }
        let order = records.conventions.bases;
        let mut climb = self.climb(heir, start, order == BaseOrder::DepthFirst);
        if climb.found.len() > 1 {
            self.resolver.drop_dominated(&mut climb.found);
        }
        if climb.found.len() > 1 && order == BaseOrder::C3 {
            let order = self.resolver.linearize(heir).unwrap_or_default();
            climb.found.sort_by_key(|(scope, _)| order.iter().position(|other| other == scope));
            climb.found.truncate(1);
        }
        match &mut climb.found[..] {
            [] => Err(climb),
            [(_, binding)] => Ok(std::mem::take(binding)),
            several => Ok(self.combine(candidates(several))),
        }
    }

    /// Adds to a set of overridable overloads those that `scope` inherits with other signatures.
    #[inline]
    pub(super) fn with_inherited_overloads(&self, scope: Scope, binding: Binding) -> Binding {
        let is_virtual = |&symbol: &InFile<SymbolId>| {
            let flags = self.resolver.symbol(symbol).flags;
            flags.has(Flags::OVERLOAD) && flags.has(Flags::OVERRIDABLE)
        };
        if self.behind.is_some()
            || self.unit(scope.file).records.side.bases.is_empty()
            || !binding.answer.candidates().first().is_some_and(is_virtual)
        {
            return binding;
        }
        let mut symbols = binding.answer.candidates().to_vec();
        let signature = |symbol: InFile<SymbolId>| self.unit(symbol.file).signature(symbol.id);
        let mut signatures =
            HashSet::<_>::from_iter(symbols.iter().map(|&symbol| signature(symbol)));
        let count = symbols.len();
        for base in self.resolver.all_bases([scope]) {
            let declared = self.declared_in(base, |_| true).unwrap_or_default();
            for &symbol in declared.answer.candidates().iter().filter(|it| is_virtual(it)) {
                if signatures.insert(signature(symbol)) {
                    let search = Search { signature: Some(signature(symbol)), ..*self };
                    let inherited = search.inherited(scope, scope).unwrap_or_default();
                    symbols.extend(inherited.answer.candidates());
                }
            }
        }
        if symbols.len() == count { binding } else { self.combine(symbols) }
    }

    fn climb(&self, heir: Scope, start: Scope, stops_at_first: bool) -> Climb {
        let mut climb = Climb::default();
        let mut pending = Vec::from_iter(self.resolver.bases_of(heir).rev());
        let mut seen = HashSet::new();
        while let Some(base) = pending.pop() {
            if base == heir || !seen.insert(base) {
                continue;
            }
            let own = (!self.ignores(base, start)).then(|| self.declared_in(base, |_| true));
            let Some(binding) = own.flatten() else {
                climb.passed.push(base);
                pending.extend(self.resolver.bases_of(base).rev());
                continue;
            };
            // A member that the heir may not have still hides those above it.
            if let Some(binding) = self.seen_from(self.passed_on(binding), heir).if_any() {
                climb.found.push((base, binding));
                if stops_at_first {
                    break;
                }
            }
        }
        climb
    }
}

impl Resolver<'_> {
    /// The nearest member on each branch above `heir` that a member like `symbol` overrides there.
    pub(crate) fn overridden_in(
        &self,
        heir: Scope,
        symbol: InFile<SymbolId>,
    ) -> Vec<InFile<SymbolId>> {
        if !self.symbol(symbol).flags.has(Flags::OVERRIDABLE) {
            return Vec::new();
        }
        let mut symbols = candidates(&self.search_like(symbol).climb(heir, heir, false).found);
        self.sort(&mut symbols);
        symbols
    }

    /// The members that `symbol` overrides directly.
    pub(crate) fn overridden(&self, symbol: InFile<SymbolId>) -> Vec<InFile<SymbolId>> {
        let records = self.records(symbol.file);
        self.overridden_in(symbol.file.with(records.first_piece(records[symbol.id].scope)), symbol)
    }

    /// The overridable members of `scope` itself with the name and signature of `symbol`.
    pub(crate) fn counterparts_in(
        &self,
        scope: Scope,
        symbol: InFile<SymbolId>,
    ) -> Vec<InFile<SymbolId>> {
        let (search, unit) = (self.search_like(symbol), self.graph.unit(scope.file));
        let Some(key) = search.name.key_in(scope.file, unit) else { return Vec::new() };
        let named = unit.declarations().in_scope(&unit.records, key, scope.id);
        named.map(|id| scope.file.with(id)).filter(|&other| search.counts(other)).collect()
    }

    fn search_like(&self, symbol: InFile<SymbolId>) -> Search<'_> {
        let unit = self.graph.unit(symbol.file);
        Search { signature: Some(unit.signature(symbol.id)), ..Search::for_symbol(self, symbol) }
    }

    /// The bases of the `heirs`, direct or not, each once.
    fn all_bases(&self, heirs: impl IntoIterator<Item = Scope>) -> Vec<Scope> {
        let mut pending = Vec::from_iter(heirs);
        let (mut seen, mut all) = (HashSet::new(), Vec::new());
        while let Some(scope) = pending.pop() {
            let first_new = all.len();
            all.extend(self.bases_of(scope).filter(|&base| seen.insert(base)));
            pending.extend(&all[first_new..]);
        }
        all
    }

    fn drop_dominated(&self, found: &mut Vec<(Scope, Binding)>) {
        let above = HashSet::<_>::from_iter(self.all_bases(found.iter().map(|entry| entry.0)));
        // In a cycle of bases, each is above the others.
        if found.iter().any(|(scope, _)| !above.contains(scope)) {
            found.retain(|(scope, _)| !above.contains(scope));
        }
    }

    /// The C3 linearization of `heir`: itself, then a merge of its bases' that keeps the order of
    /// each, and of the bases themselves. `None` if there is no such merge, or there is a cycle.
    fn linearize(&self, heir: Scope) -> Option<Vec<Scope>> {
        let mut done = HashMap::<Scope, Vec<Scope>>::new();
        let (mut stack, mut started) = (vec![heir], HashSet::from([heir]));
        while let Some(&scope) = stack.last() {
            let bases = Vec::from_iter(self.bases_of(scope));
            if let Some(&base) = bases.iter().find(|base| !done.contains_key(base)) {
                stack.push(started.insert(base).then_some(base)?);
                continue;
            }
            let lists = bases.iter().map(|base| &done[base][..]).chain([&bases[..]]);
            let order = merge(scope, lists.collect())?;
            done.insert(scope, order);
            stack.pop();
        }
        done.remove(&heir)
    }
}

/// `first`, and then again and again the first head of a list that is in the tail of none.
fn merge(first: Scope, mut lists: Vec<&[Scope]>) -> Option<Vec<Scope>> {
    let mut tail_counts = HashMap::<Scope, usize>::new();
    for &scope in lists.iter().flat_map(|list| list.iter().skip(1)) {
        *tail_counts.entry(scope).or_default() += 1;
    }
    let mut order = vec![first];
    while lists.iter().any(|list| !list.is_empty()) {
        let mut heads = lists.iter().filter_map(|list| list.first());
        let head = *heads.find(|head| tail_counts.get(head).is_none_or(|&count| count == 0))?;
        order.push(head);
        for list in lists.iter_mut().filter(|list| list.first() == Some(&head)) {
            *list = &list[1..];
            if let Some(count) = list.first().and_then(|next| tail_counts.get_mut(next)) {
                *count -= 1;
            }
        }
    }
    Some(order)
}

fn candidates(found: &[(Scope, Binding)]) -> Vec<InFile<SymbolId>> {
    found.iter().flat_map(|(_, binding)| binding.answer.candidates()).copied().collect()
}
