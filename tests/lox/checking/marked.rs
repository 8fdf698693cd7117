//! Each file in `tests/lox/checking/cases` marks its findings in place; any other finding is a false alarm.
//!
//! `// finds: CODE` or `// finds: CODE -> SUGGESTION` stands on the line, with `; ` between several.

use std::collections::BTreeSet;

use scopetab::language::{Language, Loader, Source, Workspace};
use scopetab::lox::Lox;

use crate::memory::findings;
use crate::support::{json_lines, programs, read, scopetab};

#[test]
fn findings_are_exactly_those_marked() {
    let mut failures = Vec::new();
    for (name, source) in programs("tests/lox/checking/cases") {
        let findings = json_lines(&scopetab(&["check", "--format", "json", "-"], &source).stdout);
        let found: Vec<_> = (1..=source.lines().count() + 1)
            .map(|line| {
                Vec::from_iter(
                    findings.iter().filter(|finding| finding["line"] == line).map(marker),
                )
            })
            .map(|markers| markers.join("; "))
            .collect();
        let mut marked = vec![""; found.len()];
        for (index, line) in source.lines().enumerate() {
            if let Some((before, markers)) = line.split_once(" finds: ") {
                marked[index + usize::from(before.ends_with("The next line"))] = markers;
            }
        }
        let wrong =
            found.iter().zip(marked).enumerate().filter(|(_, (found, marked))| found != marked);
        failures.extend(wrong.map(|(index, (found, marked))| {
            format!("{name}:{}: found {found:?}, marked {marked:?}", index + 1)
        }));
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn marker(finding: &serde_json::Value) -> String {
    let code = finding["code"].as_str().unwrap();
    match finding["suggestion"].as_str() {
        None => code.to_owned(),
        Some("") => format!("{code} -> (nothing)"),
        Some(" ") => format!("{code} -> (space)"),
        Some(text) => format!("{code} -> {text}"),
    }
}

#[test]
fn reports() {
    for (name, source) in programs("tests/lox/checking/cases") {
        let lines = source.lines().map(|line| line.split(" // finds: ").next().unwrap());
        let source: String = lines.map(|line| format!("{line}\n")).collect();
        snapshot(&name, &source, &scopetab(&["check", "-"], &source).stderr);
    }
}

#[test]
fn report_of_a_function_with_too_many_locals() {
    let locals: String = (0..32_001).map(|n| format!("  var _v{n};\n")).collect();
    let source = format!("fun crowded() {{\n{locals}}}\n");
    snapshot(
        "function_too_large",
        "(a function with 32,001 locals)\n",
        &scopetab(&["check", "-"], source).stderr,
    );
}

#[test]
fn runtime_reports() {
    for (name, source) in [
        (
            "runtime_typo",
            "fun area(w, h) { return w * h; }\nprint \"reached\";\nprint aera(2, 3);\n",
        ),
        ("runtime_too_early", "fun show() { print limit; }\nshow();\nvar limit = 1;\n"),
        ("runtime_property", "class Cat { purr() {} }\nCat().prur();\n"),
        ("runtime_recursion", "fun ping() { pong(); }\nfun pong() { ping(); }\nping();\n"),
        (
            "runtime_repeated_call",
            "fun down(n) {\n  if (n == 0) return -nil;\n  return down(n - 1);\n}\ndown(50);\n",
        ),
    ] {
        let output = scopetab(&["run", "-"], source);
        assert_eq!(output.code, 70, "{name}");
        // How deep the stack can go is not a matter for these reports.
        let words = output
            .stderr
            .split(' ')
            .map(|word| if word.parse().is_ok_and(|n: u32| n > 10_000) { "MANY" } else { word });
        snapshot(name, source, &Vec::from_iter(words).join(" "));
    }
}

fn snapshot(name: &str, source: &str, report: &str) {
    assert!(
        !report.contains(|c: char| c.is_control() && c != '\n'),
        "{name} lets a control character through"
    );
    let shown = source.lines().map(|line| {
        let line: String = line.chars().take(100).collect();
        line.replace(|c: char| (c.is_control() && c != '\t') || c == '\u{202e}', "?") + "\n"
    });
    insta::assert_snapshot!(name, format!("{}\n{report}", shown.collect::<String>()), "");
}

#[test]
fn every_code_has_a_case_and_a_row_in_the_manual() {
    let findings = programs("tests/lox/checking/cases").into_iter().flat_map(|(_, source)| {
        let mut workspace = Workspace::new();
        let key = Loader::new(&Lox).insert(&mut workspace, Source::new("-", source)).unwrap();
        Lox.findings(workspace.document(&key).unwrap())
    });
    let mut tested: BTreeSet<_> = findings.map(|finding| finding.code.name()).collect();
    // Their sources are too large to keep: see above, and `limits`.
    tested.extend(["function-too-large", "file-too-large"]);
    assert_eq!(tested, Lox::codes().iter().map(|code| code.name()).collect());

    let manual = read("docs/diagnostics.md");
    let rows: Vec<_> = manual
        .lines()
        .filter(|line| line.contains("` | error |") || line.contains("` | warning |"))
        .collect();
    assert_eq!(rows.len(), Lox::codes().len());
    for (row, code) in rows.iter().zip(Lox::codes()) {
        assert!(row.starts_with(&format!("| `{code}` | {} |", code.severity())), "{row}");
    }
}

#[test]
fn samples_are_clean_and_run() {
    for (name, source) in programs("samples") {
        assert_eq!(findings(&source), [], "{name}");
        let output = scopetab(&["run", "-"], source);
        assert_eq!((output.code, output.stderr.as_str()), (0, ""), "{name}");
        assert_ne!(output.stdout, "", "{name}");
    }
}

#[test]
fn human_output_stops_at_a_hundred_findings_but_the_other_formats_do_not() {
    let source = "print nowhere;\n".repeat(130);
    let human = scopetab(&["check", "-"], &source).stderr;
    assert_eq!(human.matches("error[undefined-name]").count(), 100);
    assert!(
        human.contains("30 more findings in <stdin>") && human.ends_with("130 errors\n"),
        "{human}"
    );
    assert_eq!(scopetab(&["check", "--format", "short", "-"], &source).stdout.lines().count(), 130);
}
