//! Chooses what to offer for a half-typed word.

use super::navigate::origin;
use super::vocabulary::Vocabulary;
use crate::language::answers::{Completion, Completions};
use crate::language::kind::Kind;
use crate::language::workspace::Document;
use crate::project::Symbol;
use crate::text::edit_distance;
use crate::{Span, matches_loosely};

/// Turns all that could stand at a cursor into the [`Completions`] for what has been typed there.
///
/// It offers the first `limit` keywords and names that start with the word, in byte order. If no name
/// does, those that match but for case stand in. Failing that, and if no keyword matches, it guesses:
/// by initials or substring, then by a near spelling, and last by a near spelling of the start. The
/// cost follows the number of items, except that those fall-backs read every name.
///
/// ```
/// use scopetab::language::standard::Menu;
/// use scopetab::language::{Completion, Kind};
///
/// let offered = |typed: &str| {
///     let items = ["lineCount", "total"].map(|name| Completion::new(name, Kind::VARIABLE, ""));
///     let menu = Menu::new(typed, (0..typed.len()).into(), 10).with_keywords(["let"]);
///     Vec::from_iter(menu.of_items(items).items.into_iter().map(|item| item.name))
/// };
/// assert_eq!(offered("l"), ["let", "lineCount"]);
/// assert_eq!([offered("TO"), offered("lc"), offered("ttoal")], [["total"], ["lineCount"], ["total"]]);
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Menu<'t> {
    word: Span,
    typed: &'t str,
    limit: usize,
    keywords: Vec<Completion>,
}

/// How a name that does not start with the typed word may still match it, the best way first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    ButForCase,
    InitialsOrSubstring,
    NearSpelling,
    NearStart,
}

impl<'t> Menu<'t> {
    /// For the `word` of `text` that ends at the cursor. It may be empty, and is taken to be if it
    /// lies outside the text.
    pub fn new(text: &'t str, word: Span, limit: usize) -> Self {
        let typed = text.get(word.range()).unwrap_or_default();
        Self { word, typed, limit, keywords: Vec::new() }
    }

    /// Adds the keywords that could stand there.
    pub fn with_keywords<'k>(mut self, keywords: impl IntoIterator<Item = &'k str>) -> Self {
        let matching = keywords.into_iter().filter(|keyword| keyword.starts_with(self.typed));
        self.keywords.extend(matching.map(|keyword| Completion::new(keyword, Kind::KEYWORD, "")));
        self
    }

    /// Chooses among symbols, for a cursor in `file`. `starting` gives those that start with a prefix,
    /// in byte order, as [`View::complete`](crate::project::View::complete) does.
    pub fn of_symbols<'w, T: 'w, S, I: Iterator<Item = Symbol<'w, T>>>(
        self,
        language: &impl Vocabulary<T, S>,
        file: Document<'w, T, S>,
        starting: impl Fn(&str) -> I,
    ) -> Completions {
        let symbols = self.best(starting(self.typed), || starting(""), |symbol| symbol.name());
        self.finish(symbols.into_iter().map(|symbol| {
            let kind = language.kind_of(origin(symbol).local());
            Completion::new(symbol.name(), kind, language.detail_of(file, symbol))
        }))
    }

    /// Chooses among ready items, in any order. Of several with one name, the first counts.
    pub fn of_items(self, items: impl IntoIterator<Item = Completion>) -> Completions {
        let items = in_order(items.into_iter().collect());
        let exact = items.iter().filter(|item| item.name.starts_with(self.typed));
        let best = self.best(exact, || items.iter(), |item| &item.name);
        self.finish(best.into_iter().cloned())
    }

    fn best<C, I: Iterator<Item = C>>(
        &self,
        exact: impl Iterator<Item = C>,
        all: impl FnOnce() -> I,
        name: impl Fn(&C) -> &str,
    ) -> Vec<C> {
        // One more than the limit shows whether the list is cut short.
        let wanted = self.limit.saturating_add(1);
        let mut found = Vec::from_iter(exact.take(wanted));
        if !found.is_empty() {
            return found;
        }
        let lower = self.typed.to_lowercase();
        let mut best =
            if self.keywords.is_empty() { Likeness::NearStart } else { Likeness::ButForCase };
        for candidate in all() {
            let Some(likeness) = self.likeness(&lower, name(&candidate), best) else { continue };
            if likeness < best {
                (best, found) = (likeness, Vec::new());
            }
            if found.len() < wanted {
                found.push(candidate);
            }
        }
        found
    }

    /// `lower` is the typed word in lower case. `None` if `name` is less like it than `worst`.
    fn likeness(&self, lower: &str, name: &str, worst: Likeness) -> Option<Likeness> {
        use Likeness::{ButForCase, InitialsOrSubstring, NearSpelling, NearStart};
        // Edit distance takes time in the product of the lengths.
        const LONGEST_GUESS: usize = 100;
        let (length, slips) = (self.typed.len(), self.typed.len() / 3);
        let is_near = |text: &str| {
            length <= LONGEST_GUESS
                && text.len().abs_diff(length) <= slips
                && edit_distance(&text.to_lowercase(), lower) <= slips
        };
        let ways = [ButForCase, InitialsOrSubstring, NearSpelling, NearStart];
        ways.into_iter().take_while(|&way| way <= worst).find(|way| match way {
            ButForCase => {
                let mut letters = name.chars().flat_map(char::to_lowercase);
                lower.chars().all(|typed| letters.next() == Some(typed))
            }
            // Half of all names have any one letter in them.
            InitialsOrSubstring => length > 1 && matches_loosely(self.typed, name),
            NearSpelling => is_near(name),
            NearStart => length > 3 && name.get(..length).is_some_and(is_near),
        })
    }

    fn finish(self, names: impl Iterator<Item = Completion>) -> Completions {
        Completions::new(self.word, in_order(names.chain(self.keywords).collect()), self.limit)
    }
}

fn in_order(mut items: Vec<Completion>) -> Vec<Completion> {
    items.sort_by(|a, b| a.name.cmp(&b.name));
    items.dedup_by(|a, b| a.name == b.name);
    items
}
