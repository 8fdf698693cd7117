//! One file, as the resolver sees it.

use std::sync::OnceLock;

use super::place::{Fact, PendingUse, ResolvedPath};
use crate::symbols::ids::{ImportId, ScopeId, SymbolId, UseId};
use crate::symbols::index::{Declarations, Indexes, Shortcuts};
use crate::symbols::model::Qualifier;
use crate::symbols::names::{Interner, Key, Name, Namespace, fold_case};
use crate::symbols::records::{GlobImport, Records, SideTable};
use crate::symbols::rules::Flags;

/// A compilation unit: all of a table but the client's payloads.
#[derive(Clone, Debug)]
pub(crate) struct Unit {
    pub(crate) names: Interner,
    pub(crate) records: Records,
    /// The import paths, as far as this file alone resolves them.
    pub(crate) paths: SideTable<UseId, ResolvedPath>,
    /// The *open* uses, in order: those whose meaning other files can change.
    pub(crate) open_uses: Vec<PendingUse>,
    pub(crate) shortcuts: Shortcuts,
    pub(crate) indexes: Indexes,
    /// Built when a file that ignores case first looks into this one, which does not.
    pub(super) spellings: OnceLock<Spellings>,
}

/// Each name of a file under its case-folded text, in order of that text.
type Spellings = Box<[(Box<str>, Name)]>;

impl Unit {
    #[inline]
    pub(crate) fn declarations(&self) -> &Declarations {
        self.indexes.declarations(&self.records)
    }

    /// The key for a name from elsewhere. `None` if this file never mentions it.
    #[inline]
    pub(crate) fn find_key(&self, text: &str, namespace: Namespace) -> Option<Key> {
        self.records.find_key(text, &self.names, namespace)
    }

    /// The names in this file that match `text`. If the text comes from a file that ignores case
    /// and this one does not, there can be several.
    pub(crate) fn names_like(
        &self,
        text: &str,
        ignores_case: bool,
    ) -> impl Iterator<Item = Name> + use<'_> {
        let (mut exact, mut alike) = (None, &[][..]);
        if ignores_case && !self.records.conventions.ignores_case {
            alike = self.spellings_of(text);
        } else {
            exact = self.find_key(text, Namespace::DEFAULT).map(|key| key.name);
        }
        exact.into_iter().chain(alike.iter().map(|entry| entry.1))
    }

    /// The name of `symbol` as a file that `ignores_case`, or not, would look it up.
    pub(crate) fn text_for(&self, symbol: SymbolId, ignores_case: bool) -> &str {
        let written = self.written_text(symbol);
        if ignores_case { &self.spellings_of(written)[0].0 } else { written }
    }

    /// The names that differ from `text` at most by case.
    fn spellings_of(&self, text: &str) -> &[(Box<str>, Name)] {
        let all = self.spellings.get_or_init(|| {
            let names = (0..self.names.len()).map(Name::from_index);
            let mut all =
                Spellings::from_iter(names.map(|it| (fold_case(self.names.text(it)).into(), it)));
            all.sort_unstable();
            all
        });
        let folded = fold_case(text);
        let rest = &all[all.partition_point(|entry| *entry.0 < *folded)..];
        &rest[..rest.partition_point(|entry| *entry.0 == *folded)]
    }

    /// The text by which a symbol is looked up, which is in lower case where case is ignored.
    pub(crate) fn key_text(&self, symbol: SymbolId) -> &str {
        self.names.text(self.records[symbol].name)
    }

    /// The name of a symbol as it was declared.
    #[inline]
    pub(crate) fn written_text(&self, symbol: SymbolId) -> &str {
        self.names.text(self.records.written_name(symbol))
    }

    pub(crate) fn signature(&self, symbol: SymbolId) -> Option<&str> {
        self.records.side.signatures.get(symbol).map(|name| self.names.text(name))
    }

    /// The symbols that `scope` declares, wherever it was opened or reopened.
    pub(crate) fn symbols_in_pieces(&self, scope: ScopeId) -> impl Iterator<Item = SymbolId> {
        let pieces = self.indexes.pieces(&self.records, scope);
        pieces.flat_map(|piece| self.indexes.symbols_in(&self.records, piece)).copied()
    }

    /// Whether `scope` is the root, or the scope that other files import.
    pub(crate) fn is_top_level(&self, scope: ScopeId) -> bool {
        scope == ScopeId::ROOT || self.records.first_piece(scope) == self.records.export_scope()
    }

    /// The key of each package that this file joins or names, in order and once.
    pub(crate) fn package_keys(&self) -> Vec<Name> {
        let named = self.records.all_qualifiers().filter_map(|it| match it {
            Qualifier::Package(key) => Some(key),
            _ => None,
        });
        let mut keys = Vec::from_iter(named.chain(self.records.side.packages.values()));
        keys.sort_unstable();
        keys.dedup();
        keys
    }

    /// The key of the package that `symbol` is a name for, as the `N` of `namespace N` is.
    pub(crate) fn package_named_by(&self, symbol: SymbolId) -> Option<Name> {
        let (records, side) = (&self.records, &self.records.side);
        let members = records[symbol].members.map(Qualifier::Scope);
        match members.or_else(|| side.shared_members.get(symbol))? {
            Qualifier::Package(key) => Some(key),
            Qualifier::Scope(scope) => {
                side.packages.get(records.first_piece(scope)).filter(|_| !self.is_top_level(scope))
            }
            _ => None,
        }
    }

    /// Whether the symbol is a local that only the code in its scope can find. Even a local can be found
    /// from elsewhere, if something names its block as a base, say, or as its members.
    pub(crate) fn is_confined(&self, symbol: SymbolId) -> bool {
        let records = &self.records;
        let scope = records.first_piece(records[symbol].scope);
        let of_owner = records[scope].owner.and_then(|owner| records[owner].members);
        records.is_local(symbol)
            && scope != records.export_scope()
            && records.side.packages.get(scope).is_none()
            && of_owner.is_none_or(|members| records.first_piece(members) != scope)
            && !self.indexes.is_source(records, scope)
    }

    /// The file that `qualifier` stands for, if no other file has a say in that. It may be given as
    /// such, or by a name that this file declares for it, like the `m` of `mod m; use m::*`.
    pub(crate) fn file_named_by(&self, qualifier: Qualifier) -> Option<ImportId> {
        let given = match qualifier {
            Qualifier::Use(used) => {
                let path = self.paths.get(used)?;
                let symbol = path.target.filter(|_| !path.depends_on_files[Fact::Target as usize]);
                let symbol = symbol.filter(|it| self.records[it.id].members.is_none())?;
                self.records.side.shared_members.get(symbol.id)?
            }
            other => other,
        };
        if let Qualifier::File(import) = given { Some(import) } else { None }
    }

    /// The glob imports that a scope which has joined a package shares with the rest of it. Private
    /// ones are not shared, nor are those of a file's top level, like Java's and Go's.
    pub(crate) fn shared_globs(
        &self,
        piece: ScopeId,
    ) -> impl DoubleEndedIterator<Item = GlobImport> {
        let is_nested = !self.is_top_level(piece);
        let globs = self.records.side.globs.of(self.records.first_piece(piece));
        globs.filter(move |glob| is_nested && glob.rules.private_to.is_none())
    }

    /// Whether a scope that has joined a package gives it a base or a glob import.
    pub(crate) fn shares_edges(&self, piece: ScopeId) -> bool {
        self.records.side.bases.get(self.records.first_piece(piece)).is_some()
            || self.shared_globs(piece).next().is_some()
    }

    /// Whether `used` is the source of an alias that exists only if the use resolves.
    pub(super) fn is_optional_source(&self, used: UseId) -> bool {
        let is_optional = |alias: SymbolId| self.records[alias].flags.has(Flags::OPTIONAL);
        self.records.flags_in_use.has(Flags::OPTIONAL)
            && self.indexes.aliases_of(&self.records, used).any(is_optional)
    }

    /// Whether `symbol` is an alias that also has members of its own. If it turns out to stand for
    /// several overloads, the uses that it qualifies lose their meaning too.
    #[inline]
    pub(super) fn is_alias_with_members(&self, symbol: SymbolId) -> bool {
        let side = &self.records.side;
        side.aliases.get(symbol).is_some()
            && (self.records[symbol].members.is_some() || side.shared_members.get(symbol).is_some())
    }

    /// Works out again what the builder knew of a use.
    pub(crate) fn pending(&self, id: UseId) -> PendingUse {
        let (records, scope) = (&self.records, self.records.scope_of(id));
        let visible =
            || self.declarations().visible(records, records.key_of(id), records.site_of(id, scope));
        let declared = if records.qualifier_of(id).is_none() { visible() } else { None };
        PendingUse { id, scope, declared }
    }

    /// Where `used` stands among the open uses, if it does.
    pub(crate) fn open_position(&self, used: UseId) -> Option<usize> {
        self.open_uses.binary_search_by_key(&used, |open| open.id).ok()
    }
}
