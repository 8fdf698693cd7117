//! Random programs over so few names that they often meet.

use rand::prelude::*;
use scopetab::{Access, Namespace, ScopeKind, Span};

use crate::program::{Event, Glob, Key, Program, Scope, Source, Symbol, Use, Visibility};

pub const NAMESPACES: [Namespace; 2] = [Namespace::DEFAULT, Namespace::new(3)];
pub const WORDS: [&str; 6] = ["cart", "car", "Cart", "carton", "cratons", "été"];
pub const MODULES: [&str; 6] = ["m0", "m1", "m2", "m3", "m4", "m5"];

/// How bases and imports are named.
#[derive(Clone, Copy, PartialEq)]
pub enum Naming {
    /// By names that are declared at most once, so that the order of resolving cannot matter.
    Unique,
    /// By any name, so that an import may hide the very name that it was written with.
    Tangled,
}

const END: u32 = 400;

pub fn program(seed: u64, naming: Naming) -> Program {
    let mut random = StdRng::seed_from_u64(seed);
    let mut generator = Generator {
        words: &WORDS[..random.random_range(1..=WORDS.len())],
        is_backwards: random.random_ratio(1, 5),
        has_spans: random.random_ratio(9, 10),
        random,
        naming,
        program: Program::default(),
        open: vec![0],
        offset: 1,
        modules: 0,
    };
    generator.program.scopes.push(Scope::root());
    let has_links = generator.random.random_ratio(3, 4);
    for _ in 0..generator.random.random_range(5..45) {
        generator.step(has_links);
    }
    while generator.open.len() > 1 {
        generator.exit();
    }
    generator.program
}

struct Generator {
    random: StdRng,
    naming: Naming,
    words: &'static [&'static str],
    /// Whether the source is reported from its end to its start.
    is_backwards: bool,
    has_spans: bool,
    program: Program,
    open: Vec<usize>,
    offset: u32,
    modules: usize,
}

impl Generator {
    fn step(&mut self, has_links: bool) {
        let (word, scope) = (self.word(), self.current());
        match self.random.random_range(0..if has_links { 30 } else { 15 }) {
            0..2 => self.enter(),
            2..5 if scope != 0 => self.exit(),
            2..9 => _ = self.declare(word),
            9..14 => _ = self.add_use(word, None),
            14 => {
                let span = self.span();
                if let Some(symbol) = self.program.symbols.choose_mut(&mut self.random) {
                    symbol.redeclarations.push(span);
                }
            }
            15..17 => self.module(),
            17..22 => {
                let source = self.source();
                self.link(source);
            }
            22 => _ = self.path(),
            23 => {
                let source = self.path();
                if let Some(symbol) = self.declare(word) {
                    symbol.members = Some(Source::Use(source));
                }
            }
            24..26 => self.alias(),
            _ => self.library(),
        }
    }

    /// Declares a name for a new scope, or another name for a module.
    fn module(&mut self) {
        let Some(&name) = MODULES.get(self.modules) else { return };
        self.modules += 1;
        let key = if self.naming == Naming::Unique { (NAMESPACES[0], name) } else { self.word() };
        let alias_of = self.random.random_ratio(1, 4).then(|| self.module_path());
        let body = Source::Scope(self.program.scopes.len());
        if let Some(symbol) = self.declare(key) {
            (symbol.alias_of, symbol.members) = (alias_of, alias_of.is_none().then_some(body));
        }
        self.enter();
    }

    /// A small closed scope, which may pass another on, and which the current one then draws on.
    fn library(&mut self) {
        let library = self.program.scopes.len();
        self.enter();
        for _ in 0..2 {
            let (word, source) = (self.word(), Source::Scope(self.random.random_range(0..library)));
            match self.random.random_range(0..6) {
                0 => self.alias(),
                1 => self.link(source),
                _ => _ = self.declare(word),
            }
        }
        self.exit();
        self.link(Source::Scope(library));
    }

    fn link(&mut self, source: Source) {
        let scope = self.current();
        self.program.events.push(if self.random.random_ratio(1, 3) {
            Event::Inherit { scope, base: source }
        } else {
            Event::Import(Glob { scope, source, private_to: None, visible_from: 0 })
        });
    }

    fn alias(&mut self) {
        let source = self.path();
        let Use { key, span, .. } = self.program.uses[source];
        let keeps_name = WORDS.contains(&key.1) && self.random.random();
        let key = if keeps_name { key } else { self.word() };
        if let Some(symbol) = self.declare(key) {
            symbol.alias_of = Some(source);
            symbol.span = if keeps_name { span } else { symbol.span };
        }
    }

    fn source(&mut self) -> Source {
        match self.random.random_range(0..12) {
            0 => Source::Dynamic,
            1..7 => Source::Scope(self.random.random_range(0..self.program.scopes.len())),
            _ => Source::Use(self.module_path()),
        }
    }

    /// Like `m1` or `m1.m2`. The modules may come later, or never.
    fn module_path(&mut self) -> usize {
        let qualifier = self.random.random_ratio(1, 4).then(|| Source::Use(self.module_path()));
        let name = MODULES[self.random.random_range(0..MODULES.len().min(self.modules + 1))];
        let key = if self.naming == Naming::Unique { (NAMESPACES[0], name) } else { self.word() };
        self.add_use(key, qualifier)
    }

    /// Like `m1`, `car`, `m1.car` or `m1.car.cart`.
    fn path(&mut self) -> usize {
        let qualifier = match self.random.random_range(0..6) {
            0 => return self.module_path(),
            1 => None,
            2 => Some(Source::Use(self.path())),
            _ => Some(self.source()),
        };
        let word = self.word();
        self.add_use(word, qualifier)
    }

    fn enter(&mut self) {
        let kinds =
            [ScopeKind::Block, ScopeKind::Function, ScopeKind::Function, ScopeKind::Members];
        let kind = *kinds.choose(&mut self.random).unwrap();
        let (span, parent) = (self.span(), Some(self.current()));
        self.open.push(self.program.scopes.len());
        self.program.scopes.push(Scope::new(kind, span, parent));
        self.program.events.push(Event::Enter);
    }

    fn exit(&mut self) {
        let (brace, scope) = (self.span(), self.open.pop().unwrap());
        let scope = &mut self.program.scopes[scope];
        scope.span = Span::new(scope.span.start.min(brace.start), scope.span.end.max(brace.end));
        scope.exit_time = self.program.events.len();
        self.program.events.push(Event::Exit);
    }

    /// `None` if it would clash.
    fn declare(&mut self, key: Key) -> Option<&mut Symbol> {
        let span = self.span();
        let visibility = match self.random.random_range(0..3) {
            0 => Visibility::Sequential,
            1 => Visibility::Hoisted,
            _ => Visibility::From((span.end + self.random.random_range(0..16)).saturating_sub(6)),
        };
        let enclosing = *self.open.choose(&mut self.random).unwrap();
        let symbol = Symbol {
            key,
            span,
            time: self.program.events.len(),
            scope: if self.random.random_ratio(1, 5) { enclosing } else { self.current() },
            visibility,
            shadowing: self.random.random(),
            ..Symbol::default()
        };
        if self.program.symbols.iter().any(|earlier| self.program.clash(earlier, &symbol)) {
            return None;
        }
        self.program.events.push(Event::Declare);
        self.program.symbols.push(symbol);
        self.program.symbols.last_mut()
    }

    fn add_use(&mut self, key: Key, qualifier: Option<Source>) -> usize {
        let access = *[Access::Read, Access::Write].choose(&mut self.random).unwrap();
        let (span, time, scope) = (self.span(), self.program.events.len(), self.current());
        self.program.uses.push(Use {
            key,
            span,
            time,
            scope,
            access,
            qualifier,
            forwards_to: None,
            choice: None,
        });
        self.program.events.push(Event::Use);
        self.program.uses.len() - 1
    }

    fn word(&mut self) -> Key {
        let namespace = NAMESPACES[usize::from(self.random.random_ratio(1, 6))];
        (namespace, self.words.choose(&mut self.random).unwrap())
    }

    /// The next token, which may touch the last.
    fn span(&mut self) -> Span {
        let start = self.offset + self.random.random_range(0..3);
        self.offset = start + self.random.random_range(1..3);
        match (self.has_spans, self.is_backwards) {
            (false, _) => Span::NONE,
            (true, false) => Span::new(start, self.offset),
            (true, true) => Span::new(END - self.offset, END - start),
        }
    }

    fn current(&self) -> usize {
        *self.open.last().unwrap()
    }
}
