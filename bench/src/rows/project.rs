//! A project of many files: linking it, and keeping it right under edits. There is no peer, so each
//! row compares one of our costs with another, in the same run.
//!
//! Each generated file imports two others whole, a third under a name, and two names of a fourth.
//! One file in ten also imports file 0 whole. A file has ten functions and a hundred uses, of which
//! about a fifth cross files. Binding is only the calls to the builder: there is no parser to pay for.

use std::hint::black_box;
use std::sync::Arc;
use std::time::Instant;

use anyhow::{Result, ensure};
use rand::prelude::*;
use scopetab::project::Project;
use scopetab::{Access, Builder, ImportRules, Rules, ScopeId, ScopeKind, Span, SymbolTable};

use crate::corpus::Corpus;
use crate::harness::{Figures, Report, Role, heap_bytes};

const FILES: usize = 10_000;
const FUNCTIONS: usize = 10;
const LOCALS: [&str; 4] = ["input", "options", "index", "result"];

pub fn run(_: &Corpus, report: &Report) -> Result<()> {
    let (large, small) = (Sources::new(FILES), Sources::new(FILES / 10));
    let (mut binding, mut linking, mut project) = (Vec::new(), Vec::new(), Project::new());
    for _ in 0..5 {
        drop(project);
        let (seconds, tables) = timed(|| large.bind_all());
        binding.push(seconds);
        project = Project::new();
        linking.push(timed(|| project.apply(tables)).0);
    }
    let uses: usize = project.files().map(|file| file.uses().len()).sum();
    ensure!(uses >= 1_000_000 && project.files().all(|it| it.unresolved_uses().next().is_none()));
    let (binding, linking) = (lower_quartile(binding), lower_quartile(linking));
    let compare = |work: &str, ours: f64, (peer, theirs): (&'static str, f64), target| {
        let figures = Figures::new(work, "µs").target(target);
        figures.with(Role::Ours, ours * 1e6).with(Role::Peer(peer), theirs * 1e6).print(report);
    };
    compare("link 10,000 files with a million uses", linking, ("binding them", binding), 0.5);

    let full_build = binding + linking;
    let mut smaller = Project::new();
    smaller.apply(small.bind_all());
    let [mut in_large, mut in_small, mut exports, mut renames, mut small_renames] =
        [const { Vec::new() }; 5];
    for round in 0..200 {
        let local = format!("added{round}");
        let edit = Edit { local: Some(&local), ..Edit::default() };
        in_large.push(large.edit_and_ask(&mut project, edit)?);
        in_small.push(small.edit_and_ask(&mut smaller, edit)?);
        renames.push(rename_a_local(&project)?);
        small_renames.push(rename_a_local(&smaller)?);
    }
    for round in 0..200 {
        let export = format!("added{round}");
        exports.push(
            large.edit_and_ask(&mut project, Edit { export: Some(&export), ..Edit::default() })?,
        );
    }
    let [in_large, in_small, exports, renames, small_renames] =
        [in_large, in_small, exports, renames, small_renames].map(lower_quartile);
    let (work, tenth) =
        ("project: edit inside a function, then a query", "in a tenth as many files");
    compare(work, in_large, ("1/1,000 of a full build", full_build / 1e3), 1.0);
    compare(work, in_large, (tenth, in_small), 1.5);
    let work = "project: a new export that 1,000 files could import, then a query";
    compare(work, exports, ("1/100 of a full build", full_build / 1e2), 1.0);
    compare("project: rename a local", renames, (tenth, small_renames), 1.5);
    memory(report)
}

/// On a hundred files, where a leak would show much sooner than on ten thousand.
fn memory(report: &Report) -> Result<()> {
    let sources = Sources::new(100);
    let after = |edits: usize| {
        let (project, bytes) = heap_bytes(|| {
            let mut project = Project::new();
            project.apply(sources.bind_all());
            black_box(project.search("fn").count());
            for round in 0..edits {
                let [local, export, import] =
                    ["local", "export", "missing"].map(|it| format!("{it}{round}"));
                let edit =
                    Edit { local: Some(&local), export: Some(&export), import: Some(&import) };
                sources.edit_and_ask(&mut project, edit)?;
            }
            anyhow::Ok(project)
        });
        project.map(|_| bytes as f64 / 1024.0)
    };
    Figures::new("project: heap after 10,000 edits that each bring new names", "KiB")
        .target(1.1)
        .with(Role::Ours, after(10_000)?)
        .with(Role::Peer("after 100"), after(100)?)
        .print(report);
    Ok(())
}

struct Sources {
    keys: Vec<String>,
    /// The names of each file's functions.
    functions: Vec<[String; FUNCTIONS]>,
    /// The four files that each imports.
    imports: Vec<[usize; 4]>,
}

/// What file 0 has beyond the usual.
#[derive(Clone, Copy, Default)]
struct Edit<'e> {
    local: Option<&'e str>,
    export: Option<&'e str>,
    import: Option<&'e str>,
}

impl Sources {
    fn new(count: usize) -> Self {
        let mut random = StdRng::seed_from_u64(1);
        let mut imports_of = |file: usize| {
            let others =
                rand::seq::index::sample(&mut random, count - 1, 5).into_iter().map(|it| it + 1);
            let mut others = others.filter(|&other| other != file);
            std::array::from_fn(|_| others.next().expect("at most one was left out"))
        };
        Self {
            keys: (0..count).map(|file| format!("src/part{}/file{file}", file / 100)).collect(),
            functions: (0..count)
                .map(|file| std::array::from_fn(|it| format!("fn{it}_of_{file}")))
                .collect(),
            imports: (0..count).map(&mut imports_of).collect(),
        }
    }

    fn bind_all(&self) -> Vec<(&str, Option<Arc<SymbolTable<()>>>)> {
        let bind =
            |file: usize| (&*self.keys[file], Some(Arc::new(self.bind(file, Edit::default()))));
        (0..self.keys.len()).map(bind).collect()
    }

    /// Binds file 0 again, inserts it, and goes from a use in a file that imports it to the
    /// definition. Gives the seconds that all this took.
    fn edit_and_ask(&self, project: &mut Project<()>, edit: Edit<'_>) -> Result<f64> {
        let (seconds, home) = timed(|| {
            project.insert(&self.keys[0], self.bind(0, edit));
            let file = project.file(&self.keys[10])?;
            let last = file.table().uses().next_back()?.span().start;
            Some(file.symbol_at(last)?.origin()?.name() == self.functions[0][FUNCTIONS - 1])
        });
        ensure!(home == Some(true), "the use no longer leads to its definition");
        Ok(seconds)
    }

    fn bind(&self, file: usize, edit: Edit<'_>) -> SymbolTable<()> {
        let (mut builder, mut offset) = (Builder::new(), 0);
        let mut word = || {
            offset += 10;
            Span::new(offset, offset + 8)
        };
        let (private, item) =
            (ImportRules::new().private_to(ScopeId::ROOT), Rules::new().hoisted());
        let [first, second, module, named] = self.imports[file];
        let imports_file_0 = file.is_multiple_of(10) && file != 0;
        let globs = [first, second].into_iter().chain(imports_file_0.then_some(0));
        for key in globs.map(|other| &*self.keys[other]).chain(edit.import) {
            let source = builder.import_file(key, word());
            builder.import_all_with(source, private);
        }
        let own = item.private_to(ScopeId::ROOT);
        let source = builder.import_file(&self.keys[module], word());
        let name = builder.declare_with("module", word(), (), own).expect("names differ");
        builder.set_members(name, source);
        let source = builder.import_file(&self.keys[named], word());
        for name in &self.functions[named][..2] {
            let span = word();
            let used = builder.add_member_use(source, name, span, Access::Read);
            let alias = builder.declare_with(name, span, (), own).expect("names differ");
            builder.alias(alias, used);
        }
        edit.export.into_iter().for_each(|name| _ = builder.declare_with(name, word(), (), item));

        for (index, name) in self.functions[file].iter().enumerate() {
            let function = builder.declare_with(name, word(), (), item).expect("names differ");
            let body = builder.enter(ScopeKind::Function, word());
            builder.attach_body(function, body);
            for local in LOCALS.into_iter().chain(edit.local.filter(|_| index == 0)) {
                _ = builder.declare(local, word(), ());
            }
            let near = [&*self.functions[file][index / 2], &self.functions[named][index % 2]];
            for name in LOCALS.into_iter().chain([LOCALS[0]]).chain(near) {
                builder.add_use(name, word(), Access::Read);
            }
            let left = builder.add_use("module", word(), Access::Read);
            builder.add_member_use(left, &self.functions[module][index], word(), Access::Read);
            let source = if imports_file_0 && index + 1 == FUNCTIONS {
                0
            } else {
                [first, second][index % 2]
            };
            builder.add_use(&self.functions[source][index], word(), Access::Read);
            builder.exit_at(word().end).expect("a function is open");
        }
        builder.finish().expect("every scope was exited")
    }
}

/// In file 0, which has the most dependents. Gives the seconds that it took.
fn rename_a_local(project: &Project<()>) -> Result<f64> {
    let file = project.exporters("fn0_of_0")[0].file();
    let local = file.symbol(file.table().symbols().next_back().expect("it has symbols").id());
    let (seconds, edits) = timed(|| local.rename("renamed"));
    ensure!(edits?.len() == 2, "the local is declared once and used once");
    Ok(seconds)
}

fn timed<R>(work: impl FnOnce() -> R) -> (f64, R) {
    let start = Instant::now();
    let result = black_box(work());
    (start.elapsed().as_secs_f64(), result)
}

fn lower_quartile(mut seconds: Vec<f64>) -> f64 {
    seconds.sort_by(f64::total_cmp);
    seconds[seconds.len() / 4]
}
