//! Places as the command line takes and prints them: `FILE:LINE:COLUMN`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::language::{Document, Location, Source};
use crate::text::{Extent, Position, Shortened, Unit};
use crate::tools::built_in::Copies;
use crate::tools::disk::path_of;
use crate::tools::escape::Printable;
use crate::tools::failure::Failure;
use crate::tools::output::counted;

/// The most characters of a line that are printed after a place.
const MAX_LINE: usize = 160;

/// How a list is printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Format {
    /// For people and for editors
    #[default]
    Text,
    /// One object a line
    Json,
}

/// A position that the user wrote, which may be outside its file.
#[derive(Clone, Debug)]
pub(super) struct Cursor {
    pub(super) path: PathBuf,
    line: u64,
    column: u64,
}

/// A span of a file, ready to print.
#[derive(Serialize)]
pub(super) struct Place<'w> {
    file: String,
    #[serde(flatten)]
    extent: Extent,
    #[serde(skip)]
    line: &'w str,
}

impl Cursor {
    pub(super) fn parse(text: &str) -> Result<Self, &'static str> {
        let parts = || {
            let (rest, column) = text.rsplit_once(':')?;
            let (file, line) = rest.rsplit_once(':')?;
            Some(Self { path: file.into(), line: line.parse().ok()?, column: column.parse().ok()? })
        };
        parts().ok_or("expected FILE:LINE:COLUMN")
    }

    pub(super) fn offset_in(&self, source: &Source) -> Result<u32, Failure> {
        let (&Self { line, column, .. }, name, text) = (self, source.name(), source.text());
        let outside =
            |reason: String| Failure::Usage(format!("{line}:{column} is outside {name}: {reason}"));
        if line == 0 || column == 0 {
            return Err(outside("lines and columns count from 1".to_owned()));
        }
        let span = u32::try_from(line - 1).ok().and_then(|line| source.lines().line(line));
        let span = span
            .ok_or_else(|| outside(format!("it has {}", counted(text.lines().count(), "line"))))?;
        let length = text[span.range()].chars().count();
        if column - 1 > length as u64 {
            return Err(outside(format!("that line has {}", counted(length, "character"))));
        }
        let position = Position { line: line as u32 - 1, column: column as u32 - 1 };
        Ok(source.lines().offset(position, Unit::Characters))
    }
}

impl<'w> Place<'w> {
    /// `None` if the location is not in the workspace of `any`.
    pub(super) fn new<T, S>(
        any: Document<'w, T, S>,
        location: Location,
        here: &Path,
    ) -> Option<Self> {
        let file = any.workspace().document_of(any.workspace().project().get(location.file)?);
        let lines = file.source().lines();
        let line = &file.text()[lines.line(lines.line_of(location.span.start))?.range()];
        let copy = || Copies::new(&file.finder().settings).path(file.key());
        let path = if file.is_built_in() { copy() } else { path_of(file.key()) };
        let name = path.map(|path| relative(&path, here).display().to_string());
        let file = name.unwrap_or_else(|| file.source().name().to_owned());
        Some(Self { file, extent: lines.extent(location.span), line })
    }

    /// As `grep` prints a match.
    pub(super) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let line = Shortened(self.line.trim(), MAX_LINE);
        writeln!(out, "{}:{}: {line}", Printable(&self.file), self.extent)
    }
}

/// The way to `path` from the folder `here`, if they share more than the root. Both are real paths.
pub(super) fn relative(path: &Path, here: &Path) -> PathBuf {
    let mut shared =
        here.ancestors().enumerate().filter(|&(up, it)| up == 0 || it.parent().is_some());
    let way = shared.find_map(|(up, folder)| Some((up, path.strip_prefix(folder).ok()?)));
    way.map_or(path.to_owned(), |(up, down)| PathBuf::from("../".repeat(up)).join(down))
}
