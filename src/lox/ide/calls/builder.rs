//! Finds the callables of some files, and the calls between them.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Arc;

use super::graph::Callable;
use super::index::{CallIndex, Target};
use crate::lox::ide::Kind;
use crate::lox::module::{Declared, Module};
use crate::lox::resolve::{PROPERTIES, Symbol, Use};
use crate::lox::syntax::ast::{ExprId, ExprKind};
use crate::{Span, SymbolId};

pub(super) fn build(files: &[Module<'_>]) -> CallIndex {
    let mut builder = Builder::default();
    files.iter().for_each(|&file| builder.add_callables(file));
    files.iter().for_each(|&file| builder.add_calls(file));
    for (name, &index) in &builder.names {
        let is_value = builder.properties_as_values.contains(name);
        builder.namesakes[index]
            .iter()
            .for_each(|&it| builder.callables[it].is_used_as_value = is_value);
    }
    CallIndex::new(builder.callables, builder.namesakes, builder.sites)
}

/// A file's key, with one of its symbols or else for its top level.
type Identity<'p> = (&'p str, Option<SymbolId>);

#[derive(Default)]
struct Builder<'p> {
    callables: Vec<Callable>,
    nodes: HashMap<Identity<'p>, usize>,
    /// Each file declares the natives, but they are one callable each.
    natives: HashMap<&'p str, usize>,
    /// The methods of each name, and where in that list each name is.
    namesakes: Vec<Vec<usize>>,
    names: HashMap<&'p str, usize>,
    properties_as_values: HashSet<&'p str>,
    sites: BTreeMap<(usize, Target), Vec<Span>>,
    /// The `init` of each class met so far, so that no chain of superclasses is walked twice.
    inits: HashMap<Identity<'p>, Option<usize>>,
}

impl<'p> Builder<'p> {
    fn add_callables(&mut self, module: Module<'p>) {
        let (analysis, file) = (module.analysis(), Arc::<str>::from(module.key()));
        let whole = Span::from(0..analysis.source().len());
        self.nodes.insert((module.key(), None), self.callables.len());
        self.callables.push(Callable::new(
            "<top level>".to_owned(),
            None,
            &file,
            Span::NONE,
            whole,
        ));

        let is_node = |symbol: &Symbol<'p>| match symbol.payload().kind() {
            Kind::Native => symbol.uses().any(|used| module.imported_meaning(used).is_none()),
            Kind::Method => true,
            Kind::Module => false,
            _ => symbol.inner_scope().is_some(),
        };
        for symbol in analysis.table().symbols().filter(is_node) {
            let (kind, next) = (symbol.payload().kind(), self.callables.len());
            let node = if kind == Kind::Native {
                *self.natives.entry(symbol.name()).or_insert(next)
            } else {
                next
            };
            self.nodes.insert((module.key(), Some(symbol.id())), node);
            if node == next {
                let (name, extent) = (analysis.qualified_name(symbol), analysis.extent(symbol));
                self.callables.push(Callable::new(name, Some(kind), &file, symbol.span(), extent));
            }
            if kind == Kind::Method {
                let name = *self.names.entry(symbol.name()).or_insert(self.namesakes.len());
                self.namesakes.resize_with(self.names.len(), Vec::new);
                self.namesakes[name].push(node);
            }
        }
    }

    fn add_calls(&mut self, module: Module<'p>) {
        let (ast, table) = (module.analysis().ast(), module.analysis().table());
        for import in module.imports() {
            let target = self.nodes.get(&(&import.key, None)).copied().map(Target::Callable);
            self.add(self.nodes[&(module.key(), None)], target, import.path);
        }
        let mut is_callee = vec![false; table.uses().len()];
        for expr in ast.exprs() {
            if let ExprKind::Call { callee, .. } = ast[expr].kind
                && let Some(used) = self.call(module, callee)
            {
                is_callee[used.id().index()] = true;
            }
        }
        for used in table.uses().filter(|it| it.access().reads() && !is_callee[it.id().index()]) {
            if used.namespace() == PROPERTIES {
                self.properties_as_values.insert(used.name());
            } else if let Some(node) = module.meaning(used).and_then(|it| self.node(it)) {
                self.callables[node].is_used_as_value = true;
            }
        }
        for class in table.symbols().map(|symbol| Declared { module, symbol }) {
            if let Some(caller) = class.class().and_then(|_| self.node(class)) {
                let init = self.init_of(class);
                self.add(caller, init.map(Target::Callable), class.symbol.span());
            }
        }
    }

    /// Records a call of `callee`, and returns the use that names it.
    fn call(&mut self, module: Module<'p>, mut callee: ExprId) -> Option<Use<'p>> {
        let (analysis, ast) = (module.analysis(), module.analysis().ast());
        while let ExprKind::Group(inner) = ast[callee].kind {
            callee = inner;
        }
        let used = analysis.resolution.use_of(callee)?;
        let function = used.scope().function().and_then(|function| function.owner());
        let function = function.and_then(|symbol| self.node(Declared { module, symbol }));
        let certain = match ast[callee].kind {
            ExprKind::Property { object, .. } if ast[object].kind == ExprKind::Super => {
                let class = analysis.class_around(used.scope()).and_then(|class| class.owner());
                class.and_then(|symbol| {
                    Declared { module, symbol }.superclass()?.member(used.name())
                })
            }
            _ => module.meaning(used),
        };
        let target = match certain {
            Some(callee) => self.node(callee).map(Target::Callable),
            None if used.namespace() == PROPERTIES => {
                self.names.get(used.name()).copied().map(Target::Name)
            }
            None => None,
        };
        self.add(function.unwrap_or(self.nodes[&(module.key(), None)]), target, used.span());
        Some(used)
    }

    fn init_of(&mut self, class: Declared<'p>) -> Option<usize> {
        let is_init = |it: &Symbol<'_>| it.name() == "init" && it.payload().kind() == Kind::Method;
        let (mut heirs, mut init) = (Vec::new(), None);
        for class in std::iter::successors(Some(class), |class| class.superclass()) {
            if let Some(&known) = self.inits.get(&identity(class)) {
                init = known;
                break;
            }
            // This ends the walk if the superclasses go round in a circle.
            self.inits.insert(identity(class), None);
            heirs.push(class);
            if let Some(symbol) =
                class.symbol.inner_scope().and_then(|it| it.symbols().find(is_init))
            {
                init = self.node(Declared { symbol, ..class });
                break;
            }
        }
        self.inits.extend(heirs.into_iter().map(|heir| (identity(heir), init)));
        init
    }

    fn add(&mut self, caller: usize, target: Option<Target>, site: Span) {
        if let Some(target) = target {
            self.sites.entry((caller, target)).or_default().push(site);
        }
    }

    fn node(&self, declared: Declared<'p>) -> Option<usize> {
        self.nodes.get(&identity(declared)).copied()
    }
}

fn identity(declared: Declared<'_>) -> Identity<'_> {
    (declared.module.key(), Some(declared.symbol.id()))
}
