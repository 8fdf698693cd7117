//! `calls`.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use scopetab::language::{Extent, File, Kind, LineIndex, Source};
use scopetab::lox::{CallGraph, CallNode, Certainty, Lox};
use scopetab::tools::escape::{Dot, Printable, write_json};
use scopetab::tools::{Failure, Status};
use serde::{Serialize, Serializer};

use super::args::{GraphFormat, Program};

/// For people, a call that could reach more methods than this is shown once, by its name.
const MAX_CANDIDATES: usize = 10;

pub(crate) fn calls(program: &Program, format: GraphFormat) -> Result<Status, Failure> {
    super::describe(program, |main, out| {
        let (graph, files) = (Lox.call_graph(main), Files { main });
        match format {
            GraphFormat::Tree => write_tree(out, &graph, &files),
            GraphFormat::Json => {
                write_json(out, &JsonGraph::new(main.source().name(), &graph, &files))
            }
            GraphFormat::Dot => write_dot(out, &graph, &files),
        }
    })
}

/// The files of a program, to say where its callables are.
struct Files<'a> {
    main: File<'a, Lox>,
}

impl<'a> Files<'a> {
    /// The name of a callable's file, if that is an imported one.
    fn imported(&self, callable: &CallNode) -> Option<&str> {
        let is_imported = *callable.file != *self.main.key() && callable.kind != Lox::NATIVE;
        is_imported.then(|| self.source(callable).name())
    }

    /// Its name, and for people its file too if that is an imported one.
    fn title(&self, callable: &CallNode) -> String {
        match self.imported(callable) {
            Some(file) => format!("{} in {}", callable.name, Printable(file)),
            None => callable.name.clone(),
        }
    }

    fn lines(&self, callable: &CallNode) -> &LineIndex {
        self.source(callable).lines()
    }

    fn source(&self, callable: &CallNode) -> &'a Source {
        self.main.workspace().document(&callable.file).expect("it is in the program").source()
    }
}

/// Each caller once, with its callees under it. Expanding those in turn could be exponential.
fn write_tree(out: &mut dyn Write, graph: &CallGraph, files: &Files<'_>) -> io::Result<()> {
    let callers =
        graph.nodes().iter().enumerate().filter(|(_, callable)| callable.kind != Lox::NATIVE);
    for (index, caller) in callers {
        write!(out, "{}", files.title(caller))?;
        if caller.kind != Kind::FILE {
            write!(out, "  {} at {}", caller.kind, files.lines(caller).extent(caller.name_span))?;
        }
        remarks(caller).try_for_each(|remark| write!(out, ", {remark}"))?;
        writeln!(out)?;
        let Callees { listed, crowds } = Callees::of(graph, index);
        let listed = listed.iter().map(|(&callee, &certainty)| {
            let doubt = if certainty == Certainty::Certain { "" } else { " (possible)" };
            format!("{}{doubt}", files.title(&graph.nodes()[callee]))
        });
        let crowds = crowds.iter().map(|methods| crowd_name(graph, methods) + " (possible)");
        let mut branches = listed.chain(crowds).peekable();
        while let Some(branch) = branches.next() {
            writeln!(out, "{} {branch}", if branches.peek().is_none() { "└─" } else { "├─" })?;
        }
    }
    Ok(())
}

fn write_dot(out: &mut dyn Write, graph: &CallGraph, files: &Files<'_>) -> io::Result<()> {
    writeln!(out, "digraph calls {{\n  rankdir=LR;")?;
    writeln!(
        out,
        r##"  node [shape=box, style="rounded,filled", color="#8c959f", fontname="Helvetica", fontsize=11];"##
    )?;
    writeln!(out, r#"  edge [fontname="Helvetica", fontsize=10];"#)?;
    for (index, callable) in graph.nodes().iter().enumerate() {
        let label: Vec<_> = std::iter::once(callable.name.as_str())
            .chain(files.imported(callable))
            .chain(remarks(callable))
            .collect();
        let fill = match callable.kind {
            _ if !callable.is_called && !callable.is_used_as_value => "#ffebe9",
            _ if callable.recursion.is_some() => "#fff8c5",
            Kind::CLASS => "#dafbe1",
            Lox::NATIVE | Kind::FILE => "#f6f8fa",
            _ => "#ddf4ff",
        };
        writeln!(out, "  n{index} [label={}, fillcolor=\"{fill}\"];", Dot(&label.join("\n")))?;
    }
    const POSSIBLE: &str = r#" [style=dashed, label="possible"]"#;
    // A crowd has a node of its own, which goes by the number of its first method.
    let mut drawn = BTreeSet::new();
    for caller in 0..graph.nodes().len() {
        let Callees { listed, crowds } = Callees::of(graph, caller);
        for (callee, certainty) in listed {
            let style = if certainty == Certainty::Certain { "" } else { POSSIBLE };
            writeln!(out, "  n{caller} -> n{callee}{style};")?;
        }
        for methods in crowds {
            let crowd = methods[0];
            if drawn.insert(crowd) {
                writeln!(out, "  any{crowd} [label={}];", Dot(&crowd_name(graph, methods)))?;
                for method in methods {
                    writeln!(out, "  any{crowd} -> n{method} [style=dashed];")?;
                }
            }
            writeln!(out, "  n{caller} -> any{crowd}{POSSIBLE};")?;
        }
    }
    writeln!(out, "}}")
}

/// What one callable calls, as it is shown to people.
struct Callees<'a> {
    listed: BTreeMap<usize, Certainty>,
    /// Methods of one name that are too many to list.
    crowds: Vec<&'a [usize]>,
}

impl<'a> Callees<'a> {
    fn of(graph: &'a CallGraph, caller: usize) -> Self {
        let (crowds, few): (Vec<_>, Vec<_>) =
            graph.possible_callees(caller).partition(|methods| methods.len() > MAX_CANDIDATES);
        let mut listed = BTreeMap::new();
        listed.extend(few.into_iter().flatten().map(|&callee| (callee, Certainty::Possible)));
        listed.extend(graph.certain_callees(caller).map(|callee| (callee, Certainty::Certain)));
        Self { listed, crowds }
    }
}

fn crowd_name(graph: &CallGraph, methods: &[usize]) -> String {
    let name = graph.nodes()[methods[0]].name.rsplit('.').next().unwrap_or_default();
    format!("any of {} methods named {name}", methods.len())
}

fn remarks(callable: &CallNode) -> impl Iterator<Item = &str> {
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
    calls: JsonCalls<'a>,
}

/// There may be quadratically many, so they are worked out for one caller at a time.
struct JsonCalls<'a> {
    graph: &'a CallGraph,
    files: &'a Files<'a>,
}

#[derive(Serialize)]
struct JsonFunction<'a> {
    id: usize,
    name: &'a str,
    kind: Kind,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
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
    fn new(file: &'a str, graph: &'a CallGraph, files: &'a Files<'a>) -> Self {
        let functions = graph.nodes().iter().enumerate().map(|(id, callable)| JsonFunction {
            id,
            name: &callable.name,
            kind: callable.kind,
            file: files.imported(callable),
            extent: (!callable.name_span.is_empty())
                .then(|| files.lines(callable).extent(callable.name_span)),
            recursive: callable.recursion == Some(Certainty::Certain),
            possibly_recursive: callable.recursion.is_some(),
            called: callable.is_called,
            used_as_value: callable.is_used_as_value,
        });
        Self { file, functions: functions.collect(), calls: JsonCalls { graph, files } }
    }
}

impl Serialize for JsonCalls<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let callers = 0..self.graph.nodes().len();
        let calls = callers.flat_map(|caller| self.graph.calls_from(caller));
        let lines = |caller: usize| self.files.lines(&self.graph.nodes()[caller]);
        serializer.collect_seq(calls.map(|call| JsonCall {
            caller: call.caller,
            callee: call.callee,
            possible: call.certainty == Certainty::Possible,
            sites: call.sites.iter().map(|&site| lines(call.caller).extent(site)).collect(),
        }))
    }
}
