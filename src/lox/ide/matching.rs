//! Matches names against a half-typed word.

use crate::matches_loosely;

/// The first `limit` items `starting` with `typed`, or else those that match it ever more loosely:
/// but for case and then, if it `may_guess`, by initials or as a substring, or by a near spelling.
pub(super) fn best_matches<T, I: Iterator<Item = T>>(
    typed: &str,
    limit: usize,
    may_guess: bool,
    starting: impl Fn(&str) -> I,
    name: impl Fn(&T) -> &str,
) -> Vec<T> {
    let exact: Vec<_> = starting(typed).take(limit).collect();
    if !exact.is_empty() {
        return exact;
    }
    // Edit distance takes time in the product of the lengths.
    const LONGEST_GUESS: usize = 100;
    let (lower, slips) = (typed.to_ascii_lowercase(), typed.len() / 3);
    let is_near = |text: &str| {
        may_guess
            && typed.len() <= LONGEST_GUESS
            && text.len().abs_diff(typed.len()) <= slips
            && strsim::osa_distance(&text.to_ascii_lowercase(), &lower) <= slips
    };
    let ignoring_case =
        |name: &str| name.get(..typed.len()).is_some_and(|start| start.eq_ignore_ascii_case(typed));
    let starts_near = |name: &str| typed.len() > 3 && name.get(..typed.len()).is_some_and(is_near);
    // Half of all names have any one letter in them.
    let is_part = |name: &str| may_guess && typed.len() > 1 && matches_loosely(typed, name);
    let tests: [&dyn Fn(&str) -> bool; 4] = [&ignoring_case, &is_part, &is_near, &starts_near];
    let mut stages = tests
        .iter()
        .map(|test| Vec::from_iter(starting("").filter(|item| test(name(item))).take(limit)));
    stages.find(|items| !items.is_empty()).unwrap_or_default()
}
