//! The findings that any language has: names that do not resolve, and imports that do not load.

use super::paths::nearest_path;
use super::roots::{advice, ambiguous_imports, doubtful_searches};
use super::undefined::undefined_name;
use crate::collections::SuggestionBudget;
use crate::language::finder::Sought;
use crate::language::finding::{Code, Finding};
use crate::language::workspace::Document;
use crate::project::{Lookup, Symbol, Use};
use crate::text::Quoted;
use crate::{Obstacle, Qualifier};

/// The most declarations that one finding points at.
const MAX_RELATED: usize = 5;
/// How many missing imports of one file are worth a search for what was meant.
const MAX_PATH_SEARCHES: usize = 50;

/// What the binder reported, with [`missing_imports`], [`unresolved_names`] and [`duplicates`], in
/// source order.
pub fn findings<T, S>(file: Document<'_, T, S>) -> Vec<Finding> {
    let mut findings = file.reported().to_vec();
    findings.extend(
        [missing_imports(file), ambiguous_imports(file), unresolved_names(file), duplicates(file)]
            .concat(),
    );
    findings.sort_by_key(|finding| finding.span.start);
    // One word may be declared, and so refused, in each of several namespaces.
    findings.dedup_by(|a, b| (a.code, a.span, &a.message) == (b.code, b.span, &b.message));
    findings
}

/// A [`Code::MISSING_IMPORT`] for each import of a file that could not be loaded, with the reason.
/// The nearest spelling of its path is suggested. If there is none and it was sought under roots, the
/// help says which, and how to add one.
pub fn missing_imports<T, S>(file: Document<'_, T, S>) -> Vec<Finding> {
    let missing = file.linked().imports().filter(|import| import.file().is_none());
    let searches = doubtful_searches(file);
    let finding = missing.enumerate().map(|(count, import)| {
        let written = file.text().get(import.span().range()).unwrap_or_default();
        let (path, search) =
            (Quoted(written.trim_matches(['"', '\''])), searches.get(import.key()));
        let unusable = file.workspace().error(import.key()).filter(|error| !error.is_not_found());
        let reason = match (unusable, search.map(|search| search.sought)) {
            (_, Some(Sought::Folder(..))) => "there is no such folder of source files".to_owned(),
            (Some(error), _) => error.reason(),
            (None, _) => "there is no such file".to_owned(),
        };
        let message = format!("cannot import {path}: {reason}");
        let finding = Finding::new(Code::MISSING_IMPORT, import.span(), message)
            .with_label("cannot be loaded");
        let may_search = unusable.is_none() && count < MAX_PATH_SEARCHES;
        let finding = match may_search.then(|| nearest_path(file, import.span())).flatten() {
            Some(path) => finding.did_you_mean(&path),
            None => finding,
        };
        let roots = search.filter(|_| unusable.is_none()).map(|search| advice(file, search));
        let help = match (&finding.help, roots) {
            (Some(guess), Some(roots)) => Some(format!("{guess} {roots}")),
            (guess, roots) => roots.or_else(|| guess.clone()),
        };
        Finding { help, ..finding }
    });
    finding.collect()
}

/// A finding for each use that is unknown, ambiguous or private. An unknown one is explained by
/// [`undefined_name`], within a budget that keeps the time linear.
///
/// A use is passed over if another mistake may explain it, such as a missing import or an unknown
/// name before its dot. If the type checker panics, there is one finding for that, at the end.
pub fn unresolved_names<T, S>(file: Document<'_, T, S>) -> Vec<Finding> {
    let table = file.table();
    let mut budget = SuggestionBudget::for_names(table.symbols().len() + table.uses().len());
    let certain = file
        .linked()
        .unresolved_uses()
        .filter(|used| !used.name().is_empty() && !used.is_uncertain());
    let mut findings = Vec::from_iter(certain.filter_map(|used| {
        let (name, span) = (Quoted(used.name()), used.span());
        Some(match used.lookup() {
            Lookup::Missing => unknown(file, used, &mut budget),
            Lookup::Ambiguous(candidates) => {
                let finding =
                    Finding::new(Code::AMBIGUOUS_NAME, span, format!("{name} is ambiguous"));
                point_at(finding.with_label("used here"), file, &candidates, "it could be this")
            }
            Lookup::Inaccessible(symbol, obstacle) => {
                let message = match obstacle {
                    Obstacle::Private => format!("{name} is private"),
                    Obstacle::NotPassedOn => format!("{name} is not exported to here"),
                    Obstacle::Barrier(_) => {
                        format!("{name} is declared outside, but cannot be used in this scope")
                    }
                };
                let finding = Finding::new(Code::PRIVATE_NAME, span, message);
                point_at(finding.with_label("used here"), file, &[symbol], "declared here")
            }
            _ => return None,
        })
    }));
    // One word may be several uses, as when an import names it in each namespace.
    findings.dedup_by_key(|finding| finding.span);
    findings.extend(file.linked().uses().find_map(|used| {
        let message = format!("the type checker failed: {}", used.checker_panic()?);
        Some(Finding::new(Code::INTERNAL_ERROR, used.span(), message))
    }));
    findings
}

/// A [`Code::DUPLICATE_DECLARATION`] for each name that another file declares in the same package.
pub fn duplicates<T, S>(file: Document<'_, T, S>) -> Vec<Finding> {
    let findings = file.linked().duplicates().map(|(ours, theirs)| {
        let other = file.workspace().document_of(theirs.file()).source().name();
        let message = format!("{} is also declared in {other}", Quoted(ours.name()));
        let finding = Finding::new(Code::DUPLICATE_DECLARATION, ours.span(), message);
        point_at(finding.with_label("declared here"), file, &[theirs], "also declared here")
    });
    let mut findings = Vec::from_iter(findings);
    findings.dedup_by_key(|finding| finding.span);
    findings
}

/// Also points at the other files that declare the name.
fn unknown<'w, T, S>(
    file: Document<'w, T, S>,
    used: Use<'w, T>,
    budget: &mut SuggestionBudget,
) -> Finding {
    let finding = undefined_name(file, used, budget, |_| true);
    if used.local().qualifier() == Some(Qualifier::Dynamic) || !budget.spend(1) {
        return finding;
    }
    let mut elsewhere = file.workspace().project().exporters(used.name());
    budget.spend(elsewhere.len());
    elsewhere.retain(|symbol| {
        symbol.file().id() != file.linked().id()
            && symbol.local().namespace() == used.local().namespace()
    });
    point_at(finding, file, &elsewhere, "this file declares it; is an import missing?")
}

fn point_at<T, S>(
    finding: Finding,
    file: Document<'_, T, S>,
    symbols: &[Symbol<'_, T>],
    message: &str,
) -> Finding {
    let written = symbols.iter().filter(|symbol| !symbol.span().is_empty());
    written.take(MAX_RELATED).fold(finding, |finding, symbol| {
        let source = file.workspace().document_of(symbol.file()).source();
        finding.with_related_in(source, symbol.span(), message)
    })
}
