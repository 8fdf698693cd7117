//! Reads and binds files, and then the files that they import.

use std::collections::HashSet;
use std::fmt;
use std::panic::AssertUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::binder::Binder;
use super::definition::Language;
use super::files::{Files, ReadError};
use super::finder::Finder;
use super::keys::{BUILT_IN, is_standard_input, key_of, path_with_key};
use super::roots::{Origin, Root, Roots};
use super::source::Source;
use super::tasks::{self, catch_panic};
use super::types;
use super::workspace::{Slot, Workspace};
use crate::Builder;

pub(crate) type WorkspaceOf<L> = Workspace<<L as Language>::Payload, <L as Language>::Tree>;
pub(crate) type SlotOf<L> = Slot<<L as Language>::Payload, <L as Language>::Tree>;

/// Puts files into a [`Workspace`], with all that they import, directly or not.
///
/// Each file is bound once. An import that cannot be loaded is no error here: [`Workspace::error`]
/// keeps the reason, for a finding at the import. With the `tools` feature, `Loader::new` gives a
/// loader for the disk.
///
/// ```
/// # use scopetab::language::{Binder, Language, Loader, Settings, Source, Workspace};
/// # struct Words;
/// # impl Language for Words {
/// #     const SETTINGS: Settings = Settings::new(&["words"]);
/// #     type Payload = ();
/// #     type Tree = ();
/// #     fn bind(&self, text: &str, binder: &mut Binder<'_, ()>) {
/// #         binder.add_use(text, 0..text.len(), scopetab::Access::Read);
/// #     }
/// # }
/// let mut workspace = Workspace::new();
/// let loader = Loader::with_files(&Words, vec![Source::new("a.words", "hello")]);
/// let key = loader.load(&mut workspace, "a.words")?;
/// let findings = Words.findings(workspace.document(&key).unwrap());
/// assert_eq!(findings[0].message, "`hello` is not defined");
/// # Ok::<(), scopetab::language::ReadError>(())
/// ```
pub struct Loader<'l, L> {
    language: &'l L,
    pub(crate) finder: AssertUnwindSafe<Arc<Finder>>,
}

impl<'l, L: Language> Loader<'l, L> {
    /// A loader of `files`, with no import roots.
    pub fn with_files(language: &'l L, files: impl Files + 'static) -> Self {
        Self::from_parts(language, Arc::new(files), Arc::default())
    }

    /// Sets the project's folders, in which [`Binder::rooted_key`] looks. It also looks in the
    /// language's [libraries](Language::libraries), and in the [roots](Language::roots) of the
    /// manifests that are in these folders or above them.
    #[must_use]
    pub fn with_roots(self, roots: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        let (language, folders) =
            (self.language, roots.into_iter().map(|it| Root::new(it.as_ref())));
        self.with_changed_roots(|roots, files| {
            roots.set(&Origin::Workspace, folders, files);
            roots.set(&Origin::Language, language.libraries(), files);
            roots.read_workspace_manifests(language, files);
        })
    }

    /// Sets the further import roots that a user gives with `-I`.
    #[must_use]
    pub fn with_include(self, folders: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        let folders = folders.into_iter().map(|folder| Root::new(folder.as_ref()));
        self.with_changed_roots(|roots, files| roots.set(&Origin::Included, folders, files))
    }

    /// Reads the file at `path`, in place of any earlier version. Gives its key.
    ///
    /// # Errors
    ///
    /// If it cannot be read, or the language's binder panics on it.
    pub fn load(
        &self,
        workspace: &mut Workspace<L::Payload, L::Tree>,
        path: impl AsRef<Path>,
    ) -> Result<String, ReadError> {
        let path = self.finder.files.real_path(path.as_ref());
        let key = key_of(&path);
        self.install(workspace, vec![(key.clone(), self.read(&path))]);
        workspace.outcome(key)
    }

    /// Adds a text that is in memory as the file at its path. Gives its key.
    ///
    /// # Errors
    ///
    /// If the language's binder panics on it.
    pub fn insert(
        &self,
        workspace: &mut Workspace<L::Payload, L::Tree>,
        source: Source,
    ) -> Result<String, ReadError> {
        let path = self.place(source.path());
        let (key, note) = (key_of(&path), source.note().map(str::to_owned));
        let source = Source::from_parts(source.name().to_owned(), path, source.shared_text(), note);
        self.install(workspace, vec![(key.clone(), self.bind(source))]);
        workspace.outcome(key)
    }

    pub(crate) fn from_parts(language: &'l L, files: Arc<dyn Files>, roots: Arc<Roots>) -> Self {
        Self {
            language,
            finder: AssertUnwindSafe(Arc::new(Finder::new(files, roots, L::SETTINGS))),
        }
    }

    pub(crate) fn with_changed_roots(&self, change: impl FnOnce(&mut Roots, &dyn Files)) -> Self {
        let (files, mut roots) = (Arc::clone(&self.finder.files), Roots::clone(&self.finder.roots));
        change(&mut roots, &*files);
        Self::from_parts(self.language, files, Arc::new(roots))
    }

    /// As [`Loader::insert`], but `bind` binds this one file, and its path is its key as it is.
    #[cfg(feature = "lox")]
    pub(crate) fn insert_with(
        &self,
        workspace: &mut WorkspaceOf<L>,
        source: Source,
        bind: impl FnOnce(&mut Binder<'_, L::Payload>) -> L::Tree,
    ) -> Result<String, ReadError> {
        let key = key_of(source.path());
        self.install(workspace, vec![(key.clone(), self.bind_with(&source, bind))]);
        workspace.outcome(key)
    }

    /// Reads and binds the file at a real path.
    pub(crate) fn read(&self, path: &Path) -> SlotOf<L> {
        // The revision comes first, so that a write during the read shows as a later change.
        let revision = self.finder.files.revision(path);
        let outcome = self.finder.files.read(path).and_then(|source| self.bind(source).outcome);
        Slot { revision, outcome }
    }

    pub(crate) fn bind(&self, source: Source) -> SlotOf<L> {
        self.bind_with(&source, |binder| self.language.bind(source.text(), binder))
    }

    fn bind_with(
        &self,
        source: &Source,
        bind: impl FnOnce(&mut Binder<'_, L::Payload>) -> L::Tree,
    ) -> SlotOf<L> {
        let bound = catch_panic(|| {
            let builder = Builder::new().with_conventions(self.language.conventions());
            let mut binder = Binder::new(builder, source, &self.finder);
            let tree = bind(&mut binder);
            binder.finish(tree)
        });
        let outcome = bound.map_err(|panic| {
            ReadError::new(source.name(), format!("its binder panicked: {panic}"))
        });
        Slot { revision: None, outcome }
    }

    /// Binds again each of these files whose imports now lead elsewhere, from the text that it has.
    pub(crate) fn redirect<'k>(
        &self,
        workspace: &WorkspaceOf<L>,
        keys: impl IntoIterator<Item = &'k String>,
    ) -> Vec<(String, SlotOf<L>)> {
        let rebind = |key: &String| {
            let Slot { revision, outcome } = workspace.slots().get(key)?;
            let old = outcome.as_ref().ok()?;
            let is_stale = self.finder.redirects(old.source.path(), &old.searches);
            is_stale.then(|| {
                (key.clone(), Slot { revision: *revision, ..self.bind(old.source.clone()) })
            })
        };
        let for_each =
            |count, task: &(dyn Fn(usize) + Sync)| self.finder.files.for_each(count, task);
        tasks::map(Vec::from_iter(keys), rebind, for_each).into_iter().flatten().collect()
    }

    /// Loads what `slots` import and the workspace lacks, and links it all at once. Gives the keys
    /// whose answers changed.
    pub(crate) fn install(
        &self,
        workspace: &mut WorkspaceOf<L>,
        mut slots: Vec<(String, SlotOf<L>)>,
    ) -> Vec<String> {
        let mut seen: HashSet<_> = slots.iter().map(|(key, _)| key.clone()).collect();
        let mut followed = 0;
        while followed < slots.len() {
            let imports = slots[followed..].iter().flat_map(|(_, slot)| slot.imports());
            let wanted: Vec<_> = imports
                .filter(|&key| !workspace.slots().contains_key(key))
                .filter(|&key| !seen.contains(key) && seen.insert(key.to_owned()))
                .map(str::to_owned)
                .collect();
            followed = slots.len();
            let loaded = tasks::map(
                wanted,
                |key| self.import(&key).map(|slot| (key, slot)),
                |count, task| self.finder.files.for_each(count, task),
            );
            slots.extend(loaded.into_iter().flatten());
        }
        types::connect::<L>(workspace);
        workspace.apply_with(
            Some(Arc::clone(&self.finder)),
            slots.into_iter().map(|(key, slot)| (key, Some(slot))).collect(),
        )
    }

    /// `None` for the key of a built-in file that does not exist.
    fn import(&self, key: &str) -> Option<SlotOf<L>> {
        let Some(wanted) = key.strip_prefix(BUILT_IN) else {
            return Some(self.read(&path_with_key(key)));
        };
        let (_, text) = L::SETTINGS.built_in_files.iter().find(|(path, _)| *path == wanted)?;
        Some(self.bind(Source::new(key, *text)))
    }

    /// The path that a file is known by in a workspace.
    pub(crate) fn place(&self, path: &Path) -> PathBuf {
        if is_standard_input(path) { path.to_owned() } else { self.finder.files.real_path(path) }
    }
}

impl<L> fmt::Debug for Loader<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Loader").finish_non_exhaustive()
    }
}
