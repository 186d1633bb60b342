//! Decoding to the nearest codewords.

use super::cosets::{Coset, Cosets, MOST_COLUMNS};
use super::words::{MOST_LISTED, minus, size_within};
use crate::algebra::Vector;
use crate::code::Code;
use crate::error::{Result, require};

/// A codeword that is nearest to a received word.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Nearest {
    /// The received word minus the codeword: a leader of its coset.
    pub error: Vector,
    /// The codeword.
    pub codeword: Vector,
    /// The message that the codeword encodes.
    pub message: Vector,
}

/// What a received word decodes to.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoding {
    /// The syndrome of the word.
    pub syndrome: Vector,
    /// Its distance from the code.
    pub distance: usize,
    /// The number of codewords at that distance. More than one is a tie.
    pub count: u64,
    /// The first of them, in the order of [`Coset::leaders`].
    pub nearest: Vec<Nearest>,
}

/// The coset of a word, by subtracting each codeword.
pub(super) fn coset_by_words(code: &Code, word: &Vector, most: usize) -> Result<Coset> {
    let syndrome = code.syndrome(word)?;
    let (mut weight, mut leaders) = (usize::MAX, Vec::new());
    for error in code.words()?.map(|(_, codeword)| minus(word, &codeword)) {
        if error.weight() < weight {
            (weight, leaders) = (error.weight(), Vec::new());
        }
        if error.weight() == weight {
            leaders.push(error);
        }
    }
    let count = leaders.len() as u64;
    leaders.sort_by_cached_key(|leader| leader.iter().map(|entry| entry.wrapping_sub(1)).collect::<Vec<_>>());
    leaders.truncate(most.max(1));
    Ok(Coset { syndrome, weight, count, leaders })
}

impl Code {
    /// The codewords nearest to `word`: at most so many, and at least one. The code must have at most 65,536 words, or
    /// else at most 65,536 cosets and length at most 64.
    pub fn decode(&self, word: &Vector, most: usize) -> Result<Decoding> {
        let (field, n, k) = (self.field(), self.n(), self.k());
        let is_listed = |dimension| size_within(field, dimension, MOST_LISTED).is_some();
        let has_table = n <= MOST_COLUMNS && is_listed(n - k);
        require!(
            has_table || is_listed(k),
            "this [{n},{k}] code is too large to decode: the limit is {MOST_LISTED} codewords, or {MOST_LISTED} cosets \
             and length {MOST_COLUMNS}"
        );
        let Coset { syndrome, weight, count, leaders } =
            if has_table && n - k < k { Cosets::new(self)?.of(word, most)? } else { coset_by_words(self, word, most)? };
        let nearest = leaders.into_iter().map(|error| {
            let codeword = minus(word, &error);
            Nearest { message: codeword.select(self.pivots()), error, codeword }
        });
        Ok(Decoding { syndrome, distance: weight, count, nearest: nearest.collect() })
    }
}
