//! The symbol table, through its public API alone.

mod across_files;
mod builder;
mod compare;
mod examples;
mod generate;
mod imports;
mod languages;
mod large_scopes;
mod local_edits;
mod mechanisms;
mod misuse;
mod model;
mod notation;
mod program;
mod projects;
mod queries;
mod random_projects;
mod random_text;
#[cfg(feature = "serde")]
mod saved;
mod seeds;
mod shapes;
mod types;
