//! Look-up through bases, by trying every route.

use std::collections::BTreeSet;

use scopetab::BaseOrder;

use super::{Binding, Model};
use crate::program::Key;

/// What the bases of one scope have under one name.
#[derive(Default)]
pub(super) struct Lineage {
    /// The first declaration on each route, if it can be inherited, depth first.
    found: Vec<(usize, Binding)>,
    /// The bases before those.
    pub(super) passed: Vec<usize>,
}

impl Model<'_> {
    /// The members that `symbol` overrides directly.
    pub fn overridden(&self, index: usize) -> Vec<usize> {
        let symbol = &self.program.symbols[index];
        let heir = self.program.first_piece(symbol.scope);
        let lineage = self.lineage(heir, heir, symbol.key, Some(symbol.signature));
        let found = lineage.found.into_iter().flat_map(|it| it.1.symbols);
        BTreeSet::from_iter(found.filter(|_| symbol.is_overridable)).into_iter().collect()
    }

    /// With a `signature`, only the overridable members that have it count.
    pub(super) fn lineage(
        &self,
        heir: usize,
        start: usize,
        key: Key,
        signature: Option<Option<&str>>,
    ) -> Lineage {
        let counts = |it: usize| {
            let symbol = &self.program.symbols[it];
            signature.is_none_or(|wanted| symbol.is_overridable && symbol.signature == wanted)
        };
        let mut lineage = Lineage::default();
        let (mut seen, mut pending) = (vec![heir], self.bases(heir));
        while !pending.is_empty() {
            let base = pending.remove(0);
            if seen.contains(&base) {
                continue;
            }
            seen.push(base);
            match self.declared(base, key, counts).filter(|_| !self.ignores(base, start)) {
                Some(own) => lineage.found.push((base, self.seen_from(self.passed_on(own), heir))),
                None => {
                    lineage.passed.push(base);
                    pending.splice(0..0, self.bases(base));
                }
            }
        }
        lineage.found.retain(|it| !it.1.symbols.is_empty());
        lineage
    }

    /// The member that the language's order picks. `None` if the bases have none.
    pub(super) fn pick(&self, heir: usize, lineage: &Lineage) -> Option<Binding> {
        let first = &lineage.found.first()?.1;
        let is_dominated =
            |scope: usize| lineage.found.iter().any(|it| self.all_bases(it.0).contains(&scope));
        let mut best = Vec::from_iter(lineage.found.iter().filter(|it| !is_dominated(it.0)));
        if best.is_empty() {
            best.extend(&lineage.found);
        }
        Some(match self.program.language.bases {
            BaseOrder::DepthFirst => first.clone(),
            BaseOrder::C3 => {
                let order = self.linearization(&[heir]).unwrap_or_default();
                let winner = order.iter().find_map(|scope| best.iter().find(|it| it.0 == *scope));
                winner.unwrap_or(&best[0]).1.clone()
            }
            _ => self.combine(best.iter().flat_map(|it| it.1.symbols.clone()).collect()),
        })
    }

    pub(super) fn with_inherited_overloads(
        &self,
        scope: usize,
        key: Key,
        binding: Binding,
    ) -> Binding {
        let symbols = &self.program.symbols;
        let is_virtual =
            |&it: &usize| symbols[it].is_overridable && symbols[it].signature.is_some();
        if self.gone.is_some() || !binding.symbols.first().is_some_and(is_virtual) {
            return binding;
        }
        let declared =
            self.all_bases(scope).into_iter().filter_map(|base| self.declared(base, key, |_| true));
        let overloads = declared.flat_map(|it| it.symbols).filter(is_virtual);
        let mut signatures = BTreeSet::from_iter(overloads.map(|it| symbols[it].signature));
        signatures.retain(|&signature| {
            binding.symbols.iter().all(|&it| symbols[it].signature != signature)
        });
        let inherited =
            |signature| self.pick(scope, &self.lineage(scope, scope, key, Some(signature)));
        let more =
            Vec::from_iter(signatures.into_iter().filter_map(inherited).flat_map(|it| it.symbols));
        if more.is_empty() { binding } else { self.combine([binding.symbols, more].concat()) }
    }

    /// Whether the declarations of `scope` are left out of what is supplied to `start`.
    pub(super) fn ignores(&self, scope: usize, start: usize) -> bool {
        let home = |gone: usize| self.program.first_piece(self.program.symbols[gone].scope);
        scope == start || self.gone.map(home) == Some(scope)
    }

    fn all_bases(&self, heir: usize) -> BTreeSet<usize> {
        let (mut all, mut pending) = (BTreeSet::new(), vec![heir]);
        while let Some(scope) = pending.pop() {
            pending.extend(self.bases(scope).into_iter().filter(|&base| all.insert(base)));
        }
        all
    }

    /// C3, for the last scope of `route`. `None` on a cycle, or if the orders conflict.
    fn linearization(&self, route: &[usize]) -> Option<Vec<usize>> {
        let (&heir, bases) = (route.last()?, self.bases(*route.last()?));
        let of_base = |base: &usize| {
            (!route.contains(base)).then(|| self.linearization(&[route, &[*base]].concat()))?
        };
        let mut lists: Vec<_> =
            bases.iter().map(of_base).chain([Some(bases.clone())]).collect::<Option<_>>()?;
        let mut order = vec![heir];
        loop {
            lists.retain(|list| !list.is_empty());
            if lists.is_empty() {
                return Some(order);
            }
            let is_free = |head: &usize| lists.iter().all(|list| !list[1..].contains(head));
            let head = lists.iter().map(|list| list[0]).find(is_free)?;
            lists.iter_mut().for_each(|list| list.retain(|&scope| scope != head));
            order.push(head);
        }
    }
}
