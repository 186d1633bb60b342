//! Counts the weights of all the words of a code.
//!
//! The first rows span the *inner* table. Each other word is, up to a scalar, an inner word plus an *outer* one whose
//! last nonzero coefficient is 1.

use std::ops::Range;

use multiversion::multiversion;

use super::lanes::{Lanes, Multiples, distance_cost, stride, with_lanes};
use crate::algebra::Matrix;

/// The inner table stays in the nearest cache.
const MAX_INNER_WORDS: usize = 2048;
/// Counting two weights with one store pays for its larger table of counters from so many words on.
const PAIRING_THRESHOLD: u64 = if cfg!(test) { 1 << 12 } else { 1 << 17 };
const PAIR_SIDE: usize = 128;

fn inner_rows(basis: &Matrix) -> usize {
    let entries = (MAX_INNER_WORDS / stride(basis.field(), basis.columns())).max(64);
    (entries.ilog(basis.field().order().into()).max(1) as usize).min(basis.height())
}

/// The number of outer words, of which the first is zero, and the cost of each.
pub(super) fn size(basis: &Matrix) -> (f64, f64) {
    let (field, inner) = (basis.field(), inner_rows(basis));
    let (q, stride) = (f64::from(field.order()), stride(field, basis.columns()));
    let outer = 1.0 + (q.powi((basis.height() - inner) as i32) - 1.0) / (q - 1.0);
    (outer.round(), q.powi(inner as i32) * (distance_cost(field, stride) + if stride == 1 { 0.0 } else { 0.4 }))
}

/// The number of words of each weight among the multiples of these outer words plus any inner word.
pub(super) fn count(basis: &Matrix, outer: Range<u64>) -> Vec<u64> {
    with_lanes!(basis.field(), |lanes| count_in(lanes, basis, outer))
}

fn count_in(lanes: impl Lanes, basis: &Matrix, outer: Range<u64>) -> Vec<u64> {
    let (field, n, inner) = (basis.field(), basis.columns(), inner_rows(basis));
    let multiples = Multiples::new(field, basis.rows(), &(0..n).collect::<Vec<_>>());
    let (q, stride) = (u64::from(field.order()), multiples.stride);
    let mut table = vec![0; stride];
    for row in 0..inner {
        let span = table.len();
        for factor in field.units() {
            table.extend_from_within(..span);
            let start = table.len() - span;
            table[start..].chunks_mut(stride).for_each(|word| lanes.add_into(word, multiples.get(row, factor)));
        }
    }
    let paired = stride <= 2 && n < PAIR_SIDE && (outer.end - outer.start) * table.len() as u64 >= PAIRING_THRESHOLD;
    let mut pairs = paired.then(|| Box::new([0_u32; PAIR_SIDE * PAIR_SIDE]));
    let (mut counts, mut inner_counts, mut word) = (vec![0; n + 1], vec![0; n + 1], vec![0; stride]);
    for index in outer {
        word.fill(0);
        let Some(mut digits) = index.checked_sub(1) else {
            tally(lanes, &table, &word, &mut inner_counts);
            continue;
        };
        // There are q^j outer words whose last row is the j-th outer one.
        let (mut last, mut group) = (inner, 1);
        while digits >= group {
            (digits, last, group) = (digits - group, last + 1, group.saturating_mul(q));
        }
        lanes.add_into(&mut word, multiples.get(last, 1));
        for row in inner..last {
            let digit;
            (digit, digits) = if q == 2 { (digits & 1, digits >> 1) } else { (digits % q, digits / q) };
            if digit != 0 {
                lanes.add_into(&mut word, multiples.get(row, digit as u8));
            }
        }
        let rest = match (&mut pairs, &word[..]) {
            (Some(pairs), &[a]) => tally_pairs(lanes, &table, [a], pairs),
            (Some(pairs), &[a, b]) => tally_pairs(lanes, &table, [a, b], pairs),
            _ => 0,
        };
        tally(lanes, &table[rest..], &word, &mut counts);
    }
    for (index, &count) in pairs.iter().flat_map(|pairs| pairs.iter()).enumerate().filter(|pair| *pair.1 > 0) {
        counts[index % PAIR_SIDE] += u64::from(count);
        counts[index / PAIR_SIDE] += u64::from(count);
    }
    counts.iter().zip(inner_counts).map(|(count, inner)| count * (q - 1) + inner).collect()
}

#[multiversion(targets("x86_64+popcnt+avx2+bmi1+bmi2", "x86_64+popcnt"))]
fn tally<L: Lanes>(lanes: L, table: &[u64], word: &[u64], counts: &mut [u64]) {
    for entry in table.chunks_exact(word.len()) {
        counts[lanes.wide_distance(entry, word) as usize] += 1;
    }
}

/// Counts the distances two at a time, and returns where in the table it stopped.
#[multiversion(targets("x86_64+popcnt+bmi1+bmi2", "x86_64+popcnt"))]
fn tally_pairs<L: Lanes, const STRIDE: usize>(
    lanes: L,
    table: &[u64],
    word: [u64; STRIDE],
    pairs: &mut [u32; PAIR_SIDE * PAIR_SIDE],
) -> usize {
    let groups = table.as_chunks::<STRIDE>().0.as_chunks::<8>().0;
    for group in groups {
        for [first, second] in group.as_chunks::<2>().0 {
            let index =
                lanes.wide_distance(first, &word) as usize * PAIR_SIDE + lanes.wide_distance(second, &word) as usize;
            pairs[index % (PAIR_SIDE * PAIR_SIDE)] += 1;
        }
    }
    groups.len() * 8 * STRIDE
}
