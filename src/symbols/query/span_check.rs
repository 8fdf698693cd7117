//! Finds the spans that would make position queries silently wrong.

use std::cmp::Reverse;

use super::table::SymbolTable;
use crate::symbols::error::SpanError;
use crate::symbols::ids::ScopeId;
use crate::symbols::records::Records;
use crate::symbols::span::Span;

/// Checking a binder.
impl<T> SymbolTable<T> {
    /// Checks the spans that were reported, and names the first fault. O(n log n).
    ///
    /// Resolving uses needs no spans, so the builder takes any. But a position query can be right
    /// only if they nest as the scopes do. Call this in your binder's tests. Empty spans pass, and so
    /// does a scope that spans every offset.
    ///
    /// ```
    /// use scopetab::{Builder, ScopeKind, SpanError};
    ///
    /// let mut builder = Builder::<()>::new();
    /// let first = builder.enter(ScopeKind::Block, 0..10);
    /// builder.exit()?;
    /// let second = builder.enter(ScopeKind::Block, 8..20);
    /// builder.exit()?;
    /// assert_eq!(builder.finish()?.check_spans(), Err(SpanError::Overlap(first, second)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a span is reversed or was cut to 32 bits, or a scope leaves its parent or overlaps a sibling.
    pub fn check_spans(&self) -> Result<(), SpanError> {
        let (records, side) = (&self.unit.records, &self.unit.records.side);
        let everything = Span::new(0, u32::MAX);
        let mut spans =
            (records.scopes.iter().map(|scope| scope.span).filter(|&span| span != everything))
                .chain(records.symbols.iter().map(|symbol| symbol.span))
                .chain(records.uses.iter().map(|used| used.span))
                .chain(side.redeclarations.values())
                .chain(side.exclusions.values())
                .chain(side.imported_files.values().map(|import| import.span));
        spans.try_for_each(|span| match span {
            Span { start, end } if start > end => Err(SpanError::Reversed(span)),
            Span { end: u32::MAX, .. } => Err(SpanError::TooLarge(span)),
            _ => Ok(()),
        })?;
        check_nesting(records)
    }
}

/// A scope with a span, or a part that it excludes, in which its siblings may then lie.
#[derive(Clone, Copy)]
struct Region {
    /// The nearest scope around it that has a span.
    parent: ScopeId,
    span: Span,
    scope: ScopeId,
    is_exclusion: bool,
}

fn check_nesting(records: &Records) -> Result<(), SpanError> {
    let mut parents = vec![ScopeId::ROOT; records.scopes.len()];
    let mut regions = Vec::new();
    for scope in records.scope_ids() {
        let (span, Some(around)) = (records[scope].span, records[scope].parent) else { continue };
        let parent = if records[around].span.is_empty() { parents[around.index()] } else { around };
        parents[scope.index()] = parent;
        if span.is_empty() {
            continue;
        }
        if !holds(records[parent].span, span) {
            return Err(SpanError::OutsideParent(scope));
        }
        regions.push(Region { parent, span, scope, is_exclusion: false });
        let exclusions = records.side.exclusions.of(scope).filter(|&part| part != span);
        regions.extend(exclusions.map(|span| Region { parent, span, scope, is_exclusion: true }));
    }
    regions.sort_by_key(|it| (it.parent, it.span.start, Reverse(it.span.end), !it.is_exclusion));
    regions.chunk_by(|a, b| a.parent == b.parent).try_for_each(check_siblings)
}

fn check_siblings(regions: &[Region]) -> Result<(), SpanError> {
    let mut open = Vec::<Region>::new();
    for &region in regions {
        while open.pop_if(|outer| outer.span.end <= region.span.start).is_some() {}
        if let Some(outer) = open.last().filter(|_| !region.is_exclusion)
            && !(outer.is_exclusion && holds(outer.span, region.span))
        {
            let (first, second) = (outer.scope.min(region.scope), outer.scope.max(region.scope));
            return Err(SpanError::Overlap(first, second));
        }
        open.push(region);
    }
    Ok(())
}

fn holds(outer: Span, inner: Span) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}
