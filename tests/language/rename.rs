//! A rename is whole or refused, whatever the binder misses.

use std::path::Path;

use scopetab::language::{
    Files, Kind, Language, Loader, Location, ReadError, Refusal, Source, Workspace,
};
use scopetab::rand::rngs::StdRng;
use scopetab::rand::seq::IndexedRandom;
use scopetab::rand::{RngExt, SeedableRng};

use crate::toy::Toy;

/// Renames the name after the `$` to `new`. The files are called `a`, `b` and so on. Gives their new
/// texts, or the reason for the refusal.
fn rename<const EXPLICIT: bool>(marked: &[&str]) -> Result<Vec<String>, String> {
    let (at, offset) =
        marked.iter().enumerate().find_map(|(at, text)| Some((at, text.find('$')?))).unwrap();
    let texts = Vec::from_iter(marked.iter().map(|text| text.replace('$', "")));
    let files = Vec::from_iter(NAMES.into_iter().zip(texts.iter().map(String::as_str)));
    let language = Toy::<EXPLICIT>::default();
    let workspace = language.load(&files);
    let edits = language.rename(workspace.document(NAMES[at]).unwrap(), offset as u32, "new");
    let edits = places(&workspace, &edits.map_err(|refusal| refusal.to_string())?);
    let edited = files.iter().map(|&(name, text)| {
        let mut text = text.to_owned();
        for (_, range) in edits.iter().rev().filter(|edit| edit.0 == name) {
            text.replace_range(range.clone(), "new");
        }
        text
    });
    Ok(edited.collect())
}

const NAMES: [&str; 4] = ["a", "b", "c", "d"];

fn places(workspace: &Workspace<Kind>, all: &[Location]) -> Vec<(String, std::ops::Range<usize>)> {
    let key = |place: &Location| workspace.project().get(place.file).unwrap().key().to_owned();
    all.iter().map(|place| (key(place), place.span.range())).collect()
}

#[track_caller]
fn assert_renamed(marked: &[&str], expected: &[&str]) {
    assert_eq!(rename::<false>(marked).unwrap(), expected);
}

#[track_caller]
fn assert_refused(marked: &[&str], reason: &str) {
    assert_eq!(rename::<false>(marked).unwrap_err(), reason);
    assert_eq!(rename::<true>(marked).unwrap_err(), reason);
}

#[test]
fn a_word_that_the_tables_cannot_account_for_stops_it() {
    let unknown = |place| format!("cannot tell whether `x` {place} means the same thing");
    assert_refused(&["let $x\n@x"], &unknown("on line 2"));
    assert_refused(&["fn f { let $x @x }"], &unknown("on line 1"));
    assert_refused(&["let $x", "import \"a\"\n\n@x"], &unknown("on line 3 of b"));
    assert_refused(&["class C { let $x }", "import \"a\" ?.x"], &unknown("on line 1 of b"));
    assert_refused(&["let $x", "import \"gone\" x"], &unknown("on line 1 of b"));
    assert_refused(&["let $x", "import \"gone\"", "import \"b\" x"], &unknown("on line 1 of c"));
    assert_refused(&["private $x", "import \"a\" x"], &unknown("on line 1 of b"));
    // `c` imports nothing, but `b` may hand it a `C`.
    let passed_on = ["class C { let $x }", "import \"a\" import \"c\"", "?.x"];
    assert_refused(&passed_on, &unknown("on line 1 of c"));
    // It stays ambiguous between the other two.
    let ambiguous = ["let $x", "let x", "let x", "import \"a\" import \"b\" import \"c\" x"];
    assert_refused(&ambiguous, &unknown("on line 1 of d"));
}

#[test]
fn what_cannot_mean_the_symbol_does_not() {
    assert_renamed(
        &["let $x x # x\n\"x\" `\\` x !x @xx @_x fn f { let x x }"],
        &["let new new # x\n\"x\" `\\` new !x @xx @_x fn f { let x x }"],
    );
    assert_renamed(
        &["fn f { let $x x ?.x @p.x } @x x", "@x"],
        &["fn f { let new new ?.x @p.x } @x x", "@x"],
    );
    assert_renamed(&["private $x x", "@x ?.x x"], &["private new new", "@x ?.x x"]);
    assert_renamed(
        &["package p internal $x", "package p x", "package q let y @x"],
        &["package p internal new", "package p new", "package q let y @x"],
    );
    let others = ["let $x", "let x", "let x", "import \"b\" import \"c\" x"];
    assert_renamed(&others, &["let new", others[1], others[2], others[3]]);
    assert_eq!(rename::<true>(&["let $x", "@x x"]).unwrap(), ["let new", "@x x"]);
    assert!(rename::<false>(&["let $x", "@x x"]).is_err());
}

#[test]
fn a_string_is_believed_only_if_nothing_speaks_against_it() {
    let unknown = "cannot tell whether `x` on line 1 means the same thing";
    assert_refused(&["let $x 'a @x"], unknown);
    assert_refused(&["let $x let y 'a y @x 'b"], unknown);
    let hidden = "a syntax error may hide a use of `x` on line 1; mend it first";
    assert_refused(&["let $x % \"a @x \"b\""], hidden);
}

#[test]
fn a_lost_or_doubled_brace_stops_it() {
    let hidden = |place| format!("a syntax error may hide a use of `x` {place}; mend it first");
    assert_refused(&["let $x fn f { let x\nx"], &hidden("on line 1"));
    assert_refused(&["fn f { let $x }\nx }"], &hidden("on line 2"));
    assert_refused(&["let x", "import \"a\" fn f { let $x\nx"], &hidden("on line 2"));
    assert_refused(&["let $x", "import \"a\" fn f { let x\nx"], &hidden("on line 1 of b"));
    assert_refused(
        &["class C { let $x", "import \"a\" x"],
        "a syntax error in a may hide what `x` on line 1 of b means; mend it first",
    );
    assert_renamed(&["let $x % x", "import \"a\" % x"], &["let new % new", "import \"a\" % new"]);
}

#[test]
fn an_override_of_something_unknown_stops_it() {
    let unknown =
        |line| format!("`m` on line {line} may override a member of a base that is not known");
    assert_refused(&["class C : Gone { fn $m { } }"], &unknown(1));
    assert_refused(
        &["class A { fn $m { } } class B : Gone { }\nclass C : B { fn m { } }"],
        &unknown(2),
    );
    assert_renamed(&["class C : Gone { let $m }"], &["class C : Gone { let new }"]);
}

#[test]
fn a_use_that_an_unknown_base_or_import_may_supply_stops_it() {
    let unknown = "cannot tell whether `x` on line 2 means the same thing";
    assert_refused(&["let $x class A { let x }\nclass B : Gone { x }"], unknown);
    assert_refused(&["let x class A { let $x }\nclass B : Gone { x }"], unknown);
    assert_renamed(&["let $x class B : Gone { x }"], &["let new class B : Gone { new }"]);
}

#[test]
fn an_unreported_word_with_the_new_name_stops_it() {
    let captured = "cannot tell whether `new` on line 1 would change its meaning";
    assert_refused(&["let new fn f { let $x @new }"], captured);
    assert_renamed(&["fn f { let $x @p.new } @new"], &["fn f { let new @p.new } @new"]);
}

#[test]
fn a_file_that_cannot_be_read_stops_all_but_a_private_name() {
    struct Locked;
    impl Files for Locked {
        fn read(&self, path: &Path) -> Result<Source, ReadError> {
            Err(ReadError::new(path.display(), "it is locked"))
        }
    }
    let language = Toy::<true>::default();
    let mut workspace = language.load(&[("a", "let x private y")]);
    Loader::with_files(&language, Locked).load(&mut workspace, "b").unwrap_err();
    let file = workspace.document("a").unwrap();
    let expected = Refusal::in_doubt("cannot read b: it is locked; it may use `x`", Vec::new());
    assert_eq!(language.rename(file, 4, "new"), Err(expected));
    assert_eq!(language.rename(file, 14, "new").unwrap().len(), 1);
}

#[test]
fn a_doubt_lists_its_places_and_can_be_overruled() {
    let language = Toy::<false>::default();
    let workspace = language.load(&[("a", "class C { let x } C.x"), ("b", "?.x @x x")]);
    let file = workspace.document("a").unwrap();
    let spans = |all: &[Location]| places(&workspace, all);
    let at = |name: &str, start: usize| (name.to_owned(), start..start + 1);
    let refusal = language.rename(file, 14, "y").unwrap_err();
    assert_eq!(spans(refusal.possible_references().unwrap()), [at("b", 2), at("b", 5), at("b", 7)]);
    let certain = language.rename(file.ignoring_possible_references(), 14, "y").unwrap();
    assert_eq!(spans(&certain), [at("a", 14), at("a", 20)]);
    let in_tables = file.linked().symbol_at(14).unwrap().possible_references();
    assert_eq!(Vec::from_iter(in_tables.iter().map(|used| used.span().start)), [2, 7]);
    assert_eq!(language.rename(file, 14, "let").unwrap_err().possible_references(), None);
}

#[test]
fn a_binder_that_misses_uses_gives_the_whole_edit_or_none() {
    let rounds: u64 = std::env::var("SCOPETAB_ROUNDS").map_or(1, |it| it.parse().unwrap());
    let (mut whole, mut refused) = (0, 0);
    for seed in 0..150 * rounds {
        let random = &mut StdRng::seed_from_u64(seed);
        let texts = Vec::from_iter((0..3).map(|_| random_file(random)));
        let files = Vec::from_iter(NAMES.into_iter().zip(texts.iter().map(String::as_str)));
        let lossy = Toy::<true> { percent_missed: random.random_range(5..60), seed };
        let complete = Toy::<true>::default();
        let (truth, partial) = (complete.load(&files), lossy.load(&files));
        for file in truth.documents() {
            for offset in file.table().symbols().map(|symbol| symbol.span().start) {
                let Ok(edits) = lossy.rename(partial.document(file.key()).unwrap(), offset, "new")
                else {
                    refused += 1;
                    continue;
                };
                let plan = file.linked().symbol_at(offset).unwrap().rename("new");
                let plan = plan.map(|plan| {
                    Vec::from_iter(
                        plan.iter().map(|(it, span)| (it.key().to_owned(), span.range())),
                    )
                });
                let place = format!("seed {seed}, offset {offset} of {}: {texts:#?}", file.key());
                assert_eq!(Ok(places(&partial, &edits)), plan, "{place}");
                whole += 1;
            }
        }
    }
    assert!(whole > refused / 10 && refused > whole / 10, "{whole} whole, {refused} refused");
}

fn random_file(random: &mut StdRng) -> String {
    let imported = NAMES[..3].iter().filter(|_| random.random_bool(0.4));
    let imports = String::from_iter(imported.map(|name| format!("import \"{name}\" ")));
    imports + &random_statements(random, 0)
}

fn random_statements(random: &mut StdRng, depth: u32) -> String {
    let mut text = String::new();
    for _ in 0..random.random_range(1..6 - depth) {
        let [a, b] = [(); 2].map(|()| ["p", "q", "r", "s", "t"].choose(random).unwrap());
        text += &match random.random_range(0..if depth < 2 { 9 } else { 5 }) {
            0 => format!("let {a} "),
            1 => format!("private {a} "),
            2 | 3 => format!("{a} "),
            4 => format!("{a}.{b} "),
            5 | 6 => format!("fn {a} {{ {}}} ", random_statements(random, depth + 1)),
            7 => format!("class {a} {{ {}}} ", random_statements(random, depth + 1)),
            _ => format!("class {a} : {b} {{ {}}} ", random_statements(random, depth + 1)),
        };
    }
    text
}
