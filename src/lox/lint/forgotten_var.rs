//! A variable that is assigned but never declared is one mistake, however often it is used.

use std::collections::{BTreeMap, HashMap};

use crate::language::{Code, Finding};
use crate::lox::analysis::Analysis;
use crate::lox::finding::insertion;
use crate::lox::resolve::{Scope, Use};
use crate::lox::syntax::ast::{ExprKind, StmtId, StmtKind};
use crate::lox::syntax::lexeme::Lexeme;
use crate::text::Quoted;
use crate::{ScopeKind, Span};

/// A statement such as `name = value;` or `name;`, which a `var` before it would make a declaration.
#[derive(Clone, Copy)]
struct Opening {
    statement: Span,
    /// Where the variable would go out of scope. `None` for a global.
    scope_end: Option<u32>,
}

/// Takes a finding for each of the `unresolved` uses, and leaves one for each forgotten `var`.
pub(super) fn merge(analysis: &Analysis, unresolved: &[Use<'_>], findings: &mut Vec<Finding>) {
    if findings.is_empty() {
        return;
    }
    let openings = openings(analysis);
    let mut by_start: BTreeMap<_, _> = findings.drain(..).map(|f| (f.span.start, f)).collect();
    for uses in variables(unresolved, &openings) {
        let opening = |used: &Use<'_>| openings.get(&used.span().start).copied();
        let is_global = |used: &&Use<'_>| opening(used).is_some_and(|at| at.scope_end.is_none());
        let first_write =
            uses.iter().find(|used| used.access().writes() || opening(used).is_some());
        let Some(&first) = uses.iter().find(is_global).or(first_write) else { continue };
        let is_read = uses.iter().any(|used| used.access().reads() && opening(used).is_none());
        let is_declaration = opening(&first).is_some_and(|at| declares_all(at, first, &uses));

        // Unless the code is plainly a declaration and its uses, a misspelling is likelier.
        let is_explained =
            |f: &Finding| !f.fixes.is_empty() || (uses.len() == 1 && !f.related.is_empty());
        let is_reported = by_start.get(&first.span().start).map(is_explained);
        if !(is_declaration && is_read) && (is_reported == Some(true) || !first.access().writes()) {
            continue;
        }
        for used in &uses {
            by_start.remove(&used.span().start);
        }
        if is_reported.is_some() {
            by_start.insert(first.span().start, finding(analysis, first, &uses, is_declaration));
        }
    }
    findings.extend(by_start.into_values());
}

/// The uses of each undeclared variable, in source order. Functions that each set a name before
/// they read it have a variable each.
fn variables<'t>(unresolved: &[Use<'t>], openings: &HashMap<u32, Opening>) -> Vec<Vec<Use<'t>>> {
    let mut uses = unresolved.to_vec();
    uses.sort_by_key(|used| (used.name(), used.span()));
    let mut variables = Vec::new();
    for namesakes in uses.chunk_by(|a, b| a.name_id() == b.name_id()) {
        let parts = namesakes.chunk_by(|a, b| outermost_function(*a) == outermost_function(*b));
        let is_local = |part: &[Use<'_>]| {
            outermost_function(part[0]).is_some()
                && (part[0].access().writes() || openings.contains_key(&part[0].span().start))
        };
        if parts.clone().all(is_local) {
            variables.extend(parts.map(<[_]>::to_vec));
        } else {
            variables.push(namesakes.to_vec());
        }
    }
    variables
}

fn outermost_function(used: Use<'_>) -> Option<Scope<'_>> {
    used.scope().ancestors().filter(|scope| scope.kind() == ScopeKind::Function).last()
}

/// Whether a `var` at `opening`, where `first` stands, would serve all the `uses` and clash with nothing.
fn declares_all(opening: Opening, first: Use<'_>, uses: &[Use<'_>]) -> bool {
    let is_served = |used: &Use<'_>| {
        let is_later = used.span().start >= opening.statement.end;
        match opening.scope_end {
            Some(end) => is_later && used.span().start < end,
            None => is_later || used.scope().function().is_some(),
        }
    };
    first.scope().members().lookup(first.name_id()).symbol().is_none()
        && uses.iter().filter(|&&used| used != first).all(is_served)
}

fn finding(analysis: &Analysis, first: Use<'_>, uses: &[Use<'_>], is_declaration: bool) -> Finding {
    let (name, span) = (first.name(), first.span());
    let message = format!("{} is not defined", Quoted(name));
    let mut finding = Finding::new(Code::UNDEFINED_NAME, span, message)
        .with_label("not found in this scope")
        .with_help("a new variable is declared with `var`");
    if let Some(other) = uses.iter().find(|used| used.span() != span) {
        let label = match uses.len() {
            2 => "also used here".to_owned(),
            count => format!("one of its {} other uses", count - 1),
        };
        finding = finding.with_related(other.span(), label);
    }
    if is_declaration {
        return finding.with_suggestion(format!("var {name}"));
    }
    // The declaration needs a statement of its own, at the start of a body that holds every use.
    let function = outermost_function(first)
        .filter(|&function| uses.iter().all(|used| function.encloses(used.scope())));
    let lexemes = analysis.lexemes();
    let start = match function {
        Some(function) => {
            let header =
                lexemes.partition_point(|lexeme| lexeme.span.start < function.span().start);
            lexemes[header..]
                .windows(2)
                .find(|pair| analysis.text(pair[0].span) == "{")
                .map(|pair| pair[1])
        }
        None => lexemes.first().copied(),
    };
    let Some(start) = start.filter(|start| start.span.start <= span.start) else { return finding };
    let text = format!("var {name};{}", separator_before(analysis, start));
    finding.with_fix(format!("Declare {}", Quoted(name)), [insertion(start.span.start, text)])
}

/// What keeps `next` as it stands when a statement is put before it.
fn separator_before(analysis: &Analysis, next: Lexeme) -> String {
    let before = &analysis.source[..next.span.start as usize];
    let line = before.trim_end_matches([' ', '\t']);
    match next.starts_line {
        true if line.ends_with("\r\n") => format!("\r\n{}", &before[line.len()..]),
        true => format!("\n{}", &before[line.len()..]),
        false => " ".to_owned(),
    }
}

/// By the offset of their names.
fn openings(analysis: &Analysis) -> HashMap<u32, Opening> {
    let (ast, mut openings) = (analysis.ast(), HashMap::new());
    let mut add = |statements: &[StmtId], scope_end: Option<u32>| {
        for statement in statements.iter().map(|&id| ast[id]) {
            let StmtKind::Expr(expr) = statement.kind else { continue };
            let name = match ast[expr].kind {
                ExprKind::Assign { target, .. } => ast[target],
                _ => ast[expr],
            };
            if matches!(name.kind, ExprKind::Variable | ExprKind::VariableTarget) {
                openings.insert(name.span.start, Opening { statement: statement.span, scope_end });
            }
        }
    };
    for (statements, container) in ast.bodies() {
        add(statements, Some(container.end));
    }
    for statement in ast.stmts() {
        if let StmtKind::Loop(id) = statement.kind {
            add(ast[id].start.as_slice(), Some(statement.span.end));
        }
    }
    add(ast.top_level(), None);
    openings
}
