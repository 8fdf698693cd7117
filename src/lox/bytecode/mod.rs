//! Register bytecode: what the compiler writes and the virtual machine reads.

mod instruction;
mod listing;
mod value;

use std::sync::Arc;

pub(crate) use self::instruction::{
    Address, Capture, Comparison, FunctionIndex, Instruction, Operand, Register,
};
pub(crate) use self::value::{Checksum, Kind, Number, Tag, Value};
use crate::{Interner, Name, Span};

/// A compiled Lox program, ready for a [`Vm`](crate::lox::Vm).
///
/// Its `Display` form is a listing of the bytecode under the source lines that it came from. The
/// listing is for people to read, and may change in any release.
#[derive(Clone)]
pub struct Program {
    pub(crate) source: Arc<str>,
    /// The text of the names in the next two lists.
    pub(crate) names: Interner,
    /// The name of each global that the code mentions, by index.
    pub(crate) globals: Vec<Name>,
    /// The name of each property that the code mentions, by id.
    pub(crate) properties: Vec<Name>,
    /// The code of all functions, one after another.
    pub(crate) code: Vec<Instruction>,
    /// For each instruction, the text that it stands for.
    pub(crate) spans: Vec<Span>,
    /// In the order of their code, the top level first.
    pub(crate) functions: Vec<Function>,
    /// The string literals, with their quotes. A string constant is an index into these.
    pub(crate) strings: Vec<Span>,
}

/// What all closures of one function have in common.
#[derive(Clone, Debug)]
pub(crate) struct Function {
    /// The top level has none.
    pub(crate) name: Option<Span>,
    pub(crate) entry: Address,
    pub(crate) arity: u8,
    /// How many registers its code uses.
    pub(crate) frame_size: u16,
    pub(crate) captures: Box<[CaptureSource]>,
}

/// Where a new closure finds one of its captures, in the function that creates it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum CaptureSource {
    Register(Register),
    Capture(Capture),
}

impl std::fmt::Debug for Program {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Program")
            .field("functions", &self.functions.len())
            .field("instructions", &self.code.len())
            .finish_non_exhaustive()
    }
}
