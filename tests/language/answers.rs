//! Completion, advice and hover, for a language that adds nothing to them.

use scopetab::language::{Finding, Language};

use crate::toy::Toy;

const TOY: Toy<true> = Toy { percent_missed: 0, seed: 0 };
const OTHERS: [(&str, &str); 3] =
    [("shapes.toy", "\nlet area"), ("lib/units.toy", ""), ("lib/notes.txt", "")];

/// The names that are offered at the `$0` in main.toy.
fn offered(marked: &str) -> String {
    let text = marked.replace("$0", "");
    let workspace = TOY.load(&[&[("main.toy", &*text)], &OTHERS[..]].concat());
    let (file, offset) = (workspace.document("main.toy").unwrap(), marked.find("$0").unwrap());
    let items = TOY.complete(file, offset as u32, 10).items;
    Vec::from_iter(items.into_iter().map(|item| item.name)).join(" ")
}

fn only_finding(text: &str) -> Finding {
    let workspace = TOY.load(&[&[("main.toy", text)], &OTHERS[..]].concat());
    let [finding] = TOY.findings(workspace.document("main.toy").unwrap()).try_into().unwrap();
    finding
}

#[test]
fn completion_falls_back_step_by_step() {
    let after =
        |typed| offered(&format!("let Counter let country let lineWidth let Émile {typed}$0"));
    assert_eq!(after("cou"), "country");
    assert_eq!(after("COU"), "Counter country");
    assert_eq!(after("ém"), "Émile");
    assert_eq!(after("lw"), "lineWidth");
    assert_eq!(after("cuontry"), "country");
    assert_eq!(after("cuont"), "Counter country");
    assert_eq!(after("zebra"), "");
    // A keyword is a better match than any guess.
    assert_eq!(after("in"), "internal");
}

#[test]
fn completion_in_an_import_offers_paths() {
    assert_eq!(offered("import \"$0\""), "lib/ shapes.toy");
    assert_eq!(offered("import \"lib/$0"), "units.toy");
    assert_eq!(offered("import \"sh$0.toy\""), "shapes.toy");
    assert_eq!(offered("import \"shapes.toy\" ar$0"), "area");
    assert_eq!(offered("\"sh$0\""), "");
}

#[test]
fn a_missing_import_gets_the_nearest_file() {
    let suggested = |path: &str| only_finding(&format!("import \"{path}\"")).suggestion;
    assert_eq!(suggested("shaeps.toy").unwrap(), "\"shapes.toy\"");
    assert_eq!(suggested("lib/units").unwrap(), "\"lib/units.toy\"");
    assert_eq!(suggested("lib/notes.toy"), None);
}

#[test]
fn an_undefined_name_is_explained() {
    let ended = only_finding("fn f { let n } n");
    assert_eq!(ended.related[0].message, "declared here, in a scope that has ended");
    assert_eq!(ended.related[0].span.start, 11);
    assert_eq!(only_finding("class C { let n } n").related, []);

    // The `(` is a name to this language, so it is declared.
    let suggested =
        |code| only_finding(&format!("let ( let drawn fn drew {{ }} {code}")).suggestion;
    assert_eq!(suggested("drawm").unwrap(), "drawn");
    assert_eq!(suggested("drawn_ (").unwrap(), "drawn");
    assert_eq!(suggested("draw (").unwrap(), "drew");
    assert_eq!(suggested("draw").unwrap(), "drawn");
}

#[test]
fn hover_says_where_a_name_comes_from() {
    let text = "import \"shapes.toy\" let n fn f { let n } area";
    let workspace = TOY.load(&[("main.toy", text), OTHERS[0]]);
    let remarks = |word: &str| {
        let offset = text.rfind(word).unwrap() as u32;
        TOY.hover(workspace.document("main.toy").unwrap(), offset).unwrap().paragraphs
    };
    assert_eq!(remarks("area"), ["Declared on line 2 of `shapes.toy`."]);
    assert_eq!(remarks("n }"), ["Shadows the variable on line 1."]);
}
