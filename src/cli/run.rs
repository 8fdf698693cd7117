//! `run` and `compile`.

use std::io::{self, BufRead, BufWriter, IsTerminal};

use scopetab::language::Finding;
use scopetab::lox::{Host, Lox, Outcome, RuntimeError, RuntimeErrorKind, Vm};
use scopetab::tools::{Failure, Status, output};

use super::args::Program;
use super::source::Loaded;
use super::{report, write_output};

pub(crate) fn compile(source: &Program) -> Result<Status, Failure> {
    match Lox.compile(Loaded::open(source)?.main()) {
        Ok(program) => write_output(|out| write!(out, "{program}")).map(|()| Status::Success),
        Err(files) => Ok(report::show_errors(files)),
    }
}

pub(crate) fn run(source: &Program, max_heap: usize) -> Result<Status, Failure> {
    let loaded = Loaded::open(source)?;
    let program = match Lox.compile(loaded.main()) {
        Ok(program) => program,
        Err(files) => return Ok(report::show_errors(files)),
    };
    let mut vm = Vm::new().with_heap_limit(max_heap);
    match with_streams(&mut io::stdin().lock(), |host| vm.run(program, host)) {
        Ok(Outcome::Exited(code)) => Ok(Status::Code(code)),
        Ok(_) => Ok(Status::Success),
        Err(error) => {
            let diagnosis = Lox.files(loaded.main()).find_map(|file| Lox.diagnose(file, &error));
            show_runtime_error(&error, diagnosis.as_ref())
        }
    }
}

/// Gives `run` a host with this input, and the standard streams for the rest.
pub(super) fn with_streams<R>(input: &mut dyn BufRead, run: impl FnOnce(Host<'_>) -> R) -> R {
    // Someone at a terminal wants each line as it comes; standard output does that by itself.
    let stdout = io::stdout().lock();
    let mut output =
        BufWriter::with_capacity(if stdout.is_terminal() { 0 } else { 64 << 10 }, stdout);
    run(Host::new(input, &mut output, &mut io::stderr()))
}

/// Shows an error of the program. One of its streams is the command's own failure instead.
pub(super) fn show_runtime_error(
    error: &RuntimeError,
    diagnosis: Option<&Finding>,
) -> Result<Status, Failure> {
    match error.kind {
        RuntimeErrorKind::Input(kind) => Err(Failure::Input(kind.into())),
        RuntimeErrorKind::Output(kind) => Err(Failure::Output(kind.into())),
        _ => {
            output::show(&report::draw_runtime_error(error, diagnosis));
            Ok(Status::RuntimeError)
        }
    }
}
