//! Tree to bytecode. Every variable's storage comes from the [`Resolution`]; no name is looked up.
//!
//! Registers are handed out like a stack: the locals in the resolver's slots, and temporaries above
//! them. Functions are compiled one at a time, each after the one that holds it, so all code goes
//! straight into one vector.

mod call;
mod condition;
mod declaration;
mod emitter;
mod expression;
mod statement;
mod variable;

use std::collections::VecDeque;
use std::sync::Arc;

use self::emitter::Emitter;
pub(crate) use self::emitter::TooLarge;
use crate::Span;
use crate::lox::bytecode::{Address, Function, FunctionIndex, Global, Instruction, Unit};
use crate::lox::resolve::{FunctionKind, Resolution};
use crate::lox::syntax::ast::{Ast, ExprId, FunctionId, StmtKind};

/// What becomes of the value of an expression statement that ends the top level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LastValue {
    Discard,
    /// As at a prompt.
    Print,
}

/// Compiles a tree that has no errors, in time linear in its size.
pub(crate) fn compile(
    source: &Arc<str>,
    ast: &Ast,
    resolution: &Resolution,
    last_value: LastValue,
) -> Result<Unit, TooLarge> {
    let mut compiler = Compiler {
        source,
        ast,
        resolution,
        out: Emitter::with_capacity(ast.exprs().len()),
        strings: Vec::new(),
        functions: Vec::with_capacity(ast.function_count() + 1),
        waiting: VecDeque::new(),
        kind: FunctionKind::Function,
        spine: Vec::new(),
    };
    ast.with_stack(|| compiler.program(last_value))?;
    let Compiler { out, strings, functions, .. } = compiler;
    let (code, spans) = out.finish();
    Ok(Unit {
        key: Arc::default(),
        name: None,
        imports: resolution.imports().iter().map(|import| Arc::clone(&import.key)).collect(),
        source: Arc::clone(source),
        names: resolution.table.interner().clone(),
        globals: resolution.globals().map(|(name, file)| Global { name, file }).collect(),
        properties: resolution.property_names().to_vec(),
        code,
        spans,
        functions,
        strings,
    })
}

struct Compiler<'a> {
    source: &'a str,
    ast: &'a Ast,
    resolution: &'a Resolution,
    out: Emitter,
    strings: Vec<Span>,
    functions: Vec<Function>,
    /// Functions that have been declared but not yet compiled.
    waiting: VecDeque<FunctionId>,
    /// Of the function being compiled.
    kind: FunctionKind,
    /// The operators of left spines whose left operands are still being compiled.
    spine: Vec<ExprId>,
}

impl Compiler<'_> {
    fn program(&mut self, last_value: LastValue) -> Result<(), TooLarge> {
        self.top_level(last_value);
        let frame_size = self.out.end_function()?;
        let (entry, captures) = (Address(0), Box::default());
        self.functions.push(Function { name: None, entry, arity: 0, frame_size, captures });

        while let Some(&id) = self.waiting.front() {
            let entry = self.out.here();
            self.function_body(id);
            self.functions.push(Function {
                name: Some(self.ast[self.ast[id].name]),
                entry,
                // The parser allows no more than 255 parameters.
                arity: self.ast[self.ast[id].parameters].len() as u8,
                frame_size: self.out.end_function()?,
                captures: self.resolution.captures(id).map(variable::capture_source).collect(),
            });
            self.waiting.pop_front();
        }
        Ok(())
    }

    fn top_level(&mut self, last_value: LastValue) {
        let mut statements = self.ast.top_level().iter().peekable();
        while let Some(&id) = statements.next() {
            let is_shown = last_value == LastValue::Print && statements.peek().is_none();
            match self.ast[id].kind {
                StmtKind::Expr(value) if is_shown => self.print(value, self.ast[id].span),
                _ => self.statement(id),
            }
        }
        let end = self.source.len() as u32;
        self.out.emit(Instruction::Halt {}, Span::new(end, end));
    }

    /// Puts a function in the queue, and returns the index that it will have.
    fn compile_later(&mut self, function: FunctionId) -> FunctionIndex {
        self.waiting.push_back(function);
        // The top level is function 0, also while it is unfinished.
        FunctionIndex((self.functions.len().max(1) + self.waiting.len() - 1) as u32)
    }
}
