//! Text to tokens.

use logos::Logos;

use super::keyword::Keyword;
use crate::Span;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq, Hash)]
// With a tag of its own, telling tokens apart takes no arithmetic.
#[repr(u8)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(skip(r"//[^\r\n]*", allow_greedy = true))]
pub(crate) enum Token {
    /// Any word that the keyword table does not know.
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    Keyword(Keyword),
    /// `import` before a string. Anywhere else the word is a name.
    #[token("import")]
    Import,
    /// `as` after the string of an import. Anywhere else the word is a name.
    #[token("as")]
    As,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[token("\"", rest_of_string)]
    String,
    #[token("(")]
    LeftParen,
    #[token(")")]
    RightParen,
    #[token("{")]
    LeftBrace,
    #[token("}")]
    RightBrace,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token(";")]
    Semicolon,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("!")]
    Bang,
    #[token("=")]
    Equal,
    #[token("==")]
    EqualEqual,
    #[token("!=")]
    BangEqual,
    #[token("<")]
    Less,
    #[token("<=")]
    LessEqual,
    #[token(">")]
    Greater,
    #[token(">=")]
    GreaterEqual,
    /// A character that starts no token, or a quote that is never closed.
    Invalid,
    /// An operand that repair made up. The lexer never yields it.
    Missing,
}

/// The tokens of a source, with their spans. It never fails: see [`Token::Invalid`].
pub(crate) struct Lexer<'s> {
    words: logos::Lexer<'s, Token>,
    /// The start of the token after the last import's string, where `as` is a keyword.
    after_path: Option<usize>,
}

impl<'s> Lexer<'s> {
    /// Starts after any byte-order mark and `#!` line.
    pub(crate) fn new(source: &'s str) -> Self {
        let mut start = source.len() - source.trim_start_matches('\u{feff}').len();
        if source[start..].starts_with("#!") {
            start = end_of_line(source, start);
        }
        Self::resuming(source, start)
    }

    pub(super) fn resuming(source: &'s str, offset: usize) -> Self {
        let mut words = Token::lexer(source);
        words.bump(offset);
        Self { words, after_path: None }
    }

    /// What the word `import` that was just read stands for.
    #[cold]
    fn import_or_name(&mut self) -> Token {
        let mut ahead = self.words.clone();
        if ahead.next() != Some(Ok(Token::String)) {
            return Token::Name;
        }
        self.after_path = ahead.next().map(|_| ahead.span().start);
        Token::Import
    }
}

impl Iterator for Lexer<'_> {
    type Item = (Token, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let token = match self.words.next()? {
            Ok(Token::Name) => {
                Keyword::from_word(self.words.slice()).map_or(Token::Name, Token::Keyword)
            }
            Ok(Token::Import) => self.import_or_name(),
            Ok(Token::As) if self.after_path != Some(self.words.span().start) => Token::Name,
            Ok(token) => token,
            Err(()) => Token::Invalid,
        };
        let range = self.words.span();
        Some((token, Span::new(range.start as u32, range.end as u32)))
    }
}

impl Token {
    pub(super) fn opens(self) -> bool {
        matches!(self, Self::LeftParen | Self::LeftBrace)
    }

    pub(super) fn closes(self) -> bool {
        matches!(self, Self::RightParen | Self::RightBrace)
    }

    /// Whether an operand can end with this token.
    pub(crate) fn ends_operand(self) -> bool {
        self.is_atom() || self == Self::RightParen
    }

    /// Whether this token starts an operand and cannot continue one, as `(` and `-` can.
    pub(crate) fn only_starts_operand(self) -> bool {
        self.is_atom() || matches!(self, Self::Bang | Self::Keyword(Keyword::Super))
    }

    /// Whether this is a keyword that no expression can hold.
    pub(crate) fn is_statement_keyword(self) -> bool {
        use Keyword::{Class, Else, For, Fun, If, Print, Return, Var, While};
        matches!(self, Self::Keyword(Class | Else | For | Fun | If | Print | Return | Var | While))
    }

    /// Whether this token stands only between two operands.
    pub(crate) fn is_only_infix(self) -> bool {
        matches!(
            self,
            Self::Plus
                | Self::Star
                | Self::Slash
                | Self::Equal
                | Self::EqualEqual
                | Self::BangEqual
                | Self::Less
                | Self::LessEqual
                | Self::Greater
                | Self::GreaterEqual
                | Self::Keyword(Keyword::And | Keyword::Or)
        )
    }

    fn is_atom(self) -> bool {
        use Keyword::{False, Nil, This, True};
        matches!(
            self,
            Self::Name
                | Self::Number
                | Self::String
                | Self::Missing
                | Self::Keyword(False | Nil | This | True)
        )
    }
}

/// The offset of the first line end at or after `offset`, or of the end of the source.
pub(crate) fn end_of_line(source: &str, offset: usize) -> usize {
    source[offset..].find(['\r', '\n']).map_or(source.len(), |length| offset + length)
}

fn rest_of_string(lexer: &mut logos::Lexer<'_, Token>) -> bool {
    lexer.remainder().find('"').map(|length| lexer.bump(length + 1)).is_some()
}
