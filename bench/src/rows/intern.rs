//! Interning identifier streams. Every contender starts empty and is dropped within its time.

use anyhow::Result;
use lasso::{Key, Rodeo, Spur};
use scopetab::{Builder, Interner};
use string_interner::{DefaultStringInterner, Symbol};

use crate::corpus::{Corpus, File};
use crate::harness::{Figures, Report, Role, Row, checksum, heap_bytes};
use crate::names;

pub fn run(corpus: &Corpus, report: &Report) -> Result<()> {
    for file in &corpus.files {
        row(format!("intern {}", file.name), &[file.identifiers()?]).run(report)?;
    }
    let streams: Vec<_> = corpus.modules.iter().map(File::identifiers).collect::<Result<_>>()?;
    row(format!("intern {} modules", streams.len()), &streams).run(report)
}

pub fn memory(corpus: &Corpus, report: &Report) -> Result<()> {
    for names in [names::real(corpus)?, names::extended(corpus, 100_000)?] {
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        let each = |bytes: usize| bytes as f64 / names.len() as f64;
        Figures::new(format!("heap for each of {} interned names", names.len()), "bytes")
            .with(Role::Ours, each(heap_bytes(|| ours(&names)).1))
            .with(Role::Aside("in a finished table"), each(heap_bytes(|| finished(&names)).1))
            .with(Role::Peer("string-interner"), each(heap_bytes(|| string_interner(&names)).1))
            .with(Role::Peer("lasso"), each(heap_bytes(|| lasso(&names)).1))
            .with(Role::Aside("the text alone"), each(names.iter().map(|name| name.len()).sum()))
            .print(report);
    }
    Ok(())
}

/// The names of a table, which has given back their spare room.
fn finished(names: &[&str]) -> Interner {
    let mut builder = Builder::<()>::new();
    names.iter().for_each(|name| _ = builder.intern(name));
    builder.finish().expect("no scope was entered").into_interner()
}

/// Interns each stream into an interner of its own.
fn row<'a>(work: String, streams: &'a [Vec<&str>]) -> Row<'a, usize> {
    let each = move |intern: fn(&[&str]) -> usize| checksum(streams.iter().map(|it| intern(it)));
    Row::new(work)
        .per(streams.iter().map(Vec::len).sum())
        .target(0.75)
        .ours(move || each(|stream| ours(stream).0))
        .peer("string-interner", move || each(|stream| string_interner(stream).0))
        .peer("lasso", move || each(|stream| lasso(stream).0))
        .aside("hashbrown, borrowed keys", move || each(hashbrown))
}

#[inline(never)]
fn ours(stream: &[&str]) -> (usize, Interner) {
    let mut interner = Interner::new();
    (checksum(stream.iter().map(|text| interner.intern(text).index())), interner)
}

#[inline(never)]
fn string_interner(stream: &[&str]) -> (usize, DefaultStringInterner) {
    let mut interner: DefaultStringInterner = DefaultStringInterner::new();
    (checksum(stream.iter().map(|text| interner.get_or_intern(text).to_usize())), interner)
}

#[inline(never)]
fn lasso(stream: &[&str]) -> (usize, Rodeo<Spur, ahash::RandomState>) {
    let mut interner = Rodeo::<Spur, _>::with_hasher(ahash::RandomState::new());
    (checksum(stream.iter().map(|text| interner.get_or_intern(text).into_usize())), interner)
}

#[inline(never)]
fn hashbrown(stream: &[&str]) -> usize {
    let mut map = hashbrown::HashMap::new();
    checksum(stream.iter().map(|&text| {
        let next = map.len() as u32;
        *map.entry(text).or_insert(next) as usize
    }))
}
