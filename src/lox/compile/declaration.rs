//! Declarations of variables, functions and classes.

use super::Compiler;
use super::expression::Location;
use super::statement::last_character;
use super::variable::Home;
use crate::lox::bytecode::{Instruction, Register, Value};
use crate::lox::syntax::ast::{BinderId, ClassId, ExprId, FunctionId};

impl Compiler<'_> {
    pub(super) fn declare_variable(&mut self, name: BinderId, value: Option<ExprId>) {
        let span = self.ast[name];
        let register = match value {
            Some(value) => self.push(value),
            None => self.in_register(Location::Constant(Value::NIL), span),
        };
        match self.home(name) {
            Home::Global(global) => {
                self.out.emit(Instruction::DefineGlobal { global, from: register }, span);
                self.out.release(register);
            }
            _ => self.adopt_local(name, register),
        }
    }

    pub(super) fn declare_function(&mut self, id: FunctionId) {
        let name = self.ast[id].name;
        let first_temporary = self.begin_recursive(name);
        let closure = self.register_for(name);
        self.closure(id, closure);
        self.end_recursive(name, closure, first_temporary);
    }

    pub(super) fn declare_class(&mut self, id: ClassId) {
        let declaration = self.ast[id];
        let first_temporary = self.begin_recursive(declaration.name);
        // This lands in the slot that the resolver keeps for `super`.
        let superclass = declaration.superclass.map(|expr| (self.push(expr), self.ast[expr].span));
        let class = self.register_for(declaration.name);
        self.out.emit(Instruction::Class { to: class }, self.ast[declaration.name]);
        if let Some((superclass, span)) = superclass {
            debug_assert!(matches!(
                self.resolution.super_binding(id).map(Home::from),
                Some(Home::Register(slot)) if slot == superclass
            ));
            self.out.emit(Instruction::Inherit { class, superclass }, span);
        }
        for &method in &self.ast[declaration.methods] {
            let (name, span) = (self.resolution.method(method), self.ast[self.ast[method].name]);
            let closure = self.out.reserve(span);
            self.closure(method, closure);
            self.out.emit(Instruction::Method { class, name, closure }, span);
            self.out.release(closure);
        }
        self.end_recursive(declaration.name, class, first_temporary);
    }

    pub(super) fn function_body(&mut self, id: FunctionId) {
        let function = self.ast[id];
        self.kind = self.resolution.function_kind(id);
        for &parameter in &self.ast[function.parameters] {
            let register = self.out.reserve(self.ast[parameter]);
            self.adopt_local(parameter, register);
        }
        let body = &self.ast[function.body];
        self.statements(body);
        if !self.ends_in_return(body) {
            self.return_value(None, last_character(function.span));
        }
    }

    fn closure(&mut self, id: FunctionId, to: Register) {
        let function = self.compile_later(id);
        self.out.emit(Instruction::Closure { to, function }, self.ast[self.ast[id].name]);
    }

    /// Makes the value in `register`, which is the slot of `name`, that variable's first value.
    fn adopt_local(&mut self, name: BinderId, register: Register) {
        if let Home::Cell(variable) = self.home(name) {
            self.out.emit(Instruction::NewCell { variable }, self.ast[name]);
        }
        debug_assert!(
            matches!(self.home(name), Home::Register(slot) | Home::Cell(slot) if slot == register)
        );
    }

    /// Starts a declaration that can name itself, so that its home must exist before its value.
    /// Returns the first register that is free afterwards.
    fn begin_recursive(&mut self, name: BinderId) -> Register {
        match self.home(name) {
            Home::Cell(_) => self.declare_variable(name, None),
            Home::Register(_) => {
                let register = self.out.reserve(self.ast[name]);
                self.adopt_local(name, register);
            }
            _ => {}
        }
        self.out.free()
    }

    /// Where to build the value of such a declaration.
    fn register_for(&mut self, name: BinderId) -> Register {
        match self.home(name) {
            Home::Register(register) => register,
            _ => self.out.reserve(self.ast[name]),
        }
    }

    fn end_recursive(&mut self, name: BinderId, from: Register, first_temporary: Register) {
        let span = self.ast[name];
        match self.home(name) {
            Home::Cell(cell) => self.out.emit(Instruction::SetCell { cell, from }, span),
            Home::Global(global) => self.out.emit(Instruction::DefineGlobal { global, from }, span),
            _ => {}
        }
        self.out.release(first_temporary);
    }

    fn home(&self, name: BinderId) -> Home {
        self.resolution.binding(name).into()
    }
}
