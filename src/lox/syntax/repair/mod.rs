//! Guesses what a file with syntax errors was meant to say, and reports each mistake once.
//!
//! There is no second parser. As in Burke and Fisher's method and in CPCT+, cheap edits are tried
//! against the real parser's tables, and the one that costs least and gets furthest is kept. In
//! `print add(1; 2);` the parser stops at the first `;`:
//!
//! | edit | the parser then | cost |
//! | --- | --- | --- |
//! | add `)` before it | stops again on the same line | 7 + 23 |
//! | drop it | stops at once | 8 + 24 |
//! | change it to `,` | reads on | 9 |
//!
//! [`scan`] reads the tokens. At each error, [`edits`], [`habits`] and [`braces`] propose repairs,
//! [`trial`] judges them, and [`explain`] puts the winner into words. The wide searches share a
//! budget in proportion to the file; once it is spent, only edits at the error itself are tried.
//!
//! The unit of noise control is the *phrase*: a simple statement or a header. A repair that is only
//! a guess *garbles* its phrase, and nothing more is reported there.

mod braces;
mod edits;
mod explain;
mod habits;
mod pattern;
mod recogniser;
mod scan;
mod tape;
mod trial;

use std::collections::BTreeMap;

use self::tape::{Place, Tape};
use self::trial::{Contest, Stop};
use super::ast::Ast;
use super::lexeme::Lexeme;
use super::lexer::Token;
use crate::Span;
use crate::language::Finding;

pub(super) struct Repaired {
    /// A correct program.
    pub(super) tokens: Vec<(Token, Span)>,
    /// The tokens before any was added or dropped.
    pub(super) as_written: Vec<Lexeme>,
    pub(super) errors: Vec<Finding>,
    /// In source order and disjoint.
    pub(super) garbled: Vec<Span>,
    pub(super) is_nesting_guessed: bool,
}

/// Mends `source`. See [`parse`](super::parse) for `count_errors`.
pub(super) fn repair(source: &str, count_errors: &dyn Fn(&Ast) -> usize) -> Repaired {
    let scan::Scanned { lexemes, mut errors, guessed } = scan::scan(source);
    let (mut doubts, mut unreported) = (Regions::default(), Regions::default());
    guessed.into_iter().for_each(|span| doubts.add(span));
    let (mut tape, mut is_nesting_guessed) = (Tape::new(source, &lexemes), false);
    while tape.find_error() {
        let Contest { splice, account, stop, .. } = best_repair(&tape, count_errors);
        let is_habit = account.is_some();
        let (finding, guessed) = account.unwrap_or_else(|| explain::explain(&tape, &splice));
        let (at, error) = (splice.range.start, tape.error());
        // What has been read of the phrase, with the error if that is on the same line.
        let first = tape.phrase_start(at - usize::from(tape.place(at) == Place::Body));
        let phrase = tape.span(first..error + usize::from(!tape.starts_line(error)));
        let moves_brace = guessed.is_empty() && tape.braces_opened(&splice) != 0;
        if moves_brace && tape.place(at) != Place::Inside {
            is_nesting_guessed = true;
            // No other mistake excuses it, unless it closes a block that repair itself opened.
            let opener = tape.opener(at).filter(|_| tape.braces_opened(&splice) < 0);
            let is_written =
                splice.with.is_empty() || opener.is_none_or(|at| tape.text(at..at + 1) == "{");
            errors.extend(is_written.then_some(finding));
        } else if doubts.overlap(phrase) {
            unreported.add(phrase);
            doubts.add(tape.span(splice.range.clone()));
        } else {
            errors.push(finding);
        }
        // A plain edit that helps for only a token or two has not found the end of the mistake.
        if let (false, Some(last), Stop::SameLine(next, ..=2)) = (is_habit, guessed.last(), stop) {
            doubts.add(Span::new(last.start, next.start.max(last.end)));
            unreported.add(phrase);
        }
        guessed.into_iter().for_each(|span| doubts.add(span));
        tape.apply(splice);
    }

    let mut start = 0;
    for end in (1..=tape.error()).filter(|&end| tape.phrase_start(end) == end) {
        let phrase = tape.span(std::mem::replace(&mut start, end)..end);
        if doubts.overlap(phrase) {
            doubts.add(phrase);
        }
    }
    // With more wrong in its phrase than was reported, a fix would only bring that to light.
    for error in errors.iter_mut().filter(|error| unreported.overlap(error.span)) {
        (error.suggestion, error.fixes) = (None, Vec::new());
    }
    let tokens = tape.tokens_from(0).map(|lexeme| (lexeme.token, lexeme.span)).collect();
    let garbled = doubts.0.into_iter().map(|(start, end)| Span::new(start, end)).collect();
    Repaired { tokens, as_written: lexemes, errors, garbled, is_nesting_guessed }
}

/// The repair to make at the error. It gets the parser past that token or drops it, so repair ends.
fn best_repair<'t>(tape: &'t Tape<'t>, count_errors: &dyn Fn(&Ast) -> usize) -> Contest<'t> {
    let (error, mut contest) = (tape.error(), Contest::new(tape));
    if let Some((splice, cost)) = braces::lost_brace(tape, count_errors) {
        contest.enter(splice, cost);
    }
    let is_between = |at| matches!(tape.place(at), Place::Block | Place::Class);
    if tape.get(error).is_none() && is_between(error) {
        return contest;
    }
    // The slip may be a little before the error, though not in an earlier statement.
    let earliest = error.saturating_sub(if tape.spend(0) { 32 } else { 1 });
    let window = (earliest..=error).rfind(|&at| is_between(at)).unwrap_or(earliest)..error + 1;
    if tape.ends_statement(error) {
        contest.edit(error..error, &[Token::Semicolon], 4);
    }
    pattern::foreign_habits(&mut contest, window.clone());
    edits::single_tokens(&mut contest, window.clone());
    edits::early_endings(&mut contest, window);
    contest
}

/// Disjoint stretches of the source: the end of each, by its start.
#[derive(Default)]
struct Regions(BTreeMap<u32, u32>);

impl Regions {
    fn add(&mut self, mut span: Span) {
        while let Some((start, end)) = self.last_overlap(span) {
            self.0.remove(&start);
            span = Span::new(span.start.min(start), span.end.max(end));
        }
        self.0.extend((!span.is_empty()).then_some((span.start, span.end)));
    }

    fn overlap(&self, span: Span) -> bool {
        self.last_overlap(span).is_some()
    }

    fn last_overlap(&self, span: Span) -> Option<(u32, u32)> {
        let last = self.0.range(..span.end).next_back().map(|(&start, &end)| (start, end));
        last.filter(|&(_, end)| end > span.start)
    }
}
