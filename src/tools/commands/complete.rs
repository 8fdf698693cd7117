//! `complete`.

use std::path::PathBuf;

use super::load::{ImportRoots, with_file};
use super::place::{Cursor, Format};
use crate::language::{Completion, Language};
use crate::tools::escape::{Printable, write_json};
use crate::tools::failure::{Failure, Status};
use crate::tools::output::write_results;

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
        match (&self.prefix, Cursor::parse(&place).ok()) {
            (Some(_), Some(_)) if !self.place.exists() => {
                Err(Failure::Usage("give either a position or --prefix, not both".to_owned()))
            }
            (Some(prefix), _) => Ok(with_file(language, &self.place, &self.roots, |file| {
                language.declared_names(file, prefix, limit)
            })?),
            (None, Some(cursor)) => with_file(language, &cursor.path, &self.roots, |file| {
                Ok(language.complete(file, cursor.offset_in(file.source())?, limit).items)
            })?,
            (None, None) => Err(Failure::Usage(format!(
                "expected FILE:LINE:COLUMN, or FILE with --prefix, but got '{place}'"
            ))),
        }
    }
}
