//! What one part of a proof keeps beside its levels.

use serde::{Deserialize, Serialize};

use super::open_level::Closed;
use super::part::Part;
use super::unit::MinimumWeightUnit;

/// The plan that all parts arrive at.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct Agreement {
    /// Levels are planned for a witness of this weight, even by a part that has found a lighter one.
    pub upper: usize,
    pub strategy: usize,
    /// That of the strategy, whose place in the list may differ between releases.
    pub fingerprint: u64,
}

pub(super) struct Split {
    pub part: Part,
    /// Guesses that are made for the same witness, and not yet handed out.
    pub guesses: Vec<MinimumWeightUnit>,
    pub agreement: Option<Agreement>,
    /// The levels in which this part has done its share.
    pub levels: Vec<Closed>,
}
