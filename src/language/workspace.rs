//! The files that have been loaded: a project, with each file's text beside its table.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::panic::AssertUnwindSafe;
use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock};

use super::answers::Location;
use super::files::ReadError;
use super::finder::{Finder, Importer, Searches, Sought};
use super::finding::Finding;
use super::keys::{BUILT_IN, path_with_key};
use super::source::Source;
use crate::project::{self, FileId, Project, TypedProject};
use crate::{Namespace, Span, SymbolTable};

/// The files that a [`Loader`](super::Loader) has loaded, linked into a [`Project`].
///
/// `T` is the language's [payload](super::Language::Payload), and `S` its
/// [tree](super::Language::Tree).
pub struct Workspace<T, S = ()> {
    pub(super) typed: TypedProject<T, Loaded<T, S>>,
    /// The folders that could not be searched for the project's files.
    pub(crate) unreadable_folders: Vec<ReadError>,
    /// The keys of the files, by what follows their last slash. It is built when first needed.
    keys_by_name: OnceLock<HashMap<String, Vec<String>>>,
    /// For each name that [`ByName`](super::standard::ByName) was lately asked about, the files that
    /// are in one program with a declaration of it.
    pub(super) files_with_name: Mutex<HashMap<(Namespace, String), HashSet<FileId>>>,
}

/// What a type checker can read beside the project, and so changes only together with that.
pub(super) struct Loaded<T, S> {
    slots: HashMap<String, Slot<T, S>>,
    /// That of the loader that last added a file.
    finder: Option<AssertUnwindSafe<Arc<Finder>>>,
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
    pub(crate) searches: Arc<Searches>,
    pub(crate) is_left_out: bool,
    /// The spans that were [marked](super::Binder::mark_as_no_name), in any order.
    pub(crate) no_names: Box<[Span]>,
}

impl<T, S> Workspace<T, S> {
    /// A workspace with no files.
    pub fn new() -> Self {
        let loaded = Loaded { slots: HashMap::new(), finder: None };
        Self::around(TypedProject::unconnected(Project::new(), loaded))
    }

    pub(super) fn around(typed: TypedProject<T, Loaded<T, S>>) -> Self {
        Self {
            typed,
            unreadable_folders: Vec::new(),
            keys_by_name: OnceLock::new(),
            files_with_name: Mutex::default(),
        }
    }

    /// The files' tables, linked.
    pub fn project(&self) -> &Project<T> {
        &self.typed
    }

    /// The file with this key. `None` if it was not loaded, or [could not be](Workspace::error).
    pub fn document(&self, key: &str) -> Option<Document<'_, T, S>> {
        let bound = self.slots().get(key)?.outcome.as_ref().ok()?;
        Some(Document {
            workspace: self,
            linked: self.project().file(key)?,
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
        self.project().files().map(|file| self.document_of(file))
    }

    /// Why the file with this key could not be loaded, if that was tried and failed.
    pub fn error(&self, key: &str) -> Option<&ReadError> {
        self.slots().get(key)?.outcome.as_ref().err()
    }

    /// The project's files and folders that exist but could not be loaded, in order of name. Any
    /// name may be used in one of them. Takes a pass over the files.
    pub(crate) fn unreadable(&self) -> impl Iterator<Item = &ReadError> {
        let is_library = |key: &str| {
            self.finder().is_some_and(|finder| finder.roots.is_library(&path_with_key(key)))
        };
        let files = self.slots().iter().filter_map(|(key, slot)| {
            slot.outcome.as_ref().err().filter(|error| !error.is_not_found() && !is_library(key))
        });
        let mut errors = Vec::from_iter(files.chain(&self.unreadable_folders));
        errors.sort_by_cached_key(|error| error.to_string());
        errors.into_iter()
    }

    /// Forgets each file whose key `keep` refuses, also one that could not be loaded. To the files
    /// that import it, it is then missing.
    pub fn retain(&mut self, keep: impl Fn(&str) -> bool) {
        let unwanted = self.slots().keys().filter(|key| !keep(key));
        self.apply(unwanted.map(|key| (key.clone(), None)).collect());
    }

    /// The endings of the names of source files.
    pub(crate) fn extensions(&self) -> &'static [&'static str] {
        self.finder().map_or(&[], |finder| finder.settings.extensions)
    }

    /// The keys, in order, of the files that have the same name as `path`, in whichever folder.
    pub(super) fn namesakes(&self, path: &Path) -> &[String] {
        let name = |path: &Path| path.file_name().unwrap_or_default().display().to_string();
        let index = self.keys_by_name.get_or_init(|| {
            let mut index = HashMap::<_, Vec<_>>::new();
            for key in self.project().files().map(project::File::key) {
                index.entry(name(Path::new(key))).or_default().push(key.to_owned());
            }
            index
        });
        index.get(&name(path)).map_or(&[], Vec::as_slice)
    }

    /// The key back, unless its file could not be loaded.
    pub(crate) fn outcome(&self, key: String) -> Result<String, ReadError> {
        self.error(&key).cloned().map_or(Ok(key), Err)
    }

    pub(crate) fn slots(&self) -> &HashMap<String, Slot<T, S>> {
        &self.typed.checker().slots
    }

    pub(crate) fn finder(&self) -> Option<&Arc<Finder>> {
        self.typed.checker().finder.as_deref()
    }

    /// Replaces or, for `None`, removes each file, and gives the keys whose answers from scopes
    /// changed. Those of a type checker may have changed in any file.
    pub(crate) fn apply(&mut self, edits: Vec<(String, Option<Slot<T, S>>)>) -> Vec<String> {
        self.apply_with(self.finder().cloned(), edits)
    }

    /// The same, for files that `finder` has found.
    pub(super) fn apply_with(
        &mut self,
        finder: Option<Arc<Finder>>,
        edits: Vec<(String, Option<Slot<T, S>>)>,
    ) -> Vec<String> {
        let mut changed = Vec::from_iter(edits.iter().map(|(key, _)| key.clone()));
        self.keys_by_name.take();
        self.files_with_name = Mutex::default();
        self.typed.edit(|project, loaded| {
            let update = project.apply(edits.iter().map(|(key, slot)| {
                let bound = slot.as_ref().and_then(|slot| slot.outcome.as_ref().ok());
                (key, bound.map(|bound| Arc::clone(&bound.table)))
            }));
            changed.extend(update.changed().map(str::to_owned));
            loaded.finder = finder.map(AssertUnwindSafe);
            for (key, slot) in edits {
                match slot {
                    Some(slot) => loaded.slots.insert(key, slot),
                    None => loaded.slots.remove(&key),
                };
            }
            update
        });
        changed
    }
}

impl<T, S> Slot<T, S> {
    /// The keys of the files that this one imports, singly or by their folder.
    pub(crate) fn imports(&self) -> impl Iterator<Item = &str> {
        self.outcome.iter().flat_map(|bound| {
            bound.table.imported_files().map(|(key, _)| key).chain(bound.searches.folder_files())
        })
    }

    /// The import root that its text implies, unless it is in a library.
    pub(crate) fn inferred_root(&self) -> Option<&Path> {
        self.outcome.as_ref().ok()?.searches.inferred_root()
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

    /// Whether it is in a [library](super::Root::library).
    pub fn is_library(self) -> bool {
        self.bound.searches.is_library
    }

    /// Whether it is built in or in a library, and so must not be edited.
    pub fn is_read_only(self) -> bool {
        self.is_built_in() || self.is_library()
    }

    /// Whether its binder [left it out](super::Binder::leave_out) of the build.
    pub fn is_left_out(self) -> bool {
        self.bound.is_left_out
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

    /// What is in the folder that this file's imports mean by `folder`, under every root, in the form
    /// of [`Files::list`](super::Files::list) and in order.
    pub(crate) fn list(self, folder: &str) -> Vec<String> {
        // The import that is being typed shows whether such paths start here or at a root.
        let mut searches = self.searches().all.iter();
        let typed = searches.rfind(|search| search.path.to_string_lossy().starts_with(folder));
        let sought = typed.map_or(Sought::Relative, |search| search.sought);
        let mut entries = self.importer().list(Path::new(folder), sought);
        entries.sort_unstable();
        entries.dedup();
        entries
    }

    pub(crate) fn searches(self) -> &'w Searches {
        &self.bound.searches
    }

    pub(crate) fn finder(self) -> &'w Finder {
        self.workspace.finder().expect("a loader added this file")
    }

    pub(super) fn importer(self) -> Importer<'w> {
        self.finder().importer(self.source().path(), self.searches().inferred_root.clone())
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
        f.debug_struct("Workspace").field("files", &self.slots().len()).finish()
    }
}

impl<T, S> fmt::Debug for Document<'_, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Document").field(&self.key()).finish()
    }
}
