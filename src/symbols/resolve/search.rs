//! One look-up of one name, and the step that every route ends in: reading a scope's declarations.

use super::answer::{Answer, Binding};
use super::place::{FileSlot, InFile, Visibility};
use super::resolver::Resolver;
use super::sought::Sought;
use super::unit::Unit;
use crate::symbols::ids::{ScopeId, SymbolId, UseId};
use crate::symbols::names::Key;
use crate::symbols::rules::Flags;

/// A name to look for, and the conditions under which a declaration of it counts.
#[derive(Clone, Copy)]
pub(crate) struct Search<'s> {
    pub(super) resolver: &'s Resolver<'s>,
    pub(super) name: Sought<'s>,
    /// The import path that is being resolved, if any. It must not find the alias whose source it
    /// spells: in `from time import time`, neither word means the `time` that the line declares.
    pub(super) path: Option<InFile<UseId>>,
    /// Set to find what this symbol shadows. The search goes as if neither the symbol nor the later
    /// ones of its scope existed.
    pub(super) behind: Option<InFile<SymbolId>>,
    /// If set, only the overridable members with this signature, or lack of one, count.
    pub(super) signature: Option<Option<&'s str>>,
    /// Whether to pass through privacy and barriers, so as to tell why a name was not found.
    pub(super) ignores_obstacles: bool,
    /// Whether the name was written in a file that ignores case.
    pub(super) ignores_case: bool,
}

impl<'s> Search<'s> {
    /// The search for a name that is written in `file`.
    #[inline]
    pub(crate) fn new(resolver: &'s Resolver<'s>, file: FileSlot, name: Sought<'s>) -> Self {
        Self {
            resolver,
            name,
            path: None,
            behind: None,
            signature: None,
            ignores_obstacles: false,
            ignores_case: resolver.records(file).conventions.ignores_case,
        }
    }

    #[inline]
    pub(super) fn for_key(resolver: &'s Resolver<'s>, key: InFile<Key>) -> Self {
        Self::new(resolver, key.file, Sought::new(resolver.unit(key.file), key))
    }

    /// The search for the name of `symbol`.
    pub(crate) fn for_symbol(resolver: &'s Resolver<'s>, symbol: InFile<SymbolId>) -> Self {
        Self::for_key(resolver, symbol.file.with(resolver.symbol(symbol).key()))
    }

    /// The search that resolves `used`, or that proposes another name in its place.
    #[inline]
    pub(crate) fn for_use(self, used: InFile<UseId>) -> Self {
        let is_path = self.unit(used.file).paths.position(used.id).is_some();
        Self { path: is_path.then_some(used), ..self }
    }

    pub(crate) fn name(&self) -> Sought<'s> {
        self.name
    }

    /// Whether it finds what any other search for the name would, so that the two can share answers.
    pub(super) fn is_usual(&self) -> bool {
        // An import path differs only in passing over an alias of its own file.
        self.path.is_none_or(|path| self.unit(path.file).records.side.aliases.is_empty())
            && self.behind.is_none()
            && self.signature.is_none()
            && !self.ignores_obstacles
    }

    #[inline]
    pub(super) fn unit(&self, file: FileSlot) -> &'s Unit {
        self.resolver.unit(file)
    }

    /// Whether several of the names in `file` may match, because it keeps case and the search does
    /// not. That file's short cuts go by one name, and so do not apply.
    #[inline]
    pub(super) fn may_match_several(&self, file: FileSlot) -> bool {
        self.ignores_case && !self.unit(file).records.conventions.ignores_case
    }

    /// The keys that match in `file`.
    pub(super) fn keys_in(&self, file: FileSlot) -> impl Iterator<Item = Key> + use<'s> {
        let namespace = self.name.namespace;
        let names = self.unit(file).names_like(self.name.text, self.ignores_case);
        names.map(move |name| Key { name, namespace })
    }

    /// What `scope` itself declares, among the symbols that `is_visible` allows: the last
    /// declaration, or all overloads. A reopened scope counts as one.
    #[inline]
    pub(super) fn declared_in(
        &self,
        scope: InFile<ScopeId>,
        is_visible: impl Fn(SymbolId) -> bool,
    ) -> Option<Binding> {
        if self.may_match_several(scope.file) {
            let each =
                self.keys_in(scope.file).filter_map(|it| self.declared_as(it, scope, &is_visible));
            return self
                .combine(each.flat_map(|it| it.answer.candidates().to_vec()).collect())
                .if_any();
        }
        self.declared_as(self.name.key_in(scope.file, self.unit(scope.file))?, scope, &is_visible)
    }

    fn declared_as(
        &self,
        key: Key,
        scope: InFile<ScopeId>,
        is_visible: &impl Fn(SymbolId) -> bool,
    ) -> Option<Binding> {
        let unit = self.unit(scope.file);
        let mut symbols = (unit.declarations().in_scope(&unit.records, key, scope.id))
            .filter(|&symbol| is_visible(symbol))
            .map(|symbol| scope.file.with(symbol))
            .filter(|&symbol| self.counts(symbol));
        let last = symbols.next()?;
        // An optional alias clashes with nothing, so two imports of overloads can stand side by side.
        let joins_a_set = |&symbol: &InFile<SymbolId>| {
            !unit.records[symbol.id].flags.are_plain_to_look_up()
                && self.resolver.stands_for_overloads(symbol)
        };
        if !joins_a_set(&last) {
            return Some(self.binding_of(last));
        }
        Some(self.combine(symbols.take_while(joins_a_set).chain([last]).collect()))
    }

    #[inline]
    pub(super) fn binding_of(&self, symbol: InFile<SymbolId>) -> Binding {
        Binding { answer: Answer::Found(symbol), visibility: self.resolver.visibility_of(symbol) }
    }

    /// The binding for symbols of which none is better than another.
    pub(super) fn combine(&self, symbols: Vec<InFile<SymbolId>>) -> Binding {
        let each = symbols.iter().map(|&symbol| self.resolver.visibility_of(symbol));
        let widest = each.reduce(|first, second| self.resolver.wider(first, second));
        Binding { answer: self.resolver.combine(symbols), visibility: widest.unwrap_or_default() }
    }

    #[inline]
    pub(super) fn admits(&self, visibility: Visibility, viewer: InFile<ScopeId>) -> bool {
        self.ignores_obstacles || self.resolver.admits(visibility, viewer)
    }

    /// What code in `viewer` sees of a binding.
    #[inline]
    pub(crate) fn seen_from(&self, binding: Binding, viewer: InFile<ScopeId>) -> Binding {
        self.restrict(binding, |visibility| self.admits(visibility, viewer))
    }

    /// What is public of a binding.
    pub(crate) fn seen_by_strangers(&self, binding: Binding) -> Binding {
        self.restrict(binding, |it| self.ignores_obstacles || it == Visibility::Public)
    }

    #[inline]
    fn restrict(&self, binding: Binding, admits: impl Fn(Visibility) -> bool) -> Binding {
        match binding.answer {
            _ if !admits(binding.visibility) => Binding::default(),
            Answer::Overloaded(mut symbols) => {
                symbols.retain(|&symbol| admits(self.resolver.visibility_of(symbol)));
                Binding { answer: Answer::overloads(symbols), ..binding }
            }
            _ => binding,
        }
    }

    /// What is left of a scope's own binding for those that inherit or import the scope.
    pub(super) fn passed_on(&self, binding: Binding) -> Binding {
        let is_passed_on = |&symbol: &InFile<SymbolId>| {
            self.ignores_obstacles || !self.resolver.symbol(symbol).flags.has(Flags::NOT_PASSED_ON)
        };
        let symbols = binding.answer.candidates();
        if symbols.iter().all(is_passed_on) {
            return binding;
        }
        self.combine(symbols.iter().copied().filter(is_passed_on).collect())
    }

    /// Whether a declaration of the name exists, as far as this search is concerned.
    #[inline]
    pub(super) fn counts(&self, symbol: InFile<SymbolId>) -> bool {
        let unit = self.unit(symbol.file);
        let flags = unit.records[symbol.id].flags;
        let has_signature = |signature: Option<&str>| {
            flags.has(Flags::OVERRIDABLE) && unit.signature(symbol.id) == signature
        };
        let is_put_aside = self.is_alias_being_resolved(symbol) || self.resolver.is_masked(symbol);
        let is_absent = || flags.has(Flags::OPTIONAL) && self.is_broken_alias(symbol);
        !is_put_aside && self.signature.is_none_or(has_signature) && !is_absent()
    }

    #[inline]
    fn is_alias_being_resolved(&self, symbol: InFile<SymbolId>) -> bool {
        self.path.is_some_and(|path| {
            let records = &self.unit(symbol.file).records;
            let source = records.side.aliases.get(symbol.id).filter(|_| path.file == symbol.file);
            source.is_some_and(|source| records.path_to(source).any(|used| used == path.id))
        })
    }

    /// Whether `scope` has the name as the optional alias that is being resolved. If that comes to
    /// exist it hides what `scope` imports, so those names cannot be its source by way of a glob.
    pub(super) fn is_hidden_by_own_alias(&self, scope: InFile<ScopeId>) -> bool {
        let unit = self.unit(scope.file);
        let key = self.path.and_then(|_| self.name.key_in(scope.file, unit));
        key.is_some_and(|key| {
            unit.declarations().in_scope(&unit.records, key, scope.id).any(|symbol| {
                unit.records[symbol].flags.has(Flags::OPTIONAL)
                    && self.is_alias_being_resolved(scope.file.with(symbol))
            })
        })
    }

    fn is_broken_alias(&self, symbol: InFile<SymbolId>) -> bool {
        let Some(source) = self.resolver.alias_source(symbol) else { return false };
        if source.is_undetermined {
            self.resolver.met_undetermined.set(true);
        }
        !source.leads_somewhere() && !source.is_undetermined
    }
}
