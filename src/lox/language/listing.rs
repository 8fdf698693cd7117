//! What `symbols` says about Lox beyond the table: the sorts of scope, and storage.

use crate::ScopeKind;
use crate::lox::analysis::Analysis;
use crate::lox::ide::{Kind, Storage};
use crate::lox::resolve::{Binding, PROPERTIES};
use crate::tools::{self, Listing};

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
        let storage = analysis.storage(symbol);
        if storage == Storage::Property {
            (listed.uses, listed.shadows) = (property_uses[symbol.name_id().index()], None);
        }
        listed.storage = Some(convert(storage));
    }
}

fn scope_kind(scope: crate::Scope<'_, Binding>) -> &'static str {
    let is_method = || scope.owner().is_some_and(|owner| owner.payload().kind() == Kind::Method);
    match (scope.kind(), scope.parent().map(crate::Scope::parent)) {
        (_, None) => "natives",
        (_, Some(None)) => "file",
        (ScopeKind::Members, _) => "class",
        (ScopeKind::Function, _) if is_method() => "method",
        (ScopeKind::Function, _) => "function",
        _ => "block",
    }
}

fn convert(storage: Storage) -> tools::Storage {
    let (class, index, is_captured) = match storage {
        Storage::Global(index) => ("global", Some(index), false),
        Storage::Local { slot, is_captured } => ("local", Some(slot), is_captured),
        Storage::Property => ("property", None, false),
        Storage::None => ("none", None, false),
    };
    let mut converted = tools::Storage::new(class, storage.to_string());
    (converted.index, converted.is_captured) = (index, is_captured);
    converted
}
