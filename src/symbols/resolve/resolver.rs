//! The resolver's state, and the steps from a symbol or a qualifier to what it stands for.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::rc::Rc;

use super::answer::{Answer, Binding};
use super::graph::{Graph, Paths};
use super::place::{Fact, FileSlot, InFile, Module, PackageSlot, ResolvedPath};
use crate::symbols::ids::{ScopeId, SymbolId, UseId};
use crate::symbols::model::Qualifier;
use crate::symbols::names::{Name, Namespace};
use crate::symbols::records::{Records, SymbolRecord};
use crate::symbols::rules::Flags;

/// Answers questions about a graph. Making one costs nothing.
pub(crate) struct Resolver<'g> {
    pub(crate) graph: &'g dyn Graph,
    paths: &'g dyn Paths,
    /// Set when an answer depended on another file, or would in a project.
    pub(super) looked_outside: Cell<bool>,
    /// Set when an answer counted on an optional alias that may yet turn out not to exist.
    pub(super) met_undetermined: Cell<bool>,
    /// Boxed, like the next, so that a resolver without it is nothing to make and to drop.
    pub(super) package_views: OnceCell<Box<PackageViews>>,
    /// Kept only by a resolver that goes through the uses of one file.
    pub(super) memo: Option<Box<RefCell<Memo>>>,
}

/// What is visible to files that see only the part of a package that they import.
#[derive(Default)]
pub(super) struct PackageViews {
    /// The last such file that asked, and the files that it sees.
    pub(super) files: RefCell<Option<(FileSlot, Rc<[FileSlot]>)>>,
    /// The pieces of a package that such a file sees.
    pub(super) pieces: RefCell<BTreeMap<(PackageSlot, FileSlot), Pieces>>,
}

type Pieces = Rc<[InFile<ScopeId>]>;

/// A package, a piece of it to leave out, a name in its namespace, and the file that asks.
type PackageQuestion = (PackageSlot, Option<InFile<ScopeId>>, InFile<Name>, Namespace, FileSlot);

/// Answers that the next use of the same name will need too.
#[derive(Default)]
pub(super) struct Memo {
    pub(super) absent_from_packages: BTreeSet<PackageQuestion>,
    /// By name: which of the `entries` says what the bases and imports of some scope last supplied.
    pub(super) positions: Vec<Option<u32>>,
    pub(super) entries: Vec<Supplied>,
}

#[derive(Clone)]
pub(super) struct Supplied {
    pub(super) to: (InFile<ScopeId>, Namespace),
    pub(super) binding: Binding,
    pub(super) looked_outside: bool,
}

/// Two symbols that stand for the same thing are not ambiguous.
#[derive(PartialEq, Eq, Hash)]
enum Thing {
    Symbol(InFile<SymbolId>),
    Module(Module),
}

impl<'g> Resolver<'g> {
    #[inline]
    pub(crate) fn new(graph: &'g dyn Graph) -> Self {
        Self::with_paths(graph, graph)
    }

    /// A resolver for many uses of one file, which remembers what their names were imported as.
    pub(crate) fn for_one_file(graph: &'g dyn Graph) -> Self {
        Self { memo: Some(Box::default()), ..Self::new(graph) }
    }

    #[inline]
    pub(super) fn with_paths(graph: &'g dyn Graph, paths: &'g dyn Paths) -> Self {
        Self {
            graph,
            paths,
            looked_outside: Cell::new(false),
            met_undetermined: Cell::new(false),
            package_views: OnceCell::new(),
            memo: None,
        }
    }

    #[inline]
    pub(crate) fn records(&self, file: FileSlot) -> &'g Records {
        &self.graph.unit(file).records
    }

    #[inline]
    pub(crate) fn symbol(&self, symbol: InFile<SymbolId>) -> &'g SymbolRecord {
        &self.records(symbol.file)[symbol.id]
    }

    /// The end of a chain of aliases. `None` if it breaks or is a cycle.
    pub(crate) fn origin(&self, symbol: InFile<SymbolId>) -> Option<InFile<SymbolId>> {
        self.alias_source(symbol).map_or(Some(symbol), |source| source.origin)
    }

    /// Where `symbol.name` is looked up.
    pub(crate) fn members_of(&self, symbol: InFile<SymbolId>) -> Option<Module> {
        let records = self.records(symbol.file);
        let source = (records[symbol.id].members.map(Qualifier::Scope))
            .or_else(|| records.side.shared_members.get(symbol.id))
            .or_else(|| records.side.aliases.get(symbol.id).map(Qualifier::Use))?;
        self.module(symbol.file, source)
    }

    /// What a qualifier in `file` stands for.
    pub(crate) fn module(&self, file: FileSlot, qualifier: Qualifier) -> Option<Module> {
        match qualifier {
            Qualifier::Scope(scope) => {
                Some(Module::Scope(file.with(self.records(file).first_piece(scope))))
            }
            // The use from which a symbol gets its members is always a path, so this recurs once.
            Qualifier::Use(used) => match self.path(file.with(used), Fact::Members) {
                Some(path) => path.members,
                None => self.members_of(self.graph.target(file.with(used))?),
            },
            Qualifier::File(import) => {
                self.looked_outside.set(true);
                let other = self.graph.imported_file(file.with(import))?;
                Some(Module::Scope(other.with(self.graph.export_scope(other))))
            }
            Qualifier::Package(key) => {
                self.looked_outside.set(true);
                Some(Module::Package(self.graph.package(file.with(key))))
            }
            Qualifier::Dynamic => None,
        }
    }

    /// The direct bases of `scope` that resolved, in order.
    pub(crate) fn bases_of(
        &self,
        scope: InFile<ScopeId>,
    ) -> impl DoubleEndedIterator<Item = InFile<ScopeId>> {
        let records = self.records(scope.file);
        let bases = records.side.bases.of(records.first_piece(scope.id));
        bases.filter_map(move |base| self.module(scope.file, base)?.as_scope())
    }

    /// Whether the symbol is a name for a package, which any number of files may declare.
    pub(crate) fn names_package(&self, symbol: InFile<SymbolId>) -> bool {
        let members = self.records(symbol.file).side.shared_members.get(symbol.id);
        matches!(members, Some(Qualifier::Package(_)))
    }

    pub(super) fn alias_source(&self, symbol: InFile<SymbolId>) -> Option<ResolvedPath> {
        let source = self.records(symbol.file).side.aliases.get(symbol.id)?;
        self.path(symbol.file.with(source), Fact::Target)
    }

    pub(super) fn path(&self, used: InFile<UseId>, fact: Fact) -> Option<ResolvedPath> {
        let path = self.paths.path(used, fact)?;
        self.graph.follow(&path);
        if path.depends_on_files[fact as usize] {
            self.looked_outside.set(true);
        }
        Some(path)
    }

    /// Puts symbols in an order that does not depend on when their files arrived, each once.
    pub(crate) fn sort(&self, symbols: &mut Vec<InFile<SymbolId>>) {
        symbols.sort_by_key(|symbol| (self.graph.file_key(symbol.file), symbol.id));
        symbols.dedup();
    }

    /// The answer when several routes, none better than another, led to these symbols.
    pub(super) fn combine(&self, mut found: Vec<InFile<SymbolId>>) -> Answer {
        if found.len() > 1 {
            self.sort(&mut found);
        }
        if found.len() <= 1 || found.iter().all(|&it| self.symbol(it).flags.has(Flags::OVERLOAD)) {
            return Answer::overloads(found);
        }
        // Two routes to one thing are no ambiguity. Nor is an alias that leads nowhere, such as one
        // that is being resolved and has come back to itself.
        let (first, mut things) = (found[0], HashSet::new());
        found.retain(|&symbol| self.thing(symbol).is_some_and(|thing| things.insert(thing)));
        match found[..] {
            [] => Answer::Found(first),
            [symbol] => Answer::Found(symbol),
            _ => Answer::Ambiguous(found),
        }
    }

    fn thing(&self, symbol: InFile<SymbolId>) -> Option<Thing> {
        let origin = self.origin(symbol)?;
        let module = (self.records(origin.file).side.shared_members.get(origin.id))
            .filter(|members| matches!(members, Qualifier::File(_) | Qualifier::Package(_)))
            .and_then(|members| self.module(origin.file, members));
        Some(module.map_or(Thing::Symbol(origin), Thing::Module))
    }
}
