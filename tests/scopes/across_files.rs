//! What C#, Java, Kotlin and Pascal ask of a project: partial classes, overloads, optional imports
//! and case, each across files. Files are in the [notation](crate::notation).

use scopetab::Access::Read;
use scopetab::project::{Lookup, Project, RenameError, Symbol};
use scopetab::{BaseOrder, Builder, Obstacle, ScopeKind};

use crate::notation::{edited, parse};
use crate::program::Language;
use crate::projects::{first_symbol, home, last_use, project, project_in, table};

const JAVA: Language = Language { bases: BaseOrder::Dominance, ..Language::DEFAULT };
const PASCAL: Language = Language { ignores_case: true, ..Language::DEFAULT };

fn symbol<'p>(project: &'p Project<usize>, key: &str, name: &str) -> Symbol<'p, usize> {
    let file = project.file(key).unwrap();
    file.symbol(file.table().symbols().find(|it| it.name() == name).unwrap().id())
}

/// The texts after the first `old` of the file `key` is renamed to `new`.
fn renamed(
    files: &[(&str, &str)],
    key: &str,
    [old, new]: [&str; 2],
) -> Result<Vec<String>, RenameError> {
    let project = project_in(JAVA, files);
    let edits = symbol(&project, key, old).rename(new)?;
    let spans = |key| Vec::from_iter(edits.iter().filter(|it| it.0.key() == key).map(|it| it.1));
    Ok(files.iter().map(|&(key, text)| edited(text, &spans(key), new)).collect())
}

/// The file and the signature of each overload that the last use in `key` may mean.
fn overloads(project: &Project<usize>, key: &str) -> Vec<String> {
    let symbols = match last_use(project, key).lookup() {
        Lookup::Found(symbol) => vec![symbol.origin().unwrap()],
        Lookup::Overloaded(symbols) => symbols,
        other => panic!("{other:?}"),
    };
    symbols
        .iter()
        .map(|it| format!("{}{}", it.file().key(), it.local().signature().unwrap()))
        .collect()
}

#[test]
fn every_declaration_of_a_partial_class_or_a_namespace_is_renamed() {
    for piece in ["package C { }", "class C { join N/C }"] {
        let [a, b, c] =
            ["", "use C", "def v : C use @b.C"].map(|rest| format!("join N {piece} {rest}"));
        let files =
            [("a", &*a), ("b", &*b), ("c", &*c), ("d", "join N use C"), ("e", "import @a.C use C")];
        let expected = Vec::from_iter(files.map(|it| it.1.replace(" C", " D").replace(".C", ".D")));
        for key in ["a", "b", "c"] {
            assert_eq!(renamed(&files, key, ["C", "D"]).as_ref(), Ok(&expected));
        }
        let project = project(&files);
        assert_eq!(symbol(&project, "a", "C").references().len(), 6);
        assert!(project.files().all(|file| file.duplicates().next().is_none()));
    }
    let files = [("a", "package N { def x }"), ("b", "package N { } use N.x")];
    assert_eq!(
        renamed(&files, "a", ["N", "M"]).unwrap(),
        ["package M { def x }", "package M { } use M.x"]
    );
}

#[test]
fn a_rename_may_not_split_a_package_or_merge_two() {
    let with = |other| renamed(&[("a", "package N { def x }"), ("b", other)], "a", ["N", "M"]);
    assert!(matches!(with("use #N.x"), Err(RenameError::SharedWord(..))));
    assert!(matches!(with("join N"), Err(RenameError::SharedWord(..))));
    assert!(matches!(with("package M { }"), Err(RenameError::Clash(_))));
    assert!(with("join M").is_err() && with("package O { }").is_ok());
}

#[test]
fn a_name_under_which_a_file_imports_a_package_is_its_own() {
    let files = [("a", "def f : #fmt"), ("b", "def f : #fmt"), ("lib", "join fmt")];
    assert_eq!(renamed(&files, "a", ["f", "g"]).unwrap()[..2], ["def g : #fmt", "def f : #fmt"]);
}

#[test]
fn a_package_can_be_a_base() {
    for base in ["#C", "@a.C", "@other.C"] {
        let heir = format!("class D {{ base {base} virtual def g use f }}");
        let files = [
            ("a", "package C { def f }"),
            ("b", "package C { virtual def g }"),
            ("other", "class C { join C }"),
            ("heir", &heir),
        ];
        assert_eq!(home(&project(&files), "heir"), Some("a"), "{base}");
        for key in ["b", "heir"] {
            let texts = renamed(&files, key, ["g", "h"]).unwrap();
            assert!(texts[1].contains("def h") && texts[3].contains("def h"), "{base}: {texts:?}");
        }
    }
}

#[test]
fn the_pieces_of_a_partial_class_share_its_bases_and_imports() {
    let users = [
        "package C { use f }",
        "use #C.f",
        "class D { base #C use f }",
        "glob #C use f",
        "class C { join C use self.f }",
    ];
    for edge in ["base @lib.B", "glob @lib.B"] {
        for user in users {
            let mut project =
                project(&[("lib", "class B { def f }"), ("a", "package C { }"), ("b", user)]);
            let update = project.insert("a", table(&format!("package C {{ {edge} }}")));
            assert_eq!(home(&project, "b"), Some("lib"), "{edge}, {user}");
            assert!(update.changed().eq(["a", "b"]));
            assert_eq!(last_use(&project, "b").view().complete("f").count(), 1);
            project.remove("lib");
            assert!(last_use(&project, "b").is_uncertain());
        }
    }
}

#[test]
fn a_member_overrides_one_of_a_base_that_another_piece_names() {
    let files = [
        ("lib", "class B { virtual def f }"),
        ("a", "package C { base @lib.B }"),
        ("b", "package C { virtual def f }"),
    ];
    for key in ["lib", "b"] {
        let texts = renamed(&files, key, ["f", "g"]).unwrap();
        assert_eq!(
            [&texts[0], &texts[2]],
            ["class B { virtual def g }", "package C { virtual def g }"]
        );
    }
}

#[test]
fn private_and_top_level_imports_are_not_shared_with_a_package() {
    for importer in
        ["join p glob @lib", "join p priv glob @lib", "package p { priv-file glob @lib }"]
    {
        let project = project(&[("lib", "def f"), ("a", importer), ("b", "join p use f")]);
        assert_eq!(last_use(&project, "b").lookup(), Lookup::Missing, "{importer}");
    }
}

#[test]
fn a_private_member_of_a_partial_class_is_seen_by_its_other_pieces_alone() {
    let mut builder = Builder::new();
    let (class, package) = (builder.enter(ScopeKind::Members, 0..9), builder.package("C"));
    builder.join_package(package);
    builder.declare_with("f", 1..2, 0, scopetab::Rules::new().private_to(class)).unwrap();
    builder.exit().unwrap();
    let mut project = project(&[("b", "package C { use f }"), ("c", "class D { base #C use f }")]);
    project.insert("a", builder.finish().unwrap());
    assert_eq!([home(&project, "b"), home(&project, "c")], [Some("a"), None]);
}

#[test]
fn in_a_package_the_root_is_the_package_and_a_name_can_still_be_kept_to_its_file() {
    let project = project(&[
        ("a", "join p priv-file def shared priv-own def own use own"),
        ("b", "join p use shared"),
        ("c", "join p use own"),
        ("d", "use #p.shared"),
        ("e", "join p priv-own def own use own"),
    ]);
    assert_eq!(
        ["a", "b", "d", "e"].map(|key| home(&project, key)),
        [Some("a"), Some("a"), None, Some("e")]
    );
    assert!(matches!(last_use(&project, "c").lookup(), Lookup::Inaccessible(_, Obstacle::Private)));
    assert!(project.files().all(|file| file.duplicates().next().is_none()));
}

#[test]
fn what_is_private_to_a_crate_is_seen_by_its_other_files_alone() {
    let module = |krate, body: &dyn Fn(&mut Builder<usize>, scopetab::ScopeId)| {
        let mut builder = Builder::new();
        let (outer, package) = (builder.enter(ScopeKind::Members, 0..9), builder.package(krate));
        builder.join_package(package);
        let module = builder.enter(ScopeKind::Members, 0..9);
        builder.export_scope(module);
        body(&mut builder, outer);
        while builder.exit().is_ok() {}
        builder.finish().unwrap()
    };
    let calls = |builder: &mut Builder<usize>, _| {
        let file = builder.import_file("a", 1..2);
        builder.add_member_use(file, "f", 3..4, Read);
    };
    let mut project = Project::new();
    project.insert(
        "a",
        module("one", &|it, krate| {
            _ = it.declare_with("f", 1..2, 0, scopetab::Rules::new().private_to(krate))
        }),
    );
    project.insert("same", module("one", &calls));
    project.insert("other", module("two", &calls));
    assert_eq!([home(&project, "same"), home(&project, "other")], [Some("a"), None]);
}

#[test]
fn an_import_of_overloads_stands_for_them_all() {
    for import in [
        "import @a.f",
        "def f = @a.f",
        "optional both import @a.f",
        "import @b.f",
        "glob @b",
        "def f = @c.g",
    ] {
        let with = |call| {
            let main = format!("{import} {call}");
            project(&[
                ("a", "(int) def f (str) def f"),
                ("b", "import @a.f"),
                ("c", "def g = @b.f"),
                ("main", &main),
            ])
        };
        assert_eq!(overloads(&with("use f"), "main"), ["a(int)", "a(str)"], "{import}");
        assert_eq!(last_use(&with("use f"), "main").symbol(), None);
        assert_eq!(overloads(&with("fn g { (str) use f }"), "main"), ["a(str)"], "{import}");
    }
    let alone = project(&[("main", "mod m { (int) def f (str) def f } import m.f (int) use f")]);
    assert_eq!(overloads(&alone, "main"), ["main(int)"]);
    let files = [("main", "(int) def f (str) def f def g = f (int) use g")];
    assert_eq!(last_use(&project(&files), "main").name(), "g");
    assert_eq!(renamed(&files, "main", ["g", "h"]).unwrap(), [files[0].1.replace('g', "h")]);
}

#[test]
fn overloads_from_several_imports_are_one_set() {
    for imports in ["optional import @a.f optional import @b.f", "glob @a glob @c"] {
        let main = format!("{imports} use f");
        let project = project(&[
            ("a", "(int) def f"),
            ("b", "(str) def f"),
            ("c", "import @b.f"),
            ("main", &main),
        ]);
        assert_eq!(overloads(&project, "main"), ["a(int)", "b(str)"], "{imports}");
    }
}

#[test]
fn an_import_follows_as_overloads_come_and_go() {
    let mut project = project(&[("a", "(int) def f"), ("main", "priv import @a.f use f")]);
    assert!(project.insert("a", table("(int) def f (str) def f")).changed().eq(["a", "main"]));
    assert_eq!(overloads(&project, "main"), ["a(int)", "a(str)"]);
    assert!(project.file("main").unwrap().unused_imports().is_empty());
    assert!(project.insert("a", table("(str) def f")).changed().eq(["a", "main"]));
    assert_eq!(overloads(&project, "main"), ["a(str)"]);
}

#[test]
fn an_alias_of_overloads_is_renamed_with_its_uses_but_no_overload_leaves_its_import() {
    let files = [("a", "(int) def f (str) def f"), ("b", "def g = @a.f use g (int) use g")];
    assert_eq!(renamed(&files, "b", ["g", "h"]).unwrap()[1], "def h = @a.f use h (int) use h");
    assert!(matches!(renamed(&files, "a", ["f", "h"]), Err(RenameError::ChangesUse(..))));
}

#[test]
fn overloads_in_several_pieces_of_a_package_are_one_set() {
    let with = |b| project(&[("a", "join p (int) def f"), ("b", b)]);
    assert_eq!(overloads(&with("join p (str) def f use f"), "b"), ["a(int)", "b(str)"]);
    assert_eq!(overloads(&with("join p (str) def f (int) use f"), "b"), ["a(int)"]);
    assert_eq!(overloads(&with("join p (str) def f use #p.f"), "b"), ["a(int)", "b(str)"]);
    assert_eq!(overloads(&with("join p (int) def f use f"), "b"), ["b(int)"]);
}

#[test]
fn one_signature_from_two_interfaces_is_one_method() {
    let files = [
        ("i", "class I { virtual (int) def f }"),
        ("j", "class J { virtual (int) def f virtual (str) def f }"),
        ("all", "class C { base @j.J base @i.I use f }"),
        ("one", "class C { base @i.I base @j.J } (int) use C.f"),
    ];
    let project = project_in(JAVA, &files);
    assert_eq!(overloads(&project, "all"), ["j(int)", "j(str)"]);
    assert_eq!(overloads(&project, "one"), ["i(int)"]);
    let texts = renamed(&[files[0], files[1], files[3]], "j", ["f", "g"]).unwrap();
    assert!(texts[0].contains("def g") && texts[2].ends_with("C.g"));
}

#[test]
fn an_optional_import_is_unresolved_only_if_it_finds_nothing() {
    let unresolved = |lib| {
        let project = project(&[("lib", lib), ("main", "optional both import @lib.f")]);
        let uses = project.file("main").unwrap().unresolved_uses();
        Vec::from_iter(uses.map(|used| matches!(used.lookup(), Lookup::Missing)))
    };
    for lib in ["def f", "def 'f", "def f priv def 'f"] {
        assert_eq!(unresolved(lib), [false; 0], "{lib}");
    }
    assert_eq!(unresolved(""), [true; 2]);
    assert_eq!(unresolved("priv def 'f"), [false], "it is private, which says more than missing");
}

#[test]
fn an_update_lists_the_files_whose_aliases_lead_elsewhere() {
    let files = [("x", "def f"), ("y", "def f"), ("b", "import @x.f"), ("m", "glob @b use f")];
    assert!(project(&files).insert("b", table("import @y.f")).changed().eq(["b", "m"]));
    assert!(project(&files).insert("x", table("")).changed().eq(["b", "m", "x"]));
}

#[test]
fn an_update_lists_the_files_whose_unused_imports_or_overrides_change() {
    let mut globs =
        project(&[("x", "def f"), ("b", "glob @x"), ("m", "priv glob @x priv glob @b use f")]);
    assert!(globs.insert("b", table("")).changed().eq(["b", "m"]));
    assert_eq!(globs.file("m").unwrap().unused_imports().len(), 1);

    let mut classes = project(&[
        ("a", "class A { }"),
        ("b", "class B { base @a.A }"),
        ("c", "class C { base @b.B virtual def f }"),
        ("other", "class D { base @b.B virtual def g }"),
        ("p1", "package P { base @b.B }"),
        ("p2", "package P { virtual def f }"),
    ]);
    for text in ["class A { virtual def f }", "class A { }"] {
        assert!(classes.insert("a", table(text)).changed().eq(["a", "c", "p2"]));
    }
}

#[test]
fn a_file_that_ignores_case_finds_names_in_one_that_keeps_it() {
    for text in [
        "use @b.Bar",
        "glob @b use BAR",
        "import @b.bar use bar",
        "class c { base @b.m use bar }",
        "join p use bar",
    ] {
        let mut project = project(&[("b", "join p mod M { }")]);
        project.insert("main", parse(text, PASCAL).table(0));
        assert!(
            project
                .insert("b", table("join p def Bar mod M { def Bar }"))
                .changed()
                .eq(["b", "main"])
        );
        assert_eq!(home(&project, "main"), Some("b"), "{text}");
    }
    let mut project = project(&[("b", "def Bar def baz"), ("exact", "use @b.bar")]);
    project.insert("main", parse("use @b.BAR", PASCAL).table(0));
    assert_eq!(home(&project, "exact"), None);
    assert_eq!(first_symbol(&project, "b").rename("Qux").unwrap().len(), 2);
    assert!(symbol(&project, "b", "baz").rename("BaR").is_err());
    project.insert("b", table("def Bar def bar"));
    assert!(matches!(last_use(&project, "main").lookup(), Lookup::Ambiguous(_)));
}

#[test]
fn a_file_that_keeps_case_finds_names_in_a_package_that_ignores_it() {
    let mut project = project(&[("main", "join p use Bar")]);
    assert!(
        project.insert("b", parse("join p def BAR", PASCAL).table(0)).changed().eq(["b", "main"])
    );
    assert_eq!(home(&project, "main"), Some("b"));
}

#[test]
fn completion_treats_case_as_the_asking_file_does() {
    let offered = |asker: Language, source: Language, prefix: &str| {
        let mut project = Project::new();
        project.insert("b", parse("def BAZ def Bar def bat def Qux", source).table(0));
        project.insert("main", parse("glob @b def Bay use x", asker).table(0));
        let names = last_use(&project, "main").view().complete(prefix).map(|it| it.name());
        Vec::from_iter(names).join(" ")
    };
    assert_eq!(offered(PASCAL, Language::DEFAULT, "bA"), "Bar bat Bay BAZ");
    assert_eq!(offered(Language::DEFAULT, PASCAL, "Ba"), "Bar Bay");
    assert_eq!(offered(Language::DEFAULT, PASCAL, ""), "BAZ Bar Bay Qux bat");
}

#[test]
fn case_is_folded_as_unicode_says() {
    let are_one = |declared, used| {
        let mut builder =
            Builder::new().with_conventions(scopetab::Conventions::new().ignore_case());
        builder.declare(declared, 0..1, ()).unwrap();
        builder.add_use(used, 2..3, Read);
        builder.finish().unwrap().unresolved_uses().next().is_none()
    };
    for (a, b) in
        [("ΟΔΟΣ", "οδος"), ("STRASSE", "Straße"), ("ẞ", "ß"), ("µ", "Μ"), ("ﬁn", "FIN"), ("Ǆ", "ǅ")]
    {
        assert!(are_one(a, b) && are_one(b, a), "{a} and {b}");
    }
    assert!(!are_one("ı", "i") && !are_one("é", "e"));
}
