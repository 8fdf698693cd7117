//! Finds scopes, declarations and uses by offset.

use std::cmp::Reverse;

use crate::symbols::ids::{ScopeId, SymbolId, UseId};
use crate::symbols::records::Records;
use crate::symbols::span::Span;

/// The non-empty spans of names in source order, each with the id of what stands there.
#[derive(Clone, Debug)]
pub(crate) struct ByOffset<I>(Vec<(Span, I)>);

impl<I: Copy + Ord> ByOffset<I> {
    /// Linear if the client reported in source order, as the sort then finds nothing to do.
    fn new(items: impl Iterator<Item = (Span, I)>) -> Self {
        let mut items: Vec<_> = items.filter(|(span, _)| !span.is_empty()).collect();
        items.sort_by_key(|&(span, id)| (span.start, id));
        Self(items)
    }

    /// The name that holds `offset`, or that ends there as it does under a cursor just after it.
    pub(crate) fn touching(&self, offset: u32) -> Option<(Span, I)> {
        self.starting_by(offset).last().copied().filter(|(span, _)| offset <= span.end)
    }

    /// Everything that was reported with exactly this span.
    pub(crate) fn at(&self, span: Span) -> impl Iterator<Item = I> + use<'_, I> {
        (self.starting_by(span.start).iter().rev())
            .take_while(move |(other, _)| other.start == span.start)
            .filter_map(move |&(other, id)| (other == span).then_some(id))
    }

    fn starting_by(&self, offset: u32) -> &[(Span, I)] {
        &self.0[..self.0.partition_point(|(span, _)| span.start <= offset)]
    }
}

impl ByOffset<SymbolId> {
    pub(super) fn declarations(records: &Records) -> Self {
        let first = records.symbol_ids().map(|symbol| (records[symbol].span, symbol));
        let later = records.side.redeclarations.all().iter().map(|&(symbol, span)| (span, symbol));
        Self::new(first.chain(later))
    }
}

impl ByOffset<UseId> {
    pub(super) fn uses(records: &Records) -> Self {
        Self::new(records.use_ids().map(|used| (records[used].span, used)))
    }
}

/// The innermost scope at `offset`, in the usual case that needs no [`Stretches`].
///
/// If the scopes were entered in source order, it is the last to start by `offset` or one around that.
/// The walk outwards is cut short, so that deep nesting still costs O(log n).
pub(super) fn scope_without_index(records: &Records, offset: u32) -> Option<ScopeId> {
    const MOST_STEPS: usize = 32;
    if records.has_scopes_out_of_order || !records.side.exclusions.is_empty() {
        return None;
    }
    let last = records.scopes.partition_point(|scope| scope.span.start <= offset).checked_sub(1)?;
    let mut outwards = records.ancestors(ScopeId::new(last)).take(MOST_STEPS);
    outwards.find(|&scope| extent(records, scope).contains(offset))
}

/// The offsets at which a cursor is in `scope`.
fn extent(records: &Records, scope: ScopeId) -> Span {
    let Span { start, end } = records[scope].span;
    let is_unclosed = records.side.unclosed.get(scope).is_some();
    Span::new(start, end.saturating_add(u32::from(is_unclosed)))
}

/// The source cut into stretches that each lie directly in one scope: where each starts, in order.
#[derive(Clone, Debug)]
pub(super) struct Stretches(Vec<(u32, ScopeId)>);

impl Stretches {
    /// Sweeps over the spans of scopes and of their exclusions, keeping a stack of the open ones.
    pub(super) fn new(records: &Records) -> Self {
        let exclusions = records.side.exclusions.all().iter().filter_map(|&(scope, span)| {
            let end = span.end.saturating_add(1).min(extent(records, scope).end);
            Some((Span::new(span.start, end), Region::Exclusion(Reverse(records[scope].parent?))))
        });
        let scopes =
            records.scope_ids().map(|scope| (extent(records, scope), Region::Scope(scope)));
        let mut regions = Vec::from_iter(scopes.chain(exclusions).filter(|it| !it.0.is_empty()));
        regions.sort_by_key(|&(span, region)| (span.start, Reverse(span.end), region));

        let mut stretches = Self(Vec::new());
        let mut open = Vec::new();
        for (span, Region::Scope(scope) | Region::Exclusion(Reverse(scope))) in regions {
            stretches.close_up_to(span.start, &mut open);
            stretches.0.push((span.start, scope));
            open.push((span.end, scope));
        }
        stretches.close_up_to(u32::MAX, &mut open);
        stretches
    }

    /// The innermost scope at `offset`, or else the root.
    pub(super) fn scope_at(&self, offset: u32) -> ScopeId {
        let started = &self.0[..self.0.partition_point(|&(start, _)| start <= offset)];
        started.last().map_or(ScopeId::ROOT, |&(_, scope)| scope)
    }

    fn close_up_to(&mut self, offset: u32, open: &mut Vec<(u32, ScopeId)>) {
        while let Some((end, _)) = open.pop_if(|(end, _)| *end <= offset) {
            // An unclosed scope can end after the one around it.
            let start = self.0.last().map_or(end, |last| last.0.max(end));
            self.0.push((start, open.last().map_or(ScopeId::ROOT, |outer| outer.1)));
        }
    }
}

/// Of regions with the same span, the greatest is the innermost. A part that a scope and its parent
/// both exclude belongs to the grandparent.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Region {
    /// It belongs to this scope, the parent of the one that excludes it.
    Exclusion(Reverse<ScopeId>),
    Scope(ScopeId),
}
