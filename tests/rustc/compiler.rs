//! Asks the installed rustc which items of some programs are errors.
//!
//! The programs are compiled together, as modules of one crate. One error can hide others, so
//! whatever has an error is taken out and the rest is compiled again, until it compiles cleanly.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::process::Command;
use std::time::Duration;

use serde_json::Value;
use wait_timeout::ChildExt;

use crate::program::{ItemId, PRELUDE, Program, TOP};

/// The code of an error or the name of a lint, for each item that has one. If any is not a probe,
/// the probes without one were not all checked.
pub type Errors = BTreeMap<ItemId, String>;

/// The one lint that counts as an error. rustc denies it by default, and says that it will become
/// a hard error.
pub const AMBIGUITY_LINT: &str = "ambiguous_glob_imports";

/// Stands for the errors about imports that rustc gives up on, since they wait for one another.
pub const UNDETERMINED: &str = "cannot determine resolution for the import";

/// Stands for an error in a program that makes rustc panic, or run out of time.
pub const CRASH: &str = "internal compiler error";

pub fn errors(programs: &[&Program]) -> Vec<Errors> {
    let mut errors = vec![Errors::new(); programs.len()];
    loop {
        let (mut source, mut owners) = (format!("{PRELUDE}\n"), Vec::new());
        for (index, program) in programs.iter().enumerate() {
            if is_refused(program, &errors[index]) {
                continue;
            }
            for (item, line) in program.lines(&format!("top{index}")) {
                if !errors[index].contains_key(&item) {
                    source.extend([&line, "\n"]);
                    owners.push((index, item));
                }
            }
        }
        let Some(found) = compile(&source) else { return errors_after_crash(programs) };
        if found.is_empty() {
            return errors;
        }
        for (line, code) in found {
            let (index, item) = owners[line - 2];
            errors[index].entry(item).or_insert(code);
        }
    }
}

fn errors_after_crash(programs: &[&Program]) -> Vec<Errors> {
    if let [_] = programs {
        return vec![Errors::from([(TOP, CRASH.to_owned())])];
    }
    programs.chunks(programs.len().div_ceil(2)).flat_map(errors).collect()
}

/// Whether there is an error in anything but a probe.
pub fn is_refused(program: &Program, errors: &Errors) -> bool {
    errors.keys().any(|&item| !program.is_probe(item))
}

/// The line and the code of each error. `None` if rustc panics or runs out of time.
fn compile(source: &str) -> Option<Vec<(usize, String)>> {
    let folder = tempfile::tempdir().unwrap();
    let [input, messages] = ["input", "messages"].map(|name| folder.path().join(name));
    fs::write(&input, source).unwrap();
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()))
        .args(["-", "--edition=2021", "--crate-type=lib", "--emit=metadata", "--error-format=json"])
        .args(["--allow=warnings", "--deny", AMBIGUITY_LINT, "--out-dir"])
        .arg(folder.path())
        .env("RUSTC_ICE", "0")
        .stdin(File::open(input).unwrap())
        .stderr(File::create(&messages).unwrap())
        .spawn()
        .expect("rustc runs");
    if rustc.wait_timeout(Duration::from_secs(15)).unwrap().is_none() {
        rustc.kill().unwrap();
    }
    let status = Some(rustc.wait().unwrap()).filter(|it| matches!(it.code(), Some(0 | 1)))?;
    let messages = fs::read_to_string(messages).unwrap();
    let errors: Vec<_> = messages.lines().filter_map(error_in).collect();
    assert_eq!(errors.is_empty(), status.success(), "rustc {status}: {messages:.2000}");
    Some(errors)
}

fn error_in(message: &str) -> Option<(usize, String)> {
    let message: Value = serde_json::from_str(message).ok()?;
    let span = message["spans"].as_array()?.iter().find(|span| span["is_primary"] == true)?;
    let code = message["code"]["code"].as_str().or(message["message"].as_str())?;
    // An import that rustc tried and failed to resolve has a label that says where it failed.
    let code = if code == "E0432" && span["label"].is_null() { UNDETERMINED } else { code };
    (message["level"] == "error")
        .then_some((span["line_start"].as_u64()? as usize, code.to_owned()))
}
