//! A rename is whole and leaves files that protoc accepts, or it is refused.
//!
//! `$` stands before each word that must change, and the rename is asked for at each of them.

use scopetab::tools::{Language, Refusal};

use super::{named, project};
use crate::Protobuf;

const PROTO3: &str = "syntax = 'proto3';";
const EDITION: &str = "edition = '2024';";
const OPTIONS: &str = "import 'google/protobuf/descriptor.proto';";

/// The files are called `0.proto`, `1.proto` and so on. Gives what came of asking at each mark.
#[track_caller]
fn rename(files: &[&str], new_name: &str) -> Vec<Result<(), Refusal>> {
    let texts = Vec::from_iter(
        files.iter().enumerate().map(|(n, text)| (format!("{n}.proto"), text.replace('$', ""))),
    );
    let (_folder, workspace) =
        project(&Vec::from_iter(texts.iter().map(|(name, text)| (&**name, &**text))));
    let mut marks = Vec::new();
    for (marked, (name, _)) in files.iter().zip(&texts) {
        let starts =
            marked.match_indices('$').enumerate().map(|(before, (at, _))| (at - before) as u32);
        marks.extend(starts.map(|start| (named(&workspace, name), start)));
    }
    let wanted = Vec::from_iter(marks.iter().map(|(file, start)| (file.linked().id(), *start)));
    let ask = |&(file, start): &_| {
        let edits = Protobuf.rename(file, start, new_name)?;
        assert_eq!(Vec::from_iter(edits.iter().map(|it| (it.file, it.span.start))), wanted);
        Ok(())
    };
    marks.iter().map(ask).collect()
}

#[track_caller]
fn accepts(files: &[&str], new_name: &str) {
    let outcomes = rename(files, new_name);
    assert!(!outcomes.is_empty() && outcomes.iter().all(Result::is_ok), "{new_name}: {outcomes:?}");
}

#[track_caller]
fn refuses(files: &[&str], new_name: &str, reason: &str) {
    let outcomes = rename(files, new_name);
    let is_refused = |outcome: &Result<(), Refusal>| {
        outcome.as_ref().is_err_and(|why| why.to_string().contains(reason))
    };
    assert!(!outcomes.is_empty() && outcomes.iter().all(is_refused), "{new_name}: {outcomes:?}");
}

#[test]
fn names_in_options_are_renamed() {
    let rule = |fields: &str| {
        format!(
            "{OPTIONS} message Rule {{ {fields} }} extend google.protobuf.FieldOptions {{ optional Rule rule = 5000; }}"
        )
    };
    let user = |options: &str| {
        format!(
            "import '0.proto'; message M {{ optional int32 max = 1 [{options}]; reserved 5 to max; }}"
        )
    };
    accepts(
        &[
            &rule("optional int32 $max = 1; optional Rule next = 2;"),
            &user("(rule).$max = 1, (rule).next = { $max: 1 next { $max: 2 } }"),
        ],
        "most",
    );
    accepts(
        &[&rule("enum E { $A = 0; } optional E e = 1 [default = $A];"), &user("(rule).e = $A")],
        "B",
    );
    accepts(
        &[
            &rule("extensions 9; extend Rule { optional bool $more = 9; }"),
            &user("(rule) = { [Rule.$more]: true }"),
        ],
        "extra",
    );
    // These files have no import of the type that they fill in.
    let middle = format!(
        "{OPTIONS} import '0.proto'; extend google.protobuf.FileOptions {{ optional R r = 5000; }}"
    );
    let last = "edition = '2024'; import option '1.proto'; option (r) = { $size: 1 };";
    accepts(&["message R { optional int32 $size = 1; }", &middle, last], "length");
}

#[test]
fn a_keyword_is_a_name_wherever_protoc_takes_it_for_one() {
    for keyword in ["message", "option", "string", "max"] {
        accepts(
            &[&format!("{PROTO3} message M {{ string $text = 1; reserved 9 to max; }}")],
            keyword,
        );
        accepts(
            &[&format!("{PROTO3} message M {{ string ${keyword} = 1; reserved 9 to max; }}")],
            "text",
        );
    }
    for keyword in ["message", "option", "string", "optional", "group", "reserved"] {
        refuses(
            &[&format!("{PROTO3} message $T {{}} message M {{ $T t = 1; }}")],
            keyword,
            "keyword",
        );
    }
    refuses(&["message $T {} service S { rpc Get($T) returns ($T); }"], "stream", "keyword");
    refuses(&["enum E { $A = 0; }"], "option", "keyword");
    // Only the type of the option says that this `INF` is no number.
    let literal =
        rename(&["enum E { $INF = 0; } message M { optional E e = 1 [default = INF]; }"], "B");
    assert!(literal[0].is_err());
}

#[test]
fn a_name_that_the_package_has_in_a_file_that_is_not_imported_is_refused() {
    for other in ["package p; message D {}", "package p; enum E { D = 0; }", "package p.D;"] {
        refuses(&["package p; message $A {}", other], "D", "same package");
        refuses(&["package p; enum F { $A = 0; }", other], "D", "same package");
    }
    accepts(
        &[
            "package p; message $A {}",
            "package q; message D {}",
            "package p; message M { message D {} }",
        ],
        "D",
    );
}

#[test]
fn a_name_that_protoc_generates_is_refused() {
    let map = "map<string, int32>";
    refuses(
        &[&format!("message M {{ {map} $kv = 1; message TagsEntry {{}} }}")],
        "tags",
        "TagsEntry",
    );
    refuses(
        &[&format!("message M {{ {map} tags = 1; message $T {{}} }}")],
        "TagsEntry",
        "TagsEntry",
    );
    refuses(&[&format!("message M {{ {map} $kv = 1; {map} a_b = 2; }}")], "a__b", "ABEntry");
    let outer =
        format!("message TagsEntry {{}} message M {{ {map} $kv = 1; optional TagsEntry t = 2; }}");
    refuses(&[&outer], "tags", "TagsEntry");
    accepts(&[&format!("message M {{ {map} $kv = 1; }}")], "Kv");

    refuses(&["message M { optional group $G = 1 {} optional int32 leg = 2; }"], "Leg", "leg");
    refuses(&["message M { optional group G = 1 {} optional int32 $leg = 2; }"], "g", "`g`");
    refuses(&["message M { optional group $G = 1 {} }"], "legs_", "capital");
    let option =
        format!("{OPTIONS} extend google.protobuf.FileOptions {{ optional group $G = 5000 {{}} }}");
    refuses(&[&format!("{option} option (g) = {{}};")], "H", "group");
    accepts(&[&option], "H");

    refuses(
        &[&format!("{PROTO3} message M {{ optional int32 $a = 1; message _b {{}} }}")],
        "b",
        "oneof",
    );
    refuses(
        &[&format!("{PROTO3} message M {{ optional int32 a = 1; enum E {{ $V = 0; }} }}")],
        "_a",
        "oneof",
    );
    accepts(
        &[&format!("{PROTO3} message M {{ optional int32 a = 1; oneof $o {{ int32 b = 2; }} }}")],
        "_a",
    );
}

#[test]
fn names_that_protoc_takes_for_equal_are_refused() {
    let fields = "message M { optional int32 $a = 1; oneof o { int32 unit_price = 2; } }";
    refuses(&[&format!("{PROTO3} {fields}")], "unitPrice", "JSON");
    accepts(&[fields], "unitPrice");
    refuses(
        &[&format!("{PROTO3} message M {{ int32 $a = 1; int32 b = 2 [json_name = 'c']; }}")],
        "c",
        "JSON",
    );

    refuses(&["enum DarkColour { DARK_COLOUR_RED = 0; $BLUE = 1; }"], "RED", "`Red`");
    refuses(&["enum $Hue { COLOUR_RED = 0; RED = 1; }"], "Colour", "`Red`");
    accepts(&["enum Colour { option allow_alias = true; COLOUR_RED = 0; $BLUE = 0; }"], "RED");
}

#[test]
fn a_reserved_name_is_refused() {
    refuses(&["message M { reserved 'old'; oneof o { int32 $a = 1; } }"], "old", "reserved");
    refuses(&[&format!("{EDITION} enum E {{ reserved OLD; $A = 0; }}")], "OLD", "reserved");
    accepts(&["message M { reserved 'Old'; message $A {} }"], "Old");
    accepts(
        &[&format!("{EDITION} message M {{ reserved a; }} message N {{ int32 $a = 1; }}")],
        "b",
    );
}

#[test]
fn an_edition_keeps_its_style() {
    let message = "message $A {}";
    refuses(&[&format!("{EDITION} {message}")], "lower", "TitleCase");
    refuses(&[&format!("{EDITION} message A {{ int32 $a = 1; }}")], "a_1", "lower_snake_case");
    accepts(
        &[&format!("{EDITION} option features.enforce_naming_style = STYLE_LEGACY; {message}")],
        "lower",
    );
}

#[test]
fn a_name_that_the_declaration_of_an_extension_quotes_is_refused() {
    let range = "message M { extensions 1 [declaration = { number: 1 full_name: '.p.e' type: '.p.T.U' }]; }";
    let user =
        "package p; import '0.proto'; message T { message U {} } extend M { optional T.U e = 1; }";
    for marked in [user.replace("U e", "U $e"), user.replace('T', "$T")] {
        refuses(&[range, &marked], "X", "in a string");
    }
}

#[test]
fn a_copy_of_the_descriptor_keeps_its_names() {
    let copy =
        ("google/protobuf/descriptor.proto", "package google.protobuf; message FileOptions {}");
    let (_folder, workspace) = project(&[copy, ("own.proto", "package google.own;")]);
    for (name, word) in [(copy.0, "FileOptions"), ("own.proto", "google")] {
        let file = named(&workspace, name);
        let refusal =
            Protobuf.rename(file, file.text().find(word).unwrap() as u32, "other").unwrap_err();
        assert!(refusal.to_string().contains("protoc knows"), "{refusal}");
    }
}

#[test]
fn a_missing_import_stops_only_a_rename_that_it_could_bear_on() {
    let other = |body: &str| format!("package shop.v2; import 'absent.proto'; {body}");
    let item = "package shop.v1; message $Item {}";
    for body in ["message M { optional Item i = 1; }", "message Item { optional Item i = 1; }"] {
        accepts(&[item, &other(body)], "Article");
    }
    accepts(&[&other("message $Item { optional $Item i = 1; }")], "Article");
    refuses(&[item, &other("message M { optional v1.Item i = 1; }")], "Article", "cannot tell");
    let field = "message Rule { optional int32 $max = 1; }";
    refuses(&[field, &other("option (rule).max = 1;")], "most", "cannot tell");
}

#[test]
fn a_package_is_renamed_in_all_its_files() {
    let files = [
        "package shop.$v1; message A {}",
        "package shop.$v1; import '0.proto'; message B { optional A a = 1; optional $v1.A b = 2; }",
        "package shop.$v1.inner;",
        "package other.v1; import '0.proto'; message C { optional .shop.$v1.A a = 1; }",
        "package shop.taken; message A {}",
    ];
    accepts(&files, "v2");
    refuses(&files, "taken", "already declared");
    refuses(&["package $google.own; import 'google/protobuf/any.proto';"], "mine", "built");
}

#[test]
fn a_lost_brace_hides_no_use() {
    let broken = "message A {\n  optional int32 n = 1;\n\nmessage $B {}\n";
    // Each is whole, or else a refusal that names the cause.
    for outcome in rename(&[broken, "import '0.proto'; message U { optional $B b = 1; }"], "C") {
        assert!(outcome.err().is_none_or(|why| why.to_string().contains("syntax error")));
    }
}

#[test]
fn strings_count_as_protoc_reads_them() {
    for old in [r"'\x6fld'", r"'\157l' 'd'", r"'\u006fld'"] {
        refuses(&[&format!("message M {{ reserved {old}; int32 $a = 1; }}")], "old", "reserved");
    }
    let fields = "int32 $x = 1; int32 y = 2 [json_name = 'a' 'b'];";
    refuses(&[&format!("{PROTO3} message M {{ {fields} }}")], "ab", "in JSON");
    let range = "extensions 1 [declaration = { number: 1 full_name: '.e' type: '.' 'T' }];";
    refuses(&[&format!("message $T {{}} message M {{ {range} }}")], "Z", "in a string");
}

#[test]
fn a_type_of_several_words_cannot_start_with_map() {
    refuses(&["message $A { message B {} } message M { $A.B b = 1; }"], "map", "keyword");
    accepts(&["message $A {} message M { $A a = 1; }"], "map");
}

#[test]
fn the_nearest_naming_style_counts() {
    let file = |outer: &str, inner: &str| {
        let set = "option features.enforce_naming_style =";
        format!("{EDITION} {set} {outer}; message M {{ {set} {inner}; message $N {{}} }}")
    };
    refuses(&[&file("STYLE_LEGACY", "STYLE2024")], "bad_x", "TitleCase");
    accepts(&[&file("STYLE2024", "STYLE_LEGACY")], "bad_x");
}
