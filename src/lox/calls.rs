//! Who calls whom, held in linear space.
//!
//! `o.run()` may call any method named `run`. With `c` such calls and `m` such methods, listing
//! the pairs would take `c × m`. So the call points at the name, and the name at its methods.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use petgraph::graph::DiGraph;

use crate::Span;
use crate::language::Kind;

/// The calls of a program, to be asked about one callable at a time.
///
/// Callables are named by their index in [`CallGraph::nodes`]. An index past its end makes and
/// gets no calls. Calls through a variable or a parameter are left out.
#[derive(Clone, Debug)]
pub struct CallGraph {
    nodes: Vec<CallNode>,
    /// The methods of each name, in order.
    namesakes: Vec<Vec<usize>>,
    /// For each callable that is a method, its index in `namesakes`.
    name_of: Vec<Option<usize>>,
    /// Where each caller calls each target, in source order.
    sites: BTreeMap<(usize, Target), Vec<Span>>,
    /// The keys of `sites`, turned round.
    callers: BTreeSet<(Target, usize)>,
}

/// The top level of a file, a function, a method, a native, or a class, which calls its `init`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CallNode {
    /// Such as `area`, `Circle.draw` or `<top level>`.
    pub name: String,
    /// [`Kind::FILE`] for a top level, and [`Lox::NATIVE`](super::Lox::NATIVE) for a native.
    pub kind: Kind,
    /// The key of the file that declares it, in which its spans and those of its calls lie.
    pub file: Arc<str>,
    /// Its name in its first declaration. Empty for a top level and a native.
    pub name_span: Span,
    /// The whole of that declaration.
    pub span: Span,
    /// Whether it can call itself, directly or not.
    pub recursion: Option<Certainty>,
    /// Whether anything but itself may call it. A top level counts as called.
    pub is_called: bool,
    /// Whether it is named other than in a call, so that calls may reach it unseen.
    pub is_used_as_value: bool,
}

/// All the calls from one [`CallNode`] to another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CallEdge {
    /// An index into [`CallGraph::nodes`].
    pub caller: usize,
    /// An index into [`CallGraph::nodes`].
    pub callee: usize,
    /// Certain if any of the sites is.
    pub certainty: Certainty,
    /// The callee's name at each call, in order.
    pub sites: Vec<Span>,
}

/// How sure a [`CallEdge`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Certainty {
    /// Through a property, matched by name alone.
    Possible,
    /// The name resolves to the callee.
    Certain,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Target {
    Callable(usize),
    /// Any of the methods at this index of [`CallGraph::namesakes`].
    Name(usize),
}

impl CallGraph {
    /// For each file: its top level, then the natives that no earlier file uses and it does, then
    /// the rest in order of declaration.
    pub fn nodes(&self) -> &[CallNode] {
        &self.nodes
    }

    /// What `caller` certainly calls, in order. O(log n), and a step for each target.
    pub fn certain_callees(&self, caller: usize) -> impl Iterator<Item = usize> {
        self.targets(caller).filter_map(|target| match target {
            Target::Callable(callee) => Some(callee),
            Target::Name(_) => None,
        })
    }

    /// For each property that `caller` calls, all the methods of that name, in order. No list is
    /// empty. O(log n), and a step for each target.
    pub fn possible_callees(&self, caller: usize) -> impl Iterator<Item = &[usize]> {
        self.targets(caller).filter_map(|target| match target {
            Target::Callable(_) => None,
            Target::Name(name) => Some(self.namesakes[name].as_slice()),
        })
    }

    /// The calls that `caller` makes, in order of callee. O(log n) for each, and its sites.
    pub fn calls_from(&self, caller: usize) -> Vec<CallEdge> {
        let possible = self.possible_callees(caller).flatten().copied();
        let callees = ascending(self.certain_callees(caller).chain(possible));
        callees.into_iter().map(|callee| self.call(caller, callee)).collect()
    }

    /// The calls that may reach `callee`, in order of caller. O(log n) for each, and its sites.
    pub fn calls_to(&self, callee: usize) -> Vec<CallEdge> {
        let callers = ascending(self.callers_of(callee));
        callers.into_iter().map(|caller| self.call(caller, callee)).collect()
    }

    /// Fills in which of `nodes` are called, and which are recursive.
    pub(super) fn new(
        nodes: Vec<CallNode>,
        namesakes: Vec<Vec<usize>>,
        mut sites: BTreeMap<(usize, Target), Vec<Span>>,
    ) -> Self {
        let mut name_of = vec![None; nodes.len()];
        for (name, methods) in namesakes.iter().enumerate() {
            methods.iter().for_each(|&method| name_of[method] = Some(name));
        }
        sites.values_mut().for_each(|spans| spans.sort_unstable());
        let callers = sites.keys().map(|&(caller, target)| (target, caller)).collect();
        let mut index = Self { nodes, namesakes, name_of, sites, callers };
        for callee in 0..index.nodes.len() {
            let is_called = index.callers_of(callee).any(|caller| caller != callee);
            index.nodes[callee].is_called |= is_called;
        }
        for certainty in [Certainty::Possible, Certainty::Certain] {
            for callable in index.on_cycles(certainty) {
                index.nodes[callable].recursion = Some(certainty);
            }
        }
        index
    }

    fn targets(&self, caller: usize) -> impl Iterator<Item = Target> {
        let all = (caller, Target::Callable(0))..=(caller, Target::Name(usize::MAX));
        self.sites.range(all).map(|(&(_, target), _)| target)
    }

    /// The targets by which `callee` can be reached: itself, and its name if it is a method.
    fn routes_to(&self, callee: usize) -> impl Iterator<Item = Target> + use<> {
        let name = self.name_of.get(callee).copied().flatten();
        std::iter::once(Target::Callable(callee)).chain(name.map(Target::Name))
    }

    /// A caller that takes both routes comes twice.
    fn callers_of(&self, callee: usize) -> impl Iterator<Item = usize> {
        self.routes_to(callee)
            .flat_map(|target| self.callers.range((target, 0)..=(target, usize::MAX)))
            .map(|&(_, caller)| caller)
    }

    fn call(&self, caller: usize, callee: usize) -> CallEdge {
        let routes = self.routes_to(callee).filter_map(|target| self.sites.get(&(caller, target)));
        let mut sites: Vec<_> = routes.flatten().copied().collect();
        sites.sort_unstable();
        let is_certain = self.sites.contains_key(&(caller, Target::Callable(callee)));
        let certainty = if is_certain { Certainty::Certain } else { Certainty::Possible };
        CallEdge { caller, callee, certainty, sites }
    }

    /// The callables that can reach themselves by calls at least as sure as `certainty`.
    fn on_cycles(&self, certainty: Certainty) -> Vec<usize> {
        let node = |target| match target {
            Target::Callable(callable) => callable as u32,
            Target::Name(name) => (self.nodes.len() + name) as u32,
        };
        let calls = self.sites.keys().map(|&(caller, target)| (caller as u32, node(target)));
        let followed_names = if certainty == Certainty::Possible { &self.name_of[..] } else { &[] };
        let dispatches = (0..)
            .zip(followed_names)
            .filter_map(|(method, &name)| Some((node(Target::Name(name?)), method)));
        let graph = DiGraph::<(), ()>::from_edges(calls.chain(dispatches));
        // Unlike petgraph's Tarjan, this one does not recurse.
        let components = petgraph::algo::kosaraju_scc(&graph).into_iter();
        let cycles =
            components.filter(|nodes| nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]));
        let nodes = cycles.flatten().map(|node| node.index());
        nodes.filter(|&node| node < self.nodes.len()).collect()
    }
}

/// Each of the `numbers` once, in order.
fn ascending(numbers: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut numbers = Vec::from_iter(numbers);
    numbers.sort_unstable();
    numbers.dedup();
    numbers
}
