//! Replaying the scopes, declarations and uses of real programs.
//!
//! The peers borrow their keys and forget each scope as it closes. We also keep every scope, symbol
//! and use with its span, and read the answers back from the finished table. Both sides
//! reuse their buffers from file to file: a builder does so unasked.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hash, RandomState};

use anyhow::Result;
use hayami::SymbolMap;
use rustc_hash::FxBuildHasher;
use scopetab::{Access, AsName, Builder, Interner, Name, ScopeKind, Span, SymbolTable};

use crate::corpus::Corpus;
use crate::events::{Event, Events, Workload, workloads};
use crate::harness::{Report, Row, checksum};

pub fn run(corpus: &Corpus, report: &Report) -> Result<()> {
    workloads(corpus)?.iter().try_for_each(|workload| rows(workload, report))
}

fn rows(Workload { title, files }: &Workload<'_>, report: &Report) -> Result<()> {
    let from_text = |events| answers(&table(events, reserved(events, Interner::new())));
    with_peers(format!("replay {title}, keeping everything, told the sizes"), files)
        .target(0.85)
        .ours(|| checksum(files.iter().map(from_text)))
        .run(report)?;

    // This is how the README uses it.
    let work = format!("replay {title}, keeping everything, nothing reserved");
    let row = with_peers(work, files);
    if files.len() > 1 { row.target(1.0) } else { row }
        .ours(|| checksum(files.iter().map(|events| answers(&table(events, Builder::new())))))
        .run(report)?;

    with_peers(format!("replay {title}, as a plain scoped map"), files)
        .target(0.75)
        .ours(|| checksum(files.iter().map(plain)))
        .run(report)?;

    let (files, mut interners): (Vec<_>, Vec<_>) = files.iter().map(interned).unzip();
    with_peers(format!("replay {title}, from interned names"), &files)
        .ours(|| {
            checksum(files.iter().zip(&mut interners).map(|(events, slot)| {
                let table = table(events, reserved(events, slot.take().expect("it is put back")));
                let answer = answers(&table);
                *slot = Some(table.into_interner());
                answer
            }))
        })
        .run(report)
}

/// hayami is always told the sizes.
fn with_peers<N: Copy + Hash + Eq>(work: String, files: &[Events<N>]) -> Row<'_, usize> {
    Row::new(work)
        .per(files.iter().map(|events| events.list.len()).sum())
        .peer("Vec of FxHashMap, reusing its maps", || stacks::<N, FxBuildHasher, true>(files))
        .peer("not reusing them", || stacks::<N, FxBuildHasher, false>(files))
        .peer("Vec of HashMap", || stacks::<N, RandomState, true>(files))
        .peer("hayami", || checksum(files.iter().map(hayami)))
}

fn reserved<N>(events: &Events<N>, names: Interner) -> Builder<()> {
    let mut builder = Builder::with_interner(names);
    let [scopes, symbols, uses] = events.sizes;
    builder.reserve(scopes, symbols, uses);
    builder
}

#[inline(never)]
fn table<N: AsName>(events: &Events<N>, mut builder: Builder<()>) -> SymbolTable<()> {
    for (&event, offset) in events.list.iter().zip(0..) {
        let span = Span::new(offset, offset + 1);
        match event {
            Event::Enter => _ = builder.enter(ScopeKind::Block, span),
            Event::Exit => _ = builder.exit(),
            Event::Declare(name) => _ = builder.declare(name, span, ()),
            Event::Use(name) => _ = builder.add_use(name, span, Access::Read),
        }
    }
    builder.finish().expect("every scope was exited")
}

/// Folds in the number of each use's declaration, counting from 1, or 0 if it has none.
pub fn answers(table: &SymbolTable<()>) -> usize {
    checksum(table.uses().map(|used| used.symbol().map_or(0, |symbol| symbol.id().index() + 1)))
}

/// The builder as a scoped map, which is all that the peers are.
#[inline(never)]
fn plain<N: AsName>(events: &Events<N>) -> usize {
    let (mut builder, mut sum) = (Builder::new(), 0);
    for &event in &events.list {
        match event {
            Event::Enter => _ = builder.enter(ScopeKind::Block, Span::NONE),
            Event::Exit => _ = builder.exit(),
            Event::Declare(name) => _ = builder.declare(name, Span::NONE, ()),
            Event::Use(name) => {
                sum = checksum([sum, builder.lookup(name).map_or(0, |id| id.index() + 1)])
            }
        }
    }
    sum
}

#[inline(never)]
fn hayami<N: Copy + Hash + Eq>(events: &Events<N>) -> usize {
    let names = events.sizes[1] / 2;
    let mut table =
        hayami::SymbolTable::<N, u32, _>::with_capacity_and_hasher(names, FxBuildHasher);
    let (mut declared, mut sum) = (0, 0);
    for &event in &events.list {
        match event {
            Event::Enter => table.push(),
            Event::Exit => table.pop(),
            Event::Declare(name) => {
                declared += 1;
                table.insert(name, declared);
            }
            Event::Use(name) => sum = checksum([sum, table.get(&name).map_or(0, |&n| n as usize)]),
        }
    }
    sum
}

/// With `REUSE`, the maps of closed scopes serve again, from one file to the next too.
fn stacks<N: Copy + Hash + Eq, S: BuildHasher + Default, const REUSE: bool>(
    files: &[Events<N>],
) -> usize {
    let mut spare = Vec::new();
    checksum(files.iter().map(|events| stack::<N, S, REUSE>(events, &mut spare)))
}

#[inline(never)]
fn stack<N: Copy + Hash + Eq, S: BuildHasher + Default, const REUSE: bool>(
    events: &Events<N>,
    spare: &mut Vec<HashMap<N, u32, S>>,
) -> usize {
    let mut open = vec![spare.pop().unwrap_or_default()];
    let (mut declared, mut sum) = (0, 0);
    for &event in &events.list {
        match event {
            Event::Enter => open.push(spare.pop().unwrap_or_default()),
            Event::Exit => {
                if let Some(mut map) = open.pop().filter(|_| REUSE) {
                    map.clear();
                    spare.push(map);
                }
            }
            Event::Declare(name) => {
                declared += 1;
                open.last_mut().expect("the root is open").insert(name, declared);
            }
            Event::Use(name) => {
                let found = open.iter().rev().find_map(|map| map.get(&name));
                sum = checksum([sum, found.map_or(0, |&n| n as usize)]);
            }
        }
    }
    if let Some(mut root) = open.pop().filter(|_| REUSE) {
        root.clear();
        spare.push(root);
    }
    sum
}

fn interned(events: &Events<&str>) -> (Events<Name>, Option<Interner>) {
    let mut names = Interner::new();
    let list = events.list.iter().map(|&event| match event {
        Event::Enter => Event::Enter,
        Event::Exit => Event::Exit,
        Event::Declare(text) => Event::Declare(names.intern(text)),
        Event::Use(text) => Event::Use(names.intern(text)),
    });
    (Events { list: list.collect(), sizes: events.sizes }, Some(names))
}
