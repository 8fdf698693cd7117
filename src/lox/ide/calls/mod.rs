//! The call graph, read off the symbol table.

mod graph;
mod index;

use std::collections::BTreeMap;

pub use self::graph::{Call, CallGraph, Callable, Certainty};
pub use self::index::CallIndex;
use self::index::Target;
use super::Kind;
use crate::lox::analysis::Analysis;
use crate::lox::resolve::{PROPERTIES, Symbol, Use};
use crate::lox::syntax::ast::{ExprId, ExprKind};
use crate::{Name, ScopeId, Span, SymbolId};

impl Analysis {
    /// The call graph with every call listed. Takes time in proportion to the source and the
    /// result, which has a call to every method of a name for each call through that name.
    /// [`Analysis::calls`] answers the same questions in linear space.
    pub fn call_graph(&self) -> CallGraph {
        let index = self.calls();
        let calls = (0..index.callables().len()).flat_map(|caller| index.calls_from(caller));
        CallGraph { callables: index.callables().to_vec(), calls: calls.collect() }
    }

    /// Who calls whom. Takes O(n log n), so keep the result rather than ask again.
    pub fn calls(&self) -> CallIndex {
        let is_node = |symbol: &Symbol<'_>| match symbol.payload().kind() {
            Kind::Native => symbol.uses().len() > 0,
            Kind::Method => true,
            _ => symbol.inner_scope().is_some(),
        };
        let symbols: Vec<_> = self.table().symbols().filter(is_node).collect();
        let mut builder = GraphBuilder::new(self, &symbols);
        let mut is_callee = vec![false; self.table().uses().len()];
        for expr in self.ast().exprs() {
            if let ExprKind::Call { callee, .. } = self.ast()[expr].kind
                && let Some(used) = builder.call(callee)
            {
                is_callee[used.id().index()] = true;
            }
        }
        symbols
            .iter()
            .filter(|symbol| symbol.payload().kind() == Kind::Class)
            .for_each(|&class| builder.construct(class));

        let mut name_is_value = vec![false; self.table().interner().len()];
        let is_value = |used: &Use<'_>| used.access().reads() && !is_callee[used.id().index()];
        let properties = self.table().uses().filter(|used| used.namespace() == PROPERTIES);
        properties.filter(is_value).for_each(|used| name_is_value[used.name_id().index()] = true);

        let top_level = Callable::new(
            "<top level>".to_owned(),
            None,
            Span::NONE,
            Span::from(0..self.source.len()),
        );
        let others = symbols.iter().map(|&symbol| Callable {
            is_used_as_value: match symbol.namespace() {
                PROPERTIES => name_is_value[symbol.name_id().index()],
                _ => symbol.uses().any(|used| is_value(&used)),
            },
            ..Callable::new(
                self.qualified_name(symbol),
                Some(symbol.payload().kind()),
                symbol.span(),
                self.extent(symbol),
            )
        });
        let callables = std::iter::once(top_level).chain(others).collect();
        CallIndex::new(callables, builder.namesakes, builder.sites)
    }
}

struct GraphBuilder<'a> {
    analysis: &'a Analysis,
    /// The symbol of each callable after the top level, in order of id.
    symbols: &'a [Symbol<'a>],
    /// The methods of each name, and where in that list each name is.
    namesakes: Vec<Vec<usize>>,
    names: BTreeMap<Name, usize>,
    sites: BTreeMap<(usize, Target), Vec<Span>>,
    /// The `init` of each class scope met so far, so that no chain of superclasses is walked twice.
    inits: BTreeMap<ScopeId, Option<Symbol<'a>>>,
}

impl<'a> GraphBuilder<'a> {
    fn new(analysis: &'a Analysis, symbols: &'a [Symbol<'a>]) -> Self {
        let (mut namesakes, mut names) = (Vec::new(), BTreeMap::new());
        for (node, method) in (1..).zip(symbols).filter(|(_, it)| it.namespace() == PROPERTIES) {
            let name = *names.entry(method.name_id()).or_insert_with(|| {
                namesakes.push(Vec::new());
                namesakes.len() - 1
            });
            namesakes[name].push(node);
        }
        Self { analysis, symbols, namesakes, names, sites: BTreeMap::new(), inits: BTreeMap::new() }
    }

    /// Records a call of `callee`, and returns the use that names it.
    fn call(&mut self, mut callee: ExprId) -> Option<Use<'a>> {
        let ast = self.analysis.ast();
        while let ExprKind::Group(inner) = ast[callee].kind {
            callee = inner;
        }
        let used = self.analysis.resolution.use_of(callee)?;
        let caller = used
            .scope()
            .function()
            .and_then(|function| self.node(function.owner()?.id()))
            .unwrap_or(0);
        let key = (used.namespace(), used.name_id());
        let certain = match ast[callee].kind {
            ExprKind::Property { object, .. } if ast[object].kind == ExprKind::Super => {
                let base =
                    self.analysis.class_around(used.scope()).and_then(|class| class.bases().next());
                base.and_then(|base| base.members().lookup(key).symbol())
            }
            _ => used.symbol(),
        };
        let target = match certain {
            Some(symbol) => self.node(symbol.id()).map(Target::Callable),
            None if used.namespace() == PROPERTIES => {
                self.names.get(&used.name_id()).copied().map(Target::Name)
            }
            None => None,
        };
        self.add(caller, target, used.span());
        Some(used)
    }

    fn construct(&mut self, class: Symbol<'a>) {
        let Some(members) = class.inner_scope() else { return };
        let is_init = |symbol: &Symbol<'_>| {
            symbol.name() == "init" && symbol.payload().kind() == Kind::Method
        };
        let inherited = || *self.inits.get(&members.bases().next()?.id())?;
        let init = members.symbols().find(is_init).or_else(inherited);
        self.inits.insert(members.id(), init);
        if let (Some(caller), Some(init)) = (self.node(class.id()), init) {
            self.add(caller, self.node(init.id()).map(Target::Callable), class.span());
        }
    }

    fn add(&mut self, caller: usize, target: Option<Target>, site: Span) {
        if let Some(target) = target {
            self.sites.entry((caller, target)).or_default().push(site);
        }
    }

    fn node(&self, symbol: SymbolId) -> Option<usize> {
        self.symbols.binary_search_by_key(&symbol, |symbol| symbol.id()).ok().map(|index| index + 1)
    }
}
