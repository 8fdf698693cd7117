//! Calls of imported functions and classes with the wrong number of arguments.

use std::collections::HashMap;

use crate::Span;
use crate::lox::finding::{Finding, Quoted};
use crate::lox::lint::arguments::wrong_count;
use crate::lox::module::{Declared, Module};
use crate::lox::resolve::{Definition, PROPERTIES, Symbol, is_redeclared};
use crate::lox::syntax::ast::ExprKind;

/// A longer line of superclasses is not followed.
const MAX_ANCESTORS: usize = 64;

impl Module<'_> {
    /// Whether the call at `span` names a native that an import hides, or may be meant to.
    pub(super) fn calls_import(self, span: Span) -> bool {
        let Some(callee) = self.analysis().table().use_at(span.start) else { return false };
        let is_native =
            |symbol: Symbol<'_>| matches!(symbol.payload().definition, Definition::Native(_));
        callee.symbol().is_some_and(is_native) && self.imports_name(callee.name())
    }
}

/// Leaves out the callees that are certain from this file alone, which have a lint of their own.
pub(super) fn wrong_counts(module: Module<'_>) -> Vec<Finding> {
    if module.imports().is_empty() {
        return Vec::new();
    }
    let (analysis, mut known) = (module.analysis(), HashMap::new());
    let ast = analysis.ast();
    let findings = ast.exprs().filter_map(|call| {
        let ExprKind::Call { callee, arguments } = ast[call].kind else { return None };
        let callee = module.meaning(analysis.resolution.use_of(callee)?)?;
        let key = (callee.module.key(), callee.symbol.id());
        let (arity, source) = (*known.entry(key).or_insert_with(|| arity(module, callee)))?;
        let given = ast.arguments(arguments).len();
        let finding = wrong_count(callee.symbol.name(), arity, given, ast[call].span)?;
        let line = source.module.analysis().line_of(source.symbol.span().start);
        Some(finding.help(format!("see line {line} of {}", Quoted(&source.module.name()))))
    });
    findings.collect()
}

/// How many arguments `callee` takes and which declaration says so, if that is certain and depends
/// on a file other than `caller`.
fn arity<'p>(caller: Module<'p>, callee: Declared<'p>) -> Option<(usize, Declared<'p>)> {
    if callee.class().is_none() {
        let is_certain = callee.module != caller && is_certain(caller, callee);
        return Some((parameter_count(callee).filter(|_| is_certain)?, callee));
    }
    let line = std::iter::successors(Some(callee), |class| class.superclass());
    let line = Vec::from_iter(line.take(MAX_ANCESTORS));
    let is_whole = line.last()?.class()?.superclass.is_none();
    let is_own = line.iter().all(|class| class.module == caller);
    if is_own || !is_whole || !line.iter().all(|&class| is_certain(caller, class)) {
        return None;
    }
    let init = line.iter().find_map(|class| {
        let members = class.symbol.inner_scope()?.members();
        let init = members.lookup((PROPERTIES, "init")).symbol()?;
        Some(Declared { symbol: init, ..*class })
    });
    match init {
        Some(init) if is_redeclared(init.symbol) => None,
        Some(init) => Some((parameter_count(init)?, init)),
        None => Some((0, callee)),
    }
}

fn is_certain<'p>(caller: Module<'p>, declared: Declared<'p>) -> bool {
    let Declared { module, symbol } = declared;
    // A global that replaces a native holds the native until its declaration runs, which for an
    // imported one is during the import.
    let replaces_native =
        module == caller && symbol.payload().slot.is_none() && symbol.shadows().is_some();
    declared.is_constant() && !replaces_native && module.analysis().parsed.errors.is_empty()
}

fn parameter_count(declared: Declared<'_>) -> Option<usize> {
    let ast = declared.module.analysis().ast();
    match declared.symbol.payload().definition {
        Definition::Function(it) | Definition::Method(it) => Some(ast[ast[it].parameters].len()),
        _ => None,
    }
}
