//! A slice's two tables once more, on all the columns of a binary code.
//!
//! A search for the minimum weight meets few light words, and adds each up from its rows. A count meets so many that
//! it is quicker to look their parts up.

use super::cost;
use super::lanes::{Bits, Lanes, Multiples};
use super::sums::{Head, Sums};
use crate::algebra::Vector;

pub(super) enum WholeWords {
    /// The tables are made after so many more words, which have then cost as much as they will.
    Due(usize),
    Made(Tables),
    /// They would be too large, or the code is not binary.
    Never,
}

pub(super) struct Tables {
    rows: Multiples,
    low: Sums,
    high: Sums,
}

impl WholeWords {
    pub(super) fn new(row: &Vector, low: &Sums, high: &Sums) -> Self {
        let words = (low.len() + high.len()) * row.words().len();
        if !row.field().is_binary() || words > cost::MAX_WHOLE_WORDS {
            return Self::Never;
        }
        Self::Due(((cost::SLICE + words as f64 * cost::TABLE_ENTRY) / cost::SUMMED_WORD) as usize)
    }

    /// To be called for each word that is met.
    #[inline(always)]
    pub(super) fn tables(&mut self, rows: &[&Vector], low: &Sums, high: &Sums) -> Option<&Tables> {
        match self {
            Self::Due(0) => *self = Self::Made(Tables::new(rows, low, high)),
            Self::Due(words) => *words -= 1,
            Self::Made(tables) => return Some(tables),
            Self::Never => {}
        }
        None
    }
}

impl Tables {
    #[inline(never)]
    fn new(rows: &[&Vector], low: &Sums, high: &Sums) -> Self {
        let rows = Multiples::new(rows[0].field(), rows.iter().copied(), &Vec::from_iter(0..rows[0].len()));
        Self { low: low.on(&rows, false), high: high.on(&rows, true), rows }
    }

    /// Adds a head and an entry of each table to a word.
    #[inline(always)]
    pub(super) fn add_to(&self, word: &mut Vector, head: &Head, low: usize, high: usize) {
        let (sum, stride) = (word.words_mut(), self.rows.stride);
        head.terms.iter().for_each(|&(row, _)| self.rows.add_to(Bits, row, 1, sum));
        Bits.add_into(sum, &self.low.words[low * stride..]);
        Bits.add_into(sum, &self.high.words[high * stride..]);
    }
}
