//! Checkers that panic, ask in circles or go deep, and what asking costs.

use std::sync::atomic::{AtomicUsize, Ordering};

use scopetab::project::{
    Lookup, Meaning, Project, RenameError, Tie, TypeChecker, TypedProject, Use,
};
use scopetab::{Access::Read, Builder, Qualifier, Span, UseId};

use super::{Checker, MEMBERS, Typed, last_use, member_of_receiver, symbol, table, typed};

#[test]
fn a_panic_costs_only_the_uses_that_meet_it() {
    let checker = Checker {
        meaning: |used| {
            assert!(used.file().key() != "bad" || used.name() != "x", "no such node");
            member_of_receiver(used)
        },
        ..MEMBERS
    };
    let text = "glob @lib use C use ?.x";
    let project = typed(checker, &[("lib", "class C { def x }"), ("bad", text), ("good", text)]);
    let (bad, good) = (last_use(&project, "bad"), last_use(&project, "good"));
    assert_eq!((bad.lookup(), bad.checker_panic()), (Lookup::Dynamic, Some("no such node")));
    assert_eq!((symbol(&project, "lib", "x").uses(), good.checker_panic()), (vec![good], None));
}

#[test]
fn a_rename_is_refused_if_a_panic_hides_a_use_or_a_tie() {
    let files = [("main", "def x use x")];
    let project = typed(Checker { meaning: |_| panic!("no such node"), ..MEMBERS }, &files);
    assert!(matches!(symbol(&project, "main", "x").rename("y"), Err(RenameError::ChangesUse(..))));

    let panics = Checker { ties: |_| panic!("no such node"), ..MEMBERS };
    let circles =
        Checker { ties: |it| it.overriders().into_iter().map(Tie::SameName).collect(), ..MEMBERS };
    for checker in [panics, circles] {
        let project = typed(checker, &files);
        let x = symbol(&project, "main", "x");
        assert_eq!(
            (x.rename("y"), x.references().len()),
            (Err(RenameError::UnknownTies(x.id())), 1)
        );
    }
}

#[test]
fn an_answer_that_references_would_miss_is_a_fault() {
    let checker = Checker {
        meaning: |used| Meaning::symbol(symbol(used.file().project(), "lib", "x")),
        ..MEMBERS
    };
    let project =
        typed(checker, &[("lib", "fn f { let x }"), ("name", "use y"), ("local", "use x")]);
    assert!(last_use(&project, "name").checker_panic().unwrap().contains("another name"));
    assert!(last_use(&project, "local").checker_panic().unwrap().contains("needs a qualifier"));
}

#[test]
fn a_panic_in_an_edit_leaves_the_project_whole() {
    let mut project = typed(MEMBERS, &[("main", "class C { def x } use C use ?.x")]);
    let edit = std::panic::AssertUnwindSafe(|| project.edit(|_, _| panic!("no such file")));
    assert!(std::panic::catch_unwind(edit).is_err());
    assert!(last_use(&project, "main").symbol().is_some());
}

#[test]
fn all_on_a_cycle_are_unknown_whichever_is_asked_first() {
    /// Each use asks about all of those in the file of its name, and ignores what they say.
    fn meaning(used: Use<'_, usize>) -> Meaning<'_, usize> {
        let named = used.file().project().file(used.name());
        named.into_iter().flat_map(|file| file.uses()).for_each(|it| _ = it.symbol());
        Meaning::undeclared()
    }
    // `c` joins the cycle of `a` and `b` through `b`, `d` leads into it, and it leads to `e`.
    let files = [
        ("a", "use b"),
        ("b", "use a use c use e"),
        ("c", "use a"),
        ("d", "use a"),
        ("e", "use z"),
    ];
    for first in ["a", "b", "c", "d", "e"] {
        let project = typed(Checker { meaning, ..MEMBERS }, &files);
        project.file(first).unwrap().uses().for_each(|it| _ = it.symbol());
        let answered = project.files().flat_map(|file| file.uses()).map(Use::is_undeclared);
        assert!(answered.eq([false, false, false, true, false, true, true]), "from {first}");
    }
}

#[test]
fn a_type_that_depends_on_itself_is_none() {
    let text = "fn a { use b } fn b { use a } use a use ?.x class C { def x } use C use ?.x";
    let project = typed(MEMBERS, &[("main", text)]);
    let members = project.file("main").unwrap().uses().filter(|it| it.name() == "x");
    assert!(members.map(|it| it.symbol().is_some()).eq([false, true]));
}

#[test]
fn a_long_chain_of_questions_needs_little_of_the_callers_stack() {
    const LENGTH: usize = 30_000;

    /// Each use means what the one before it does.
    struct Chain(Vec<UseId>);

    impl TypeChecker<()> for Chain {
        fn meaning<'p>(&'p self, used: Use<'p, ()>) -> Meaning<'p, ()> {
            let Some(before) = used.local().id().index().checked_sub(1) else {
                return Meaning::scoped();
            };
            used.file().usage(self.0[before]).symbol().map_or(Meaning::unknown(), Meaning::symbol)
        }
    }

    fn depth(project: &Project<()>, key: usize) -> Option<usize> {
        project.memo(key, || Some(if key == 0 { 0 } else { depth(project, key - 1)? + 1 }))?
    }

    let mut builder = Builder::new();
    let x = builder.declare("x", Span::NONE, ()).unwrap();
    let mut uses = vec![builder.add_use("x", Span::NONE, Read)];
    uses.extend(
        (0..LENGTH).map(|_| builder.add_member_use(Qualifier::Dynamic, "x", Span::NONE, Read)),
    );
    let mut project = TypedProject::new(Project::new(), Chain(uses));
    project.edit(|project, _| project.insert("main", builder.finish().unwrap()));
    let ask = || {
        let file = project.file("main").unwrap();
        assert_eq!(file.uses().next_back().unwrap().symbol(), Some(file.symbol(x)));
        assert_eq!(depth(&project, LENGTH), Some(LENGTH));
    };
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(512 << 10).spawn_scoped(scope, ask).unwrap();
    });
}

#[test]
fn only_the_uses_that_matter_are_asked_about_and_each_once() {
    struct Counter(AtomicUsize);

    impl TypeChecker<usize> for Counter {
        fn meaning<'p>(&'p self, used: Use<'p, usize>) -> Meaning<'p, usize> {
            self.0.fetch_add(1, Ordering::Relaxed);
            member_of_receiver(used)
        }
    }

    let mut project = TypedProject::new(Project::new(), Counter(AtomicUsize::new(0)));
    for (key, text) in [
        ("lib", "class C { def x def y } fn f { let v use v }"),
        ("one", "glob @lib use C use ?.y use C use ?.x"),
        ("two", "glob @lib use C use ?.x use C use ?.y fn g { let v use v }"),
    ] {
        project.edit(|project, _| project.insert(key, table(text)));
    }
    let questions = || project.checker().0.swap(0, Ordering::Relaxed);
    assert_eq!(questions(), 0);
    assert_eq!((super::offered(last_use(&project, "one")).len(), questions()), (2, 2));
    assert_eq!((symbol(&project, "lib", "x").references().len(), questions()), (2, 2));
    assert_eq!((symbol(&project, "lib", "x").rename("z").unwrap().len(), questions()), (3, 0));
    assert_eq!((symbol(&project, "lib", "v").references().len(), questions()), (1, 1));
}

#[test]
fn each_call_of_memo_has_its_own_keys_until_the_next_edit() {
    let mut project = typed(MEMBERS, &[]);
    let first = |project: &Typed, value| project.memo("key", || value);
    assert_eq!(
        [first(&project, 1), project.memo("key", || 2), first(&project, 3)],
        [1, 2, 1].map(Some)
    );
    project.edit(|project, _| project.remove("none"));
    assert_eq!(first(&project, 4), Some(4));
}

#[test]
fn a_project_is_as_free_to_share_and_to_borrow_as_it_was() {
    fn is_shareable<P: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe>(_: &P) {}
    fn shorten<'a>(project: Project<&'static str>) -> Project<&'a str> {
        project
    }
    is_shareable(&shorten(Project::new()));
    is_shareable(&typed(MEMBERS, &[]));
}
