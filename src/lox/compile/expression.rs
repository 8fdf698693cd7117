//! Expressions, for their values.
//!
//! An expression may use any free register while it runs. It leaves at most one reserved, its
//! *scratch* register, which was the lowest free one when it started.

use super::Compiler;
use crate::Span;
use crate::lox::bytecode::{Comparison, Instruction, Register, Tag, Value};
use crate::lox::syntax::ast::{BinaryOp, ExprId, ExprKind, LogicalOp, UnaryOp};

/// How many nodes [`Compiler::may_assign`] looks at before it assumes the worst.
const MAX_LOOKAHEAD: usize = 24;

/// Where the value of an expression is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Location {
    Register(Register),
    Constant(Value),
}

/// What a binary operator does, grouped as the instructions are.
#[derive(Clone, Copy)]
pub(super) enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Compare(Comparison),
    Equal(bool),
}

impl Compiler<'_> {
    /// A local or a constant costs no instruction; any other value is left in the scratch register.
    pub(super) fn expression(&mut self, expr: ExprId) -> Location {
        self.expression_toward(expr, self.out.free())
    }

    pub(super) fn expression_in_register(&mut self, expr: ExprId) -> Register {
        let location = self.expression(expr);
        self.in_register(location, self.ast[expr].span)
    }

    /// Writes `to` only after all else is done, so it may be a variable that `expr` reads.
    pub(super) fn expression_into(&mut self, expr: ExprId, to: Register) {
        let scratch = self.out.free();
        let location = self.expression_toward(expr, to);
        self.copy(to, location, self.ast[expr].span);
        self.out.release(scratch);
    }

    /// Evaluates `expr` into the lowest free register, and reserves that.
    pub(super) fn push(&mut self, expr: ExprId) -> Register {
        self.expression_into(expr, self.out.free());
        self.out.reserve(self.ast[expr].span)
    }

    /// Evaluates `expr` for its effects and errors alone.
    pub(super) fn discard(&mut self, expr: ExprId) {
        let scratch = self.out.free();
        match self.ast[expr].kind {
            ExprKind::Assign { target, value } => self.assign(target, value),
            _ => self.expression(expr),
        };
        self.out.release(scratch);
    }

    pub(super) fn copy(&mut self, to: Register, from: Location, span: Span) {
        match from {
            Location::Register(from) if from == to => {}
            Location::Register(from) => self.out.emit(Instruction::Move { to, from }, span),
            Location::Constant(constant) => self.out.emit(Instruction::Load { to, constant }, span),
        }
    }

    pub(super) fn in_register(&mut self, location: Location, span: Span) -> Register {
        match location {
            Location::Register(register) => register,
            Location::Constant(_) => {
                let to = self.out.reserve(span);
                self.copy(to, location, span);
                to
            }
        }
    }

    /// Evaluates the right operand of a binary operator, and returns both in the forms that its
    /// instructions take.
    pub(super) fn operands(
        &mut self,
        (left, scratch): (Location, Register),
        right: ExprId,
    ) -> (Register, Location) {
        (self.keep_across(left, scratch, right), self.expression(right))
    }

    /// Compiles `expr`, with its last instruction writing to `goal` where that saves a move.
    ///
    /// Goes down the left spine and back up it in loops, as it may be of any length.
    fn expression_toward(&mut self, expr: ExprId, goal: Register) -> Location {
        let scratch = self.out.free();
        let bottom = self.spine.len();
        let mut node = expr;
        while let Some(left) = self.left_operand(node) {
            self.spine.push(node);
            node = left;
        }

        let target = |spine: &[ExprId]| if spine.len() == bottom { goal } else { scratch };
        let mut location = self.primary(node, target(&self.spine));
        loop {
            self.out.release(scratch);
            if location == Location::Register(scratch) {
                self.out.reserve(self.ast[node].span);
            }
            if self.spine.len() == bottom {
                return location;
            }
            node = self.spine.pop().expect("the spine is above its bottom");
            let result = self.apply(node, (location, scratch), target(&self.spine));
            location = Location::Register(result);
        }
    }

    /// The operand that [`Self::apply`] expects to have been evaluated.
    fn left_operand(&self, expr: ExprId) -> Option<ExprId> {
        match self.ast[expr].kind {
            ExprKind::Binary { left, .. } | ExprKind::Logical { left, .. } => Some(left),
            ExprKind::Property { .. } => self.object_of(expr),
            ExprKind::Call { callee, .. } => self.object_of(callee).or(Some(callee)),
            _ => None,
        }
    }

    /// Compiles an expression that has no [`Self::left_operand`].
    fn primary(&mut self, expr: ExprId, to: Register) -> Location {
        let span = self.ast[expr].span;
        match self.ast[expr].kind {
            ExprKind::Nil => Location::Constant(Value::NIL),
            ExprKind::Bool(truth) => Location::Constant(Value::bool(truth)),
            ExprKind::Number => {
                let number = self.source[span.range()].parse().expect("the lexer read a number");
                Location::Constant(Value::number(number))
            }
            ExprKind::String => {
                self.strings.push(span);
                Location::Constant(Value::object(Tag::String, self.strings.len() - 1))
            }
            ExprKind::Variable | ExprKind::This | ExprKind::Super => {
                Location::Register(self.read(self.resolution.variable(expr), to, span))
            }
            ExprKind::Property { .. } => Location::Register(self.get_member(expr, to)),
            ExprKind::Group(inner) => self.expression_toward(inner, to),
            ExprKind::Unary { op, operand } => self.unary(op, operand, to, span),
            ExprKind::Assign { target, value } => {
                let scratch = self.out.free();
                match self.assign(target, value) {
                    above @ Location::Register(register) if register > scratch => {
                        self.copy(to, above, span);
                        Location::Register(to)
                    }
                    location => location,
                }
            }
            kind => unreachable!("{kind:?} is not a primary expression"),
        }
    }

    /// Compiles the rest of an operator whose left operand is done, and returns its register: `to`
    /// or the scratch register.
    fn apply(&mut self, expr: ExprId, left: (Location, Register), to: Register) -> Register {
        let span = self.ast[expr].span;
        match self.ast[expr].kind {
            ExprKind::Binary { op, right, .. } => {
                let (left, right) = self.operands(left, right);
                self.out.emit(binary(op.into(), to, left, right), span);
                to
            }
            ExprKind::Logical { op, right, .. } => self.logical(left, op, right),
            ExprKind::Property { object, .. } => self.get_property(expr, object, left.0, to),
            ExprKind::Call { callee, arguments } => self.call(callee, left, arguments, span),
            kind => unreachable!("{kind:?} has no left operand"),
        }
    }

    fn unary(&mut self, op: UnaryOp, operand: ExprId, to: Register, span: Span) -> Location {
        let operand = self.expression(operand);
        if let (UnaryOp::Negate, Location::Constant(constant)) = (op, operand)
            && let Some(number) = constant.as_number()
        {
            return Location::Constant(Value::number(-number));
        }
        let from = self.in_register(operand, span);
        let instruction = match op {
            UnaryOp::Negate => Instruction::Negate { to, from },
            UnaryOp::Not => Instruction::Not { to, from },
        };
        self.out.emit(instruction, span);
        Location::Register(to)
    }

    fn logical(
        &mut self,
        (left, value): (Location, Register),
        op: LogicalOp,
        right: ExprId,
    ) -> Register {
        let span = self.ast[right].span;
        let when = op == LogicalOp::Or;
        let end = self.out.label();
        self.copy(value, left, span);
        self.out.emit_jump(end, span, |target| Instruction::JumpIf { value, when, target });
        self.out.release(value);
        self.push(right);
        self.out.place(end);
        value
    }

    /// Returns where the assigned value is, which may be above the scratch register.
    fn assign(&mut self, target: ExprId, value: ExprId) -> Location {
        let ExprKind::PropertyTarget { object, .. } = self.ast[target].kind else {
            return self.assign_variable(target, value);
        };
        let scratch = self.out.free();
        let object = self.expression(object);
        let object = self.keep_across(object, scratch, value);
        let from = self.expression_in_register(value);
        let (name, span) = self.property(target);
        self.out.emit(Instruction::SetProperty { object, name, from }, span);
        Location::Register(from)
    }

    /// Puts a value in a register that evaluating `next` will not change. In `n + (n = 1)`, the
    /// variable's own register will not do.
    fn keep_across(&mut self, value: Location, scratch: Register, next: ExprId) -> Register {
        let span = self.ast[next].span;
        match value {
            Location::Register(local) if local < scratch && self.may_assign(next) => {
                let to = self.out.reserve(span);
                self.copy(to, value, span);
                to
            }
            _ => self.in_register(value, span),
        }
    }

    /// Calls need no thought: a variable that another function assigns lives in a cell.
    fn may_assign(&self, expr: ExprId) -> bool {
        self.ast.subtree(expr).enumerate().any(|(seen, node)| {
            seen == MAX_LOOKAHEAD || matches!(self.ast[node].kind, ExprKind::VariableTarget)
        })
    }
}

impl From<BinaryOp> for Operation {
    fn from(op: BinaryOp) -> Self {
        match op {
            BinaryOp::Add => Self::Add,
            BinaryOp::Subtract => Self::Subtract,
            BinaryOp::Multiply => Self::Multiply,
            BinaryOp::Divide => Self::Divide,
            BinaryOp::Equal => Self::Equal(true),
            BinaryOp::NotEqual => Self::Equal(false),
            BinaryOp::Less => Self::Compare(Comparison::LESS),
            BinaryOp::LessEqual => Self::Compare(Comparison::LESS_EQUAL),
            BinaryOp::Greater => Self::Compare(Comparison::GREATER),
            BinaryOp::GreaterEqual => Self::Compare(Comparison::GREATER_EQUAL),
        }
    }
}

fn binary(operation: Operation, to: Register, left: Register, right: Location) -> Instruction {
    match right {
        Location::Register(right) => match operation {
            Operation::Add => Instruction::Add { to, left, right },
            Operation::Subtract => Instruction::Subtract { to, left, right },
            Operation::Multiply => Instruction::Multiply { to, left, right },
            Operation::Divide => Instruction::Divide { to, left, right },
            Operation::Compare(test) => Instruction::Compare { to, left, test, right },
            Operation::Equal(when) => Instruction::Equal { to, left, right, when },
        },
        Location::Constant(right) => match operation {
            Operation::Add => Instruction::AddConstant { to, left, right },
            Operation::Subtract => Instruction::SubtractConstant { to, left, right },
            Operation::Multiply => Instruction::MultiplyConstant { to, left, right },
            Operation::Divide => Instruction::DivideConstant { to, left, right },
            Operation::Compare(test) => Instruction::CompareConstant { to, left, test, right },
            Operation::Equal(when) => Instruction::EqualConstant { to, left, right, when },
        },
    }
}
