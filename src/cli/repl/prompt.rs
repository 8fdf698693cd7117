//! What the prompt does with a whole input, whether it was typed or piped.

use std::io::{BufRead, BufReader};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use scopetab::lox::{InputError, Lox, Outcome, Session, Vm};
use scopetab::tools::commands::ImportRoots;
use scopetab::tools::output::tell;
use scopetab::tools::{Failure, Status};

use super::input::ImpatientInput;
use crate::cli::run::{show_runtime_error, with_streams};
use crate::cli::{report, source, write_output};

const HELP: &str = "\
Type Lox. An expression prints its value, and a last `;` may be left out.
  var side = 3;   fun area(n) { return n * n; }   area(side)
  import \"shapes.lox\";

Tab      completes a name or a member
Up       recalls earlier input
Ctrl-C   drops what is being typed, or stops what is running
Ctrl-D   leaves, as do `exit` and `quit`

Built in: clock(), getc(), chr(code_point), exit(code), print_error(value)";

pub(super) struct Prompt {
    pub(super) session: Session,
    /// Shared by `getc` and piped lines, so that each reads on from where the other stopped.
    input: BufReader<ImpatientInput>,
    interrupt: Arc<AtomicBool>,
}

impl Prompt {
    /// Also takes over Ctrl-C.
    pub(super) fn new(roots: &ImportRoots, max_heap: usize) -> Self {
        let interrupt = Arc::new(AtomicBool::new(false));
        let vm = Vm::new().with_heap_limit(max_heap).with_interrupt(Arc::clone(&interrupt));
        let flag = Arc::clone(&interrupt);
        if let Err(error) = ctrlc::set_handler(move || flag.store(true, Ordering::Relaxed)) {
            tell("note", &format!("Ctrl-C will end the session: {error}"));
        }
        Self {
            session: Session::new(vm).with_imports(roots.loader(&Lox)),
            input: BufReader::new(ImpatientInput),
            interrupt,
        }
    }

    /// The next piped line. It is empty at the end.
    pub(super) fn read_line(&mut self) -> Result<String, Failure> {
        let mut line = Vec::new();
        self.input.read_until(b'\n', &mut line).map_err(Failure::Input)?;
        Ok(source::decode_line(line)?)
    }

    /// Breaks if the input asks to leave.
    pub(super) fn enter(&mut self, input: &str) -> Result<ControlFlow<Status>, Failure> {
        let word = input.trim().trim_end_matches(';').trim_end_matches("()");
        match word {
            "help" | "exit" | "quit" if self.session.defines(word) => self.run(input),
            "help" => write_output(|out| writeln!(out, "{HELP}")).map(ControlFlow::Continue),
            "exit" | "quit" => Ok(ControlFlow::Break(Status::Success)),
            _ => self.run(input),
        }
    }

    fn run(&mut self, input: &str) -> Result<ControlFlow<Status>, Failure> {
        self.interrupt.store(false, Ordering::Relaxed);
        match with_streams(&mut self.input, |host| self.session.enter(input, host)) {
            Ok(Outcome::Exited(code)) => return Ok(ControlFlow::Break(Status::Code(code))),
            Ok(Outcome::Finished) => {}
            Err(InputError::Compile(files)) => _ = report::show_errors(files),
            Err(InputError::Runtime { error, diagnosis, .. }) => {
                _ = show_runtime_error(&error, diagnosis.as_deref())?
            }
            Err(other) => tell("error", &other.to_string()),
        }
        Ok(ControlFlow::Continue(()))
    }
}
