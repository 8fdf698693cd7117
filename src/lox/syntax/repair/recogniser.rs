//! Runs the generated parser's own tables without building a tree, from any earlier point.
//!
//! The parser's stacks are kept as a tree, each pointing at the stack below its top. So a stack is
//! one number, and keeping it costs nothing. Equal stacks are the same number, and each move is
//! remembered, so that trying a repair is a few hash look-ups.

use lalrpop_util::state_machine::{ParserDefinition, SimulatedReduce};

use crate::collections::ChainedMap;
use crate::lox::syntax::lexer::Token;
use crate::lox::syntax::parser::ProgramParser;
use crate::lox::syntax::tree_builder::TreeBuilder;

/// All that the parser knows at some point in a file. The default is the start.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Stack(u32);

/// A row of the LR tables.
type State = i16;

/// The column for the end of the file. Each token has a lower one in the tables.
const END: usize = 255;

/// A stack and the column of the next token, as one number because that is quicker to hash.
#[derive(PartialEq, Eq, Hash)]
struct Move(u64);

pub(super) struct Recogniser {
    /// By stack: what lies below its top, the top, and how many states it holds.
    stacks: Vec<(Stack, State, u32)>,
    numbers: ChainedMap<(Stack, State), Stack>,
    moves: ChainedMap<Move, Option<Stack>>,
    /// The tables come with a place for a tree, which stays empty.
    no_tree: TreeBuilder,
}

impl Recogniser {
    pub(super) fn new() -> Self {
        let mut no_tree = TreeBuilder::default();
        let stacks = vec![(Stack(0), ProgramParser::tables(&mut no_tree).start_state(), 1)];
        Self { stacks, numbers: ChainedMap::new(), moves: ChainedMap::new(), no_tree }
    }

    pub(super) fn height(&self, stack: Stack) -> usize {
        self.stacks[stack.0 as usize].2 as usize
    }

    /// The stack after reading `token`, if it can come next. `None` is the end of the file.
    pub(super) fn read(&mut self, stack: Stack, token: Option<Token>) -> Option<Stack> {
        let column = match token {
            Some(token) => ProgramParser::tables(&mut self.no_tree).token_to_index(&token)?,
            None => END,
        };
        let known = self.moves.get(&Move::new(stack, column)).copied();
        known.unwrap_or_else(|| self.work_out(stack, column))
    }

    fn work_out(&mut self, mut stack: Stack, column: usize) -> Option<Stack> {
        let tables = ProgramParser::tables(&mut self.no_tree);
        let mut reduced = Vec::new();
        let outcome = loop {
            if let Some(&known) = self.moves.get(&Move::new(stack, column)) {
                break known;
            }
            reduced.push(stack);
            let state = self.stacks[stack.0 as usize].1;
            // An action is 0 for an error, n + 1 to shift to state n, or -n - 1 to reduce by rule n.
            let action =
                if column == END { tables.eof_action(state) } else { tables.action(state, column) };
            let top = match action {
                0 => break None,
                1.. => action - 1,
                _ => match tables.simulate_reduce(-action - 1) {
                    SimulatedReduce::Accept => break Some(stack),
                    SimulatedReduce::Reduce { states_to_pop, nonterminal_produced } => {
                        (0..states_to_pop).for_each(|_| stack = self.stacks[stack.0 as usize].0);
                        tables.goto(self.stacks[stack.0 as usize].1, nonterminal_produced)
                    }
                },
            };
            stack = *self.numbers.entry((stack, top)).or_insert_with(|| {
                self.stacks.push((stack, top, self.stacks[stack.0 as usize].2 + 1));
                Stack(self.stacks.len() as u32 - 1)
            });
            if action > 0 {
                break Some(stack);
            }
        };
        // With every stack on the way remembered, no long chain of reductions is followed twice.
        self.moves.extend(reduced.into_iter().map(|stack| (Move::new(stack, column), outcome)));
        outcome
    }
}

impl Move {
    fn new(stack: Stack, column: usize) -> Self {
        Self(u64::from(stack.0) << 8 | column as u64)
    }
}
