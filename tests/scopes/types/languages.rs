//! What real languages ask of a type checker.

use scopetab::project::{Lookup, Meaning, RenameError, Symbol, Tie, Use};
use scopetab::{Namespace, Obstacle, Qualifier};

use super::{
    Checker, MEMBERS, class_of_receiver, last_use, member_of_receiver, offered, renamed, symbol,
    table, typed, uses_in,
};
use crate::notation::SECOND;

const THIRD: Namespace = Namespace::new(4);

const SHOP: [(&str, &str); 5] = [
    ("Box", "class Box { def T fn get { use T } }"),
    ("Cat", "class Cat { def age def name }"),
    ("Dog", "class Dog { def age def tricks }"),
    ("Shop", "glob @Box glob @Cat glob @Dog class Shop { fn box { use Box use Cat } }"),
    ("main", "import @Shop.Shop use Shop.box use ?.get use ?.age"),
];

#[test]
fn java_a_member_is_found_through_a_generic_result() {
    let project = typed(MEMBERS, &SHOP);
    let (age, used) = (symbol(&project, "Cat", "age"), last_use(&project, "main"));
    assert_eq!((used.lookup(), used.lookup_in_scopes()), (Lookup::Found(age), Lookup::Dynamic));
    assert_eq!(used.file().symbol_at(used.span().start), Some(age));
    assert_eq!((age.uses(), age.references()), (vec![used], vec![used]));
    assert_eq!(symbol(&project, "Dog", "age").references(), []);
    let texts = renamed(&SHOP, age, "years").unwrap();
    assert_eq!(texts[1..3], ["class Cat { def years def name }", SHOP[2].1]);
    assert!(texts[4].ends_with("use ?.years"));
}

#[test]
fn the_members_of_a_result_are_offered() {
    let project = typed(MEMBERS, &SHOP);
    assert_eq!(offered(last_use(&project, "main")), ["age", "name"]);
}

#[test]
fn a_changed_return_type_changes_the_answers_that_used_it() {
    let mut project = typed(MEMBERS, &SHOP);
    assert_eq!(last_use(&project, "main").symbol().unwrap().file().key(), "Cat");
    let shop = table(&SHOP[3].1.replace("use Cat", "use Dog"));
    let update = project.edit(|project, _| project.insert("Shop", shop));
    assert!(update.changed().any(|key| key == "main"));
    assert_eq!(last_use(&project, "main").symbol().unwrap().file().key(), "Dog");

    project.edit(|project, _| project.remove("Dog"));
    let update = project.edit(|project, _| project.insert("other", table("")));
    assert!(update.changed().eq(["other"]), "nothing was asked in between");
    assert_eq!(last_use(&project, "main").lookup(), Lookup::Dynamic);
}

/// Ties each member of a `mod`, which plays the interface, to its namesakes in classes.
fn satisfaction(symbol: Symbol<'_, usize>) -> Vec<Tie<'_, usize>> {
    let kind = |it: Symbol<'_, usize>| it.local().scope().kind();
    let others = symbol.namesakes().into_iter().filter(|&it| kind(it) != kind(symbol));
    let is_interface = kind(symbol) == scopetab::ScopeKind::Members;
    others.map(if is_interface { Tie::ImplementedBy } else { Tie::Implements }).collect()
}

#[test]
fn java_an_override_with_another_signature_is_renamed_too() {
    let files = [
        ("Sink", "mod Sink { virtual (T) def put }"),
        ("Logs", "glob @Sink class Logs { base Sink virtual (Log) def put }"),
        ("Disk", "glob @Logs class Disk { base Logs virtual (Log) def put }"),
    ];
    // Scopes already tie the last two, so the checker need not.
    fn ties(symbol: Symbol<'_, usize>) -> Vec<Tie<'_, usize>> {
        let others = symbol.namesakes().into_iter();
        others
            .filter_map(|other| match (symbol.file().key(), other.file().key()) {
                ("Sink", "Logs") => Some(Tie::ImplementedBy(other)),
                ("Logs", "Sink") => Some(Tie::Implements(other)),
                _ => None,
            })
            .collect()
    }
    let project = typed(Checker { ties, ..MEMBERS }, &files);
    let [sink, logs, disk] = files.map(|(key, _)| symbol(&project, key, "put"));
    for member in [sink, logs, disk] {
        assert!(renamed(&files, member, "take").unwrap().iter().all(|it| it.contains("def take")));
    }
    assert_eq!((sink.overriders(), logs.overridden()), (vec![disk, logs], vec![sink]));
}

#[test]
fn go_methods_that_satisfy_an_interface_are_renamed_together() {
    let files = [
        ("io", "mod Reader { def Read }"),
        ("os", "class File { def Read def Close }"),
        ("net", "class Conn { def Read } use Conn use ?.Read"),
    ];
    let project = typed(Checker { ties: satisfaction, ..MEMBERS }, &files);
    let [interface, file, conn] = files.map(|(key, _)| symbol(&project, key, "Read"));
    assert!(
        renamed(&files, file, "Get")
            .unwrap()
            .iter()
            .all(|it| !it.contains("Read ") && !it.ends_with("Read"))
    );
    assert_eq!((interface.overriders(), file.overriders()), (vec![conn, file], vec![]));
    assert_eq!(file.references(), [], "references do not follow ties");
    assert_eq!(conn.rename("Close"), Err(RenameError::Clash(symbol(&project, "os", "Close").id())));
}

#[test]
fn go_an_embedded_field_is_renamed_with_its_type() {
    // class Buffer {}  class Log { Buffer }
    let mut builder = scopetab::Builder::new();
    builder.declare("Buffer", 6..12, 0).unwrap();
    builder.add_use("Buffer", 29..35, scopetab::Access::Read);
    builder.enter(scopetab::ScopeKind::Members, 27..37);
    builder.declare("Buffer", 29..35, 1).unwrap();
    builder.exit().unwrap();
    let checker =
        Checker { ties: |it| it.namesakes().into_iter().map(Tie::SameName).collect(), ..MEMBERS };
    let mut project = typed(checker, &[]);
    project.edit(|project, _| project.insert("log", builder.finish().unwrap()));
    let buffer = symbol(&project, "log", "Buffer");
    assert!(buffer.rename("Bytes").unwrap().iter().map(|it| it.1.start).eq([6, 29]));
    assert_eq!(buffer.overriders(), []);
    let untyped = scopetab::project::Project::clone(&project);
    assert!(matches!(
        symbol(&untyped, "log", "Buffer").rename("Bytes"),
        Err(RenameError::SharedWord(..))
    ));
}

#[test]
fn go_the_shallowest_embedded_field_wins() {
    /// The uses in a class name what it embeds.
    fn meaning(used: Use<'_, usize>) -> Meaning<'_, usize> {
        let is_member = used.local().qualifier().is_some();
        let Some(outer) = is_member.then(|| class_of_receiver(used)).flatten() else {
            return Meaning::scoped();
        };
        let (mut owners, mut next) = (vec![outer], 0);
        while let Some(&owner) = owners.get(next) {
            let embedded = uses_in(owner.file(), owner.local().inner_scope().unwrap());
            owners.extend(embedded.filter_map(Use::symbol));
            next += 1;
        }
        Meaning::among(owners.into_iter().map(Symbol::members))
    }
    let text = "class Deep { def x def z } class A { use Deep def w } class B { def x def y } \
                class S { use A use B def v } use S use ?.x";
    let files = [("main", text)];
    let project = typed(Checker { meaning, ..MEMBERS }, &files);
    let used = last_use(&project, "main");
    let x = used.symbol().unwrap();
    assert_eq!(x.local().scope().owner().unwrap().name(), "B");
    assert_eq!(offered(used), ["v", "w", "x", "y", "z"]);
    assert!(used.view().complete("x").eq([x]) && used.view().search("x").eq([x]));
    assert_eq!(used.view().lookup("z").symbol(), Some(symbol(&project, "main", "z")));
    assert_eq!(used.view().in_namespace(SECOND).complete("").count(), 0);

    let changes_use = Err(RenameError::ChangesUse(used.file().id(), used.local().id()));
    for (old, why) in [("v", "it would be nearer"), ("w", "it would be as near")] {
        assert_eq!(symbol(&project, "main", old).rename("x"), changes_use, "{why}");
    }
    assert_eq!(x.rename("v"), changes_use);
    assert!(renamed(&files, x, "u").unwrap()[0].ends_with("use ?.u"));
    assert!(symbol(&project, "main", "x").rename("u").is_ok(), "the hidden one is free");
}

#[test]
fn go_the_key_of_a_literal_is_a_field_whatever_is_in_scope() {
    fn meaning(used: Use<'_, usize>) -> Meaning<'_, usize> {
        match used.name() {
            "Point" => Meaning::scoped(),
            _ => class_of_receiver(used).map_or(Meaning::unknown(), Meaning::member_of),
        }
    }
    let files = [("main", "class Point { def x } fn f { let x use Point use x }")];
    let project = typed(Checker { meaning, ..MEMBERS }, &files);
    let (field, key) = (symbol(&project, "main", "x"), last_use(&project, "main"));
    let local = key.lookup_in_scopes().symbol().unwrap();
    assert_eq!((field.uses(), local.uses()), (vec![key], vec![]));
    assert_eq!(
        renamed(&files, local, "y").unwrap(),
        ["class Point { def x } fn f { let y use Point use x }"]
    );
    assert_eq!(
        renamed(&files, field, "y").unwrap(),
        ["class Point { def y } fn f { let x use Point use y }"]
    );
}

fn in_any_namespace(used: Use<'_, usize>) -> Meaning<'_, usize> {
    match used.local().qualifier() {
        Some(_) => Meaning::scoped(),
        None => Meaning::among(
            [Namespace::DEFAULT, SECOND, THIRD].map(|it| used.view().in_namespace(it)),
        ),
    }
}

#[test]
fn completion_offers_the_names_of_several_namespaces() {
    let mut builder = scopetab::Builder::new();
    for (name, namespace) in
        [("count", Namespace::DEFAULT), ("close", SECOND), ("cart", THIRD), ("count", THIRD)]
    {
        builder.declare((namespace, name), scopetab::Span::NONE, 0).unwrap();
    }
    builder.add_use("c", 0..1, scopetab::Access::Read);
    let mut project = typed(Checker { meaning: in_any_namespace, ..MEMBERS }, &[]);
    project.edit(|project, _| project.insert("main", builder.finish().unwrap()));
    let used = last_use(&project, "main");
    assert_eq!(offered(used), ["cart", "close", "count"]);
    assert_eq!(used.view().suggest("clsoe", |_| true).map(Symbol::name), Some("close"));
}

#[test]
fn java_a_name_is_a_variable_or_else_a_type() {
    let checker = Checker { meaning: in_any_namespace, ..MEMBERS };
    for (text, owner) in [
        ("mod a { def b } mod 'a { def b } use a.b", Namespace::DEFAULT),
        ("mod v { def b } mod 'a { def b } use a.b", SECOND),
    ] {
        let project = typed(checker, &[("main", text)]);
        let b = last_use(&project, "main").symbol().unwrap();
        assert_eq!(b.local().scope().owner().unwrap().namespace(), owner, "{text}");
        assert_eq!(b.rename("c").unwrap().len(), 2);
    }
    let project = typed(checker, &[("main", "mod v { } mod 'a { def b } use a.b")]);
    assert!(matches!(symbol(&project, "main", "v").rename("a"), Err(RenameError::ChangesUse(..))));
}

#[test]
fn java_an_import_brings_types_and_no_values() {
    /// `need @f` imports the names that `f` has in the second namespace.
    fn meaning(used: Use<'_, usize>) -> Meaning<'_, usize> {
        let imported = used.file().imports().filter_map(|import| import.file());
        let types = imported.map(|file| file.exports().in_namespace(SECOND));
        Meaning::among(
            [used.view()].into_iter().chain(types.filter(|_| used.local().namespace() == SECOND)),
        )
    }
    let files = [("C", "both def x"), ("type", "need @C use 'x"), ("value", "need @C use x")];
    let project = typed(Checker { meaning, ..MEMBERS }, &files);
    assert_eq!(last_use(&project, "type").symbol().unwrap().local().namespace(), SECOND);
    assert!(project.file("value").unwrap().unresolved_uses().eq([last_use(&project, "value")]));
}

#[test]
fn java_a_protected_member_is_seen_by_heirs_alone() {
    /// Code in an heir may see what code in its base may.
    fn meaning(used: Use<'_, usize>) -> Meaning<'_, usize> {
        let scope = used.local().scope();
        let base =
            uses_in(used.file(), scope).next().filter(|&it| it != used && scope.owner().is_some());
        let Some(base) = base.and_then(Use::symbol) else { return Meaning::scoped() };
        let inside = base.local().inner_scope().unwrap().id();
        Meaning::among([used.view(), base.members().seen_from(base.file(), inside)])
    }
    let files = [
        ("base", "class Base { priv def size }"),
        ("heir", "glob @base class Heir { base Base use size }"),
        ("other", "glob @base use Base.size"),
    ];
    let project = typed(Checker { meaning, ..MEMBERS }, &files);
    let size = symbol(&project, "base", "size");
    assert_eq!(size.references(), [last_use(&project, "heir")]);
    assert_eq!(last_use(&project, "other").lookup(), Lookup::Inaccessible(size, Obstacle::Private));
    assert!(renamed(&files, size, "length").unwrap()[1].contains("use length"));
}

#[test]
fn java_an_overload_is_chosen_by_its_arguments() {
    fn meaning(used: Use<'_, usize>) -> Meaning<'_, usize> {
        match used.lookup() {
            Lookup::Overloaded(overloads) => Meaning::symbol(overloads[1]),
            _ => Meaning::scoped(),
        }
    }
    let files = [
        ("lib", "(int) def f (str) def f : B (long) def g class B { def x }"),
        ("main", "glob @lib use f.x"),
    ];
    let project = typed(Checker { meaning, ..MEMBERS }, &files);
    assert_eq!(last_use(&project, "main").symbol(), Some(symbol(&project, "lib", "x")));
    let chosen = project.file("main").unwrap().uses().next().unwrap().symbol().unwrap();
    let texts = renamed(&files, chosen, "h").unwrap();
    assert!(texts[0].starts_with("(int) def f (str) def h") && texts[1].ends_with("use h.x"));
    assert!(symbol(&project, "lib", "f").rename("h").is_ok());
    assert!(symbol(&project, "lib", "g").rename("f").is_err(), "the checker might choose that one");
}

#[test]
fn python_a_named_argument_means_a_parameter_in_another_file() {
    fn meaning(used: Use<'_, usize>) -> Meaning<'_, usize> {
        if used.local().qualifier() != Some(Qualifier::Dynamic) {
            return Meaning::scoped();
        }
        let callee = super::receiver(used).unwrap().symbol().unwrap();
        Meaning::among([callee.file().scope_members(callee.local().body().unwrap().id())])
    }
    let files = [("lib", "fn f { let width use width }"), ("main", "glob @lib use f use ?.width")];
    let project = typed(Checker { meaning, ..MEMBERS }, &files);
    let texts = renamed(&files, symbol(&project, "lib", "width"), "w").unwrap();
    assert_eq!(texts, ["fn f { let w use w }", "glob @lib use f use ?.w"]);
}

#[test]
fn a_name_that_the_language_supplies_is_no_error_and_cannot_be_captured() {
    let checker = Checker {
        meaning: |used| {
            if used.name() == "len" { Meaning::undeclared() } else { member_of_receiver(used) }
        },
        ..MEMBERS
    };
    let project = typed(checker, &[("main", "def size use gone use ?.x use len")]);
    let (file, len) = (project.file("main").unwrap(), last_use(&project, "main"));
    assert!(file.uses().map(Use::is_undeclared).eq([false, false, true]));
    assert!(file.unresolved_uses().map(Use::name).eq(["gone"]));
    let refusal = RenameError::ChangesUse(file.id(), len.local().id());
    assert_eq!(symbol(&project, "main", "size").rename("len"), Err(refusal));
}

#[test]
fn a_missing_member_is_uncertain_if_a_base_or_the_type_is_missing() {
    for (text, is_unresolved, is_uncertain) in [
        ("class C { } use C use ?.x", true, false),
        ("def n use n use ?.x", true, false),
        ("class C { base Gone } use C use ?.x", true, true),
        ("def v : Gone use v use ?.x", false, false),
    ] {
        let project = typed(MEMBERS, &[("main", text)]);
        let used = last_use(&project, "main");
        let is_listed = used.file().unresolved_uses().any(|it| it == used);
        assert_eq!((is_listed, used.is_uncertain()), (is_unresolved, is_uncertain), "{text}");
    }
}

#[test]
fn a_member_that_a_partly_known_type_lacks_is_unknown() {
    let checker = Checker { meaning: |used| member_of_receiver(used).or_unknown(), ..MEMBERS };
    let project =
        typed(checker, &[("main", "class C { def x } use C use ?.x use gone use C use ?.y")]);
    let (x, y) = (symbol(&project, "main", "x"), last_use(&project, "main"));
    assert_eq!((x.uses().len(), y.lookup(), offered(y)), (1, Lookup::Dynamic, vec!["x"]));
    assert_eq!(y.file().unresolved_uses().count(), 0);
    assert!(matches!(x.rename("y"), Err(RenameError::ChangesUse(..))));
}
