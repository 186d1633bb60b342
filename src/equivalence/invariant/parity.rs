//! For a short binary code: colours each three coordinates by the weight of the sum of the words that cover them.
//!
//! That weight is the number of fourth coordinates that complete a set with an odd number of words through it. So it
//! sees past a 3-design, as the counts of sets of four do, at a tenth of their cost: the sum X(a,b,c) = Σ w·wₐ·w_b·w_c
//! is linear in each of three columns of the generator matrix, and is only needed on an information set.

use multiversion::multiversion;

use super::interface::Invariant;
use super::subsets;
use crate::algebra::ones;
use crate::code::Code;
use crate::equivalence::colours::Colours;
use crate::equivalence::words::Words;

/// With fewer words, refining by them is cheaper.
const MIN_WORDS: usize = 1000;

pub(in crate::equivalence) struct Parity {
    /// The weight for each set of three, in colexicographic order. The root uses them up.
    weights: Vec<u32>,
}

impl Parity {
    pub(in crate::equivalence) fn of(code: &Code, words: &Words) -> Option<Self> {
        words.as_bits().filter(|words| words.len() >= MIN_WORDS).map(|words| Self { weights: weights(code, words) })
    }
}

impl Invariant for Parity {
    fn enter(&mut self, path: &[usize], colours: &mut Colours) {
        if path.is_empty() {
            subsets::absorb(&std::mem::take(&mut self.weights), 3, colours);
        }
    }
}

/// The number of the pair a ≤ b, in colexicographic order.
#[inline(always)]
fn pair(a: usize, b: usize) -> usize {
    b * (b + 1) / 2 + a
}

/// Adds a word to the sum of each set of up to three of its pivots. A set is filed under its highest, and there under
/// the rest: slot 0 for no other, and 1 + `pair(a, b)` for a and b, which are equal if there is one other.
#[inline(always)]
fn add_to_subsets(sums: &mut [Vec<u64>], members: &[usize], word: u64) {
    for (c, &highest) in members.iter().enumerate() {
        let row = &mut sums[highest][..];
        row[0] ^= word;
        for (b, &middle) in members[..c].iter().enumerate() {
            members[..b + 1].iter().for_each(|&lowest| row[1 + pair(lowest, middle)] ^= word);
        }
    }
}

/// X on the pivots: entry `pair(a, b)` of row c, where a, b and c count the pivots.
fn on_pivots(code: &Code, words: &[u64]) -> Vec<Vec<u64>> {
    let (k, mut numbers) = (code.k(), [0; 64]);
    code.pivots().iter().enumerate().for_each(|(number, &pivot)| numbers[pivot] = number);
    let mask = code.pivots().iter().fold(0, |mask, pivot| mask | 1 << pivot);
    let mut sums: Vec<Vec<u64>> = (0..k).map(|c| vec![0; 1 + pair(0, c)]).collect();
    let mut members = [0; 64];
    for &word in words {
        members.iter_mut().zip(ones(word & mask)).for_each(|(member, bit)| *member = numbers[bit]);
        // The usual counts get loops of a known length, which are unrolled.
        match (word & mask).count_ones() as usize {
            4 => add_to_subsets(&mut sums, &members[..4], word),
            5 => add_to_subsets(&mut sums, &members[..5], word),
            6 => add_to_subsets(&mut sums, &members[..6], word),
            7 => add_to_subsets(&mut sums, &members[..7], word),
            8 => add_to_subsets(&mut sums, &members[..8], word),
            count => add_to_subsets(&mut sums, &members[..count], word),
        }
    }
    let mut rows = vec![vec![0; pair(0, k)]; k];
    for (c, sums) in sums.iter().enumerate() {
        rows[c][pair(c, c)] = sums[0];
        for b in 0..c {
            // A repeated pivot counts once, as wₐ² = wₐ.
            let both = sums[1 + pair(b, b)];
            [rows[c][pair(b, b)], rows[c][pair(b, c)]] = [both; 2];
            [rows[b][pair(c, c)], rows[b][pair(b, c)]] = [both; 2];
            for (a, &sum) in sums[1 + pair(0, b)..][..b].iter().enumerate() {
                [rows[c][pair(a, b)], rows[b][pair(a, c)], rows[a][pair(b, c)]] = [sum; 3];
            }
        }
    }
    rows
}

/// The weight of X for each set of three coordinates, in colexicographic order.
#[multiversion(targets("x86_64+popcnt+avx2+bmi1+bmi2", "x86_64+popcnt"))]
pub(in crate::equivalence) fn weights(code: &Code, words: &[u64]) -> Vec<u32> {
    let (n, k, rows) = (code.n(), code.k(), on_pivots(code, words));
    let columns: Vec<u64> = code.generator().transpose().rows().iter().map(|column| column.bits()).collect();
    // X with its last column given, as a triangle and as a square; and with its last two given.
    let (mut triangle, mut square, mut line) = (vec![0; pair(0, k)], vec![0; k * k], vec![0; k]);
    let mut weights = Vec::with_capacity(n * n * n / 6);
    for z in 2..n {
        triangle.fill(0);
        for c in ones(columns[z]) {
            triangle.iter_mut().zip(&rows[c]).for_each(|(sum, entry)| *sum ^= entry);
        }
        for b in 0..k {
            let entries = &triangle[pair(0, b)..][..=b];
            square[b * k..][..=b].copy_from_slice(entries);
            entries.iter().enumerate().for_each(|(a, &entry)| square[a * k + b] = entry);
        }
        for y in 1..z {
            line.fill(0);
            for b in ones(columns[y]) {
                line.iter_mut().zip(&square[b * k..][..k]).for_each(|(sum, entry)| *sum ^= entry);
            }
            for &column in &columns[..y] {
                weights.push(ones(column).fold(0_u64, |sum, a| sum ^ line[a]).count_ones());
            }
        }
    }
    weights
}
