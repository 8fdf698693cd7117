//! Finds an inherited member by one binary search, however long the chain of single bases.
//!
//! Scopes with one base or glob import each form trees. A depth-first tour of those trees keeps the
//! meaning of every name up to date, as the builder does for nested scopes, and logs each change:
//!
//! ```text
//! class A { f }   class B: A { f }   class C: A { }
//!
//! step      1         2         3
//! tour      enter A   enter B   leave B, enter C
//! f means   A.f       B.f       A.f
//! ```
//!
//! The member `f` of `C` is then the last change to `f` at or before the step that entered `C`.

use std::collections::HashMap;

use super::declarations::symbols_by_scope;
use crate::symbols::ids::{ScopeId, SymbolId};
use crate::symbols::names::Key;
use crate::symbols::records::{Groups, Records, SideTable};

#[derive(Clone, Debug, Default)]
pub(super) struct Chains {
    /// For each scope with a single source in the trees, the step at which that source was entered.
    source_visits: SideTable<ScopeId, Step>,
    /// What each key came to mean at each step, in order.
    changes: Vec<(Key, Step, Option<SymbolId>)>,
}

type Step = usize;

impl Chains {
    /// `edges` are pairs of a scope and its only source. The tour starts at the sources for which
    /// `is_root` holds, which must have no sources of their own.
    pub(super) fn new(
        records: &Records,
        edges: &[(ScopeId, ScopeId)],
        is_root: impl Fn(ScopeId) -> bool,
    ) -> Self {
        enum Task {
            Enter(ScopeId),
            Restore(Key, Option<SymbolId>),
        }
        if edges.is_empty() {
            return Self::default();
        }
        let pairs = edges.iter().map(|&(heir, source)| (source.index(), heir));
        let heirs = Groups::new(records.scopes.len(), pairs);
        let has_heirs = |scope: &ScopeId| !heirs.get(scope.index()).is_empty();
        let roots = records.scope_ids().filter(|scope| has_heirs(scope) && is_root(*scope));

        let symbols = symbols_by_scope(records, records.symbol_ids());
        let (mut visits, mut changes) = (Vec::new(), Vec::new());
        let mut meanings = HashMap::new();
        let mut tasks = Vec::from_iter(roots.map(Task::Enter));
        while let Some(task) = tasks.pop() {
            let mut change = |key, meaning| {
                changes.push((key, changes.len() + 1, meaning));
                meanings.insert(key, meaning).flatten()
            };
            match task {
                Task::Restore(key, meaning) => drop(change(key, meaning)),
                Task::Enter(scope) => {
                    for &symbol in symbols.get(scope.index()) {
                        let key = records[symbol].key();
                        tasks.push(Task::Restore(key, change(key, Some(symbol))));
                    }
                    let heirs = heirs.get(scope.index()).iter().copied();
                    visits.extend(heirs.clone().map(|heir| (heir, changes.len())));
                    tasks.extend(heirs.filter(has_heirs).map(Task::Enter));
                }
            }
        }
        changes.sort_unstable();
        Self { source_visits: visits.into_iter().collect(), changes }
    }

    /// The nearest declaration of `key` above `scope`. The outer `None` means that the scope is in
    /// no tree, and must be searched the long way.
    pub(super) fn inherited(&self, scope: ScopeId, key: Key) -> Option<Option<SymbolId>> {
        let visit = self.source_visits.get(scope)?;
        let count = self.changes.partition_point(|&(other, step, _)| (other, step) <= (key, visit));
        Some(self.changes[..count].last().filter(|last| last.0 == key).and_then(|last| last.2))
    }
}
