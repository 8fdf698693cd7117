//! Whatever the text, the tools give findings and answers, and never panic.

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::probe;
use crate::memory::findings;
use crate::rounds;
use crate::support::{programs, scopetab};

/// Puts each source through the library's queries, and all of them through `check`'s renderer.
fn survive(sources: impl IntoIterator<Item = Vec<u8>>) {
    let folder = tempfile::tempdir().unwrap();
    for (index, bytes) in sources.into_iter().enumerate() {
        probe::probe(&String::from_utf8_lossy(&bytes));
        std::fs::write(folder.path().join(format!("{index}.lox")), bytes).unwrap();
    }
    let output = scopetab(&["check", folder.path().to_str().unwrap()], "");
    assert!(
        matches!(output.code, 65 | 74) && output.stderr.contains("\nchecked "),
        "{}",
        output.stderr
    );
    assert!(!output.stderr.contains(|c: char| c.is_control() && c != '\n'));
}

fn prefixes(text: &str) -> impl Iterator<Item = Vec<u8>> {
    (0..text.len()).map(|end| text.as_bytes()[..end].to_vec())
}

/// The samples, cut at blank lines between top-level items.
fn paragraphs() -> Vec<String> {
    let cut = |(_, source): (_, String)| {
        Vec::from_iter(source.split_inclusive("\n}\n\n").map(str::to_owned))
    };
    programs("samples").into_iter().flat_map(cut).collect()
}

#[test]
fn any_bytes() {
    let mut random = StdRng::seed_from_u64(1);
    survive((0..rounds(100)).map(|length| {
        Vec::from_iter((0..length % 100).map(|_| random.random_range(length as u8 % 2..=255)))
    }));
}

#[test]
fn any_sequence_of_tokens() {
    let words = "( ) { } , . ; + - * / ! = == < a b init 1 \"s\" \" ' é 🦀 \n \n \t // /* */ # ++ += && \
                 and class else for fun if nil print return super this var while let elif function in new";
    let (words, mut random) = (Vec::from_iter(words.split(' ')), StdRng::seed_from_u64(2));
    survive((0..rounds(600)).map(|length| {
        Vec::from_iter((0..length % 30).map(|_| *words.choose(&mut random).unwrap()))
            .join(" ")
            .into()
    }));
}

#[test]
fn samples_with_tokens_dropped_or_swapped() {
    let (paragraphs, mut random) = (paragraphs(), StdRng::seed_from_u64(3));
    survive((0..rounds(160)).map(|round| {
        let source = paragraphs.choose(&mut random).unwrap();
        let mut tokens = Vec::from_iter(
            source
                .as_bytes()
                .chunk_by(|a, b| a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric()),
        );
        let solid = Vec::from_iter(
            (0..tokens.len()).filter(|&index| !tokens[index].trim_ascii().is_empty()),
        );
        for _ in 0..=round % 3 {
            let [a, b] = [(); 2].map(|()| *solid.choose(&mut random).unwrap());
            if round % 2 == 0 { tokens.swap(a, b) } else { tokens[a] = b"" }
        }
        tokens.concat()
    }));
}

#[test]
fn some_prefixes_of_every_sample() {
    survive(
        paragraphs()
            .iter()
            .flat_map(|paragraph| prefixes(paragraph))
            .step_by(485_usize.div_ceil(rounds(1))),
    );
}

#[test]
#[ignore = "quadratic in the size of a sample; run it with --release"]
fn every_prefix_of_every_sample() {
    programs("samples").iter().for_each(|(_, source)| survive(prefixes(source)));
}

#[test]
fn one_lost_semicolon_is_one_finding_in_the_right_place() {
    let (_, source) = programs("samples").into_iter().find(|(name, _)| name == "closures").unwrap();
    let ends = source.match_indices(";\n").map(|(offset, _)| offset);
    for offset in ends {
        let findings = findings(&[&source[..offset], &source[offset + 1..]].concat());
        assert_eq!(
            Vec::from_iter(findings.iter().map(|finding| finding.span.range())),
            std::slice::from_ref(&(offset..offset))
        );
    }
}
