//! Lox, through the library and as its users meet it.
#![cfg(feature = "cli")]

mod checking;
mod commands;
mod editor;
mod released;
mod running;

#[path = "../tools/client.rs"]
mod client;
mod memory;
mod support;

/// `count` times `SCOPETAB_ROUNDS`, which is 1 unless it is set. CI sets it to 5.
fn rounds(count: usize) -> usize {
    count * std::env::var("SCOPETAB_ROUNDS").map_or(1, |text| text.parse().unwrap())
}
