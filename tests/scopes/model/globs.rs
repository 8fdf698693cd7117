//! Look-up through glob imports: every scope's binding of the name, by iterating until all are stable.

use std::collections::{BTreeMap, BTreeSet};

use scopetab::ImportOrder;

use super::{Binding, Model, Module};
use crate::program::{Event, Key, Symbol};

/// An import that may supply the name, and the scopes to which it is passed on.
struct Import {
    source: Supplier,
    audience: BTreeSet<usize>,
}

enum Supplier {
    /// The source declares or inherits the name.
    Binding(Binding),
    /// The source can only import it in turn.
    Scope(usize),
}

/// The imports of each scope that the search reaches, from the last to the first.
type Imports = BTreeMap<usize, Vec<Import>>;

/// The scopes that may see the name as a member of each scope.
type Audiences = BTreeMap<usize, BTreeSet<usize>>;

impl Model<'_> {
    /// What `start` inherits or else imports. With an `offset`, only by the imports visible there.
    pub(super) fn supplied(&self, start: usize, key: Key, offset: Option<u32>) -> Binding {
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
        let mut audiences =
            Audiences::from_iter(imports.keys().map(|&scope| (scope, BTreeSet::new())));
        loop {
            let audience = |scope: usize| {
                let taken = imports[&scope]
                    .iter()
                    .filter_map(|it| Some(&taken(it, scope, &audiences)? & &it.audience));
                (scope, taken.flatten().collect())
            };
            let next = Audiences::from_iter(imports.keys().copied().map(audience));
            if std::mem::replace(&mut audiences, next) == audiences {
                break;
            }
        }
        let symbols = self.combine(self.along(&[start], &imports, &audiences)).symbols;
        Binding { symbols, audience: audiences[&start].clone() }
    }

    /// Tries every way to extend a `route` of imports.
    fn along(&self, route: &[usize], imports: &Imports, audiences: &Audiences) -> Vec<usize> {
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

    fn imports_of(&self, scope: usize, start: usize, key: Key, offset: Option<u32>) -> Vec<Import> {
        let mut imports = Vec::new();
        for owner in [vec![scope], self.lineage(scope, start, key, None).passed].concat() {
            for event in self.program.events.iter().rev() {
                if let Event::Import(glob) = event
                    && self.program.first_piece(glob.scope) == owner
                    && (owner != scope || offset.is_none_or(|offset| glob.visible_from <= offset))
                    && let audience = self.scopes_inside(glob.private_to)
                    && audience.contains(&scope)
                    && let Some(source) =
                        self.module(glob.source).and_then(|it| self.supplier(it, owner, start, key))
                {
                    imports.push(Import { source, audience });
                }
            }
        }
        imports
    }

    fn supplier(&self, module: Module, owner: usize, start: usize, key: Key) -> Option<Supplier> {
        let program = self.program;
        let binding = match module {
            Module::Package(package) => self.passed_on(self.in_package(package, key, owner, None)),
            Module::Scope(source) => {
                let pieces =
                    (0..program.scopes.len()).filter(|&it| program.first_piece(it) == source);
                let lists =
                    Vec::from_iter(pieces.filter_map(|piece| program.scopes[piece].listed.clone()));
                let is_listed = lists
                    .iter()
                    .flatten()
                    .any(|&it| program.are_one_name(program.uses[it].key, key));
                if !lists.is_empty() && !is_listed && !self.is_lenient {
                    return None;
                }
                let own =
                    self.declared(source, key, |_| true).filter(|_| !self.ignores(source, start));
                // An optional alias hides its scope's imports from its own source, too.
                let is_in_the_way = |(index, symbol): (usize, &Symbol)| {
                    symbol.is_optional
                        && program.first_piece(symbol.scope) == source
                        && self.has_key(index, key)
                        && self.is_own_alias(index)
                };
                if source != start
                    && own.is_none()
                    && program.symbols.iter().enumerate().any(is_in_the_way)
                {
                    return None;
                }
                let own = own.map(|own| if is_listed { own } else { self.passed_on(own) });
                match own.or_else(|| self.pick(source, &self.lineage(source, start, key, None))) {
                    Some(binding) => binding,
                    None => return Some(Supplier::Scope(source)),
                }
            }
        };
        (!binding.symbols.is_empty()).then_some(Supplier::Binding(binding))
    }
}

/// The audience of what an import supplies, if the importer is in it.
fn taken(import: &Import, importer: usize, audiences: &Audiences) -> Option<BTreeSet<usize>> {
    let audience = match &import.source {
        Supplier::Binding(binding) => &binding.audience,
        Supplier::Scope(scope) => &audiences[scope],
    };
    audience.contains(&importer).then(|| audience.clone())
}
