//! Lengthening on the parity-check side: a new column keeps the minimum weight d unless it is a combination of at
//! most d − 2 old ones.

use rand::Rng as _;
use rand::seq::IteratorRandom;

use crate::algebra::ones;
use crate::algebra::random::Rng;
use crate::code::word::{SmallField, Word, WordCode};

const MAX_SYNDROMES: usize = 1 << 20;

/// For each of the digits that choose a bit within a machine word, and each value s, the bits whose digit is below s.
const BINARY_MASKS: [[u64; 3]; 6] = masks(2);
const TERNARY_MASKS: [[u64; 3]; 3] = masks(3);

const fn masks<const DIGITS: usize>(p: usize) -> [[u64; 3]; DIGITS] {
    let (mut masks, mut case) = ([[0; 3]; DIGITS], 0);
    while case < p.pow(DIGITS as u32) * DIGITS * p {
        let (bit, digit, s) = (case / (DIGITS * p), case / p % DIGITS, case % p);
        masks[digit][s] |= ((bit / p.pow(digit as u32) % p < s) as u64) << bit;
        case += 1;
    }
    masks
}

/// A syndrome is a number whose digits are its coordinates over the prime field. The first six binary or three ternary
/// digits choose a bit, and the others a machine word.
pub(super) struct Syndromes {
    field: SmallField,
    /// `layers[j]` is the bitmap of the combinations of at most j columns.
    layers: Vec<Vec<u64>>,
    /// The non-pivot columns, which are the unit syndromes.
    free: Vec<usize>,
}

fn bits_in_word(field: SmallField) -> usize {
    if field == SmallField::Ternary { 27 } else { 64 }
}

impl Syndromes {
    /// The cost of taking in one column, if the method applies and the bitmaps are small enough.
    pub(super) fn column_cost(code: &WordCode, d: usize) -> Option<f64> {
        let q = usize::from(code.field.order());
        let count = q.checked_pow((code.n - code.k()) as u32).filter(|&count| count <= MAX_SYNDROMES && d >= 3)?;
        Some(((q - 1) * (d - 2) * (count / bits_in_word(code.field) + 60)) as f64 * 1.5)
    }

    /// For a code that has a [`Self::column_cost`].
    pub(super) fn new(code: &WordCode, d: usize) -> Self {
        let mut syndromes = Self { field: code.field, layers: vec![vec![1]; d - 1], free: Vec::new() };
        for column in ones(code.free()) {
            syndromes.free.push(column);
            let words = syndromes.count().div_ceil(bits_in_word(code.field));
            syndromes.layers.iter_mut().for_each(|layer| layer.resize(words, 0));
            syndromes.add(Word::single(column, 1));
        }
        code.rows.iter().for_each(|&row| syndromes.add(row));
        syndromes
    }

    fn count(&self) -> usize {
        usize::from(self.field.order()).pow(self.free.len() as u32)
    }

    /// Takes in the column whose syndrome is a word's part on the non-pivot columns.
    pub(super) fn add(&mut self, word: Word) {
        let (field, p, q) = (self.field, self.field.characteristic(), usize::from(self.field.order()));
        let masks: &[[u64; 3]] = if p == 2 { &BINARY_MASKS } else { &TERNARY_MASKS };
        let translation = |factor: u8| {
            let multiple = field.scaled(word, factor);
            let syndrome = self.free.iter().rev().fold(0, |sum, &column| sum * q + usize::from(multiple.get(column)));
            (syndrome % bits_in_word(field), sources(p, self.layers[0].len(), syndrome / bits_in_word(field)))
        };
        let translations: Vec<(usize, Vec<u32>)> = (1..field.order()).map(translation).collect();
        let mut moved = Vec::new();
        for j in (1..self.layers.len()).rev() {
            for (within_word, sources) in &translations {
                let below = &self.layers[j - 1];
                moved.clear();
                moved.extend(sources.iter().map(|&source| below[source as usize]));
                for (masks, place) in masks.iter().zip(std::iter::successors(Some(1), |place| Some(place * p))) {
                    let s = within_word / place % p;
                    if s > 0 {
                        let (staying, up, down) = (masks[p - s], s * place, (p - s) * place);
                        moved.iter_mut().for_each(|bits| *bits = (*bits & staying) << up | (*bits & !staying) >> down);
                    }
                }
                self.layers[j].iter_mut().zip(&moved).for_each(|(bits, moved)| *bits |= moved);
            }
        }
    }

    /// A word on the non-pivot columns whose syndrome may be a new column.
    pub(super) fn uncovered(&self, rng: &mut Rng) -> Option<Word> {
        let (top, bits) = (self.layers.last()?, bits_in_word(self.field));
        let (start, in_range) = (rng.random_range(0..top.len()), u64::MAX >> (64 - self.count().min(bits)));
        let index = (start..top.len()).chain(0..start).find(|&index| !top[index] & in_range != 0)?;
        let syndrome = index * bits + ones(!top[index] & in_range).choose(rng)?;
        let q = usize::from(self.field.order());
        let entry = |(i, &column): (usize, &usize)| Word::single(column, (syndrome / q.pow(i as u32) % q) as u8);
        Some(self.free.iter().enumerate().map(entry).fold(Word::ZERO, Word::joined))
    }
}

/// For each number below `count`, a power of p, that number less `shift`, digit by digit modulo p.
fn sources(p: usize, count: usize, shift: usize) -> Vec<u32> {
    let mut sources = vec![0];
    while sources.len() < count {
        let place = sources.len();
        let offset = |digit: usize| ((digit + p - shift / place % p) % p * place) as u32;
        for digit in 1..p {
            sources.extend_from_within(..place);
            sources[digit * place..].iter_mut().for_each(|source| *source += offset(digit));
        }
        sources[..place].iter_mut().for_each(|source| *source += offset(0));
    }
    sources
}
