//! Runs the command, and finds test data.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Stdio;

pub struct Output {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

/// The command, set to run in the package's folder with no say from the environment on colour.
pub fn command(arguments: &[&str]) -> std::process::Command {
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_scopetab"));
    command.args(arguments).current_dir(root()).env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
    command
}

pub fn scopetab(arguments: &[&str], input: impl AsRef<[u8]>) -> Output {
    finish(command(arguments), input)
}

pub fn finish(mut command: std::process::Command, input: impl AsRef<[u8]>) -> Output {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (mut pipe, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // The command may end without reading it all.
        scope.spawn(move || pipe.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    Output {
        code: output.status.code().expect("no signal ended the command"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

pub fn json_lines(text: &str) -> Vec<serde_json::Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(root().join(path)).unwrap()
}

/// The files directly in `folder` with this ending, in order. There must be some.
pub fn files(folder: &str, ending: &str) -> Vec<PathBuf> {
    let entries =
        std::fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> =
        entries.filter(|path| path.extension().is_some_and(|own| own == ending)).collect();
    assert!(!paths.is_empty(), "no *.{ending} in {folder}");
    paths.sort();
    paths
}

/// The name and text of each Lox file directly in `folder`.
pub fn programs(folder: &str) -> Vec<(String, String)> {
    let named =
        |path: PathBuf| (path.file_stem().unwrap().to_str().unwrap().to_owned(), read(&path));
    files(folder, "lox").into_iter().map(named).collect()
}

/// A temporary folder with these files and texts.
pub fn tree(files: &[(&str, &str)]) -> tempfile::TempDir {
    let root = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = root.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    root
}

/// A source without its `$0`, and the offset where that stood.
pub fn cursor(marked: &str) -> (String, usize) {
    (marked.replacen("$0", "", 1), marked.find("$0").expect("the source has a cursor"))
}
