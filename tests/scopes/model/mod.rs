//! The documented rules, by brute force: no index, no short cut, and nothing from the library.
//! A program with several roots is a project.

mod globs;
mod inheritance;
mod lookup;
mod positions;

use std::cell::RefCell;
use std::collections::BTreeSet;

use scopetab::{ScopeKind, Span};

use crate::program::{Event, Key, Program, Source, Visibility};

#[derive(Clone)]
pub struct Model<'p> {
    pub program: &'p Program,
    /// The symbol that each use means.
    pub targets: Vec<Option<usize>>,
    /// The use that is being looked up, if any.
    used: Option<usize>,
    /// A symbol to look behind.
    gone: Option<usize>,
    /// Whether barriers, export lists and the privacy of symbols are ignored.
    is_lenient: bool,
    /// The optional aliases whose audience is being worked out.
    aliases_under_way: Vec<usize>,
    /// The uses whose targets have been read.
    reads: RefCell<BTreeSet<usize>>,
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

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Module {
    Scope(usize),
    Package(&'static str),
}

/// The symbols that a name may mean somewhere, and the scopes that may see them.
#[derive(Clone, Debug, Default)]
struct Binding {
    symbols: Vec<usize>,
    audience: BTreeSet<usize>,
}

impl<'p> Model<'p> {
    /// A model that takes the meaning of every use as given.
    pub fn given(program: &'p Program, targets: Vec<Option<usize>>) -> Self {
        Self {
            program,
            targets,
            used: None,
            gone: None,
            is_lenient: false,
            aliases_under_way: Vec::new(),
            reads: RefCell::default(),
        }
    }

    /// Looks every use up again and again until nothing changes. `None` if that never happens.
    pub fn solve(program: &'p Program) -> Option<Self> {
        let mut model = Self::given(program, vec![None; program.uses.len()]);
        for _ in 0..20 {
            let next = (0..program.uses.len()).map(|used| model.meaning(used).symbol()).collect();
            if model.targets == next {
                return Some(model);
            }
            model.targets = next;
        }
        None
    }

    pub fn meaning(&self, used: usize) -> Meaning {
        self.meaning_and_reads(used).0
    }

    /// The model in which names are looked up in the place of `used`.
    pub fn for_use(&self, used: usize) -> Self {
        Self { used: Some(used), reads: RefCell::default(), ..self.clone() }
    }

    pub fn lenient(&self) -> Self {
        Self { is_lenient: true, ..self.clone() }
    }

    /// Whether the meaning of `used` depends on itself. Such a use keeps the first meaning that it
    /// finds, which need not be what its name means in the end.
    pub fn is_on_a_cycle(&self, used: usize) -> bool {
        // What a use reads on the way can differ from what it reads in the end: at first no use has
        // a meaning, and an optional alias counts as absent until its source has one.
        let blank = Self::given(self.program, vec![None; self.targets.len()]);
        let mut without_aliases = Self::given(self.program, self.targets.clone());
        let optional = self.program.symbols.iter().filter(|symbol| symbol.is_optional);
        optional.filter_map(|it| it.alias_of).for_each(|it| without_aliases.targets[it] = None);
        let (mut seen, mut pending) = (BTreeSet::new(), vec![used]);
        while let Some(next) = pending.pop() {
            let reads = [self, &blank, &without_aliases].map(|it| it.meaning_and_reads(next).1);
            pending.extend(reads.into_iter().flatten().filter(|&other| seen.insert(other)));
        }
        seen.contains(&used)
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
        Self { gone: Some(index), ..self.clone() }.lookup(place, symbol.key).symbol()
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

    pub fn bases(&self, heir: usize) -> Vec<usize> {
        let is_heir = |scope| self.program.first_piece(scope) == self.program.first_piece(heir);
        Vec::from_iter(self.program.events.iter().filter_map(|event| match *event {
            Event::Inherit { scope, base } if is_heir(scope) => match self.module(base)? {
                Module::Scope(base) => Some(base),
                Module::Package(_) => None,
            },
            _ => None,
        }))
    }

    pub fn ancestors(&self, scope: usize) -> Vec<usize> {
        std::iter::successors(Some(scope), |&scope| self.program.scopes[scope].parent).collect()
    }

    pub fn root_of(&self, scope: usize) -> usize {
        *self.ancestors(scope).last().unwrap()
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
    pub fn paths(&self) -> BTreeSet<usize> {
        let program = self.program;
        let of_scopes = program.events.iter().filter_map(|event| match *event {
            Event::Inherit { base, .. } => Some(base),
            Event::Import(glob) => Some(glob.source),
            _ => None,
        });
        let of_symbols =
            program.symbols.iter().flat_map(|it| [it.alias_of.map(Source::Use), it.members]);
        of_scopes.chain(of_symbols.flatten()).flat_map(|end| self.path_to(end)).collect()
    }

    fn path_to(&self, end: Source) -> impl Iterator<Item = usize> {
        let as_use = |source| if let Source::Use(used) = source { Some(used) } else { None };
        std::iter::successors(as_use(end), move |&used| as_use(self.program.uses[used].qualifier?))
    }

    fn meaning_and_reads(&self, used: usize) -> (Meaning, BTreeSet<usize>) {
        let model = self.for_use(used);
        let meaning = match model.place_of_use(used) {
            Place::Everywhere => Meaning::Dynamic,
            place => model.lookup(place, self.program.uses[used].key),
        };
        meaning.symbol().map(|symbol| model.origin(symbol));
        (meaning, model.reads.into_inner())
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

impl Meaning {
    pub fn symbol(&self) -> Option<usize> {
        match self {
            Self::Symbols(symbols) if symbols.len() == 1 => Some(symbols[0]),
            _ => None,
        }
    }
}
