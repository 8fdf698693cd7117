//! Mends the heads of declarations and `for` loops. A broken declaration still declares its name.

use super::cursor::Cursor;
use super::expressions::{self, Within};
use super::words;
use crate::lox::finding::Finding;
use crate::lox::syntax::keyword::Keyword;
use crate::lox::syntax::lexer::Token;

/// All that follows `var`.
pub(super) fn variables(cursor: &mut Cursor<'_>) {
    variable(cursor, Within::Initializer);
    while cursor.at(Token::Comma) && !cursor.at_comma_for_semicolon() {
        let finding = Finding::syntax(
            cursor.span(),
            "each variable needs its own `var`",
            "not expected here",
        );
        cursor.fail(finding.suggest("; var"));
        cursor.copy_as(Token::Semicolon);
        cursor.insert(Token::Keyword(Keyword::Var));
        variable(cursor, Within::Initializer);
    }
    cursor.terminate();
}

/// The name and parameters of a function.
pub(super) fn function_head(cursor: &mut Cursor<'_>) {
    name(cursor, "a function name");
    let (opener, is_closed) = (cursor.span(), cursor.closer(0).is_some());
    if !cursor.accept(Token::LeftParen) {
        cursor.expected("`(` after the function's name");
        cursor.insert(Token::LeftParen);
    }
    let is_inside = |cursor: &Cursor<'_>| {
        let next = if is_closed { cursor.peek(0) } else { cursor.peek_inline(0) };
        next.is_some_and(|token| token != Token::RightParen && !ends_head(token))
    };
    while is_inside(cursor) {
        name(cursor, "a parameter name");
        if is_inside(cursor) && !cursor.at(Token::Comma) {
            cursor.expected("`,` or `)` after the parameter");
            // A second name is a parameter too; a type or a default value is not.
            if !cursor.at(Token::Name) {
                while is_inside(cursor) && !cursor.at(Token::Comma) {
                    cursor.skip_tree();
                }
            }
        }
        let has_comma = cursor.at(Token::Comma);
        cursor.skip(has_comma.into());
        if is_inside(cursor) {
            cursor.insert(Token::Comma);
        } else if has_comma {
            cursor.expected("a parameter name");
        }
    }
    if !cursor.accept(Token::RightParen) {
        cursor.unclosed_paren(opener);
        cursor.insert(Token::RightParen);
    }
    skip_to_body(cursor);
}

/// The name and superclass of a class.
pub(super) fn class_head(cursor: &mut Cursor<'_>) {
    name(cursor, "a class name");
    let is_foreign = matches!(cursor.text(), "extends" | ":" | "(")
        && cursor.peek_inline(1) == Some(Token::Name);
    if is_foreign {
        let mut finding =
            Finding::syntax(cursor.span(), "Lox names a superclass after `<`", "write `<`");
        if !cursor.at(Token::LeftParen) {
            finding = finding.suggest("<");
        }
        cursor.fail(finding);
    }
    if is_foreign || (cursor.at(Token::Less) && cursor.peek(1) == Some(Token::Name)) {
        cursor.copy_as(Token::Less);
        cursor.copy();
        if cursor.peek(1) == Some(Token::Name) && cursor.accept(Token::Dot) {
            cursor.copy();
        }
    } else if cursor.at(Token::Less) {
        cursor.skip(1);
        cursor.expected("the name of a superclass");
    }
    skip_to_body(cursor);
}

/// The head of a method. Returns false if it skipped something else instead.
pub(super) fn method_head(cursor: &mut Cursor<'_>) -> bool {
    if matches!(cursor.peek(0), Some(Token::Semicolon | Token::Comma)) {
        cursor.report(
            Finding::syntax(cursor.span(), "nothing stands between methods", "remove this")
                .suggest(""),
        );
        cursor.skip(1);
        return false;
    }
    if matches!(cursor.peek(0), Some(Token::Name | Token::Keyword(_)))
        && cursor.peek_inline(1) == Some(Token::Name)
        && cursor.peek(2) == Some(Token::LeftParen)
    {
        let finding =
            Finding::syntax(cursor.span(), "a method starts with its name", "remove this word");
        cursor.report(finding.suggest(""));
        cursor.skip(1);
    }
    if starts_method(cursor) {
        function_head(cursor);
        return true;
    }
    let finding =
        Finding::syntax(cursor.span(), "a class body holds only methods", "expected a method here");
    cursor.fail(finding.help(
        "a method looks like `name() { … }`; fields are set in `init`, as in `this.size = 0;`",
    ));
    loop {
        let ends_member = matches!(cursor.peek(0), Some(Token::Semicolon | Token::LeftBrace));
        if cursor.at(Token::LeftBrace) && cursor.closer(0).is_none() {
            cursor.brackets.missing_closers = cursor.brackets.missing_closers.saturating_sub(1);
        }
        cursor.skip_tree();
        if ends_member || matches!(cursor.peek_inline(0), None | Some(Token::RightBrace)) {
            return false;
        }
    }
}

pub(super) fn starts_method(cursor: &Cursor<'_>) -> bool {
    let after_parameters = cursor.closer(1).and_then(|closer| cursor.peek(closer + 1));
    let is_name = match cursor.peek(0) {
        Some(Token::Keyword(keyword)) => {
            !matches!(keyword, Keyword::If | Keyword::While | Keyword::For)
        }
        token => token == Some(Token::Name),
    };
    // A call has a `;` where a method has its body.
    is_name
        && matches!(cursor.peek(1), Some(Token::LeftParen | Token::LeftBrace))
        && after_parameters != Some(Token::Semicolon)
}

/// The parentheses after `for`, and the three clauses in them.
pub(super) fn for_clauses(cursor: &mut Cursor<'_>) {
    let (opener, closer) = (cursor.span(), cursor.closer(0).map(|ahead| cursor.position + ahead));
    if !cursor.accept(Token::LeftParen) {
        cursor.expected("`(` after `for`");
        cursor.insert(Token::LeftParen);
    }
    let declares = cursor.at(Token::Keyword(Keyword::Var))
        || (cursor.at(Token::Name)
            && !words::is_for_each(cursor, 1)
            && words::intended_variable(cursor).is_some());
    if words::is_for_each(cursor, usize::from(declares) + 1) {
        cursor.skip(declares.into());
        for_each(cursor);
    } else if declares {
        cursor.copy_as(Token::Keyword(Keyword::Var));
        variable(cursor, Within::Clause);
    } else {
        expressions::copy(cursor, Within::Clause);
    }
    for _ in 0..2 {
        if !cursor.accept(Token::Semicolon) {
            let finding = Finding::syntax(
                cursor.gap(),
                "a `for` header has three parts, with `;` between them",
                "expected `;` here",
            );
            cursor.fail(finding);
            cursor.skip(cursor.at(Token::Comma).into());
            cursor.insert(Token::Semicolon);
        }
        // A header that is still being typed must not swallow the next statement.
        if closer.is_some() || cursor.peek_inline(0).is_some() {
            expressions::copy(cursor, Within::Clause);
        }
    }
    if let Some(closer) = closer.filter(|&closer| closer > cursor.position) {
        cursor.expected("`)` to end the `for` header");
        cursor.skip(closer - cursor.position);
    }
    if !cursor.accept(Token::RightParen) {
        cursor.unclosed_paren(opener);
        cursor.insert(Token::RightParen);
    }
}

/// Turns `x in things` into `var x = things`.
fn for_each(cursor: &mut Cursor<'_>) {
    cursor.insert(Token::Keyword(Keyword::Var));
    cursor.copy();
    let finding = Finding::syntax(cursor.span(), "Lox has no loop over a collection", "not Lox");
    cursor.fail(finding.help("count instead: `for (var i = 0; i < n; i = i + 1)`"));
    cursor.copy_as(Token::Equal);
    expressions::copy(cursor, Within::Clause);
}

fn variable(cursor: &mut Cursor<'_>, within: Within) {
    name(cursor, "a variable name");
    let is_junk = |cursor: &Cursor<'_>| {
        cursor.peek_inline(0).is_some_and(|token| {
            let ends_clause = token == Token::RightParen && within == Within::Clause;
            let ends_statement = ends_head(token) || token.is_statement_keyword();
            !(matches!(token, Token::Equal | Token::Comma) || ends_statement || ends_clause)
        })
    };
    while is_junk(cursor) {
        expressions::report_if_invalid(cursor);
        cursor.expected("`=` or `;` after the variable's name");
        cursor.skip_tree();
    }
    if cursor.accept(Token::Equal) {
        expressions::copy(cursor, within);
    }
}

/// Copies the name that a declaration binds, or makes up an empty one.
fn name(cursor: &mut Cursor<'_>, what: &str) {
    if cursor.accept(Token::Name) {
        return;
    }
    let is_named_thing = matches!(
        cursor.peek(1),
        Some(
            Token::Equal
                | Token::Semicolon
                | Token::Comma
                | Token::LeftParen
                | Token::RightParen
                | Token::LeftBrace
        )
    );
    let is_method = matches!(cursor.last_written(), Some(Token::LeftBrace | Token::RightBrace));
    let next = if is_method { cursor.peek(0) } else { cursor.peek_inline(0) };
    if matches!(next, Some(Token::Keyword(_))) && is_named_thing {
        words::keyword_as_name(cursor);
        return;
    }
    expressions::report_if_invalid(cursor);
    cursor.expected(what);
    if matches!(next, Some(Token::Number | Token::String | Token::Invalid)) {
        cursor.skip(1);
    }
    // As in `var 2nd` or `var $x`.
    if cursor.peek_inline(0) == Some(Token::Name) {
        cursor.copy();
    } else {
        cursor.insert(Token::Name);
    }
}

/// Skips what stands between a head and the `{` on its line, such as a return type.
fn skip_to_body(cursor: &mut Cursor<'_>) {
    while cursor.peek_inline(0).is_some_and(|token| {
        !matches!(token, Token::LeftBrace | Token::RightBrace) && !token.is_statement_keyword()
    }) {
        cursor.expected("`{` to start the body");
        cursor.skip(1);
    }
}

fn ends_head(token: Token) -> bool {
    matches!(token, Token::LeftBrace | Token::RightBrace | Token::Semicolon)
}
