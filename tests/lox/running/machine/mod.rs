//! What scripts cannot show about running Lox: errors as data, the host, limits and sheer size.

mod errors;
mod host;
mod limits;
mod sessions;
mod size;

use std::cell::RefCell;
use std::io::{self, BufReader, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use scopetab::lox::{Host, Outcome, RuntimeError, RuntimeErrorKind as Kind, Vm};

use crate::memory::{compile, compile_errors};

fn run_in(vm: &mut Vm, source: &str, mut input: &[u8]) -> Result<String, RuntimeError> {
    let mut output = Vec::new();
    vm.run(compile(source), Host::new(&mut input, &mut output, &mut io::sink()))?;
    Ok(String::from_utf8(output).unwrap())
}

fn run(source: &str) -> Result<String, RuntimeError> {
    run_in(&mut Vm::new(), source, b"")
}

fn numbered(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}
