//! Look-up through bases, by trying every route.

use std::collections::BTreeSet;

use scopetab::BaseOrder;

use super::{Binding, Container, Model, Module};
use crate::program::{Event, Key};

/// What the bases of one scope have under one name.
#[derive(Default)]
pub(super) struct Lineage {
    /// The first declaration on each route, if it can be inherited, depth first.
    found: Vec<(Container, Binding)>,
    /// The bases before those.
    pub(super) passed: Vec<Container>,
}

impl Model<'_> {
    /// The members that `symbol` overrides directly.
    pub fn overridden(&self, index: usize) -> Vec<usize> {
        let symbol = &self.program.symbols[index];
        let heir = self.container_around(symbol.scope);
        let lineage = self.lineage(heir, heir, symbol.key, Some(symbol.signature));
        let found = lineage.found.into_iter().flat_map(|it| it.1.symbols);
        BTreeSet::from_iter(found.filter(|_| symbol.is_overridable)).into_iter().collect()
    }

    /// A package has the bases of all its pieces.
    pub(super) fn bases_of(&self, heir: Container) -> Vec<Container> {
        let scopes =
            if heir.package.is_some() { self.pieces_of_package(heir) } else { vec![heir.viewer] };
        let of_scope = |heir: usize| {
            self.program.events.iter().filter_map(move |event| match *event {
                Event::Inherit { scope, base } if self.program.first_piece(scope) == heir => {
                    Some(self.container(self.module(base)?, heir))
                }
                _ => None,
            })
        };
        scopes.into_iter().flat_map(of_scope).collect()
    }

    /// With a `signature`, only the overridable members that have it count.
    pub(super) fn lineage(
        &self,
        heir: Container,
        start: Container,
        key: Key,
        signature: Option<Option<&str>>,
    ) -> Lineage {
        let counts = |it: usize| {
            let symbol = &self.program.symbols[it];
            signature.is_none_or(|wanted| symbol.is_overridable && symbol.signature == wanted)
        };
        let mut lineage = Lineage::default();
        let (mut seen, mut pending) = (vec![heir.identity()], self.bases_of(heir));
        while !pending.is_empty() {
            let base = pending.remove(0);
            if seen.contains(&base.identity()) {
                continue;
            }
            seen.push(base.identity());
            match self.declared_by(base, key, Some(start), &counts) {
                Some(own) => {
                    lineage.found.push((base, self.seen_from(self.passed_on(own), heir.viewer)))
                }
                None => {
                    lineage.passed.push(base);
                    pending.splice(0..0, self.bases_of(base));
                }
            }
        }
        lineage.found.retain(|it| !it.1.symbols.is_empty());
        lineage
    }

    /// The member that the language's order picks. `None` if the bases have none.
    pub(super) fn pick(&self, heir: Container, lineage: &Lineage) -> Option<Binding> {
        let first = &lineage.found.first()?.1;
        let above = Vec::from_iter(
            lineage.found.iter().flat_map(|it| self.all_bases(it.0)).map(Container::identity),
        );
        let mut best =
            Vec::from_iter(lineage.found.iter().filter(|it| !above.contains(&it.0.identity())));
        if best.is_empty() {
            best.extend(&lineage.found);
        }
        Some(match self.program.language.bases {
            BaseOrder::DepthFirst => first.clone(),
            _ if best.len() == 1 => best[0].1.clone(),
            BaseOrder::C3 => {
                let order = self.linearization(&[heir]).unwrap_or_default();
                let winner =
                    order.iter().find_map(|class| best.iter().find(|it| it.0.identity() == *class));
                winner.unwrap_or(&best[0]).1.clone()
            }
            _ => {
                // The first overridable overload with each signature stands for the others.
                let all = Vec::from_iter(best.iter().flat_map(|it| it.1.symbols.clone()));
                let first_like = |&it: &usize| {
                    let signature = self.virtual_signature(it);
                    *all.iter()
                        .find(|&&other| {
                            signature.is_some() && self.virtual_signature(other) == signature
                        })
                        .unwrap_or(&it)
                };
                self.combine(all.iter().map(first_like).collect())
            }
        })
    }

    pub(super) fn with_inherited_overloads(
        &self,
        heir: Container,
        key: Key,
        binding: Binding,
    ) -> Binding {
        let symbols = &self.program.symbols;
        if self.gone.is_some()
            || binding.symbols.first().is_none_or(|&it| self.virtual_signature(it).is_none())
        {
            return binding;
        }
        let declared = self
            .all_bases(heir)
            .into_iter()
            .filter_map(|base| self.declared_by(base, key, None, &|_| true));
        let overloads = declared.flat_map(|it| it.symbols);
        let mut signatures =
            BTreeSet::from_iter(overloads.filter_map(|it| self.virtual_signature(it)));
        signatures.retain(|&signature| {
            binding.symbols.iter().all(|&it| symbols[it].signature != Some(signature))
        });
        let inherited =
            |signature| self.pick(heir, &self.lineage(heir, heir, key, Some(Some(signature))));
        let more =
            Vec::from_iter(signatures.into_iter().filter_map(inherited).flat_map(|it| it.symbols));
        if more.is_empty() { binding } else { self.combine([binding.symbols, more].concat()) }
    }

    fn virtual_signature(&self, symbol: usize) -> Option<&'static str> {
        let symbol = &self.program.symbols[symbol];
        symbol.signature.filter(|_| symbol.is_overridable)
    }

    fn all_bases(&self, heir: Container) -> BTreeSet<Container> {
        let (mut all, mut pending) = (BTreeSet::new(), vec![heir]);
        while let Some(class) = pending.pop() {
            pending.extend(self.bases_of(class).into_iter().filter(|&base| all.insert(base)));
        }
        all
    }

    /// C3, for the last class of `route`. `None` on a cycle, or if the orders conflict.
    fn linearization(&self, route: &[Container]) -> Option<Vec<Module>> {
        let (&heir, bases) = (route.last()?, self.bases_of(*route.last()?));
        let of_base = |base: &Container| {
            let is_new = route.iter().all(|it| it.identity() != base.identity());
            is_new.then(|| self.linearization(&[route, &[*base]].concat()))?
        };
        let direct = bases.iter().map(|base| base.identity()).collect();
        let mut lists: Vec<Vec<_>> =
            bases.iter().map(of_base).chain([Some(direct)]).collect::<Option<_>>()?;
        let mut order = vec![heir.identity()];
        loop {
            lists.retain(|list| !list.is_empty());
            if lists.is_empty() {
                return Some(order);
            }
            let is_free = |head: &Module| lists.iter().all(|list| !list[1..].contains(head));
            let head = lists.iter().map(|list| list[0]).find(is_free)?;
            lists.iter_mut().for_each(|list| list.retain(|&class| class != head));
            order.push(head);
        }
    }
}
