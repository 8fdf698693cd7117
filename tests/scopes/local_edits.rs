//! How far an edit spreads, as a count of the files that are linked again.

use std::sync::Arc;

use scopetab::project::Project;

use crate::projects::{home, last_use, project, table};

/// More dependents than are asked one by one.
const MANY: usize = 50;

fn project_of(count: usize, text: impl Fn(usize) -> String) -> Project<usize> {
    let mut project = Project::new();
    project.apply((0..count).map(|at| (format!("{at:02}"), Some(Arc::new(table(&text(at)))))));
    project
}

fn relinked(project: &mut Project<usize>, key: &str, text: &str) -> Vec<String> {
    project.insert(key, table(text)).relinked().map(String::from).collect()
}

/// Class `at` of a package in which each leads to all others: it has a field of the next, in a ring,
/// and a nested heir of the one after that.
fn class(at: usize, extra: &str) -> String {
    let [next, after] = [1, 2].map(|step| (at + step) % MANY);
    format!(
        "package app {{ mod C{at} {{ {extra} def size def next : C{next}
            mod Nested {{ base C{after} }} use next.size }} }}"
    )
}

#[test]
fn a_new_import_in_a_file_that_none_uses_links_that_file_alone() {
    let mut library = project_of(MANY, |at| format!("join top {}", class(at, "")));
    let main = "join top package app { mod Main { base C7 use size } }";
    library.insert("main", table(main));
    assert_eq!(relinked(&mut library, "main", &format!("priv glob #other {main}")), ["main"]);
}

#[test]
fn a_module_that_arrives_behind_an_index_links_only_those_who_sought_its_names() {
    let module = |at: usize| format!("priv glob @index def f{at} use f{} use unknown", at + 1);
    let by_key: fn(usize) -> String = |at| format!("glob @{at:02} ");
    for glob in [by_key, |at| format!("def m{at} : @{at:02} glob m{at} ")] {
        let mut files = project_of(MANY, module);
        files.insert("index", table(&String::from_iter((0..MANY + 2).map(glob))));
        assert_eq!(relinked(&mut files, "50", &module(50)), ["49", "50", "index"]);
        // With the last, `unknown` is surely unknown to them all.
        assert_eq!(relinked(&mut files, "51", &module(51)).len(), MANY + 3);
        assert!(files.files().flat_map(|file| file.uses()).all(|used| !used.is_uncertain()));
    }
}

#[test]
fn a_new_base_links_the_files_that_looked_into_the_class() {
    let mut library = project_of(MANY, |at| class(at, ""));
    assert_eq!(relinked(&mut library, "20", &class(20, "base C40")), ["18", "19", "20"]);
}

#[test]
fn a_base_that_comes_to_mean_another_class_is_passed_on() {
    let mut files = project(&[
        ("one", "mod Base { def f }"),
        ("two", "mod Base { def f }"),
        ("hub", "glob @one"),
        ("heir", "mod Heir { base @hub.Base }"),
        ("user", "use @heir.Heir.f"),
    ]);
    assert_eq!(relinked(&mut files, "hub", "glob @two"), ["heir", "hub", "user"]);
    assert_eq!(home(&files, "user"), Some("two"));
}

#[test]
fn a_change_is_followed_through_any_number_of_globs_that_each_depend_on_the_last() {
    let nested = format!("{} def f {}", "mod m { ".repeat(10), "} ".repeat(10));
    let mut chain = project_of(11, |at| match at {
        0 => "glob @one".into(),
        _ => format!("glob @{:02}.m {}", at - 1, if at == 10 { "use f" } else { "" }),
    });
    ["one", "two"].into_iter().for_each(|key| _ = chain.insert(key, table(&nested)));
    assert_eq!(home(&chain, "10"), Some("one"));
    chain.insert("00", table("glob @two"));
    assert_eq!(home(&chain, "10"), Some("two"));
}

#[test]
fn a_cycle_that_an_edit_closes_is_linked_whole_though_no_answer_changes() {
    let mut files = project(&[
        ("a", "def f"),
        ("hub", "glob @a"),
        ("b", "import @hub.f"),
        ("c", "import @b.f"),
    ]);
    let update = files.insert("hub", table("glob @a glob @c"));
    assert!(update.changed().eq(["hub"]) && update.relinked().eq(["b", "c", "hub"]));
}

#[test]
fn a_file_that_joins_a_namespace_links_only_those_that_sought_its_names() {
    let text = |at| format!("join top package app {{ def f{at} use f{} }} use app.f0", at + 1);
    let mut files = project_of(MANY, text);
    assert_eq!(relinked(&mut files, "50", &text(50)), ["49", "50"]);
    assert_eq!(relinked(&mut files, "51", &text(51)), ["50", "51"]);
    files.insert("10", table("join top package app { def f10 use late_comer }"));
    assert_eq!(relinked(&mut files, "52", "join app def late_comer"), ["10", "52"]);
    assert_eq!(home(&files, "10"), Some("52"));
}

#[test]
fn a_new_name_in_a_file_that_many_import_links_only_those_that_use_it() {
    let mut files = project_of(MANY, |at| format!("priv glob @hub use f{at}"));
    files.insert("hub", table(""));
    assert_eq!(relinked(&mut files, "hub", "def f7"), ["07", "hub"]);
    assert_eq!(relinked(&mut files, "hub", "def f8"), ["07", "08", "hub"]);
}

#[test]
fn suggestions_from_a_package_follow_its_edits() {
    let mut files = project(&[("a", "join p def width"), ("main", "join p use widht")]);
    let mut suggestion_after = |key, text| {
        files.insert(key, table(text));
        let typo = last_use(&files, "main");
        typo.view()
            .suggest(typo.name(), |_| true)
            .map(|it| format!("{}.{}", it.file().key(), it.name()))
    };
    assert_eq!(suggestion_after("b", "join p def other").unwrap(), "a.width");
    assert_eq!(suggestion_after("a", "join p priv-own def width"), None);
    assert_eq!(suggestion_after("b", "join p def width").unwrap(), "b.width");
    assert_eq!(suggestion_after("a", "join p").unwrap(), "b.width");
    assert_eq!(suggestion_after("b", "join p def 'width"), None);
    assert_eq!(suggestion_after("c", "join p def wight").unwrap(), "c.wight");
}
