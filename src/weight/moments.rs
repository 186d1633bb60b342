//! The weight distribution of a binary code from the lightest and the heaviest words of the code and of its dual.
//!
//! The dual's counts of the weights 0 … t give the first t + 1 moments of the code's weights (Pless), and those of the
//! weights n − t … n give the same with the odd weights negated. So the even weights and the odd ones have t + 1 moments
//! each. For t = ⌊n/4⌋ that is enough for all the weights between t and n − t.

use std::ops::ControlFlow;

use num_bigint::{BigInt, BigUint};
use rand::seq::IndexedRandom;
use serde::{Deserialize, Serialize};

use super::cost::{self, binomial};
use super::light::{Bookmark, LightWords};
use super::slice::Slice;
use crate::algebra::{Matrix, Product, Vector, random};
use crate::code::Code;

/// So many random words show whether a code has far more light words than a random code.
const SAMPLE: usize = 2048;

/// The words of the code or of its dual that are light, or whose complement is.
#[derive(Serialize, Deserialize)]
struct Side {
    /// Of the span with the all-ones word.
    words: LightWords,
    /// A parity check that the all-ones word fails, unless it is a codeword.
    check: Option<Vector>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Moments {
    sides: [Side; 2],
    /// The side that is being listed.
    present: usize,
    limit: usize,
    /// The cost of counting a word that is found, for all of them.
    visits: f64,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Part {
    slices: Vec<Slice>,
    side: usize,
    check: Option<Vector>,
    limit: usize,
}

/// Where the sums hold the number of words of one side with this weight, or with so many zeros.
fn slot(side: usize, weight: usize, is_complement: bool) -> usize {
    4 * (weight - 1) + 2 * side + usize::from(is_complement)
}

impl Part {
    pub(super) fn count(&self) -> Vec<u64> {
        let mut counts = vec![0; 4 * self.limit];
        for slice in &self.slices {
            let _ = slice.visit(self.limit, &mut |word| {
                let is_complement = self.check.as_ref().is_some_and(|check| check.dot(&word) == 1);
                counts[slot(self.side, word.weight(), is_complement)] += 1;
                ControlFlow::Continue(self.limit)
            });
        }
        counts
    }
}

/// About how many words have at most this weight, in a code that holds the all-ones word.
fn expected_words(code: &Code, limit: usize) -> f64 {
    let (n, mut rng) = (code.n(), random::seeded(0, 0));
    let (mut word, mut seen) = (Vector::zero(code.field(), n), 0);
    // The first steps of the walk are still near zero.
    for step in 0..SAMPLE + 4 * n {
        code.rows().choose(&mut rng).into_iter().for_each(|row| word.add_scaled(1, row));
        seen += usize::from(step >= 4 * n && word.weight().min(n - word.weight()) <= limit);
    }
    let random_share = (1..=limit).map(|weight| binomial(n, weight)).sum::<f64>() / 2_f64.powi(n as i32);
    random_share.max(seen.saturating_sub(1) as f64 / (2 * SAMPLE) as f64) * 2_f64.powi(code.k() as i32)
}

impl Moments {
    /// This way for a binary code, unless just visiting the words that it finds would pass the budget.
    pub(super) fn of(code: &Code, budget: f64) -> Option<Self> {
        let (field, n, limit) = (code.field(), code.n(), code.n() / 4);
        let fewest = binomial(n, limit) / 2_f64.powi(code.k().min(n - code.k()) as i32);
        (field.is_binary() && limit > 0 && fewest * cost::COUNTED_WORD <= budget).then_some(())?;
        let (codes, ones) = ([code, &code.dual(Product::Euclidean)], Vector::from_fn(field, n, |_| 1));
        let spans =
            codes.map(|code| Code::new(Matrix::from_rows(field, n, code.rows().iter().chain([&ones]).cloned())));
        let visits = spans.iter().map(|span| expected_words(span, limit)).sum::<f64>() * cost::COUNTED_WORD;
        let side = |side: usize| Side {
            words: LightWords::new(&spans[side], limit),
            check: codes[1 - side].rows().iter().find(|row| row.weight() % 2 == 1).cloned(),
        };
        (visits <= budget).then(|| Self { sides: [side(0), side(1)], present: 0, limit, visits })
    }

    pub(super) fn cost(&self) -> f64 {
        self.sides.iter().map(|side| side.words.cost()).sum::<f64>() + self.visits
    }

    pub(super) fn fingerprint(&self) -> impl Serialize + use<> {
        self.sides.each_ref().map(|side| side.words.fingerprint())
    }

    pub(super) fn place(&self) -> (usize, Bookmark) {
        (self.present, self.sides[self.present].words.bookmark())
    }

    pub(super) fn skip_to(&mut self, side: usize, bookmark: &Bookmark) -> Option<()> {
        self.sides.get_mut(side)?.words.skip_to(bookmark)?;
        self.present = side;
        Some(())
    }

    pub(super) fn next_part(&mut self) -> Option<(Part, f64)> {
        let (slices, cost) = self.sides[self.present].words.next_slices().or_else(|| {
            self.present = 1;
            self.sides[1].words.next_slices()
        })?;
        let side = self.present;
        Some((Part { slices, side, check: self.sides[side].check.clone(), limit: self.limit }, cost))
    }

    /// The counts of one side that the sums give, by weight. The others are zero.
    fn ends(&self, side: usize, n: usize, sums: &[BigUint]) -> Vec<BigInt> {
        let (mut counts, has_ones) = (vec![BigInt::ZERO; n + 1], self.sides[side].check.is_none());
        (counts[0], counts[n]) = (1.into(), u8::from(has_ones).into());
        for weight in 1..=self.limit {
            counts[weight] = sums[slot(side, weight, false)].clone().into();
            counts[n - weight] = sums[slot(side, weight, !has_ones)].clone().into();
        }
        counts
    }

    /// The whole distribution, from the sums over all the parts.
    pub(super) fn complete(&self, code: &Code, sums: &[BigUint]) -> Vec<BigUint> {
        let (n, limit) = (code.n(), self.limit);
        let (mut counts, dual) = (self.ends(0, n, sums), self.ends(1, n, sums));
        for parity in 0..2 {
            // Σ A_w C(n − w, j) over this parity is 2^(k − j − 1) Σ (B_i ± B_(n−i)) C(n − i, j − i).
            let mut moments = vec![BigInt::ZERO; limit + 1];
            for i in 0..=limit {
                let both = if parity == 0 { &dual[i] + &dual[n - i] } else { &dual[i] - &dual[n - i] };
                add_binomials(&mut moments[i..], both, n - i);
            }
            (0..).zip(&mut moments).for_each(|(j, moment)| *moment = (&*moment << code.k()) >> (j + 1_usize));
            (parity..=n).step_by(2).for_each(|weight| add_binomials(&mut moments, -&counts[weight], n - weight));
            let zeros: Vec<usize> = (limit + 1..n - limit).filter(|zeros| (n - zeros) % 2 == parity).collect();
            zeros.iter().zip(solve(&zeros, moments)).for_each(|(zeros, count)| counts[n - zeros] = count);
        }
        counts.into_iter().map(|count| count.into_parts().1).collect()
    }
}

/// Adds factor · C(top, j) to each sum j.
fn add_binomials(sums: &mut [BigInt], mut factor: BigInt, top: usize) {
    for (j, sum) in (0..).zip(sums) {
        *sum += &factor;
        factor = factor * (top as i64 - j) / (j + 1);
    }
}

/// The x with Σᵢ xᵢ C(nodeᵢ, j) = moment j, for at least as many moments as nodes (Björck and Pereyra).
fn solve(nodes: &[usize], mut moments: Vec<BigInt>) -> Vec<BigInt> {
    let mut values = Vec::new();
    // Multiplying by z − node removes that node, and (z − node) C(z, j) = (j + 1) C(z, j + 1) + (j − node) C(z, j).
    for &node in nodes {
        values.push(moments[0].clone());
        let pairs = (0_i64..).zip(moments.windows(2));
        moments = pairs.map(|(j, pair)| &pair[1] * (j + 1) + &pair[0] * (j - node as i64)).collect();
    }
    for (first, &node) in nodes.iter().enumerate().rev() {
        for later in first + 1..nodes.len() {
            values[later] = &values[later] / (nodes[later] - node) as i64;
            values[first] = &values[first] - &values[later];
        }
    }
    values
}
