//! Finds where a brace was lost or doubled, so that the slip is one error.
//!
//! ```text
//! message A {
//!   int32 n = 1;
//! message B {}
//! ```
//!
//! The grammar lets `B` nest in `A`, and so notices nothing until much later. The indentation shows
//! that `A` was meant to end before it. So when the braces of a file do not balance, a few edits
//! are tried, where the indentation breaks and where the parser stopped. The best parse wins.

use scopetab::Span;

use super::{Attempt, attempt};
use crate::lexer::{Kind, Token};
use crate::tree::File;

pub(super) const NEVER_CLOSED: &str = "this `{` is never closed";

/// Each edit that is tried costs a parse, so these keep the time linear.
const MAX_SLIPS: usize = 4;
const MAX_BREAKS: usize = 3;

#[derive(Clone, Copy)]
enum Edit {
    /// Puts this brace before the token at this index.
    Insert(&'static str, usize),
    Remove(usize),
}

/// `best` is what the `tokens` gave as they are.
pub(super) fn mend<'s>(
    text: &'s str,
    mut tokens: Vec<Token<'s>>,
    mut best: Attempt<'s>,
) -> File<'s> {
    let mut slips = Vec::new();
    while let Some(stop) = best.stopped_at.filter(|_| slips.len() < MAX_SLIPS) {
        let tried = candidates(text, &tokens, stop).into_iter().map(|edit| {
            let edited = apply(edit, &tokens);
            (edit, attempt(text, &edited), edited)
        });
        match tried.min_by_key(|(_, attempt, _)| attempt.file.errors.len()) {
            Some((edit, better, edited)) if better.file.errors.len() < best.file.errors.len() => {
                slips.push(describe(edit, &tokens));
                (best, tokens) = (better, edited);
            }
            _ => break,
        }
    }
    best.file.errors.extend(slips);
    best.file
}

/// The edits that would bring the braces nearer to balance, the likeliest first.
fn candidates(text: &str, tokens: &[Token<'_>], stop: usize) -> Vec<Edit> {
    let count = |brace| tokens.iter().filter(|token| token.text == brace).count();
    let (opened, closed) = (count("{"), count("}"));
    let (wanted, spare) = if opened > closed { ("}", "{") } else { ("{", "}") };
    let mut edits = Vec::new();
    if opened > closed {
        edits.extend(breaks(text, tokens).map(|index| Edit::Insert("}", index)));
    }
    if opened != closed {
        let near = (stop.saturating_sub(2)..=stop).rev();
        edits.extend(near.map(|index| Edit::Insert(wanted, index)));
        let last_spare = tokens[..=stop].iter().rposition(|token| token.text == spare);
        // `{{` and `}}` are likelier than a brace lost next to another.
        let is_doubled = last_spare.is_some_and(|at| at > 0 && tokens[at - 1].text == spare);
        let place = if is_doubled { 0 } else { edits.len() };
        edits.splice(place..place, last_spare.map(Edit::Remove));
    }
    edits
}

/// The first few tokens that start a line too far left to be in the innermost open body.
fn breaks(text: &str, tokens: &[Token<'_>]) -> impl Iterator<Item = usize> {
    // For each open brace, the indentation of the line on which its statement starts.
    let mut open = Vec::new();
    let (mut line, mut statement, mut last) = (0, 0, Token { text: ";", ..tokens[0] });
    let found = tokens.iter().enumerate().filter_map(move |(index, &token)| {
        let gap = text.get(Span::new(last.span.end, token.span.start).range()).unwrap_or_default();
        let indentation = gap.rsplit_once('\n').map(|(_, before)| before.len());
        line = indentation.unwrap_or(line);
        if matches!(last.text, ";" | "{" | "}") {
            statement = line;
        }
        last = token;
        let is_break = open.pop_if(|outer| match indentation {
            Some(own) if matches!(token.text, "}" | "{") => own < *outer,
            Some(own) => own <= *outer,
            None => false,
        });
        match token.text {
            "{" => open.push(statement),
            "}" => _ = open.pop(),
            _ => {}
        }
        is_break.map(|_| index)
    });
    found.take(MAX_BREAKS)
}

fn apply<'s>(edit: Edit, tokens: &[Token<'s>]) -> Vec<Token<'s>> {
    let mut tokens = tokens.to_vec();
    match edit {
        Edit::Insert(text, index) => {
            let at = tokens[index].span.start;
            tokens.insert(index, Token { kind: Kind::Punctuation, text, span: Span::new(at, at) });
        }
        Edit::Remove(index) => _ = tokens.remove(index),
    }
    tokens
}

fn describe(edit: Edit, tokens: &[Token<'_>]) -> (Span, String) {
    match edit {
        Edit::Insert("}", index) => {
            let mut depth = 0;
            let opener = tokens[..index].iter().rfind(|token| {
                depth += i32::from(token.text == "}") - i32::from(token.text == "{");
                depth < 0
            });
            (opener.unwrap_or(&tokens[index]).span, NEVER_CLOSED.to_owned())
        }
        Edit::Insert(brace, index) => {
            let end = tokens[index.saturating_sub(1)].span.end;
            (Span::new(end, end), format!("expected `{brace}`"))
        }
        Edit::Remove(index) => {
            (tokens[index].span, format!("this `{}` is one too many", tokens[index].text))
        }
    }
}
