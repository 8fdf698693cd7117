//! The tools with a language that is not Lox, and has packages and imports.
//!
//! The tests need that language as a program, so this one is also that: it runs its own commands
//! when [`AS_PROGRAM`] is set. That is why it does not use the usual test harness.

mod client;
mod commands;
mod folders;
mod growth;
mod mini;
mod navigation;
mod project;
mod protocol;
mod rename;
mod roots;
mod server;
mod sessions;
mod support;
mod types;

use std::process::ExitCode;

use libtest_mimic::{Arguments, Trial};

use crate::project::AS_PROGRAM;

type Test = (&'static str, fn());

/// Lists test functions with their names.
macro_rules! tests {
    ($($(#[$condition:meta])* $name:ident),* $(,)?) => {
        pub const TESTS: &[crate::Test] = &[$($(#[$condition])* (stringify!($name), $name)),*];
    };
}
use tests;

fn main() -> ExitCode {
    if let Ok(language) = std::env::var(AS_PROGRAM) {
        if language == "typed" {
            return scopetab::tools::main(types::Typed);
        }
        return growth::program(&language).unwrap_or_else(|| scopetab::tools::main(mini::Mini));
    }
    let trial = |&(name, test): &Test| {
        Trial::test(name, move || {
            test();
            Ok(())
        })
    };
    let lists = [
        commands::TESTS,
        navigation::TESTS,
        rename::TESTS,
        folders::TESTS,
        growth::TESTS,
        protocol::TESTS,
        roots::TESTS,
        server::TESTS,
        sessions::TESTS,
        types::TESTS,
    ];
    let trials = lists.into_iter().flatten().map(trial).collect();
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}
