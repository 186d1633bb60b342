//! What the searches have in common that rule out one weight at a time, in numbered pieces of equal cost.

use std::ops::{ControlFlow, Range};

use crate::weight::interval::ProofMethod;
use crate::weight::sweep::Visitor;

/// The numbers of pieces fit the integers of any platform.
pub(super) const MAX_PIECES: f64 = (1_u32 << 30) as f64;

/// How the search for one weight is cut up.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub pieces: usize,
    /// The cost of all the pieces.
    pub cost: f64,
    /// Any other choice that gives the pieces their meaning.
    pub layout: usize,
}

pub(super) trait PiecewiseSearch {
    fn method(&self) -> ProofMethod;

    /// Equal for two searches on a code whose pieces mean the same.
    fn fingerprint(&self) -> u64;

    /// Whether one level rules out all weights.
    fn has_one_level(&self) -> bool {
        false
    }

    /// `None` if the weight is out of this search's reach.
    fn cut(&self, weight: usize) -> Option<Cut>;

    /// Searches some pieces. If the code's minimum weight is `weight` and at most `limit`, some piece visits a word of
    /// that weight.
    fn search(&self, weight: usize, pieces: Range<usize>, limit: usize, visit: Visitor) -> ControlFlow<()>;
}
