//! Names that nothing declares.

use std::collections::HashSet;

use super::budget_for;
use super::excuses::Excuses;
use super::keywords::{foreign_word, nearest_keyword};
use crate::SymbolId;
use crate::collections::SuggestionBudget;
use crate::language::{Finding, standard};
use crate::lox::finding::insertion;
use crate::lox::module::File;
use crate::lox::resolve::{PROPERTIES, RECEIVERS, Use};

/// Reports undefined names, and returns the symbols that they were probably meant to be.
pub(super) fn undefined_names(
    file: File<'_>,
    unresolved: &[Use<'_>],
    excuses: &Excuses<'_>,
    findings: &mut Vec<Finding>,
) -> HashSet<SymbolId> {
    let (mut intended, mut budget) = (HashSet::new(), budget_for(file));
    for &used in unresolved.iter().filter(|&&used| !excuses.covers_name(used)) {
        let finding = undefined_name(file, used, &mut budget);
        let namesakes = finding.related.iter().map(|it| file.table().symbol_at(it.span.start));
        let suggested = finding.suggestion.iter().map(|name| used.view().lookup(&**name).symbol());
        intended.extend(namesakes.chain(suggested).flatten().map(|symbol| symbol.id()));
        findings.push(finding);
    }
    intended
}

/// The standard finding, with advice on the mistakes that people make in Lox.
pub(super) fn undefined_name(
    file: File<'_>,
    used: Use<'_>,
    budget: &mut SuggestionBudget,
) -> Finding {
    let (analysis, name, start) = (file.tree(), used.name(), used.span().start);
    let advice = if budget.is_spent() { None } else { advice(file, used) };
    let finding = standard::undefined_name(file, file.linked().usage(used.id()), budget, |near| {
        match advice {
            Some(Advice::Foreign(..)) => false,
            _ if near.file() == file.linked() => analysis.is_usable_at(near.local(), start),
            // An imported name cannot be assigned to.
            _ => advice.is_none() && !used.access().writes(),
        }
    })
    .with_label("not found in this scope");
    match advice {
        _ if finding.suggestion.is_some() => finding,
        Some(Advice::Foreign(help, word)) => {
            word.into_iter().fold(finding.with_help(help), Finding::with_suggestion)
        }
        Some(Advice::Property) => finding
            .with_help(format!("for the class's own property, write `this.{name}`"))
            .with_fix("Insert `this.`", [insertion(start, "this.")]),
        Some(Advice::Keyword(keyword)) => finding.did_you_mean(keyword),
        None if used.access().writes() && finding.related.is_empty() => {
            finding.with_help("a new variable is declared with `var`")
        }
        None => finding,
    }
}

/// What an undefined name may be, other than a misspelling of a declared one.
enum Advice {
    /// A word of another language: what to do instead, and perhaps Lox's word for it.
    Foreign(String, Option<&'static str>),
    /// A member of the class around it, without its `this.`.
    Property,
    Keyword(&'static str),
}

fn advice(file: File<'_>, used: Use<'_>) -> Option<Advice> {
    let (analysis, view) = (file.tree(), used.view());
    let in_method = view.lookup((RECEIVERS, "this")).symbol().is_some();
    if let Some((help, word)) = foreign_word(analysis, used, in_method) {
        return Some(Advice::Foreign(help, word));
    }
    let member = || view.lookup((PROPERTIES, used.name())).symbol();
    if in_method && member().is_some_and(|member| member.scope() != analysis.resolution.file()) {
        return Some(Advice::Property);
    }
    nearest_keyword(analysis, used, in_method).map(Advice::Keyword)
}
