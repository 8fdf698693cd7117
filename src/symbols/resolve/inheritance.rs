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
use super::container::Container;
use super::graph::Pieces;
use super::place::{InFile, Module};
use super::resolver::Resolver;
use super::search::Search;
use crate::symbols::conventions::BaseOrder;
use crate::symbols::ids::SymbolId;
use crate::symbols::rules::Flags;

type Symbol = InFile<SymbolId>;

/// How a climb through the bases went.
#[derive(Default)]
pub(super) struct Climb {
    /// The declarations that were met and can be inherited, depth first.
    found: Vec<(Container, Binding)>,
    /// The bases that were passed, which do not declare the name.
    pub(super) passed: Vec<Container>,
}

impl Search<'_> {
    /// What `heir` inherits in a search that began at `start`, or else the bases that were passed.
    pub(super) fn inherited(&self, heir: Container, start: Container) -> Result<Binding, Climb> {
        if !self.resolver.may_have_bases(heir) {
            return Err(Climb::default());
        }
        let order = self.resolver.records(heir.viewer.file).conventions.bases;
        let mut climb = self.climb(heir, start, order == BaseOrder::DepthFirst);
        if climb.found.len() > 1 {
            self.resolver.drop_dominated(&mut climb.found);
        }
        if climb.found.len() > 1 && order == BaseOrder::C3 {
            let order = self.resolver.linearize(heir).unwrap_or_default();
            climb.found.sort_by_key(|(base, _)| order.iter().position(|&it| it == base.identity()));
            climb.found.truncate(1);
        }
        match &mut climb.found[..] {
            [] => Err(climb),
            [(_, binding)] => Ok(std::mem::take(binding)),
            several => {
                // Two interfaces that declare one signature declare one method, to their common heir.
                let (mut symbols, mut signatures) = (candidates(several), HashSet::new());
                symbols.retain(|&it| {
                    !self.resolver.is_virtual_overload(it)
                        || signatures.insert(self.resolver.signature(it))
                });
                Ok(self.combine(symbols))
            }
        }
    }

    /// Adds to a set of overridable overloads those that `heir` inherits with other signatures.
    #[inline]
    pub(super) fn with_inherited_overloads(&self, heir: Container, binding: Binding) -> Binding {
        let resolver = self.resolver;
        let is_virtual = |&symbol: &Symbol| resolver.is_virtual_overload(symbol);
        if self.behind.is_some()
            || !resolver.may_have_bases(heir)
            || !binding.answer.candidates().first().is_some_and(is_virtual)
        {
            return binding;
        }
        let mut symbols = binding.answer.candidates().to_vec();
        let mut signatures =
            HashSet::<_>::from_iter(symbols.iter().map(|&it| resolver.signature(it)));
        let count = symbols.len();
        for base in all_above(resolver.bases_of(heir), |base| self.bases_to_search(base)) {
            let declared = self.declared_by(base, None).unwrap_or_default();
            for &symbol in declared.answer.candidates().iter().filter(|it| is_virtual(it)) {
                if signatures.insert(resolver.signature(symbol)) {
                    let search = Search { signature: Some(resolver.signature(symbol)), ..*self };
                    let inherited = search.inherited(heir, heir).unwrap_or_default();
                    symbols.extend(inherited.answer.candidates());
                }
            }
        }
        if symbols.len() == count { binding } else { self.combine(symbols) }
    }

    fn climb(&self, heir: Container, start: Container, stops_at_first: bool) -> Climb {
        let mut climb = Climb::default();
        let mut pending = Vec::from_iter(self.resolver.bases_of(heir).rev());
        let mut seen = HashSet::new();
        while let Some(base) = pending.pop() {
            if base.identity() == heir.identity() || !seen.insert(base.identity()) {
                continue;
            }
            let Some(binding) = self.declared_by(base, Some(start)) else {
                climb.passed.push(base);
                pending.extend(self.bases_to_search(base).into_iter().rev());
                continue;
            };
            // A member that the heir may not have still hides those above it.
            if let Some(binding) = self.seen_from(self.passed_on(binding), heir.viewer).if_any() {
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
    pub(crate) fn overridden_in(&self, heir: Container, symbol: Symbol) -> Vec<Symbol> {
        if !self.symbol(symbol).flags.has(Flags::OVERRIDABLE) {
            return Vec::new();
        }
        let mut symbols = candidates(&self.search_like(symbol).climb(heir, heir, false).found);
        self.sort(&mut symbols);
        symbols
    }

    /// The members that `symbol` overrides directly.
    pub(crate) fn overridden(&self, symbol: Symbol) -> Vec<Symbol> {
        let heir = self.container_around(symbol.file.with(self.symbol(symbol).scope));
        self.overridden_in(heir, symbol)
    }

    /// The overridable members that `container` itself declares with the name and signature of `symbol`.
    pub(crate) fn counterparts_in(&self, container: Container, symbol: Symbol) -> Vec<Symbol> {
        let (search, mut scopes) = (self.search_like(symbol), Vec::from_iter(container.scope));
        if let Some(package) = container.package {
            let wanted = Pieces::Declaring(search.name.text);
            self.for_visible_pieces(package, container.viewer.file, wanted, &mut |piece| {
                scopes.push(piece);
                std::ops::ControlFlow::Continue(())
            });
        }
        let mut symbols = Vec::new();
        for InFile { file, id: scope } in scopes {
            let unit = self.unit(file);
            let named = search
                .keys_in(file)
                .flat_map(|key| unit.declarations().in_scope(&unit.records, key, scope));
            symbols.extend(named.map(|id| file.with(id)).filter(|&other| search.counts(other)));
        }
        symbols
    }

    fn search_like(&self, symbol: Symbol) -> Search<'_> {
        Search { signature: Some(self.signature(symbol)), ..Search::for_symbol(self, symbol) }
    }

    #[inline]
    fn may_have_bases(&self, heir: Container) -> bool {
        heir.package.is_some() || !self.records(heir.viewer.file).side.bases.is_empty()
    }

    fn is_virtual_overload(&self, symbol: Symbol) -> bool {
        self.is_overload(symbol) && self.symbol(symbol).flags.has(Flags::OVERRIDABLE)
    }

    /// Drops what was found in a base of another class in which something was found.
    fn drop_dominated(&self, found: &mut Vec<(Container, Binding)>) {
        let bases = found.iter().flat_map(|entry| self.bases_of(entry.0));
        let above = all_above(bases, |base| self.bases_of(base).collect());
        let above = HashSet::<_>::from_iter(above.into_iter().map(Container::identity));
        let is_lowest = |(base, _): &(Container, Binding)| !above.contains(&base.identity());
        // In a cycle of bases, each is above the others.
        if found.iter().any(is_lowest) {
            found.retain(is_lowest);
        }
    }

    /// The C3 linearization of `heir`: itself, then a merge of its bases' that keeps the order of
    /// each, and of the bases themselves. `None` if there is no such merge, or there is a cycle.
    fn linearize(&self, heir: Container) -> Option<Vec<Module>> {
        let mut done = HashMap::<Module, Vec<Module>>::new();
        let (mut stack, mut started) = (vec![heir], HashSet::from([heir.identity()]));
        while let Some(&class) = stack.last() {
            if let Some(base) = self.bases_of(class).find(|it| !done.contains_key(&it.identity())) {
                stack.push(started.insert(base.identity()).then_some(base)?);
                continue;
            }
            let bases = Vec::from_iter(self.bases_of(class).map(Container::identity));
            let lists = bases.iter().map(|base| &done[base][..]).chain([&bases[..]]);
            let order = merge(class.identity(), lists.collect())?;
            done.insert(class.identity(), order);
            stack.pop();
        }
        done.remove(&heir.identity())
    }
}

/// The `bases`, and all that `next` leads to from them, each once.
fn all_above(
    bases: impl Iterator<Item = Container>,
    next: impl Fn(Container) -> Vec<Container>,
) -> Vec<Container> {
    let mut seen = HashSet::new();
    let mut all = Vec::from_iter(bases.filter(|&base| seen.insert(base)));
    let mut done = 0;
    while let Some(&base) = all.get(done) {
        all.extend(next(base).into_iter().filter(|&above| seen.insert(above)));
        done += 1;
    }
    all
}

/// `first`, and then again and again the first head of a list that is in the tail of none.
fn merge(first: Module, mut lists: Vec<&[Module]>) -> Option<Vec<Module>> {
    let mut tail_counts = HashMap::<Module, usize>::new();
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

fn candidates(found: &[(Container, Binding)]) -> Vec<Symbol> {
    found.iter().flat_map(|(_, binding)| binding.answer.candidates()).copied().collect()
}
