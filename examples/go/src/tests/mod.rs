//! Small modules that mark their own answers. None imports the standard library, so none needs Go.

mod names;
mod projects;
mod renames;

use std::fs;

use scopetab::tools::{Language, Loader, Location, Workspace};
use tempfile::TempDir;

use crate::Go;
use crate::checker::File;
use crate::terms::{Declared, Terms};

struct Module {
    workspace: Workspace<Declared, Terms>,
    _folder: TempDir,
}

impl Module {
    /// Each `-- path` line starts a file. What comes before the first is the body of `main.go`.
    fn new(text: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let whole = format!("go.mod\nmodule m\n-- main.go\npackage main\n{text}");
        let mut sources = Vec::new();
        for file in whole.split("-- ") {
            let (name, text) = file.split_once('\n').unwrap();
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(&path, text).unwrap();
            sources.extend((name.ends_with(".go") && !name.starts_with("vendor/")).then_some(path));
        }
        let mut workspace = Workspace::new();
        let loaded =
            Loader::new(&Go).with_roots([folder.path()]).open_all(&mut workspace, &sources);
        assert!(loaded.iter().all(Result::is_ok), "{loaded:?}");
        Self { workspace, _folder: folder }
    }

    /// The places just after each `/*mark*/`.
    fn marked(&self, mark: &str) -> Vec<(File<'_>, u32)> {
        let mark = &format!("/*{mark}*/");
        let in_file = |file: File<'_>| {
            Vec::from_iter(file.text().match_indices(mark).map(|it| it.0 + mark.len()))
        };
        let files = self.workspace.documents();
        files.flat_map(|file| in_file(file).into_iter().map(move |at| (file, at as u32))).collect()
    }

    fn starts(&self, places: &[Location]) -> Vec<(&str, u32)> {
        let key = |place: &Location| self.workspace.project().get(place.file).unwrap().key();
        places.iter().map(|place| (key(place), place.span.start)).collect()
    }

    fn findings(&self) -> Vec<String> {
        let own =
            self.workspace.documents().filter(|file| !file.is_library() && !file.is_left_out());
        own.flat_map(|file| Go.findings(file)).map(|finding| finding.message).collect()
    }
}

fn keyed<'w>(places: &[(File<'w>, u32)]) -> Vec<(&'w str, u32)> {
    places.iter().map(|&(file, at)| (file.key(), at)).collect()
}

/// Each name after `/*a*/` leads to the one after `/*A*/`, and so on. Nothing is reported.
#[track_caller]
fn assert_leads(text: &str) {
    let module = Module::new(text);
    assert_eq!(module.findings(), [""; 0]);
    assert!(!module.marked("a").is_empty());
    for mark in ["a", "b", "c", "d"] {
        for (file, at) in module.marked(mark) {
            let (found, wanted) = (Go.definitions(file, at), module.marked(&mark.to_uppercase()));
            assert_eq!(module.starts(&found), keyed(&wanted), "at {}", &file.text()[at as usize..]);
        }
    }
}
