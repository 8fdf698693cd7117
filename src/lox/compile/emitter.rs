//! The code written so far, and the labels and registers of the current function.

use crate::Span;
use crate::lox::bytecode::{Address, Instruction, Operand, Register};

/// One past the last register. A few numbers stay spare, so that naming the fixed registers of a
/// call's frame cannot overflow.
const REGISTER_LIMIT: Register = Register(u16::MAX - Register::FIRST_ARGUMENT.0);

pub(super) struct Emitter {
    code: Vec<Instruction>,
    spans: Vec<Span>,
    labels: Vec<Address>,
    /// The instructions whose target is still the number of a label.
    jumps: Vec<Address>,
    free: Register,
    frame_size: u16,
    too_large: Option<TooLarge>,
}

/// The code at `span` needs more registers than a frame has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TooLarge {
    pub(crate) span: Span,
}

/// A place to jump to, which may be further down.
#[derive(Clone, Copy)]
pub(super) struct Label(u32);

impl Emitter {
    pub(super) fn with_capacity(instructions: usize) -> Self {
        Self {
            code: Vec::with_capacity(instructions),
            spans: Vec::with_capacity(instructions),
            labels: Vec::new(),
            jumps: Vec::new(),
            free: Register::FIRST_ARGUMENT,
            frame_size: Register::FIRST_ARGUMENT.0,
            too_large: None,
        }
    }

    /// The limit on a file's size keeps every address below 2³².
    pub(super) fn here(&self) -> Address {
        Address(self.code.len() as u32)
    }

    pub(super) fn emit(&mut self, instruction: Instruction, span: Span) {
        self.code.push(instruction);
        self.spans.push(span);
    }

    pub(super) fn label(&mut self) -> Label {
        self.labels.push(Address::default());
        Label(self.labels.len() as u32 - 1)
    }

    /// Makes `label` stand for the next instruction.
    pub(super) fn place(&mut self, label: Label) {
        self.labels[label.0 as usize] = self.here();
    }

    pub(super) fn emit_jump(
        &mut self,
        label: Label,
        span: Span,
        jump: impl FnOnce(Address) -> Instruction,
    ) {
        self.jumps.push(self.here());
        self.emit(jump(Address(label.0)), span);
    }

    pub(super) fn jump(&mut self, label: Label, span: Span) {
        self.emit_jump(label, span, |target| Instruction::Jump { target });
    }

    /// The lowest register not in use.
    pub(super) fn free(&self) -> Register {
        self.free
    }

    /// Takes the lowest free register. If there is none, [`Self::end_function`] blames `span`.
    pub(super) fn reserve(&mut self, span: Span) -> Register {
        let register = self.free;
        if register < REGISTER_LIMIT {
            self.free.0 += 1;
            self.frame_size = self.frame_size.max(self.free.0);
        } else {
            self.too_large.get_or_insert(TooLarge { span });
        }
        register
    }

    /// Frees `first` and every register above it.
    pub(super) fn release(&mut self, first: Register) {
        self.free = first;
    }

    /// Resolves the function's jumps and returns the size of its frame.
    pub(super) fn end_function(&mut self) -> Result<u16, TooLarge> {
        for jump in self.jumps.drain(..) {
            self.code[jump.index()].for_each_operand(|operand| {
                if let Operand::Address(target) = operand {
                    *target = self.labels[target.index()];
                }
            });
        }
        self.labels.clear();
        self.free = Register::FIRST_ARGUMENT;
        let frame_size = std::mem::replace(&mut self.frame_size, self.free.0);
        self.too_large.map_or(Ok(frame_size), Err)
    }

    pub(super) fn finish(self) -> (Vec<Instruction>, Vec<Span>) {
        (self.code, self.spans)
    }
}
