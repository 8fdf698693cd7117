//! The documented rules, by brute force: no index, no short cut, and nothing from the library.

use std::collections::BTreeSet;

use scopetab::{ScopeKind, Span};

use crate::program::{Event, Key, Program, Source, Visibility};

pub struct Model<'p> {
    pub program: &'p Program,
    /// The symbol that each use means.
    pub targets: Vec<Option<usize>>,
    /// The use that is being looked up, if any.
    pub used: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Meaning {
    /// None is missing, and several are ambiguous.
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
    Members(Option<usize>),
    Everywhere,
}

impl<'p> Model<'p> {
    /// Looks every use up again and again until nothing changes. `None` if that never happens.
    pub fn solve(program: &'p Program) -> Option<Self> {
        let mut model = Self { program, targets: vec![None; program.uses.len()], used: None };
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
        match self.place_of_use(used) {
            Place::Everywhere => Meaning::Dynamic,
            place => self.for_use(used).lookup(place, self.program.uses[used].key),
        }
    }

    /// The model in which names are looked up in the place of `used`.
    pub fn for_use(&self, used: usize) -> Self {
        Self { program: self.program, targets: self.targets.clone(), used: Some(used) }
    }

    /// Whether `symbol` is an alias whose source is spelled with the use being looked up.
    fn is_own_alias(&self, symbol: usize) -> bool {
        let left = |&used: &usize| match self.program.uses[used].qualifier {
            Some(Source::Use(left)) => Some(left),
            _ => None,
        };
        let mut path = std::iter::successors(self.program.symbols[symbol].alias_of, left);
        path.any(|used| Some(used) == self.used)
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
            Some(source) => Place::Members(self.scope_named_by(source)),
        }
    }

    pub fn lookup(&self, place: Place, key: Key) -> Meaning {
        self.lookup_without(place, key, None)
    }

    pub fn shadows(&self, index: usize) -> Option<usize> {
        let symbol = &self.program.symbols[index];
        let offset = symbol.span.start.max(self.first_offset(index));
        let place = Place::Lexical { scope: symbol.scope, offset, time: Some(symbol.time) };
        self.lookup_without(place, symbol.key, Some(index)).symbol()
    }

    pub fn origin(&self, mut symbol: usize) -> Option<usize> {
        for _ in &self.program.symbols {
            match self.program.symbols[symbol].alias_of {
                Some(source) => symbol = self.targets[source]?,
                None => return Some(symbol),
            }
        }
        None
    }

    pub fn members_of(&self, mut symbol: usize) -> Option<usize> {
        for _ in &self.program.symbols {
            let record = &self.program.symbols[symbol];
            match record.members.or(record.alias_of.map(Source::Use))? {
                Source::Scope(scope) => return Some(scope),
                Source::Use(source) => symbol = self.targets[source]?,
                Source::Dynamic => return None,
            }
        }
        None
    }

    pub fn bases(&self, heir: usize) -> Vec<usize> {
        Vec::from_iter(self.program.events.iter().filter_map(|&event| match event {
            Event::Inherit { scope, base } if scope == heir => self.scope_named_by(base),
            _ => None,
        }))
    }

    pub fn ancestors(&self, scope: usize) -> Vec<usize> {
        std::iter::successors(Some(scope), |&scope| self.program.scopes[scope].parent).collect()
    }

    pub fn captures(&self, function: usize) -> BTreeSet<usize> {
        let Program { scopes, symbols, uses, .. } = self.program;
        let inside = (0..uses.len()).filter(|&used| {
            uses[used].qualifier.is_none() && self.ancestors(uses[used].scope).contains(&function)
        });
        let is_captured = |&symbol: &usize| {
            let home = symbols[symbol].scope;
            scopes[function].kind == ScopeKind::Function
                && scopes[home].kind != ScopeKind::Members
                && self.ancestors(function)[1..].contains(&home)
        };
        inside.filter_map(|used| self.targets[used]).filter(is_captured).collect()
    }

    pub fn scope_at(&self, offset: u32) -> usize {
        let scopes = &self.program.scopes;
        let holders = (0..scopes.len()).filter(|&scope| scopes[scope].span.contains(offset));
        holders.max_by_key(|&scope| self.ancestors(scope).len()).unwrap_or(0)
    }

    pub fn use_at(&self, offset: u32) -> Option<usize> {
        under_cursor(offset, self.program.uses.iter().map(|used| used.span).zip(0..))
    }

    pub fn symbol_at(&self, offset: u32) -> Option<usize> {
        let declared = self.program.symbols.iter().enumerate().flat_map(|(index, symbol)| {
            symbol.redeclarations.iter().chain([&symbol.span]).map(move |&span| (span, Some(index)))
        });
        let used = self.program.uses.iter().map(|used| used.span).zip(self.targets.clone());
        under_cursor(offset, declared.chain(used))?
    }

    /// The symbols that take the new name when `symbol` does.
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

    /// As if `gone` had not been declared, nor any later symbol of its scope, and nothing of that
    /// scope were inherited or imported.
    fn lookup_without(&self, place: Place, key: Key, gone: Option<usize>) -> Meaning {
        let home = gone.map(|gone| self.program.symbols[gone].scope);
        Meaning::Symbols(match place {
            Place::Lexical { scope, offset, time } => {
                let uses = &self.program.uses;
                let is_spanless = self.used.is_some_and(|used| uses[used].span == Span::NONE);
                let is_visible = |&index: &usize| {
                    let symbol = &self.program.symbols[index];
                    (Some(symbol.scope) != home || Some(index) < gone)
                        && match (symbol.visibility, time) {
                            (Visibility::Sequential, Some(time)) => symbol.time < time,
                            (Visibility::From(1..), Some(time)) if is_spanless => {
                                symbol.time < time
                            }
                            _ => self.first_offset(index) <= offset,
                        }
                };
                let in_each = self.ancestors(scope).into_iter().map(|scope| {
                    let own = self.declared(scope, key).rfind(is_visible);
                    own.map_or_else(|| self.supplied(scope, key, home), |symbol| vec![symbol])
                });
                in_each.into_iter().find(|found| !found.is_empty()).unwrap_or_default()
            }
            Place::Members(None) => Vec::new(),
            Place::Members(Some(scope)) => (self.declared(scope, key).next_back())
                .map_or_else(|| self.supplied(scope, key, home), |symbol| vec![symbol]),
            Place::Everywhere => {
                let symbols = &self.program.symbols;
                let named = (0..symbols.len()).filter(|&symbol| symbols[symbol].key == key);
                Vec::from_iter(named.min_by_key(|&symbol| symbols[symbol].scope))
            }
        })
    }

    fn first_offset(&self, symbol: usize) -> u32 {
        let symbol = &self.program.symbols[symbol];
        match symbol.visibility {
            Visibility::Sequential => symbol.span.end,
            Visibility::Hoisted => 0,
            Visibility::From(offset) => offset,
        }
    }

    fn declared(&self, scope: usize, key: Key) -> impl DoubleEndedIterator<Item = usize> {
        let symbols = &self.program.symbols;
        (0..symbols.len())
            .filter(move |&s| (symbols[s].scope, symbols[s].key) == (scope, key))
            .filter(|&symbol| !self.is_own_alias(symbol))
    }

    /// What `scope` inherits or imports: one symbol for each origin, or else one broken alias.
    fn supplied(&self, scope: usize, key: Key, ignored: Option<usize>) -> Vec<usize> {
        let all = self.along(&[scope], key, ignored);
        let mut distinct: Vec<usize> = Vec::new();
        for &symbol in all.iter().filter(|&&symbol| self.origin(symbol).is_some()) {
            if distinct.iter().all(|&other| self.origin(other) != self.origin(symbol)) {
                distinct.push(symbol);
            }
        }
        if distinct.is_empty() { all.into_iter().take(1).collect() } else { distinct }
    }

    /// Tries every way to extend a `route` of imports. Its first scope's own symbols never count.
    fn along(&self, route: &[usize], key: Key, ignored: Option<usize>) -> BTreeSet<usize> {
        let mut family = Vec::new();
        self.add_with_bases(route[route.len() - 1], &mut family);
        let mut others =
            family.iter().filter(|&&scope| scope != route[0] && Some(scope) != ignored);
        if let Some(symbol) = others.find_map(|&scope| self.declared(scope, key).next_back()) {
            return BTreeSet::from([symbol]);
        }
        let imports = self.program.events.iter().filter_map(|&event| match event {
            Event::Import { scope, source } if family.contains(&scope) => {
                self.scope_named_by(source)
            }
            _ => None,
        });
        let onward = BTreeSet::from_iter(imports.filter(|scope| !route.contains(scope)));
        onward
            .into_iter()
            .flat_map(|next| self.along(&[route, &[next]].concat(), key, ignored))
            .collect()
    }

    fn add_with_bases(&self, scope: usize, family: &mut Vec<usize>) {
        if !family.contains(&scope) {
            family.push(scope);
            self.bases(scope).into_iter().for_each(|base| self.add_with_bases(base, family));
        }
    }

    fn scope_named_by(&self, source: Source) -> Option<usize> {
        match source {
            Source::Scope(scope) => Some(scope),
            Source::Use(used) => self.members_of(self.targets[used]?),
            Source::Dynamic => None,
        }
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

/// The first item that holds `offset`, or else the first that ends there.
fn under_cursor<T>(offset: u32, items: impl Iterator<Item = (Span, T)>) -> Option<T> {
    let touching = items.filter(|(span, _)| !span.is_empty() && span.start <= offset);
    let touching = touching.filter(|(span, _)| offset <= span.end);
    touching.min_by_key(|(span, _)| span.end == offset).map(|(_, item)| item)
}
