//! Runs every script in `tests/lox/running/scripts/`, and compares what it does with what its comments say.
//!
//! | comment | meaning |
//! | --- | --- |
//! | `// expect: TEXT` | the next line of output |
//! | `// expect stderr: TEXT` | the next line from `print_error` |
//! | `// expect exit: N` | its exit code, which is otherwise 0 |
//! | `// expect runtime error` | it fails on this line; any `: TEXT` is part of the message |
//! | `// expect compile error` | it does not compile |
//! | `// stdin: TEXT` | the next line of input |
//!
//! Each folder under `imports/` is one program, which starts in its `main.lox`.

use std::fs;
use std::path::{Path, PathBuf};

use scopetab::language::{Loader, Source, Workspace};
use scopetab::lox::{Host, Lox, Outcome, Vm};

#[test]
fn scripts_do_what_they_say() {
    check_all(Vm::new);
}

#[test]
fn scripts_survive_a_collection_at_every_allocation() {
    check_all(|| Vm::new().with_eager_collection(true));
}

#[test]
fn a_script_that_does_otherwise_is_caught() {
    for script in [
        "print 1;",
        "print 1; // expect: 2",
        "print_error(1);",
        "exit(1); // expect exit: 2",
        "nil();",
        "// expect runtime error\nnil();",
        "nil(); // expect runtime error: no such words",
        "nil; // expect compile error",
        "nil nil",
    ] {
        assert!(check("-", script, Vm::new()).is_err(), "{script}");
    }
}

#[derive(Debug, Default, PartialEq)]
struct Behaviour {
    output: String,
    errors: String,
    ending: Ending,
}

#[derive(Debug, PartialEq)]
enum Ending {
    Exited(u8),
    RuntimeError { line: usize },
    CompileError,
}

impl Default for Ending {
    fn default() -> Self {
        Self::Exited(0)
    }
}

#[derive(Default)]
struct Script<'a> {
    input: String,
    expected: Behaviour,
    message_part: &'a str,
}

fn check_all(new_vm: impl Fn() -> Vm) {
    let paths =
        scripts_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/lox/running/scripts"));
    assert!(!paths.is_empty());
    let failures: Vec<String> = paths
        .iter()
        .filter_map(|path| {
            let failure =
                check(path.to_str().unwrap(), &fs::read_to_string(path).unwrap(), new_vm())
                    .err()?;
            Some(format!("{}\n{failure}", path.display()))
        })
        .collect();
    assert!(failures.is_empty(), "{} failed:\n\n{}", failures.len(), failures.join("\n\n"));
}

fn scripts_in(folder: &Path) -> Vec<PathBuf> {
    let mut scripts = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.join("main.lox").exists() {
            scripts.push(path.join("main.lox"));
        } else if path.is_dir() {
            scripts.extend(scripts_in(&path));
        } else if path.extension().is_some_and(|extension| extension == "lox") {
            scripts.push(path);
        }
    }
    scripts.sort();
    scripts
}

fn check(path: &str, source: &str, vm: Vm) -> Result<(), String> {
    let Script { input, expected, message_part } = read_comments(source);
    let (actual, message) = run(path, source, &input, vm);
    if actual == expected && message.contains(message_part) {
        return Ok(());
    }
    Err(format!("expected {expected:?} {message_part}\n     got {actual:?} {message}"))
}

fn read_comments(source: &str) -> Script<'_> {
    let mut script = Script::default();
    for (line, number) in source.lines().zip(1..) {
        let after = |marker| line.split_once(marker).map(|(_, rest)| rest);
        let text = |rest: &str| format!("{}\n", rest.strip_prefix(' ').unwrap_or(rest));
        if let Some(rest) = after("// expect:") {
            script.expected.output += &text(rest);
        } else if let Some(rest) = after("// expect stderr:") {
            script.expected.errors += &text(rest);
        } else if let Some(rest) = after("// stdin:") {
            script.input += &text(rest);
        } else if let Some(code) = after("// expect exit: ") {
            script.expected.ending = Ending::Exited(code.parse().unwrap());
        } else if let Some(rest) = after("// expect runtime error") {
            script.expected.ending = Ending::RuntimeError { line: number };
            script.message_part = rest.strip_prefix(": ").unwrap_or(rest);
        } else if after("// expect compile error").is_some() {
            script.expected.ending = Ending::CompileError;
        } else {
            assert!(after("// expect").is_none(), "unknown marker: {line}");
        }
    }
    script
}

/// Returns what the script did, and its error message if it had one.
fn run(path: &str, source: &str, input: &str, mut vm: Vm) -> (Behaviour, String) {
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let mut workspace = Workspace::new();
    let key = Loader::new(&Lox).insert(&mut workspace, Source::new(path, source)).unwrap();
    let result = Lox
        .compile(workspace.document(&key).unwrap())
        .map(|program| vm.run(program, Host::new(&mut input.as_bytes(), &mut output, &mut errors)));
    let (ending, message) = match result {
        Ok(Ok(Outcome::Finished)) => (Ending::Exited(0), String::new()),
        Ok(Ok(Outcome::Exited(code))) => (Ending::Exited(code), String::new()),
        Ok(Err(error)) => {
            let before = &source[..error.stack[0].span.start as usize];
            (Ending::RuntimeError { line: before.matches('\n').count() + 1 }, error.message)
        }
        Err(findings) => (Ending::CompileError, format!("{findings:?}")),
    };
    let (output, errors) = (String::from_utf8(output).unwrap(), String::from_utf8(errors).unwrap());
    (Behaviour { output, errors, ending }, message)
}
