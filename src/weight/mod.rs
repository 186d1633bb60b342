//! Weights: the minimum weight, the light words, and the whole distribution.
//!
//! `schedule` orders the levels of Brouwer–Zimmermann; `level`, `kernel_plan` and `key` plan one; `slice` cuts it up; and
//! `sweep` runs a slice with `scan` or `join`, on vectors packed by `lanes`. `light` lists words with those. `minimum` proves
//! d with them, and with what `structure` finds, through `symmetric_schedule` and `averaging`. `distribution` counts by one
//! of the ways in `counting`. `cost` holds the constants that choose among methods.

mod averaging;
mod checkpoint;
mod cost;
mod counting;
mod distribution;
mod enumerate;
mod formulas;
mod gleason;
mod interval;
mod join;
mod kernel_plan;
mod key;
mod lanes;
mod level;
mod light;
mod minimum;
mod moments;
mod scan;
mod schedule;
mod slice;
mod structure;
mod sums;
mod sweep;
mod symmetric_schedule;
#[cfg(test)]
mod tests;
mod whole_words;

use num_bigint::BigUint;

pub(crate) use checkpoint::Checkpoint;
pub(crate) use distribution::{Distribution, DistributionUnit};
pub(crate) use formulas::shadow_weights;
pub(crate) use interval::Interval;
pub use interval::{Proof, ProofMethod};
pub(crate) use light::{LightWords, has_minimum_weight};
pub(crate) use minimum::{MinimumWeight, MinimumWeightUnit, Part};

use crate::code::Code;
use crate::work::Task;

impl Code {
    /// A codeword of the least nonzero weight, or `None` for the zero code.
    ///
    /// This runs on the calling thread until it has a proof. [`Job`](crate::Job) gives threads, progress and bounds.
    ///
    /// ```
    /// use hullcalc::{Family, Field};
    /// let golay = Family::Golay { extended: true }.code(Field::binary())?;
    /// assert_eq!(golay.lightest_word().map(|word| word.weight()), Some(8));
    /// # Ok::<(), hullcalc::Error>(())
    /// ```
    pub fn lightest_word(&self) -> Option<crate::Vector> {
        let mut task = MinimumWeight::new(self)?;
        task.finish();
        Some(task.interval().witness().clone())
    }

    /// The number of codewords of each weight from 0 to n. This runs on the calling thread until it is done.
    pub fn weight_distribution(&self) -> Vec<BigUint> {
        let mut task = Distribution::new(self);
        task.finish();
        task.counts()
    }
}

/// The binomial coefficient, as a cost.
pub(crate) fn binomial(n: usize, k: usize) -> f64 {
    if k > n { 0.0 } else { (0..k.min(n - k)).fold(1.0, |product, i| product * (n - i) as f64 / (i + 1) as f64) }
}
