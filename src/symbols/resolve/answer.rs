//! What a look-up gives.

use super::place::{InFile, Visibility};
use crate::symbols::ids::SymbolId;
use crate::symbols::model::Obstacle;

/// The outcome of a look-up. Where it has several symbols, they are in order of file key, and then of declaration.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Answer {
    Found(InFile<SymbolId>),
    Ambiguous(Vec<InFile<SymbolId>>),
    Overloaded(Vec<InFile<SymbolId>>),
    Inaccessible(InFile<SymbolId>, Obstacle),
    #[default]
    Missing,
    Dynamic,
}

/// What a type checker says of a use.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum TypedAnswer {
    /// [`Answer::Dynamic`] if it cannot tell.
    Is(Answer),
    /// The use rightly means no symbol.
    Undeclared,
}

/// What a scope has under some name, and how far that is visible.
#[derive(Clone, Debug, Default)]
pub(crate) struct Binding {
    pub(crate) answer: Answer,
    pub(crate) visibility: Visibility,
}

impl Answer {
    /// The symbol, if exactly one was found.
    #[inline]
    pub(crate) fn symbol(&self) -> Option<InFile<SymbolId>> {
        match *self {
            Self::Found(symbol) => Some(symbol),
            _ => None,
        }
    }

    /// Everything that the name may mean.
    #[inline]
    pub(crate) fn candidates(&self) -> &[InFile<SymbolId>] {
        match self {
            Self::Found(symbol) => std::slice::from_ref(symbol),
            Self::Ambiguous(symbols) | Self::Overloaded(symbols) => symbols,
            _ => &[],
        }
    }

    /// The answer for a set of overloads, however many there are.
    pub(crate) fn overloads(symbols: Vec<InFile<SymbolId>>) -> Self {
        match symbols[..] {
            [] => Self::Missing,
            [symbol] => Self::Found(symbol),
            _ => Self::Overloaded(symbols),
        }
    }
}

impl Binding {
    /// `None` if the search must go on elsewhere.
    #[inline]
    pub(crate) fn if_any(self) -> Option<Self> {
        (!matches!(self.answer, Answer::Missing)).then_some(self)
    }
}

impl From<Answer> for Binding {
    fn from(answer: Answer) -> Self {
        Self { answer, visibility: Visibility::Public }
    }
}
