//! Run with `cargo fuzz run front_end --sanitizer none`.
#![no_main]

#[path = "../tests/lox/checking/probe.rs"]
mod probe;

libfuzzer_sys::fuzz_target!(|source: &str| probe::probe(source));
