//! Code that is legal, but is a well-known slip for something else.

use std::collections::HashSet;

use crate::Span;
use crate::language::Finding;
use crate::lox::analysis::Analysis;
use crate::lox::codes;
use crate::lox::finding::replacement;
use crate::lox::resolve::{Definition, PROPERTIES, Symbol};
use crate::lox::syntax::ast::{ExprId, ExprKind, StmtKind, UnaryOp};
use crate::lox::syntax::keyword::Keyword;
use crate::lox::syntax::lexer::{Lexer, Token};
use crate::text::Quoted;

/// `if (n = 4)`. Assigning anything but a literal may well be meant, and so may `if ((n = 4))`.
pub(super) fn assignments_in_conditions(analysis: &Analysis, findings: &mut Vec<Finding>) {
    let (ast, mut tested) = (analysis.ast(), Vec::new());
    for statement in ast.stmts() {
        match statement.kind {
            StmtKind::If { arms, .. } => tested.extend(ast[arms].iter().map(|arm| arm.condition)),
            StmtKind::Loop(id) => tested.extend(ast[id].condition),
            _ => {}
        }
    }
    let ungrouped =
        |expr: ExprId| if let ExprKind::Group(inner) = ast[expr].kind { inner } else { expr };
    while let Some(expr) = tested.pop() {
        match ast[expr].kind {
            ExprKind::Logical { left, right, .. } => tested.extend([left, right].map(ungrouped)),
            ExprKind::Unary { op: UnaryOp::Not, operand } => tested.push(ungrouped(operand)),
            ExprKind::Assign { target, value } if ast.literal_truth(value).is_some() => {
                let after = ast[target].span.end;
                let between = analysis.text(Span::new(after, ast[value].span.start));
                let Some((Token::Equal, at)) = Lexer::new(between).next() else { continue };
                let (span, name) = (Span::new(after + at.start, after + at.end), ast[target].span);
                let message = format!("this condition assigns to {}", Quoted(analysis.text(name)));
                let label = "so its outcome is always the same";
                let finding =
                    Finding::new(codes::ASSIGNMENT_IN_CONDITION, span, message).with_label(label);
                findings.push(
                    finding.with_help("to compare two values, write `==`").with_suggestion("=="),
                );
            }
            _ => {}
        }
    }
}

pub(super) fn misnamed_initializers(analysis: &Analysis, findings: &mut Vec<Finding>) {
    for method in initializers_by_another_name(analysis) {
        let message = format!("{} does not run when an instance is made", Quoted(method.name()));
        let finding = Finding::new(codes::MISNAMED_INITIALIZER, method.span(), message)
            .with_label("an ordinary method")
            .with_help("Lox calls the initializer `init`");
        // `init` may not return a value.
        let (lexemes, body) = (analysis.lexemes(), method.inner_scope().map(|body| body.span()));
        let index = |offset| lexemes.partition_point(|lexeme| lexeme.span.start < offset);
        let body = body.map_or(&[][..], |body| &lexemes[index(body.start)..index(body.end)]);
        let returns_value = body.windows(2).any(|pair| {
            pair[0].token == Token::Keyword(Keyword::Return) && pair[1].token != Token::Semicolon
        });
        let rename = [replacement(method.span(), "init")];
        findings.push(if returns_value {
            finding
        } else {
            finding.with_fix("Rename to `init`", rename)
        });
    }
}

/// The methods with another language's name for `init` that nothing calls, in classes without one.
/// In Java and C++, that is the name of the class.
pub(super) fn initializers_by_another_name(analysis: &Analysis) -> Vec<Symbol<'_>> {
    let table = analysis.table();
    let is_method =
        |symbol: &Symbol<'_>| matches!(symbol.payload().definition, Definition::Method(_));
    let methods = |name| table.symbols_named((PROPERTIES, name)).filter(is_method);
    let is_misnamed = |method: &Symbol<'_>| {
        matches!(method.name(), "constructor" | "__init__")
            || method.scope().owner().is_some_and(|class| class.name_id() == method.name_id())
    };
    let mut found = Vec::from_iter(table.symbols().filter(is_method).filter(is_misnamed));
    let mut names = HashSet::<_>::from_iter(found.iter().map(|method| method.name()));
    names.retain(|&name| table.uses_named((PROPERTIES, name)).next().is_none());
    found.retain(|method| names.contains(method.name()));
    if !found.is_empty() {
        let with_init: HashSet<_> = methods("init").map(|init| init.scope().id()).collect();
        found.retain(|method| !with_init.contains(&method.scope().id()));
    }
    found
}
