//! Packed vectors.

use std::fmt;

use serde::{Deserialize, Serialize};
use smallvec::{SmallVec, smallvec};

use super::{Field, Product};
use crate::error::{Error, Result};

/// A vector over a finite field.
///
/// ```
/// use hullcalc::{Field, Vector};
/// let word = Vector::new(Field::new(3)?, &[1, 0, 2, 2])?;
/// assert_eq!(word.weight(), 3);
/// # Ok::<(), hullcalc::Error>(())
/// ```
//
// GF(2):   entry i is bit i % 64 of word i / 64      | e63 … e1 e0 |  | e127 … e64 |
// others:  entry i is byte i % 8 of word i / 8       | e7 … e1 e0 |   | e15 … e8 |
// Places past the length are zero, so equality and weight need no mask.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "super::wire::Packed")]
pub struct Vector {
    field: Field,
    length: usize,
    words: SmallVec<[u64; 2]>,
}

impl Vector {
    /// The vector with these entries. Fails if one is not in the field.
    pub fn new(field: Field, entries: &[u8]) -> Result<Self> {
        match entries.iter().find(|&&entry| u16::from(entry) >= field.order()) {
            Some(&value) => Err(Error::NotInField { value, q: field.order() }),
            None => Ok(Self::from_entries(field, entries)),
        }
    }

    /// For entries that are in the field.
    pub(crate) fn from_entries(field: Field, entries: &[u8]) -> Self {
        Self::from_fn(field, entries.len(), |i| entries[i])
    }

    pub(crate) fn zero(field: Field, length: usize) -> Self {
        Self { field, length, words: smallvec![0; length.div_ceil(packing(field).0)] }
    }

    pub(crate) fn unit(field: Field, length: usize, position: usize) -> Self {
        let mut vector = Self::zero(field, length);
        vector.set(position, 1);
        vector
    }

    pub(crate) fn from_fn(field: Field, length: usize, mut entry: impl FnMut(usize) -> u8) -> Self {
        let mut vector = Self::zero(field, length);
        let (per_word, bits) = packing(field);
        for (index, word) in vector.words.iter_mut().enumerate() {
            let (start, mut packed) = (index * per_word, 0);
            for offset in 0..per_word.min(length - start) {
                packed |= u64::from(entry(start + offset)) << (offset * bits);
            }
            *word = packed;
        }
        vector
    }

    /// The binary vector of length 1 to 64 whose entry i is bit i.
    pub(crate) fn from_bits(length: usize, bits: u64) -> Self {
        Self { field: Field::binary(), length, words: smallvec![bits & (u64::MAX >> (64 - length))] }
    }

    /// The vector that is packed into these words, if they hold just so many elements of the field.
    pub(super) fn from_words(field: Field, length: usize, words: SmallVec<[u64; 2]>) -> Option<Self> {
        let (per_word, bits) = packing(field);
        let padding =
            words.last().filter(|_| !length.is_multiple_of(per_word)).map(|last| last >> (length % per_word * bits));
        let greatest = || words.iter().flat_map(|word| word.to_le_bytes()).max().unwrap_or(0);
        let fits = words.len() == length.div_ceil(per_word)
            && padding.unwrap_or(0) == 0
            && (field.is_binary() || u16::from(greatest()) < field.order());
        fits.then_some(Self { field, length, words })
    }

    /// The first 64 entries of a binary vector.
    pub(crate) fn bits(&self) -> u64 {
        self.words.first().copied().unwrap_or(0)
    }

    #[inline(always)]
    pub(crate) fn words(&self) -> &[u64] {
        &self.words
    }

    /// The places past the length must stay zero.
    #[inline(always)]
    pub(crate) fn words_mut(&mut self) -> &mut [u64] {
        &mut self.words
    }

    /// The field of the entries.
    pub fn field(&self) -> Field {
        self.field
    }

    pub(crate) fn len(&self) -> usize {
        self.length
    }

    /// The entries, numbered as [`Field`] describes.
    pub fn entries(&self) -> Vec<u8> {
        self.iter().collect()
    }

    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = u8> + ExactSizeIterator + '_ {
        (0..self.length).map(|i| self.get(i))
    }

    #[inline(always)]
    pub(crate) fn get(&self, i: usize) -> u8 {
        let (bit, mask) = self.place(i);
        (self.words()[bit / 64] >> (bit % 64)) as u8 & mask
    }

    /// The first bit of an entry, and the mask of an entry's bits.
    #[inline(always)]
    fn place(&self, i: usize) -> (usize, u8) {
        if self.field.is_binary() { (i, 1) } else { (8 * i, u8::MAX) }
    }

    #[inline]
    pub(crate) fn set(&mut self, i: usize, value: u8) {
        let (bit, mask) = self.place(i);
        let word = &mut self.words.as_mut_slice()[bit / 64];
        *word = *word & !(u64::from(mask) << (bit % 64)) | u64::from(value) << (bit % 64);
    }

    /// The number of nonzero entries.
    #[inline]
    pub fn weight(&self) -> usize {
        if self.field.is_binary() {
            self.words.iter().map(|word| word.count_ones() as usize).sum()
        } else {
            self.words.iter().map(|&word| nonzero_bytes(word).count_ones() as usize).sum()
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// The positions of the nonzero entries, in rising order.
    pub(crate) fn support(&self) -> impl Iterator<Item = usize> + '_ {
        let shift = if self.field.is_binary() { 0 } else { 3 };
        self.words.iter().enumerate().flat_map(move |(index, &word)| {
            ones(if shift == 0 { word } else { nonzero_bytes(word) }).map(move |bit| (index * 64 + bit) >> shift)
        })
    }

    /// The position of the first nonzero entry.
    pub(crate) fn leading(&self) -> Option<usize> {
        self.support().next()
    }

    /// Adds `factor` times `other`.
    #[inline]
    pub(crate) fn add_scaled(&mut self, factor: u8, other: &Self) {
        let field = self.field;
        if factor == 0 {
            return;
        }
        let pairs = self.words.iter_mut().zip(other.words());
        // The cases are told apart outside the loops, which the compiler can then vectorise.
        match (field.order(), factor) {
            (q, 1) if q.is_power_of_two() => pairs.for_each(|(word, other)| *word ^= other),
            (p, 1) if p < 128 && field.degree() == 1 => {
                pairs.for_each(|(word, &other)| *word = reduce_bytes(*word + other, p.into()));
            }
            (3, _) => pairs.for_each(|(word, &other)| *word = reduce_bytes(*word + (3 * ONES - other), 3)),
            (4, 2) => pairs.for_each(|(word, &other)| *word ^= times_root_of_gf4(other)),
            (4, _) => pairs.for_each(|(word, &other)| *word ^= times_root_of_gf4(other) ^ other),
            _ => {
                let times = field.times(factor);
                for (word, other) in pairs.filter(|pair| *pair.1 != 0) {
                    let multiple = u64::from_le_bytes(other.to_le_bytes().map(|b| times[usize::from(b)]));
                    *word = add_bytes(field, *word, multiple);
                }
            }
        }
    }

    /// Adds a binary vector if the entry at `position` is 1. There is no branch on that, as it could not be predicted.
    #[inline(always)]
    pub(super) fn add_if_set(&mut self, position: usize, other: &[u64]) {
        let words = self.words.as_mut_slice();
        let mask = (words[position / 64] >> (position % 64) & 1).wrapping_neg();
        for (word, other) in words.iter_mut().zip(other) {
            *word ^= other & mask;
        }
    }

    pub(crate) fn plus(&self, factor: u8, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.add_scaled(factor, other);
        sum
    }

    pub(crate) fn scaled(&self, factor: u8) -> Self {
        Self::zero(self.field, self.length).plus(factor, self)
    }

    /// The multiple whose first nonzero entry is 1.
    pub(crate) fn normalised(self) -> Self {
        match self.leading().map(|i| self.get(i)) {
            None | Some(1) => self,
            Some(entry) => self.scaled(self.field.inverse(entry)),
        }
    }

    pub(crate) fn conjugate(&self, product: Product) -> Self {
        match self.field.effective(product) {
            Product::Euclidean => self.clone(),
            Product::Hermitian => {
                Self::from_fn(self.field, self.length, |i| self.field.conjugate(self.get(i), product))
            }
        }
    }

    /// The Euclidean product.
    #[inline]
    pub(crate) fn dot(&self, other: &Self) -> u8 {
        let (field, pairs) = (self.field, self.words.iter().zip(other.words()));
        if field.is_binary() {
            return binary_dot(self.words(), other.words());
        }
        let entries = pairs.flat_map(|(a, b)| a.to_le_bytes().into_iter().zip(b.to_le_bytes()));
        entries.fold(0, |sum, (a, b)| field.add(sum, field.mul(a, b)))
    }

    /// (self, other), which is linear in `self`.
    pub(crate) fn product(&self, other: &Self, product: Product) -> u8 {
        match self.field.effective(product) {
            Product::Euclidean => self.dot(other),
            Product::Hermitian => self.dot(&other.conjugate(product)),
        }
    }

    /// The entries at these positions, in their order.
    pub(crate) fn select(&self, positions: &[usize]) -> Self {
        let words = self.words();
        if self.field.is_binary() {
            Self::from_fn(self.field, positions.len(), |i| (words[positions[i] / 64] >> (positions[i] % 64)) as u8 & 1)
        } else {
            Self::from_fn(self.field, positions.len(), |i| (words[positions[i] / 8] >> (positions[i] % 8 * 8)) as u8)
        }
    }

    /// The vector of the given length with these entries at `positions`, and zeros elsewhere.
    pub(crate) fn spread(&self, positions: &[usize], length: usize) -> Self {
        let mut wide = Self::zero(self.field, length);
        self.support().for_each(|i| wide.set(positions[i], self.get(i)));
        wide
    }

    /// How many entries are nonzero both here and in `other`.
    #[inline]
    pub(crate) fn overlap(&self, other: &Self) -> usize {
        let pairs = self.words.iter().zip(other.words());
        if self.field.is_binary() {
            pairs.map(|(a, b)| (a & b).count_ones() as usize).sum()
        } else {
            pairs.map(|(&a, &b)| (nonzero_bytes(a) & nonzero_bytes(b)).count_ones() as usize).sum()
        }
    }
}

/// The Euclidean product of two packed binary vectors.
#[inline(always)]
pub(super) fn binary_dot(a: &[u64], b: &[u64]) -> u8 {
    let common = match (a, b) {
        ([a], [b]) => a & b,
        _ => a.iter().zip(b).fold(0, |sum, (a, b)| sum ^ (a & b)),
    };
    common.count_ones() as u8 & 1
}

/// The entries in a machine word, and the bits of each.
#[inline(always)]
fn packing(field: Field) -> (usize, usize) {
    if field.is_binary() { (64, 1) } else { (8, 8) }
}

/// The top bit of each nonzero byte.
#[inline(always)]
pub(crate) fn nonzero_bytes(word: u64) -> u64 {
    const LOW: u64 = 0x7f7f_7f7f_7f7f_7f7f;
    (((word & LOW) + LOW) | word) & !LOW
}

/// A 1 in each byte.
const ONES: u64 = 0x0101_0101_0101_0101;

/// Takes p < 128 from each byte that is at least p, and less than 2p. Adding 128 − p sets the top bit of just those.
#[inline(always)]
fn reduce_bytes(sums: u64, p: u64) -> u64 {
    let over = (sums + (128 - p) * ONES) & (128 * ONES);
    sums - ((over - (over >> 7)) & (p * ONES))
}

/// Multiplies eight elements of GF(4) by w: w(a + bw) = b + (a + b)w.
#[inline(always)]
fn times_root_of_gf4(word: u64) -> u64 {
    (word >> 1 & ONES) | ((word ^ word >> 1) & ONES) << 1
}

/// Adds eight pairs of field elements.
#[inline(always)]
pub(crate) fn add_bytes(field: Field, a: u64, b: u64) -> u64 {
    let p = u64::from(field.characteristic());
    if p == 2 {
        return a ^ b;
    }
    if field.degree() == 1 && p < 128 {
        return reduce_bytes(a + b, p);
    }
    let (a, b) = (a.to_le_bytes(), b.to_le_bytes());
    u64::from_le_bytes(std::array::from_fn(|i| field.add(a[i], b[i])))
}

/// The positions of the set bits, in rising order.
#[inline(always)]
pub(crate) fn ones(mut bits: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let position = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        position
    })
}

/// Packed digits up to GF(10), and otherwise numbers with commas between them.
impl fmt::Display for Vector {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.field.order() < 10 {
            return formatter.write_str(&self.iter().map(|entry| char::from(b'0' + entry)).collect::<String>());
        }
        self.iter().enumerate().try_for_each(|(i, entry)| write!(formatter, "{}{entry}", if i == 0 { "" } else { "," }))
    }
}

impl fmt::Debug for Vector {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
