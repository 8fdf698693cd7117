//! The files that have been loaded: a project, with each file's text beside its table.

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use super::answers::Location;
use super::files::ReadError;
use super::finding::Finding;
use super::keys::BUILT_IN;
use super::source::Source;
use crate::project::{self, Project};
use crate::{Span, SymbolTable};

/// The files that a [`Loader`](super::Loader) has loaded, linked into a [`Project`].
///
/// `T` is the language's [payload](super::Language::Payload), and `S` its
/// [tree](super::Language::Tree).
pub struct Workspace<T, S = ()> {
    project: Project<T>,
    slots: HashMap<String, Slot<T, S>>,
}

/// One file of a [`Workspace`]. It is cheap to copy, and its methods take O(1) time.
pub struct Document<'w, T, S = ()> {
    workspace: &'w Workspace<T, S>,
    linked: project::File<'w, T>,
    bound: &'w Bound<T, S>,
    pub(crate) trusts_its_tables: bool,
}

/// What came of trying to load one file.
pub(crate) struct Slot<T, S> {
    /// The [revision](super::Files::revision) that was read, if any.
    pub(crate) revision: Option<u64>,
    pub(crate) outcome: Result<Bound<T, S>, ReadError>,
}

pub(crate) struct Bound<T, S> {
    pub(crate) source: Source,
    pub(crate) table: Arc<SymbolTable<T>>,
    pub(crate) tree: S,
    pub(crate) reported: Vec<Finding>,
    /// The spans that were [marked](super::Binder::mark_as_no_name), in any order.
    pub(crate) no_names: Box<[Span]>,
}

impl<T, S> Workspace<T, S> {
    /// A workspace with no files.
    pub fn new() -> Self {
        Self { project: Project::new(), slots: HashMap::new() }
    }

    /// The files' tables, linked.
    pub fn project(&self) -> &Project<T> {
        &self.project
    }

    /// The file with this key. `None` if it was not loaded, or [could not be](Workspace::error).
    pub fn document(&self, key: &str) -> Option<Document<'_, T, S>> {
        let bound = self.slots.get(key)?.outcome.as_ref().ok()?;
        Some(Document {
            workspace: self,
            linked: self.project.file(key)?,
            bound,
            trusts_its_tables: false,
        })
    }

    /// The document for a file of [`Workspace::project`].
    ///
    /// # Panics
    ///
    /// If the file is from another project, and this one has none with its key.
    pub fn document_of(&self, file: project::File<'_, T>) -> Document<'_, T, S> {
        self.document(file.key()).expect("the file is in this workspace")
    }

    /// All files, in order of key.
    pub fn documents(&self) -> impl Iterator<Item = Document<'_, T, S>> {
        self.project.files().map(|file| self.document_of(file))
    }

    /// Why the file with this key could not be loaded, if that was tried and failed.
    pub fn error(&self, key: &str) -> Option<&ReadError> {
        self.slots.get(key)?.outcome.as_ref().err()
    }

    /// Why each file that is there could not be loaded, in order of key.
    pub(crate) fn unreadable(&self) -> impl Iterator<Item = &ReadError> {
        let errors =
            self.slots.iter().filter_map(|(key, slot)| Some((key, slot.outcome.as_ref().err()?)));
        let mut errors = Vec::from_iter(errors.filter(|(_, error)| !error.is_not_found()));
        errors.sort_unstable_by_key(|&(key, _)| key);
        errors.into_iter().map(|(_, error)| error)
    }

    /// The key back, unless its file could not be loaded.
    pub(crate) fn outcome(&self, key: String) -> Result<String, ReadError> {
        self.error(&key).cloned().map_or(Ok(key), Err)
    }

    pub(crate) fn slots(&self) -> &HashMap<String, Slot<T, S>> {
        &self.slots
    }

    /// Replaces or, for `None`, removes each file, and gives the keys whose answers changed.
    pub(crate) fn apply(&mut self, edits: Vec<(String, Option<Slot<T, S>>)>) -> Vec<String> {
        let tables = edits.iter().map(|(key, slot)| {
            let bound = slot.as_ref().and_then(|slot| slot.outcome.as_ref().ok());
            (key, bound.map(|bound| Arc::clone(&bound.table)))
        });
        let mut changed = Vec::from_iter(self.project.apply(tables).changed().map(str::to_owned));
        for (key, slot) in edits {
            changed.push(key.clone());
            match slot {
                Some(slot) => self.slots.insert(key, slot),
                None => self.slots.remove(&key),
            };
        }
        changed
    }
}

impl<T, S> Slot<T, S> {
    /// The keys of the files that this one imports.
    pub(crate) fn imports(&self) -> impl Iterator<Item = &str> {
        self.outcome.iter().flat_map(|bound| bound.table.imported_files()).map(|(key, _)| key)
    }
}

impl<'w, T, S> Document<'w, T, S> {
    /// The workspace that it is in.
    pub fn workspace(self) -> &'w Workspace<T, S> {
        self.workspace
    }

    /// What other files know it by. For a file on disk, that is its absolute path.
    pub fn key(self) -> &'w str {
        self.linked.key()
    }

    /// Whether it is one of the language's [built-in files](super::Settings::built_in_files).
    pub fn is_built_in(self) -> bool {
        self.key().starts_with(BUILT_IN)
    }

    /// Its text, with its name and lines.
    pub fn source(self) -> &'w Source {
        &self.bound.source
    }

    /// Its text.
    pub fn text(self) -> &'w str {
        self.bound.source.text()
    }

    /// What [`Language::bind`](super::Language::bind) returned for it.
    pub fn tree(self) -> &'w S {
        &self.bound.tree
    }

    /// Its own table, in which names from other files are unresolved.
    pub fn table(self) -> &'w SymbolTable<T> {
        &self.bound.table
    }

    /// The file as part of the project, where uses resolve across files.
    pub fn linked(self) -> project::File<'w, T> {
        self.linked
    }

    /// What its binder [reported](super::Binder::report), in source order.
    pub fn reported(self) -> &'w [Finding] {
        &self.bound.reported
    }

    /// The same file, for a rename that the user is to confirm: the
    /// [standard one](super::standard::rename) then passes over possible references.
    #[must_use]
    pub fn ignoring_possible_references(self) -> Self {
        Self { trusts_its_tables: true, ..self }
    }

    pub(crate) fn no_names(self) -> &'w [Span] {
        &self.bound.no_names
    }

    /// A span of this file.
    pub fn at(self, span: Span) -> Location {
        Location { file: self.linked.id(), span }
    }
}

impl<T, S> Default for Workspace<T, S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, S> Clone for Document<'_, T, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, S> Copy for Document<'_, T, S> {}

impl<T, S> fmt::Debug for Workspace<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Workspace").field("files", &self.slots.len()).finish()
    }
}

impl<T, S> fmt::Debug for Document<'_, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Document").field(&self.key()).finish()
    }
}
