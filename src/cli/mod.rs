//! The command line, and the commands that are Lox's own. The rest come from [`scopetab::tools`].

pub(crate) mod args;
pub(crate) mod calls;
pub(crate) mod repl;
mod report;
pub(crate) mod run;
pub(crate) mod source;
mod stats;

use std::io::{self, Write};

use scopetab::language::{File, Language};
use scopetab::lox::Lox;
use scopetab::tools::output::write_results;
use scopetab::tools::{Failure, Status};

use self::args::Program;
use self::source::Loaded;

pub(crate) fn show_stats(program: &Program, seed: Option<u64>) -> Result<Status, Failure> {
    describe(program, |main, out| {
        let table = main.table();
        let declared = table.symbols().map(|symbol| (symbol.name(), symbol.span()));
        let written = declared.chain(table.uses().map(|used| (used.name(), used.span())));
        let mut names: Vec<_> =
            written.filter(|(_, span)| !span.is_empty()).map(|(name, _)| name).collect();
        names.sort_unstable();
        names.dedup();
        stats::write_report(&names, seed, out)
    })
}

/// Writes a description of a file, as much as its errors allow, and then reports the errors of it
/// and of what it imports.
fn describe(
    program: &Program,
    write: impl FnOnce(File<'_, Lox>, &mut dyn Write) -> io::Result<()>,
) -> Result<Status, Failure> {
    let loaded = Loaded::open(program)?;
    write_output(|out| write(loaded.main(), out))?;
    let errors = Lox.files(loaded.main()).map(|file| (file.source().clone(), Lox.errors(file)));
    Ok(report::show_errors(errors))
}

fn write_output(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    write_results(write).map_err(Failure::Output)
}
