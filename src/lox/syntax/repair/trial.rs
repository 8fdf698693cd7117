//! Tries each proposed repair against the parser, and keeps the best.

use std::ops::Range;

use super::tape::{Place, Splice, Tape};
use crate::Span;
use crate::language::Finding;
use crate::lox::syntax::lexer::Token;

/// How unlikely a repair is. An ordinary slip of one token costs about 10.
pub(super) type Cost = i32;

/// What to say of a repair, and the text that it only guesses at.
pub(super) type Account = (Finding, Vec<Span>);

/// Where the parser stops after a repair.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stop {
    /// At this token, so many past the error on its line, which suggests that the repair is wrong.
    SameLine(Span, usize),
    /// On a later line, which may well be another mistake.
    LaterLine,
    /// As far as it was asked to look, or at the end with only braces left open.
    Horizon,
    /// Nowhere: the whole file is correct now.
    Accepted,
}

/// The best repair so far: the cheapest, counting what it leaves wrong. The earliest wins a tie.
pub(super) struct Contest<'t> {
    pub(super) tape: &'t Tape<'t>,
    pub(super) splice: Splice,
    /// `None` for a plain edit.
    pub(super) account: Option<Account>,
    pub(super) stop: Stop,
    pub(super) cost: Cost,
}

impl<'t> Contest<'t> {
    /// Failing all else, the error is dropped or, at the end of the file, a block is closed.
    pub(super) fn new(tape: &'t Tape<'t>) -> Self {
        let error = tape.error();
        let splice = match tape.get(error) {
            Some(_) => tape.splice(error..error + 1, &[]),
            None => tape.splice(error..error, &[Token::RightBrace]),
        };
        Self { tape, splice, account: None, stop: Stop::Horizon, cost: Cost::MAX }
    }

    pub(super) fn edit(&mut self, range: Range<usize>, tokens: &[Token], cost: Cost) {
        if tokens.first().is_none_or(|&first| self.tape.accepts(range.start, first)) {
            self.enter(self.tape.splice(range, tokens), cost);
        }
    }

    /// Returns whether it is the best so far.
    pub(super) fn enter(&mut self, splice: Splice, mut cost: Cost) -> bool {
        const HORIZON: usize = 60;
        let (tape, Range { start, end }) = (self.tape, splice.range.clone());
        let is_inside = tape.is_indented(end, tape.phrase_start(start))
            || (!tape.starts_line(end) && tape.token(end).is_some_and(Token::is_statement_keyword));
        // A brace that upsets the balance of the file is an error yet to come.
        cost += match tape.braces_opened(&splice) {
            0 => 0,
            1 if tape.surplus > 0 => -10,
            -1 if tape.unclosed > 0 => -3 * Cost::from(start < end),
            // The body of a function or class, written with neither brace.
            1 if tape.place(start) == Place::Inside && is_inside => -3,
            _ => 25,
        };
        let outcome = if cost < self.cost { trial(tape, &splice, HORIZON) } else { None };
        let Some((stop, distance)) = outcome else { return false };
        cost += match stop {
            // What is recognised by its very words stays likely, as in `throw new Error();`.
            Stop::SameLine(..) if (0..=1).contains(&cost) => 10,
            Stop::SameLine(..) => 24 - distance.min(12) as Cost,
            Stop::LaterLine => 6,
            Stop::Horizon | Stop::Accepted => 0,
        };
        let is_best = cost < self.cost;
        if is_best {
            *self = Self { tape, splice, account: None, stop, cost };
        }
        is_best
    }
}

/// Parses with the edit made. Returns where the parser stops and how many tokens past the error that
/// is, up to `horizon`; or `None` if it does not get past the error.
pub(super) fn trial(tape: &Tape<'_>, splice: &Splice, horizon: usize) -> Option<(Stop, usize)> {
    let error = tape.get(tape.error()).map_or(u32::MAX, |error| error.span.start);
    let (mut stack, mut distance) = (tape.stack(splice.range.start), 0);
    let mut has_left_line = false;
    let tokens = splice.with.iter().copied().chain(tape.tokens_from(splice.range.end));
    for (count, lexeme) in tokens.enumerate() {
        tape.spend(1);
        let is_new = count < splice.with.len();
        let is_past = lexeme.span.start > error && !(is_new && lexeme.is_made_up);
        let Some(next) = tape.step(stack, Some(lexeme.token)) else {
            // The line may lack only its `;`, unless the repair has done nothing but shorten it.
            let lacks_semicolon = (distance > 0 || !splice.with.is_empty())
                && tape.step(stack, Some(Token::Semicolon)).is_some();
            has_left_line |=
                lexeme.starts_line && (lacks_semicolon || tape.place_of(stack) != Place::Inside);
            let stop =
                if has_left_line { Stop::LaterLine } else { Stop::SameLine(lexeme.span, distance) };
            return is_past.then_some((stop, distance));
        };
        has_left_line |= is_past && lexeme.starts_line;
        (stack, distance) = (next, distance + usize::from(is_past));
        if distance >= horizon && !is_new {
            return Some((Stop::Horizon, distance));
        }
    }
    let stop = match tape.place_of(stack) {
        _ if tape.step(stack, None).is_some() => Stop::Accepted,
        Place::Block | Place::Class => Stop::Horizon,
        _ if error == u32::MAX => return None,
        _ if has_left_line || tape.step(stack, Some(Token::Semicolon)).is_some() => Stop::LaterLine,
        _ => Stop::SameLine(Span::NONE, distance),
    };
    Some((stop, distance))
}
