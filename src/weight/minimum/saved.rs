//! What the checkpoint of a minimum weight holds. Users keep these bytes, so the layout must stay.

use serde::{Deserialize, Serialize};

use super::open_level::{Closed, Place};
use super::part::Part;
use super::split::Agreement;
use crate::weight::interval::Reason;

#[derive(Serialize, Deserialize)]
pub(super) struct Saved {
    pub witness: Vec<u8>,
    pub lower: usize,
    pub reason: Reason,
    pub is_lower_exact: bool,
    pub is_finished: bool,
    pub part: Option<Part>,
    pub levels: SavedLevels,
    /// The number of guesses, and the costs of guessing and of all work.
    pub work: (u64, f64, f64),
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct SavedLevels {
    pub structure_upper: Option<usize>,
    /// The fingerprint of each strategy, and its levels that are done.
    pub strategies: Vec<(u64, Vec<usize>)>,
    /// The first open level: its strategy, the weight that it was planned for, its strategy's levels with it, and how
    /// far it is done.
    pub open: Option<(usize, usize, Vec<usize>, Place)>,
    /// For a part of a proof: the plan, and the levels in which it has done its share.
    pub agreement: Option<Agreement>,
    pub shares_done: Vec<Closed>,
}
