//! What is kept for every scope, symbol and use.

use crate::symbols::ids::{ScopeId, SymbolId, UseId};
use crate::symbols::model::{Access, ScopeKind};
use crate::symbols::names::{Key, Name, Namespace};
use crate::symbols::rules::Flags;
use crate::symbols::span::Span;

/// Ids are in pre-order, so a scope and its descendants are one interval of ids.
#[derive(Clone, Debug)]
pub(crate) struct ScopeRecord {
    pub(crate) span: Span,
    pub(crate) parent: Option<ScopeId>,
    pub(crate) last_descendant: ScopeId,
    /// The last of its own symbols, each of which leads to the one before.
    pub(crate) last_symbol: Option<SymbolId>,
    /// The first symbol to be declared after it was exited.
    pub(crate) next_symbol: SymbolId,
    /// The innermost scope at or around this one that captures.
    pub(crate) function: Option<ScopeId>,
    pub(crate) owner: Option<SymbolId>,
    pub(crate) kind: ScopeKind,
    /// Whether a look-up that passes through it must do more than read its declarations. This and
    /// the next are set when the builder finishes.
    pub(crate) has_rules: bool,
    /// Whether it is one of several pieces of a reopened scope.
    pub(crate) is_piece: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct SymbolRecord {
    pub(crate) span: Span,
    pub(crate) name: Name,
    pub(crate) scope: ScopeId,
    pub(crate) previous_in_scope: Option<SymbolId>,
    /// The scope attached to it as its members.
    pub(crate) members: Option<ScopeId>,
    /// The first use to be added after it.
    pub(crate) next_use: UseId,
    /// The first offset from which a position query sees it.
    pub(crate) visible_from: u32,
    /// Whether uses go by `visible_from` too, and not by the order of events.
    pub(crate) is_visible_by_offset: bool,
    pub(crate) namespace: Namespace,
    pub(crate) flags: Flags,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct UseRecord {
    pub(crate) span: Span,
    pub(crate) target: Target,
}

/// The access is repeated in each variant so that it shares a word with the tag.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Target {
    Symbol { access: Access, symbol: SymbolId },
    Unresolved { access: Access, namespace: Namespace, name: Name },
}

/// The uses from `first` up to the next run's were added in `scope`. Only the last may be empty.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    pub(crate) first: UseId,
    pub(crate) scope: ScopeId,
}

const _: () = assert!(size_of::<ScopeRecord>() == 36 && size_of::<SymbolRecord>() == 36);
const _: () = assert!(size_of::<UseRecord>() == 16);

impl SymbolRecord {
    #[inline]
    pub(crate) fn key(&self) -> Key {
        Key { name: self.name, namespace: self.namespace }
    }

    /// Whether every site that sees `later`, which was declared after this, sees this too.
    pub(crate) fn appears_no_later_than(&self, later: &Self) -> bool {
        self.is_visible_by_offset == later.is_visible_by_offset
            && self.visible_from <= later.visible_from
    }
}

impl UseRecord {
    #[inline]
    pub(crate) fn symbol(&self) -> Option<SymbolId> {
        match self.target {
            Target::Symbol { symbol, .. } => Some(symbol),
            Target::Unresolved { .. } => None,
        }
    }

    #[inline]
    pub(crate) fn access(&self) -> Access {
        let (Target::Symbol { access, .. } | Target::Unresolved { access, .. }) = self.target;
        access
    }
}

impl Target {
    #[inline]
    pub(crate) fn new(key: Key, access: Access, symbol: Option<SymbolId>) -> Self {
        match symbol {
            Some(symbol) => Self::Symbol { access, symbol },
            None => Self::Unresolved { access, namespace: key.namespace, name: key.name },
        }
    }
}
