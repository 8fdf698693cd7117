//! Undefined names that were meant as keywords, of Lox or of another language.

use crate::lox::analysis::Analysis;
use crate::lox::resolve::Use;
use crate::lox::syntax::is_well_formed;
use crate::lox::syntax::keyword::Keyword;
use crate::lox::syntax::lexeme::Lexeme;
use crate::lox::syntax::lexer::Token;
use crate::text::edit_distance;

/// Advice, and perhaps a replacement, for a word that is special in other languages.
pub(super) fn foreign_word(
    analysis: &Analysis,
    used: Use<'_>,
    in_method: bool,
) -> Option<(String, Option<&'static str>)> {
    let advice = |text: &str| Some((text.to_owned(), None));
    let lox = match used.name() {
        "null" | "NULL" | "None" | "undefined" | "nullptr" => "nil",
        "not" => "!",
        "self" if in_method => "this",
        "println" | "printf" | "puts" | "echo" => "print",
        "break" => {
            return advice(
                "Lox has no `break`; test a flag in the loop's condition, or `return` from a function",
            );
        }
        "continue" => {
            return advice("Lox has no `continue`; put the rest of the loop's body in an `if`");
        }
        "console" | "Console" | "System" | "cout" => {
            return advice("Lox prints with `print value;`");
        }
        "throw" => return advice("Lox has no exceptions; `print_error(…)` and `exit(1)` give up"),
        "import" | "require" | "include" => {
            return advice("write `import \"file.lox\";` or `import \"file.lox\" as name;`");
        }
        _ => return None,
    };
    let help = format!("Lox writes `{}` as `{lox}`", used.name());
    Some((help, Some(lox).filter(|lox| fits(analysis, used, lox))))
}

/// A keyword that could stand in the use's place, and that it is a slip for.
pub(super) fn nearest_keyword(
    analysis: &Analysis,
    used: Use<'_>,
    in_method: bool,
) -> Option<&'static str> {
    let word = Some(used.name()).filter(|word| word.len() < 10)?.to_ascii_lowercase();
    let is_allowed = |keyword: &Keyword| match keyword {
        Keyword::This | Keyword::Super => in_method,
        Keyword::Return => used.scope().function().is_some(),
        _ => matches!(keyword, Keyword::True | Keyword::False | Keyword::Nil | Keyword::Print),
    };
    Keyword::ALL.into_iter().filter(is_allowed).map(Keyword::text).find(|keyword| {
        edit_distance(&word, keyword) <= word.len() / 3 && fits(analysis, used, keyword)
    })
}

/// Whether the statement around `used` would still parse with `word` in its place. If it cannot be
/// parsed by itself, as a header cannot, only a value is taken to fit.
fn fits(analysis: &Analysis, used: Use<'_>, word: &str) -> bool {
    const MOST_TOKENS: usize = 100;
    let (lexemes, span) = (analysis.lexemes(), used.span());
    let (before, after) = lexemes.split_at(lexemes.partition_point(|l| l.span.start < span.start));
    let is_inside = |lexeme: &&Lexeme| {
        use Token::{Keyword as Word, LeftBrace, RightBrace, Semicolon};
        !matches!(lexeme.token, Semicolon | LeftBrace | RightBrace | Word(Keyword::Else))
    };
    let first = before.iter().rev().take(MOST_TOKENS).take_while(is_inside).last();
    let last = after.iter().take(MOST_TOKENS).take_while(is_inside).last();
    let head = &analysis.source[first.map_or(span, |l| l.span).start as usize..span.start as usize];
    let tail = &analysis.source[span.end as usize..last.map_or(span, |l| l.span).end as usize];
    let parses_with = |word| {
        [";", "{}"].iter().any(|ending| is_well_formed(&format!("{head}{word}{tail}{ending}")))
    };
    let is_value = matches!(word, "nil" | "true" | "false" | "this") && !used.access().writes();
    parses_with(word) || (is_value && !parses_with(used.name()))
}
