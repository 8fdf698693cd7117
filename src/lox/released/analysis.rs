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

#[doc(hidden)]
#[deprecated(note = "pass `Analysis::alone` to the method of `lox::Lox`")]
impl Analysis {
    pub fn analysis(&self) -> &Self {
        self
    }

    pub fn errors(&self) -> Vec<Finding> {
        Module(self.alone()).errors()
    }

    pub fn findings(&self) -> Vec<Finding> {
        Module(self.alone()).findings()
    }

    pub fn compile(&self) -> Result<Program, Vec<Finding>> {
        Module(self.alone()).compile().map_err(|mut files| files.remove(0).errors)
    }

    pub fn diagnose(&self, error: &RuntimeError) -> Option<Finding> {
        Module(self.alone()).diagnose(error)
    }

    pub fn calls(&self) -> CallIndex {
        Module(self.alone()).calls()
    }

    pub fn call_graph(&self) -> CallGraph {
        let index = self.calls();
        let calls = (0..index.callables().len()).flat_map(|caller| index.calls_from(caller));
        CallGraph { callables: index.callables().to_vec(), calls: calls.collect() }
    }

    pub fn completions(&self, offset: usize, limit: usize) -> CompletionList {
        Module(self.alone()).completions(offset, limit)
    }

    pub fn declared_names(&self, prefix: &str, limit: usize) -> Vec<Completion> {
        converted(Lox.declared_names(self.alone(), prefix, limit), Completion::of)
    }

    pub fn hover(&self, offset: usize) -> Option<Hover> {
        Module(self.alone()).hover(offset)
    }

    pub fn signature_help(&self, offset: usize) -> Option<SignatureHelp> {
        Module(self.alone()).signature_help(offset)
    }

    pub fn highlights(&self) -> Vec<Highlight> {
        Module(self.alone()).highlights()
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

    pub fn occurrences(&self, offset: usize) -> Vec<Occurrence> {
        Module(self.alone()).occurrences(offset)
    }

    pub fn prepare_rename(&self, offset: usize) -> Result<Span, RenameRefusal> {
        Module(self.alone()).prepare_rename(offset)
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
