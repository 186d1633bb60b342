//! Colours the coordinates by the supports, or the zeros, of low-weight words.
//!
//! Scaling a column changes neither, so the search is over n coordinates, and not over n(q − 1) points. The columns of a
//! code are points of a projective space. The zeros of a word are the points in a hyperplane, and the support of a word
//! of the dual is a dependent set of them. Which words are taken depends only on the equivalence class.

use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use super::interface::Invariant;
use crate::algebra::Vector;
use crate::code::Code;
use crate::equivalence::colours::{Colours, mix};
use crate::equivalence::hyperplanes;
use crate::weight::{Matching, Transform, binomial};
use crate::work::is_cancelled;

/// Codes with fewer points than this have quicker ways; and so have those over smaller fields, unless they are long.
const LEAST_POINTS: usize = 200;
const LEAST_ORDER: u16 = 5;
const LEAST_LENGTH_PER_ROW: usize = 6;
/// Whole weights are taken until a coordinate is in so many sets on average.
const SETS_PER_COORDINATE: usize = 12;
/// The entries of all the sets together.
const MAX_ENTRIES: usize = 1 << 21;

/// A way to the sets of a code that is no larger than its dual.
#[derive(Clone, Copy)]
pub(in crate::equivalence) enum Way {
    /// The zeros of the lightest words, from the weights of all words.
    AllWords,
    /// The hyperplanes with at least so many columns.
    Hyperplanes(usize),
    /// The supports of the dual's words up to this weight.
    DualWords(usize),
}

impl Way {
    /// The ways that may suit a code, with the steps that each takes. A random code would have enough sets in each.
    pub(in crate::equivalence) fn all(code: &Code, dual: &Code) -> Vec<(Self, f64)> {
        let (n, k, q) = (code.n(), code.k(), f64::from(code.field().order()));
        let is_enough = |sets: f64, size: usize| sets * size as f64 >= (SETS_PER_COORDINATE * n) as f64;
        let (mut ways, has_points) = (Vec::new(), n * usize::from(code.field().order() - 1) >= LEAST_POINTS);
        let is_large = code.field().order() >= LEAST_ORDER;
        if has_points && (is_large || n >= LEAST_LENGTH_PER_ROW * k) {
            ways.push((Self::AllWords, 2.0 * Transform::cost_for(code)));
        }
        if has_points && is_large && k >= 3 {
            let hyperplanes = |zeros: usize| {
                binomial(n, zeros) * (1.0 - 1.0 / q).powi((n - zeros) as i32) / q.powi((zeros + 1 - k) as i32)
            };
            let zeros = (k..n).rfind(|&zeros| is_enough(hyperplanes(zeros), zeros)).unwrap_or(k);
            ways.push((Self::Hyperplanes(zeros), hyperplanes::cost(code)));
            let dual_words = |weight: usize| binomial(n, weight) * (q - 1.0).powi(weight as i32 - 1) / q.powi(k as i32);
            if let Some(weight) = (3..=k).find(|&weight| is_enough(dual_words(weight), weight)) {
                let matching = Matching::of(dual);
                ways.push((Self::DualWords(weight), (3..=weight).map(|weight| matching.cost(weight)).sum()));
            }
        }
        ways.sort_by(|a, b| a.1.total_cmp(&b.1));
        ways
    }
}

pub(in crate::equivalence) struct Supports(Vec<Vec<u16>>);

fn zeros(word: &Vector) -> Vec<u16> {
    (0..).zip(word.iter()).filter(|entry| entry.1 == 0).map(|entry| entry.0).collect()
}

fn zeros_of_lightest(code: &Code) -> Option<Vec<Vec<u16>>> {
    let (n, transform) = (code.n(), Transform::of(code));
    let counts = transform.count_all(0, &mut |_| ControlFlow::Continue(0)).continue_value()?;
    let (mut limit, mut entries, mut words) = (0, 0, 0);
    for (weight, count) in counts.iter().map(|count| count / u64::from(code.field().order() - 1)).enumerate().skip(1) {
        let more = entries + count * (n - weight) as u64;
        // Where the sets are large, it takes more of them to tell the coordinates apart.
        let is_enough = entries >= (SETS_PER_COORDINATE * n) as u64 && words >= 4 * u64::from(n.ilog2());
        if is_enough || more > MAX_ENTRIES as u64 || weight + 2 > n {
            break;
        }
        (limit, entries, words) = (weight, more, words + count);
    }
    let mut sets = Vec::new();
    let _ = transform.count_all(limit, &mut |word| {
        sets.push(zeros(&word));
        ControlFlow::Continue(limit)
    });
    Some(sets)
}

/// For a dual without words of weight 1 or 2. Heavier words are left out once the lighter are enough.
fn supports_of_lightest(dual: &Code, most: usize) -> Option<Vec<Vec<u16>>> {
    let (matching, mut sets, mut entries) = (Matching::of(dual), FxHashSet::default(), 0);
    for weight in 3..=most {
        let flow = matching.list(weight, |word| {
            let is_new = word.weight() == weight && sets.insert(Vec::from_iter(word.support().map(|i| i as u16)));
            entries += usize::from(is_new) * weight;
            if entries > MAX_ENTRIES { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        flow.continue_value()?;
        if entries >= SETS_PER_COORDINATE * dual.n() {
            break;
        }
    }
    Some(sets.into_iter().collect())
}

impl Supports {
    /// `None` if the sets are too many, two coordinates are in just the same ones, or the work is cancelled.
    pub(in crate::equivalence) fn of(code: &Code, dual: &Code, way: Way) -> Option<Self> {
        let this = Self(match way {
            Way::AllWords => zeros_of_lightest(code)?,
            Way::Hyperplanes(least) => hyperplanes::words(code, least)?.iter().flatten().map(zeros).collect(),
            Way::DualWords(most) => supports_of_lightest(dual, most)?,
        });
        (!is_cancelled() && this.separate(code.n())).then_some(this)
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

impl Invariant for Supports {
    fn refine(&mut self, colours: &mut Colours) {
        let mut sums = vec![0_u64; colours.n()];
        for set in &self.0 {
            let colour = mix(set.iter().fold(0, |sum, &i| colours.points[usize::from(i)].wrapping_add(sum)));
            set.iter().for_each(|&i| sums[usize::from(i)] = sums[usize::from(i)].wrapping_add(colour));
        }
        colours.absorb(&sums);
    }
}
