//! The resolver's state, and the steps from a symbol or a qualifier to what it stands for.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::rc::Rc;

use super::answer::{Answer, Binding};
use super::container::Container;
use super::graph::{Graph, Paths};
use super::place::{Fact, FileSlot, InFile, Module, PackageSlot, ResolvedPath};
use super::unit::Unit;
use crate::symbols::ids::{ScopeId, SymbolId, UseId};
use crate::symbols::model::Qualifier;
use crate::symbols::names::{Name, Namespace};
use crate::symbols::records::{Records, SymbolRecord};
use crate::symbols::rules::Flags;

/// Answers questions about a graph. Making one costs nothing.
pub(crate) struct Resolver<'g> {
    pub(crate) graph: &'g dyn Graph,
    paths: &'g dyn Paths,
    /// The file that most steps read, if there is one. Having it at hand spares a call to the graph.
    home: Option<(FileSlot, &'g Unit)>,
    /// The symbols that searches treat as absent, while a rename is tried.
    mask: Option<&'g BTreeSet<InFile<SymbolId>>>,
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
    /// The last such file that was found to see no base and no glob import at all.
    pub(super) without_edges: Cell<Option<FileSlot>>,
    /// For a package and such a file, the scopes of the package that the file sees.
    pub(super) pieces: RefCell<BTreeMap<(PackageSlot, FileSlot), Rc<VisiblePieces>>>,
}

#[derive(Default)]
pub(super) struct VisiblePieces {
    pub(super) all: Vec<InFile<ScopeId>>,
    /// Those that give the package a base or a glob import.
    pub(super) with_edges: Vec<InFile<ScopeId>>,
}

/// A glob import: the scope that has it, and its source.
pub(crate) type GlobId = (InFile<ScopeId>, Qualifier);

/// A package, a name in its namespace, and the file that looks for it there.
type PackageQuestion = (PackageSlot, InFile<Name>, Namespace, FileSlot);

/// Answers that the next use of the same name will need too.
#[derive(Default)]
pub(super) struct Memo {
    /// The one public symbol that a package has under a name, or `None` if it has nothing.
    pub(super) in_packages: BTreeMap<PackageQuestion, Option<InFile<SymbolId>>>,
    /// For each name, by its index: the position in `entries` of what was last found for it.
    pub(super) positions: Vec<Option<u32>>,
    pub(super) entries: Vec<Supplied>,
    /// If set, the glob imports that have supplied a name are gathered here.
    pub(super) needed_globs: Option<HashSet<GlobId>>,
}

/// What the bases and glob imports of one container supply under some name.
#[derive(Clone)]
pub(super) struct Supplied {
    pub(super) to: (Container, Namespace),
    pub(super) binding: Binding,
    pub(super) looked_outside: bool,
}

/// What a symbol stands for in the end. Two symbols that stand for the same thing are not ambiguous.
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
    pub(crate) fn for_one_file(graph: &'g dyn Graph, file: FileSlot) -> Self {
        Self { memo: Some(Box::default()), ..Self::new(graph).at_home_in(file) }
    }

    /// A resolver whose searches do not see these symbols.
    pub(crate) fn masking(graph: &'g dyn Graph, symbols: &'g BTreeSet<InFile<SymbolId>>) -> Self {
        Self { mask: Some(symbols), ..Self::new(graph) }
    }

    #[inline]
    pub(crate) fn has_mask(&self) -> bool {
        self.mask.is_some()
    }

    #[inline]
    pub(crate) fn is_masked(&self, symbol: InFile<SymbolId>) -> bool {
        self.mask.is_some_and(|mask| mask.contains(&symbol))
    }

    /// For questions that will not be asked again.
    pub(crate) fn without_memo(self) -> Self {
        Self { memo: None, ..self }
    }

    /// Makes it quicker to read `file`.
    #[inline]
    pub(crate) fn at_home_in(self, file: FileSlot) -> Self {
        Self { home: Some((file, self.graph.unit(file))), ..self }
    }

    #[inline]
    pub(super) fn with_paths(graph: &'g dyn Graph, paths: &'g dyn Paths) -> Self {
        Self {
            graph,
            paths,
            home: None,
            mask: None,
            looked_outside: Cell::new(false),
            met_undetermined: Cell::new(false),
            package_views: OnceCell::new(),
            memo: None,
        }
    }

    #[inline]
    pub(crate) fn unit(&self, file: FileSlot) -> &'g Unit {
        match self.home {
            Some((home, unit)) if home == file => unit,
            _ => self.graph.unit(file),
        }
    }

    #[inline]
    pub(crate) fn records(&self, file: FileSlot) -> &'g Records {
        &self.unit(file).records
    }

    #[inline]
    pub(crate) fn symbol(&self, symbol: InFile<SymbolId>) -> &'g SymbolRecord {
        &self.records(symbol.file)[symbol.id]
    }

    pub(super) fn signature(&self, symbol: InFile<SymbolId>) -> Option<&'g str> {
        self.unit(symbol.file).signature(symbol.id)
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
            // The use from which a symbol gets its members is an import path, so this recurs once.
            Qualifier::Use(used) => match self.path(file.with(used), Fact::Members) {
                Some(path) => path.members.or_else(|| {
                    self.module(file, Qualifier::File(self.unit(file).file_named_by(qualifier)?))
                }),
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

    /// The package that the symbol is a name for. Any number of files may declare such a name.
    pub(crate) fn package_named_by(&self, symbol: InFile<SymbolId>) -> Option<PackageSlot> {
        let key = self.unit(symbol.file).package_named_by(symbol.id)?;
        Some(self.graph.package(symbol.file.with(key)))
    }

    /// What the source of an alias means. `None` if the symbol is no alias.
    #[inline]
    pub(crate) fn alias_source(&self, symbol: InFile<SymbolId>) -> Option<ResolvedPath> {
        if !self.graph.may_have_aliases(symbol.file) {
            return None;
        }
        let source = self.records(symbol.file).side.aliases.get(symbol.id)?;
        self.path(symbol.file.with(source), Fact::Target)
    }

    /// Whether `symbol` is an optional alias that may yet turn out not to exist.
    pub(super) fn is_undetermined_alias(&self, symbol: InFile<SymbolId>) -> bool {
        self.symbol(symbol).flags.has(Flags::OPTIONAL)
            && self.alias_source(symbol).is_some_and(|source| source.is_undetermined)
    }

    pub(super) fn path(&self, used: InFile<UseId>, fact: Fact) -> Option<ResolvedPath> {
        let path = self.paths.path(used, fact)?;
        self.graph.follow(used.file, &path);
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
        if found.len() <= 1 || found.iter().all(|&it| self.is_overload(it)) {
            return Answer::overloads(found);
        }
        // Two routes to one thing are no ambiguity. Nor is an alias that leads nowhere, such as one
        // that is being resolved and has come back to itself.
        let (first, mut things) = (found[0], HashSet::new());
        found.retain(|&symbol| self.thing(symbol).is_some_and(|thing| things.insert(thing)));
        match found[..] {
            [] => Answer::Found(first),
            [symbol] => Answer::Found(symbol),
            _ if found.iter().all(|&it| self.stands_for_overloads(it)) => Answer::Overloaded(found),
            _ => Answer::Ambiguous(found),
        }
    }

    fn thing(&self, symbol: InFile<SymbolId>) -> Option<Thing> {
        let Some(origin) = self.origin(symbol) else {
            return self.is_overloaded_alias(symbol).then_some(Thing::Symbol(symbol));
        };
        let module = match self.records(origin.file).side.shared_members.get(origin.id) {
            Some(file @ Qualifier::File(_)) => self.module(origin.file, file),
            _ => self.package_named_by(origin).map(Module::Package),
        };
        Some(module.map_or(Thing::Symbol(origin), Thing::Module))
    }
}
