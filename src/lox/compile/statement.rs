//! Statements other than declarations.

use super::Compiler;
use super::expression::Location;
use crate::Span;
use crate::lox::bytecode::{Instruction, Register, Value};
use crate::lox::resolve::FunctionKind;
use crate::lox::syntax::ast::{Arm, ExprId, Loop, Stmt, StmtId, StmtKind};

impl Compiler<'_> {
    /// Leaves no register reserved but that of a local which the statement declares.
    pub(super) fn statement(&mut self, id: StmtId) {
        let Stmt { kind, span } = self.ast[id];
        let first_free = self.out.free();
        match kind {
            StmtKind::Var { name, value } => return self.declare_variable(name, value),
            StmtKind::Function(function) => return self.declare_function(function),
            StmtKind::Class(class) => return self.declare_class(class),
            StmtKind::Import { .. } => self.import(id, span),
            StmtKind::Expr(expr) => self.discard(expr),
            StmtKind::Print(value) => self.print(value, span),
            StmtKind::Return(value) => self.return_value(value, span),
            StmtKind::Block(body) => self.statements(&self.ast[body]),
            StmtKind::If { arms, otherwise } => self.if_chain(&self.ast[arms], otherwise),
            StmtKind::Loop(id) => self.repeat(self.ast[id], span),
        }
        self.out.release(first_free);
    }

    pub(super) fn statements(&mut self, statements: &[StmtId]) {
        for &statement in statements {
            self.statement(statement);
        }
    }

    pub(super) fn print(&mut self, value: ExprId, span: Span) {
        let from = self.expression_in_register(value);
        self.out.emit(Instruction::Print { from }, span);
    }

    pub(super) fn return_value(&mut self, value: Option<ExprId>, span: Span) {
        let location = match value {
            Some(value) => self.expression(value),
            None if self.kind == FunctionKind::Initializer => Location::Register(Register::THIS),
            None => Location::Constant(Value::NIL),
        };
        let instruction = match location {
            Location::Register(from) => Instruction::Return { from },
            Location::Constant(constant) => Instruction::ReturnConstant { constant },
        };
        self.out.emit(instruction, span);
    }

    /// Whether the last of `statements` is plainly a `return`, so that nothing need follow it.
    pub(super) fn ends_in_return(&self, statements: &[StmtId]) -> bool {
        statements.last().is_some_and(|&last| match self.ast[last].kind {
            StmtKind::Return(_) => true,
            StmtKind::Block(body) => self.ends_in_return(&self.ast[body]),
            _ => false,
        })
    }

    fn import(&mut self, statement: StmtId, span: Span) {
        let (frame, file) = (self.out.reserve(span), self.resolution.imported_file(statement));
        self.out.emit(Instruction::Import { frame, file }, span);
    }

    fn if_chain(&mut self, arms: &[Arm], otherwise: Option<StmtId>) {
        let end = self.out.label();
        for (index, &Arm { condition, body }) in arms.iter().enumerate() {
            let next = self.out.label();
            self.branch(condition, false, next);
            self.statement(body);
            let is_last = index + 1 == arms.len() && otherwise.is_none();
            if !is_last && !self.ends_in_return(&[body]) {
                self.out.jump(end, last_character(self.ast[body].span));
            }
            self.out.place(next);
        }
        self.statements(otherwise.as_slice());
        self.out.place(end);
    }

    /// The condition goes below the body, so that a pass takes one jump and not two.
    fn repeat(&mut self, Loop { start, condition, step, body }: Loop, span: Span) {
        let (top, test) = (self.out.label(), self.out.label());
        self.statements(start.as_slice());
        if let Some(condition) = condition {
            self.out.jump(test, self.ast[condition].span);
        }
        self.out.place(top);
        self.statement(body);
        if let Some(step) = step {
            self.discard(step);
        }
        self.out.place(test);
        match condition {
            Some(condition) => self.branch(condition, true, top),
            None => self.out.jump(top, span),
        }
    }
}

/// The `;` or `}` that ends a statement or a function.
pub(super) fn last_character(span: Span) -> Span {
    Span::new(span.end - 1, span.end)
}
