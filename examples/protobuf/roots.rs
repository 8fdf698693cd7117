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
    /// In the beta of version 1.
    build: Build,
}

#[derive(Deserialize)]
struct Module {
    #[serde(default)]
    path: PathBuf,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Build {
    roots: Vec<PathBuf>,
}

/// The roots that one of buf's manifests names. One that names none is in its own root.
pub fn named_in(manifest: &Source) -> Result<Vec<Root>, Box<dyn Error>> {
    let read: Option<Manifest> = serde_saphyr::from_str(manifest.text())
        .map_err(|error| error.without_snippet().to_string())?;
    let Manifest { version, directories, modules, build } = read.unwrap_or_default();
    if let Some(version) = version.filter(|it| !matches!(it.as_str(), "v1beta1" | "v1" | "v2")) {
        return Err(format!("its version is `{version}`, and not v1beta1, v1 or v2").into());
    }
    let folders =
        modules.into_iter().map(|module| module.path).chain(directories).chain(build.roots);
    let roots = Vec::from_iter(folders.map(Root::new));
    Ok(if roots.is_empty() { vec![Root::new(".")] } else { roots })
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
