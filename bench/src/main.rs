//! Runs scopetab beside its peers and prints a Markdown table.
//!
//! ```text
//! cargo run --release --manifest-path bench/Cargo.toml [-- FILTER...]
//! ```
//!
//! A filter is the name of a group, such as `intern`, or a group and some text from the rows
//! wanted, such as `intern/lodash`.

mod corpus;
mod events;
mod harness;
mod javascript;
mod lox_source;
mod names;
mod peak_memory;
mod rows;

use anyhow::{Result, ensure};

use crate::corpus::Corpus;
use crate::harness::Report;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments.first().is_some_and(|first| first == peak_memory::FLAG) {
        return peak_memory::go_between(&arguments[1..]);
    }
    let filters: Vec<(&str, &str)> =
        arguments.iter().map(|filter| filter.split_once('/').unwrap_or((filter, ""))).collect();
    let groups: Vec<&str> = rows::GROUPS.iter().map(|(name, _)| *name).collect();
    for (group, _) in &filters {
        ensure!(groups.contains(group), "no group `{group}`; there are: {}", groups.join(", "));
    }

    let corpus = Corpus::load()?;
    Report::print_heading();
    for &(name, run) in rows::GROUPS {
        let wanted: Vec<&str> =
            filters.iter().filter(|(group, _)| *group == name).map(|(_, text)| *text).collect();
        if filters.is_empty() || !wanted.is_empty() {
            run(&corpus, &Report::new(&wanted))?;
        }
    }
    Ok(())
}
