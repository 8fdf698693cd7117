//! How the cost of a project grows with its files, and how far an edit spreads. There is no peer.

mod java;
mod shapes;
mod source;

use std::time::Instant;

use anyhow::{Context, Result, ensure};
use scopetab::project::Project;

use self::java::{Extra, LIST, Library, class_name};
use self::shapes::{SHAPES, Shape, Work};
use self::source::linked;
use crate::corpus::Corpus;
use crate::harness::{Figures, Report, Role};

/// The least time of this many counts.
const ROUNDS: usize = 5;

/// Fewer rounds are run once a row has taken this many seconds.
const PATIENCE: f64 = 2.0;

#[derive(Clone, Copy)]
struct Cost {
    milliseconds: f64,
    /// The most heap that was held at one time, beyond what was before.
    kibibytes: f64,
}

pub fn growth(_: &Corpus, report: &Report) -> Result<()> {
    for shape in SHAPES.iter().filter(|shape| report.wants(shape.title)) {
        let cost = |files| least(|| cost_of(shape, files)).context(shape.title);
        let (small, large) = (cost(shape.size)?, cost(10 * shape.size)?);
        let measures = [
            ("time", "ms", large.milliseconds, small.milliseconds),
            ("heap", "KiB", large.kibibytes, small.kibibytes),
        ];
        for (measure, unit, large, small) in measures {
            Figures::new(format!("{}: {measure} for {} files", shape.title, 10 * shape.size), unit)
                .target(15.0)
                .with(Role::Ours, large)
                .with(Role::Peer("a tenth as many"), small)
                .print(report);
        }
    }
    Ok(())
}

pub fn edits(_: &Corpus, report: &Report) -> Result<()> {
    let library = Library { classes: 3000 };
    let link = least(|| {
        let files = library.files();
        Ok(measured(|| linked(&files)).1)
    })?;
    let print = |work: &str, cost: Cost| {
        Figures::new(format!("3,000 Java classes: {work}"), "ms")
            .target(1.0)
            .with(Role::Ours, cost.milliseconds)
            .with(Role::Peer("linking them all"), link.milliseconds)
            .print(report);
    };
    let project = linked(&library.files());
    ensure!(is_resolved(&project), "some uses were not resolved");
    let edits = [
        ("add a glob import to one that none uses", library.classes - 1, Extra::GlobImport),
        ("add a base to one that 300 use", LIST, Extra::Base),
    ];
    for (work, class, extra) in edits {
        let mut relinked = 0;
        let cost = least(|| {
            let (mut project, (key, table)) = (project.clone(), library.file(class, extra));
            let (update, cost) = measured(|| project.insert(&key, table));
            relinked = update.relinked().count();
            ensure!(is_resolved(&project), "{work}: some uses were not resolved");
            Ok(cost)
        })?;
        print(work, cost);
        Figures::new(format!("3,000 Java classes: {work}, linked again"), "files")
            .with(Role::Ours, relinked as f64)
            .print(report);
    }
    let rename = least(|| {
        let project = linked(&library.files());
        let object = project.file(&class_name(0)).context("there is no Object")?;
        let method =
            object.table().symbols_named("toString").next().context("it has no toString")?;
        let (edits, cost) = measured(|| object.symbol(method.id()).rename("describe"));
        ensure!(edits?.len() == library.classes / 2, "the rename is not whole");
        Ok(cost)
    })?;
    print("rename toString", rename);
    Ok(())
}

/// The tables are new each time, so that no round finds their indexes built.
fn cost_of(shape: &Shape, size: usize) -> Result<Cost> {
    let files = (shape.files)(size);
    let (is_right, cost) = match shape.work {
        Work::Build(build) => {
            let (project, cost) = measured(|| build(&files));
            (is_resolved(&project), cost)
        }
        Work::Ask(ask) => {
            let project = linked(&files);
            measured(|| ask(&project))
        }
    };
    ensure!(is_right, "an answer is wrong");
    Ok(cost)
}

fn is_resolved(project: &Project<()>) -> bool {
    project.files().all(|file| file.unresolved_uses().next().is_none())
}

fn least(mut round: impl FnMut() -> Result<Cost>) -> Result<Cost> {
    let began = Instant::now();
    let mut least = round()?;
    for _ in (1..ROUNDS).take_while(|_| began.elapsed().as_secs_f64() < PATIENCE) {
        least.milliseconds = least.milliseconds.min(round()?.milliseconds);
    }
    Ok(least)
}

fn measured<R>(work: impl FnOnce() -> R) -> (R, Cost) {
    let (mut result, start) = (None, Instant::now());
    let bytes = allocation_counter::measure(|| result = Some(work())).bytes_max;
    let milliseconds = start.elapsed().as_secs_f64() * 1e3;
    (
        result.expect("`measure` runs its closure"),
        Cost { milliseconds, kibibytes: bytes as f64 / 1024.0 },
    )
}
