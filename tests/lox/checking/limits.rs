//! The stated limits, and long flat code, which is within them. Test threads have small stacks.

use scopetab::language::Language;
use scopetab::lox::{Analysis, Host, Lox, MAX_SOURCE_BYTES, Vm};

use crate::memory::findings;
use crate::support::scopetab;

/// Checks, completes, compiles and runs a correct program, and returns what it prints.
fn exercise(source: &str) -> String {
    let analysis = Analysis::new(source);
    assert_eq!(Lox.findings(analysis.alone()), []);
    assert!(!Lox.complete(analysis.alone(), source.len() as u32, 10).items.is_empty());
    let mut output = Vec::new();
    let (mut input, mut errors) = (std::io::empty(), std::io::sink());
    Vm::new()
        .run(
            Lox.compile(analysis.alone()).unwrap(),
            Host::new(&mut input, &mut output, &mut errors),
        )
        .unwrap();
    String::from_utf8(output).unwrap()
}

fn codes(source: &str) -> Vec<&'static str> {
    findings(source).iter().map(|finding| finding.code.name()).collect()
}

/// Programs nested `depth` deep that print 1.
fn nested(depth: usize) -> Vec<String> {
    let wrap = |open: &str, inner: &str, close: &str| {
        format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
    };
    vec![
        format!("print {};", wrap("(", "1", ")")),
        format!("print {};", wrap("1 or 1 and 1 == 1 < 1 + 1 * -(", "1", ")")),
        format!("fun f(x) {{ return x; }} print {};", wrap("f(", "1", ")")),
        format!("var a; print a = {};", wrap("a = ", "1", "")),
        format!("print (!{}) and 1 or 1;", "!".repeat(depth - 1) + "1"),
        wrap("{", "print 1;", "}"),
        wrap("if (true) {", "print 1;", "}"),
        wrap("if (true) ", "print 1;", ""),
        wrap("fun f() {", "print 1;", "} f();"),
    ]
}

#[test]
fn nesting_up_to_the_limit_works() {
    nested(1000).iter().for_each(|source| assert_eq!(exercise(source), "1\n"));
}

#[test]
fn deeper_nesting_is_one_error() {
    for source in nested(1001).into_iter().chain(nested(20_000)).chain([
        "(".repeat(1 << 20),
        "{".repeat(1 << 20),
        "if (+) ".repeat(64_000),
    ]) {
        assert_eq!(codes(&source), ["nesting-too-deep"], "{}", &source[..50]);
    }
}

#[test]
fn an_error_does_not_change_how_deep_code_may_be() {
    let crowded = "a = 1 or 1 and 1 == 1 < 1 + 1 * -a(1, ".repeat(1000);
    let source = format!("var a; {crowded}1{}; print 1", ")".repeat(1000));
    assert_eq!(codes(&source), ["syntax-error"]);
    assert_eq!(codes(&"a = @ ".repeat(100_000)), ["nesting-too-deep"]);
}

#[test]
fn a_long_sum_is_not_nesting() {
    let sum = format!("print 0{};", " + 1".repeat(200_000));
    assert_eq!(exercise(&sum), "200000\n");
    assert_eq!(codes(&sum.replace(';', " +;")), ["syntax-error"]);
}

#[test]
fn a_long_else_if_chain_is_not_nesting() {
    let arms: String = (0..10_000).map(|n| format!("if (n == {n}) print {n};\nelse ")).collect();
    let chain = format!("var n = 9999;\n{arms}print nil;");
    assert_eq!(exercise(&chain), "9999\n");
    assert_eq!(codes(&chain.replace("9;", "9")), ["syntax-error"; 1001]);
}

#[test]
fn many_locals() {
    let locals: String = (1..20_000).map(|n| format!("var v{n} = v{} + 1;\n", n - 1)).collect();
    assert_eq!(exercise(&format!("fun f(v0) {{ {locals} print v19999; }} f(1);")), "20000\n");
}

#[test]
fn long_comments_and_strings() {
    assert_eq!(exercise(&format!("{}print 1;", "// note\n".repeat(1_000_000))), "1\n");
    assert_eq!(exercise(&format!("print \"{}\";", "x".repeat(10 << 20))).len(), (10 << 20) + 1);
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(MAX_SOURCE_BYTES as u64 + 1).unwrap();
    let output = scopetab(&["run", file.path().to_str().unwrap()], "");
    assert_eq!(output.code, 74);
    assert!(
        output.stderr.ends_with("it is larger than the limit of 256 MiB\n"),
        "{}",
        output.stderr
    );

    let findings = findings(&" ".repeat(MAX_SOURCE_BYTES + 1));
    assert_eq!(
        (findings[0].code.name(), findings[0].message.as_str()),
        ("file-too-large", "the file is larger than 256 MiB")
    );
}

#[test]
fn a_string_that_doubles_for_ever_is_a_runtime_error() {
    let output =
        scopetab(&["run", "--max-heap", "8M", "-"], "var s = \"x\"; while (true) s = s + s;");
    assert_eq!(output.code, 70);
    assert!(output.stderr.contains("8 MiB"), "{}", output.stderr);
}

#[test]
fn suggestions_are_bounded_by_their_work_and_not_their_number() {
    let lines = (0..400).map(|n| format!("var counter{n} = 0; print cuonter{n};\n"));
    let findings = findings(&lines.collect::<String>());
    let suggestions = findings.into_iter().filter_map(|finding| finding.suggestion);
    assert!(suggestions.eq((0..400).map(|n| format!("counter{n}"))));
}
