//! Imports that serve nothing, or come too late.

use std::collections::HashSet;

use crate::Span;
use crate::lox::finding::{Code, Edit, Finding, Quoted};
use crate::lox::module::{Declared, Module};
use crate::lox::resolve::{Definition, FileIndex, Import, Use};
use crate::lox::syntax::ast::{StmtKind, string_value};
use crate::project::Lookup;

/// Says nothing if one of the `findings` so far may have cost an import its uses.
pub(super) fn unused(module: Module<'_>, findings: &[Finding]) -> Vec<Finding> {
    let analysis = module.analysis();
    let is_doubt = |finding: &Finding| {
        matches!(finding.code, Code::UndefinedName | Code::SyntaxError | Code::DuplicateDeclaration)
    };
    if module.imports().is_empty() || findings.iter().any(is_doubt) {
        return Vec::new();
    }
    let used = used_imports(module);
    let idle = (0..).zip(module.imports()).filter(|&(index, _)| !used.contains(&FileIndex(index)));
    let findings = idle.filter_map(|(_, import)| {
        let (file, statement) = (module.files().module(&import.key)?, import.statement?);
        let (path, span) =
            (string_value(analysis.text(import.path)), analysis.ast()[statement].span);
        let is_repeat =
            || module.glob_of(&import.key).is_some_and(|first| first.path < import.path);
        let message = match import.alias.as_deref() {
            Some(alias) if alias.starts_with('_') => return None,
            Some(alias) => format!("the module {} is never used", Quoted(alias)),
            None if is_repeat() => format!("{} is imported already", Quoted(&path)),
            None if is_script(file) => return None,
            None => format!("nothing from {} is used", Quoted(&path)),
        };
        let finding = Finding::new(Code::UnusedImport, span, message, "imported here")
            .help("remove it, or if the file is there only to be run, import it `as _name`");
        let may_remove = is_repeat() || !is_script(file);
        let removal = [Edit::replace(with_its_line(analysis.source(), span), "")];
        Some(if may_remove { finding.fix("Remove the import", removal) } else { finding })
    });
    findings.collect()
}

/// Top-level code above every import cannot use one, unless an importer has run that file already.
pub(super) fn used_too_early(module: Module<'_>) -> Vec<Finding> {
    let Some(first) = module.imports().first() else { return Vec::new() };
    let uses = module.analysis().table().uses();
    let above = uses.take_while(|used| used.span().start < first.path.start);
    let early = above.filter(|used| used.scope().function().is_none()).filter_map(|used| {
        let global = module.imported_meaning(used).filter(|global| global.module != module)?;
        Some(not_defined_yet(module, used, global))
    });
    let findings = Vec::from_iter(early);
    if findings.is_empty() || module.importers().next().is_some() { Vec::new() } else { findings }
}

/// For a use of an imported `global` that is reached before the global's declaration has run.
pub(super) fn not_defined_yet(module: Module<'_>, used: Use<'_>, global: Declared<'_>) -> Finding {
    let (name, file) = (Quoted(used.name()), global.module.name());
    let message = format!("{name} is used before {} has declared it", Quoted(&file));
    let finding =
        Finding::new(Code::UsedBeforeDeclaration, used.span(), message, "it does not exist yet");
    let is_its_import = |import: &&Import| *import.key == *global.module.key();
    match module.imports().iter().find(is_its_import) {
        Some(import) if import.path.start > used.span().start => finding
            .related(import.path, "imported here")
            .help("move the import above the code that needs it"),
        _ => finding.help(format!(
            "{} has not run that far; where files import each other, use their globals only \
             inside functions that run later",
            Quoted(&file)
        )),
    }
}

fn used_imports(module: Module<'_>) -> HashSet<FileIndex> {
    let resolution = &module.analysis().resolution;
    let modules =
        resolution.file().symbols().filter_map(|symbol| match symbol.payload().definition {
            Definition::Module(import) => Some(import).filter(|_| symbol.uses().len() > 0),
            _ => None,
        });
    let plain =
        module.open_uses().filter(|it| resolution.import_of_member(it.local().id()).is_none());
    let suppliers = plain.flat_map(|used| match used.lookup() {
        Lookup::Ambiguous(candidates) => candidates,
        other => Vec::from_iter(other.symbol()),
    });
    let others = suppliers.map(|symbol| symbol.file().key()).filter(|&key| key != module.key());
    modules.chain(others.filter_map(|key| resolution.glob_of(key))).collect()
}

/// Whether running a file does more than declare things, so that it may be imported for that.
fn is_script(file: Module<'_>) -> bool {
    let ast = file.analysis().ast();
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
