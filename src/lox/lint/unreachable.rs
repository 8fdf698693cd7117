//! Statements after one that never ends normally.

use super::has_error_in;
use crate::Span;
use crate::language::Finding;
use crate::lox::analysis::Analysis;
use crate::lox::codes;
use crate::lox::syntax::ast::{Ast, StmtId, StmtKind};

/// `errors` are the spans of the mistakes that may change the flow of control, in order. A body with
/// one in it is not judged.
pub(super) fn unreachable_code(analysis: &Analysis, errors: &[Span], findings: &mut Vec<Finding>) {
    let ast = analysis.ast();
    let diverges = diverging_statements(ast);
    let mut check = |statements: &[StmtId], container: Span| {
        let Some(pair) = statements.windows(2).find(|pair| diverges[pair[0].index()]) else {
            return;
        };
        let (cause, first) = (ast[pair[0]], ast[pair[1]].span);
        if has_error_in(container, errors, |&span| span) {
            return;
        }
        let reason = match cause.kind {
            StmtKind::Return(_) => "the function returns here",
            StmtKind::Loop(_) => "this loop never ends normally",
            _ => "no path through this ends normally",
        };
        let finding = Finding::new(
            codes::UNREACHABLE_CODE,
            first_line(analysis, first),
            "this code can never run",
        )
        .with_label("unreachable");
        findings.push(
            finding
                .with_related(first_line(analysis, cause.span), reason)
                .with_help("remove it, or move it higher up"),
        );
    };

    ast.bodies().for_each(|(statements, container)| check(statements, container));
    check(ast.top_level(), Span::from(0..analysis.source.len()));
}

/// By statement: whether control never passes on to the next.
fn diverging_statements(ast: &Ast) -> Vec<bool> {
    let mut diverges: Vec<bool> = Vec::with_capacity(ast.stmts().len());
    for statement in ast.stmts() {
        let inner = |statement: StmtId| diverges[statement.index()];
        diverges.push(match statement.kind {
            StmtKind::Return(_) => true,
            StmtKind::Block(body) => ast[body].iter().copied().any(inner),
            StmtKind::If { arms, otherwise } => {
                otherwise.is_some_and(inner) && ast[arms].iter().all(|arm| inner(arm.body))
            }
            // Lox has no `break`.
            StmtKind::Loop(id) => {
                ast[id].condition.is_none_or(|test| ast.literal_truth(test) == Some(true))
            }
            _ => false,
        });
    }
    diverges
}

fn first_line(analysis: &Analysis, span: Span) -> Span {
    let line = analysis.text(span).split(['\r', '\n']).next().unwrap_or_default();
    Span::new(span.start, span.start + line.trim_end().len() as u32)
}
