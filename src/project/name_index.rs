//! The sorted index of the names that all files declare.

use std::collections::{HashMap, HashSet};

use crate::collections::TextTreap;
use crate::symbols::resolve::{FileSlot, Unit};
use crate::symbols::{ScopeKind, SymbolId};

/// For each name, the files that declare it other than as a local, in order of slot. A name that
/// none does is removed.
#[derive(Clone, Debug)]
pub(super) struct NameIndex {
    pub(super) files_by_name: TextTreap<Vec<FileSlot>>,
    /// How many files ignore case, and so are indexed by their names in lower case.
    pub(super) caseless_files: usize,
}

impl NameIndex {
    /// `files` must be in order of slot.
    pub(super) fn new<'u>(files: impl Iterator<Item = (FileSlot, &'u Unit)>) -> Self {
        let (mut by_name, mut caseless_files) = (HashMap::<&str, Vec<FileSlot>>::new(), 0);
        for (file, unit) in files {
            names(Some(unit))
                .into_iter()
                .for_each(|name| by_name.entry(name).or_default().push(file));
            caseless_files += usize::from(unit.records.conventions.ignores_case);
        }
        Self { files_by_name: TextTreap::from_iter(by_name), caseless_files }
    }

    /// Takes O(log n) for each name that comes or goes.
    pub(super) fn replace(&mut self, file: FileSlot, old: Option<&Unit>, new: Option<&Unit>) {
        let (was, is) = (names(old), names(new));
        for &name in was.difference(&is) {
            if let Some(files) = self.files_by_name.get_mut(name) {
                files.retain(|&other| other != file);
                if files.is_empty() {
                    self.files_by_name.remove(name);
                }
            }
        }
        for &name in is.difference(&was) {
            match self.files_by_name.get_mut(name) {
                Some(files) => files.insert(files.partition_point(|&other| other < file), file),
                None => _ = self.files_by_name.insert(name, vec![file]),
            }
        }
        let is_caseless =
            |unit: Option<&Unit>| unit.is_some_and(|it| it.records.conventions.ignores_case);
        self.caseless_files += usize::from(is_caseless(new));
        self.caseless_files -= usize::from(is_caseless(old));
    }
}

/// Whether a search of the project lists a symbol: it is no local, is not inside a function, and is
/// not part of a prelude around what the file exports.
pub(super) fn is_listed(unit: &Unit, symbol: SymbolId) -> bool {
    let (records, scope) = (&unit.records, unit.records[symbol].scope);
    let mut functions = std::iter::successors(records[scope].function, |&function| {
        records[records[function].parent?].function
    });
    let exported = records.export_scope();
    let is_prelude = scope != exported && records.encloses(scope, exported);
    !records.is_local(symbol)
        && !is_prelude
        && functions.all(|function| records[function].kind != ScopeKind::Function)
}

fn names(unit: Option<&Unit>) -> HashSet<&str> {
    let Some(unit) = unit else { return HashSet::new() };
    let symbols = unit.records.symbol_ids().filter(|&symbol| !unit.records.is_local(symbol));
    symbols.map(|symbol| unit.key_text(symbol)).collect()
}
