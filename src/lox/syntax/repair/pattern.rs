//! Matches the rows of [`HABITS`] against the tokens near an error, and proposes their readings.

use std::ops::Range;
use std::sync::LazyLock;

use super::habits::{Context, HABITS, Habit};
use super::tape::{Place, Splice, Tape};
use super::trial::Contest;
use crate::Span;
use crate::language::Finding;
use crate::lox::finding::{replacement, syntax_error};
use crate::lox::syntax::keyword::Keyword::{Else, This};
use crate::lox::syntax::lexer::Lexer;
use crate::lox::syntax::lexer::Token::{
    self, Dot, Invalid, Keyword, LeftBrace, LeftParen, Missing, Name, Plus, RightBrace, RightParen,
    Semicolon,
};
use crate::text::Quoted;
use crate::text::replacement_title;

struct Pattern {
    elements: Vec<Element>,
    /// The elements to replace.
    focus: Range<usize>,
}

struct Element {
    choices: Vec<&'static str>,
    is_optional: bool,
}

static PATTERNS: LazyLock<Vec<Pattern>> =
    LazyLock::new(|| HABITS.iter().map(|habit| Pattern::new(habit.pattern)).collect());

pub(super) fn foreign_habits(contest: &mut Contest<'_>, window: Range<usize>) {
    let tape = contest.tape;
    for (habit, pattern) in HABITS.iter().zip(&*PATTERNS) {
        tape.spend(window.len());
        for parts in window.clone().filter_map(|at| pattern.parts(tape, at, habit.context)) {
            // With no telling word, a `{` that starts a line may just be a block after a lost `;`.
            // But a name that no block around it declares is likelier being declared here.
            let is_block = |at| tape.token(at) == Some(LeftBrace) && tape.starts_line(at);
            let is_split = pattern.elements[0].choices[0] == "NAME"
                && (!habit.is_exact || tape.is_declared(parts[0].clone()))
                && parts.iter().any(|part| is_block(part.start));
            let cost = if habit.is_last_resort { 14 } else { 1 + 4 * i32::from(is_split) };
            let range = parts[pattern.focus.start].start..parts[pattern.focus.end - 1].end;
            if range.start <= tape.error() && cost < contest.cost {
                let found = Match { tape, habit, range, parts };
                let (splice, guessed) = found.reading();
                if contest.enter(splice, cost) {
                    contest.account = Some((found.finding(), guessed));
                }
            }
        }
    }
}

impl Pattern {
    fn new(text: &'static str) -> Self {
        let (mut elements, mut start, mut end) = (Vec::new(), 0, None);
        for word in text.split(' ') {
            let required = word.strip_suffix('?').filter(|rest| !rest.is_empty());
            let is_optional = required.is_some();
            let choices = required.unwrap_or(word).split('|').collect();
            match word {
                "«" => start = elements.len(),
                "»" => end = Some(elements.len()),
                "|" | "||" => elements.push(Element { choices: vec![word], is_optional }),
                _ => elements.push(Element { choices, is_optional }),
            }
        }
        Self { focus: start..end.unwrap_or(elements.len()), elements }
    }

    /// The tokens that each element matches, if they all do from `start` on. It never backtracks.
    fn parts(&self, tape: &Tape<'_>, start: usize, context: Context) -> Option<Vec<Range<usize>>> {
        let (mut parts, mut at) = (Vec::new(), start);
        for (index, element) in self.elements.iter().enumerate() {
            let next = self.elements.get(index + 1).filter(|next| !next.is_optional);
            let is_at_brace = tape.token(at) == Some(LeftBrace)
                || matches!(tape.previous(at), Some(LeftBrace | RightBrace));
            let is_cut_off = index > 0 && tape.starts_line(at) && !is_at_brace;
            let end = match element.choices[..] {
                _ if index == 0 && !context.holds(tape, start) => return None,
                ["…"] if is_cut_off => Some(at),
                ["…"] => Some(skip_until(tape, at, next)),
                _ if is_cut_off => None,
                _ => element.end(tape, at),
            };
            let end = end.or(element.is_optional.then_some(at))?;
            parts.push(at..end);
            at = end;
        }
        (at > start).then_some(parts)
    }
}

impl Context {
    fn holds(self, tape: &Tape<'_>, at: usize) -> bool {
        match self {
            Self::Anywhere => true,
            Self::Statement => matches!(tape.place(at), Place::Block | Place::Body),
            Self::Body => {
                tape.place(at) == Place::Body
                    && (!tape.starts_line(at) || tape.is_indented(at, tape.phrase_start(at - 1)))
            }
            Self::Member => tape.place(at) == Place::Class,
            Self::MidLine => tape.place(at) == Place::Inside && !tape.starts_line(at),
            Self::In(keywords) => (keywords.iter())
                .any(|&first| tape.token(tape.phrase_start(at)) == Some(Keyword(first))),
        }
    }
}

impl Element {
    /// The token after a match that starts at `at`.
    fn end(&self, tape: &Tape<'_>, at: usize) -> Option<usize> {
        let lexeme = tape.get(at).filter(|lexeme| !lexeme.is_made_up)?;
        let (token, rest) = (lexeme.token, &tape.source[lexeme.span.start as usize..]);
        self.choices.iter().find_map(|&choice| match choice {
            "NAME" => (token == Name).then_some(at + 1),
            "STRING" => (token == Token::String).then_some(at + 1),
            "KEYWORD" => token.is_statement_keyword().then_some(at + 1),
            "ATOM" => token.only_starts_operand().then_some(at + 1),
            "PATH" => end_of_path(tape, at),
            "(…)" | "{…}" | "[…]" => {
                rest.starts_with(&choice[..1]).then(|| end_of_brackets(tape, at))?
            }
            // The lexer splits a foreign operator into several tokens.
            _ if rest.starts_with(choice) => {
                (at + 1..=at + 3).find(|&end| tape.text(at..end) == choice)
            }
            _ => None,
        })
    }
}

fn end_of_path(tape: &Tape<'_>, at: usize) -> Option<usize> {
    let begins = matches!(
        tape.previous(at),
        None | Some(Semicolon | LeftBrace | RightBrace | RightParen | Keyword(Else))
    ) || (tape.previous(at) == Some(Plus) && tape.previous(at - 1) == Some(Plus));
    let is_link = |&end: &usize| (tape.token(end), tape.token(end + 1)) == (Some(Dot), Some(Name));
    let end = (at + 1..).step_by(2).take(8).find(|end| !is_link(end))?;
    (begins && matches!(tape.token(at)?, Name | Keyword(This))).then_some(end)
}

/// The token after the closer of the bracket at `opener`.
fn end_of_brackets(tape: &Tape<'_>, opener: usize) -> Option<usize> {
    let mut awaited = Vec::new();
    for (at, lexeme) in (opener..).zip(tape.tokens_from(opener)) {
        match (lexeme.token, tape.source.as_bytes().get(lexeme.span.start as usize)) {
            _ if !tape.spend(1) && at > opener + 30 => break,
            (LeftParen, _) => awaited.push(RightParen),
            (LeftBrace, _) => awaited.push(RightBrace),
            (Invalid, Some(b'[')) => awaited.push(Invalid),
            (closer @ (RightParen | RightBrace), _) | (closer @ Invalid, Some(b']')) => {
                awaited.pop().filter(|&awaited| awaited == closer)?;
            }
            _ => {}
        }
        if awaited.is_empty() {
            return Some(at + 1);
        }
    }
    None
}

/// Where `next` matches, or else the line or the statement ends. Parentheses are skipped whole.
fn skip_until(tape: &Tape<'_>, start: usize, next: Option<&Element>) -> usize {
    let mut at = start;
    while next.is_none_or(|next| next.end(tape, at).is_none()) && (tape.spend(1) || at < start + 30)
    {
        at = match tape.token(at) {
            _ if at > start && tape.starts_line(at) => break,
            None | Some(Semicolon | RightParen | LeftBrace | RightBrace) => break,
            Some(LeftParen) => end_of_brackets(tape, at).unwrap_or(at + 1),
            Some(_) => at + 1,
        };
    }
    at
}

struct Match<'a> {
    tape: &'a Tape<'a>,
    habit: &'static Habit,
    /// The tokens to replace.
    range: Range<usize>,
    parts: Vec<Range<usize>>,
}

impl Match<'_> {
    /// Each run of plain text in a template, with the part that the `$` after it names.
    fn pieces(&self, template: &'static str) -> impl Iterator<Item = (&str, Option<Range<usize>>)> {
        let texts = template.split('$').enumerate().map(|(count, text)| &text[count.min(1)..]);
        let numbers =
            template.split('$').skip(1).map(|text| usize::from(text.as_bytes()[0] - b'0'));
        texts.zip(numbers.map(|number| Some(self.parts[number].clone())).chain([None]))
    }

    /// The edit, and the text that it leaves in doubt. New tokens take the place of dropped ones.
    fn reading(&self) -> (Splice, Vec<Span>) {
        let (tape, range) = (self.tape, self.range.clone());
        let (mut with, mut guessed, mut at) = (Vec::new(), Vec::new(), range.start);
        for (text, kept) in self.pieces(self.habit.reading) {
            let kept = kept.unwrap_or(range.end..range.end);
            let dropped = at..kept.start;
            // A reading has no name of its own but `_`.
            let tokens =
                Lexer::new(text).map(|(token, _)| if token == Name { Missing } else { token });
            with.extend(tokens.map(|token| tape.new_token(token, dropped.clone())));
            with.extend(tape.tokens_from(kept.start).take(kept.len()));
            guessed
                .extend((!self.habit.is_exact && !dropped.is_empty()).then(|| tape.span(dropped)));
            at = kept.end;
        }
        (Splice { range, with }, guessed)
    }

    fn finding(&self) -> Finding {
        let Self { tape, habit, ref range, .. } = *self;
        let filled = |template, show: fn(&str) -> String| -> String {
            let text = |part: Option<_>| show(part.map_or("", |part| tape.text(part)));
            self.pieces(template).map(|(plain, part)| plain.to_owned() + &text(part)).collect()
        };
        let words = |template| filled(template, |text| Quoted(text).to_string().replace('`', ""));
        // Of a long construct with no fix, only the first word is marked.
        let (whole, is_short) = (tape.span(range.clone()), range.len() <= 3);
        let first = tape.span(range.start..range.start + 1);
        let span = if is_short || habit.fix.is_some() { whole } else { first };
        let mut finding = syntax_error(span, words(habit.message), "not Lox");
        finding.help = habit.help.map(words);
        let Some(mut fix) = habit.fix.map(|fix| filled(fix, str::to_owned)) else { return finding };
        // A word must not run into its neighbours.
        let is_letter = |c: char| c.is_alphanumeric() || c == '_';
        let (before, after) =
            (&tape.source[..whole.start as usize], &tape.source[whole.end as usize..]);
        if fix.starts_with(is_letter) && before.ends_with(is_letter) {
            fix.insert(0, ' ');
        }
        if fix.ends_with(is_letter) && after.starts_with(is_letter) {
            fix.push(' ');
        }
        let title = replacement_title(false, &fix);
        if habit.is_exact {
            finding.label = title.replacen('R', "r", 1);
        }
        match is_short && !fix.contains('(') {
            true => finding.with_suggestion(fix),
            false => finding.with_fix(title, [replacement(whole, fix)]),
        }
    }
}
