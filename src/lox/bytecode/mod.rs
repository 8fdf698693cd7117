//! Register bytecode: what the compiler writes and the virtual machine reads.

mod instruction;
mod listing;
mod value;

use std::sync::Arc;

pub(crate) use self::instruction::{
    Address, Capture, Comparison, FunctionIndex, Instruction, Operand, Register,
};
pub(crate) use self::value::{Checksum, Kind, Number, Tag, Value};
use crate::lox::resolve::FileIndex;
use crate::{Interner, Name, Span};

/// A compiled Lox program, ready for a [`Vm`](crate::lox::Vm).
///
/// Its `Display` form is a listing of the bytecode under the source lines that it came from. The
/// listing is for people to read, and may change in any release.
#[derive(Clone)]
pub struct Program {
    /// The file in which it starts comes first.
    pub(crate) units: Vec<Unit>,
}

/// The code of one file.
#[derive(Clone)]
pub(crate) struct Unit {
    /// Empty for text that is in no file.
    pub(crate) key: Arc<str>,
    /// What reports call the file.
    pub(crate) name: Option<Arc<str>>,
    pub(crate) source: Arc<str>,
    /// The key of each import, by index.
    pub(crate) imports: Vec<Arc<str>>,
    /// The text of the names in the next two lists.
    pub(crate) names: Interner,
    /// Each global that the code mentions, by index.
    pub(crate) globals: Vec<Global>,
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

#[derive(Clone, Copy, Debug)]
pub(crate) struct Global {
    pub(crate) name: Name,
    /// The import that supplies it. `None` for one of the file's own.
    pub(crate) file: Option<FileIndex>,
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
        let count = |size: fn(&Unit) -> usize| self.units.iter().map(size).sum::<usize>();
        f.debug_struct("Program")
            .field("functions", &count(|unit| unit.functions.len()))
            .field("instructions", &count(|unit| unit.code.len()))
            .finish_non_exhaustive()
    }
}
