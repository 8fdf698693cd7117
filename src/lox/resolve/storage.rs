//! Where the value of each name lives at run time.
//!
//! The walk only gives each local its slot. All that depends on what a use means (whether it is a
//! global's, and which locals are captured or assigned) is decided here, from the finished table.

use super::limits::{MAX_PASSED_CAPTURES, MAX_VARIABLES};
use super::numbers::{CaptureIndex, GlobalIndex, Numbering, Slot};
use super::{Decision, Definition, Nodes, PROPERTIES, Scope, Symbol, Table, errors, is_global};
use crate::language::Finding;
use crate::lox::syntax::ast::Ast;
use crate::{ScopeId, ScopeKind, Span, SymbolId};

/// A variable, as one function sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Variable {
    pub(crate) storage: Storage,
    /// Some inner function uses it. Never set for a global.
    pub(crate) is_captured: bool,
    /// It is the target of some assignment. Always set for a global, which any later code may assign.
    pub(crate) is_reassigned: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Storage {
    Local(Slot),
    Captured(CaptureIndex),
    Global(GlobalIndex),
}

/// Numbers the globals, marks the locals that are captured or assigned, and checks the uses of
/// locals. Takes a step for each use and for each capture.
pub(super) fn decide(
    table: &mut Table,
    ast: &Ast,
    nodes: &Nodes,
    errors: &mut Vec<Finding>,
) -> Decision {
    let (mut globals, mut captures) = (Numbering::default(), CaptureCounts::new(table));
    let (mut captured, mut assigned, mut last_misused) = (Vec::new(), Vec::new(), None);
    let holds_function = scopes_that_hold_functions(table);
    let mut declared = table.symbols().filter(|&symbol| is_global(symbol)).peekable();

    for used in table.uses().filter(|used| used.namespace() != PROPERTIES) {
        let Some(local) = used.symbol().filter(|symbol| symbol.payload().slot.is_some()) else {
            while let Some(above) = declared.next_if(|it| it.span().start <= used.span().start) {
                globals.add(above.name_id());
            }
            if used.symbol().is_none_or(is_global) && nodes.member_index(used.id()).is_none() {
                globals.add(used.name_id());
            }
            continue;
        };
        if used.access().writes() {
            assigned.push(local.id());
        }
        // Ids ascend inwards, so a function entered after the local's scope lies inside it.
        if holds_function[local.scope().id().index()]
            && let Some(user) = used.scope().function().filter(|it| it.id() > local.scope().id())
        {
            captured.push(local.id());
            captures.count(local, user, errors);
        } else if let Definition::Variable(declaration) = local.payload().definition
            && used.span().start < ast[declaration].span.end
            && last_misused.replace(local.id()) != Some(local.id())
        {
            errors.push(errors::used_in_own_initializer(used.name(), used.span(), local.span()));
        }
    }
    declared.for_each(|symbol| globals.add(symbol.name_id()));

    captured.into_iter().for_each(|local: SymbolId| table[local].is_captured = true);
    assigned.into_iter().for_each(|local: SymbolId| table[local].is_reassigned = true);
    Decision { globals, refusal: captures.refusal }
}

/// By scope. The locals of any other cannot be captured, which spares finding where their uses are.
fn scopes_that_hold_functions(table: &Table) -> Vec<bool> {
    let mut holds = vec![false; table.scopes().len()];
    for scope in table.scopes().rev() {
        if let Some(parent) = scope.parent() {
            holds[parent.id().index()] |=
                holds[scope.id().index()] || scope.kind() == ScopeKind::Function;
        }
    }
    holds
}

/// Holds captures to their limits before the table is asked to list them.
struct CaptureCounts {
    by_function: Vec<u32>,
    /// By symbol, the last function to be entered of those that use it.
    latest_user: Vec<Option<ScopeId>>,
    passed_on: usize,
    has_full_function: bool,
    refusal: Option<Finding>,
}

impl CaptureCounts {
    fn new(table: &Table) -> Self {
        let by_function = vec![0; table.scopes().len()];
        let latest_user = vec![None; table.symbols().len()];
        Self { by_function, latest_user, passed_on: 0, has_full_function: false, refusal: None }
    }

    /// Counts `local` for `user`, and for each function between the two that lacks it so far.
    fn count<'t>(&mut self, local: Symbol<'t>, user: Scope<'t>, errors: &mut Vec<Finding>) {
        // Uses come in source order, so an open function that was entered no later than the
        // latest user holds that user, and has been counted.
        let latest = self.latest_user[local.id().index()].get_or_insert(local.scope().id());
        let counted = std::mem::replace(latest, user.id().max(*latest));
        let functions = std::iter::successors(Some(user), |inner| inner.parent()?.function());
        for function in functions.take_while(|function| function.id() > counted) {
            if self.refusal.is_some() {
                return;
            }
            let name = || function.owner().map_or(Span::NONE, Symbol::span);
            let count = &mut self.by_function[function.id().index()];
            *count += 1;
            if *count as usize > MAX_VARIABLES && !self.has_full_function {
                self.has_full_function = true;
                errors.push(errors::too_many_variables(name(), "captured variables"));
            }
            self.passed_on += usize::from(function != user);
            if self.passed_on > MAX_PASSED_CAPTURES {
                self.refusal = Some(errors::too_many_passed_captures(name()));
            }
        }
    }
}
