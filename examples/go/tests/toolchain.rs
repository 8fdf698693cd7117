//! The program with a stand-in for the `go` command, and with none.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use tempfile::TempDir;

const GO: &str = r#"#!/bin/sh
case $1 in
    env) echo "$TOP/root"; echo "$TOP/cache" ;;
    list) echo "${GOOS:-linux} amd64 [go1.1] [] []" ;;
esac
"#;

const MAIN: &str = r#"package main
import ("fmt"; "x.org/Lib")
var _, _, _ = fmt.Println, lib.V, system
"#;

fn machine() -> TempDir {
    let top = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("bin/go", GO),
        ("root/src/fmt/print.go", "package fmt\nfunc Println() { unknown() }\n"),
        ("cache/x.org/!lib@v1.2.0/lib.go", "package lib\nvar V int\n"),
        ("m/go.mod", "module m\nrequire x.org/Lib v1.2.0\n"),
        ("m/main.go", MAIN),
        ("m/a_linux.go", "package main\nvar system int\n"),
        ("bare/go.mod", "module bare\n"),
        ("bare/a.go", "package main\nimport \"fmt\"\nvar _ = fmt.Println\n"),
        ("bare/b.go", "package main\nimport \"os\"\nvar _, _ = os.Args, unknown\n"),
    ] {
        let path = top.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, text).unwrap();
    }
    fs::set_permissions(top.path().join("bin/go"), fs::Permissions::from_mode(0o755)).unwrap();
    top
}

/// Gives the exit code and all output. `settings` are environment variables.
fn run(top: &TempDir, folder: &str, arguments: &str, settings: &[(&str, &str)]) -> (i32, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_scopetab-go"))
        .args(arguments.split(' '))
        .current_dir(top.path().join(folder))
        .env_clear()
        .envs([("PATH", top.path().join("bin")), ("TOP", top.path().to_owned())])
        .envs(settings.iter().copied())
        .output()
        .unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text)
}

#[test]
fn the_standard_library_and_the_module_cache_are_read_but_not_checked_or_edited() {
    let top = machine();
    let (code, text) = run(&top, "m", "check .", &[]);
    assert!(code == 0 && text.contains("no problems"), "{text}");
    for (place, home) in [("3:20", "root/src/fmt/print.go:2:6"), ("3:32", "@v1.2.0/lib.go:2:5")] {
        let (_, found) = run(&top, "m", &format!("definition main.go:{place}"), &[]);
        assert!(found.contains(home), "{found}");
        let (code, refusal) = run(&top, "m", &format!("rename main.go:{place} Other"), &[]);
        assert!(code != 0 && refusal.contains("library"), "{refusal}");
    }
}

#[test]
fn go_says_which_system_to_build_for() {
    let (code, text) = run(&machine(), "m", "check .", &[("GOOS", "plan9")]);
    assert!(code == 65 && text.contains("`system` is not defined"), "{text}");
}

#[test]
fn without_go_it_says_so_once_and_goes_on() {
    let (code, text) = run(&machine(), "bare", "check .", &[("PATH", "")]);
    assert_eq!(text.matches("`go` could not be run").count(), 1, "{text}");
    assert!(code == 65 && text.contains("`unknown` is not defined"), "{text}");
    assert!(text.contains("checked 2 files: 1 error"), "{text}");
}
