//! `repl`.

mod input;
mod prompt;
mod terminal;

use std::io::{self, IsTerminal};

use scopetab::lox::PendingInput;
use scopetab::tools::commands::ImportRoots;
use scopetab::tools::{Failure, Status};

use self::prompt::Prompt;

pub(crate) fn repl(roots: &ImportRoots, max_heap: usize) -> Result<Status, Failure> {
    let prompt = Prompt::new(roots, max_heap);
    if io::stdin().is_terminal() { terminal::interact(prompt) } else { read_piped(prompt) }
}

fn read_piped(mut prompt: Prompt) -> Result<Status, Failure> {
    let (mut pending, mut read_ahead) = (PendingInput::new(), None);
    loop {
        let line = read_ahead.take().map_or_else(|| prompt.read_line(), Ok)?;
        pending.push(&line);
        if !line.is_empty() && pending.needs_more() {
            continue;
        }
        // Nobody is waiting at a prompt, so a whole `if` can wait to see whether an `else` follows.
        if !line.is_empty() && pending.may_take_else() {
            let next = read_ahead.insert(prompt.read_line()?);
            let mut words = next.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_');
            if words.next() == Some("else") {
                continue;
            }
        }
        let flow = prompt.enter(std::mem::take(&mut pending).text())?;
        if line.is_empty() || flow.is_break() {
            return Ok(flow.break_value().unwrap_or(Status::Success));
        }
    }
}
