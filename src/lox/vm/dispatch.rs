//! The first tier: the common case of every instruction.
//!
//! Everything here is inlined into one loop that makes no calls, so that its state stays in machine
//! registers. An instruction either completes or stalls with no visible effect.

use std::convert::Infallible;
use std::slice;
use std::sync::atomic::{AtomicBool, Ordering};

use super::heap::{Heap, Member, NoRoom, Objects, Shape};
use super::stack::{Frames, Link, Position, Registers};
use super::state::{Stall, Vm};
use crate::lox::bytecode::{
    Address, Capture, CaptureSource, Comparison, Function, FunctionIndex, Instruction, Register,
    Tag, Value,
};
use crate::lox::resolve::{GlobalIndex, PropertyId};

/// Runs instructions until one stalls.
#[inline(never)]
pub(super) fn run(vm: &mut Vm) -> Stall {
    let Position { address, base } = vm.position;
    let frames = vm.stack.frames();
    let mut dispatcher = Dispatcher {
        code: &vm.image.code,
        ahead: vm.image.code[address.index()..].iter(),
        frames,
        base,
        registers: frames.at(base).expect("the current frame is within reach"),
        functions: &vm.image.functions,
        globals: &mut vm.globals,
        heap: &mut vm.heap,
        interrupt: &vm.interrupt,
        stall: &mut vm.stall,
    };
    dispatcher.run();
    vm.position =
        Position { address: Address(dispatcher.next_address().0 - 1), base: dispatcher.base };
    std::mem::take(&mut vm.stall)
}

struct Dispatcher<'vm> {
    code: &'vm [Instruction],
    /// The code after the current instruction.
    ahead: slice::Iter<'vm, Instruction>,
    frames: Frames<'vm>,
    base: usize,
    registers: Registers<'vm>,
    functions: &'vm [Function],
    globals: &'vm mut [Value],
    heap: &'vm mut Heap,
    interrupt: &'vm AtomicBool,
    stall: &'vm mut Stall,
}

/// `None` is a stall. Its reason travels apart, or every arm would spend time making one ready.
type Step<T = ()> = Option<T>;

impl Dispatcher<'_> {
    #[inline(always)]
    fn run(&mut self) -> Step<Infallible> {
        loop {
            let instruction = self.ahead.next().expect("code ends in a return or a halt");
            self.step(instruction)?;
        }
    }

    #[inline(always)]
    #[rustfmt::skip]
    fn step(&mut self, instruction: &Instruction) -> Step {
        use Instruction::*;
        let r = self.registers;
        match *instruction {
            Move { to, from } => r.set(to, r.get(from)),
            Load { to, constant } => r.set(to, constant),

            DefineGlobal { global, from } => self.globals[global.index()] = r.get(from),
            GetGlobal { to, global } => r.set(to, *self.defined_global(global)?),
            SetGlobal { global, from } => *self.defined_global(global)? = r.get(from),

            NewCell { variable } =>
                r.set(variable, self.allocate(|objects| objects.new_cell(r.get(variable)))?),
            GetCell { to, cell } => r.set(to, *self.heap.objects.cell(r.get(cell))),
            SetCell { cell, from } => *self.heap.objects.cell(r.get(cell)) = r.get(from),
            GetCapture { to, capture } => r.set(to, self.capture(capture)),
            GetCapturedCell { to, cell } => r.set(to, *self.captured_cell(cell)),
            SetCapturedCell { cell, from } => *self.captured_cell(cell) = r.get(from),

            Add { to, left, right } => r.set(to, number(r.float(left) + r.float(right))?),
            Subtract { to, left, right } => r.set(to, number(r.float(left) - r.float(right))?),
            Multiply { to, left, right } => r.set(to, number(r.float(left) * r.float(right))?),
            Divide { to, left, right } => r.set(to, number(r.float(left) / r.float(right))?),
            AddConstant { to, left, right } => r.set(to, number(r.float(left) + right.float())?),
            SubtractConstant { to, left, right } =>
                r.set(to, number(r.float(left) - right.float())?),
            MultiplyConstant { to, left, right } =>
                r.set(to, number(r.float(left) * right.float())?),
            DivideConstant { to, left, right } => r.set(to, number(r.float(left) / right.float())?),
            Negate { to, from } => r.set(to, number(-r.float(from))?),
            Not { to, from } => r.set(to, Value::bool(!r.get(from).is_truthy())),

            Compare { to, left, test, right } =>
                r.set(to, Value::bool(compare(r.get(left), test, r.get(right))?)),
            CompareConstant { to, left, test, right } =>
                r.set(to, Value::bool(compare(r.get(left), test, right)?)),
            Equal { to, left, right, when } =>
                r.set(to, Value::bool(self.equal(r.get(left), r.get(right))? == when)),
            EqualConstant { to, left, right, when } =>
                r.set(to, Value::bool(self.equal(r.get(left), right)? == when)),

            Jump { target } => self.jump_if(true, target)?,
            JumpIf { value, when, target } =>
                self.jump_if(r.get(value).is_truthy() == when, target)?,
            JumpIfCompare { left, test, right, target } =>
                self.jump_if(compare(r.get(left), test, r.get(right))?, target)?,
            JumpIfCompareConstant { left, test, right, target } =>
                self.jump_if(compare(r.get(left), test, right)?, target)?,
            JumpIfEqual { left, right, when, target } =>
                self.jump_if(self.equal(r.get(left), r.get(right))? == when, target)?,
            JumpIfEqualConstant { left, right, when, target } =>
                self.jump_if(self.equal(r.get(left), right)? == when, target)?,

            GetProperty { to, object, name } => r.set(to, self.get_property(r.get(object), name)?),
            SetProperty { object, name, from } =>
                self.set_property(r.get(object), name, r.get(from))?,
            GetMethod { frame, object, name } => self.get_method(frame, r.get(object), name)?,
            Invoke { frame, object, name, arguments } =>
                self.invoke(frame, r.get(object), name, arguments)?,
            GetSuper { to, class, name } => r.set(to, self.get_super(r.get(class), name)?),
            Bind { to, method, this } =>
                r.set(to, self.allocate(|objects| objects.bind(r.get(method), r.get(this)))?),

            Call { frame, arguments } => self.call(frame, arguments)?,
            Return { from } => self.leave(r.get(from)),
            ReturnConstant { constant } => self.leave(constant),
            Closure { to, function } => self.closure(to, function)?,

            Class { .. } | Inherit { .. } | Method { .. } => return None,
            Print { .. } | Import { .. } | Halt {} => return None,
        }
        Some(())
    }

    #[inline(always)]
    fn stall<T>(&mut self, reason: Stall) -> Step<T> {
        *self.stall = reason;
        None
    }

    #[inline(always)]
    fn allocate(&mut self, new: impl FnOnce(&mut Objects) -> Result<Value, NoRoom>) -> Step<Value> {
        new(&mut self.heap.objects).map_or_else(|needed| self.stall(Stall::NoRoom(needed)), Some)
    }

    #[inline(always)]
    fn next_address(&self) -> Address {
        Address((self.code.len() - self.ahead.len()) as u32)
    }

    #[inline(always)]
    fn go_to(&mut self, address: Address) {
        self.ahead = self.code[address.index()..].iter();
    }

    /// Every loop takes a jump and every recursion a call, so only those two need to poll.
    #[inline(always)]
    fn poll(&mut self) -> Step {
        if self.interrupt.load(Ordering::Relaxed) {
            return self.stall(Stall::Interrupted);
        }
        Some(())
    }

    #[inline(always)]
    fn jump_if(&mut self, condition: bool, target: Address) -> Step {
        if condition {
            self.poll()?;
            self.go_to(target);
        }
        Some(())
    }

    #[inline(always)]
    fn equal(&self, left: Value, right: Value) -> Step<bool> {
        left.equals(right).or_else(|| self.heap.strings.same_short_text(left, right))
    }

    #[inline(always)]
    fn defined_global(&mut self, global: GlobalIndex) -> Step<&mut Value> {
        self.globals.get_mut(global.index()).filter(|value| **value != Value::ABSENT)
    }

    #[inline(always)]
    fn capture(&self, capture: Capture) -> Value {
        self.heap.objects.capture(self.registers.get(Register::CALLEE), capture)
    }

    #[inline(always)]
    fn captured_cell(&mut self, cell: Capture) -> &mut Value {
        self.heap.objects.cell(self.capture(cell))
    }

    #[inline(always)]
    fn closure(&mut self, to: Register, function: FunctionIndex) -> Step {
        let function = &self.functions[function.0 as usize];
        let closure = self.allocate(|objects| objects.new_closure(function))?;
        self.registers.set(to, closure);
        for (index, &source) in function.captures.iter().enumerate() {
            let value = match source {
                CaptureSource::Register(register) => self.registers.get(register),
                CaptureSource::Capture(capture) => self.capture(capture),
            };
            self.heap.objects.set_capture(closure, Capture(index as u16), value);
        }
        Some(())
    }

    #[inline(always)]
    fn get_property(&mut self, object: Value, name: PropertyId) -> Step<Value> {
        let instance = self.heap.objects.instance(object)?;
        match self.heap.cache.get(instance.shape, name)? {
            Member::Field(slot) => self.heap.objects.field(instance, slot),
            Member::Method(method) => self.allocate(|objects| objects.bind(method.into(), object)),
        }
    }

    #[inline(always)]
    fn set_property(&mut self, object: Value, name: PropertyId, value: Value) -> Step {
        let instance = self.heap.objects.instance(object)?;
        let Some(Member::Field(slot)) = self.heap.cache.get(instance.shape, name) else {
            return None;
        };
        self.heap.objects.set_field(instance, slot, value);
        Some(())
    }

    #[inline(always)]
    fn get_method(&mut self, frame: Register, object: Value, name: PropertyId) -> Step {
        let instance = self.heap.objects.instance(object)?;
        let callee = match self.heap.cache.get(instance.shape, name)? {
            Member::Field(slot) => self.heap.objects.field(instance, slot)?,
            Member::Method(method) => method.into(),
        };
        self.registers.set(frame, callee);
        self.registers.set(Register::THIS.within(frame), object);
        Some(())
    }

    #[inline(always)]
    fn invoke(&mut self, frame: Register, object: Value, name: PropertyId, arguments: u8) -> Step {
        let instance = self.heap.objects.instance(object)?;
        match self.heap.cache.get(instance.shape, name)? {
            Member::Method(method) => {
                let after_call = Address(self.next_address().0 + 1);
                self.enter_method(frame, (method.into(), object), arguments, after_call)
            }
            Member::Field(slot) => {
                self.registers.set(frame, self.heap.objects.field(instance, slot)?);
                Some(())
            }
        }
    }

    #[inline(always)]
    fn get_super(&self, class: Value, name: PropertyId) -> Step<Value> {
        match self.heap.cache.get(Shape::without_fields(class.into()), name) {
            Some(Member::Method(method)) => Some(method.into()),
            _ => None,
        }
    }

    #[inline(always)]
    fn call(&mut self, frame: Register, arguments: u8) -> Step {
        let callee = self.registers.get(frame);
        if callee.is(Tag::Closure) {
            self.enter(frame, callee, arguments, self.next_address())
        } else if callee.is(Tag::Class) {
            self.construct(frame, callee, arguments)
        } else if callee.is(Tag::BoundMethod) {
            self.enter_method(
                frame,
                self.heap.objects.unbind(callee),
                arguments,
                self.next_address(),
            )
        } else {
            None
        }
    }

    #[inline(always)]
    fn construct(&mut self, frame: Register, class: Value, arguments: u8) -> Step {
        let class = &self.heap.classes[class.into()];
        let (shape, initializer) = (class.shared_shape()?, class.initializer);
        let instance = self.allocate(|objects| objects.new_instance(shape))?;
        match initializer {
            Some(init) => {
                self.enter_method(frame, (init.into(), instance), arguments, self.next_address())
            }
            None if arguments == 0 => {
                self.registers.set(frame, instance);
                Some(())
            }
            None => None,
        }
    }

    #[inline(always)]
    fn enter_method(
        &mut self,
        frame: Register,
        (method, this): (Value, Value),
        arguments: u8,
        return_to: Address,
    ) -> Step {
        self.enter(frame, method, arguments, return_to)?;
        self.registers.set(Register::CALLEE, method);
        self.registers.set(Register::THIS, this);
        Some(())
    }

    #[inline(always)]
    fn enter(
        &mut self,
        frame: Register,
        closure: Value,
        arguments: u8,
        return_to: Address,
    ) -> Step {
        let header = self.heap.objects.closure(closure);
        if header.arity != arguments {
            return None;
        }
        self.poll()?;
        let base = self.base + frame.index();
        self.registers = self.frames.at(base).or_else(|| self.stall(Stall::StackFull))?;
        self.base = base;
        let link = Link { return_to, frame };
        self.registers.set(Register::LINK, link.into());
        self.go_to(header.entry);
        Some(())
    }

    #[inline(always)]
    fn leave(&mut self, result: Value) {
        let Link { return_to, frame } = self.registers.get(Register::LINK).into();
        self.registers.set(Register::CALLEE, result);
        self.base -= frame.index();
        self.registers = self.frames.at(self.base).expect("the caller's frame is lower");
        self.go_to(return_to);
    }
}

/// A NaN result means that an operand was not a number, or else that it is a true NaN.
#[inline(always)]
fn number(result: f64) -> Step<Value> {
    Value::unless_nan(result)
}

#[inline(always)]
fn compare(left: Value, test: Comparison, right: Value) -> Step<bool> {
    test.of_ordered(left.float(), right.float())
}
