//! What `symbols` says about Lox beyond the table: the sorts of scope, and storage.

use crate::ScopeKind;
use crate::language::{Kind, Listing, Storage};
use crate::lox::analysis::Analysis;
use crate::lox::resolve::{Binding, PROPERTIES, Scope, Symbol, kind_of};

pub(super) fn annotate(analysis: &Analysis, listing: &mut Listing<'_>) {
    let table = analysis.table();
    for (listed, scope) in listing.scopes.iter_mut().zip(table.scopes()) {
        (listed.kind, listed.is_hidden) = (scope_kind(scope), scope.parent().is_none());
    }

    // Which property a use means is known only at run time, so each counts the uses of its name.
    let mut property_uses = vec![0; table.interner().len()];
    let properties = table.uses().filter(|used| used.namespace() == PROPERTIES);
    properties.for_each(|used| property_uses[used.name_id().index()] += 1);
    for (listed, symbol) in listing.symbols.iter_mut().zip(table.symbols()) {
        if symbol.namespace() == PROPERTIES {
            (listed.uses, listed.shadows) = (property_uses[symbol.name_id().index()], None);
        }
        listed.storage = Some(storage(analysis, symbol));
    }
}

fn scope_kind(scope: Scope<'_>) -> &'static str {
    let is_method = || scope.owner().is_some_and(|owner| kind_of(owner) == Kind::METHOD);
    match (scope.kind(), scope.parent().map(Scope::parent)) {
        (_, None) => "natives",
        (_, Some(None)) => "file",
        (ScopeKind::Members, _) => "class",
        (ScopeKind::Function, _) if is_method() => "method",
        (ScopeKind::Function, _) => "function",
        _ => "block",
    }
}

/// Where a symbol's value lives at run time. A module is no value.
pub(in crate::lox) fn storage(analysis: &Analysis, symbol: Symbol<'_>) -> Storage {
    let &Binding { slot, is_captured, .. } = symbol.payload();
    let global = analysis.resolution.global_index(symbol).map(|global| global.index());
    let (class, index, text) = match (slot.map(|slot| slot.index()), global) {
        (Some(slot), _) if is_captured => ("local", Some(slot), format!("slot {slot}, captured")),
        (Some(slot), _) => ("local", Some(slot), format!("slot {slot}")),
        (None, Some(global)) => ("global", Some(global), format!("global {global}")),
        _ if symbol.namespace() == PROPERTIES => ("property", None, "property".to_owned()),
        _ => ("none", None, "no value".to_owned()),
    };
    let mut storage = Storage::new(class, text);
    (storage.index, storage.is_captured) = (index, is_captured && slot.is_some());
    storage
}
