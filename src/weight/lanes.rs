//! Field elements side by side in machine words. The kernels are written once over [`Lanes`].
//!
//! ```text
//! GF(2)          64 lanes of 1 bit
//! GF(3), GF(4)   32 lanes of 2 bits, each holding the element's number
//! others          8 lanes of a byte
//! ```
//!
//! Two vectors differ where their exclusive or has a nonzero lane. So the weight of a difference needs no field
//! arithmetic, and the kernels look for light differences rather than light sums.

use super::cost::MAX_MULTIPLES_WORDS;
use crate::algebra::{Field, Vector, add_bytes, nonzero_bytes};

const EVEN_BITS: u64 = 0x5555_5555_5555_5555;

pub(super) trait Lanes: Copy {
    fn add(self, a: u64, b: u64) -> u64;

    /// The number of lanes in which a and b differ.
    fn distance(self, a: u64, b: u64) -> u32;

    #[inline(always)]
    fn wide_distance(self, a: &[u64], b: &[u64]) -> u32 {
        a.iter().zip(b).map(|(&a, &b)| self.distance(a, b)).sum()
    }

    #[inline(always)]
    fn add_into(self, sum: &mut [u64], other: &[u64]) {
        sum.iter_mut().zip(other).for_each(|(a, &b)| *a = self.add(*a, b));
    }
}

#[derive(Clone, Copy)]
pub(super) struct Bits;

impl Lanes for Bits {
    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline(always)]
    fn distance(self, a: u64, b: u64) -> u32 {
        (a ^ b).count_ones()
    }
}

#[derive(Clone, Copy)]
pub(super) struct BitPairs {
    pub ternary: bool,
}

impl Lanes for BitPairs {
    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        if !self.ternary {
            return a ^ b;
        }
        // With "is 1" in the low bit and "is 2" in the high bit, addition modulo 3 is seven Boolean operations.
        let ([a1, a2], [b1, b2]) = ([a, a >> 1], [b, b >> 1]);
        let mixed = (a1 | b2) ^ (a2 | b1);
        ((mixed ^ (a2 | b2)) & EVEN_BITS) | ((mixed ^ (a1 | b1)) & EVEN_BITS) << 1
    }

    #[inline(always)]
    fn distance(self, a: u64, b: u64) -> u32 {
        (((a ^ b) | (a ^ b) >> 1) & EVEN_BITS).count_ones()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Bytes(pub Field);

impl Lanes for Bytes {
    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        add_bytes(self.0, a, b)
    }

    #[inline(always)]
    fn distance(self, a: u64, b: u64) -> u32 {
        nonzero_bytes(a ^ b).count_ones()
    }
}

/// Evaluates `$body` with `$lanes` bound to the back end of a field.
macro_rules! with_lanes {
    ($field:expr, |$lanes:ident| $body:expr) => {
        match $field.order() {
            2 => {
                let $lanes = $crate::weight::lanes::Bits;
                $body
            }
            q @ (3 | 4) => {
                let $lanes = $crate::weight::lanes::BitPairs { ternary: q == 3 };
                $body
            }
            _ => {
                let $lanes = $crate::weight::lanes::Bytes($field);
                $body
            }
        }
    };
}
pub(super) use with_lanes;

pub(super) fn lane_bits(field: Field) -> usize {
    match field.order() {
        2 => 1,
        3 | 4 => 2,
        _ => 8,
    }
}

/// The number of words that hold so many entries; at least one.
pub(super) fn stride(field: Field, entries: usize) -> usize {
    (entries * lane_bits(field)).div_ceil(64).max(1)
}

/// The nonzero multiples of some rows, packed, on some of the columns. Where they are too many to keep, only the rows
/// are kept, and a multiple is worked out when it is needed.
#[derive(Clone)]
pub(super) struct Multiples {
    pub rows: usize,
    pub stride: usize,
    /// q − 1.
    pub units: usize,
    field: Field,
    /// The number of multiples kept of each row: all, or one.
    kept: usize,
    words: Vec<u64>,
}

impl Multiples {
    /// Whether all multiples of so many rows are kept. Lanes narrower than a byte have no quick product, and at most
    /// three multiples, which together are smaller than the rows that they come from.
    pub(super) fn are_kept(field: Field, rows: usize, columns: usize) -> bool {
        lane_bits(field) < 8 || rows * usize::from(field.order() - 1) * stride(field, columns) <= MAX_MULTIPLES_WORDS
    }

    pub(super) fn new<'a>(field: Field, rows: impl ExactSizeIterator<Item = &'a Vector>, columns: &[usize]) -> Self {
        let (stride, units) = (stride(field, columns.len()), usize::from(field.order() - 1));
        let kept = if Self::are_kept(field, rows.len(), columns.len()) { units } else { 1 };
        let count = rows.len();
        let mut words = vec![0; count * kept * stride];
        let multiples = rows.flat_map(|row| field.units().take(kept).map(move |factor| (row, factor)));
        words.chunks_mut(stride).zip(multiples).for_each(|(packed, (row, factor))| pack(row, factor, columns, packed));
        Self { rows: count, stride, units, field, kept, words }
    }

    /// The same on one machine word of the columns, which `gather` picks.
    pub(super) fn narrowed(&self, gather: impl Fn(&[u64]) -> u64) -> Self {
        Self { stride: 1, words: self.words.chunks_exact(self.stride).map(gather).collect(), ..*self }
    }

    /// A multiple of a row, if it is kept.
    #[inline(always)]
    pub(super) fn get(&self, row: usize, factor: u8) -> Option<&[u64]> {
        let factor = usize::from(factor);
        if factor > self.kept {
            return None;
        }
        Some(&self.words[(row * self.kept + factor - 1) * self.stride..][..self.stride])
    }

    /// Adds a multiple of a row to `sum`.
    #[inline(always)]
    pub(super) fn add_to(&self, lanes: impl Lanes, row: usize, factor: u8, sum: &mut [u64]) {
        if let Some(multiple) = self.get(row, factor) {
            return lanes.add_into(sum, multiple);
        }
        let times = self.field.times(factor);
        for (word, entries) in sum.iter_mut().zip(&self.words[row * self.stride..]) {
            *word = lanes.add(*word, u64::from_le_bytes(entries.to_le_bytes().map(|entry| times[usize::from(entry)])));
        }
    }
}

/// Writes a multiple of a row, on some of the columns, into lanes.
pub(super) fn pack(row: &Vector, factor: u8, columns: &[usize], packed: &mut [u64]) {
    let (bits, times, entries) = (lane_bits(row.field()), row.field().times(factor), row.words());
    for (word, columns) in packed.iter_mut().zip(columns.chunks(64 / bits)) {
        let columns = columns.iter().rev();
        *word = match (bits, entries) {
            (1, &[only]) => columns.fold(0, |word, &column| word << 1 | only >> (column % 64) & 1),
            (1, _) => columns.fold(0, |word, &column| word << 1 | entries[column / 64] >> (column % 64) & 1),
            _ => columns.fold(0, |word, &column| word << bits | u64::from(times[usize::from(row.get(column))])),
        };
    }
}
