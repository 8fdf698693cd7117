//! The prompt with piped input, and the session behind it.

use scopetab::lox::{Host, PendingInput, Session};

use crate::rounds;
use crate::support::{cursor, scopetab};

#[test]
fn expressions_print_and_definitions_last() {
    let input = "var a = 1\na + 1\nfun twice(n)\n{\n  return n *\n 2;\n}\ntwice(4);\ntwice(a) // bare\na = 5;\n\"two\nlines\"\na;";
    let output = scopetab(&["repl"], input);
    assert_eq!(
        (output.code, output.stdout.as_str(), output.stderr.as_str()),
        (0, "2\n2\ntwo\nlines\n5\n", "")
    );
}

#[test]
fn errors_keep_earlier_definitions() {
    let input = "var total = 1;\nfun show() { print totla; }\nprint );\ntotal = 2; show();\ntotal\nfun open() {\n";
    let output = scopetab(&["repl"], input);
    assert_eq!((output.code, output.stdout.as_str()), (0, "2\n"));
    for expected in
        ["closes nothing", "did you mean `total`?", "fun show() { print totla; }", "never closed"]
    {
        assert!(output.stderr.contains(expected), "{expected}: {}", output.stderr);
    }
}

#[test]
fn a_block_with_a_mistake_is_one_error_and_none_of_it_runs() {
    let output = scopetab(&["repl"], "if (false) {\n  let x = 1;\n  print x;\n}\nprint 2;");
    assert_eq!((output.stdout.as_str(), output.stderr.matches("error[").count()), ("2\n", 1));
}

#[test]
fn piped_input_may_start_a_line_with_else() {
    let output = scopetab(
        &["repl"],
        "var elsewhere = 3;\nif (false) print 1;\nelse if (true) {\n  print 2;\n}\nelsewhere\nif (true) print 4;",
    );
    assert_eq!((output.stdout.as_str(), output.stderr.as_str()), ("2\n3\n4\n", ""));
}

#[test]
fn getc_reads_on_and_exit_leaves() {
    let output = scopetab(&["repl"], "print chr(getc());\nx\nexit(7);\nprint 1;\n");
    assert_eq!((output.code, output.stdout.as_str()), (7, "x\n"));
}

#[test]
fn help_exit_and_quit_are_commands_unless_the_user_has_defined_them() {
    assert!(scopetab(&["repl"], "help\n").stdout.contains("Ctrl-D"));
    for word in ["exit", "quit", "exit()", " quit;"] {
        let output = scopetab(&["repl"], format!("1\n{word}\n2\n"));
        assert_eq!((output.code, &*output.stdout, &*output.stderr), (0, "1\n", ""), "{word}");
    }
    let own = "var help = 1;\nfun quit() { return 2; }\nexit = 3;\nhelp\nquit()\nexit\n4\n";
    assert_eq!(scopetab(&["repl"], own).stdout, "1\n2\n3\n4\n");
}

/// Each would take minutes if every line had the whole input parsed again.
#[test]
fn a_long_input_of_any_shape_is_read_once() {
    let lines = rounds(4000);
    let sum = &*lines.to_string();
    for (first, middle, last, printed) in [
        ("{ var n = 0;\n", "n = n + 1;\n", "print n; }\n", sum),
        ("print 0 +\n", "1 +\n", "0;\n", sum),
        ("print (0\n", "+ 1\n", ")\n", sum),
        ("print \"\" == \"\n", "{ ( // text\n", "\";\n", "false"),
        ("if (false) print 1;\n", "else if (false)\nprint 2;\n", "else print 3;\n", "3"),
        ("fun f()\n", "{} fun f()\n", "{} print f;\n", "<fn f>"),
        ("var n = 0;\n", "n = n + 1;\n", "n\n", sum),
    ] {
        let output = scopetab(&["repl"], format!("{first}{}{last}7\n", middle.repeat(lines)));
        assert_eq!((output.stdout, output.stderr), (format!("{printed}\n7\n"), String::new()));
    }
}

#[test]
fn a_long_correct_input_ends_where_the_parser_says() {
    let padding = format!("// {}\n", "long ".repeat(500));
    let samples = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("samples");
    for name in ["closures.lox", "queens.lox", "scopes.lox"] {
        let source = std::fs::read_to_string(samples.join(name)).unwrap();
        let code = source.lines().filter_map(|line| line.split("//").next());
        let mut pending = PendingInput::new();
        for word in code.flat_map(str::split_whitespace) {
            if pending.text().is_empty() {
                pending.push(&padding);
            }
            pending.push(&format!("{word}\n"));
            let text = pending.text();
            assert_eq!(pending.needs_more(), Session::needs_more(text), "{name}: {text}");
            if !pending.needs_more() && !pending.may_take_else() && word.ends_with([';', '}']) {
                pending = PendingInput::new();
            }
        }
    }
}

#[cfg(unix)]
#[test]
fn an_interrupt_stops_an_endless_loop_and_keeps_definitions() {
    use std::io::{BufRead, BufReader, Read, Write};
    use std::process::{Command, Stdio};

    let mut repl = crate::support::command(&["repl"]);
    let mut repl =
        repl.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    repl.stdin
        .take()
        .unwrap()
        .write_all(b"var kept = 3;\nprint_error(0); while (true) {}\nkept\n")
        .unwrap();
    let (mut errors, mut text) = (BufReader::new(repl.stderr.take().unwrap()), String::new());
    errors.read_line(&mut text).unwrap();
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", repl.id())])
            .status()
            .unwrap()
            .success()
    );
    errors.read_to_string(&mut text).unwrap();
    assert!(text.contains("interrupted"), "{text}");
    assert_eq!(repl.wait_with_output().unwrap().stdout, b"3\n");
}

#[test]
fn completion_knows_the_live_values() {
    let mut session = Session::default();
    let program = "class Box { open() {} } fun make() { return Box(); } var box = make(); box.inner = make(); box.inner.depth = 1; nil(); var boxLater;";
    session
        .enter(
            program,
            Host::new(&mut std::io::empty(), &mut std::io::sink(), &mut std::io::sink()),
        )
        .unwrap_err();
    let offered = |marked| {
        let (input, offset) = cursor(marked);
        Vec::from_iter(
            session
                .complete(&input, offset as u32, 9)
                .items
                .into_iter()
                .map(|item| format!("{} {}", item.kind, item.name)),
        )
    };
    assert_eq!(offered("fun f(boxed) { print bo$0"), ["variable box", "parameter boxed"]);
    assert_eq!(offered("ma$0"), ["function make"]);
    assert_eq!(offered("box.$0"), ["field inner", "method open"]);
    assert_eq!(offered("print box.inner.d$0"), ["field depth"]);
}
