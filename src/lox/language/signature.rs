//! The parameters of the call that is being typed.

use super::context::{Cursor, is_in_parameters, open_paren};
use super::describe::{MAX_SIGNATURES, documentation, parameters, qualified_name};
use super::meaning::meanings;
use crate::Span;
use crate::language::{Signature, SignatureHelp};
use crate::lox::analysis::Analysis;
use crate::lox::module::File;
use crate::lox::syntax::lexeme::Lexeme;
use crate::lox::syntax::lexer::Token;

/// For the innermost call whose parentheses hold `offset`, closed or not.
pub(super) fn help(file: File<'_>, offset: u32) -> Option<SignatureHelp> {
    let (callee, argument) = call_around(file.tree(), offset)?;
    let signatures = meanings(file, callee.start)?.1.into_iter().filter_map(|callee| {
        let parameters = parameters(callee)?.into_iter().map(str::to_owned).collect();
        Some(Signature::new(qualified_name(callee), parameters, documentation(callee)))
    });
    let signatures = Vec::from_iter(signatures.take(MAX_SIGNATURES));
    (!signatures.is_empty()).then(|| SignatureHelp::new(signatures, argument))
}

/// The name that is called, and the argument that holds `offset`.
fn call_around(analysis: &Analysis, offset: u32) -> Option<(Span, usize)> {
    let before = Cursor::new(analysis, offset).before;
    let mut paren = open_paren(before)?;
    // Look through plain grouping, as in `f((a + `.
    while !before[..paren].last()?.token.ends_operand() {
        paren = open_paren(&before[..paren])?;
    }
    let arguments = &before[paren + 1..];
    if is_in_parameters(analysis, &before[..=paren])
        || arguments.iter().any(|lexeme| lexeme.token == Token::Semicolon)
    {
        return None;
    }
    let callee = Some(before[paren - 1]).filter(|callee| callee.token == Token::Name)?;
    Some((callee.span, outermost_commas(arguments)))
}

fn outermost_commas(arguments: &[Lexeme]) -> usize {
    let mut depth = 0;
    let is_separator = |lexeme: &&Lexeme| {
        depth += i32::from(lexeme.token == Token::LeftParen)
            - i32::from(lexeme.token == Token::RightParen);
        depth == 0 && lexeme.token == Token::Comma
    };
    arguments.iter().filter(is_separator).count()
}
