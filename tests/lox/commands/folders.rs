//! Which files a search of a folder finds.

use std::fs;
use std::path::Path;

use crate::support::{Output, command, finish, json_lines, tree};

const FAULTY: &str = "print x;";

/// Runs `check` on `folder`, from `root`, for a user whose home is `root/home`.
fn check(root: &Path, folder: &str) -> (Vec<String>, Output) {
    let mut check = command(&["check", "--format", "json", folder]);
    check.current_dir(root).env("HOME", root.join("home")).env_remove("XDG_CONFIG_HOME");
    let output = finish(check, "");
    let name = |line: &serde_json::Value| line["file"].as_str().unwrap().replace('\\', "/");
    (json_lines(&output.stdout).iter().map(name).collect(), output)
}

#[test]
fn patterns_above_a_repository_do_not_reach_into_it() {
    let root = tree(&[
        (".gitignore", "*.lox\n"),
        ("repo/.git/HEAD", ""),
        ("repo/.gitignore", "/src/built.lox\n"),
        ("repo/src/a.lox", FAULTY),
        ("repo/src/built.lox", FAULTY),
        ("plain/b.lox", FAULTY),
    ]);
    assert_eq!(check(root.path(), "repo").0, ["repo/src/a.lox"]);
    assert_eq!(check(root.path(), "repo/src").0, ["repo/src/a.lox"]);
    assert_eq!(check(root.path(), ".").0, ["./repo/src/a.lox"]);
    assert_eq!(check(root.path(), "plain").0, ["plain/b.lox"]);
}

#[test]
fn every_source_of_patterns_has_its_rank() {
    let root = tree(&[
        ("home/.config/git/ignore", "global.lox\nkept.lox\n"),
        ("repo/.git/info/exclude", "private.lox\n"),
        ("repo/.gitignore", "\u{feff}old*.lox\r\n!kept.lox\r\n{a,b}.lox\r\n"),
        ("repo/.ignore", "a.lox\n"),
        ("repo/inner/.gitignore", "!old.lox\n"),
        ("repo/inner/old.lox", FAULTY),
        ("repo/a.lox", FAULTY),
        ("repo/global.lox", FAULTY),
        ("repo/kept.lox", FAULTY),
        ("repo/old.lox", FAULTY),
        ("repo/private.lox", FAULTY),
        ("repo/{a,b}.lox", FAULTY),
        ("repo/.git/worktrees/linked/commondir", "../..\n"),
        ("linked/.git", "gitdir: ../repo/.git/worktrees/linked\n"),
        ("linked/a.lox", FAULTY),
        ("linked/private.lox", FAULTY),
    ]);
    assert_eq!(check(root.path(), "repo").0, ["repo/a.lox", "repo/inner/old.lox", "repo/kept.lox"]);
    assert_eq!(check(root.path(), "linked").0, ["linked/a.lox"]);
}

#[test]
fn a_bad_pattern_is_a_note_and_the_others_hold() {
    let root = tree(&[(".gitignore", "[z-a]\nb.lox\n"), ("a.lox", "print 1;"), ("b.lox", FAULTY)]);
    let (files, output) = check(root.path(), ".");
    assert_eq!((files.len(), output.code, output.stderr.lines().count()), (0, 0, 1));
    assert!(output.stderr.starts_with("note: ") && output.stderr.contains(".gitignore:1: `[z-a]`"));
}

#[test]
fn editors_droppings_are_skipped() {
    let root = tree(&[(".hidden.lox", FAULTY), ("._a.lox", "\0\x05\x16\x07\0"), ("a.LOX", FAULTY)]);
    #[cfg(unix)]
    std::os::unix::fs::symlink("user@host.1234", root.path().join(".#a.lox")).unwrap();
    fs::write(root.path().join(".#b.lox"), "user@host.1234").unwrap();
    let (files, output) = check(root.path(), ".");
    assert_eq!(files, ["./.hidden.lox", "./a.LOX"]);
    assert_eq!((output.code, output.stderr.as_str()), (65, ""));
}

#[test]
fn a_folder_with_no_lox_files_says_so() {
    let root = tree(&[("empty/a.txt", ""), ("hidden/.gitignore", "*"), ("hidden/a.lox", FAULTY)]);
    let note = |folder| check(root.path(), folder).1.stderr;
    assert_eq!(note("empty"), "note: found no Lox files in empty\n");
    assert_eq!(
        note("hidden"),
        "note: found no Lox files in hidden, leaving out what git would ignore\n"
    );
}
