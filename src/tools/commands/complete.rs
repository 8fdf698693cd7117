//! `complete`.

use std::path::{Path, PathBuf};

use super::load::{ImportRoots, with_file};
use crate::language::{Completion, Language, Source};
use crate::text::{Position, Unit};
use crate::tools::escape::{Printable, write_json};
use crate::tools::failure::{Failure, Status};
use crate::tools::output::{counted, write_results};

/// The arguments of `complete`.
#[derive(Debug, clap::Args)]
#[command(about = None)]
pub struct Complete {
    /// The cursor, which stands before that column; with --prefix, just the file
    #[arg(value_name = "FILE:LINE:COLUMN", allow_hyphen_values = true)]
    place: PathBuf,
    /// List the names declared anywhere in the file that start with this
    #[arg(long)]
    prefix: Option<String>,
    /// List at most this many
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    /// How to print them
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    roots: ImportRoots,
}

#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
enum Format {
    /// Name, kind and detail, with tabs between them
    #[default]
    Text,
    /// One object a line
    Json,
}

impl Complete {
    /// Prints what can be typed at the position, or the declared names with the prefix.
    ///
    /// # Errors
    ///
    /// If the position is not in the file, the file cannot be read or the output not written.
    pub fn run(self, language: impl Language) -> Result<Status, Failure> {
        let items = self.items(&language)?;
        write_results(|out| {
            items.iter().try_for_each(|item| match self.format {
                Format::Text => {
                    let (name, detail) = (Printable(&item.name), Printable(&item.detail));
                    writeln!(out, "{name}\t{}\t{detail}", item.kind)
                }
                Format::Json => write_json(out, item),
            })
        })
        .map_err(Failure::Output)?;
        Ok(Status::Success)
    }

    fn items<L: Language>(&self, language: &L) -> Result<Vec<Completion>, Failure> {
        let place = self.place.to_string_lossy();
        // The place may start with a hyphen only so that `-:1:5` can name standard input.
        if place.starts_with('-')
            && place != "-"
            && !place.starts_with("-:")
            && !self.place.exists()
        {
            let program = L::SETTINGS.program_name();
            let advice = format!("unexpected argument '{place}'; try '{program} complete --help'");
            return Err(Failure::Usage(advice));
        }
        let limit = self.limit.unwrap_or(usize::MAX);
        match (&self.prefix, split_place(&place)) {
            (Some(_), Some(_)) if !self.place.exists() => {
                Err(Failure::Usage("give either a position or --prefix, not both".to_owned()))
            }
            (Some(prefix), _) => Ok(with_file(language, &self.place, &self.roots, |file| {
                language.declared_names(file, prefix, limit)
            })?),
            (None, Some((path, line, column))) => {
                with_file(language, Path::new(path), &self.roots, |file| {
                    Ok(language
                        .complete(file, find_offset(file.source(), line, column)?, limit)
                        .items)
                })?
            }
            (None, None) => Err(Failure::Usage(format!(
                "expected FILE:LINE:COLUMN, or FILE with --prefix, but got '{place}'"
            ))),
        }
    }
}

fn split_place(place: &str) -> Option<(&str, u64, u64)> {
    let (rest, column) = place.rsplit_once(':')?;
    let (file, line) = rest.rsplit_once(':')?;
    Some((file, line.parse().ok()?, column.parse().ok()?))
}

fn find_offset(source: &Source, line: u64, column: u64) -> Result<u32, Failure> {
    let (name, text) = (source.name(), source.text());
    let outside =
        |reason: String| Failure::Usage(format!("{line}:{column} is outside {name}: {reason}"));
    if line == 0 || column == 0 {
        return Err(outside("lines and columns count from 1".to_owned()));
    }
    let span = u32::try_from(line - 1).ok().and_then(|line| source.lines().line(line));
    let span =
        span.ok_or_else(|| outside(format!("it has {}", counted(text.lines().count(), "line"))))?;
    let length = text[span.range()].chars().count();
    if column - 1 > length as u64 {
        return Err(outside(format!("that line has {}", counted(length, "character"))));
    }
    let position = Position { line: line as u32 - 1, column: column as u32 - 1 };
    Ok(source.lines().offset(position, Unit::Characters))
}
