//! Reporting members, bases, imports and aliases.

use super::builder::Builder;
use super::uncommon::{Overwritten, first_piece};
use crate::symbols::ids::{ScopeId, SymbolId, UseId};
use crate::symbols::model::{Access, Qualifier};
use crate::symbols::names::AsName;
use crate::symbols::records::{GlobImport, Target, UseRecord};
use crate::symbols::rules::ImportRules;
use crate::symbols::span::Span;

/// Members, bases and imports.
impl<T> Builder<T> {
    /// Records a use of `name` as a member of `qualifier`: the `f` of `m.f`. It is resolved as by
    /// [`Scope::members`](crate::Scope::members). For `a.b.c`, the use of `b` qualifies that of `c`.
    ///
    /// A member of a dynamic use is dynamic too; finding that out takes O(log n).
    pub fn add_member_use(
        &mut self,
        qualifier: impl Into<Qualifier>,
        name: impl AsName,
        span: impl Into<Span>,
        access: Access,
    ) -> UseId {
        let target = Target::new(self.key_for_use(name), access, None);
        let used = self.next_use();
        let mut qualifier = qualifier.into();
        if let Some(left) = qualifier.as_use()
            && self.records.qualifier_of(left) == Some(Qualifier::Dynamic)
        {
            qualifier = Qualifier::Dynamic;
        }
        self.records.side.qualifiers.push(used, qualifier);
        self.records.uses.push(UseRecord { span: span.into(), target });
        used
    }

    /// Says that `scope` holds the members of `symbol`, replacing any earlier scope. For the body of
    /// a function, whose locals are no members, take [`Builder::attach_body`].
    ///
    /// The scope may be open or closed. Several symbols may share it, and the first one attached is
    /// its [owner](crate::Scope::owner).
    pub fn attach(&mut self, symbol: SymbolId, scope: ScopeId) {
        let scope = self.records.own(scope);
        let earlier = self.records[symbol].members.replace(scope);
        self.record(Overwritten::Members(symbol, earlier));
        self.offer_owner(scope, symbol);
    }

    /// Says that `scope` is the [body](crate::Symbol::body) of `symbol`, replacing any earlier one.
    /// The symbol owns it as with [`Builder::attach`], but `symbol.name` does not look inside. So a
    /// function can [share the members](Builder::share_members) of the type that it returns.
    pub fn attach_body(&mut self, symbol: SymbolId, scope: ScopeId) {
        let (symbol, scope) = (self.records.own(symbol), self.records.own(scope));
        self.records.side.bodies.push(symbol, scope);
        self.offer_owner(scope, symbol);
    }

    /// Gives `symbol` the members of whatever `source` turns out to mean. For `let p: Point`, pass
    /// the use of `Point`, and `p.x` resolves. A scope [attached](Builder::attach) to `symbol` wins.
    pub fn share_members(&mut self, symbol: SymbolId, source: UseId) {
        self.set_members(symbol, source);
    }

    /// Like [`Builder::share_members`], for any qualifier. With a [file](Builder::import_file) or a
    /// [package](Builder::package), `symbol` becomes the name of that module.
    pub fn set_members(&mut self, symbol: SymbolId, source: impl Into<Qualifier>) {
        let symbol = self.records.own(symbol);
        self.records.side.shared_members.push(symbol, source.into());
    }

    /// Makes the members of `base` members of the current scope too, behind its own.
    ///
    /// Call it after entering the heir. Inherited names are seen without a qualifier throughout the
    /// scope, and hide those of enclosing scopes. Bases are searched depth first in the order given,
    /// and the first hit wins, unless another [order](crate::BaseOrder) was chosen. Cycles end.
    pub fn inherit(&mut self, base: impl Into<Qualifier>) {
        let scope = self.current_first_piece();
        self.records.side.bases.push(scope, base.into());
    }

    /// Makes the members of `source` members of the current scope too, behind its own and its
    /// inherited ones: the glob import `import source.*`.
    ///
    /// It holds throughout the scope, in every namespace, and passes on to those that import this
    /// scope. Imports are equals, unless another [order](crate::ImportOrder) was chosen: a name that
    /// two supply with different [origins](crate::Symbol::origin) is
    /// [ambiguous](crate::Lookup::Ambiguous); a broken alias counts only if there is nothing else.
    /// Cycles end.
    pub fn import_all(&mut self, source: impl Into<Qualifier>) {
        self.import_all_with(source, ImportRules::new());
    }

    /// Like [`Builder::import_all`], for an import that is private, or that does not reach back.
    pub fn import_all_with(&mut self, source: impl Into<Qualifier>, rules: ImportRules) {
        rules.private_to.into_iter().for_each(|scope| _ = self.records.own(scope));
        let glob = GlobImport { source: source.into(), rules, next_use: self.next_use() };
        let scope = self.current_first_piece();
        self.records.side.globs.push(scope, glob);
    }

    /// A glob import of the current scope brings in only the names of the `listed` uses, as with
    /// Python's `__all__`. The other names can still be imported one by one. A second call adds to
    /// the list. Being uses, the entries are resolved and renamed like any other.
    pub fn export_only(&mut self, listed: impl IntoIterator<Item = UseId>) {
        let scope = self.current_first_piece();
        for entry in listed.into_iter().map(Some).chain([None]) {
            let entry = entry.map(|used| self.records.own(used));
            self.records.side.export_lists.push(scope, entry);
        }
    }

    /// Makes `symbol` another name for what `source` means. For `import m.f as g`, add a member use
    /// of `f`, declare `g`, and join them here. For plain `import m.f`, give both the same span,
    /// and they are renamed together. Uses of `g` resolve to the alias, whose
    /// [origin](crate::Symbol::origin) is `f`. A second call replaces the source.
    ///
    /// The source and its qualifiers never find the alias itself, so `from time import time` works.
    ///
    /// If the source names several [overloads](crate::Rules::overload), the alias has no origin and
    /// stands for them all: a use of it finds the set, and can be made to choose among them.
    pub fn alias(&mut self, symbol: SymbolId, source: UseId) {
        let (symbol, source) = (self.records.own(symbol), self.records.own(source));
        self.records.side.aliases.push(symbol, source);
    }

    fn current_first_piece(&self) -> ScopeId {
        first_piece(self.current_scope(), &self.records)
    }

    fn offer_owner(&mut self, scope: ScopeId, symbol: SymbolId) {
        if self.records[scope].owner.is_none() {
            self.records[scope].owner = Some(symbol);
            self.record(Overwritten::NoOwner(scope));
        }
    }

    fn record(&mut self, overwritten: Overwritten) {
        if let Some(uncommon) = &mut self.uncommon {
            uncommon.record(overwritten);
        }
    }
}
