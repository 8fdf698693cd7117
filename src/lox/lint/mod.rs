//! Findings that do not stop a program from running. Each is a query on the symbol table or the tree.
//!
//! A false alarm is worse than a miss, so each lint speaks only when it is certain.

mod arguments;
mod elsewhere;
mod excuses;
mod forgotten_var;
mod imports;
mod keywords;
mod properties;
mod slips;
mod undefined;
mod unreachable;
mod variables;

use self::excuses::Excuses;
use super::module::{Declared, File, errors};
use super::vm::{RuntimeError, RuntimeErrorKind};
use crate::Span;
use crate::collections::SuggestionBudget;
use crate::language::Finding;

/// Every error and warning, in source order.
pub(super) fn findings(file: File<'_>) -> Vec<Finding> {
    let (analysis, mut findings) = (file.tree(), errors(file));
    let unresolved = file.table().unresolved_uses();
    let unresolved = Vec::from_iter(unresolved.filter(|&it| !imports::may_supply(file, it)));
    let breaks = unresolved.iter().filter(|used| used.name() == "break").map(|used| used.span());
    let mut errors = Vec::from_iter(findings.iter().map(|error| error.span).chain(breaks));
    errors.sort_unstable();

    let (mut lints, excuses) = (Vec::new(), Excuses::new(file));
    let intended = undefined::undefined_names(file, &unresolved, &excuses, &mut lints);
    forgotten_var::merge(analysis, &unresolved, &mut lints);
    elsewhere::point_to_other_files(file, &mut lints);
    properties::unknown_properties(file, &excuses, &mut lints);
    variables::unused_locals(analysis, &intended, &mut lints);
    variables::misplaced_globals(analysis, &mut lints);
    arguments::wrong_counts(file, &mut lints);
    slips::assignments_in_conditions(analysis, &mut lints);
    slips::misnamed_initializers(analysis, &mut lints);
    unreachable::unreachable_code(analysis, &errors, &mut lints);
    imports::used_too_early(file, &mut lints);

    let is_sound = |lint: &Finding| !analysis.parsed.is_garbled(lint.span);
    findings.extend(lints.into_iter().filter(is_sound));
    findings.extend(imports::unused(file, &findings).into_iter().filter(is_sound));
    analysis.in_order(findings)
}

/// What the tables can add to an error that running `file` raised.
pub(super) fn diagnose(file: File<'_>, error: &RuntimeError) -> Option<Finding> {
    let frame = error.stack.first().filter(|frame| *frame.source == *file.text())?;
    if !file.key().is_empty() && frame.file().is_some_and(|name| name != file.source().name()) {
        return None;
    }
    let (used, budget) = (file.table().use_at(frame.span.start)?, &mut budget_for(file));
    match (error.kind, Declared::meant_by(file, used)) {
        (RuntimeErrorKind::UndefinedVariable, None) => {
            let mut finding = [undefined::undefined_name(file, used, budget)];
            elsewhere::point_to_other_files(file, &mut finding);
            finding.into_iter().next()
        }
        (RuntimeErrorKind::UndefinedVariable, Some(global)) => Some(match used.symbol() {
            Some(own) if global.is_in(file) => variables::used_before_declaration(used, own),
            _ => imports::not_defined_yet(file, used, global),
        }),
        (RuntimeErrorKind::UndefinedProperty, _) => {
            properties::Properties::of(file).report(used, budget)
        }
        _ => None,
    }
}

/// The work that one kind of finding may spend on looking for what was meant.
fn budget_for(file: File<'_>) -> SuggestionBudget {
    SuggestionBudget::for_names(file.table().symbols().len() + file.table().uses().len())
}

/// Whether one of `errors`, which are in source order, starts in `region` or at its end. O(log n).
fn has_error_in<E>(region: Span, errors: &[E], span: impl Fn(&E) -> Span) -> bool {
    let next = errors.partition_point(|error| span(error).start < region.start);
    errors.get(next).is_some_and(|error| span(error).start <= region.end)
}
