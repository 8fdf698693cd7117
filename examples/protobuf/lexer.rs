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

impl Token<'_> {
    /// The value of a string. Only names are read from strings, so a byte is taken for a character.
    pub fn unquoted(self) -> String {
        let (mut value, mut rest) = (String::new(), &self.text[1..self.text.len() - 1]);
        while let Some((plain, escape)) = rest.split_once('\\') {
            let (character, length) = unescaped(escape);
            value.extend(plain.chars().chain([character]));
            rest = &escape[length..];
        }
        value + rest
    }
}

/// What the escape at the start of `text` stands for, and its length. Its backslash has been taken.
fn unescaped(text: &str) -> (char, usize) {
    let first = text.chars().next().expect("a string does not end in a backslash");
    let (start, radix, most_digits) = match first {
        'x' | 'X' => (1, 16, 2),
        'u' => (1, 16, 4),
        'U' => (1, 16, 8),
        '0'..='7' => (0, 8, 3),
        'a' | 'b' | 'f' | 'n' | 'r' | 't' | 'v' => return (char::REPLACEMENT_CHARACTER, 1),
        _ => return (first, first.len_utf8()),
    };
    let end =
        start + text[start..].chars().take(most_digits).take_while(|c| c.is_digit(radix)).count();
    let code = u32::from_str_radix(&text[start..end], radix).ok();
    (code.and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER), end)
}

#[rustfmt::skip]
pub const KEYWORDS: &[&str] = &[
    "bool", "bytes", "double", "edition", "enum", "export", "extend", "extensions", "fixed32",
    "fixed64", "float", "group", "import", "int32", "int64", "local", "map", "message", "oneof",
    "option", "optional", "package", "public", "repeated", "required", "reserved", "returns", "rpc",
    "service", "sfixed32", "sfixed64", "sint32", "sint64", "stream", "string", "syntax", "uint32",
    "uint64",
];

/// Whether a word, as the value of an option, can be a truth value or a number.
pub fn is_literal(word: &str) -> bool {
    matches!(word, "true" | "false" | "True" | "False" | "t" | "f")
        || ["inf", "infinity", "nan"].iter().any(|number| word.eq_ignore_ascii_case(number))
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
