//! Taking back what was reported since some point.

use super::builder::Builder;
use super::uncommon::{Overwritten, piece_entry};
use crate::symbols::error::RollbackError;
use crate::symbols::ids::{ScopeId, SymbolId, UseId, fresh_serial};
use crate::symbols::records::{SideLengths, SymbolRecord};

/// A state of one [`Builder`], to [roll back](Builder::roll_back) to as often as needed. Any other
/// builder refuses it, but for a clone made later.
#[derive(Clone, Debug)]
pub struct Checkpoint {
    serial: u64,
    current_scope: ScopeId,
    scopes: usize,
    symbols: usize,
    uses: usize,
    side: SideLengths,
    journal: usize,
}

/// Checkpoints.
impl<T> Builder<T> {
    /// Marks the present state, so that a prompt can take back an input that failed.
    ///
    /// ```
    /// use scopetab::{Builder, Span};
    ///
    /// let mut builder = Builder::new();
    /// builder.declare("kept", Span::NONE, ())?;
    /// let before = builder.checkpoint();
    /// builder.declare("dropped", Span::NONE, ())?;
    /// builder.roll_back(before)?;
    /// assert!(builder.lookup("kept").is_some() && builder.lookup("dropped").is_none());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn checkpoint(&mut self) -> Checkpoint {
        let current_scope = self.current_scope();
        let uncommon = self.uncommon.get_or_insert_default();
        let serial = fresh_serial();
        uncommon.checkpoints.push(serial);
        Checkpoint {
            serial,
            current_scope,
            scopes: self.records.scopes.len(),
            symbols: self.records.symbols.len(),
            uses: self.records.uses.len(),
            side: self.records.side.lengths(),
            journal: uncommon.journal.len(),
        }
    }

    /// Takes back everything reported since `checkpoint`, in time in proportion to that.
    ///
    /// Scopes entered since need not have been exited. Their ids, and those of the symbols and uses
    /// taken back, will be given out again. Interned names stay, and so do changes to the payloads
    /// of older symbols.
    ///
    /// # Errors
    ///
    /// If the scope that was current at the checkpoint has been exited, or the builder has since
    /// been rolled back to an earlier checkpoint, or is not the checkpoint's own. Nothing changes.
    pub fn roll_back(&mut self, checkpoint: Checkpoint) -> Result<(), RollbackError> {
        let valid = self.uncommon.as_ref().map_or(&[][..], |uncommon| &uncommon.checkpoints);
        let position = valid.binary_search(&checkpoint.serial).or(Err(RollbackError::Stale))?;
        let scope = checkpoint.current_scope;
        self.level_of(scope).ok_or(RollbackError::ScopeClosed(scope))?;

        while self.current_scope() != scope && self.exit().is_ok() {}
        self.undo_journal(checkpoint.journal);
        while self.records.symbols.len() > checkpoint.symbols {
            self.forget_last_symbol();
        }
        let (next_symbol, next_use) =
            (SymbolId::new(checkpoint.symbols), UseId::new(checkpoint.uses));
        self.revisits.forget_from(next_symbol, next_use);
        self.uncommon.get_or_insert_default().checkpoints.truncate(position + 1);
        let records = &mut self.records;
        records.scopes.truncate(checkpoint.scopes);
        records.uses.truncate(checkpoint.uses);
        records.runs.truncate(records.runs.partition_point(|run| run.first < next_use));
        records.side.truncate(&checkpoint.side);
        self.start_run(scope);
        Ok(())
    }

    fn undo_journal(&mut self, kept: usize) {
        let uncommon = self.uncommon.get_or_insert_default();
        for overwritten in uncommon.journal.drain(kept..).rev() {
            match overwritten {
                Overwritten::Members(symbol, scope) => self.records[symbol].members = scope,
                Overwritten::NoOwner(scope) => self.records[scope].owner = None,
                Overwritten::Forward(place, Some(to)) => _ = uncommon.forwards.insert(place, to),
                Overwritten::Forward(place, None) => _ = uncommon.forwards.remove(&place),
            }
        }
    }

    fn forget_last_symbol(&mut self) {
        let symbol = SymbolId::new(self.records.symbols.len() - 1);
        if let Some(symbols) = &mut self.uncommon.get_or_insert_default().by_first_piece {
            symbols.remove(&piece_entry(symbol, &self.records));
        }
        let record @ &SymbolRecord { scope, previous_in_scope, .. } = &self.records[symbol];
        match self.level_of(scope) {
            Some(_) => self.live.pop(record.key()),
            None => self.live.pop_closed(),
        }
        self.records[scope].last_symbol = previous_in_scope;
        self.records.symbols.pop();
        self.payloads.pop();
    }
}
