//! Arguments, exit codes, streams and output formats.

use std::fs;
use std::process::Stdio;

use crate::support::{command, finish, json_lines, scopetab};

const NESTED: &str = "\
var count = 0;
fun counter(step) {
  var count = 0;
  fun next() { count = count + step; return count; }
  for (var i = 0; i < 2; i = i + 1) next();
  return next;
}
class Base { init() { this.size = chr(65); } grow(n) { return n.grow(n); } }
class Child < Base { grow(n) { return super.grow(n); } }
fun unused() { unused(); }
Child().grow(counter(1));
";

#[test]
fn symbols_and_calls_in_each_format() {
    for name in ["symbols", "calls"] {
        for format in ["tree", "json", "dot"] {
            let output = scopetab(&[name, "-", "--format", format], NESTED);
            assert_eq!((output.code, output.stderr.as_str()), (0, ""));
            assert!(format != "json" || json_lines(&output.stdout).len() == 1);
            let shown = output
                .stdout
                .replace("{\"id\"", "\n{\"id\"")
                .replace("{\"caller\"", "\n{\"caller\"");
            insta::assert_snapshot!(format!("{name}_{format}"), format!("{NESTED}\n{shown}"), "");
        }
    }
}

#[test]
fn a_call_that_could_reach_many_methods_is_one_line_for_people() {
    let source: String =
        (0..40).map(|n| format!("class C{n} {{ run(o) {{ o.run(o); }} }}\n")).collect();
    let calls = |format| scopetab(&["calls", "-", "--format", format], &source).stdout;
    let expected = "C39.run  method at 40:13, possibly recursive\n\
                    └─ any of 40 methods named run (possible)\n";
    assert!(calls("tree").ends_with(expected), "{}", calls("tree"));
    assert_eq!(calls("dot").matches(" -> ").count(), 2 * 40);
    assert_eq!(json_lines(&calls("json"))[0]["calls"].as_array().unwrap().len(), 40 * 40);
}

#[test]
fn symbols_of_a_broken_file_come_with_its_errors() {
    let output = scopetab(&["symbols", "-"], "fun f(a) {");
    assert_eq!(output.code, 65);
    assert!(output.stdout.contains("function f") && output.stderr.contains("never closed"));
}

#[test]
fn prefix_search_covers_every_scope_and_honours_the_limit() {
    let search =
        |extra: &[&str]| scopetab(&[&["complete", "-", "--prefix"], extra].concat(), NESTED).stdout;
    assert_eq!(search(&["s"]), "size\tfield\tline 8\nstep\tparameter\tline 2\n");
    assert_eq!(search(&["c"]), "count\tvariable\tline 1\ncounter\tfunction\tfun counter(step)\n");
    assert_eq!(
        search(&["c", "--limit", "1", "--format", "json"]),
        "{\"name\":\"count\",\"kind\":\"variable\",\"detail\":\"line 1\"}\n"
    );
}

#[test]
fn mistakes_get_a_short_message_and_their_exit_code() {
    for (arguments, code, cause) in [
        (&["run", "absent.lox"][..], 74, "cannot read absent.lox"),
        (&["run", "samples"], 74, "it is a folder"),
        (&["run", "--fast", "-"], 64, "--fast"),
        (&["run", "--max-heap", "lots", "-"], 64, "64M"),
        (&["check", "--allow", "nonsense", "-"], 64, "nonsense"),
        (&["frobnicate"], 64, "frobnicate"),
        (&["complete", "--fast"], 64, "--fast"),
        (&["complete", "-"], 64, "FILE:LINE:COLUMN"),
        (&["complete", "-:3:1"], 64, "it has 1 line"),
        (&["complete", "-:1:12"], 64, "that line has 10 characters"),
        (&["complete", "-:0:1"], 64, "count from 1"),
        (&["complete", "-:99999999999:1"], 64, "it has 1 line"),
    ] {
        let output = scopetab(arguments, "print \"é\";\n");
        assert_eq!((output.code, output.stdout.as_str()), (code, ""), "{arguments:?}");
        assert!(
            output.stderr.contains(cause) && output.stderr.lines().count() < 10,
            "{}",
            output.stderr
        );
    }
    assert_eq!(scopetab(&["complete", "-:1:11"], "print \"é\";\n").code, 0);
    assert_eq!(scopetab(&[], "").code, 64);
}

#[test]
fn help_version_and_shell_completions() {
    insta::assert_snapshot!("help", scopetab(&["--help"], "").stdout, "");
    assert_eq!(scopetab(&["--version"], "").code, 0);
    for shell in ["bash", "zsh", "fish"] {
        assert!(scopetab(&["completions", shell], "").stdout.contains("deny-warnings"), "{shell}");
    }
}

#[test]
fn run_binds_late_prints_no_warnings_and_passes_on_exit_codes() {
    let output =
        scopetab(&["run", "-"], "{ var idle; } if (false) print missing; print 1; exit(3);");
    assert_eq!((output.code, output.stdout.as_str(), output.stderr.as_str()), (3, "1\n", ""));
    for name in ["run", "compile"] {
        let output = scopetab(&[name, "-"], "print 1; print;");
        assert_eq!((output.code, output.stdout.as_str()), (65, ""));
    }
}

#[test]
fn stats_describe_the_files_names() {
    let output = scopetab(&["stats", "samples/lisp.lox", "--seed", "1"], "");
    assert_eq!(output.code, 0);
    assert!(output.stdout.contains("quadratic"), "{}", output.stdout);
}

#[test]
fn warnings_can_be_denied_or_allowed() {
    let check = |flags: &[&str]| {
        let output =
            scopetab(&[&["check", "-", "--format", "short"], flags].concat(), "{ var idle; }");
        (output.code, output.stdout)
    };
    let line = "<stdin>:1:7: warning[unused-variable]: the variable `idle` is never used\n";
    assert_eq!(check(&[]), (0, line.to_owned()));
    assert_eq!(check(&["--deny-warnings"]), (65, line.to_owned()));
    assert_eq!(check(&["--deny-warnings", "--allow", "unused-variable"]), (0, String::new()));
}

#[test]
fn folders_are_checked_in_order_past_ignored_and_unreadable_files() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir_all(folder.path().join("b/built")).unwrap();
    for name in ["c.lox", "a.lox", "b/z.lox", "b/built/skipped.lox", "notes.txt"] {
        fs::write(folder.path().join(name), "print x;").unwrap();
    }
    fs::write(folder.path().join(".gitignore"), "built/\n").unwrap();
    fs::write(folder.path().join("b/binary.lox"), [0, 1, 2, 0xff]).unwrap();
    let mut check = command(&["check", "--format", "json", ".", "a.lox"]);
    check.current_dir(folder.path());
    let output = finish(check, "");
    let files: Vec<_> = json_lines(&output.stdout)
        .iter()
        .map(|line| line["file"].as_str().unwrap().replace('\\', "/"))
        .collect();
    assert_eq!(files, ["./a.lox", "./b/z.lox", "./c.lox"]);
    assert_eq!((output.code, output.stderr.lines().count()), (74, 1));
}

#[cfg(unix)]
#[test]
fn a_file_name_stays_text_in_every_format() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a\"\\\x1b\u{9b}.lox");
    fs::write(&path, "print x;").unwrap();
    let output = |name, format| scopetab(&[name, path.to_str().unwrap(), "--format", format], "");
    assert_eq!(json_lines(&output("check", "json").stdout)[0]["file"], path.to_str().unwrap());
    assert!(output("symbols", "dot").stdout.contains("a\\\"\\\\␛\u{fffd}.lox\";"));
    for (name, format) in
        [("check", "human"), ("check", "short"), ("check", "json"), ("symbols", "tree")]
    {
        let output = output(name, format);
        assert!(!(output.stdout + &output.stderr).contains(['\x1b', '\u{9b}']), "{name} {format}");
    }
}

#[test]
fn colour_is_off_in_a_pipe_and_with_no_color() {
    let is_coloured = |variables: &[&str]| {
        let mut check = command(&["check", "-"]);
        check.envs(variables.iter().map(|name| (name, "1")));
        finish(check, "print x;").stderr.contains('\x1b')
    };
    assert!(
        !is_coloured(&[])
            && is_coloured(&["CLICOLOR_FORCE"])
            && !is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"])
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("endless.lox");
    fs::write(&path, "var a; while (true) print a;").unwrap();
    for name in ["run", "compile", "symbols", "calls", "stats"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output =
            command(&[name]).arg(&path).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0), "{name}");
    }
}
