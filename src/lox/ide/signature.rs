//! The parameters of the call that is being typed.

use super::context::open_paren;
use super::describe::initializer;
use crate::Span;
use crate::lox::analysis::Analysis;
use crate::lox::resolve::{Definition, Symbol};
use crate::lox::syntax::lexeme::Lexeme;
use crate::lox::syntax::lexer::Token;

/// What the innermost call around a cursor takes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SignatureHelp {
    /// One or, for a method of an unknown class, up to ten.
    pub signatures: Vec<Signature>,
    /// The argument that the cursor is in, from 0.
    pub argument: usize,
}

/// Something that can be called.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Signature {
    /// Such as `area` or `Circle.draw`.
    pub name: String,
    /// The names of its parameters. Those of a class are its `init`'s.
    pub parameters: Vec<String>,
    /// The comment just above its declaration and, for a class, the one above its `init`.
    pub comment: Option<String>,
}

impl Analysis {
    /// The signature of the innermost call whose parentheses hold `offset`, closed or not. `None`
    /// outside a call, or if the callee is not a declared function, method or class.
    pub fn signature_help(&self, offset: usize) -> Option<SignatureHelp> {
        const MAX_SIGNATURES: usize = 10;
        let (callee, argument) = self.call_around(offset)?;
        let (span, target) = self.target_at(callee.start as usize)?;
        let signatures =
            self.meanings(span, target).into_iter().filter_map(|symbol| self.signature(symbol));
        let signatures: Vec<_> = signatures.take(MAX_SIGNATURES).collect();
        (!signatures.is_empty()).then_some(SignatureHelp { signatures, argument })
    }

    /// The name that the innermost call around `offset` calls, and the argument that holds `offset`.
    pub(super) fn call_around(&self, offset: usize) -> Option<(Span, usize)> {
        let before = self.cursor(offset).before;
        let mut paren = open_paren(before)?;
        // Look through plain grouping, as in `f((a + `.
        while !before[..paren].last()?.token.ends_operand() {
            paren = open_paren(&before[..paren])?;
        }
        let arguments = &before[paren + 1..];
        if self.is_in_parameters(&before[..=paren])
            || arguments.iter().any(|l| l.token == Token::Semicolon)
        {
            return None;
        }
        let callee = Some(before[paren - 1]).filter(|callee| callee.token == Token::Name)?;
        Some((callee.span, outermost_commas(arguments)))
    }

    pub(super) fn signature(&self, symbol: Symbol<'_>) -> Option<Signature> {
        let parameters = match symbol.payload().definition {
            Definition::Native(native) => native.parameters().to_vec(),
            Definition::Function(function) | Definition::Method(function) => {
                self.parameters(function)
            }
            Definition::Class(_) => match initializer(symbol).map(|init| init.payload().definition)
            {
                Some(Definition::Method(function)) => self.parameters(function),
                _ => Vec::new(),
            },
            _ => return None,
        };
        let parameters = parameters.into_iter().map(str::to_owned).collect();
        Some(Signature {
            name: self.qualified_name(symbol),
            parameters,
            comment: self.documentation(symbol),
        })
    }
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
