//! What a spelling search asks of a way to compare keys with a word.

/// Judges a key one character at a time.
pub(super) trait Matcher {
    /// What one character costs.
    const STEPS: usize;

    /// Forgets every character taken, and sets the greatest distance that counts as a match.
    fn restart(&mut self, limit: usize);

    /// Lowers that distance.
    fn narrow(&mut self, limit: usize);

    /// Takes the next character, or refuses it if no key that goes on this way can match.
    fn push(&mut self, letter: char) -> bool;

    /// Forgets all but the first `len` characters taken.
    fn truncate(&mut self, len: usize);

    /// The distance of what was taken, if it is a match.
    fn distance(&self) -> Option<usize>;
}

/// Matches a word in any mixture of upper and lower case.
pub(super) struct AnyCase {
    word: Vec<char>,
    matched: usize,
}

impl AnyCase {
    pub(super) fn new(word: &str) -> Self {
        Self { word: word.chars().collect(), matched: 0 }
    }
}

impl Matcher for AnyCase {
    const STEPS: usize = 1;

    fn restart(&mut self, _: usize) {
        self.matched = 0;
    }

    fn narrow(&mut self, _: usize) {}

    fn push(&mut self, letter: char) -> bool {
        let wanted = self.word.get(self.matched);
        let same = wanted.is_some_and(|wanted| wanted.to_lowercase().eq(letter.to_lowercase()));
        self.matched += usize::from(same);
        same
    }

    fn truncate(&mut self, len: usize) {
        self.matched = len;
    }

    fn distance(&self) -> Option<usize> {
        (self.matched == self.word.len()).then_some(0)
    }
}
