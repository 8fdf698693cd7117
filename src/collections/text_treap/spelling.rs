//! Finding the key that a misspelt word was meant to be.
//!
//! Sorted keys can be read as a trie: each shares a prefix with the one before, so the work on that
//! prefix is kept, and once a prefix is hopeless every key that starts with it is skipped.

use std::ops::ControlFlow;

use super::alignment::Alignment;
use super::matcher::{AnyCase, Matcher};
use super::point::Point;
use super::{SuggestionBudget, TextTreap};

/// The longest word, and the greatest distance, that [`TextTreap::closest`] works with.
const LONGEST: usize = 255;

/// What moving to another key costs, and asking the caller about one, in steps of one letter.
const KEY_STEPS: usize = 2;
const QUESTION_STEPS: usize = 16;

impl<V> TextTreap<V> {
    /// The accepted key nearest to `word`, with its distance and value, or `None` if there is none
    /// within `max_distance`. Of equally near keys it is the first in byte order.
    ///
    /// The distance counts characters inserted, deleted or replaced, and swaps of two neighbours
    /// (optimal string alignment). Only prefixes within `max_distance` of a prefix of `word` are
    /// visited, so at worst the time is linear in the text of the keys. The distance is capped at
    /// 255, and a word of more than 255 characters matches only itself. `accept` may be asked about
    /// a key more than once.
    pub fn closest(
        &self,
        word: &str,
        max_distance: usize,
        mut accept: impl FnMut(&str, &V) -> bool,
    ) -> Option<(usize, &str, &V)> {
        if word.chars().nth(LONGEST).is_some() {
            let (key, value) = self.range(word..=word).find(|(key, value)| accept(key, value))?;
            return Some((0, key, value));
        }
        let budget = &mut SuggestionBudget::unlimited();
        let mut search = Search { maps: &[self], word, budget, accept: &mut accept };
        search.closest(max_distance.min(LONGEST)).ok()?
    }

    /// The first accepted key in byte order that differs from `word` at most in the case of its
    /// characters, or `None` if there is none. Only keys that start like `word` are read in full.
    pub fn find_ignoring_case(
        &self,
        word: &str,
        mut accept: impl FnMut(&str, &V) -> bool,
    ) -> Option<(&str, &V)> {
        let budget = &mut SuggestionBudget::unlimited();
        Search { maps: &[self], word, budget, accept: &mut accept }.ignoring_case().ok()?
    }
}

/// The accepted key of any of `maps` that `word` is most likely a misspelling of, by the rules of
/// [`View::suggest`](crate::View::suggest). `None` also if the budget ran out before that was sure.
pub(crate) fn suggest<'m, V>(
    maps: &[&'m TextTreap<V>],
    word: &str,
    budget: &mut SuggestionBudget,
    mut accept: impl FnMut(&str, &V) -> bool,
) -> Option<(&'m str, &'m V)> {
    let accept = &mut |key: &str, value: &V| key != word && accept(key, value);
    let mut search = Search { maps, word, budget, accept };
    if let Some(found) = search.ignoring_case().ok()? {
        return Some(found);
    }
    let letters = Some(word.chars().count()).filter(|&letters| letters <= LONGEST)?;
    search.closest(letters / 3).ok()?.map(|(_, key, value)| (key, value))
}

/// One word, sought in several maps as if they were one.
struct Search<'s, 'm, V> {
    maps: &'s [&'m TextTreap<V>],
    word: &'s str,
    budget: &'s mut SuggestionBudget,
    accept: &'s mut dyn FnMut(&str, &V) -> bool,
}

/// A key with its distance and value.
type Match<'m, V> = (usize, &'m str, &'m V);

struct OutOfBudget;

impl<'m, V> Search<'_, 'm, V> {
    fn ignoring_case(&mut self) -> Result<Option<(&'m str, &'m V)>, OutOfBudget> {
        let mut matcher = AnyCase::new(self.word);
        Ok(self.best_within(&mut matcher, 0, 0)?.map(|(_, key, value)| (key, value)))
    }

    fn closest(&mut self, max_distance: usize) -> Result<Option<Match<'m, V>>, OutOfBudget> {
        if self.word.chars().count() <= 64 {
            self.widen(&mut Alignment::<1>::new(self.word), max_distance)
        } else {
            self.widen(&mut Alignment::<4>::new(self.word), max_distance)
        }
    }

    /// The work grows steeply with the distance and most slips are small, so look near first.
    fn widen(
        &mut self,
        matcher: &mut impl Matcher,
        max_distance: usize,
    ) -> Result<Option<Match<'m, V>>, OutOfBudget> {
        let mut floor = 0;
        for limit in [1, 2].into_iter().filter(|&near| near < max_distance).chain([max_distance]) {
            if let Some(best) = self.best_within(matcher, floor, limit)? {
                return Ok(Some(best));
            }
            floor = limit + 1;
        }
        Ok(None)
    }

    /// The nearest accepted key within `limit`, given that none is nearer than `floor`.
    fn best_within<M: Matcher>(
        &mut self,
        matcher: &mut M,
        floor: usize,
        limit: usize,
    ) -> Result<Option<Match<'m, V>>, OutOfBudget> {
        let mut best: Option<Match<'m, V>> = None;
        for map in self.maps {
            matcher.restart(best.map_or(limit, |(distance, ..)| distance));
            self.walk(map, matcher, limit, |matcher, found @ (distance, key, _)| {
                if best.is_none_or(|best| (distance, key) < (best.0, best.1)) {
                    best = Some(found);
                }
                if distance <= floor {
                    return ControlFlow::Break(());
                }
                matcher.narrow(distance - 1);
                ControlFlow::Continue(())
            })?;
        }
        Ok(best)
    }

    /// Feeds the keys of `map` to `matcher` in order, and visits each accepted one that it matches.
    fn walk<M: Matcher>(
        &mut self,
        map: &'m TextTreap<V>,
        matcher: &mut M,
        limit: usize,
        mut visit: impl FnMut(&mut M, Match<'m, V>) -> ControlFlow<()>,
    ) -> Result<(), OutOfBudget> {
        let (mut entries, mut held) = (map.iter(), "");
        while let Some((key, value)) = entries.next() {
            if !self.budget.allows(limit) {
                return Err(OutOfBudget);
            }
            let (shared_chars, shared_bytes) = common_prefix(held, key);
            matcher.truncate(shared_chars);
            let refused = key[shared_bytes..].char_indices().find(|&(_, c)| !matcher.push(c));
            held = refused.map_or(key, |(offset, _)| &key[..shared_bytes + offset]);
            // Comparing a letter is far cheaper than matching it.
            self.budget
                .spend(KEY_STEPS + shared_bytes / 8 + (held.len() - shared_bytes) * M::STEPS);

            if let Some((_, letter)) = refused {
                entries.skip_to(&Point::after_prefix(&key[..held.len() + letter.len_utf8()]));
            } else if let Some(distance) = matcher.distance() {
                self.budget.spend(QUESTION_STEPS);
                if (self.accept)(key, value) && visit(matcher, (distance, key, value)).is_break() {
                    break;
                }
            }
        }
        Ok(())
    }
}

/// The length of the common prefix, in characters and in bytes.
#[inline]
fn common_prefix(a: &str, b: &str) -> (usize, usize) {
    let mut bytes = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    while !a.is_char_boundary(bytes) {
        bytes -= 1;
    }
    let shared = &a[..bytes];
    (if shared.is_ascii() { bytes } else { shared.chars().count() }, bytes)
}
