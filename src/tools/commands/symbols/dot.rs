//! The scopes as a Graphviz picture: nested boxes, with arrows for captures and shadowing.

use std::io::{self, Write};

use crate::ScopeKind;
use crate::language::listing::{ListedScope, Listing};
use crate::tools::escape::Dot;

pub(super) fn write(out: &mut dyn Write, listing: &Listing<'_>) -> io::Result<()> {
    writeln!(out, "digraph scopes {{")?;
    writeln!(
        out,
        r##"  graph [compound=true, rankdir=LR, fontname="Helvetica", labeljust=l, style="rounded,filled", color="#8c959f"];"##
    )?;
    writeln!(
        out,
        r##"  node [shape=box, style=filled, fillcolor=white, color="#8c959f", fontname="Helvetica", fontsize=11];"##
    )?;
    writeln!(out, r#"  edge [fontname="Helvetica", fontsize=10];"#)?;
    let mut open = 0;
    for (depth, scope) in listing.shown_scopes() {
        (depth..open).try_for_each(|_| writeln!(out, "  }}"))?;
        open = depth + 1;
        open_cluster(out, listing, scope)?;
    }
    (0..open).try_for_each(|_| writeln!(out, "  }}"))?;
    write_imported(out, listing)?;

    for scope in &listing.scopes {
        for symbol in scope.captures.iter().map(|&id| listing.symbols[id].first_of_word) {
            let style = r##"label="captures", color="#0969da", fontcolor="#0969da""##;
            writeln!(
                out,
                "  scope{id} -> symbol{symbol} [ltail=cluster{id}, {style}];",
                id = scope.id
            )?;
        }
    }
    for symbol in listing.symbols.iter().filter(|symbol| symbol.first_of_word == symbol.id) {
        if let Some(hidden) = symbol.shadows.map(|id| listing.symbols[id].first_of_word) {
            let hidden = &listing.symbols[hidden];
            if listing.scopes[hidden.scope].is_hidden {
                writeln!(
                    out,
                    "  symbol{} [label={}];",
                    hidden.id,
                    Dot(&format!("{}\n{}", hidden.name, hidden.kind))
                )?;
            }
            let style = r##"label="shadows", style=dashed, color="#cf222e", fontcolor="#cf222e""##;
            writeln!(out, "  symbol{} -> symbol{} [{style}];", symbol.id, hidden.id)?;
        }
    }
    writeln!(out, "}}")
}

/// A box for each other file, with those of its symbols that this one uses.
fn write_imported(out: &mut dyn Write, listing: &Listing<'_>) -> io::Result<()> {
    for (file, symbols) in listing.imported.chunk_by(|a, b| a.file == b.file).enumerate() {
        let title = format!("from {}", symbols[0].file);
        writeln!(out, "  subgraph cluster_import{file} {{")?;
        writeln!(out, "    label={}; style=\"rounded,dashed\";", Dot(&title))?;
        for (index, symbol) in symbols.iter().enumerate() {
            let label = format!("{}\n{}", symbol.name, symbol.kind);
            writeln!(out, "    import{file}_{index} [label={}];", Dot(&label))?;
        }
        writeln!(out, "  }}")?;
    }
    Ok(())
}

fn open_cluster(
    out: &mut dyn Write,
    listing: &Listing<'_>,
    scope: &ListedScope<'_>,
) -> io::Result<()> {
    let fill = match scope.scope_kind {
        _ if scope.kind == "file" => "#f6f8fa",
        ScopeKind::Function => "#ddf4ff",
        ScopeKind::Members | ScopeKind::ClassBody => "#dafbe1",
        _ => "#f6f8fa",
    };
    writeln!(out, "  subgraph cluster{} {{", scope.id)?;
    writeln!(out, "    label={}; fillcolor=\"{fill}\";", Dot(&listing.title(scope)))?;
    let symbols: Vec<_> = listing.shown_symbols(scope).collect();
    // Graphviz draws no empty cluster, and starts an arrow only at a node.
    if symbols.is_empty() || !scope.captures.is_empty() {
        writeln!(out, "    scope{} [shape=point, style=invis];", scope.id)?;
    }
    for symbol in symbols {
        let label = match symbol.storage.as_ref().filter(|storage| storage.index.is_some()) {
            Some(storage) => format!("{}\n{}, {}", symbol.name, symbol.kind, storage.text),
            None => format!("{}\n{}", symbol.name, symbol.kind),
        };
        writeln!(out, "    symbol{} [label={}];", symbol.id, Dot(&label))?;
    }
    Ok(())
}
