//! Vectors of length at most 64 over GF(2), GF(3) and GF(4), in two machine words.

use rand::Rng as _;
use serde::{Deserialize, Serialize};

use crate::algebra::random::Rng;
use crate::algebra::{Field, Product};

/// The length that fits a machine word.
pub(crate) const WORD_LENGTH: usize = 64;

/// Entry i is the number 2·(bit i of `high`) + (bit i of `low`), as [`Field`] numbers its elements.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Word {
    pub low: u64,
    pub high: u64,
}

impl Word {
    pub(crate) const ZERO: Self = Self { low: 0, high: 0 };

    /// The word with this entry at `position`, and zeros elsewhere.
    pub(crate) fn single(position: usize, entry: u8) -> Self {
        Self { low: u64::from(entry & 1) << position, high: u64::from(entry >> 1) << position }
    }

    pub(crate) fn from_entries(entries: impl IntoIterator<Item = u8>) -> Self {
        entries.into_iter().enumerate().fold(Self::ZERO, |word, (i, entry)| word.joined(Self::single(i, entry)))
    }

    /// The word that is 1 on the positions of `mask`.
    pub(crate) fn ones(mask: u64) -> Self {
        Self { low: mask, high: 0 }
    }

    pub(crate) fn get(self, position: usize) -> u8 {
        (self.low >> position & 1 | (self.high >> position & 1) << 1) as u8
    }

    pub(crate) fn support(self) -> u64 {
        self.low | self.high
    }

    pub(crate) fn weight(self) -> usize {
        self.support().count_ones() as usize
    }

    /// The position of the first nonzero entry, of a word that has one.
    pub(crate) fn leading(self) -> usize {
        self.support().trailing_zeros() as usize
    }

    /// Moves or drops entries, by doing the same to both machine words.
    pub(crate) fn map(self, change: impl Fn(u64) -> u64) -> Self {
        Self { low: change(self.low), high: change(self.high) }
    }

    /// The sum of two words whose supports are disjoint.
    pub(crate) fn joined(self, other: Self) -> Self {
        Self { low: self.low | other.low, high: self.high | other.high }
    }
}

/// A field whose elements have at most two bits.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) enum SmallField {
    Binary,
    Ternary,
    Quaternary,
}

impl SmallField {
    pub(crate) const ALL: [Self; 3] = [Self::Binary, Self::Ternary, Self::Quaternary];

    pub(crate) fn new(q: u16) -> Option<Self> {
        Self::ALL.into_iter().find(|field| u16::from(field.order()) == q)
    }

    pub(crate) fn index(self) -> usize {
        self as usize
    }

    pub(crate) fn order(self) -> u8 {
        self as u8 + 2
    }

    pub(crate) fn characteristic(self) -> usize {
        if self == Self::Ternary { 3 } else { 2 }
    }

    pub(crate) fn general(self) -> Field {
        Field::new(self.order().into()).expect("2, 3 and 4 are prime powers")
    }

    /// The usual product for hulls: Hermitian over GF(4), and otherwise Euclidean.
    pub(crate) fn product(self) -> Product {
        if self == Self::Quaternary { Product::Hermitian } else { Product::Euclidean }
    }

    #[inline(always)]
    pub(crate) fn add(self, a: Word, b: Word) -> Word {
        if self == Self::Ternary {
            let differ = (a.low | b.high) ^ (a.high | b.low);
            Word { low: (a.high | b.high) ^ differ, high: (a.low | b.low) ^ differ }
        } else {
            Word { low: a.low ^ b.low, high: a.high ^ b.high }
        }
    }

    #[inline(always)]
    pub(crate) fn negative(self, word: Word) -> Word {
        if self == Self::Ternary { Word { low: word.high, high: word.low } } else { word }
    }

    /// The multiple by the element numbered 2: that is −1 over GF(3), and w over GF(4).
    #[inline(always)]
    fn twice(self, word: Word) -> Word {
        Word { low: word.high, high: if self == Self::Ternary { word.low } else { word.low ^ word.high } }
    }

    /// The multiple by the entry that `coefficients` has at the one position of `bit`. It has no branch on that entry,
    /// which could not be predicted.
    #[inline(always)]
    pub(crate) fn times_entry(self, word: Word, coefficients: Word, bit: u64) -> Word {
        let Word { low: once, high: twice } = coefficients.map(|plane| if plane & bit == 0 { 0 } else { u64::MAX });
        let doubled = self.twice(word);
        Word { low: word.low & once ^ doubled.low & twice, high: word.high & once ^ doubled.high & twice }
    }

    #[inline(always)]
    pub(crate) fn scaled(self, word: Word, factor: u8) -> Word {
        self.times_entry(word, Word::single(0, factor), 1)
    }

    /// a + factor · b.
    #[inline(always)]
    pub(crate) fn plus(self, a: Word, factor: u8, b: Word) -> Word {
        self.add(a, self.scaled(b, factor))
    }

    /// `row` less the multiple of `pivot_row` that makes it zero at `bit`, where `pivot_row` is 1.
    #[inline(always)]
    pub(crate) fn cleared(self, row: Word, pivot_row: Word, bit: u64) -> Word {
        self.add(row, self.times_entry(self.negative(pivot_row), row, bit))
    }

    /// The inverse of a nonzero element.
    pub(crate) fn inverse(self, a: u8) -> u8 {
        if self == Self::Quaternary && a > 1 { a ^ 1 } else { a }
    }

    /// Σ aᵢbᵢ.
    #[inline(always)]
    pub(crate) fn dot(self, a: Word, b: Word) -> u8 {
        let parity = |bits: u64| bits.count_ones() as u8 & 1;
        match self {
            Self::Binary => parity(a.low & b.low),
            Self::Ternary => {
                let (ones, twos) = (a.low & b.low | a.high & b.high, a.low & b.high | a.high & b.low);
                ((ones.count_ones() + 2 * twos.count_ones()) % 3) as u8
            }
            Self::Quaternary => {
                parity(a.low & b.low ^ a.high & b.high) | parity(a.low & b.high ^ a.high & (b.low ^ b.high)) << 1
            }
        }
    }

    /// The conjugate over GF(4), and otherwise the word itself.
    #[inline(always)]
    pub(crate) fn conjugate(self, word: Word) -> Word {
        if self == Self::Quaternary { Word { low: word.low ^ word.high, high: word.high } } else { word }
    }

    pub(crate) fn random_word(self, rng: &mut Rng) -> Word {
        let (low, high): (u64, u64) = rng.random();
        match self {
            Self::Binary => Word::ones(low),
            Self::Ternary => self.add(Word::ones(low), Word { low: 0, high: high & rng.random::<u64>() }),
            Self::Quaternary => Word { low, high },
        }
    }

    /// A random combination of at most 64 words.
    pub(crate) fn random_combination(self, words: &[Word], rng: &mut Rng) -> Word {
        let factors = self.random_word(rng);
        words
            .iter()
            .enumerate()
            .fold(Word::ZERO, |sum, (i, &word)| self.add(sum, self.times_entry(word, factors, 1 << i)))
    }

    /// Gaussian elimination on pairs of an image and its preimage under a linear map. Returns pairs whose images are
    /// independent, each 1 at its first nonzero entry and zero at those of the ones before, and a basis of the kernel.
    #[inline(always)]
    pub(crate) fn split_kernel(self, pairs: impl Iterator<Item = (Word, Word)>) -> (Vec<(Word, Word)>, Vec<Word>) {
        let (mut pairs, mut kernel): (Vec<_>, _) = (pairs.collect(), Vec::new());
        for i in 0..pairs.len() {
            let (image, preimage) = pairs[i];
            if image == Word::ZERO {
                kernel.push(preimage);
                continue;
            }
            let (factor, bit) = (self.inverse(image.get(image.leading())), 1 << image.leading());
            pairs[i] = (self.scaled(image, factor), self.scaled(preimage, factor));
            let (image, preimage) = (self.negative(pairs[i].0), self.negative(pairs[i].1));
            for later in &mut pairs[i + 1..] {
                later.1 = self.add(later.1, self.times_entry(preimage, later.0, bit));
                later.0 = self.add(later.0, self.times_entry(image, later.0, bit));
            }
        }
        pairs.retain(|pair| pair.0 != Word::ZERO);
        (pairs, kernel)
    }
}
