//! Finds the file or folder that an import means.
//!
//! The answer depends on more than the importing file: on the roots, on which files exist and on
//! where links lead. So each search is recorded. To learn whether a file must be bound again after
//! any of those has changed, repeat its searches and compare.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::files::Files;
use super::keys::{BUILT_IN, key_of};
use super::roots::{Rank, Root, Roots};
use super::settings::Settings;
use crate::Span;

/// Files, and the roots to seek them under. It lists each folder only once.
pub(crate) struct Finder {
    pub(crate) files: Arc<dyn Files>,
    pub(crate) roots: Arc<Roots>,
    pub(crate) settings: Settings,
    /// The keys of a folder's source files, by the folder and the address of their [`Filter`].
    listed: Mutex<HashMap<(PathBuf, usize), Keys>>,
}

type Keys = Arc<[String]>;

/// Says by its name whether a file of an imported folder is wanted.
pub(super) type Filter = fn(&str) -> bool;

/// All that binding one file asked about its surroundings.
#[derive(Default)]
pub(crate) struct Searches {
    pub(super) all: Vec<Search>,
    pub(super) inferred_root: Option<Arc<Root>>,
    pub(super) is_library: bool,
}

pub(super) struct Search {
    /// As the import has it.
    pub(super) path: Box<Path>,
    pub(super) sought: Sought,
    pub(super) found: Found,
}

#[derive(Clone, Copy)]
pub(super) enum Sought {
    /// A file, by its path from the importing one.
    Relative,
    /// A file, by its path from a root.
    Rooted,
    /// A folder, by its path from a root, with where the import is written.
    Folder(Filter, Span),
}

#[derive(PartialEq)]
pub(super) struct Found {
    /// For what is missing, the key that it would have in the first place that was tried.
    pub(super) key: Box<str>,
    pub(super) outcome: Outcome,
}

#[derive(PartialEq)]
pub(super) enum Outcome {
    /// There was one place to look, so the loader will find out whether the file is there.
    Untested,
    File,
    /// A file was found, but the one with this key has as good a claim.
    Ambiguous(Box<str>),
    /// A folder was found, and these are the keys of its files.
    Folder(Keys),
    Missing,
}

/// A [`Finder`] at work for one file.
pub(super) struct Importer<'a> {
    finder: &'a Finder,
    file: &'a Path,
    inferred_root: Option<Arc<Root>>,
    order: OnceLock<Vec<(Rank, Arc<Root>)>>,
}

/// Somewhere that an import may lead.
pub(super) struct Place<'a> {
    rank: Rank,
    /// `None` beside the importing file.
    pub(super) root: Option<&'a Root>,
    /// A real path.
    pub(super) path: PathBuf,
}

impl Finder {
    pub(crate) fn new(files: Arc<dyn Files>, roots: Arc<Roots>, settings: Settings) -> Self {
        Self { files, roots, settings, listed: Mutex::default() }
    }

    pub(super) fn importer<'a>(
        &'a self,
        file: &'a Path,
        inferred_root: Option<Arc<Root>>,
    ) -> Importer<'a> {
        Importer { finder: self, file, inferred_root, order: OnceLock::new() }
    }

    /// Whether binding the file at `path` again would give other answers than `searches` got.
    pub(crate) fn redirects(&self, path: &Path, searches: &Searches) -> bool {
        let importer = self.importer(path, searches.inferred_root.clone());
        searches.is_library != self.roots.is_library(path)
            || searches.all.iter().any(|it| importer.find(&it.path, it.sought) != it.found)
    }

    fn source_files(&self, folder: &Path, is_wanted: Filter) -> Keys {
        let cache = || self.listed.lock().unwrap_or_else(PoisonError::into_inner);
        let entry = (folder.to_owned(), is_wanted as usize);
        if let Some(keys) = cache().get(&entry) {
            return Arc::clone(keys);
        }
        let mut names = self.files.list(folder);
        names.retain(|name| {
            !name.ends_with('/')
                && is_source_name(Path::new(name), self.settings.extensions)
                && is_wanted(name)
        });
        names.sort_unstable();
        let keys = names.iter().map(|name| key_of(&self.files.real_path(&folder.join(name))));
        let keys = Arc::from_iter(keys);
        cache().insert(entry, Arc::clone(&keys));
        keys
    }
}

impl Importer<'_> {
    pub(super) fn find(&self, path: &Path, sought: Sought) -> Found {
        let (files, mut places) = (&self.finder.files, self.places(path, sought).peekable());
        let found = |place: &Path, outcome| Found { key: key_of(place).into(), outcome };
        let first = places.peek().expect("there is always a place").path.clone();
        match sought {
            Sought::Relative if self.finder.roots.included().next().is_none() => {
                return found(&first, Outcome::Untested);
            }
            Sought::Folder(is_wanted, _) => {
                let folder = places.find_map(|place| {
                    let keys = self.finder.source_files(&place.path, is_wanted);
                    (!keys.is_empty()).then(|| found(&place.path, Outcome::Folder(keys)))
                });
                // What is missing is imported as a file, so it needs a key that no file has.
                return folder.unwrap_or_else(|| found(&first.join("*"), Outcome::Missing));
            }
            Sought::Relative | Sought::Rooted => {}
        }
        let mut built_in = self.finder.settings.built_in_files.iter().map(|file| file.0);
        let built_in =
            built_in.find(|own| matches!(sought, Sought::Rooted) && Path::new(own) == path);
        // A manifest says what its project is made of, so a copy that lies elsewhere is no part of it.
        let is_foreign_copy = |place: &Place<'_>| {
            built_in.is_some()
                && (Rank::OtherManifest..Rank::Library).contains(&place.rank)
                && self.finder.roots.has_manifest_above(self.file)
        };
        if let Some(place) = places.find(|it| files.is_file(&it.path) && !is_foreign_copy(it)) {
            let mut peers = places.take_while(|other| other.rank == place.rank);
            let rival =
                peers.find(|other| place.competes_with(other) && files.is_file(&other.path));
            let ambiguous = |rival: Place<'_>| Outcome::Ambiguous(key_of(&rival.path).into());
            return found(&place.path, rival.map_or(Outcome::File, ambiguous));
        }
        match built_in {
            Some(own) => Found { key: format!("{BUILT_IN}{own}").into(), outcome: Outcome::File },
            None => found(&first, Outcome::Missing),
        }
    }

    /// Each place where `path` is sought, in order. If no root applies, that is beside the file.
    pub(super) fn places(&self, path: &Path, sought: Sought) -> impl Iterator<Item = Place<'_>> {
        let Finder { files, roots, .. } = self.finder;
        let is_relative = matches!(sought, Sought::Relative);
        let order = if is_relative { &[] } else { self.order() };
        let included = roots.included().filter(move |_| is_relative);
        let ranked = order.iter().map(|(rank, root)| (*rank, &**root));
        let ranked = ranked.chain(included.map(|root| (Rank::Included, root)));
        let mut under_roots = ranked
            .filter_map(|(rank, root)| {
                Some(Place { rank, root: Some(root), path: files.real_path(&root.place_of(path)?) })
            })
            .peekable();
        let beside = (is_relative || under_roots.peek().is_none()).then(|| Place {
            rank: Rank::Own,
            root: None,
            path: files.locate(self.file, path),
        });
        beside.into_iter().chain(under_roots)
    }

    /// What an import could name in `folder`, in the form of [`Files::list`], and maybe twice.
    pub(super) fn list(&self, folder: &Path, sought: Sought) -> Vec<String> {
        let places = self.places(folder, sought);
        let mut entries = Vec::from_iter(places.flat_map(|it| self.finder.files.list(&it.path)));
        if matches!(sought, Sought::Relative) {
            return entries;
        }
        // Built-in files and the prefixes of roots are in no folder, but are written as if they were.
        let built_in = self.finder.settings.built_in_files.iter().map(|(path, _)| Path::new(path));
        let prefixes = self.order().iter().map(|(_, root)| (&*root.prefix, true));
        for (path, is_folder) in built_in.map(|path| (path, false)).chain(prefixes) {
            let mut below = path.strip_prefix(folder).into_iter().flatten();
            let Some(name) = below.next() else { continue };
            let slash = if is_folder || below.next().is_some() { "/" } else { "" };
            entries.push(format!("{}{slash}", name.display()));
        }
        entries
    }

    fn order(&self) -> &[(Rank, Arc<Root>)] {
        let inferred = self.inferred_root.as_ref();
        self.order.get_or_init(|| self.finder.roots.order_for(self.file, inferred))
    }
}

impl Place<'_> {
    /// Whether nothing but their order says which of two places of one rank is meant.
    fn competes_with(&self, other: &Self) -> bool {
        let roots = self.root.zip(other.root).filter(|_| self.path != other.path);
        roots.is_some_and(|(a, b)| !a.is_library && !b.is_library && a.prefix == b.prefix)
    }
}

impl Searches {
    /// The root that the file implies, unless it is in a library.
    pub(crate) fn inferred_root(&self) -> Option<&Path> {
        self.inferred_root.as_ref().filter(|_| !self.is_library).map(|root| &*root.folder)
    }

    /// Where folders are imported.
    pub(super) fn folder_imports(&self) -> impl Iterator<Item = Span> {
        self.all.iter().filter_map(|search| match search.sought {
            Sought::Folder(_, span) => Some(span),
            _ => None,
        })
    }

    /// Whether a root that is not known yet might supply one of the imports.
    pub(crate) fn lacks_a_root(&self) -> bool {
        self.all.iter().any(|search| search.found.outcome == Outcome::Missing)
    }

    /// The keys of the files in the folders that were found.
    pub(super) fn folder_files(&self) -> impl Iterator<Item = &str> {
        let folders = self.all.iter().flat_map(|search| match &search.found.outcome {
            Outcome::Folder(keys) => &keys[..],
            _ => &[],
        });
        folders.map(String::as_str)
    }
}

/// Whether a file has one of the `extensions`, in either case, and is no editor's lock or metadata.
pub(crate) fn is_source_name(path: &Path, extensions: &[&str]) -> bool {
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    let ending = path.extension().unwrap_or_default();
    extensions.iter().any(|&wanted| ending.eq_ignore_ascii_case(wanted))
        && !name.starts_with(b".#")
        && !name.starts_with(b"._")
}
