//! The documented rules, by brute force: no index, no short cut, and nothing from the library.
//! A program with several roots is a project.

mod cycles;
mod globs;
mod inheritance;
mod lookup;
mod overloads;
mod positions;
mod set;

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use scopetab::{ScopeKind, Span};

use self::cycles::Readings;
use self::set::Set;
use crate::program::{Event, Key, Program, Source, Visibility};

#[derive(Clone)]
pub struct Model<'p> {
    pub program: &'p Program,
    /// The symbol that each use means.
    pub targets: Vec<Option<usize>>,
    /// The import paths that name several overloads.
    overloaded: Set,
    /// For each settled source of an optional alias, the scopes that may see what it found.
    audiences: Rc<Vec<Option<Set>>>,
    /// The import paths that have no meaning yet.
    unsettled: Set,
    /// Those of them whose optional aliases count as absent meanwhile.
    given_up: Set,
    /// The use that is being looked up, if any.
    used: Option<usize>,
    /// A symbol to look behind.
    gone: Option<usize>,
    /// Whether barriers, export lists and the privacy of symbols are ignored.
    ignores_obstacles: bool,
    /// The uses whose targets have been read.
    reads: RefCell<Set>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Meaning {
    /// None is missing, and several are ambiguous or overloaded.
    Symbols(Vec<usize>),
    Dynamic,
}

/// Where a name is looked up.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    /// With a time, sequential declarations go by that and not by the offset.
    Lexical {
        scope: usize,
        offset: u32,
        time: Option<usize>,
    },
    Members {
        of: Option<Module>,
        viewer: usize,
    },
    Everywhere,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Module {
    Scope(usize),
    Package(&'static str),
}

/// A scope, a package or both, and the scope on whose behalf they are searched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Container {
    scope: Option<usize>,
    package: Option<&'static str>,
    viewer: usize,
}

/// The symbols that a name may mean somewhere, and the scopes that may see them.
#[derive(Clone, Debug, Default)]
struct Binding {
    symbols: Vec<usize>,
    audience: Set,
}

impl<'p> Model<'p> {
    fn blank(program: &'p Program) -> Self {
        Self {
            program,
            targets: vec![None; program.uses.len()],
            overloaded: Set::default(),
            audiences: Rc::new(vec![None; program.uses.len()]),
            unsettled: Set::default(),
            given_up: Set::default(),
            used: None,
            gone: None,
            ignores_obstacles: false,
            reads: RefCell::default(),
        }
    }

    /// Works out what the program means, and fails unless that is what the library `found`. Where
    /// imports on a cycle allow several [readings](cycles), it must have found one of them whole.
    #[track_caller]
    pub fn agreeing_with(program: &'p Program, found: &[Option<usize>]) -> Self {
        Readings::of(program).find(|model| model.targets == found).unwrap_or_else(|| {
            let readings = BTreeSet::from_iter(Readings::of(program).map(|model| model.targets));
            panic!("the uses mean {found:?}, but the model allows only {readings:?}")
        })
    }

    /// The reading in which cycles are settled from their first import on.
    pub fn first_reading(program: &'p Program) -> Self {
        Readings::of(program).next().unwrap()
    }

    /// What the name of a use means in its place, once all imports are settled.
    pub fn meaning(&self, used: usize) -> Meaning {
        match self.place_of_use(used) {
            Place::Everywhere => Meaning::Dynamic,
            _ => Meaning::Symbols(self.for_use(used).binding_of_use(used).symbols),
        }
    }

    /// The model in which names are looked up in the place of `used`.
    pub fn for_use(&self, used: usize) -> Self {
        Self { used: Some(used), reads: RefCell::default(), ..self.clone() }
    }

    pub fn without_obstacles(&self) -> Self {
        Self { ignores_obstacles: true, ..self.clone() }
    }

    pub fn place_of_use(&self, used: usize) -> Place {
        let used = &self.program.uses[used];
        match used.qualifier {
            None => {
                Place::Lexical { scope: used.scope, offset: used.span.start, time: Some(used.time) }
            }
            Some(Source::Dynamic) => Place::Everywhere,
            Some(Source::Use(left)) if matches!(self.place_of_use(left), Place::Everywhere) => {
                Place::Everywhere
            }
            Some(source) => Place::Members { of: self.module(source), viewer: used.scope },
        }
    }

    pub fn shadows(&self, index: usize) -> Option<usize> {
        let symbol = &self.program.symbols[index];
        let offset = symbol.span.start.max(self.first_offset(index));
        let place = Place::Lexical { scope: symbol.scope, offset, time: Some(symbol.time) };
        let behind = Self { gone: Some(index), ..self.clone() };
        Meaning::Symbols(behind.binding(place, symbol.key).symbols).symbol()
    }

    pub fn origin(&self, mut symbol: usize) -> Option<usize> {
        for _ in &self.program.symbols {
            match self.program.symbols[symbol].alias_of {
                Some(source) => symbol = self.target(source)?,
                None => return Some(symbol),
            }
        }
        None
    }

    pub fn members_of(&self, mut symbol: usize) -> Option<Module> {
        for _ in &self.program.symbols {
            let record = &self.program.symbols[symbol];
            match record.members.or(record.alias_of.map(Source::Use))? {
                Source::Use(source) => symbol = self.target(source)?,
                other => return self.module(other),
            }
        }
        None
    }

    /// The scopes that `heir` inherits directly.
    pub fn bases(&self, heir: usize) -> Vec<usize> {
        let pieces = |package| {
            (0..self.program.scopes.len())
                .filter(move |&it| self.program.scopes[it].package == package)
        };
        let bases = self.bases_of(self.container_around(heir)).into_iter();
        bases
            .flat_map(|base| {
                base.scope.map_or_else(|| pieces(base.package).collect(), |it| vec![it])
            })
            .collect()
    }

    pub fn ancestors(&self, scope: usize) -> Vec<usize> {
        std::iter::successors(Some(scope), |&scope| self.program.scopes[scope].parent).collect()
    }

    pub fn root_of(&self, scope: usize) -> usize {
        self.program.scopes[scope].parent.map_or(scope, |parent| self.root_of(parent))
    }

    pub fn captures(&self, function: usize) -> BTreeSet<usize> {
        let Program { scopes, symbols, uses, .. } = self.program;
        let inside = (0..uses.len()).filter(|&used| {
            uses[used].qualifier.is_none() && self.ancestors(uses[used].scope).contains(&function)
        });
        let is_captured = |&symbol: &usize| {
            matches!(scopes[function].kind, ScopeKind::Function | ScopeKind::ClassBody)
                && self.is_local(symbol)
                && self.ancestors(function)[1..].iter().any(|&outer| {
                    self.program.first_piece(outer)
                        == self.program.first_piece(symbols[symbol].scope)
                })
        };
        inside.filter_map(|used| self.targets[used]).filter(is_captured).collect()
    }

    /// The symbols that take the new name when `symbol` does, where no word is more than one import.
    pub fn renamed_with(&self, symbol: usize) -> BTreeSet<usize> {
        let Program { symbols, uses, .. } = self.program;
        let mut group = BTreeSet::from([symbol]);
        for _ in symbols {
            for (index, alias) in symbols.iter().enumerate() {
                if let Some(source) = alias.alias_of
                    && let Some(original) = self.targets[source]
                    && (uses[source].span, uses[source].key.1) == (alias.span, alias.key.1)
                    && (group.contains(&index) || group.contains(&original))
                {
                    group.extend([index, original]);
                }
            }
        }
        group
    }

    /// The uses that name a base, an import, an alias or shared members, or qualify one that does.
    fn paths(&self) -> Set {
        let ends =
            self.program.symbols.iter().flat_map(|it| [it.alias_of.map(Source::Use), it.members]);
        ends.flatten()
            .flat_map(|end| self.path_to(end))
            .chain(self.paths_of_edges().iter())
            .collect()
    }

    fn paths_of_edges(&self) -> Set {
        let ends = self.program.events.iter().filter_map(|event| match *event {
            Event::Inherit { base, .. } => Some(base),
            Event::Import(glob) => Some(glob.source),
            _ => None,
        });
        ends.flat_map(|end| self.path_to(end)).collect()
    }

    fn path_to(&self, end: Source) -> impl Iterator<Item = usize> {
        let as_use = |source| if let Source::Use(used) = source { Some(used) } else { None };
        std::iter::successors(as_use(end), move |&used| as_use(self.program.uses[used].qualifier?))
    }

    fn binding_of_use(&self, used: usize) -> Binding {
        let found = match self.place_of_use(used) {
            Place::Everywhere => Binding::default(),
            place => self.binding(place, self.program.uses[used].key),
        };
        Binding { symbols: self.chosen(used, self.behind_aliases(found.symbols)), ..found }
    }

    fn target(&self, used: usize) -> Option<usize> {
        self.reads.borrow_mut().insert(used);
        self.targets[used]
    }

    fn module(&self, source: Source) -> Option<Module> {
        match source {
            Source::Scope(scope) => Some(Module::Scope(self.program.first_piece(scope))),
            Source::Use(used) => self.members_of(self.target(used)?),
            Source::Dynamic => None,
            Source::File(import) => self.program.file_imports[import].to.map(Module::Scope),
            Source::Package(key) => Some(Module::Package(key)),
        }
    }

    /// A nested scope that has joined a package stands for all of it.
    fn container(&self, module: Module, viewer: usize) -> Container {
        match module {
            Module::Package(package) => Container { scope: None, package: Some(package), viewer },
            Module::Scope(scope) => {
                let record = &self.program.scopes[scope];
                Container {
                    scope: Some(scope),
                    package: record.parent.and(record.package),
                    viewer: scope,
                }
            }
        }
    }

    fn container_around(&self, scope: usize) -> Container {
        let (first, package) =
            (self.program.first_piece(scope), self.program.scopes[scope].package);
        Container { scope: Some(first), package, viewer: package.map_or(first, |_| scope) }
    }

    fn is_local(&self, symbol: usize) -> bool {
        let symbol = &self.program.symbols[symbol];
        let kind = self.program.scopes[symbol.scope].kind;
        matches!(kind, ScopeKind::Block | ScopeKind::Function) && !symbol.is_static
    }

    fn first_offset(&self, symbol: usize) -> u32 {
        let symbol = &self.program.symbols[symbol];
        match symbol.visibility {
            Visibility::Sequential => symbol.span.end,
            Visibility::Hoisted => 0,
            Visibility::From(offset) => offset,
        }
    }

    fn is_spanless(&self) -> bool {
        self.used.is_some_and(|used| self.program.uses[used].span == Span::NONE)
    }

    fn has_key(&self, symbol: usize, key: Key) -> bool {
        self.program.are_one_name(self.program.symbols[symbol].key, key)
    }
}

impl Container {
    fn identity(self) -> Module {
        self.package.map_or(Module::Scope(self.viewer), Module::Package)
    }
}

impl Meaning {
    pub fn symbol(&self) -> Option<usize> {
        match self {
            Self::Symbols(symbols) if symbols.len() == 1 => Some(symbols[0]),
            _ => None,
        }
    }
}
