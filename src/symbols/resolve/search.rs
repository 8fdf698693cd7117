//! One look-up of one name, and the step that every route ends in: reading a scope's declarations.

use super::answer::{Answer, Binding};
use super::place::{FileSlot, InFile, Limit};
use super::resolver::Resolver;
use super::sought::Sought;
use super::unit::Unit;
use crate::symbols::ids::{ScopeId, SymbolId, UseId};
use crate::symbols::rules::Flags;

#[derive(Clone, Copy)]
pub(crate) struct Search<'s> {
    pub(super) resolver: &'s Resolver<'s>,
    pub(super) name: Sought<'s>,
    /// The path that is being resolved. It must not find the alias whose source it spells.
    pub(super) path: Option<InFile<UseId>>,
    /// A symbol to look behind, as if neither it nor the later ones of its scope existed.
    pub(super) behind: Option<InFile<SymbolId>>,
    /// If set, only the overridable members with this signature, or lack of one, count.
    pub(super) signature: Option<Option<&'s str>>,
    /// Whether to pass privacy and barriers, so as to tell why a name was not found.
    pub(super) is_lenient: bool,
}

impl<'s> Search<'s> {
    #[inline]
    pub(crate) fn new(resolver: &'s Resolver<'s>, name: Sought<'s>) -> Self {
        Self { resolver, name, path: None, behind: None, signature: None, is_lenient: false }
    }

    /// The search for the name of `symbol`.
    pub(crate) fn for_symbol(resolver: &'s Resolver<'s>, symbol: InFile<SymbolId>) -> Self {
        let unit = resolver.graph.unit(symbol.file);
        Self::new(resolver, Sought::new(unit, symbol.file.with(unit.records[symbol.id].key())))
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
        self.path.is_none() && self.behind.is_none() && self.signature.is_none() && !self.is_lenient
    }

    #[inline]
    pub(super) fn unit(&self, file: FileSlot) -> &'s Unit {
        self.resolver.graph.unit(file)
    }

    /// What `scope` itself declares, in all its pieces, among the symbols that `is_visible` allows:
    /// the last declaration, or all overloads.
    pub(super) fn declared_in(
        &self,
        scope: InFile<ScopeId>,
        is_visible: impl Fn(SymbolId) -> bool,
    ) -> Option<Binding> {
        let unit = self.unit(scope.file);
        let key = self.name.key_in(scope.file, unit)?;
        let mut symbols = (unit.declarations().in_scope(&unit.records, key, scope.id))
            .filter(|&symbol| is_visible(symbol))
            .map(|symbol| scope.file.with(symbol))
            .filter(|&symbol| self.counts(symbol));
        let last = symbols.next()?;
        let is_overload =
            |symbol: &InFile<SymbolId>| unit.records[symbol.id].flags.has(Flags::OVERLOAD);
        if !is_overload(&last) {
            return Some(self.binding_of(last));
        }
        Some(self.combine(symbols.take_while(is_overload).chain([last]).collect()))
    }

    #[inline]
    pub(super) fn binding_of(&self, symbol: InFile<SymbolId>) -> Binding {
        Binding { answer: Answer::Found(symbol), limit: self.resolver.limit_of(symbol) }
    }

    /// The binding for symbols of which none is better than another.
    pub(super) fn combine(&self, symbols: Vec<InFile<SymbolId>>) -> Binding {
        let limits = symbols.iter().map(|&symbol| self.resolver.limit_of(symbol));
        let limit = limits.reduce(|first, second| self.resolver.wider(first, second)).flatten();
        Binding { answer: self.resolver.combine(symbols), limit }
    }

    #[inline]
    pub(super) fn admits(&self, limit: Limit, viewer: InFile<ScopeId>) -> bool {
        self.is_lenient || self.resolver.admits(limit, viewer)
    }

    /// What code in `viewer` sees of a binding.
    #[inline]
    pub(crate) fn seen_from(&self, binding: Binding, viewer: InFile<ScopeId>) -> Binding {
        self.restrict(binding, |limit| self.admits(limit, viewer))
    }

    /// What is public of a binding.
    pub(crate) fn seen_by_strangers(&self, binding: Binding) -> Binding {
        self.restrict(binding, |limit| self.is_lenient || limit.is_none())
    }

    #[inline]
    fn restrict(&self, binding: Binding, admits: impl Fn(Limit) -> bool) -> Binding {
        match binding.answer {
            _ if !admits(binding.limit) => Binding::default(),
            Answer::Overloaded(mut symbols) => {
                symbols.retain(|&symbol| admits(self.resolver.limit_of(symbol)));
                Binding { answer: Answer::overloads(symbols), ..binding }
            }
            _ => binding,
        }
    }

    /// What is left of a scope's own binding for those that inherit or import the scope.
    pub(super) fn passed_on(&self, binding: Binding) -> Binding {
        let is_passed_on = |&symbol: &InFile<SymbolId>| {
            self.is_lenient || !self.resolver.symbol(symbol).flags.has(Flags::NOT_PASSED_ON)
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
        !self.is_alias_being_resolved(symbol)
            && self.signature.is_none_or(has_signature)
            && !(flags.has(Flags::OPTIONAL) && self.is_broken_alias(symbol))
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

    /// Whether `symbol` is an optional alias that may yet turn out not to exist.
    pub(super) fn is_undetermined_alias(&self, symbol: InFile<SymbolId>) -> bool {
        self.resolver.symbol(symbol).flags.has(Flags::OPTIONAL)
            && self.resolver.alias_source(symbol).is_some_and(|source| source.is_undetermined)
    }

    fn is_broken_alias(&self, symbol: InFile<SymbolId>) -> bool {
        let Some(source) = self.resolver.alias_source(symbol) else { return false };
        if source.is_undetermined {
            self.resolver.met_undetermined.set(true);
        }
        source.origin.is_none() && !source.is_undetermined
    }
}
