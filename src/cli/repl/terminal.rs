//! The prompt at a terminal: line editing, completion and history.

use std::io;
use std::ops::ControlFlow;
use std::path::PathBuf;

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Context, Editor};
use scopetab::lox::PendingInput;
use scopetab::tools::{Failure, Status};

use super::prompt::Prompt;
use crate::cli::write_output;

const GREETING: &str = "Lox. Tab completes, Ctrl-C cancels, Ctrl-D leaves; `help` says more.";

/// What the line editor needs to complete a line.
struct Typing {
    prompt: Prompt,
    /// The earlier lines of this input.
    pending: PendingInput,
}

pub(super) fn interact(prompt: Prompt) -> Result<Status, Failure> {
    let config = Config::builder().completion_type(CompletionType::List);
    let config = config.max_history_size(1000).map_err(terminal_failure)?.build();
    let mut editor = Editor::with_config(config).map_err(terminal_failure)?;
    editor.set_helper(Some(Typing { prompt, pending: PendingInput::new() }));
    // A missing or read-only history is no reason not to work.
    let history = history_file();
    history.iter().for_each(|file| _ = editor.load_history(file));
    write_output(|out| writeln!(out, "{GREETING}"))?;
    while let Some(input) = read_input(&mut editor)? {
        let input = input.text().trim_end_matches('\n');
        _ = editor.add_history_entry(input);
        history.iter().for_each(|file| _ = editor.append_history(file));
        if let ControlFlow::Break(status) = typing(&mut editor).prompt.enter(input)? {
            return Ok(status);
        }
    }
    Ok(Status::Success)
}

/// `None` when the user leaves. Ctrl-D in the middle of an input only ends that input.
fn read_input(editor: &mut Editor<Typing, FileHistory>) -> Result<Option<PendingInput>, Failure> {
    loop {
        let is_first_line = typing(editor).pending.text().is_empty();
        let line = editor.readline(if is_first_line { "> " } else { ". " });
        let pending = &mut typing(editor).pending;
        match line {
            Ok(line) => {
                pending.push(&(line + "\n"));
                if !pending.needs_more() {
                    return Ok(Some(std::mem::take(pending)));
                }
            }
            Err(ReadlineError::Interrupted) => *pending = PendingInput::new(),
            Err(ReadlineError::Eof) => return Ok((!is_first_line).then(|| std::mem::take(pending))),
            Err(error) => return Err(terminal_failure(error)),
        }
    }
}

fn typing(editor: &mut Editor<Typing, FileHistory>) -> &mut Typing {
    editor.helper_mut().expect("the editor was given a helper")
}

fn terminal_failure(error: ReadlineError) -> Failure {
    Failure::Input(io::Error::other(error))
}

fn history_file() -> Option<PathBuf> {
    let state =
        std::env::var_os("XDG_STATE_HOME").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    let folder =
        state.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("scopetab");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

impl Completer for Typing {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        offset: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let earlier = self.pending.text();
        let (input, cursor) = (format!("{earlier}{line}"), earlier.len() + offset);
        // At the start of a continued line, Tab indents.
        if input[..cursor].trim_end_matches(' ').ends_with('\n') {
            return Ok((offset, vec!["  ".to_owned()]));
        }
        let completions = self.prompt.session.complete(&input, cursor as u32, usize::MAX);
        Ok((
            (completions.typed.start as usize).saturating_sub(earlier.len()),
            completions.items.into_iter().map(|item| item.name).collect(),
        ))
    }
}

impl rustyline::hint::Hinter for Typing {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Typing {}

impl rustyline::validate::Validator for Typing {}

impl rustyline::Helper for Typing {}
