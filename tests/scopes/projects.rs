//! Projects, one case at a time. Files are in the [notation](crate::notation).

use std::sync::Arc;

use scopetab::project::{File, Lookup, Project, RenameError, Symbol, Update, Use};
use scopetab::{Obstacle, PackageView, SymbolTable};

use crate::notation::{edited, parse};
use crate::program::Language;

const IMPORTED: Language = Language { packages: PackageView::ImportedFiles, ..Language::DEFAULT };

pub fn table(text: &str) -> SymbolTable<usize> {
    parse(text, Language::DEFAULT).table(0)
}

pub fn project(files: &[(&str, &str)]) -> Project<usize> {
    project_in(Language::DEFAULT, files)
}

pub fn project_in(language: Language, files: &[(&str, &str)]) -> Project<usize> {
    let mut project = Project::new();
    project.apply(
        files.iter().map(|(key, text)| (key, Some(Arc::new(parse(text, language).table(0))))),
    );
    project
}

pub fn last_use<'p>(project: &'p Project<usize>, key: &str) -> Use<'p, usize> {
    project.file(key).unwrap().uses().next_back().unwrap()
}

/// The file that defines what the last use in `key` means.
pub fn home<'p>(project: &'p Project<usize>, key: &str) -> Option<&'p str> {
    Some(last_use(project, key).symbol()?.origin()?.file().key())
}

pub fn first_symbol<'p>(project: &'p Project<usize>, key: &str) -> Symbol<'p, usize> {
    let file = project.file(key).unwrap();
    file.symbol(file.table().symbols().next().unwrap().id())
}

fn outcome(update: &Update) -> (Vec<&str>, Vec<&str>) {
    (update.changed().collect(), update.relinked().collect())
}

#[test]
fn each_kind_of_import_finds_the_definition() {
    for text in [
        "glob @a use f",
        "import @a.f use f",
        "def g = @a.f use g",
        "def m : @a use m.f",
        "glob @b use f",
        "use @c.f",
    ] {
        let project =
            project(&[("a", "def f"), ("b", "glob @a"), ("c", "import @b.f"), ("main", text)]);
        assert_eq!(home(&project, "main"), Some("a"), "{text}");
    }
}

#[test]
fn a_missing_file_is_found_when_it_comes_and_lost_when_it_goes() {
    let mut project = project(&[("main", "glob @a use f")]);
    assert!(last_use(&project, "main").is_uncertain());
    assert!(project.dependents("a").into_iter().map(File::key).eq(["main"]));
    assert_eq!(outcome(&project.insert("a", table("def g"))).0, ["a", "main"]);
    assert!(
        last_use(&project, "main").lookup() == Lookup::Missing
            && !last_use(&project, "main").is_uncertain()
    );
    project.insert("a", table("def f"));
    assert_eq!(home(&project, "main"), Some("a"));
    assert_eq!(outcome(&project.remove("a")).0, ["a", "main"]);
    assert_eq!(home(&project, "main"), None);
    assert_eq!(project.remove("a").relinked().count(), 0);
}

#[test]
fn aliases_in_a_cycle_do_not_keep_each_other_alive() {
    let mut project = project(&[("a", "def f"), ("b", "import @a.f"), ("c", "import @b.f use f")]);
    assert_eq!(home(&project, "c"), Some("a"));
    project.insert("b", table("import @c.f"));
    assert_eq!(home(&project, "c"), None);
}

#[test]
fn an_edit_inside_a_function_links_that_file_alone() {
    let mut project = project(&[("a", "fn first { } def f"), ("main", "glob @a use f")]);
    let update = project.insert("a", table("fn first { let x let f block { } } def f"));
    assert_eq!(outcome(&update), (vec!["a"], vec!["a"]));
    let f = last_use(&project, "main").symbol().unwrap();
    assert_eq!((f.span().start, f.uses()), (39, vec![last_use(&project, "main")]));
}

#[test]
fn a_new_export_links_only_those_who_asked_for_it() {
    let users = [
        ("hopes", "glob @a use g"),
        ("ignores", "glob @a use f"),
        ("shadows", "glob @a def g use g"),
    ];
    let mut project = project(&[&[("a", "def f")], &users[..]].concat());
    let update = project.insert("a", table("def g def f"));
    assert_eq!(outcome(&update), (vec!["a", "hopes"], vec!["a", "hopes"]));
}

#[test]
fn a_file_that_is_linked_again_to_the_same_answers_has_not_changed() {
    let mut project = project(&[("a", "def f"), ("b", ""), ("main", "glob @a use f")]);
    let update = project.insert("a", table("def e glob @b def f"));
    assert_eq!(outcome(&update), (vec!["a"], vec!["a", "main"]));
}

#[test]
fn an_id_from_a_replaced_file_gives_nothing() {
    let mut project = project(&[("a", "def f"), ("b", "def g")]);
    let [old, kept] = ["a", "b"].map(|key| first_symbol(&project, key).id());
    project.insert("a", table("def f"));
    assert!(project.symbol(old).is_none() && project.get(old.file()).is_none());
    project.remove("a");
    project.insert("c", table("def h"));
    assert_eq!([old, kept].map(|id| project.symbol(id).map(Symbol::name)), [None, Some("g")]);
}

#[test]
fn private_names_and_imports_stay_in_their_file() {
    let project = project(&[
        ("a", "priv def f def g"),
        ("b", "priv glob @a"),
        ("x", "glob @a use f"),
        ("y", "glob @b use g"),
    ]);
    assert_eq!(
        last_use(&project, "x").lookup(),
        Lookup::Inaccessible(first_symbol(&project, "a"), Obstacle::Private)
    );
    assert!(matches!(
        last_use(&project, "y").lookup(),
        Lookup::Inaccessible(_, Obstacle::NotPassedOn)
    ));
    assert!(project.exporters("f").is_empty() && project.exporters("g").len() == 1);
    assert!(project.file("a").unwrap().exports().complete("").map(Symbol::name).eq(["g"]));
}

#[test]
fn a_package_is_seen_whole_or_as_far_as_it_is_imported() {
    let files = [
        ("a", "package p { def f }"),
        ("b", "pass @a"),
        ("c", "need @a"),
        ("direct", "need @a package p { use f }"),
        ("public", "need @b use #p.f"),
        ("private", "need @c package p { use f }"),
    ];
    let homes = |project: &Project<_>| {
        ["direct", "public", "private"].map(|key| home(project, key).is_some())
    };
    assert_eq!(homes(&project(&files)), [true; 3]);
    assert_eq!(homes(&project_in(IMPORTED, &files)), [true, true, false]);
}

#[test]
fn two_files_of_a_package_can_clash() {
    let project =
        project(&[("a", "join p def f"), ("b", "join p def f def g"), ("c", "join p def h use f")]);
    let [a, b, h] = ["a", "b", "c"].map(|key| first_symbol(&project, key));
    assert!(a.file().duplicates().eq([(a, b)]));
    assert_eq!(last_use(&project, "c").lookup(), Lookup::Ambiguous(vec![a, b]));
    assert!(
        matches!(h.rename("g"), Err(RenameError::Clash(other)) if other.file() == b.file().id())
    );
}

#[test]
fn a_rename_may_not_uncover_a_clash_in_a_package() {
    let project = project(&[("a", "join p def f shadow (x) def f"), ("b", "join p (y) def f")]);
    let file = project.file("a").unwrap();
    let overload = file.symbol(file.table().symbols().next_back().unwrap().id());
    assert_eq!(project.file("b").unwrap().duplicates().count(), 0);
    assert!(matches!(overload.rename("g"), Err(RenameError::Clash(_))));
}

#[test]
fn an_inherited_import_of_a_package_sees_what_its_own_file_does() {
    let files = [
        ("part", "package p { def f }"),
        ("base", "need @part class B { glob #p }"),
        ("main", "class C { base @base.B use f }"),
    ];
    assert_eq!(home(&project_in(IMPORTED, &files), "main"), Some("part"));
}

#[test]
fn a_rename_reaches_every_file_and_respects_every_file() {
    let files = [
        ("a", "def f"),
        ("b", "import @a.f"),
        ("c", "glob @b use f def g = f use g"),
        ("d", "def taken block { glob @a use taken }"),
    ];
    let project = project(&files);
    let edits = first_symbol(&project, "a").rename("h").unwrap();
    let spans = |key| Vec::from_iter(edits.iter().filter(|it| it.0.key() == key).map(|it| it.1));
    let texts = files.map(|(key, text)| edited(text, &spans(key), "h"));
    assert_eq!(texts, ["def h", "import @a.h", "glob @b use h def g = h use g", files[3].1]);
    let captured = last_use(&project, "d");
    let refusal = RenameError::ChangesUse(captured.file().id(), captured.local().id());
    assert_eq!(first_symbol(&project, "a").rename("taken"), Err(refusal));
}

#[test]
fn overrides_are_followed_through_files_that_do_not_mention_them() {
    let project = project(&[
        ("a", "mod A { virtual def f }"),
        ("b", "mod B { base @a.A }"),
        ("c", "mod C { base @b.B virtual def f virtual def g }"),
    ]);
    let f = first_symbol(&project, "a").members().lookup("f").symbol().unwrap();
    assert!(f.overriders().iter().map(|it| it.file().key()).eq(["c"]));
    assert!(f.rename("h").unwrap().iter().map(|it| it.0.key()).eq(["a", "c"]));
    assert!(matches!(f.rename("g"), Err(RenameError::Clash(_))));
}

#[test]
fn unused_imports_are_found() {
    for (text, expected) in [
        ("priv glob @a priv glob @b use f", &["@b"][..]),
        ("priv import @a.f priv import @b.g use g", &["f"]),
        ("priv optional both import @a.f use f", &[]),
        ("priv def m : @a priv def n : @b use n.g", &["m"]),
        ("fn main { import @a.f glob @b }", &["f", "@b"]),
        ("glob @a import @b.g priv glob @gone", &[]),
        ("need @p need @q need @public use #p.f", &["@q"]),
    ] {
        let packages =
            [("p", "package p { def f }"), ("q", "package p { def g }"), ("public", "pass @p")];
        let project = project_in(
            IMPORTED,
            &[&[("a", "def f"), ("b", "def g"), ("main", text)], &packages[..]].concat(),
        );
        let unused = project.file("main").unwrap().unused_imports();
        assert_eq!(
            Vec::from_iter(unused.iter().map(|span| &text[span.range()])),
            expected,
            "{text}"
        );
    }
}

#[test]
fn suggestions_and_completion_cross_files() {
    let project = project(&[
        ("a", "def width priv def widht2 def totalCount"),
        ("main", "glob @a def wide use widht"),
    ]);
    let view = last_use(&project, "main").view();
    assert!(view.complete("wi").map(Symbol::name).eq(["wide", "width"]));
    assert_eq!(view.suggest("widht", |_| true).map(Symbol::name), Some("width"));
    assert!(view.search("tC").map(Symbol::name).eq(["totalCount"]));
}

#[test]
fn the_index_follows_edits_and_leaves_out_locals_and_imports() {
    let mut project = project(&[
        ("a", "def totalCount mod m { def count } fn f { let counter }"),
        ("b", "import @a.totalCount"),
    ]);
    let found = |project: &Project<_>, pattern| {
        Vec::from_iter(project.search(pattern).map(|it| it.name().to_owned()))
    };
    assert_eq!(
        [found(&project, "count"), found(&project, "tC")],
        [&["count", "totalCount"][..], &["totalCount"]]
    );
    project.insert("a", table("def totalCost"));
    assert_eq!([found(&project, "count"), found(&project, "tC")], [&[][..], &["totalCost"]]);
    assert!(project.symbols_with_prefix("total").map(Symbol::name).eq(["totalCost"]));
}

#[test]
fn a_long_chain_of_re_exports_is_linked_on_a_test_threads_stack() {
    const COUNT: usize = 10_000;
    let mut project = Project::new();
    let link =
        |at: usize| (at.to_string(), Some(Arc::new(table(&format!("import @{}.f use f", at + 1)))));
    project.apply((0..COUNT).map(link));
    assert_eq!(home(&project, "0"), None);
    assert_eq!(project.insert(&COUNT.to_string(), table("def f")).changed().count(), COUNT + 1);
    assert_eq!(home(&project, "0"), Some(&*COUNT.to_string()));
}

#[test]
fn a_project_crosses_threads_and_its_clone_is_apart() {
    let original = project(&[("a", "def f"), ("main", "glob @a use f")]);
    let mut copy = original.clone();
    std::thread::scope(|threads| {
        threads.spawn(|| copy.remove("a"));
        threads.spawn(|| assert_eq!(home(&original, "main"), Some("a")));
    });
    assert_eq!((home(&original, "main"), home(&copy, "main")), (Some("a"), None));
}

#[test]
fn an_edit_is_heard_through_a_file_that_re_exports_many() {
    let parts = Vec::from_iter((0..40).map(|at| (format!("part{at}"), format!("def f{at}"))));
    let all = String::from_iter(parts.iter().map(|(key, _)| format!("glob @{key} ")));
    let users =
        (0..40).map(|at| (format!("user{at}"), format!("priv glob @all use g{at} use f{at}")));
    let files = Vec::from_iter(parts.into_iter().chain(users).chain([("all".to_owned(), all)]));
    let mut project = project(&Vec::from_iter(files.iter().map(|(key, text)| (&**key, &**text))));
    assert_eq!(home(&project, "user39"), Some("part39"));
    project.insert("user39", table("priv glob @all use f0 use f1 use f2 use f3 use f4 use f39"));
    let update = project.insert("part7", table("def f7 def f39"));
    assert_eq!(outcome(&update), (vec!["part7", "user39"], vec!["part7", "user39"]));
    assert!(matches!(last_use(&project, "user39").lookup(), Lookup::Ambiguous(_)));
}
