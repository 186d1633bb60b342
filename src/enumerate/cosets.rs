//! A table over all syndromes of a list of columns: how few columns give each, and an invariant of its coset.

use multiversion::multiversion;

use super::space::{Point, Space};

/// The low bits of an entry hold the least weight in the coset. The others hold the coset's weight enumerator at `Z`,
/// modulo 2²⁷.
const DEPTH: u32 = 31;

/// With an odd number here, each column would multiply the table by an even one, and soon leave only zeros.
const Z: u32 = 2 * 0x4f1b_bcdd;

#[derive(Clone)]
pub(super) struct Cosets {
    space: Space,
    entries: Vec<u32>,
}

/// The entry of a coset after it gains the words of another, each with one more nonzero coordinate.
#[inline(always)]
fn merged(own: u32, other: u32) -> u32 {
    (own & !DEPTH).wrapping_add((other & !DEPTH).wrapping_mul(Z)) | (own & DEPTH).min((other & DEPTH) + 1)
}

/// With the low bits of the shift constant, each block of eight is one shuffle.
#[inline(always)]
fn merge_blocks<const LOW: usize>(own: &mut [u32], other: &[u32], shift: usize) {
    let other = other.as_chunks::<8>().0;
    for (i, block) in own.as_chunks_mut::<8>().0.iter_mut().enumerate() {
        let other = other[i ^ (shift / 8)];
        *block = std::array::from_fn(|j| merged(block[j], other[j ^ LOW]));
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn merge_xor(own: &mut [u32], other: &[u32], shift: usize) {
    match shift % 8 {
        0 => merge_blocks::<0>(own, other, shift),
        1 => merge_blocks::<1>(own, other, shift),
        2 => merge_blocks::<2>(own, other, shift),
        3 => merge_blocks::<3>(own, other, shift),
        4 => merge_blocks::<4>(own, other, shift),
        5 => merge_blocks::<5>(own, other, shift),
        6 => merge_blocks::<6>(own, other, shift),
        _ => merge_blocks::<7>(own, other, shift),
    }
}

impl Cosets {
    /// The depth of a syndrome that the columns do not span.
    pub(super) const UNREACHED: usize = DEPTH as usize;

    pub(super) fn of(space: Space, columns: &[Point]) -> Self {
        Self::watched(space, columns, |_, _| {})
    }

    /// Shows `watch` the table before each column that may lie in the span of those before it, with its place.
    pub(super) fn watched(space: Space, columns: &[Point], mut watch: impl FnMut(&Self, usize)) -> Self {
        // The unit vectors that come first give each syndrome in one way: by its own digits.
        let units = columns.iter().zip(space.units()).take_while(|(column, unit)| *column == unit).count();
        let mut entries = Vec::with_capacity(space.size);
        entries.push(DEPTH + 1);
        for _ in 0..units {
            let known = entries.len();
            (1..space.q).for_each(|_| entries.extend_from_within(..known));
            entries[known..].iter_mut().for_each(|entry| *entry = merged(DEPTH, *entry));
        }
        entries.resize(space.size, DEPTH);
        let (mut table, mut before) = (Self { space, entries }, Vec::new());
        for (place, &column) in columns.iter().enumerate().skip(units) {
            watch(&table, place);
            before.clone_from(&table.entries);
            table.add(&before, column);
        }
        table
    }

    /// The table after one more column.
    pub(super) fn with(&self, column: Point) -> Self {
        let mut table = self.clone();
        table.add(&self.entries, column);
        table
    }

    fn add(&mut self, before: &[u32], column: Point) {
        let space = self.space;
        for shift in space.multiples(column) {
            if space.is_dense && space.size >= 8 {
                merge_xor(&mut self.entries, before, shift as usize);
                continue;
            }
            let (length, places) = (space.row_length(), space.row_shift(shift));
            for (i, row) in self.entries.chunks_mut(length).enumerate() {
                let other = &before[space.index(space.add(space.vector(i * length), shift & !0xff))..][..length];
                row.iter_mut().zip(places).for_each(|(own, place)| *own = merged(*own, other[usize::from(place)]));
            }
        }
    }

    /// What one more column costs.
    pub(super) fn cost(space: Space) -> f64 {
        60.0 + (space.size * (space.q - 1)) as f64 * if space.is_dense { 0.25 } else { 1.2 }
    }

    /// The fewest columns of which the syndrome is a combination.
    #[inline]
    pub(super) fn depth(&self, syndrome: Point) -> usize {
        (self.entries[self.space.index(syndrome)] & DEPTH) as usize
    }

    /// A number that every linear map between two lists of columns preserves.
    #[inline]
    pub(super) fn invariant(&self, syndrome: Point) -> u32 {
        self.entries[self.space.index(syndrome)]
    }

    /// The invariant in the table with one more column, whose nonzero multiples are given.
    #[inline]
    pub(super) fn invariant_with(&self, multiples: &[Point], syndrome: Point) -> u32 {
        let others = multiples.iter().map(|&shift| self.invariant(self.space.add(syndrome, shift)));
        others.fold(self.invariant(syndrome), merged)
    }
}
