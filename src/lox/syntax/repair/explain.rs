//! Puts a plain edit into words. What was expected is asked of the parser.

use std::ops::Range;

use super::tape::{Place, Splice, Tape};
use super::trial::Account;
use crate::language::Finding;
use crate::lox::finding::{insertion, replacement, syntax_error};
use crate::lox::syntax::keyword::Keyword::{Class, Else, For, Fun, Print, Super, Var};
use crate::lox::syntax::lexer::Token::{self, *};
use crate::lox::syntax::lexer::end_of_line;
use crate::text::Quoted;

pub(super) fn explain(tape: &Tape<'_>, Splice { range, with }: &Splice) -> Account {
    let (added, start) = (Vec::from_iter(with.iter().map(|new| new.token)), range.start);
    if let Some(finding) = certain(tape, range.clone(), &added) {
        return (finding, Vec::new());
    }
    // A line that was cut off is to blame itself, and the error below it is not.
    let is_cut_off = range.is_empty() && tape.starts_line(start);
    let at = if is_cut_off { start } else { tape.error() };
    let first = start - usize::from(matches!(tape.place(start), Place::Inside | Place::Body));
    let end = range.end.max(at + usize::from(!is_cut_off && tape.get(at).is_some()));
    let finding = guess(tape, range.clone(), &added, at);
    (with_fix(tape, range.clone(), &added, finding), vec![tape.span(first..end)])
}

/// The mistakes after whose repair the code around them means what its writer meant.
fn certain(tape: &Tape<'_>, range: Range<usize>, added: &[Token]) -> Option<Finding> {
    let (at, span) = (range.start, tape.span(range.clone()));
    let removed = Vec::from_iter(tape.tokens_from(at).take(range.len()).map(|old| old.token));
    let say = |message, label| syntax_error(span, message, label);
    Some(match (&removed[..], added, tape.place(at)) {
        ([], [Semicolon], _) if tape.ends_statement(at) => {
            say("missing `;` at the end of the statement", "add `;` here").with_suggestion(";")
        }
        ([Comma], [Semicolon], _) if tape.ends_statement(at + 1) => {
            say("a statement ends with `;`, not `,`", "write `;`").with_suggestion(";")
        }
        ([], [RightBrace], _) => unclosed_brace(tape, at)?,
        ([], [LeftBrace], _) => {
            let finding = say("expected `{` to start the body", "missing here");
            let fix = [insertion(span.end, " {")];
            if tape.surplus > 0 { finding.with_fix("Insert `{`", fix) } else { finding }
        }
        ([RightBrace], [], Place::Block | Place::Class) => {
            say("this `}` closes nothing", "no `{` matches it")
                .with_help("remove it, or add the `{` that is missing above")
                .with_fix("Remove this", [replacement(span, "")])
        }
        ([Keyword(Else)], [], Place::Block) => {
            say("this `else` has no `if`", "no `if` ends just before it")
                .with_help("a branch of several statements needs `{` and `}`")
        }
        ([Name], [Keyword(keyword)], _) => {
            let message = format!("{} is not a keyword", Quoted(tape.text(range)));
            syntax_error(span, message, "misspelt").did_you_mean(keyword.text())
        }
        _ => return None,
    })
}

/// Any other mistake, which shows at the token `at`.
fn guess(tape: &Tape<'_>, range: Range<usize>, added: &[Token], at: usize) -> Finding {
    let span = tape.span(at..at + 1);
    let (mut depth, line) = (0, tape.tokens_from(at).take(100).take_while(|l| !l.starts_line));
    let closes_on_its_line = line.into_iter().any(|lexeme| {
        depth += i32::from(lexeme.token == LeftParen) - i32::from(lexeme.token == RightParen);
        depth < 0
    });
    match (tape.token(at), tape.open_paren(at), added) {
        (.., [Name]) if range.len() == 1 && matches!(tape.token(range.start), Some(Keyword(_))) => {
            let word = Quoted(tape.text(range.clone()));
            let message = format!("{word} is a keyword, so it cannot be a name");
            syntax_error(tape.span(range), message, "choose another name")
        }
        (Some(Invalid), ..) if !(range.is_empty() && tape.starts_line(at)) => {
            let (text, character) = (tape.text(at..at + 1), tape.text(at..at + 1).chars().next());
            let shown = match character.unwrap_or_default() {
                '`' => "a backtick".to_owned(),
                '!'..='~' => Quoted(text).to_string(),
                other => format!("the character U+{:04X}", u32::from(other)),
            };
            syntax_error(span, format!("{shown} has no meaning in Lox"), "not Lox")
        }
        (Some(RightParen), None, _) if added != [LeftParen] => {
            syntax_error(span, "this `)` closes nothing", "no `(` matches it")
        }
        (_, Some(opener), [RightParen, ..]) if range.is_empty() && !closes_on_its_line => {
            let opener = tape.span(opener..opener + 1);
            syntax_error(opener, "this `(` is never closed", "opened here")
                .with_related(tape.span(at..at), "expected `)` by here")
        }
        _ => unexpected(tape, added, at),
    }
}

/// "Expected this, found that", or only "expected this" at the end of a line.
fn unexpected(tape: &Tape<'_>, added: &[Token], at: usize) -> Finding {
    let (previous, accepts) = (tape.previous(at), |token| tape.accepts(at, token));
    let expected = match (tape.place(at), previous) {
        (Place::Class, _) => "a method",
        (Place::Block | Place::Body, _) => "a statement",
        _ if accepts(Missing) => "an expression after `$`",
        (_, Some(Dot)) => "a property name after `.`",
        (_, Some(Keyword(Super))) => "`.` and a method name after `super`",
        (_, Some(Keyword(Var | Fun | Class) | As)) => "a name after `$`",
        (_, Some(Less)) => "the name of a superclass",
        _ if accepts(Name) => "a parameter name",
        _ if accepts(LeftParen) && (added == [LeftParen] || !accepts(Plus)) => "`(` after `$`",
        _ if accepts(Comma) && accepts(Plus) => "`,` or `)` after the argument",
        _ if accepts(Comma) => "`,` or `)` after the parameter",
        _ if accepts(RightParen) => "`)` or an operator",
        _ if accepts(Plus) => "`;` or an operator",
        _ if accepts(Equal) => "`=` or `;` after the variable's name",
        _ if accepts(LeftBrace) => "`{` to start the body",
        _ => "`;`",
    };
    let quoted = |range| Quoted(tape.text(range)).to_string();
    let message = format!("expected {expected}").replace("`$`", &quoted(at.saturating_sub(1)..at));
    let finding = if tape.starts_line(at) && (!added.is_empty() || tape.get(at).is_none()) {
        syntax_error(tape.span(at..at), message, "missing here")
    } else {
        let message = format!("{message}, found {}", quoted(at..at + 1));
        syntax_error(tape.span(at..at + 1), message, "not expected here")
    };
    let help = match (tape.token(tape.phrase_start(at)), previous, tape.token(at)) {
        (_, Some(Keyword(Super)), _) => {
            "to run the superclass's initializer, write `super.init(…)`"
        }
        (Some(Keyword(For)), ..) => "a `for` header has three parts, with `;` between them",
        (Some(Keyword(Print)), _, Some(Comma)) => "to join strings, write `+`",
        _ => return finding,
    };
    finding.with_help(help)
}

/// Offers the edit as a fix, if it is at the error and only a matter of parentheses and separators.
fn with_fix(tape: &Tape<'_>, range: Range<usize>, added: &[Token], finding: Finding) -> Finding {
    const MARKS: [(Token, char); 4] =
        [(LeftParen, '('), (RightParen, ')'), (Comma, ','), (Semicolon, ';')];
    let mark = |token: &Token| MARKS.iter().find(|mark| mark.0 == *token).map(|mark| mark.1);
    let (old, new) = (tape.text(range.clone()), added.iter().map(mark).collect::<Option<Vec<_>>>());
    let is_plain = range.start == tape.error() && old.chars().all(|c| "(),; ".contains(c));
    let Some(new) = new.filter(|new| is_plain && (old.is_empty() || new != &['('])) else {
        return finding;
    };
    let new = std::string::String::from_iter(new);
    let title = crate::text::replacement_title(old.is_empty(), &new);
    finding.with_fix(title, [replacement(tape.span(range), new)])
}

/// Blames the block that a `}` before `at` would close.
fn unclosed_brace(tape: &Tape<'_>, at: usize) -> Option<Finding> {
    let (opener, gap) = (tape.opener(at)?, tape.span(at..at));
    let (brace, first) = (tape.get(opener)?, tape.span(opener + 1..opener + 2).start as usize);
    let edit = if tape.starts_line(at) && tape.starts_line(opener + 1) {
        let (width, end) = (usize::from(brace.indent), end_of_line(tape.source, gap.end as usize));
        let has_tabs = tape.source[..first].ends_with('\t');
        let indent = if has_tabs { "\t".repeat(width / 4) } else { " ".repeat(width.min(200)) };
        let line_end = if tape.source[end..].starts_with("\r\n") { "\r\n" } else { "\n" };
        insertion(end as u32, format!("{line_end}{indent}}}"))
    } else {
        insertion(gap.end, " }")
    };
    let finding = syntax_error(brace.span, "this `{` is never closed", "opened here");
    Some(finding.with_related(gap, "expected `}` after this").with_fix("Insert `}`", [edit]))
}
