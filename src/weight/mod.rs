//! Weights: the minimum weight, the light words, and the whole distribution.
//!
//! `schedule` orders the levels of Brouwer–Zimmermann; `level`, `kernel_plan` and `key` plan one; `slice` cuts it up; and
//! `run` runs a slice with `scan` or `join`, on vectors packed by `lanes`. `light` lists words with those. `minimum` proves
//! d with them, and with what `structure` finds, through `symmetric_schedule` and `averaging`. `distribution` counts by one
//! of the ways in `counting`, among them `transform`. `cost` holds the constants that choose among methods.

mod averaging;
mod blocking;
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
mod problem;
mod run;
mod scan;
mod schedule;
mod section;
mod slice;
mod structure;
mod summands;
mod sums;
mod sweep;
mod symmetric_schedule;
#[cfg(test)]
mod tests;
mod transform;
mod whole_words;

pub(crate) use checkpoint::Checkpoint;
pub(crate) use cost::binomial;
pub(crate) use distribution::{Distribution, DistributionUnit};
pub(crate) use formulas::{shadow_weights, sum_weights};
pub(crate) use interval::Interval;
pub use interval::{Proof, ProofMethod};
pub(crate) use light::{LightWords, has_minimum_weight};
pub(crate) use minimum::{Matching, MinimumWeight, MinimumWeightUnit, Part};
pub(crate) use summands::separate_summands;
pub(crate) use transform::Transform;
