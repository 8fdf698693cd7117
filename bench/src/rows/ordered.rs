//! Names in order: completing a prefix, counting one, and inserting.

use std::collections::BTreeSet;
use std::ops::Bound;

use anyhow::Result;
use fst::{IntoStreamer, Streamer};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use scopetab::collections::TextTreap;

use crate::corpus::Corpus;
use crate::harness::{Report, Row, checksum};
use crate::names;

/// The names on one page of completions.
pub const PAGE: usize = 20;

pub fn prefixes(corpus: &Corpus, report: &Report) -> Result<()> {
    prefix_rows(names::real(corpus)?, report)?;
    prefix_rows(names::extended(corpus, 1_000_000)?, report)
}

pub fn inserts(corpus: &Corpus, report: &Report) -> Result<()> {
    let names = names::real(corpus)?;
    Row::new(format!("ordered insert of {} names, in source order", names.len()))
        .per(names.len())
        .target(1.25)
        .ours(|| {
            let mut treap = TextTreap::new();
            checksum(names.iter().map(|name| treap.insert(name, ()).is_none().into()))
        })
        .peer("`BTreeSet<&str>`", || {
            let mut set = BTreeSet::new();
            checksum(names.iter().map(|name| set.insert(name.as_str()).into()))
        })
        .aside("`BTreeSet<Box<str>>`", || {
            let mut set = BTreeSet::<Box<str>>::new();
            checksum(names.iter().map(|name| set.insert(name.as_str().into()).into()))
        })
        .run(report)
}

/// Sets are built both ways: from sorted names, as a symbol table's are, and by inserts in random
/// order, as a project's index is. Each way has the peers that could serve in its place.
fn prefix_rows(mut names: Vec<String>, report: &Report) -> Result<()> {
    let [sorted_row, inserted_row, count_row] = [
        format!("first {PAGE} by prefix, of {} sorted names", names.len()),
        format!("first {PAGE} by prefix, of {} inserted names", names.len()),
        format!("count by prefix, of {} names", names.len()),
    ];
    names.sort_unstable();
    let text = names.concat();
    let names = names::slices(&text, &names);
    let treap = TextTreap::from_sorted(names.iter().map(|&name| (name, ())));
    let tree: BTreeSet<&str> = names.iter().copied().collect();
    let fst = fst::Set::from_iter(&names)?;

    let typed = typed_prefixes(&names, 10_000);
    // The peers are spared working out where each prefix's range ends.
    let ends: Vec<String> = typed.iter().map(|prefix| format!("{prefix}{}", char::MAX)).collect();
    let queries = || typed.iter().zip(&ends).map(|(start, end)| (start.as_str(), end.as_str()));
    let rank = |key: &str| names.partition_point(|name| *name < key);
    let pages = |treap: &TextTreap<()>| {
        checksum(typed.iter().map(|start| page(treap.prefix(start).map(|entry| entry.0))))
    };
    let tested_pages = |tree: &BTreeSet<&str>| {
        checksum(typed.iter().map(|start| {
            let onwards = tree.range::<str, _>((Bound::Included(&**start), Bound::Unbounded));
            page(onwards.copied().take_while(|name| name.starts_with(start)))
        }))
    };

    Row::new(sorted_row)
        .per(typed.len())
        .target(1.0)
        .ours(|| pages(&treap))
        .peer("sorted `Vec`", || {
            checksum(queries().map(|(start, end)| {
                let onwards = &names[rank(start)..];
                let first = &onwards[..onwards.len().min(PAGE)];
                page(first[..first.partition_point(|name| *name < end)].iter().copied())
            }))
        })
        .peer("`BTreeSet`", || checksum(queries().map(|query| page(between(&tree, query)))))
        .peer("`BTreeSet`, testing each name", || tested_pages(&tree))
        .peer("fst", || {
            checksum(queries().map(|(start, end)| {
                let mut stream = fst.range().ge(start).lt(end).into_stream();
                checksum((0..PAGE).map_while(|_| stream.next().map(read)))
            }))
        })
        .run(report)?;

    if report.wants(&inserted_row) {
        let mut shuffled = names.clone();
        shuffled.shuffle(&mut names::random());
        let (mut inserted, mut grown) = (TextTreap::new(), BTreeSet::new());
        shuffled.iter().for_each(|name| _ = inserted.insert(name, ()));
        // The peer has the advantage of borrowing text that lies in sorted order.
        shuffled.iter().for_each(|&name| _ = grown.insert(name));
        Row::new(inserted_row)
            .per(typed.len())
            .target(1.25)
            .ours(|| pages(&inserted))
            .peer("`BTreeSet`", || checksum(queries().map(|query| page(between(&grown, query)))))
            .peer("`BTreeSet`, testing each name", || tested_pages(&grown))
            .run(report)?;
    }

    let few = if names.len() > 100_000 { 300 } else { typed.len() };
    Row::new(count_row)
        .per(few)
        .target(1.0)
        .ours(|| checksum(typed[..few].iter().map(|start| treap.count_prefix(start))))
        .peer("sorted `Vec`", || {
            checksum(queries().take(few).map(|(start, end)| rank(end) - rank(start)))
        })
        .peer("`BTreeSet`", || {
            checksum(queries().take(few).map(|query| between(&tree, query).count()))
        })
        .run(report)
}

fn between<'t>(
    tree: &'t BTreeSet<&str>,
    (start, end): (&str, &str),
) -> impl Iterator<Item = &'t str> {
    tree.range::<str, _>((Bound::Included(start), Bound::Excluded(end))).copied()
}

/// What a person has typed when completion opens: the first 1 to 10 characters of some name.
fn typed_prefixes(names: &[&str], count: usize) -> Vec<String> {
    let mut random = names::random();
    let mut typed = || {
        let name = names.choose(&mut random).expect("there are names");
        name.chars().take(random.random_range(1..=10)).collect()
    };
    (0..count).map(|_| typed()).collect()
}

fn page<'n>(names: impl Iterator<Item = &'n str>) -> usize {
    checksum(names.take(PAGE).map(|name| read(name.as_bytes())))
}

/// Touches the text, as anyone showing the name would.
pub fn read(name: &[u8]) -> usize {
    name.len() + usize::from(name[name.len() - 1])
}
