//! One slip gives one message, and following its advice never makes things worse.

mod habits;

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use scopetab::language::{Code, Finding, Language, Severity};
use scopetab::lox::{Analysis, Lox};

use crate::memory::{self, compile_errors};
use crate::rounds;
use crate::support::programs;

/// The tokens that are lost in every style, and those that start a header.
const MARKS: &[&str] = &["(", ")", "{", "}", ";", "var"];
const HEADS: &[&str] = &["fun", "class", "for"];

/// The offset and text of each of the [`MARKS`] and [`HEADS`] in a correct program.
fn deletable(source: &str) -> Vec<(usize, &'static str)> {
    let mut is_code = vec![true; source.len()];
    let mut found = Vec::new();
    for word in Lox.tokens(Analysis::new(source).alone()) {
        is_code[word.span.range()].fill(false);
        let keyword = MARKS.iter().chain(HEADS).find(|&&text| source[word.span.range()] == *text);
        found.extend(keyword.map(|&text| (word.span.range().start, text)));
    }
    for mark in ["(", ")", "{", "}", ";"] {
        found.extend(
            source.match_indices(mark).filter(|&(at, _)| is_code[at]).map(|(at, _)| (at, mark)),
        );
    }
    found
}

/// `source` with about one line in six indented a column or two more or less.
fn roughened(source: &str, random: &mut StdRng) -> String {
    let roughen = |line: &str| {
        let (code, mut indent) = (line.trim_start(), line.len() - line.trim_start().len());
        if random.random_ratio(1, 6) {
            indent = indent.saturating_add_signed(*[-2, -1, 1, 2].choose(random).unwrap());
        }
        format!("{}{code}\n", " ".repeat(indent))
    };
    source.lines().map(roughen).collect()
}

/// `source` with tabs, and each `{` that ends a line on a line of its own.
fn restyled(source: &str) -> String {
    let restyle = |line: &str| {
        let (code, tabs) =
            (line.trim_start(), "\t".repeat((line.len() - line.trim_start().len()) / 2));
        let code = code.replace("} else ", &format!("}}\n{tabs}else "));
        match code.strip_suffix(" {").filter(|_| !code.contains("//")) {
            Some(header) => format!("{tabs}{header}\n{tabs}{{\n"),
            None => format!("{tabs}{code}\n"),
        }
    };
    source.lines().map(restyle).collect()
}

fn errors(source: &str) -> Vec<Finding> {
    let mut findings = memory::findings(source);
    findings.retain(|finding| finding.code.severity() == Severity::Error);
    findings
}

fn syntax_errors(source: &str) -> usize {
    compile_errors(source).iter().filter(|error| error.code == Code::SYNTAX_ERROR).count()
}

/// Checks that each fix takes its finding away, and that it brings no syntax error.
fn check_fixes(source: &str) -> usize {
    let findings = memory::findings(source);
    let mut count = 0;
    for finding in &findings {
        if let Some(suggestion) = &finding.suggestion {
            let [edit] = &finding.fixes[0].edits[..] else { panic!("{finding:?}") };
            assert_eq!((edit.0, &edit.1), (finding.span, suggestion));
        }
        for fix in &finding.fixes {
            let mended = fix.apply(source);
            let alike =
                |all: &[Finding]| all.iter().filter(|f| f.message == finding.message).count();
            let after = memory::findings(&mended);
            let allowed = syntax_errors(source) - usize::from(finding.code == Code::SYNTAX_ERROR);
            assert!(
                alike(&after) < alike(&findings) && syntax_errors(&mended) <= allowed,
                "{fix:?} for {finding:?} leaves {after:?} in\n{mended}"
            );
            count += 1;
        }
    }
    count
}

/// A token, and how many times it is written instead of once.
type Slip = (&'static str, usize);

fn lost(tokens: &[&'static str]) -> Vec<Slip> {
    tokens.iter().map(|&token| (token, 0)).collect()
}

fn lost_or_doubled() -> Vec<Slip> {
    MARKS.iter().chain(HEADS).flat_map(|&token| [(token, 0), (token, 2)]).collect()
}

/// Makes `tries` slips in the samples in one style, and returns how many gave at most one error, with
/// it or its second label within `reach` lines of the place, and the most errors that any gave.
fn measure(
    tries: usize,
    slips: &[Slip],
    reach: usize,
    style: impl Fn(&str, &mut StdRng) -> String,
) -> (usize, usize) {
    let mut random = StdRng::seed_from_u64(1);
    let sources =
        Vec::from_iter(programs("samples").iter().map(|(_, source)| style(source, &mut random)));
    let places = sources
        .iter()
        .flat_map(|source| deletable(source).into_iter().map(move |place| (source, place)));
    let places = Vec::from_iter(places);
    let (mut good, mut most) = (0, 0);
    for round in 0..tries {
        // Each kind of token equally often, or parentheses would crowd out the harder braces.
        let (kind, copies) = slips[round % slips.len()];
        let mut picks = std::iter::repeat_with(|| *places.choose(&mut random).unwrap());
        let (source, (at, _)) = picks.find(|&(_, (_, text))| text == kind).unwrap();
        let written = vec![kind; copies].join(if kind.len() > 1 { " " } else { "" });
        let damaged = [&source[..at], &written, &source[at + kind.len()..]].concat();
        let line = |offset: usize| {
            damaged.as_bytes()[..offset].iter().filter(|&&byte| byte == b'\n').count() + 1
        };
        let is_near = |error: &Finding| {
            let mut spans = error.related.iter().map(|label| label.span).chain([error.span]);
            spans.any(|span| line(span.start as usize).abs_diff(line(at)) <= reach)
        };
        let errors = errors(&damaged);
        most = most.max(errors.len());
        if errors.len() <= 1 && errors.iter().all(is_near) {
            good += 1;
        } else {
            let found =
                Vec::from_iter(errors.iter().map(|e| (line(e.span.start as usize), &e.message)));
            println!(
                "{copies} of `{kind}` on line {}, {:?}: {found:?}",
                line(at),
                source.lines().nth(line(at) - 1)
            );
        }
    }
    (good, most)
}

fn assert_one_error_near_the_place(style: impl Fn(&str, &mut StdRng) -> String) {
    let tries = rounds(72);
    let (good, most) = measure(tries, &lost(MARKS), 2, style);
    println!(
        "{good} of {tries} gave at most one error, near the place; the most errors were {most}"
    );
    assert!(good * 100 >= tries * 98 && most <= 3);
}

#[test]
fn one_deletion_from_a_sample() {
    assert_one_error_near_the_place(|source, _| source.to_owned());
}

#[test]
fn one_deletion_from_a_sample_with_rough_indentation() {
    assert_one_error_near_the_place(roughened);
}

#[test]
fn one_deletion_from_a_sample_in_another_style() {
    assert_one_error_near_the_place(|source, _| {
        restyled(source).replace("if (", "if(").replace("for (", "for(")
    });
}

/// A doubled `}` that ends an outer block shows only at the end of that block, so any place will do.
#[test]
fn one_lost_or_doubled_token_is_one_error_wherever_braces_stand() {
    for style in [str::to_owned, restyled] {
        let tries = rounds(72);
        let (good, most) =
            measure(tries, &lost_or_doubled(), usize::MAX, |source, _| style(source));
        println!("{good} of {tries} gave at most one error; the most errors were {most}");
        assert_eq!(good, tries);
    }
}

#[test]
fn without_indentation_a_deletion_is_still_few_errors() {
    let flat = |source: &str, _: &mut StdRng| {
        source.lines().map(|line| format!("{}\n", line.trim_start())).collect()
    };
    let (_, most) = measure(rounds(24), &lost(MARKS), 2, flat);
    assert!(most <= 3, "{most}");
}

#[test]
fn every_fix_removes_its_finding_and_adds_no_syntax_error() {
    let cases = programs("tests/lox/checking/cases").into_iter().chain(programs("samples/errors"));
    assert!(cases.map(|(_, source)| check_fixes(&source)).sum::<usize>() > 100);

    let (_, source) = programs("samples").into_iter().find(|(name, _)| name == "closures").unwrap();
    for (at, text) in deletable(&source) {
        check_fixes(&[&source[..at], &source[at + text.len()..]].concat());
    }
}

/// Applies the first fix of the first finding.
#[track_caller]
fn mends(source: &str, expected: &str) {
    let findings = memory::findings(source);
    assert_eq!(findings[0].fixes[0].apply(source), expected);
}

#[test]
fn fixes_give_the_code_that_was_meant() {
    mends(
        "fun f(a) {\n  if (a) {\n    f(1); // again\n  f(2);\n}\n",
        "fun f(a) {\n  if (a) {\n    f(1); // again\n  }\n  f(2);\n}\n",
    );
    mends("{\r\n\t{\r\n\t\tprint 1;\r\n}\r\n", "{\r\n\t{\r\n\t\tprint 1;\r\n\t}\r\n}\r\n");
    mends("fun f() { return 1;\nf();", "fun f() { return 1; }\nf();");
    mends(
        "while (clock())\n  print 1;\n  print 2;\n}",
        "while (clock()) {\n  print 1;\n  print 2;\n}",
    );
    mends("print chr((65 + 1);", "print chr((65 + 1));");
    mends("print(\"hi\";)", "print(\"hi\");");
    mends("if clock() > 1 { print 1; }", "if (clock() > 1) { print 1; }");
    mends("if (true) {} else (false) {}", "if (true) {} else if (false) {}");
    mends("print(\"hi);", "print(\"hi\");");
    mends(r#"print "say \"hi\"";"#, r#"print "say " + chr(34) + "hi" + chr(34);"#);
    mends("var n = 2; n *= n + 1;", "var n = 2; n = n * (n + 1);");
    mends(
        "class A { m() { this.size = 1; return size; } }",
        "class A { m() { this.size = 1; return this.size; } }",
    );
    mends(
        "fun f() {\n  { n = 1; }\n  return n;\n}",
        "fun f() {\n  var n;\n  { n = 1; }\n  return n;\n}",
    );
    mends("{ var n = 0; n = n + 1; }", "{ var _n = 0; _n = _n + 1; }");
    mends("class A { constructor() {} }", "class A { init() {} }");
}

#[test]
fn what_lox_cannot_say_gets_no_fix() {
    for source in [
        "var i = 0; do { i = i + 1; } while (i < 3);",
        "class A { static make() {} } A.make();",
        "var i = 0; while (i < 3); i = i + 1;",
    ] {
        let findings = memory::findings(source);
        assert_eq!(Vec::from_iter(findings.iter().map(|finding| finding.fixes.len())), [0]);
    }
}

#[test]
fn foreign_declarations_declare_their_names() {
    let source = "enum E { A }\ntrait T {}\nimport m;\nvar f = x => x;\nclass C { static s() {} }";
    let names = Vec::from_iter(
        Lox.outline(Analysis::new(source).alone()).into_iter().map(|item| item.name),
    );
    assert_eq!(names, ["E", "T", "m", "f", "C", "s"]);
}

#[test]
fn several_lost_braces_are_one_error_each() {
    let function = |n| format!("fun f{n}(a) {{\n  if (a) {{\n    print a;\n  return a;\n}}\n");
    let source: String = (0..10).map(function).collect();
    let blamed = source.match_indices("if (a) {").map(|(at, text)| at + text.len() - 1);
    let found = Vec::from_iter(errors(&source).iter().map(|error| error.span.start as usize));
    assert_eq!(found, Vec::from_iter(blamed));
}

#[test]
fn a_declared_name_is_not_taken_for_a_misspelt_keyword() {
    mends("class Foo {}\nFoo(;\nFoo();\nFoo();\n", "class Foo {}\nFoo();\nFoo();\nFoo();\n");
    mends("class Foo {}\nfro (;;) {}", "class Foo {}\nfor (;;) {}");
}

#[test]
fn a_local_of_another_function_does_not_hide_a_lost_fun() {
    let above = "fun f() { var g = 1; return g; }\n";
    let below = "g(a)\n{\n  return a;\n}\n";
    mends(&format!("{above}{below}"), &format!("{above}fun {below}"));
    mends("{ var g = clock;\n  g()\n  {}\n}", "{ var g = clock;\n  g();\n  {}\n}");
}

#[test]
fn an_uneven_header_does_not_misplace_a_lost_brace() {
    let above = "fun f(a) {\n  print 1;\n    while (a) {\n    if (a) {\n      print 2;\n";
    let below = "    print 3;\n    print 4;\n  }\n}\n";
    mends(&format!("{above}{below}"), &format!("{above}    }}\n{below}"));

    let above = "fun f(a) {\n  print 1;\n    while (a) {\n    print 2;\n    print 3;\n";
    let below = "  print 4;\n}\n";
    let labelled = errors(&format!("{above}{below}"))[0].related[0].span;
    assert_eq!(labelled.start as usize, above.trim_end().len());
}
