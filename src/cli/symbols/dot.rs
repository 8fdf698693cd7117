//! The scopes as a Graphviz picture: nested boxes, with arrows for captures and shadowing.

use std::io::{self, Write};

use scopetab::lox::ide::{Kind, Storage};
use scopetab::tools::escape::Dot;

use super::{Dump, ScopeEntry};

pub(super) fn write(out: &mut dyn Write, dump: &Dump<'_>) -> io::Result<()> {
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
    for (depth, scope) in dump.shown_scopes() {
        (depth..open).try_for_each(|_| writeln!(out, "  }}"))?;
        open = depth + 1;
        open_cluster(out, dump, scope)?;
    }
    (0..open).try_for_each(|_| writeln!(out, "  }}"))?;

    for scope in &dump.scopes {
        for symbol in &scope.captures {
            let style = r##"label="captures", color="#0969da", fontcolor="#0969da""##;
            writeln!(
                out,
                "  scope{id} -> symbol{symbol} [ltail=cluster{id}, {style}];",
                id = scope.id
            )?;
        }
    }
    for symbol in &dump.symbols {
        if let Some(hidden) = symbol.shadows.map(|id| &dump.symbols[id]) {
            if hidden.kind == Kind::Native {
                writeln!(
                    out,
                    "  symbol{} [label={}];",
                    hidden.id,
                    Dot(&format!("{}\nnative", hidden.name))
                )?;
            }
            let style = r##"label="shadows", style=dashed, color="#cf222e", fontcolor="#cf222e""##;
            writeln!(out, "  symbol{} -> symbol{} [{style}];", symbol.id, hidden.id)?;
        }
    }
    writeln!(out, "}}")
}

fn open_cluster(out: &mut dyn Write, dump: &Dump<'_>, scope: &ScopeEntry<'_>) -> io::Result<()> {
    let fill = match scope.kind {
        "function" | "method" => "#ddf4ff",
        "class" => "#dafbe1",
        _ => "#f6f8fa",
    };
    writeln!(out, "  subgraph cluster{} {{", scope.id)?;
    writeln!(out, "    label={}; fillcolor=\"{fill}\";", Dot(&dump.title(scope)))?;
    let symbols: Vec<_> = dump.shown_symbols(scope).collect();
    // Graphviz draws no empty cluster, and starts an arrow only at a node.
    if symbols.is_empty() || !scope.captures.is_empty() {
        writeln!(out, "    scope{} [shape=point, style=invis];", scope.id)?;
    }
    for symbol in symbols {
        let label = match symbol.storage {
            Storage::Property => format!("{}\n{}", symbol.name, symbol.kind),
            storage => format!("{}\n{}, {storage}", symbol.name, symbol.kind),
        };
        writeln!(out, "    symbol{} [label={}];", symbol.id, Dot(&label))?;
    }
    Ok(())
}
