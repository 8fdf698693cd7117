//! Which declarations of one name may share a scope.

use super::arenas::Records;
use crate::symbols::error::DeclareError;
use crate::symbols::ids::SymbolId;
use crate::symbols::rules::{Flags, Rules};

impl Records {
    /// Refuses a declaration under `rules` if it clashes with one of the `earlier` symbols that its
    /// scope has by that name.
    #[inline]
    pub(crate) fn check_clash(
        &self,
        rules: Rules,
        mut earlier: impl Iterator<Item = SymbolId>,
    ) -> Result<(), DeclareError> {
        if rules.flags.has(Flags::SHADOWING.with(Flags::OPTIONAL)) {
            return Ok(());
        }
        let clashes = |&other: &SymbolId| {
            let is_other_overload = rules.signature.is_some()
                && self.side.signatures.get(other).is_some_and(|its| Some(its) != rules.signature);
            !is_other_overload && !self[other].flags.has(Flags::OPTIONAL)
        };
        earlier.find(clashes).map_or(Ok(()), |other| Err(DeclareError::Duplicate(other)))
    }

    /// Keeps those of the newest symbol's rules that its record has no room for.
    #[inline]
    pub(crate) fn note_rules(&mut self, symbol: SymbolId, rules: Rules) {
        self.flags_in_use = self.flags_in_use.with(rules.flags);
        if let Some(scope) = rules.private_to {
            let scope = self.own(scope);
            self.side.private_symbols.push(symbol, scope);
        }
        if let Some(signature) = rules.signature {
            self.side.signatures.push(symbol, signature);
        }
    }
}
