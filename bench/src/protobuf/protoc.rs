//! The oracle and the peer: the protoc in PyPI's grpcio-tools, installed into `bench/corpus/`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};

use crate::corpus;

const PACKAGE: &str = "grpcio-tools==1.86.0";

/// A line and a byte in it, both from 0.
pub type Position = (u64, u64);

/// A file that protoc accepts.
#[derive(Deserialize, Serialize)]
pub struct Compiled {
    pub file: String,
    pub references: Vec<Reference>,
}

#[derive(Deserialize, Serialize)]
pub struct Reference {
    /// Where its last word starts.
    pub at: Position,
    /// The full name of the type that it means.
    pub name: String,
    /// The file that declares the type.
    pub file: String,
    /// Where in that file, unless it comes with protoc.
    pub declared: Option<Position>,
}

pub struct Protoc {
    packages: PathBuf,
}

impl Protoc {
    /// Installs it unless it is there.
    pub fn install() -> Result<Self> {
        let packages = corpus::folder()?.join(PACKAGE.replace("==", "-"));
        if !packages.exists() {
            eprintln!("fetching {PACKAGE}");
            let partial = packages.with_file_name("grpcio-tools.partial");
            let mut pip = Command::new("python3");
            pip.args(["-m", "pip", "install", "--quiet", "--upgrade", PACKAGE, "--target"]);
            let output = pip.arg(&partial).output().context("running python3")?;
            ensure!(output.status.success(), "pip: {}", String::from_utf8_lossy(&output.stderr));
            fs::rename(partial, &packages)?;
        }
        Ok(Self { packages })
    }

    /// Whether protoc has its own copy of the file that this import path names.
    pub fn comes_with(&self, import: &Path) -> bool {
        self.packages.join("grpc_tools/_proto").join(import).is_file()
    }

    /// The command that compiles all of `folder` in one run, and writes nothing.
    pub fn compile(&self, folder: &Path) -> Command {
        self.command("compile", folder)
    }

    /// The type references of each file under `folder` that protoc accepts.
    pub fn references(&self, folder: &Path) -> Result<Vec<Compiled>> {
        let output = self.command("references", folder).stderr(Stdio::inherit()).output()?;
        ensure!(output.status.success(), "protoc's references could not be read");
        let files = serde_json::Deserializer::from_slice(&output.stdout).into_iter();
        Ok(files.collect::<Result<_, _>>()?)
    }

    fn command(&self, mode: &str, folder: &Path) -> Command {
        let mut python = Command::new("python3");
        python.args(["-I", "-c", include_str!("protoc.py"), mode]).arg(&self.packages).arg(folder);
        python
    }
}
