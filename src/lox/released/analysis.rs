//! The queries of [`Lox`], as methods of a source by itself.

use super::ide::{
    CallGraph, CallIndex, Completion, CompletionList, Highlight, Hover, Occurrence, OutlineItem,
    RenameRefusal, SignatureHelp, Storage,
};
use super::{Finding, Module, boundary, converted};
use crate::language::Language;
use crate::lox::analysis::Analysis;
use crate::lox::bytecode::Program;
use crate::lox::language::{Lox, storage};
use crate::lox::resolve::Binding;
use crate::lox::vm::RuntimeError;
use crate::{Span, Symbol};

/// Declares methods that are those of [`Module`], for the source by itself.
macro_rules! as_module {
    ($($name:ident($($argument:ident: $type:ty),*) -> $answer:ty;)*) => {$(
        pub fn $name(&self, $($argument: $type),*) -> $answer {
            Module(self.alone()).$name($($argument),*)
        }
    )*};
}

#[doc(hidden)]
#[deprecated(note = "pass `Analysis::alone` to the method of `lox::Lox`")]
impl Analysis {
    as_module! {
        errors() -> Vec<Finding>;
        findings() -> Vec<Finding>;
        diagnose(error: &RuntimeError) -> Option<Finding>;
        calls() -> CallIndex;
        completions(offset: usize, limit: usize) -> CompletionList;
        hover(offset: usize) -> Option<Hover>;
        signature_help(offset: usize) -> Option<SignatureHelp>;
        highlights() -> Vec<Highlight>;
        occurrences(offset: usize) -> Vec<Occurrence>;
        prepare_rename(offset: usize) -> Result<Span, RenameRefusal>;
    }

    pub fn analysis(&self) -> &Self {
        self
    }

    pub fn compile(&self) -> Result<Program, Vec<Finding>> {
        Module(self.alone()).compile().map_err(|mut files| files.remove(0).errors)
    }

    pub fn call_graph(&self) -> CallGraph {
        let index = self.calls();
        let calls = (0..index.callables().len()).flat_map(|caller| index.calls_from(caller));
        CallGraph { callables: index.callables().to_vec(), calls: calls.collect() }
    }

    pub fn declared_names(&self, prefix: &str, limit: usize) -> Vec<Completion> {
        converted(Lox.declared_names(self.alone(), prefix, limit), Completion::of)
    }

    pub fn outline(&self) -> Vec<OutlineItem> {
        converted(Lox.outline(self.alone()), OutlineItem::of)
    }

    pub fn definitions(&self, offset: usize) -> Vec<Span> {
        converted(Module(self.alone()).definitions(offset), |place| place.span)
    }

    pub fn implementations(&self, offset: usize) -> Vec<Span> {
        converted(Module(self.alone()).implementations(offset), |place| place.span)
    }

    pub fn rename(&self, offset: usize, new_name: &str) -> Result<Vec<Span>, RenameRefusal> {
        let rename = |file| Lox.rename(file, boundary(self, offset), new_name);
        // This never answered for the files that it imports, and so cannot read.
        let edits = rename(self.alone()).or_else(|refusal| match refusal.possible_references() {
            Some([]) => rename(self.alone().ignoring_possible_references()),
            _ => Err(refusal),
        });
        Ok(converted(edits.map_err(RenameRefusal::of)?, |place| place.span))
    }

    pub fn storage(&self, symbol: Symbol<'_, Binding>) -> Storage {
        let storage = storage(self, symbol);
        match (storage.class, storage.index) {
            ("local", Some(slot)) => Storage::Local { slot, is_captured: storage.is_captured },
            (_, Some(index)) => Storage::Global(index),
            ("property", None) => Storage::Property,
            _ => Storage::None,
        }
    }
}
