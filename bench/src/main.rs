//! Runs scopetab beside its peers and prints a Markdown table.
//!
//! ```text
//! cargo run --release --manifest-path bench/Cargo.toml [-- FILTER...]
//! ```
//!
//! A filter is the name of a group, such as `intern`, or a group and some text from the rows
//! wanted, such as `intern/lodash`.
//!
//! In place of filters, `agree-python FOLDER` checks the Python binder against CPython, and
//! `agree-protobuf FOLDER` checks the example for Protocol Buffers against protoc.

mod corpus;
mod editor;
mod events;
mod harness;
mod javascript;
mod lox_source;
mod names;
mod peak_memory;
mod protobuf;
mod python;
mod rows;

use std::time::Instant;

use anyhow::{Result, ensure};

use crate::corpus::Corpus;
use crate::harness::Report;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.first().map(String::as_str) {
        Some(peak_memory::FLAG) => return peak_memory::go_between(&arguments[1..]),
        Some(python::COMMAND) => exit_with(python::agree(&arguments[1..])?),
        Some(protobuf::COMMAND) => exit_with(protobuf::agree(&arguments[1..])?),
        _ => {}
    }
    let filters: Vec<(&str, &str)> =
        arguments.iter().map(|filter| filter.split_once('/').unwrap_or((filter, ""))).collect();
    let groups: Vec<&str> = rows::GROUPS.iter().map(|(name, _)| *name).collect();
    for (group, _) in &filters {
        ensure!(groups.contains(group), "no group `{group}`; there are: {}", groups.join(", "));
    }

    let corpus = Corpus::load()?;
    Report::print_heading();
    let mut failed = Vec::new();
    for &(name, run) in rows::GROUPS {
        let wanted: Vec<&str> =
            filters.iter().filter(|(group, _)| *group == name).map(|(_, text)| *text).collect();
        if filters.is_empty() || !wanted.is_empty() {
            // One group's failure should not cost the figures of all those after it.
            let began = Instant::now();
            if let Err(error) = run(&corpus, &Report::new(&wanted)) {
                eprintln!("{name}: {error:#}");
                failed.push(name);
            }
            eprintln!("{name} took {:.0} s", began.elapsed().as_secs_f64());
        }
    }
    ensure!(failed.is_empty(), "these groups failed: {}", failed.join(", "));
    Ok(())
}

/// Fails without a message, so that a check's counts stay its last line.
fn exit_with(has_agreed: bool) -> ! {
    std::process::exit(i32::from(!has_agreed))
}
