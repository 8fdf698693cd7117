//! Definitions and references.

use std::collections::BTreeSet;

use super::Kind;
use crate::lox::analysis::Analysis;
use crate::lox::resolve::{PROPERTIES, Scope, Symbol, Use};
use crate::{Name, ScopeId, Span};

/// One place where a name is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Occurrence {
    /// The name.
    pub span: Span,
    /// Whether it is declared here. A field is declared by its first assignment.
    pub is_declaration: bool,
    /// Whether it is given a value here, by a declaration or an assignment.
    pub is_write: bool,
}

/// What a name in the source refers to.
#[derive(Clone, Copy)]
pub(super) enum Target<'t> {
    Symbol(Symbol<'t>),
    /// Every property of this name, since the receiver is known only at run time.
    Property(Name),
}

impl Analysis {
    /// The declarations of the name at `offset`, in source order. A property of an unknown class
    /// gives every candidate; `this` and `super` give their class. Empty for a native.
    pub fn definitions(&self, offset: usize) -> Vec<Span> {
        let Some((span, target)) = self.target_at(offset) else { return Vec::new() };
        let symbols = self.meanings(span, target).into_iter().filter_map(|symbol| {
            if symbol.payload().kind() != Kind::Keyword {
                return Some(symbol);
            }
            let class = self.class_around(self.table().scope_at(span.start))?;
            if symbol.name() == "this" { class.owner() } else { class.bases().next()?.owner() }
        });
        let mut spans: Vec<_> =
            symbols.flat_map(Symbol::declarations).filter(|span| !span.is_empty()).collect();
        spans.sort_unstable();
        spans
    }

    /// What overrides the method at `offset`, or inherits from the class there, however indirectly:
    /// the names of those methods or classes, in source order. For a method of an unknown class,
    /// that is every method of its name. Takes linear time.
    pub fn implementations(&self, offset: usize) -> Vec<Span> {
        let Some((span, target)) = self.target_at(offset) else { return Vec::new() };
        let is_method = |symbol: &Symbol<'_>| symbol.payload().kind() == Kind::Method;
        let found: Vec<_> = match (target, &self.meanings(span, target)[..]) {
            (Target::Symbol(class), _) => {
                let heirs = class.inner_scope().map(|body| self.subclasses(body));
                heirs
                    .into_iter()
                    .flatten()
                    .filter_map(|id| self.table().scope(id).owner())
                    .collect()
            }
            (Target::Property(name), [method]) => {
                let heirs = self.subclasses(method.scope());
                let namesakes = self.table().symbols_named((PROPERTIES, name)).filter(is_method);
                namesakes.filter(|namesake| heirs.contains(&namesake.scope().id())).collect()
            }
            (Target::Property(_), candidates) => {
                candidates.iter().copied().filter(is_method).collect()
            }
        };
        let mut spans: Vec<_> = found.into_iter().map(Symbol::span).collect();
        spans.sort_unstable();
        spans.dedup();
        spans
    }

    /// The bodies of the classes that inherit from `class`, however indirectly.
    fn subclasses(&self, class: Scope<'_>) -> BTreeSet<ScopeId> {
        let edges: BTreeSet<_> = (self.table().scopes())
            .flat_map(|heir| heir.bases().map(move |base| (base.id(), Some(heir.id()))))
            .collect();
        let (mut found, mut pending) = (BTreeSet::new(), vec![class.id()]);
        while let Some(base) = pending.pop() {
            let direct = edges.range((base, None)..).take_while(|edge| edge.0 == base);
            let heirs = direct.filter_map(|edge| edge.1);
            pending.extend(heirs.filter(|&heir| heir != class.id() && found.insert(heir)));
        }
        found
    }

    /// Every declaration and use of the name at `offset`, in source order. For a property, that is
    /// every property of that name.
    pub fn occurrences(&self, offset: usize) -> Vec<Occurrence> {
        self.target_at(offset).map(|(_, target)| self.occurrences_of(target)).unwrap_or_default()
    }

    /// The name that holds or ends at `offset`, and what it refers to.
    pub(super) fn target_at(&self, offset: usize) -> Option<(Span, Target<'_>)> {
        let offset = self.offset(offset);
        if let Some(used) = self.table().use_at(offset) {
            let target = match used.namespace() {
                PROPERTIES => Target::Property(used.name_id()),
                _ => Target::Symbol(used.symbol()?),
            };
            return Some((used.span(), target));
        }
        let symbol = self.table().symbol_at(offset)?;
        let span = symbol.declarations().find(|span| span.start <= offset && offset <= span.end)?;
        let is_property = symbol.namespace() == PROPERTIES;
        Some((
            span,
            if is_property { Target::Property(symbol.name_id()) } else { Target::Symbol(symbol) },
        ))
    }

    /// The symbols that the name at `span` may mean: one, unless it is a property of an unknown class.
    pub(super) fn meanings<'t>(&'t self, span: Span, target: Target<'t>) -> Vec<Symbol<'t>> {
        let key = match target {
            Target::Symbol(symbol) => return vec![symbol],
            Target::Property(name) => (PROPERTIES, name),
        };
        let lexemes = self.lexemes();
        let before = &lexemes[..lexemes.partition_point(|lexeme| lexeme.span.start < span.start)];
        let certain = match self.table().use_at(span.start) {
            Some(_) => {
                self.receiver_class(before).and_then(|class| class.members().lookup(key).symbol())
            }
            None => self.table().symbol_at(span.start),
        };
        certain.map_or_else(|| self.table().symbols_named(key).collect(), |symbol| vec![symbol])
    }

    pub(super) fn occurrences_of(&self, target: Target<'_>) -> Vec<Occurrence> {
        match target {
            Target::Symbol(symbol) => merge(symbol.declarations(), symbol.uses()),
            Target::Property(name) => {
                let symbols = self.table().symbols_named((PROPERTIES, name));
                merge(
                    symbols.flat_map(Symbol::declarations),
                    self.table().uses_named((PROPERTIES, name)),
                )
            }
        }
    }
}

pub(super) fn merge<'t>(
    declarations: impl Iterator<Item = Span>,
    uses: impl Iterator<Item = Use<'t>>,
) -> Vec<Occurrence> {
    let declared =
        declarations.map(|span| Occurrence { span, is_declaration: true, is_write: true });
    let used = uses.map(|used| Occurrence {
        span: used.span(),
        is_declaration: false,
        is_write: used.access().writes(),
    });
    let mut all: Vec<_> =
        declared.chain(used).filter(|occurrence| !occurrence.span.is_empty()).collect();
    all.sort_by_key(|occurrence| occurrence.span);
    all.dedup_by_key(|occurrence| occurrence.span);
    all
}
