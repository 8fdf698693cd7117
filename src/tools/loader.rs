//! Reads and binds files, and then the files that they import.

use std::collections::HashSet;
use std::fmt;
use std::path::{Path, PathBuf};

use super::binder::Binder;
use super::language::Language;
use super::paths::{BUILT_IN, Paths, key_of, path_of};
use super::read::{Cause, ReadError, Stamp, display_name, is_standard_input};
use super::source::Source;
use super::threads::{FOREGROUND, catch_panic};
use super::workspace::{Bound, Slot, Workspace};
use crate::Builder;

pub(super) type WorkspaceOf<L> = Workspace<<L as Language>::Payload, <L as Language>::Tree>;
pub(super) type SlotOf<L> = Slot<<L as Language>::Payload, <L as Language>::Tree>;

/// Puts files into a [`Workspace`], with all that they import, directly or not.
///
/// Files are bound in parallel, and each once. An import that cannot be loaded is no error here:
/// [`Workspace::error`] keeps the reason, for a finding at the import. A loader remembers where
/// links lead, so make a new one when the disk may have changed.
///
/// ```
/// # use scopetab::tools::{Binder, Language, Loader, Settings, Source, Workspace};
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
/// let key = Loader::new(&Words).insert(&mut workspace, Source::new("a.words", "hello"))?;
/// let findings = Words.findings(workspace.document(&key).unwrap());
/// assert_eq!(findings[0].message, "`hello` is not defined");
/// # Ok::<(), scopetab::tools::ReadError>(())
/// ```
pub struct Loader<'l, L> {
    language: &'l L,
    pub(super) paths: Paths,
}

impl<'l, L: Language> Loader<'l, L> {
    /// A loader with no import roots.
    pub fn new(language: &'l L) -> Self {
        Self { language, paths: Paths::new() }
    }

    /// Sets the folders in which [`Binder::rooted_key`] looks, in order.
    #[must_use]
    pub fn with_roots(mut self, roots: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        self.paths.roots = roots.into_iter().map(|root| self.paths.real(root.as_ref())).collect();
        self
    }

    /// Reads a file, or standard input for `-`, in place of any earlier version. Gives its key.
    ///
    /// # Errors
    ///
    /// As [`Source::read`], or if the language's binder panics on this file.
    pub fn open(
        &self,
        workspace: &mut Workspace<L::Payload, L::Tree>,
        path: impl AsRef<Path>,
    ) -> Result<String, ReadError> {
        self.open_all(workspace, &[path.as_ref().to_owned()]).remove(0)
    }

    /// As [`Loader::open`] for each path, but in parallel and linking once.
    pub fn open_all(
        &self,
        workspace: &mut Workspace<L::Payload, L::Tree>,
        paths: &[PathBuf],
    ) -> Vec<Result<String, ReadError>> {
        self.open_counting(workspace, paths, &|| {})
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
        outcome(workspace, key)
    }

    /// Calls `count` as each of `paths` is done.
    pub(super) fn open_counting(
        &self,
        workspace: &mut WorkspaceOf<L>,
        paths: &[PathBuf],
        count: &(dyn Fn() + Sync),
    ) -> Vec<Result<String, ReadError>> {
        let places = FOREGROUND.map(paths.iter().collect(), |path| (path, self.place(path)));
        let keys = Vec::from_iter(places.iter().map(|(_, place)| key_of(place)));
        let mut seen = HashSet::new();
        let distinct = places.into_iter().zip(&keys).filter(|&(_, key)| seen.insert(key));
        let slots = FOREGROUND.map(distinct.collect(), |((path, place), key)| {
            let source = Source::read_as(display_name(path), path, place);
            let outcome = source.and_then(|source| self.bind(source).outcome);
            count();
            (key.clone(), Slot { stamp: None, outcome })
        });
        self.install(workspace, slots);
        keys.into_iter().map(|key| outcome(workspace, key)).collect()
    }

    /// Reads and binds a file that the user did not name, if it is a regular one.
    pub(super) fn read(&self, path: PathBuf) -> SlotOf<L> {
        let name = self.paths.name(&path);
        // The stamp comes first, so that a write during the read shows as a later change.
        match Stamp::of(&path) {
            Ok(stamp) => {
                let source = Source::read_as(name, &path, path.clone());
                let outcome = source.and_then(|source| self.bind(source).outcome);
                Slot { stamp: Some(stamp), outcome }
            }
            Err(cause) => Slot { stamp: None, outcome: Err(ReadError::new(&name, cause)) },
        }
    }

    pub(super) fn bind(&self, source: Source) -> SlotOf<L> {
        let settings = L::SETTINGS;
        let bound = catch_panic(|| {
            let builder = Builder::new().with_conventions(self.language.conventions());
            let mut binder = Binder::new(builder, &source, &self.paths, &settings);
            let tree = self.language.bind(source.text(), &mut binder);
            let (table, reported) = binder.finish();
            Bound { source: source.clone(), table, tree, reported }
        });
        let outcome = bound.map_err(|panic| ReadError::new(source.name(), Cause::Panic(panic)));
        Slot { stamp: None, outcome }
    }

    /// Loads what `slots` import and the workspace lacks, and links it all at once. Gives the keys
    /// whose answers changed.
    pub(super) fn install(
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
            let loaded = FOREGROUND.map(wanted, |key| self.import(&key).map(|slot| (key, slot)));
            slots.extend(loaded.into_iter().flatten());
        }
        workspace.apply(slots.into_iter().map(|(key, slot)| (key, Some(slot))).collect())
    }

    /// `None` for a key that is neither a path nor that of a built-in file.
    fn import(&self, key: &str) -> Option<SlotOf<L>> {
        let Some(wanted) = key.strip_prefix(BUILT_IN) else {
            return Some(self.read(path_of(key)?));
        };
        let (_, text) = L::SETTINGS.built_in_files.iter().find(|(path, _)| *path == wanted)?;
        Some(self.bind(Source::new(key, *text)))
    }

    /// The path that a file is known by in a workspace.
    fn place(&self, path: &Path) -> PathBuf {
        if is_standard_input(path) { path.to_owned() } else { self.paths.real(path) }
    }
}

fn outcome<T, S>(workspace: &Workspace<T, S>, key: String) -> Result<String, ReadError> {
    workspace.error(&key).cloned().map_or(Ok(key), Err)
}

impl<L> fmt::Debug for Loader<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Loader").field("roots", &self.paths.roots).finish_non_exhaustive()
    }
}
