//! Finds the code that could name a symbol without the table knowing it.
//!
//! In `pet().age`, the table may not know whose `age` is meant. That use is a *possible reference*
//! to every `age` that it could name. It cannot name a local, or a field that is private to another
//! file, so a symbol's *audience* is worked out first: the code that is allowed to name it.

use std::collections::HashSet;

use super::plan::Plan;
use crate::symbols::ids::{ScopeId, SymbolId, UseId};
use crate::symbols::model::ScopeKind;
use crate::symbols::names::Namespace;
use crate::symbols::resolve::{
    Answer, FileSlot, InFile, Module, PackageSlot, Pieces, Resolver, TypedAnswer, Visibility,
};
use crate::symbols::rules::Flags;

/// The code that may name a symbol, or any other that is renamed with it.
#[derive(Default)]
pub(crate) struct Audience {
    pub(crate) plan: Plan,
    namespaces: HashSet<Namespace>,
    pub(crate) is_overridable: bool,
    is_everyone: bool,
    packages: HashSet<PackageSlot>,
    files: HashSet<FileSlot>,
    /// The blocks and functions that declare one of the symbols. No qualifier leads into these.
    pub(crate) blocks: HashSet<InFile<ScopeId>>,
}

impl Audience {
    /// `is_exported` says whether imports can lead to a symbol of a block.
    pub(crate) fn new(
        resolver: &Resolver<'_>,
        symbol: InFile<SymbolId>,
        is_exported: impl Fn(InFile<SymbolId>) -> bool,
    ) -> Self {
        let (plan, mut audience) = (Plan::new(resolver, symbol), Self::default());
        for &symbol in &plan.symbols {
            let (records, record) = (resolver.records(symbol.file), resolver.symbol(symbol));
            audience.namespaces.insert(record.namespace);
            audience.is_overridable |= record.flags.has(Flags::OVERRIDABLE);
            let scope = records.first_piece(record.scope);
            let is_block = matches!(records[scope].kind, ScopeKind::Block | ScopeKind::Function)
                && records[scope].owner.is_none_or(|owner| records[owner].members != Some(scope));
            if is_block && !is_exported(symbol) {
                audience.blocks.insert(symbol.file.with(scope));
                continue;
            }
            let visibility = resolver.visibility_of(symbol);
            match visibility.scope().and_then(|scope| resolver.package_of(scope)) {
                Some(package) => _ = audience.packages.insert(package),
                None if visibility == Visibility::Public => audience.is_everyone = true,
                None => _ = audience.files.insert(symbol.file),
            }
        }
        Self { plan, ..audience }
    }

    /// Lets everyone in, for when the symbol's own scope is in doubt.
    pub(crate) fn widen(&mut self) {
        self.is_everyone = true;
    }

    /// Whether it may include more than the files that declare the symbols.
    pub(crate) fn crosses_files(&self) -> bool {
        self.is_everyone || !self.packages.is_empty()
    }

    /// Whether it includes all the code of a file.
    pub(crate) fn includes(&self, resolver: &Resolver<'_>, file: FileSlot) -> bool {
        let joined = resolver.records(file).side.packages.all().iter();
        let mut packages = joined.map(|&(_, key)| resolver.graph.package(file.with(key)));
        self.is_everyone
            || self.files.contains(&file)
            || packages.any(|package| self.packages.contains(&package))
    }

    /// The uses of `name` in `file` that may mean one of the symbols, though none is known to.
    pub(crate) fn possible_uses(
        &self,
        resolver: &Resolver<'_>,
        file: FileSlot,
        name: &str,
    ) -> Vec<UseId> {
        let unit = resolver.unit(file);
        let Some(key) = unit.find_key(name, Namespace::DEFAULT) else { return Vec::new() };
        let named = unit.indexes.uses_named(&unit.records, key.name).iter().copied();
        named.filter(|&used| self.may_be_meant_by(resolver, file.with(used))).collect()
    }

    /// Whether a use is in the namespace of one of the symbols.
    pub(crate) fn shares_namespace(&self, namespace: Namespace) -> bool {
        self.namespaces.contains(&namespace)
    }

    fn may_be_meant_by(&self, resolver: &Resolver<'_>, used: InFile<UseId>) -> bool {
        let records = resolver.records(used.file);
        if !self.shares_namespace(records.key_of(used.id).namespace)
            || resolver.graph.meant(used).is_some()
            || self.plan.uses.contains(&used)
            || is_absent_import(resolver, used)
        {
            return false;
        }
        let is_renamed = |symbol| self.plan.symbols.contains(symbol);
        let is_in_a_block = || {
            let mut around = records.ancestors(records.scope_of(used.id));
            records.qualifier_of(used.id).is_none()
                && around.any(|it| self.blocks.contains(&used.file.with(records.first_piece(it))))
        };
        let answer = match resolver.graph.answer_by_types(used) {
            Some(TypedAnswer::Undeclared) => return false,
            Some(TypedAnswer::Is(answer)) => answer,
            None => resolver.explain(used),
        };
        match &answer {
            Answer::Ambiguous(symbols) | Answer::Overloaded(symbols) => {
                symbols.iter().any(is_renamed)
            }
            Answer::Inaccessible(symbol, _) if is_renamed(symbol) => true,
            _ => self.includes(resolver, used.file) || is_in_a_block(),
        }
    }
}

/// Whether the use is one namespace's part of an import that found its name in another.
fn is_absent_import(resolver: &Resolver<'_>, InFile { file, id }: InFile<UseId>) -> bool {
    let unit = resolver.unit(file);
    let records = &unit.records;
    let mut aliases = unit.indexes.aliases_of(records, id);
    let mut same_word = unit.indexes.uses_by_offset(records).at(records[id].span);
    aliases.any(|alias| records[alias].flags.has(Flags::OPTIONAL))
        && same_word.any(|other| resolver.graph.target(file.with(other)).is_some())
}

/// Whether a base of `class`, or of one of those, did not resolve or `may_lack_a_base`. `sound` holds
/// the classes that have passed already.
pub(crate) fn has_unknown_base(
    resolver: &Resolver<'_>,
    class: InFile<ScopeId>,
    may_lack_a_base: impl Fn(InFile<ScopeId>) -> bool,
    sound: &mut HashSet<Module>,
) -> bool {
    let own = class.file.with(resolver.records(class.file).first_piece(class.id));
    let own = resolver.package_of(own).map_or(Module::Scope(own), Module::Package);
    let (mut seen, mut pending) = (HashSet::new(), vec![own]);
    while let Some(module) = pending.pop() {
        if sound.contains(&module) || !seen.insert(module) {
            continue;
        }
        let mut scopes = Vec::new();
        match module {
            Module::Scope(scope) => scopes.push(scope),
            Module::Package(package) => {
                resolver.graph.for_pieces(package, Pieces::All, &mut |scope| {
                    scopes.push(scope);
                    std::ops::ControlFlow::Continue(())
                })
            }
        }
        for scope in scopes {
            if may_lack_a_base(scope) {
                return true;
            }
            for base in resolver.records(scope.file).side.bases.of(scope.id) {
                let Some(base) = resolver.module(scope.file, base) else { return true };
                pending.push(base);
            }
        }
    }
    sound.extend(seen);
    false
}
