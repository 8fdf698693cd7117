//! The edit distance from a word to a key, worked out one letter of the key at a time.
//!
//! The textbook method fills a table with a row for each prefix of the key, and a column for each
//! prefix of the word. For the word `cat` and the key `ct`:
//!
//! ```text
//!           c  a  t       rises  falls
//!        0  1  2  3       c a t
//!     c  1  0  1  2         a t  c
//!     t  2  1  1  1              c
//! ```
//!
//! Neighbouring cells differ by at most 1. So a row is two sets of columns, where it rises and where
//! it falls, and the next row follows from a few operations on whole words of bits. This is Myers's
//! method, with Hyyrö's term for swaps.

use std::array;
use std::ops::{BitAnd, BitOr, BitXor, Not};

use super::matcher::Matcher;

/// The table for a word of up to `64 * N` letters, and the letters of a key taken so far.
pub(super) struct Alignment<const N: usize> {
    word_len: usize,
    /// The columns at which the word has each ASCII letter.
    ascii: [Columns<N>; 128],
    /// The same for its other letters, in order.
    others: Vec<(char, Columns<N>)>,
    /// The greatest distance of interest.
    limit: usize,
    /// One more than the letters taken.
    rows: Vec<Row<N>>,
}

#[derive(Clone, Copy)]
struct Row<const N: usize> {
    rises: Columns<N>,
    falls: Columns<N>,
    /// Where the word has this row's letter.
    matches: Columns<N>,
    /// Where a cell equals the one above and to the left.
    level: Columns<N>,
    /// No later column holds a distance within the limit.
    reach: usize,
}

impl<const N: usize> Alignment<N> {
    pub(super) fn new(word: &str) -> Self {
        let (mut ascii, mut others) = ([Columns::NONE; 128], Vec::new());
        let mut word_len = 0;
        for letter in word.chars() {
            let columns = ascii.get_mut(letter as usize).unwrap_or_else(|| {
                let at = others.partition_point(|&(other, _)| other < letter);
                if others.get(at).is_none_or(|&(other, _)| other != letter) {
                    others.insert(at, (letter, Columns::NONE));
                }
                &mut others[at].1
            });
            columns.0[word_len / 64] |= 1 << (word_len % 64);
            word_len += 1;
        }
        Self { word_len, ascii, others, limit: 0, rows: Vec::with_capacity(2 * word_len + 2) }
    }

    #[inline]
    fn columns_of(&self, letter: char) -> Columns<N> {
        self.ascii.get(letter as usize).copied().unwrap_or_else(|| {
            let found = self.others.binary_search_by_key(&letter, |&(other, _)| other);
            found.map_or(Columns::NONE, |at| self.others[at].1)
        })
    }
}

impl<const N: usize> Matcher for Alignment<N> {
    const STEPS: usize = N;

    fn restart(&mut self, limit: usize) {
        let none = Columns::NONE;
        self.limit = limit;
        self.rows.clear();
        self.rows.push(Row { rises: !none, falls: none, matches: none, level: none, reach: limit });
    }

    fn narrow(&mut self, limit: usize) {
        self.limit = self.limit.min(limit);
    }

    #[inline]
    fn truncate(&mut self, len: usize) {
        self.rows.truncate(len + 1);
    }

    #[inline]
    fn push(&mut self, letter: char) -> bool {
        let (number, above) = (self.rows.len(), &self.rows[self.rows.len() - 1]);
        let matches = self.columns_of(letter);
        let swaps = (!above.level & matches).shifted(false) & above.matches;
        let runs = (matches & above.rises).plus(above.rises) ^ above.rises;
        let level = runs | matches | above.falls | swaps;
        // Where this row is greater than the one above, and where less. Column 0 always grows.
        let grows = (above.falls | !(level | above.rises)).shifted(true);
        let shrinks = (level & above.rises).shifted(false);
        let (rises, falls) = (shrinks | !(level | grows), grows & level);

        let mut row =
            Row { rises, falls, matches, level, reach: self.word_len.min(above.reach + 1) };
        loop {
            // A cell that is over the limit by k has no cell within the limit nearer than k.
            let excess = row.cell(number, row.reach).saturating_sub(self.limit);
            if excess == 0 {
                self.rows.push(row);
                return true;
            }
            // Nor is there one further than the limit from the diagonal.
            if row.reach < excess + number.saturating_sub(self.limit) {
                return false;
            }
            row.reach -= excess;
        }
    }

    fn distance(&self) -> Option<usize> {
        let number = self.rows.len() - 1;
        Some(self.rows[number].cell(number, self.word_len)).filter(|&cell| cell <= self.limit)
    }
}

impl<const N: usize> Row<N> {
    /// The cell at `column`, given the row's number, which is also its first cell.
    #[inline]
    fn cell(&self, number: usize, column: usize) -> usize {
        number + self.rises.count_first(column) - self.falls.count_first(column)
    }
}

/// A set of the word's letters by position, as the bits of one long number.
#[derive(Clone, Copy)]
struct Columns<const N: usize>([u64; N]);

impl<const N: usize> Columns<N> {
    const NONE: Self = Self([0; N]);

    /// Moves each on by one, and puts `first` in front.
    #[inline]
    fn shifted(self, first: bool) -> Self {
        let carry = |at: usize| if at == 0 { first.into() } else { self.0[at - 1] >> 63 };
        Self(array::from_fn(|at| self.0[at] << 1 | carry(at)))
    }

    #[inline]
    fn plus(self, other: Self) -> Self {
        let mut sum = 0_u128;
        Self(array::from_fn(|at| {
            sum = (sum >> 64) + u128::from(self.0[at]) + u128::from(other.0[at]);
            sum as u64
        }))
    }

    /// How many of the first `len` positions are in the set.
    #[inline]
    fn count_first(self, len: usize) -> usize {
        let wanted = |at: usize| !u64::MAX.unbounded_shl(len.saturating_sub(64 * at) as u32);
        (0..N).map(|at| (self.0[at] & wanted(at)).count_ones() as usize).sum()
    }
}

macro_rules! bitwise {
    ($($operator:ident::$method:ident),*) => {$(
        impl<const N: usize> $operator for Columns<N> {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self(array::from_fn(|at| self.0[at].$method(other.0[at])))
            }
        }
    )*};
}

bitwise!(BitAnd::bitand, BitOr::bitor, BitXor::bitxor);

impl<const N: usize> Not for Columns<N> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0.map(u64::not))
    }
}
