//! Proposes the plain repairs: one token added, dropped or changed, or a phrase finished early.

use std::ops::Range;

use super::tape::{Place, Tape};
use super::trial::{Contest, Cost};
use crate::lox::syntax::keyword::Keyword::{self, For, If, Var, While};
use crate::lox::syntax::lexer::Token::{self, *};
use crate::text::edit_distance;

/// The tokens worth adding, by their cost from 7 up. `+` stands for any operator.
const ADDED: [&[Token]; 4] = [
    &[RightParen],
    &[Comma],
    &[Semicolon, LeftParen, LeftBrace, RightBrace, Missing, Name, Equal],
    &[Plus, Dot],
];

/// Edits of one token: any at the error, and in the `window` before it those that show up late.
pub(super) fn single_tokens(contest: &mut Contest<'_>, window: Range<usize>) {
    let (tape, at) = (contest.tape, contest.tape.error());
    let added = (7..).zip(ADDED).flat_map(|(cost, all)| all.iter().map(move |&new| (new, cost)));
    for (token, cost) in added.clone() {
        // A lone word is more often an operand, as in `print Hello world;`, than a statement.
        let is_lone = token == Semicolon && tape.token(at + 1) == Some(Semicolon);
        contest.edit(at..at, &[token], cost + 2 * Cost::from(is_lone));
    }
    for earlier in window.rev() {
        mistaken_word(contest, earlier);
        contest.edit(earlier..earlier, &[LeftParen], 11);
    }
    let Some(found) = tape.token(at) else { return };
    let is_word = found.only_starts_operand() || matches!(found, Keyword(_));
    // A word that starts a line is seldom the slip: more likely the line above is unfinished.
    if is_word && tape.starts_line(at) && tape.place(at) != Place::Block {
        return;
    }
    // In a statement that starts with `.size`, the object is lost, and `size` is no variable.
    let is_property = found == Dot && tape.place(at) != Place::Inside;
    let rarity = if is_word || is_property { 3 } else { 0 };
    contest.edit(at..at + 1, &[], 8 + rarity);
    added.for_each(|(token, cost)| contest.edit(at..at + 1, &[token], cost + 1 + rarity));
    if found == Semicolon && tape.token(at + 1) == Some(RightParen) {
        contest.edit(at..at + 2, &[RightParen, Semicolon], 7);
    }
}

/// A keyword that is misspelt, used as a name, or run into the next word for want of a `(`.
fn mistaken_word(contest: &mut Contest<'_>, at: usize) {
    let (tape, here, next) = (contest.tape, at..at + 1, contest.tape.token(at + 1));
    if let Some(Keyword(keyword)) = tape.token(at) {
        let is_name = match tape.place(at) {
            Place::Inside => at == tape.error() && !tape.starts_line(at),
            Place::Class => !matches!(keyword, If | While | For) && next != Some(Name),
            Place::Block | Place::Body => keyword != Var && next == Some(Equal),
        };
        return if is_name {
            contest.edit(here, &[Name], 7)
        };
    }
    let word = if tape.token(at) == Some(Name) { tape.text(here.clone()) } else { "" };
    let is_alone = tape.starts_line(at + 1) && next != Some(LeftBrace);
    // A declared `Foo` is seldom a misspelt `for`. And `add` in `int add(…)` is a slip away from
    // `and`, but the habit there explains more.
    let is_doubtful = is_alone || tape.is_declared(here.clone());
    let cost = if is_doubtful { 6 } else { Cost::from(tape.place(at) == Place::Inside) };
    for keyword in Keyword::ALL {
        let (text, slips) = (keyword.text(), (keyword.text().len() / 3).max(1));
        let is_near = word.len() > 1 && word.len().abs_diff(text.len()) <= slips;
        if is_near && edit_distance(&word.to_ascii_lowercase(), text) <= slips {
            contest.edit(here.clone(), &[Keyword(keyword)], cost);
        }
        if let (If | While | For, Some(rest)) = (keyword, word.strip_prefix(text)) {
            let rest = if rest == "var" { Keyword(Var) } else { Missing };
            contest.edit(here.clone(), &[Keyword(keyword), LeftParen, rest], 9);
        }
    }
}

/// Finishes the phrase: at the end of a line in the `window`, or at the error after dropping a few
/// tokens. This is what mends half-typed code.
pub(super) fn early_endings(contest: &mut Contest<'_>, window: Range<usize>) {
    const MOST: usize = 6;
    let tape = contest.tape;
    for at in window.rev() {
        let header = tape.phrase_start(at.saturating_sub(1));
        let is_cut_off = tape.starts_line(at) && !tape.is_indented(at, header);
        if contest.cost <= 7 || (at < tape.error() && !is_cut_off) {
            continue;
        }
        let ending = ending(tape, at);
        let is_plain = |at| !matches!(tape.token(at), Some(LeftBrace | RightBrace));
        let droppable = (at..at + MOST).take_while(|&at| !tape.starts_line(at) && is_plain(at));
        for dropped in 0..=droppable.count() {
            for length in (0..ending.len().min(MOST)).chain([ending.len()]) {
                let cost = if is_cut_off { 7 } else { 6 + 3 * length + 6 * dropped };
                contest.edit(at..at + dropped, &ending[..length], cost as Cost);
            }
        }
    }
}

/// The shortest way to finish the statement that is being read before `at`.
fn ending(tape: &Tape<'_>, at: usize) -> Vec<Token> {
    let (mut stack, mut ending) = (tape.stack(at), Vec::new());
    // Past the budget it is kept short, except at the end of the file, which nothing else can mend.
    while tape.spend(1) || ending.len() < 8 || tape.get(at).is_none() {
        let choices: &[Token] = match tape.place_of(stack) {
            _ if ending.last() == Some(&LeftBrace) => &[RightBrace],
            Place::Block | Place::Class => &[],
            _ => &[RightParen, Semicolon, Missing, Name, LeftBrace, LeftParen, Dot, String],
        };
        let next = choices.iter().find_map(|&new| Some((new, tape.step(stack, Some(new))?)));
        let Some((token, after)) = next else { break };
        ending.push(token);
        stack = after;
    }
    ending
}
