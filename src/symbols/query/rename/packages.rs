//! Renaming a namespace or a partial class, which is declared anew in each file that adds to it.
//!
//! ```text
//! a:  namespace N { }        b:  namespace N { }  N.x        c:  N.y
//! ```
//!
//! Each `namespace N` is a symbol of its own, but all are names for one package, so they are renamed
//! together. The client makes the package's key from that name, so the key will change too. That is
//! safe only if every file which has the key is edited, and the new key is not taken.

use std::collections::BTreeSet;

use super::check::Refusal;
use super::plan::Plan;
use crate::symbols::ids::SymbolId;
use crate::symbols::names::fold_case;
use crate::symbols::resolve::{FileSlot, InFile, Resolver, Unit};

type Symbol = InFile<SymbolId>;

/// The symbols with the name of `symbol` that are names for the same package. Empty if none of them
/// declares it, so a name that a file merely imports a package under is that file's own.
pub(super) fn namesakes(resolver: &Resolver<'_>, symbol: Symbol) -> Vec<Symbol> {
    let unit = resolver.unit(symbol.file);
    let Some(key) = package_key(unit, symbol.id) else { return Vec::new() };
    let (files, mut namesakes) = (resolver.graph.files_mentioning(key), Vec::new());
    // One file that ignores case ties the spellings of all the others.
    let ignores_case = files.iter().any(|&file| resolver.records(file).conventions.ignores_case);
    for file in files {
        let other = resolver.unit(file);
        let names = other.names_like(unit.key_text(symbol.id), ignores_case);
        let named = names.flat_map(|name| other.declarations().named(name));
        namesakes.extend(
            named.filter(|&id| package_key(other, id) == Some(key)).map(|id| file.with(id)),
        );
    }
    let is_declared = namesakes.iter().any(|it| declares_package(resolver.unit(it.file), it.id));
    if is_declared { namesakes } else { Vec::new() }
}

impl Plan {
    /// Refuses a rename that would split a package, or merge it with another.
    pub(super) fn check_package_keys(
        &self,
        resolver: &Resolver<'_>,
        new: &str,
    ) -> Result<(), Refusal> {
        let mut checked = BTreeSet::new();
        for symbol in self.symbols_in_order(resolver) {
            let unit = resolver.unit(symbol.file);
            let Some(key) = package_key(unit, symbol.id) else { continue };
            let is_declared = declares_package(unit, symbol.id);
            let Some(prefix) =
                key_before_name(unit, symbol.id).filter(|_| checked.insert((key, is_declared)))
            else {
                continue;
            };
            let new_key = format!("{prefix}{new}");
            if new_key == key {
                continue;
            }
            let holders = resolver.graph.files_mentioning(&new_key);
            if let Some(other) = first_name_for(resolver, &new_key, &holders) {
                return Err(Refusal::Clash(other));
            }
            let edited = self.files();
            let keeps_key = |file| is_declared && !edited.contains(&file);
            if !holders.is_empty()
                || resolver.graph.files_mentioning(key).into_iter().any(keeps_key)
            {
                return Err(Refusal::SharedWord(symbol.file.with(unit.records[symbol.id].span)));
            }
        }
        Ok(())
    }
}

/// The key of the package that `symbol` is a name for. A local can only be a variable of that type.
fn package_key(unit: &Unit, symbol: SymbolId) -> Option<&str> {
    let key = unit.package_named_by(symbol).filter(|_| !unit.records.is_local(symbol))?;
    Some(unit.names.text(key))
}

/// Whether `symbol` names a package that its file joins, either right where the symbol is declared,
/// or under a key that is made from its name.
fn declares_package(unit: &Unit, symbol: SymbolId) -> bool {
    let records = &unit.records;
    unit.package_named_by(symbol).is_some_and(|key| {
        unit.indexes.package_pieces(records, key).any(|piece| {
            records[piece].parent == Some(records[symbol].scope)
                || key_before_name(unit, symbol).is_some()
        })
    })
}

/// The rest of its package's key, if that ends with the symbol's name: `a.` for the `b` of `a.b`.
fn key_before_name(unit: &Unit, symbol: SymbolId) -> Option<&str> {
    let (key, name) = (package_key(unit, symbol)?, unit.written_text(symbol));
    let (prefix, end) = key.split_at_checked(key.len().checked_sub(name.len())?)?;
    let is_whole_word = !prefix.ends_with(|letter: char| letter.is_alphanumeric() || letter == '_');
    (is_whole_word && fold_case(end) == fold_case(name)).then_some(prefix)
}

/// The first symbol in the `files` that is a name for the package with this key.
fn first_name_for(resolver: &Resolver<'_>, key: &str, files: &[FileSlot]) -> Option<Symbol> {
    let named = files.iter().filter_map(|&file| {
        let unit = resolver.unit(file);
        unit.records
            .symbol_ids()
            .find(|&id| package_key(unit, id) == Some(key))
            .map(|id| file.with(id))
    });
    named.min_by_key(|symbol| resolver.graph.file_key(symbol.file))
}
