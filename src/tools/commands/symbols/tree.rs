//! The scopes as indented text.

use std::io::{self, Write};

use crate::language::listing::{ListedSymbol, Listing};
use crate::text::Extent;
use crate::tools::escape::Printable;
use crate::tools::output::counted;

pub(super) fn write(out: &mut dyn Write, listing: &Listing<'_>) -> io::Result<()> {
    for (depth, scope) in listing.shown_scopes() {
        let indent = "│ ".repeat(depth);
        write!(out, "{indent}{}", Printable(&listing.title(scope)))?;
        if !scope.captures.is_empty() {
            let names: Vec<_> = scope.captures.iter().map(|&id| listing.symbols[id].name).collect();
            write!(out, " (captures {})", Printable(&names.join(", ")))?;
        }
        writeln!(out)?;

        let rows: Vec<_> =
            listing.shown_symbols(scope).map(|symbol| cells(listing, symbol)).collect();
        write_rows(out, &indent, &rows)?;
    }
    for symbols in listing.imported.chunk_by(|a, b| a.file == b.file) {
        writeln!(out, "from {}", Printable(symbols[0].file))?;
        let rows = symbols.iter().map(|symbol| {
            let (name, kind) = (Printable(symbol.name).to_string(), symbol.kind.to_string());
            [name, kind, place(symbol.extent), counted(symbol.uses, "use")]
        });
        write_rows(out, "", &Vec::from_iter(rows))?;
    }
    Ok(())
}

fn write_rows<const COLUMNS: usize>(
    out: &mut dyn Write,
    indent: &str,
    rows: &[[String; COLUMNS]],
) -> io::Result<()> {
    // One very long name should not widen every row.
    let widths: [usize; COLUMNS] = std::array::from_fn(|column| {
        rows.iter().map(|row| row[column].chars().count().min(32)).max().unwrap_or(0)
    });
    for row in rows {
        let columns = row.iter().zip(widths).filter(|&(_, width)| width > 0);
        let padded = columns.map(|(cell, width)| format!("{cell:width$}  "));
        writeln!(out, "{indent}│ {}", padded.collect::<String>().trim_end())?;
    }
    Ok(())
}

fn place(extent: Option<Extent>) -> String {
    extent.map_or_else(|| "-".to_owned(), |extent| extent.to_string())
}

fn cells(listing: &Listing<'_>, symbol: &ListedSymbol<'_>) -> [String; 6] {
    let shadows = symbol.shadows.map(|id| match listing.symbols[id].extent {
        Some(extent) => format!("shadows {extent}"),
        None => format!("shadows the {}", listing.symbols[id].kind),
    });
    [
        Printable(symbol.name).to_string(),
        symbol.kind.to_string(),
        place(symbol.extent),
        symbol.storage.as_ref().map(|storage| storage.text.clone()).unwrap_or_default(),
        counted(symbol.uses, "use"),
        shadows.unwrap_or_default(),
    ]
}
