//! The first page of completions at real cursor positions.
//!
//! A cursor stands at a use, after the first one to three letters of its name. The peer keeps a
//! hash map for each scope, filters those of the open scopes, and sorts no more than it must.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Result, ensure};
use rand::RngExt;
use rand::seq::IndexedRandom;
use rustc_hash::FxHashMap;
use scopetab::{Access, Builder, ScopeKind, Span, SymbolTable};

use super::ordered::{PAGE, read};
use crate::corpus::Corpus;
use crate::events::{Event, Events, Workload, workloads};
use crate::harness::{Figures, Report, Role, Row, checksum};
use crate::names;

const CURSORS: usize = 2000;
/// How many times the tables are built anew, for one query each.
const FIRST_QUERIES: usize = 15;
const PEER: &str = "filtering each open scope's map";

pub fn run(corpus: &Corpus, report: &Report) -> Result<()> {
    for (Workload { title, files }, target) in workloads(corpus)?.iter().zip([1.0, 0.1]) {
        let cursors = (CURSORS / files.len()).max(FIRST_QUERIES);
        let with_uses = files.iter().filter(|file| file.sizes[2] > 0);
        let files = Vec::from_iter(with_uses.map(|file| File::new(file, cursors)));
        let cursors = || {
            files.iter().flat_map(|file| file.cursors.iter().map(move |at| (file, (at.0, &*at.1))))
        };
        Row::new(format!("complete in {title}, again"))
            .per(cursors().count())
            .target(target)
            .ours(|| checksum(cursors().map(|(file, at)| ours(&file.table, at))))
            .peer(PEER, || checksum(cursors().map(|(file, at)| filtered(&file.scopes, at))))
            .run(report)?;
        first_query(format!("complete in {title}, the first time after an edit"), &files, report)?;
    }
    Ok(())
}

/// The first query on a table also builds the indexes that it needs. An editor pays that after each
/// edit, just after binding the file. So each side asks what it has just built, and only asking is timed.
fn first_query(work: String, files: &[File<'_>], report: &Report) -> Result<()> {
    if !report.wants(&work) {
        return Ok(());
    }
    let mut rounds = [[0.0; 2]; FIRST_QUERIES];
    for (round, times) in rounds.iter_mut().enumerate() {
        let mut timed = |side: usize, ask: &dyn Fn() -> usize| {
            let start = Instant::now();
            let answer = black_box(ask());
            times[side] += start.elapsed().as_secs_f64() * 1e6 / files.len() as f64;
            answer
        };
        for file in files {
            let (offset, typed) = &file.cursors[round];
            let table = table_of(file.events);
            let answer = timed(0, &|| ours(&table, (*offset, typed)));
            let scopes = scopes_of(file.events);
            let expected = timed(1, &|| filtered(&scopes, (*offset, typed)));
            ensure!(answer == expected, "{work}: the answers differ");
        }
    }
    let [ours, peer] = [0, 1].map(|side| {
        let mut times = rounds.map(|times| times[side]);
        times.sort_by(f64::total_cmp);
        times[times.len() / 2]
    });
    let figures = Figures::new(work, "µs").target(1.5);
    figures.with(Role::Ours, ours).with(Role::Peer(PEER), peer).print(report);
    Ok(())
}

/// An offset, which is the number of an event, and what has been typed there.
type Cursor<'s> = (u32, &'s str);

struct File<'s> {
    events: &'s Events<&'s str>,
    table: SymbolTable<()>,
    scopes: Vec<MapScope<'s>>,
    cursors: Vec<(u32, String)>,
}

/// One of the peer's scopes, which lie in order of their starts.
struct MapScope<'s> {
    span: Span,
    parent: Option<usize>,
    /// The number of each name's declaration.
    names: FxHashMap<&'s str, usize>,
}

impl<'s> File<'s> {
    fn new(events: &'s Events<&'s str>, cursors: usize) -> Self {
        let uses = Vec::from_iter(events.list.iter().zip(0..).filter_map(|(event, offset)| {
            if let Event::Use(name) = *event { Some((offset, name)) } else { None }
        }));
        let mut random = names::random();
        let mut cursor = || {
            let &(offset, name) = uses.choose(&mut random).expect("every file has uses");
            (offset, name.get(..random.random_range(1..=3)).unwrap_or(name).to_owned())
        };
        let cursors = (0..cursors).map(|_| cursor()).collect();
        Self { events, table: table_of(events), scopes: scopes_of(events), cursors }
    }
}

#[inline(never)]
fn ours(table: &SymbolTable<()>, (offset, typed): Cursor<'_>) -> usize {
    let page = table.view_at(offset).complete(typed).take(PAGE);
    checksum(page.map(|symbol| read(symbol.name().as_bytes()) + symbol.id().index()))
}

#[inline(never)]
fn filtered(scopes: &[MapScope<'_>], (offset, typed): Cursor<'_>) -> usize {
    let latest = scopes.partition_point(|scope| scope.span.start <= offset) - 1;
    let outwards = std::iter::successors(Some(latest), |&scope| scopes[scope].parent);
    let mut found = Vec::new();
    let open = outwards.map(|scope| &scopes[scope]).filter(|scope| scope.span.contains(offset));
    for (depth, scope) in open.enumerate() {
        let first = typed.as_bytes()[0];
        let matches = |name: &str| name.as_bytes()[0] == first && name.starts_with(typed);
        let own = scope.names.iter().filter(|(name, _)| matches(name));
        let before = found.len();
        found.extend(own.map(|(&name, &symbol)| (name, depth, symbol)));
        // No scope can supply more than a page.
        if found.len() > before + PAGE {
            found[before..].select_nth_unstable(PAGE);
            found.truncate(before + PAGE);
        }
    }
    found.sort_unstable();
    found.dedup_by_key(|&mut (name, ..)| name);
    checksum(found.iter().take(PAGE).map(|&(name, _, symbol)| read(name.as_bytes()) + symbol))
}

fn table_of(events: &Events<&str>) -> SymbolTable<()> {
    let mut builder = Builder::new();
    for (&event, offset) in events.list.iter().zip(0..) {
        let span = Span::new(offset, offset + 1);
        match event {
            Event::Enter => _ = builder.enter(ScopeKind::Block, span),
            Event::Exit => _ = builder.exit_at(offset),
            Event::Declare(name) => _ = builder.declare(name, span, ()),
            Event::Use(name) => _ = builder.add_use(name, span, Access::Read),
        }
    }
    builder.finish().expect("every scope was exited")
}

fn scopes_of<'s>(events: &Events<&'s str>) -> Vec<MapScope<'s>> {
    let open = |start, parent| MapScope {
        span: Span::new(start, u32::MAX),
        parent,
        names: FxHashMap::default(),
    };
    let (mut scopes, mut current, mut declared) = (vec![open(0, None)], 0, 0);
    for (&event, offset) in events.list.iter().zip(0..) {
        match event {
            Event::Enter => {
                scopes.push(open(offset, Some(current)));
                current = scopes.len() - 1;
            }
            Event::Exit => {
                scopes[current].span.end = offset;
                current = scopes[current].parent.expect("the root is never exited");
            }
            Event::Declare(name) => {
                scopes[current].names.insert(name, declared);
                declared += 1;
            }
            Event::Use(_) => {}
        }
    }
    scopes
}
