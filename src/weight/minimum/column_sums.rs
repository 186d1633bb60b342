//! Lists the sums of a few columns of a matrix that have a given *key*.
//!
//! A random linear map takes each column to two machine words: a key of a few entries, and a hash.

use std::ops::{ControlFlow, Range};

use rustc_hash::FxHashMap;

use crate::algebra::{Field, Matrix, Vector, random};

/// The most columns in an entry of a table of short sums.
pub(super) const MAX_LOW: usize = 4;

/// Field elements in a machine word, as their digits over GF(p). Odd digits have a spare bit for the carry.
#[derive(Clone, Copy)]
struct Digits {
    p: u64,
    bits: u32,
    /// A 1 in each digit.
    ones: u64,
    degree: u32,
}

impl Digits {
    fn of(field: Field) -> Self {
        let p = u64::from(field.characteristic());
        let bits = if p == 2 { 1 } else { p.ilog2() + 2 };
        Self { p, bits, ones: (0..64 / bits).map(|digit| 1 << (digit * bits)).sum(), degree: field.degree() }
    }

    /// The number of elements in a word.
    fn capacity(self) -> usize {
        (64 / (self.bits * self.degree)) as usize
    }

    fn of_element(self, element: u8) -> u64 {
        (0..self.degree).map(|i| (u64::from(element) / self.p.pow(i) % self.p) << (i * self.bits)).sum()
    }

    /// The word of these elements, each given by its digits.
    fn join(self, elements: impl Iterator<Item = u64>) -> u64 {
        elements.fold(0, |word, element| word << (self.bits * self.degree) | element)
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        if self.p == 2 {
            return a ^ b;
        }
        let carries = (a + b + ((1 << (self.bits - 1)) - self.p) * self.ones) >> (self.bits - 1) & self.ones;
        a + b - carries * self.p
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Term {
    pub column: u16,
    pub factor: u8,
}

/// The image of a sum of columns.
#[derive(Clone, Copy, Default)]
struct Image {
    key: u64,
    hash: u64,
}

/// The images of the nonzero multiples of each column.
pub(super) struct Images {
    field: Field,
    digits: Digits,
    multiples: Vec<Image>,
}

impl Images {
    pub(super) fn new(columns: &Matrix, key_length: usize) -> Self {
        let (field, digits, rng) = (columns.field(), Digits::of(columns.field()), &mut random::seeded(0, 0));
        let width = key_length + digits.capacity();
        let map = Matrix::from_fn(field, columns.columns(), width, |_, _| random::element(field, rng));
        let (table, mut multiples) = (Vec::from_iter(field.elements().map(|a| digits.of_element(a))), Vec::new());
        for entries in columns.times(&map).rows().iter().map(Vector::entries) {
            multiples.extend(field.units().map(|factor| {
                let pack = |part: &[u8]| digits.join(part.iter().map(|&a| table[usize::from(field.mul(factor, a))]));
                Image { key: pack(&entries[..key_length]), hash: pack(&entries[key_length..]) }
            }));
        }
        Self { field, digits, multiples }
    }

    /// Adds to `start` each sum of `size` columns of a range, with all nonzero factors. Its last column is one of `last`.
    /// `terms` is extended by the sum's, from the last column down.
    fn for_each_sum<B>(
        &self,
        (last, first): (impl Iterator<Item = usize>, usize),
        size: usize,
        start: Image,
        terms: &mut Vec<Term>,
        each: &mut impl FnMut(Image, &[Term]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        if size == 0 {
            return each(start, terms);
        }
        let (units, digits) = (usize::from(self.field.order() - 1), self.digits);
        for column in last {
            for (image, factor) in self.multiples[column * units..].iter().zip(self.field.units()) {
                let sum = Image { key: digits.add(start.key, image.key), hash: digits.add(start.hash, image.hash) };
                terms.push(Term { column: column as u16, factor });
                self.for_each_sum((first..column, first), size - 1, sum, terms, each)?;
                terms.pop();
            }
        }
        ControlFlow::Continue(())
    }

    /// The longest key over a field.
    pub(super) fn max_key_length(field: Field) -> usize {
        Digits::of(field).capacity()
    }

    /// The key with these entries.
    pub(super) fn key(&self, entries: impl Iterator<Item = u8>) -> u64 {
        self.digits.join(entries.map(|entry| self.digits.of_element(entry)))
    }

    /// The key of the opposite of a sum.
    fn opposite_key(&self, terms: &[Term]) -> u64 {
        let place = |term: &Term| {
            usize::from(term.column) * usize::from(self.field.order() - 1) + usize::from(self.field.neg(term.factor))
                - 1
        };
        terms.iter().fold(0, |key, term| self.digits.add(key, self.multiples[place(term)].key))
    }
}

/// Lists the sums of `size` columns of a range, a class at a time. The last few columns of a sum are gone through, and
/// the first few that give it the class's key are looked up.
pub(super) struct Sums<'a> {
    images: &'a Images,
    columns: Range<usize>,
    size: usize,
    low: usize,
    /// By their opposite's key: the hash and the terms of the short sums, in the order of their last columns.
    table: FxHashMap<u64, Vec<(u64, [Term; MAX_LOW])>>,
}

impl<'a> Sums<'a> {
    pub(super) fn new(images: &'a Images, columns: Range<usize>, size: usize, low: usize) -> Self {
        let (low, mut table) = (low.min(size), FxHashMap::<u64, Vec<_>>::default());
        let range = (columns.clone(), columns.start);
        let _ = images.for_each_sum::<()>(range, low, Image::default(), &mut Vec::new(), &mut |sum, terms| {
            let padded = std::array::from_fn(|i| terms.get(i).copied().unwrap_or_default());
            table.entry(images.opposite_key(terms)).or_default().push((sum.hash, padded));
            ControlFlow::Continue(())
        });
        Self { images, columns, size, low, table }
    }

    /// Gives `each` the hash, the last terms and the first terms of one share of the sums with the opposite of this key.
    pub(super) fn for_each(
        &self,
        key: u64,
        (share, shares): (usize, usize),
        mut each: impl FnMut(u64, &[Term], &[Term]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let range = (self.columns.clone().skip(share).step_by(shares), self.columns.start);
        let (digits, start) = (self.images.digits, Image { key, hash: 0 });
        self.images.for_each_sum(range, self.size - self.low, start, &mut Vec::new(), &mut |sum, high| {
            let end = high.last().map_or(u16::MAX, |term| term.column);
            for (hash, low) in self.table.get(&sum.key).map_or(&[][..], Vec::as_slice) {
                if low[0].column >= end {
                    break;
                }
                each(digits.add(sum.hash, *hash), high, &low[..self.low])?;
            }
            ControlFlow::Continue(())
        })
    }
}
