//! `definition` and `references`, and the arguments that they share with `rename`.

use std::path::{Path, PathBuf};

use clap::builder::{PathBufValueParser, TypedValueParser};
use serde::Serialize;

use super::load::{ImportRoots, Loaded, existing_folder, load_with_users};
use super::place::{Cursor, Format, Place, relative};
use crate::language::{File, Language, ReadError};
use crate::tools::disk::Disk;
use crate::tools::escape::write_json;
use crate::tools::failure::{Failure, Status};
use crate::tools::gitignore::is_repository;
use crate::tools::output::{tell, write_results};

/// Nothing was found, or a rename was refused.
pub(super) const NO: Status = Status::Code(1);

/// A name in a project.
#[derive(Debug, clap::Args)]
#[command(about = None)]
pub(super) struct Target {
    /// A position in or just after the name
    #[arg(value_name = "FILE:LINE:COLUMN", value_parser = Cursor::parse, allow_hyphen_values = true)]
    cursor: Cursor,
    /// Search this folder; repeat it for more [default: the repository, or else the working folder]
    #[arg(long, value_name = "DIR", value_parser = PathBufValueParser::new().try_map(existing_folder))]
    project: Vec<PathBuf>,
    /// How to print the answer
    #[arg(long, value_enum, default_value_t)]
    pub(super) format: Format,
    #[command(flatten)]
    roots: ImportRoots,
}

#[derive(Serialize)]
struct Found<'w> {
    #[serde(flatten)]
    place: Place<'w>,
    #[serde(skip_serializing_if = "Option::is_none")]
    declaration: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    write: Option<bool>,
}

impl Target {
    pub(super) fn print_definitions<L: Language>(&self, language: &L) -> Result<Status, Failure> {
        // Where a file sees only what it imports, those files are enough, if they can be found.
        let needs_project = !L::SETTINGS.has_explicit_imports || !self.project.is_empty();
        self.ask(language, needs_project, |file, offset, here| {
            let places = language.definitions(file, offset).into_iter();
            let places = places.filter_map(|it| Place::new(file, it, here));
            self.print(
                places.map(|place| Found { place, declaration: None, write: None }).collect(),
            )
        })
    }

    pub(super) fn print_references<L: Language>(&self, language: &L) -> Result<Status, Failure> {
        self.ask(language, true, |file, offset, here| {
            file.workspace().unreadable().for_each(|error| tell("note", &error.to_string()));
            let found = language.references(file, offset).into_iter().filter_map(|it| {
                let place = Place::new(file, it.location, here)?;
                Some(Found {
                    place,
                    declaration: Some(it.is_declaration),
                    write: Some(it.is_write),
                })
            });
            self.print(found.collect())
        })
    }

    /// Loads the file, and gives it to `answer` with the offset of the name and the working folder.
    pub(super) fn ask<L: Language>(
        &self,
        language: &L,
        needs_project: bool,
        answer: impl FnOnce(File<'_, L>, u32, &Path) -> Result<Status, Failure>,
    ) -> Result<Status, Failure> {
        let (disk, path) = (Disk::new(), &self.cursor.path);
        if path.is_dir() {
            return Err(ReadError::new(path.display(), "it is a folder, not a file").into());
        }
        let load = |folders: &[PathBuf]| load_with_users(language, path, folders, &self.roots);
        let alone = (!needs_project).then(|| load(&[]));
        let has_every_import = |loaded: &Loaded<L>| {
            let mut files = loaded.workspace.project().files();
            files.all(|file| file.imports().all(|import| import.file().is_some()))
        };
        let loaded = alone.filter(has_every_import).unwrap_or_else(|| match &self.project[..] {
            [] => load(&project_around::<L>(&disk.real(path), &disk.working_folder)),
            given => load(given),
        });
        loaded.with_first(|file| {
            answer(file, self.cursor.offset_in(file.source())?, &disk.working_folder)
        })?
    }

    fn print(&self, found: Vec<Found<'_>>) -> Result<Status, Failure> {
        if found.is_empty() {
            tell("note", "there is no name here whose declaration is known");
            return Ok(NO);
        }
        write_results(|out| {
            found.iter().try_for_each(|it| match self.format {
                Format::Text => it.place.write(out),
                Format::Json => write_json(out, it),
            })
        })
        .map_err(Failure::Output)?;
        Ok(Status::Success)
    }
}

/// The folders that may refer to `file`. The working folder alone would not do, since a rename from
/// inside one part of a repository must not break the others.
fn project_around<L: Language>(file: &Path, here: &Path) -> Vec<PathBuf> {
    let has_manifest =
        |it: &&Path| L::SETTINGS.manifests.iter().any(|name| it.join(name).is_file());
    let above = || file.ancestors().skip(1);
    let top = above().find(|it| is_repository(it)).or_else(|| above().filter(has_manifest).last());
    // The search from the top may ignore this folder, so it is searched by itself as well.
    let near = if file.starts_with(here) { here } else { file.parent().unwrap_or(here) };
    let folders = [near].into_iter().chain(top.filter(|top| *top != near && near.starts_with(top)));
    let spelt = folders.map(|folder| relative(folder, here));
    spelt.map(|path| if path.as_os_str().is_empty() { ".".into() } else { path }).collect()
}
