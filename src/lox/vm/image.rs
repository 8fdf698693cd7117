//! The code of every program that has been run, joined into one address space.

use std::sync::Arc;

use super::error::CallFrame;
use super::heap::Strings;
use super::linker::Linker;
use crate::Span;
use crate::lox::bytecode::{Address, Function, Instruction, Operand, Program, Tag};
use crate::lox::syntax::ast::string_value;

#[derive(Default)]
pub(super) struct Image {
    pub(super) code: Vec<Instruction>,
    /// In order of address.
    pub(super) functions: Vec<Function>,
    pub(super) linker: Linker,
    spans: Vec<Span>,
    /// Each source, with the address at which its code starts.
    sources: Vec<(Address, Arc<str>)>,
    largest_frame: u16,
}

impl Image {
    /// Adds a program and returns the address of its top level.
    pub(super) fn load(&mut self, program: Program, strings: &mut Strings) -> Address {
        let Program { source, names, mut code, spans, mut functions, strings: literals, .. } =
            program;
        let globals = program.globals.iter().map(|&name| self.linker.global(names.text(name)));
        let globals: Vec<_> = globals.collect();
        let properties = program.properties.iter();
        let properties: Vec<_> =
            properties.map(|&name| self.linker.property(names.text(name))).collect();
        let start = Address(self.code.len() as u32);
        let first_function = self.functions.len() as u32;
        for instruction in &mut code {
            instruction.for_each_operand(|operand| match operand {
                Operand::Address(address) => address.0 += start.0,
                Operand::FunctionIndex(function) => function.0 += first_function,
                Operand::GlobalIndex(global) => *global = globals[global.index()],
                Operand::PropertyId(property) => *property = properties[property.index()],
                Operand::Value(constant) if constant.is(Tag::String) => {
                    let literal = &source[literals[constant.index()].range()];
                    *constant = strings.literal(&string_value(literal));
                }
                _ => {}
            });
        }
        for function in &mut functions {
            function.entry.0 += start.0;
            self.largest_frame = self.largest_frame.max(function.frame_size);
        }
        append(&mut self.code, code);
        append(&mut self.spans, spans);
        append(&mut self.functions, functions);
        self.sources.push((start, source));
        start
    }

    pub(super) fn largest_frame(&self) -> usize {
        self.largest_frame.into()
    }

    pub(super) fn function_at(&self, address: Address) -> &Function {
        &self.functions[self.functions.partition_point(|function| function.entry <= address) - 1]
    }

    /// Empty for a top level.
    pub(super) fn function_name_at(&self, address: Address) -> &str {
        self.function_at(address).name.map_or("", |name| &self.source_at(address)[name.range()])
    }

    /// The source text that an instruction stands for.
    pub(super) fn text_at(&self, address: Address) -> &str {
        &self.source_at(address)[self.spans[address.index()].range()]
    }

    pub(super) fn frame_at(&self, address: Address) -> CallFrame {
        CallFrame {
            source: Arc::clone(self.source_at(address)),
            span: self.spans[address.index()],
            name: self.function_at(address).name,
        }
    }

    fn source_at(&self, address: Address) -> &Arc<str> {
        &self.sources[self.sources.partition_point(|&(start, _)| start <= address) - 1].1
    }
}

/// Spares the first program, which may be large, a copy.
fn append<T>(all: &mut Vec<T>, more: Vec<T>) {
    if all.is_empty() {
        *all = more;
    } else {
        all.extend(more);
    }
}
