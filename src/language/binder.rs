//! What a language reports to while it walks one file.

use std::fmt;
use std::ops::{Deref, DerefMut};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::files::Files;
use super::finding::{Code, Finding};
use super::keys::{BUILT_IN, key_of};
use super::settings::Settings;
use super::source::Source;
use super::workspace::Bound;
use crate::text::Quoted;
use crate::{AsName, Builder, DeclareError, Rules, Span, SymbolId, SymbolTable};

/// A [`Builder`] for one file, which also takes findings and knows where other files are.
///
/// It dereferences to the builder. Scopes that are still open when
/// [`Language::bind`](super::Language::bind) returns are closed at the end of the text, so a
/// parser may simply stop at half-typed code.
pub struct Binder<'a, T> {
    builder: Builder<T>,
    source: &'a Source,
    files: &'a dyn Files,
    roots: &'a [PathBuf],
    settings: &'a Settings,
    findings: Vec<Finding>,
    no_names: Vec<Span>,
    table: Option<Arc<SymbolTable<T>>>,
}

impl<'a, T> Binder<'a, T> {
    /// The file that is being bound.
    pub fn source(&self) -> &'a Source {
        self.source
    }

    /// Records a finding that needs no other file, such as a syntax error.
    pub fn report(&mut self, finding: Finding) {
        self.findings.push(finding);
    }

    /// Says that nothing in `span` names a symbol, as with a word that is a keyword only here. A
    /// rename then leaves it alone, where it would take an unreported word for a
    /// [possible reference](super::standard::rename). Comments and strings need no mark.
    pub fn mark_as_no_name(&mut self, span: impl Into<Span>) {
        self.no_names.push(span.into());
    }

    /// As [`Builder::declare_with`], but a refused declaration becomes a finding, and gives `None`.
    pub fn declare_or_report(
        &mut self,
        name: impl AsName,
        span: impl Into<Span>,
        payload: T,
        rules: Rules,
    ) -> Option<SymbolId> {
        let span = span.into();
        let error = match self.builder.declare_with(name, span, payload, rules) {
            Ok(symbol) => return Some(symbol),
            Err(error) => error,
        };
        let finding = |message| Finding::new(Code::DUPLICATE_DECLARATION, span, message);
        self.report(match error {
            DeclareError::Duplicate(first) => {
                let name = Quoted(self.builder.name_of(first));
                let again = finding(format!("{name} is already declared in this scope"))
                    .with_label("declared again here");
                match self.builder.span_of(first) {
                    first if first.is_empty() => again,
                    first => again.with_related(first, "first declared here"),
                }
            }
            other => finding(format!("this cannot be declared here: {other}")),
        });
        None
    }

    /// The key for [`Builder::import_file`] of a path that is relative to this file. For a text
    /// that has no file, it is relative to the working folder, or in the server to the first
    /// workspace folder. Every spelling of one file gives the same key, even if it is missing.
    pub fn relative_key(&self, path: impl AsRef<Path>) -> String {
        key_of(&self.files.locate(self.source.path(), path.as_ref()))
    }

    /// The key for [`Builder::import_file`] of a path under the first import root that has it,
    /// or else of the [built-in file](Settings::built_in_files) with that path.
    ///
    /// The roots are the folders given to `check`, and the working folder if a file is given; in
    /// the server they are the workspace folders. With no roots, this is [`Binder::relative_key`].
    pub fn rooted_key(&self, path: impl AsRef<Path>) -> String {
        let (path, roots) = (path.as_ref(), self.roots);
        let under = |root: &PathBuf| self.files.real_path(&root.join(path));
        let built_in = self.settings.built_in_files.iter().find(|(own, _)| Path::new(own) == path);
        // With one place to look, there is no need to ask the disk.
        if roots.len() + usize::from(built_in.is_some()) > 1
            && let Some(found) = roots.iter().map(under).find(|file| self.files.is_file(file))
        {
            return key_of(&found);
        }
        match (built_in, roots.first()) {
            (Some((own, _)), _) => format!("{BUILT_IN}{own}"),
            (None, Some(first)) => key_of(&under(first)),
            (None, None) => self.relative_key(path),
        }
    }

    /// Takes a table that was built elsewhere, in place of whatever the builder has been told.
    pub fn set_table(&mut self, table: impl Into<Arc<SymbolTable<T>>>) {
        self.table = Some(table.into());
    }

    pub(crate) fn new(
        builder: Builder<T>,
        source: &'a Source,
        files: &'a dyn Files,
        roots: &'a [PathBuf],
        settings: &'a Settings,
    ) -> Self {
        Self {
            builder,
            source,
            files,
            roots,
            settings,
            findings: Vec::new(),
            no_names: Vec::new(),
            table: None,
        }
    }

    pub(crate) fn finish<S>(self, tree: S) -> Bound<T, S> {
        let Self { mut builder, source, mut findings, no_names, table, .. } = self;
        findings.sort_by_key(|finding| finding.span.start);
        let table = table.unwrap_or_else(|| {
            while builder.exit_unclosed(source.text().len() as u32).is_ok() {}
            Arc::new(builder.finish().expect("every scope was just closed"))
        });
        Bound { source: source.clone(), table, tree, reported: findings, no_names: no_names.into() }
    }
}

impl<T> Deref for Binder<'_, T> {
    type Target = Builder<T>;

    fn deref(&self) -> &Builder<T> {
        &self.builder
    }
}

impl<T> DerefMut for Binder<'_, T> {
    fn deref_mut(&mut self) -> &mut Builder<T> {
        &mut self.builder
    }
}

impl<T> fmt::Debug for Binder<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Binder").field("source", self.source).finish_non_exhaustive()
    }
}
