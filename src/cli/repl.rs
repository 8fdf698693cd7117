//! `repl`.

use std::io::{self, BufRead, IsTerminal};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{CompletionType, Config, Context, Editor};
use scopetab::lox::{Outcome, Session, SessionError, Vm};
use scopetab::tools::output::tell;
use scopetab::tools::{Failure, Status};

use super::run::{show_runtime_error, with_standard_streams};
use super::{report, source, write_output};

const NAME: &str = "<input>";

pub(crate) fn repl(max_heap: usize) -> Result<Status, Failure> {
    let interrupt = Arc::new(AtomicBool::new(false));
    let vm = Vm::new().with_heap_limit(max_heap).with_interrupt(Arc::clone(&interrupt));
    let flag = Arc::clone(&interrupt);
    if let Err(error) = ctrlc::set_handler(move || flag.store(true, Ordering::Relaxed)) {
        tell("note", &format!("Ctrl-C will end the session: {error}"));
    }
    let prompt = Prompt { session: Session::new(vm), interrupt };
    if io::stdin().is_terminal() { interact(prompt) } else { read_piped(prompt) }
}

struct Prompt {
    session: Session,
    interrupt: Arc<AtomicBool>,
}

impl Prompt {
    /// Breaks if the input called `exit`.
    fn run(&mut self, input: &str) -> Result<ControlFlow<Status>, Failure> {
        self.interrupt.store(false, Ordering::Relaxed);
        match with_standard_streams(|host| self.session.run(input, host)) {
            Ok(Outcome::Exited(code)) => return Ok(ControlFlow::Break(Status::Code(code))),
            Ok(_) => {}
            Err(SessionError::Compile { text, errors, .. }) => {
                _ = report::show_errors(NAME, &text, &errors)
            }
            Err(SessionError::Runtime { error, diagnosis, .. }) => {
                _ = show_runtime_error(NAME, &error, diagnosis.as_deref())?
            }
            Err(other) => tell("error", &other.to_string()),
        }
        Ok(ControlFlow::Continue(()))
    }
}

fn read_piped(mut prompt: Prompt) -> Result<Status, Failure> {
    let (mut input, mut read_ahead) = (String::new(), None);
    loop {
        let line = read_ahead.take().map_or_else(read_line, Ok)?;
        input += &line;
        if !line.is_empty() && Session::needs_more(&input) {
            continue;
        }
        // Nobody is waiting at a prompt, so a whole `if` can wait to see whether an `else` follows.
        if !line.is_empty() && Session::needs_more(&format!("{input}\nelse")) {
            let next = read_ahead.insert(read_line()?);
            let mut words = next.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_');
            if words.next() == Some("else") {
                continue;
            }
        }
        let flow = prompt.run(&std::mem::take(&mut input))?;
        if line.is_empty() || flow.is_break() {
            return Ok(flow.break_value().unwrap_or(Status::Success));
        }
    }
}

/// Empty at the end. The lock is let go between lines, so that `getc` can read the same stream.
fn read_line() -> Result<String, Failure> {
    let mut line = Vec::new();
    io::stdin().lock().read_until(b'\n', &mut line).map_err(Failure::Input)?;
    Ok(source::decode_line(line)?)
}

fn interact(prompt: Prompt) -> Result<Status, Failure> {
    let terminal_failure = |error| Failure::Input(io::Error::other(error));
    let config = Config::builder().completion_type(CompletionType::List).auto_add_history(true);
    let config = config.max_history_size(1000).map_err(terminal_failure)?.build();
    let mut editor =
        Editor::<Prompt, FileHistory>::with_config(config).map_err(terminal_failure)?;
    editor.set_helper(Some(prompt));
    // A missing or read-only history is no reason not to work.
    let history = history_file();
    history.iter().for_each(|file| _ = editor.load_history(file));
    write_output(|out| writeln!(out, "Lox. Tab completes, Ctrl-C cancels, Ctrl-D leaves."))?;
    loop {
        let input = match editor.readline("> ") {
            Ok(input) => input,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(Status::Success),
            Err(error) => return Err(terminal_failure(error)),
        };
        history.iter().for_each(|file| _ = editor.append_history(file));
        if let ControlFlow::Break(status) =
            editor.helper_mut().expect("it was set above").run(&input)?
        {
            return Ok(status);
        }
    }
}

fn history_file() -> Option<PathBuf> {
    let state =
        std::env::var_os("XDG_STATE_HOME").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    let folder =
        state.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("scopetab");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

impl Completer for Prompt {
    type Candidate = String;

    fn complete(
        &self,
        input: &str,
        offset: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        // At the start of a continued line, Tab indents.
        if input[..offset].trim_end_matches(' ').ends_with('\n') {
            return Ok((offset, vec!["  ".to_owned()]));
        }
        let completions = self.session.completions(input, offset, usize::MAX);
        Ok((
            completions.typed.start as usize,
            completions.items.into_iter().map(|item| item.name).collect(),
        ))
    }
}

impl Validator for Prompt {
    fn validate(&self, context: &mut ValidationContext<'_>) -> rustyline::Result<ValidationResult> {
        let needs_more = Session::needs_more(context.input());
        Ok(if needs_more { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

impl rustyline::hint::Hinter for Prompt {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Prompt {}

impl rustyline::Helper for Prompt {}
