//! What imports supply, and those that serve nothing or come too late.

use std::collections::HashSet;

use crate::Span;
use crate::language::{Code, Finding};
use crate::lox::codes;
use crate::lox::finding::replacement;
use crate::lox::module::{Declared, File, importers, open_uses};
use crate::lox::resolve::{Definition, FileIndex, Import, Use};
use crate::lox::syntax::ast::{StmtKind, string_value};
use crate::project::Lookup;
use crate::text::Quoted;

/// Whether an import supplies a name that the file does not declare, or one that is missing or half
/// typed may be meant to. What is wrong with a module's member is an error of its own.
pub(super) fn may_supply(file: File<'_>, used: Use<'_>) -> bool {
    let linked = file.linked().usage(used.id());
    !file.tree().imports().is_empty()
        && (file.tree().resolution.import_of_member(used.id()).is_some()
            || matches!(linked.lookup(), Lookup::Found(_) | Lookup::Ambiguous(_))
            || linked.is_uncertain())
}

/// Says nothing if one of the `findings` so far may have cost an import its uses.
pub(super) fn unused(module: File<'_>, findings: &[Finding]) -> Vec<Finding> {
    let analysis = module.tree();
    let is_doubt = |finding: &Finding| {
        matches!(
            finding.code,
            Code::UNDEFINED_NAME | Code::SYNTAX_ERROR | Code::DUPLICATE_DECLARATION
        )
    };
    if module.tree().imports().is_empty() || findings.iter().any(is_doubt) {
        return Vec::new();
    }
    let used = used_imports(module);
    let idle =
        (0..).zip(module.tree().imports()).filter(|&(index, _)| !used.contains(&FileIndex(index)));
    let findings = idle.filter_map(|(_, import)| {
        let (file, statement) = (module.workspace().document(&import.key)?, import.statement?);
        let (path, span) =
            (string_value(analysis.text(import.path)), analysis.ast()[statement].span);
        let is_repeat =
            || analysis.resolution.glob(&import.key).is_some_and(|first| first.path < import.path);
        let message = match import.alias.as_deref() {
            Some(alias) if alias.starts_with('_') => return None,
            Some(alias) => format!("the module {} is never used", Quoted(alias)),
            None if is_repeat() => format!("{} is imported already", Quoted(&path)),
            None if is_script(file) => return None,
            None => format!("nothing from {} is used", Quoted(&path)),
        };
        let finding = Finding::new(codes::UNUSED_IMPORT, span, message)
            .with_label("imported here")
            .with_help("remove it, or if the file is there only to be run, import it `as _name`");
        let may_remove = is_repeat() || !is_script(file);
        let removal = [replacement(with_its_line(analysis.source(), span), "")];
        Some(if may_remove { finding.with_fix("Remove the import", removal) } else { finding })
    });
    findings.collect()
}

/// Top-level code above every import cannot use one, unless an importer has run that file already.
pub(super) fn used_too_early(module: File<'_>, findings: &mut Vec<Finding>) {
    let Some(first) = module.tree().imports().first() else { return };
    let above = module.table().uses().take_while(|used| used.span().start < first.path.start);
    let early = above.filter(|used| used.scope().function().is_none()).filter_map(|used| {
        let global = Declared::meant_by(module, used).filter(|global| !global.is_in(module))?;
        Some(not_defined_yet(module, used, global))
    });
    let early = Vec::from_iter(early);
    if !early.is_empty() && importers(module).next().is_none() {
        findings.extend(early);
    }
}

/// For a use of an imported `global` that is reached before the global's declaration has run.
pub(super) fn not_defined_yet(module: File<'_>, used: Use<'_>, global: Declared<'_>) -> Finding {
    let (name, file) = (Quoted(used.name()), Quoted(global.file.source().name()));
    let message = format!("{name} is used before {file} has declared it");
    let finding = Finding::new(codes::USED_BEFORE_DECLARATION, used.span(), message)
        .with_label("it does not exist yet");
    let is_its_import = |import: &&Import| *import.key == *global.file.key();
    match module.tree().imports().iter().find(is_its_import) {
        Some(import) if import.path.start > used.span().start => finding
            .with_related(import.path, "imported here")
            .with_help("move the import above the code that needs it"),
        _ => finding.with_help(format!(
            "{file} has not run that far; where files import each other, use their globals only \
             inside functions that run later"
        )),
    }
}

fn used_imports(module: File<'_>) -> HashSet<FileIndex> {
    let resolution = &module.tree().resolution;
    let modules =
        resolution.file().symbols().filter_map(|symbol| match symbol.payload().definition {
            Definition::Module(import) => Some(import).filter(|_| symbol.uses().len() > 0),
            _ => None,
        });
    let plain =
        open_uses(module).filter(|it| resolution.import_of_member(it.local().id()).is_none());
    let suppliers = plain.flat_map(|used| match used.lookup() {
        Lookup::Ambiguous(candidates) => candidates,
        other => Vec::from_iter(other.symbol()),
    });
    let others = suppliers.map(|symbol| symbol.file().key()).filter(|&key| key != module.key());
    modules.chain(others.filter_map(|key| resolution.glob_index(key))).collect()
}

/// Whether running a file does more than declare things, so that it may be imported for that.
fn is_script(file: File<'_>) -> bool {
    let ast = file.tree().ast();
    let kinds = || ast.top_level().iter().map(|&statement| ast[statement].kind);
    let declares =
        |kind| matches!(kind, StmtKind::Var { .. } | StmtKind::Function(_) | StmtKind::Class(_));
    let is_import = |kind| matches!(kind, StmtKind::Import { .. });
    kinds().any(|kind| !declares(kind) && !is_import(kind))
        || (kinds().any(is_import) && !kinds().any(declares))
}

/// `span`, with its line end if it has a line to itself.
fn with_its_line(source: &str, span: Span) -> Span {
    let (before, after) = (&source[..span.start as usize], &source[span.end as usize..]);
    let rest = after.strip_prefix("\r\n").or(after.strip_prefix('\n'));
    match rest.filter(|_| before.is_empty() || before.ends_with('\n')) {
        Some(rest) => Span::new(span.start, (source.len() - rest.len()) as u32),
        None => span,
    }
}
