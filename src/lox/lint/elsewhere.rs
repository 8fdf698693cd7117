//! Advice on an undefined name that another file declares.

use std::path::{Component, Path};

use crate::Span;
use crate::language::Finding;
use crate::lox::analysis::Analysis;
use crate::lox::finding::insertion;
use crate::lox::module::File;
use crate::lox::resolve::VALUES;
use crate::text::Quoted;

/// How many findings of one file are worth a search of other files.
const MAX_SEARCHES: usize = 100;

/// Adds to `findings`, which are all about undefined names.
pub(super) fn point_to_other_files(file: File<'_>, findings: &mut [Finding]) {
    for finding in findings.iter_mut().take(MAX_SEARCHES) {
        // An imported name cannot be assigned to, so it would be no help there.
        let read = file.table().use_at(finding.span.start).filter(|used| !used.access().writes());
        let advised = read.and_then(|used| {
            let name = used.name();
            out_of_reach(file, name, finding).or_else(|| not_imported(file, name, finding))
        });
        if let Some(advised) = advised {
            *finding = advised;
        }
    }
}

/// If an imported file has the very name, but it cannot be reached as it is written.
fn out_of_reach(file: File<'_>, name: &str, finding: &Finding) -> Option<Finding> {
    let (import, holder) = file.tree().imports().iter().find_map(|import| {
        let holder = file.workspace().document(&import.key)?;
        holder.tree().global(name).map(|_| (import, holder))
    })?;
    let mut finding = finding.clone();
    Some(match &import.alias {
        Some(alias) if holder.tree().exports(name) => {
            finding.fixes.clear();
            finding.did_you_mean(&format!("{alias}.{name}"))
        }
        _ => {
            let holder = Quoted(holder.source().name());
            finding.with_help(format!("{holder} has one, but its `_` keeps it private"))
        }
    })
}

/// If just one loaded file exports the name: a fix that imports it.
fn not_imported(file: File<'_>, name: &str, finding: &Finding) -> Option<Finding> {
    let workspace = file.workspace();
    let mut holders = (workspace.project().exporters(name).into_iter())
        .filter(|symbol| symbol.local().namespace() == VALUES && symbol.file() != file.linked())
        .map(|symbol| workspace.document_of(symbol.file()))
        .filter(|holder| holder.tree().exports(name));
    let (Some(holder), None) = (holders.next(), holders.next()) else { return None };
    let path = path_between(file, holder)?;
    let edit = import_edit(file.tree(), &format!("import \"{path}\";"));
    let finding = finding.clone().with_fix(format!("Import {}", Quoted(&path)), [edit]);
    Some(match finding.suggestion {
        Some(_) => finding,
        None => finding.with_help(format!("{} declares it; import that file", Quoted(&path))),
    })
}

/// What `importer` must write to import `file`. `None` if no Lox string can hold that.
fn path_between(importer: File<'_>, file: File<'_>) -> Option<String> {
    let (from, to) = (Path::new(importer.key()), Path::new(file.key()));
    let folder = from.parent().filter(|_| from.is_absolute() == to.is_absolute())?;
    let shared = folder.components().zip(to.components()).take_while(|(a, b)| a == b).count();
    let up =
        folder.components().skip(shared).map(|part| (part != Component::ParentDir).then_some(".."));
    let down = to.components().skip(shared).map(|part| part.as_os_str().to_str());
    let path = up.chain(down).collect::<Option<Vec<_>>>()?.join("/");
    (!path.contains(['"', '\0', '\r', '\n'])).then_some(path)
}

/// Puts `statement` on a line of its own, above the first statement and any comment that touches it.
fn import_edit(analysis: &Analysis, statement: &str) -> (Span, String) {
    let first = analysis.lexemes().first().map_or(0, |first| first.span.start as usize);
    let above = &analysis.source()[..first];
    let line_end = if analysis.source().contains("\r\n") { "\r\n" } else { "\n" };
    let is_comment = |line: &&str| line.trim_start().starts_with("//");
    let comment: usize =
        above.split_inclusive('\n').rev().take_while(is_comment).map(str::len).sum();
    let starts_with_import = analysis.imports().first().is_some_and(|import| {
        import.statement.is_some_and(|it| analysis.ast()[it].span.start as usize == first)
    });
    let offset = if starts_with_import { first } else { first - comment };
    insertion(offset as u32, format!("{statement}{line_end}"))
}
