//! `calls`.

use std::io::{self, Write};
use std::path::Path;

use scopetab::lox::ide::{CallGraph, Callable, Certainty, Kind};
use scopetab::tools::escape::{Dot, write_json};
use scopetab::tools::{Extent, LineIndex};
use scopetab::tools::{Failure, Status};
use serde::Serialize;

use super::args::GraphFormat;

pub(crate) fn calls(path: &Path, format: GraphFormat) -> Result<Status, Failure> {
    super::describe(path, |source, out| {
        let (graph, lines) =
            (source.analysis.call_graph(), LineIndex::new(source.analysis.source()));
        match format {
            GraphFormat::Tree => write_tree(out, &graph, &lines),
            GraphFormat::Json => write_json(out, &JsonGraph::new(&source.name, &graph, &lines)),
            GraphFormat::Dot => write_dot(out, &graph),
        }
    })
}

/// Each caller once, with its callees under it. Expanding those in turn could be exponential.
fn write_tree(out: &mut dyn Write, graph: &CallGraph, lines: &LineIndex) -> io::Result<()> {
    let callers = graph
        .callables
        .iter()
        .enumerate()
        .filter(|(_, callable)| callable.kind != Some(Kind::Native));
    for (index, caller) in callers {
        write!(out, "{}", caller.name)?;
        if let Some(kind) = caller.kind {
            write!(out, "  {kind} at {}", lines.extent(caller.name_span))?;
        }
        remarks(caller).try_for_each(|remark| write!(out, ", {remark}"))?;
        writeln!(out)?;
        let calls = graph.calls_from(index);
        for (count, call) in calls.iter().enumerate() {
            let branch = if count + 1 == calls.len() { "└─" } else { "├─" };
            let doubt = if call.certainty == Certainty::Certain { "" } else { " (possible)" };
            writeln!(out, "{branch} {}{doubt}", graph.callables[call.callee].name)?;
        }
    }
    Ok(())
}

fn write_dot(out: &mut dyn Write, graph: &CallGraph) -> io::Result<()> {
    writeln!(out, "digraph calls {{\n  rankdir=LR;")?;
    writeln!(
        out,
        r##"  node [shape=box, style="rounded,filled", color="#8c959f", fontname="Helvetica", fontsize=11];"##
    )?;
    writeln!(out, r#"  edge [fontname="Helvetica", fontsize=10];"#)?;
    for (index, callable) in graph.callables.iter().enumerate() {
        let label: Vec<_> =
            std::iter::once(callable.name.as_str()).chain(remarks(callable)).collect();
        let fill = match callable.kind {
            _ if !callable.is_called && !callable.is_used_as_value => "#ffebe9",
            _ if callable.recursion.is_some() => "#fff8c5",
            Some(Kind::Class) => "#dafbe1",
            Some(Kind::Native) | None => "#f6f8fa",
            Some(_) => "#ddf4ff",
        };
        writeln!(out, "  n{index} [label={}, fillcolor=\"{fill}\"];", Dot(&label.join("\n")))?;
    }
    for call in &graph.calls {
        let style = if call.certainty == Certainty::Certain {
            ""
        } else {
            r#" [style=dashed, label="possible"]"#
        };
        writeln!(out, "  n{} -> n{}{style};", call.caller, call.callee)?;
    }
    writeln!(out, "}}")
}

fn remarks(callable: &Callable) -> impl Iterator<Item = &str> {
    let recursion = callable.recursion.map(|certainty| match certainty {
        Certainty::Certain => "recursive",
        _ => "possibly recursive",
    });
    let disuse = if callable.is_used_as_value { "never called by name" } else { "never called" };
    recursion.into_iter().chain((!callable.is_called).then_some(disuse))
}

#[derive(Serialize)]
struct JsonGraph<'a> {
    file: &'a str,
    functions: Vec<JsonFunction<'a>>,
    calls: Vec<JsonCall>,
}

#[derive(Serialize)]
struct JsonFunction<'a> {
    id: usize,
    name: &'a str,
    kind: String,
    #[serde(flatten)]
    extent: Option<Extent>,
    recursive: bool,
    possibly_recursive: bool,
    called: bool,
    used_as_value: bool,
}

#[derive(Serialize)]
struct JsonCall {
    caller: usize,
    callee: usize,
    possible: bool,
    sites: Vec<Extent>,
}

impl<'a> JsonGraph<'a> {
    fn new(file: &'a str, graph: &'a CallGraph, lines: &LineIndex) -> Self {
        let functions = graph.callables.iter().enumerate().map(|(id, callable)| JsonFunction {
            id,
            name: &callable.name,
            kind: callable.kind.map_or_else(|| "file".to_owned(), |kind| kind.to_string()),
            extent: (!callable.name_span.is_empty()).then(|| lines.extent(callable.name_span)),
            recursive: callable.recursion == Some(Certainty::Certain),
            possibly_recursive: callable.recursion.is_some(),
            called: callable.is_called,
            used_as_value: callable.is_used_as_value,
        });
        let calls = graph.calls.iter().map(|call| JsonCall {
            caller: call.caller,
            callee: call.callee,
            possible: call.certainty == Certainty::Possible,
            sites: call.sites.iter().map(|&site| lines.extent(site)).collect(),
        });
        Self { file, functions: functions.collect(), calls: calls.collect() }
    }
}
