//! The names of a module, block by block, as CPython classes them: read from the oracle or from a
//! table, and compared.

use std::collections::{BTreeSet, HashMap, HashSet};

use scopetab::{Scope, ScopeId, ScopeKind, Symbol, SymbolId};
use serde::Deserialize;

use super::binder::Table;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub enum Kind {
    Local,
    /// A local that an inner block captures.
    Cell,
    /// Captured from an outer function, by this block or for one inside it.
    Free,
    Global,
    /// A global that the file never assigns, such as a built-in.
    UnassignedGlobal,
    /// CPython has no such names.
    OuterButNotCaptured,
}

/// A module, class, function, lambda or comprehension.
#[derive(Deserialize)]
pub struct Block {
    is_class: bool,
    /// Only for messages: CPython's is unreliable inside f-strings.
    line: usize,
    names: BTreeSet<(String, Kind)>,
    children: Vec<Block>,
}

impl Block {
    /// The blocks of `table`. CPython also lists in the module each name of a `global` statement
    /// anywhere, so the names of its module are looked up in ours even if that never mentions them.
    pub fn from_table(table: &Table, text: &str, cpython: &Self) -> Self {
        let mut uses = HashMap::<_, Vec<_>>::new();
        for used in table.uses() {
            uses.entry(used.scope().id()).or_default().push((used.name(), used.symbol()));
        }
        let mut reader = Reader {
            line_starts: text.match_indices('\n').map(|(at, _)| at as u32 + 1).collect(),
            cells: table.scopes().flat_map(Scope::captures).map(Symbol::id).collect(),
            uses,
        };
        let declared_global: HashSet<&str> = (cpython.children.iter().flat_map(Self::all_names))
            .filter(|(_, kind)| *kind == Kind::UnassignedGlobal)
            .map(|(name, _)| name.as_str())
            .collect();
        let root = table.root();
        let echoed = cpython.names.iter().filter(|(name, _)| declared_global.contains(&**name));
        let echoed = echoed.map(|(name, _)| (&**name, root.view().lookup(&**name).symbol()));
        reader.uses.entry(root.id()).or_default().extend(echoed);
        reader.block(root)
    }

    /// The names of this block and of those inside it.
    pub fn all_names(&self) -> Box<dyn Iterator<Item = &(String, Kind)> + '_> {
        Box::new(self.names.iter().chain(self.children.iter().flat_map(Self::all_names)))
    }

    /// Describes each way in which this block differs from CPython's. The order of blocks does not
    /// count, since CPython's is that of its own walk.
    pub fn compare(&self, cpython: &Self, differences: &mut Vec<String>) {
        let mut report = |what: String| differences.push(format!("line {}: {what}", cpython.line));
        if self.is_class != cpython.is_class {
            report("only one of the two blocks is a class".to_owned());
        }
        for (name, kind) in self.names.difference(&cpython.names) {
            report(format!("`{name}` is {kind:?} here, but not in CPython"));
        }
        for (name, kind) in cpython.names.difference(&self.names) {
            report(format!("`{name}` is {kind:?} in CPython, but not here"));
        }
        if self.children.len() != cpython.children.len() {
            let (ours, theirs) = (self.children.len(), cpython.children.len());
            report(format!("{ours} inner blocks here, and {theirs} in CPython"));
        }

        let mut theirs: Vec<&Self> = cpython.children.iter().rev().collect();
        let mut ours: Vec<&Self> = self.children.iter().collect();
        ours.retain(|child| {
            let twin = theirs.iter().rposition(|other| child.agrees_with(other));
            twin.map(|index| theirs.remove(index)).is_none()
        });
        ours.sort_by_key(|child| child.line);
        theirs.sort_by_key(|child| child.line);
        ours.iter().zip(theirs).for_each(|(child, other)| child.compare(other, differences));
    }

    fn agrees_with(&self, cpython: &Self) -> bool {
        self.names == cpython.names && {
            let mut differences = Vec::new();
            self.compare(cpython, &mut differences);
            differences.is_empty()
        }
    }
}

/// A name, and its symbol if it has one.
type Meaning<'t> = (&'t str, Option<Symbol<'t, ()>>);

struct Reader<'t> {
    line_starts: Vec<u32>,
    cells: HashSet<SymbolId>,
    uses: HashMap<ScopeId, Vec<Meaning<'t>>>,
}

impl Reader<'_> {
    fn block(&self, scope: Scope<'_, ()>) -> Block {
        let kind_of = |symbol: Option<Symbol<'_, ()>>| match symbol {
            None => Kind::UnassignedGlobal,
            Some(symbol) if symbol.scope().id() == ScopeId::ROOT => Kind::Global,
            Some(symbol) if scope.capture_index(symbol.id()).is_some() => Kind::Free,
            Some(symbol) if symbol.scope() != scope => Kind::OuterButNotCaptured,
            Some(symbol) if self.cells.contains(&symbol.id()) => Kind::Cell,
            Some(_) => Kind::Local,
        };
        let symbols = scope.symbols().chain(scope.captures()).map(|it| (it.name(), Some(it)));
        let uses = self.uses.get(&scope.id()).into_iter().flatten().copied();
        let names = symbols.chain(uses).map(|(name, symbol)| (name.to_owned(), kind_of(symbol)));

        let mut children = Vec::new();
        for child in scope.children() {
            match child.kind() {
                // The scope of `__class__` is no block to CPython.
                ScopeKind::Block => children.extend(child.children().map(|it| self.block(it))),
                _ => children.push(self.block(child)),
            }
        }
        Block {
            is_class: scope.kind() == ScopeKind::ClassBody,
            line: 1 + self.line_starts.partition_point(|&start| start <= scope.span().start),
            names: names.collect(),
            children,
        }
    }
}
