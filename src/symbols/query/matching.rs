//! Matching a name by a substring or by its initials.

use crate::symbols::names::fold_case;

/// Whether `pattern` picks `name` out, as in an editor's search for symbols. Case is ignored.
///
/// It does if it is a substring of the name, or is made of the beginnings of some of its words, in
/// order. A word starts at a capital, at a number, or at or after a sign such as `_`. Takes time
/// linear in both lengths. A pattern of over 63 characters matches only as a substring.
///
/// ```
/// use scopetab::matches_loosely;
///
/// for pattern in ["tC", "tc", "totCo", "count", "alco"] {
///     assert!(matches_loosely(pattern, "totalCount"));
/// }
/// assert!(matches_loosely("hs", "HTTPServer") && matches_loosely("tc", "total_count"));
/// assert!(!matches_loosely("tl", "totalCount") && !matches_loosely("ct", "totalCount"));
/// ```
pub fn matches_loosely(pattern: &str, name: &str) -> bool {
    Pattern::new(pattern).matches(name)
}

/// A pattern made ready for many names.
///
/// Matching follows all partial matches at once. Bit `n` of a word of state says that the first `n`
/// characters of the pattern have been matched, so one shift moves every match on by a character.
#[derive(Clone)]
pub(crate) struct Pattern {
    folded: String,
    /// For each ASCII character, the places in the pattern that it matches.
    ascii: [u64; 128],
    /// The bit of a whole match, or none for a pattern that is too long.
    goal: u64,
}

impl Pattern {
    pub(crate) fn new(pattern: &str) -> Self {
        let mut ascii = [0; 128];
        for (place, letter) in pattern.chars().map(lower).enumerate().take(63) {
            if let Some(places) = ascii.get_mut(letter as usize) {
                *places |= 1 << place;
            }
        }
        let length = u32::try_from(pattern.chars().count()).unwrap_or(u32::MAX);
        Self {
            folded: pattern.chars().map(lower).collect(),
            ascii,
            goal: 1u64.checked_shl(length).unwrap_or(0),
        }
    }

    pub(crate) fn matches(&self, name: &str) -> bool {
        if self.goal == 0 {
            return fold_case(name).contains(&self.folded);
        }
        // Matches that end at the last character, and those that may go on at any later word.
        let (mut in_substring, mut in_word, mut between_words) = (0, 0, 1);
        let (mut letters, mut before) = (name.chars().peekable(), None);
        while (in_substring | between_words) & self.goal == 0 {
            let Some(letter) = letters.next() else { return false };
            let places = self.places(lower(letter));
            let may_jump = starts_word(before.replace(letter), letter, letters.peek().copied());
            in_substring = ((in_substring | 1) & places) << 1;
            in_word = ((in_word | if may_jump { between_words } else { 0 }) & places) << 1;
            between_words |= in_word;
        }
        true
    }

    fn places(&self, letter: char) -> u64 {
        self.ascii.get(letter as usize).copied().unwrap_or_else(|| {
            let equal = self.folded.chars().enumerate().filter(|&(_, own)| own == letter);
            equal.map(|(place, _)| 1 << place).sum()
        })
    }
}

fn lower(letter: char) -> char {
    letter.to_lowercase().next().unwrap_or(letter)
}

fn starts_word(before: Option<char>, letter: char, after: Option<char>) -> bool {
    let Some(before) = before.filter(|before| before.is_alphanumeric()) else { return true };
    // The `S` of `HTTPServer` starts a word, but the `P` does not.
    let is_hump = !before.is_uppercase() || after.is_some_and(char::is_lowercase);
    !letter.is_alphanumeric()
        || before.is_numeric() != letter.is_numeric()
        || (letter.is_uppercase() && is_hump)
}
