//! The second tier: whatever [`dispatch`](super::dispatch) stalls on.
//!
//! [`Vm::reserve`] and [`Vm::make_room`] may collect, which moves instances, closures and cells.
//! Code here reads those from their registers only afterwards.

use std::ops::{Div, Mul, Sub};
use std::sync::atomic::Ordering;

use super::error::{Fault, RuntimeErrorKind};
use super::heap::{NoRoom, TooBig};
use super::natives::native;
use super::state::Stall;
use super::{Host, Outcome, Vm};
use crate::lox::bytecode::{Address, Comparison, Instruction, Register, Tag, Value};
use crate::lox::resolve::GlobalIndex;

impl Vm {
    /// Clears the way for the stalled instruction, or does it. Returns the outcome if it was the
    /// program's last.
    pub(super) fn overcome(
        &mut self,
        stall: Stall,
        host: &mut Host<'_>,
    ) -> Result<Option<Outcome>, Fault> {
        match stall {
            Stall::Uncommon => return self.step(host),
            Stall::NoRoom(needed) => self.make_room(needed)?,
            Stall::StackFull => self.grow_stack()?,
            Stall::Interrupted => self.poll()?,
        }
        Ok(None)
    }

    pub(super) fn get(&self, register: Register) -> Value {
        self.stack.get(self.position.base, register)
    }

    pub(super) fn set(&mut self, register: Register, value: Value) {
        self.stack.set(self.position.base, register, value);
    }

    /// Makes sure that the heap may grow by `bytes`, collecting if it is time to.
    pub(super) fn reserve(&mut self, bytes: usize) -> Result<(), Fault> {
        if bytes > self.heap.budget() { self.collect(bytes) } else { Ok(()) }
    }

    /// Makes sure that the allocation which reported `needed` succeeds when it is tried again.
    pub(super) fn make_room(&mut self, needed: NoRoom) -> Result<(), Fault> {
        let room = self.heap.room_to_add(needed);
        self.reserve(room.bytes())?;
        self.heap.objects.add_room(room);
        Ok(())
    }

    #[cold]
    fn collect(&mut self, wanted_bytes: usize) -> Result<(), Fault> {
        let frame_size = self.image.function_at(self.position.address).frame_size;
        let registers = self.stack.trim(self.position.base + usize::from(frame_size));
        self.heap.collect(registers, &mut self.globals, wanted_bytes)?;
        self.stack.shrink(self.heap.limit() / 16);
        Ok(())
    }

    pub(super) fn grow_stack(&mut self) -> Result<(), Fault> {
        // A collection succeeds only if it leaves much more than this, so few are ever needed.
        if self.heap.unused() <= self.heap.limit() / 64 {
            self.collect(0)?;
        }
        self.stack.grow(self.position, self.heap.unused())?;
        self.count_stack();
        Ok(())
    }

    pub(super) fn count_stack(&mut self) {
        self.heap.set_stack_bytes(self.stack.bytes());
    }

    #[rustfmt::skip]
    fn step(&mut self, host: &mut Host<'_>) -> Result<Option<Outcome>, Fault> {
        use Instruction::*;
        match self.image.code[self.position.address.index()] {
            GetGlobal { global, .. } | SetGlobal { global, .. } =>
                return Err(self.undefined(global)),

            Add { to, left, right } => self.add(to, left, self.get(right))?,
            AddConstant { to, left, right } => self.add(to, left, right)?,
            Subtract { to, left, right } =>
                self.arithmetic(to, left, "-", f64::sub, self.get(right))?,
            Multiply { to, left, right } =>
                self.arithmetic(to, left, "*", f64::mul, self.get(right))?,
            Divide { to, left, right } =>
                self.arithmetic(to, left, "/", f64::div, self.get(right))?,
            SubtractConstant { to, left, right } =>
                self.arithmetic(to, left, "-", f64::sub, right)?,
            MultiplyConstant { to, left, right } =>
                self.arithmetic(to, left, "*", f64::mul, right)?,
            DivideConstant { to, left, right } => self.arithmetic(to, left, "/", f64::div, right)?,
            Negate { to, from } => self.negate(to, self.get(from))?,

            Compare { to, left, test, right } =>
                self.set(to, Value::bool(self.compare(left, test, self.get(right))?)),
            CompareConstant { to, left, test, right } =>
                self.set(to, Value::bool(self.compare(left, test, right)?)),
            Equal { to, left, right, when } => self.equal(to, left, self.get(right), when),
            EqualConstant { to, left, right, when } => self.equal(to, left, right, when),
            JumpIfCompare { left, test, right, target } =>
                return self.jump_if(self.compare(left, test, self.get(right))?, target),
            JumpIfCompareConstant { left, test, right, target } =>
                return self.jump_if(self.compare(left, test, right)?, target),
            JumpIfEqual { left, right, when, target } =>
                return self.jump_if_equal(left, self.get(right), when, target),
            JumpIfEqualConstant { left, right, when, target } =>
                return self.jump_if_equal(left, right, when, target),

            GetProperty { to, object, name } => self.get_property(to, object, name)?,
            SetProperty { object, name, from } => self.set_property(object, name, from)?,
            GetMethod { frame, object, name } | Invoke { frame, object, name, .. } =>
                self.get_method(frame, object, name)?,
            GetSuper { to, class, name } => self.get_super(to, class, name)?,
            Class { to } => self.new_class(to)?,
            Inherit { class, superclass } => self.inherit(class, superclass)?,
            Method { class, name, closure } => self.add_method(class, name, closure)?,

            Call { frame, arguments } => return self.call(frame, arguments, host),
            Print { from } => host.print(self.show(self.get(from)))?,
            Import { frame, file } => return self.import(frame, file).map(|()| None),
            Halt {} => return Ok(self.halt()),

            other => unreachable!("{} has no uncommon case", other.name()),
        }
        self.position.address.0 += 1;
        Ok(None)
    }

    fn call(
        &mut self,
        frame: Register,
        arguments: u8,
        host: &mut Host<'_>,
    ) -> Result<Option<Outcome>, Fault> {
        let callee = self.get(frame);
        if self.arity(callee) != Some(arguments) {
            return Err(self.bad_call(callee, arguments));
        }
        if callee.is(Tag::Native) {
            if let Some(outcome) = self.call_native(native(callee), frame, host)? {
                return Ok(Some(outcome));
            }
        } else {
            let instance = self.new_instance(callee.into())?;
            if let Some(init) = self.heap.classes[callee.into()].initializer {
                // The first tier does the instruction again, now as a call of `init`.
                self.set(frame, init.into());
                self.set(Register::THIS.within(frame), instance);
                return Ok(None);
            }
            self.set(frame, instance);
        }
        self.position.address.0 += 1;
        Ok(None)
    }

    pub(super) fn poll(&self) -> Result<(), Fault> {
        if self.interrupt.load(Ordering::Relaxed) {
            self.interrupt.store(false, Ordering::Relaxed);
            return Err(Fault::new(RuntimeErrorKind::Interrupted, "the program was interrupted"));
        }
        Ok(())
    }

    fn jump_if(&mut self, condition: bool, target: Address) -> Result<Option<Outcome>, Fault> {
        self.poll()?;
        let address = &mut self.position.address;
        *address = if condition { target } else { Address(address.0 + 1) };
        Ok(None)
    }

    fn add(&mut self, to: Register, left: Register, right: Value) -> Result<(), Fault> {
        let left = self.get(left);
        let sum = if left.is(Tag::String) && right.is(Tag::String) {
            self.join(left, right)?
        } else if let (Some(left), Some(right)) = (left.as_number(), right.as_number()) {
            Value::number(left + right)
        } else {
            return Err(self.bad_operands("+", "two numbers or two strings", left, right));
        };
        self.set(to, sum);
        Ok(())
    }

    fn join(&mut self, left: Value, right: Value) -> Result<Value, Fault> {
        let mut budget = self.heap.budget();
        loop {
            match self.heap.strings.join(left, right, budget) {
                Ok(joined) => return Ok(joined),
                Err(TooBig(bytes)) => {
                    self.collect(bytes)?;
                    budget = bytes;
                }
            }
        }
    }

    fn arithmetic(
        &mut self,
        to: Register,
        left: Register,
        operator: &str,
        operation: fn(f64, f64) -> f64,
        right: Value,
    ) -> Result<(), Fault> {
        let (left, right) = self.numbers(self.get(left), operator, right)?;
        self.set(to, Value::number(operation(left, right)));
        Ok(())
    }

    fn negate(&mut self, to: Register, operand: Value) -> Result<(), Fault> {
        let Some(number) = operand.as_number() else {
            let message = format!("`-` needs a number, but got {}", self.describe(operand));
            return Err(Fault::new(RuntimeErrorKind::InvalidOperand, message));
        };
        self.set(to, Value::number(-number));
        Ok(())
    }

    fn compare(&self, left: Register, test: Comparison, right: Value) -> Result<bool, Fault> {
        let (left, right) = self.numbers(self.get(left), test.operator(), right)?;
        Ok(test.of(left, right))
    }

    /// The first tier compares all values but long strings.
    fn equal(&mut self, to: Register, left: Register, right: Value, when: bool) {
        let is_same = self.heap.strings.same_text(self.get(left), right);
        self.set(to, Value::bool(is_same == when));
    }

    fn jump_if_equal(
        &mut self,
        left: Register,
        right: Value,
        when: bool,
        target: Address,
    ) -> Result<Option<Outcome>, Fault> {
        let is_same = self.heap.strings.same_text(self.get(left), right);
        self.jump_if(is_same == when, target)
    }

    fn numbers(&self, left: Value, operator: &str, right: Value) -> Result<(f64, f64), Fault> {
        let both = left.as_number().zip(right.as_number());
        both.ok_or_else(|| self.bad_operands(operator, "two numbers", left, right))
    }

    #[cold]
    fn bad_operands(&self, operator: &str, wanted: &str, left: Value, right: Value) -> Fault {
        let (left, right) = (self.describe(left), self.describe(right));
        let message = format!("`{operator}` needs {wanted}, but got {left} and {right}");
        Fault::new(RuntimeErrorKind::InvalidOperand, message)
    }

    #[cold]
    fn undefined(&self, global: GlobalIndex) -> Fault {
        let message = format!("`{}` is not defined", self.image.linker.global_name(global));
        Fault::new(RuntimeErrorKind::UndefinedVariable, message)
    }

    #[cold]
    fn bad_call(&self, callee: Value, given: u8) -> Fault {
        let (Some(name), Some(arity)) = (self.name_of(callee), self.arity(callee)) else {
            let callee = self.describe(callee);
            let message = format!("only functions and classes can be called, not {callee}");
            return Fault::new(RuntimeErrorKind::InvalidOperand, message);
        };
        let plural = if arity == 1 { "" } else { "s" };
        let message = format!("`{name}` takes {arity} argument{plural}, but got {given}");
        Fault::new(RuntimeErrorKind::WrongArgumentCount, message)
    }
}
