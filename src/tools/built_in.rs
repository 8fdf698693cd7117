//! Copies of a language's built-in files on disk, since any editor or script can open those.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::{Path, PathBuf};

use crate::language::Settings;
use crate::language::keys::BUILT_IN;

pub(super) struct Copies {
    files: &'static [(&'static str, &'static str)],
    /// Where to put them, the best place first. A folder's name tells one set of texts from another.
    folders: Vec<PathBuf>,
}

impl Copies {
    pub(super) fn new(settings: &Settings) -> Self {
        let mut hasher = DefaultHasher::new();
        settings.built_in_files.hash(&mut hasher);
        let name = format!("{}-built-in-{:016x}", settings.program_name(), hasher.finish());
        let variable =
            |name| std::env::var_os(name).map(PathBuf::from).filter(|it| it.is_absolute());
        let cache = (variable("XDG_CACHE_HOME").or_else(|| variable("LOCALAPPDATA")))
            .or_else(|| Some(variable("HOME")?.join(".cache")));
        // Other users share the temporary folder, so the name there is one that they cannot guess.
        let temporary = std::env::temp_dir().join(format!("{name}-{:016x}", rand::random::<u64>()));
        let folders = cache.map(|cache| cache.join(name)).into_iter().chain([temporary]).collect();
        Self { files: settings.built_in_files, folders }
    }

    /// The copy of the built-in file with this key, which is written if need be. `None` if there is
    /// no such file, or nowhere to write.
    pub(super) fn path(&self, key: &str) -> Option<PathBuf> {
        let wanted = key.strip_prefix(BUILT_IN)?;
        let (name, text) = self.files.iter().find(|(name, _)| *name == wanted)?;
        self.folders.iter().map(|folder| folder.join(name)).find(|path| write(path, text).is_ok())
    }

    /// The key of the built-in file whose copy is at `path`, if any.
    pub(super) fn key(&self, path: &Path) -> Option<String> {
        let is_copy = |name: &str| self.folders.iter().any(|folder| folder.join(name) == path);
        self.files
            .iter()
            .find(|(name, _)| is_copy(name))
            .map(|(name, _)| format!("{BUILT_IN}{name}"))
    }

    pub(super) fn hold(&self, path: &Path) -> bool {
        self.folders.iter().any(|folder| path.starts_with(folder))
    }
}

/// Makes `path` a read-only file with this text. It appears in one step, as another server may be
/// writing it too.
fn write(path: &Path, text: &str) -> io::Result<()> {
    if path.is_file() && fs::read(path)? == text.as_bytes() {
        return Ok(());
    }
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    let draft = path.with_extension(format!("{}.draft", std::process::id()));
    fs::write(&draft, text)?;
    let mut permissions = draft.metadata()?.permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&draft, permissions)?;
    fs::rename(draft, path)
}
