//! Text to tokens.

use logos::{FilterResult, Lexer, Logos, Skip};
use scopetab::Span;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n\x0b\x0c\u{feff}]+")]
pub enum Kind {
    /// A name or a keyword: any keyword may also be a name.
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Word,
    #[regex(r"\.?[0-9]([0-9A-Za-z_.]|[eE][+-])*")]
    Number,
    #[regex(r#""([^"\\\n]|\\[^\n])*"|'([^'\\\n]|\\[^\n])*'"#)]
    String,
    #[regex(r"[-+=.,:;/(){}<>\[\]]")]
    Punctuation,
    /// A stray character, or a string or comment that never ends.
    #[token("//", line_comment)]
    #[token("/*", block_comment)]
    Invalid,
    /// Follows the last token.
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'s> {
    pub kind: Kind,
    pub text: &'s str,
    pub span: Span,
}

/// All the tokens of `text`, and then [`Kind::End`].
pub fn tokens(text: &str) -> Vec<Token<'_>> {
    let end = (Ok(Kind::End), text.len()..text.len());
    let spanned = Kind::lexer(text).spanned().chain([end]);
    spanned
        .map(|(kind, range)| Token {
            kind: kind.unwrap_or(Kind::Invalid),
            text: &text[range.clone()],
            span: range.into(),
        })
        .collect()
}

/// Most of a `.proto` file is comments, and `find` crosses them faster than a pattern does.
fn line_comment(lexer: &mut Lexer<'_, Kind>) -> Skip {
    let rest = lexer.remainder();
    lexer.bump(rest.find('\n').unwrap_or(rest.len()));
    Skip
}

fn block_comment(lexer: &mut Lexer<'_, Kind>) -> FilterResult<(), ()> {
    let rest = lexer.remainder();
    let end = rest.find("*/");
    lexer.bump(end.map_or(rest.len(), |end| end + "*/".len()));
    if end.is_some() { FilterResult::Skip } else { FilterResult::Emit(()) }
}
