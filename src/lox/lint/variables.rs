//! Locals that are never read, and globals that are declared too late or too often.

use std::collections::HashSet;

use super::has_error_in;
use crate::language::Finding;
use crate::lox::analysis::Analysis;
use crate::lox::codes;
use crate::lox::finding::insertion;
use crate::lox::resolve::{Definition, Scope, Symbol, Use, VALUES, is_global, is_redeclared};
use crate::lox::syntax::ast::{ExprId, ExprKind, StmtKind};
use crate::text::Quoted;
use crate::{ScopeKind, SymbolId};

/// Leaves out the `intended` symbols: a misspelt use of one has been reported already.
pub(super) fn unused_locals(
    analysis: &Analysis,
    intended: &HashSet<SymbolId>,
    findings: &mut Vec<Finding>,
) {
    let table = analysis.table();
    let mut is_read = vec![false; table.symbols().len()];
    let own_updates = own_updates(analysis);
    for used in table.uses().filter(|used| used.access().reads()) {
        let Some(symbol) = used.symbol() else { continue };
        let is_read = &mut is_read[symbol.id().index()];
        *is_read = *is_read
            || !(own_updates[used.id().index()]
                || symbol.inner_scope().is_some_and(|body| body.encloses(used.scope())));
    }

    for symbol in table.symbols().filter(|symbol| !is_read[symbol.id().index()]) {
        let what = match symbol.payload().definition {
            _ if symbol.payload().slot.is_none() => continue,
            Definition::Variable(_) => "variable",
            Definition::Function(_) => "function",
            Definition::Class(_) => "class",
            _ => continue,
        };
        let name = symbol.name();
        if name.starts_with('_') || intended.contains(&symbol.id()) || is_in_doubt(analysis, symbol)
        {
            continue;
        }
        let (fault, label) = match symbol.uses().find(|used| used.access().reads()) {
            Some(_) if what == "variable" => ("is read only to update itself", "declared here"),
            Some(_) => ("is used only by itself", "declared here"),
            None if symbol.uses().len() > 0 => ("is never read", "only ever assigned to"),
            None => ("is never used", "declared here"),
        };
        let message = format!("the {what} {} {fault}", Quoted(name));
        let finding = Finding::new(codes::UNUSED_VARIABLE, symbol.span(), message)
            .with_label(label)
            .with_help("remove it, or start its name with `_` if that is intended");
        let marked = format!("_{name}");
        let places = [symbol.span()].into_iter().chain(symbol.uses().map(|used| used.span()));
        let mut edits = Vec::from_iter(places.map(|place| insertion(place.start, "_")));
        edits.sort_unstable();
        findings.push(match symbol.uses().len() {
            // Another name of this spelling could be hidden, or declared twice.
            _ if table.symbols_named((VALUES, marked.as_str())).len() > 0 => finding,
            0 => finding.with_suggestion(marked),
            _ => finding.with_fix(format!("Rename to {}", Quoted(&marked)), edits),
        });
    }
}

/// By use: whether it reads a variable just for that variable's next value, as in `n = n + 1;`.
/// With a call or an assignment in that value, the variable may matter to something else.
fn own_updates(analysis: &Analysis) -> Vec<bool> {
    let (ast, resolution) = (analysis.ast(), &analysis.resolution);
    let mut is_update = vec![false; analysis.table().uses().len()];
    let discarded = ast.stmts().iter().filter_map(|statement| match statement.kind {
        StmtKind::Expr(expr) => Some(expr),
        StmtKind::Loop(id) => ast[id].step,
        _ => None,
    });
    for expr in discarded {
        let ExprKind::Assign { target, value } = ast[expr].kind else { continue };
        let has_effect = |node: ExprId| {
            matches!(ast[node].kind, ExprKind::Call { .. } | ExprKind::Assign { .. })
        };
        if ast[target].kind != ExprKind::VariableTarget || ast.subtree(value).any(has_effect) {
            continue;
        }
        let assigned = resolution.use_of(target).and_then(Use::symbol);
        for used in ast.subtree(value).filter_map(|node| resolution.use_of(node)) {
            is_update[used.id().index()] = used.symbol() == assigned;
        }
    }
    is_update
}

pub(super) fn misplaced_globals(analysis: &Analysis, findings: &mut Vec<Finding>) {
    let file = analysis.resolution.file();
    // Declaring a module's name again is an error instead.
    for symbol in file.symbols().filter(|&symbol| is_global(symbol)) {
        findings.extend(symbol.declarations().skip(1).map(|span| {
            let message = format!("the global {} is declared again", Quoted(symbol.name()));
            Finding::new(codes::REDECLARED_GLOBAL, span, message)
                .with_label("this replaces it")
                .with_related(symbol.span(), "first declared here")
                .with_help("choose another name, or assign to the first one instead")
        }));
    }
    for used in analysis.table().uses() {
        let Some(symbol) = used.symbol().filter(|symbol| symbol.scope() == file) else { continue };
        if !analysis.is_usable_at(symbol, used.span().start) {
            findings.push(used_before_declaration(used, symbol));
        }
    }
}

pub(super) fn used_before_declaration(used: Use<'_>, symbol: Symbol<'_>) -> Finding {
    let message = format!("{} is used before it is declared", Quoted(symbol.name()));
    Finding::new(codes::USED_BEFORE_DECLARATION, used.span(), message)
        .with_label("it does not exist yet")
        .with_related(symbol.span(), "declared here")
        .with_help(if symbol.span() < used.span() && used.scope() == symbol.scope() {
            "a variable exists only once its initializer has run"
        } else {
            "move the declaration above the code that needs it"
        })
}

/// Whether a mistake reported elsewhere may have cost the symbol its uses.
fn is_in_doubt(analysis: &Analysis, symbol: Symbol<'_>) -> bool {
    let outermost = |kind| {
        symbol.scope().ancestors().filter(move |scope: &Scope<'_>| scope.kind() == kind).last()
    };
    let has_syntax_error = || {
        let region = outermost(ScopeKind::Function).or_else(|| outermost(ScopeKind::Block));
        region.is_some_and(|region| {
            has_error_in(region.span(), &analysis.parsed.errors, |error| error.span)
        })
    };
    is_redeclared(symbol) || (!analysis.parsed.errors.is_empty() && has_syntax_error())
}
