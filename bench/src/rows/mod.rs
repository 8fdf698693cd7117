//! The rows of the table, one module for each group.

mod bind;
mod complete;
mod intern;
mod keyword;
mod lox;
mod ordered;
mod project;
mod projects;
mod protobuf;
mod replay;
mod saved;
mod server;
mod shapes;
mod spelling;
mod static_map;
mod tools;

use anyhow::Result;

use crate::corpus::Corpus;
use crate::harness::Report;

/// Runs the rows of one group.
type Group = fn(&Corpus, &Report) -> Result<()>;

/// Every group by name, in the order of the table.
pub const GROUPS: &[(&str, Group)] = &[
    ("intern", intern::run),
    ("replay", replay::run),
    ("depth", shapes::depth),
    ("agree", bind::agreement),
    ("bind", bind::run),
    ("load", saved::run),
    ("project", project::run),
    ("project-shapes", projects::growth),
    ("project-edits", projects::edits),
    ("keyword", keyword::run),
    ("static", static_map::run),
    ("complete", complete::run),
    ("prefix", ordered::prefixes),
    ("insert", ordered::inserts),
    ("spelling", spelling::run),
    ("suggest", spelling::growth),
    ("compile", lox::compile),
    ("run", lox::run),
    ("start-up", lox::start_up),
    ("check", tools::check),
    ("server", server::run),
    ("protobuf", protobuf::run),
    ("name-bytes", intern::memory),
    ("table-bytes", bind::memory),
    ("shapes", shapes::growth),
    ("globs", shapes::globs),
    ("roll-back", shapes::roll_back),
    ("growth", tools::growth),
];
