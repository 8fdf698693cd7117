//! The pieces of `tools`, used with no command line and no server.

use scopetab::tools::escape::{Dot, Markdown, Printable, write_json};
use scopetab::tools::standard::{self, Vocabulary};
use scopetab::tools::{
    Binder, Code, Document, Finding, Kind, Language, LineIndex, Loader, Location, MAX_FILE_BYTES,
    Position, Role, Settings, Severity, Source, Unit, Workspace, find_files, output, report,
};
use scopetab::{Builder, Span, Symbol};

use crate::language::{Plain, SHOUTED, Toy};
use crate::stored;

pub fn check() {
    answers();
    findings();
    other_ways_in();
    files();
    text();
}

/// Each place as its file's name and its text.
fn shown<T, S>(workspace: &Workspace<T, S>, places: Vec<Location>) -> Vec<String> {
    let show = |Location { file, span }| {
        let file = workspace.document_of(workspace.project().get(file).unwrap());
        format!(
            "{} {}",
            file.source().path().file_name().unwrap().display(),
            &file.text()[span.range()]
        )
    };
    let mut shown = Vec::from_iter(places.into_iter().map(show));
    shown.sort();
    shown
}

fn answers() {
    let mut workspace = Workspace::new();
    let loader = Loader::new(&Toy).with_roots([stored("toys")]);
    let key = loader.open(&mut workspace, stored("toys/main.toy")).unwrap();
    assert_eq!(workspace.documents().filter(|file| !file.is_built_in()).count(), 2);
    let file = workspace.document(&key).unwrap();
    let at = |word: &str| file.text().find(word).unwrap() as u32;
    assert!(Toy.findings(file).is_empty() && file.tree().0 == 8 && file.key() == key);

    let both = ["main.toy width", "shapes.toy width"];
    assert_eq!(shown(&workspace, Toy.definitions(file, at("width"))), both[1..]);
    let references = Toy.references(file, at("width"));
    assert_eq!(references.iter().filter(|it| it.is_declaration).count(), 1);
    assert_eq!(shown(&workspace, references.iter().map(|it| it.location).collect()), both);
    assert_eq!(Toy.occurrences(file, at("local")).len(), 2);
    assert_eq!(
        Toy.prepare_rename(file, at("width")),
        Ok(Some(Span::new(at("width"), at("width") + 5)))
    );
    assert_eq!(shown(&workspace, Toy.rename(file, at("width"), "breadth").unwrap()), both);
    for refused in ["height", "local", "let", "x", "taboo"] {
        assert!(Toy.rename(file, at("width"), refused).is_err(), "{refused}");
    }
    assert!(Toy.rename(file, at("standard"), "usual").is_err());

    let hover = Toy.hover(file, at("width")).unwrap();
    assert_eq!(hover.signature, "width of 3 lines");
    assert!(hover.paragraphs.iter().any(|text| text.contains("How wide it is")));
    let completions = Toy.complete(file, at("width") + 2, 10);
    let items = completions.items.iter().map(|it| (&*it.name, it.kind.name(), &*it.detail));
    assert!(items.eq([("width", "cell", "width of 3 lines"), ("zzz", "keyword", "added")]));
    assert_eq!(completions.typed, Span::new(at("width"), at("width") + 2));
    assert!(Toy.complete(file, at("width"), 1).is_cut_short);
    assert_eq!(Toy.declared_names(file, "lo", 10)[0].name, "local");
    let outline = Toy.outline(file);
    assert_eq!(
        (&*outline[0].name, outline[0].kind, outline[0].parent),
        ("main", Kind::FUNCTION, None)
    );
    let tokens = Toy.tokens(file);
    let role = |word| tokens.iter().find(|it| it.span.start == at(word)).map(|it| it.role);
    assert_eq!(
        [role("fn"), role("main")],
        [Kind::KEYWORD, Kind::FUNCTION].map(Role::Word).map(Some)
    );
    assert!(Toy.folds(file).iter().any(|fold| fold.contains(at("local"))));
}

fn findings() {
    let mut workspace = Workspace::default();
    let loader = Loader::new(&Toy);
    let opened =
        loader.open_all(&mut workspace, &[stored("toys/faults.toy"), stored("toys/no.toy")]);
    assert!(opened[1].as_ref().unwrap_err().is_not_found());
    let file = workspace.document(opened[0].as_ref().unwrap()).unwrap();
    let findings = Toy.findings(file);
    let codes = |findings: &[Finding]| Vec::from_iter(findings.iter().map(|it| it.code));
    assert_eq!(codes(&findings), [Code::UNDEFINED_NAME, Code::DUPLICATE_DECLARATION, SHOUTED]);
    assert_eq!(findings[0].suggestion.as_deref(), Some("height"));
    assert_eq!(codes(&standard::unresolved_names(file)), [Code::UNDEFINED_NAME]);
    assert_eq!(codes(file.reported()), [Code::DUPLICATE_DECLARATION]);
    let drawn = report::draw_all(file.source(), &findings);
    assert!(drawn.contains("heigth") && drawn.contains("no need to shout"));

    let key =
        loader.insert(&mut workspace, Source::new(stored("toys/typed.toy"), "import no.toy\nx\n"));
    let file = workspace.document(&key.unwrap()).unwrap();
    assert_eq!(codes(&standard::findings(file)), [Code::MISSING_IMPORT]);

    let finding = Finding::new(SHOUTED, 0..3, "message")
        .with_label("label")
        .with_related(4..5, "related")
        .with_fix("title", [(Span::new(0, 3), "new".to_owned())]);
    assert_eq!((&*finding.label, finding.related[0].span), ("label", Span::new(4, 5)));
    assert_eq!(finding.fixes[0].edits, [(Span::new(0, 3), "new".to_owned())]);
    assert!(report::draw(&Source::new("a.toy", "let a"), "heading", &finding).contains("heading"));
    assert_eq!((SHOUTED.severity(), SHOUTED.is_faded()), (Severity::Warning, true));
    // Both can be patterns.
    assert!(matches!(finding.code, SHOUTED) && matches!(Kind::CLASS, Kind::CLASS));
    assert_eq!(
        format!("{SHOUTED} {} {}", Severity::Error, Kind::ENUM_MEMBER),
        "shouted-name error enum member"
    );
    assert_eq!(Code::INTERNAL_ERROR.name(), "internal-error");
    for (code, name) in [
        (Code::SYNTAX_ERROR, "syntax-error"),
        (Code::UNDEFINED_NAME, "undefined-name"),
        (Code::DUPLICATE_DECLARATION, "duplicate-declaration"),
        (Code::AMBIGUOUS_NAME, "ambiguous-name"),
        (Code::PRIVATE_NAME, "private-name"),
        (Code::MISSING_IMPORT, "missing-import"),
    ] {
        assert!(code.name() == name && Code::STANDARD.contains(&code));
    }
}

/// Hands over a table that it built itself.
struct Prebuilt;

impl Language for Prebuilt {
    const SETTINGS: Settings = Settings::new(&["toy"]);
    type Payload = ();
    type Tree = ();

    fn bind(&self, text: &str, binder: &mut Binder<'_, ()>) {
        let mut builder = Builder::new();
        builder.declare(text, 0..text.len(), ()).unwrap();
        binder.set_table(builder.finish().unwrap());
    }
}

/// Describes symbols, and is no `Language`.
struct Words;

impl Vocabulary<(), ()> for Words {
    fn settings(&self) -> Settings {
        Settings::new(&["toy"])
    }

    fn kind_of(&self, _: Symbol<'_, ()>) -> Kind {
        Kind::TYPE
    }

    fn signature_of(&self, _: Document<'_, (), ()>, symbol: Symbol<'_, ()>) -> String {
        format!("word {}", symbol.name())
    }

    fn allows_name(&self, text: &str) -> bool {
        text == "allowed"
    }
}

fn other_ways_in() {
    let mut workspace: Workspace<()> = Workspace::new();
    let key =
        Loader::new(&Prebuilt).insert(&mut workspace, Source::new("word.toy", "word")).unwrap();
    let file: Document<'_, ()> = workspace.document(&key).unwrap();
    assert_eq!(standard::hover(&Words, file, 0).unwrap().signature, "word word");
    assert_eq!(standard::rename(&Words, file, 0, "allowed"), Ok(vec![file.at(Span::new(0, 4))]));
    assert!(standard::rename(&Words, file, 0, "other").is_err());
    let _: &dyn Vocabulary<(), ()> = &Words;

    let mut workspace = Workspace::new();
    let key = Loader::new(&Plain).open(&mut workspace, stored("toys/lib/shapes.toy")).unwrap();
    let file = workspace.document(&key).unwrap();
    let width = file.table().symbols().next().unwrap();
    assert_eq!(
        (Plain.kind(width), &*Plain.signature(file, width)),
        (Kind::CONSTANT, "constant width")
    );
    assert!(
        Plain.is_name("a_1") && !Plain.is_name("1a") && Plain.signature_help(file, 0).is_none()
    );
}

fn files() {
    let found = find_files(&stored("toys"), &["toy"]);
    assert!(found.files.len() == 3 && found.files.iter().all(Result::is_ok));
    assert!(Source::read(stored("toys/main.toy")).unwrap().text().starts_with("use "));
    assert!(Source::read(stored("absent")).unwrap_err().is_not_found());
    let decode = |bytes: &[u8]| Source::decode("a.toy", bytes.to_vec()).unwrap();
    assert_eq!(decode(b"\xef\xbb\xbfa\r\nb").text(), "a\nb");
    assert_eq!(decode(b"\xff\xfea\0").text(), "a");
    let latin = decode(b"caf\xe9");
    assert_eq!((latin.text(), latin.name(), latin.note().is_some()), ("café", "a.toy", true));
    const { assert!(MAX_FILE_BYTES >= 256 << 20) };
}

fn text() {
    let lines = LineIndex::new("a\n😀b\n");
    for (unit, column) in [(Unit::Utf8, 4), (Unit::Utf16, 2), (Unit::Characters, 1)] {
        assert_eq!(lines.position(6, unit), Position { line: 1, column });
        assert_eq!(lines.offset(Position { line: 1, column }, unit), 6);
    }
    let extent = lines.extent(Span::new(6, 7));
    assert_eq!([extent.line, extent.column, extent.end_line, extent.end_column], [2, 2, 2, 3]);

    assert!(!Printable("a\x1b[2J").to_string().contains('\x1b'));
    assert!(Dot("a\"b").to_string().contains("\\\""));
    assert!(Markdown("*a*").to_string().contains("\\*"));
    let mut json = Vec::new();
    write_json(&mut json, &["a\u{9b}"]).unwrap();
    assert!(
        json.is_ascii() && serde_json::from_slice::<[String; 1]>(&json).unwrap() == ["a\u{9b}"]
    );
    assert_eq!([output::counted(1, "file"), output::counted(2, "file")], ["1 file", "2 files"]);
}
