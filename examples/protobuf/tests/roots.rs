//! Imports lead where buf, or the layout of the files, says.

use std::path::Path;

use clap::Parser;
use scopetab::tools::commands::Check;
use scopetab::tools::{Language, Source, Status};

use super::{named, project};
use crate::Protobuf;

const USER: &str = "import 's/b.proto'; message A { B b = 1; }";
const USED: &str = "message B {}";
const USED_IN_LIB: &str = "package lib; message B {}";

#[derive(Parser)]
struct Arguments {
    #[command(flatten)]
    check: Check<Protobuf>,
}

/// `check` must find nothing in a folder of these files.
#[track_caller]
fn links(files: &[(&str, &str)]) {
    let (folder, _) = project(files);
    let Arguments { check } = Arguments::parse_from([Path::new("check"), folder.path()]);
    assert_eq!(check.run(Protobuf).unwrap(), Status::Success, "{files:?}");
}

#[test]
fn a_rename_follows_an_import_under_a_module() {
    let manifest = ("buf.yaml", "version: v2\nmodules:\n  - path: proto\n");
    let (_folder, workspace) =
        project(&[("proto/t/a.proto", USER), ("proto/s/b.proto", USED), manifest]);
    let [user, used] = ["a.proto", "b.proto"].map(|name| named(&workspace, name));
    let edits = Protobuf.rename(used, USED.find('B').unwrap() as u32, "C").unwrap();
    assert!(edits.iter().map(|edit| edit.file).eq([used, user].map(|file| file.linked().id())));
}

#[test]
fn each_version_of_a_manifest_gives_its_roots() {
    for manifest in [
        (
            "buf.yaml",
            "version: v2\nmodules:\n  - path: one\n    lint: &l {use: [STANDARD]}\n  - {path: 'two', lint: *l}\n",
        ),
        ("buf.yaml", "version: v1beta1\nbuild:\n  roots: [one, two] # both\n"),
        ("buf.work.yaml", "version: v1\r\ndirectories:\r\n- one\r\n- \"./two\"\r\n"),
        ("two/buf.yaml", "version: v1\nname: buf.build/acme/two\nbuild:\n  excludes: [old]\n"),
        ("two/buf.yaml", "version: v2\nmodules:\n"),
        ("two/buf.yaml", ""),
    ] {
        links(&[("one/a.proto", USER), ("two/s/b.proto", USED), manifest]);
    }
}

#[test]
fn an_excluded_folder_is_not_checked() {
    for manifest in [
        "version: v2\nmodules: [{path: ., excludes: [s/old]}]",
        "version: v1\nbuild: {excludes: [./s/old]}",
    ] {
        let broken = ("s/old/c.proto", "message C { Gone g = 1; }");
        links(&[("a.proto", USER), ("s/b.proto", USED), broken, ("buf.yaml", manifest)]);
    }
}

#[test]
fn a_copy_outside_the_modules_does_not_hide_a_built_in_file() {
    let user = "import 'google/protobuf/empty.proto'; message A { google.protobuf.Empty e = 1; }";
    let copy = ("old/google/protobuf/empty.proto", "package google.protobuf;");
    links(&[("api/a.proto", user), copy, ("buf.yaml", "version: v2\nmodules: [{path: api}]")]);
}

#[test]
fn a_file_prefers_its_own_module() {
    let manifest = ("buf.yaml", "version: v2\nmodules: [{path: one}, {path: two}]");
    let other = ("one/s/b.proto", "package other; message B {}");
    links(&[("two/a.proto", USER), ("two/s/b.proto", USED), other, manifest]);
}

#[test]
fn with_no_manifest_a_package_or_an_import_implies_the_root() {
    links(&[("api/t/a.proto", USER), ("api/s/b.proto", USED)]);
    links(&[("api/a.proto", USER), ("api/s/b.proto", USED)]);
    // Where two folders could be meant, the one that is checked decides.
    links(&[("api/a.proto", USER), ("api/s/b.proto", ""), ("s/b.proto", USED)]);
    let user = "package shop.v1; import 'lib/b.proto'; message A { lib.B b = 1; }";
    links(&[("api/shop/v1/a.proto", user), ("api/lib/b.proto", USED_IN_LIB)]);
    links(&[("api/shop/v1/a.proto", user), ("third_party/lib/b.proto", USED_IN_LIB)]);
}

#[test]
fn a_damaged_manifest_is_an_error() {
    let mut bomb = "a0: &a0 [x, x]\n".to_owned();
    bomb.extend((1..60).map(|n| format!("a{n}: &a{n} [*a{0}, *a{0}]\n", n - 1)));
    let deep = format!("modules: {}", "[".repeat(100_000));
    for text in ["version: v9", "modules: 3", "modules: [", "- a", &bomb, &deep] {
        assert!(Protobuf.roots(&Source::new("buf.yaml", text)).is_err(), "{text:.40}");
    }
}
