//! What a [`Language`] with a type checker tells an editor.

use scopetab::language::{
    Binder, Code, File, Kind, Language, Loader, Location, Role, Settings, Source, Workspace,
};
use scopetab::project::{Meaning, Symbol, Tie, Use};

use super::{member_of_receiver, table};

struct Typed;

impl Language for Typed {
    const SETTINGS: Settings = Settings::new(&["typed"]).type_checker();
    type Payload = usize;
    type Tree = ();

    fn bind(&self, text: &str, binder: &mut Binder<'_, usize>) {
        binder.set_table(table(text));
    }

    fn meaning<'w>(file: File<'w, Self>, used: Use<'w, usize>) -> Meaning<'w, usize> {
        match &file.text()[used.span().range()] {
            "crash" => panic!("no such node"),
            _ if file.key() == "array" => Meaning::undeclared(),
            _ => member_of_receiver(used),
        }
    }

    fn ties<'w>(_: File<'w, Self>, symbol: Symbol<'w, usize>) -> Vec<Tie<'w, usize>> {
        let tie = |other: Symbol<'w, usize>| match (symbol.file().key(), other.file().key()) {
            ("shape", "point") => Some(Tie::ImplementedBy(other)),
            ("point", "shape") => Some(Tie::Implements(other)),
            _ => None,
        };
        symbol.namesakes().into_iter().filter_map(tie).collect()
    }
}

const POINT: &str = "class Point { def left def top } fn origin { use Point }";

fn load(files: &[(&str, &str)]) -> Workspace<usize> {
    let mut workspace = Workspace::new();
    for &(key, text) in [("point", POINT)].iter().chain(files) {
        insert(&mut workspace, key, text);
    }
    workspace
}

fn insert(workspace: &mut Workspace<usize>, key: &str, text: &str) {
    Loader::with_files(&Typed, Vec::new()).insert(workspace, Source::new(key, text)).unwrap();
}

fn messages(workspace: &Workspace<usize>, key: &str) -> Vec<String> {
    Typed.findings(workspace.document(key).unwrap()).into_iter().map(|it| it.message).collect()
}

#[test]
fn every_answer_follows_the_checker() {
    let text = "glob @point use origin use ?.left";
    let workspace = load(&[("main", text), ("shape", "class Shape { def left }")]);
    let [main, point, shape] =
        ["main", "point", "shape"].map(|key| workspace.document(key).unwrap());
    let (offset, used) = (text.len() as u32, main.at((29..33).into()));
    let (field, abstract_field) = (point.at((18..22).into()), shape.at((18..22).into()));
    let places = |all: Vec<scopetab::language::Occurrence>| {
        Vec::<Location>::from_iter(all.iter().map(|it| it.location))
    };

    assert_eq!(Typed.definitions(main, offset), [field]);
    assert_eq!(Typed.implementations(shape, 18), [field]);
    assert_eq!(places(Typed.references(point, 18)), [used, field]);
    assert_eq!(places(Typed.occurrences(main, offset)), [used]);
    assert_eq!(Typed.hover(main, offset).unwrap().signature, "variable left");
    assert_eq!(
        Typed.tokens(main).last().map(|it| (it.span, it.role)),
        Some((used.span, Role::Word(Kind::VARIABLE)))
    );
    assert_eq!(Typed.rename(main, offset, "x").unwrap(), [used, field, abstract_field]);
    assert!(Typed.rename(main, offset, "top").is_err());
    assert!(Typed.findings(main).is_empty());
}

#[test]
fn members_are_offered_before_any_of_the_name_is_typed() {
    for (after_dot, typed, wanted) in
        [("", 0, &["left", "top"][..]), (" ", 0, &["left", "top"]), ("t", 1, &["top"])]
    {
        let before = "glob @point use origin use ?.";
        let workspace = load(&[("main", &format!("{before}{after_dot}"))]);
        let main = workspace.document("main").unwrap();
        let items = Typed.complete(main, before.len() as u32 + typed, 10).items;
        assert_eq!(Vec::from_iter(items.iter().map(|it| &it.name)), wanted);
        assert_eq!(Typed.findings(main).len(), typed as usize, "an empty name is no finding");
    }
}

#[test]
fn findings_follow_an_edit_of_another_file() {
    let mut workspace = load(&[("main", "glob @point use origin use ?.lfet use ?.more")]);
    assert_eq!(messages(&workspace, "main"), ["`Point` has no member `lfet`"]);
    let findings = Typed.findings(workspace.document("main").unwrap());
    assert_eq!(findings[0].help.as_deref(), Some("did you mean `left`?"));
    insert(&mut workspace, "point", "class P { class lfet { def more } } fn origin { use P }");
    assert_eq!(messages(&workspace, "main"), [""; 0]);
}

#[test]
fn a_panic_gives_its_file_one_finding() {
    let workspace = load(&[("main", "use crash use crash use gone")]);
    assert_eq!(
        messages(&workspace, "main"),
        ["the type checker failed: no such node", "`gone` is not defined"]
    );
    assert_eq!(Typed.findings(workspace.document("main").unwrap())[0].code, Code::INTERNAL_ERROR);
    assert_eq!(messages(&workspace, "point"), [""; 0]);
}

#[test]
fn only_a_use_that_the_checker_cannot_answer_stops_a_rename() {
    for (key, text, is_accepted) in [
        ("other", "class Other { def left } use Other use ?.left", true),
        ("array", "use ?.left", true),
        ("unknown", "use gone use ?.left", false),
    ] {
        let workspace = load(&[(key, text)]);
        let edits = Typed.rename(workspace.document("point").unwrap(), 18, "x");
        assert_eq!(edits.map(|it| it.len()).ok(), is_accepted.then_some(1), "{text}");
    }
}
