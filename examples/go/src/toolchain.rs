//! What the installed `go` command says about itself.

use std::env::consts::{ARCH, OS};
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

pub static TOOLCHAIN: LazyLock<Toolchain> = LazyLock::new(|| {
    ask_go().unwrap_or_else(|| {
        eprintln!("note: `go` could not be run, so names from the standard library are not known");
        guess()
    })
});

pub struct Toolchain {
    pub standard_library: Option<PathBuf>,
    pub module_cache: Option<PathBuf>,
    /// The system, the processor, the releases so far, and the experiments that are on.
    pub tags: Vec<String>,
}

fn ask_go() -> Option<Toolchain> {
    let go = |arguments: &[&str]| {
        // A module may ask for another toolchain, which is not ours to download.
        let settings = [("GOTOOLCHAIN", "local"), ("GO111MODULE", "off")];
        let output = Command::new("go").args(arguments).envs(settings).output().ok()?;
        String::from_utf8(output.stdout).ok().filter(|_| output.status.success())
    };
    let tags = "{{with context}}{{.GOOS}} {{.GOARCH}} {{.ReleaseTags}} {{.ToolTags}} {{.BuildTags}}{{end}}";
    let (folders, tags) =
        (go(&["env", "GOROOT", "GOMODCACHE"])?, go(&["list", "-f", tags, "unsafe"])?);
    let mut folders = folders.lines().map(PathBuf::from);
    Some(Toolchain {
        standard_library: Some(folders.next()?.join("src")),
        module_cache: folders.next(),
        tags: tags.replace(['[', ']'], "").split_whitespace().map(str::to_owned).collect(),
    })
}

fn guess() -> Toolchain {
    let host =
        [OS.replace("macos", "darwin"), ARCH.replace("x86_64", "amd64").replace("aarch", "arm")];
    let releases = (1..=26).map(|minor| format!("go1.{minor}"));
    Toolchain { standard_library: None, module_cache: None, tags: releases.chain(host).collect() }
}
