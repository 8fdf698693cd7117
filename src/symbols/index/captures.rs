//! Which outer symbols each function uses.

use crate::symbols::ids::{ScopeId, SymbolId};
use crate::symbols::records::{Groups, Records};

/// The captures of each function scope, in order of declaration.
///
/// Takes a step for each use, symbol and scope.
pub(super) fn captures_by_scope(records: &Records) -> Groups<SymbolId> {
    let enclosing_function = |function: ScopeId| records[records[function].parent?].function;
    let mut captures = Vec::new();
    // A function's uses are consecutive. So it already has a symbol just if the last function to
    // capture that symbol lies inside it.
    let mut last_captor: Vec<Option<ScopeId>> = vec![None; records.symbols.len()];
    for run in 0..records.runs.len() {
        let (scope, uses) = records.run(run);
        let Some(user) = records[scope].function else { continue };
        for used in uses {
            let Some(symbol) = records[used].symbol() else { continue };
            let home = nearest_piece(records, records[symbol].scope, scope);
            let is_outer = home < user && records.encloses(home, user);
            if !is_outer || !records.is_local(symbol) || records.qualifier_of(used).is_some() {
                continue;
            }
            let last = last_captor[symbol.index()].replace(user);
            let captors = std::iter::successors(Some(user), |&inner| enclosing_function(inner))
                .take_while(|&function| function > home)
                .take_while(|&function| !last.is_some_and(|last| records.encloses(function, last)));
            captures.extend(captors.map(|function| (symbol, function)));
        }
    }
    let by_symbol =
        Groups::new(records.symbols.len(), captures.iter().map(|&it| (it.0.index(), it)));
    let pairs = by_symbol.items().iter().map(|&(symbol, function)| (function.index(), symbol));
    Groups::new(records.scopes.len(), pairs)
}

/// Of a reopened scope, the piece around `user` holds the symbols, whichever piece declared them.
fn nearest_piece(records: &Records, home: ScopeId, user: ScopeId) -> ScopeId {
    let is_piece = |&scope: &ScopeId| records.first_piece(scope) == records.first_piece(home);
    if records[home].is_piece {
        records.ancestors(user).find(is_piece).unwrap_or(home)
    } else {
        home
    }
}
