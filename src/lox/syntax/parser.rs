//! The parser that lalrpop generates from `grammar/lox.lalrpop`, and the limit on its depth.

use lalrpop_util::ParseError;

pub(super) use self::generated::ProgramParser;
use super::ast::MAX_NESTING;
use super::lexer::{Lexer, Token};
use super::tree_builder::TreeBuilder;
use crate::Span;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused)]
    generated,
    "/parser.rs"
);

/// Where the parser gave up.
pub(super) enum Stop {
    /// At the first token that cannot continue a correct program.
    Token(Token, Span),
    /// At the end, in the middle of something.
    End,
    /// At code that is nested too deeply, which starts at this offset.
    TooDeep(u32),
}

/// Builds the tree of a correct program.
pub(super) fn build_tree(source: &str) -> Result<TreeBuilder, Stop> {
    parse(Lexer::new(source), TreeBuilder::with_room_for(source.len()))
}

/// The same for tokens that repair has edited. It is not generic, to spare more copies of the parser.
pub(super) fn build_repaired_tree(
    tokens: &mut dyn Iterator<Item = (Token, Span)>,
) -> Result<TreeBuilder, Stop> {
    parse(tokens, TreeBuilder::default())
}

fn parse(
    tokens: impl Iterator<Item = (Token, Span)>,
    mut tree: TreeBuilder,
) -> Result<TreeBuilder, Stop> {
    // The parentheses of a header or an empty call are not a level, so leave them some room.
    const MAX_BRACKETS: usize = MAX_NESTING + 2;
    let mut open = 0usize;
    // Stops at the first bracket that is too deep, before the parser's stack can grow any further.
    let guarded = tokens.map(|(token, span)| {
        open = (open + usize::from(token.opens())).saturating_sub(token.closes().into());
        if open > MAX_BRACKETS { Err(span.start) } else { Ok((span.start, token, span.end)) }
    });
    match (ProgramParser::new().parse(&mut tree, guarded), tree.too_deep) {
        (Err(ParseError::User { error: offset }), _) | (Ok(()), Some(offset)) => {
            Err(Stop::TooDeep(offset))
        }
        (Ok(()), None) => Ok(tree),
        (Err(ParseError::UnrecognizedToken { token: (start, token, end), .. }), _) => {
            Err(Stop::Token(token, Span::new(start, end)))
        }
        (Err(_), _) => Err(Stop::End),
    }
}
