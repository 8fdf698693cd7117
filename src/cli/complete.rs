//! `complete`.

use std::path::Path;

use serde::Serialize;

use scopetab::tools::escape::{Printable, write_json};
use scopetab::tools::{Failure, Status};
use scopetab::tools::{LineIndex, Position, Unit};

use super::args::{CompleteOptions, ListFormat};
use super::source::Source;
use super::write_output;
use scopetab::tools::output::counted;

pub(crate) fn complete(options: &CompleteOptions) -> Result<Status, Failure> {
    let place = options.place.to_string_lossy();
    // The place may start with a hyphen only so that `-:1:5` can name standard input.
    if place.starts_with('-') && place != "-" && !place.starts_with("-:") && !options.place.exists()
    {
        return Err(Failure::Usage(format!(
            "unexpected argument '{place}'; try 'scopetab complete --help'"
        )));
    }
    let limit = options.limit.unwrap_or(usize::MAX);
    let items = match (&options.prefix, split_place(&place)) {
        (Some(_), Some(_)) if !options.place.exists() => {
            return Err(Failure::Usage("give either a position or --prefix, not both".to_owned()));
        }
        (Some(prefix), _) => Source::open(&options.place)?.analysis.declared_names(prefix, limit),
        (None, Some((file, line, column))) => {
            let source = Source::open(Path::new(file))?;
            source.analysis.completions(find_offset(&source, line, column)?, limit).items
        }
        (None, None) => {
            return Err(Failure::Usage(format!(
                "expected FILE:LINE:COLUMN, or FILE with --prefix, but got '{place}'"
            )));
        }
    };
    write_output(|out| {
        items.iter().try_for_each(|item| match options.format {
            ListFormat::Text => writeln!(
                out,
                "{}\t{}\t{}",
                Printable(&item.name),
                item.kind,
                Printable(&item.detail)
            ),
            ListFormat::Json => write_json(
                out,
                &JsonItem { name: &item.name, kind: item.kind.to_string(), detail: &item.detail },
            ),
        })
    })?;
    Ok(Status::Success)
}

#[derive(Serialize)]
struct JsonItem<'a> {
    name: &'a str,
    kind: String,
    detail: &'a str,
}

fn split_place(place: &str) -> Option<(&str, u64, u64)> {
    let (rest, column) = place.rsplit_once(':')?;
    let (file, line) = rest.rsplit_once(':')?;
    Some((file, line.parse().ok()?, column.parse().ok()?))
}

fn find_offset(source: &Source, line: u64, column: u64) -> Result<usize, Failure> {
    let (name, text) = (&source.name, source.analysis.source());
    let outside =
        |reason: String| Failure::Usage(format!("{line}:{column} is outside {name}: {reason}"));
    if line == 0 || column == 0 {
        return Err(outside("lines and columns count from 1".to_owned()));
    }
    let lines = LineIndex::new(text);
    let span = u32::try_from(line - 1).ok().and_then(|line| lines.line(line));
    let span =
        span.ok_or_else(|| outside(format!("it has {}", counted(text.lines().count(), "line"))))?;
    let length = text[span.range()].chars().count();
    if column - 1 > length as u64 {
        return Err(outside(format!("that line has {}", counted(length, "character"))));
    }
    Ok(
        lines
            .offset(Position { line: line as u32 - 1, column: column as u32 - 1 }, Unit::Characters)
            as usize,
    )
}
