//! Explains a name that nothing declares.

use super::navigate::origin;
use crate::collections::SuggestionBudget;
use crate::language::finding::{Code, Finding};
use crate::language::workspace::Document;
use crate::project::{Symbol, Use};
use crate::text::Quoted;
use crate::{Qualifier, ScopeKind, Span};

/// The [`Code::UNDEFINED_NAME`] for a use of `file` that means nothing. As far as `budget` lasts, it
/// points at a local of that name which is out of scope there, and suggests the [`nearest`] spelling
/// that `accept` allows.
pub fn undefined_name<'w, T, S>(
    file: Document<'w, T, S>,
    used: Use<'w, T>,
    budget: &mut SuggestionBudget,
    accept: impl Fn(Symbol<'w, T>) -> bool,
) -> Finding {
    let name = Quoted(used.name());
    let message = match used.local().qualifier() {
        Some(Qualifier::Use(owner)) => {
            format!("{} has no member {name}", Quoted(file.table().usage(owner).name()))
        }
        Some(Qualifier::File(_)) => format!("the imported file does not declare {name}"),
        Some(Qualifier::Dynamic) => match used.view().owner() {
            Some(owner) => format!("{} has no member {name}", Quoted(owner.name())),
            None => format!("there is no member {name}"),
        },
        _ => format!("{name} is not defined"),
    };
    let mut finding =
        Finding::new(Code::UNDEFINED_NAME, used.span(), message).with_label("not found");
    if let Some((span, reason)) = out_of_scope(file, used.local(), budget) {
        finding = finding.with_related(span, reason);
    }
    match nearest(file, used, budget, accept) {
        Some(near) => finding.did_you_mean(near.name()),
        None => finding,
    }
}

/// The symbol that a use of `file` is most likely a misspelling of, among those that it could mean
/// and `accept` allows. Before a `(`, those that are built in or own a scope, as functions and classes
/// do, are tried first. `None` also if `budget` runs out.
pub fn nearest<'w, T, S>(
    file: Document<'w, T, S>,
    used: Use<'w, T>,
    budget: &mut SuggestionBudget,
    accept: impl Fn(Symbol<'w, T>) -> bool,
) -> Option<Symbol<'w, T>> {
    let after = file.text().get(used.span().end as usize..).unwrap_or_default();
    let is_callable =
        |it: Symbol<'w, T>| it.span().is_empty() || it.local().inner_scope().is_some();
    let mut suggest = |only_callables: bool| {
        used.view().suggest_within(used.name(), budget, |symbol| {
            (!only_callables || is_callable(origin(symbol))) && accept(symbol)
        })
    };
    after.trim_start().starts_with('(').then(|| suggest(true)).flatten().or_else(|| suggest(false))
}

/// The likeliest declaration of the same name that a plain use cannot see, and why it cannot.
fn out_of_scope<T, S>(
    file: Document<'_, T, S>,
    used: crate::Use<'_, T>,
    budget: &mut SuggestionBudget,
) -> Option<(Span, &'static str)> {
    if used.qualifier().is_some() || budget.is_spent() {
        return None;
    }
    let namesakes = file.table().symbols_named((used.namespace(), used.name_id()));
    budget.spend(namesakes.len());
    let offset = used.span().start;
    let explained = namesakes.filter(|symbol| !symbol.span().is_empty()).filter_map(|symbol| {
        let (scope, span) = (symbol.scope(), symbol.span());
        let (rank, reason) = match (scope.encloses(used.scope()), span.start > offset) {
            (true, true) => (0, "declared further down, and visible only from there on"),
            // Neither the order of the text nor the end of a block is what hides these.
            (true, false) => return None,
            _ if matches!(scope.kind(), ScopeKind::Members | ScopeKind::ClassBody) => return None,
            (false, false) => (1, "declared here, in a scope that has ended"),
            (false, true) => (2, "declared further down, in a scope of its own"),
        };
        Some((rank, span.start.abs_diff(offset), span, reason))
    });
    explained.min().map(|(_, _, span, reason)| (span, reason))
}
