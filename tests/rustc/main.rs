//! Random Rust module trees, resolved by the table and by the installed rustc.
//!
//! ```text
//! cargo test --no-default-features --test rustc -- --ignored --nocapture
//! ```

mod binder;
mod compiler;
mod generate;
mod program;

use std::ops::Range;

use compiler::{AMBIGUITY_LINT, CRASH, Errors, UNDETERMINED};
use generate::Case;
use program::Kind;

/// Larger crates are slower, since rustc searches all of one for a fix to each error.
const SEEDS_PER_CRATE: usize = 20;
const SEEDS: u64 = 2000;
const DIFFERENCES_TO_SHOW: usize = 5;
const ORDERS_TO_TRY: u64 = 24;

/// The seeds below 2,000 on which rustc 1.95 differs for a reason that is not detected. They are
/// explained in docs/agreement.md.
const KNOWN_DIFFERENCES: &[u64] = &[76, 787, 1253, 1362, 1594, 1879, 1943];

#[test]
fn a_small_batch_agrees_with_rustc() {
    let rounds = std::env::var("SCOPETAB_ROUNDS").map_or(1, |text| text.parse().unwrap());
    // Beyond the last seed, differences are not listed.
    let counts = agree(0..SEEDS.min(10 * rounds));
    assert!(counts.paths > 100 && counts.refused_paths > 25 && counts.refused_variants > 15);
}

#[test]
#[ignore = "takes minutes"]
fn two_thousand_programs_agree_with_rustc() {
    agree(0..SEEDS);
}

#[test]
fn each_kind_of_wrong_answer_is_noticed() {
    let cases = generate::cases(0);
    let with_claim = |change: fn(usize) -> Option<usize>| {
        let mut case = cases[0].clone();
        let claim = case.program.items.iter_mut().find_map(|item| match &mut item.kind {
            Kind::Probe(_, _, claim @ Some(_)) => Some(claim),
            _ => None,
        });
        let claim = claim.unwrap();
        *claim = claim.and_then(change);
        case
    };
    let wrong = [
        with_claim(|item| Some(item + 1)),
        with_claim(|_| None),
        Case { error: cases[1].error, ..cases[0].clone() },
        Case { error: None, ..cases[1].clone() },
    ];
    for (case, errors) in wrong.iter().zip(ask_rustc(&wrong)) {
        assert!(difference(case, &errors).is_some());
    }
}

#[derive(Debug, Default)]
struct Counts {
    programs: usize,
    /// The programs, all of which the table accepts, on which rustc agrees in full.
    programs_agreed: usize,
    imports: usize,
    paths: usize,
    refused_paths: usize,
    refused_variants: usize,
    /// Paths and variants that rustc refuses only by [`AMBIGUITY_LINT`].
    refused_by_lint: usize,
    /// Programs and variants on which rustc agrees only when the items are in another order.
    order_dependent: usize,
    /// Programs whose imports wait for each other so that rustc gives up, though the table finds
    /// a meaning for each that holds once all are in place.
    undetermined: usize,
    /// Programs and variants on which rustc panics or runs out of time.
    crashes: usize,
    /// The seeds of all other disagreements.
    differences: Vec<u64>,
}

fn agree(seeds: Range<u64>) -> Counts {
    let mut counts = Counts::default();
    for seeds in Vec::from_iter(seeds).chunks(SEEDS_PER_CRATE) {
        let cases = seeds.iter().flat_map(|&seed| generate::cases(seed));
        let (valid, refused): (Vec<_>, Vec<_>) = cases.partition(|case| case.error.is_none());
        for cases in [valid, refused] {
            cases
                .iter()
                .zip(ask_rustc(&cases))
                .for_each(|(case, errors)| counts.add(case, &errors));
        }
    }
    println!("{counts:#?}");
    assert!(counts.differences.iter().all(|seed| KNOWN_DIFFERENCES.contains(seed)));
    // A wrong rule must not be able to hide among the cases that are excused.
    let excused = counts.order_dependent + counts.undetermined + counts.crashes;
    assert!(excused * 25 <= counts.programs + counts.refused_variants);
    counts
}

impl Counts {
    fn add(&mut self, case: &Case, errors: &Errors) {
        let agrees = !has_crashed(errors) && difference(case, errors).is_none();
        self.programs_agreed += usize::from(agrees && case.error.is_none());
        if has_crashed(errors) {
            self.crashes += 1;
        } else if let Some(difference) = difference(case, errors) {
            let orders: Vec<_> = (0..ORDERS_TO_TRY).map(|n| generate::reordered(case, n)).collect();
            if ask_rustc(&orders).iter().any(|errors| self::difference(case, errors).is_none()) {
                self.order_dependent += 1;
            } else if is_undetermined(errors) {
                self.undetermined += 1;
            } else {
                self.differences.push(case.seed);
                println!("seed {}: {difference}", case.seed);
                if self.differences.len() <= DIFFERENCES_TO_SHOW {
                    show_smallest(case, compiler::is_refused(&case.program, errors));
                }
            }
        }
        let is_lint = |code: &&String| *code == AMBIGUITY_LINT;
        self.refused_by_lint += errors.values().filter(is_lint).count();
        if case.error.is_some() {
            self.refused_variants += 1;
            return;
        }
        self.programs += 1;
        for item in &case.program.items {
            match item.kind {
                Kind::Import(..) | Kind::Glob(_) => self.imports += 1,
                Kind::Probe(_, _, Some(_)) => self.paths += 1,
                Kind::Probe(_, _, None) => self.refused_paths += 1,
                _ => {}
            }
        }
    }
}

fn has_crashed(errors: &Errors) -> bool {
    errors.values().any(|code| code == CRASH)
}

fn is_undetermined(errors: &Errors) -> bool {
    errors.values().any(|code| code == UNDETERMINED)
}

fn ask_rustc(cases: &[Case]) -> Vec<Errors> {
    compiler::errors(&cases.iter().map(|case| &case.program).collect::<Vec<_>>())
}

/// The first point on which rustc's `errors` contradict the table.
fn difference(case: &Case, errors: &Errors) -> Option<String> {
    match (case.error, compiler::is_refused(&case.program, errors)) {
        (Some(_), true) => return None,
        (Some(error), false) => return Some(format!("only the table refuses it: {error:?}")),
        (None, true) => return Some(format!("only rustc refuses it: {errors:?}")),
        (None, false) => {}
    }
    case.program.items.iter().enumerate().find_map(|(id, item)| {
        match (&item.kind, errors.get(&id)) {
            (Kind::Probe(_, _, Some(_)), Some(code)) => {
                Some(format!("rustc refuses item {id}: {code}"))
            }
            (Kind::Probe(_, _, None), None) => Some(format!("only the table refuses item {id}")),
            _ => None,
        }
    })
}

/// Takes items out of `case` for as long as a like difference remains, and prints what is left.
fn show_smallest(case: &Case, is_refused: bool) {
    let mut smallest = (case.clone(), String::new());
    loop {
        let program = &smallest.0.program;
        // Long runs of items first, for speed.
        let runs = [16, 4, 1].into_iter().flat_map(|length| {
            (1..program.items.len()).step_by(length).map(move |first| first..first + length)
        });
        let smaller = runs.map(|run| Case::new(case.seed, program.without(|id| run.contains(&id))));
        let found = Vec::from_iter(smaller).chunks(8).find_map(|cases| {
            let mut judged = cases.iter().zip(ask_rustc(cases));
            judged.find_map(|(smaller, errors)| {
                let is_alike = smaller.error == case.error
                    && compiler::is_refused(&smaller.program, &errors) == is_refused
                    && !is_undetermined(&errors)
                    && !has_crashed(&errors);
                Some((smaller.clone(), difference(smaller, &errors).filter(|_| is_alike)?))
            })
        });
        let Some(found) = found else { break };
        smallest = found;
    }
    println!("  at its smallest, {}", smallest.1);
    smallest.0.program.lines("top").iter().for_each(|(item, line)| println!("{item:5} {line}"));
}
