//! The tokens being mended, with the parser's stack at each one that it has read.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::ops::Range;

use super::Regions;
use super::recogniser::{Recogniser, Stack};
use crate::Span;
use crate::lox::syntax::ast::MAX_NESTING;
use crate::lox::syntax::keyword::Keyword::{Class, Else, Fun, Print, Var};
use crate::lox::syntax::lexeme::Lexeme;
use crate::lox::syntax::lexer::Token::{self, *};

/// Tokens are numbered from the start of the file. Questions about the parser can be asked of any
/// up to the [error](Tape::error).
pub(super) struct Tape<'s> {
    pub(super) source: &'s str,
    /// How many `{` have no `}`, and how many `}` have no `{`.
    pub(super) unclosed: usize,
    pub(super) surplus: usize,
    /// For each word that follows a `var`, `fun` or `class`, the blocks in which it does.
    declared: HashMap<&'s str, Regions>,
    recogniser: RefCell<Recogniser>,
    read: Vec<Step>,
    /// Last first, so that an edit near the error moves few tokens.
    unread: Vec<Lexeme>,
    /// How many more tokens the wide searches may look at. It keeps repair linear.
    budget: Cell<usize>,
}

/// A token that was read, and how things stand after it.
#[derive(Clone, Copy)]
struct Step {
    lexeme: Lexeme,
    stack: Stack,
    phrase_start: u32,
    opener: Option<u32>,
    /// How many headers in a row are waiting for their bodies.
    headers: u16,
}

/// What the parser is waiting for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// A statement or declaration, in a block or at the top level.
    Block,
    /// The body of a branch or loop.
    Body,
    /// A method.
    Class,
    /// The rest of a phrase.
    Inside,
}

/// An edit of the tokens.
pub(super) struct Splice {
    pub(super) range: Range<usize>,
    pub(super) with: Vec<Lexeme>,
}

impl<'s> Tape<'s> {
    pub(super) fn new(source: &'s str, lexemes: &[Lexeme]) -> Self {
        // The first block is the file, and one that is never closed ends with it.
        let mut blocks = vec![Span::from(0..source.len())];
        let (mut open, mut surplus, mut words) = (Vec::new(), 0, Vec::new());
        for (at, lexeme) in lexemes.iter().enumerate() {
            match (lexeme.token, lexemes.get(at + 1)) {
                (LeftBrace, _) => {
                    open.push(blocks.len());
                    blocks.push(Span::new(lexeme.span.start, blocks[0].end));
                }
                (RightBrace, _) => match open.pop() {
                    Some(block) => blocks[block].end = lexeme.span.end,
                    None => surplus += 1,
                },
                (Keyword(Var | Fun | Class), Some(word)) => {
                    words.push((&source[word.span.range()], open.last().copied().unwrap_or(0)));
                }
                _ => {}
            }
        }
        let (unclosed, mut declared) = (open.len(), HashMap::<_, Regions>::new());
        for (word, block) in words {
            declared.entry(word).or_default().add(blocks[block]);
        }
        // Repair seldom adds more than a few tokens.
        let read = Vec::with_capacity(lexemes.len() + 64);
        let unread = lexemes.iter().rev().copied().collect();
        let recogniser = RefCell::new(Recogniser::new());
        let budget = Cell::new(8 * lexemes.len() + 2_000_000);
        Self { source, unclosed, surplus, declared, recogniser, read, unread, budget }
    }

    /// Whether a block around these tokens declares their text, going by the braces as written.
    pub(super) fn is_declared(&self, word: Range<usize>) -> bool {
        let blocks = self.declared.get(self.text(word.clone()));
        blocks.is_some_and(|blocks| blocks.overlap(self.span(word)))
    }

    /// Reads on to the next error. Returns false if there is none.
    pub(super) fn find_error(&mut self) -> bool {
        while let Some(&lexeme) = self.unread.last() {
            let (at, token) = (self.read.len(), lexeme.token);
            let Some(stack) = self.step(self.stack(at), Some(token)) else { return true };
            let may_end = token.closes() || matches!(token, Semicolon | LeftBrace | Keyword(Else));
            let place = if may_end { self.place_of(stack) } else { Place::Inside };
            let phrase_start = if place == Place::Inside { self.phrase_start(at) } else { at + 1 };
            let opener = match self.opener(at) {
                _ if token.opens() => Some(at),
                Some(opener) if token.closes() => self.opener(opener),
                opener => opener,
            };
            let headers = match (place, self.read.last().map_or(0, |last| last.headers)) {
                (Place::Body, headers) => headers + 1,
                (Place::Inside, headers) => headers,
                _ => 0,
            };
            let (phrase_start, opener) = (phrase_start as u32, opener.map(|at| at as u32));
            self.read.push(Step { lexeme, stack, phrase_start, opener, headers });
            self.unread.pop();
            // A file that is sure to be refused for its nesting is not worth mending any further.
            // One level, with an operator of each precedence, takes about 20 states.
            let levels = self.recogniser.borrow().height(stack) / 24;
            if levels.max(headers.into()) > MAX_NESTING + 2 {
                self.unread.clear();
            }
        }
        self.step(self.stack(self.error()), None).is_none()
    }

    /// Makes an edit that starts at or before the error, and goes back to read from there.
    pub(super) fn apply(&mut self, splice: Splice) {
        let opened = self.braces_opened(&splice);
        let (mended, worsened) = match opened {
            1.. => (&mut self.surplus, &mut self.unclosed),
            _ => (&mut self.unclosed, &mut self.surplus),
        };
        *worsened += opened.unsigned_abs().saturating_sub(*mended);
        *mended = mended.saturating_sub(opened.unsigned_abs());

        let Splice { range, with } = splice;
        let loses_line_start = !range.is_empty() && self.starts_line(range.start);
        self.unread.extend(self.read.drain(range.start..).rev().map(|step| step.lexeme));
        self.unread.truncate(self.unread.len() - range.len());
        self.unread.extend(with.into_iter().rev());
        self.unread.last_mut().into_iter().for_each(|next| next.starts_line |= loses_line_start);
    }

    /// How many more braces are open after the edit than before it.
    pub(super) fn braces_opened(&self, Splice { range, with }: &Splice) -> isize {
        let opened =
            |l: Lexeme| isize::from(l.token == LeftBrace) - isize::from(l.token == RightBrace);
        let removed: isize = range.clone().filter_map(|at| self.get(at)).map(opened).sum();
        with.iter().copied().map(opened).sum::<isize>() - removed
    }

    /// The tokens from `start` to the end of the file.
    pub(super) fn tokens_from(&self, start: usize) -> impl Iterator<Item = Lexeme> {
        (start..).map_while(|at| self.get(at))
    }

    /// Takes `tokens` from the budget. Returns whether any of it is left.
    pub(super) fn spend(&self, tokens: usize) -> bool {
        self.budget.set(self.budget.get().saturating_sub(tokens));
        self.budget.get() > 0
    }
}

/// The tokens.
impl<'s> Tape<'s> {
    /// The first token that the parser has not accepted. It may be the end of the file.
    pub(super) fn error(&self) -> usize {
        self.read.len()
    }

    pub(super) fn get(&self, at: usize) -> Option<Lexeme> {
        match at.checked_sub(self.read.len()) {
            None => Some(self.read[at].lexeme),
            Some(ahead) => self.unread.len().checked_sub(ahead + 1).map(|at| self.unread[at]),
        }
    }

    pub(super) fn token(&self, at: usize) -> Option<Token> {
        self.get(at).map(|lexeme| lexeme.token)
    }

    pub(super) fn previous(&self, at: usize) -> Option<Token> {
        self.token(at.checked_sub(1)?)
    }

    /// The end of the file counts as the start of a line.
    pub(super) fn starts_line(&self, at: usize) -> bool {
        self.get(at).is_none_or(|lexeme| lexeme.starts_line)
    }

    /// Whether the token starts a line that is indented more than the token `header` is.
    pub(super) fn is_indented(&self, at: usize, header: usize) -> bool {
        let pair = self.get(at).zip(self.get(header));
        pair.is_some_and(|(lexeme, header)| lexeme.starts_line && lexeme.indent > header.indent)
    }

    /// The source that some tokens cover. For none, the empty span just after the token before.
    pub(super) fn span(&self, range: Range<usize>) -> Span {
        let last = range.end.checked_sub(1).and_then(|last| self.get(last));
        let end =
            last.map_or(0, |last| if last.is_made_up { last.span.start } else { last.span.end });
        let first = self.get(range.start).filter(|_| !range.is_empty());
        Span::new(first.map_or(end, |first| first.span.start.min(end)), end)
    }

    pub(super) fn text(&self, range: Range<usize>) -> &'s str {
        &self.source[self.span(range).range()]
    }

    /// A new token to stand in place of `range`. If that is empty, it spans the gap there, so that a
    /// cursor in the gap is inside whatever it closes. A new name is empty, and declares nothing.
    pub(super) fn new_token(&self, token: Token, range: Range<usize>) -> Lexeme {
        let (mut span, is_made_up) = (self.span(range.clone()), range.is_empty());
        let neighbour = self.get(range.start.saturating_sub(is_made_up.into()));
        if token == Name && !matches!(self.token(range.start), Some(Keyword(_))) {
            span.end = span.start;
        } else if is_made_up && !matches!(token, Name | Missing) {
            let next = self.get(range.end);
            let end =
                next.map(|next| if next.is_made_up { next.span.end } else { next.span.start });
            span.end = end.unwrap_or(self.source.len() as u32 + 1).max(span.start);
        }
        let indent = neighbour.map_or(0, |neighbour| neighbour.indent);
        Lexeme { token, span, indent, starts_line: false, is_unclosed: false, is_made_up }
    }

    /// The edit that puts new `tokens` in place of `range`.
    pub(super) fn splice(&self, range: Range<usize>, tokens: &[Token]) -> Splice {
        let with = tokens.iter().map(|&token| self.new_token(token, range.clone())).collect();
        Splice { range, with }
    }
}

/// The parser, just before the token `at`.
impl Tape<'_> {
    pub(super) fn stack(&self, at: usize) -> Stack {
        self.read[..at].last().map_or(Stack::default(), |step| step.stack)
    }

    /// The innermost bracket that is open.
    pub(super) fn opener(&self, at: usize) -> Option<usize> {
        self.read[..at].last()?.opener.map(|opener| opener as usize)
    }

    pub(super) fn open_paren(&self, at: usize) -> Option<usize> {
        self.opener(at).filter(|&opener| self.token(opener) == Some(LeftParen))
    }

    /// Whether the layout suggests that a statement ends here.
    pub(super) fn ends_statement(&self, at: usize) -> bool {
        let starts_another = |next: Token| next == RightBrace || next.is_statement_keyword();
        (self.starts_line(at) || self.token(at).is_some_and(starts_another))
            && self.open_paren(at.min(self.error())).is_none()
    }

    /// The first token of the simple statement or header that is being read.
    pub(super) fn phrase_start(&self, at: usize) -> usize {
        self.read[..at].last().map_or(0, |step| step.phrase_start as usize)
    }

    pub(super) fn accepts(&self, at: usize, token: Token) -> bool {
        self.step(self.stack(at), Some(token)).is_some()
    }

    pub(super) fn place(&self, at: usize) -> Place {
        if self.phrase_start(at) < at { Place::Inside } else { self.place_of(self.stack(at)) }
    }

    pub(super) fn place_of(&self, stack: Stack) -> Place {
        let accepts = |token| self.step(stack, Some(token)).is_some();
        match (accepts(Keyword(Print)), accepts(RightBrace)) {
            (true, _) if accepts(Keyword(Var)) => Place::Block,
            (true, _) => Place::Body,
            (false, true) => Place::Class,
            (false, false) => Place::Inside,
        }
    }

    /// See [`Recogniser::read`].
    pub(super) fn step(&self, stack: Stack, token: Option<Token>) -> Option<Stack> {
        self.recogniser.borrow_mut().read(stack, token)
    }
}
