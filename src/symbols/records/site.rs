//! Places from which names are looked up, and which declarations have been made by then.

use super::items::SymbolRecord;
use super::side_tables::GlobImport;
use crate::symbols::ids::{ScopeId, SymbolId, UseId};

/// A place in a scope.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub(crate) scope: ScopeId,
    pub(crate) offset: u32,
    pub(crate) at: At,
}

/// What stands at a [`Site`]. A client may report in any order, so the order of events can differ
/// from that of offsets, and each kind of site has its own idea of "declared before me".
#[derive(Clone, Copy, Debug)]
pub(crate) enum At {
    /// A cursor, which has only an offset.
    Cursor,
    /// A use, which has an offset and a place in the order of events.
    Use(UseId),
    /// A use without a span, which has only the latter.
    SpanlessUse(UseId),
    /// The declaration of this symbol, which may be one past the last.
    Symbol(SymbolId),
}

impl Site {
    /// Whether this site, which is inside the symbol's scope, sees it.
    #[inline]
    pub(crate) fn sees(self, symbol: SymbolId, record: &SymbolRecord) -> bool {
        match (self.at, record.is_visible_by_offset) {
            (At::Use(used) | At::SpanlessUse(used), false) => record.next_use <= used,
            (At::SpanlessUse(used), true) => record.visible_from == 0 || record.next_use <= used,
            (At::Symbol(next), false) => symbol < next,
            _ => record.visible_from <= self.offset,
        }
    }

    /// Whether this site, which is inside the importing scope, sees what `glob` imports.
    pub(crate) fn sees_glob(self, glob: &GlobImport) -> bool {
        glob.rules.visible_from <= self.offset
            || matches!(self.at, At::SpanlessUse(used) if glob.next_use <= used)
    }
}
