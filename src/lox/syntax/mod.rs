//! Text to a tree plus errors. Parsing always yields a tree.
//!
//! A correct file goes straight from the lexer through the parser. Any other is read again:
//! [`repair`] mends its tokens until the same parser accepts them. Since repair never sees a correct
//! file, its guesses cannot change what one means.

pub(crate) mod ast;
pub(crate) mod keyword;
pub(crate) mod lexeme;
pub(crate) mod lexer;
mod parser;
mod repair;
mod tree_builder;

use std::sync::OnceLock;

use self::ast::{Ast, MAX_NESTING};
use self::lexeme::{Lexeme, lexemes};
use self::lexer::Token;
use self::parser::{Stop, build_repaired_tree, build_tree};
use self::tree_builder::TreeBuilder;
use crate::Span;
use crate::language::{Code, Finding};
use crate::lox::codes;
use crate::lox::finding::syntax_error;

/// The longest source that is analysed, in bytes: 256 MiB.
pub const MAX_SOURCE_BYTES: usize = 256 << 20;

/// The result of [`parse`].
///
/// What is still open at the end of the file ends one past it, so that a cursor there is inside.
#[derive(Debug, Default)]
pub(crate) struct Parsed {
    pub(crate) ast: Ast,
    /// In source order.
    pub(crate) errors: Vec<Finding>,
    /// Statements and headers whose tree is a guess, in source order and disjoint. Any further
    /// finding in one would be noise.
    pub(crate) garbled: Vec<Span>,
    /// Whether a brace was added or dropped, so that some code may be in the wrong scope.
    pub(crate) is_nesting_guessed: bool,
    lexemes: OnceLock<Vec<Lexeme>>,
}

/// Parses `source`. Where a lost brace could go in several places, `count_errors` is asked about
/// the tree for each of the likeliest, and the one with the fewest is kept.
pub(crate) fn parse(source: &str, count_errors: &dyn Fn(&Ast) -> usize) -> Parsed {
    if source.len() > MAX_SOURCE_BYTES {
        let message = format!("the file is larger than {} MiB", MAX_SOURCE_BYTES >> 20);
        return Parsed::refused(
            Finding::new(codes::FILE_TOO_LARGE, Span::NONE, message).with_label("too large"),
        );
    }
    let stop = match build_tree(source) {
        Ok(tree) => return Parsed::default().with_tree(source, tree),
        Err(Stop::TooDeep(offset)) => return Parsed::too_deep(offset),
        Err(Stop::Token(_, span)) => span,
        Err(Stop::End) => Span::from(source.len()..source.len()),
    };
    let repaired = repair::repair(source, count_errors);
    let mut parsed = Parsed {
        errors: repaired.errors,
        garbled: repaired.garbled,
        is_nesting_guessed: repaired.is_nesting_guessed,
        lexemes: repaired.as_written.into(),
        ..Parsed::default()
    };
    // Whatever repair made of it, the file is wrong and must not be compiled.
    if parsed.errors.is_empty() {
        parsed.errors.push(syntax_error(stop, "the program cannot go on like this", "here"));
    }
    match build_repaired_tree(&mut repaired.tokens.into_iter()) {
        Ok(tree) => parsed.with_tree(source, tree),
        Err(Stop::TooDeep(offset)) => Parsed::too_deep(offset.min(source.len() as u32)),
        Err(_) => unreachable!("repair ends only when the parser's tables accept its tokens"),
    }
}

/// Whether `source` is a correct program, as far as the grammar can tell.
pub(crate) fn is_well_formed(source: &str) -> bool {
    build_tree(source).is_ok_and(|tree| tree.invalid_targets.is_empty())
}

/// Whether `source` is correct so far, but stops in the middle of a statement or a string.
pub(crate) fn is_unfinished(source: &str) -> bool {
    match build_tree(source) {
        Err(Stop::End) => true,
        Err(Stop::Token(Token::Invalid, span)) => source[span.range()].starts_with('"'),
        _ => false,
    }
}

impl Parsed {
    /// The tokens of `source`, which must be the text that was parsed. Made on first use.
    pub(crate) fn lexemes(&self, source: &str) -> &[Lexeme] {
        self.lexemes.get_or_init(|| {
            if source.len() > MAX_SOURCE_BYTES { Vec::new() } else { lexemes(source) }
        })
    }

    /// Whether any of `span` lies in [garbled](Parsed::garbled) text. O(log n).
    pub(crate) fn is_garbled(&self, span: Span) -> bool {
        let next = self.garbled.partition_point(|garbled| garbled.end <= span.start);
        self.garbled.get(next).is_some_and(|garbled| garbled.start < span.end.max(span.start + 1))
    }

    /// Whether a syntax error may be the only cause of `finding`.
    pub(crate) fn excuses(&self, finding: &Finding) -> bool {
        let depends_on_nesting = matches!(
            finding.code,
            Code::DUPLICATE_DECLARATION
                | codes::RETURN_OUTSIDE_FUNCTION
                | codes::RETURN_VALUE_IN_INIT
                | codes::SUPER_OUTSIDE_SUBCLASS
                | codes::THIS_OUTSIDE_CLASS
        );
        (self.is_nesting_guessed && depends_on_nesting) || self.is_garbled(finding.span)
    }

    fn with_tree(mut self, source: &str, tree: TreeBuilder) -> Self {
        self.ast = tree.ast;
        for target in tree.invalid_targets {
            if self.is_garbled(target) {
                continue;
            }
            let (message, label) =
                ("only a variable or a property can be assigned to", "cannot be assigned to");
            let finding =
                Finding::new(codes::INVALID_ASSIGNMENT_TARGET, target, message).with_label(label);
            self.errors.push(match source.get(target.range()) {
                Some("this") => finding,
                _ => finding.with_help("to compare two values, write `==`"),
            });
        }
        self.errors.sort_by_key(|error| error.span.start);
        self
    }

    fn too_deep(offset: u32) -> Self {
        let message = format!("the code is nested more than {MAX_NESTING} levels deep");
        let finding = Finding::new(codes::NESTING_TOO_DEEP, Span::new(offset, offset), message)
            .with_label("too deep here");
        Self::refused(finding.with_help("move the inner parts into functions or variables"))
    }

    /// An empty tree, for a file that is past a limit.
    pub(crate) fn refused(finding: Finding) -> Self {
        Self { errors: vec![finding], ..Self::default() }
    }
}
