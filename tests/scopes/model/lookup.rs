//! Look-up through enclosing scopes, in one scope, and in a package. Privacy is modelled by the
//! plain set of the scopes that may see a thing.

use std::collections::BTreeSet;

use scopetab::PackageView;

use super::{Binding, Meaning, Model, Module, Place};
use crate::program::{Hides, Key, Source, Visibility};

impl Model<'_> {
    pub fn lookup(&self, place: Place, key: Key) -> Meaning {
        Meaning::Symbols(self.binding(place, key).symbols)
    }

    /// The symbols in other pieces of its package that clash with `symbol`.
    pub fn duplicates(&self, index: usize) -> Vec<usize> {
        let symbols = &self.program.symbols;
        let (symbol, is_package) = (&symbols[index], |it| self.names_package(it));
        let package = self.program.scopes[symbol.scope].package;
        let rivals =
            package.map(|it| self.in_package(it, symbol.key, symbol.scope, Some(symbol.scope)));
        let mut rivals = rivals.unwrap_or_default().symbols;
        rivals.retain(|&other| {
            !(is_package(index) && is_package(other))
                && symbol.signature.zip(symbols[other].signature).is_none_or(|(a, b)| a == b)
        });
        rivals
    }

    fn binding(&self, place: Place, key: Key) -> Binding {
        match place {
            Place::Lexical { scope, offset, time } => self.lexical(scope, (offset, time), key),
            Place::Members { of: None, .. } => Binding::default(),
            Place::Members { of: Some(Module::Package(package)), viewer } => {
                self.in_package(package, key, viewer, None)
            }
            Place::Members { of: Some(Module::Scope(scope)), viewer } => {
                let own = self.declared(scope, key, |_| true);
                let binding = own.unwrap_or_else(|| self.supplied(scope, key, None));
                self.seen_from(self.with_inherited_overloads(scope, key, binding), viewer)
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
            let first = program.first_piece(scope);
            let in_package = || {
                program.scopes[scope].package.map(|it| self.in_package(it, key, site, Some(scope)))
            };
            let offered = (!is_skipped || self.is_lenient).then(|| {
                (self.declared(scope, key, is_visible))
                    .or_else(|| in_package().filter(|it| !it.symbols.is_empty()))
                    .unwrap_or_else(|| self.supplied(first, key, Some(offset)))
            });
            if let Some(binding) = offered.filter(|it| !it.symbols.is_empty()) {
                let binding = self.with_inherited_overloads(first, key, binding);
                let is_own_local =
                    |&it: &usize| program.symbols[it].scope == scope && self.is_local(it);
                let is_barred = hides_locals
                    && !self.is_lenient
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
                .filter(|_| !self.is_lenient)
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
        let mut found = Vec::from_iter((0..symbols.len()).rev().filter(|&index| {
            self.has_key(index, key)
                && program.first_piece(symbols[index].scope) == program.first_piece(scope)
                && keep(index)
                && !self.is_own_alias(index)
                && !(symbols[index].is_optional && self.origin(index).is_none())
        }));
        let overloads =
            found.iter().take_while(|&&index| symbols[index].signature.is_some()).count();
        found.truncate(overloads.max(1));
        (!found.is_empty()).then(|| self.combine(found))
    }

    pub(super) fn in_package(
        &self,
        package: &str,
        key: Key,
        viewer: usize,
        except: Option<usize>,
    ) -> Binding {
        let scopes = &self.program.scopes;
        let mut found = Vec::new();
        for root in self.files_seen_from(self.root_of(viewer)) {
            let pieces = (0..scopes.len())
                .filter(|&it| scopes[it].package == Some(package) && self.root_of(it) == root);
            for piece in pieces.filter(|&piece| Some(piece) != except) {
                let seen =
                    self.seen_from(self.declared(piece, key, |_| true).unwrap_or_default(), viewer);
                found.extend(&seen.symbols);
                if matches!(seen.symbols[..], [symbol] if self.names_package(symbol)) {
                    return self.combine(found);
                }
            }
        }
        self.combine(found)
    }

    /// Whether `symbol` is an alias whose source is spelled with the use being looked up.
    pub(super) fn is_own_alias(&self, symbol: usize) -> bool {
        let source = self.program.symbols[symbol].alias_of;
        source.is_some_and(|end| self.path_to(Source::Use(end)).any(|it| Some(it) == self.used))
    }

    fn names_package(&self, symbol: usize) -> bool {
        matches!(self.program.symbols[symbol].members, Some(Source::Package(_)))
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
        let audience = symbols.iter().flat_map(|&symbol| self.audience(symbol)).collect();
        let all = Vec::from_iter(BTreeSet::from_iter(symbols));
        if all.len() <= 1
            || all.iter().all(|&symbol| self.program.symbols[symbol].signature.is_some())
        {
            return Binding { symbols: all, audience };
        }
        let thing = |symbol| {
            let origin = self.origin(symbol)?;
            let module = self.program.symbols[origin]
                .members
                .filter(|it| matches!(it, Source::File(_) | Source::Package(_)));
            Some(module.and_then(|module| self.module(module)).ok_or(origin))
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
        let are_overloads = binding.symbols.len() > 1
            && binding
                .symbols
                .iter()
                .all(|&symbol| self.program.symbols[symbol].signature.is_some());
        let is_seen = binding.audience.contains(&viewer);
        binding
            .symbols
            .retain(|&it| is_seen && (!are_overloads || self.audience(it).contains(&viewer)));
        binding
    }

    pub(super) fn passed_on(&self, binding: Binding) -> Binding {
        let is_passed_on = |&it: &usize| self.is_lenient || !self.program.symbols[it].is_kept_back;
        match binding.symbols.iter().all(is_passed_on) {
            true => binding,
            false => self.combine(binding.symbols.into_iter().filter(is_passed_on).collect()),
        }
    }

    /// The scopes that may see a symbol.
    fn audience(&self, index: usize) -> BTreeSet<usize> {
        let symbol = &self.program.symbols[index];
        let own = self.scopes_inside(symbol.private_to.filter(|_| !self.is_lenient));
        let Some(source) = symbol.alias_of.filter(|_| symbol.is_optional && !self.is_lenient)
        else {
            return own;
        };
        // A source that depends on this very alias has no audience to narrow it by.
        if self.aliases_under_way.contains(&index) {
            return own;
        }
        let aliases_under_way = [&self.aliases_under_way[..], &[index]].concat();
        let model = Self { gone: None, aliases_under_way, ..self.for_use(source) };
        let audience =
            model.binding(model.place_of_use(source), self.program.uses[source].key).audience;
        self.reads.borrow_mut().extend(model.reads.into_inner().into_iter().chain([source]));
        &own & &audience
    }

    /// The scopes in `limit`, or in another piece of it or of its package. All, if there is no limit.
    pub(super) fn scopes_inside(&self, limit: Option<usize>) -> BTreeSet<usize> {
        let (program, scopes) = (self.program, &self.program.scopes);
        let is_part = |limit: usize, scope: usize| {
            program.first_piece(scope) == program.first_piece(limit)
                || (scopes[limit].package.is_some()
                    && scopes[scope].package == scopes[limit].package)
        };
        let is_inside = |&scope: &usize| {
            limit.is_none_or(|limit| {
                self.ancestors(scope).into_iter().any(|outer| is_part(limit, outer))
            })
        };
        (0..scopes.len()).filter(is_inside).collect()
    }
}
