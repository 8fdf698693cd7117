//! Timing contenders in turn, and printing the table.

use std::fmt::Debug;
use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};

/// A row is timed for this long, within the bounds on its rounds.
const TIME_PER_ROW: Duration = Duration::from_millis(800);
const MIN_ROUNDS: usize = 3;
const MAX_ROUNDS: usize = 201;

/// One piece of work, and the contenders that do it. Each returns an answer of type `A`, and all
/// the answers must be equal.
pub struct Row<'a, A> {
    figures: Figures,
    operations: Option<usize>,
    contenders: Vec<Contender<'a, A>>,
}

struct Contender<'a, A> {
    role: Role,
    work: Box<dyn FnMut() -> A + 'a>,
    seconds: Vec<f64>,
}

/// Whose figure something is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Ours,
    /// The ratio is to the best of these.
    Peer(&'static str),
    /// Shown for comparison, and left out of the ratio.
    Aside(&'static str),
}

impl<'a, A: PartialEq + Debug> Row<'a, A> {
    /// A row whose figures are milliseconds for the whole work.
    pub fn new(work: impl Into<String>) -> Self {
        Self { figures: Figures::new(work, "ms"), operations: None, contenders: Vec::new() }
    }

    /// Gives the figures as nanoseconds for each of so many operations.
    pub fn per(mut self, operations: usize) -> Self {
        self.operations = Some(operations);
        self.figures.unit = "ns";
        self
    }

    /// The greatest ratio of our time to the best peer's that counts as met.
    pub fn target(mut self, ratio: f64) -> Self {
        self.figures = self.figures.target(ratio);
        self
    }

    pub fn ours(self, work: impl FnMut() -> A + 'a) -> Self {
        self.contender(Role::Ours, work)
    }

    pub fn peer(self, name: &'static str, work: impl FnMut() -> A + 'a) -> Self {
        self.contender(Role::Peer(name), work)
    }

    pub fn aside(self, name: &'static str, work: impl FnMut() -> A + 'a) -> Self {
        self.contender(Role::Aside(name), work)
    }

    /// Checks the answers, times the contenders in turn, and prints each one's lower quartile:
    /// other work on the machine only ever adds time, and the minimum would reward a lucky draw.
    pub fn run(mut self, report: &Report) -> Result<()> {
        if !report.wants(&self.figures.work) {
            return Ok(());
        }
        self.check_answers()?;
        let (began, count) = (Instant::now(), self.contenders.len());
        for round in 0..MAX_ROUNDS {
            if round >= MIN_ROUNDS && began.elapsed() > TIME_PER_ROW {
                break;
            }
            // A different contender opens each round.
            for turn in 0..count {
                let contender = &mut self.contenders[(round + turn) % count];
                let start = Instant::now();
                let answer = black_box((contender.work)());
                contender.seconds.push(start.elapsed().as_secs_f64());
                drop(answer);
            }
        }
        let scale = self.operations.map_or(1e3, |operations| 1e9 / operations as f64);
        for Contender { role, mut seconds, .. } in self.contenders {
            seconds.sort_by(f64::total_cmp);
            self.figures = self.figures.with(role, seconds[seconds.len() / 4] * scale);
        }
        self.figures.print(report);
        Ok(())
    }

    fn contender(mut self, role: Role, work: impl FnMut() -> A + 'a) -> Self {
        self.contenders.push(Contender { role, work: Box::new(work), seconds: Vec::new() });
        self
    }

    fn check_answers(&mut self) -> Result<()> {
        let answers: Vec<A> = self.contenders.iter_mut().map(|each| (each.work)()).collect();
        let agree = answers.windows(2).all(|pair| pair[0] == pair[1]);
        ensure!(
            agree,
            "{}: the answers differ: {:.2000}",
            self.figures.work,
            format!("{answers:?}")
        );
        Ok(())
    }
}

/// A line of the table. [`Row`] makes one from times; other measures are filled in directly.
pub struct Figures {
    work: String,
    unit: &'static str,
    target: Option<f64>,
    values: Vec<(Role, f64)>,
}

impl Figures {
    pub fn new(work: impl Into<String>, unit: &'static str) -> Self {
        Self { work: work.into(), unit, target: None, values: Vec::new() }
    }

    /// The greatest ratio to the best peer that counts as met; without peers, the greatest figure.
    pub fn target(mut self, target: f64) -> Self {
        self.target = Some(target);
        self
    }

    /// Adds a figure. Less is better.
    pub fn with(mut self, role: Role, value: f64) -> Self {
        self.values.push((role, value));
        self
    }

    pub fn print(&self, report: &Report) {
        if !report.wants(&self.work) {
            return;
        }
        let (mut ours, mut best_peer, mut others) = (None, None::<f64>, Vec::new());
        for &(role, value) in &self.values {
            match role {
                Role::Ours => ours = Some(value),
                Role::Peer(name) => {
                    best_peer = Some(best_peer.map_or(value, |best| best.min(value)));
                    others.push(format!("{name} {}", rounded(value)));
                }
                Role::Aside(name) => others.push(format!("({name} {})", rounded(value))),
            }
        }
        let ours = ours.expect("every row has a figure of ours");
        let ratio = best_peer.map(|peer| ours / peer);
        let verdict = self.target.map(|target| ratio.unwrap_or(ours) <= target);
        println!(
            "| {} | {} {} | {} | {} | {} | {} |",
            self.work,
            rounded(ours),
            self.unit,
            others.join(", "),
            ratio.map_or_else(String::new, shown_ratio),
            self.target.map_or_else(String::new, |target| target.to_string()),
            verdict.map_or("", |met| if met { "met" } else { "**missed**" }),
        );
    }
}

/// The table being printed, and which of a group's rows belong in it.
pub struct Report<'a> {
    filters: &'a [&'a str],
}

impl<'a> Report<'a> {
    /// A report of the rows whose names contain one of `filters`, or of all if there are none.
    pub fn new(filters: &'a [&'a str]) -> Self {
        Self { filters }
    }

    pub fn print_heading() {
        println!("| work | ours | peers | ratio | target | result |");
        println!("| --- | --- | --- | --- | --- | --- |");
    }

    /// Whether a row of this name is asked for. Ask before any costly set-up.
    pub fn wants(&self, work: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| work.contains(filter))
    }
}

/// Builds a value, and counts the bytes of heap that it holds.
///
/// The counting allocator is always on, and adds a little to every contender's allocations.
pub fn heap_bytes<T>(build: impl FnOnce() -> T) -> (T, usize) {
    // A finished builder leaves its buffers to the thread's next, and one that is dropped frees them.
    let free_spare_buffers = || drop(scopetab::Builder::<()>::new());
    free_spare_buffers();
    let mut value = None;
    let held = allocation_counter::measure(|| {
        value = Some(build());
        free_spare_buffers();
    });
    let held = held.bytes_current;
    (value.expect("`measure` runs its closure"), held.max(0) as usize)
}

/// Folds numbers into a checksum that depends on their order, to serve as a row's answer.
#[inline(always)]
pub fn checksum(values: impl IntoIterator<Item = usize>) -> usize {
    values.into_iter().fold(0, |sum: usize, value| sum.wrapping_mul(3).wrapping_add(value))
}

/// Two decimals, or as many as it takes to show two significant digits.
fn shown_ratio(ratio: f64) -> String {
    let decimals = 2 + [0.1, 0.01, 1e-3, 1e-4, 1e-5].iter().filter(|&&step| ratio < step).count();
    format!("{ratio:.decimals$}")
}

/// At least three significant digits.
fn rounded(value: f64) -> String {
    let decimals = [100.0, 10.0, 1.0].iter().filter(|&&step| value < step).count();
    format!("{value:.decimals$}")
}
