//! `agree-python FOLDER`: binds every Python file in a folder, and checks the table against the
//! installed CPython, completion against the table, and a sample of renames against the text.

mod binder;
mod blocks;
mod renames;

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fmt, thread};

use anyhow::{Context, Result, anyhow, bail, ensure};
use rand::SeedableRng;
use rand::rngs::StdRng;
use serde::Deserialize;

use self::binder::Table;
use self::blocks::{Block, Kind};
use self::renames::Outcome;

pub const COMMAND: &str = "agree-python";

const RENAMES_PER_FILE: usize = 4;
/// The binder recurses over expressions, which generated files nest thousands deep.
const STACK_BYTES: usize = 256 << 20;

/// A line of the oracle's output.
#[derive(Deserialize)]
struct File {
    path: String,
    accepted: Option<Accepted>,
}

#[derive(Deserialize)]
struct Accepted {
    text: String,
    module: Block,
}

#[derive(Default)]
struct Counts {
    files: usize,
    refused_files: usize,
    locals: usize,
    globals: usize,
    frees: usize,
    cells: usize,
    completions: usize,
    accepted_renames: usize,
    refused_renames: usize,
    differences: usize,
}

/// Prints each difference, then the counts. Returns whether there was no difference.
pub fn agree(arguments: &[String]) -> Result<bool> {
    let [folder] = arguments else { bail!("usage: {COMMAND} FOLDER") };
    ensure!(Path::new(folder).exists(), "there is no folder {folder}");
    let counts = thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK_BYTES);
        let worker = worker.spawn_scoped(scope, || check_folder(folder))?;
        worker.join().map_err(|_| anyhow!("the check panicked"))?
    })?;
    ensure!(counts.files > 0, "{folder} has no Python file that CPython accepts");
    println!("{counts}");
    Ok(counts.differences == 0)
}

fn check_folder(folder: &str) -> Result<Counts> {
    let python = env::var("PYTHON").unwrap_or_else(|_| "python3".to_owned());
    let mut oracle = Command::new(&python)
        // Isolated, so that no file in the current folder stands in for a standard module.
        .args(["-I", "-c", include_str!("oracle.py"), folder])
        .stdout(Stdio::piped())
        .spawn()
        .with_context(|| format!("running {python}"))?;
    let mut counts = Counts::default();
    for line in BufReader::new(oracle.stdout.take().context("no output pipe")?).lines() {
        let line = line?;
        let mut json = serde_json::Deserializer::from_str(&line);
        json.disable_recursion_limit();
        let File { path, accepted } = File::deserialize(&mut json)?;
        let Some(accepted) = accepted else {
            counts.refused_files += 1;
            continue;
        };
        for difference in check_file(&accepted, &mut counts) {
            println!("{}: {difference}", path.escape_debug());
            counts.differences += 1;
        }
    }
    ensure!(oracle.wait()?.success(), "{python} failed");
    Ok(counts)
}

fn check_file(Accepted { text, module }: &Accepted, counts: &mut Counts) -> Vec<String> {
    let table = binder::bind(text);
    let mut differences = Vec::from_iter(table.check_spans().err().map(|it| it.to_string()));
    Block::from_table(&table, text, module).compare(module, &mut differences);
    counts.files += 1;
    for (_, kind) in module.all_names() {
        *match kind {
            Kind::Local => &mut counts.locals,
            Kind::Global | Kind::UnassignedGlobal => &mut counts.globals,
            Kind::Free | Kind::OuterButNotCaptured => &mut counts.frees,
            Kind::Cell => &mut counts.cells,
        } += 1;
    }
    counts.completions += check_completion(&table, &mut differences);

    let mut random = StdRng::seed_from_u64(text.len() as u64);
    for outcome in (0..RENAMES_PER_FILE).filter_map(|_| renames::try_one(text, &table, &mut random))
    {
        match outcome {
            Outcome::Accepted => counts.accepted_renames += 1,
            Outcome::Refused => counts.refused_renames += 1,
            Outcome::Wrong(how) => differences.push(how),
        }
    }
    differences
}

/// Asks for completions at each use, by its position alone and with half of its name typed. They
/// must have the use's symbol under that name, or nothing if it has none. Returns how many uses.
fn check_completion(table: &Table, differences: &mut Vec<String>) -> usize {
    let written = || table.uses().filter(|used| !used.span().is_empty());
    for used in written() {
        let (name, at) = (used.name(), used.span().start);
        let typed = &name[..name.floor_char_boundary(name.len().div_ceil(2))];
        let offered = table.view_at(at).complete(typed).find(|symbol| symbol.name() == name);
        if offered != used.symbol() {
            let meant = used.symbol();
            differences.push(format!("byte {at} means {meant:?}, but completes to {offered:?}"));
        }
    }
    written().count()
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { files, refused_files, locals, globals, frees, cells, .. } = self;
        let Self { completions, accepted_renames, refused_renames, differences, .. } = self;
        write!(
            f,
            "{files} files ({refused_files} more that CPython refuses), {} names ({locals} local, \
             {globals} global, {frees} free, {cells} cell), {completions} completions, {} renames \
             ({refused_renames} rightly refused), {differences} differences",
            locals + globals + frees + cells,
            accepted_renames + refused_renames,
        )
    }
}
