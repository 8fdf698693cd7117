//! Makes the statements well formed, using indentation to place lost braces.

use super::cursor::Cursor;
use super::expressions::{self, Within};
use super::scan::Lexeme;
use super::words::{self, Opening};
use super::{Repaired, declarations};
use crate::Span;
use crate::lox::finding::Finding;
use crate::lox::syntax::keyword::Keyword;
use crate::lox::syntax::lexer::Token;

pub(super) fn mend(cursor: Cursor<'_>) -> Repaired {
    let mut outline = Outline { cursor, open: Vec::new(), ifs: Ifs::default(), header: None };
    while let Some(next) = outline.cursor.lexeme(0) {
        outline.cursor.start_phrase();
        if outline.ends_unclosed_block(next) {
            outline.close_unclosed();
        } else if next.token == Token::RightBrace {
            outline.closing_brace(next);
        } else if outline.open.last().is_some_and(|block| block.holds == Holds::Methods) {
            if declarations::method_head(&mut outline.cursor) {
                outline.open_body(Holds::Statements, next);
            }
        } else {
            outline.statement(next);
        }
    }
    outline.supply_missing_body();
    while !outline.open.is_empty() {
        outline.cursor.start_phrase();
        outline.close_unclosed();
    }
    outline.cursor.finish()
}

struct Outline<'a> {
    cursor: Cursor<'a>,
    open: Vec<Block>,
    ifs: Ifs,
    /// The first token of the `if`, `else` or loop that still needs its body.
    header: Option<Lexeme>,
}

struct Block {
    holds: Holds,
    /// `None` if the `{` was made up, and its absence reported.
    opener: Option<Span>,
    /// The index of the first lexeme inside.
    first: usize,
    /// That of the line on which its statement starts.
    indent: u16,
    outer_ifs: Ifs,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Holds {
    Statements,
    Methods,
}

/// The `if`s of the current block.
#[derive(Clone, Copy, Default)]
struct Ifs {
    /// How many could still take an `else`.
    open: usize,
    /// The error count at the last one. A stray `else` after further errors is their doing.
    errors_before: Option<usize>,
}

impl Outline<'_> {
    fn statement(&mut self, first: Lexeme) {
        let opening = match first.token {
            Token::Semicolon => return self.stray_semicolon(),
            Token::Import => return self.import(),
            Token::Keyword(keyword) => Some(Opening::Is(keyword)),
            Token::Name => words::opening(&mut self.cursor),
            _ => None,
        };
        let keyword = match opening {
            Some(Opening::Skipped) => return,
            Some(Opening::Is(Keyword::Else)) => return self.otherwise(first),
            Some(Opening::Is(keyword) | Opening::Lacks(keyword)) => Some(keyword),
            None => None,
        };
        let header = self.header.take();
        if header.is_none() {
            self.ifs.open = 0;
        }
        match keyword {
            Some(keyword @ (Keyword::Var | Keyword::Fun | Keyword::Class)) => {
                if header.is_some() {
                    self.declaration_as_body(keyword);
                }
                if opening == Some(Opening::Lacks(keyword)) {
                    self.cursor.insert(Token::Keyword(keyword));
                } else {
                    self.cursor.copy_as(Token::Keyword(keyword));
                }
                self.declaration(keyword, first);
            }
            Some(keyword @ (Keyword::If | Keyword::While | Keyword::For)) => {
                self.cursor.copy_as(Token::Keyword(keyword));
                self.control_header(keyword, first);
            }
            Some(keyword @ (Keyword::Print | Keyword::Return)) => {
                self.cursor.copy_as(Token::Keyword(keyword));
                expressions::statement(&mut self.cursor);
            }
            _ if first.token == Token::LeftBrace => {
                self.open_body(Holds::Statements, header.unwrap_or(first));
            }
            _ => expressions::statement(&mut self.cursor),
        }
    }

    fn import(&mut self) {
        self.supply_missing_body();
        self.cursor.copy();
        self.cursor.copy();
        if self.cursor.accept(Token::As) && !self.cursor.accept(Token::Name) {
            self.cursor.expected("a name for the module");
            self.cursor.insert(Token::Name);
        }
        self.cursor.terminate();
    }

    fn declaration(&mut self, keyword: Keyword, first: Lexeme) {
        let cursor = &mut self.cursor;
        match keyword {
            Keyword::Fun => {
                declarations::function_head(cursor);
                self.open_body(Holds::Statements, first);
            }
            Keyword::Class => {
                declarations::class_head(cursor);
                self.open_body(Holds::Methods, first);
            }
            _ => declarations::variables(cursor),
        }
    }

    fn declaration_as_body(&mut self, keyword: Keyword) {
        let message = format!(
            "a `{}` declaration cannot be the whole body of a branch or loop",
            keyword.text()
        );
        let finding = Finding::syntax(self.cursor.span(), message, "needs a block around it");
        self.cursor.report(finding.help("put it between `{` and `}`"));
        self.insert_empty_statement();
        self.ifs.open = 0;
    }

    fn control_header(&mut self, keyword: Keyword, first: Lexeme) {
        if keyword == Keyword::If {
            self.ifs =
                Ifs { open: self.ifs.open + 1, errors_before: Some(self.cursor.error_count()) };
        }
        if keyword == Keyword::For {
            declarations::for_clauses(&mut self.cursor);
        } else {
            // The writer's own parentheses, whatever their state, become a group inside these.
            self.cursor.insert(Token::LeftParen);
            expressions::copy(&mut self.cursor, Within::Condition);
            self.cursor.insert(Token::RightParen);
        }
        self.await_body(first);
    }

    fn otherwise(&mut self, first: Lexeme) {
        self.supply_missing_body();
        let is_else_if = words::is_else_if(self.cursor.text());
        if self.ifs.open == 0 {
            if self.ifs.errors_before.is_none_or(|count| count == self.cursor.error_count()) {
                let finding = Finding::syntax(
                    first.span,
                    "this `else` has no `if`",
                    "no `if` ends just before it",
                );
                self.cursor
                    .report(finding.help("a branch of several statements needs `{` and `}`"));
            }
        } else {
            self.ifs.open -= 1;
            self.cursor.insert(Token::Keyword(Keyword::Else));
        }
        if is_else_if {
            self.cursor.copy_as(Token::Keyword(Keyword::If));
            self.control_header(Keyword::If, first);
        } else {
            self.cursor.skip(1);
            self.await_body(first);
        }
    }

    fn await_body(&mut self, header: Lexeme) {
        let cursor = &self.cursor;
        let lost_its_brace = !cursor.at(Token::LeftBrace)
            && cursor.peek_inline(0).is_none()
            && cursor.brackets.has_surplus_at(cursor.position)
            && (cursor
                .remaining()
                .iter()
                .find(|next| next.starts_line && next.indent <= header.indent))
            .is_some_and(|next| next.token == Token::RightBrace && next.indent == header.indent);
        if lost_its_brace {
            self.open_body(Holds::Statements, header);
        } else {
            self.header = Some(header);
        }
    }

    fn supply_missing_body(&mut self) {
        if self.header.take().is_some() {
            if !self.cursor.follows_garbled_phrase() {
                self.cursor.expected("a statement");
            }
            self.insert_empty_statement();
        }
    }

    fn stray_semicolon(&mut self) {
        if !self.cursor.follows_garbled_phrase() {
            let finding = Finding::syntax(
                self.cursor.span(),
                "this `;` ends no statement",
                "not expected here",
            );
            let is_body = self.header.is_some() && self.cursor.peek(1) != Some(Token::LeftBrace);
            self.cursor.report(if is_body {
                finding.help("write an empty body as `{}`").suggest("{}")
            } else {
                finding.help("remove it").suggest("")
            });
        }
        self.cursor.skip(1);
        if !self.cursor.at(Token::LeftBrace) && self.header.take().is_some() {
            self.insert_empty_statement();
        }
    }

    fn insert_empty_statement(&mut self) {
        self.cursor.insert(Token::Missing);
        self.cursor.insert(Token::Semicolon);
    }
}

/// Braces.
impl Outline<'_> {
    fn open_body(&mut self, holds: Holds, statement: Lexeme) {
        let cursor = &mut self.cursor;
        let opener = Some(cursor.span()).filter(|_| cursor.accept(Token::LeftBrace));
        if opener.is_none() {
            cursor.expected("`{` to start the body");
            cursor.insert(Token::LeftBrace);
        }
        let outer_ifs = std::mem::take(&mut self.ifs);
        self.open.push(Block {
            holds,
            opener,
            first: cursor.position,
            indent: statement.indent,
            outer_ifs,
        });
    }

    fn closing_brace(&mut self, brace: Lexeme) {
        let has_surplus = self.cursor.brackets.has_surplus_at(self.cursor.position);
        let is_stray = match self.open.last() {
            None => true,
            Some(Block { opener: None, .. }) if !has_surplus => return self.close_unclosed(),
            Some(block) => has_surplus && brace.indent > block.indent,
        };
        if is_stray || self.open.last().is_some_and(|block| block.opener.is_none()) {
            self.cursor.brackets.use_surplus();
        }
        if is_stray {
            let finding =
                Finding::syntax(brace.span, "this `}` closes nothing", "no `{` matches it");
            self.cursor.report(finding.help("remove it, or add the `{` that is missing above"));
            self.cursor.skip(1);
        } else {
            self.supply_missing_body();
            self.cursor.copy();
            self.pop_block();
        }
    }

    /// Whether the innermost block lacks its `}`, and `next` shows that it has ended.
    fn ends_unclosed_block(&self, next: Lexeme) -> bool {
        let (Some(block), cursor) = (self.open.last(), &self.cursor) else { return false };
        let is_dedented = next.starts_line
            && match next.token {
                Token::RightBrace => next.indent < block.indent,
                _ => next.indent <= block.indent,
            };
        let starts_declaration =
            matches!(next.token, Token::Keyword(Keyword::Fun | Keyword::Class));
        let is_indented = match cursor.position - block.first {
            // An empty block says nothing of how its writer indents.
            0 => next.indent < block.indent || starts_declaration,
            _ => {
                let first = cursor.earlier(block.first);
                !first.starts_line || first.indent > block.indent
            }
        };
        if block.opener.is_none() {
            return is_dedented && (is_indented || !cursor.brackets.has_surplus());
        }
        let is_out_of_place = match block.holds {
            Holds::Methods => is_dedented && !declarations::starts_method(cursor),
            Holds::Statements => {
                next.token == Token::Keyword(Keyword::Else)
                    && self.ifs.open == 0
                    && block.outer_ifs.open > 0
            }
        };
        let is_suspect =
            cursor.brackets.missing_closers > 0 && block.first > cursor.brackets.first_unclosed;
        is_suspect && (is_out_of_place || (is_dedented && is_indented))
    }

    fn close_unclosed(&mut self) {
        self.supply_missing_body();
        if let Some(opener) = self.pop_block() {
            let brackets = &mut self.cursor.brackets;
            brackets.missing_closers = brackets.missing_closers.saturating_sub(1);
            let finding = Finding::syntax(opener, "this `{` is never closed", "opened here");
            self.cursor.report_brace(finding.related(self.cursor.gap(), "expected `}` after this"));
        }
        self.cursor.insert(Token::RightBrace);
    }

    /// Returns the block's opener, if it had one.
    fn pop_block(&mut self) -> Option<Span> {
        let block = self.open.pop()?;
        self.ifs = block.outer_ifs;
        block.opener
    }
}
