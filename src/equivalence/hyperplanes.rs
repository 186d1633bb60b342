//! Light words over a large field, at a cost that does not grow with the field.
//!
//! A word of minimal support is a hyperplane that the columns span. Any k − 1 independent columns span one; those that
//! hold k columns or more tell something about the code. Each lies in the pencil through some k − 2 of its columns.

use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use crate::algebra::Vector;
use crate::code::Code;
use crate::work::is_cancelled;

/// Over smaller fields, listing by information sets is about as fast.
const LEAST_ORDER: u16 = 7;
/// The entries of all the words together.
const MAX_ENTRIES: usize = 1 << 24;
const STEPS_PER_ENTRY: f64 = 16.0;

/// An estimate of the steps of `words`; infinite where they are not worth taking.
pub(super) fn cost(code: &Code) -> f64 {
    let (n, k) = (code.n(), code.k());
    if code.field().order() < LEAST_ORDER || k < 2 {
        return f64::INFINITY;
    }
    (0..k - 2).fold(STEPS_PER_ENTRY * n as f64, |pencils, i| pencils * (n - i) as f64 / (i + 1) as f64)
}

/// The words of minimal support with at least so many zeros, up to scalars, by rising weight. `None` if they are too many, or
/// the work is cancelled. The dimension is at least 2.
pub(super) fn words(code: &Code, zeros: usize) -> Option<Vec<Vec<Vector>>> {
    let mut found = FxHashSet::default();
    shorten(code.rows(), 0, zeros, &mut found).continue_value()?;
    let mut by_weight = vec![Vec::new(); code.n() + 1];
    found.into_iter().for_each(|word| by_weight[word.weight()].push(word));
    by_weight.retain(|words| !words.is_empty());
    Some(by_weight)
}

/// Goes through the subcodes of dimension 2 that are zero at further columns from `start` on.
fn shorten(rows: &[Vector], start: usize, zeros: usize, found: &mut FxHashSet<Vector>) -> ControlFlow<()> {
    let (field, n) = (rows[0].field(), rows[0].len());
    if let [first, second] = rows {
        take_pencil(first, second, zeros, found);
        return if found.len() * n > MAX_ENTRIES || is_cancelled() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        };
    }
    for column in start..=n - (rows.len() - 2) {
        let Some(pivot) = rows.iter().position(|row| row.get(column) != 0) else { continue };
        let factor = field.neg(field.inverse(rows[pivot].get(column)));
        let others = rows[..pivot].iter().chain(&rows[pivot + 1..]);
        let shorter: Vec<Vector> =
            others.map(|row| row.plus(field.mul(factor, row.get(column)), &rows[pivot])).collect();
        shorten(&shorter, column + 1, zeros, found)?;
    }
    ControlFlow::Continue(())
}

/// The word `first` − t·`second` is zero where the ratio of the two is t; t = 256 stands for `second` itself.
fn take_pencil(first: &Vector, second: &Vector, zeros: usize, found: &mut FxHashSet<Vector>) {
    let (field, mut counts, mut common) = (first.field(), [0_u16; 257], 0);
    let mut ratios = smallvec::SmallVec::<[usize; 64]>::new();
    for pair in first.iter().zip(second.iter()) {
        match pair {
            (0, 0) => common += 1,
            (_, 0) => ratios.push(256),
            (a, b) => ratios.push(field.mul(a, field.inverse(b)).into()),
        }
    }
    for ratio in ratios {
        counts[ratio] += 1;
        if usize::from(counts[ratio]) == zeros.saturating_sub(common).max(1) {
            let word = u8::try_from(ratio).map_or_else(|_| second.clone(), |t| first.plus(field.neg(t), second));
            found.insert(word.normalised());
        }
    }
}
