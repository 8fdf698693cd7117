//! Finds the callables of some files and the calls between them, and shows those to an editor.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::{Arc, PoisonError};

use super::describe::qualified_name;
use super::outline::extent;
use crate::language::{Call, Callable, Direction, Kind, Location};
use crate::lox::calls::{CallGraph, CallNode, Target};
use crate::lox::module::{Class, Declared, File, relatives};
use crate::lox::resolve::{NATIVE, PROPERTIES, Symbol, Use, kind_of};
use crate::lox::syntax::ast::{ExprId, ExprKind};
use crate::project::FileId;
use crate::{ScopeId, Span, SymbolId};

/// The callables that are declared at any of `definitions`.
pub(super) fn callables(file: File<'_>, definitions: &[Location]) -> Vec<Callable> {
    let places = HashSet::<_>::from_iter(definitions.iter().map(|it| (it.file, it.span)));
    let graph = graph_around(file);
    let written = graph.nodes().iter().filter(|node| node.kind != NATIVE);
    let all = written.map(|node| callable(file, node));
    all.filter(|it| places.contains(&(it.location.file, it.location.span))).collect()
}

pub(super) fn calls(
    file: File<'_>,
    name: &str,
    offset: u32,
    direction: Direction,
) -> Option<Vec<Call>> {
    let graph = graph_around(file);
    let own = graph.nodes().iter().enumerate().filter(|(_, node)| *node.file == *file.key());
    let named = own.filter(|(_, node)| node.name.rsplit('.').next() == Some(name));
    let (nearest, _) = named.min_by_key(|(_, node)| offset.abs_diff(node.name_span.start))?;
    let call = |other: usize, sites| Call::new(callable(file, &graph.nodes()[other]), sites);
    Some(match direction {
        Direction::Incoming => {
            graph.calls_to(nearest).into_iter().map(|it| call(it.caller, it.sites)).collect()
        }
        Direction::Outgoing => {
            graph.calls_from(nearest).into_iter().map(|it| call(it.callee, it.sites)).collect()
        }
    })
}

/// A method goes by its own name, with its class beside it.
fn callable(any: File<'_>, node: &CallNode) -> Callable {
    let home = any.workspace().document(&node.file).expect("the graph is of loaded files");
    let (class, name) = node.name.rsplit_once('.').unzip();
    let mut callable =
        Callable::new(name.unwrap_or(&node.name), node.kind, home.at(node.name_span), node.span);
    callable.detail = class.map(str::to_owned);
    callable
}

/// The calls of all the files connected with `file`. They are worked out again only after one of
/// those has changed.
fn graph_around(file: File<'_>) -> Arc<CallGraph> {
    let files = Vec::from_iter(relatives(file));
    let versions = Vec::from_iter(files.iter().map(|file| file.linked().id()));
    let mut cache = file.tree().calls.lock().unwrap_or_else(PoisonError::into_inner);
    cache.take_if(|(read_from, _)| *read_from != versions);
    Arc::clone(&cache.get_or_insert_with(|| (versions, Arc::new(graph(&files)))).1)
}

/// The calls among `files`, which must include all that they import.
pub(super) fn graph(files: &[File<'_>]) -> CallGraph {
    let mut builder = Builder::default();
    files.iter().for_each(|&file| builder.add_callables(file));
    files.iter().for_each(|&file| builder.add_calls(file));
    for (name, &index) in &builder.names {
        let is_value = builder.properties_as_values.contains(name);
        builder.namesakes[index]
            .iter()
            .for_each(|&it| builder.callables[it].is_used_as_value = is_value);
    }
    CallGraph::new(builder.callables, builder.namesakes, builder.sites)
}

/// A file's key, with one of its symbols or else for its top level.
type Identity<'p> = (&'p str, Option<SymbolId>);

#[derive(Default)]
struct Builder<'p> {
    callables: Vec<CallNode>,
    nodes: HashMap<Identity<'p>, usize>,
    /// Each file declares the natives, but they are one callable each.
    natives: HashMap<&'p str, usize>,
    /// The methods of each name, and where in that list each name is.
    namesakes: Vec<Vec<usize>>,
    names: HashMap<&'p str, usize>,
    properties_as_values: HashSet<&'p str>,
    sites: BTreeMap<(usize, Target), Vec<Span>>,
    /// The `init` of each class met so far.
    inits: HashMap<(FileId, ScopeId), Option<usize>>,
}

impl<'p> Builder<'p> {
    fn add_callables(&mut self, file: File<'p>) {
        let key = Arc::<str>::from(file.key());
        let new_node = |name, kind, name_span, span| CallNode {
            name,
            kind,
            file: Arc::clone(&key),
            name_span,
            span,
            recursion: None,
            is_called: kind == Kind::FILE,
            is_used_as_value: false,
        };
        let whole = Span::from(0..file.text().len());
        self.nodes.insert((file.key(), None), self.callables.len());
        self.callables.push(new_node("<top level>".to_owned(), Kind::FILE, Span::NONE, whole));

        let means_own = |used| Declared::meant_by(file, used).is_none_or(|it| it.is_in(file));
        let is_node = |&symbol: &Symbol<'p>| match kind_of(symbol) {
            NATIVE => symbol.uses().any(means_own),
            Kind::METHOD => true,
            Kind::MODULE => false,
            _ => symbol.inner_scope().is_some(),
        };
        for symbol in file.table().symbols().filter(is_node) {
            let (kind, next) = (kind_of(symbol), self.callables.len());
            let node = if kind == NATIVE {
                *self.natives.entry(symbol.name()).or_insert(next)
            } else {
                next
            };
            self.nodes.insert((file.key(), Some(symbol.id())), node);
            if node == next {
                let name = qualified_name(Declared { file, symbol });
                self.callables.push(new_node(
                    name,
                    kind,
                    symbol.span(),
                    extent(file.tree(), symbol),
                ));
            }
            if kind == Kind::METHOD {
                let name = *self.names.entry(symbol.name()).or_insert(self.namesakes.len());
                self.namesakes.resize_with(self.names.len(), Vec::new);
                self.namesakes[name].push(node);
            }
        }
    }

    fn add_calls(&mut self, file: File<'p>) {
        let (ast, table) = (file.tree().ast(), file.table());
        for import in file.tree().imports() {
            let target = self.nodes.get(&(&import.key, None)).copied().map(Target::Callable);
            self.add(self.nodes[&(file.key(), None)], target, import.path);
        }
        let mut is_callee = vec![false; table.uses().len()];
        for expr in ast.exprs() {
            if let ExprKind::Call { callee, .. } = ast[expr].kind
                && let Some(used) = self.call(file, callee)
            {
                is_callee[used.id().index()] = true;
            }
        }
        for used in table.uses().filter(|it| it.access().reads() && !is_callee[it.id().index()]) {
            if used.namespace() == PROPERTIES {
                self.properties_as_values.insert(used.name());
            } else if let Some(node) = Declared::meant_by(file, used).and_then(|it| self.node(it)) {
                self.callables[node].is_used_as_value = true;
            }
        }
        for name in table.symbols().map(|symbol| Declared { file, symbol }) {
            if let Some((class, caller)) = name.class().and_then(|it| Some((it, self.node(name)?)))
            {
                let init = self.init_of(class);
                self.add(caller, init.map(Target::Callable), name.symbol.span());
            }
        }
    }

    /// Records a call of `callee`, and returns the use that names it.
    fn call(&mut self, file: File<'p>, mut callee: ExprId) -> Option<Use<'p>> {
        let (analysis, ast) = (file.tree(), file.tree().ast());
        while let ExprKind::Group(inner) = ast[callee].kind {
            callee = inner;
        }
        let used = analysis.resolution.use_of(callee)?;
        let function = used.scope().function().and_then(|function| function.owner());
        let function = function.and_then(|symbol| self.node(Declared { file, symbol }));
        let certain = match ast[callee].kind {
            ExprKind::Property { object, .. } if ast[object].kind == ExprKind::Super => {
                let class = Class::around(file, used.span().start);
                class.and_then(|class| class.superclass()?.member(used.name()))
            }
            _ => Declared::meant_by(file, used),
        };
        let target = match certain {
            Some(callee) => self.node(callee).map(Target::Callable),
            None if used.namespace() == PROPERTIES => {
                self.names.get(used.name()).copied().map(Target::Name)
            }
            None => None,
        };
        self.add(function.unwrap_or(self.nodes[&(file.key(), None)]), target, used.span());
        Some(used)
    }

    fn init_of(&mut self, class: Class<'p>) -> Option<usize> {
        class.inherit(&mut self.inits, |class, inherited| {
            let own = class.methods().find(|method| method.symbol.name() == "init");
            own.map_or(inherited, |init| self.nodes.get(&identity(init)).copied())
        })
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
    (declared.file.key(), Some(declared.symbol.id()))
}
