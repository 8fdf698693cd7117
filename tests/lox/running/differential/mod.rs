//! Random programs must do the same in the VM as in an evaluator that is too simple to be wrong.
//!
//! Assignments nest inside operands and closures capture whatever they can, as that is where a
//! mistake in handing out registers would show.

mod evaluate;
mod generate;
mod roles;
mod tree;

use std::io;

use scopetab::lox::{Host, Vm};

use crate::memory::compile;
use crate::rounds;

fn programs() -> u64 {
    rounds(80) as u64
}

#[test]
fn the_vm_agrees_with_a_tree_walker() {
    let failures = compare(generate::program);
    assert!((1..programs() / 2).contains(&failures), "{failures} programs failed");
}

#[test]
fn they_agree_when_a_few_names_play_every_role() {
    assert_eq!(compare(roles::program), 0);
}

/// Returns how many programs ended in a run-time error.
fn compare(generate: fn(u64) -> Vec<tree::Stmt>) -> u64 {
    let (mut lines, mut failures) = (0, 0);
    for seed in 0..programs() {
        let program = generate(seed);
        let source: String = program.iter().map(|statement| format!("{statement}\n")).collect();
        let expected = evaluate::run(&program);
        for eager in [false, true] {
            let vm = Vm::new().with_eager_collection(eager);
            assert_eq!(run(&source, vm), expected, "seed {seed}, eager {eager}:\n{source}");
        }
        lines += expected.0.lines().count() as u64;
        failures += u64::from(expected.1.is_err());
    }
    // Programs that all failed at once would agree too.
    assert!(lines > 20 * programs(), "only {lines} lines were printed");
    failures
}

fn run(source: &str, mut vm: Vm) -> (String, Result<(), evaluate::Failed>) {
    let program = compile(source);
    let mut output = Vec::new();
    let result = vm.run(program, Host::new(&mut io::empty(), &mut output, &mut io::sink()));
    (String::from_utf8(output).unwrap(), result.map(drop).map_err(|_| evaluate::Failed))
}
