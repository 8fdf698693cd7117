//! Reads and binds files, and then the files that they import.

use std::collections::HashSet;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::binder::Binder;
use super::definition::Language;
use super::files::{Files, ReadError};
use super::keys::{BUILT_IN, is_standard_input, key_of, path_with_key};
use super::source::Source;
use super::tasks::{self, catch_panic};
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
    pub(crate) files: Arc<dyn Files>,
    /// Where imports that are not relative to their file are sought, in order. Real paths.
    roots: Vec<PathBuf>,
}

impl<'l, L: Language> Loader<'l, L> {
    /// A loader of `files`, with no import roots.
    pub fn with_files(language: &'l L, files: impl Files + 'static) -> Self {
        Self { language, files: Arc::new(files), roots: Vec::new() }
    }

    /// Sets the folders in which [`Binder::rooted_key`] looks, in order.
    #[must_use]
    pub fn with_roots(mut self, roots: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        self.roots = roots.into_iter().map(|root| self.files.real_path(root.as_ref())).collect();
        self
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
        let path = self.files.real_path(path.as_ref());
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

    /// Reads and binds the file at a real path.
    pub(crate) fn read(&self, path: &Path) -> SlotOf<L> {
        // The revision comes first, so that a write during the read shows as a later change.
        let revision = self.files.revision(path);
        let outcome = self.files.read(path).and_then(|source| self.bind(source).outcome);
        Slot { revision, outcome }
    }

    pub(crate) fn bind(&self, source: Source) -> SlotOf<L> {
        let settings = L::SETTINGS;
        let bound = catch_panic(|| {
            let builder = Builder::new().with_conventions(self.language.conventions());
            let mut binder = Binder::new(builder, &source, &*self.files, &self.roots, &settings);
            let tree = self.language.bind(source.text(), &mut binder);
            binder.finish(tree)
        });
        let outcome = bound.map_err(|panic| {
            ReadError::new(source.name(), format!("its binder panicked: {panic}"))
        });
        Slot { revision: None, outcome }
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
                |count, task| self.files.for_each(count, task),
            );
            slots.extend(loaded.into_iter().flatten());
        }
        workspace.apply(slots.into_iter().map(|(key, slot)| (key, Some(slot))).collect())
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
        if is_standard_input(path) { path.to_owned() } else { self.files.real_path(path) }
    }
}

impl<L> fmt::Debug for Loader<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Loader").field("roots", &self.roots).finish_non_exhaustive()
    }
}
