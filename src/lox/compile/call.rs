//! Calls and property reads, which meet in the call of a method.

use super::Compiler;
use super::expression::Location;
use crate::Span;
use crate::lox::bytecode::{Instruction, Register};
use crate::lox::resolve::{PropertyId, Storage};
use crate::lox::syntax::ast::{ArgumentsId, ExprId, ExprKind};

impl Compiler<'_> {
    /// The object of a property read. `None` for any other expression, and for a module's member.
    pub(super) fn object_of(&self, expr: ExprId) -> Option<ExprId> {
        match self.ast[expr].kind {
            ExprKind::Property { object, .. } if self.resolution.member(expr).is_none() => {
                Some(object)
            }
            _ => None,
        }
    }

    /// Compiles `module.name`, which is a global like any other.
    pub(super) fn get_member(&mut self, expr: ExprId, to: Register) -> Register {
        let global = self.resolution.member(expr).expect("the object is a module");
        let span = self.ast.property_name(expr).expect("the expression is a property");
        self.out.emit(Instruction::GetGlobal { to, global }, span);
        to
    }

    /// Compiles the read `expr`, whose `object` has been evaluated to `value`.
    pub(super) fn get_property(
        &mut self,
        expr: ExprId,
        object: ExprId,
        value: Location,
        to: Register,
    ) -> Register {
        let (name, span) = self.property(expr);
        let value = self.in_register(value, span);
        if self.ast[object].kind == ExprKind::Super {
            let method = self.out.reserve(span);
            self.out.emit(Instruction::GetSuper { to: method, class: value, name }, span);
            let spare = self.out.reserve(span);
            let this = self.read(self.resolution.receiver(object), spare, span);
            self.out.emit(Instruction::Bind { to, method, this }, span);
        } else {
            self.out.emit(Instruction::GetProperty { to, object: value, name }, span);
        }
        to
    }

    /// Compiles a call whose frame starts at `frame`. `head` is the value of the callee, or of its
    /// object if it is a property.
    pub(super) fn call(
        &mut self,
        callee: ExprId,
        (head, frame): (Location, Register),
        arguments: ArgumentsId,
        mut span: Span,
    ) -> Register {
        let arguments = self.ast.arguments(arguments);
        if let Some(object) = self.object_of(callee) {
            // In a chain of calls, the name tells which one is meant.
            span.start = self.property(callee).1.start;
            let value = self.in_register(head, span);
            self.prepare_method(callee, (object, value), frame, arguments);
        } else {
            self.copy(frame, head, span);
            self.push_arguments(frame, arguments, span);
        }
        self.out.emit(Instruction::Call { frame, arguments: count(arguments) }, span);
        frame
    }

    /// The property that a read or a target names, and the span of that name.
    pub(super) fn property(&self, expr: ExprId) -> (PropertyId, Span) {
        let span = self.ast.property_name(expr).expect("the expression is a property");
        (self.resolution.property(expr), span)
    }

    fn prepare_method(
        &mut self,
        callee: ExprId,
        (object_expr, object): (ExprId, Register),
        frame: Register,
        arguments: &[ExprId],
    ) {
        let (name, span) = self.property(callee);
        if self.ast[object_expr].kind == ExprKind::Super {
            self.out.emit(Instruction::GetSuper { to: frame, class: object, name }, span);
            let this = Register::THIS.within(frame);
            let receiver = self.read(self.resolution.receiver(object_expr), this, span);
            self.copy(this, Location::Register(receiver), span);
            self.push_arguments(frame, arguments, span);
        } else if arguments.iter().all(|&argument| self.is_inert(argument)) {
            // The property is to be read before the arguments, but these cannot tell.
            self.push_arguments(frame, arguments, span);
            let arguments = count(arguments);
            self.out.emit(Instruction::Invoke { frame, object, name, arguments }, span);
        } else {
            self.out.emit(Instruction::GetMethod { frame, object, name }, span);
            self.push_arguments(frame, arguments, span);
        }
    }

    fn push_arguments(&mut self, frame: Register, arguments: &[ExprId], span: Span) {
        self.out.release(frame);
        for _ in 0..Register::FIRST_ARGUMENT.0 {
            self.out.reserve(span);
        }
        for &argument in arguments {
            self.push(argument);
        }
    }

    /// Whether evaluating `expr` can neither fail nor change anything.
    fn is_inert(&self, expr: ExprId) -> bool {
        match self.ast[expr].kind {
            ExprKind::Nil | ExprKind::Bool(_) | ExprKind::Number | ExprKind::String => true,
            ExprKind::Variable | ExprKind::This => {
                !matches!(self.resolution.variable(expr).storage, Storage::Global(_))
            }
            _ => false,
        }
    }
}

/// The parser allows no more than 255 arguments.
fn count(arguments: &[ExprId]) -> u8 {
    arguments.len() as u8
}
