//! Findings that do not stop a program from running. Each is a query on the symbol table or the tree.
//!
//! A false alarm is worse than a miss, so each lint speaks only when it is certain.

mod arguments;
mod excuses;
mod forgotten_var;
mod keywords;
mod linked;
mod slips;
mod unknown;
mod unreachable;
mod variables;

use super::analysis::Analysis;
use super::finding::Finding;
use super::resolve::Use;
use crate::Span;

impl Analysis {
    /// Every error and warning, in source order.
    ///
    /// Takes about linear time. To keep it so, suggestions share a
    /// [budget](crate::collections::SuggestionBudget), and stop when it is spent.
    pub fn findings(&self) -> Vec<Finding> {
        // The files that it imports cannot be seen from here, and might supply anything.
        self.findings_among(self.errors(), &|_| !self.resolution.imports().is_empty())
    }

    /// Adds the lints to the `findings` so far. `is_supplied` says whether another file accounts
    /// for a name or a property that this one does not declare.
    fn findings_among(
        &self,
        mut findings: Vec<Finding>,
        is_supplied: &dyn Fn(Use<'_>) -> bool,
    ) -> Vec<Finding> {
        let unresolved = self.table().unresolved_uses().filter(|&used| !is_supplied(used));
        let unresolved: Vec<_> = unresolved.collect();
        let breaks = unresolved.iter().filter(|used| used.name() == "break");
        let mut errors: Vec<_> =
            findings.iter().map(|error| error.span).chain(breaks.map(|used| used.span())).collect();
        errors.sort_unstable();
        let (mut lints, excuses) = (Vec::new(), excuses::Excuses::new(self, is_supplied));
        let intended = unknown::undefined_names(self, &unresolved, &excuses, &mut lints);
        forgotten_var::merge(self, &unresolved, &mut lints);
        unknown::unknown_properties(self, &excuses, &mut lints);
        variables::unused_locals(self, &intended, &mut lints);
        variables::misplaced_globals(self, &mut lints);
        arguments::wrong_counts(self, &mut lints);
        slips::assignments_in_conditions(self, &mut lints);
        slips::misnamed_initializers(self, &mut lints);
        unreachable::unreachable_code(self, &errors, &mut lints);
        findings.extend(lints.into_iter().filter(|lint| !self.parsed.is_garbled(lint.span)));
        self.in_order(findings)
    }
}

/// Whether one of `errors`, which are in source order, starts in `region` or at its end. O(log n).
fn has_error_in<E>(region: Span, errors: &[E], span: impl Fn(&E) -> Span) -> bool {
    let next = errors.partition_point(|error| span(error).start < region.start);
    errors.get(next).is_some_and(|error| span(error).start <= region.end)
}
