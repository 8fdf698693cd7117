//! The nearest name to a word that is not there, within a third of its length.

use anyhow::Result;
use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};
use scopetab::collections::{SuggestionBudget, TextTreap};
use scopetab::{Access, Builder, Span};

use crate::corpus::Corpus;
use crate::harness::{Report, Row};
use crate::names;

pub fn run(corpus: &Corpus, report: &Report) -> Result<()> {
    let mut names = names::extended(corpus, 100_000)?;
    names.sort();
    let treap = TextTreap::from_sorted(names.iter().map(|name| (name.as_str(), ())));
    let mut random = names::random();

    // Words are drawn as often as code uses them.
    let (used, other) = (corpus.typescript().identifiers()?, corpus.files[1].identifiers()?);
    let mut words = |from: &[&str], slips: usize, count: usize| -> Vec<String> {
        let word =
            || mistype(from.choose(&mut random).expect("there are names"), slips, &mut random);
        let unknown = |word: &String| word.len() >= 3 && treap.get(word).is_none();
        std::iter::repeat_with(word).filter(unknown).take(count).collect()
    };
    let mixed = [words(&used, 1, 20), words(&used, 2, 8), words(&other, 0, 12)].concat();
    let mut far = words(&other, 0, 400);
    far.retain(|word| word.len() >= 15 && treap.closest(word, limit(word), |_, _| true).is_none());
    far.truncate(10);

    let rows = [
        ("spelling among 100,000: 50% one slip, 20% two, 30% another program's names", mixed),
        ("spelling among 100,000: long words with no near match", far),
    ];
    for (work, words) in rows {
        let closest = |word: &String| treap.closest(word, limit(word), |_, _| true);
        Row::<Vec<_>>::new(work)
            .per(words.len())
            .target(0.1)
            .ours(|| words.iter().map(|word| closest(word).map(|found| found.1)).collect())
            .peer("strsim scan", || words.iter().map(|word| scan(&names, word)).collect())
            .run(report)?;
    }
    Ok(())
}

/// Files whose unknown names are long and like nothing declared, which is the most that a search can
/// cost. Times are for each unknown name, so 1.2 means that ten times the input costs twelve.
pub fn growth(_: &Corpus, report: &Report) -> Result<()> {
    let mut random = names::random();
    let mut long_name = || String::from_iter((0..250).map(|_| random.random_range('a'..='z')));
    let names = Vec::from_iter((0..12_500).map(|_| long_name()));
    let suggestions = |names: &[String]| {
        let (unknown, declared) = names.split_at(names.len() / 5);
        let mut builder = Builder::new();
        declared.iter().for_each(|name| _ = builder.declare(name, Span::NONE, ()));
        unknown.iter().for_each(|name| _ = builder.add_use(name, Span::NONE, Access::Read));
        let table = builder.finish().expect("no scope was entered");
        let mut budget = SuggestionBudget::for_names(names.len());
        let uses = table.unresolved_uses();
        uses.filter_map(|used| used.view().suggest_within(used.name(), &mut budget, |_| true))
            .count()
    };
    Row::new("suggestions for 2,500 unknown names among 10,000, all of 250 letters")
        .per(names.len() / 5)
        .target(1.2)
        .ours(|| suggestions(&names))
        .peer("a tenth as many", || names.chunks(names.len() / 10).map(suggestions).sum())
        .run(report)
}

fn limit(word: &str) -> usize {
    word.len() / 3
}

/// Tries every name whose length leaves it a chance of beating the best so far. All are ASCII.
fn scan<'n>(names: &'n [String], word: &str) -> Option<&'n str> {
    let (mut best, mut to_beat) = (None, limit(word) + 1);
    for name in names {
        if name.len().abs_diff(word.len()) < to_beat {
            let distance = strsim::osa_distance(word, name);
            if distance < to_beat {
                (best, to_beat) = (Some(name.as_str()), distance);
            }
        }
    }
    best
}

fn mistype(name: &str, slips: usize, random: &mut impl Rng) -> String {
    let mut letters: Vec<char> = name.chars().collect();
    for _ in 0..slips {
        let (at, letter) = (random.random_range(0..letters.len()), random.random_range('a'..='z'));
        match random.random_range(0..4) {
            0 if at > 0 => letters.swap(at - 1, at),
            1 if letters.len() > 1 => _ = letters.remove(at),
            2 => letters.insert(at, letter),
            _ => letters[at] = letter,
        }
    }
    letters.into_iter().collect()
}
