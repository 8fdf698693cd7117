//! What stands at an offset.

use scopetab::Span;

use super::Model;

impl Model<'_> {
    pub fn scope_at(&self, offset: u32) -> usize {
        let scopes = &self.program.scopes;
        let holders = (0..scopes.len()).filter(|&index| {
            let scope = &scopes[index];
            (scope.span.contains(offset) || (scope.is_unclosed && offset == scope.span.end))
                && !scope.exclusions.iter().any(|part| (part.start..=part.end).contains(&offset))
        });
        holders.max_by_key(|&scope| self.ancestors(scope).len()).unwrap_or(0)
    }

    pub fn use_at(&self, offset: u32) -> Option<usize> {
        under_cursor(offset, self.program.uses.iter().map(|used| used.span).zip(0..))
    }

    pub fn symbol_at(&self, offset: u32) -> Option<usize> {
        let declared = self.program.symbols.iter().enumerate().flat_map(|(index, symbol)| {
            symbol.redeclarations.iter().chain([&symbol.span]).map(move |&span| (span, Some(index)))
        });
        let used = self.program.uses.iter().map(|used| used.span).zip(self.targets.clone());
        under_cursor(offset, declared.chain(used))?
    }
}

/// The first item that holds `offset`, or else the first that ends there.
fn under_cursor<T>(offset: u32, items: impl Iterator<Item = (Span, T)>) -> Option<T> {
    let touching = items.filter(|(span, _)| !span.is_empty() && span.start <= offset);
    let touching = touching.filter(|(span, _)| offset <= span.end);
    touching.min_by_key(|(span, _)| span.end == offset).map(|(_, item)| item)
}
