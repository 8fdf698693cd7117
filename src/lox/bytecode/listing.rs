//! A program as text: each function's instructions, under the source lines that they came from.

use std::fmt::{self, Display, Formatter};
use std::ops::Range;

use super::{
    CaptureSource, Function, Global, Instruction, Kind, Number, Operand, Program, Unit, Value,
};
use crate::lox::resolve::FileIndex;
use crate::lox::syntax::ast::string_value;
use crate::text::{LineIndex, Printable, Shortened};

const MAX_LINE_CHARS: usize = 100;
const MAX_OPERAND_CHARS: usize = 40;

impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (position, unit) in self.units.iter().enumerate() {
            if self.units.len() > 1 {
                let name = Printable(unit.name.as_deref().unwrap_or("<input>"));
                writeln!(f, "{}file {name}\n", if position > 0 { "\n" } else { "" })?;
            }
            write!(f, "{unit}")?;
        }
        Ok(())
    }
}

impl Display for Unit {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let listing = Listing { unit: self, lines: LineIndex::new(&self.source) };
        let mut in_source_order: Vec<usize> = (0..self.functions.len()).collect();
        in_source_order.sort_by_key(|&index| self.functions[index].name.map(|name| name.start));
        for (position, index) in in_source_order.into_iter().enumerate() {
            if position > 0 {
                writeln!(f)?;
            }
            listing.function(f, index)?;
        }
        Ok(())
    }
}

struct Listing<'a> {
    unit: &'a Unit,
    lines: LineIndex,
}

impl Listing<'_> {
    fn function(&self, f: &mut Formatter<'_>, index: usize) -> fmt::Result {
        self.heading(f, &self.unit.functions[index])?;
        let mut shown = None;
        for address in self.addresses(index) {
            let line = self.lines.line_of(self.unit.spans[address].start);
            let text = self.unit.source[self.lines.line(line).unwrap_or_default().range()].trim();
            if shown.replace(line) != Some(line) && !text.is_empty() {
                writeln!(f, "{:>5} | {}", line + 1, Shortened(text, MAX_LINE_CHARS))?;
            }
            write!(f, "        {address:04}  ")?;
            self.instruction(f, self.unit.code[address])?;
        }
        Ok(())
    }

    fn addresses(&self, function: usize) -> Range<usize> {
        let Unit { functions, code, .. } = self.unit;
        let end = functions.get(function + 1).map_or(code.len(), |next| next.entry.index());
        functions[function].entry.index()..end
    }

    fn heading(&self, f: &mut Formatter<'_>, function: &Function) -> fmt::Result {
        match function.name {
            Some(_) => write!(f, "fun {}: arity {}, ", self.name(function), function.arity)?,
            None => write!(f, "top level: ")?,
        }
        write!(f, "{} registers", function.frame_size)?;
        for (index, source) in function.captures.iter().enumerate() {
            match source {
                CaptureSource::Register(outer) => write!(f, ", c{index} = outer r{}", outer.0)?,
                CaptureSource::Capture(outer) => write!(f, ", c{index} = outer c{}", outer.0)?,
            }
        }
        writeln!(f)
    }

    fn instruction(&self, f: &mut Formatter<'_>, mut instruction: Instruction) -> fmt::Result {
        let mut operands = Vec::new();
        instruction.for_each_operand(|operand| operands.push(self.operand(operand)));
        if operands.is_empty() {
            writeln!(f, "{}", instruction.name())
        } else {
            writeln!(f, "{:<22}{}", instruction.name(), operands.join(", "))
        }
    }

    fn operand(&self, operand: Operand<'_>) -> String {
        let Unit { names, globals, properties, functions, .. } = self.unit;
        match operand {
            Operand::Register(register) => format!("r{}", register.0),
            Operand::Capture(capture) => format!("c{}", capture.0),
            Operand::Address(address) => format!("-> {:04}", address.0),
            Operand::FunctionIndex(index) => {
                let function = &functions[index.0 as usize];
                format!("<fn {}> at {:04}", self.name(function), function.entry.0)
            }
            Operand::Comparison(test) => test.to_string(),
            Operand::Value(constant) => self.constant(*constant),
            Operand::GlobalIndex(global) => {
                let Global { name, file } = globals[global.index()];
                let name = Shortened(names.text(name), MAX_OPERAND_CHARS);
                let home = file.map(|file| format!(" of {}", self.file(file))).unwrap_or_default();
                format!("g{} ({name}{home})", global.index())
            }
            Operand::FileIndex(file) => self.file(*file).to_string(),
            Operand::PropertyId(property) => {
                format!(
                    ".{}",
                    Shortened(names.text(properties[property.index()]), MAX_OPERAND_CHARS)
                )
            }
            Operand::Count(1) => "1 argument".to_owned(),
            Operand::Count(count) => format!("{count} arguments"),
            Operand::Truth(truth) => format!("is {truth}"),
        }
    }

    fn constant(&self, constant: Value) -> String {
        match constant.kind() {
            Kind::Nil => "nil".to_owned(),
            Kind::Bool(truth) => truth.to_string(),
            Kind::Number(number) => Number(number).to_string(),
            Kind::Object(_) => {
                let literal = &self.unit.source[self.unit.strings[constant.index()].range()];
                format!("\"{}\"", Shortened(&string_value(literal), MAX_OPERAND_CHARS))
            }
        }
    }

    /// The last part of an import's key.
    fn file(&self, file: FileIndex) -> Shortened<'_> {
        let name = self.unit.imports[file.index()].rsplit(['/', '\\']).next();
        Shortened(name.unwrap_or_default(), MAX_OPERAND_CHARS)
    }

    fn name(&self, function: &Function) -> Shortened<'_> {
        let name = function.name.map_or("", |name| &self.unit.source[name.range()]);
        Shortened(name, MAX_OPERAND_CHARS)
    }
}
