//! Look-up through glob imports: every scope's binding of the name, by iterating until all are stable.

use std::collections::BTreeMap;

use scopetab::ImportOrder;

use super::{Binding, Container, Model, Module, Set};
use crate::program::{Event, Key, Symbol};

/// An import that may supply the name, and the scopes to which it is passed on.
struct Import {
    source: Supplier,
    audience: Set,
}

enum Supplier {
    /// The source declares or inherits the name.
    Binding(Binding),
    /// The source can only import it in turn.
    Scope(Container),
}

/// The imports of each scope that the search reaches, from the last to the first.
type Imports = BTreeMap<Container, Vec<Import>>;

/// The scopes that may see the name as a member of each scope.
type Audiences = BTreeMap<Container, Set>;

impl Model<'_> {
    /// What `start` inherits or else imports. With an `offset`, only by the imports visible there.
    pub(super) fn supplied(&self, start: Container, key: Key, offset: Option<u32>) -> Binding {
        if let Some(binding) = self.pick(start, &self.lineage(start, start, key, None)) {
            return binding;
        }
        let (mut imports, mut pending) = (Imports::new(), vec![start]);
        while let Some(scope) = pending.pop() {
            imports.entry(scope).or_insert_with(|| {
                let own = self.imports_of(scope, start, key, offset.filter(|_| scope == start));
                pending.extend(own.iter().filter_map(|it| {
                    if let Supplier::Scope(it) = it.source { Some(it) } else { None }
                }));
                own
            });
        }
        if imports[&start].is_empty() {
            return Binding::default();
        }
        let mut audiences =
            Audiences::from_iter(imports.keys().map(|&scope| (scope, Set::default())));
        loop {
            let audience = |scope: Container| {
                let taken = imports[&scope]
                    .iter()
                    .filter_map(|it| Some(taken(it, scope, &audiences)? & it.audience));
                (scope, taken.fold(Set::default(), Set::union))
            };
            let next = Audiences::from_iter(imports.keys().copied().map(audience));
            if std::mem::replace(&mut audiences, next) == audiences {
                break;
            }
        }
        let symbols = self.combine(self.along(&[start], &imports, &audiences)).symbols;
        Binding { symbols, audience: audiences[&start] }
    }

    /// Tries every way to extend a `route` of imports.
    fn along(&self, route: &[Container], imports: &Imports, audiences: &Audiences) -> Vec<usize> {
        let scope = route[route.len() - 1];
        let live =
            imports[&scope].iter().filter(|import| taken(import, scope, audiences).is_some());
        let mut found = live.map(|import| match import.source {
            Supplier::Binding(ref binding) => binding.symbols.clone(),
            Supplier::Scope(next) if route.contains(&next) => Vec::new(),
            Supplier::Scope(next) => self.along(&[route, &[next]].concat(), imports, audiences),
        });
        match self.program.language.imports {
            ImportOrder::LastWins => found.find(|symbols| !symbols.is_empty()).unwrap_or_default(),
            _ => found.flatten().collect(),
        }
    }

    fn imports_of(
        &self,
        importer: Container,
        start: Container,
        key: Key,
        offset: Option<u32>,
    ) -> Vec<Import> {
        let mut imports = Vec::new();
        for container in [vec![importer], self.lineage(importer, start, key, None).passed].concat()
        {
            let mut others = self.pieces_of_package(container);
            others.retain(|&it| {
                Some(it) != container.scope && self.program.scopes[it].parent.is_some()
            });
            for owner in container.scope.into_iter().chain(others.into_iter().rev()) {
                for event in self.program.events.iter().rev() {
                    if let Event::Import(glob) = event
                        && self.program.first_piece(glob.scope) == owner
                        && (Some(owner) == container.scope || glob.private_to.is_none())
                        && (Some(owner) != importer.scope
                            || offset.is_none_or(|it| glob.visible_from <= it))
                        && let audience = self.scopes_inside(glob.private_to)
                        && audience.contains(importer.viewer)
                        && let Some(source) = self
                            .module(glob.source)
                            .and_then(|it| self.supplier(it, owner, start, key))
                    {
                        imports.push(Import { source, audience });
                    }
                }
            }
        }
        imports
    }

    fn supplier(
        &self,
        module: Module,
        owner: usize,
        start: Container,
        key: Key,
    ) -> Option<Supplier> {
        let (program, source) = (self.program, self.container(module, owner));
        let is_source = |scope: usize| Some(program.first_piece(scope)) == source.scope;
        let pieces = (0..program.scopes.len()).filter(|&it| is_source(it));
        let lists = Vec::from_iter(pieces.filter_map(|piece| program.scopes[piece].listed.clone()));
        let is_listed =
            lists.iter().flatten().any(|&it| program.are_one_name(program.uses[it].key, key));
        if !lists.is_empty() && !is_listed && !self.ignores_obstacles {
            return None;
        }
        if source.scope.is_some() && source.scope == start.scope {
            return Some(Supplier::Scope(start));
        }
        let own = self.declared_by(source, key, Some(start), &|_| true);
        // An optional alias hides its scope's imports from its own source, too.
        let is_in_the_way = |(index, symbol): (usize, &Symbol)| {
            symbol.is_optional
                && is_source(symbol.scope)
                && self.has_key(index, key)
                && self.is_own_alias(index)
        };
        let binding = match own {
            Some(own) if matches!(own.symbols[..], [alias] if self.is_awaited(alias)) => {
                return None;
            }
            Some(own) if is_listed => own,
            Some(own) => self.passed_on(own),
            None if program.symbols.iter().enumerate().any(is_in_the_way) => return None,
            None => match self.pick(source, &self.lineage(source, start, key, None)) {
                Some(binding) => binding,
                None => return Some(Supplier::Scope(source)),
            },
        };
        (!binding.symbols.is_empty()).then_some(Supplier::Binding(binding))
    }
}

/// The audience of what an import supplies, if the importer is in it.
fn taken(import: &Import, importer: Container, audiences: &Audiences) -> Option<Set> {
    let audience = match &import.source {
        Supplier::Binding(binding) => &binding.audience,
        Supplier::Scope(scope) => &audiences[scope],
    };
    audience.contains(importer.viewer).then_some(*audience)
}
