//! What must hold for any text. The fuzzer and the seeded tests share it.

use scopetab::Span;
use scopetab::language::{Code, Language, Severity};
use scopetab::lox::{Analysis, Lox};

/// Runs every query on `source`, and panics if an answer is malformed.
pub fn probe(source: &str) {
    let check = |span: Span| assert!(source.get(span.range()).is_some(), "{span:?} in {source:?}");
    let analysis = Analysis::new(source);
    let file = analysis.alone();

    let findings = Lox.findings(file);
    assert!(findings.is_sorted_by_key(|finding| finding.span.start), "{source:?}");
    for finding in &findings {
        check(finding.span);
        finding.related.iter().for_each(|related| check(related.span));
        assert!(!finding.message.contains(char::is_control), "{source:?}");
    }
    let is_refused = findings.iter().any(|finding| {
        finding.code.severity() == Severity::Error && finding.code != Code::UNDEFINED_NAME
    });
    assert_eq!(
        Lox.compile(file).map(|program| program.to_string()).is_err(),
        is_refused,
        "{source:?}"
    );

    for item in Lox.outline(file) {
        check(item.span);
        assert!(
            item.span.start <= item.name_span.start && item.name_span.end <= item.span.end,
            "{source:?}"
        );
    }
    let highlights = Lox.tokens(file);
    highlights.iter().for_each(|highlight| check(highlight.span));
    assert!(highlights.is_sorted_by(|a, b| a.span.end <= b.span.start), "{source:?}");
    Lox.call_graph(file).nodes().iter().for_each(|callable| check(callable.span));

    let end = source.len() as u32;
    for offset in [end / 3, end / 2, end, end + 1] {
        let completions = Lox.complete(file, offset, 50);
        check(completions.typed);
        assert!(completions.items.is_sorted_by(|a, b| a.name < b.name), "{source:?}");
        assert!(completions.items.iter().all(|item| !item.name.is_empty()), "{source:?}");
        Lox.signature_help(file, offset);
        Lox.hover(file, offset).into_iter().for_each(|hover| check(hover.span));
        Lox.definitions(file, offset).into_iter().for_each(|place| check(place.span));
        Lox.rename(file, offset, "a").into_iter().flatten().for_each(|place| check(place.span));
    }
}
