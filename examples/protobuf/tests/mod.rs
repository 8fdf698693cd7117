//! The files in `samples/` mark what their names mean and where their errors are. protoc agrees
//! with the valid ones: `agree-protobuf` in the benchmarks checks that.

mod recovery;
mod rename;
mod roots;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use scopetab::tools::{File, Language, Loader, Location, Source, Workspace, find_files};
use tempfile::TempDir;

use crate::Protobuf;
use crate::binder::Facts;
use crate::tree::Kind;
use crate::well_known::FILES;

type Protos = Workspace<Kind, Facts>;

fn samples(folder: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/protobuf/samples").join(folder)
}

fn load(folder: &str) -> Protos {
    let (mut workspace, root) = (Workspace::new(), samples(folder));
    let paths = Vec::from_iter(find_files(&root, &["proto"]).files.into_iter().map(Result::unwrap));
    for opened in Loader::new(&Protobuf).with_roots([root]).open_all(&mut workspace, &paths) {
        opened.unwrap();
    }
    workspace
}

/// Adds a file with this text to the valid samples.
fn insert<'w>(workspace: &'w mut Protos, text: &str) -> File<'w, Protobuf> {
    let source = Source::new(samples("valid").join("typed.proto"), text);
    let loader = Loader::new(&Protobuf).with_roots([samples("valid")]);
    let key = loader.insert(workspace, source).unwrap();
    workspace.document(&key).unwrap()
}

/// A folder with these files, loaded as `check` would load it.
fn project(files: &[(&str, &str)]) -> (TempDir, Protos) {
    let (folder, mut workspace) = (TempDir::new().unwrap(), Workspace::new());
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    let loader = Loader::new(&Protobuf).with_roots([folder.path()]);
    let protos = files.iter().filter(|(name, _)| name.ends_with(".proto"));
    let paths = Vec::from_iter(protos.map(|(name, _)| folder.path().join(name)));
    loader.open_all(&mut workspace, &paths).into_iter().for_each(|opened| _ = opened.unwrap());
    (folder, workspace)
}

fn named<'w>(workspace: &'w Protos, name: &str) -> File<'w, Protobuf> {
    workspace.documents().find(|file| file.source().path().ends_with(name)).unwrap()
}

/// The label of each mark that starts with `opener`, and the offset after the mark.
fn marks<'t>(text: &'t str, opener: &'t str) -> impl Iterator<Item = (&'t str, u32)> {
    let outside_quotes = text.match_indices(opener).filter(|(at, _)| !text[..*at].ends_with('`'));
    outside_quotes.map(move |(at, _)| {
        let label = text[at + opener.len()..].split_once("*/").unwrap().0;
        (label, (at + opener.len() + label.len() + "*/".len()) as u32)
    })
}

/// Each marked word in the workspace, by its label.
fn marked<'w>(workspace: &'w Protos, opener: &'w str) -> HashMap<&'w str, Vec<Location>> {
    let mut places = HashMap::<_, Vec<_>>::new();
    for file in workspace.documents() {
        for (label, start) in marks(file.text(), opener) {
            let word = crate::lexer::tokens(&file.text()[start as usize..])[0];
            let span = scopetab::Span::new(start, start + word.span.end);
            places.entry(label).or_default().push(file.at(span));
        }
    }
    places
}

fn file_of<'w>(workspace: &'w Protos, location: &Location) -> File<'w, Protobuf> {
    workspace.document_of(workspace.project().get(location.file).unwrap())
}

#[test]
fn each_marked_name_leads_to_its_declaration() {
    let workspace = load("valid");
    let (declarations, uses) = (marked(&workspace, "/*="), marked(&workspace, "/*>"));
    assert_eq!(uses.len(), declarations.len());
    for (label, uses) in uses {
        for used in uses {
            let found = Protobuf.definitions(file_of(&workspace, &used), used.span.start);
            assert_eq!(found, declarations[label], "{label} at {used:?}");
        }
    }
}

#[test]
fn the_findings_are_those_marked() {
    let mut count = 0;
    for workspace in [load("valid"), load("invalid")] {
        for file in workspace.documents() {
            let findings = Protobuf.findings(file);
            let found = Vec::from_iter(findings.iter().map(|it| (it.code.name(), it.span.start)));
            assert_eq!(found, Vec::from_iter(marks(file.text(), "/*!")), "{}", file.key());
            count += found.len();
        }
    }
    assert!(count > 15);
}

#[test]
fn rename_follows_a_message_as_a_type_a_qualifier_and_an_argument() {
    let workspace = load("valid");
    let item = &marked(&workspace, "/*=")["item"][0];
    let rename = |name| Protobuf.rename(file_of(&workspace, item), item.span.start, name);
    let edits = rename("Article").unwrap();
    let uses = &marked(&workspace, "/*>")["item"];
    assert!(uses.iter().chain([item]).all(|place| edits.contains(place)));
    // The declaration, and the `Item` of `Item.Size`, are the two without such a mark.
    assert_eq!(edits.len(), uses.len() + 2);
    // A clash in this file, one in another, and a capture by a nested message.
    for taken in ["Secret", "Order", "Line", "not.a.name"] {
        assert!(rename(taken).is_err(), "{taken}");
    }
}

#[test]
fn completion_works_in_half_typed_text() {
    let mut workspace = load("valid");
    for (typed, offered) in [
        ("message M { common.$0", "Currency Holder Level Limited Limits Money Rule"),
        ("message M { common.M$0\n  repeated Item items = 1; }", "Money"),
        (
            "message M { common.$0\n  repeated Item items = 1; }",
            "Currency Holder Level Limited Limits Money Rule",
        ),
        ("message M { .acme.common.Rule.$0 }", "Step"),
        ("message M { .$0 }", "acme"),
        ("message M { com$0\n  int32 complete = 1; }", "common"),
        ("message M { map<string, It$0", "Item"),
        ("message M { message Inner {} oneof o { I$0", "Inner Item"),
        ("service S { rpc Get(common.Mo$0", "Money"),
        ("message M { option (common.ru$0", "rule"),
        ("message M { .ac$0", "acme"),
        ("message M { option (common.rule).we$0", "weight"),
        ("message M { option (common.rule).$0", "Step last step text weight"),
        ("message M { option (common.rule) = { te$0 }; }", "text"),
        ("message M { int32 a = 1 [(common.limits).level = H$0", "HIGH"),
        ("option java_o$0", "java_outer_classname"),
    ] {
        let head = "package acme.shop; import 'common/all.proto'; import 'common/options.proto';";
        let text = format!("{head}\n{typed}");
        let file = insert(&mut workspace, &text.replace("$0", ""));
        let items = Protobuf.complete(file, text.find("$0").unwrap() as u32, 100).items;
        assert_eq!(
            Vec::from_iter(items.into_iter().map(|it| it.name)).join(" "),
            offered,
            "{typed}"
        );
    }
}

#[test]
fn every_prefix_of_a_file_is_bound_with_sound_spans() {
    let mut workspace = load("valid");
    // The first file cuts every kind of token short, so the second need only be cut between them.
    for (name, cuts_tokens) in [("shop/v1/order.proto", true), ("common/options.proto", false)] {
        let text = std::fs::read_to_string(samples("valid").join(name)).unwrap();
        let ends =
            Vec::from_iter(crate::lexer::tokens(&text).iter().map(|it| it.span.end as usize));
        for end in (0..text.len()).filter(|end| cuts_tokens || ends.contains(end)) {
            let file = insert(&mut workspace, &text[..end]);
            file.table().check_spans().unwrap();
            let codes = Vec::from_iter(Protobuf.findings(file).iter().map(|it| it.code.name()));
            assert!(!codes.contains(&"internal-error"), "{}", &text[..end]);
        }
    }
}

#[test]
fn deep_nesting_is_refused() {
    let mut workspace = Workspace::new();
    let nested = "message M {".repeat(50_000) + &"}".repeat(50_000);
    let value = format!("option features = {}{};", "{ a ".repeat(50_000), "}".repeat(50_000));
    for text in [nested, value, format!("package a{};", ".a".repeat(50_000))] {
        let findings = Protobuf.findings(insert(&mut workspace, &text));
        assert_eq!(Vec::from_iter(findings.iter().map(|it| it.code.name())), ["syntax-error"]);
    }
}

#[test]
fn the_files_that_come_with_protoc_have_no_errors() {
    let imports = FILES.iter().map(|(path, _)| format!("import '{path}';"));
    let mut workspace = Workspace::new();
    insert(&mut workspace, &String::from_iter(imports));
    assert_eq!(workspace.documents().count(), FILES.len() + 1);
    for file in workspace.documents() {
        assert!(Protobuf.findings(file).is_empty(), "{}", file.key());
    }
}

#[test]
fn a_name_that_a_nearer_package_hides_is_told_its_full_name() {
    for (package, written, full) in [
        ("shop", "shop.Cart", ".shop.Cart"),
        ("shop.v1", "shop.v1.Cart", ".shop.v1.Cart"),
        ("com.shop", "shop.Cart", ".com.shop.Cart"),
    ] {
        let user =
            format!("package com.x.shop; import 'l.proto'; message R {{ {written} c = 1; }}");
        let library = format!("package {package}; message Cart {{}}");
        let (_folder, workspace) = project(&[("a.proto", &user), ("l.proto", &library)]);
        let [finding] = &Protobuf.findings(named(&workspace, "a.proto"))[..] else { panic!() };
        assert!(finding.help.as_ref().unwrap().contains(full) && finding.related.is_empty());
        assert_eq!(format!("{}{written}", finding.fixes[0].edits[0].1), full);
    }
}

#[test]
fn a_type_that_is_also_imported_in_full_is_visible() {
    let (_folder, workspace) = project(&[
        ("a.proto", "import 'all.proto'; import option 't.proto'; message M { T t = 1; }"),
        ("all.proto", "import public 't.proto';"),
        ("t.proto", "message T {}"),
    ]);
    assert!(Protobuf.findings(named(&workspace, "a.proto")).is_empty());
}

#[test]
fn hover_shows_the_comments_directly_above() {
    let mut workspace = Workspace::new();
    for (above, shown) in [
        ("/* One order. */\n", Some("One order.")),
        ("/* One order. */ ", Some("One order.")),
        ("/**\n * One\n *\n * order.\n */\n", Some("One\n\norder.")),
        ("// Old.\n\n/* One */\n// order.\n", Some("One\norder.")),
        ("/* Far. */\n\n", None),
        ("message A {} /* About A. */\n", None),
        ("/* About A. */ message A {}\n", None),
    ] {
        let file = insert(&mut workspace, &format!("{above}message /* aside */ Order {{}}"));
        let hover = Protobuf.hover(file, file.text().find("Order").unwrap() as u32).unwrap();
        assert_eq!(hover.paragraphs.first().map(String::as_str), shown, "{above}");
    }
}

#[test]
fn an_item_of_the_outline_is_its_whole_declaration() {
    let text = "message M { repeated string name = 1; }";
    let (_folder, workspace) = project(&[("a.proto", text)]);
    let items = Protobuf.outline(named(&workspace, "a.proto"));
    let wholes = Vec::from_iter(items.iter().map(|item| &text[item.span.range()]));
    assert_eq!(wholes, [text, "repeated string name = 1;"]);
}
