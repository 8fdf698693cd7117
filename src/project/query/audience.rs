//! The uses that may mean a symbol, though none is known to.

use std::cell::{OnceCell, RefCell};
use std::collections::HashSet;

use super::handles::{File, Symbol, Use};
use crate::symbols::names::fold_case;
use crate::symbols::query::rename::{self, has_unknown_base};
use crate::symbols::resolve::{Graph, InFile, Module, Resolver};
use crate::symbols::rules::Flags;
use crate::symbols::{Namespace, Scope, ScopeId, ScopeKind};

impl<'p, T> Symbol<'p, T> {
    /// The uses in any file that a [rename](Symbol::rename) leaves out and may be wrong to, as in
    /// [`crate::Symbol::possible_references`]. They are in order of file key, and then as added.
    /// Costs [`Symbol::references`], a hash for each file, and a look-up for each unresolved use of
    /// its name.
    pub fn possible_references(self) -> Vec<Use<'p, T>> {
        let audience = Audience::of(self);
        self.project.files().flat_map(|file| audience.possible_uses(file)).collect()
    }
}

/// The code that may name a symbol, or any other that is renamed with it.
pub(crate) struct Audience<'p, T> {
    symbol: Symbol<'p, T>,
    resolver: Resolver<'p>,
    inner: rename::Audience,
    /// The classes whose bases are known to be all there.
    sound_classes: RefCell<HashSet<Module>>,
    has_namesake: OnceCell<bool>,
}

impl<'p, T> Audience<'p, T> {
    pub(crate) fn of(symbol: Symbol<'p, T>) -> Self {
        let resolver = symbol.resolver();
        let is_exported = |it| symbol.project.is_reachable(it);
        let inner = rename::Audience::new(&resolver, symbol.place, is_exported);
        Self {
            symbol,
            resolver,
            inner,
            sound_classes: RefCell::default(),
            has_namesake: OnceCell::new(),
        }
    }

    /// The symbols that are renamed together.
    pub(crate) fn symbols(&self) -> impl Iterator<Item = Symbol<'p, T>> {
        self.inner.plan.symbols.iter().map(|&it| self.symbol.project.symbol_handle(it))
    }

    /// The blocks and functions that declare one of them as a local.
    pub(crate) fn blocks(&self) -> impl Iterator<Item = (File<'p, T>, Scope<'p, T>)> {
        self.inner.blocks.iter().map(|block| {
            let file = self.symbol.project.file_handle(block.file);
            (file, file.table().scope(block.id))
        })
    }

    /// Lets everyone in, for when the symbol's own scope is in doubt.
    pub(crate) fn widen(&mut self) {
        self.inner.widen();
    }

    /// Whether it may include more than the files that declare the symbols.
    pub(crate) fn crosses_files(&self) -> bool {
        self.inner.crosses_files()
    }

    /// Whether it includes all the code of a file.
    pub(crate) fn includes(&self, file: File<'p, T>) -> bool {
        self.inner.includes(&self.resolver, file.place)
    }

    pub(crate) fn shares_namespace(&self, namespace: Namespace) -> bool {
        self.inner.shares_namespace(namespace)
    }

    /// The possible references among the uses of one file.
    pub(crate) fn possible_uses(&self, file: File<'p, T>) -> Vec<Use<'p, T>> {
        let ids = self.inner.possible_uses(&self.resolver, file.place, self.symbol.name());
        ids.into_iter().map(|id| file.usage(id)).collect()
    }

    /// The members of `file` with the symbols' name that may override something unknown, and so may
    /// have to be renamed together with more than the table knows.
    pub(crate) fn doubtful_overrides(
        &self,
        file: File<'p, T>,
        lacks: LacksABase<'_, 'p, T>,
    ) -> Vec<Symbol<'p, T>> {
        let is_doubtful = |it: &Symbol<'p, T>| {
            let record = self.resolver.symbol(it.place);
            record.flags.has(Flags::OVERRIDABLE) && self.has_unknown_base(file, record.scope, lacks)
        };
        self.declared_in(file).filter(|_| self.inner.is_overridable).filter(is_doubtful).collect()
    }

    /// Whether a use that did resolve passed an unknown base or import on the way, which may hold a
    /// nearer symbol of its name, and that would matter to the rename.
    pub(crate) fn may_be_intercepted(
        &self,
        used: Use<'p, T>,
        lacks: LacksABase<'_, 'p, T>,
    ) -> bool {
        let Some(meant) = used.symbol().filter(|_| used.local().qualifier().is_none()) else {
            return false;
        };
        let is_home =
            |scope: &Scope<'p, T>| meant.file() == used.file() && *scope == meant.local().scope();
        let passed = used.local().scope().ancestors().take_while(|scope| !is_home(scope));
        let mut classes = passed
            .filter(|it| !matches!(it.kind(), ScopeKind::Block | ScopeKind::Function))
            .peekable();
        let has_a_rival = || match self.inner.plan.symbols.contains(&meant.place) {
            true => self.has_namesake(),
            false => self.includes(used.file()),
        };
        classes.peek().is_some()
            && self.shares_namespace(used.local().namespace())
            && has_a_rival()
            && (self.resolver.is_uncertain(used.place)
                || classes.any(|class| self.has_unknown_base(used.file(), class.id(), lacks)))
    }

    /// Whether any file declares the name for something else that is not a local.
    fn has_namesake(&self) -> bool {
        *self.has_namesake.get_or_init(|| {
            self.symbol.project.files().flat_map(|file| self.declared_in(file)).any(|it| {
                !self.inner.plan.symbols.contains(&it.place)
                    && !self.resolver.records(it.place.file).is_local(it.place.id)
            })
        })
    }

    fn declared_in(&self, file: File<'p, T>) -> impl Iterator<Item = Symbol<'p, T>> + use<'p, T> {
        let unit = file.project.unit(file.place);
        let key = unit.find_key(self.symbol.name(), self.symbol.local().namespace());
        unit.declarations().all(key).map(move |id| file.symbol(id))
    }

    fn has_unknown_base(
        &self,
        file: File<'p, T>,
        class: ScopeId,
        lacks: LacksABase<'_, 'p, T>,
    ) -> bool {
        let lacks = |it: InFile<ScopeId>| lacks(file.project.file_handle(it.file), it.id);
        has_unknown_base(
            &self.resolver,
            file.place.with(class),
            lacks,
            &mut self.sound_classes.borrow_mut(),
        )
    }
}

/// Says whether the binder may have missed a base of a scope.
type LacksABase<'a, 'p, T> = &'a dyn Fn(File<'p, T>, ScopeId) -> bool;

impl<T> File<'_, T> {
    /// Whether `written` is `name`, by this file's conventions.
    pub(crate) fn spells(self, written: &str, name: &str) -> bool {
        written == name || (self.ignores_case() && fold_case(written) == fold_case(name))
    }

    pub(crate) fn ignores_case(self) -> bool {
        self.table().unit.records.conventions.ignores_case
    }
}
