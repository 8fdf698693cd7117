//! Finds where a brace was lost, which may be far above the token that the parser stops at.
//!
//! ```text
//! fun f() {
//!   if (a) {
//!     one();      votes to stay in the `if`
//!   two();        votes to leave it
//! }               votes to close `f`, not the `if`
//! ```
//!
//! A `}` put in any gap moves the lines after it out of the blocks that are open there. Each line
//! votes by its indentation, and a gap's score is the sum of the votes that it overrules, so one
//! uneven line cannot outweigh the rest. A lost `{` is the same problem, read from the end of the file.
//!
//! The votes only order the gaps. The parser then rules out those that do not mend the error, and
//! the resolver picks the one that leaves the fewest errors.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::recogniser::Stack;
use super::tape::{Place, Splice, Tape};
use super::trial::{Cost, Stop, trial};
use crate::lox::syntax::ast::Ast;
use crate::lox::syntax::keyword::Keyword::{Class, Else, Fun, If};
use crate::lox::syntax::lexer::Token::{self, *};
use crate::lox::syntax::parser::build_repaired_tree;

/// The weight of one line's vote.
const VOTE: Cost = 8;

/// What a token says about the nesting, with the indentation of its statement.
#[derive(Clone, Copy)]
enum Mark {
    Open(Cost),
    Close(Cost),
    Line(Cost),
    /// A line that starts a function or class, which other things being equal is not nested.
    Declaration(Cost),
    Nothing,
}

/// The best edit of one brace that gets the parser past the error, if the braces are to blame.
pub(super) fn lost_brace(tape: &Tape<'_>, judge: &dyn Fn(&Ast) -> usize) -> Option<(Splice, Cost)> {
    const MOST_TRIED: usize = 400;
    const MOST_COMPARED: usize = 12;
    if tape.unclosed + tape.surplus == 0 || !tape.spend(0) || !is_only_misplaced(tape) {
        return None;
    }
    let (candidates, mut compared) = (candidates(tape), Vec::new());
    for &(score, Reverse(at), brace) in candidates.iter().take(MOST_TRIED) {
        let splice = tape.splice(at..at + usize::from(brace.is_none()), brace.as_slice());
        if let Some((stop, distance)) = trial(tape, &splice, usize::MAX) {
            let before = tape.tokens_from(0).take(at).chain(splice.with.iter().copied());
            let mut tokens =
                before.chain(tape.tokens_from(splice.range.end)).map(|l| (l.token, l.span));
            let tree =
                (stop == Stop::Accepted).then(|| build_repaired_tree(&mut tokens).ok()).flatten();
            let errors = tree.map_or(usize::MAX, |tree| judge(&tree.ast));
            // No other repair can do better than to make the whole file correct.
            let regret = if stop == Stop::Accepted { 0 } else { score - candidates[0].0 };
            let cost = regret / 2 - 20;
            compared.push(((Reverse(distance), errors), (splice, cost)));
            if errors == 0 || stop == Stop::Horizon {
                break;
            }
        }
        if compared.len() == MOST_COMPARED || !tape.spend(0) {
            break;
        }
    }
    compared.into_iter().min_by_key(|(faults, _)| *faults).map(|(_, best)| best)
}

/// Whether the phrase with the error would be right in another kind of block.
fn is_only_misplaced(tape: &Tape<'_>) -> bool {
    const SURROUNDINGS: [&[Token]; 3] = [
        &[LeftBrace],
        &[Keyword(Class), Name, LeftBrace],
        &[Keyword(If), LeftParen, Name, RightParen, LeftBrace, RightBrace],
    ];
    let (start, error) = (tape.phrase_start(tape.error()), tape.error());
    let fits = |before: &[Token]| {
        let mut tokens =
            before.iter().map(|&token| Some(token)).chain((start..=error).map(|at| tape.token(at)));
        tokens.try_fold(Stack::default(), |stack, token| tape.step(stack, token)).is_some()
    };
    tape.spend(error - start);
    tape.place(error) != Place::Body
        && (SURROUNDINGS.into_iter().any(fits) || (start == error && tape.get(error).is_none()))
}

/// Each brace to put in a gap, or `None` to drop the one after it, with its score. The best come first.
fn candidates(tape: &Tape<'_>) -> Vec<(Cost, Reverse<usize>, Option<Token>)> {
    let (marks, step) = marks(tape);
    tape.spend(marks.len());
    let mid_line = |at| 2 * Cost::from(!tape.starts_line(at));
    let mut candidates = Vec::new();
    if tape.unclosed > 0 {
        let gaps = scores(&marks, step).into_iter().take(tape.error() + 1).enumerate();
        for (at, score) in
            gaps.filter(|&(at, _)| tape.phrase_start(at) == at && tape.accepts(at, RightBrace))
        {
            let Some(score) = score else { continue };
            candidates.push((score + mid_line(at), Reverse(at), Some(RightBrace)));
            if at == tape.error() && tape.token(at) == Some(LeftBrace) {
                candidates.push((score, Reverse(at), None));
            }
        }
    }
    if tape.surplus > 0 {
        let mirrored = marks.iter().rev().map(|&mark| match mark {
            Mark::Open(indent) => Mark::Close(indent),
            Mark::Close(indent) => Mark::Open(indent),
            line => line,
        });
        let gaps = scores(&Vec::from_iter(mirrored), step).into_iter().rev().take(tape.error() + 1);
        for (at, score) in gaps.enumerate().filter_map(|(at, score)| Some((at, score?))) {
            if tape.token(at) == Some(RightBrace) {
                candidates.push((score + 3, Reverse(at), None));
            }
            let oddity = match tape.place(at) {
                Place::Body if tape.token(at) == Some(LeftBrace) => continue,
                Place::Body => 2 * Cost::from(!tape.is_indented(at, tape.phrase_start(at - 1))),
                // Few blocks stand alone.
                Place::Block => VOTE + mid_line(at),
                Place::Class | Place::Inside => continue,
            };
            candidates.push((score + oddity, Reverse(at), Some(LeftBrace)));
        }
    }
    candidates.sort_by_key(|&(score, at, _)| (score, at));
    candidates
}

/// A mark for each token, and the commonest step by which the file indents a block.
fn marks(tape: &Tape<'_>) -> (Vec<Mark>, Cost) {
    let (mut marks, mut steps) = (Vec::new(), BTreeMap::<Cost, usize>::new());
    let (mut previous, mut indent, mut depth, mut lines) = (Semicolon, 0, 0, Vec::new());
    for lexeme in tape.tokens_from(0) {
        let follows_statement = matches!(previous, Semicolon | LeftBrace | RightBrace);
        let continues_line = !follows_statement
            && (lexeme.token.is_only_infix()
                || !(previous.ends_operand() || previous == Keyword(Else)));
        depth -= Cost::from(lexeme.token == RightBrace);
        if lexeme.starts_line && !continues_line {
            let step = Cost::from(lexeme.indent) - indent;
            indent += step;
            lines.push((marks.len(), indent, depth));
            *steps.entry(step).or_default() +=
                usize::from(previous == LeftBrace && lexeme.token != RightBrace);
        }
        marks.push(match lexeme.token {
            LeftBrace => Mark::Open(indent),
            RightBrace => Mark::Close(indent),
            _ if !(lexeme.starts_line && follows_statement) => Mark::Nothing,
            Keyword(Fun | Class) => Mark::Declaration(indent),
            _ => Mark::Line(indent),
        });
        (previous, depth) = (lexeme.token, depth + Cost::from(lexeme.token == LeftBrace));
    }
    let step = steps.range(0..).filter(|&(_, &count)| count > 0).max_by_key(|&(_, count)| count);
    let step = step.map_or(2, |(&step, _)| step);
    // A whole block is measured against the line of its brace, so an uneven one would sway many votes.
    // It gets the median of its own indentation and those that its two neighbours call for. That
    // evens out one line, and keeps the lasting shift that a lost brace makes.
    for three in lines.windows(3) {
        let ((start, own, depth), (end, ..)) = (three[1], three[2]);
        let [above, below] = [three[0], three[2]]
            .map(|(_, indent, other)| indent + (depth - other).clamp(-100, 100) * step);
        for mark in &mut marks[start..end] {
            if let Mark::Open(indent) | Mark::Close(indent) = mark {
                *indent = own.clamp(above.min(below), above.max(below));
            }
        }
    }
    (marks, step)
}

/// For each gap, how much worse the indentation fits with a closer there. `None` for the gaps before
/// the first block that is never closed.
fn scores(marks: &[Mark], step: Cost) -> Vec<Option<Cost>> {
    let (mut open, mut changes) = (Vec::new(), vec![0; marks.len() + 1]);
    for (at, &mark) in marks.iter().enumerate() {
        let vote = |indent: Cost, moved: Cost, kept: Cost| {
            ((indent - moved).abs() - (indent - kept).abs()).clamp(-step, step) * VOTE / step.max(1)
        };
        let vote = match (mark, &open[..]) {
            (Mark::Line(indent), &[.., (_, header)]) => vote(indent, header, header + step),
            (Mark::Declaration(at), &[.., (_, header)]) => vote(at, header, header + step) - 1,
            (Mark::Close(indent), &[.., (_, outer), (_, header)]) => vote(indent, outer, header),
            _ => 0,
        };
        // The vote counts in every gap from the start of the token's block up to the token.
        if let Some(&(opener, _)) = open.last() {
            changes[opener + 1] += vote;
            changes[at + 1] -= vote;
        }
        match mark {
            Mark::Open(indent) => open.push((at, indent)),
            Mark::Close(_) => drop(open.pop()),
            _ => {}
        }
    }
    let first_unclosed = open.first().map_or(marks.len(), |&(opener, _)| opener);
    let sums = changes.into_iter().scan(0, |sum: &mut Cost, change| {
        *sum += change;
        Some(*sum)
    });
    sums.enumerate().map(|(at, sum)| (at > first_unclosed).then_some(sum)).collect()
}
