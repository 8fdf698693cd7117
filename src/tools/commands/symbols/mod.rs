//! `symbols`: the scopes of a file, in one of four forms.

mod dot;
mod page;
mod tree;

use std::path::PathBuf;

use super::load::{ImportRoots, with_file};
use crate::language::Language;
use crate::language::listing::Listing;
use crate::tools::escape::write_json;
use crate::tools::failure::{Failure, Status};
use crate::tools::output::{show, write_results};
use crate::tools::report;

/// The arguments of `symbols`.
#[derive(Debug, clap::Args)]
#[command(about = None)]
pub struct Symbols {
    /// The program, or `-` for standard input
    file: PathBuf,
    /// How to print them
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    roots: ImportRoots,
}

#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
enum Format {
    /// Indented text
    #[default]
    Tree,
    /// One object
    Json,
    /// A Graphviz picture
    Dot,
    /// A web page that shows the scopes in the source
    Html,
}

impl Symbols {
    /// Prints the file's scopes and symbols, as far as its errors allow, and then those errors.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or the output not written.
    pub fn run(self, language: impl Language) -> Result<Status, Failure> {
        with_file(&language, &self.file, &self.roots, |file| {
            let mut listing = Listing::new(file, |symbol| language.kind(symbol));
            language.annotate(file, &mut listing);
            write_results(|out| match self.format {
                Format::Tree => tree::write(out, &listing),
                Format::Json => write_json(out, &listing),
                Format::Dot => dot::write(out, &listing),
                Format::Html => page::write(out, &language, file, &listing),
            })
            .map_err(Failure::Output)?;
            let errors = language.errors(file);
            show(&report::draw_all(file.source(), &errors));
            Ok(if errors.is_empty() { Status::Success } else { Status::SourceErrors })
        })?
    }
}
