//! The folders that imports are relative to, and the order in which a file tries them.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::definition::Language;
use super::files::Files;
use super::tasks::catch_panic;

/// A folder that imports are relative to. A language gives them in [`Language::roots`] and
/// [`Language::libraries`].
///
/// ```
/// use scopetab::language::Root;
///
/// // `import "example.com/shop/cart"` means `src/cart`.
/// let own = Root::new("src").with_prefix("example.com/shop");
/// let standard = Root::library("/usr/lib/mine");
/// # assert_ne!(own, standard);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Root {
    pub(super) folder: PathBuf,
    pub(super) prefix: PathBuf,
    pub(super) is_library: bool,
}

impl Root {
    /// A root of the project's own files. It need not exist.
    pub fn new(folder: impl Into<PathBuf>) -> Self {
        Self { folder: folder.into(), prefix: PathBuf::new(), is_library: false }
    }

    /// A root of other people's files. They are loaded only when imported, and can be navigated,
    /// but they get no findings and no edits. A folder in it that the user opens or checks is
    /// not part of the library.
    pub fn library(folder: impl Into<PathBuf>) -> Self {
        Self { is_library: true, ..Self::new(folder) }
    }

    /// The same root, for just the imports that start with `prefix`. The rest of such a path is
    /// relative to the folder. Prefixes match whole names, and the longest is tried first.
    pub fn with_prefix(self, prefix: impl Into<PathBuf>) -> Self {
        Self { prefix: prefix.into(), ..self }
    }

    /// Where this root would have what is imported as `path`. `None` if the prefix differs.
    pub(super) fn place_of(&self, path: &Path) -> Option<PathBuf> {
        Some(self.folder.join(path.strip_prefix(&self.prefix).ok()?))
    }
}

/// All the roots of a workspace. Their folders are real paths.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Roots {
    all: Vec<(Origin, Arc<Root>)>,
    /// The manifests that have been read, whether or not they gave a root.
    manifests: Vec<PathBuf>,
    /// For the user, about manifests that could not be used.
    pub(crate) notes: Vec<String>,
}

/// How a root came to be known.
#[derive(Clone, PartialEq)]
pub(crate) enum Origin {
    /// From a manifest in this folder.
    Manifest(PathBuf),
    /// From `-I`, or the server's options.
    Included,
    /// It is a folder that is checked, or that the editor has open.
    Workspace,
    /// From [`Binder::infer_root`](super::Binder::infer_root).
    Inferred,
    /// From [`Language::libraries`].
    Language,
}

/// How soon a file tries a root. The first that has the imported path wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// The root that the file itself is imported from.
    Own,
    /// Named by a manifest above the file, the innermost first.
    Related(Reverse<usize>),
    Included,
    /// Another that holds the file. If the user gave none that does, it is the file's folder.
    Enclosing,
    OtherManifest,
    OtherWorkspaceFolder,
    OtherInferred,
    Library,
}

impl Roots {
    /// Replaces the roots of one origin.
    pub(crate) fn set(
        &mut self,
        origin: &Origin,
        roots: impl IntoIterator<Item = Root>,
        files: &dyn Files,
    ) {
        self.all.retain(|(other, _)| other != origin);
        for root in roots {
            self.add(origin.clone(), Root { folder: files.real_path(&root.folder), ..root });
        }
    }

    /// Replaces the inferred roots, and says whether that changed anything.
    pub(crate) fn set_inferred<'p>(&mut self, folders: impl Iterator<Item = &'p Path>) -> bool {
        let mut folders = Vec::from_iter(HashSet::<_>::from_iter(folders));
        folders.sort_unstable();
        let is_given = |folder: &Path| {
            let mut given = self.all.iter().filter(|(origin, _)| *origin != Origin::Inferred);
            given.any(|(_, root)| root.folder == folder && root.prefix.as_os_str().is_empty())
        };
        folders.retain(|folder| !is_given(folder));
        if self.folders(&Origin::Inferred).eq(folders.iter().copied()) {
            return false;
        }
        self.all.retain(|(origin, _)| *origin != Origin::Inferred);
        folders.into_iter().for_each(|folder| self.add(Origin::Inferred, Root::new(folder)));
        true
    }

    /// Reads the manifests in the workspace folders, and in those above them.
    pub(crate) fn read_workspace_manifests(&mut self, language: &impl Language, files: &dyn Files) {
        for folder in Vec::from_iter(self.folders(&Origin::Workspace).map(Path::to_owned)) {
            self.read_manifests_above(language, files, &folder);
        }
    }

    /// Reads the manifests in `folder`, a real path, and in those above it. Says whether any was new.
    pub(crate) fn read_manifests_above<L: Language>(
        &mut self,
        language: &L,
        files: &dyn Files,
        folder: &Path,
    ) -> bool {
        let names = L::SETTINGS.manifests;
        let places = folder.ancestors().flat_map(|it| names.iter().map(|name| it.join(name)));
        self.read_manifests(language, files, places.filter(|path| files.is_file(path)).collect())
    }

    /// Adds the roots of the manifests that are new, and says whether any was. A library's own
    /// manifests are passed over: the project decides which versions of other libraries it gets.
    pub(crate) fn read_manifests<L: Language>(
        &mut self,
        language: &L,
        files: &dyn Files,
        mut manifests: Vec<PathBuf>,
    ) -> bool {
        let known = self.manifests.len();
        // An outer one comes first, since it may say that an inner one is in a library.
        manifests.sort_by_key(|path| path.components().count());
        for path in manifests {
            let Some(folder) = path.parent() else { continue };
            if self.manifests.contains(&path) || self.is_library(&path) {
                continue;
            }
            match roots_in(language, files, &path) {
                Ok(roots) => roots.into_iter().for_each(|root| {
                    let real = files.real_path(&folder.join(&root.folder));
                    self.add(Origin::Manifest(folder.to_owned()), Root { folder: real, ..root });
                }),
                Err(note) => self.notes.push(note),
            }
            self.manifests.push(path);
        }
        self.manifests.len() > known
    }

    pub(crate) fn folders(&self, origin: &Origin) -> impl Iterator<Item = &Path> {
        self.all.iter().filter(move |(other, _)| other == origin).map(|(_, root)| &*root.folder)
    }

    pub(super) fn has_manifest_above(&self, file: &Path) -> bool {
        self.all
            .iter()
            .any(|it| matches!(&it.0, Origin::Manifest(folder) if file.starts_with(folder)))
    }

    pub(crate) fn has_libraries(&self) -> bool {
        self.all.iter().any(|(_, root)| root.is_library)
    }

    /// Whether a real path is in a library, and not in a workspace folder inside that library.
    pub(crate) fn is_library(&self, path: &Path) -> bool {
        let libraries = self.all.iter().map(|(_, root)| root).filter(|root| root.is_library);
        libraries.filter(|library| path.starts_with(&library.folder)).any(|library| {
            let mut opened = self.folders(&Origin::Workspace);
            !opened.any(|folder| folder.starts_with(&library.folder) && path.starts_with(folder))
        })
    }

    /// The roots in the order in which `file` tries them. `inferred` is the one that it implies.
    pub(super) fn order_for(
        &self,
        file: &Path,
        inferred: Option<&Arc<Root>>,
    ) -> Vec<(Rank, Arc<Root>)> {
        let all = self.all.iter().map(|(origin, root)| (origin, root));
        let all = all.chain(inferred.map(|root| (&Origin::Inferred, root)));
        let holders = all.clone().filter(|&(origin, root)| match origin {
            Origin::Inferred => Some(root) == inferred,
            _ => file.starts_with(&root.folder),
        });
        // What was stated beats a guess, and a guess beats a folder that merely was opened.
        let own = holders.min_by_key(|(origin, root)| {
            let doubt = [Origin::Inferred, Origin::Workspace].iter().position(|it| it == *origin);
            (doubt, Reverse(root.folder.as_os_str().len()))
        });
        let has_prefix = own.is_some_and(|(_, root)| !root.prefix.as_os_str().is_empty());
        let rank = |origin: &Origin, root: &Arc<Root>| {
            Some(match origin {
                _ if own.is_some_and(|(_, own)| own == root) => Rank::Own,
                Origin::Manifest(folder) if file.starts_with(folder) => {
                    Rank::Related(Reverse(folder.as_os_str().len()))
                }
                Origin::Manifest(_) if root.is_library => Rank::Library,
                Origin::Manifest(_) => Rank::OtherManifest,
                Origin::Included => Rank::Included,
                // Where imports spell out their project, `errors` never means a folder of ours.
                Origin::Workspace if has_prefix => return None,
                Origin::Workspace if file.starts_with(&root.folder) => Rank::Enclosing,
                Origin::Workspace => Rank::OtherWorkspaceFolder,
                Origin::Inferred if Some(root) == inferred => Rank::Enclosing,
                Origin::Inferred => Rank::OtherInferred,
                // A standard library uses its own copies of other libraries.
                Origin::Language if own.is_some_and(|(own, _)| own == origin) => {
                    Rank::Related(Reverse(0))
                }
                Origin::Language => Rank::Library,
            })
        };
        let mut order = Vec::from_iter(
            all.filter_map(|(origin, root)| Some((rank(origin, root)?, Arc::clone(root)))),
        );
        let is_stray = own.is_none_or(|(origin, _)| *origin == Origin::Inferred)
            && !self.folders(&Origin::Workspace).any(|folder| file.starts_with(folder));
        if let Some(folder) = file.parent().filter(|folder| is_stray && folder.is_absolute()) {
            order.push((Rank::Enclosing, Arc::new(Root::new(folder))));
        }
        order.sort_by_key(|(rank, root)| (*rank, Reverse(root.prefix.as_os_str().len())));
        order
    }

    /// The roots that a path relative to its file falls back on.
    pub(super) fn included(&self) -> impl Iterator<Item = &Root> {
        self.all.iter().filter(|(origin, _)| *origin == Origin::Included).map(|(_, root)| &**root)
    }

    fn add(&mut self, origin: Origin, root: Root) {
        self.all.push((origin, Arc::new(root)));
    }
}

/// What one manifest says, or a note on why it is of no use.
fn roots_in(language: &impl Language, files: &dyn Files, path: &Path) -> Result<Vec<Root>, String> {
    let manifest = files.read(path).map_err(|error| error.to_string())?;
    let roots = catch_panic(|| language.roots(&manifest).map_err(|error| error.to_string()));
    roots.and_then(|roots| roots).map_err(|why| format!("{} is skipped: {why}", manifest.name()))
}
