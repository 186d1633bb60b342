//! The minimum weight, as an interval that closes: levels raise its lower end, and light words lower its upper end.
//!
//! A proof starts with Brouwer–Zimmermann and the search that suits the code's rate. Once it has grown costly, `planning`
//! looks for structure and adds other strategies. Each further level comes from the strategy that has the least left to
//! do, which is decided anew whenever the witness improves. `proof` holds the state, and `task` hands out the units.

mod by_weight;
mod column_sums;
mod columns;
mod guessing;
mod lightest;
mod matching;
mod open_level;
mod part;
mod parts;
mod pieces;
mod planning;
mod proof;
mod saved;
mod saving;
mod sparse_checks;
mod split;
mod strategy;
mod target;
mod task;
#[cfg(test)]
mod tests;
mod unit;

pub(crate) use matching::Matching;
pub(crate) use part::Part;
pub(crate) use proof::MinimumWeight;
pub(crate) use unit::MinimumWeightUnit;
