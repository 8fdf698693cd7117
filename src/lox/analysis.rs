//! A source file, parsed and resolved.

use std::sync::{Arc, OnceLock};

use super::bytecode::{Program, Unit};
use super::compile::{LastValue, TooLarge, compile};
use super::finding::{Code, Finding};
use super::resolve::{
    Binding, Definition, Earlier, NO_LOADER, Resolution, Symbol, resolve, unloaded_import,
};
use super::syntax::ast::Ast;
use super::syntax::lexeme::Lexeme;
use super::syntax::{Parsed, parse};
use crate::text::LineIndex;
use crate::{Span, SymbolTable};

/// A Lox source with its tree and symbol table: the start of checking, compiling and every editor
/// query. Offsets in and out are bytes of the source.
///
/// It knows of no other file, so to it every import is an error. [`Modules`](super::Modules)
/// follows them.
#[derive(Debug)]
pub struct Analysis {
    pub(super) source: Arc<str>,
    pub(super) parsed: Parsed,
    pub(super) resolution: Resolution,
    lines: OnceLock<LineIndex>,
}

impl Analysis {
    /// Parses and resolves `source`, in linear time. Any text will do: mistakes become findings.
    pub fn new(source: impl Into<Arc<str>>) -> Self {
        Self::among(source.into(), &str::to_owned, Earlier::default())
    }

    /// The text that was analysed.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// The symbol table. Its root holds the natives, and the root's one child the globals.
    pub fn table(&self) -> &SymbolTable<Binding> {
        &self.resolution.table
    }

    /// The [table](Analysis::table), to put in a project without a copy.
    pub fn shared_table(&self) -> Arc<SymbolTable<Binding>> {
        Arc::clone(&self.resolution.table)
    }

    /// The errors that stop the program from being compiled, in source order.
    /// [`Analysis::findings`] has these and more.
    pub fn errors(&self) -> Vec<Finding> {
        let imports = self.resolution.imports().iter().map(|import| import.path);
        self.errors_with(imports.map(|path| unloaded_import(self.text(path), path, NO_LOADER)))
    }

    /// Compiles the program in linear time, or gives the errors that prevent it, in source order.
    pub fn compile(&self) -> Result<Program, Vec<Finding>> {
        let errors = self.errors();
        if !errors.is_empty() {
            return Err(errors);
        }
        Ok(Program { units: vec![self.unit(LastValue::Discard)?] })
    }

    /// The errors of the file by itself, and those that `linking` found, in source order.
    pub(super) fn errors_with(&self, linking: impl IntoIterator<Item = Finding>) -> Vec<Finding> {
        // A path in the wrong quotes has its syntax error, and was never the name of a file.
        let is_misquoted =
            |it: &Finding| it.code == Code::MissingImport && !self.text(it.span).starts_with('"');
        let linking = linking.into_iter().filter(|error| !is_misquoted(error));
        let later = self.resolution.errors.iter().cloned().chain(linking);
        let later = later.filter(|error| !self.parsed.excuses(error));
        self.in_order(self.parsed.errors.iter().cloned().chain(later).collect())
    }

    /// Compiles a file that has no errors.
    pub(super) fn unit(&self, last_value: LastValue) -> Result<Unit, Vec<Finding>> {
        compile(&self.source, self.ast(), &self.resolution, last_value).map_err(
            |TooLarge { span }| {
                let message =
                    "this expression needs more temporary values than a call frame can hold";
                let finding =
                    Finding::new(Code::FunctionTooLarge, span, message, "no room for this");
                vec![finding.help("compute some of its parts in statements of their own")]
            },
        )
    }

    /// Analyses one file of several, or one input of several at a prompt. `locate` gives the key
    /// of the file that an import's path means.
    pub(super) fn among(
        source: Arc<str>,
        locate: &dyn Fn(&str) -> String,
        earlier: Earlier<'_>,
    ) -> Self {
        let mut parsed = parse(&source, &|ast| count_errors(&source, ast));
        let mut resolution = resolve(&source, &parsed.ast, locate, earlier);
        if let Some(refusal) = resolution.refusal() {
            parsed = Parsed::refused(refusal.clone());
            resolution = resolve(&source, &parsed.ast, locate, earlier);
        }
        Self { source, parsed, resolution, lines: OnceLock::new() }
    }

    /// Sorts findings by position, and keeps their spans within the source.
    pub(super) fn in_order(&self, mut findings: Vec<Finding>) -> Vec<Finding> {
        for finding in &mut findings {
            finding.span = self.clamp(finding.span);
            finding.related.iter_mut().for_each(|(span, _)| *span = self.clamp(*span));
        }
        findings.sort_by_key(|finding| finding.span.start);
        findings
    }

    pub(super) fn ast(&self) -> &Ast {
        &self.parsed.ast
    }

    pub(super) fn lexemes(&self) -> &[Lexeme] {
        self.parsed.lexemes(&self.source)
    }

    /// Whether a syntax error kept the word at `span` from being a use or a declaration.
    pub(super) fn was_skipped(&self, word: Span) -> bool {
        self.parsed.is_garbled(word)
            && self.table().use_at(word.start).is_none()
            && self.table().symbol_at(word.start).is_none()
    }

    /// The line that holds `offset`, from 1.
    pub(super) fn line_of(&self, offset: u32) -> usize {
        self.lines.get_or_init(|| LineIndex::new(&self.source)).line_of(offset) as usize + 1
    }

    /// The nearest character boundary at or before a caller's offset.
    pub(super) fn offset(&self, offset: usize) -> u32 {
        let last = offset.min(self.source.len()).min(u32::MAX as usize);
        (0..=last).rfind(|&offset| self.source.is_char_boundary(offset)).unwrap_or(0) as u32
    }

    pub(super) fn text(&self, span: Span) -> &str {
        &self.source[self.clamp(span).range()]
    }

    /// Cuts off the one offset by which something unclosed runs past the end.
    pub(super) fn clamp(&self, span: Span) -> Span {
        let end = u32::try_from(self.source.len()).unwrap_or(u32::MAX).min(span.end);
        Span::new(span.start.min(end), end)
    }

    /// Whether a symbol that is in scope at `offset` can have a value by the time code there runs.
    pub(super) fn is_usable_at(&self, symbol: Symbol<'_>, offset: u32) -> bool {
        // Globals bind late, and one that replaces a native holds the native until then.
        let is_deferred =
            || self.table().scope_at(offset).function().is_some() || symbol.shadows().is_some();
        self.ready_from(symbol) <= offset
            || (symbol.scope() == self.resolution.file() && is_deferred())
    }

    /// The offset from which a symbol's declaration has given it a value.
    pub(super) fn ready_from(&self, symbol: Symbol<'_>) -> u32 {
        match symbol.payload().definition {
            Definition::Variable(statement) => self.ast()[statement].span.end,
            Definition::Function(_) | Definition::Class(_) => symbol.span().end,
            _ => 0,
        }
    }
}

/// How many errors resolving `ast` would find, counting each use of an undefined name.
fn count_errors(source: &str, ast: &Ast) -> usize {
    let resolution = resolve(source, ast, &str::to_owned, Earlier::default());
    resolution.errors.len() + resolution.table.unresolved_uses().count()
}
