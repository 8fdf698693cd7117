//! The commands, as whole processes: their cost, and how it grows.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Result, ensure};

use super::lox::{build_scopetab, write_source};
use crate::corpus::Corpus;
use crate::harness::{Figures, Report, Role};
use crate::{lox_source, peak_memory};

/// Makes a program of so many items. It ends in a line at whose end there is something to complete.
type Shape = fn(usize) -> String;

const SHAPES: [(&str, Shape); 5] = [
    ("ordinary code", |items| lox_source::generate(items * 120) + "pack"),
    ("one scope", |items| lines(items, |n| format!("var name{n} = {n};")) + "name"),
    ("a long common prefix", |items| {
        let prefix = "a_long_common_prefix_".repeat(4);
        lines(items, |n| format!("var {prefix}{n} = {n};")) + &prefix
    }),
    ("one inheritance chain", |items| {
        let class = |n| format!("class C{} < C{n} {{ m{n}() {{ return super.base(); }} }}", n + 1);
        format!("class C0 {{ base() {{}} }}\n{}var last = C{items}();\nlast.m", lines(items, class))
    }),
    ("unknown names", |items| {
        lines(items, |n| format!("var known{n} = unknown{};", n * 7)) + "know"
    }),
];

/// Work that a careless design makes quadratic: a command, a shape, the number of items in the
/// smallest of the three programs, and how to make one.
const TRAPS: [(&str, &str, usize, Shape); 11] = [
    ("check", "a chain of classes with local subclasses", 800, |items| {
        let class = |n| format!("class C{} < C{n} {{ m() {{ class X < A {{}} X; }} }}", n + 1);
        format!("class A {{}} fun f(A) {{}} class C0 {{}}\n{}", lines(items, class))
    }),
    ("check", "unknown names of 250 letters", 100, |items| {
        let declared = lines(items, |n| format!("var {};", long_name(n)));
        declared + &lines(items / 4, |n| format!("{};", long_name(items + n)))
    }),
    ("check", "a broken `if` in every `if`", 6400, |items| "if (+) ".repeat(items)),
    ("check", "a slip on each line", 640, |items| "x++;\nprint f(1 2)\n".repeat(items)),
    ("check", "a `{` lost from each function", 640, |items| {
        lines(items, |n| format!("fun f{n}(a) {{\n  if (a)\n    a();\n    a();\n  }}\n}}"))
    }),
    ("calls", "methods of one name", 200, |items| {
        lines(items, |n| format!("class C{n} {{ run(o) {{ o.run(o); }} }}"))
    }),
    // The two larger programs are over the limit, so this is the cost of refusing them.
    ("run", "captures through 990 functions", 310, |items| {
        let locals = lines(items, |n| format!("var v{n};"));
        let uses = lines(items, |n| format!("v{n};"));
        format!("{{ {locals} {} {uses} {} }}", "fun f() {".repeat(990), "}".repeat(990))
    }),
    ("run", "comparing long equal strings", 1000, |items| comparisons(items, "ab")),
    ("run", "comparing long strings that differ at the end", 1000, |items| {
        comparisons(items, "ba")
    }),
    ("repl", "one block", 800, |items| {
        format!("{{ var n = 0;\n{}}}\n", "n = n + 1;\n".repeat(items))
    }),
    ("repl", "a global on each line", 800, |items| lines(items, |n| format!("var v{n} = {n};"))),
];

pub fn check(_: &Corpus, report: &Report) -> Result<()> {
    let mut command = Command::new(build_scopetab()?);
    command.arg("check").arg(write_source("large.lox", &lox_source::generate(12_000_000))?);
    let [time, memory] = measure(&mut command)?;
    Figures::new("check, 12 MB", "ms").with(Role::Ours, time).target(1000.0).print(report);
    Figures::new("check, 12 MB, peak memory", "MiB")
        .with(Role::Ours, memory)
        .target(300.0)
        .print(report);
    Ok(())
}

/// Prints a table of its own, so it comes last.
pub fn growth(_: &Corpus, report: &Report) -> Result<()> {
    let scopetab = build_scopetab()?;
    println!(
        "\n| command, shape | ms at 1, 10, 100 times | MiB at 1, 10, 100 times | worst step | result |"
    );
    println!("| --- | --- | --- | --- | --- |");
    for name in ["check", "complete", "symbols"] {
        for (shape, generate) in SHAPES {
            print_growth(report, &format!("{name}, {shape}"), 1000, |items| {
                command(&scopetab, name, &generate(items))
            })?;
        }
    }
    for (name, shape, items, generate) in TRAPS {
        print_growth(report, &format!("{name}, {shape}"), items, |items| {
            Ok(on_file(&scopetab, name, &write_source("shape.lox", &generate(items))?))
        })?;
    }
    for name in ["check", "run"] {
        print_growth(report, &format!("{name}, files that import each other"), 30, |files| {
            let main = write_project(files)?;
            let folder = main.parent().filter(|_| name == "check");
            Ok(on_file(&scopetab, name, folder.unwrap_or(&main)))
        })?;
    }
    Ok(())
}

/// Writes files that each import the one before and a common one, and gives the path of a last
/// file that imports them all.
fn write_project(files: usize) -> Result<PathBuf> {
    let write = |name: &str, text: &str| write_source(&format!("project{files}/{name}.lox"), text);
    write("common", "class Base { init(size) { this.size = size; } }")?;
    write("file0", "fun make0(size) {}")?;
    for (before, n) in (0..files).zip(1..) {
        let text = format!(
            "import \"common.lox\"; import \"file{before}.lox\" as before;
             class Class{n} < Base {{ grow() {{ return before.make{before}(this.size + 1); }} }}
             fun make{n}(size) {{ return Class{n}(size); }}"
        );
        write(&format!("file{n}"), &text)?;
    }
    write("main", &lines(files, |n| format!("import \"file{0}.lox\"; make{0}(1).grow();", n + 1)))
}

/// Measures a command on so many `items`, and on 10 and 100 times as many.
fn print_growth(
    report: &Report,
    work: &str,
    items: usize,
    prepare: impl Fn(usize) -> Result<Command>,
) -> Result<()> {
    const MOST_GROWTH: f64 = 12.0;
    if !report.wants(work) {
        return Ok(());
    }
    let at_size = |items| measure(&mut prepare(items)?);
    let costs = [at_size(items)?, at_size(10 * items)?, at_size(100 * items)?];
    let steps = costs.windows(2).flat_map(|pair| [0, 1].map(|kind| pair[1][kind] / pair[0][kind]));
    let worst = steps.fold(0.0, f64::max);
    let [times, sizes] =
        [0, 1].map(|kind| costs.map(|cost| format!("{:.1}", cost[kind])).join(", "));
    let result = if worst <= MOST_GROWTH { "met" } else { "**missed**" };
    println!("| {work} | {times} | {sizes} | {worst:.1} | {result} |");
    Ok(())
}

/// 250 letters that look random, so that no two names are near in spelling.
fn long_name(number: usize) -> String {
    let letter = |place: usize| {
        let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one((number, place));
        char::from(b'a' + (hash % 26) as u8)
    };
    (0..250).map(letter).collect()
}

/// Compares two strings `count` times. Each is ten times that long, and the first ends in `ab`.
fn comparisons(count: usize, second_end: &str) -> String {
    format!(
        "fun long(end) {{
           var text = \"\";
           for (var i = 0; i < {count}; i = i + 1) text = text + \"0123456789\";
           return text + end;
         }}
         var first = long(\"ab\"); var second = long(\"{second_end}\"); var same = 0;
         for (var i = 0; i < {count}; i = i + 1) if (first == second) same = same + 1;
         print same;"
    )
}

/// The prompt takes its file on standard input.
fn on_file(scopetab: &Path, name: &str, file: &Path) -> Command {
    let mut command = Command::new(if name == "repl" { Path::new("sh") } else { scopetab });
    match name {
        "repl" => command.args(["-c", r#"exec "$0" repl < "$1""#]).args([scopetab, file]),
        _ => command.arg(name).arg(file),
    };
    command
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|n| line(n) + "\n").collect()
}

fn command(scopetab: &Path, name: &str, source: &str) -> Result<Command> {
    let (program, typed) = source.rsplit_once('\n').unwrap_or_default();
    let mut command = Command::new(scopetab);
    if name == "complete" {
        let (path, line) = (write_source("shape.lox", source)?, source.lines().count());
        command.arg(name).arg(format!("{}:{line}:{}", path.display(), typed.len() + 1));
        ensure!(!command.output()?.stdout.is_empty(), "{command:?} offers nothing");
    } else {
        command.arg(name).arg(write_source("shape.lox", program)?);
    }
    Ok(command)
}

/// The least milliseconds of three runs, and the peak mebibytes.
fn measure(command: &mut Command) -> Result<[f64; 2]> {
    let mut times = [0.0; 3];
    for time in &mut times {
        let start = Instant::now();
        let status = command.stdout(Stdio::null()).stderr(Stdio::null()).status()?;
        *time = start.elapsed().as_secs_f64() * 1e3;
        ensure!(peak_memory::did_its_work(status), "{command:?} ended with {status}");
    }
    Ok([times.into_iter().fold(f64::INFINITY, f64::min), peak_memory::mebibytes(command)?])
}
