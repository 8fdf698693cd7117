//! What a language reports to while it walks one file.

use std::fmt;
use std::ops::{Deref, DerefMut};
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use super::finder::{Finder, Importer, Outcome, Search, Searches, Sought};
use super::finding::{Code, Finding};
use super::keys::key_of;
use super::roots::Root;
use super::source::Source;
use super::workspace::Bound;
use crate::text::Quoted;
use crate::{AsName, Builder, DeclareError, Qualifier, Rules, Span, SymbolId, SymbolTable};

/// A [`Builder`] for one file, which also takes findings and knows where other files are.
///
/// It dereferences to the builder. Scopes that are still open when
/// [`Language::bind`](super::Language::bind) returns are closed at the end of the text, so a
/// parser may simply stop at half-typed code.
pub struct Binder<'a, T> {
    builder: Builder<T>,
    source: &'a Source,
    finder: &'a Finder,
    importer: Importer<'a>,
    searches: Mutex<Searches>,
    is_left_out: bool,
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
    ///
    /// If there is no such file, the folders that were given with `-I` are tried.
    pub fn relative_key(&self, path: impl AsRef<Path>) -> String {
        self.search(path.as_ref(), Sought::Relative).0
    }

    /// The key for [`Builder::import_file`] of a path under the first import root that has it,
    /// or else of the [built-in file](super::Settings::built_in_files) with that path.
    ///
    /// This file's own root comes first. Then come those of the [manifests](super::Language::roots)
    /// above it, those from `-I`, the folders that are checked or open in the editor, and libraries.
    /// With no roots, this is [`Binder::relative_key`].
    pub fn rooted_key(&self, path: impl AsRef<Path>) -> String {
        self.search(path.as_ref(), Sought::Rooted).0
    }

    /// Imports a folder, as Go imports a package: the first that `path` leads to under the
    /// [roots](Binder::rooted_key) and that has source files whose names are `wanted`. Those files
    /// are loaded. Gives their [`folder_key`](Binder::folder_key), to name a [`Builder::package`].
    ///
    /// # Errors
    ///
    /// If there is no such folder, which is reported at `span` as any missing import is. The
    /// qualifier stands for it, so that names which might come from there are not reported too.
    pub fn import_folder(
        &mut self,
        path: impl AsRef<Path>,
        span: impl Into<Span>,
        wanted: fn(&str) -> bool,
    ) -> Result<String, Qualifier> {
        let span = span.into();
        match self.search(path.as_ref(), Sought::Folder(wanted, span)) {
            (key, true) => Err(self.builder.import_file(&key, span)),
            (key, false) => Ok(key),
        }
    }

    /// The key of this file's folder. On disk, that is its absolute path with links followed.
    pub fn folder_key(&self) -> String {
        key_of(&self.finder.files.locate(self.source.path(), Path::new("")))
    }

    /// Says which import root this file's own text implies, as when the file `x/shop/v1/a.proto`
    /// has the package `shop.v1`. Call it before any import. Unless a manifest or `-I` gives a root
    /// that holds the file, this one is searched first. Other files fall back on it.
    pub fn infer_root(&mut self, folder: impl AsRef<Path>) {
        let root = Arc::new(Root::new(self.finder.files.real_path(folder.as_ref())));
        self.importer = self.finder.importer(self.source.path(), Some(Arc::clone(&root)));
        self.searches.get_mut().unwrap_or_else(PoisonError::into_inner).inferred_root = Some(root);
    }

    /// Whether this file is in a [library](Root::library). It is never checked, so a binder may
    /// save time by skipping what no other file can see.
    pub fn is_library(&self) -> bool {
        self.searches.lock().unwrap_or_else(PoisonError::into_inner).is_library
    }

    /// Says that this file is no part of the build, as when it is for another platform. Bind nothing
    /// in it. It gets no findings, but a rename takes its words for possible references.
    pub fn leave_out(&mut self) {
        self.is_left_out = true;
    }

    /// Takes a table that was built elsewhere, in place of whatever the builder has been told.
    pub fn set_table(&mut self, table: impl Into<Arc<SymbolTable<T>>>) {
        self.table = Some(table.into());
    }

    pub(super) fn new(builder: Builder<T>, source: &'a Source, finder: &'a Finder) -> Self {
        let is_library = finder.roots.is_library(source.path());
        Self {
            builder,
            source,
            finder,
            importer: finder.importer(source.path(), None),
            searches: Mutex::new(Searches { is_library, ..Searches::default() }),
            is_left_out: false,
            findings: Vec::new(),
            no_names: Vec::new(),
            table: None,
        }
    }

    pub(super) fn finish<S>(self, tree: S) -> Bound<T, S> {
        let Self {
            mut builder, source, mut findings, no_names, table, searches, is_left_out, ..
        } = self;
        findings.sort_by_key(|finding| finding.span.start);
        let table = table.unwrap_or_else(|| {
            while builder.exit_unclosed(source.text().len() as u32).is_ok() {}
            Arc::new(builder.finish().expect("every scope was just closed"))
        });
        let mut searches = searches.into_inner().unwrap_or_else(PoisonError::into_inner);
        searches.all.shrink_to_fit();
        let (source, searches) = (source.clone(), Arc::new(searches));
        Bound {
            source,
            table,
            tree,
            reported: findings,
            no_names: no_names.into(),
            searches,
            is_left_out,
        }
    }

    /// Records the search. Gives the key that it led to, and whether that is known to be missing.
    fn search(&self, path: &Path, sought: Sought) -> (String, bool) {
        let found = self.importer.find(path, sought);
        let answer = (found.key.to_string(), found.outcome == Outcome::Missing);
        let mut searches = self.searches.lock().unwrap_or_else(PoisonError::into_inner);
        searches.all.push(Search { path: path.into(), sought, found });
        answer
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
