//! Running a check on many seeds.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// `SCOPETAB_ROUNDS=100` tries a hundred times as many.
pub fn rounds(count: u64) -> u64 {
    count * std::env::var("SCOPETAB_ROUNDS").map_or(1, |text| text.parse().unwrap())
}

/// The seeds of [`rounds`], after some later ones that each `found_a_fault`.
pub fn seeds(count: u64, found_a_fault: &[u64]) -> impl Iterator<Item = u64> {
    found_a_fault.iter().copied().chain(0..rounds(count))
}

/// Shows a failing case, when it is dropped by the panic.
pub struct Case(pub String);

impl Case {
    pub fn of_seed(seed: u64) -> Self {
        Self(format!("the seed is {seed}"))
    }
}

impl Drop for Case {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}", self.0);
        }
    }
}

/// The lines of each file.
pub type Texts = BTreeMap<&'static str, Vec<String>>;

/// Runs `check`. If that fails, drops statements for as long as it still does, and fails on the rest.
pub fn check_and_shrink(title: &str, mut texts: Texts, mut check: impl FnMut(&Texts)) {
    let mut fails = |texts: &Texts| catch_unwind(AssertUnwindSafe(|| check(texts))).is_err();
    if !fails(&texts) {
        return;
    }
    while let Some(smaller) = smaller_versions(&texts).into_iter().find(&mut fails) {
        texts = smaller;
    }
    let files = texts.iter().map(|(key, lines)| format!("\n{key}: {}", lines.join("  ")));
    let _case = Case(format!("{title}, at its smallest:{}", String::from_iter(files)));
    check(&texts);
}

/// Each version that lacks one statement, with all that the statement holds.
fn smaller_versions(texts: &Texts) -> Vec<Texts> {
    let mut versions = Vec::new();
    for (&key, lines) in texts {
        for first in (0..lines.len()).filter(|&at| lines[at] != "}") {
            let mut depth = 0;
            let closes = |line: &String| {
                depth = depth + line.matches('{').count() - line.matches('}').count();
                depth == 0
            };
            let end =
                lines[first..].iter().position(closes).map_or(lines.len(), |at| first + at + 1);
            let mut version = texts.clone();
            version.insert(key, [&lines[..first], &lines[end..]].concat());
            versions.push(version);
        }
    }
    versions
}
