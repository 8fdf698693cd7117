//! A source file, parsed and resolved.

use std::sync::{Arc, Mutex, OnceLock};

use super::calls::CallGraph;
use super::resolve::{Binding, Definition, Earlier, Import, Resolution, Symbol, VALUES, resolve};
use super::syntax::ast::{Ast, StmtKind};
use super::syntax::lexeme::Lexeme;
use super::syntax::{Parsed, parse};
use crate::language::{Finding, Workspace};
use crate::project::FileId;
use crate::{Span, SymbolTable};

/// One Lox source, parsed and resolved by itself. It is the [tree](crate::language::Language::Tree)
/// that [`Lox`](super::Lox) keeps for each file.
///
/// To ask about a source that imports nothing, pass [`Analysis::alone`] to a method of `Lox`.
#[derive(Debug)]
pub struct Analysis {
    pub(super) source: Arc<str>,
    pub(super) parsed: Arc<Parsed>,
    pub(super) resolution: Arc<Resolution>,
    /// The project that holds this file and no other, made on first use.
    pub(super) alone: OnceLock<Box<Workspace<Binding, Self>>>,
    /// The calls among the files connected with this one, and the versions that they were read from.
    pub(super) calls: Mutex<Option<(Vec<FileId>, Arc<CallGraph>)>>,
}

impl Analysis {
    /// Parses and resolves `source`, in linear time. Any text will do: mistakes become findings.
    pub fn new(source: impl Into<Arc<str>>) -> Self {
        // Alone, a file has the empty key, and `import "";` must not mean the file itself.
        let locate = |path: &str| if path.is_empty() { "." } else { path }.to_owned();
        Self::among(source.into(), &locate, Earlier::default())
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
        Self::from_parts(source, parsed.into(), resolution.into())
    }

    pub(super) fn from_parts(
        source: Arc<str>,
        parsed: Arc<Parsed>,
        resolution: Arc<Resolution>,
    ) -> Self {
        Self { source, parsed, resolution, alone: OnceLock::new(), calls: Mutex::default() }
    }

    /// The errors that can be seen without any other file.
    pub(super) fn own_errors(&self) -> Vec<Finding> {
        let resolved = self.resolution.errors.iter().filter(|error| !self.parsed.excuses(error));
        self.in_order(self.parsed.errors.iter().chain(resolved).cloned().collect())
    }

    /// Sorts findings by position, and keeps their spans within the source.
    pub(super) fn in_order(&self, mut findings: Vec<Finding>) -> Vec<Finding> {
        for finding in &mut findings {
            finding.span = self.clamp(finding.span);
            finding.related.iter_mut().for_each(|related| related.span = self.clamp(related.span));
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

    /// The tokens that start before `offset`.
    pub(super) fn lexemes_before(&self, offset: u32) -> &[Lexeme] {
        let lexemes = self.lexemes();
        &lexemes[..lexemes.partition_point(|lexeme| lexeme.span.start < offset)]
    }

    pub(super) fn imports(&self) -> &[Import] {
        self.resolution.imports()
    }

    /// Each import up to its module's name. Only there are `import` and `as` keywords, and not names.
    pub(super) fn import_keywords(&self) -> impl Iterator<Item = Span> {
        let ast = self.ast();
        let statements = self.imports().iter().filter_map(|import| Some(ast[import.statement?]));
        statements.filter_map(move |statement| match statement.kind {
            StmtKind::Import { path, alias } => {
                let end = alias.map_or(path.end, |alias| ast[alias].start);
                Some(Span::new(statement.span.start, end))
            }
            _ => None,
        })
    }

    /// The global `name` that this file declares, public or not.
    pub(super) fn global(&self, name: &str) -> Option<Symbol<'_>> {
        let global = self.resolution.file().members().lookup((VALUES, name)).symbol();
        global.filter(|global| !matches!(global.payload().definition, Definition::Module(_)))
    }

    pub(super) fn exports(&self, name: &str) -> bool {
        !name.starts_with('_') && self.global(name).is_some()
    }

    /// Whether a syntax error kept the word at `span` from being a use or a declaration.
    pub(super) fn was_skipped(&self, word: Span) -> bool {
        self.parsed.is_garbled(word)
            && self.table().use_at(word.start).is_none()
            && self.table().symbol_at(word.start).is_none()
    }

    /// The nearest character boundary at or before a caller's offset.
    pub(super) fn boundary(&self, offset: u32) -> u32 {
        let last = self.source.len().min(offset as usize);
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
