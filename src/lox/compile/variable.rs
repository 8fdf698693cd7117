//! Reading and writing variables, wherever the resolver put them.

use super::Compiler;
use super::expression::Location;
use crate::Span;
use crate::lox::bytecode::{Capture, CaptureSource, Instruction, Register};
use crate::lox::resolve::{GlobalIndex, Storage, Variable};
use crate::lox::syntax::ast::ExprId;

/// Where a variable's value is kept.
///
/// A closure copies what it captures. Only a variable that is also reassigned could tell, so only
/// such a variable lives in a cell, and the closure copies the reference to that.
#[derive(Clone, Copy)]
pub(super) enum Home {
    Register(Register),
    Cell(Register),
    Capture(Capture),
    CapturedCell(Capture),
    Global(GlobalIndex),
}

impl From<Variable> for Home {
    /// The resolver's limit on locals and captures keeps both within 16 bits.
    fn from(variable: Variable) -> Self {
        match variable.storage {
            Storage::Local(slot) => {
                let register = Register(Register::THIS.0 + slot.index() as u16);
                let is_shared = variable.is_captured && variable.is_reassigned;
                if is_shared { Self::Cell(register) } else { Self::Register(register) }
            }
            Storage::Captured(index) => {
                let capture = Capture(index.index() as u16);
                let is_shared = variable.is_reassigned;
                if is_shared { Self::CapturedCell(capture) } else { Self::Capture(capture) }
            }
            Storage::Global(global) => Self::Global(global),
        }
    }
}

pub(super) fn capture_source(variable: Variable) -> CaptureSource {
    match variable.into() {
        Home::Register(register) | Home::Cell(register) => CaptureSource::Register(register),
        Home::Capture(capture) | Home::CapturedCell(capture) => CaptureSource::Capture(capture),
        Home::Global(_) => unreachable!("globals are not captured"),
    }
}

impl Compiler<'_> {
    /// Returns the variable's own register if it has one, and otherwise loads it into `to`.
    pub(super) fn read(&mut self, variable: Variable, to: Register, span: Span) -> Register {
        let instruction = match variable.into() {
            Home::Register(register) => return register,
            Home::Cell(cell) => Instruction::GetCell { to, cell },
            Home::Capture(capture) => Instruction::GetCapture { to, capture },
            Home::CapturedCell(cell) => Instruction::GetCapturedCell { to, cell },
            Home::Global(global) => Instruction::GetGlobal { to, global },
        };
        self.out.emit(instruction, span);
        to
    }

    /// Compiles `target = value`, and returns where the value is.
    pub(super) fn assign_variable(&mut self, target: ExprId, value: ExprId) -> Location {
        let span = self.ast[target].span;
        let home = self.resolution.variable(target).into();
        if let Home::Register(register) = home {
            self.expression_into(value, register);
            return Location::Register(register);
        }
        let from = self.expression_in_register(value);
        let instruction = match home {
            Home::Cell(cell) => Instruction::SetCell { cell, from },
            Home::CapturedCell(cell) => Instruction::SetCapturedCell { cell, from },
            Home::Global(global) => Instruction::SetGlobal { global, from },
            Home::Register(_) | Home::Capture(_) => unreachable!("the variable is reassigned"),
        };
        self.out.emit(instruction, span);
        Location::Register(from)
    }
}
