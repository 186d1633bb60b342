//! Colours the coordinates of a long code of small dimension by the zeros of its lightest words.
//!
//! The columns of such a code are points of a projective space, and the zeros of a word are those in a hyperplane.
//! Scaling a column changes none of that, so the search is over n coordinates, and not over n(q − 1) points.

use std::ops::ControlFlow;

use super::interface::Invariant;
use crate::code::Code;
use crate::equivalence::colours::{Colours, mix};
use crate::weight::Transform;
use crate::work::is_cancelled;

/// Shorter codes, and those of a higher rate, have quicker ways.
const LEAST_LENGTH: usize = 40;
const LEAST_LENGTH_PER_ROW: usize = 6;
/// Whole weights are taken until a coordinate is a zero of so many words on average, as far as all the zeros fit.
const WORDS_PER_COORDINATE: usize = 24;
const MAX_ZEROS: usize = 1 << 22;

pub(in crate::equivalence) struct Zeros(Vec<Vec<u16>>);

impl Zeros {
    /// The steps that it takes to find them; infinite if the code is not long.
    pub(in crate::equivalence) fn cost(code: &Code) -> f64 {
        let is_long = code.n() >= LEAST_LENGTH.max(LEAST_LENGTH_PER_ROW * code.k());
        if is_long { 2.0 * Transform::cost_for(code) } else { f64::INFINITY }
    }

    /// `None` if two coordinates are zeros of just the same words, or the work is cancelled.
    pub(in crate::equivalence) fn of(code: &Code) -> Option<Self> {
        let (n, transform) = (code.n(), Transform::of(code));
        let counts = transform.count_all(0, &mut |_| ControlFlow::Continue(0)).continue_value()?;
        let (mut limit, mut zeros) = (0, 0);
        for (weight, &count) in counts.iter().enumerate().skip(1) {
            let more = zeros + count / u64::from(code.field().order() - 1) * (n - weight) as u64;
            if zeros >= (WORDS_PER_COORDINATE * n) as u64 || more > MAX_ZEROS as u64 || weight + 2 > n {
                break;
            }
            (limit, zeros) = (weight, more);
        }
        let mut sets = Vec::new();
        let _ = transform.count_all(limit, &mut |word| {
            sets.push(Vec::from_iter((0..).zip(word.iter()).filter(|entry| entry.1 == 0).map(|entry| entry.0)));
            ControlFlow::Continue(limit)
        });
        let this = Self(sets);
        (!is_cancelled() && this.separate(n)).then_some(this)
    }

    /// Whether no two coordinates are in the same sets. This is decided exactly, as the sets have no canonical order.
    fn separate(&self, n: usize) -> bool {
        let mut sets_at = vec![Vec::new(); n];
        for (index, set) in (0_u32..).zip(&self.0) {
            set.iter().for_each(|&i| sets_at[usize::from(i)].push(index));
        }
        sets_at.sort_unstable();
        sets_at.is_sorted_by(|a, b| a < b)
    }
}

impl Invariant for Zeros {
    fn refine(&mut self, colours: &mut Colours) {
        let mut sums = vec![0_u64; colours.n()];
        for set in &self.0 {
            let colour = mix(set.iter().fold(0, |sum, &i| colours.points[usize::from(i)].wrapping_add(sum)));
            set.iter().for_each(|&i| sums[usize::from(i)] = sums[usize::from(i)].wrapping_add(colour));
        }
        colours.absorb(&sums);
    }
}
