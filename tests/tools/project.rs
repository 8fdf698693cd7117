//! A folder of Mini files, and the program that works on it.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

pub const AS_PROGRAM: &str = "RUN_AS_MINI";

pub struct Project(TempDir);

impl Project {
    pub fn new(files: &[(&str, &str)]) -> Self {
        let project = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| project.write(name, text));
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn uri(&self, name: &str) -> String {
        format!("file://{}", self.path(name).display())
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    /// The program, with arguments that are separated by spaces. A folder `standard` is its library.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.args(arguments.split(' ')).env(AS_PROGRAM, "1").current_dir(self.0.path());
        command.env_remove("CLICOLOR_FORCE").env("XDG_CACHE_HOME", self.path(".cache"));
        if self.path("standard").exists() {
            command.env("MINI_LIBRARY", self.path("standard"));
        }
        command
    }

    /// The exit code, and standard output followed by standard error.
    pub fn run(&self, arguments: &str) -> (i32, String) {
        let output = self.command(arguments).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        (output.status.code().unwrap(), text)
    }
}
