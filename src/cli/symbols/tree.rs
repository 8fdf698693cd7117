//! The scopes as indented text.

use std::io::{self, Write};

use scopetab::tools::escape::Printable;
use scopetab::tools::output::counted;

use super::{Dump, SymbolEntry};

pub(super) fn write(out: &mut dyn Write, dump: &Dump<'_>) -> io::Result<()> {
    for (depth, scope) in dump.shown_scopes() {
        let indent = "│ ".repeat(depth);
        write!(out, "{indent}{}", Printable(&dump.title(scope)))?;
        if !scope.captures.is_empty() {
            let names: Vec<_> = scope.captures.iter().map(|&id| dump.symbols[id].name).collect();
            write!(out, " (captures {})", names.join(", "))?;
        }
        writeln!(out)?;

        let rows: Vec<_> = dump.shown_symbols(scope).map(|symbol| cells(dump, symbol)).collect();
        // One very long name should not widen every row.
        let widths: [usize; 6] = std::array::from_fn(|column| {
            rows.iter().map(|row| row[column].len().min(32)).max().unwrap_or(0)
        });
        for row in rows {
            let padded = row.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}  "));
            writeln!(out, "{indent}│ {}", padded.collect::<String>().trim_end())?;
        }
    }
    Ok(())
}

fn cells(dump: &Dump<'_>, symbol: &SymbolEntry<'_>) -> [String; 6] {
    let shadows = symbol.shadows.map(|id| match dump.symbols[id].extent {
        Some(extent) => format!("shadows {extent}"),
        None => "shadows the native".to_owned(),
    });
    [
        symbol.name.to_owned(),
        symbol.kind.to_string(),
        symbol.extent.map_or_else(|| "-".to_owned(), |extent| extent.to_string()),
        symbol.storage.to_string(),
        counted(symbol.uses, "use"),
        shadows.unwrap_or_default(),
    ]
}
