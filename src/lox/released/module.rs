//! The queries of [`Lox`], as methods of a file.

use std::fmt;

use super::ide::{
    CallIndex, CompletionList, Highlight, Hover, Occurrence, Place, RenameRefusal, SignatureHelp,
};
use super::{FileErrors, Finding, boundary, converted};
use crate::Span;
use crate::language::{Language, Location};
use crate::lox::analysis::Analysis;
use crate::lox::bytecode::Program;
use crate::lox::language::{Description, Lox};
use crate::lox::module::File;
use crate::lox::vm::RuntimeError;

#[derive(Clone, Copy)]
pub struct Module<'p>(pub(super) File<'p>);

impl<'p> Module<'p> {
    pub fn key(self) -> &'p str {
        self.0.key()
    }

    pub fn name(self) -> String {
        self.0.source().name().to_owned()
    }

    pub fn analysis(self) -> &'p Analysis {
        self.0.tree()
    }

    pub fn with_imports(self) -> Vec<Self> {
        Lox.files(self.0).map(Self).collect()
    }

    pub fn errors(self) -> Vec<Finding> {
        Finding::all(Lox.errors(self.0))
    }

    pub fn findings(self) -> Vec<Finding> {
        Finding::all(Lox.findings(self.0))
    }

    pub fn compile(self) -> Result<Program, Vec<FileErrors>> {
        Lox.compile(self.0).map_err(FileErrors::all)
    }

    pub fn diagnose(self, error: &RuntimeError) -> Option<Finding> {
        Finding::of(Lox.diagnose(self.0, error)?)
    }

    pub fn calls(self) -> CallIndex {
        CallIndex::of(Lox.call_graph(self.0))
    }

    pub fn completions(self, offset: usize, limit: usize) -> CompletionList {
        CompletionList::of(Lox.complete(self.0, self.at(offset), limit))
    }

    pub fn hover(self, offset: usize) -> Option<Hover> {
        let Description { span, signatures, comment, notes } =
            Description::at(self.0, self.at(offset))?;
        Some(Hover { span, signatures, comment, notes })
    }

    pub fn signature_help(self, offset: usize) -> Option<SignatureHelp> {
        Lox.signature_help(self.0, self.at(offset)).map(SignatureHelp::of)
    }

    pub fn highlights(self) -> Vec<Highlight> {
        converted(Lox.tokens(self.0), Highlight::of)
    }

    pub fn definitions(self, offset: usize) -> Vec<Place<'p>> {
        self.places(Lox.definitions(self.0, self.at(offset)))
    }

    pub fn implementations(self, offset: usize) -> Vec<Place<'p>> {
        self.places(Lox.implementations(self.0, self.at(offset)))
    }

    pub fn occurrences(self, offset: usize) -> Vec<Occurrence> {
        converted(Lox.occurrences(self.0, self.at(offset)), Occurrence::of)
    }

    pub fn references(self, offset: usize) -> Vec<(Self, Vec<Occurrence>)> {
        let all = Lox.references(self.0, self.at(offset));
        let files = all.chunk_by(|a, b| a.location.file == b.location.file);
        files
            .map(|own| (self.holder(own[0].location), converted(own.to_vec(), Occurrence::of)))
            .collect()
    }

    pub fn prepare_rename(self, offset: usize) -> Result<Span, RenameRefusal> {
        let span = Lox.prepare_rename(self.0, self.at(offset)).map_err(RenameRefusal::of)?;
        span.ok_or_else(|| RenameRefusal("there is no declared name here".to_owned()))
    }

    pub fn rename(self, offset: usize, new_name: &str) -> Result<Vec<Place<'p>>, RenameRefusal> {
        let edits = Lox.rename(self.0, self.at(offset), new_name).map_err(RenameRefusal::of)?;
        Ok(self.places(edits))
    }

    fn at(self, offset: usize) -> u32 {
        boundary(self.analysis(), offset)
    }

    fn holder(self, place: Location) -> Self {
        let workspace = self.0.workspace();
        Self(workspace.document_of(workspace.project().get(place.file).expect("it is loaded")))
    }

    fn places(self, places: Vec<Location>) -> Vec<Place<'p>> {
        places.into_iter().map(|it| Place { module: self.holder(it), span: it.span }).collect()
    }
}

impl PartialEq for Module<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.analysis(), other.analysis())
    }
}

impl Eq for Module<'_> {}

impl fmt::Debug for Module<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Module").field(&self.key()).finish()
    }
}
