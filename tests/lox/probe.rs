//! What must hold for any text. The fuzzer and the seeded tests share it.

use scopetab::Span;
use scopetab::lox::{Analysis, Code, Severity};

/// Runs every query on `source`, and panics if an answer is malformed.
pub fn probe(source: &str) {
    let check = |span: Span| assert!(source.get(span.range()).is_some(), "{span:?} in {source:?}");
    let analysis = Analysis::new(source);

    let findings = analysis.findings();
    assert!(findings.is_sorted_by_key(|finding| finding.span.start), "{source:?}");
    for finding in &findings {
        check(finding.span);
        finding.related.iter().for_each(|(span, _)| check(*span));
        assert!(!finding.message.contains(char::is_control), "{source:?}");
    }
    let is_refused = findings.iter().any(|finding| {
        finding.severity() == Severity::Error && finding.code != Code::UndefinedName
    });
    assert_eq!(
        analysis.compile().map(|program| program.to_string()).is_err(),
        is_refused,
        "{source:?}"
    );

    for item in analysis.outline() {
        check(item.span);
        assert!(
            item.span.start <= item.name_span.start && item.name_span.end <= item.span.end,
            "{source:?}"
        );
    }
    let highlights = analysis.highlights();
    highlights.iter().for_each(|highlight| check(highlight.span));
    assert!(highlights.is_sorted_by(|a, b| a.span.end <= b.span.start), "{source:?}");
    analysis.call_graph().callables.iter().for_each(|callable| check(callable.span));

    for offset in [source.len() / 3, source.len() / 2, source.len(), source.len() + 1] {
        let completions = analysis.completions(offset, 50);
        check(completions.typed);
        assert!(completions.items.is_sorted_by(|a, b| a.name < b.name), "{source:?}");
        assert!(completions.items.iter().all(|item| !item.name.is_empty()), "{source:?}");
        analysis.signature_help(offset);
        analysis.hover(offset).into_iter().for_each(|hover| check(hover.span));
        analysis.definitions(offset).into_iter().for_each(check);
        analysis.rename(offset, "a").into_iter().flatten().for_each(check);
    }
}
