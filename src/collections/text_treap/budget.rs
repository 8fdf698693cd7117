//! A bound on the work of many suggestions.

/// The work that a batch of suggestions may do, such as all those for one file.
///
/// One search can read every name in sight, so a file of unknown names would take quadratic time.
/// Searches that share a budget stay linear. Each gives the answer that it would give without a
/// budget, or else none. The last half of a budget is kept for slips of one letter or of case, which
/// are cheap to find, so a few hopeless words do not starve the rest.
///
/// A step is about the work of reading one letter. Steps are counted, not timed, so the same input
/// always gets the same answers.
///
/// ```
/// use scopetab::collections::SuggestionBudget;
///
/// let mut budget = SuggestionBudget::for_names(1000);
/// // Work of your own on a finding can be charged to it too.
/// assert!(budget.spend(50));
/// assert!(!budget.spend(usize::MAX) && budget.is_spent());
/// ```
#[derive(Clone, Debug)]
pub struct SuggestionBudget {
    left: u64,
    /// What only the cheap searches may use.
    reserve: u64,
}

impl SuggestionBudget {
    /// Enough for several hundred hopeless words in a file of ordinary size.
    const BASE: u64 = 8_000_000;
    const PER_NAME: u64 = 16;

    /// The budget for a text in which names are declared or used this many times in all. It is 8
    /// million steps, about a tenth of a second, and 16 more for each name.
    pub fn for_names(count: usize) -> Self {
        Self::new(Self::PER_NAME.saturating_mul(count as u64).saturating_add(Self::BASE))
    }

    /// A budget of this many steps.
    pub fn new(steps: u64) -> Self {
        Self { left: steps, reserve: steps / 2 }
    }

    /// A budget that no search will use up.
    pub fn unlimited() -> Self {
        Self::new(u64::MAX)
    }

    /// Takes `steps` from the budget, and returns whether any are left.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> bool {
        self.left = self.left.saturating_sub(steps as u64);
        !self.is_spent()
    }

    /// Whether nothing is left, so that every search gives up at once.
    #[inline]
    pub fn is_spent(&self) -> bool {
        self.left == 0
    }

    /// Whether a search for keys this far from its word may go on.
    #[inline]
    pub(super) fn allows(&self, distance: usize) -> bool {
        self.left > if distance <= 1 { 0 } else { self.reserve }
    }
}
