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

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

use super::answer::Binding;
use super::container::Container;
use super::graph::Graph;
use super::place::{FileSlot, InFile, Module, Visibility};
use super::resolver::{GlobId, Memo, Resolver};
use super::search::Search;
use crate::symbols::conventions::ImportOrder;
use crate::symbols::ids::{ScopeId, SymbolId};
use crate::symbols::records::{GlobImport, Site};

type Scope = InFile<ScopeId>;

/// The part of the import graph that one search has explored. The first node is its start.
struct Explored {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// Where each container but the start stands in `nodes`.
    positions: BTreeMap<Container, usize>,
}

/// A container that neither declares nor inherits the name, so that only an import can supply it.
struct Node {
    container: Container,
    /// Its bases, direct or not. Their glob imports count as its own.
    bases: Vec<Container>,
    /// Where its imports stand in [`Explored::edges`], from the last written to the first.
    edges: Range<usize>,
    /// How far the name is visible as its member. `None` while no import has supplied it.
    visibility: Option<Visibility>,
}

/// One glob import.
struct Edge {
    id: GlobId,
    /// The position of the node that has it.
    importer: usize,
    source: Source,
    /// How far the import passes names on.
    visibility: Visibility,
    /// Whether the source turned out to have the name, in a form that the importer may see.
    has_taken_name: bool,
}

/// What a glob import leads to.
enum Source {
    /// Something that declares or inherits the name.
    Binding(Binding),
    /// The node at this position, which can only import it in turn.
    Node(usize),
}

impl<'g> Resolver<'g> {
    /// The glob imports, in any file, by way of which the uses of `file` find what they mean.
    pub(crate) fn globs_needed_by(graph: &'g dyn Graph, file: FileSlot) -> HashSet<GlobId> {
        let (unit, mut resolver) = (graph.unit(file), Self::new(graph).at_home_in(file));
        let memo = Memo { needed_globs: Some(HashSet::new()), ..Memo::default() };
        resolver.memo = Some(Box::new(memo.into()));
        unit.records.use_ids().for_each(|used| _ = resolver.resolve(file, unit.pending(used)));
        resolver.memo.and_then(|memo| memo.into_inner().needed_globs).unwrap_or_default()
    }

    pub(super) fn gathers_needed_globs(&self) -> bool {
        self.memo.as_ref().is_some_and(|memo| memo.borrow().needed_globs.is_some())
    }

    fn note_needed(&self, glob: GlobId) {
        if let Some(memo) = &self.memo
            && let Some(needed) = &mut memo.borrow_mut().needed_globs
        {
            needed.insert(glob);
        }
    }
}

impl Search<'_> {
    /// What `start` inherits or else imports. With a `site`, only by the imports that it sees.
    pub(super) fn inherited_or_imported(&self, start: Container, site: Option<Site>) -> Binding {
        let bases = match self.inherited(start, start) {
            Ok(binding) => return binding,
            Err(climb) => climb.passed,
        };
        let nodes = vec![Node { container: start, bases, edges: 0..0, visibility: None }];
        let mut graph = Explored { nodes, edges: Vec::new(), positions: BTreeMap::new() };
        let mut next = 0;
        while next < graph.nodes.len() {
            self.explore(&mut graph, next, site.filter(|_| next == 0));
            next += 1;
        }
        self.propagate(&mut graph);
        let Some(visibility) = graph.nodes[0].visibility else { return Binding::default() };
        let answer = match &mut graph.edges[..] {
            [Edge { id, source: Source::Binding(only), .. }] => {
                self.resolver.note_needed(*id);
                std::mem::take(&mut only.answer)
            }
            _ => self.resolver.combine(self.collect(&graph)),
        };
        Binding { answer, visibility }
    }

    /// Adds the edges of the node `importer`, and the nodes that they lead to.
    fn explore(&self, graph: &mut Explored, importer: usize, site: Option<Site>) {
        let (own, first_edge) = (graph.nodes[importer].container, graph.edges.len());
        for container in
            std::iter::once(own).chain(std::mem::take(&mut graph.nodes[importer].bases))
        {
            self.for_globs(container, self.passes_private_globs(importer), |written_in, glob| {
                let visibility = glob.visibility(written_in.file);
                let applies = if Some(written_in) == own.scope {
                    site.is_none_or(|site| site.sees_glob(&glob))
                } else {
                    self.admits(visibility, own.viewer)
                };
                if applies
                    && let Some(module) = self.resolver.module(written_in.file, glob.source)
                    && let Some(source) = self.reach(graph, importer, written_in, module)
                {
                    let id = (written_in, glob.source);
                    graph.edges.push(Edge {
                        id,
                        importer,
                        source,
                        visibility,
                        has_taken_name: false,
                    });
                }
            });
        }
        graph.nodes[importer].edges = first_edge..graph.edges.len();
    }

    /// Visits the glob imports of `container` that may supply the name, each with the scope in which
    /// it is written: those of its own scope and then those that its package shares, last first.
    fn for_globs(
        &self,
        container: Container,
        asks_all: bool,
        mut visit: impl FnMut(Scope, GlobImport),
    ) {
        if let Some(scope) = container.scope {
            let globs = &self.unit(scope.file).records.side.globs;
            match (!asks_all).then(|| self.globs_to_ask(scope)).flatten() {
                Some(positions) => {
                    positions.iter().rev().for_each(|&at| visit(scope, globs.all()[at].1))
                }
                None => globs.of(scope.id).rev().for_each(|glob| visit(scope, glob)),
            }
        }
        let pieces = self.resolver.pieces_with_edges(container).into_iter().rev();
        for piece in pieces.filter(|&piece| Some(piece) != container.scope) {
            self.unit(piece.file).shared_globs(piece.id).rev().for_each(|glob| visit(piece, glob));
        }
    }

    /// The positions of the few glob imports of `scope` that may supply the name, if an index knows.
    fn globs_to_ask(&self, scope: Scope) -> Option<Vec<usize>> {
        if self.may_match_several(scope.file) {
            return None;
        }
        let (unit, graph) = (self.unit(scope.file), self.resolver.graph);
        let key = || self.name.key_in(scope.file, unit);
        let in_file = (!self.ignores_obstacles).then(|| unit.shortcuts.globs_to_ask(scope.id, key));
        in_file
            .flatten()
            .or_else(|| (!self.ignores_case).then(|| graph.globs_to_ask(scope, self.name))?)
    }

    /// To explain a failure, a search passes the private imports of the sources of its first node. If
    /// it passed any further ones, it would cover a whole project.
    fn passes_private_globs(&self, importer: usize) -> bool {
        self.ignores_obstacles && importer == 0
    }

    /// What a glob import of `module` leads to. `None` if the name cannot come from there.
    fn reach(
        &self,
        graph: &mut Explored,
        importer: usize,
        written_in: Scope,
        module: Module,
    ) -> Option<Source> {
        let (start, viewer) = (graph.nodes[0].container, graph.nodes[importer].container.viewer);
        let scope = module.as_scope();
        let is_start = scope.is_some() && scope == start.scope;
        if !is_start && let Some(binding) = scope.and_then(|scope| self.exported(scope, viewer)) {
            return binding.if_any().map(Source::Binding);
        }
        let is_listed = scope.and_then(|scope| self.is_in_export_list(scope));
        if is_listed == Some(false) && !self.ignores_obstacles {
            return None;
        }
        if is_start {
            return Some(Source::Node(0));
        }
        let container = self.resolver.container(module, written_in);
        if let Some(own) = self.declared_by(container, Some(start)) {
            // Until it leads somewhere it supplies nothing, or it would lend its visibility to a rival.
            if own.answer.symbol().is_some_and(|symbol| self.resolver.is_undetermined_alias(symbol))
            {
                return None;
            }
            let binding = if is_listed.is_some() { own } else { self.passed_on(own) };
            return binding.if_any().map(Source::Binding);
        }
        if scope.is_some_and(|scope| self.is_hidden_by_own_alias(scope)) {
            return None;
        }
        if let Some(&node) = graph.positions.get(&container) {
            return Some(Source::Node(node));
        }
        if scope.is_some_and(|scope| !self.unit(scope.file).records[scope.id].has_rules) {
            return None;
        }
        if let Some(binding) = self.supplied_from_afar(container, viewer, start.viewer.file) {
            return binding.if_any().map(Source::Binding);
        }
        let bases = match self.inherited(container, start) {
            Ok(binding) => return Some(Source::Binding(binding)),
            Err(climb) => climb.passed,
        };
        let passes_any = self.passes_private_globs(importer);
        let passes_names_on = |InFile { file, id }: Scope| {
            let mut globs = self.unit(file).records.side.globs.of(id);
            globs.any(|glob| passes_any || self.resolver.admits(glob.visibility(file), viewer))
        };
        if bases.is_empty()
            && !scope.is_some_and(passes_names_on)
            && self.resolver.pieces_with_edges(container).is_empty()
        {
            return None;
        }
        graph.positions.insert(container, graph.nodes.len());
        graph.nodes.push(Node { container, bases, edges: 0..0, visibility: None });
        Some(Source::Node(graph.nodes.len() - 1))
    }

    /// Whether the export list of `scope` has the name. `None` if it has no such list.
    fn is_in_export_list(&self, scope: Scope) -> Option<bool> {
        let unit = self.unit(scope.file);
        unit.records.side.export_lists.get(scope.id)?;
        let is_listed = |key| unit.indexes.is_listed(&unit.records, scope.id, || Some(key));
        Some(self.keys_in(scope.file).any(|key| is_listed(key) == Some(true)))
    }

    /// Works out how far the name is visible in each node, as a fixed point: whenever that widens in
    /// one, the edges into it are looked at again. It never narrows, so this ends.
    fn propagate(&self, graph: &mut Explored) {
        let Explored { nodes, edges, .. } = graph;
        // Pairs of a node and an edge that leads to it.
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
                Source::Binding(binding) => Some(binding.visibility),
                Source::Node(node) => nodes[*node].visibility,
            };
            let importer = &mut nodes[edge.importer];
            let Some(supplied) =
                supplied.filter(|&visibility| self.admits(visibility, importer.container.viewer))
            else {
                continue;
            };
            edge.has_taken_name = true;
            let offered = self.resolver.narrower(edge.visibility, supplied);
            let visibility = importer
                .visibility
                .map_or(offered, |visibility| self.resolver.wider(visibility, offered));
            if importer.visibility.replace(visibility) != Some(visibility) {
                let from = into_nodes.partition_point(|entry| entry.0 < edge.importer);
                let inward = into_nodes[from..].iter().take_while(|entry| entry.0 == edge.importer);
                pending.extend(inward.map(|entry| entry.1));
            }
        }
    }

    /// The declarations that the start reaches by edges that took the name, depth first. Where the
    /// last import wins, a node stops at its first edge that yields one.
    fn collect(&self, graph: &Explored) -> Vec<InFile<SymbolId>> {
        let mut found = Vec::new();
        // For each node, whether it has yielded a declaration. `None` until it is visited.
        let mut has_yielded = vec![None; graph.nodes.len()];
        has_yielded[0] = Some(false);
        let mut stack = vec![(0, graph.nodes[0].edges.clone())];
        while let Some((node, edges)) = stack.last_mut() {
            let node = *node;
            let order =
                self.resolver.records(graph.nodes[node].container.viewer.file).conventions.imports;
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
            if yields {
                self.resolver.note_needed(graph.edges[at].id);
            }
            edges.next();
            has_yielded[node] = has_yielded[node].max(Some(yields));
        }
        found
    }
}
