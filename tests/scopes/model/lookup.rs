//! Look-up through enclosing scopes, in one scope, and in a package. Privacy is modelled by the
//! plain set of the scopes that may see a thing.

use scopetab::PackageView;

use super::{Binding, Container, Meaning, Model, Place, Set};
use crate::program::{Hides, Key, Source, Visibility};

impl Model<'_> {
    pub fn lookup(&self, place: Place, key: Key) -> Meaning {
        let found = self.binding(place, key).symbols;
        Meaning::Symbols(if matches!(place, Place::Everywhere) {
            found
        } else {
            self.behind_aliases(found)
        })
    }

    /// The symbol that completion offers for a name: what it means, or the first of its overloads.
    pub fn offer(&self, place: Place, key: Key) -> Option<usize> {
        let found = self.binding(place, key).symbols;
        found.first().copied().filter(|_| found.len() == 1 || self.are_overloads(&found))
    }

    /// The symbols in other pieces of its package that clash with `symbol`.
    pub fn duplicates(&self, index: usize) -> Vec<usize> {
        let symbols = &self.program.symbols;
        let (symbol, package) = (&symbols[index], self.package_named_by(index));
        let rivals =
            self.in_other_pieces(self.container_around(symbol.scope), symbol.key, None, &|_| true);
        let mut rivals = self.combine(rivals).symbols;
        rivals.retain(|&other| {
            (package.is_none() || package != self.package_named_by(other))
                && symbol.signature.zip(symbols[other].signature).is_none_or(|(a, b)| a == b)
        });
        rivals
    }

    pub(super) fn binding(&self, place: Place, key: Key) -> Binding {
        match place {
            Place::Lexical { scope, offset, time } => self.lexical(scope, (offset, time), key),
            Place::Members { of: None, .. } => Binding::default(),
            Place::Members { of: Some(module), viewer } => {
                let container = self.container(module, viewer);
                let own = self.declared_by(container, key, None, &|_| true);
                let binding = own.unwrap_or_else(|| self.supplied(container, key, None));
                self.seen_from(self.with_inherited_overloads(container, key, binding), viewer)
            }
            Place::Everywhere => {
                let symbols = &self.program.symbols;
                let named = (0..symbols.len()).filter(|&symbol| self.has_key(symbol, key));
                self.combine(Vec::from_iter(named.min_by_key(|&symbol| symbols[symbol].scope)))
            }
        }
    }

    fn lexical(&self, site: usize, (offset, time): (u32, Option<usize>), key: Key) -> Binding {
        let program = self.program;
        let is_visible = |index: usize| {
            let symbol = &program.symbols[index];
            let is_gone = |gone: usize| {
                let hider = &program.symbols[gone];
                program.first_piece(hider.scope) == program.first_piece(symbol.scope)
                    && (index >= gone || hider.signature.and(symbol.signature).is_some())
            };
            !self.gone.is_some_and(is_gone)
                && match (symbol.visibility, time) {
                    (Visibility::Sequential, Some(time)) => symbol.time < time,
                    (Visibility::From(1..), Some(time)) if self.is_spanless() => symbol.time < time,
                    _ => self.first_offset(index) <= offset,
                }
        };
        let (mut next, mut hides_locals) = (Some(site), false);
        while let Some(scope) = next {
            let barriers = program.scopes[scope]
                .barriers
                .iter()
                .filter(|it| it.namespace.is_none_or(|own| own == key.0));
            let barriers = Vec::from_iter(barriers.map(|barrier| barrier.hides));
            let is_skipped = scope != site && barriers.contains(&Hides::Own);
            let forwards = program
                .uses
                .iter()
                .filter(|it| it.scope == scope && program.are_one_name(it.key, key));
            if let Some(outer) =
                forwards.filter_map(|it| it.forwards_to).next_back().filter(|_| !is_skipped)
            {
                next = Some(outer);
                continue;
            }
            let container = self.container_around(scope);
            let offered = (!is_skipped || self.ignores_obstacles).then(|| {
                let own = self.declared(scope, key, is_visible);
                (self.with_rest_of_package(container, key, own, None, &|_| true))
                    .unwrap_or_else(|| self.supplied(container, key, Some(offset)))
            });
            if let Some(binding) = offered.filter(|it| !it.symbols.is_empty()) {
                let binding = self.with_inherited_overloads(container, key, binding);
                let is_own_local =
                    |&it: &usize| program.symbols[it].scope == scope && self.is_local(it);
                let is_barred = hides_locals
                    && !self.ignores_obstacles
                    && binding.symbols.first().is_some_and(is_own_local);
                return if is_barred { Binding::default() } else { binding };
            }
            hides_locals |= barriers.contains(&Hides::Locals);
            let resume = |hides: &Hides| {
                if let Hides::Outer { resume_at } = *hides { Some(resume_at) } else { None }
            };
            next = barriers
                .iter()
                .find_map(resume)
                .filter(|_| !self.ignores_obstacles)
                .unwrap_or(program.scopes[scope].parent);
        }
        Binding::default()
    }

    /// The last of the declarations in all pieces of `scope` that `keep` allows, or the last overloads.
    pub(super) fn declared(
        &self,
        scope: usize,
        key: Key,
        keep: impl Fn(usize) -> bool,
    ) -> Option<Binding> {
        let (program, symbols) = (self.program, &self.program.symbols);
        let mut found = (0..symbols.len()).rev().filter(|&index| {
            self.has_key(index, key)
                && program.first_piece(symbols[index].scope) == program.first_piece(scope)
                && keep(index)
                && !self.is_own_alias(index)
                && (!symbols[index].is_optional
                    || self.leads_somewhere(index)
                    || self.is_awaited(index))
        });
        let last = found.next()?;
        let joins_a_set = |&it: &usize| {
            self.is_overload(it) || (symbols[it].is_optional && self.stands_for_overloads(it))
        };
        let others = joins_a_set(&last).then(|| found.take_while(joins_a_set));
        Some(self.combine(others.into_iter().flatten().chain([last]).collect()))
    }

    /// What a container declares, less the scopes to which a search from `start` has come back.
    pub(super) fn declared_by(
        &self,
        container: Container,
        key: Key,
        start: Option<Container>,
        keep: &dyn Fn(usize) -> bool,
    ) -> Option<Binding> {
        let scope = container.scope.filter(|&scope| !self.has_come_back(scope, start));
        let own = scope.and_then(|scope| self.declared(scope, key, keep));
        self.with_rest_of_package(container, key, own, start, keep)
    }

    fn with_rest_of_package(
        &self,
        container: Container,
        key: Key,
        own: Option<Binding>,
        start: Option<Container>,
        keep: &dyn Fn(usize) -> bool,
    ) -> Option<Binding> {
        let mut found = own.clone().unwrap_or_default().symbols;
        if !found.iter().all(|&it| self.is_overload(it)) {
            return own;
        }
        let signature = |it: usize| self.program.symbols[it].signature;
        let mut rest = self.in_other_pieces(container, key, start, keep);
        rest.retain(|&it| {
            own.is_none()
                || (self.is_overload(it)
                    && found.iter().all(|&own| signature(own) != signature(it)))
        });
        if rest.is_empty() {
            return own;
        }
        found.extend(rest);
        Some(self.combine(found))
    }

    fn in_other_pieces(
        &self,
        container: Container,
        key: Key,
        start: Option<Container>,
        keep: &dyn Fn(usize) -> bool,
    ) -> Vec<usize> {
        let mut found = Vec::new();
        for piece in self.pieces_of_package(container) {
            if Some(piece) != container.scope && !self.has_come_back(piece, start) {
                let seen = self.seen_from(
                    self.declared(piece, key, keep).unwrap_or_default(),
                    container.viewer,
                );
                found.extend(&seen.symbols);
                if matches!(seen.symbols[..], [symbol] if self.package_named_by(symbol).is_some()) {
                    break;
                }
            }
        }
        found
    }

    /// The scopes of the container's package, as far as its viewer sees them.
    pub(super) fn pieces_of_package(&self, container: Container) -> Vec<usize> {
        let (Some(package), scopes) = (container.package, &self.program.scopes) else {
            return Vec::new();
        };
        let in_file = |root| {
            (0..scopes.len())
                .filter(move |&it| scopes[it].package == Some(package) && self.root_of(it) == root)
        };
        let pieces =
            self.files_seen_from(self.root_of(container.viewer)).into_iter().flat_map(in_file);
        pieces.map(|piece| self.program.first_piece(piece)).collect()
    }

    /// Whether the declarations of `scope` are left out of what is supplied to `start`.
    fn has_come_back(&self, scope: usize, start: Option<Container>) -> bool {
        let home = |gone: usize| self.program.first_piece(self.program.symbols[gone].scope);
        start.is_some_and(|start| start.scope == Some(scope) || self.gone.map(home) == Some(scope))
    }

    fn leads_somewhere(&self, symbol: usize) -> bool {
        self.origin(symbol).is_some() || self.overloaded_source(symbol).is_some()
    }

    /// Whether `symbol` is an optional alias that may yet turn out to exist.
    pub(super) fn is_awaited(&self, symbol: usize) -> bool {
        let symbol = &self.program.symbols[symbol];
        symbol.is_optional && symbol.alias_of.is_some_and(|source| self.is_awaited_source(source))
    }

    /// Whether `symbol` is an alias whose source is spelled with the use being looked up.
    pub(super) fn is_own_alias(&self, symbol: usize) -> bool {
        let source = self.program.symbols[symbol].alias_of;
        source.is_some_and(|end| self.path_to(Source::Use(end)).any(|it| Some(it) == self.used))
    }

    fn package_named_by(&self, symbol: usize) -> Option<&'static str> {
        match self.program.symbols[symbol].members? {
            Source::Use(_) => None,
            source => self.container(self.module(source)?, 0).package,
        }
    }

    fn files_seen_from(&self, viewer: usize) -> Vec<usize> {
        let scopes = &self.program.scopes;
        if self.program.language.packages == PackageView::Whole {
            return (0..scopes.len()).filter(|&scope| scopes[scope].parent.is_none()).collect();
        }
        let (mut files, mut next) = (vec![viewer], 0);
        while let Some(&file) = files.get(next) {
            for import in &self.program.file_imports {
                let is_seen = import.from == file && (file == viewer || import.is_reexport);
                let to = import.to.filter(|to| is_seen && !files.contains(to));
                files.extend(to);
            }
            next += 1;
        }
        files
    }

    /// Symbols of which none is better than another: overloads, or one for each thing that they lead
    /// to, or else one broken alias.
    pub(super) fn combine(&self, symbols: Vec<usize>) -> Binding {
        let audience =
            symbols.iter().map(|&symbol| self.audience(symbol)).fold(Set::default(), Set::union);
        let all = Vec::from_iter(Set::from_iter(symbols).iter());
        if all.len() <= 1
            || all.iter().all(|&symbol| self.program.symbols[symbol].signature.is_some())
        {
            return Binding { symbols: all, audience };
        }
        let thing = |symbol| {
            let Some(origin) = self.origin(symbol) else {
                return self
                    .overloaded_source(symbol)
                    .filter(|_| !self.is_overload(symbol))
                    .map(|_| Err(symbol));
            };
            let file =
                self.program.symbols[origin].members.filter(|it| matches!(it, Source::File(_)));
            let package = self.package_named_by(origin).map(super::Module::Package);
            Some(file.and_then(|file| self.module(file)).or(package).ok_or(origin))
        };
        let mut distinct: Vec<usize> = Vec::new();
        for &symbol in all.iter().filter(|&&symbol| thing(symbol).is_some()) {
            if distinct.iter().all(|&other| thing(other) != thing(symbol)) {
                distinct.push(symbol);
            }
        }
        Binding {
            symbols: if distinct.is_empty() { all[..1].to_vec() } else { distinct },
            audience,
        }
    }

    pub(super) fn seen_from(&self, mut binding: Binding, viewer: usize) -> Binding {
        let are_overloads = self.are_overloads(&binding.symbols);
        let is_seen = binding.audience.contains(viewer);
        binding
            .symbols
            .retain(|&it| is_seen && (!are_overloads || self.audience(it).contains(viewer)));
        binding
    }

    pub(super) fn passed_on(&self, binding: Binding) -> Binding {
        let is_passed_on =
            |&it: &usize| self.ignores_obstacles || !self.program.symbols[it].is_kept_back;
        match binding.symbols.iter().all(is_passed_on) {
            true => binding,
            false => self.combine(binding.symbols.into_iter().filter(is_passed_on).collect()),
        }
    }

    /// The scopes that may see a symbol.
    fn audience(&self, index: usize) -> Set {
        let symbol = &self.program.symbols[index];
        let mut own = self.scopes_inside(symbol.private_to.filter(|_| !self.ignores_obstacles));
        if symbol.is_private_to_file && !self.ignores_obstacles {
            own = own
                .iter()
                .filter(|&scope| self.root_of(scope) == self.root_of(symbol.scope))
                .collect();
        }
        // An optional alias is no more visible than its source.
        let source = symbol.alias_of.filter(|_| symbol.is_optional && !self.ignores_obstacles);
        source.and_then(|source| self.audiences[source]).map_or(own, |its| own & its)
    }

    /// The scopes in `limit`, or in another piece of it or of its package. All, if there is no limit.
    pub(super) fn scopes_inside(&self, limit: Option<usize>) -> Set {
        let (program, scopes) = (self.program, &self.program.scopes);
        let is_part = |limit: usize, scope: usize| {
            program.first_piece(scope) == program.first_piece(limit)
                || (scopes[limit].package.is_some()
                    && scopes[scope].package == scopes[limit].package)
        };
        let is_inside = |&scope: &usize| {
            limit.is_none_or(|limit| {
                std::iter::successors(Some(scope), |&it| scopes[it].parent)
                    .any(|outer| is_part(limit, outer))
            })
        };
        (0..scopes.len()).filter(is_inside).collect()
    }
}
