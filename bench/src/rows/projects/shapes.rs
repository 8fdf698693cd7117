//! Ordinary shapes of project that are easily made quadratic. In each, a file declares a name or two
//! and has a few uses, so ten times the files should cost little more than ten times as much.

use rand::prelude::*;
use scopetab::project::Project;
use scopetab::{ImportRules, ScopeId, ScopeKind};

use super::source::{File, ITEM, PRIVATE_IMPORT, Source, file, linked};

pub struct Shape {
    pub title: &'static str,
    /// The smaller number of files.
    pub size: usize,
    pub files: fn(usize) -> Vec<File>,
    pub work: Work,
}

/// What is measured. It gives whether its answers were right.
#[derive(Clone, Copy)]
pub enum Work {
    Build(fn(&[File]) -> Project<()>),
    /// Questions for a project that has been linked already.
    Ask(fn(&Project<()>) -> bool),
}

pub const SHAPES: [Shape; 14] = [
    shape("a Rust facade, inserted one by one", 30, facade, Work::Build(one_by_one)),
    shape("a Rust facade, the findings of every file", 100, facade, Work::Ask(has_no_findings)),
    shape(
        "a facade of named modules, inserted one by one",
        30,
        crate_root,
        Work::Build(one_by_one),
    ),
    shape("a facade of named modules, all at once", 100, crate_root, Work::Build(linked)),
    shape("a facade of named modules, all findings", 100, crate_root, Work::Ask(has_no_findings)),
    shape("ten public globs at random in each file", 25, random_globs, Work::Build(linked)),
    shape("a TypeScript index of two levels", 200, index_files, Work::Build(linked)),
    shape("one namespace, inserted one by one", 100, namespace, Work::Build(one_by_one)),
    shape("one package, inserted one by one", 200, package, Work::Build(one_by_one)),
    shape("one package, rename what all files use", 200, package, Work::Ask(renames_the_first)),
    shape("one package, a suggestion in each file", 100, package, Work::Ask(suggests_in_each)),
    shape("a chain of classes", 200, class_chain, Work::Build(linked)),
    shape("a chain of public globs", 200, glob_chain, Work::Build(linked)),
    shape("a chain of re-exports, rename the first", 200, reexports, Work::Ask(renames_the_first)),
];

const fn shape(
    title: &'static str,
    size: usize,
    files: fn(usize) -> Vec<File>,
    work: Work,
) -> Shape {
    Shape { title, size, files, work }
}

fn key(number: usize) -> String {
    format!("file{number}")
}

/// Words that share beginnings as real names do, and are seldom within a typo of one another.
fn item(number: usize) -> String {
    const VERBS: [&str; 8] = ["get", "set", "make", "parse", "read", "write", "find", "check"];
    let mut random = StdRng::seed_from_u64(number as u64);
    let noun = String::from_iter((0..6).map(|_| random.random_range('a'..='z')));
    format!("{}_{noun}{}", VERBS[number % VERBS.len()], number % 10)
}

/// The root has `pub use module::*` for each module, and each module has `use super::*`.
fn facade(count: usize) -> Vec<File> {
    facade_with(count, |root, key| root.glob(key, ImportRules::new()))
}

/// The same, but the root declares `mod module;` and imports each by that name.
fn crate_root(count: usize) -> Vec<File> {
    facade_with(count, |root, key| {
        let (name, source) = (root.declare(key, ITEM), root.import_file(key));
        root.builder.set_members(name, source);
        let path = root.read(key);
        root.builder.import_all(path);
    })
}

fn facade_with(count: usize, reexport: fn(&mut Source, &str)) -> Vec<File> {
    let root = file("root", |it| (0..count).for_each(|at| reexport(it, &key(at))));
    let module = |at: usize| {
        file(key(at), |it| {
            it.glob("root", PRIVATE_IMPORT);
            it.declare(&item(at), ITEM);
            [1, 7, count / 2].iter().for_each(|step| _ = it.read(&item((at + step) % count)));
        })
    };
    [root].into_iter().chain((0..count).map(module)).collect()
}

fn random_globs(count: usize) -> Vec<File> {
    let mut random = StdRng::seed_from_u64(1);
    let module = |at: usize| {
        file(key(at), |it| {
            it.declare(&item(at), ITEM);
            for step in rand::seq::index::sample(&mut random, count - 1, 10) {
                let other = (at + 1 + step) % count;
                it.glob(&key(other), ImportRules::new());
                it.read(&item(other));
            }
        })
    };
    (0..count).map(module).collect()
}

/// The index has `export *` for each folder's own index, and that for ten modules. There is a client
/// for each module, which imports its one name from the top.
fn index_files(count: usize) -> Vec<File> {
    let (modules, all) = (count / 2, ImportRules::new());
    let folders = 0..modules / 10;
    let mut files = vec![file("index", |it| {
        folders.clone().for_each(|at| it.glob(&format!("folder{at}"), all))
    })];
    files.extend(folders.map(|at| {
        file(format!("folder{at}"), |it| (0..10).for_each(|nth| it.glob(&key(10 * at + nth), all)))
    }));
    for at in 0..modules {
        files.push(file(key(at), |it| _ = it.declare(&item(at), ITEM)));
        files.push(file(format!("client{at}"), |it| {
            let index = it.import_file("index");
            it.import(index, &item(at), ITEM.private_to(ScopeId::ROOT));
            it.read(&item(at));
        }));
    }
    files
}

/// Every file has `namespace app { ... }`, and names a member of it from outside too.
fn namespace(count: usize) -> Vec<File> {
    let module = |at: usize| {
        file(key(at), |it| {
            it.join("");
            let (name, package) = (it.declare("app", ITEM), it.builder.package("app"));
            it.builder.set_members(name, package);
            it.scope(ScopeKind::Members, |it| {
                it.join("app");
                it.declare(&item(at), ITEM);
                it.read(&item((at + 1) % count));
            });
            let left = it.read("app");
            it.member(left, &item(0));
        })
    };
    (0..count).map(module).collect()
}

fn package(count: usize) -> Vec<File> {
    let module = |at: usize| {
        file(key(at), |it| {
            it.join("app");
            it.declare(&item(at), ITEM);
            [0, at / 2, (at + 1) % count].into_iter().for_each(|other| _ = it.read(&item(other)));
        })
    };
    (0..count).map(module).collect()
}

/// Each file's class extends that of the file before, and uses the first one's method.
fn class_chain(count: usize) -> Vec<File> {
    let module = |at: usize| {
        file(key(at), |it| {
            let base = at.checked_sub(1).map(|before| {
                let source = it.import_file(&key(before));
                it.member(source, &format!("Class{before}"))
            });
            let class = it.declare(&format!("Class{at}"), ITEM);
            let members = it.scope(ScopeKind::Members, |it| {
                base.into_iter().for_each(|base| it.builder.inherit(base));
                it.declare(&item(at), ITEM);
                it.read(&item(0));
            });
            it.builder.attach(class, members);
        })
    };
    (0..count).map(module).collect()
}

fn glob_chain(count: usize) -> Vec<File> {
    let module = |at: usize| {
        file(key(at), |it| {
            at.checked_sub(1)
                .into_iter()
                .for_each(|before| it.glob(&key(before), ImportRules::new()));
            it.declare(&item(at), ITEM);
            it.read(&item(0));
        })
    };
    (0..count).map(module).collect()
}

/// The last file comes first, as when a loader follows imports.
fn reexports(count: usize) -> Vec<File> {
    let module = |at: usize| {
        file(key(at), |it| {
            match at.checked_sub(1).map(|before| it.import_file(&key(before))) {
                Some(source) => it.import(source, &item(0), ITEM),
                None => _ = it.declare(&item(0), ITEM),
            }
            it.read(&item(0));
        })
    };
    (0..count).rev().map(module).collect()
}

fn one_by_one(files: &[File]) -> Project<()> {
    let mut project = Project::new();
    files.iter().for_each(|(key, table)| _ = project.insert(key, table.clone()));
    project
}

fn has_no_findings(project: &Project<()>) -> bool {
    project.files().all(|file| {
        file.duplicates().count() + file.unused_imports().len() + file.unresolved_uses().count()
            == 0
    })
}

fn renames_the_first(project: &Project<()>) -> bool {
    let first = project.file(&key(0)).and_then(|file| file.exports().lookup(&item(0)).symbol());
    let edits = first.and_then(|symbol| symbol.rename("renamed").ok());
    edits.is_some_and(|edits| edits.len() > project.files().len())
}

/// Asks what each file's last use would have been taken for, had its third letter been dropped.
fn suggests_in_each(project: &Project<()>) -> bool {
    project.files().filter_map(|file| file.uses().next_back()).all(|used| {
        let typo = [&used.name()[..2], &used.name()[3..]].concat();
        used.view().suggest(&typo, |_| true) == used.symbol()
    })
}
