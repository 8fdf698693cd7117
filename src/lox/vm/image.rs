//! The code of every program that has been run, joined into one address space.

use std::sync::Arc;

use super::error::CallFrame;
use super::heap::Strings;
use super::linker::Linker;
use crate::Span;
use crate::lox::bytecode::{Address, Function, Instruction, Operand, Program, Tag, Unit};
use crate::lox::resolve::FileIndex;
use crate::lox::syntax::ast::string_value;

#[derive(Default)]
pub(super) struct Image {
    pub(super) code: Vec<Instruction>,
    /// In order of address.
    pub(super) functions: Vec<Function>,
    pub(super) linker: Linker,
    spans: Vec<Span>,
    /// In order of address.
    origins: Vec<Origin>,
    /// By file. Those past its end are absent.
    progress: Vec<Progress>,
    largest_frame: u16,
}

/// How far the top level of a file has run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Progress {
    /// Only its key is known.
    #[default]
    Absent,
    /// It has not started, and will at this address.
    Loaded(Address),
    /// It has started, and may have failed since.
    Running,
    Finished,
}

/// Where the code from `start` on came from.
struct Origin {
    start: Address,
    file: FileIndex,
    name: Option<Arc<str>>,
    source: Arc<str>,
}

impl Image {
    /// Adds a program, marks its first file as running, and returns the address at which it starts.
    pub(super) fn load(&mut self, program: Program, strings: &mut Strings) -> Address {
        let start = Address(self.code.len() as u32);
        program.units.into_iter().for_each(|unit| self.load_unit(unit, strings));
        self.set_progress(self.file_at(start), Progress::Running);
        start
    }

    pub(super) fn progress(&self, file: FileIndex) -> Progress {
        self.progress.get(file.index()).copied().unwrap_or_default()
    }

    pub(super) fn set_progress(&mut self, file: FileIndex, progress: Progress) {
        self.progress.resize(self.progress.len().max(file.index() + 1), Progress::Absent);
        self.progress[file.index()] = progress;
    }

    fn load_unit(&mut self, unit: Unit, strings: &mut Strings) {
        let Unit { name, source, names, mut code, spans, mut functions, strings: literals, .. } =
            unit;
        let linker = &mut self.linker;
        let file = linker.file(&unit.key);
        let imports = Vec::from_iter(unit.imports.iter().map(|key| linker.file(key)));
        let globals = Vec::from_iter(unit.globals.iter().map(|global| {
            let home = global.file.map_or(file, |import| imports[import.index()]);
            linker.global(home, names.text(global.name))
        }));
        let properties =
            Vec::from_iter(unit.properties.iter().map(|&name| linker.property(names.text(name))));

        let start = Address(self.code.len() as u32);
        let first_function = self.functions.len() as u32;
        for instruction in &mut code {
            instruction.for_each_operand(|operand| match operand {
                Operand::Address(address) => address.0 += start.0,
                Operand::FunctionIndex(function) => function.0 += first_function,
                Operand::FileIndex(import) => *import = imports[import.index()],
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
        self.origins.push(Origin { start, file, name, source });
        self.set_progress(file, Progress::Loaded(start));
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
            file: self.origin_at(address).name.clone(),
        }
    }

    pub(super) fn file_at(&self, address: Address) -> FileIndex {
        self.origin_at(address).file
    }

    fn source_at(&self, address: Address) -> &Arc<str> {
        &self.origin_at(address).source
    }

    fn origin_at(&self, address: Address) -> &Origin {
        &self.origins[self.origins.partition_point(|origin| origin.start <= address) - 1]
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
