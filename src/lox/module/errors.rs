//! The compile errors that only the linked files can show.

use super::{File, imported, open_uses};
use crate::language::{Code, Finding, standard};
use crate::lox::codes;
use crate::lox::resolve::{Binding, Import, assigned_import};
use crate::project::{Lookup, Symbol, Use};
use crate::text::Quoted;

/// How many errors in one file are worth a search for what was meant.
const MAX_SEARCHES: usize = 50;

/// The file's errors that stop any program that it is part of from being compiled, in source order.
pub(in crate::lox) fn errors(file: File<'_>) -> Vec<Finding> {
    let analysis = file.tree();
    let mut errors = standard::missing_imports(file);
    // A path in the wrong quotes has its syntax error, and was never the name of a file.
    errors.retain(|error| analysis.text(error.span).starts_with('"'));
    for used in open_uses(file) {
        errors.extend(misuse(file, used, errors.len() < MAX_SEARCHES));
    }
    errors.retain(|error| !analysis.parsed.excuses(error));
    analysis.in_order([file.reported(), &errors].concat())
}

fn misuse(file: File<'_>, used: Use<'_, Binding>, may_search: bool) -> Option<Finding> {
    let resolution = &file.tree().resolution;
    if let Some(import) = resolution.import_of_member(used.local().id()) {
        let module = file.workspace().document(&import.key)?;
        return (!module.tree().exports(used.name())).then(|| bad_member(used, module, may_search));
    }
    match used.lookup() {
        Lookup::Ambiguous(candidates) => Some(ambiguous(file, used, &candidates)),
        Lookup::Found(symbol) if used.local().access().writes() => {
            // A file that imports itself still has its own natives.
            let import =
                resolution.glob(symbol.file().key()).filter(|it| *it.key != *file.key())?;
            Some(with_import(assigned_import(used.name(), used.span()), import, "imported here"))
        }
        _ => None,
    }
}

fn bad_member(used: Use<'_, Binding>, module: File<'_>, may_search: bool) -> Finding {
    let (name, file) = (Quoted(used.name()), Quoted(module.source().name()));
    let declares = |file: &File<'_>| file.tree().global(used.name()).is_some();
    if declares(&module) {
        return Finding::new(
            Code::PRIVATE_NAME,
            used.span(),
            format!("{name} is private to {file}"),
        )
        .with_label("cannot be used from here")
        .with_help("a global whose name starts with `_` is visible only in its own file");
    }
    let message = format!("{file} has no global {name}");
    let finding =
        Finding::new(codes::MISSING_MEMBER, used.span(), message).with_label("not in that file");
    if !may_search {
        return finding;
    }
    if let Some(holder) = imported(module).find(declares) {
        let holder = Quoted(holder.source().name());
        return finding.with_help(format!("imports are not passed on; import {holder} here"));
    }
    match used.view().suggest(used.name(), |_| true) {
        Some(nearest) => finding.did_you_mean(nearest.name()),
        None => finding,
    }
}

fn ambiguous(
    file: File<'_>,
    used: Use<'_, Binding>,
    candidates: &[Symbol<'_, Binding>],
) -> Finding {
    const MAX_SHOWN: usize = 5;
    let (name, count) = (used.name(), candidates.len());
    let message = format!("{} is ambiguous: {count} imported files declare it", Quoted(name));
    let finding = Finding::new(Code::AMBIGUOUS_NAME, used.span(), message)
        .with_label("which is meant?")
        .with_help(format!("import the one that you mean with `as`, and write `module.{name}`"));
    let shown = candidates.iter().take(MAX_SHOWN);
    let imports = shown.filter_map(|symbol| file.tree().resolution.glob(symbol.file().key()));
    imports.fold(finding, |finding, import| with_import(finding, import, "this file has one"))
}

/// An import of earlier input has no place to point at.
fn with_import(finding: Finding, import: &Import, label: &str) -> Finding {
    if import.statement.is_some() { finding.with_related(import.path, label) } else { finding }
}
