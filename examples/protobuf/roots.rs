//! The folders that imports are relative to.

use std::error::Error;
use std::path::{Path, PathBuf};

use scopetab::tools::{Root, Source};
use serde::Deserialize;

use crate::tree::File;

pub const MANIFESTS: &[&str] = &["buf.yaml", "buf.work.yaml"];

/// What any version of either manifest says about folders.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Manifest {
    version: Option<String>,
    /// In `buf.work.yaml`.
    directories: Vec<PathBuf>,
    /// In version 2 of `buf.yaml`.
    modules: Vec<Module>,
    /// In version 1. Only its beta has roots.
    build: Build,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Module {
    path: PathBuf,
    excludes: Vec<PathBuf>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Build {
    roots: Vec<PathBuf>,
    excludes: Vec<PathBuf>,
}

/// The roots that one of buf's manifests names. One that names none is in its own root.
pub fn named_in(manifest: &Source) -> Result<Vec<Root>, Box<dyn Error>> {
    let read: Option<Manifest> = serde_saphyr::from_str(manifest.text())
        .map_err(|error| error.without_snippet().to_string())?;
    let Manifest { version, directories, modules, build } = read.unwrap_or_default();
    if let Some(version) = version.filter(|it| !matches!(it.as_str(), "v1beta1" | "v1" | "v2")) {
        return Err(format!("its version is `{version}`, and not v1beta1, v1 or v2").into());
    }
    let mut folders = Vec::from_iter(modules.iter().map(|module| module.path.clone()));
    folders.extend(directories.into_iter().chain(build.roots));
    if folders.is_empty() {
        folders.push(PathBuf::new());
    }
    // An excluded folder is made a library, so that it is not checked. Its files keep their import paths.
    let excluded = modules.iter().flat_map(|module| &module.excludes).chain(&build.excludes);
    let libraries = excluded.map(|folder| {
        let prefix = folders.iter().find_map(|root| plain(folder).strip_prefix(plain(root)).ok());
        Root::library(folder).with_prefix(prefix.unwrap_or(folder))
    });
    Ok(folders.iter().map(Root::new).chain(libraries).collect())
}

/// `a` for `./a`.
fn plain(path: &Path) -> &Path {
    path.strip_prefix(".").unwrap_or(path)
}

/// The root that the file at `path` implies. For `x/shop/v1/a.proto`, that is `x` if its package is
/// `shop.v1`. Failing that, it is the only folder above the file that has one of its imports.
pub fn implied_by<'p>(path: &'p Path, file: &File<'_>) -> Option<&'p Path> {
    let folder = path.parent().filter(|folder| folder.is_absolute())?;
    let package = PathBuf::from_iter(file.package.iter().map(|word| word.text));
    if !file.package.is_empty() && folder.ends_with(package) {
        return folder.ancestors().nth(file.package.len());
    }
    file.imports.iter().find_map(|import| {
        let mut holders = folder.ancestors().filter(|it| it.join(&import.path).is_file());
        holders.next().filter(|_| holders.next().is_none())
    })
}
