//! The look-up of a name through glob imports.
//!
//! ```text
//! mod a { pub fn f() {} }
//! mod b { use a::*; }
//! mod c { pub use a::*; }
//! mod d { use b::*; use c::*; f() }
//! ```
//!
//! What a scope imports can depend on what its sources import, also in a circle. So the search has
//! three steps:
//!
//! 1. *Explore* the imports from `d`, stopping wherever a scope has `f` itself. That gives a small
//!    graph: `d → c → a`. It leaves out `b`, whose only import is private.
//! 2. *Propagate* visibility back from the declarations until nothing changes. An import takes a
//!    name only if the importer may see it, and passes it on no further than both allow. So `c` has
//!    `f` in public, and `d` has it in private.
//! 3. *Collect* the declarations that `d` reaches by the imports that took the name.

use std::collections::HashMap;
use std::ops::Range;

use super::answer::Binding;
use super::place::{InFile, Limit, Module};
use super::search::Search;
use crate::symbols::conventions::ImportOrder;
use crate::symbols::ids::{ScopeId, SymbolId};
use crate::symbols::records::{GlobImport, Site};

type Scope = InFile<ScopeId>;

/// The part of the import graph that one search has explored. The first node is its start.
struct Explored {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// Where each scope but the start stands in `nodes`.
    positions: HashMap<Scope, usize>,
}

/// A scope that neither declares nor inherits the name.
struct Node {
    scope: Scope,
    /// Their imports count as its own.
    bases: Vec<Scope>,
    /// Its imports, from the last to the first.
    edges: Range<usize>,
    /// How far the name is visible as its member. `None` while no import has supplied it.
    limit: Option<Limit>,
}

struct Edge {
    importer: usize,
    source: Source,
    limit: Limit,
    has_taken_name: bool,
}

enum Source {
    Binding(Binding),
    Node(usize),
}

impl Search<'_> {
    /// What `start` inherits or else imports. With a `site`, only by the imports that it sees.
    pub(super) fn inherited_or_imported(&self, start: Scope, site: Option<Site>) -> Binding {
        let bases = match self.inherited(start, start) {
            Ok(binding) => return binding,
            Err(climb) => climb.passed,
        };
        let nodes = vec![Node { scope: start, bases, edges: 0..0, limit: None }];
        let mut graph = Explored { nodes, edges: Vec::new(), positions: HashMap::new() };
        let mut next = 0;
        while next < graph.nodes.len() {
            self.explore(&mut graph, next, site.filter(|_| next == 0));
            next += 1;
        }
        self.propagate(&mut graph);
        let Some(limit) = graph.nodes[0].limit else { return Binding::default() };
        let answer = match &mut graph.edges[..] {
            [Edge { source: Source::Binding(only), .. }] => std::mem::take(&mut only.answer),
            _ => self.resolver.combine(self.collect(&graph)),
        };
        Binding { answer, limit }
    }

    /// Adds the edges of one node, and the nodes that they lead to.
    fn explore(&self, graph: &mut Explored, importer: usize, site: Option<Site>) {
        let (scope, first_edge) = (graph.nodes[importer].scope, graph.edges.len());
        for owner in std::iter::once(scope).chain(std::mem::take(&mut graph.nodes[importer].bases))
        {
            self.for_globs(owner, |glob| {
                let limit = glob.rules.private_to.map(|limit| owner.file.with(limit));
                let applies = if owner == scope {
                    site.is_none_or(|site| site.sees_glob(&glob))
                } else {
                    self.admits(limit, scope)
                };
                if applies
                    && let Some(module) = self.resolver.module(owner.file, glob.source)
                    && let Some(source) = self.reach(graph, importer, owner, module)
                {
                    graph.edges.push(Edge { importer, source, limit, has_taken_name: false });
                }
            });
        }
        graph.nodes[importer].edges = first_edge..graph.edges.len();
    }

    /// Visits the glob imports of `scope` that may supply the name, from the last to the first.
    fn for_globs(&self, scope: Scope, visit: impl FnMut(GlobImport)) {
        let unit = self.unit(scope.file);
        let globs = &unit.records.side.globs;
        let key = || self.name.key_in(scope.file, unit);
        let in_project = || self.resolver.graph.globs_to_ask(scope, self.name);
        let short_list = || unit.shortcuts.globs_to_ask(scope.id, key).or_else(in_project);
        match (!self.is_lenient).then(short_list).flatten() {
            Some(positions) => positions.iter().rev().map(|&at| globs.all()[at].1).for_each(visit),
            None => globs.of(scope.id).rev().for_each(visit),
        }
    }

    /// What an import of `module` leads to, which is written in `owner`: the importer or a base of
    /// it. `None` if the name cannot come from there.
    fn reach(
        &self,
        graph: &mut Explored,
        importer: usize,
        owner: Scope,
        module: Module,
    ) -> Option<Source> {
        let (start, viewer) = (graph.nodes[0].scope, graph.nodes[importer].scope);
        let scope = match module {
            Module::Scope(scope) => scope,
            Module::Package(package) => {
                let binding = self.passed_on(self.in_package(package, owner, None));
                return binding.if_any().map(Source::Binding);
            }
        };
        if scope != start
            && let Some(binding) = self.exported(scope, viewer)
        {
            return binding.if_any().map(Source::Binding);
        }
        let unit = self.unit(scope.file);
        let key = || self.name.key_in(scope.file, unit);
        let is_listed = unit.indexes.is_listed(&unit.records, scope.id, key);
        if is_listed == Some(false) && !self.is_lenient {
            return None;
        }
        if scope == start {
            return Some(Source::Node(0));
        }
        if !self.ignores(scope, start)
            && let Some(own) = self.declared_in(scope, |_| true)
        {
            // Until it leads somewhere it supplies nothing, or it would lend its visibility to a rival.
            if own.answer.symbol().is_some_and(|symbol| self.is_undetermined_alias(symbol)) {
                return None;
            }
            let binding = if is_listed.is_some() { own } else { self.passed_on(own) };
            return binding.if_any().map(Source::Binding);
        }
        if self.is_hidden_by_own_alias(scope) {
            return None;
        }
        if let Some(&node) = graph.positions.get(&scope) {
            return Some(Source::Node(node));
        }
        if !unit.records[scope.id].has_rules {
            return None;
        }
        let bases = match self.inherited(scope, start) {
            Ok(binding) => return Some(Source::Binding(binding)),
            Err(climb) => climb.passed,
        };
        // A lenient search passes one private import only, or it would cover a whole project.
        let is_passed_on = |glob: GlobImport| {
            let limit = glob.rules.private_to.map(|limit| scope.file.with(limit));
            (self.is_lenient && importer == 0) || self.resolver.admits(limit, viewer)
        };
        if bases.is_empty() && !unit.records.side.globs.of(scope.id).any(is_passed_on) {
            return None;
        }
        graph.positions.insert(scope, graph.nodes.len());
        graph.nodes.push(Node { scope, bases, edges: 0..0, limit: None });
        Some(Source::Node(graph.nodes.len() - 1))
    }

    /// Finds the least fixed point of the nodes' limits. Each can only widen, so this ends.
    fn propagate(&self, graph: &mut Explored) {
        let Explored { nodes, edges, .. } = graph;
        let into_nodes = edges.iter().enumerate().filter_map(|(at, edge)| match edge.source {
            Source::Node(node) => Some((node, at)),
            Source::Binding(_) => None,
        });
        let mut into_nodes = Vec::from_iter(into_nodes);
        into_nodes.sort_unstable();
        let (mut first_pass, mut pending) = (0..edges.len(), Vec::new());
        while let Some(at) = first_pass.next().or_else(|| pending.pop()) {
            let edge = &mut edges[at];
            let supplied = match &edge.source {
                Source::Binding(binding) => Some(binding.limit),
                Source::Node(node) => nodes[*node].limit,
            };
            let importer = &mut nodes[edge.importer];
            let Some(supplied) = supplied.filter(|&limit| self.admits(limit, importer.scope))
            else {
                continue;
            };
            edge.has_taken_name = true;
            let offered = self.resolver.narrower(edge.limit, supplied);
            let limit = importer.limit.map_or(offered, |limit| self.resolver.wider(limit, offered));
            if importer.limit.replace(limit) != Some(limit) {
                let from = into_nodes.partition_point(|entry| entry.0 < edge.importer);
                let inward = into_nodes[from..].iter().take_while(|entry| entry.0 == edge.importer);
                pending.extend(inward.map(|entry| entry.1));
            }
        }
    }

    /// Goes depth first. Where the last import wins, a node stops at its first edge that yields.
    fn collect(&self, graph: &Explored) -> Vec<InFile<SymbolId>> {
        let mut found = Vec::new();
        // `None` until a node is visited.
        let mut has_yielded = vec![None; graph.nodes.len()];
        has_yielded[0] = Some(false);
        let mut stack = vec![(0, graph.nodes[0].edges.clone())];
        while let Some((node, edges)) = stack.last_mut() {
            let node = *node;
            let order = self.resolver.records(graph.nodes[node].scope.file).conventions.imports;
            let is_decided = order == ImportOrder::LastWins && has_yielded[node] == Some(true);
            let Some(at) = edges.clone().next().filter(|_| !is_decided) else {
                stack.pop();
                continue;
            };
            let yields = match graph.edges[at].source {
                _ if !graph.edges[at].has_taken_name => false,
                Source::Binding(ref binding) => {
                    found.extend(binding.answer.candidates());
                    true
                }
                Source::Node(source) => match has_yielded[source] {
                    Some(yields) => yields,
                    None => {
                        // This edge is looked at again once its source has been visited.
                        has_yielded[source] = Some(false);
                        stack.push((source, graph.nodes[source].edges.clone()));
                        continue;
                    }
                },
            };
            edges.next();
            has_yielded[node] = has_yielded[node].max(Some(yields));
        }
        found
    }
}
